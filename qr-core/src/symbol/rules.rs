//! The four penalty rules (7.8.3.1), as logic on 32 modules at a time.
//!
//! The leftmost module is the top bit, so `row << 1` holds each module's right neighbour and
//! `row >> 1` its left. In the pictures, `^` marks the bits that a match sets.

use super::lanes::{BATCH, CLEAR, Lanes, Tally};

/// The rows above and below one row that its rules look at: a finder-like pattern that ends in
/// it, and four more on each side.
pub(super) const ABOVE: usize = 10;
pub(super) const BELOW: usize = 4;

/// What the rules have found so far, unweighted.
#[cfg_attr(target_arch = "x86_64", repr(C, align(16)))]
pub(super) struct Counts {
    pub runs: Tally,
    pub blocks: Tally,
    pub finders: Tally,
    pub dark: Tally,
}

impl Counts {
    pub const ZERO: Self = Self { runs: Tally::ZERO, blocks: Tally::ZERO, finders: Tally::ZERO, dark: Tally::ZERO };
}

/// The rules at work on one strip, from its top row down.
#[cfg_attr(target_arch = "x86_64", repr(C, align(16)))]
pub(super) struct Rules {
    /// The matches in each row of the current batch.
    runs_across: [Lanes; BATCH],
    runs_down: [Lanes; BATCH],
    blocks: [Lanes; BATCH],
    finders_across: [Lanes; BATCH],
    finders_down: [Lanes; BATCH],
    dark: [Lanes; BATCH],
    /// Where the last row ended an upright run of at least two, three, four and five, and where
    /// the row before it ended one of five.
    run_ends: [Lanes; 5],
}

/// Where some rows lie in the symbol.
#[derive(Clone, Copy)]
pub(super) struct Strip {
    /// The columns that belong to the symbol.
    pub inside: u32,
    /// The columns that count in this strip, and not in a neighbouring one.
    pub counted: u32,
    /// The number of the first row, and the rows that the symbol has.
    pub top: usize,
    pub height: usize,
}

impl Rules {
    pub const NEW: Self = {
        let none = [CLEAR; BATCH];
        Self {
            runs_across: none,
            runs_down: none,
            blocks: none,
            finders_across: none,
            finders_down: none,
            dark: none,
            run_ends: [CLEAR; 5],
        }
    };

    /// Counts the matches in `len` rows, rounded up to whole batches. `rows` starts `ABOVE` before them.
    #[inline(always)]
    pub const fn apply(&mut self, mut rows: &[Lanes], len: usize, strip: Strip, counts: &mut Counts) {
        let mut y = strip.top;
        while y < strip.top + len {
            let mut index = 0;
            while index < BATCH
                && let [_, lower @ ..] = rows
            {
                let counted = if y < strip.height { strip.counted } else { 0 };
                self.find(index, rows, strip.inside, counted, if y > 0 { counted } else { 0 });
                (rows, index, y) = (lower, index + 1, y + 1);
            }
            counts.runs.add(&self.runs_across);
            counts.runs.add(&self.runs_down);
            counts.blocks.add(&self.blocks);
            counts.finders.add(&self.finders_across);
            counts.finders.add(&self.finders_down);
            counts.dark.add(&self.dark);
        }
    }

    /// Finds the matches in row `ABOVE` of `rows`, as row `index` of the batch. `stacked` is the
    /// counted columns, if the row above is in the symbol too.
    #[inline(always)]
    const fn find(&mut self, index: usize, rows: &[Lanes], inside: u32, counted: u32, stacked: u32) {
        let [up1, up2, up3, up4, core1, core2, core3, core4, core5, core6, core7, down1, down2, down3, down4, ..] =
            rows
        else {
            panic!("a row comes with those above and below it")
        };
        each_lane!(lane => {
            let row = core7[lane];
            let unlike_right = row ^ (row << 1);
            let like_right = !unlike_right & (inside << 1);
            let unlike_above = row ^ core6[lane];
            let like_above = !unlike_above & stacked;

            // N1. Five fit a run of n in n - 4 places. Widened by two, those are n - 2.
            //   a a a a a a a
            //     ^ ^ ^ ^ ^
            let three_across = like_right & (like_right >> 1);
            let five_across = (three_across << 1) & (three_across >> 1);
            self.runs_across[index][lane] = (five_across | (five_across << 1) | (five_across >> 1)) & counted;

            let [two, three, four, five, earlier_five] = &mut self.run_ends;
            let five_down = like_above & four[lane];
            self.runs_down[index][lane] = five_down | five[lane] | earlier_five[lane];
            (two[lane], three[lane], four[lane]) = (like_above, like_above & two[lane], like_above & three[lane]);
            (five[lane], earlier_five[lane]) = (five_down, five[lane]);

            // N2.
            //   a a
            //   a a
            //   ^
            self.blocks[index][lane] = like_right & like_above & !(unlike_above << 1);

            // N3. It counts unless there is a dark module among the dots on both sides.
            //   . . . . 1 0 1 1 1 0 1 . . . .
            //                 ^
            let alone = unlike_right & (unlike_right >> 1);
            let cores_across = row & three_across & (alone << 2) & (alone >> 2);
            let dark_in_two = row | (row >> 1);
            let dark_left = (dark_in_two >> 4) | (dark_in_two >> 6);
            let dark_right = (dark_in_two << 5) | (dark_in_two << 7);
            self.finders_across[index][lane] = cores_across & !(dark_left & dark_right) & counted;

            let cores_down = core1[lane] & !core2[lane] & core3[lane] & core4[lane] & core5[lane] & !core6[lane] & row;
            let dark_above = up1[lane] | up2[lane] | up3[lane] | up4[lane];
            let dark_below = down1[lane] | down2[lane] | down3[lane] | down4[lane];
            self.finders_down[index][lane] = cores_down & !(dark_above & dark_below) & counted;

            // N4.
            self.dark[index][lane] = row & counted;
        });
    }
}
