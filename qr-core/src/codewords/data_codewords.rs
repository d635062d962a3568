//! The data codewords (7.4): what goes into the bit stream, and in which order.

use super::bitstream::BitStream;
use crate::input::header::{Headers, UTF8_ECI};
use crate::input::segment::{Segment, SegmentKind};
use crate::segments::checked::{CheckedData, Segmentation};
use crate::standard::layout::Layout;
use crate::standard::options::Fnc1;

/// Writes the data codewords. `choices` is the result of the segment search for `layout`.
#[inline(always)]
pub(crate) const fn write<const EXTRAS: bool>(
    layout: &Layout,
    data: &CheckedData<'_>,
    choices: &[u8],
    codewords: &mut [u8],
) {
    let mut stream = BitStream::new(layout, codewords);
    match &data.segmentation {
        Segmentation::Optimal(text) => {
            write_headers::<EXTRAS>(&data.headers, &mut stream);
            let mut start = 0;
            while start < text.bytes.len() {
                let (mode, segment) = data.segment_at::<EXTRAS>(&layout.size.fields, text, choices, start);
                stream.segment::<EXTRAS>(mode, &segment);
                start += segment.bytes.len();
            }
        }
        Segmentation::Manual(segments) if EXTRAS => write_segments(&data.headers, segments, &mut stream),
        _ => {}
    }
    stream.finish::<EXTRAS>(layout.data_bits());
}

const fn write_segments(headers: &Headers, mut segments: &[Segment<'_>], stream: &mut BitStream<'_>) {
    // If the first segment is an ECI, it must come before the FNC1 header (7.4.8.2).
    if let [Segment(SegmentKind::Eci(number)), rest @ ..] = segments {
        stream.eci(*number);
        segments = rest;
    }
    write_headers::<true>(headers, stream);
    while let [Segment(kind), rest @ ..] = segments {
        match kind {
            SegmentKind::Eci(number) => stream.eci(*number),
            SegmentKind::Characters(mode, text) => stream.segment::<true>(*mode, text),
        }
        segments = rest;
    }
}

#[inline]
const fn write_headers<const EXTRAS: bool>(headers: &Headers, stream: &mut BitStream<'_>) {
    let indicators = stream.indicators;
    if EXTRAS && let Some(sequence) = headers.sequence {
        stream.indicator(indicators.structured_append);
        stream.push(sequence.index as u32, 4);
        stream.push(sequence.count as u32 - 1, 4);
        stream.push(sequence.parity as u32, 8);
    }
    if headers.utf8_eci {
        stream.eci(UTF8_ECI);
    }
    match headers.fnc1 {
        Fnc1::First if EXTRAS => stream.indicator(indicators.fnc1_first),
        Fnc1::Second(application) if EXTRAS => {
            stream.indicator(indicators.fnc1_second);
            stream.push(application as u32, 8);
        }
        _ => {}
    }
}
