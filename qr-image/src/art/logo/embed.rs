//! Converts a logo to the forms in which SVG and PDF files embed it.

use base64::prelude::{BASE64_STANDARD, Engine};
use miniz_oxide::deflate::compress_to_vec_zlib;

use crate::art::picture::decoded::{Picture, Source};
use crate::art::picture::pixels::{resize, to_raster};
use crate::draw::raster::Raster;
use crate::draw::vector::{PdfColors, PdfContent, SvgContent};
use crate::encode;
use crate::error::Error;
use crate::format::Format;

/// A bitmap is shrunk to this many pixels along its longer side. That is 17 cm at 300 DPI.
const MAX_SIDE: u32 = 2000;
const COMPRESSION_LEVEL: u8 = 6;

pub(super) fn svg(picture: &Picture) -> Result<SvgContent, Error> {
    let format = match &picture.source {
        #[cfg(feature = "svg-logo")]
        Source::Svg(forms) => return Ok(forms.svg.clone()),
        Source::Jpeg => Format::Jpeg,
        Source::Lossless => Format::Png,
    };
    let bitmap = first_frame(picture);
    let (width, height, subtype) = (bitmap.width, bitmap.height, format.extensions()[0]);
    let data = BASE64_STANDARD.encode(encode::raster(&bitmap, format)?);
    // Many drawing programs understand only the older `xlink:href`, and not `href`.
    let elements = format!(
        r#"<image xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" xlink:href="data:image/{subtype};base64,{data}"/>"#
    );
    Ok(SvgContent { size: [width as f32, height as f32], elements, overflows: false })
}

pub(super) fn pdf(picture: &Picture) -> Result<PdfContent, Error> {
    #[cfg(feature = "svg-logo")]
    if let Source::Svg(forms) = &picture.source
        && let Some(operators) = &forms.pdf
    {
        return Ok(PdfContent::Operators(operators.clone()));
    }
    let bitmap = first_frame(picture);
    let deflate = |bytes: Vec<u8>| compress_to_vec_zlib(&bytes, COMPRESSION_LEVEL);
    let colors = match picture.source {
        // A grey JPEG would have one channel, but the PDF declares three.
        Source::Jpeg if !bitmap.is_grey() => PdfColors::Jpeg(encode::raster(&bitmap, Format::Jpeg)?),
        _ => PdfColors::Deflated(deflate(bitmap.colors().flat_map(|color| [color.r, color.g, color.b]).collect())),
    };
    let deflated_alpha = (!bitmap.is_opaque()).then(|| deflate(bitmap.colors().map(|color| color.alpha).collect()));
    Ok(PdfContent::Bitmap { size: [bitmap.width, bitmap.height], colors, deflated_alpha })
}

fn first_frame(picture: &Picture) -> Raster {
    let frame = &picture.frames[0];
    let longer = frame.width().max(frame.height());
    let scaled = |side: u32| (u64::from(side) * u64::from(MAX_SIDE)).div_ceil(longer.into()) as u32;
    let shrunk = (longer > MAX_SIDE).then(|| resize(frame, scaled(frame.width()), scaled(frame.height()), 0));
    to_raster(shrunk.as_ref().unwrap_or(frame))
}
