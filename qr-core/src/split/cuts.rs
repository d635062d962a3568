//! Where to cut data, so that its parts are few and even.

use crate::input::characters::Characters;
use crate::input::header::Headers;
use crate::segments::search::Search;
use crate::standard::description::Size;
use crate::standard::options::Options;

pub(super) const MAX_SYMBOLS: usize = 16;

/// Part `index` is `at[index]..at[index + 1]`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cuts {
    pub at: [usize; MAX_SYMBOLS + 1],
    pub count: usize,
}

impl Cuts {
    pub const fn whole(len: usize) -> Self {
        let mut at = [0; MAX_SYMBOLS + 1];
        at[1] = len;
        Self { at, count: 1 }
    }

    /// The fewest parts that any size from `roomiest` down holds behind `headers`, as near to one
    /// length as they can be.
    pub const fn fewest(text: &Characters<'_>, options: &Options, headers: &Headers, roomiest: &Size) -> Option<Self> {
        let mut best = Brim::new(text, roomiest, capacity(roomiest, options, headers), MAX_SYMBOLS);
        // Count fields widen at versions 10 and 27, so the version before may hold more short segments.
        let (mut sizes, mut count_bits) = (options.family.sizes, u32::from_ne_bytes(roomiest.count_bits));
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
            if let Some(fewer) = Brim::new(text, size, capacity, most) {
                best = Some(fewer);
            }
        }
        match &best {
            Some(brim) => Some(Self::even(text, brim)),
            None => None,
        }
    }

    const fn even(text: &Characters<'_>, &Brim { size, capacity, count, bits: all_bits }: &Brim<'_>) -> Self {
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
struct Brim<'a> {
    size: &'a Size,
    capacity: u32,
    count: usize,
    /// Those of all the parts together.
    bits: u32,
}

impl<'a> Brim<'a> {
    /// `None` if it takes more than `most` symbols.
    const fn new(text: &Characters<'_>, size: &'a Size, capacity: u32, most: usize) -> Option<Self> {
        let (mut brim, mut end) = (Self { size, capacity, count: 0, bits: 0 }, text.bytes.len());
        while end > 0 {
            if brim.count == most {
                return None;
            }
            let (start, bits) = longest_ending(text, end, size, capacity);
            (brim.count, brim.bits, end) = (brim.count + 1, brim.bits + bits, start);
        }
        Some(brim)
    }
}

/// The bits that are left for segments.
const fn capacity(size: &Size, options: &Options, headers: &Headers) -> u32 {
    size.data_bits(options.level) - headers.bits::<true>(size)
}

/// The start and the bits of the longest run of whole characters that ends at `end` and fits `budget`.
const fn longest_ending(text: &Characters<'_>, end: usize, size: &Size, budget: u32) -> (usize, u32) {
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
