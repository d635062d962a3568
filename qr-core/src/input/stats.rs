//! One quick pass over the input: the modes that it needs, and the fewest bits that it could take.

use super::characters::{CharClass, Characters};
use crate::standard::spec::SymbolSize;
use crate::types::mode::Mode;

#[derive(Clone, Copy, Debug)]
pub(crate) struct InputStats {
    /// No segmentation takes fewer bits than this.
    pub min_bits: u32,
    /// The last mode, in the order of [`Mode`], that the text cannot do without.
    pub widest_mode: Mode,
    /// The longest run of digits in alphanumeric text: 0 in text of one class, and `MIXED` in any other.
    pub longest_digits: u8,
}

const MIXED: u8 = u8::MAX;

/// For each class, what a byte of input costs in its cheapest mode, in sixths of a bit.
static MIN_COSTS: [u8; CharClass::COUNT] = {
    let mut costs = [Mode::Byte.sixths() as u8; CharClass::COUNT];
    costs[CharClass::Digit as usize] = Mode::Numeric.sixths() as u8;
    costs[CharClass::Alphanumeric as usize] = Mode::Alphanumeric.sixths() as u8;
    costs[CharClass::Continuation as usize] = 0;
    costs
};

impl InputStats {
    /// What holds for any `len` bytes, unseen: digits are the cheapest.
    pub const fn of_length(len: usize) -> Self {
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
        let longest_digits = if classes == CharClass::Digit.bit() | CharClass::Alphanumeric.bit() {
            longest_digits(text.bytes)
        } else if classes.is_power_of_two() && classes != CharClass::Percent.bit() {
            0
        } else {
            MIXED
        };
        Self { min_bits: sixths / 6, widest_mode, longest_digits }
    }

    /// The mode in which one segment is shorter than any other cut, if that is plain without a search:
    /// no run of digits saves as much as the header of a segment of its own.
    pub const fn single_mode(&self, size: &SymbolSize) -> Option<Mode> {
        const SAVING: u32 = Mode::Alphanumeric.sixths() - Mode::Numeric.sixths();
        const HALF_A_BIT: u32 = 3;
        let most_saved = SAVING * self.longest_digits as u32 + HALF_A_BIT;
        if most_saved < 6 * size.header_bits(Mode::Numeric) { Some(self.widest_mode) } else { None }
    }
}

const fn longest_digits(mut bytes: &[u8]) -> u8 {
    let (mut longest, mut run) = (0, 0);
    while let [byte, rest @ ..] = bytes {
        // A product and no branch, since no processor can predict the text.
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
        let min_bits = |len| InputStats::of_length(len).min_bits;
        assert_eq!([429_496_729, 429_496_730, usize::MAX].map(min_bits), [1_431_655_763, u32::MAX, u32::MAX]);
    }
}
