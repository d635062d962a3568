//! Finds the bytes that repeat earlier ones, by comparing modules instead of pixels.
//!
//! A *band* is the group of identical scanlines that one row of modules, or a margin, produces. Every scanline of a
//! band but the first repeats the one above, so it needs no search. To find matches in the first scanline, a hash table
//! records where each *key*, a short sequence of modules, was last seen.

use super::scanlines::{Row, Scanlines, max, min};
use crate::types::view::WINDOW;

/// The limits that deflate puts on a match (RFC 1951, 3.2.5).
pub(super) const MIN_MATCH_LEN: i32 = 3;
pub(super) const MAX_MATCH_LEN: i32 = 258;
const MAX_DISTANCE: i32 = 32_768;

/// The hash table has 2 to the power of this many entries.
const TABLE_BITS: u32 = 9;

/// Says that `len` bytes, from byte `start` of a band, equal the bytes that are `distance` before them.
/// It may be longer than `MAX_MATCH_LEN`, and then becomes several tokens.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub start: i32,
    pub len: i32,
    pub distance: i32,
}

/// Returns the number of modules between two look-ups, and the number of modules in a look-up's key. A match must be at
/// least as long as the key. The numbers were chosen by experiment, to give the smallest files.
///
/// At scales 1, 2, 4 and 8 a byte holds whole modules, so literals cost about one bit a module, and only long matches
/// save space. At other scales literals cost two to ten bits a module, so short matches save space too.
const fn step_and_key_len(scale: i32) -> (i32, i32) {
    match scale {
        1 | 2 | 4 | 8 => (8, 16),
        3 => (2, 12),
        5..=7 | 10 => (4, 8),
        9..=15 => (2, 7),
        16 => (1, 6),
        _ => (2, 6),
    }
}

#[derive(Clone)]
pub(super) struct MatchFinder {
    /// Indexed by a key's hash. An entry holds eight more bits of the hash, to detect most collisions, and then the
    /// column and the row where the key was last seen.
    table: [[u8; 3]; 1 << TABLE_BITS],
    step: i32,
    key_len: i32,
    /// The modules of the current band, and the next column to look up.
    pub row: Row,
    x: i32,
    /// From this byte to its end, the band's first scanline equals the scanline above.
    tail: i32,
}

impl MatchFinder {
    /// Call [`start_band`](Self::start_band) before anything else.
    pub const fn new(scale: i32) -> Self {
        let (step, key_len) = step_and_key_len(scale);
        Self { table: [[0; 3]; 1 << TABLE_BITS], step, key_len, row: Row::LIGHT, x: 0, tail: 0 }
    }

    pub const fn start_band(&mut self, lines: &Scanlines<'_>, y: i32) {
        (self.x, self.row) = (if lines.is_margin(y) { lines.columns } else { 0 }, Row::read(lines, y));
        let is_first = lines.top(y) == 0;
        self.tail = if is_first {
            lines.line_len
        } else {
            lines.byte_from(lines.equal_since(lines.columns, &self.row, 0, y - 1))
        };
    }

    /// The band's next match that starts at byte `at` or later. The band's last match reaches the end of the band.
    pub const fn next(&mut self, lines: &Scanlines<'_>, at: i32) -> Match {
        let (step, key_len, y, scale) = (self.step, self.key_len, self.row.y, lines.scale);
        // A new match cannot start in modules that an earlier match has covered. Their keys still go into the table, so
        // that later matches can refer to them.
        let first_uncovered = lines.column_at(max(at, 1)).0 - step;
        while self.x + key_len <= lines.columns {
            let mut modules = self.row.window(self.x);
            let (mut x, last) = (self.x, min(self.x + WINDOW, lines.columns) - key_len);
            while x <= last {
                // Equal modules give equal bytes only if they start at the same bit position within a byte, so the hash
                // includes that position.
                let hash = ((modules >> (64 - key_len) << 3 | (x * scale) as u64 & 7) * 0x9E37_79B1) as u32;
                let (entry, check) = (&mut self.table[(hash >> (32 - TABLE_BITS)) as usize], (hash >> 15) as u8);
                let [seen_check, seen_x, seen_y] = *entry;
                *entry = [check, x as u8, y as u8];
                if seen_check == check
                    && x >= first_uncovered
                    && let Some(found) = self.extend(lines, at, x, x - seen_x as i32, seen_y as i32)
                {
                    self.x = x + step;
                    return found;
                }
                modules <<= step;
                x += step;
            }
            self.x = x;
        }
        self.rest_of_band(lines, max(at, self.tail))
    }

    /// Extends a possible match to the left and to the right of column `x`. The earlier modules that it repeats, its
    /// *source*, are `shift` columns to the left, in row `source_y`. Returns `None` if the match is too far away, or
    /// too short to save bits.
    const fn extend(&self, lines: &Scanlines<'_>, at: i32, x: i32, shift: i32, source_y: i32) -> Option<Match> {
        let (y, shift_pixels) = (self.row.y, shift * lines.scale);
        // The nearest scanline of an earlier band is its last one.
        let lines_up = if source_y == y { 0 } else { (y - source_y - 1) * lines.scale + 1 };
        let shift_bytes = shift_pixels >> 3;
        let distance = shift_bytes + lines_up * lines.line_len;
        if distance <= 0 || distance > MAX_DISTANCE || shift_pixels & 7 != 0 {
            return None;
        }
        // The match and its source must each stay within one scanline, and must not include its filter byte.
        let (first_column, end_column) = lines.equal_around(x, &self.row, shift, source_y);
        let start = max(lines.byte_from(first_column), max(at, 1 + shift_bytes));
        let len = min(lines.byte_until(end_column), min(self.tail, lines.line_len + shift_bytes)) - start;
        if len < MIN_MATCH_LEN || 8 * len < self.key_len * lines.scale {
            return None;
        }
        Some(Match { start, len, distance })
    }

    /// Returns the band's last match, which repeats the scanline above. It covers the band's first scanline from byte
    /// `start`, all the band's other scanlines, and the start of the next band up to the first byte that differs. If
    /// all that is shorter than `MIN_MATCH_LEN`, it returns an empty match at the end of the band.
    const fn rest_of_band(&self, lines: &Scanlines<'_>, start: i32) -> Match {
        let (y, end) = (self.row.y, lines.band_len(self.row.y));
        let is_last = lines.top(y + 1) == lines.height;
        let next_band = if is_last { 0 } else { lines.byte_until(lines.first_difference(0, &self.row, 0, y + 1)) };
        // With a palette, a margin is all zeros, filter bytes included. So the match can repeat the previous byte
        // instead of the previous scanline, and a distance of 1 takes the fewest bits to encode.
        let distance = if lines.is_margin(y) && lines.light == 0 { 1 } else { lines.line_len };
        if end + next_band - start < MIN_MATCH_LEN {
            Match { start: end, len: 0, distance }
        } else {
            Match { start, len: end + next_band - start, distance }
        }
    }
}
