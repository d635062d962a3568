//! Runs a renderer inside the macro.

use qr_core::__private::AnyRenderer;
use qr_core::Qr;
use qr_core::render::{Bitmap, Png, Svg, Text};

use super::kind::{Kind, Method, Renderer};
use super::option::{RenderOption, Value};

/// The output. Returns `None` if the macro cannot read some option, or the renderer refuses one.
pub fn render(kind: Kind, code: &Qr, options: &[RenderOption]) -> Option<Vec<u8>> {
    let mut options = options.iter();
    let renderer = match kind.renderer {
        Renderer::Bitmap => AnyRenderer::Bitmap(options.try_fold(Bitmap::new(code), set_bitmap_option)?),
        Renderer::Text => AnyRenderer::Text(options.try_fold(Text::new(code), set_text_option)?),
        Renderer::Svg => {
            let svg = options.try_fold(Svg::new(code), set_svg_option)?;
            if kind.is_uri {
                return Some(svg.data_uri().to_string().into_bytes());
            }
            AnyRenderer::Svg(svg)
        }
        Renderer::Png => {
            let png = options.try_fold(Png::new(code), set_png_option)?;
            if kind.is_uri {
                return Some(png.try_data_uri().ok()?.to_string().into_bytes());
            }
            AnyRenderer::Png(png.stream().ok()?)
        }
    };
    let mut bytes = vec![0; renderer.byte_len().ok()?];
    renderer.fill(&mut bytes);
    Some(bytes)
}

fn set_bitmap_option<'a>(bitmap: Bitmap<'a>, option: &RenderOption) -> Option<Bitmap<'a>> {
    Some(match (option.method, option.value.as_ref()?) {
        (Method::Scale, &Value::Number(pixels)) => bitmap.scale(pixels.try_into().ok()?),
        (Method::Fit, &Value::Pair(width, height)) => bitmap.fit(width, height),
        (Method::Screen, &Value::Pair(width, height)) => bitmap.screen(width, height),
        (Method::QuietZone, &Value::Number(modules)) => bitmap.quiet_zone(modules.try_into().ok()?),
        (Method::MinQuietZone, &Value::Number(modules)) => bitmap.min_quiet_zone(modules.try_into().ok()?),
        (Method::Packing, &Value::Packing(packing)) => bitmap.packing(packing),
        (Method::Invert, &Value::Flag(invert)) => bitmap.invert(invert),
        _ => return None,
    })
}

fn set_text_option<'a>(text: Text<'a>, option: &RenderOption) -> Option<Text<'a>> {
    Some(match (option.method, option.value.as_ref()?) {
        (Method::Style, &Value::Style(style)) => text.style(style),
        (Method::Scale, &Value::Number(factor)) => text.scale(factor.try_into().ok()?),
        (Method::QuietZone, &Value::Number(modules)) => text.quiet_zone(modules.try_into().ok()?),
        (Method::Invert, &Value::Flag(invert)) => text.invert(invert),
        _ => return None,
    })
}

fn set_svg_option<'a>(svg: Svg<'a>, option: &'a RenderOption) -> Option<Svg<'a>> {
    Some(match (option.method, option.value.as_ref()?) {
        (Method::Scale, &Value::Number(pixels)) => svg.scale(pixels.try_into().ok()?),
        (Method::Width, &Value::Number(pixels)) => svg.width(pixels),
        (Method::WidthMm, &Value::Millimetres(millimetres)) => svg.width_mm(millimetres),
        (Method::QuietZone, &Value::Number(modules)) => svg.quiet_zone(modules.try_into().ok()?),
        (Method::Dark, &Value::Color(color)) => svg.dark(color),
        (Method::Light, &Value::Color(color)) => svg.light(color),
        (Method::Title, Value::Text(title)) => svg.title(title),
        _ => return None,
    })
}

fn set_png_option<'a>(png: Png<'a>, option: &RenderOption) -> Option<Png<'a>> {
    Some(match (option.method, option.value.as_ref()?) {
        (Method::Scale, &Value::Number(pixels)) => png.scale(pixels.try_into().ok()?),
        (Method::Width, &Value::Number(pixels)) => png.width(pixels),
        (Method::QuietZone, &Value::Number(modules)) => png.quiet_zone(modules.try_into().ok()?),
        (Method::Dark, &Value::Color(color)) => png.dark(color),
        (Method::Light, &Value::Color(color)) => png.light(color),
        (Method::Dpi, &Value::Number(dpi)) => png.dpi(dpi.try_into().ok()?),
        (Method::PixelsPerMetre, &Value::Number(pixels)) => png.pixels_per_metre(pixels),
        _ => return None,
    })
}
