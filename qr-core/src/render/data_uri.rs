//! PNG and SVG files as base64 and as `data:` URIs (RFC 2397).

use core::fmt;

use super::base64::{Base64, encoded_len};
use super::png::builder::Png;
use super::svg::Svg;
use crate::types::error::Error;
use crate::types::str_buf::as_str;

/// The start of a PNG's URI.
pub const PNG_PREFIX: &str = "data:image/png;base64,";
/// The start of an SVG's URI.
pub const SVG_PREFIX: &str = "data:image/svg+xml;base64,";

/// A whole file as a URI, for the `src` of an `<img>` or a `url()` in CSS. It needs no escaping.
///
/// ```
/// use const_qr::render::{Png, Svg};
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// let html = format!("<img src=\"{}\">", Png::new(&code).try_data_uri()?);
/// let css = format!("background: url({})", Svg::new(&code).data_uri());
/// assert!(html.starts_with("<img src=\"data:image/png;base64,iVBOR"));
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct DataUri<Renderer>(Renderer);

impl<'a> Png<'a> {
    /// The file as a `data:` URI in base64.
    ///
    /// # Errors
    ///
    /// The same as for [`stream`](Self::stream).
    pub const fn try_data_uri(&self) -> Result<DataUri<Self>, Error> {
        const_try!(self.check());
        Ok(DataUri(*self))
    }

    /// Like [`try_data_uri`](Self::try_data_uri), but does not check the options. If the options are invalid, `Display`
    /// writes `data:,` followed by the error message, and a web page shows that as a broken image.
    pub const fn data_uri(&self) -> DataUri<Self> {
        DataUri(*self)
    }

    /// The file in base64, with no `data:` in front. This is the form that JSON APIs and e-mail take.
    ///
    /// ```
    /// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
    /// let json = format!(r#"{{"png":"{}"}}"#, const_qr::render::Png::new(&code).base64()?);
    /// assert!(json.starts_with(r#"{"png":"iVBOR"#));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same as for [`stream`](Self::stream).
    pub const fn base64(&self) -> Result<impl fmt::Display + fmt::Debug + Copy + use<'a>, Error> {
        const_try!(self.check());
        Ok(PngBase64(*self))
    }
}

impl Svg<'_> {
    /// The document as a `data:` URI in base64.
    pub const fn data_uri(&self) -> DataUri<Self> {
        DataUri(*self)
    }
}

/// The body of a `write` method. It is a macro because `$pieces` has a different type for each renderer, and
/// const code cannot call `next_piece` through a trait.
macro_rules! write_uri {
    ($prefix:ident, $file_len:expr, $pieces:ident, $buffer:ident) => {{
        let len = uri_len($prefix, $file_len);
        const_try!(Error::check_buffer(len, $buffer.len()));
        let (mut base64, mut rest) = (Base64::new(), write_prefix($prefix, $buffer));
        while let Some(piece) = $pieces.next_piece() {
            rest = base64.push(piece, rest);
        }
        base64.finish(rest);
        Ok(as_str($buffer.split_at(len).0))
    }};
}

impl DataUri<Png<'_>> {
    /// The exact length of the URI, in bytes. It is 0 if the options are invalid, which cannot happen for a URI from
    /// [`Png::try_data_uri`].
    pub const fn byte_len(&self) -> usize {
        if let Ok(len) = self.0.try_byte_len() { uri_len(PNG_PREFIX, len) } else { 0 }
    }

    /// Writes the URI to the start of `buffer`, and returns it.
    ///
    /// # Errors
    ///
    /// Fails if the options are invalid, or `buffer` is shorter than [`byte_len`](Self::byte_len). On an
    /// error, `buffer` is unchanged.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        let mut stream = const_try!(self.0.stream());
        write_uri!(PNG_PREFIX, stream.byte_len(), stream, buffer)
    }
}

impl DataUri<Svg<'_>> {
    /// The exact length of the URI, in bytes.
    pub const fn byte_len(&self) -> usize {
        uri_len(SVG_PREFIX, self.0.byte_len())
    }

    /// Writes the URI to the start of `buffer`, and returns it.
    ///
    /// # Errors
    ///
    /// Fails if `buffer` is shorter than [`byte_len`](Self::byte_len). On an error, `buffer` is unchanged.
    pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        let mut pieces = self.0.pieces();
        write_uri!(SVG_PREFIX, self.0.byte_len(), pieces, buffer)
    }
}

impl fmt::Display for DataUri<Png<'_>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.base64() {
            Ok(base64) => write!(f, "{PNG_PREFIX}{base64}"),
            // Returning `fmt::Error` here would make `to_string` panic.
            Err(error) => write!(f, "data:,{error}"),
        }
    }
}

impl fmt::Display for DataUri<Svg<'_>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(SVG_PREFIX)?;
        let (mut pieces, mut base64) = (self.0.pieces(), Base64::new());
        while let Some(piece) = pieces.next_piece() {
            base64.push_fmt(piece, f)?;
        }
        base64.finish_fmt(f)
    }
}

/// Displays a PNG in base64. Its options have been checked.
#[derive(Clone, Copy, Debug)]
struct PngBase64<'a>(Png<'a>);

impl fmt::Display for PngBase64<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Ok(stream), mut base64) = (&mut self.0.stream(), Base64::new()) else { return Err(fmt::Error) };
        while let Some(piece) = stream.next_piece() {
            base64.push_fmt(piece, f)?;
        }
        base64.finish_fmt(f)
    }
}

/// The length of the URI of a file that has `file_len` bytes.
pub const fn uri_len(prefix: &str, file_len: usize) -> usize {
    encoded_len(file_len).saturating_add(prefix.len())
}

/// Writes `prefix` to the start of `buffer`, and returns the rest of `buffer`.
pub(super) const fn write_prefix<'b>(prefix: &str, buffer: &'b mut [u8]) -> &'b mut [u8] {
    let (start, rest) = buffer.split_at_mut(prefix.len());
    start.copy_from_slice(prefix.as_bytes());
    rest
}
