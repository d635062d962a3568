//! The data of one symbol after validation. Its length in bits can be computed for any version.

use super::search;
use crate::input::characters::Characters;
use crate::input::data::Data;
use crate::input::header::Headers;
use crate::input::segment::Segment;
use crate::input::stats::InputStats;
use crate::standard::options::{Fnc1, Options};
use crate::standard::spec::{FieldLengths, SymbolSize};
use crate::types::error::{Error, Feature};
use crate::types::level::Level;
use crate::types::mode::Mode;
use crate::types::tuning::FAST;
use crate::types::version::Family;

/// Longer input is refused without being read. This is over twice the 7,089 digits of the largest symbol.
const MAX_INPUT_LEN: usize = 16_000;

/// How the data is divided into segments.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Segmentation<'a> {
    /// The encoder searches for the segments that give the shortest bit stream.
    Optimal(Characters<'a>),
    /// The caller gave the segments.
    Manual(&'a [Segment<'a>]),
    /// The input is longer than `MAX_INPUT_LEN`, so it is not read.
    Oversized,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CheckedData<'a> {
    pub headers: Headers,
    pub segmentation: Segmentation<'a>,
    pub stats: InputStats,
}

impl<'a> CheckedData<'a> {
    pub const fn new<const EXTRAS: bool>(options: &Options, data: Data<'a>) -> Result<Self, Error> {
        match data {
            Data::Segments(segments) if EXTRAS => Self::from_segments(options, segments),
            _ => Self::from_bytes::<EXTRAS>(options, data.bytes(), matches!(data, Data::Text(_))),
        }
    }

    #[inline]
    pub const fn from_bytes<const EXTRAS: bool>(
        options: &Options,
        bytes: &'a [u8],
        is_utf8: bool,
    ) -> Result<Self, Error> {
        let text = Characters::new(options, bytes, is_utf8);
        if text.bytes.len() > MAX_INPUT_LEN {
            return Ok(Self::oversized(InputStats::from_len(bytes.len())));
        }
        let data = Self::from_text::<EXTRAS>(Headers::new(options, &text), text);
        if EXTRAS {
            const_try!(text.check_charset());
            const_try!(data.check(options));
        }
        Ok(data)
    }

    #[inline]
    pub const fn from_text<const EXTRAS: bool>(headers: Headers, text: Characters<'a>) -> Self {
        // The statistics are required only to check that a symbol supports the modes that the data needs.
        // Without `EXTRAS` it always does, so the compact encoder skips them.
        let stats = if FAST || EXTRAS { InputStats::new::<EXTRAS>(&text) } else { InputStats::from_len(0) };
        Self { headers, segmentation: Segmentation::Optimal(text), stats }
    }

    pub const fn oversized(stats: InputStats) -> Self {
        let headers = Headers { sequence: None, utf8_eci: false, fnc1: Fnc1::None };
        Self { headers, segmentation: Segmentation::Oversized, stats }
    }

    pub const fn from_segments(options: &Options, segments: &'a [Segment<'a>]) -> Result<Self, Error> {
        let mut widest_mode = Mode::Numeric;
        let mut len = 0usize;
        let mut looks_terminated = false;
        let mut rest = segments;
        while let [segment, later @ ..] = rest {
            // Count every segment as at least one byte of input, since even an empty one has a header.
            len += 1;
            if let Some((mode, bytes)) = segment.content() {
                len = len.saturating_add(bytes.len().saturating_sub(1));
                widest_mode = if mode as u8 > widest_mode as u8 { mode } else { widest_mode };
                if looks_terminated && !bytes.is_empty() {
                    return Err(Error::Invalid {
                        reason: "in Micro QR, readers take an empty numeric segment for the end of the data; leave it out",
                    });
                }
                // In Micro QR, the header of an empty numeric segment is all zeros, and so is the terminator (7.4.9).
                looks_terminated |= matches!((options.family.family, mode, bytes), (Family::Micro, Mode::Numeric, []));
            }
            if len > MAX_INPUT_LEN {
                return Ok(Self::oversized(InputStats::from_len(len)));
            }
            const_try!(segment.check(options.family));
            rest = later;
        }
        let headers = Headers::new(options, &Characters::new(options, &[], false));
        let data = Self {
            headers,
            segmentation: Segmentation::Manual(segments),
            stats: InputStats { widest_mode, ..InputStats::from_len(0) },
        };
        const_try!(data.check(options));
        Ok(data)
    }

    const fn check(&self, options: &Options) -> Result<(), Error> {
        if matches!(self.stats.widest_mode, Mode::Hanzi) && options.family.indicators.hanzi == 0 {
            return Err(Error::Unsupported { feature: Feature::Hanzi, family: options.family.family });
        }
        self.headers.check(options.family)
    }

    /// Whether an error should report `bits` as only a lower bound. That is so if the input was too long to
    /// be read, or if `bits` is at least the size of `MAX_INPUT_LEN` digits.
    #[inline]
    pub const fn is_oversized(&self, bits: u32) -> bool {
        matches!(self.segmentation, Segmentation::Oversized) || bits >= InputStats::from_len(MAX_INPUT_LEN).min_bits
    }

    /// A quick test that rules out most sizes without a segment search.
    #[inline(always)]
    pub const fn could_fit<const EXTRAS: bool>(&self, size: &SymbolSize, level: Level) -> bool {
        (!FAST || self.stats.min_bits <= size.data_bits(level))
            && (!EXTRAS || size.fields.has_mode(self.stats.widest_mode))
    }

    /// Returns a mode if the statistics show, without a search, that a single segment in that mode is shortest.
    #[inline(always)]
    const fn single_mode(&self, fields: &FieldLengths) -> Option<Mode> {
        if FAST { self.stats.single_mode(fields) } else { None }
    }

    /// The segment that starts at byte `start` of `text`. `choices` is the result of the search for `fields`.
    #[inline(always)]
    pub const fn segment_at<const EXTRAS: bool>(
        &self,
        fields: &FieldLengths,
        text: &Characters<'a>,
        choices: &[u8],
        start: usize,
    ) -> (Mode, Characters<'a>) {
        let (mode, end) = match self.single_mode(fields) {
            Some(mode) => (mode, text.bytes.len()),
            None => search::segment_at::<EXTRAS>(text, choices, start),
        };
        (mode, text.slice(start, end))
    }

    /// The length of the bit stream in a symbol with these `fields`. If a segment search is needed to find the length,
    /// the search stores its result in `choices`.
    #[inline(always)]
    pub const fn bits<const EXTRAS: bool>(&self, fields: &FieldLengths, choices: &mut [u8]) -> u32 {
        let segments = match &self.segmentation {
            Segmentation::Optimal(text) => match self.single_mode(fields) {
                Some(mode) => text.bits::<EXTRAS>(mode, fields),
                None => search::shortest::<EXTRAS>(fields, text, choices),
            },
            Segmentation::Manual(segments) if EXTRAS => {
                let (mut bits, mut rest) = (0, *segments);
                while let [segment, later @ ..] = rest {
                    (bits, rest) = (bits + segment.bits(fields), later);
                }
                bits
            }
            _ => self.stats.min_bits,
        };
        segments + self.headers.bits::<EXTRAS>(fields)
    }
}

/// Caches the length of the bit stream for the size that was tried last, so that one segment search serves all sizes
/// with the same field lengths.
pub(super) struct LengthCache {
    fields: FieldLengths,
    bits: u32,
}

impl LengthCache {
    pub const EMPTY: Self = Self { fields: SymbolSize::BLANK.fields, bits: 0 };

    #[inline(always)]
    pub const fn bits<const EXTRAS: bool>(
        &mut self,
        data: &CheckedData<'_>,
        fields: FieldLengths,
        choices: &mut [u8],
    ) -> u32 {
        if fields.id() != self.fields.id() {
            self.fields = fields;
            self.bits = data.bits::<EXTRAS>(&self.fields, choices);
        }
        self.bits
    }
}
