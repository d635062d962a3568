//! Modules as the cells of a terminal. The text is all pieces of constant strings, which `Display`
//! can pass on with no check that they are UTF-8.

use crate::types::str_buf::StrBuf;
use crate::types::tuning::FAST;
use crate::types::view::{QrView, WINDOW};

/// The characters that [`Text`](crate::render::Text) draws with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// `▀`, `▄`, `█` and the space: a column a module, and two rows a line.
    #[default]
    HalfBlocks,
    /// `##` or two spaces for each module.
    Ascii,
    /// Half blocks with ANSI colours, which scan in a terminal of any theme. A cell's background is
    /// its upper module and `▄` its lower, so the code stays whole where lines are spaced apart.
    Ansi,
}

/// By the upper module times two, plus the lower.
const HALF_BLOCKS: [&str; 4] = [" ", "▄", "▀", "█"];

/// Four half blocks, by their upper modules times 16, plus their lower ones.
static FOUR_HALF_BLOCKS: [&str; 256] = {
    static SPELLED: [StrBuf<12>; 256] = {
        let (mut table, mut index) = ([const { StrBuf::new() }; 256], 0);
        while index < 4 * 256 {
            let modules = (index / 4) >> (3 - index % 4);
            table[index / 4].text(HALF_BLOCKS[(modules >> 3 & 2) | (modules & 1)]);
            index += 1;
        }
        table
    };
    let (mut table, mut index) = ([""; 256], 0);
    while index < 256 {
        table[index] = SPELLED[index].as_str();
        index += 1;
    }
    table
};

/// By whether the colours change, and then as `HALF_BLOCKS`. Black and white are 16 and 231 of the
/// 256-colour cube, which themes leave alone, unlike the first sixteen.
const COLOURED: [[&str; 4]; 2] = [
    [" ", "▄", "▄", " "],
    ["\x1B[38;5;16;48;5;231m ", "\x1B[38;5;16;48;5;231m▄", "\x1B[38;5;231;48;5;16m▄", "\x1B[38;5;231;48;5;16m "],
];

/// Eight light modules, and eight dark ones.
const ASCII: [&str; 2] = ["                ", "################"];

/// Where the drawing has got to.
pub(super) struct Cells<'a> {
    qr: QrView<'a>,
    style: Style,
    quiet_zone: i32,
    /// All ones if light modules are ink.
    inversion: u64,
    /// The upper row of this line, and the column at which the next window starts.
    y: i32,
    x: i32,
    /// The next `left` modules of that row and the one below, in the top bits.
    upper: u64,
    lower: u64,
    left: i32,
    /// Whether the background is black, once this line has set it.
    is_on_black: Option<bool>,
}

impl<'a> Cells<'a> {
    pub const fn new(qr: QrView<'a>, style: Style, quiet_zone: u8, invert: bool) -> Self {
        let (quiet_zone, inversion) = (quiet_zone as i32, if invert { u64::MAX } else { 0 });
        let (x, y) = (-quiet_zone, -quiet_zone);
        Self { qr, style, quiet_zone, inversion, x, y, upper: 0, lower: 0, left: 0, is_on_black: None }
    }

    pub const fn next_piece(&mut self) -> Option<&[u8]> {
        if let Some(piece) = self.next_str() { Some(piece.as_bytes()) } else { None }
    }

    #[inline]
    pub const fn next_str(&mut self) -> Option<&'static str> {
        if self.left == 0 {
            let columns_left = self.qr.width() as i32 + self.quiet_zone - self.x;
            if self.y >= self.qr.height() as i32 + self.quiet_zone {
                return None;
            } else if columns_left == 0 {
                return Some(self.end_line());
            }
            self.upper = self.qr.window(self.x, self.y) ^ self.inversion;
            self.lower = self.qr.window(self.x, self.y + 1) ^ self.inversion;
            self.left = if columns_left < WINDOW { columns_left } else { WINDOW };
            self.x += self.left;
        }
        let (upper, lower) = (self.upper, self.lower);
        let cell = ((upper >> 62 & 2) | lower >> 63) as usize;
        let (piece, columns) = match self.style {
            Style::HalfBlocks if FAST && self.left >= 4 => {
                (FOUR_HALF_BLOCKS[((upper >> 56 & 0xF0) | lower >> 60) as usize], 4)
            }
            Style::HalfBlocks => (HALF_BLOCKS[cell], 1),
            Style::Ansi => {
                let is_kept = matches!(self.is_on_black, Some(was_on_black) if was_on_black == (cell >= 2));
                self.is_on_black = Some(cell >= 2);
                (COLOURED[!is_kept as usize][cell], 1)
            }
            Style::Ascii => {
                let most = if self.left < 8 { self.left } else { 8 };
                let run = (upper ^ upper << 1 | 1 << (64 - most)).leading_zeros() + 1;
                (ASCII[cell / 2].split_at(2 * run as usize).0, run as i32)
            }
        };
        (self.upper, self.lower) = (upper << columns, lower << columns);
        self.left -= columns;
        Some(piece)
    }

    const fn end_line(&mut self) -> &'static str {
        self.y += if matches!(self.style, Style::Ascii) { 1 } else { 2 };
        (self.x, self.is_on_black) = (-self.quiet_zone, None);
        if matches!(self.style, Style::Ansi) { "\x1B[0m\n" } else { "\n" }
    }
}
