//! Turns the scanlines into deflate's tokens: literal bytes, and matches of 3 to 258 bytes (RFC 1951, 3.2.5).

use super::match_finder::{MAX_MATCH_LEN, MIN_MATCH_LEN, Match, MatchFinder};
use super::scanlines::{BYTES_AT_ONCE, Scanlines, min};
use crate::types::view::WINDOW;

/// One or more of deflate's tokens.
#[derive(Clone, Copy, Debug)]
pub enum Token {
    /// The top `count` bytes of `bytes`.
    Literals { bytes: u64, count: u32 },
    /// A literal for each of the top `count` bits: 0xFF for a 1, and 0 for a 0. At scale 8 a module is
    /// exactly one byte, so the modules can be used as they are.
    Solid { bits: u64, count: u32 },
    /// The same match, `times` times in a row.
    Matches { len: u16, distance: u16, times: u32 },
}

/// Where a pass gets its tokens from.
#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "there is no heap to put the tokenizer in")]
pub(super) enum Tokens<'a> {
    /// Each pass computes the tokens itself. The memory for that does not grow with the image.
    Computed(Tokenizer<'a>),
    /// The caller has stored them, so that the search runs only once.
    Stored(&'a [Token]),
}

impl<'a> Tokens<'a> {
    pub const fn new(lines: Scanlines<'a>, stored: Option<&'a [Token]>) -> Self {
        match stored {
            Some(tokens) => Self::Stored(tokens),
            None => Self::Computed(Tokenizer::new(lines)),
        }
    }

    #[inline]
    pub const fn next(&mut self) -> Option<Token> {
        match self {
            Self::Computed(tokenizer) => tokenizer.next(),
            Self::Stored(tokens) => {
                let [token, rest @ ..] = *tokens else { return None };
                *tokens = rest;
                Some(*token)
            }
        }
    }
}

#[derive(Clone)]
pub(super) struct Tokenizer<'a> {
    lines: Scanlines<'a>,
    finder: MatchFinder,
    /// The current band (the scanlines of one row of modules, or of a margin), and the index of the next byte in it.
    y: i32,
    at: i32,
    /// The part of the current match that has not become tokens yet.
    current: Match,
    /// The next match, once it has been found. The bytes from `at` up to it are literals.
    upcoming: Option<Match>,
}

impl<'a> Tokenizer<'a> {
    pub const fn new(lines: Scanlines<'a>) -> Self {
        let y = if lines.margin > 0 { -1 } else { 0 };
        let current = Match { start: 0, len: 0, distance: 0 };
        let mut tokenizer = Self { lines, finder: MatchFinder::new(lines.scale), y, at: 0, current, upcoming: None };
        tokenizer.finder.start_band(&lines, y);
        tokenizer
    }

    #[inline]
    pub const fn next(&mut self) -> Option<Token> {
        while self.current.len == 0 {
            match self.upcoming {
                Some(upcoming) if self.at < upcoming.start => return Some(self.literals(upcoming.start)),
                Some(upcoming) => self.start_match(upcoming),
                None if self.lines.top(self.y) == self.lines.height => return None,
                None => self.upcoming = Some(self.finder.next(&self.lines, self.at)),
            }
        }
        Some(self.matches())
    }

    const fn start_match(&mut self, found: Match) {
        (self.current, self.upcoming) = (found, None);
        self.at += found.len;
        // The second comparison alone would be enough. The first is cheaper, and usually settles the question, because
        // most matches end within the band's first scanline.
        if self.at >= self.lines.line_len && self.at >= self.lines.band_len(self.y) {
            self.at -= self.lines.band_len(self.y);
            self.y += 1;
            self.finder.start_band(&self.lines, self.y);
        }
    }

    /// Makes a token from as much of the current match as deflate allows. It leaves either nothing or at least
    /// `MIN_MATCH_LEN` bytes, so that the rest is still a valid match.
    #[inline]
    const fn matches(&mut self) -> Token {
        let remaining = self.current.len;
        let (len, times) = if remaining <= MAX_MATCH_LEN {
            (remaining, 1)
        } else if remaining < MAX_MATCH_LEN + MIN_MATCH_LEN {
            (remaining - MIN_MATCH_LEN, 1)
        } else {
            (MAX_MATCH_LEN, (remaining - MIN_MATCH_LEN) / MAX_MATCH_LEN)
        };
        self.current.len -= len * times;
        Token::Matches { len: len as u16, distance: self.current.distance as u16, times: times as u32 }
    }

    /// Takes the next few bytes before `end` as literals. If one of them starts a run of equal bytes, the
    /// literals stop there, and the rest of the run becomes the current match.
    #[inline]
    const fn literals(&mut self, end: i32) -> Token {
        let (lines, at) = (&self.lines, self.at);
        if at == 0 {
            // This is the filter byte.
            self.at = 1;
            return Token::Literals { bytes: 0, count: 1 };
        }
        if lines.scale == 8 && lines.margin % 8 == 0 && !lines.is_margin(self.y) {
            let (modules, count) = (self.finder.row.window(at - 1 - lines.margin / 8), min(end - at, WINDOW));
            self.at += count;
            return Token::Solid { bits: modules ^ lines.light as i8 as u64, count: count as u32 };
        }
        let bytes = lines.bytes(at, &self.finder.row);
        // Up to scale 8, literals compress to few bits each, so a match saves space only if the run is long.
        let min_run = if lines.scale <= 8 { BYTES_AT_ONCE } else { 1 + MIN_MATCH_LEN };
        let (mut count, mut offset) = (min(end - at, min_run), 0);
        while offset < count && offset + min_run <= BYTES_AT_ONCE {
            // The shifts extract `min_run` bytes as a signed number. It is 0 if they are all 0x00, and -1 if they are
            // all 0xFF.
            if let 0 | -1 = (bytes << (8 * offset)) as i64 >> (64 - 8 * min_run) {
                let start = at + offset + 1;
                let len = min(lines.end_of_run(at + offset, &self.finder.row), end) - start;
                if len >= MIN_MATCH_LEN {
                    (count, self.current) = (offset + 1, Match { start, len, distance: 1 });
                }
            }
            offset += 1;
        }
        self.at += count + self.current.len;
        Token::Literals { bytes, count: count as u32 }
    }
}
