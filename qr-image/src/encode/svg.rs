//! SVG. The core crate writes the root element and the background, and draws plain squares. Other shapes are written
//! here, as one path for each colour.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};

use qr_core::__private::{svg_fill, svg_opening};
use qr_core::render::{Color, Svg};

use crate::draw::rounded_rect::{Corner, RoundedRect};
use crate::draw::shapes::Layer;
use crate::draw::vector::{Overlay, SvgContent, VectorImage};
use crate::geometry::Length;

/// The typical length of the path data of one rectangle, for reserving memory.
const BYTES_PER_RECT: usize = 56;

/// Draws all dark modules as squares with the core's renderer. The layers of `image` are ignored.
pub(crate) fn encode_plain(image: &VectorImage<'_>, dark: Color) -> Vec<u8> {
    core_svg(image).dark(dark).to_string().into_bytes()
}

pub(crate) fn encode(image: &VectorImage<'_>, overlay: Option<Overlay<'_, SvgContent>>) -> Vec<u8> {
    let rects: usize = image.layers.iter().map(|layer| layer.rects.len()).sum();
    let mut document = String::with_capacity(512 + BYTES_PER_RECT * rects);
    // Writing to a `String` cannot fail.
    _ = write!(document, "{}", svg_opening(&core_svg(image)));
    let area = Area { size: image.size_in_modules(), quiet_zone: image.quiet_zone, background: image.background };
    write_shapes(&mut document, &image.layers, overlay, area);
    document += "</svg>\n";
    document.into_bytes()
}

/// What a symbol is drawn on.
#[derive(Clone, Copy)]
pub(crate) struct Area {
    /// The width and height in modules, including the quiet zone.
    pub size: [f32; 2],
    pub quiet_zone: u8,
    pub background: Color,
}

/// Writes the elements of a symbol, in modules from the top left of its quiet zone.
pub(crate) fn write_shapes(
    document: &mut String,
    layers: &[Layer],
    overlay: Option<Overlay<'_, SvgContent>>,
    area: Area,
) {
    if let Some(overlay) = overlay {
        write_overlay(document, &overlay, area);
        paint_over_clipped_parts(document, &overlay, area);
    }
    for layer in layers {
        let rendering = if layer.has_curves() { "" } else { r#" shape-rendering="crispEdges""# };
        let fill_rule = if layer.rects.iter().any(|rect| rect.is_hole) { r#" fill-rule="evenodd""# } else { "" };
        _ = write!(document, r#"<path{}{rendering}{fill_rule} d=""#, svg_fill(layer.color));
        layer.rects.iter().for_each(|rect| write_outline(document, rect, area.quiet_zone));
        *document += r#""/>"#;
    }
}

/// An id that is derived from `content`. If several codes are inlined in one page, two of their ids are then equal only
/// if they refer to identical content, which is harmless.
pub(crate) fn content_id(kind: &str, content: &str) -> String {
    let mut hasher = DefaultHasher::new();
    content.hash(&mut hasher);
    format!("{kind}-{:016x}", hasher.finish())
}

fn core_svg<'a>(image: &VectorImage<'a>) -> Svg<'a> {
    let svg = Svg::new(image.code).quiet_zone(image.quiet_zone).light(image.background).title(image.title);
    match image.width {
        Length::Pixels(pixels) => svg.width(pixels),
        Length::Millimetres(millimetres) => svg.width_mm(millimetres),
    }
}

/// Positions the overlay with a transform. A nested `<svg>` element would be simpler, but MuPDF misplaces one and
/// fpdf2 drops it.
fn write_overlay(document: &mut String, overlay: &Overlay<'_, SvgContent>, area: Area) {
    let Overlay { bounds: [left, top, width, height], cutouts, content } = overlay;
    let [x, y] = [left, top].map(|modules| modules + f32::from(area.quiet_zone));
    if cutouts.is_empty() {
        *document += "<g>";
    } else {
        let [columns, rows] = area.size;
        let mut path = format!("M0 0h{columns}v{rows}H0z");
        cutouts.iter().for_each(|cutout| write_outline(&mut path, cutout, area.quiet_zone));
        let id = content_id("cutouts", &path);
        _ = write!(document, r#"<defs><clipPath id="{id}"><path clip-rule="evenodd" d="{path}"/></clipPath></defs>"#);
        _ = write!(document, r#"<g clip-path="url(#{id})">"#);
    }
    let (scale_x, scale_y) = (width / content.size[0], height / content.size[1]);
    _ = write!(document, r#"<g transform="matrix({scale_x} 0 0 {scale_y} {x} {y})">{}</g></g>"#, content.elements);
}

/// MuPDF and fpdf2 ignore clip paths, so the parts of the overlay that should be clipped would cover modules in those
/// programs. If the background is opaque, this paints the background colour over those parts, before the modules are
/// drawn.
fn paint_over_clipped_parts(document: &mut String, overlay: &Overlay<'_, SvgContent>, area: Area) {
    let mut path = String::new();
    if overlay.content.overflows {
        let ([columns, rows], [left, top, width, height]) = (area.size, overlay.bounds);
        let [x, y] = [left, top].map(|modules| modules + f32::from(area.quiet_zone));
        // The inner rectangle runs anticlockwise, which makes it a hole.
        _ = write!(path, "M0 0h{columns}v{rows}H0zM{x} {y}v{height}h{width}v-{height}z");
    }
    overlay.cutouts.iter().for_each(|cutout| write_outline(&mut path, cutout, area.quiet_zone));
    if area.background.alpha == u8::MAX && !path.is_empty() {
        _ = write!(document, r#"<path{} d="{path}"/>"#, svg_fill(area.background));
    }
}

fn write_outline(path: &mut String, rect: &RoundedRect, quiet_zone: u8) {
    let corners = rect.corners();
    let mut position = corners[0].from;
    write_command(path, "M", &position.map(|quarters| quarters + 4 * i32::from(quiet_zone)));
    // A dot is written as two half circles and not four quarters, which halves the size of a file of dots.
    if (rect.width, rect.height, rect.radii) == (1, 1, [2; 4]) {
        return path.push_str("a.5 .5 0 0 1 1 0a.5 .5 0 0 1 -1 0z");
    }
    for Corner { from, to, .. } in corners {
        match [from[0] - position[0], from[1] - position[1]] {
            [0, 0] => {}
            [dx, 0] => write_command(path, "h", &[dx]),
            [_, dy] => write_command(path, "v", &[dy]),
        }
        if from != to {
            let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
            write_command(path, "a", &[dx.abs(), dx.abs()]);
            write_command(path, " 0 0 1 ", &[dx, dy]);
        }
        position = to;
    }
    path.push('z');
}

/// Writes a path command with one or two lengths. They are given in quarters of a module and written in modules.
/// The digits are written by hand, because formatting floats is several times slower.
fn write_command(path: &mut String, command: &str, lengths: &[i32]) {
    for (prefix, &quarters) in [command, " "].into_iter().zip(lengths) {
        path.push_str(prefix);
        if quarters < 0 {
            path.push('-');
        }
        let (whole, fraction) = (quarters.unsigned_abs() / 4, quarters.unsigned_abs() % 4);
        // Three digits are enough: a symbol with its quiet zone is under 1,000 modules wide.
        for place in [100, 10, 1].into_iter().filter(|&place| whole >= place || place == 1 && fraction == 0) {
            path.push(char::from(b'0' + (whole / place % 10) as u8));
        }
        path.push_str(["", ".25", ".5", ".75"][fraction as usize]);
    }
}
