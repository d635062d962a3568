//! Run time: checks the value of a field, and passes it on to a [`Writer`].
//!
//! A [`Field`] is always a constant, and its methods are inlined. So only the checks that apply to it are compiled.

use super::values::{Hex, Text, Unsigned};
use crate::types::error::Error;
use crate::types::mode::alphanumeric_value;

/// What the template says about a field: the part after the colon of `{n:08x}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spec {
    pub format: Format,
    pub width: u16,
    /// Whether a value may be shorter than `width`.
    pub is_bounded: bool,
}

impl Spec {
    /// Checks a const integer at compile time. `reason` is the message of the error.
    pub const fn check(self, value: u128, reason: &'static str) -> Result<(), Error> {
        let radix: u128 = if let Format::LowerHex | Format::UpperHex = self.format { 16 } else { 10 };
        match radix.checked_pow(self.width as u32) {
            Some(limit) if value >= limit => Err(Error::Invalid { reason }),
            _ => Ok(()),
        }
    }
}

/// The characters that a field writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Decimal,
    LowerHex,
    UpperHex,
    Alphanumeric,
    Text,
}

/// The characters that the symbol can take from a text field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repertoire {
    Unicode,
    Ascii,
    /// ASCII without `\` and `~`. The symbol has a segment in kanji mode, so readers decode all of it as Shift JIS.
    ShiftJis,
}

/// A field, and the rules that its place in the template adds.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub spec: Spec,
    pub repertoire: Repertoire,
    /// Whether it is in the name or the key of a Wi-Fi network.
    pub is_wifi_value: bool,
}

/// The error messages of a field. The macro writes them, because they name the field.
#[derive(Clone, Copy, Debug)]
pub struct Reasons {
    /// The value has the wrong length, or a character that the format lacks.
    pub misfit: &'static str,
    pub not_ascii: &'static str,
    pub not_escaped: &'static str,
}

/// The result of writing a field. The error is the message.
pub(super) type Written = Result<(), &'static str>;

/// Puts the values of a template's fields into codewords, with one call for each field, in the order of the text. Each
/// method returns whether the value has a length that `spec` allows.
pub trait Writer {
    /// Writes a big-endian `number`, and may overwrite it. `TEN` is the character for ten: `a` or `A`.
    fn number<const RADIX: u16, const TEN: u8>(&mut self, spec: Spec, number: &mut [u8]) -> bool;

    /// Writes the characters of a text.
    fn characters(&mut self, spec: Spec, characters: impl Iterator<Item = Character>) -> bool;
}

impl Field {
    #[inline(always)]
    pub fn integer(self, writer: &mut impl Writer, value: &impl Unsigned, reasons: Reasons) -> Written {
        ensure(self.write_number(writer, value.to_bytes().as_mut()), reasons.misfit)
    }

    #[inline(always)]
    pub fn hex<T: Hex>(self, writer: &mut impl Writer, value: &T, reasons: Reasons) -> Written {
        ensure(T::MIN_DIGITS <= self.spec.width.into(), reasons.misfit)?;
        ensure(self.write_number(writer, value.to_bytes().as_mut()), reasons.misfit)
    }

    #[inline(always)]
    pub fn text<T: Text<K> + ?Sized, K>(self, writer: &mut impl Writer, value: &T, reasons: Reasons) -> Written {
        if self.spec.format == Format::Alphanumeric {
            ensure(writer.characters(self.spec, value.stored().map(Character::alphanumeric)), reasons.misfit)?;
            return ensure(value.stored().all(|byte| alphanumeric_value(byte) != u8::MAX), reasons.misfit);
        }
        ensure(writer.characters(self.spec, value.stored().map(Character::byte)), reasons.misfit)?;
        if self.repertoire != Repertoire::Unicode || !T::IS_UTF8 {
            ensure(value.stored().all(|byte| byte.is_ascii()), reasons.not_ascii)?;
        }
        if self.repertoire == Repertoire::ShiftJis {
            let reason = "this template is in Shift JIS, so readers show `\\` as `¥` and `~` as `‾`; use charset utf8";
            ensure(!value.stored().any(|byte| matches!(byte, b'\\' | b'~')), reason)?;
        }
        ensure(!self.is_wifi_value || T::IS_ESCAPED || stays_in_wifi_value(value.stored()), reasons.not_escaped)
    }

    #[inline(always)]
    fn write_number(self, writer: &mut impl Writer, number: &mut [u8]) -> bool {
        match self.spec.format {
            Format::LowerHex => writer.number::<16, b'a'>(self.spec, number),
            Format::UpperHex => writer.number::<16, b'A'>(self.spec, number),
            Format::Decimal | Format::Alphanumeric | Format::Text => writer.number::<10, b'a'>(self.spec, number),
        }
    }
}

#[inline(always)]
pub(super) fn ensure(is_valid: bool, reason: &'static str) -> Written {
    if is_valid { Ok(()) } else { Err(reason) }
}

/// Whether a reader takes all of `text`, and no more, as part of a Wi-Fi name or key. A `;` ends the value unless it is
/// escaped, and a backslash at the end would escape the template's own `;`.
#[inline(never)]
fn stays_in_wifi_value(text: impl Iterator<Item = u8>) -> bool {
    let mut is_escaped = false;
    for byte in text {
        if byte == b';' && !is_escaped {
            return false;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    !is_escaped
}

/// One character of a field, in the two forms in which a segment can store it.
#[derive(Clone, Copy, Debug)]
pub struct Character {
    byte: u8,
    /// Its value in numeric and alphanumeric mode.
    value: u8,
}

impl Character {
    /// A character of a field that is always in byte mode.
    pub(super) const fn byte(byte: u8) -> Self {
        Self { byte, value: byte }
    }

    pub(super) const fn alphanumeric(byte: u8) -> Self {
        Self { byte, value: alphanumeric_value(byte) }
    }

    /// A digit from 0 to 15. `ten` is the character for ten.
    pub(super) const fn digit(value: u8, ten: u8) -> Self {
        Self { byte: value.wrapping_add(if value < 10 { b'0' } else { ten.wrapping_sub(10) }), value }
    }

    pub(super) const fn stored(self, is_byte_mode: bool) -> u8 {
        if is_byte_mode { self.byte } else { self.value }
    }
}

/// Divides a big-endian `number` by `RADIX`, and returns the remainder, which is its last digit.
///
/// It does long division, one byte at a time. So one function serves every integer type, and the binary needs no
/// routine for 64-bit or 128-bit division.
#[inline(always)]
pub(super) fn take_last_digit<const RADIX: u16>(number: &mut [u8]) -> u8 {
    let mut digit = 0;
    for byte in number {
        let dividend = u16::from_be_bytes([digit, *byte]);
        (*byte, digit) = ((dividend / RADIX) as u8, (dividend % RADIX) as u8);
    }
    digit
}
