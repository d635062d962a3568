//! One quick pass over the input: the modes that it needs, and the fewest bits that it could take.

use super::characters::{Characters, Class};
use crate::ground::mode::Mode;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    /// No segmentation takes fewer bits than this.
    pub least_bits: u32,
    /// The last mode, in the order of [`Mode`], that the text cannot do without.
    pub widest_mode: Mode,
    /// Whether all characters are of one class, so that one segment in `widest_mode` is the shortest.
    pub is_uniform: bool,
}

/// For each class, what a byte of input costs in its cheapest mode, in sixths of a bit.
static LEAST_COSTS: [u8; Class::COUNT] = {
    let mut costs = [Mode::Byte.sixths() as u8; Class::COUNT];
    costs[Class::Digit as usize] = Mode::Numeric.sixths() as u8;
    costs[Class::Letter as usize] = Mode::Alphanumeric.sixths() as u8;
    costs[Class::Tail as usize] = 0;
    costs
};

impl Survey {
    /// What holds for any `len` bytes, unseen: digits are the cheapest.
    pub const fn of_length(len: usize) -> Self {
        let least_bits = if len as u64 > (u32::MAX / 10) as u64 { u32::MAX } else { len as u32 * 10 / 3 };
        Self { least_bits, widest_mode: Mode::Numeric, is_uniform: false }
    }

    pub const fn new<const EXTRAS: bool>(text: &Characters<'_>) -> Self {
        let len = text.bytes.len();
        let (mut classes, mut sixths) = (0, 0);
        let mut at = 0;
        while at < len {
            let class = text.class::<EXTRAS>(at);
            classes |= class.bit();
            sixths += LEAST_COSTS[class as usize] as u32;
            at += 1;
        }
        let widest_mode = if classes & Class::Wide.bit() != 0 {
            text.coding.mode()
        } else if classes & Class::Byte.bit() != 0 {
            Mode::Byte
        } else if classes & !Class::Digit.bit() != 0 {
            Mode::Alphanumeric
        } else {
            Mode::Numeric
        };
        let is_uniform = classes.is_power_of_two() && classes != Class::Percent.bit();
        Self { least_bits: sixths / 6, widest_mode, is_uniform }
    }
}
