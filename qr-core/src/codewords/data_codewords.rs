//! The data codewords (7.4): what goes into the bit stream, and in which order.

use super::bitstream::BitStream;
use crate::input::segment::{Kind, Segment};
use crate::segments::checked::Cut;
use crate::segments::plan::Plan;
use crate::standard::options::Fnc1;

const UTF8_ECI: u32 = 26;

pub(crate) const fn write<const EXTRAS: bool>(plan: &Plan<'_>, codewords: &mut [u8]) {
    let mut stream = BitStream::new(&plan.fit.layout, codewords);
    match &plan.data.cut {
        Cut::BySearch(text) => {
            write_header::<EXTRAS>(plan, &mut stream);
            let mut start = 0;
            while start < text.bytes.len() {
                let (mode, segment) = plan.segment_at::<EXTRAS>(text, start);
                stream.segment::<EXTRAS>(mode, &segment);
                start += segment.bytes.len();
            }
        }
        Cut::ByHand(segments) if EXTRAS => write_segments(plan, segments, &mut stream),
        _ => {}
    }
    stream.finish();
}

const fn write_segments(plan: &Plan<'_>, mut segments: &[Segment<'_>], stream: &mut BitStream<'_>) {
    // FNC1 belongs after an opening ECI (7.4.8.2).
    if let [Segment(Kind::Eci(number)), rest @ ..] = segments {
        stream.eci(*number);
        segments = rest;
    }
    write_header::<true>(plan, stream);
    while let [Segment(kind), rest @ ..] = segments {
        match kind {
            Kind::Eci(number) => stream.eci(*number),
            Kind::Characters(mode, text) => stream.segment::<true>(*mode, text),
        }
        segments = rest;
    }
}

const fn write_header<const EXTRAS: bool>(plan: &Plan<'_>, stream: &mut BitStream<'_>) {
    let (header, indicators) = (&plan.data.header, &plan.fit.layout.family.indicators);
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
