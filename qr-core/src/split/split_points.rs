//! Finds where to split data, so that it has as few parts as possible, of nearly equal length.

use crate::input::characters::Characters;
use crate::input::header::Headers;
use crate::segments::search::Search;
use crate::standard::families;
use crate::standard::options::Options;
use crate::standard::spec::SymbolSize;
use crate::types::bounds::{divide, load, store};

pub(super) const MAX_SYMBOLS: usize = 16;

/// Part `index` is `at[index]..at[index + 1]`.
#[derive(Clone, Copy, Debug)]
pub(super) struct SplitPoints {
    pub at: [usize; MAX_SYMBOLS + 1],
    pub count: usize,
}

impl SplitPoints {
    pub const fn whole(len: usize) -> Self {
        let mut at = [0; MAX_SYMBOLS + 1];
        at[1] = len;
        Self { at, count: 1 }
    }

    /// Splits `text` into as few parts as possible. Each part, together with `headers`, must fit a symbol of
    /// `largest_size` or smaller. Returns `None` if that takes more than `MAX_SYMBOLS` parts.
    #[inline]
    pub const fn fewest(
        text: &Characters<'_>,
        options: &Options,
        headers: &Headers,
        largest_size: &SymbolSize,
    ) -> Option<Self> {
        let mut best = GreedySplit::new(text, largest_size, capacity(largest_size, options, headers), MAX_SYMBOLS);
        // The character count field in each segment's header gets longer at versions 10 and 27. If the text has many
        // short segments, version 9 or 26 may therefore hold more of it than a larger version, so try those too.
        let (mut index, mut fields_id) = (options.family.size_count, largest_size.fields.id());
        while index > 0 {
            index -= 1;
            let size = &families::size_at::<true>(options.family, index);
            if !options.allows(size) || size.fields.id() == fields_id {
                continue;
            }
            fields_id = size.fields.id();
            let capacity = capacity(size, options, headers);
            let max_count = match &best {
                // Shorter count fields save less than half of the bits. If even half of the bits would not
                // fit in fewer symbols of this size, neither this size nor a smaller one can do better.
                Some(best) if best.bits / 2 > (best.count as u32 - 1) * capacity => break,
                Some(best) => best.count - 1,
                None => MAX_SYMBOLS,
            };
            if let Some(fewer) = GreedySplit::new(text, size, capacity, max_count) {
                best = Some(fewer);
            }
        }
        match &best {
            Some(greedy) => Some(Self::even(text, greedy)),
            None => None,
        }
    }

    #[inline]
    const fn even(
        text: &Characters<'_>,
        &GreedySplit { ref size, capacity, count, bits: all_bits }: &GreedySplit,
    ) -> Self {
        // From the last part back, give each an equal share of the remaining bits. If the first part then
        // overflows, retry with larger shares. The loop always ends: once the shares reach the full capacity,
        // the result is the greedy split, which is known to fit.
        let mut slack = 0;
        loop {
            let mut at = [0; MAX_SYMBOLS + 1];
            store!(at[count] = text.bytes.len());
            let mut bits_left = all_bits;
            let mut index = count;
            while index > 0 {
                let share = divide(bits_left + index as u32 - 1, index as u32) + slack;
                let budget = if index == 1 || share > capacity { capacity } else { share };
                let (start, bits) = longest_suffix(text, load!(at[index]), size, budget);
                bits_left = bits_left.saturating_sub(bits);
                index -= 1;
                store!(at[index] = start);
            }
            if at[0] == 0 {
                return Self { at, count };
            }
            slack = 2 * slack + 8;
        }
    }
}

/// The result of filling each symbol completely, which gives the fewest symbols of one size.
struct GreedySplit {
    size: SymbolSize,
    capacity: u32,
    count: usize,
    /// The bits of all parts together.
    bits: u32,
}

impl GreedySplit {
    /// Returns `None` if `text` needs more than `max_count` symbols.
    #[inline]
    const fn new(text: &Characters<'_>, size: &SymbolSize, capacity: u32, max_count: usize) -> Option<Self> {
        let (mut greedy, mut end) = (Self { size: *size, capacity, count: 0, bits: 0 }, text.bytes.len());
        while end > 0 {
            if greedy.count == max_count {
                return None;
            }
            let (start, bits) = longest_suffix(text, end, size, capacity);
            (greedy.count, greedy.bits, end) = (greedy.count + 1, greedy.bits + bits, start);
        }
        Some(greedy)
    }
}

/// The bits that are left for segments after the headers.
const fn capacity(size: &SymbolSize, options: &Options, headers: &Headers) -> u32 {
    size.data_bits(options.level) - headers.bits::<true>(&size.fields)
}

/// Finds the longest run of whole characters that ends at `end` and fits `budget`. Returns its start and its
/// encoded length in bits.
#[inline]
const fn longest_suffix(text: &Characters<'_>, end: usize, size: &SymbolSize, budget: u32) -> (usize, u32) {
    let text = text.slice(0, end);
    let mut search = Search::new::<true>(&size.fields, &text);
    let mut found = (end, 0);
    let mut at = end;
    while at > 0 {
        at -= 1;
        search.prepend::<true>(text.class::<true>(at));
        let bits = search.bits();
        if bits > budget {
            break;
        } else if text.starts_character(at) {
            found = (at, bits);
        }
    }
    found
}
