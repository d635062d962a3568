//! Estimates the cost of painting a drawing before it is painted.
//!
//! A few hundred bytes of filters, patterns, dashes or copies can demand hours of work or terabytes of memory, and
//! resvg cannot be stopped once it has started.

use usvg::filter::Kind;
use usvg::{ClipPath, Group, ImageKind, Mask, Node, Paint, Path, Rect, Transform, Tree};

/// The unit of cost is the filling of one pixel with a flat colour. This many units take a second or two to paint.
const BUDGET: f32 = 1e9;
const NODE_COST: f32 = 3e3;
const DASH_COST: f32 = 3e4;
const LAYER_COST_PER_PIXEL: f32 = 5.0;
const FILTER_COST_PER_PIXEL: f32 = 50.0;
/// This cost is set high enough that the budget limits the tile of a pattern to 200 MB of memory.
const TILE_COST_PER_PIXEL: f32 = 20.0;
/// resvg limits a layer to this many times the area of the image.
const MAX_LAYER_AREA: f32 = 25.0;

/// Whether `tree` can be painted within the budget when its longer side is `side` pixels.
pub(super) fn is_within_budget(tree: &Tree, side: f32) -> bool {
    let scale = side / tree.size().width().max(tree.size().height());
    Budget { left: BUDGET, image_pixels: side * side }.group(tree.root(), Transform::from_scale(scale, scale)).is_some()
}

/// Each method subtracts the cost of one part of the drawing, and returns `None` once the budget is used up.
struct Budget {
    left: f32,
    image_pixels: f32,
}

impl Budget {
    fn spend(&mut self, cost: f32) -> Option<()> {
        self.left -= cost;
        (self.left >= 0.0).then_some(())
    }

    fn group(&mut self, group: &Group, outer: Transform) -> Option<()> {
        let transform = outer.pre_concat(group.transform());
        if group.should_isolate() {
            let layer = area(group.layer_bounding_box().map(|bounds| bounds.to_rect()), transform);
            self.effects(group, transform, layer.min(MAX_LAYER_AREA * self.image_pixels))?;
        }
        group.children().iter().try_for_each(|node| {
            self.spend(NODE_COST)?;
            match node {
                Node::Group(child) => self.group(child, transform),
                Node::Path(path) => self.path(path, transform),
                Node::Image(image) => match image.kind() {
                    ImageKind::SVG(tree) => {
                        self.spend(self.image_pixels).and_then(|()| self.group(tree.root(), transform))
                    }
                    _ => self.spend(4.0 * image.size().width() * image.size().height() + self.image_pixels),
                },
                Node::Text(_) => Some(()),
            }
        })
    }

    fn effects(&mut self, group: &Group, transform: Transform, layer: f32) -> Option<()> {
        let clips = std::iter::successors(group.clip_path(), |clip| clip.clip_path()).map(ClipPath::root);
        let masks = std::iter::successors(group.mask(), |mask| mask.mask()).map(Mask::root);
        self.spend(LAYER_COST_PER_PIXEL * layer)?;
        for content in clips.chain(masks) {
            self.spend(LAYER_COST_PER_PIXEL * layer).and_then(|()| self.group(content, transform))?;
        }
        let (scale_x, scale_y) = transform.get_scale();
        group.filters().iter().flat_map(|filter| filter.primitives()).try_for_each(|primitive| {
            let passes = match primitive.kind() {
                Kind::Turbulence(noise) => noise.num_octaves() as f32,
                Kind::ConvolveMatrix(kernel) => kernel.matrix().data().len() as f32 / 10.0,
                Kind::Morphology(morphology) => {
                    morphology.radius_x().get() * scale_x * morphology.radius_y().get() * scale_y / 10.0
                }
                Kind::Image(image) => self.group(image.root(), transform).map(|()| 1.0)?,
                _ => 1.0,
            };
            self.spend(FILTER_COST_PER_PIXEL * layer * passes.max(1.0))
        })
    }

    fn path(&mut self, path: &Path, transform: Transform) -> Option<()> {
        self.spend(area(path.stroke_bounding_box(), transform).min(self.image_pixels))?;
        if let Some(dashes) = path.stroke().and_then(|stroke| stroke.dasharray()) {
            // A curve is never longer than the line through its control points.
            let length: f32 = path.data().points().windows(2).map(|ends| ends[0].distance(ends[1])).sum();
            self.spend(DASH_COST * length * dashes.len() as f32 / dashes.iter().sum::<f32>())?;
        }
        for paint in [path.fill().map(|fill| fill.paint()), path.stroke().map(|stroke| stroke.paint())] {
            if let Some(Paint::Pattern(pattern)) = paint {
                let transform = transform.pre_concat(pattern.transform());
                self.spend(TILE_COST_PER_PIXEL * area(Some(pattern.rect().to_rect()), transform))?;
                self.group(pattern.root(), transform)?;
            }
        }
        Some(())
    }
}

fn area(bounds: Option<Rect>, transform: Transform) -> f32 {
    let (scale_x, scale_y) = transform.get_scale();
    bounds.map_or(0.0, |bounds| (bounds.width() * scale_x).ceil() * (bounds.height() * scale_y).ceil())
}
