//! Codes as SVG: one path, with a rectangle for each run of dark modules.

use super::pieces::{Cursor, Piece};
use super::{Color, extent};
use crate::ground::qr::Qr;

/// Draws a code as an SVG document, which scales to any size with no seams between modules.
///
/// ```
/// use qr_core::render::{Color, Svg};
///
/// let code = qr_core::encode("HELLO WORLD", qr_core::Level::M)?;
/// let svg = Svg::new(&code).dark(Color::rgb(0, 0, 128)).to_string();
/// assert!(svg.contains(r#"viewBox="0 0 29 29""#));
/// # Ok::<(), qr_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Svg<'a> {
    qr: &'a Qr,
    quiet_zone: u8,
    scale: u16,
    dark: Color,
    light: Color,
}

impl<'a> Svg<'a> {
    /// Black on white, with the standard quiet zone. It fills whatever holds it.
    pub const fn new(qr: &'a Qr) -> Self {
        Self { qr, quiet_zone: qr.quiet_zone(), scale: 0, dark: Color::BLACK, light: Color::WHITE }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { quiet_zone: modules, ..self }
    }

    /// Gives the document a size of its own, of this many pixels a module. With 0 it has none.
    pub const fn scale(self, pixels: u16) -> Self {
        Self { scale: pixels, ..self }
    }

    /// The colour of dark modules.
    pub const fn dark(self, color: Color) -> Self {
        Self { dark: color, ..self }
    }

    /// The colour of light modules and the quiet zone.
    pub const fn light(self, color: Color) -> Self {
        Self { light: color, ..self }
    }

    /// Lines 0 and 1 of the cursor open the document; each row of modules is one more.
    const fn piece(&self, cursor: &mut Cursor) -> Option<Piece> {
        let mut piece = Piece::new();
        match cursor.line {
            0 => self.open_document(&mut piece),
            1 => self.open_path(&mut piece),
            line if line - 2 < self.qr.height() => {
                if let Some(run) = self.qr.dark_run(line - 2, cursor.column) {
                    let (margin, len) = (self.quiet_zone as u32, (run.end - run.start) as u32);
                    piece.text("M").number(margin + run.start as u32).text(" ").number(margin + line as u32 - 2);
                    piece.text("h").number(len).text("v1h-").number(len).text("z");
                    cursor.column = run.end;
                    return Some(piece);
                }
            }
            line if line - 2 == self.qr.height() => _ = piece.text("\"/></svg>\n"),
            _ => return None,
        }
        *cursor = Cursor { line: cursor.line + 1, column: 0 };
        Some(piece)
    }

    const fn open_document(&self, piece: &mut Piece) {
        piece.text("<svg xmlns=\"http://www.w3.org/2000/svg\"");
        if self.scale > 0 {
            self.size_attributes(self.scale, piece);
        }
        piece.text(" viewBox=\"0 0 ").number(extent(self.qr.width(), self.quiet_zone, 1));
        piece.text(" ").number(extent(self.qr.height(), self.quiet_zone, 1));
        piece.text("\" shape-rendering=\"crispEdges\">");
    }

    const fn open_path(&self, piece: &mut Piece) {
        if self.light.alpha > 0 {
            self.size_attributes(1, piece.text("<rect"));
            fill_attributes(self.light, piece);
            piece.text("/>");
        }
        fill_attributes(self.dark, piece.text("<path"));
        piece.text(" d=\"");
    }

    const fn size_attributes(&self, scale: u16, piece: &mut Piece) {
        piece.text(" width=\"").number(extent(self.qr.width(), self.quiet_zone, scale));
        piece.text("\" height=\"").number(extent(self.qr.height(), self.quiet_zone, scale)).text("\"");
    }
}

const fn fill_attributes(color: Color, piece: &mut Piece) {
    piece.text(" fill=\"#").digits(u32::from_be_bytes([0, color.r, color.g, color.b]), 16, 6).text("\"");
    if color.alpha < u8::MAX {
        piece.text(" fill-opacity=\"0.").digits(color.alpha as u32 * 1000 / 255, 10, 3).text("\"");
    }
}

outputs_from_pieces!(Svg);
