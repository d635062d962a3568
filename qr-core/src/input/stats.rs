//! Statistics from one pass over the input. They show which versions are certainly too small, and often show
//! that one segment is best, so that the segment search can be skipped.

use super::characters::{CharClass, Characters};
use crate::standard::spec::FieldLengths;
use crate::types::mode::Mode;
use crate::types::tuning::FAST;

#[derive(Clone, Copy, Debug)]
pub(crate) struct InputStats {
    /// No segmentation takes fewer bits than this.
    pub min_bits: u32,
    /// The mode of the most demanding character, where numeric < alphanumeric < byte < Kanji or Hanzi, as in [`Mode`].
    /// It is used to rule out the Micro QR versions M1 and M2, which have only the first one or two modes.
    pub widest_mode: Mode,
    /// The length of the longest run of digits, if the text consists of both digits and other alphanumeric
    /// characters. It is 0 if all characters have the same `CharClass`, unless that is `Percent`. For any
    /// other text it is `MIXED`, which is too large for `single_mode` to accept.
    pub longest_digits: u8,
}

const MIXED: u8 = u8::MAX;

/// The cost of one input byte of each class in its cheapest mode, in sixths of a bit.
static MIN_COSTS: [u8; CharClass::COUNT] = {
    let mut costs = [Mode::Byte.sixths() as u8; CharClass::COUNT];
    costs[CharClass::Digit as usize] = Mode::Numeric.sixths() as u8;
    costs[CharClass::Alphanumeric as usize] = Mode::Alphanumeric.sixths() as u8;
    costs[CharClass::Continuation as usize] = 0;
    costs
};

impl InputStats {
    /// Statistics that are valid for any `len` bytes, without reading them. They assume digits, the cheapest input.
    pub const fn from_len(len: usize) -> Self {
        let min_bits = if len as u64 > (u32::MAX / 10) as u64 { u32::MAX } else { len as u32 * 10 / 3 };
        Self { min_bits, widest_mode: Mode::Numeric, longest_digits: MIXED }
    }

    pub const fn new<const EXTRAS: bool>(text: &Characters<'_>) -> Self {
        let len = text.bytes.len();
        let (mut classes, mut sixths) = (0, 0);
        let mut at = 0;
        while at < len {
            let class = text.class::<EXTRAS>(at);
            classes |= class.bit();
            sixths += MIN_COSTS[class as usize] as u32;
            at += 1;
        }
        let widest_mode = if classes & CharClass::DoubleByte.bit() != 0 {
            text.char_map.mode()
        } else if classes & CharClass::Byte.bit() != 0 {
            Mode::Byte
        } else if classes & !CharClass::Digit.bit() != 0 {
            Mode::Alphanumeric
        } else {
            Mode::Numeric
        };
        if !FAST {
            // The other statistics only make encoding faster, so the compact encoder leaves them out to save code.
            return Self { widest_mode, ..Self::from_len(len) };
        }
        let longest_digits = if classes == CharClass::Digit.bit() | CharClass::Alphanumeric.bit() {
            longest_digits(text.bytes)
        } else if classes.is_power_of_two() && classes != CharClass::Percent.bit() {
            0
        } else {
            MIXED
        };
        Self { min_bits: sixths / 6, widest_mode, longest_digits }
    }

    /// Returns a mode if one segment in it is certain to be the shortest encoding. That is so when no
    /// run of digits would save more in numeric mode than the header of a new segment costs.
    pub const fn single_mode(&self, fields: &FieldLengths) -> Option<Mode> {
        const SAVING: u32 = Mode::Alphanumeric.sixths() - Mode::Numeric.sixths();
        const HALF_A_BIT: u32 = 3;
        let max_saving = SAVING * self.longest_digits as u32 + HALF_A_BIT;
        if max_saving < 6 * fields.header_bits(Mode::Numeric) { Some(self.widest_mode) } else { None }
    }
}

const fn longest_digits(mut bytes: &[u8]) -> u8 {
    let (mut longest, mut run) = (0, 0);
    while let [byte, rest @ ..] = bytes {
        // Multiplying avoids a branch that the processor could not predict.
        run = (run + 1) * byte.is_ascii_digit() as u32;
        longest = if run > longest { run } else { longest };
        bytes = rest;
    }
    if longest < MIXED as u32 { longest as u8 } else { MIXED }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_for_a_length_stops_where_it_would_overflow() {
        let min_bits = |len| InputStats::from_len(len).min_bits;
        assert_eq!([429_496_729, 429_496_730, usize::MAX].map(min_bits), [1_431_655_763, u32::MAX, u32::MAX]);
    }
}
