//! The four penalty rules (7.8.3.1), as logic on a word of modules at a time.
//!
//! The leftmost module is the top bit, so `row << 1` holds each module's right neighbour and
//! `row >> 1` its left. In the pictures, `^` marks the bits that a match sets.
//!
//! Outside the symbol all is light. The last three bits of a word are outside it, or count in another.

use super::Word;
use crate::symbol::score::penalty::REACH;

/// The columns of the strip from `left` that are inside the symbol, and those that count in it. Each
/// column counts in one strip: the one that sees both its sides.
#[inline(always)]
pub(crate) const fn columns(side: usize, left: usize) -> (Word, Word) {
    let after_overlap = if left == 0 { Word::MAX } else { Word::MAX >> REACH };
    if side - left < Word::BITS as usize {
        let inside = !(Word::MAX >> (side - left));
        (inside, after_overlap & inside)
    } else {
        (Word::MAX, after_overlap & Word::MAX << REACH)
    }
}

/// The modules of `row` that are like their right neighbour. `paired` is those that have one.
#[inline(always)]
pub(crate) const fn same_as_right(row: Word, has_right: Word) -> Word {
    !(row ^ (row << 1)) & has_right
}

/// N1, across. Five fit a run of n in n - 4 places. Widened by two, those are n - 2.
///
/// ```text
/// a a a a a a a
///     ^ ^ ^ ^ ^
/// ```
#[inline(always)]
pub(crate) const fn horizontal_runs(same_as_right: Word) -> Word {
    let three = same_as_right & (same_as_right >> 1);
    let five = three & (three << 2);
    five | (five >> 1) | (five >> 2)
}

/// Where the last row ended an upright run of at least two, three, four and five, and where the
/// row before it ended one of five.
pub(crate) type RunEnds = [Word; 5];

/// N1, upright, from the modules of the next row that are like the one above. The widening reaches
/// two rows past the symbol.
#[inline(always)]
pub(crate) const fn vertical_runs(ends: &mut RunEnds, same_as_above: Word) -> Word {
    let [two, three, four, five, earlier_five] = *ends;
    *ends = [same_as_above, same_as_above & two, same_as_above & three, same_as_above & four, five];
    same_as_above & four | five | earlier_five
}

/// N2.
///
/// ```text
/// a a
/// a a
/// ^
/// ```
#[inline(always)]
pub(crate) const fn blocks(same_as_right: Word, same_as_above: Word) -> Word {
    same_as_right & same_as_above & (same_as_above << 1)
}

/// N3, across. It counts unless there is a dark module among the dots on both sides.
///
/// ```text
/// . . . . 1 0 1 1 1 0 1 . . . .
///               ^
/// ```
#[inline(always)]
pub(crate) const fn horizontal_finders(row: Word) -> Word {
    let dark_light_dark = row & !(row >> 1) & (row >> 2);
    let cores = (dark_light_dark >> 1) & row & (dark_light_dark << 3);
    let dark_in_two = row | (row >> 1);
    let dark_in_four = dark_in_two | (dark_in_two >> 2);
    cores & !((dark_in_four >> 4) & (dark_in_four << 7))
}

/// N3, upright: where seven rows make the pattern. No column has two that start within four rows.
#[inline(always)]
pub(crate) const fn vertical_cores([a, b, c, d, e, f, g]: [Word; 7]) -> Word {
    (a & !b & c) & d & (e & !f & g)
}

/// Those of the `cores` that count, from the dark modules among the four above and the four below.
#[inline(always)]
pub(crate) const fn vertical_finders(cores: Word, dark_above: Word, dark_below: Word) -> Word {
    cores & !(dark_above & dark_below)
}
