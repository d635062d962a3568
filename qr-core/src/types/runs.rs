//! The dark modules of a symbol as runs. They are found 64 modules at a time, or one at a time where code size
//! matters more than speed (see `tuning.rs`).
//!
//! The width of a symbol is always odd, so every packed row ends in at least one light bit of padding. All
//! rows can therefore be read as one string of bits, and no run continues from one row into the next.

use core::iter::FusedIterator;

use super::grid;
use super::tuning::FAST;

/// An unbroken horizontal line of dark modules, with a light module or the edge at each end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Run {
    /// The column of the first module, without the quiet zone.
    pub x: usize,
    /// The row, without the quiet zone.
    pub y: usize,
    /// The number of modules.
    pub len: usize,
}

/// The iterator of [`Qr::runs`](crate::Qr::runs).
#[derive(Clone, Debug)]
#[must_use]
pub struct Runs<'a> {
    modules: &'a [u8],
    /// The number of bits of `modules` that have been read.
    read: usize,
    /// The last bit that was read.
    last: bool,
    /// One bit for each of the last 64 modules that were read. It is set where a run starts or ends, and
    /// cleared once that edge has been used. The leftmost module is the lowest bit, because the lowest set
    /// bit is the quickest to find and clear.
    edges: u64,
    /// The current row, the index of its first bit, and the number of bits in any row.
    y: usize,
    row_start: usize,
    row_bits: usize,
}

impl<'a> Runs<'a> {
    /// The runs in `rows`, which are packed rows of `stride` bytes. The first of them is row `y`.
    pub(super) const fn new(rows: &'a [u8], stride: usize, y: usize) -> Self {
        Self { modules: rows, read: 0, last: false, edges: 0, y, row_start: 0, row_bits: 8 * stride }
    }

    /// Like `Iterator::next`, which const code cannot call.
    #[inline(always)]
    pub(crate) const fn next_run(&mut self) -> Option<Run> {
        let Some(start) = self.next_edge() else { return None };
        let Some(end) = self.next_edge() else { return None };
        while start - self.row_start >= self.row_bits {
            self.row_start += self.row_bits;
            self.y += 1;
        }
        Some(Run { x: start - self.row_start, y: self.y, len: end - start })
    }

    /// The index of the next bit that differs from the bit before it.
    #[inline(always)]
    const fn next_edge(&mut self) -> Option<usize> {
        if !FAST {
            return self.read_to_edge();
        }
        if self.edges == 0 && (self.read / 8 >= self.modules.len() || !self.read_edges()) {
            return None;
        }
        let edge = self.read - 64 + self.edges.trailing_zeros() as usize;
        self.edges &= self.edges - 1;
        Some(edge)
    }

    #[inline(always)]
    const fn read_to_edge(&mut self) -> Option<usize> {
        while self.read / 8 < self.modules.len() {
            let is_dark = self.modules[self.read / 8] & 0x80 >> (self.read % 8) != 0;
            if is_dark != self.last {
                self.last = is_dark;
                return Some(self.read);
            }
            self.read += 1;
        }
        None
    }

    /// Reads modules until `edges` has a set bit. Returns `false` if the modules run out first.
    // One call usually finds many runs, so calls are rare. Not inlining it keeps the callers' loops simple
    // enough to optimise well.
    #[inline(never)]
    const fn read_edges(&mut self) -> bool {
        while self.edges == 0 && self.read / 8 < self.modules.len() {
            let word = grid::word(self.modules, self.read / 8).reverse_bits();
            self.edges = word ^ (word << 1 | self.last as u64);
            self.last = word >> 63 == 1;
            self.read += 64;
        }
        self.edges != 0
    }
}

impl Iterator for Runs<'_> {
    type Item = Run;

    #[inline]
    fn next(&mut self) -> Option<Run> {
        self.next_run()
    }
}

impl FusedIterator for Runs<'_> {}
