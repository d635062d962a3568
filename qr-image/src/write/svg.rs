//! SVG. The core opens the document, and draws plain squares; shapes are a path for each colour.

use std::fmt::Write;

use qr_core::render::{Color, Svg};

use crate::figure::{Corner, Figure};
use crate::inset::{Inset, SvgContent};
use crate::sheet::{Length, Sheet};

/// About what the outline of a figure takes, so that the document seldom has to grow.
const BYTES_A_FIGURE: usize = 56;

/// All dark modules as squares, in place of the layers.
pub(crate) fn of_squares(sheet: &Sheet<'_>, dark: Color) -> Vec<u8> {
    frame(sheet).dark(dark).to_string().into_bytes()
}

fn frame<'a>(sheet: &Sheet<'a>) -> Svg<'a> {
    let svg = Svg::new(sheet.code).quiet_zone(sheet.quiet_zone).light(sheet.ground);
    match sheet.width {
        Length::Pixels(pixels) => svg.width(pixels),
        Length::Millimetres(millimetres) => svg.width_mm(millimetres),
    }
}

pub(crate) fn encode(sheet: &Sheet<'_>, inset: Option<Inset<'_, SvgContent>>) -> Vec<u8> {
    let figures: usize = sheet.layers.iter().map(|layer| layer.figures.len()).sum();
    let mut document = String::with_capacity(512 + BYTES_A_FIGURE * figures);
    // Writing to a `String` cannot fail.
    _ = write!(document, "{}", frame(sheet).opening());
    for layer in &sheet.layers {
        let crisp = if layer.has_curves() { "" } else { r#" shape-rendering="crispEdges""# };
        let holes = if layer.figures.iter().any(|figure| figure.is_hole) { r#" fill-rule="evenodd""# } else { "" };
        _ = write!(document, r#"<path{}{crisp}{holes} d=""#, layer.color.svg_fill());
        layer.figures.iter().for_each(|figure| trace(&mut document, figure, 4 * i32::from(sheet.quiet_zone)));
        document += r#""/>"#;
    }
    if let Some(inset) = inset {
        place(&mut document, &inset, sheet);
    }
    document += "</svg>\n";
    document.into_bytes()
}

fn place(document: &mut String, Inset { bounds, windows, content }: &Inset<'_, SvgContent>, sheet: &Sheet<'_>) {
    if windows.is_empty() {
        *document += "<g>";
    } else {
        let [columns, rows] = sheet.modules();
        _ = write!(document, r#"<clipPath id="windows"><path clip-rule="evenodd" d="M0 0h{columns}v{rows}H0z"#);
        windows.iter().for_each(|window| trace(document, window, 4 * i32::from(sheet.quiet_zone)));
        *document += r#""/></clipPath><g clip-path="url(#windows)">"#;
    }
    let ([left, top, width, height], SvgContent { size: [across, down], elements }) = (bounds, content);
    let [x, y] = [left, top].map(|place| place + f32::from(sheet.quiet_zone));
    _ = write!(
        document,
        r#"<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="0 0 {across} {down}">{elements}</svg></g>"#
    );
}

/// `margin` is in quarters of a module, as points are.
fn trace(path: &mut String, figure: &Figure, margin: i32) {
    let corners = figure.corners();
    let mut pen = corners[0].from;
    command(path, "M", &[pen[0] + margin, pen[1] + margin]);
    // Dots are most of the figures where there are any, and two half circles halve the file.
    if (figure.width, figure.height, figure.radii) == (1, 1, [2; 4]) {
        return path.push_str("a.5 .5 0 0 1 1 0a.5 .5 0 0 1 -1 0z");
    }
    for Corner { from, to, .. } in corners {
        match [from[0] - pen[0], from[1] - pen[1]] {
            [0, 0] => {}
            [across, 0] => command(path, "h", &[across]),
            [_, down] => command(path, "v", &[down]),
        }
        if from != to {
            let (across, down) = (to[0] - from[0], to[1] - from[1]);
            command(path, "a", &[across.abs(), across.abs()]);
            command(path, " 0 0 1 ", &[across, down]);
        }
        pen = to;
    }
    path.push('z');
}

/// Lengths in quarters of a module are written in modules, by hand: formatting floats is several times slower.
fn command(path: &mut String, name: &str, lengths: &[i32]) {
    for (lead, &quarters) in [name, " "].into_iter().zip(lengths) {
        path.push_str(lead);
        if quarters < 0 {
            path.push('-');
        }
        let (whole, part) = (quarters.unsigned_abs() / 4, quarters.unsigned_abs() % 4);
        // A symbol with its quiet zone has under 1,000 modules a side.
        for place in [100, 10, 1].into_iter().filter(|&place| whole >= place || place == 1 && part == 0) {
            path.push(char::from(b'0' + (whole / place % 10) as u8));
        }
        path.push_str(["", ".25", ".5", ".75"][part as usize]);
    }
}
