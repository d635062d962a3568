//! Writes a usvg tree as a PDF content stream, if it has only flat, opaque colours, as most logos do.
//!
//! Each function returns `None` for anything else, and the caller then embeds the logo as a bitmap.

use pdf_writer::Content;
use usvg::tiny_skia_path::{self, PathSegment, Point};
use usvg::{BlendMode, ClipPath, FillRule, Group, Node, Opacity, Paint, PaintOrder, Path, Transform, Tree};

/// The stream draws on the unit square, with y pointing down.
pub(super) fn convert(tree: &Tree) -> Option<Vec<u8>> {
    let mut content = Content::new();
    content.transform([1.0 / tree.size().width(), 0.0, 0.0, 1.0 / tree.size().height(), 0.0, 0.0]);
    group(&mut content, tree.root())?;
    Some(content.finish().into_vec())
}

fn group(content: &mut Content, parent: &Group) -> Option<()> {
    let is_flat = parent.opacity() == Opacity::ONE && parent.blend_mode() == BlendMode::Normal;
    if !is_flat || parent.mask().is_some() || !parent.filters().is_empty() {
        return None;
    }
    // A hidden child adds nothing to the area of a clip. With no other child, everything is clipped away.
    let is_hidden = |node: &Node| matches!(node, Node::Path(path) if !path.is_visible());
    if parent.clip_path().is_some_and(|area| area.root().children().iter().all(is_hidden)) {
        return Some(());
    }
    let Transform { sx, kx, ky, sy, tx, ty } = parent.transform();
    content.save_state().transform([sx, ky, kx, sy, tx, ty]);
    if let Some(area) = parent.clip_path() {
        clip(content, area)?;
    }
    for node in parent.children() {
        match node {
            Node::Group(child) => group(content, child)?,
            _ if is_hidden(node) => {}
            Node::Path(path) if path.paint_order() == PaintOrder::FillAndStroke => {
                fill(content, path).and_then(|()| stroke(content, path))?;
            }
            _ => return None,
        }
    }
    content.restore_state();
    Some(())
}

/// PDF cannot clip to the union of several paths, so only a clip of one path is supported.
fn clip(content: &mut Content, area: &ClipPath) -> Option<()> {
    let ([Node::Path(path)], None) = (area.root().children(), area.clip_path()) else { return None };
    write_path(content, &path.data().clone().transform(area.transform())?);
    if path.fill()?.rule() == FillRule::EvenOdd { content.clip_even_odd() } else { content.clip_nonzero() }.end_path();
    Some(())
}

fn fill(content: &mut Content, path: &Path) -> Option<()> {
    path.fill().map_or(Some(()), |fill| paint(content, path.data(), fill.paint(), fill.opacity(), fill.rule()))
}

/// Fills the outline of the stroke, so that joins and dashes look exactly as they do in the other formats.
fn stroke(content: &mut Content, path: &Path) -> Option<()> {
    let Some(stroke) = path.stroke() else { return Some(()) };
    // This resolution keeps curves smooth when the drawing is enlarged to a poster.
    let resolution = 4000.0 / path.stroke_bounding_box().map(|area| area.width().max(area.height()))?;
    let style = stroke.to_tiny_skia();
    let dashes = style.dash.as_ref().and_then(|dash| path.data().dash(dash, resolution));
    let outline = dashes.as_ref().unwrap_or(path.data()).stroke(&style, resolution)?;
    paint(content, &outline, stroke.paint(), stroke.opacity(), FillRule::NonZero)
}

fn paint(
    content: &mut Content,
    area: &tiny_skia_path::Path,
    source: &Paint,
    opacity: Opacity,
    rule: FillRule,
) -> Option<()> {
    let (Paint::Color(color), true) = (source, opacity == Opacity::ONE) else { return None };
    let [r, g, b] = [color.red, color.green, color.blue].map(|channel| f32::from(channel) / 255.0);
    write_path(content.set_fill_rgb(r, g, b), area);
    if rule == FillRule::EvenOdd {
        content.fill_even_odd()
    } else {
        content.fill_nonzero()
    };
    Some(())
}

fn write_path(content: &mut Content, path: &tiny_skia_path::Path) {
    let mut position = Point::zero();
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(to) => (position, _) = (to, content.move_to(to.x, to.y)),
            PathSegment::LineTo(to) => (position, _) = (to, content.line_to(to.x, to.y)),
            PathSegment::QuadTo(control, to) => {
                // The cubic curve of the same shape has its control points two thirds of the way from each end to the
                // quadratic curve's control point.
                let [a, b] =
                    [position, to].map(|end| [(end.x + 2.0 * control.x) / 3.0, (end.y + 2.0 * control.y) / 3.0]);
                (position, _) = (to, content.cubic_to(a[0], a[1], b[0], b[1], to.x, to.y));
            }
            PathSegment::CubicTo(a, b, to) => (position, _) = (to, content.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y)),
            PathSegment::Close => _ = content.close_path(),
        }
    }
}
