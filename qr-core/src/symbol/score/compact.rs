//! The scorer of the compact encoder. It scores one masked symbol at a time, and needs little stack.

use super::narrow::rules::{self, RunEnds};
use super::penalty::{Counts, OVERLAP, Penalty};
use crate::standard::spec::SymbolSize;

const WIDTH: usize = u32::BITS as usize;

/// `rules::vertical_runs` counts a run up to this many rows after its end.
const OVERHANG: usize = 2;

/// The penalties of a QR Code that has its mask and its format information.
#[inline(never)]
pub(crate) const fn penalty(size: &SymbolSize, modules: &[u8]) -> Penalty {
    let side = size.width as usize;
    let mut scorer = Scorer { modules, stride: size.stride(), counts: Counts::ZERO, rows: [0; 6], run_ends: [0; 5] };
    let mut left = 0;
    loop {
        let (inside, counted) = rules::columns(side, left);
        let mut above = 0;
        each!(y in side + OVERHANG => {
            let (at, here) = (y * scorer.stride + left / 8, if y < side { inside } else { 0 });
            let cores = scorer.count_row(at, here, here & above, counted);
            if cores != 0 {
                scorer.count_vertical_finders(at, cores);
            }
            above = here;
        });
        if inside != u32::MAX {
            return scorer.counts.weigh(size.width);
        }
        left += WIDTH - OVERLAP;
    }
}

/// Goes down the symbol in strips that are one word wide.
struct Scorer<'a> {
    modules: &'a [u8],
    stride: usize,
    counts: Counts,
    /// The most recent rows, with the newest last. They need no reset between strips: each strip ends with
    /// `OVERHANG` light rows, and no `1011101` pattern can span two light rows.
    rows: [u32; 6],
    run_ends: RunEnds,
}

impl Scorer<'_> {
    /// Counts every match except vertical finder-like patterns, in the row of the strip that starts at byte `at`. The
    /// other arguments mark the columns that are inside the symbol, that have a module above them, and that this
    /// strip counts. Returns the columns where the `1011101` of a vertical pattern ends in this row.
    #[inline(never)]
    const fn count_row(&mut self, at: usize, inside: u32, has_above: u32, counted: u32) -> u32 {
        let row = word(self.modules, at) & inside;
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

    /// Counts the `cores` that also have four light modules above or below them. Few rows have a core, so the
    /// surrounding rows are read again rather than kept.
    #[inline(always)]
    const fn count_vertical_finders(&mut self, at: usize, cores: u32) {
        let above = self.dark_in_four_rows(at.wrapping_sub(10 * self.stride));
        let below = self.dark_in_four_rows(at + self.stride);
        self.counts.finders += ones(rules::vertical_finders(cores, above, below));
    }

    /// The columns that have a dark module in the four rows from byte `at` down. `at` may be above the symbol.
    #[inline(never)]
    const fn dark_in_four_rows(&self, at: usize) -> u32 {
        let mut dark = 0;
        each!(row in 4 => dark |= word(self.modules, at.wrapping_add(row * self.stride)));
        dark
    }
}

/// The 32 modules from byte `at` of `grid` on. Anything outside the grid is light.
///
/// It uses no helper, because every call slows const evaluation.
#[inline(never)]
const fn word(grid: &[u8], at: usize) -> u32 {
    let len = grid.len();
    if at >= len || len < 4 {
        return 0;
    }
    // Near the end of the grid, read its last four bytes and shift.
    let start = if at < len - 4 { at } else { len - 4 };
    let high = (grid[start] as u32) << 24 | (grid[start + 1] as u32) << 16;
    (high | (grid[start + 2] as u32) << 8 | grid[start + 3] as u32) << (8 * (at - start))
}

/// Counts the set bits. Small processors have no instruction for that, so `count_ones` expands to a long
/// sequence. This function is never inlined, so that the binary has only one copy of the sequence.
#[inline(never)]
const fn ones(word: u32) -> u32 {
    word.count_ones()
}
