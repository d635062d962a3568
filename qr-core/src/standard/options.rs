//! The options of an `Encoder`, as a plain value that the lower layers can read.

use super::char_map::CharMap;
use super::qr_code::STANDARD;
use super::spec::{FamilySpec, SymbolSize};
use crate::types::charset::Charset;
use crate::types::error::Error;
use crate::types::level::Level;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub family: &'static FamilySpec,
    pub level: Level,
    pub min_version: u8,
    pub max_version: Option<u8>,
    pub max_height: u8,
    pub mask: Option<u8>,
    pub boost: bool,
    pub char_map: &'static CharMap,
    pub fnc1: Fnc1,
    /// Whether the options need more than a plain QR Code: Micro QR, rMQR, FNC1, or a charset other than UTF-8.
    /// `pipeline.rs` explains how the code for these "extras" is kept out of programs that do not use them.
    pub extras: bool,
}

/// The FNC1 header (7.4.8), which marks data as following an industry's format.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fnc1 {
    None,
    /// The data is in the format of GS1, the standard for product barcodes.
    First,
    /// Another format, named by an application indicator.
    Second(u8),
}

impl Options {
    /// The defaults: the smallest QR Code at `level`, the best mask, and text in UTF-8.
    #[inline(always)]
    pub const fn new(level: Level) -> Self {
        Self {
            family: &STANDARD,
            level,
            min_version: 1,
            max_version: None,
            max_height: u8::MAX,
            mask: None,
            boost: false,
            char_map: CharMap::of(Charset::Utf8),
            fnc1: Fnc1::None,
            extras: false,
        }
    }

    /// Checks the options that do not depend on the data.
    #[inline]
    pub const fn check(&self) -> Result<(), Error> {
        let (family, count) = (self.family.family, self.family.size_count as u8);
        let (min, max) = self.version_range();
        if min == 0 || min > count || max == 0 || max > count {
            Err(Error::Version { family })
        } else if let Some(mask) = self.mask
            && mask as usize >= self.family.masks.len()
        {
            Err(Error::Mask { mask, family })
        } else {
            Ok(())
        }
    }

    #[inline]
    pub const fn version_range(&self) -> (u8, u8) {
        match self.max_version {
            Some(max) => (self.min_version, max),
            None => (self.min_version, self.family.size_count as u8),
        }
    }

    #[inline]
    pub const fn allows(&self, size: &SymbolSize) -> bool {
        let (min, max) = self.version_range();
        min <= size.number && size.number <= max && size.height <= self.max_height
    }
}
