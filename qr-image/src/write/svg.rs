//! SVG with any shape and width: one path, drawn in modules.

use qr_core::render::Color;

use crate::canvas::Geometry;
use crate::shape::{Bar, Step};
use crate::{Canvas, Shape};

pub(crate) fn encode(canvas: &Canvas, geometry: Geometry, bars: &[Bar]) -> Vec<u8> {
    let Geometry { width, height, margin, scale } = geometry;
    let [columns, rows, offset] = [width, height, margin].map(|pixels| pixels as f32 / scale as f32);
    let crisp = if canvas.shape == Shape::Square { r#" shape-rendering="crispEdges""# } else { "" };
    let ground = match canvas.light.alpha {
        0 => String::new(),
        _ => format!(r#"<rect width="{columns}" height="{rows}"{}/>"#, fill(canvas.light)),
    };
    let path: String = bars.iter().map(|bar| outline(bar, offset)).collect();
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {columns} {rows}""#);
    let ink = fill(canvas.dark);
    format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {size}{crisp}>{ground}<path{ink} d=\"{path}\"/></svg>\n")
        .into_bytes()
}

fn outline(bar: &Bar, offset: f32) -> String {
    let mut pen: Option<[f32; 2]> = None;
    let steps = bar.outline().map(|step| {
        let (Step::Line(to) | Step::Turn { to, .. }) = step;
        let Some(from) = pen.replace(to) else { return format!("M{} {}", to[0] + offset, to[1] + offset) };
        match (step, to[0] - from[0], to[1] - from[1]) {
            (Step::Turn { .. }, across, down) => format!("a.5.5 0 0 1 {across} {down}"),
            (_, 0.0, 0.0) => String::new(),
            (_, across, 0.0) => format!("h{across}"),
            (_, _, down) => format!("v{down}"),
        }
    });
    steps.chain(["z".into()]).collect()
}

fn fill(Color { r, g, b, alpha }: Color) -> String {
    let opacity =
        if alpha < u8::MAX { format!(r#" fill-opacity="{:.3}""#, f32::from(alpha) / 255.0) } else { String::new() };
    format!(r##" fill="#{r:02X}{g:02X}{b:02X}"{opacity}"##)
}
