//! The shortest bit stream over all modes (7.4.7), by dynamic programming.
//!
//! The search runs from the last character to the first, so that its choices can be read forward
//! while the stream is written. Costs are in sixths of a bit, rounded up where a segment starts.

use super::text::{Class, Text};
use crate::Mode;
use crate::family::Size;

/// Dearer than any real stream, yet small enough to add to itself.
const BARRED: u32 = 1 << 28;

/// What a character of each class costs in numeric, alphanumeric, byte and Kanji or Hanzi mode.
static COSTS: [[u32; 4]; 6] = {
    let (digit, letter) = (Mode::Numeric.sixths(), Mode::Alphanumeric.sixths());
    let (byte, wide) = (Mode::Byte.sixths(), Mode::Kanji.sixths());
    let mut costs = [[BARRED; 4]; 6];
    costs[Class::Digit as usize] = [digit, letter, byte, BARRED];
    costs[Class::Letter as usize] = [BARRED, letter, byte, BARRED];
    costs[Class::Byte as usize] = [BARRED, BARRED, byte, BARRED];
    costs[Class::Wide as usize] = [BARRED, BARRED, BARRED, wide];
    costs[Class::Percent as usize] = [BARRED, 2 * letter, byte, BARRED];
    costs
};

// A choice takes four bits. The low two are the mode in which a segment that starts here is best;
// the others say whether a segment that is already open should go on.
const BEST_MODE: u8 = 0b0011;
const KEEP_ALPHANUMERIC: u8 = 0b0100;
const KEEP_BYTE: u8 = 0b1000;

/// The cheapest ways to write the characters seen so far.
pub(crate) struct Search {
    headers: [u32; 4],
    /// With the first segment in each mode, and its header not yet paid for.
    open: [u32; 4],
    /// With every header paid for.
    closed: u32,
}

impl Search {
    pub const fn new(size: &Size, text: &Text<'_>) -> Self {
        let modes = [Mode::Numeric, Mode::Alphanumeric, Mode::Byte, text.coding.mode()];
        let mut headers = [BARRED; 4];
        let mut column = 0;
        while column < 4 {
            if size.has_mode(modes[column]) {
                headers[column] = 6 * size.header_bits(modes[column]);
            }
            column += 1;
        }
        Self { headers, open: [BARRED; 4], closed: 0 }
    }

    pub const fn bits(&self) -> u32 {
        self.closed / 6
    }

    /// Puts one more character in front, and returns the choice for it.
    #[inline(always)]
    pub const fn prepend<const EXTRAS: bool>(&mut self, class: Class) -> u8 {
        if EXTRAS && matches!(class, Class::Tail) {
            return KEEP_BYTE;
        }
        let costs = &COSTS[class as usize];
        let (mut closed, mut best) = (u32::MAX, 0);
        let mut column = 0;
        while column < 3 + EXTRAS as usize {
            let rest =
                if self.open[column] < self.closed { self.open[column] } else { self.closed };
            self.open[column] = rest + costs[column];
            // Not `next_multiple_of`: each call counts against the limit of const evaluation.
            let started = (self.open[column] + 5) / 6 * 6 + self.headers[column];
            if started < closed {
                (closed, best) = (started, column as u8);
            }
            column += 1;
        }
        self.closed = closed;
        best | (KEEP_ALPHANUMERIC * (self.open[1] <= closed) as u8)
            | (KEEP_BYTE * (self.open[2] <= closed) as u8)
    }
}

/// The bits of the shortest stream. If `choices` has half a byte for each of `text`, it gets the way there.
pub(crate) const fn shortest<const EXTRAS: bool>(
    size: &Size,
    text: &Text<'_>,
    choices: &mut [u8],
) -> u32 {
    let mut search = Search::new(size, text);
    let room = choices.len();
    let mut pair = 0;
    let mut at = text.bytes.len();
    while at > 0 {
        at -= 1;
        pair = pair << 4 | search.prepend::<EXTRAS>(text.class::<EXTRAS>(at));
        // The even place writes last, and by then `pair` holds both.
        if at / 2 < room {
            choices[at / 2] = pair;
        }
    }
    search.bits()
}

/// The mode and the end of the segment that starts at `start`.
pub(crate) const fn segment_at<const EXTRAS: bool>(
    text: &Text<'_>,
    choices: &[u8],
    start: usize,
) -> (Mode, usize) {
    let mode = match choice(choices, start) & BEST_MODE {
        0 => Mode::Numeric,
        1 => Mode::Alphanumeric,
        2 => Mode::Byte,
        _ => text.coding.mode(),
    };
    let len = text.bytes.len();
    let mut end = start + 1;
    while end < len
        && match mode {
            Mode::Alphanumeric => choice(choices, end) & KEEP_ALPHANUMERIC != 0,
            Mode::Byte => choice(choices, end) & KEEP_BYTE != 0,
            // No other mode is cheaper for these, so leaving early never pays.
            Mode::Numeric => matches!(text.class::<EXTRAS>(end), Class::Digit),
            Mode::Kanji | Mode::Hanzi => {
                matches!(text.class::<EXTRAS>(end), Class::Wide | Class::Tail)
            }
        }
    {
        end += 1;
    }
    (mode, end)
}

const fn choice(choices: &[u8], at: usize) -> u8 {
    choices[at / 2] >> (at % 2 * 4)
}
