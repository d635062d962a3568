//! QR Code's format information for each level and mask, precomputed as pieces of rows for the fast encoder.

use crate::standard::layout::Layout;
use crate::standard::masks;
use crate::standard::qr_code::STANDARD;
use crate::symbol::format;

/// The only row that has format information at both ends.
pub(super) const ROW: usize = 8;

/// The number of rows at the bottom that have format information.
pub(super) const BOTTOM: usize = 7;

/// The index, in a level's entry of `PIECES`, of the piece at the right end of `ROW`.
const RIGHT_END: usize = ROW + BOTTOM + 1;

/// One piece: the format bits in sixteen neighbouring modules of a row, with the leftmost module in the top
/// bit. The format information includes the mask number, so there is a value for each mask.
type FormatRow = [u16; masks::COUNT];

/// The pieces for each level, in this order: the left ends of rows 0 to `ROW`, the left ends of the last
/// `BOTTOM` rows, and the right end of `ROW`.
static PIECES: [[FormatRow; RIGHT_END + 1]; 4] = {
    let mut pieces = [[[0; masks::COUNT]; RIGHT_END + 1]; 4];
    let modules = STANDARD.format.modules;
    let mut index = 0;
    while index < modules.len() * 4 * masks::COUNT {
        let (module, level, mask) = (modules[index / 32], index / 8 % 4, index % 8);
        let (piece, x) = match (module.x, module.y) {
            (x @ ..0, _) => (RIGHT_END as i8, 8 + x),
            (x, y @ ..0) => (RIGHT_END as i8 + y, x),
            (x, y) => (y, x),
        };
        let word = format::encode(&STANDARD.format, STANDARD.format.level_codes[level] + mask as u8);
        pieces[level][piece as usize][mask] |= ((word >> module.bit & 1) as u16) << (15 - x);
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

/// Does the same as [`format::toggle`], a row at a time.
pub(super) const fn toggle(layout: &Layout, mask: u8, modules: &mut [u8]) {
    let (pieces, side, stride) = (&PIECES[layout.level as usize], layout.size.width as usize, layout.size.stride());
    let mut piece = 0;
    while piece <= RIGHT_END {
        let (y, x) = match piece {
            ..=ROW => (piece, 0),
            RIGHT_END => (ROW, side - 8),
            _ => (side + piece - RIGHT_END, 0),
        };
        let (at, bits) = (y * stride + x / 8, pieces[piece][mask as usize] >> (x % 8));
        modules[at] ^= (bits >> 8) as u8;
        modules[at + 1] ^= bits as u8;
        piece += 1;
    }
}
