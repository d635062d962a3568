//! The eight mask patterns (7.8.2). A mask inverts some of the data modules, to break up shapes that
//! would confuse a reader.

pub(crate) const COUNT: usize = 8;

/// Every pattern repeats after 12 rows, and after 6 columns.
pub(crate) const PERIOD: usize = 12;

/// Whether `pattern` inverts the module in column `x` of row `y` (Table 10).
const fn flips(pattern: usize, x: usize, y: usize) -> bool {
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

/// The first 32 modules of row `y` of a mask pattern, with the leftmost in the top bit. A set bit means "invert".
#[inline(always)]
pub(crate) const fn row_word(pattern: usize, y: usize) -> u32 {
    static FIRST_SIX: [[u8; COUNT]; PERIOD] = {
        let mut rows = [[0; COUNT]; PERIOD];
        let mut index = 0;
        while index < PERIOD * COUNT * 6 {
            let (y, pattern, x) = (index / (COUNT * 6), index / 6 % COUNT, index % 6);
            rows[y][pattern] |= (flips(pattern, x, y) as u8) << (5 - x);
            index += 1;
        }
        rows
    };
    let six = FIRST_SIX[y % PERIOD][pattern % COUNT] as u32;
    // The multiplication repeats the six bits five times, which fills the top 30 bits. `six >> 4` fills the last two.
    (six * 0x0410_4104) | six >> 4
}

/// The first 24 modules of column `x` of a mask pattern, with the topmost in the top bit.
pub(crate) const fn column_word(pattern: usize, x: usize) -> u32 {
    static FIRST_TWELVE: [[u16; COUNT]; 6] = {
        let mut columns = [[0; COUNT]; 6];
        let mut index = 0;
        while index < 6 * COUNT * PERIOD {
            let (x, pattern, y) = (index / (COUNT * PERIOD), index / PERIOD % COUNT, index % PERIOD);
            columns[x][pattern] |= (flips(pattern, x, y) as u16) << (11 - y);
            index += 1;
        }
        columns
    };
    // The multiplication puts two copies of the twelve bits side by side, in the top 24 bits.
    FIRST_TWELVE[x % 6][pattern % COUNT] as u32 * 0x0010_0100
}
