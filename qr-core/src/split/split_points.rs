//! Where to cut data, so that its parts are few and even.

use crate::input::characters::Characters;
use crate::input::header::Headers;
use crate::segments::search::Search;
use crate::standard::options::Options;
use crate::standard::spec::SymbolSize;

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

    /// The fewest parts that any size from `roomiest` down holds behind `headers`, as near to one
    /// length as they can be.
    pub const fn fewest(
        text: &Characters<'_>,
        options: &Options,
        headers: &Headers,
        largest_size: &SymbolSize,
    ) -> Option<Self> {
        let mut best = GreedySplit::new(text, largest_size, capacity(largest_size, options, headers), MAX_SYMBOLS);
        // Count fields widen at versions 10 and 27, so the version before may hold more short segments.
        let (mut sizes, mut count_bits) = (options.family.sizes, u32::from_ne_bytes(largest_size.count_bits));
        while let [smaller @ .., size] = sizes {
            sizes = smaller;
            if !options.allows(size) || u32::from_ne_bytes(size.count_bits) == count_bits {
                continue;
            }
            count_bits = u32::from_ne_bytes(size.count_bits);
            let capacity = capacity(size, options, headers);
            let most = match &best {
                // Narrow fields never halve a stream, so there is no need to try.
                Some(best) if best.bits / 2 > (best.count as u32 - 1) * capacity => break,
                Some(best) => best.count - 1,
                None => MAX_SYMBOLS,
            };
            if let Some(fewer) = GreedySplit::new(text, size, capacity, most) {
                best = Some(fewer);
            }
        }
        match &best {
            Some(greedy) => Some(Self::even(text, greedy)),
            None => None,
        }
    }

    const fn even(
        text: &Characters<'_>,
        &GreedySplit { size, capacity, count, bits: all_bits }: &GreedySplit<'_>,
    ) -> Self {
        // Give each part an equal share of what is left. Where the first part then overflows, be
        // more generous; at worst that ends at the brim again.
        let mut slack = 0;
        loop {
            let mut at = [0; MAX_SYMBOLS + 1];
            at[count] = text.bytes.len();
            let mut bits_left = all_bits;
            let mut index = count;
            while index > 0 {
                let share = bits_left.div_ceil(index as u32) + slack;
                let budget = if index == 1 || share > capacity { capacity } else { share };
                let (start, bits) = longest_ending(text, at[index], size, budget);
                bits_left = bits_left.saturating_sub(bits);
                index -= 1;
                at[index] = start;
            }
            if at[0] == 0 {
                return Self { at, count };
            }
            slack = 2 * slack + 8;
        }
    }
}

/// Symbols of one size, each filled to the brim, which gives the least count.
struct GreedySplit<'a> {
    size: &'a SymbolSize,
    capacity: u32,
    count: usize,
    /// Those of all the parts together.
    bits: u32,
}

impl<'a> GreedySplit<'a> {
    /// `None` if it takes more than `most` symbols.
    const fn new(text: &Characters<'_>, size: &'a SymbolSize, capacity: u32, most: usize) -> Option<Self> {
        let (mut greedy, mut end) = (Self { size, capacity, count: 0, bits: 0 }, text.bytes.len());
        while end > 0 {
            if greedy.count == most {
                return None;
            }
            let (start, bits) = longest_ending(text, end, size, capacity);
            (greedy.count, greedy.bits, end) = (greedy.count + 1, greedy.bits + bits, start);
        }
        Some(greedy)
    }
}

/// The bits that are left for segments.
const fn capacity(size: &SymbolSize, options: &Options, headers: &Headers) -> u32 {
    size.data_bits(options.level) - headers.bits::<true>(size)
}

/// The start and the bits of the longest run of whole characters that ends at `end` and fits `budget`.
const fn longest_ending(text: &Characters<'_>, end: usize, size: &SymbolSize, budget: u32) -> (usize, u32) {
    let text = text.slice(0, end);
    let mut search = Search::new(size, &text);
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
