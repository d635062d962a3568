//! PDF: one page of the size of the image, with one path for each colour.

use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};
use qr_core::render::Color;

use crate::draw::rounded_rect::{Corner, Point, RoundedRect};
use crate::draw::vector::{Overlay, PdfColors, PdfContent, VectorImage};
use crate::geometry::{CSS_PIXELS_PER_INCH, Length, MM_PER_INCH};

const POINTS_PER_INCH: f32 = 72.0;

/// A cubic Bézier curve approximates a quarter circle when its control points are this fraction of the way from its
/// ends to the corner.
const BEZIER_CIRCLE_FACTOR: f32 = 0.5523;

/// The names of the graphics states that hold the opacity of the background and of each layer.
const OPACITY_STATES: [Name<'_>; 3] = [Name(b"Light"), Name(b"Dark"), Name(b"Eyes")];
const LOGO: Name<'_> = Name(b"Logo");

pub(crate) fn encode(image: &VectorImage<'_>, overlay: Option<Overlay<'_, PdfContent>>) -> Vec<u8> {
    let width = match image.width {
        Length::Pixels(pixels) => pixels as f32 * POINTS_PER_INCH / CSS_PIXELS_PER_INCH,
        Length::Millimetres(millimetres) => millimetres / MM_PER_INCH * POINTS_PER_INCH,
    };
    let [columns, rows] = image.size_in_modules();
    let (module, height) = (width / columns, width * (rows / columns));
    let margin = module * f32::from(image.quiet_zone);

    let mut content = Content::new();
    if image.background.alpha > 0 {
        begin_fill(&mut content, OPACITY_STATES[0], image.background);
        content.rect(0.0, 0.0, width, height).fill_nonzero().restore_state();
    }
    // From here on, coordinates are in modules from the top left of the symbol.
    content.transform([module, 0.0, 0.0, -module, margin, height - margin]);
    for (layer, &opacity_state) in image.layers.iter().zip(&OPACITY_STATES[1..]) {
        begin_fill(&mut content, opacity_state, layer.color);
        layer.rects.iter().for_each(|rect| write_outline(&mut content, rect));
        content.fill_even_odd().restore_state();
    }
    if let Some(overlay) = &overlay {
        draw_overlay(&mut content, overlay);
    }

    let [catalog, pages, page, stream, logo, logo_alpha] = [1, 2, 3, 4, 5, 6].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut page = pdf.page(page);
    page.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(stream);
    let mut resources = page.resources();
    let mut states = resources.ext_g_states();
    let colors = std::iter::once(image.background).chain(image.layers.iter().map(|layer| layer.color));
    for (name, color) in OPACITY_STATES.into_iter().zip(colors) {
        states.insert(name).dict().pair(Name(b"ca"), f32::from(color.alpha) / 255.0);
    }
    states.finish();
    if overlay.is_some() {
        resources.x_objects().pair(LOGO, logo);
    }
    resources.finish();
    page.finish();
    pdf.stream(stream, &content.finish());
    if let Some(overlay) = overlay {
        write_overlay_objects(&mut pdf, overlay.content, logo, logo_alpha);
    }
    pdf.finish()
}

/// Saves the graphics state and sets the fill colour. The caller restores the state.
fn begin_fill(content: &mut Content, opacity_state: Name<'_>, color: Color) {
    let [r, g, b] = [color.r, color.g, color.b].map(|channel| f32::from(channel) / 255.0);
    content.save_state();
    // A colour that is given as grey prints with black ink alone, which keeps the edges sharp.
    if r == g && g == b { content.set_fill_gray(r) } else { content.set_fill_rgb(r, g, b) }
        .set_parameters(opacity_state);
}

fn draw_overlay(content: &mut Content, overlay: &Overlay<'_, PdfContent>) {
    let [left, top, width, height] = overlay.bounds;
    if !overlay.cutouts.is_empty() {
        content.rect(left, top, width, height);
        overlay.cutouts.iter().for_each(|cutout| write_outline(content, cutout));
        content.clip_even_odd().end_path();
    }
    // Both kinds of content fill the unit square, but in a bitmap y points up.
    match overlay.content {
        PdfContent::Operators(_) => content.transform([width, 0.0, 0.0, height, left, top]),
        PdfContent::Bitmap { .. } => content.transform([width, 0.0, 0.0, -height, left, top + height]),
    }
    .x_object(LOGO);
}

/// Writes `content` as the object `logo`. If it has an alpha channel, that becomes the object `logo_alpha`.
fn write_overlay_objects(pdf: &mut Pdf, content: &PdfContent, logo: Ref, logo_alpha: Ref) {
    match content {
        PdfContent::Operators(operators) => {
            pdf.form_xobject(logo, operators).bbox(Rect::new(0.0, 0.0, 1.0, 1.0)).resources();
        }
        PdfContent::Bitmap { size, colors, deflated_alpha } => {
            let [width, height] = size.map(|side| side as i32);
            let mut write_image = |id, data: &[u8], filter, space, mask: Option<Ref>| {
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
            write_image(logo, data, filter, b"DeviceRGB", deflated_alpha.is_some().then_some(logo_alpha));
            if let Some(data) = deflated_alpha {
                write_image(logo_alpha, data, Filter::FlateDecode, b"DeviceGray", None);
            }
        }
    }
}

fn write_outline(content: &mut Content, rect: &RoundedRect) {
    let in_modules = |point: Point| point.map(|quarters| quarters as f32 / 4.0);
    for (index, Corner { from, tip, to }) in rect.corners().into_iter().enumerate() {
        let [from @ [x, y], tip, to] = [from, tip, to].map(in_modules);
        if index == 0 {
            content.move_to(x, y)
        } else {
            content.line_to(x, y)
        };
        if from != to {
            let control = |end: [f32; 2], axis: usize| end[axis] + BEZIER_CIRCLE_FACTOR * (tip[axis] - end[axis]);
            content.cubic_to(control(from, 0), control(from, 1), control(to, 0), control(to, 1), to[0], to[1]);
        }
    }
    content.close_path();
}
