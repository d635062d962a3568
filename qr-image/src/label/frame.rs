//! Where the code and the captions go on a label.

use qr_core::Version;

use super::error::Error;
use super::text::block::{Block, Room};
use super::text::font::Font;
use super::text::shape::Line;
use super::unit::Unit;

/// A symbol with its quiet zone, in modules.
#[derive(Clone, Copy)]
pub(super) struct Footprint {
    pub size: [f32; 2],
    /// How far the quiet zone falls short of the standard's. Text keeps out of that part too.
    pub shortfall: f32,
}

impl Footprint {
    pub fn new(version: Version, quiet_zone: u8) -> Self {
        let size = [version.width(), version.height()].map(|side| (side + 2 * usize::from(quiet_zone)) as f32);
        Self { size, shortfall: version.family().quiet_zone().saturating_sub(quiet_zone).into() }
    }

    /// The side of the largest module with which it fits `space`.
    pub fn module_in(self, space: [f32; 2], unit: Unit) -> f32 {
        unit.floor((space[0] / self.size[0]).min(space[1] / self.size[1]))
    }
}

/// Positions are from the top left of the label.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub unit: Unit,
    pub size: [f32; 2],
    /// The corner and the size of the box for the code with its quiet zone.
    pub code_corner: [f32; 2],
    pub code_size: [f32; 2],
    pub text_corner: [f32; 2],
    pub room: Room,
    /// Whether the captions are beside the code, and centred on its height.
    pub is_beside: bool,
}

impl Frame {
    /// Fits the captions of one label, and places them on it.
    pub fn set(&self, font: &Font, lines: &[Line]) -> Result<Block, Error> {
        if lines.iter().all(|line| line.glyphs.is_empty()) {
            return Ok(Block::default());
        }
        let mut block = self.room.fit(font, lines)?;
        let [left, mut top] = self.text_corner;
        if self.is_beside {
            top += (self.room.height - block.height) / 2.0;
        }
        for line in &mut block.lines {
            (line.x, line.y) = (left + line.x, top + line.y);
        }
        Ok(block)
    }

    /// Makes the frame of an image high enough for `block`, with a margin below it.
    pub fn grow(&mut self, block: &Block) {
        if !block.lines.is_empty() {
            self.size[1] = (self.text_corner[1] + block.height + self.size[0] / 16.0).ceil();
        }
    }
}

pub(super) fn too_few_dots(unit: Unit) -> Error {
    Error::Invalid(format!(
        "at {} DPI the label has less than a dot for each module; use a larger label, a higher DPI or less data",
        unit.per_inch()
    ))
}
