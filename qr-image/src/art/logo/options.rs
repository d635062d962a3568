//! The options of a logo.

use crate::error::Error;

const MAX_PADDING: f32 = 20.0;

#[derive(Clone, Copy)]
pub(in crate::art) struct LogoOptions {
    /// The longer side, in percent of the symbol's width.
    pub size: Option<u8>,
    /// In modules.
    pub padding: f32,
    pub keep_level: bool,
}

impl Default for LogoOptions {
    fn default() -> Self {
        Self { size: None, padding: 0.25, keep_level: false }
    }
}

impl LogoOptions {
    pub fn check(&self) -> Result<(), Error> {
        if self.size.is_some_and(|size| !(1..=100).contains(&size)) {
            Err(Error::invalid("the logo size must be from 1 to 100 percent"))
        } else if !(0.0..=MAX_PADDING).contains(&self.padding) {
            Err(Error::Invalid(format!("the logo padding must be from 0 to {MAX_PADDING} modules")))
        } else {
            Ok(())
        }
    }
}
