//! The lines as deflate has them: literal bytes, and copies of 3 to 258 bytes (RFC 1951, 3.2.5).

use super::copies::{Repeat, SHORTEST_COPY, Search};
use super::lines::{BYTES_AT_ONCE, Lines, min};
use crate::types::view::WINDOW;

pub(super) const LONGEST_COPY: i32 = 258;

#[derive(Clone, Copy)]
pub(super) enum Token {
    /// The top `count` bytes.
    Literals { bytes: u64, count: u32 },
    /// A byte of 0 or 0xFF for each of the top `count` bits: a short cut where each module is one byte.
    Solid { bits: u64, count: u32 },
    /// The same copy, `times` over.
    Copies { len: u32, distance: u32, times: u32 },
}

#[derive(Clone)]
pub(super) struct Tokens<'a> {
    lines: Lines<'a>,
    search: Search,
    /// The band, and the next byte in it.
    y: i32,
    at: i32,
    /// What is left of the copy that is being given.
    current: Repeat,
    /// The copy that follows the literals from `at`, once the search has found it.
    ahead: Option<Repeat>,
}

impl<'a> Tokens<'a> {
    pub const fn new(lines: Lines<'a>) -> Self {
        let y = if lines.margin > 0 { -1 } else { 0 };
        let current = Repeat { start: 0, len: 0, distance: 0 };
        let mut tokens = Self { lines, search: Search::new(lines.scale), y, at: 0, current, ahead: None };
        tokens.search.start_band(&lines, y);
        tokens
    }

    #[inline]
    pub const fn next(&mut self) -> Option<Token> {
        while self.current.len == 0 {
            match self.ahead {
                Some(copy) if self.at < copy.start => return Some(self.literals(copy.start)),
                Some(copy) => self.start_copy(copy),
                None if self.lines.top(self.y) == self.lines.height => return None,
                None => self.ahead = Some(self.search.next(&self.lines, self.at)),
            }
        }
        Some(self.copies())
    }

    const fn start_copy(&mut self, copy: Repeat) {
        (self.current, self.ahead) = (copy, None);
        self.at += copy.len;
        let band_len = self.lines.band_len(self.y);
        if self.at >= band_len {
            self.at -= band_len;
            self.y += 1;
            self.search.start_band(&self.lines, self.y);
        }
    }

    /// As much of the current copy as deflate allows, leaving no rest that is too short.
    #[inline]
    const fn copies(&mut self) -> Token {
        let left = self.current.len;
        let (len, times) = if left <= LONGEST_COPY {
            (left, 1)
        } else if left < LONGEST_COPY + SHORTEST_COPY {
            (left - SHORTEST_COPY, 1)
        } else {
            (LONGEST_COPY, (left - SHORTEST_COPY) / LONGEST_COPY)
        };
        self.current.len -= len * times;
        Token::Copies { len: len as u32, distance: self.current.distance as u32, times: times as u32 }
    }

    /// The next few bytes before `end`. If the last of them starts a run, the rest of that becomes a copy.
    #[inline]
    const fn literals(&mut self, end: i32) -> Token {
        let (lines, at) = (&self.lines, self.at);
        if at == 0 {
            self.at = 1;
            return Token::Literals { bytes: 0, count: 1 };
        }
        if lines.scale == 8 && lines.margin % 8 == 0 && !lines.is_margin(self.y) {
            let (modules, count) = (lines.qr.window(at - 1 - lines.margin / 8, self.y), min(end - at, WINDOW));
            self.at += count;
            return Token::Solid { bits: modules ^ lines.light as i8 as u64, count: count as u32 };
        }
        let bytes = lines.bytes(at, self.y);
        // Up to a byte a module, literals take few bits, and only a long run is worth a copy.
        let run = if lines.scale <= 8 { BYTES_AT_ONCE } else { 1 + SHORTEST_COPY };
        let (mut count, mut skipped) = (min(end - at, run), 0);
        while skipped < count && skipped + run <= BYTES_AT_ONCE {
            if let 0 | -1 = (bytes << (8 * skipped)) as i64 >> (64 - 8 * run) {
                let start = at + skipped + 1;
                let len = min(lines.end_of_run(at + skipped, self.y), end) - start;
                if len >= SHORTEST_COPY {
                    (count, self.current) = (skipped + 1, Repeat { start, len, distance: 1 });
                }
            }
            skipped += 1;
        }
        self.at += count + self.current.len;
        Token::Literals { bytes, count: count as u32 }
    }
}
