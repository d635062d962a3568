//! The outline of a glyph.

use skrifa::{DrawMemory, GlyphId, PathSink, ScalerFont};
use zeno::{Command, Point};

/// A path with y pointing up from the baseline, in the units of the scaler that drew it.
#[derive(Default)]
pub(crate) struct Outline {
    pub commands: Vec<Command>,
    /// The left, bottom, right and top of a box that holds the path and the origin.
    pub bounds: [f32; 4],
}

impl Outline {
    /// Returns `None` if the glyph is missing or damaged.
    pub fn draw(scaler: &ScalerFont, glyph: u16) -> Option<Self> {
        let mut outline = Self::default();
        scaler.outline(GlyphId::from(glyph))?.draw(DrawMemory::Scratch, &mut outline).ok()?;
        Some(outline)
    }

    /// How far the path reaches from its origin, along either axis.
    pub fn reach(&self) -> f32 {
        self.bounds.iter().fold(0.0, |reach, edge| edge.abs().max(reach))
    }

    fn include(&mut self, x: f32, y: f32) -> Point {
        let [left, bottom, right, top] = self.bounds;
        self.bounds = [left.min(x), bottom.min(y), right.max(x), top.max(y)];
        Point::new(x, y)
    }
}

impl PathSink for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        let command = Command::MoveTo(self.include(x, y));
        self.commands.push(command);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let command = Command::LineTo(self.include(x, y));
        self.commands.push(command);
    }

    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        let command = Command::QuadTo(self.include(control_x, control_y), self.include(x, y));
        self.commands.push(command);
    }

    fn curve_to(&mut self, first_x: f32, first_y: f32, second_x: f32, second_y: f32, x: f32, y: f32) {
        let controls = [self.include(first_x, first_y), self.include(second_x, second_y)];
        let command = Command::CurveTo(controls[0], controls[1], self.include(x, y));
        self.commands.push(command);
    }

    fn close(&mut self) {
        self.commands.push(Command::Close);
    }
}
