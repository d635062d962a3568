//! Codes drawn in characters.

use core::fmt;

use super::extent;
use super::pieces::{Cursor, Piece};
use crate::ground::qr::Qr;

/// Black on white from the 256-colour cube, which themes leave alone, unlike the first sixteen.
const BLACK_ON_WHITE: &str = "\x1B[38;5;16;48;5;231m";
const RESET: &str = "\x1B[0m";

/// As many as leave room in a piece for the colours.
const CELLS_IN_A_PIECE: usize = 40;

/// The characters that [`Text`] draws with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// `▀`, `▄`, `█` and the space: a column a module, and two rows a line.
    #[default]
    HalfBlocks,
    /// `##` or two spaces for each module.
    Ascii,
    /// Half blocks with ANSI colours, black on white, which scan in a terminal of any theme.
    Ansi,
}

/// Draws a code as lines of text, each ending in a newline.
///
/// ```
/// use qr_core::render::{Style, Text};
///
/// let code = qr_core::encode("HELLO WORLD", qr_core::Level::M)?;
/// println!("{}", Text::new(&code).style(Style::Ansi));
///
/// let mut buffer = [0; 1024];
/// let ascii = Text::new(&code).style(Style::Ascii).quiet_zone(0).write(&mut buffer)?;
/// assert!(ascii.starts_with("##############  "));
/// # Ok::<(), qr_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Text<'a> {
    qr: &'a Qr,
    style: Style,
    quiet_zone: u8,
    invert: bool,
}

impl<'a> Text<'a> {
    /// Half blocks with dark modules in ink, and the standard quiet zone.
    pub const fn new(qr: &'a Qr) -> Self {
        Self { qr, style: Style::HalfBlocks, quiet_zone: qr.quiet_zone(), invert: false }
    }

    /// The characters to draw with.
    pub const fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { quiet_zone: modules, ..self }
    }

    /// Draws the light modules in ink, for light text on a dark ground.
    pub const fn invert(self, invert: bool) -> Self {
        Self { invert, ..self }
    }

    const fn piece(&self, cursor: &mut Cursor) -> Option<Piece> {
        let width = extent(self.qr.width(), self.quiet_zone, 1) as usize;
        if cursor.line >= extent(self.qr.height(), self.quiet_zone, 1) as usize {
            return None;
        }
        let mut piece = Piece::new();
        let (is_ansi, is_ascii) = (matches!(self.style, Style::Ansi), matches!(self.style, Style::Ascii));
        if is_ansi && cursor.column == 0 {
            piece.text(BLACK_ON_WHITE);
        }
        // In the quiet zone these wrap far outside the symbol, where all is light.
        let y = cursor.line.wrapping_sub(self.quiet_zone as usize);
        let below = y.wrapping_add(1);
        let end = cursor.column + CELLS_IN_A_PIECE;
        while cursor.column < width && cursor.column < end {
            let x = cursor.column.wrapping_sub(self.quiet_zone as usize);
            let upper = self.qr.get(x, y) != self.invert;
            piece.text(if is_ascii {
                ["  ", "##"][upper as usize]
            } else {
                [[" ", "▄"], ["▀", "█"]][upper as usize][(self.qr.get(x, below) != self.invert) as usize]
            });
            cursor.column += 1;
        }
        if cursor.column == width {
            piece.text(if is_ansi { RESET } else { "" }).text("\n");
            *cursor = Cursor { line: cursor.line + if is_ascii { 1 } else { 2 }, column: 0 };
        }
        Some(piece)
    }
}

outputs_from_pieces!(Text);

impl fmt::Display for Qr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text::new(self).fmt(f)
    }
}

/// Shows the picture too, so that a failed `assert_eq!` can be read.
impl fmt::Debug for Qr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (version, level, mask) = (self.version(), self.level(), self.mask());
        write!(f, "Qr {version}-{level}, mask {mask}\n{}", Text::new(self).quiet_zone(0))
    }
}
