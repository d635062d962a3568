//! The small way to the penalties: one finished symbol at a time, with a few words of stack.

use super::narrow::rules::{self, FINDER_ROWS};
use super::penalty::{Counts, Penalty, REACH};
use crate::standard::description::Size;

const WIDTH: usize = u32::BITS as usize;

/// Upright finder patterns are found this many rows after their end.
const OVERHANG: usize = 4;

/// The penalties of a QR Code that has its mask and its format information.
#[inline(never)]
pub(crate) const fn penalty(size: &Size, modules: &[u8]) -> Penalty {
    let (side, stride) = (size.width as usize, size.stride());
    let mut counts = Counts::ZERO;
    // The light rows after one strip are those before the next.
    let (mut rows, mut run_ends) = ([0; FINDER_ROWS], [0; 5]);
    let (mut left, mut after_overlap) = (0, u32::MAX);
    loop {
        let is_last = side - left < WIDTH;
        let inside = if is_last { !(u32::MAX >> (side - left)) } else { u32::MAX };
        // Each column counts in one strip: the one that sees both its sides.
        let counted = after_overlap & if is_last { inside } else { u32::MAX << REACH };
        let mut above = 0;
        each!(y in side + OVERHANG => {
            let here = if y < side { inside } else { 0 };
            let row = word(modules, y * stride + left / 8, here) & here;
            let [_, a, b, c, d, e, f, g, h, i, j, k, l, m, last] = rows;
            rows = [a, b, c, d, e, f, g, h, i, j, k, l, m, last, row];
            let (like_right, like_above) = (rules::like_right(row, here << 1), !(row ^ last) & here & above);
            counts.runs += ones(rules::runs_across(like_right) & counted);
            counts.runs += ones(rules::runs_down(&mut run_ends, like_above) & counted);
            counts.blocks += ones(rules::blocks(like_right, like_above) & counted);
            counts.finders += ones(rules::finders_across(row) & counted) + ones(rules::finders_down(&rows) & counted);
            counts.dark += ones(row & counted);
            above = here;
        });
        if is_last {
            return counts.weigh(size.width);
        }
        (left, after_overlap) = (left + WIDTH - 2 * REACH, u32::MAX >> REACH);
    }
}

/// The modules from byte `at` of `grid` on, as far as the bytes that `inside` touches.
#[inline(always)]
const fn word(grid: &[u8], at: usize, inside: u32) -> u32 {
    let mut word = 0;
    let mut index = 0;
    while index < 4 && inside << (8 * index) != 0 {
        word |= (grid[at + index] as u32) << (24 - 8 * index);
        index += 1;
    }
    word
}

/// One copy of a popcount, which small processors lack.
#[inline(never)]
const fn ones(word: u32) -> u32 {
    word.count_ones()
}
