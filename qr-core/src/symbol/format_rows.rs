//! QR Code's format information as pieces of rows, for each level and mask, ready to be drawn.

use crate::standard::layout::Layout;
use crate::standard::masks;
use crate::standard::qr_code::STANDARD;
use crate::symbol::format::STANDARD_WORDS;

/// The one row that has format information at its right end too.
pub(super) const ROW: usize = 8;

/// The rows at the bottom that have some.
pub(super) const BOTTOM: usize = 7;

const RIGHT_END: usize = ROW + BOTTOM + 1;

/// Sixteen modules under each mask, the leftmost in the top bit.
type FormatRow = [u16; masks::COUNT];

/// The left ends of the top rows, and of the bottom rows, and then the last eight modules of `ROW`.
static PIECES: [[FormatRow; RIGHT_END + 1]; 4] = {
    let mut pieces = [[[0; masks::COUNT]; RIGHT_END + 1]; 4];
    let cells = STANDARD.format.modules;
    let mut index = 0;
    while index < cells.len() * 4 * masks::COUNT {
        let (cell, level, mask) = (cells[index / 32], index / 8 % 4, index % 8);
        let (piece, x) = match (cell.x, cell.y) {
            (x @ ..0, _) => (RIGHT_END as i8, 8 + x),
            (x, y @ ..0) => (RIGHT_END as i8 + y, x),
            (x, y) => (y, x),
        };
        pieces[level][piece as usize][mask] |= ((STANDARD_WORDS[level][mask] >> cell.bit & 1) as u16) << (15 - x);
        index += 1;
    }
    pieces
};

#[inline(always)]
pub(super) const fn left_end(layout: &Layout, y: usize) -> Option<&'static FormatRow> {
    let (pieces, side) = (&PIECES[layout.level as usize], layout.size.height as usize);
    if y <= ROW {
        Some(&pieces[y])
    } else if side - BOTTOM <= y && y < side {
        Some(&pieces[RIGHT_END + y - side])
    } else {
        None
    }
}

#[inline(always)]
pub(super) const fn right_end(layout: &Layout) -> &'static FormatRow {
    &PIECES[layout.level as usize][RIGHT_END]
}

/// [`format::toggle`](super::format::toggle), a row at a time.
pub(super) const fn toggle(layout: &Layout, mask: u8, modules: &mut [u8]) {
    let (pieces, side, stride) = (&PIECES[layout.level as usize], layout.size.width as usize, layout.size.stride());
    let mut piece = 0;
    while piece <= RIGHT_END {
        let (y, x) = match piece {
            ..=ROW => (piece, 0),
            RIGHT_END => (ROW, side - 8),
            _ => (side + piece - RIGHT_END, 0),
        };
        let (at, cells) = (y * stride + x / 8, pieces[piece][mask as usize] >> (x % 8));
        modules[at] ^= (cells >> 8) as u8;
        modules[at + 1] ^= cells as u8;
        piece += 1;
    }
}
