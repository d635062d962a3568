//! The title of an image. It is stored in place, so that a `Canvas` is `Copy` and borrows nothing.

use std::fmt;

use crate::error::Error;

pub(crate) const MAX_BYTES: usize = 500;

#[derive(Clone, Copy)]
pub(crate) struct Title {
    bytes: [u8; MAX_BYTES],
    /// The length of the text that was given. If that is over the limit, `bytes` holds none of it.
    len: usize,
}

impl Title {
    pub const fn new(text: &str) -> Self {
        let mut bytes = [0; MAX_BYTES];
        if let Some((start, _)) = bytes.split_at_mut_checked(text.len()) {
            start.copy_from_slice(text.as_bytes());
        }
        Self { bytes, len: text.len() }
    }

    /// The text, which is empty if there is no title.
    pub fn text(&self) -> Result<&str, Error> {
        let too_long = || format!("the title has {} bytes, but the limit is {MAX_BYTES}; shorten it", self.len);
        let bytes = self.bytes.get(..self.len).ok_or_else(|| Error::Invalid(too_long()))?;
        str::from_utf8(bytes).map_err(Error::invalid)
    }
}

impl fmt::Debug for Title {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)
    }
}
