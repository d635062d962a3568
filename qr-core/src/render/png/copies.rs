//! Which bytes of the lines can be copied from earlier ones, found among modules and not pixels.
//!
//! Most of an image is lines that repeat the one above, which takes no search. For the first line
//! of a band, stretches of modules are looked up in a table of where they last were.

use super::lines::{Lines, max, min};
use crate::types::view::WINDOW;

pub(super) const SHORTEST_COPY: i32 = 3;
const FARTHEST_COPY: i32 = 32_768;

const SLOT_BITS: u32 = 9;

/// `len` bytes from byte `start` of a band, which equal those `distance` bytes before them.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub start: i32,
    pub len: i32,
    pub distance: i32,
}

/// The modules from one look-up to the next, and in the stretch that is looked up, which is also
/// the least that is worth a copy. The figures are those that gave the smallest files.
///
/// As literals, modules take about a bit each where a byte holds whole ones, so that only padding
/// repeats enough. At other scales they take two to ten bits, and chance repeats pay too.
const fn step_and_stretch(scale: i32) -> (i32, i32) {
    match scale {
        1 | 2 | 4 | 8 => (8, 16),
        3 => (2, 12),
        5..=7 => (2, 8),
        9..=15 => (2, 7),
        16 => (1, 6),
        _ => (2, 6),
    }
}

#[derive(Clone)]
pub(super) struct Search {
    /// By the hash of some modules: eight more bits of that hash, and their last column and row.
    seen: [[u8; 3]; 1 << SLOT_BITS],
    step: i32,
    stretch: i32,
    /// The next module to look up.
    x: i32,
    y: i32,
    /// The byte from which this band's line ends as the one above does.
    tail: i32,
}

impl Search {
    pub const fn new(scale: i32) -> Self {
        let (step, stretch) = step_and_stretch(scale);
        Self { seen: [[0; 3]; 1 << SLOT_BITS], step, stretch, x: 0, y: 0, tail: 0 }
    }

    pub const fn start_band(&mut self, lines: &Lines<'_>, y: i32) {
        (self.x, self.y) = (if lines.is_margin(y) { lines.columns } else { 0 }, y);
        self.tail =
            if lines.top(y) == 0 { lines.len } else { lines.byte_from(lines.equal_since(lines.columns, y, 0, y - 1)) };
    }

    /// The next copy in the band that starts at byte `at` or later. The last reaches the band's end.
    pub const fn next(&mut self, lines: &Lines<'_>, at: i32) -> Repeat {
        let (step, stretch, y, scale) = (self.step, self.stretch, self.y, lines.scale);
        // Modules that an earlier copy has covered still go into the table.
        let uncovered = lines.column_at(max(at, 1)).0 - step;
        while self.x + stretch <= lines.columns {
            let mut modules = lines.qr.window(self.x, y);
            let (mut x, last) = (self.x, min(self.x + WINDOW, lines.columns) - stretch);
            while x <= last {
                // Equal modules make equal bytes only if they start at the same bit of a byte.
                let hash = ((modules >> (64 - stretch) << 3 | (x * scale) as u64 & 7) * 0x9E37_79B1) as u32;
                let (slot, check) = (&mut self.seen[(hash >> (32 - SLOT_BITS)) as usize], (hash >> 15) as u8);
                let [seen_check, seen_x, seen_y] = *slot;
                *slot = [check, x as u8, y as u8];
                if seen_check == check
                    && x >= uncovered
                    && let Some(copy) = self.extend(lines, at, x, x - seen_x as i32, seen_y as i32)
                {
                    self.x = x + step;
                    return copy;
                }
                modules <<= step;
                x += step;
            }
            self.x = x;
        }
        self.rest_of_band(lines, max(at, self.tail))
    }

    /// The longest copy around column `x` from `shift` columns to its left in row `from_y`, if it pays.
    const fn extend(&self, lines: &Lines<'_>, at: i32, x: i32, shift: i32, from_y: i32) -> Option<Repeat> {
        let (y, pixels) = (self.y, shift * lines.scale);
        // The nearest line of an earlier band is its last.
        let lines_up = if from_y == y { 0 } else { (y - from_y - 1) * lines.scale + 1 };
        let (bytes, distance) = (pixels / 8, pixels / 8 + lines_up * lines.len);
        if distance <= 0 || distance > FARTHEST_COPY || pixels % 8 != 0 {
            return None;
        }
        let start = max(lines.byte_from(lines.equal_since(x, y, shift, from_y)), max(at, 1 + bytes));
        let end = min(lines.byte_until(lines.first_difference(x, y, shift, from_y)), min(self.tail, lines.len + bytes));
        let len = end - start;
        if len < SHORTEST_COPY || 8 * len < self.stretch * lines.scale {
            return None;
        }
        Some(Repeat { start, len, distance })
    }

    /// One copy for the end of the line, the other lines of the band, and the start of the next band.
    /// If that is too short, it is an empty one at the end of the band.
    const fn rest_of_band(&self, lines: &Lines<'_>, start: i32) -> Repeat {
        let (y, end) = (self.y, lines.band_len(self.y));
        let is_last = lines.top(y + 1) == lines.height;
        let head = if is_last { 0 } else { lines.byte_until(lines.first_difference(0, y + 1, 0, y)) };
        // With a palette, a margin is all zeros, and the nearest byte is the cheapest to copy.
        let distance = if lines.is_margin(y) && lines.light == 0 { 1 } else { lines.len };
        if end + head - start < SHORTEST_COPY {
            Repeat { start: end, len: 0, distance }
        } else {
            Repeat { start, len: end + head - start, distance }
        }
    }
}
