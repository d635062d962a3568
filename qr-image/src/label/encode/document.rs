//! `Document`: a PDF of many labels. Each page is compressed as soon as it is full.

use std::fmt;
use std::sync::Arc;

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, TextStr};
use qr_core::render::Color;

use super::pdf_font::{PdfFont, variant_name};
use super::pdf_text;
use crate::draw::vector::{Embedded, PdfContent};
use crate::encode::pdf::{self, INSET_DOTS, OPACITY_STATES, POINTS_PER_INCH};
use crate::label::design::Design;
use crate::label::error::Error;
use crate::label::scene::{Figure, Scene};
use crate::label::unit::Unit;

const CATALOG: Ref = Ref::new(1);
const PAGE_TREE: Ref = Ref::new(2);
const RESOURCES: Ref = Ref::new(3);
/// The pages are grouped under nodes of this many, so that a viewer finds one without reading them all.
const PAGES_PER_NODE: usize = 256;
/// Higher levels take several times as long, for a file that is a fifth smaller.
const COMPRESSION_LEVEL: u8 = 2;
const OUTLINE_MM: f32 = 0.13;

/// A PDF that labels are added to: a page for each, or sheets of them. See [`Layout`](crate::label::Layout).
///
/// It asks viewers to print it at its true size.
pub struct Document<'a> {
    pub(super) design: &'a Design,
    pdf: Pdf,
    next_id: Ref,
    font: PdfFont<'a>,
    logos: Vec<Arc<PdfContent>>,
    /// Each node of the page tree, with its pages.
    nodes: Vec<(Ref, Vec<Ref>)>,
    /// The number of labels that were added, without their copies.
    count: usize,
    unit: Unit,
    /// The operators of the sheet that is being filled, and the index of its next free label.
    sheet: Vec<u8>,
    next_label: usize,
}

impl<'a> Document<'a> {
    pub(in crate::label) fn new(design: &'a Design) -> Self {
        Self {
            design,
            pdf: Pdf::new(),
            next_id: RESOURCES.next(),
            font: PdfFont::new(&design.font),
            logos: Vec::new(),
            nodes: Vec::new(),
            count: 0,
            unit: Unit::Point,
            sheet: Vec::new(),
            next_label: design.skip as usize,
        }
    }

    /// Returns the bytes of the file.
    ///
    /// # Errors
    ///
    /// If no label was added, or the font is damaged.
    pub fn finish(mut self) -> Result<Vec<u8>, Error> {
        if self.count == 0 {
            return Err(Error::Invalid("a PDF needs at least one label; add one".into()));
        }
        self.end_sheet();
        self.write_resources()?;
        let Self { mut pdf, nodes, mut next_id, .. } = self;
        for (node, pages) in &nodes {
            pdf.pages(*node).parent(PAGE_TREE).kids(pages.iter().copied()).count(pages.len() as i32);
        }
        let page_count: usize = nodes.iter().map(|(_, pages)| pages.len()).sum();
        pdf.pages(PAGE_TREE).kids(nodes.iter().map(|(node, _)| *node)).count(page_count as i32);
        // Version 1.5 added the text of a span. Version 1.6 added `PrintScaling`, and fonts in OpenType files.
        let is_label = self.design.size.is_some();
        pdf.set_version(1, if is_label || self.design.font.is_cff() { 6 } else { 5 });
        let mut catalog = pdf.catalog(CATALOG);
        catalog.pages(PAGE_TREE);
        if is_label {
            catalog.viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
        }
        catalog.finish();
        match self.design.canvas.title.text()? {
            "" => {}
            title => _ = pdf.document_info(next_id.bump()).title(TextStr(title)),
        }
        Ok(pdf.finish())
    }

    pub(super) fn add_scene(&mut self, scene: &Scene) -> Result<(), Error> {
        self.design.check_count(self.count + 1)?;
        let operators = self.draw(scene)?;
        (self.count, self.unit) = (self.count + 1, scene.unit);
        let Some(sheet) = self.design.sheet else {
            let stream = self.write_stream(scene.size, &operators, &[[0.0; 2]], scene.size);
            (0..self.design.copies).for_each(|_| self.write_page(scene.size, stream));
            return Ok(());
        };
        for _ in 0..self.design.copies {
            let [x, y] = sheet.position(self.next_label).map(|length| scene.unit.of_mm(length));
            let mut placement = Content::new();
            placement.save_state().transform([1.0, 0.0, 0.0, 1.0, x, y]);
            for part in [&placement.finish(), &b"\n"[..], &operators, b"\nQ\n"] {
                self.sheet.extend_from_slice(part);
            }
            self.next_label += 1;
            if self.next_label == sheet.count() {
                self.end_sheet();
            }
        }
        Ok(())
    }

    /// The operators that draw a label from its top left corner, with y pointing down.
    fn draw(&mut self, scene: &Scene) -> Result<Vec<u8>, Error> {
        let Figure::Shapes { corner: [x, y], module, shapes, .. } = &scene.code else {
            return Err(Error::Invalid("the label is made of pixels; make its layout for PDF".into()));
        };
        let (style, mut content) = (&self.design.canvas.style, Content::new());
        // A sheet is only ever printed, and paper needs no white.
        if style.light.alpha > 0 && !(self.design.sheet.is_some() && style.light == Color::WHITE) {
            pdf::begin_fill(&mut content, OPACITY_STATES[0], style.light);
            content.rect(0.0, 0.0, scene.size[0], scene.size[1]).fill_nonzero().restore_state();
        }
        content.save_state().transform([*module, 0.0, 0.0, *module, *x, *y]);
        pdf::draw_layers(&mut content, &shapes.layers, inset(scene.unit) / module);
        if let Some(logo) = &shapes.logo
            && let Embedded::Pdf(picture) = &logo.content
        {
            let index = self.logos.iter().position(|known| Arc::ptr_eq(known, picture)).unwrap_or_else(|| {
                self.logos.push(picture.clone());
                self.logos.len() - 1
            });
            pdf::draw_overlay(&mut content, &logo.overlay(picture), Name(logo_name(index).as_bytes()));
        }
        content.restore_state();

        pdf::begin_fill(&mut content, OPACITY_STATES[1], style.dark);
        for line in scene.lines.iter().filter(|placed| !placed.line.glyphs.is_empty()) {
            pdf_text::show(&mut content, &mut self.font, line);
        }
        content.restore_state();
        Ok(content.finish().into_vec())
    }

    fn end_sheet(&mut self) {
        let Some(sheet) = self.design.sheet.filter(|_| !self.sheet.is_empty()) else { return };
        let in_units = |lengths: [f32; 2]| lengths.map(|length| self.unit.of_mm(length));
        let corners: Vec<_> = (0..sheet.count()).map(|index| in_units(sheet.position(index))).collect();
        let (page, label, operators) =
            (in_units(sheet.page.mm), in_units(sheet.label.mm), std::mem::take(&mut self.sheet));
        let stream = self.write_stream(page, &operators, &corners, label);
        self.write_page(page, stream);
        self.next_label = 0;
    }

    /// Writes the content of a page that has labels of `label_size` at `corners`.
    fn write_stream(&mut self, page: [f32; 2], operators: &[u8], corners: &[[f32; 2]], label_size: [f32; 2]) -> Ref {
        let scale = POINTS_PER_INCH / self.unit.per_inch();
        let (mut opening, mut outlines) = (Content::new(), Content::new());
        opening.transform([scale, 0.0, 0.0, -scale, 0.0, self.in_points(page)[1]]);
        if self.design.outline {
            outlines.set_line_width(self.unit.of_mm(OUTLINE_MM).max(0.25));
            corners.iter().for_each(|&[x, y]| _ = outlines.rect(x, y, label_size[0], label_size[1]));
            outlines.stroke();
        }
        let content = [&opening.finish(), operators, &outlines.finish()].join(&b'\n');
        let id = self.next_id.bump();
        self.pdf.stream(id, &compress_to_vec_zlib(&content, COMPRESSION_LEVEL)).filter(Filter::FlateDecode);
        id
    }

    fn write_page(&mut self, size: [f32; 2], stream: Ref) {
        if self.nodes.last().is_none_or(|(_, pages)| pages.len() == PAGES_PER_NODE) {
            self.nodes.push((self.next_id.bump(), Vec::new()));
        }
        let [width, height] = self.in_points(size);
        let Some((node, pages)) = self.nodes.last_mut() else { return };
        let id = self.next_id.bump();
        pages.push(id);
        let mut page = self.pdf.page(id);
        page.parent(*node).media_box(Rect::new(0.0, 0.0, width, height)).contents(stream);
        page.pair(Name(b"Resources"), RESOURCES);
    }

    /// The size of a page. One that rounding made a hair too large would get another row of dots.
    fn in_points(&self, page: [f32; 2]) -> [f32; 2] {
        page.map(|side| (side - inset(self.unit) / 4.0) * POINTS_PER_INCH / self.unit.per_inch())
    }

    /// Writes what all pages share: the opacities, the font and the logos.
    fn write_resources(&mut self) -> Result<(), Error> {
        let variants = self.font.write(&mut self.pdf, &mut self.next_id)?;
        let mut logos = Vec::new();
        for logo in &self.logos {
            let [id, alpha] = std::array::from_fn(|_| self.next_id.bump());
            pdf::write_overlay_objects(&mut self.pdf, logo, id, alpha);
            logos.push(id);
        }

        let mut resources = self.pdf.indirect(RESOURCES).start::<pdf_writer::writers::Resources<'_>>();
        let style = &self.design.canvas.style;
        pdf::write_opacities(&mut resources, [style.light, style.dark, style.eye_color.unwrap_or(style.dark)]);
        let mut fonts = resources.fonts();
        for (variant, id) in variants.into_iter().enumerate() {
            fonts.pair(Name(variant_name(variant).as_bytes()), id);
        }
        fonts.finish();
        let mut objects = resources.x_objects();
        for (index, id) in logos.into_iter().enumerate() {
            objects.pair(Name(logo_name(index).as_bytes()), id);
        }
        objects.finish();
        Ok(())
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("labels", &self.count).finish_non_exhaustive()
    }
}

/// How far the edges of shapes are moved inward, so that they touch only their own dots.
fn inset(unit: Unit) -> f32 {
    if unit.is_whole() { INSET_DOTS } else { 0.0 }
}

fn logo_name(index: usize) -> String {
    format!("Logo{index}")
}
