//! Turns modules into the character cells of one line of text.
//!
//! Every piece of the line is a constant string, so `Display` can pass it on without checking that it is UTF-8.

use crate::types::str_buf::StrBuf;
use crate::types::tuning::FAST;
use crate::types::view::{QrView, WINDOW};

/// The characters that [`Text`](crate::render::Text) draws with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Style {
    /// `▀`, `▄`, `█` and the space. Each character shows two modules, one above the other.
    #[default]
    HalfBlocks,
    /// `##` or two spaces for each module.
    Ascii,
    /// Half blocks with explicit ANSI colours, so that the code scans whatever the terminal's colour theme is. A cell's
    /// background shows its upper module and `▄` its lower one, so gaps between lines do not cut through the code.
    Ansi,
}

/// Indexed by two bits: the upper module, then the lower one.
const HALF_BLOCKS: [&str; 4] = [" ", "▄", "▀", "█"];

/// Four half blocks at once. Indexed by eight bits: the four upper modules, then the four lower ones.
static FOUR_HALF_BLOCKS: [&str; 256] = {
    static STRINGS: [StrBuf<12>; 256] = {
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
        table[index] = STRINGS[index].as_str();
        index += 1;
    }
    table
};

/// The first index is 1 if the cell needs an escape sequence to change the colours. The second index is the same as for
/// `HALF_BLOCKS`. Black and white are colours 16 and 231 of the 256-colour palette, because terminal themes redefine
/// only colours 0 to 15.
const ANSI: [[&str; 4]; 2] = [
    [" ", "▄", "▄", " "],
    ["\x1B[38;5;16;48;5;231m ", "\x1B[38;5;16;48;5;231m▄", "\x1B[38;5;231;48;5;16m▄", "\x1B[38;5;231;48;5;16m "],
];
const ANSI_RESET: &str = "\x1B[0m";

/// Eight light modules, and eight dark ones.
const ASCII: [&str; 2] = ["                ", "################"];

/// The options of a `Text` renderer.
#[derive(Clone, Copy, Debug)]
pub(super) struct TextOptions {
    pub style: Style,
    pub quiet_zone: u8,
    pub scale: u16,
    pub invert: bool,
}

/// Yields the pieces of one line, from the left.
pub(super) struct Cells<'a> {
    qr: QrView<'a>,
    options: TextOptions,
    /// The rows of modules in the upper and the lower half of the line.
    rows: [i32; 2],
    /// The first column that has not been read into `upper` and `lower` yet.
    x: i32,
    /// The next `buffered` modules of both rows, in the top bits. A 1 is drawn in the foreground colour.
    upper: u64,
    lower: u64,
    buffered: i32,
    /// How many times the next module has been drawn already. It is drawn `scale` times in all.
    repeats: u16,
    /// Whether the background is black. It is `None` before the line's first colour escape, and after the colours are
    /// reset.
    is_on_black: Option<bool>,
}

impl<'a> Cells<'a> {
    pub const fn new(qr: QrView<'a>, options: TextOptions, rows: [i32; 2]) -> Self {
        let x = -(options.quiet_zone as i32);
        Self { qr, options, rows, x, upper: 0, lower: 0, buffered: 0, repeats: 0, is_on_black: None }
    }

    #[inline(always)]
    pub const fn next(&mut self) -> Option<&'static str> {
        if self.buffered == 0 && !self.refill() {
            return if self.is_on_black.take().is_some() { Some(ANSI_RESET) } else { None };
        }
        let (upper, lower, is_scaled) = (self.upper, self.lower, self.options.scale > 1);
        let cell = ((upper >> 62 & 2) | lower >> 63) as usize;
        let (piece, modules) = match self.options.style {
            Style::HalfBlocks if FAST && self.buffered >= 4 && !is_scaled => {
                (FOUR_HALF_BLOCKS[((upper >> 56 & 0xF0) | lower >> 60) as usize], 4)
            }
            Style::HalfBlocks => (HALF_BLOCKS[cell], 1),
            Style::Ansi => {
                let keeps_colors = matches!(self.is_on_black, Some(was_on_black) if was_on_black == (cell >= 2));
                self.is_on_black = Some(cell >= 2);
                (ANSI[!keeps_colors as usize][cell], 1)
            }
            Style::Ascii => {
                // Take a run of up to eight equal modules at once.
                let max_run = if self.buffered < 8 { self.buffered } else { 8 };
                let run = (upper ^ upper << 1 | 1 << (64 - max_run)).leading_zeros() + 1;
                (ASCII[cell / 2].split_at(2 * run as usize).0, run as i32)
            }
        };
        if is_scaled {
            self.repeats += 1;
            if self.repeats < self.options.scale {
                return Some(piece);
            }
            self.repeats = 0;
        }
        (self.upper, self.lower) = (upper << modules, lower << modules);
        self.buffered -= modules;
        Some(piece)
    }

    /// Reads up to `WINDOW` more modules of each row into `upper` and `lower`. Returns `false` at the end of the line.
    #[inline]
    const fn refill(&mut self) -> bool {
        let remaining = self.qr.width() as i32 + self.options.quiet_zone as i32 - self.x;
        if remaining == 0 {
            return false;
        }
        let inversion = if self.options.invert { u64::MAX } else { 0 };
        self.upper = self.qr.window(self.x, self.rows[0]) ^ inversion;
        self.lower = self.qr.window(self.x, self.rows[1]) ^ inversion;
        self.buffered = if remaining < WINDOW { remaining } else { WINDOW };
        self.x += self.buffered;
        true
    }

    /// The total length of the pieces, in bytes.
    pub const fn byte_len(mut self) -> u32 {
        let mut len = 0;
        while let Some(piece) = self.next() {
            len += piece.len() as u32;
        }
        len
    }
}
