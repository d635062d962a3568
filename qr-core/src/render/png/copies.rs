//! Which bytes of the lines can be copied from earlier ones, found among modules and not pixels.
//!
//! Most of an image is lines that repeat the one above, which takes no search. For the first line
//! of a band, the modules from every second column are looked up in a table of where they last were.

use super::lines::{Lines, max, min};
use crate::ground::qr::WINDOW;

pub(super) const SHORTEST_COPY: i32 = 3;
const FARTHEST_COPY: i32 = 32_768;

/// Codewords fill columns in pairs, so what repeats is mostly an even number of columns away.
const STEP: i32 = 2;
const SLOT_BITS: u32 = 9;

/// `len` bytes from byte `start` of a band, which equal those `distance` bytes before them.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub start: i32,
    pub len: i32,
    pub distance: i32,
}

#[derive(Clone)]
pub(super) struct Search {
    /// By the hash of some modules: eight more bits of that hash, and their last column and row.
    seen: [[u8; 3]; 1 << SLOT_BITS],
    /// How many modules are hashed, and how many a copy must have to be shorter than its literals.
    hashed: i32,
    worthwhile: i32,
    /// The next module to look up.
    x: i32,
    y: i32,
    /// The byte from which this band's line ends as the one above does.
    tail: i32,
}

impl Search {
    pub const fn new(scale: i32) -> Self {
        // As literals, modules take a bit or so each if bytes hold whole ones, and otherwise two to four.
        let (hashed, worthwhile) = match scale {
            1 | 2 | 4 | 8 => (16, 24),
            ..8 => (10, 12),
            _ => (6, 4),
        };
        Self { seen: [[0; 3]; 1 << SLOT_BITS], hashed, worthwhile, x: 0, y: 0, tail: 0 }
    }

    pub const fn start_band(&mut self, lines: &Lines<'_>, y: i32) {
        let is_margin = y < 0 || y == lines.rows;
        (self.x, self.y) = (if is_margin { lines.columns } else { 0 }, y);
        self.tail =
            if lines.top(y) == 0 { lines.len } else { lines.byte_from(lines.equal_since(lines.columns, y, 0, y - 1)) };
    }

    /// The next copy in the band that starts at byte `at` or later. The last reaches the band's end.
    pub const fn next(&mut self, lines: &Lines<'_>, at: i32) -> Repeat {
        // Modules that an earlier copy has covered still go into the table.
        let uncovered = lines.column_at(max(at, 1)).0 - STEP;
        let (y, scale, unhashed) = (self.y, lines.scale, 64 - self.hashed);
        while self.x < lines.columns {
            let mut modules = lines.qr.window(self.x, y);
            let (mut x, end) = (self.x, min(self.x + WINDOW - self.hashed, lines.columns));
            while x < end {
                // Equal modules make equal bytes only if they start at the same bit of a byte.
                let hash = ((modules >> unhashed << 3 | (x * scale) as u64 & 7) * 0x9E37_79B1) as u32;
                let (slot, check) = (&mut self.seen[(hash >> (32 - SLOT_BITS)) as usize], (hash >> 15) as u8);
                let [seen_check, seen_x, seen_y] = *slot;
                *slot = [check, x as u8, y as u8];
                if seen_check == check
                    && x >= uncovered
                    && let Some(copy) = self.extend(lines, at, x, x - seen_x as i32, seen_y as i32)
                {
                    self.x = x + STEP;
                    return copy;
                }
                modules <<= STEP;
                x += STEP;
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
        if len < SHORTEST_COPY || 8 * len < self.worthwhile * lines.scale {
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
        if end + head - start < SHORTEST_COPY {
            Repeat { start: end, len: 0, distance: lines.len }
        } else {
            Repeat { start, len: end + head - start, distance: lines.len }
        }
    }
}
