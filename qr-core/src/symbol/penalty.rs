//! Mask penalties (7.8.3.1), scored on 64 modules at a time.
//!
//! The symbol is cut into upright strips, one word wide. In a word the leftmost module is the top
//! bit, so `row << 1` holds each module's right neighbour and `row >> 1` its left. No rule looks
//! further than seven modules, so strips overlap by a byte on each side and never exchange bits.

use super::{format, grid, mask};
use crate::family::resolve;
use crate::layout::Layout;

/// Masks scored side by side. Eight make each loop over them a vector loop; one keeps a
/// microcontroller's stack small.
const LANES: usize = if cfg!(target_pointer_width = "64") { 8 } else { 1 };

/// Columns from one strip to the next: a whole number of bytes, and of mask periods.
const STRIP_STEP: usize = 48;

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
        self.runs + self.blocks + self.finders + self.balance
    }
}

pub(crate) const fn lowest(layout: &Layout, modules: &[u8], reserved: &[u8]) -> u8 {
    let (mut best, mut best_total) = (0, u32::MAX);
    let mut first = 0;
    while first < 8 {
        let penalties = score::<LANES>(layout, first, modules, reserved);
        let mut lane = 0;
        while lane < LANES {
            if penalties[lane].total() < best_total {
                (best, best_total) = (first + lane, penalties[lane].total());
            }
            lane += 1;
        }
        first += LANES;
    }
    best as u8
}

/// The penalties of the `N` masks from `first` on, for an unmasked symbol with blank format cells.
pub(crate) const fn score<const N: usize>(
    layout: &Layout,
    first: usize,
    modules: &[u8],
    reserved: &[u8],
) -> [Penalty; N] {
    let (side, stride) = (layout.size.width as usize, layout.size.stride());
    let mut formats = [0; N];
    let mut lane = 0;
    while lane < N {
        formats[lane] = format::words(layout, (first + lane) as u8);
        lane += 1;
    }

    let mut counts = Counts::<N>::ZERO;
    let mut left = 0;
    loop {
        let is_last = side - left < 64;
        let inside = if is_last { !(u64::MAX >> (side - left)) } else { u64::MAX };
        let counted = inside
            & if left > 0 { u64::MAX >> 8 } else { u64::MAX }
            & if is_last { u64::MAX } else { !0xFF };
        let mut strip = Strip::<N>::new(inside, counted);
        let mut cells = layout.family.format.cells;
        let mut y = 0;
        while y < side {
            let start = y * stride + left / 8;
            let unmasked = grid::word(modules, start) & inside;
            let maskable = !grid::word(reserved, start) & inside;
            let flips = &mask::ROWS[y % mask::PERIOD];
            let mut row = [0; N];
            let mut lane = 0;
            while lane < N {
                row[lane] = unmasked ^ flips[first + lane] & maskable;
                lane += 1;
            }
            while let [cell, rest @ ..] = cells
                && resolve(cell.y, side) == y
            {
                let x = resolve(cell.x, side);
                let mut lane = 0;
                while lane < N && x >= left && x < left + 64 {
                    row[lane] |= (formats[lane] >> cell.bit & 1) << (63 - (x - left));
                    lane += 1;
                }
                cells = rest;
            }
            strip.push(y, row, &mut counts);
            y += 1;
        }
        strip.finish(side, &mut counts);
        if is_last {
            return counts.weigh((side * side) as u32);
        }
        left += STRIP_STEP;
    }
}

struct Counts<const N: usize> {
    runs: [u64; N],
    blocks: [u64; N],
    finders: [u64; N],
    dark: [u64; N],
}

impl<const N: usize> Counts<N> {
    const ZERO: Self = Self { runs: [0; N], blocks: [0; N], finders: [0; N], dark: [0; N] };

    const fn weigh(&self, modules: u32) -> [Penalty; N] {
        let mut penalties = [Penalty { runs: 0, blocks: 0, finders: 0, balance: 0 }; N];
        let mut lane = 0;
        while lane < N {
            penalties[lane] = Penalty {
                runs: self.runs[lane] as u32,
                blocks: 3 * self.blocks[lane] as u32,
                finders: 40 * self.finders[lane] as u32,
                balance: 10 * ((20 * self.dark[lane] as u32).abs_diff(10 * modules) / modules),
            };
            lane += 1;
        }
        penalties
    }
}

struct Strip<const N: usize> {
    inside: u64,
    counted: u64,
    rows: [[u64; N]; 16],
    same: [[u64; N]; 8],
}

impl<const N: usize> Strip<N> {
    const fn new(inside: u64, counted: u64) -> Self {
        Self { inside, counted, rows: [[0; N]; 16], same: [[0; N]; 8] }
    }

    #[inline(always)]
    const fn push(&mut self, y: usize, rows: [u64; N], counts: &mut Counts<N>) {
        let counted = self.counted;
        let pairs = self.inside << 1;
        let valid = if y > 0 { counted } else { 0 };
        let above = self.rows[(y + 15) % 16];
        let mut same_down = [0; N];
        let mut lane = 0;
        while lane < N {
            let row = rows[lane];
            let change = row ^ row << 1;
            let same = !change & pairs;
            let three = same & same >> 1;
            let five = three << 1 & three >> 1;
            let lone = change & change >> 1;
            let core = row & three & lone << 2 & lone >> 2;
            let two = row | row >> 1;
            let four = two | two >> 2;
            let finders = core & !(four >> 4 & four << 7);
            let down = !(row ^ above[lane]);
            same_down[lane] = down & valid;
            counts.runs[lane] += ((five | five << 1 | five >> 1) & counted).count_ones() as u64;
            counts.blocks[lane] += (same & down << 1 & same_down[lane]).count_ones() as u64;
            counts.finders[lane] += (finders & counted).count_ones() as u64;
            counts.dark[lane] += (row & counted).count_ones() as u64;
            lane += 1;
        }
        self.down(y, rows, same_down, counts);
    }

    #[inline(always)]
    const fn down(&mut self, y: usize, rows: [u64; N], same: [u64; N], counts: &mut Counts<N>) {
        self.rows[y % 16] = rows;
        self.same[y % 8] = same;
        let mut lane = 0;
        while lane < N {
            macro_rules! r {
                ($k:expr) => {
                    self.rows[(y + 16 - $k) % 16][lane]
                };
            }
            macro_rules! s {
                ($k:expr) => {
                    self.same[(y + 8 - $k) % 8][lane]
                };
            }
            let core = r!(4) & !r!(5) & r!(6) & r!(7) & r!(8) & !r!(9) & r!(10);
            let blocked = (r!(0) | r!(1) | r!(2) | r!(3)) & (r!(11) | r!(12) | r!(13) | r!(14));
            let runs = s!(2) & s!(3) & (s!(1) & (s!(0) | s!(4)) | s!(4) & s!(5));
            counts.finders[lane] += (core & !blocked & self.counted).count_ones() as u64;
            counts.runs[lane] += runs.count_ones() as u64;
            lane += 1;
        }
    }

    #[inline(always)]
    const fn finish(&mut self, side: usize, counts: &mut Counts<N>) {
        let mut y = side;
        while y < side + 4 {
            self.down(y, [0; N], [0; N], counts);
            y += 1;
        }
    }
}
