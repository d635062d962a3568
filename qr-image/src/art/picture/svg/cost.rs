//! What it takes to paint a drawing. A few hundred bytes of filters, patterns, dashes or copies can ask
//! for hours or terabytes, and resvg cannot be stopped once it has begun.

use usvg::filter::Kind;
use usvg::{ClipPath, Group, ImageKind, Mask, Node, Paint, Path, Rect, Transform, Tree};

/// Efforts are in pixels of flat fill. This many take a second or two.
const BUDGET: f32 = 1e9;
const A_NODE: f32 = 3e3;
const A_DASH: f32 = 3e4;
/// For each pixel of a layer, a filter, and the tile of a pattern. The last keeps a tile under 200 MB.
const LAYER: f32 = 5.0;
const FILTER: f32 = 50.0;
const TILE: f32 = 20.0;
/// resvg cuts a layer off at this many times the area of the image.
const LARGEST_LAYER: f32 = 25.0;

/// Whether `tree` can be painted within the budget, with its longer side as this many pixels.
pub(super) fn is_bearable(tree: &Tree, pixels: f32) -> bool {
    let scale = pixels / tree.size().width().max(tree.size().height());
    Budget { left: BUDGET, image: pixels * pixels }.group(tree.root(), Transform::from_scale(scale, scale)).is_some()
}

/// Each method gives `None` once it is spent.
struct Budget {
    left: f32,
    /// The pixels of the whole image.
    image: f32,
}

impl Budget {
    fn spend(&mut self, effort: f32) -> Option<()> {
        self.left -= effort;
        (self.left >= 0.0).then_some(())
    }

    fn group(&mut self, group: &Group, outer: Transform) -> Option<()> {
        let transform = outer.pre_concat(group.transform());
        if group.should_isolate() {
            let layer = area(group.layer_bounding_box().map(|bounds| bounds.to_rect()), transform);
            self.effects(group, transform, layer.min(LARGEST_LAYER * self.image))?;
        }
        group.children().iter().try_for_each(|node| {
            self.spend(A_NODE)?;
            match node {
                Node::Group(child) => self.group(child, transform),
                Node::Path(path) => self.path(path, transform),
                Node::Image(image) => match image.kind() {
                    ImageKind::SVG(tree) => self.spend(self.image).and_then(|()| self.group(tree.root(), transform)),
                    _ => self.spend(4.0 * image.size().width() * image.size().height() + self.image),
                },
                Node::Text(_) => Some(()),
            }
        })
    }

    fn effects(&mut self, group: &Group, transform: Transform, layer: f32) -> Option<()> {
        let clips = std::iter::successors(group.clip_path(), |clip| clip.clip_path()).map(ClipPath::root);
        let masks = std::iter::successors(group.mask(), |mask| mask.mask()).map(Mask::root);
        self.spend(LAYER * layer)?;
        for content in clips.chain(masks) {
            self.spend(LAYER * layer).and_then(|()| self.group(content, transform))?;
        }
        let (across, down) = transform.get_scale();
        group.filters().iter().flat_map(|filter| filter.primitives()).try_for_each(|primitive| {
            let passes = match primitive.kind() {
                Kind::Turbulence(noise) => noise.num_octaves() as f32,
                Kind::ConvolveMatrix(kernel) => kernel.matrix().data().len() as f32 / 10.0,
                Kind::Morphology(pen) => pen.radius_x().get() * across * pen.radius_y().get() * down / 10.0,
                Kind::Image(image) => self.group(image.root(), transform).map(|()| 1.0)?,
                _ => 1.0,
            };
            self.spend(FILTER * layer * passes.max(1.0))
        })
    }

    fn path(&mut self, path: &Path, transform: Transform) -> Option<()> {
        self.spend(area(path.stroke_bounding_box(), transform).min(self.image))?;
        if let Some(dashes) = path.stroke().and_then(|stroke| stroke.dasharray()) {
            // No curve is longer than the line through its handles.
            let length: f32 = path.data().points().windows(2).map(|ends| ends[0].distance(ends[1])).sum();
            self.spend(A_DASH * length * dashes.len() as f32 / dashes.iter().sum::<f32>())?;
        }
        for paint in [path.fill().map(|fill| fill.paint()), path.stroke().map(|stroke| stroke.paint())] {
            if let Some(Paint::Pattern(pattern)) = paint {
                let transform = transform.pre_concat(pattern.transform());
                self.spend(TILE * area(Some(pattern.rect().to_rect()), transform))?;
                self.group(pattern.root(), transform)?;
            }
        }
        Some(())
    }
}

fn area(bounds: Option<Rect>, transform: Transform) -> f32 {
    let (across, down) = transform.get_scale();
    bounds.map_or(0.0, |bounds| (bounds.width() * across).ceil() * (bounds.height() * down).ceil())
}
