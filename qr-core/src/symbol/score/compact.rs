//! The small way to the penalties: one finished symbol at a time, with a few words of stack.

use super::narrow::rules::{self, RunEnds};
use super::penalty::{Counts, Penalty, REACH};
use crate::standard::spec::SymbolSize;

const WIDTH: usize = u32::BITS as usize;

/// The widening of an upright run reaches this many rows past the symbol.
const OVERHANG: usize = 2;

/// The penalties of a QR Code that has its mask and its format information.
#[inline(never)]
pub(crate) const fn penalty(size: &SymbolSize, modules: &[u8]) -> Penalty {
    let (side, stride) = (size.width as usize, size.stride());
    let mut scorer = Scorer { counts: Counts::ZERO, rows: [0; 6], run_ends: [0; 5] };
    let mut left = 0;
    while scorer.count_strip(modules, side, stride, left) {
        left += WIDTH - 2 * REACH;
    }
    scorer.counts.weigh(size.width)
}

struct Scorer {
    counts: Counts,
    /// The last rows, the newest last. The light ones after a strip keep it apart from the next.
    rows: [u32; 6],
    run_ends: RunEnds,
}

impl Scorer {
    /// Counts the matches in the strip that starts at column `left`, and says whether another follows.
    #[inline(always)]
    const fn count_strip(&mut self, modules: &[u8], side: usize, stride: usize, left: usize) -> bool {
        let (inside, counted) = rules::columns(side, left);
        each!(y in side + OVERHANG => {
            let (at, here) = (y * stride + left / 8, if y < side { inside } else { 0 });
            let cores = self.count_row(word(modules, at) & here, here, if y > 0 { here } else { 0 }, counted);
            if cores != 0 {
                self.counts.finders += ones(vertical_finders(modules, at, stride, cores));
            }
        });
        inside == u32::MAX
    }

    /// Counts all but upright finder patterns, and returns the cores of those that end in `row`.
    #[inline(always)]
    const fn count_row(&mut self, row: u32, inside: u32, has_above: u32, counted: u32) -> u32 {
        let (same_as_right, same_as_above) =
            (rules::same_as_right(row, inside << 1), !(row ^ self.rows[5]) & has_above);
        self.counts.runs += ones(rules::horizontal_runs(same_as_right) & counted);
        self.counts.runs += ones(rules::vertical_runs(&mut self.run_ends, same_as_above) & counted);
        self.counts.blocks += ones(rules::blocks(same_as_right, same_as_above) & counted);
        self.counts.dark += ones(row & counted);
        let finders = rules::horizontal_finders(row) & counted;
        if finders != 0 {
            self.counts.finders += ones(finders);
        }
        let [a, b, c, d, e, f] = self.rows;
        self.rows = [b, c, d, e, f, row];
        rules::vertical_cores([a, b, c, d, e, f, row]) & counted
    }
}

/// The 32 modules from byte `at` of `grid` on. Before and after the grid, all is light.
///
/// It calls nothing, since each call counts against the limit of const evaluation.
#[inline(never)]
const fn word(grid: &[u8], at: usize) -> u32 {
    let len = grid.len();
    if at >= len {
        return 0;
    }
    // Near the end, read from earlier on and shift.
    let start = if at < len - 4 { at } else { len - 4 };
    let high = (grid[start] as u32) << 24 | (grid[start + 1] as u32) << 16;
    (high | (grid[start + 2] as u32) << 8 | grid[start + 3] as u32) << (8 * (at - start))
}

/// Those of the `cores` that count, which end in the row at byte `at`. Few rows have any, so their
/// sides are read again and not kept.
#[inline(always)]
const fn vertical_finders(grid: &[u8], at: usize, stride: usize, cores: u32) -> u32 {
    let (mut above, mut below) = (0, 0);
    each!(step in 4 => {
        above |= word(grid, at.wrapping_sub((7 + step) * stride));
        below |= word(grid, at + (1 + step) * stride);
    });
    rules::vertical_finders(cores, above, below)
}

/// One copy of a popcount, which small processors lack.
#[inline(never)]
const fn ones(word: u32) -> u32 {
    word.count_ones()
}
