//! The format information as pieces of rows, for the fast encoder. Those of QR Code are precomputed.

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
    let mask = mask as usize % masks::COUNT;
    // Except in `ROW`, the only module of a left end is in column 8, which is the first of the row's second byte.
    let mut piece = 0;
    while piece < RIGHT_END {
        let y = if piece <= ROW { piece } else { side + piece - RIGHT_END };
        modules[y * stride + 1] ^= pieces[piece][mask] as u8;
        piece += 1;
    }
    modules[ROW * stride] ^= (pieces[ROW][mask] >> 8) as u8;
    let [high, low] = (pieces[RIGHT_END][mask] >> (side % 8)).to_be_bytes();
    modules[(ROW + 1) * stride - 2] ^= high;
    modules[(ROW + 1) * stride - 1] ^= low;
}

/// Does the same as [`format::toggle`] in Micro QR. The low eight bits run down column 8, and the rest are the first
/// byte of row 8.
pub(super) const fn toggle_micro(layout: &Layout, mask: u8, modules: &mut [u8]) {
    let ([left_end, column], stride) = ((format::word(layout, mask) as u16).to_be_bytes(), layout.size.stride());
    modules[ROW * stride] ^= left_end;
    let mut y = 1;
    while y <= ROW {
        modules[y * stride + 1] ^= column << (ROW - y) & 0x80;
        y += 1;
    }
}
