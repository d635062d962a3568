//! Fits the captions of one label into a rectangle: a long line shrinks, and then wraps.

use super::font::Font;
use super::shape::{LINE_HEIGHT, Line};
use super::wrap::{widest_word, wrap};
use crate::label::error::Error;

/// Each try at fitting a block makes its type smaller by this factor.
const SHRINK_STEP: f32 = 0.95;

/// The rectangle for the captions, and the sizes of type, all in the units of the label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    pub width: f32,
    pub height: f32,
    /// The size of a line that fits.
    pub type_size: f32,
    /// A longer line shrinks to this size, and then wraps.
    pub wrap_size: f32,
    /// If the wrapped lines are too high, they shrink further, but not below this.
    pub min_size: f32,
    /// Every size is a multiple of this.
    pub size_step: f32,
    /// Whether each line is centred. Otherwise the captions start at the left.
    pub is_centred: bool,
}

/// A line with its size, and the position of the left end of its baseline.
#[derive(Clone)]
pub(crate) struct PlacedLine {
    pub line: Line,
    pub size: f32,
    pub x: f32,
    pub y: f32,
}

/// The lines of a label, placed from the top left of their room.
#[derive(Default)]
pub(crate) struct Block {
    pub lines: Vec<PlacedLine>,
    pub height: f32,
}

impl Room {
    /// The largest allowed size that is not over `size`, or else the smallest.
    pub fn round_down(&self, size: f32) -> f32 {
        ((size / self.size_step + 0.001).floor() * self.size_step).max(self.min_size)
    }

    /// Sets `lines` as large as they fit. The long lines give way first, and the others only if that is not enough.
    pub fn fit(&self, font: &Font, lines: &[Line]) -> Result<Block, Error> {
        let mut room = *self;
        loop {
            if let Some(block) = room.set(font, lines)? {
                return Ok(block);
            }
            let smaller = |size: f32| self.round_down((size * SHRINK_STEP).min(size - self.size_step));
            if room.wrap_size > self.min_size {
                room.wrap_size = smaller(room.wrap_size);
            } else if room.type_size > self.min_size {
                room.type_size = smaller(room.type_size);
            } else {
                let longest = lines.iter().max_by(|a, b| a.width.total_cmp(&b.width));
                return Err(Error::NoRoom { caption: longest.map_or(0, |line| line.caption), fits_alone: false });
            }
        }
    }

    /// Sets `lines` at exactly the sizes of this room. Returns `None` if they do not fit.
    fn set(&self, font: &Font, lines: &[Line]) -> Result<Option<Block>, Error> {
        let sizes: Vec<_> = lines.iter().map(|line| self.size_of(line)).collect();
        // Wrapping is slow, so rule out first what could not fit if every line were filled.
        let least_height = |(line, size): (&Line, &f32)| (line.width * size / self.width).max(1.0) * size * LINE_HEIGHT;
        if self.width <= 0.0 || 0.8 * lines.iter().zip(&sizes).map(least_height).sum::<f32>() > self.height {
            return Ok(None);
        }
        let mut block = Block::default();
        for (line, size) in lines.iter().zip(sizes) {
            let max_ems = self.width / size + 0.01;
            let parts = if line.width <= max_ems { Some(vec![line.clone()]) } else { wrap(font, line, max_ems)? };
            let Some(parts) = parts else { return Ok(None) };
            for line in parts {
                let x = if self.is_centred { (self.width - line.width * size) / 2.0 } else { 0.0 };
                let y = block.height + line.ascent * size;
                block.height = y + line.descent * size;
                block.lines.push(PlacedLine { line, size, x, y });
            }
        }
        if !self.is_centred {
            align_right_to_left(&mut block.lines);
        }
        Ok((block.height <= self.height + 0.01).then_some(block))
    }

    fn size_of(&self, line: &Line) -> f32 {
        let unwrapped = self.width / line.width;
        if line.width <= 0.0 || unwrapped >= self.wrap_size {
            return self.round_down(unwrapped.min(self.type_size));
        }
        // Smaller type is better than a split word, if it avoids the split.
        let unsplit = self.width / widest_word(line);
        if unsplit >= self.min_size { self.round_down(unsplit.min(self.wrap_size)) } else { self.wrap_size }
    }
}

/// Gives the lines that read from right to left one right edge, which is that of the widest.
fn align_right_to_left(lines: &mut [PlacedLine]) {
    let width = |placed: &PlacedLine| placed.line.width * placed.size;
    let edge = lines.iter().filter(|placed| placed.line.is_rtl).map(width).fold(0.0, f32::max);
    lines.iter_mut().filter(|placed| placed.line.is_rtl).for_each(|placed| placed.x = edge - width(placed));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::label::text::shape::shape_captions;

    const ROOM: Room = Room {
        width: 60.0,
        height: 36.0,
        type_size: 12.0,
        wrap_size: 8.0,
        min_size: 6.0,
        size_step: 1.0,
        is_centred: false,
    };

    /// The size of each line under a short first caption.
    fn sizes(caption: &str) -> Option<Vec<f32>> {
        let font = Font::default();
        let block = ROOM.fit(&font, &shape_captions(&font, &["A-1", caption]).unwrap()).ok()?;
        assert!(block.lines.iter().all(|placed| placed.x + placed.line.width * placed.size < ROOM.width + 0.2));
        Some(block.lines.iter().map(|placed| placed.size).collect())
    }

    #[test]
    fn a_line_shrinks_then_wraps_then_shrinks_its_neighbours_then_fails() {
        let words = |count| sizes(&"000 ".repeat(count));
        assert_eq!(words(2).unwrap(), [12.0, 12.0]);
        assert_eq!(words(3).unwrap(), [12.0, 9.0]);
        assert_eq!(words(5).unwrap(), [12.0, 8.0, 8.0]);
        assert_eq!(words(12).unwrap(), [12.0, 6.0, 6.0, 6.0]);
        assert_eq!(words(16).unwrap(), [6.0; 5]);
        assert_eq!(words(17), None);
    }

    #[test]
    fn right_to_left_captions_start_at_one_edge() {
        let font = Font::default();
        let block = ROOM.fit(&font, &shape_captions(&font, &["מחשב נייד", "חדר"]).unwrap()).unwrap();
        let ends = Vec::from_iter(block.lines.iter().map(|placed| placed.x + placed.line.width * placed.size));
        assert!((ends[0] - ends[1]).abs() < 0.01, "{ends:?}");
    }

    #[test]
    fn a_serial_number_shrinks_further_to_stay_on_one_line() {
        assert_eq!(sizes("SN-2024-000123").unwrap(), [12.0, 7.0]);
    }
}
