//! The eight data mask patterns (7.8.2).

use crate::ground::tuning::FAST;

pub(crate) const COUNT: usize = 8;

/// Every pattern repeats after 12 rows, and after 6 columns.
pub(crate) const PERIOD: usize = 12;

/// `ROWS[y % PERIOD][pattern]` is the first eight modules of row `y`, the leftmost in the top bit.
static ROWS: [[u8; COUNT]; PERIOD] = {
    let mut rows = [[0; COUNT]; PERIOD];
    let mut index = 0;
    while index < PERIOD * COUNT * 8 {
        let (y, pattern, x) = (index / (COUNT * 8), index / 8 % COUNT, index % 8);
        rows[y][pattern] |= (flips(pattern, x, y) as u8) << (7 - x);
        index += 1;
    }
    rows
};

/// The first 32 modules of a row, from its first eight.
const fn repeat(start: u8) -> u32 {
    ((start >> 2) as u32 * 0x0410_4104) | (start >> 6) as u32
}

static WORDS: [[u32; COUNT]; PERIOD] = {
    let mut words = [[0; COUNT]; PERIOD];
    let mut index = 0;
    while index < PERIOD * COUNT {
        words[index / COUNT][index % COUNT] = repeat(ROWS[index / COUNT][index % COUNT]);
        index += 1;
    }
    words
};

/// The first 32 modules of row `y`.
#[inline(always)]
pub(crate) const fn row_word(pattern: usize, y: usize) -> u32 {
    if FAST { WORDS[y % PERIOD][pattern] } else { repeat(ROWS[y % PERIOD][pattern]) }
}

/// Table 10.
pub(crate) const fn flips(pattern: usize, x: usize, y: usize) -> bool {
    0 == match pattern {
        0 => (y + x) % 2,
        1 => y % 2,
        2 => x % 3,
        3 => (y + x) % 3,
        4 => (y / 2 + x / 3) % 2,
        5 => y * x % 2 + y * x % 3,
        6 => (y * x % 2 + y * x % 3) % 2,
        _ => ((y + x) % 2 + y * x % 3) % 2,
    }
}
