//! The options of a logo.

use crate::error::Error;

#[derive(Clone, Copy)]
pub(in crate::art) struct LogoOptions {
    /// The longer side, in percent of the symbol's width.
    pub size: u8,
    pub keep_level: bool,
}

impl Default for LogoOptions {
    fn default() -> Self {
        Self { size: 22, keep_level: false }
    }
}

impl LogoOptions {
    pub fn check(&self) -> Result<(), Error> {
        match self.size {
            1..=100 => Ok(()),
            _ => Err(Error::invalid("the logo size must be from 1 to 100 percent")),
        }
    }
}
