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

/// The number of recent batches that are kept. A vertical finder-like pattern with its light margins is 15
/// rows tall, so it can span five batches.
const HISTORY: usize = 5;

/// The facts about a batch of rows that do not depend on the mask.
struct Batch {
    unmasked: [Word; BATCH],
    maskable: [Word; BATCH],
    /// The modules that have a right neighbour in the symbol, and those that have one above.
    has_right: [Word; BATCH],
    has_above: [Word; BATCH],
}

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
/// so the strip starts at a whole byte, and at the start of every mask's period.
#[inline(never)]
pub(crate) const fn count(
    layout: &Layout,
    modules: &[u8],
    reserved: &[u8],
    left: usize,
    counts: &mut [Counts; masks::COUNT],
) {
    let (side, stride) = (layout.size.width as usize, layout.size.stride());
    let (inside, counted) = rules::columns(side, left);

    let (mut matches, mut history, mut formats) = (Matches::NONE, [LIGHT; HISTORY], LIGHT);
    let mut batch = Batch { unmasked: [0; BATCH], maskable: [0; BATCH], has_right: [0; BATCH], has_above: [0; BATCH] };
    let (mut top, mut above) = (0, 0);
    // `side` is always one more than a multiple of four, so the last batch ends with three light rows below
    // the symbol. `rules::vertical_runs` needs two such rows to finish counting.
    while top < side {
        each!(index in BATCH => {
            let y = top + index;
            let (at, here) = if y < side { (y * stride + left / 8, inside) } else { (0, 0) };
            batch.unmasked[index] = word(modules, at) & here;
            batch.maskable[index] = !word(reserved, at) & here;
            (batch.has_right[index], batch.has_above[index], above) = (here << 1, here & above, here);
        });
        // Only the top and bottom rows have format information. `formats` is also updated for the first batch
        // after the top rows, which resets it to zero for the middle rows.
        if top <= format_rows::ROW + BATCH || top + BATCH + format_rows::BOTTOM > side {
            each!(index in BATCH => formats.0[index] = format(layout, left, top + index));
        }
        let newest = top / BATCH % HISTORY;
        batch.mask(&MASKS[top % PERIOD / BATCH], &formats, &mut history[newest]);
        matches.finders_and_dark(&history[newest], counted);
        matches.runs_and_blocks(&history[(newest + HISTORY - 1) % HISTORY], &history[newest], &batch, counted);
        matches.count_vertical_finders(&history, newest, counted);
        top += BATCH;
    }
    history[top / BATCH % HISTORY] = LIGHT;
    matches.count_vertical_finders(&history, top / BATCH % HISTORY, counted);
    matches.add_to(counts, counted);
}

impl Batch {
    #[inline(never)]
    const fn mask(&self, Rows(flipped): &Rows, Rows(formats): &Rows, Rows(rows): &mut Rows) {
        each!(index in BATCH => each!(lane in masks::COUNT => {
            rows[index][lane] = self.unmasked[index] ^ (flipped[index][lane] & self.maskable[index]) | formats[index][lane]
        }));
    }
}

impl Rows {
    #[inline(always)]
    const fn lane(&self, lane: usize) -> [Word; BATCH] {
        [self.0[0][lane], self.0[1][lane], self.0[2][lane], self.0[3][lane]]
    }
}

/// Each method is a loop over the masks. They are separate so that each loop's values fit in registers.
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
    const fn finders_and_dark(&mut self, rows: &Rows, counted: Word) {
        each!(lane in masks::COUNT => {
            let (rows, mut finders) = (rows.lane(lane), [0; BATCH]);
            each!(index in BATCH => finders[index] = rules::horizontal_finders(rows[index]));
            self.horizontal_finders.add(lane, finders, counted);
            self.dark.add(lane, rows, counted);
        });
    }

    #[inline(never)]
    const fn runs_and_blocks(&mut self, Rows(earlier): &Rows, rows: &Rows, batch: &Batch, counted: Word) {
        each!(lane in masks::COUNT => {
            let (rows, mut above, ends) = (rows.lane(lane), earlier[BATCH - 1][lane], &mut self.run_ends);
            let mut run_ends = [ends[0][lane], ends[1][lane], ends[2][lane], ends[3][lane], ends[4][lane]];
            let (mut horizontal, mut vertical, mut blocks) = ([0; BATCH], [0; BATCH], [0; BATCH]);
            each!(index in BATCH => {
                let same_as_right = rules::same_as_right(rows[index], batch.has_right[index]);
                let same_as_above = !(rows[index] ^ above) & batch.has_above[index];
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
    const fn count_vertical_finders(&mut self, history: &[Rows; HISTORY], newest: usize, counted: Word) {
        let mut in_order = [&history[newest]; HISTORY];
        each!(age in HISTORY => in_order[age] = &history[(newest + 1 + age) % HISTORY]);
        let [a, b, c, d, e] = in_order;
        each!(lane in masks::COUNT => {
            let rows = [a.lane(lane), b.lane(lane), c.lane(lane), d.lane(lane), e.lane(lane)];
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
    const fn add_to(&self, counts: &mut [Counts; masks::COUNT], counted: Word) {
        let mut totals = [CLEAR; 4];
        each!(lane in masks::COUNT => {
            totals[0][lane] = self.runs.total(lane, counted);
            totals[1][lane] = self.blocks.total(lane, counted);
            totals[2][lane] = self.horizontal_finders.total(lane, counted) + self.vertical_finders[lane];
            totals[3][lane] = self.dark.total(lane, counted);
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

/// Each mask's format information in the part of row `y` that starts at column `left`.
#[inline(always)]
const fn format(layout: &Layout, left: usize, y: usize) -> Lanes {
    const TOP: usize = WIDTH - u16::BITS as usize;
    let (side, mut row) = (layout.size.width as usize, CLEAR);
    if left == 0
        && let Some(bits) = format_rows::left_end(layout, y)
    {
        each!(lane in masks::COUNT => row[lane] = (bits[lane] as Word) << TOP);
    }
    if y == format_rows::ROW && side - 8 - left < WIDTH {
        let bits = format_rows::right_end(layout);
        each!(lane in masks::COUNT => row[lane] |= (bits[lane] as Word) << TOP >> (side - 8 - left));
    }
    row
}

#[inline(always)]
const fn word(grid: &[u8], at: usize) -> Word {
    (grid::word(grid, at) >> (64 - WIDTH)) as Word
}
