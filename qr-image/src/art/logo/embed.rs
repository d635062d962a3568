//! A logo in the form that SVG or PDF holds it in.

use base64::prelude::{BASE64_STANDARD, Engine};
use miniz_oxide::deflate::compress_to_vec_zlib;

use crate::art::picture::frame::{color, resize};
use crate::art::picture::{Origin, Picture};
use crate::error::Error;
use crate::format::Format;
use crate::inset::{PdfColors, PdfContent, SvgContent};
use crate::raster::{Raster, Samples};
use crate::write;

/// The longer side of a bitmap: a logo of 17 cm at 300 DPI.
const MAX_PIXELS: u32 = 2000;
const COMPRESSION: u8 = 6;

pub(super) fn svg(picture: &Picture) -> Result<SvgContent, Error> {
    let (format, kind) = match &picture.origin {
        #[cfg(feature = "svg-logo")]
        Origin::Svg(outlines) => return Ok(outlines.svg.clone()),
        Origin::Jpeg => (Format::Jpeg, "jpeg"),
        Origin::Lossless => (Format::Png, "png"),
    };
    let bitmap @ Raster { width, height, .. } = bitmap(picture);
    let data = BASE64_STANDARD.encode(write::raster(&bitmap, format)?);
    // Drawing programs know only the older `xlink:href`.
    let elements = format!(
        r#"<image xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" xlink:href="data:image/{kind};base64,{data}"/>"#
    );
    Ok(SvgContent { size: [width as f32, height as f32], elements })
}

pub(super) fn pdf(picture: &Picture) -> Result<PdfContent, Error> {
    #[cfg(feature = "svg-logo")]
    if let Origin::Svg(outlines) = &picture.origin
        && let Some(operators) = &outlines.pdf
    {
        return Ok(PdfContent::Operators(operators.clone()));
    }
    let bitmap = bitmap(picture);
    let deflated = |bytes: Vec<u8>| compress_to_vec_zlib(&bytes, COMPRESSION);
    let colors = match picture.origin {
        Origin::Jpeg if !bitmap.is_grey() => PdfColors::Jpeg(write::raster(&bitmap, Format::Jpeg)?),
        _ => PdfColors::Deflated(deflated(bitmap.colors().flat_map(|color| [color.r, color.g, color.b]).collect())),
    };
    let deflated_opacity = (!bitmap.is_opaque()).then(|| deflated(bitmap.colors().map(|color| color.alpha).collect()));
    Ok(PdfContent::Bitmap { size: [bitmap.width, bitmap.height], colors, deflated_opacity })
}

/// The first frame. It is encoded afresh, so the file's notes, such as where a photograph was taken, stay behind.
fn bitmap(picture: &Picture) -> Raster {
    let frame = &picture.frames[0];
    let longer = frame.width().max(frame.height());
    let shrunk = |side: u32| (u64::from(side) * u64::from(MAX_PIXELS)).div_ceil(longer.into()) as u32;
    let smaller = (longer > MAX_PIXELS).then(|| resize(frame, shrunk(frame.width()), shrunk(frame.height()), 0));
    let frame = smaller.as_ref().unwrap_or(frame);
    let samples = Samples::Direct(frame.pixels().map(color).collect());
    Raster { width: frame.width() as usize, height: frame.height() as usize, dpi: None, samples }
}
