//! The dark modules of a symbol as runs, found 64 modules at a time.
//!
//! The width of a symbol is always odd, so every packed row ends in at least one light bit of padding. All
//! rows can therefore be read as one string of bits, and no run continues from one row into the next.

use core::iter::FusedIterator;

use super::grid;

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
    last: u64,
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
        Self { modules: rows, read: 0, last: 0, edges: 0, y, row_start: 0, row_bits: 8 * stride }
    }

    /// Like `Iterator::next`, which const code cannot call.
    #[inline(always)]
    pub(crate) const fn next_run(&mut self) -> Option<Run> {
        if self.edges == 0 && (self.read / 8 >= self.modules.len() || !self.read_edges()) {
            return None;
        }
        let start = self.read - 64 + self.edges.trailing_zeros() as usize;
        self.edges &= self.edges - 1;
        if self.edges == 0 && !self.read_edges() {
            return None;
        }
        let end = self.read - 64 + self.edges.trailing_zeros() as usize;
        self.edges &= self.edges - 1;
        while start - self.row_start >= self.row_bits {
            self.row_start += self.row_bits;
            self.y += 1;
        }
        Some(Run { x: start - self.row_start, y: self.y, len: end - start })
    }

    /// Reads modules until `edges` has a set bit. Returns `false` if the modules run out first.
    // One call usually finds many runs, so calls are rare. Not inlining it keeps the callers' loops simple
    // enough to optimise well.
    #[inline(never)]
    const fn read_edges(&mut self) -> bool {
        while self.edges == 0 && self.read / 8 < self.modules.len() {
            let word = grid::word(self.modules, self.read / 8).reverse_bits();
            self.edges = word ^ (word << 1 | self.last);
            self.last = word >> 63;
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
