//! Draws codes as SVG documents: a background, and one path for all dark modules.

use core::fmt;

use super::color::Color;
use super::output::{append, saturate};
use super::pixel_size::extent;
use super::svg_path::{PathData, PathPieces};
use super::xml_text::XmlText;
use crate::types::bounds::split;
use crate::types::error::Error;
use crate::types::qr::Qr;
use crate::types::str_buf::{StrBuf, as_str};
use crate::types::view::QrView;

/// The tags before the path data. Its capacity is enough for any options.
type Markup = StrBuf<320>;
/// The text after the path data.
const TAIL: &str = "\"/></svg>\n";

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
#[doc(alias("SvgBuilder", "to_svg_string"))]
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Svg<'a> {
    path: PathData<'a>,
    width: DocumentWidth,
    dark: Color,
    light: Color,
    title: XmlText<'a>,
}

/// How the document's width is given. If the number in any variant is 0, the document has no `width` and `height`
/// attributes.
#[derive(Clone, Copy, Debug)]
enum DocumentWidth {
    Scale(u16),
    Pixels(u32),
    Micrometres(u32),
}

impl<'a> Svg<'a> {
    /// Creates a renderer with the defaults: black on white, and the standard quiet zone. The document has no size of
    /// its own, so it fills the element that holds it.
    pub const fn new(qr: &'a Qr) -> Self {
        Self::from_view(qr.view())
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>) -> Self {
        let path = PathData { qr, quiet_zone: qr.quiet_zone() };
        Self { path, width: DocumentWidth::Scale(0), dark: Color::BLACK, light: Color::WHITE, title: XmlText::new("") }
    }

    /// Sets the width of the quiet zone, which is the light margin around the code, in modules.
    pub const fn quiet_zone(self, modules: u8) -> Self {
        Self { path: PathData { quiet_zone: modules, ..self.path }, ..self }
    }

    /// Sizes the document so that each module is `pixels` wide. With a scale of 0, the document has no size of its own.
    pub const fn scale(self, pixels: u16) -> Self {
        Self { width: DocumentWidth::Scale(pixels), ..self }
    }

    /// Gives the document this width in pixels, including the quiet zone. It replaces any other size.
    pub const fn width(self, pixels: u32) -> Self {
        Self { width: DocumentWidth::Pixels(pixels), ..self }
    }

    /// Gives the document this width in millimetres, including the quiet zone. It replaces any other size.
    pub const fn width_mm(self, millimetres: f32) -> Self {
        Self { width: DocumentWidth::Micrometres((millimetres * 1000.0 + 0.5) as u32), ..self }
    }

    /// The colour of dark modules.
    pub const fn dark(self, color: Color) -> Self {
        Self { dark: color, ..self }
    }

    /// The colour of light modules and the quiet zone.
    pub const fn light(self, color: Color) -> Self {
        Self { light: color, ..self }
    }

    /// Gives the image a name for screen readers, as a `<title>` element and `role="img"`. The text is escaped, and its
    /// control characters become spaces. An empty title is the same as none.
    ///
    /// ```
    /// let code = const_qr::encode("https://example.com/login", const_qr::Level::M)?;
    /// let svg = const_qr::render::Svg::new(&code).title("Sign in & pay").to_string();
    /// assert!(svg.contains(r#"role="img"><title>Sign in &amp; pay</title>"#));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    pub const fn title(self, title: &'a str) -> Self {
        Self { title: XmlText::new(title), ..self }
    }

    /// The `d` attribute of a path that draws the dark modules, for an `<svg>` element that you write yourself.
    ///
    /// One unit is one module. The element also needs the [`view_box`](Self::view_box), and a light `<rect>` behind the
    /// path: a browser that forces dark mode would darken a CSS background. `shape-rendering="crispEdges"` prevents
    /// seams between the rows.
    ///
    /// ```
    /// use const_qr::render::Svg;
    ///
    /// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
    /// let svg = Svg::new(&code);
    /// let html = format!(r#"<svg class="qr" viewBox="{}"><path d="{}"/></svg>"#, svg.view_box(), svg.path_data());
    /// assert!(html.starts_with(r#"<svg class="qr" viewBox="0 0 29 29"><path d="M4 4h7v1h-7z"#));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    pub const fn path_data(&self) -> impl fmt::Display + fmt::Debug + Copy + use<'a> {
        self.path
    }

    /// The `viewBox` attribute that goes with [`path_data`](Self::path_data). It includes the quiet zone.
    pub const fn view_box(&self) -> impl fmt::Display + fmt::Debug + Copy + use<> {
        self.size()
    }

    /// The exact length of the document, in bytes.
    pub const fn byte_len(&self) -> usize {
        let markup_len = self.head().markup.as_bytes().len() + TAIL.len();
        saturate(markup_len as u64 + self.title.byte_len() + self.path.byte_len() as u64)
    }

    /// Writes the document to the start of `buffer`, and returns it.
    ///
    /// # Errors
    ///
    /// Fails if `buffer` is shorter than [`byte_len`](Self::byte_len). On an error, `buffer` is unchanged.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        let len = self.byte_len();
        const_try!(Error::check_buffer(len, buffer.len()));
        self.fill(buffer);
        Ok(as_str(buffer.split_at(len).0))
    }

    /// Writes the document to a buffer that is known to be long enough.
    pub(super) const fn fill(&self, buffer: &mut [u8]) {
        let (mut pieces, mut len) = (self.pieces(), 0);
        while let Some(piece) = pieces.next_piece() {
            len = append(buffer, len, piece);
        }
    }

    pub(super) const fn pieces(&self) -> SvgPieces<'a> {
        SvgPieces { head: self.head(), path: self.path.pieces(), next: Part::Tag }
    }

    const fn size(&self) -> ViewBox {
        let PathData { qr, quiet_zone } = self.path;
        ViewBox { columns: extent(qr.width(), quiet_zone, 1), rows: extent(qr.height(), quiet_zone, 1) }
    }

    const fn head(&self) -> Head<'a> {
        let mut head = self.opening(" shape-rendering=\"crispEdges\"");
        head.markup.text("<path").bytes(self.dark.fill_attributes().as_bytes()).text(" d=\"");
        head
    }

    /// The `svg` tag with these extra `attributes`, the title, and the background.
    pub(super) const fn opening(&self, attributes: &str) -> Head<'a> {
        let (ViewBox { columns, rows }, mut out) = (self.size(), Markup::new());
        let (thousandths, unit) = match self.width {
            DocumentWidth::Scale(scale) => (1000 * (columns * scale as u32) as u64, ""),
            DocumentWidth::Pixels(pixels) => (1000 * pixels as u64, ""),
            DocumentWidth::Micrometres(micrometres) => (micrometres as u64, "mm"),
        };
        out.text("<svg xmlns=\"http://www.w3.org/2000/svg\"");
        if thousandths > 0 && columns > 0 {
            write_length(out.text(" width=\""), thousandths, unit);
            write_length(out.text(" height=\""), (thousandths * rows as u64).div_ceil(columns as u64), unit);
        }
        out.text(" viewBox=\"0 0 ").number(columns).text(" ").number(rows).text("\"").text(attributes);
        out.text(if self.title.is_empty() { ">" } else { " role=\"img\"><title>" });
        let title_at = out.as_bytes().len();
        out.text(if self.title.is_empty() { "" } else { "</title>" });
        if self.light.alpha > 0 {
            out.text("<rect width=\"").number(columns).text("\" height=\"").number(rows).text("\"");
            out.bytes(self.light.fill_attributes().as_bytes()).text("/>");
        }
        Head { markup: out, title_at, title: self.title }
    }
}

/// The text before the path data. The title has no limit on its length, so it is kept apart from the tags.
pub(super) struct Head<'a> {
    markup: Markup,
    /// The index in `markup` at which the title belongs.
    title_at: usize,
    title: XmlText<'a>,
}

impl Head<'_> {
    /// The markup before the title, and after it.
    const fn around_title(&self) -> (&[u8], &[u8]) {
        split(self.markup.as_bytes(), self.title_at)
    }
}

impl fmt::Display for Head<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, after) = self.around_title();
        f.write_str(as_str(before))?;
        self.title.fmt(f)?;
        f.write_str(as_str(after))
    }
}

/// Writes a length with no trailing zeros, and then the attribute's closing quote.
const fn write_length(out: &mut Markup, thousandths: u64, unit: &str) {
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

impl fmt::Display for Svg<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.head().fmt(f)?;
        self.path.fmt(f)?;
        f.write_str(TAIL)
    }
}

/// The size of the document in modules, including the quiet zone.
#[derive(Clone, Copy, Debug)]
struct ViewBox {
    columns: u32,
    rows: u32,
}

impl fmt::Display for ViewBox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0 0 {} {}", self.columns, self.rows)
    }
}

/// Yields the document in pieces.
pub(super) struct SvgPieces<'a> {
    head: Head<'a>,
    path: PathPieces<'a>,
    next: Part,
}

enum Part {
    Tag,
    Title,
    Path,
    Nothing,
}

impl SvgPieces<'_> {
    pub const fn next_piece(&mut self) -> Option<&[u8]> {
        match self.next {
            Part::Tag => {
                self.next = Part::Title;
                Some(self.head.around_title().0)
            }
            Part::Title => {
                if let Some(piece) = self.head.title.next_piece() {
                    return Some(piece);
                }
                self.next = Part::Path;
                Some(self.head.around_title().1)
            }
            Part::Path => {
                if let Some(piece) = self.path.next_piece() {
                    return Some(piece);
                }
                self.next = Part::Nothing;
                Some(TAIL.as_bytes())
            }
            Part::Nothing => None,
        }
    }
}
