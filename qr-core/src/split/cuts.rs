//! Where to cut data, so that its parts are few and even.

use crate::input::characters::Characters;
use crate::segments::search::Search;
use crate::standard::description::Size;

pub(super) const MOST_SYMBOLS: usize = 16;

/// Part `index` is `at[index]..at[index + 1]`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cuts {
    pub at: [usize; MOST_SYMBOLS + 1],
    pub count: usize,
}

impl Cuts {
    pub const fn whole(len: usize) -> Self {
        let mut at = [0; MOST_SYMBOLS + 1];
        at[1] = len;
        Self { at, count: 1 }
    }

    /// The fewest parts of at most `capacity` bits, as near to one length as they can be.
    pub const fn even(text: &Characters<'_>, size: &Size, capacity: u32) -> Option<Self> {
        let len = text.bytes.len();
        // Filling each symbol to the brim gives the least count.
        let (mut count, mut all_bits, mut end) = (0, 0, len);
        while end > 0 {
            if count == MOST_SYMBOLS {
                return None;
            }
            let (start, bits) = longest_ending(text, end, size, capacity);
            (count, all_bits, end) = (count + 1, all_bits + bits, start);
        }

        // Give each part an equal share of what is left. Where the first part then overflows, be
        // more generous; at worst that ends at the brim again.
        let mut slack = 0;
        loop {
            let mut at = [0; MOST_SYMBOLS + 1];
            at[count] = len;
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
                return Some(Self { at, count });
            }
            slack = 2 * slack + 8;
        }
    }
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
