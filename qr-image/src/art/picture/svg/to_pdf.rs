//! A reduced drawing as PDF operators, if it is made of flat and opaque colours, as most logos are.

use pdf_writer::Content;
use usvg::tiny_skia_path::{self, PathSegment, Point};
use usvg::{BlendMode, ClipPath, FillRule, Group, Node, Opacity, Paint, PaintOrder, Path, Transform, Tree};

/// They draw on a unit square, with y downward.
pub(super) fn of(tree: &Tree) -> Option<Vec<u8>> {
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
    let Transform { sx, kx, ky, sy, tx, ty } = parent.transform();
    content.save_state().transform([sx, ky, kx, sy, tx, ty]);
    if let Some(area) = parent.clip_path() {
        clip(content, area)?;
    }
    for node in parent.children() {
        match node {
            Node::Group(child) => group(content, child)?,
            Node::Path(path) if !path.is_visible() => {}
            Node::Path(path) if path.paint_order() == PaintOrder::FillAndStroke => {
                fill(content, path).and_then(|()| stroke(content, path))?;
            }
            _ => return None,
        }
    }
    content.restore_state();
    Some(())
}

/// PDF cannot join areas, so it must be one path.
fn clip(content: &mut Content, area: &ClipPath) -> Option<()> {
    let ([Node::Path(path)], None) = (area.root().children(), area.clip_path()) else { return None };
    trace(content, &path.data().clone().transform(area.transform())?);
    if path.fill()?.rule() == FillRule::EvenOdd { content.clip_even_odd() } else { content.clip_nonzero() }.end_path();
    Some(())
}

fn fill(content: &mut Content, path: &Path) -> Option<()> {
    path.fill().map_or(Some(()), |fill| paint(content, path.data(), fill.paint(), fill.opacity(), fill.rule()))
}

/// As its outline, so that joins and dashes are those of the other formats.
fn stroke(content: &mut Content, path: &Path) -> Option<()> {
    let Some(stroke) = path.stroke() else { return Some(()) };
    // Curves are to stay smooth when the drawing is magnified to a poster.
    let detail = 4000.0 / path.stroke_bounding_box().map(|area| area.width().max(area.height()))?;
    let pen = stroke.to_tiny_skia();
    let dashes = pen.dash.as_ref().and_then(|dash| path.data().dash(dash, detail));
    let outline = dashes.as_ref().unwrap_or(path.data()).stroke(&pen, detail)?;
    paint(content, &outline, stroke.paint(), stroke.opacity(), FillRule::NonZero)
}

fn paint(
    content: &mut Content,
    area: &tiny_skia_path::Path,
    ink: &Paint,
    opacity: Opacity,
    rule: FillRule,
) -> Option<()> {
    let (Paint::Color(color), true) = (ink, opacity == Opacity::ONE) else { return None };
    let [r, g, b] = [color.red, color.green, color.blue].map(|channel| f32::from(channel) / 255.0);
    trace(content.set_fill_rgb(r, g, b), area);
    if rule == FillRule::EvenOdd {
        content.fill_even_odd()
    } else {
        content.fill_nonzero()
    };
    Some(())
}

fn trace(content: &mut Content, path: &tiny_skia_path::Path) {
    let mut pen = Point::zero();
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(to) => (pen, _) = (to, content.move_to(to.x, to.y)),
            PathSegment::LineTo(to) => (pen, _) = (to, content.line_to(to.x, to.y)),
            PathSegment::QuadTo(tip, to) => {
                // The cubic curve of the same shape has its handles two thirds of the way to the tip.
                let [a, b] = [pen, to].map(|end| [(end.x + 2.0 * tip.x) / 3.0, (end.y + 2.0 * tip.y) / 3.0]);
                (pen, _) = (to, content.cubic_to(a[0], a[1], b[0], b[1], to.x, to.y));
            }
            PathSegment::CubicTo(a, b, to) => (pen, _) = (to, content.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y)),
            PathSegment::Close => _ = content.close_path(),
        }
    }
}
