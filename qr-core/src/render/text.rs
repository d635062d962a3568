//! Codes drawn in characters.

use core::{fmt, iter};

use super::cells::{Cells, Style};
use crate::types::qr::Qr;
use crate::types::view::QrView;

/// Draws a code as lines of text, each ending in a newline.
///
/// ```
/// use const_qr::render::{Style, Text};
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// println!("{}", Text::new(&code).style(Style::Ansi));
///
/// let mut buffer = [0; 1024];
/// let ascii = Text::new(&code).style(Style::Ascii).quiet_zone(0).write(&mut buffer)?;
/// assert!(ascii.starts_with("##############  "));
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Text<'a> {
    qr: QrView<'a>,
    style: Style,
    quiet_zone: u8,
    invert: bool,
}

impl<'a> Text<'a> {
    /// Half blocks with dark modules in ink, and the standard quiet zone.
    pub const fn new(qr: &'a Qr) -> Self {
        Self::from_view(qr.view())
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>) -> Self {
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

    /// The exact length of the output, in bytes.
    pub const fn byte_len(&self) -> usize {
        let (mut cells, mut len) = (self.pieces(), 0usize);
        while let Some(piece) = cells.next_str() {
            len = len.saturating_add(piece.len());
        }
        len
    }

    write_from_pieces!();

    const fn pieces(&self) -> Cells<'a> {
        Cells::new(self.qr, self.style, self.quiet_zone, self.invert)
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cells = self.pieces();
        iter::from_fn(|| cells.next_str()).try_for_each(|piece| f.write_str(piece))
    }
}

impl fmt::Display for QrView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text::from_view(*self).fmt(f)
    }
}

impl fmt::Display for Qr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text::new(self).fmt(f)
    }
}

/// Shows the picture too, so that a failed `assert_eq!` can be read.
impl fmt::Debug for QrView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (version, level, mask) = (self.version(), self.level(), self.mask());
        write!(f, "Qr {version}-{level}, mask {mask}\n{}", Text::from_view(*self).quiet_zone(0))
    }
}

impl fmt::Debug for Qr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.view(), f)
    }
}
