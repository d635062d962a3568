//! A vector PDF: one page that is the size of the image, and a path for each colour.

use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};
use qr_core::render::Color;

use crate::figure::{Corner, Figure, Point};
use crate::inset::{Inset, PdfColors, PdfContent};
use crate::sheet::{Length, MILLIMETRES_IN_AN_INCH, Sheet};

const POINTS_IN_AN_INCH: f32 = 72.0;
/// That of SVG, so that the two print at one size.
const PIXELS_IN_AN_INCH: f32 = 96.0;

/// How far toward a corner the handles of a Bézier curve reach, for it to be a quarter circle.
const HANDLE: f32 = 0.5523;

/// The opacities of the ground and of each layer.
const OPACITIES: [Name<'_>; 3] = [Name(b"Light"), Name(b"Dark"), Name(b"Eyes")];
const LOGO: Name<'_> = Name(b"Logo");

pub(crate) fn encode(sheet: &Sheet<'_>, inset: Option<Inset<'_, PdfContent>>) -> Vec<u8> {
    let width = match sheet.width {
        Length::Pixels(pixels) => pixels as f32 * POINTS_IN_AN_INCH / PIXELS_IN_AN_INCH,
        Length::Millimetres(millimetres) => millimetres / MILLIMETRES_IN_AN_INCH * POINTS_IN_AN_INCH,
    };
    let [columns, rows] = sheet.modules();
    let (module, height) = (width / columns, width * (rows / columns));
    let margin = module * f32::from(sheet.quiet_zone);

    let mut content = Content::new();
    if sheet.ground.alpha > 0 {
        choose(&mut content, OPACITIES[0], sheet.ground).rect(0.0, 0.0, width, height).fill_nonzero().restore_state();
    }
    content.transform([module, 0.0, 0.0, -module, margin, height - margin]);
    for (layer, &opacity) in sheet.layers.iter().zip(&OPACITIES[1..]) {
        choose(&mut content, opacity, layer.color);
        layer.figures.iter().for_each(|figure| trace(&mut content, figure));
        content.fill_even_odd().restore_state();
    }
    if let Some(inset) = &inset {
        place(&mut content, inset);
    }

    let [catalog, pages, page, stream, logo, opacity] = [1, 2, 3, 4, 5, 6].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut page = pdf.page(page);
    page.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(stream);
    let mut resources = page.resources();
    let mut states = resources.ext_g_states();
    let colors = std::iter::once(sheet.ground).chain(sheet.layers.iter().map(|layer| layer.color));
    for (name, color) in OPACITIES.into_iter().zip(colors) {
        states.insert(name).dict().pair(Name(b"ca"), f32::from(color.alpha) / 255.0);
    }
    states.finish();
    if inset.is_some() {
        resources.x_objects().pair(LOGO, logo);
    }
    resources.finish();
    page.finish();
    pdf.stream(stream, &content.finish());
    if let Some(inset) = inset {
        hold(&mut pdf, inset.content, logo, opacity);
    }
    pdf.finish()
}

/// Saves the state, and sets the paint.
fn choose<'a>(content: &'a mut Content, opacity: Name<'_>, color: Color) -> &'a mut Content {
    let [r, g, b] = [color.r, color.g, color.b].map(|channel| f32::from(channel) / 255.0);
    content.save_state();
    // Grey prints with black ink alone, so that the edges stay sharp.
    if r == g && g == b { content.set_fill_gray(r) } else { content.set_fill_rgb(r, g, b) }.set_parameters(opacity)
}

fn place(content: &mut Content, inset: &Inset<'_, PdfContent>) {
    let [left, top, width, height] = inset.bounds;
    if !inset.windows.is_empty() {
        content.rect(left, top, width, height);
        inset.windows.iter().for_each(|window| trace(content, window));
        content.clip_even_odd().end_path();
    }
    // Either kind fills a unit square, but a bitmap has y upward.
    match inset.content {
        PdfContent::Operators(_) => content.transform([width, 0.0, 0.0, height, left, top]),
        PdfContent::Bitmap { .. } => content.transform([width, 0.0, 0.0, -height, left, top + height]),
    }
    .x_object(LOGO);
}

/// Writes the object `logo`, and `opacity` if it needs that.
fn hold(pdf: &mut Pdf, content: &PdfContent, logo: Ref, opacity: Ref) {
    match content {
        PdfContent::Operators(operators) => {
            pdf.form_xobject(logo, operators).bbox(Rect::new(0.0, 0.0, 1.0, 1.0)).resources();
        }
        PdfContent::Bitmap { size, colors, deflated_opacity } => {
            let [width, height] = size.map(|side| side as i32);
            let mut image = |id, data: &[u8], filter, space, mask: Option<Ref>| {
                let mut image = pdf.image_xobject(id, data);
                image.width(width).height(height).bits_per_component(8).color_space_name(Name(space)).filter(filter);
                if let Some(mask) = mask {
                    image.s_mask(mask);
                }
            };
            let (data, filter) = match colors {
                PdfColors::Deflated(data) => (data, Filter::FlateDecode),
                PdfColors::Jpeg(data) => (data, Filter::DctDecode),
            };
            image(logo, data, filter, b"DeviceRGB", deflated_opacity.is_some().then_some(opacity));
            if let Some(data) = deflated_opacity {
                image(opacity, data, Filter::FlateDecode, b"DeviceGray", None);
            }
        }
    }
}

fn trace(content: &mut Content, figure: &Figure) {
    let in_modules = |point: Point| point.map(|quarters| quarters as f32 / 4.0);
    for (index, Corner { from, tip, to }) in figure.corners().into_iter().enumerate() {
        let [from @ [x, y], tip, to] = [from, tip, to].map(in_modules);
        if index == 0 {
            content.move_to(x, y)
        } else {
            content.line_to(x, y)
        };
        if from != to {
            let handle = |end: [f32; 2], axis: usize| end[axis] + HANDLE * (tip[axis] - end[axis]);
            content.cubic_to(handle(from, 0), handle(from, 1), handle(to, 0), handle(to, 1), to[0], to[1]);
        }
    }
    content.close_path();
}
