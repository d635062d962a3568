//! Segments whose modes the caller chooses.

use super::characters::{CharClass, Characters};
use crate::standard::char_map::CharMap;
use crate::standard::spec::{FamilySpec, FieldLengths};
use crate::types::charset::Charset;
use crate::types::error::{Error, Feature};
use crate::types::mode::Mode;

/// A piece of data in a mode of your choice, or an ECI: a marker that names the character set of what follows. The
/// constructors do not validate their argument: an invalid segment gives an error when it is encoded.
///
/// Nothing is added or escaped: there is no ECI unless you give one, and in a GS1 or other FNC1 code an
/// alphanumeric `%` is the field separator.
///
/// ```
/// use const_qr::{Encoder, Level, QrBuf, Segment};
///
/// const ISO_8859_7: u32 = 9;
/// let segments = [Segment::eci(ISO_8859_7), Segment::bytes(b"\xC1\xC2"), Segment::numeric("2024")];
/// let code: QrBuf = Encoder::new(Level::M).encode_segments(&segments)?;
/// assert_eq!(code.width(), 21);
/// # Ok::<(), const_qr::Error>(())
/// ```
#[doc(alias = "QrSegment")]
#[derive(Clone, Copy, Debug)]
pub struct Segment<'a>(pub(crate) SegmentKind<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum SegmentKind<'a> {
    Eci(u32),
    Characters(Mode, Characters<'a>),
}

impl<'a> Segment<'a> {
    /// Digits, in numeric mode.
    pub const fn numeric(digits: &'a str) -> Self {
        Self::characters(Mode::Numeric, digits.as_bytes(), CharMap::RAW)
    }

    /// Digits, capitals, spaces and `$%*+-./:`, in alphanumeric mode.
    pub const fn alphanumeric(text: &'a str) -> Self {
        Self::characters(Mode::Alphanumeric, text.as_bytes(), CharMap::RAW)
    }

    /// Any bytes, in byte mode.
    pub const fn bytes(bytes: &'a [u8]) -> Self {
        Self::characters(Mode::Byte, bytes, CharMap::RAW)
    }

    /// Characters of JIS X 0208, in Kanji mode.
    #[inline]
    pub const fn kanji(text: &'a str) -> Self {
        Self::characters(Mode::Kanji, text.as_bytes(), CharMap::of(Charset::Kanji))
    }

    /// Characters of GB 2312, in Hanzi mode.
    #[inline]
    pub const fn hanzi(text: &'a str) -> Self {
        Self::characters(Mode::Hanzi, text.as_bytes(), CharMap::of(Charset::Hanzi))
    }

    /// Tells the reader how to interpret what follows: an ECI number from 0 to 999,999.
    pub const fn eci(number: u32) -> Self {
        Self(SegmentKind::Eci(number))
    }

    const fn characters(mode: Mode, bytes: &'a [u8], char_map: &'static CharMap) -> Self {
        Self(SegmentKind::Characters(mode, Characters { bytes, char_map, fnc1: false, is_utf8: false }))
    }

    /// The mode and the bytes, unless this is an ECI.
    pub(crate) const fn content(&self) -> Option<(Mode, &'a [u8])> {
        match self.0 {
            SegmentKind::Eci(_) => None,
            SegmentKind::Characters(mode, text) => Some((mode, text.bytes)),
        }
    }

    pub(crate) const fn check(&self, family: &FamilySpec) -> Result<(), Error> {
        match &self.0 {
            SegmentKind::Eci(_) if family.indicators.eci == 0 => {
                Err(Error::Unsupported { feature: Feature::Eci, family: family.family })
            }
            SegmentKind::Eci(1_000_000..) => Err(Error::Invalid { reason: "an ECI number must be 0 to 999999" }),
            SegmentKind::Eci(_) | SegmentKind::Characters(Mode::Byte, _) => Ok(()),
            SegmentKind::Characters(mode, text) => {
                let mut index = 0;
                while index < text.bytes.len() {
                    let is_allowed = match (*mode, text.class::<true>(index)) {
                        (Mode::Numeric, CharClass::Digit)
                        | (Mode::Alphanumeric, CharClass::Digit | CharClass::Alphanumeric) => true,
                        (_, CharClass::DoubleByte) => text.char_map.value(text.character(index) as u32).is_some(),
                        (_, class) => matches!(class, CharClass::Continuation),
                    };
                    if !is_allowed {
                        return Err(Error::Segment { character: text.character(index), index, mode: *mode });
                    }
                    index += 1;
                }
                Ok(())
            }
        }
    }

    pub(crate) const fn bits(&self, fields: &FieldLengths) -> u32 {
        match &self.0 {
            SegmentKind::Eci(number) => (fields.indicator_bits + eci_bits(*number)) as u32,
            SegmentKind::Characters(mode, text) => text.bits::<true>(*mode, fields),
        }
    }
}

/// The length of an ECI number in bits (Table 4). It is a prefix of `0`, `10` or `110`, then 7, 14 or 21 bits.
pub(crate) const fn eci_bits(number: u32) -> u8 {
    match number {
        ..128 => 8,
        128..16384 => 16,
        16384.. => 24,
    }
}
