//! Run time: writes the values of the fields into the *variable* codewords, which are the data codewords that a field
//! can change.
//!
//! Numeric mode stores three digits as one number, and alphanumeric mode stores two characters as one number (ISO/IEC
//! 18004, 7.4.3 and 7.4.4). Such a group can mix a field with fixed text or with another field. So a character cannot
//! simply be copied into the bit stream. Instead, its value is multiplied by the weight of its position in the group,
//! and added to the group's number. Alphanumeric mode stores a pair as `first * 45 + second`, and `S`, `N` and `-` have
//! the values 28, 23 and 41. So `SN-{n:03}` with the value 479 is stored like this:
//!
//! ```text
//! groups      S N             - 4            7 9
//! baked       28 * 45 + 23    41 * 45
//! added                       4 * 1          7 * 45 + 9 * 1
//! ```

use core::num::NonZero;

use crate::types::error::Error;

/// Where one character of a field goes in the variable codewords.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// The last bit of the character's group, counted from the top bit of the first codeword.
    pub last_bit: u16,
    /// What the character's value is multiplied by: 1, 10 or 100 in numeric mode, 1 or 45 in alphanumeric mode, and 1
    /// in byte mode.
    pub weight: u8,
    pub is_byte_mode: bool,
}

impl Slot {
    /// The value that the slot's mode stores for `character`. Outside byte mode, `character` must be a digit or a
    /// capital letter.
    pub(super) const fn value_of(self, character: u8) -> u8 {
        match character {
            _ if self.is_byte_mode => character,
            b'A'.. => character - b'A' + 10,
            _ => character.wrapping_sub(b'0'),
        }
    }

    /// Adds `value` times the weight to `codewords`, which are read as one big-endian number. The sum always fits in
    /// the bits of the character's group, so a carry never changes a neighbouring group.
    pub(super) const fn add(self, codewords: &mut [u8], value: i16) {
        let mut carry = (value as i32 * self.weight as i32) << (7 - self.last_bit % 8);
        let mut index = (self.last_bit / 8) as usize;
        while carry != 0 && index < codewords.len() {
            carry = carry.wrapping_add(codewords[index] as i32);
            codewords[index] = carry as u8;
            carry >>= 8;
            index = index.wrapping_sub(1);
        }
    }

    pub(super) const fn write(self, codewords: &mut [u8], character: u8) {
        self.add(codewords, self.value_of(character) as i16);
    }
}

/// Writes the values of a template's fields, one method call for each field, in the order of the text.
///
/// Each method takes the field's width, and `reason`, the error message to return if the value does not fit that width.
#[derive(Debug)]
pub struct Fields<'a> {
    /// The slots of the fields that are still to be written.
    slots: &'a [Slot],
    codewords: &'a mut [u8],
    is_shift_jis: bool,
}

impl<'a> Fields<'a> {
    #[inline(always)]
    pub(super) fn new(slots: &'a [Slot], codewords: &'a mut [u8], is_shift_jis: bool) -> Self {
        Self { slots, codewords, is_shift_jis }
    }

    #[inline(always)]
    pub fn decimal(&mut self, value: &impl Unsigned, width: usize, reason: &'static str) -> Result<(), Error> {
        ensure(write_number::<10, b'a'>(self.take(width), self.codewords, value.to_bytes().as_mut()), reason)
    }

    #[inline(always)]
    pub fn lower_hex(&mut self, value: &impl Unsigned, width: usize, reason: &'static str) -> Result<(), Error> {
        ensure(write_number::<16, b'a'>(self.take(width), self.codewords, value.to_bytes().as_mut()), reason)
    }

    #[inline(always)]
    pub fn upper_hex(&mut self, value: &impl Unsigned, width: usize, reason: &'static str) -> Result<(), Error> {
        ensure(write_number::<16, b'A'>(self.take(width), self.codewords, value.to_bytes().as_mut()), reason)
    }

    #[inline(always)]
    pub fn text(&mut self, value: &impl Text, width: usize, reason: &'static str) -> Result<(), Error> {
        let text = value.to_str().as_bytes();
        if self.is_shift_jis {
            let reason = "this template is in Shift JIS, so readers show `\\` as `¥` and `~` as `‾`; use charset utf8";
            ensure(!text.iter().any(|byte| matches!(byte, b'\\' | b'~')), reason)?;
        }
        ensure(write_text(self.take(width), self.codewords, text), reason)
    }

    /// The slots of the next field.
    #[inline(always)]
    fn take(&mut self, width: usize) -> &'a [Slot] {
        self.slots.split_off(..width).unwrap_or_default()
    }
}

#[inline(always)]
fn ensure(is_valid: bool, reason: &'static str) -> Result<(), Error> {
    if is_valid { Ok(()) } else { Err(Error::Invalid { reason }) }
}

/// Writes a big-endian `number` with one digit in each slot, and returns whether it fits. `TEN` is the character for
/// ten: `a` or `A`.
///
/// It does long division, one byte at a time. So one function serves every integer type, and the binary needs no
/// routine for 64-bit or 128-bit division.
#[inline(never)]
fn write_number<const RADIX: u16, const TEN: u8>(slots: &[Slot], codewords: &mut [u8], number: &mut [u8]) -> bool {
    for slot in slots.iter().rev() {
        let mut digit = 0;
        for byte in &mut *number {
            let dividend = u16::from_be_bytes([digit, *byte]);
            (*byte, digit) = ((dividend / RADIX) as u8, (dividend % RADIX) as u8);
        }
        slot.write(codewords, digit.wrapping_add(if digit < 10 { b'0' } else { TEN - 10 }));
    }
    number.iter().all(|&byte| byte == 0)
}

/// Writes one character in each slot, and returns whether `text` is ASCII and has the right length.
#[inline(never)]
fn write_text(slots: &[Slot], codewords: &mut [u8], text: &[u8]) -> bool {
    for (slot, &character) in slots.iter().zip(text) {
        if !character.is_ascii() {
            return false;
        }
        slot.write(codewords, character);
    }
    text.len() == slots.len()
}

/// The types that a number field takes.
#[diagnostic::on_unimplemented(
    message = "a field with a zero before its width takes an unsigned integer, not `{Self}`",
    label = "expected `u8`, `u16`, `u32`, `u64`, `u128` or `usize`",
    note = "convert a signed integer first, as with `u32::try_from`; give a literal a type, as in `42u32`",
    note = "for a `&str`, leave out the zero, as in `{{key:12}}`"
)]
pub trait Unsigned {
    /// The bytes of the number, with the most significant first.
    fn to_bytes(&self) -> impl AsMut<[u8]>;
}

macro_rules! impl_unsigned {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Unsigned for $type {
            #[inline(always)]
            fn to_bytes(&self) -> impl AsMut<[u8]> {
                self.to_be_bytes()
            }
        }

        #[diagnostic::do_not_recommend]
        impl Unsigned for NonZero<$type> {
            #[inline(always)]
            fn to_bytes(&self) -> impl AsMut<[u8]> {
                self.get().to_be_bytes()
            }
        }
    )*};
}

impl_unsigned!(u8, u16, u32, u64, u128, usize);

#[diagnostic::do_not_recommend]
impl<T: Unsigned> Unsigned for &T {
    #[inline(always)]
    fn to_bytes(&self) -> impl AsMut<[u8]> {
        T::to_bytes(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Unsigned> Unsigned for &mut T {
    #[inline(always)]
    fn to_bytes(&self) -> impl AsMut<[u8]> {
        T::to_bytes(self)
    }
}

/// The types that a text field takes. It is `AsRef<str>` with a better error message.
#[diagnostic::on_unimplemented(
    message = "a field with no zero before its width takes a `&str`, not `{Self}`",
    label = "expected text",
    note = "for an unsigned integer, put a zero before the width, as in `{{n:06}}` or `{{n:08x}}`"
)]
pub trait Text {
    fn to_str(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str>> Text for T {
    #[inline(always)]
    fn to_str(&self) -> &str {
        self.as_ref()
    }
}
