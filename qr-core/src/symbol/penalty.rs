//! Mask penalties (7.8.3.1): the symbol under each mask, fed to the rules in strips.
//!
//! A strip is one word wide and as tall as the symbol. No rule looks further than seven modules to
//! either side, so strips that overlap by 14 columns never have to exchange bits.

use super::format;
use super::lanes::{CLEAR, LANES, Lanes};
use super::rules::{ABOVE, BELOW, Counts, Rules, Strip};
use crate::ground::grid;
use crate::ground::tuning::FAST;
use crate::standard::layout::Layout;
use crate::standard::masks;
use crate::standard::patterns::resolve;
use crate::standard::qr_code::STANDARD;

const STRIP_WIDTH: usize = u32::BITS as usize;
const REACH: usize = 7;

/// Columns from one strip to the next. It is a multiple of 6, so every mask looks alike in each.
const STRIP_STEP: usize = STRIP_WIDTH - 2 * REACH;

/// Rows of a strip that are masked at a time: a whole number of batches, and enough that
/// the second slice does not see the format information in row 8.
const SLICE: usize = if FAST { 48 } else { 24 };

/// The widening of an upright run reaches this many rows past the symbol.
const OVERHANG: usize = 2;

/// A slice of a strip under each mask, with the rows around it. Outside the symbol, all is light.
#[cfg_attr(target_arch = "x86_64", repr(align(16)))]
struct Rows([Lanes; ABOVE + SLICE + BELOW]);

/// The four penalties of one mask, as the standard weighs them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Penalty {
    /// N1: `n - 2` for each run of `n` modules of one colour, from five up.
    pub runs: u32,
    /// N2: 3 for each block of 2 by 2 modules of one colour.
    pub blocks: u32,
    /// N3: 40 for each `1011101` with four light modules before or after it.
    pub finders: u32,
    /// N4: 10 for each whole 5% by which the dark share is off 50%.
    pub balance: u32,
}

impl Penalty {
    /// The sum of the four. The mask with the lowest is chosen.
    pub const fn total(&self) -> u32 {
        self.runs.saturating_add(self.blocks).saturating_add(self.finders).saturating_add(self.balance)
    }
}

/// A QR Code before masking, with blank format cells.
pub(crate) struct Candidates<'a> {
    pub layout: &'a Layout,
    pub modules: &'a [u8],
    pub reserved: &'a [u8],
}

impl Candidates<'_> {
    /// The mask with the lowest penalty, and the lowest number on a tie.
    #[inline(never)]
    pub const fn best(&self) -> u8 {
        let (mut best, mut lowest) = (0, u32::MAX);
        let mut first = 0;
        while first < masks::COUNT {
            let penalties = self.penalties(first);
            let mut lane = 0;
            while lane < LANES {
                if penalties[lane].total() < lowest {
                    (best, lowest) = (first + lane, penalties[lane].total());
                }
                lane += 1;
            }
            first += LANES;
        }
        best as u8
    }

    pub const fn penalty(&self, mask: usize) -> Penalty {
        self.penalties(mask / LANES * LANES)[mask % LANES]
    }

    /// The penalties of the masks from `first` on, one to a lane.
    #[inline(always)]
    const fn penalties(&self, first: usize) -> [Penalty; LANES] {
        let counts = self.count(first);
        let (runs, blocks) = (counts.runs.totals(), counts.blocks.totals());
        let (finders, dark) = (counts.finders.totals(), counts.dark.totals());
        let modules = self.layout.size.width as u32 * self.layout.size.width as u32;
        let mut penalties = [Penalty { runs: 0, blocks: 0, finders: 0, balance: 0 }; LANES];
        each_lane!(lane => penalties[lane] = Penalty {
            runs: runs[lane],
            blocks: 3 * blocks[lane],
            finders: 40 * finders[lane],
            balance: 10 * ((20 * dark[lane]).abs_diff(10 * modules) / modules),
        });
        penalties
    }

    #[inline(always)]
    const fn count(&self, first: usize) -> Counts {
        let side = self.layout.size.width as usize;
        let (mut counts, mut rules) = (Counts::ZERO, Rules::NEW);
        let mut rows = Rows([CLEAR; ABOVE + SLICE + BELOW]);
        let mut left = 0;
        loop {
            let is_last = side - left < STRIP_WIDTH;
            let inside = if is_last { !(u32::MAX >> (side - left)) } else { u32::MAX };
            // Each column counts in one strip: the one that sees both its sides.
            let after_overlap = if left == 0 { u32::MAX } else { u32::MAX >> REACH };
            let counted = after_overlap & if is_last { inside } else { u32::MAX << REACH };

            let mut y = 0;
            while y < side + OVERHANG {
                self.mask_slice(first, (left, y), inside, &mut rows);
                let len = if y + SLICE < side + OVERHANG { SLICE } else { side + OVERHANG - y };
                rules.apply(&rows.0, len, Strip { inside, counted, top: y, height: side }, &mut counts);
                y += SLICE;
            }
            if is_last {
                return counts;
            }
            left += STRIP_STEP;
        }
    }

    /// Fills `rows` with the slice whose top left module is (`left`, `top`).
    #[inline(always)]
    const fn mask_slice(&self, first: usize, (left, top): (usize, usize), inside: u32, Rows(rows): &mut Rows) {
        let (side, stride) = (self.layout.size.width as usize, self.layout.size.stride());
        // Rows further below the symbol than the rules look may keep what they hold.
        let needed = ABOVE + side + BELOW - top;
        let mut index = 0;
        while index < rows.len() && index < needed {
            // Above the symbol this wraps, and so is outside it too.
            let y = (top + index).wrapping_sub(ABOVE);
            if y < side {
                let unmasked = grid::word(self.modules, y * stride, left) & inside;
                let maskable = !grid::word(self.reserved, y * stride, left) & inside;
                each_lane!(lane => rows[index][lane] = unmasked ^ (masks::row_word(first + lane, y) & maskable));
            } else {
                rows[index] = CLEAR;
            }
            index += 1;
        }

        // Format information lies only in the first strip, and at the top right.
        let is_inner = left > 0 && (top > 0 || side - left > STRIP_WIDTH + 8);
        let formats = &format::STANDARD_WORDS[self.layout.level as usize];
        let mut cells = if is_inner { &[] } else { STANDARD.format.cells };
        while let [cell, rest @ ..] = cells {
            let column = resolve(cell.x, side).wrapping_sub(left);
            let index = (resolve(cell.y, side) + ABOVE).wrapping_sub(top);
            if column < STRIP_WIDTH && index < rows.len() {
                each_lane!(lane => rows[index][lane] |= (formats[first + lane] >> cell.bit << 31) >> column);
            }
            cells = rest;
        }
    }
}
