//! Bit access to a packed matrix: rows padded to whole bytes, the leftmost module in the top bit.

pub(crate) const fn get(grid: &[u8], stride: usize, x: usize, y: usize) -> bool {
    grid[y * stride + x / 8] & (0x80 >> (x % 8)) != 0
}

/// Darkens the module if `dark`, and otherwise leaves it as it is.
pub(crate) const fn darken(grid: &mut [u8], stride: usize, x: usize, y: usize, dark: bool) {
    grid[y * stride + x / 8] |= (dark as u8) << (7 - x % 8);
}

/// The 32 modules from column `x` of the row that starts at byte `row`. Past the grid, all is light.
#[inline]
pub(crate) const fn word(grid: &[u8], row: usize, x: usize) -> u32 {
    let (first, last_start) = (row + x / 8, grid.len() - 5);
    // Near the end, read from earlier on and shift further.
    let start = if first < last_start { first } else { last_start };
    let four = (grid[start] as u32) << 24
        | (grid[start + 1] as u32) << 16
        | (grid[start + 2] as u32) << 8
        | grid[start + 3] as u32;
    let five = (four as u64) << 8 | grid[start + 4] as u64;
    (five << (8 * (first - start) + x % 8) >> 8) as u32
}

/// `slice::fill`, which is not const.
pub(crate) const fn fill<T: Copy>(items: &mut [T], value: T) {
    let len = items.len();
    let mut index = 0;
    while index < len {
        items[index] = value;
        index += 1;
    }
}

/// The 64 modules from byte `start`. Past the grid, all is light.
#[inline]
pub(crate) const fn long_word(grid: &[u8], start: usize) -> u64 {
    let rest = grid.split_at(start).1;
    if let [a, b, c, d, e, f, g, h, ..] = *rest {
        return u64::from_be_bytes([a, b, c, d, e, f, g, h]);
    }
    let (mut word, mut index) = (0, 0);
    while index < rest.len() {
        word |= (rest[index] as u64) << (56 - 8 * index);
        index += 1;
    }
    word
}
