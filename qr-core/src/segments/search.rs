//! Finds the segments that give the shortest bit stream (7.4.7), by dynamic programming. Switching to a
//! denser mode saves bits on each character, but every new segment costs a header.
//!
//! The search runs from the last character to the first, and records a "choice" for each: whether the current
//! segment should continue through it, and which mode to use if a new segment starts there. The bit stream is
//! then written by following the choices from the first character on. Costs are in sixths of a bit, and are
//! rounded up to whole bits where a segment starts.

use crate::input::characters::{CharClass, Characters};
use crate::standard::spec::FieldLengths;
use crate::types::bounds::load;
use crate::types::grid;
use crate::types::mode::Mode;
use crate::types::tuning::FAST;

/// The cost of an impossible choice. It is larger than the cost of any real stream, but small enough that
/// adding it a few times does not overflow.
const INFINITE: u32 = 1 << 28;

/// What a character of each class costs in numeric, alphanumeric, byte and Kanji or Hanzi mode; 0 where the mode
/// cannot hold it.
static COSTS: [[u8; 4]; CharClass::COUNT] = {
    let (digit, letter) = (Mode::Numeric.sixths() as u8, Mode::Alphanumeric.sixths() as u8);
    let (byte, wide) = (Mode::Byte.sixths() as u8, Mode::Kanji.sixths() as u8);
    let mut costs = [[0; 4]; CharClass::COUNT];
    costs[CharClass::Digit as usize] = [digit, letter, byte, 0];
    costs[CharClass::Alphanumeric as usize] = [0, letter, byte, 0];
    costs[CharClass::Byte as usize] = [0, 0, byte, 0];
    costs[CharClass::DoubleByte as usize] = [0, 0, 0, wide];
    costs[CharClass::Percent as usize] = [0, 2 * letter, byte, 0];
    costs
};

/// A pair for each class, for `Search::skip_bytes`. The first value is the most that a character can save by
/// not being in byte mode. The second is ANDed with the running total of those savings: it is 0 for a
/// character that needs byte mode, which resets the total. The remaining classes are rare, and get an
/// `INFINITE` saving, which ends the skip.
static SAVINGS: [(u32, u32); CharClass::COUNT] = {
    let mut savings = [(INFINITE, 0); CharClass::COUNT];
    savings[CharClass::Digit as usize] = (Mode::Byte.sixths() - Mode::Numeric.sixths(), u32::MAX);
    savings[CharClass::Alphanumeric as usize] = (Mode::Byte.sixths() - Mode::Alphanumeric.sixths(), u32::MAX);
    savings[CharClass::Byte as usize] = (0, 0);
    savings
};

// The choice for a character takes four bits. The low two give the best mode for a segment that starts there. The other
// two say whether an alphanumeric or byte segment that started earlier should continue through this character.
const BEST_MODE: u8 = 0b0011;
const KEEP_ALPHANUMERIC: u8 = 0b0100;
const KEEP_BYTE: u8 = 0b1000;

/// The state of the search: the lowest costs of encoding the characters seen so far. The search runs
/// backwards, so those characters are the end of the text.
pub(crate) struct Search {
    /// The cost of a segment header in each mode.
    headers: [u32; 4],
    /// For each mode, the lowest cost if the first segment is in that mode, not counting its header.
    cost_by_mode: [u32; 4],
    /// The lowest cost in any mode, counting all headers.
    best_cost: u32,
}

impl Search {
    pub const fn new<const EXTRAS: bool>(fields: &FieldLengths, text: &Characters<'_>) -> Self {
        let headers = [
            header_cost::<EXTRAS>(fields, Mode::Numeric),
            header_cost::<EXTRAS>(fields, Mode::Alphanumeric),
            header_cost::<EXTRAS>(fields, Mode::Byte),
            if EXTRAS { header_cost::<EXTRAS>(fields, text.char_map.mode()) } else { INFINITE },
        ];
        Self { headers, cost_by_mode: [0; 4], best_cost: 0 }
    }

    pub const fn bits(&self) -> u32 {
        self.best_cost / 6
    }

    /// Adds a character before those seen so far, and returns the choice for it.
    #[inline(always)]
    pub const fn prepend<const EXTRAS: bool>(&mut self, class: CharClass) -> u8 {
        if EXTRAS && matches!(class, CharClass::Continuation) {
            return KEEP_BYTE;
        }
        let costs = &COSTS[class as usize];
        let (mut best_cost, mut best_mode) = (u32::MAX, 0);
        let mut mode = 0;
        while mode < 3 + EXTRAS as usize {
            let rest = if self.cost_by_mode[mode] < self.best_cost { self.cost_by_mode[mode] } else { self.best_cost };
            self.cost_by_mode[mode] = rest + if costs[mode] == 0 { INFINITE } else { costs[mode] as u32 };
            #[expect(clippy::manual_div_ceil, reason = "each call counts against the limit of const evaluation")]
            let with_header = (self.cost_by_mode[mode] + 5) / 6 * 6 + self.headers[mode];
            if with_header < best_cost {
                (best_cost, best_mode) = (with_header, mode as u8);
            }
            mode += 1;
        }
        self.best_cost = best_cost;
        best_mode
            | (KEEP_ALPHANUMERIC * (self.cost_by_mode[1] <= best_cost) as u8)
            | (KEEP_BYTE * (self.cost_by_mode[2] <= best_cost) as u8)
    }

    /// Skips backwards from `end` over text that is certain to stay in byte mode, and returns where that text
    /// starts. The character at `end` must be one that only byte mode can hold.
    ///
    /// Between two characters that need byte mode, switching to another mode and back costs two segment
    /// headers. In most text, the digits and capitals between them are too few to make up for that.
    const fn skip_bytes<const EXTRAS: bool>(&mut self, text: &Characters<'_>, end: usize) -> usize {
        let [numeric, alphanumeric, byte, _] = self.headers;
        let detour = byte + if numeric < alphanumeric { numeric } else { alphanumeric };
        let (mut start, mut saving) = (end, 0);
        while start > 0 && saving <= detour {
            start -= 1;
            // Masking avoids a branch that the processor could not predict.
            let (gain, keep_sum) = SAVINGS[text.class::<EXTRAS>(start) as usize];
            saving = (saving & keep_sum) + gain;
        }
        while !matches!(text.class::<EXTRAS>(start), CharClass::Byte) {
            start += 1;
        }
        let cost = (end - start) as u32 * Mode::Byte.sixths();
        self.cost_by_mode[Mode::Byte as usize] += cost;
        self.best_cost += cost;
        start
    }
}

const fn header_cost<const EXTRAS: bool>(fields: &FieldLengths, mode: Mode) -> u32 {
    if !EXTRAS || fields.has_mode(mode) { 6 * fields.header_bits(mode) } else { INFINITE }
}

/// Returns the length of the shortest stream in bits. It also stores the choice for each character in
/// `choices`, provided that the slice has at least half a byte for each byte of `text`.
pub(crate) const fn shortest<const EXTRAS: bool>(
    fields: &FieldLengths,
    text: &Characters<'_>,
    choices: &mut [u8],
) -> u32 {
    if FAST { skipping::<EXTRAS>(fields, text, choices) } else { one_by_one::<EXTRAS>(fields, text, choices) }
}

const fn one_by_one<const EXTRAS: bool>(fields: &FieldLengths, text: &Characters<'_>, choices: &mut [u8]) -> u32 {
    let mut search = Search::new::<EXTRAS>(fields, text);
    let (mut at, mut pair, choices_len) = (text.bytes.len(), 0, choices.len());
    while at > 0 {
        at -= 1;
        pair = pair << 4 | search.prepend::<EXTRAS>(text.class::<EXTRAS>(at));
        if at / 2 < choices_len {
            // The choices of two characters share a byte, so each byte is written twice. The second write is
            // for the character at the even index, and by then `pair` holds both choices.
            choices[at / 2] = pair;
        }
    }
    search.bits()
}

/// Gives the same result as [`one_by_one`], but skips text that is certain to stay in byte mode.
const fn skipping<const EXTRAS: bool>(fields: &FieldLengths, text: &Characters<'_>, choices: &mut [u8]) -> u32 {
    let mut search = Search::new::<EXTRAS>(fields, text);
    let has_room = text.bytes.len().div_ceil(2) <= choices.len();
    let (mut at, mut pair) = (text.bytes.len(), 0);
    while at > 0 {
        at -= 1;
        let class = text.class::<EXTRAS>(at);
        pair = pair << 4 | search.prepend::<EXTRAS>(class);
        if has_room {
            choices[at / 2] = pair;
        }
        if matches!(class, CharClass::Byte) {
            let start = search.skip_bytes::<EXTRAS>(text, at);
            if has_room {
                // Every skipped character gets the same choice as this one.
                pair = pair % 16 * 0x11;
                grid::fill(choices.split_at_mut(at.div_ceil(2)).0.split_at_mut(start / 2).1, pair);
            }
            at = start;
        }
    }
    search.bits()
}

/// The mode and the end of the segment that starts at `start`.
pub(crate) const fn segment_at<const EXTRAS: bool>(
    text: &Characters<'_>,
    choices: &[u8],
    start: usize,
) -> (Mode, usize) {
    let mode = match choice(choices, start) & BEST_MODE {
        0 => Mode::Numeric,
        1 => Mode::Alphanumeric,
        3 if EXTRAS => text.char_map.mode(),
        _ => Mode::Byte,
    };
    let keep = if matches!(mode, Mode::Byte) { KEEP_BYTE } else { KEEP_ALPHANUMERIC };
    let len = text.bytes.len();
    let mut end = if FAST && matches!(mode, Mode::Byte) { past_kept_bytes(choices, start + 1, len) } else { start + 1 };
    while end < len
        && match mode {
            // These modes are the cheapest for their characters, so the segment continues for as long as the
            // mode can hold the next character.
            Mode::Numeric => text.bytes[end].is_ascii_digit(),
            Mode::Kanji | Mode::Hanzi if EXTRAS => !text.bytes[end].is_ascii(),
            _ => choice(choices, end) & keep != 0,
        }
    {
        end += 1;
    }
    (mode, end)
}

/// Advances `at` through the current byte segment, testing the choices of eight characters at a time. It may
/// stop short of the segment's end.
const fn past_kept_bytes(choices: &[u8], mut at: usize, len: usize) -> usize {
    const ALL_KEPT: u32 = KEEP_BYTE as u32 * 0x1111_1111;
    while at + 8 < len
        && let Some(eight) = choices.split_at(at / 2).1.first_chunk()
        && u32::from_ne_bytes(*eight) & ALL_KEPT == ALL_KEPT
    {
        at += 8 - at % 2;
    }
    at
}

const fn choice(choices: &[u8], at: usize) -> u8 {
    load!(choices[at / 2]) >> (at % 2 * 4)
}

#[cfg(test)]
mod tests {
    use std::{format, vec, vec::Vec};

    use super::*;
    use crate::standard::options::Options;
    use crate::standard::{families::sizes, micro::MICRO, qr_code::STANDARD, rmqr::RMQR};
    use crate::types::level::Level;

    fn segments(text: &Characters<'_>, choices: &[u8]) -> Vec<(Mode, usize)> {
        let next = |&(_, end): &_| (end < text.bytes.len()).then(|| segment_at::<false>(text, choices, end));
        core::iter::successors(Some(segment_at::<false>(text, choices, 0)), next).collect()
    }

    /// When two segmentations are equally short, the fast and the compact search must pick the same one, so
    /// that every target makes the same symbol.
    #[test]
    fn skipping_changes_no_choice() {
        let sizes: Vec<_> = sizes(&STANDARD).chain(sizes(&RMQR)).chain(sizes(&MICRO).skip(2)).collect();
        for (size, digits, capitals) in sizes.iter().flat_map(|size| (0..12 * 18).map(move |n| (size, n % 12, n / 12)))
        {
            let input = format!("ab{0}cd{1}e{0}{1}fgh", "1".repeat(digits), "A".repeat(capitals));
            let text = Characters::new(&Options::new(Level::M), input.as_bytes(), true);
            let (mut plain, mut fast) = (vec![0; 40], vec![0; 40]);
            let bits = one_by_one::<false>(&size.fields, &text, &mut plain);
            assert_eq!(skipping::<false>(&size.fields, &text, &mut fast), bits, "{input}");
            assert_eq!(
                one_by_one::<false>(&size.fields, &text, &mut [0; 2]),
                bits,
                "too few choices change only what is stored"
            );
            assert_eq!(segments(&text, &fast), segments(&text, &plain), "{input}");
        }
    }

    #[test]
    fn where_the_statistics_name_one_mode_the_search_agrees() {
        let mut named = 0;
        for size in sizes(&STANDARD).chain(sizes(&RMQR)).chain(sizes(&MICRO).skip(1)) {
            for (before, digits, after) in (0..3 * 12 * 4).map(|n| (n % 3, n / 3 % 12, 1 + n / 36)) {
                let input = ["A".repeat(before), "1".repeat(digits), "B".repeat(after), "2".repeat(digits)].concat();
                let text = Characters::new(&Options::new(Level::M), input.as_bytes(), true);
                let Some(mode) = crate::input::stats::InputStats::new::<false>(&text).single_mode(&size.fields) else {
                    continue;
                };
                let mut choices = [0; 40];
                one_by_one::<true>(&size.fields, &text, &mut choices);
                assert_eq!(segments(&text, &choices), [(mode, input.len())], "{input} in {size:?}");
                named += usize::from(mode == Mode::Alphanumeric && digits > 0);
            }
        }
        // The compact encoder keeps no such statistics.
        assert!(named > 1000 || !FAST);
    }
}
