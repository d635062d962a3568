//! The data codewords (7.4): what goes into the bit stream, and in which order.

use super::bitstream::BitStream;
use crate::input::header::Header;
use crate::input::segment::{Kind, Segment};
use crate::segments::checked::{CheckedData, Cut};
use crate::standard::layout::Layout;
use crate::standard::options::Fnc1;

const UTF8_ECI: u32 = 26;

/// `choices` is what the search left for `layout`.
#[inline(never)]
pub(crate) const fn write<const EXTRAS: bool>(
    layout: &Layout,
    data: &CheckedData<'_>,
    choices: &[u8],
    codewords: &mut [u8],
) {
    let mut stream = BitStream::new(layout, codewords);
    match &data.cut {
        Cut::BySearch(text) => {
            write_header::<EXTRAS>(&data.header, &mut stream);
            let mut start = 0;
            while start < text.bytes.len() {
                let (mode, segment) = data.segment_at::<EXTRAS>(layout.size, text, choices, start);
                stream.segment::<EXTRAS>(mode, &segment);
                start += segment.bytes.len();
            }
        }
        Cut::ByHand(segments) if EXTRAS => write_segments(&data.header, segments, &mut stream),
        _ => {}
    }
    stream.finish();
}

const fn write_segments(header: &Header, mut segments: &[Segment<'_>], stream: &mut BitStream<'_>) {
    // FNC1 belongs after an opening ECI (7.4.8.2).
    if let [Segment(Kind::Eci(number)), rest @ ..] = segments {
        stream.eci(*number);
        segments = rest;
    }
    write_header::<true>(header, stream);
    while let [Segment(kind), rest @ ..] = segments {
        match kind {
            Kind::Eci(number) => stream.eci(*number),
            Kind::Characters(mode, text) => stream.segment::<true>(*mode, text),
        }
        segments = rest;
    }
}

const fn write_header<const EXTRAS: bool>(header: &Header, stream: &mut BitStream<'_>) {
    let indicators = stream.indicators();
    if EXTRAS && let Some(sequence) = header.sequence {
        stream.indicator(indicators.structured_append);
        stream.push(sequence.index as u32, 4);
        stream.push(sequence.count as u32 - 1, 4);
        stream.push(sequence.parity as u32, 8);
    }
    if header.utf8_eci {
        stream.eci(UTF8_ECI);
    }
    match header.fnc1 {
        Fnc1::First if EXTRAS => stream.indicator(indicators.fnc1_first),
        Fnc1::Second(application) if EXTRAS => {
            stream.indicator(indicators.fnc1_second);
            stream.push(application as u32, 8);
        }
        _ => {}
    }
}
