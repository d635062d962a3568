//! A vector PDF: one page that is the size of the image, and one path.

use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref};
use qr_core::render::Color;

use crate::Canvas;
use crate::canvas::Geometry;
use crate::shape::{Bar, Step};

const POINTS_IN_AN_INCH: f32 = 72.0;
/// That of SVG, so that the two print at one size.
const DEFAULT_DPI: u16 = 96;

/// How far toward a corner the handles of a Bézier curve reach, for it to be a quarter circle.
const HANDLE: f32 = 0.5523;

const LIGHT: Name<'_> = Name(b"Light");
const DARK: Name<'_> = Name(b"Dark");

pub(crate) fn encode(canvas: &Canvas, geometry: Geometry, bars: &[Bar]) -> Vec<u8> {
    let Geometry { width, height, margin, scale } = geometry;
    let pixel = POINTS_IN_AN_INCH / f32::from(canvas.dpi.unwrap_or(DEFAULT_DPI));
    let [width, height, margin, module] = [width, height, margin, scale].map(|pixels| pixels as f32 * pixel);

    let mut content = Content::new();
    choose(&mut content, LIGHT, canvas.light).rect(0.0, 0.0, width, height).fill_nonzero();
    choose(&mut content, DARK, canvas.dark).transform([module, 0.0, 0.0, -module, margin, height - margin]);
    for bar in bars {
        trace(&mut content, bar);
    }
    content.fill_nonzero();

    let [catalog, pages, page, stream] = [1, 2, 3, 4].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut sheet = pdf.page(page);
    sheet.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(stream);
    let mut resources = sheet.resources();
    let mut states = resources.ext_g_states();
    for (name, color) in [(LIGHT, canvas.light), (DARK, canvas.dark)] {
        states.insert(name).dict().pair(Name(b"ca"), f32::from(color.alpha) / 255.0);
    }
    states.finish();
    resources.finish();
    sheet.finish();
    pdf.stream(stream, &content.finish());
    pdf.finish()
}

fn choose<'a>(content: &'a mut Content, opacity: Name<'_>, color: Color) -> &'a mut Content {
    let [r, g, b] = [color.r, color.g, color.b].map(|channel| f32::from(channel) / 255.0);
    // Grey prints with black ink alone, so that the edges stay sharp.
    if r == g && g == b { content.set_fill_gray(r) } else { content.set_fill_rgb(r, g, b) }.set_parameters(opacity)
}

fn trace(content: &mut Content, bar: &Bar) {
    let mut pen: Option<[f32; 2]> = None;
    for step in bar.outline() {
        let (Step::Line(to @ [x, y]) | Step::Turn { to: to @ [x, y], .. }) = step;
        match (pen.replace(to), step) {
            (None, _) => content.move_to(x, y),
            (_, Step::Line(_)) => content.line_to(x, y),
            (Some(from), Step::Turn { corner, .. }) => {
                let handle = |end: [f32; 2], axis: usize| end[axis] + HANDLE * (corner[axis] - end[axis]);
                content.cubic_to(handle(from, 0), handle(from, 1), handle(to, 0), handle(to, 1), x, y)
            }
        };
    }
    content.close_path();
}
