//! The four penalty rules (7.8.3.1), as logic on a word of modules at a time.
//!
//! The leftmost module is the top bit, so `row << 1` holds each module's right neighbour and
//! `row >> 1` its left. In the pictures, `^` marks the bits that a match sets.
//!
//! Outside the symbol all is light. The last three bits of a word are outside it, or count in another.

use super::Word;

/// The modules of `row` that are like their right neighbour. `paired` is those that have one.
#[inline(always)]
pub(crate) const fn like_right(row: Word, paired: Word) -> Word {
    !(row ^ (row << 1)) & paired
}

/// N1, across. Five fit a run of n in n - 4 places. Widened by two, those are n - 2.
///
/// ```text
/// a a a a a a a
///     ^ ^ ^ ^ ^
/// ```
#[inline(always)]
pub(crate) const fn runs_across(like_right: Word) -> Word {
    let three = like_right & (like_right >> 1);
    let five = three & (three << 2);
    five | (five >> 1) | (five >> 2)
}

/// Where the last row ended an upright run of at least two, three, four and five, and where the
/// row before it ended one of five.
pub(crate) type RunEnds = [Word; 5];

/// N1, upright, from the modules of the next row that are like the one above. The widening reaches
/// two rows past the symbol.
#[inline(always)]
pub(crate) const fn runs_down(ends: &mut RunEnds, like_above: Word) -> Word {
    let [two, three, four, five, earlier_five] = *ends;
    *ends = [like_above, like_above & two, like_above & three, like_above & four, five];
    like_above & four | five | earlier_five
}

/// N2.
///
/// ```text
/// a a
/// a a
/// ^
/// ```
#[inline(always)]
pub(crate) const fn blocks(like_right: Word, like_above: Word) -> Word {
    like_right & like_above & (like_above << 1)
}

/// N3, across. It counts unless there is a dark module among the dots on both sides.
///
/// ```text
/// . . . . 1 0 1 1 1 0 1 . . . .
///               ^
/// ```
#[inline(always)]
pub(crate) const fn finders_across(row: Word) -> Word {
    let dark_light_dark = row & !(row >> 1) & (row >> 2);
    let cores = (dark_light_dark >> 1) & row & (dark_light_dark << 3);
    let dark_in_two = row | (row >> 1);
    let dark_in_four = dark_in_two | (dark_in_two >> 2);
    cores & !((dark_in_four >> 4) & (dark_in_four << 7))
}

/// The rows that an upright finder pattern and its sides take.
pub(crate) const FINDER_ROWS: usize = 15;

/// N3, upright, in the first of `rows`. No column has two matches that start within four rows.
#[inline(always)]
pub(crate) const fn finders_down(rows: &[Word]) -> Word {
    let &[up1, up2, up3, up4, core1, core2, core3, core4, core5, core6, core7, down1, down2, down3, down4, ..] = rows
    else {
        return 0;
    };
    let cores = (core1 & !core2 & core3) & core4 & (core5 & !core6 & core7);
    cores & !((up1 | up2 | up3 | up4) & (down1 | down2 | down3 | down4))
}
