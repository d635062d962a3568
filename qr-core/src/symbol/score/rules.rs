//! The four penalty rules (7.8.3.1), written as bitwise operations that test a whole word of modules at once.
//!
//! The leftmost module is the top bit, so `row << 1` holds each module's right neighbour and
//! `row >> 1` its left. In the pictures, `^` marks the bits that a match sets.
//!
//! Anything outside the symbol is light. The results can be wrong in the last three bits of a word. That does
//! no harm, because those columns are either outside the symbol or counted in the next strip.

use super::Word;
use crate::symbol::score::penalty::OVERLAP;

/// No rule looks more than this many modules to the left of the bit that it sets, or to the right.
const REACH_LEFT: usize = 10;
const REACH_RIGHT: usize = OVERLAP - REACH_LEFT;

/// Two bit masks for the strip that starts at column `left`: the columns that are inside the symbol, and
/// those whose matches are counted. Strips overlap, and a column in an overlap is counted only once: in the
/// strip that also contains the columns that the rules look at on each side of it.
#[inline(always)]
pub(crate) const fn columns(side: usize, left: usize) -> (Word, Word) {
    let after_overlap = if left == 0 { Word::MAX } else { Word::MAX >> REACH_LEFT };
    if side - left < Word::BITS as usize {
        let inside = !(Word::MAX >> (side - left));
        (inside, after_overlap & inside)
    } else {
        (Word::MAX, after_overlap & Word::MAX << REACH_RIGHT)
    }
}

/// The modules of `row` with the same colour as their right neighbour. `has_right` marks those that have one.
#[inline(always)]
pub(crate) const fn same_as_right(row: Word, has_right: Word) -> Word {
    !(row ^ (row << 1)) & has_right
}

/// N1, horizontal. A run of n modules of one colour has a penalty of n - 2, if n is at least five. This sets
/// one bit for each group of five neighbouring modules in the run, which gives n - 4 bits, and then the two
/// bits to the right of those. The number of set bits is then the penalty.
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

/// The state that `vertical_runs` keeps between rows. The first four words mark the columns where the run
/// that reaches the previous row is at least two, three, four and five modules long. The fifth word is the
/// value that the fourth had one row earlier.
pub(crate) type RunEnds = [Word; 5];

/// N1, vertical, for the next row. As in `horizontal_runs`, each run sets two extra bits, here in the two
/// rows after its end. The caller must therefore continue for two rows below the symbol.
#[inline(always)]
pub(crate) const fn vertical_runs(ends: &mut RunEnds, same_as_above: Word) -> Word {
    let [two, three, four, five, earlier_five] = *ends;
    *ends = [same_as_above, same_as_above & two, same_as_above & three, same_as_above & four, five];
    same_as_above & four | five | earlier_five
}

/// N2: blocks of 2 by 2 modules of one colour.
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

/// N3, horizontal: the sequence `1011101`, called a "core" here, which a reader could mistake for a finder pattern. It
/// counts if the four modules on its left or the four on its right (the dots in the picture) are all light.
///
/// ```text
/// . . . . 1 0 1 1 1 0 1 . . . .
///                     ^
/// ```
#[inline(always)]
pub(crate) const fn horizontal_finders(row: Word) -> Word {
    let dark_light_dark = row & !(row >> 1) & (row >> 2);
    let cores = (dark_light_dark >> 4) & (row >> 3) & dark_light_dark;
    let dark_in_four = row | (row >> 1) | (row >> 2) | (row >> 3);
    cores & !((dark_in_four >> 7) & (dark_in_four << 4))
}

/// N3, vertical: the columns where seven rows form a core. Two cores in a column start at least four
/// rows apart, so the results for four successive rows can share one word.
#[inline(always)]
pub(crate) const fn vertical_cores([a, b, c, d, e, f, g]: [Word; 7]) -> Word {
    (a & !b & c) & d & (e & !f & g)
}

/// Keeps the `cores` that have no dark module in the four rows above, or none in the four rows below.
#[inline(always)]
pub(crate) const fn vertical_finders(cores: Word, dark_above: Word, dark_below: Word) -> Word {
    cores & !(dark_above & dark_below)
}
