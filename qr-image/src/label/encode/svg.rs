//! A label as SVG. The captions are paths, so that they look the same whatever fonts a viewer has.

use std::fmt::Write;

use qr_core::__private::svg_fill;
use zeno::{Command, Point};

use crate::draw::vector::Embedded;
use crate::encode::svg::{Area, write_shapes};
use crate::label::design::Design;
use crate::label::error::Error;
use crate::label::frame::Footprint;
use crate::label::scene::{Figure, Scene};
use crate::label::text::block::PlacedLine;
use crate::label::text::font::Font;
use crate::label::unit::Unit;

pub(super) fn encode(design: &Design, scene: &Scene) -> Result<Vec<u8>, Error> {
    let (style, [width, height]) = (&design.canvas.style, scene.size);
    let [outer_width, outer_height] = scene.size.map(|length| match scene.unit {
        Unit::CssPixel => length.to_string(),
        unit => format!("{}mm", rounded(unit.to_mm(length))),
    });
    let mut svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{outer_width}" height="{outer_height}""#);
    // A screen reader gets the title, or else the captions.
    let captions: Vec<_> = scene.lines.iter().map(|placed| &*placed.line.text).collect();
    let title = match design.canvas.title.text()? {
        "" => escaped(captions.join(" ").trim()),
        title => escaped(title),
    };
    // Writing to a `String` cannot fail.
    _ = write!(svg, r#" viewBox="0 0 {width} {height}""#);
    _ = if title.is_empty() { write!(svg, ">") } else { write!(svg, r#" role="img"><title>{title}</title>"#) };
    if style.light.alpha > 0 {
        _ = write!(svg, r#"<rect width="{width}" height="{height}"{}/>"#, svg_fill(style.light));
    }
    if let Figure::Shapes { corner: [x, y], module, version, shapes } = &scene.code {
        // A logo that overflows is painted over as far as the standard quiet zone, which no text enters.
        let quiet_zone = design.canvas.sizing.quiet_zone(*version).min(version.family().quiet_zone());
        let area = Area { size: Footprint::new(*version, quiet_zone).size, quiet_zone, background: style.light };
        let overlay = shapes.logo.as_ref().and_then(|logo| match &logo.content {
            Embedded::Svg(content) => Some(logo.overlay(content)),
            Embedded::Pdf(_) => None,
        });
        let [x, y] = [x, y].map(|start| start - f32::from(quiet_zone) * module);
        _ = write!(svg, r#"<g transform="matrix({module} 0 0 {module} {x} {y})">"#);
        write_shapes(&mut svg, &shapes.layers, overlay, area);
        svg += "</g>";
    }
    for line in scene.lines.iter().filter(|placed| !placed.line.glyphs.is_empty()) {
        _ = write!(svg, r#"<path{} d="{}"/>"#, svg_fill(style.dark), path_data(&design.font, line)?);
    }
    svg += "</svg>\n";
    Ok(svg.into_bytes())
}

fn path_data(font: &Font, line: &PlacedLine) -> Result<String, Error> {
    let (mut path, scale) = (String::new(), line.size / font.units_per_em());
    for glyph in &line.line.glyphs {
        let (x, y) = (line.x + glyph.x * line.size, line.y - glyph.y * line.size);
        for &command in &font.outline(glyph.id)?.commands {
            let (letter, points): (char, &[Point]) = match command {
                Command::MoveTo(to) => ('M', &[to]),
                Command::LineTo(to) => ('L', &[to]),
                Command::QuadTo(control, to) => ('Q', &[control, to]),
                Command::CurveTo(first, second, to) => ('C', &[first, second, to]),
                Command::Close => ('Z', &[]),
            };
            path.push(letter);
            for (index, point) in points.iter().enumerate() {
                let separator = if index == 0 { "" } else { " " };
                _ = write!(path, "{separator}{} {}", rounded(x + point.x * scale), rounded(y - point.y * scale));
            }
        }
    }
    Ok(path)
}

fn rounded(length: f32) -> f32 {
    (length * 100.0).round() / 100.0
}

/// The text as the content of an element. The characters that XML forbids become spaces.
fn escaped(text: &str) -> String {
    let is_forbidden = |character: char| character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}');
    text.replace(is_forbidden, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
