//! Files as `data:` URIs (RFC 2397).

use core::fmt;

use super::base64::{Base64, encoded_len};
use super::png::options::Png;
use super::svg::Svg;
use crate::types::error::Error;
use crate::types::str_buf::as_str;

/// What comes before the base64 of a PNG.
pub const PNG_PREFIX: &str = "data:image/png;base64,";
/// The same for an SVG.
pub const SVG_PREFIX: &str = "data:image/svg+xml;base64,";

/// A whole file as a URI, for the `src` of an `<img>` or a `url()` in CSS, with no need of escapes.
///
/// `Display` cannot fail, so for a [`Png`] whose options are refused it gives `data:,` and the
/// reason. `write` gives that as an error.
///
/// ```
/// use const_qr::render::{Png, Svg};
///
/// let code = const_qr::encode("HELLO WORLD", const_qr::Level::M)?;
/// let html = format!("<img src=\"{}\">", Png::new(&code).data_uri());
/// let css = format!("background: url({})", Svg::new(&code).data_uri());
/// assert!(html.starts_with("<img src=\"data:image/png;base64,iVBOR"));
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct DataUri<Renderer>(Renderer);

/// Const code has no traits. `$pieces` gives a value with `byte_len` and `next_piece`, or an error.
macro_rules! data_uri {
    ($renderer:ident, $prefix:ident, |$file:ident| $pieces:expr) => {
        impl $renderer<'_> {
            /// The file as a `data:` URI in base64.
            pub const fn data_uri(&self) -> DataUri<Self> {
                DataUri(*self)
            }
        }

        impl DataUri<$renderer<'_>> {
            /// The exact length of the URI, in bytes; or 0 if the options are refused.
            pub const fn byte_len(&self) -> usize {
                if let len @ 1.. = self.0.byte_len() { uri_len($prefix, len) } else { 0 }
            }

            /// Writes the URI to the start of `buffer`, and returns it.
            ///
            /// # Errors
            ///
            /// If the options are refused, or `buffer` is shorter than [`byte_len`](Self::byte_len).
            /// Nothing is written then.
            pub const fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
                let $file = &self.0;
                let mut pieces = attempt!($pieces);
                let len = uri_len($prefix, pieces.byte_len());
                attempt!(Error::check_buffer(len, buffer.len()));
                let (mut base64, mut rest) = (Base64::new(), put_prefix($prefix, buffer));
                while let Some(piece) = pieces.next_piece() {
                    rest = base64.push(piece, rest);
                }
                base64.finish(rest);
                Ok(as_str(buffer.split_at(len).0))
            }
        }

        impl fmt::Display for DataUri<$renderer<'_>> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let $file = &self.0;
                let mut pieces = match $pieces {
                    Ok(pieces) => pieces,
                    Err::<_, Error>(error) => return write!(f, "data:,{error}"),
                };
                f.write_str($prefix)?;
                let mut base64 = Base64::new();
                while let Some(piece) = pieces.next_piece() {
                    piece.chunks(CHUNK).try_for_each(|chunk| show(f, |out| base64.push(chunk, out)))?;
                }
                show(f, |out| base64.finish(out))
            }
        }
    };
}

data_uri!(Png, PNG_PREFIX, |png| png.stream());
data_uri!(Svg, SVG_PREFIX, |svg| Ok(svg.pieces()));

/// The bytes that `Display` encodes at a time.
const CHUNK: usize = 192;

/// Shows what `write` puts before the room that it leaves.
fn show(f: &mut fmt::Formatter<'_>, write: impl FnOnce(&mut [u8]) -> &mut [u8]) -> fmt::Result {
    let mut text = [0; encoded_len(CHUNK)];
    let len = text.len() - write(&mut text).len();
    f.write_str(as_str(&text[..len]))
}

/// The length of the URI of a file.
pub const fn uri_len(prefix: &str, file_len: usize) -> usize {
    encoded_len(file_len).saturating_add(prefix.len())
}

/// Returns the rest of `buffer`.
pub(super) const fn put_prefix<'b>(prefix: &str, buffer: &'b mut [u8]) -> &'b mut [u8] {
    let (start, rest) = buffer.split_at_mut(prefix.len());
    start.copy_from_slice(prefix.as_bytes());
    rest
}
