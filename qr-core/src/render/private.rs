//! The parts of the renderers that the render macros and const-qr-image use. None of it is public API.

use core::fmt;

use super::base64::Base64;
use super::bitmap::Bitmap;
use super::color::Color;
use super::data_uri::write_prefix;
pub use super::data_uri::{PNG_PREFIX, SVG_PREFIX, uri_len};
use super::packing::{Packing, Pixels};
use super::png::builder::Png;
use super::png::stream::PngStream;
use super::png::tokens::Token;
use super::svg::Svg;
use super::text::Text;
use crate::types::error::Error;
use crate::types::qr::Qr;

/// The most bytes that a macro may render at compile time. Without a limit, a mistyped scale would make the compiler
/// run out of memory.
const MAX_BAKED_LEN: u64 = 64 << 20;

/// Any renderer that a macro can run at compile time.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "it exists only at compile time, and there is no heap")]
pub enum AnyRenderer<'a> {
    Bitmap(Bitmap<'a>),
    Text(Text<'a>),
    Svg(Svg<'a>),
    Png(PngStream<'a>),
    Nothing,
}

impl AnyRenderer<'_> {
    /// The length of the output. It fails if the options are invalid, or the output is too large to bake.
    #[inline]
    pub const fn byte_len(&self) -> Result<usize, Error> {
        let len = match self {
            AnyRenderer::Bitmap(bitmap) => {
                const_try!(bitmap.frame());
                bitmap.byte_len()
            }
            AnyRenderer::Text(text) => const_try!(text.try_byte_len()),
            AnyRenderer::Svg(svg) => svg.byte_len(),
            AnyRenderer::Png(stream) => stream.byte_len(),
            AnyRenderer::Nothing => 0,
        };
        if len as u64 > MAX_BAKED_LEN {
            return Err(Error::Invalid { reason: "a render macro makes at most 64 MiB; use a smaller size" });
        }
        Ok(len)
    }

    /// The output. `N` must be the result of [`byte_len`](Self::byte_len).
    pub const fn render<const N: usize>(self) -> [u8; N] {
        let mut bytes = [0; N];
        self.fill(&mut bytes);
        bytes
    }

    /// Writes the output to a buffer of [`byte_len`](Self::byte_len) bytes.
    #[inline]
    pub const fn fill(self, bytes: &mut [u8]) {
        match self {
            AnyRenderer::Bitmap(bitmap) => assert!(bitmap.write(bytes).is_ok(), "`byte_len` has checked the options"),
            AnyRenderer::Text(text) => text.fill(bytes),
            AnyRenderer::Svg(svg) => svg.fill(bytes),
            AnyRenderer::Png(mut stream) => _ = stream.read(bytes),
            AnyRenderer::Nothing => {}
        }
    }
}

/// The deflate tokens (literals and matches) of a PNG. The PNG writer goes through the tokens twice: once to count
/// them, and once to write them. With stored tokens it searches for matches only once, which halves the time of const
/// evaluation.
#[derive(Debug)]
pub struct StoredTokens<const N: usize> {
    tokens: [Token; N],
    /// The number of tokens stored, or `None` if the image has more than `N`. In that case each pass of the PNG writer
    /// computes the tokens itself.
    len: Option<usize>,
}

impl<const N: usize> StoredTokens<N> {
    pub const fn new(png: &Png<'_>) -> Self {
        let mut tokens = [Token::Literals { bytes: 0, count: 0 }; N];
        let len = png.store_tokens(&mut tokens);
        Self { tokens, len }
    }

    /// The stream of `png`, which must be the same `Png` that was given to `new`.
    pub const fn stream<'a>(&'a self, png: &Png<'a>) -> Result<PngStream<'a>, Error> {
        png.stream_from(if let Some(len) = self.len { Some(self.tokens.split_at(len).0) } else { None })
    }
}

/// The `N` for [`StoredTokens`]. It is enough for nearly every image. It is capped at the target's largest array size,
/// which matters on 16-bit targets.
pub const fn token_capacity(png: &Png<'_>) -> usize {
    const MAX: usize = isize::MAX as usize / size_of::<Token>() - 1;
    let estimate = png.estimate_tokens();
    if estimate < MAX { estimate } else { MAX }
}

/// Wraps `bytes`, the output of `bitmap`, in a `Pixels` that also has its size and packing.
pub const fn pixels<'b>(bitmap: &Bitmap<'_>, bytes: &'b [u8]) -> Pixels<'b> {
    bitmap.pixels(bytes)
}

/// The data URI of `file`. `N` must be the result of [`uri_len`].
pub const fn uri<const N: usize>(prefix: &str, file: &[u8]) -> [u8; N] {
    let (mut bytes, mut base64) = ([0; N], Base64::new());
    let rest = base64.push(file, write_prefix(prefix, &mut bytes));
    base64.finish(rest);
    bytes
}

/// Whether `code` has this width and these packed modules. It stands in for `==`, which is not const.
pub const fn has_modules(code: &Qr, width: usize, mut modules: &[u8]) -> bool {
    let mut bytes = code.as_bytes();
    while let ([byte, later_bytes @ ..], [expected, later_modules @ ..]) = (bytes, modules)
        && *byte == *expected
    {
        (bytes, modules) = (later_bytes, later_modules);
    }
    code.width() == width && bytes.is_empty() && modules.is_empty()
}

/// Blends `color` over `background`. `coverage` is the fraction of the pixel that `color` covers, from 0 to 1.
pub const fn blend(color: Color, background: Color, coverage: f32) -> Color {
    color.over(background, coverage)
}

/// The attributes that fill an SVG element with `color`. Each has a space before it.
pub const fn svg_fill(color: Color) -> impl fmt::Display {
    color.fill_attributes()
}

/// The `svg` tag and the background, for const-qr-image to draw other shapes on.
pub const fn svg_opening<'a>(svg: &Svg<'a>) -> impl fmt::Display + use<'a> {
    svg.opening("")
}

/// Packs any image of two colours. `pixels` has a value for each pixel, row by row, and `is_set` says
/// which values become a 1. `buffer` must be [`packed_len`] bytes of zeros.
pub fn pack<P>(packing: Packing, width: usize, pixels: &[P], is_set: impl Fn(&P) -> bool, buffer: &mut [u8]) {
    let stride = packing.stride(width as u32) as usize;
    for (y, row) in (0..).zip(pixels.chunks(width)) {
        let target = &mut buffer[(packing.rows(y + 1) as usize - 1) * stride..][..stride];
        for (x, _) in (0..).zip(row).filter(|(_, pixel)| is_set(pixel)) {
            packing.flip(target, x, x + 1, 1 << (y % 8));
        }
    }
}

/// The number of bytes that [`pack`] writes for an image of this size.
pub const fn packed_len(packing: Packing, width: usize, height: usize) -> usize {
    packing.stride(width as u32) as usize * packing.rows(height as u32) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Level, encode};

    fn file(mut stream: PngStream<'_>) -> std::vec::Vec<u8> {
        let mut bytes = std::vec![0; stream.byte_len()];
        stream.read(&mut bytes);
        bytes
    }

    #[test]
    fn stored_tokens_give_the_same_file_whether_or_not_they_fit() {
        let code = encode("https://example.com/order/0123456789abcdef", Level::M).unwrap();
        for png in [1, 3, 5, 8, 10, 16, 32].map(|scale| Png::new(&code).scale(scale)) {
            let (enough, too_few) = (StoredTokens::<2000>::new(&png), StoredTokens::<20>::new(&png));
            assert!(enough.len.is_some_and(|len| len <= token_capacity(&png)), "{png:?}");
            assert_eq!(too_few.len, None);
            assert_eq!(file(enough.stream(&png).unwrap()), file(png.stream().unwrap()));
            assert_eq!(file(too_few.stream(&png).unwrap()), file(png.stream().unwrap()));
        }
    }
}
