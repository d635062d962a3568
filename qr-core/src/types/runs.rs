//! The dark modules of a symbol as runs, found 64 modules at a time.
//!
//! Every width is odd, so every packed row ends in a light bit of padding. The matrix can therefore
//! be read as one string of bits, in which no run crosses from a row to the next.

use core::iter::FusedIterator;

use super::grid;

/// Dark modules side by side in one row, with none dark before or after them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// Of the last 64 bits read, those that differ from the one before and are not yet in a run.
    /// The first is the lowest, which is the quickest to clear.
    edges: u64,
    y: usize,
    row_start: usize,
    row_bits: usize,
}

impl<'a> Runs<'a> {
    /// The runs in `rows`, which are packed rows of `stride` bytes. The first of them is row `y`.
    pub(super) const fn new(rows: &'a [u8], stride: usize, y: usize) -> Self {
        Self { modules: rows, read: 0, last: 0, edges: 0, y, row_start: 0, row_bits: 8 * stride }
    }

    /// `Iterator::next`, which is not const.
    #[inline]
    pub(crate) const fn next_run(&mut self) -> Option<Run> {
        let (Some(start), Some(end)) = (self.next_edge(), self.next_edge()) else { return None };
        while start - self.row_start >= self.row_bits {
            self.row_start += self.row_bits;
            self.y += 1;
        }
        Some(Run { x: start - self.row_start, y: self.y, len: end - start })
    }

    #[inline]
    const fn next_edge(&mut self) -> Option<usize> {
        while self.edges == 0 {
            if self.read / 8 >= self.modules.len() {
                return None;
            }
            let word = grid::word(self.modules, self.read / 8).reverse_bits();
            self.edges = word ^ (word << 1 | self.last);
            self.last = word >> 63;
            self.read += 64;
        }
        let edge = self.read - 64 + self.edges.trailing_zeros() as usize;
        self.edges &= self.edges - 1;
        Some(edge)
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
