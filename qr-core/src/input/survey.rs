//! One quick pass over the input, which often makes the segment search needless.

use super::text::{Class, Text};
use crate::Mode;
use crate::family::Size;

/// For each class, the sixths of a bit that its cheapest mode saves over byte mode.
static SAVINGS: [u8; 6] = {
    let mut savings = [0; 6];
    savings[Class::Digit as usize] = (Mode::Byte.sixths() - Mode::Numeric.sixths()) as u8;
    savings[Class::Letter as usize] = (Mode::Byte.sixths() - Mode::Alphanumeric.sixths()) as u8;
    savings
};

/// A "stretch" is a run of digits and letters. Its saving is the most that leaving byte mode could gain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    /// Bit `class` is set for each class that occurs.
    classes: u8,
    wide: Mode,
    /// No segmentation takes fewer bits than this.
    pub least_bits: u32,
    best_saving: u32,
    /// The better of the stretches at the two ends, which need no header to return to byte mode.
    end_saving: u32,
}

impl Survey {
    pub const fn new<const EXTRAS: bool>(text: &Text<'_>) -> Self {
        let len = text.bytes.len();
        let (mut classes, mut saving, mut best_saving, mut all_savings) = (0, 0, 0, 0);
        let mut at = 0;
        while at < len {
            let class = text.class::<EXTRAS>(at) as usize;
            let gain = SAVINGS[class] as u32;
            classes |= 1 << class;
            all_savings += gain;
            saving = (saving + gain) * (gain != 0) as u32;
            best_saving = if saving > best_saving { saving } else { best_saving };
            at += 1;
        }
        let mut first_saving = 0;
        let mut at = 0;
        while at < len && !matches!(text.class::<EXTRAS>(at), Class::Byte) {
            first_saving += SAVINGS[text.class::<EXTRAS>(at) as usize] as u32;
            at += 1;
        }
        Self {
            classes,
            wide: text.coding.mode(),
            least_bits: 8 * text.count::<EXTRAS>(Mode::Byte) as u32 - all_savings / 6,
            best_saving,
            end_saving: if first_saving > saving { first_saving } else { saving },
        }
    }

    const fn has(&self, class: Class) -> bool {
        self.classes >> class as u8 & 1 != 0
    }

    /// The last mode, in the order of [`Mode`], that the text cannot do without.
    pub const fn widest_mode(&self) -> Mode {
        if self.has(Class::Wide) {
            self.wide
        } else if self.has(Class::Byte) {
            Mode::Byte
        } else if self.has(Class::Letter) || self.has(Class::Percent) {
            Mode::Alphanumeric
        } else {
            Mode::Numeric
        }
    }

    /// The mode in which one segment is sure to be the shortest encoding, if there is one.
    pub const fn sole_mode(&self, size: &Size) -> Option<Mode> {
        if self.has(Class::Wide) || self.has(Class::Percent) {
            return None;
        }
        let (numeric, alphanumeric) =
            (size.header_bits(Mode::Numeric), size.header_bits(Mode::Alphanumeric));
        let leaving = 6 * if numeric < alphanumeric { numeric } else { alphanumeric };
        let returning = 6 * size.header_bits(Mode::Byte);
        let no_stretch_pays = self.end_saving <= leaving && self.best_saving <= leaving + returning;
        match self.widest_mode() {
            Mode::Byte if no_stretch_pays => Some(Mode::Byte),
            mode if self.classes.is_power_of_two() => Some(mode),
            _ => None,
        }
    }
}
