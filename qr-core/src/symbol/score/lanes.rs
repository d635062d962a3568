//! Scores one strip of the symbol under all eight masks at once, four rows at a time.
//!
//! Values are kept in arrays with one element, or "lane", for each mask, so that the compiler can vectorise
//! the loops over the masks. A group of four rows is called a batch.

use super::Word;
use super::bit_counter::{BATCH, BitCounter, CLEAR, Lanes};
use super::rules;
use crate::standard::layout::Layout;
use crate::standard::masks::{self, PERIOD};
use crate::symbol::format_rows;
use crate::symbol::score::penalty::Counts;
use crate::types::grid;

pub(crate) const WIDTH: usize = Word::BITS as usize;

/// The first word of each row of each mask pattern.
static MASKS: [Rows; PERIOD / BATCH] = {
    let mut words = [LIGHT; PERIOD / BATCH];
    each!(y in PERIOD => each!(mask in masks::COUNT => {
        // Every pattern repeats after 6 columns, and so also after 30. Copies shifted by 30 and 60 therefore
        // extend the 32 bits of `row_word` to 64.
        let start = (masks::row_word(mask, y) as u64) << 32;
        words[y / BATCH].0[y % BATCH][mask] = ((start | start >> 30 | start >> 60) >> (64 - WIDTH)) as Word
    }));
    words
};

/// A batch of rows under each mask. SSE2 reads them faster when they are aligned.
#[repr(align(16))]
struct Rows([Lanes; BATCH]);

const LIGHT: Rows = Rows([CLEAR; BATCH]);

/// The matches of the rules so far, under each mask.
#[repr(C, align(16))]
struct Matches {
    run_ends: [Lanes; 5],
    runs: BitCounter,
    blocks: BitCounter,
    horizontal_finders: BitCounter,
    dark: BitCounter,
    vertical_finders: Lanes,
}

/// Adds the matches in the strip that starts at column `left` to `counts`. `left` is a multiple of 24,
/// so the strip starts at a whole byte, and at the start of every mask's period. Dark modules are counted only
/// with `DARK`.
#[inline(never)]
pub(crate) const fn count<const DARK: bool>(
    layout: &Layout,
    modules: &[u8],
    reserved: &[u8],
    left: usize,
    counts: &mut [Counts; masks::COUNT],
) {
    let (side, stride) = (layout.size.width as usize, layout.size.stride());
    let (inside, counted) = rules::columns(side, left);
    // A vertical finder-like pattern with its light margins is 15 rows tall, so it can span five batches.
    let mut history = [LIGHT; 5];
    let [a, b, c, d, newest] = &mut history;
    let (mut a, mut b, mut c, mut d, mut newest) = (a, b, c, d, newest);
    let (mut matches, mut top) = (Matches::NONE, 0);
    while top < side {
        // `side` is always one more than a multiple of four, so the last batch has one row of the symbol, and three
        // light rows below it. `rules::vertical_runs` needs two such rows to finish counting.
        let (is_last, has_above) = (top + 1 == side, if top > 0 { inside } else { 0 });
        let (mut unmasked, mut maskable) = ([0; BATCH], [0; BATCH]);
        each!(index in BATCH => if !is_last || index == 0 {
            let at = (top + index) * stride + left / 8;
            (unmasked[index], maskable[index]) = (word(modules, at) & inside, !word(reserved, at) & inside);
        });
        newest.draw(&unmasked, &maskable, &MASKS[top % PERIOD / BATCH]);
        if top <= format_rows::ROW || top + BATCH + format_rows::BOTTOM > side {
            newest.draw_format(layout, left, top);
        }
        if DARK {
            matches.count_dark(newest, counted);
        }
        if is_last {
            matches.count_horizontal_finders::<1>(newest, counted);
            matches.count_runs_and_blocks::<1>(d, newest, inside, has_above, counted);
        } else {
            matches.count_horizontal_finders::<BATCH>(newest, counted);
            matches.count_runs_and_blocks::<BATCH>(d, newest, inside, has_above, counted);
        }
        // No vertical pattern and its lower margin fit in the first two batches.
        if top >= 2 * BATCH {
            matches.count_vertical_finders(a, b, c, d, newest, counted);
        }
        (a, b, c, d, newest) = (b, c, d, newest, a);
        top += BATCH;
    }
    matches.count_vertical_finders(a, b, c, d, &LIGHT, counted);
    matches.add_to::<DARK>(counts, counted);
}

impl Rows {
    /// Sets each lane to the `unmasked` rows with that lane's mask applied.
    #[inline(never)]
    const fn draw(&mut self, unmasked: &[Word; BATCH], maskable: &[Word; BATCH], Rows(patterns): &Rows) {
        each!(index in BATCH => each!(lane in masks::COUNT => {
            self.0[index][lane] = unmasked[index] ^ (patterns[index][lane] & maskable[index]);
        }));
    }

    /// Adds each mask's format information to the batch that starts at column `left` of row `top`.
    #[inline(never)]
    const fn draw_format(&mut self, layout: &Layout, left: usize, top: usize) {
        const TOP: usize = WIDTH - u16::BITS as usize;
        each!(index in BATCH => if left == 0 && let Some(bits) = format_rows::left_end(layout, top + index) {
            each!(lane in masks::COUNT => self.0[index][lane] |= (bits[lane] as Word) << TOP);
        });
        let right_end = layout.size.width as usize - 8 - left;
        if top == format_rows::ROW && right_end < WIDTH {
            let bits = format_rows::right_end(layout);
            each!(lane in masks::COUNT => self.0[0][lane] |= (bits[lane] as Word) << TOP >> right_end);
        }
    }

    #[inline(always)]
    const fn lane(&self, lane: usize) -> [Word; BATCH] {
        [self.0[0][lane], self.0[1][lane], self.0[2][lane], self.0[3][lane]]
    }
}

/// Each method is a loop over the masks. They are separate so that each loop's values fit in registers. `ROWS` is
/// the number of the batch's rows that are inside the symbol.
impl Matches {
    const NONE: Self = Self {
        run_ends: [CLEAR; 5],
        runs: BitCounter::ZERO,
        blocks: BitCounter::ZERO,
        horizontal_finders: BitCounter::ZERO,
        dark: BitCounter::ZERO,
        vertical_finders: CLEAR,
    };

    #[inline(never)]
    const fn count_dark(&mut self, rows: &Rows, counted: Word) {
        each!(lane in masks::COUNT => self.dark.add(lane, rows.lane(lane), counted));
    }

    #[inline(never)]
    const fn count_horizontal_finders<const ROWS: usize>(&mut self, rows: &Rows, counted: Word) {
        each!(lane in masks::COUNT => {
            let (rows, mut finders) = (rows.lane(lane), [0; BATCH]);
            each!(index in ROWS => finders[index] = rules::horizontal_finders(rows[index]));
            self.horizontal_finders.add(lane, finders, counted);
        });
    }

    #[inline(never)]
    const fn count_runs_and_blocks<const ROWS: usize>(
        &mut self,
        Rows(earlier): &Rows,
        rows: &Rows,
        inside: Word,
        has_above: Word,
        counted: Word,
    ) {
        each!(lane in masks::COUNT => {
            let (rows, mut above, ends) = (rows.lane(lane), earlier[BATCH - 1][lane], &mut self.run_ends);
            let mut run_ends = [ends[0][lane], ends[1][lane], ends[2][lane], ends[3][lane], ends[4][lane]];
            let (mut horizontal, mut vertical, mut blocks) = ([0; BATCH], [0; BATCH], [0; BATCH]);
            each!(index in BATCH => {
                let (mut same_as_right, mut same_as_above) = (0, 0);
                if index < ROWS {
                    same_as_right = rules::same_as_right(rows[index], inside << 1);
                    same_as_above = !(rows[index] ^ above) & if index == 0 { has_above } else { inside };
                }
                horizontal[index] = rules::horizontal_runs(same_as_right);
                vertical[index] = rules::vertical_runs(&mut run_ends, same_as_above);
                blocks[index] = rules::blocks(same_as_right, same_as_above);
                above = rows[index];
            });
            [ends[0][lane], ends[1][lane], ends[2][lane], ends[3][lane], ends[4][lane]] = run_ends;
            self.runs.add(lane, horizontal, counted);
            self.runs.add(lane, vertical, counted);
            self.blocks.add(lane, blocks, counted);
        });
    }

    /// Counts vertical finder-like patterns. A pattern can be judged only once the four rows below it are
    /// known, so this counts those for which the last of these rows is in the `newest` batch.
    #[inline(never)]
    const fn count_vertical_finders(&mut self, a: &Rows, b: &Rows, c: &Rows, d: &Rows, newest: &Rows, counted: Word) {
        each!(lane in masks::COUNT => {
            let rows = [a.lane(lane), b.lane(lane), c.lane(lane), d.lane(lane), newest.lane(lane)];
            let (mut rows, mut finders) = (rows.as_flattened(), 0);
            each!(index in BATCH => {
                let [_, _, up1, up2, up3, up4, a, b, c, d, e, f, g, down1, down2, down3, down4, ..] = *rows else { break };
                let cores = rules::vertical_cores([a, b, c, d, e, f, g]);
                finders |= rules::vertical_finders(cores, up1 | up2 | up3 | up4, down1 | down2 | down3 | down4);
                if let [_, later @ ..] = rows { rows = later }
            });
            self.vertical_finders[lane] += (finders & counted).count_ones() as Word;
        });
    }

    #[inline(never)]
    #[allow(clippy::unnecessary_cast, reason = "only one of the words is a `u32`")]
    const fn add_to<const DARK: bool>(&self, counts: &mut [Counts; masks::COUNT], counted: Word) {
        let mut totals = [CLEAR; 4];
        each!(lane in masks::COUNT => {
            totals[0][lane] = self.runs.total(lane, counted);
            totals[1][lane] = self.blocks.total(lane, counted);
            totals[2][lane] = self.horizontal_finders.total(lane, counted) + self.vertical_finders[lane];
            totals[3][lane] = if DARK { self.dark.total(lane, counted) } else { 0 };
        });
        let [runs, blocks, finders, dark] = &totals;
        each!(lane in masks::COUNT => {
            counts[lane].runs += runs[lane] as u32;
            counts[lane].blocks += blocks[lane] as u32;
            counts[lane].finders += finders[lane] as u32;
            counts[lane].dark += dark[lane] as u32;
        });
    }
}

#[inline(always)]
const fn word(grid: &[u8], at: usize) -> Word {
    (grid::word(grid, at) >> (64 - WIDTH)) as Word
}
