//! The scorer of the compact encoder. It scores one masked symbol at a time, and needs little stack.

use super::narrow::rules::{self, RunEnds};
use super::penalty::{Counts, Penalty, REACH};
use crate::standard::spec::SymbolSize;

const WIDTH: usize = u32::BITS as usize;

/// `rules::vertical_runs` counts a run up to this many rows after its end.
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
    /// The most recent rows, with the newest last. They need no reset between strips: each strip ends with
    /// `OVERHANG` light rows, and no `1011101` pattern can span two light rows.
    rows: [u32; 6],
    run_ends: RunEnds,
}

impl Scorer {
    /// Counts the matches of the penalty rules in the strip that starts at column `left`. Returns whether
    /// another strip follows.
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

    /// Counts every match except vertical finder-like patterns. Returns the columns where the `1011101` of
    /// such a pattern ends in `row`.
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

/// `cores` marks the columns where a vertical `1011101` ends in the row at byte `at`. This returns those that
/// also have four light modules above or below the pattern. Few rows have such a pattern, so the surrounding
/// rows are read again from `grid` rather than kept in `Scorer`.
#[inline(always)]
const fn vertical_finders(grid: &[u8], at: usize, stride: usize, cores: u32) -> u32 {
    let (mut above, mut below) = (0, 0);
    each!(step in 4 => {
        above |= word(grid, at.wrapping_sub((7 + step) * stride));
        below |= word(grid, at + (1 + step) * stride);
    });
    rules::vertical_finders(cores, above, below)
}

/// Counts the set bits. Small processors have no instruction for that, so `count_ones` expands to a long
/// sequence. This function is never inlined, so that the binary has only one copy of the sequence.
#[inline(never)]
pub(crate) const fn ones(word: u32) -> u32 {
    word.count_ones()
}
