//! The headers before the segments: Structured Append (clause 8), ECI (7.4.2) and FNC1 (7.4.8), in that order.

use super::characters::Characters;
use crate::standard::options::{Fnc1, Options};
use crate::standard::spec::{FamilySpec, FieldLengths};
use crate::types::charset::Charset;
use crate::types::error::{Error, Feature};

/// The fields of a Structured Append header: which part of a split this symbol is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sequence {
    pub index: u8,
    pub count: u8,
    pub parity: u8,
}

/// A header, which tells the reader how to treat the data. [`Plan::headers`](crate::stages::Plan::headers) lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Header {
    /// The symbol is one of several that share one text.
    #[non_exhaustive]
    StructuredAppend {
        /// Its position among them, from 0.
        index: u8,
        /// The number of symbols.
        count: u8,
        /// The XOR of all bytes of the whole text.
        parity: u8,
    },
    /// An Extended Channel Interpretation, which names the character set by a number. UTF-8 is 26.
    Eci(u32),
    /// The data is in the format of GS1, the standard for product barcodes. This header is called "FNC1 in
    /// first position".
    Gs1,
    /// The data is in another industry's format, which the value (the application indicator) identifies. This
    /// header is called "FNC1 in second position".
    Fnc1Second(u8),
}

pub(crate) const UTF8_ECI: u32 = 26;

/// The headers of one symbol.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Headers {
    pub sequence: Option<Sequence>,
    pub utf8_eci: bool,
    pub fnc1: Fnc1,
}

impl Headers {
    pub const fn new(options: &Options, text: &Characters<'_>) -> Self {
        let utf8_eci = matches!(text.char_map.charset, Charset::Utf8) && !text.is_ascii();
        Self { sequence: None, utf8_eci, fnc1: options.fnc1 }
    }

    /// Fails if the family lacks one of the headers, or the FNC1 application indicator is out of range.
    pub const fn check(&self, family: &FamilySpec) -> Result<(), Error> {
        let indicators = &family.indicators;
        let feature = if self.sequence.is_some() && indicators.structured_append == 0 {
            Feature::StructuredAppend
        } else if self.utf8_eci && indicators.eci == 0 {
            Feature::Eci
        } else if !matches!(self.fnc1, Fnc1::None) && indicators.fnc1_first == 0 {
            Feature::Fnc1
        } else {
            // A letter is stored as its ASCII value plus 100.
            return match self.fnc1 {
                Fnc1::Second(0..=99 | 165..=190 | 197..=222) | Fnc1::First | Fnc1::None => Ok(()),
                Fnc1::Second(_) => Err(Error::Invalid {
                    reason: "the FNC1 application indicator must be 0 to 99, or an ASCII letter plus 100",
                }),
            };
        };
        Err(Error::Unsupported { feature, family: family.family })
    }

    #[inline]
    pub const fn bits<const EXTRAS: bool>(&self, fields: &FieldLengths) -> u32 {
        let indicator = fields.indicator_bits as u32;
        let sequence = if EXTRAS && self.sequence.is_some() { indicator + 16 } else { 0 };
        let eci = if self.utf8_eci { indicator + 8 } else { 0 };
        let fnc1 = match self.fnc1 {
            Fnc1::First if EXTRAS => indicator,
            Fnc1::Second(_) if EXTRAS => indicator + 8,
            _ => 0,
        };
        sequence + eci + fnc1
    }
}
