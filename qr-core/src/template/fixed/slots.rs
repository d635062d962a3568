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

use crate::template::field::{Character, Spec, Writer, take_last_digit};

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

    pub(super) const fn write(self, codewords: &mut [u8], character: Character) {
        self.add(codewords, character.stored(self.is_byte_mode) as i16);
    }
}

/// Writes each character of the fields to its slot.
#[derive(Debug)]
pub struct SlotWriter<'a> {
    /// The slots of the fields that are still to be written.
    pub(super) slots: &'a [Slot],
    pub(super) codewords: &'a mut [u8],
}

impl<'a> SlotWriter<'a> {
    /// The slots of the next field.
    #[inline(always)]
    fn take(&mut self, spec: Spec) -> &'a [Slot] {
        self.slots.split_off(..spec.width.into()).unwrap_or_default()
    }
}

impl Writer for SlotWriter<'_> {
    #[inline(always)]
    fn number<const RADIX: u16, const TEN: u8>(&mut self, spec: Spec, number: &mut [u8]) -> bool {
        write_number::<RADIX, TEN>(self.take(spec), self.codewords, number)
    }

    #[inline(always)]
    fn characters(&mut self, spec: Spec, characters: impl Iterator<Item = Character>) -> bool {
        write_characters(self.take(spec), self.codewords, characters)
    }
}

#[inline(never)]
fn write_number<const RADIX: u16, const TEN: u8>(slots: &[Slot], codewords: &mut [u8], number: &mut [u8]) -> bool {
    for slot in slots.iter().rev() {
        slot.write(codewords, Character::digit(take_last_digit::<RADIX>(number), TEN));
    }
    number.iter().all(|&byte| byte == 0)
}

#[inline(never)]
fn write_characters(slots: &[Slot], codewords: &mut [u8], mut characters: impl Iterator<Item = Character>) -> bool {
    for slot in slots {
        let Some(character) = characters.next() else { return false };
        slot.write(codewords, character);
    }
    characters.next().is_none()
}
