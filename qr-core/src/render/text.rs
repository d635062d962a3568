//! Draws codes with characters, for terminals and logs.

use core::fmt;

use super::output::{append, saturate};
use super::pixel_size::{check_scale, extent};
use super::text_cells::{Cells, Style, TextOptions};
use crate::types::error::Error;
use crate::types::qr::Qr;
use crate::types::str_buf::as_str;
use crate::types::view::QrView;

/// Draws a code as text. `Display` gives all its lines, each ending in a newline.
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
#[doc(alias("Dense1x2", "print_qr", "to_str"))]
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Text<'a> {
    qr: QrView<'a>,
    options: TextOptions,
}

/// One line of a [`Text`], from [`Text::lines`]. `Display` draws it with no line end, and needs no buffer. With the
/// feature `defmt`, it also implements `defmt::Format`.
#[derive(Clone, Copy, Debug)]
pub struct TextLine<'a> {
    text: Text<'a>,
    index: u32,
}

impl<'a> Text<'a> {
    /// Creates a renderer with the defaults: half-block characters and the standard quiet zone. Dark modules get the
    /// terminal's foreground colour.
    pub const fn new(qr: &'a Qr) -> Self {
        Self::from_view(qr.view())
    }

    /// The same as [`new`](Self::new), for a symbol in borrowed memory.
    pub const fn from_view(qr: QrView<'a>) -> Self {
        Self {
            qr,
            options: TextOptions { style: Style::HalfBlocks, quiet_zone: qr.quiet_zone(), scale: 1, invert: false },
        }
    }

    /// The characters to draw with.
    pub const fn style(mut self, style: Style) -> Self {
        self.options.style = style;
        self
    }

    /// Sets the width of the quiet zone, which is the light margin around the code, in modules.
    pub const fn quiet_zone(mut self, modules: u8) -> Self {
        self.options.quiet_zone = modules;
        self
    }

    /// Makes each module this many times as wide and as tall.
    ///
    /// A scale of 0 is an error in [`write`](Self::write). `Display` cannot report that error, so it draws nothing at
    /// scale 0.
    pub const fn scale(mut self, factor: u16) -> Self {
        self.options.scale = factor;
        self
    }

    /// Draws the light modules, instead of the dark ones, in the foreground colour. Use this for a terminal that has
    /// light text on a dark background.
    pub const fn invert(mut self, invert: bool) -> Self {
        self.options.invert = invert;
        self
    }

    /// The width of each line in character cells, including the quiet zone. ANSI escapes take no cells.
    pub const fn columns(&self) -> usize {
        let width = extent(self.qr.width(), self.options.quiet_zone, self.options.scale) as u64;
        saturate(if matches!(self.options.style, Style::Ascii) { 2 * width } else { width })
    }

    /// The number of lines, including the quiet zone.
    pub const fn rows(&self) -> usize {
        saturate(self.line_count() as u64)
    }

    /// The lines from the top, for a logger or a widget that takes one line at a time.
    ///
    /// ```
    /// use const_qr::render::Text;
    ///
    /// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
    /// let text = Text::new(&code).scale(2);
    /// assert_eq!((text.columns(), text.rows()), (58, 29));
    /// for line in text.lines() {
    ///     println!("[INFO] {line}");
    /// }
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    pub fn lines(&self) -> impl ExactSizeIterator<Item = TextLine<'a>> + DoubleEndedIterator + Clone + use<'a> {
        let text = *self;
        (0..text.rows()).map(move |index| TextLine { text, index: index as u32 })
    }

    /// The exact length of the output, in bytes.
    pub const fn byte_len(&self) -> usize {
        let (mut len, mut index) = (0, 0);
        while index < self.line_count() {
            // At a large scale, many lines in a row are the same. Measure the first and skip the others.
            let (scale, first_row) = (self.options.scale as u32, index * self.rows_in_line());
            let rows_left_in_module = scale - first_row % scale;
            let count = if rows_left_in_module == 1 { 1 } else { rows_left_in_module / self.rows_in_line() };
            len += count as u64 * (self.line_len(self.module_rows(index)) as u64 + 1);
            index += count;
        }
        saturate(len)
    }

    /// Writes the text to the start of `buffer`, and returns it.
    ///
    /// # Errors
    ///
    /// Fails if the scale is 0, or `buffer` is shorter than [`byte_len`](Self::byte_len). On an error,
    /// `buffer` is unchanged.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        let len = const_try!(self.try_byte_len());
        const_try!(Error::check_buffer(len, buffer.len()));
        self.fill(buffer);
        Ok(as_str(buffer.split_at(len).0))
    }

    pub(super) const fn try_byte_len(&self) -> Result<usize, Error> {
        const_try!(check_scale(self.options.scale));
        Ok(self.byte_len())
    }

    /// Writes the text to a buffer that is known to be long enough.
    pub(super) const fn fill(&self, buffer: &mut [u8]) {
        let (mut len, mut index) = (0, 0);
        while index < self.line_count() {
            let mut cells = self.cells(index);
            while let Some(piece) = cells.next() {
                len = append(buffer, len, piece.as_bytes());
            }
            buffer[len] = b'\n';
            len += 1;
            index += 1;
        }
    }

    /// How many rows of the scaled code one line shows.
    const fn rows_in_line(&self) -> u32 {
        if matches!(self.options.style, Style::Ascii) { 1 } else { 2 }
    }

    const fn line_count(&self) -> u32 {
        extent(self.qr.height(), self.options.quiet_zone, self.options.scale).div_ceil(self.rows_in_line())
    }

    /// The rows of modules that the upper and the lower half of a line show. The scale must not be 0.
    const fn module_rows(&self, index: u32) -> [i32; 2] {
        let (scale, quiet_zone) = (self.options.scale as u32, self.options.quiet_zone as i32);
        let (upper, lower) = (index * self.rows_in_line(), (index + 1) * self.rows_in_line() - 1);
        [(upper / scale) as i32 - quiet_zone, (lower / scale) as i32 - quiet_zone]
    }

    const fn cells(&self, index: u32) -> Cells<'a> {
        Cells::new(self.qr, self.options, self.module_rows(index))
    }

    /// The length of a line in bytes, without its newline.
    const fn line_len(&self, rows: [i32; 2]) -> u32 {
        let unscaled = Cells::new(self.qr, self.scale(1).options, rows).byte_len();
        if self.options.scale == 1 {
            return unscaled;
        }
        // Raising the scale by 1 repeats every cell once more, which always adds the same number of bytes. So the
        // lengths at scales 1 and 2 give the length at any scale.
        let step = Cells::new(self.qr, self.scale(2).options, rows).byte_len() - unscaled;
        unscaled + (self.options.scale as u32 - 1) * step
    }
}

impl fmt::Display for TextLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cells = self.text.cells(self.index);
        while let Some(piece) = cells.next() {
            f.write_str(piece)?;
        }
        Ok(())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for TextLine<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let mut cells = self.text.cells(self.index);
        while let Some(piece) = cells.next() {
            defmt::write!(f, "{=str}", piece);
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines().try_for_each(|line| line.fmt(f).and_then(|()| f.write_str("\n")))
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

/// Includes a picture of the code, so that a failed `assert_eq!` shows what differs.
impl fmt::Debug for QrView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (version, level, mask) = (self.version(), self.level(), self.mask());
        write!(f, "Qr {version}-{level}, mask {mask}\n{}", Text::from_view(*self).quiet_zone(0))
    }
}

/// Includes a picture of the code, so that a failed `assert_eq!` shows what differs.
impl fmt::Debug for Qr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.view(), f)
    }
}
