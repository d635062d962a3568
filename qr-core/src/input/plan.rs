//! Data with its version and segments decided, and the data codewords that follow from that.

use super::payload::{Body, Payload};
use super::search;
use super::selection::Fit;
use super::text::Text;
use crate::codewords::bitstream::BitStream;
use crate::{Mode, Segment};

/// The first stage: data, cut into segments, and the symbol that holds them.
///
/// [`Encoder::plan`](crate::Encoder::plan) makes one.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    pub(crate) payload: Payload<'a>,
    pub(crate) fit: Fit,
    pub(crate) choices: &'a [u8],
}

/// One segment of a [`Plan`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Span<'a> {
    /// The mode of the segment.
    pub mode: Mode,
    /// The part of the input that it holds.
    pub input: &'a [u8],
    /// Its length in the bit stream, with its mode indicator and count.
    pub bits: usize,
}

impl<'a> Plan<'a> {
    /// The segment that starts at byte `start` of `text`.
    const fn cut<const EXTRAS: bool>(&self, text: &Text<'a>, start: usize) -> (Mode, Text<'a>) {
        let (mode, end) = match self.payload.sole_mode() {
            Some(mode) => (mode, text.bytes.len()),
            None => search::segment_at::<EXTRAS>(text, self.choices, start),
        };
        (mode, text.slice(start, end))
    }

    pub(crate) const fn write<const EXTRAS: bool>(&self, codewords: &mut [u8]) {
        let layout = &self.fit.layout;
        let mut stream = BitStream::new(layout, codewords);
        match &self.payload.body {
            Body::Text(text) => {
                self.payload.header.write::<EXTRAS>(&layout.family.indicators, &mut stream);
                let mut start = 0;
                while start < text.bytes.len() {
                    let (mode, segment) = self.cut::<EXTRAS>(text, start);
                    stream.segment::<EXTRAS>(mode, &segment);
                    start += segment.bytes.len();
                }
            }
            Body::Segments(segments) if EXTRAS => self.write_segments(segments, &mut stream),
            _ => {}
        }
        stream.finish();
    }

    const fn write_segments(&self, mut segments: &[Segment<'_>], stream: &mut BitStream<'_>) {
        // FNC1 belongs after an opening ECI (7.4.8.2).
        if let [eci, rest @ ..] = segments
            && eci.is_eci()
        {
            eci.write(stream);
            segments = rest;
        }
        self.payload.header.write::<true>(&self.fit.layout.family.indicators, stream);
        while let [segment, rest @ ..] = segments {
            segment.write(stream);
            segments = rest;
        }
    }

    /// The segments that hold data, in order. The bits of ECI, FNC1 and Structured Append are in none.
    pub const fn segments(&self) -> Spans<'a> {
        Spans { plan: *self, next: 0 }
    }
}

/// The iterator of [`Plan::segments`].
#[derive(Clone, Debug)]
pub struct Spans<'a> {
    plan: Plan<'a>,
    /// A byte of the text, or the index of a segment that was laid out by hand.
    next: usize,
}

impl<'a> Spans<'a> {
    /// [`Iterator::next`] for const code.
    pub const fn next_span(&mut self) -> Option<Span<'a>> {
        let size = self.plan.fit.layout.size;
        match &self.plan.payload.body {
            Body::Text(text) if self.next < text.bytes.len() => {
                let (mode, segment) = self.plan.cut::<true>(text, self.next);
                self.next += segment.bytes.len();
                Some(Span { mode, input: segment.bytes, bits: segment.bits::<true>(mode, size) as usize })
            }
            Body::Segments(segments) => {
                while self.next < segments.len() {
                    let segment = &segments[self.next];
                    self.next += 1;
                    if let Some((mode, input)) = segment.content() {
                        return Some(Span { mode, input, bits: segment.bits(size) as usize });
                    }
                }
                None
            }
            _ => None,
        }
    }
}

impl<'a> Iterator for Spans<'a> {
    type Item = Span<'a>;

    fn next(&mut self) -> Option<Span<'a>> {
        self.next_span()
    }
}
