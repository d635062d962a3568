//! SVG drawings. usvg reduces one to shapes and paints, and only those go further: no script, style
//! sheet or link of the file is run, followed or copied.

mod cost;
mod to_pdf;
mod to_svg;

use std::io::Cursor;
use std::sync::OnceLock;

use image::{ImageReader, RgbaImage};
use resvg::tiny_skia::{Pixmap, Transform};
use usvg::roxmltree::{Document, Node, ParsingOptions};
use usvg::{ImageHrefResolver, Options, Tree};

use super::pixels::check_size;
use super::{NOT_A_BITMAP, Picture, Source, broken, unknown_format};
use crate::draw::vector::SvgContent;
use crate::warning::Warning;

/// The longer side as pixels: a logo of 17 cm at 300 DPI, or less if the drawing is costly.
const PIXELS: [f32; 3] = [2000.0, 1000.0, 500.0];
/// Drawing recurses, and has to fit the stack of any thread.
const MAX_NESTING: u32 = 128;

/// The drawing for vector files.
pub(in crate::art) struct VectorForms {
    pub svg: SvgContent,
    /// `None` if it has more than flat, opaque colours.
    pub pdf: Option<Vec<u8>>,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, String> {
    // Older files are in Latin-1, but only in their names and comments.
    let text = String::from_utf8_lossy(bytes);
    let parsing = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text.trim_start(), parsing).map_err(broken)?;
    if document.root_element().tag_name().name() != "svg" {
        return Err(unknown_format());
    }
    let warnings: Vec<_> = [(is_text as fn(Node<'_, '_>) -> bool, Warning::SvgText), (is_link, Warning::SvgLink)]
        .into_iter()
        .filter_map(|(is_left_out, warning)| document.descendants().any(is_left_out).then_some(warning))
        .collect();
    let tree = reduce(&document)?;
    if !tree.root().has_children() {
        return Err(match warnings.first() {
            Some(warning) => format!("draws nothing: {warning}"),
            None => format!("{NOT_A_BITMAP}, and as SVG it draws nothing; export it again"),
        });
    }
    let pixels = PIXELS.into_iter().find(|&pixels| cost::is_bearable(&tree, pixels));
    let pixels = pixels.ok_or("is too complex to draw; simplify its filters and patterns, or export it as PNG")?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let outlines =
        VectorForms { svg: SvgContent { size: [width, height], elements: to_svg::of(&tree) }, pdf: to_pdf::of(&tree) };
    let frame = paint(&tree, pixels).ok_or_else(|| broken("it has no size"))?;
    let size = fitted(&tree, PIXELS[0]).map(|side| side as u32).into();
    Ok(Picture {
        frames: vec![frame],
        timing: None,
        original_size: size,
        source: Source::Svg(outlines.into()),
        warnings,
    })
}

fn reduce(document: &Document<'_>) -> Result<Tree, String> {
    let (fault, embedded) = (OnceLock::new(), ImageHrefResolver::default_data_resolver());
    let resolver = ImageHrefResolver {
        resolve_string: Box::new(|_, _| None),
        resolve_data: Box::new(|kind, data, options| {
            let size = ImageReader::new(Cursor::new(&**data)).with_guessed_format().ok()?.into_dimensions();
            match size.map(|(width, height)| check_size(width, height)) {
                Ok(Err(reason)) => fault.set(format!("holds a picture that {reason}")).ok().and(None),
                _ => embedded(kind, data, options),
            }
        }),
    };
    let options = Options { image_href_resolver: resolver, max_depth: MAX_NESTING, ..Options::default() };
    let tree = Tree::from_xmltree(document, &options).map_err(broken)?;
    fault.get().map_or(Ok(tree), |reason| Err(reason.clone()))
}

/// The width and height, with the longer as `pixels`.
fn fitted(tree: &Tree, pixels: f32) -> [f32; 2] {
    let sides = [tree.size().width(), tree.size().height()];
    sides.map(|side| (side / sides[0].max(sides[1]) * pixels).round().max(1.0))
}

fn paint(tree: &Tree, pixels: f32) -> Option<RgbaImage> {
    let [width, height] = fitted(tree, pixels);
    let mut pixmap = Pixmap::new(width as u32, height as u32)?;
    let fit = Transform::from_scale(width / tree.size().width(), height / tree.size().height());
    resvg::render(tree, fit, &mut pixmap.as_mut());
    RgbaImage::from_raw(pixmap.width(), pixmap.height(), pixmap.take())
}

/// Text would need the fonts of this machine, and would look different on the next.
fn is_text(node: Node<'_, '_>) -> bool {
    node.tag_name().name() == "text"
        && node.descendants().any(|part| part.is_text() && part.text().is_some_and(|text| !text.trim().is_empty()))
}

fn is_link(node: Node<'_, '_>) -> bool {
    let is_outside = |target: &str| !target.starts_with('#') && !target.starts_with("data:");
    ["image", "use", "feImage"].contains(&node.tag_name().name())
        && node.attributes().any(|attribute| attribute.name() == "href" && is_outside(attribute.value().trim()))
}
