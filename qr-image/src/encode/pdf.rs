//! PDF: one page of the size of the image, with one path for each colour.

use pdf_writer::types::ProcSet;
use pdf_writer::writers::Resources;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, TextStr};
use qr_core::render::Color;

use crate::draw::rounded_rect::{Corner, Point, RoundedRect};
use crate::draw::shapes::Layer;
use crate::draw::vector::{Overlay, PdfColors, PdfContent, VectorImage};
use crate::geometry::{CSS_PIXELS_PER_INCH, Geometry, Length, MM_PER_INCH};

pub(crate) const POINTS_PER_INCH: f32 = 72.0;

/// A cubic Bézier curve approximates a quarter circle when its control points are this fraction of the way from its
/// ends to the corner.
const BEZIER_CIRCLE_FACTOR: f32 = 0.5523;

/// On a grid of dots, each edge is moved this many dots inward. Printers' drivers paint every dot that a shape touches,
/// so an edge exactly between two dots would make the shape one dot larger.
pub(crate) const INSET_DOTS: f32 = 0.004;

/// The names of the graphics states that hold the opacity of the background and of each layer.
pub(crate) const OPACITY_STATES: [Name<'_>; 3] = [Name(b"Light"), Name(b"Dark"), Name(b"Eyes")];
const LOGO: Name<'_> = Name(b"Logo");

/// The size of the page and the position of the symbol on it, in points.
struct Layout {
    width: f32,
    height: f32,
    /// The distance from the left and top edges to the first module.
    margin: f32,
    module: f32,
    /// How far the edges of the shapes are moved inward, in modules.
    inset: f32,
}

impl Layout {
    fn of(image: &VectorImage<'_>) -> Self {
        if let Some(Geometry { width, height, margin, scale, dpi: Some(dpi) }) = image.dot_grid {
            let points = |dots: f32| dots * POINTS_PER_INCH / f32::from(dpi);
            // A page that rounding made a hair too large would get another row of dots.
            let side = |dots: usize| points(dots as f32 - INSET_DOTS / 4.0);
            return Self {
                width: side(width),
                height: side(height),
                margin: points(margin as f32),
                module: points(scale as f32),
                inset: INSET_DOTS / scale as f32,
            };
        }
        let width = match image.width {
            Length::Pixels(pixels) => pixels as f32 * POINTS_PER_INCH / CSS_PIXELS_PER_INCH,
            Length::Millimetres(millimetres) => millimetres / MM_PER_INCH * POINTS_PER_INCH,
        };
        let [columns, rows] = image.size_in_modules();
        let module = width / columns;
        Self {
            width,
            height: width * (rows / columns),
            margin: module * f32::from(image.quiet_zone),
            module,
            inset: 0.0,
        }
    }
}

pub(crate) fn encode(image: &VectorImage<'_>, overlay: Option<Overlay<'_, PdfContent>>) -> Vec<u8> {
    let Layout { width, height, margin, module, inset } = Layout::of(image);
    let mut content = Content::new();
    if image.background.alpha > 0 {
        begin_fill(&mut content, OPACITY_STATES[0], image.background);
        content.rect(0.0, 0.0, width, height).fill_nonzero().restore_state();
    }
    // From here on, coordinates are in modules from the top left of the symbol.
    content.transform([module, 0.0, 0.0, -module, margin, height - margin]);
    draw_layers(&mut content, &image.layers, inset);
    if let Some(overlay) = &overlay {
        draw_overlay(&mut content, overlay, LOGO);
    }

    let colors = std::iter::once(image.background).chain(image.layers.iter().map(|layer| layer.color));
    let has_translucent_color = colors.clone().any(is_translucent);
    let logo_content = overlay.as_ref().map(|overlay| overlay.content);

    let [catalog, pages, page, stream, info, logo, logo_alpha] = [1, 2, 3, 4, 5, 6, 7].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.set_version(1, minor_version(has_translucent_color, !image.title.is_empty(), logo_content));
    pdf.catalog(catalog).pages(pages);
    if !image.title.is_empty() {
        pdf.document_info(info).title(TextStr(image.title));
    }
    pdf.pages(pages).kids([page]).count(1);
    let mut page = pdf.page(page);
    page.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(stream);
    let mut resources = page.resources();
    // Before version 1.4, a page lists the kinds of operator that it may use.
    let has_bitmap = overlay.as_ref().is_some_and(|overlay| matches!(overlay.content, PdfContent::Bitmap { .. }));
    let for_bitmap = [ProcSet::ImageGrayscale, ProcSet::ImageColor].into_iter().filter(|_| has_bitmap);
    resources.proc_sets([ProcSet::Pdf].into_iter().chain(for_bitmap));
    if has_translucent_color {
        write_opacities(&mut resources, colors);
    }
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

/// The lowest version 1.x of PDF that has what the file uses. Programs that embed a PDF, such as pdfLaTeX, warn about
/// one whose version is higher than their own.
fn minor_version(has_translucent_color: bool, has_title: bool, logo: Option<&PdfContent>) -> u8 {
    if has_translucent_color || matches!(logo, Some(PdfContent::Bitmap { deflated_alpha: Some(_), .. })) {
        4
    } else if has_title || logo.is_some() {
        // Version 1.2 added Unicode text, deflate, and the forms that have resources and no name.
        2
    } else {
        0
    }
}

/// Whether `color` needs a graphics state for its opacity. A colour that is fully transparent is not drawn.
fn is_translucent(color: Color) -> bool {
    !matches!(color.alpha, 0 | u8::MAX)
}

/// Saves the graphics state and sets the fill colour. The caller restores the state.
pub(crate) fn begin_fill(content: &mut Content, opacity_state: Name<'_>, color: Color) {
    let [r, g, b] = [color.r, color.g, color.b].map(|channel| f32::from(channel) / 255.0);
    content.save_state();
    // A colour that is given as grey prints with black ink alone, which keeps the edges sharp.
    if r == g && g == b {
        content.set_fill_gray(r)
    } else {
        content.set_fill_rgb(r, g, b)
    };
    if is_translucent(color) {
        content.set_parameters(opacity_state);
    }
}

/// Lists the graphics states of the background and the layers, which have these `colors`.
pub(crate) fn write_opacities(resources: &mut Resources<'_>, colors: impl IntoIterator<Item = Color>) {
    let mut states = resources.ext_g_states();
    for (name, color) in OPACITY_STATES.into_iter().zip(colors).filter(|&(_, color)| is_translucent(color)) {
        states.insert(name).dict().pair(Name(b"ca"), f32::from(color.alpha) / 255.0);
    }
}

/// Fills the shapes, each made smaller by `inset` modules on every side.
pub(crate) fn draw_layers(content: &mut Content, layers: &[Layer], inset: f32) {
    for (layer, &opacity_state) in layers.iter().zip(&OPACITY_STATES[1..]).filter(|(layer, _)| layer.color.alpha > 0) {
        begin_fill(content, opacity_state, layer.color);
        layer.rects.iter().for_each(|rect| write_outline(content, rect, inset));
        content.fill_even_odd().restore_state();
    }
}

/// Draws the overlay, whose content is the resource `name`.
pub(crate) fn draw_overlay(content: &mut Content, overlay: &Overlay<'_, PdfContent>, name: Name<'_>) {
    let [left, top, width, height] = overlay.bounds;
    if !overlay.cutouts.is_empty() {
        content.rect(left, top, width, height);
        overlay.cutouts.iter().for_each(|cutout| write_outline(content, cutout, 0.0));
        content.clip_even_odd().end_path();
    }
    // Both kinds of content fill the unit square, but in a bitmap y points up.
    match overlay.content {
        PdfContent::Operators(_) => content.transform([width, 0.0, 0.0, height, left, top]),
        PdfContent::Bitmap { .. } => content.transform([width, 0.0, 0.0, -height, left, top + height]),
    }
    .x_object(name);
}

/// Writes `content` as the object `logo`. If it has an alpha channel, that becomes the object `logo_alpha`.
pub(crate) fn write_overlay_objects(pdf: &mut Pdf, content: &PdfContent, logo: Ref, logo_alpha: Ref) {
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

/// Writes the outline with the painted area made smaller by `inset` modules on every side.
fn write_outline(content: &mut Content, rect: &RoundedRect, inset: f32) {
    /// The direction from each corner into the rectangle, clockwise from the top left.
    const INWARD: [[f32; 2]; 4] = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
    let inset = if rect.is_hole { -inset } else { inset };
    if rect.radii == [0; 4] && rect.outset == 0 {
        let [x, y] = [rect.x, rect.y].map(|start| start as f32 + inset);
        let [width, height] = [rect.width, rect.height].map(|side| side as f32 - 2.0 * inset);
        content.rect(x, y, width, height);
        return;
    }
    for (index, Corner { from, tip, to }) in rect.corners().into_iter().enumerate() {
        let in_modules = |point: Point| [0, 1].map(|axis| point[axis] as f32 / 4.0 + inset * INWARD[index][axis]);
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
