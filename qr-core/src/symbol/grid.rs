//! Bit access to a packed matrix: rows padded to whole bytes, the leftmost module in the top bit.

pub(crate) const fn get(grid: &[u8], stride: usize, x: usize, y: usize) -> bool {
    grid[y * stride + x / 8] & (0x80 >> (x % 8)) != 0
}

/// Darkens the module if `dark`, and otherwise leaves it as it is.
pub(crate) const fn darken(grid: &mut [u8], stride: usize, x: usize, y: usize, dark: bool) {
    grid[y * stride + x / 8] |= (dark as u8) << (7 - x % 8);
}

/// The 64 modules from byte `start` on, with light ones past the end of the grid.
#[inline]
pub(crate) const fn word(grid: &[u8], start: usize) -> u64 {
    let rest = grid.split_at(start).1;
    if let Some(bytes) = rest.first_chunk() {
        return u64::from_be_bytes(*bytes);
    }
    let mut word = 0;
    let mut index = 0;
    while index < 8 {
        word = word << 8 | if index < rest.len() { rest[index] as u64 } else { 0 };
        index += 1;
    }
    word
}

/// `slice::fill`, which is not const.
pub(crate) const fn fill(bytes: &mut [u8], value: u8) {
    let len = bytes.len();
    let mut index = 0;
    while index < len {
        bytes[index] = value;
        index += 1;
    }
}
