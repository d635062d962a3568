//! Codes as SVG: one path, with a rectangle for each run of dark modules.

use core::fmt;

use super::color::Color;
use super::path::{self, LONGEST_RECTANGLE};
use super::size::{extent, saturate};
use crate::types::qr::Qr;
use crate::types::runs::Runs;
use crate::types::str_buf::{StrBuf, as_str};
use crate::types::tuning::FAST;
use crate::types::view::QrView;

const END: &str = "\"/></svg>\n";

/// All that comes before the first rectangle.
const LONGEST_HEAD: usize = 288;
const LONGEST_PIECE: usize = if FAST { 1024 } else { LONGEST_HEAD };

/// Draws a code as an SVG document, which scales to any size with no seams between modules.
///
/// ```
/// use const_qr::render::{Color, Svg};
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// let svg = Svg::new(&code).dark(Color::rgb(0, 0, 128)).to_string();
/// assert!(svg.contains(r#"viewBox="0 0 29 29""#));
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Svg<'a> {
    qr: QrView<'a>,
    quiet_zone: u8,
    size: Size,
    dark: Color,
    light: Color,
}

/// With 0 of any of these, the document has no size of its own.
#[derive(Clone, Copy, Debug)]
enum Size {
    Scale(u16),
    Pixels(u32),
    Micrometres(u32),
}

impl<'a> Svg<'a> {
    /// Black on white, with the standard quiet zone. It fills whatever holds it.
    pub const fn new(qr: &'a Qr) -> Self {
        Self::from_view(qr.view())
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>) -> Self {
        Self { qr, quiet_zone: qr.quiet_zone(), size: Size::Scale(0), dark: Color::BLACK, light: Color::WHITE }
    }

    /// The light margin, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { quiet_zone: modules, ..self }
    }

    /// Gives the document a size of its own, of this many pixels a module. With 0 it has none.
    pub const fn scale(self, pixels: u16) -> Self {
        Self { size: Size::Scale(pixels), ..self }
    }

    /// Gives it this width in pixels instead, with the quiet zone. The code is scaled to fill it.
    pub const fn width(self, pixels: u32) -> Self {
        Self { size: Size::Pixels(pixels), ..self }
    }

    /// Gives it this width in millimetres instead, with the quiet zone, for print.
    pub const fn width_mm(self, millimetres: f32) -> Self {
        Self { size: Size::Micrometres((millimetres * 1000.0 + 0.5) as u32), ..self }
    }

    /// The colour of dark modules.
    pub const fn dark(self, color: Color) -> Self {
        Self { dark: color, ..self }
    }

    /// The colour of light modules and the quiet zone.
    pub const fn light(self, color: Color) -> Self {
        Self { light: color, ..self }
    }

    /// The exact length of the output, in bytes.
    pub const fn byte_len(&self) -> usize {
        let mut head = StrBuf::<LONGEST_HEAD>::new();
        self.head(&mut head);
        saturate((head.as_bytes().len() + END.len()) as u64 + path::byte_len(self.qr.runs(), self.quiet_zone) as u64)
    }

    write_from_pieces!();

    /// The `svg` tag and the ground, for const-qr-image to draw other shapes on.
    #[doc(hidden)]
    pub const fn opening(&self) -> impl fmt::Display + use<> {
        let mut opening = StrBuf::<LONGEST_HEAD>::new();
        self.open("", &mut opening);
        opening
    }

    pub(super) const fn pieces(&self) -> Pieces<'a> {
        Pieces { svg: *self, runs: self.qr.runs(), piece: StrBuf::new(), has_begun: false, has_ended: false }
    }

    const fn head<const N: usize>(&self, out: &mut StrBuf<N>) {
        self.open(" shape-rendering=\"crispEdges\"", out);
        out.text("<path").bytes(self.dark.fill_attributes().as_bytes()).text(" d=\"");
    }

    const fn open<const N: usize>(&self, attributes: &str, out: &mut StrBuf<N>) {
        let (columns, rows) =
            (extent(self.qr.width(), self.quiet_zone, 1), extent(self.qr.height(), self.quiet_zone, 1));
        let (thousandths, unit) = match self.size {
            Size::Scale(scale) => (1000 * (columns * scale as u32) as u64, ""),
            Size::Pixels(pixels) => (1000 * pixels as u64, ""),
            Size::Micrometres(micrometres) => (micrometres as u64, "mm"),
        };
        out.text("<svg xmlns=\"http://www.w3.org/2000/svg\"");
        if thousandths > 0 && columns > 0 {
            length(out.text(" width=\""), thousandths, unit);
            length(out.text(" height=\""), (thousandths * rows as u64).div_ceil(columns as u64), unit);
        }
        out.text(" viewBox=\"0 0 ").number(columns).text(" ").number(rows).text("\"").text(attributes).text(">");
        if self.light.alpha > 0 {
            out.text("<rect width=\"").number(columns).text("\" height=\"").number(rows).text("\"");
            out.bytes(self.light.fill_attributes().as_bytes()).text("/>");
        }
    }
}

/// Ends an attribute with a length that has no more decimals than it needs.
const fn length<const N: usize>(out: &mut StrBuf<N>, thousandths: u64, unit: &str) {
    out.number((thousandths / 1000) as u32);
    let (mut fraction, mut decimals) = ((thousandths % 1000) as u32, 3);
    if fraction > 0 {
        while fraction.is_multiple_of(10) {
            (fraction, decimals) = (fraction / 10, decimals - 1);
        }
        out.text(".").digits(fraction, 10, decimals);
    }
    out.text(unit).text("\"");
}

/// Where the writing has got to.
pub(super) struct Pieces<'a> {
    svg: Svg<'a>,
    runs: Runs<'a>,
    piece: StrBuf<LONGEST_PIECE>,
    has_begun: bool,
    has_ended: bool,
}

impl Pieces<'_> {
    /// The length of the whole document.
    pub const fn byte_len(&self) -> usize {
        self.svg.byte_len()
    }

    pub const fn next_piece(&mut self) -> Option<&[u8]> {
        if self.has_ended {
            return None;
        }
        let piece = self.piece.clear();
        if !self.has_begun {
            self.svg.head(piece);
            self.has_begun = true;
        }
        while piece.room() >= LONGEST_RECTANGLE {
            let Some(run) = self.runs.next_run() else {
                self.has_ended = true;
                return Some(piece.text(END).as_bytes());
            };
            path::rectangle(run, self.svg.quiet_zone, piece);
        }
        Some(piece.as_bytes())
    }
}

impl fmt::Display for Svg<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pieces = self.pieces();
        while let Some(piece) = pieces.next_piece() {
            f.write_str(as_str(piece))?;
        }
        Ok(())
    }
}
