//! Decoding SVG files.
//!
//! A file goes through three steps. [`normalize`] resolves its CSS. usvg then reduces it to a tree of shapes and
//! paints. Finally that tree is painted, and converted to SVG and PDF. Only the tree is used, so no script, style sheet
//! or link in the file is ever run, followed or copied.

mod cost;
mod css;
mod normalize;
mod to_pdf;
mod to_svg;
mod unsupported;
mod values;

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Read;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use flate2::read::GzDecoder;
use image::{ImageFormat, RgbaImage};
use resvg::tiny_skia::{Pixmap, Transform};
use usvg::roxmltree::{self, Document, ParsingOptions};
use usvg::{ImageHrefResolver, ImageKind, Options, Tree};

use self::normalize::MAX_NESTING;
use super::decoded::{Picture, Source, VectorForms};
use super::error::{DecodeError, broken};
use super::pixels::{MAX_PIXELS, check_memory, to_raster};
use super::signature::{GZIP_SIGNATURE, MAX_SVG_BYTES, may_be_svg};
use super::{animation, bitmap};
use crate::encode;
use crate::format::Format;
use crate::warning::Warning;

/// The sizes, in pixels along the longer side, at which a drawing may be painted. The first is 17 cm at 300 DPI. The
/// smaller ones are fallbacks for drawings that would be too slow to paint at that size.
const PAINTED_SIDES: [f32; 3] = [2000.0, 1000.0, 500.0];
/// How many levels of SVG files may be embedded in each other.
const MAX_EMBEDDING: u32 = 1;

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, DecodeError> {
    let parser = Parser::default();
    let tree = parser.parse(bytes, 0)?;
    let warnings = std::mem::take(&mut parser.state().warnings);
    if !tree.root().has_children() {
        return Err(DecodeError::DrawsNothing(warnings.first().copied()));
    }
    let side =
        PAINTED_SIDES.into_iter().find(|&side| cost::is_within_budget(&tree, side)).ok_or(DecodeError::TooComplex)?;
    let forms = VectorForms { svg: to_svg::convert(&tree), pdf: to_pdf::convert(&tree) };
    Ok(Picture {
        frames: vec![paint(&tree, side).ok_or_else(|| broken("it has no size"))?],
        timing: None,
        // A crop is always measured at the largest painted size, even if the drawing had to be painted smaller.
        original_size: scaled_size(&tree, PAINTED_SIDES[0]).map(|side| side as u32).into(),
        source: Source::Svg(forms.into()),
        warnings,
    })
}

/// Parses a file and the pictures that are embedded in it. usvg requires its callbacks to be `Sync`, hence the mutex.
#[derive(Default)]
struct Parser(Mutex<ParserState>);

#[derive(Default)]
struct ParserState {
    warnings: Vec<Warning>,
    /// The first error in an embedded picture. It is stored here because usvg's callback cannot return an error.
    error: Option<DecodeError>,
    /// A cache of the decoded embedded pictures, keyed by their bytes. usvg asks for a picture again each time that it
    /// is used.
    embedded: HashMap<Arc<Vec<u8>>, Option<ImageKind>>,
    embedded_pixels: u64,
    embedded_svg_bytes: u64,
}

impl Parser {
    fn state(&self) -> MutexGuard<'_, ParserState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn warn(&self, warning: Warning) {
        let warnings = &mut self.state().warnings;
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// `embedding` is the number of SVG files that this one is inside.
    fn parse(&self, bytes: &[u8], embedding: u32) -> Result<Tree, DecodeError> {
        let bytes = decompressed(bytes)?;
        if embedding > 0 {
            let mut state = self.state();
            state.embedded_svg_bytes += bytes.len() as u64;
            if state.embedded_svg_bytes > MAX_SVG_BYTES {
                return Err(DecodeError::TooComplex);
            }
        }
        let text = to_text(&bytes);
        let parsing = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let document = Document::parse_with_options(text.trim_start(), parsing).map_err(broken)?;
        if document.root_element().tag_name().name() != "svg" {
            return Err(DecodeError::UnknownFormat);
        }
        let normalized = normalize::normalize(&document, &|warning| self.warn(warning))?;
        let resolver = ImageHrefResolver {
            resolve_string: Box::new(|_, _| None),
            resolve_data: Box::new(|_, data, _| self.embedded_picture(data, embedding)),
        };
        let options = Options { image_href_resolver: resolver, max_depth: MAX_NESTING, ..Options::default() };
        let tree = Tree::from_str(&normalized, &options).map_err(|error| match error {
            usvg::Error::ElementsLimitReached | usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => {
                let limit =
                    "is too complex to draw, with too many elements or nested <use> references; export it as PNG";
                DecodeError::OverLimit(limit.into())
            }
            error => broken(error),
        })?;
        self.state().error.clone().map_or(Ok(tree), Err)
    }

    fn embedded_picture(&self, data: Arc<Vec<u8>>, embedding: u32) -> Option<ImageKind> {
        if let Some(known) = self.state().embedded.get(&data) {
            return known.clone();
        } else if self.state().error.is_some() {
            return None;
        }
        let picture = self.decode_embedded(&data, embedding).unwrap_or_else(|error| {
            // A picture that is broken is left out. One that exceeds a limit is an error, as it would be on its own.
            if !matches!(error, DecodeError::Broken(_) | DecodeError::UnknownFormat) {
                self.state().error.get_or_insert(DecodeError::Embedded(error.into()));
            }
            None
        });
        if picture.is_none() {
            self.warn(Warning::SvgUnsupported);
        }
        self.state().embedded.insert(data, picture.clone());
        picture
    }

    /// Decodes an embedded bitmap and encodes it again, which converts it to sRGB and drops its metadata. Returns
    /// `None` for a format that SVG viewers do not all support.
    fn decode_embedded(&self, data: &[u8], embedding: u32) -> Result<Option<ImageKind>, DecodeError> {
        let picture = match image::guess_format(data) {
            Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::WebP)) => {
                // The bitmap is not shrunk, because an `<image>` element without a width and height takes its size from
                // the bitmap.
                bitmap::decode(data, format, MAX_PIXELS)?
            }
            Ok(ImageFormat::Gif) => animation::decode(data)?,
            _ if may_be_svg(data) && embedding < MAX_EMBEDDING => {
                return Ok(Some(ImageKind::SVG(self.parse(data, embedding + 1)?)));
            }
            _ => return Ok(None),
        };
        picture.warnings.iter().for_each(|&warning| self.warn(warning));
        let mut state = self.state();
        state.embedded_pixels += picture.frames.iter().map(|frame| frame.pixels().len() as u64).sum::<u64>();
        if state.embedded_pixels > MAX_PIXELS {
            let limit = format!("brings the total to over {} megapixels; shrink it", MAX_PIXELS / 1_000_000);
            return Err(DecodeError::OverLimit(limit));
        }
        // Encoding takes two more copies of the pixels, and so does decoding them again to paint them.
        let pixels = picture.frames[0].pixels().len() as u64;
        check_memory(8 * pixels, pixels)?;
        let encode = |format| encode::raster(&to_raster(&picture.frames[0]), format).map(Arc::new).map_err(broken);
        Ok(Some(match picture.source {
            Source::Jpeg => ImageKind::JPEG(encode(Format::Jpeg)?),
            _ => ImageKind::PNG(encode(Format::Png)?),
        }))
    }
}

/// Unpacks a gzipped file, which usually has the extension `.svgz`.
fn decompressed(bytes: &[u8]) -> Result<Cow<'_, [u8]>, DecodeError> {
    if !bytes.starts_with(GZIP_SIGNATURE) {
        return Ok(bytes.into());
    }
    let mut unpacked = Vec::new();
    GzDecoder::new(bytes).take(MAX_SVG_BYTES + 1).read_to_end(&mut unpacked).map_err(broken)?;
    if !may_be_svg(&unpacked) || unpacked.starts_with(GZIP_SIGNATURE) {
        Err(DecodeError::UnknownFormat)
    } else if unpacked.len() as u64 > MAX_SVG_BYTES {
        Err(DecodeError::OverLimit(format!("is over {} MB when unpacked; shrink it", MAX_SVG_BYTES / 1_000_000)))
    } else {
        Ok(unpacked.into())
    }
}

/// Decodes UTF-16 or UTF-8. Some older files are in Latin-1, but their non-ASCII characters are only in names and
/// comments, where a replacement character does no harm.
fn to_text(bytes: &[u8]) -> Cow<'_, str> {
    let to_unit = match bytes {
        [0xFF, 0xFE, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => return String::from_utf8_lossy(bytes),
    };
    String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(to_unit).collect::<Vec<_>>()).into()
}

/// The width and height of the drawing when its longer side is `side` pixels.
fn scaled_size(tree: &Tree, side: f32) -> [f32; 2] {
    let size = [tree.size().width(), tree.size().height()];
    size.map(|length| (length / size[0].max(size[1]) * side).round().max(1.0))
}

fn paint(tree: &Tree, side: f32) -> Option<RgbaImage> {
    let [width, height] = scaled_size(tree, side);
    let mut pixmap = Pixmap::new(width as u32, height as u32)?;
    let transform = Transform::from_scale(width / tree.size().width(), height / tree.size().height());
    resvg::render(tree, transform, &mut pixmap.as_mut());
    RgbaImage::from_raw(pixmap.width(), pixmap.height(), pixmap.take())
}
