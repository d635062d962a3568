//! Runs a renderer inside the macro.

use qr_core::__private::Picture;
use qr_core::Qr;
use qr_core::render::{Bitmap, Png, Svg, Text};

use super::kind::{Kind, Renderer};
use super::option::{PictureOption, Value};

/// The bytes of the picture. Returns `None` if the macro cannot read some option, or the renderer refuses one.
pub fn render(kind: Kind, code: &Qr, options: &[PictureOption]) -> Option<Vec<u8>> {
    let mut options = options.iter();
    let picture = match kind.renderer {
        Renderer::Bitmap => Picture::Bitmap(options.try_fold(Bitmap::new(code), set_bitmap_option)?),
        Renderer::Text => Picture::Text(options.try_fold(Text::new(code), set_text_option)?),
        Renderer::Svg => {
            let svg = options.try_fold(Svg::new(code), set_svg_option)?;
            if kind.is_uri {
                return Some(svg.data_uri().to_string().into_bytes());
            }
            Picture::Svg(svg)
        }
        Renderer::Png => {
            let png = options.try_fold(Png::new(code), set_png_option)?;
            if kind.is_uri {
                return Some(png.try_data_uri().ok()?.to_string().into_bytes());
            }
            Picture::Png(png.stream().ok()?)
        }
    };
    let mut bytes = vec![0; picture.byte_len().ok()?];
    picture.fill(&mut bytes);
    Some(bytes)
}

fn set_bitmap_option<'a>(bitmap: Bitmap<'a>, option: &PictureOption) -> Option<Bitmap<'a>> {
    Some(match (option.name, option.value?) {
        ("scale", Value::Number(pixels)) => bitmap.scale(pixels.try_into().ok()?),
        ("fit", Value::Pair(width, height)) => bitmap.fit(width, height),
        ("screen", Value::Pair(width, height)) => bitmap.screen(width, height),
        ("quiet_zone", Value::Number(modules)) => bitmap.quiet_zone(modules.try_into().ok()?),
        ("packing", Value::Packing(packing)) => bitmap.packing(packing),
        ("invert", Value::Flag(invert)) => bitmap.invert(invert),
        _ => return None,
    })
}

fn set_text_option<'a>(text: Text<'a>, option: &PictureOption) -> Option<Text<'a>> {
    Some(match (option.name, option.value?) {
        ("style", Value::Style(style)) => text.style(style),
        ("scale", Value::Number(factor)) => text.scale(factor.try_into().ok()?),
        ("quiet_zone", Value::Number(modules)) => text.quiet_zone(modules.try_into().ok()?),
        ("invert", Value::Flag(invert)) => text.invert(invert),
        _ => return None,
    })
}

fn set_svg_option<'a>(svg: Svg<'a>, option: &PictureOption) -> Option<Svg<'a>> {
    Some(match (option.name, option.value?) {
        ("scale", Value::Number(pixels)) => svg.scale(pixels.try_into().ok()?),
        ("width", Value::Number(pixels)) => svg.width(pixels),
        ("width_mm", Value::Millimetres(millimetres)) => svg.width_mm(millimetres),
        ("quiet_zone", Value::Number(modules)) => svg.quiet_zone(modules.try_into().ok()?),
        ("dark", Value::Color(color)) => svg.dark(color),
        ("light", Value::Color(color)) => svg.light(color),
        _ => return None,
    })
}

fn set_png_option<'a>(png: Png<'a>, option: &PictureOption) -> Option<Png<'a>> {
    Some(match (option.name, option.value?) {
        ("scale", Value::Number(pixels)) => png.scale(pixels.try_into().ok()?),
        ("width", Value::Number(pixels)) => png.width(pixels),
        ("quiet_zone", Value::Number(modules)) => png.quiet_zone(modules.try_into().ok()?),
        ("dark", Value::Color(color)) => png.dark(color),
        ("light", Value::Color(color)) => png.light(color),
        ("dpi", Value::Number(dpi)) => png.dpi(dpi.try_into().ok()?),
        ("pixels_per_metre", Value::Number(pixels)) => png.pixels_per_metre(pixels),
        _ => return None,
    })
}
