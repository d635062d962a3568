//! The public result of the first stage: the segments of some data, and the version that holds them.

use super::checked::{CheckedData, Segmentation};
use super::selection::{self, Fit};
use crate::input::header::{Header, Headers, Sequence, UTF8_ECI};
use crate::input::segment::{Segment, SegmentKind};
use crate::standard::layout::Layout;
use crate::standard::options::{Fnc1, Options};
use crate::types::error::Error;
use crate::types::mode::Mode;

/// The result of the first stage: the data's segments, and the symbol that holds them.
///
/// [`Encoder::plan`](crate::Encoder::plan) makes one.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    pub(crate) data: CheckedData<'a>,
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
    #[inline]
    pub(crate) const fn new(options: &Options, data: CheckedData<'a>, scratch: &'a mut [u8]) -> Result<Self, Error> {
        let fit = const_try!(selection::select::<true>(options, &data, usize::MAX, scratch));
        if let Segmentation::Optimal(text) = &data.segmentation {
            const_try!(Error::check_buffer(text.bytes.len().div_ceil(2), scratch.len()));
        }
        Ok(Self { data, fit, choices: scratch })
    }

    /// The version and level, and the bits used and free.
    pub const fn fit(&self) -> Fit {
        self.fit
    }

    /// The layout of the chosen symbol. Its methods run the later stages of encoding.
    pub const fn layout(&self) -> Layout {
        self.fit.layout
    }

    /// The headers in front of the first segment, in order.
    ///
    /// ```
    /// use const_qr::Encoder;
    /// use const_qr::stages::{Data, Header};
    ///
    /// let mut scratch = [0; 8];
    /// let plan = Encoder::default().plan(Data::Text("Größe"), &mut scratch)?;
    /// assert!(plan.headers().eq([Header::Eci(26)]));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    pub fn headers(&self) -> impl Iterator<Item = Header> + use<> {
        let Headers { sequence, utf8_eci, fnc1 } = self.data.headers;
        let sequence =
            sequence.map(|Sequence { index, count, parity }| Header::StructuredAppend { index, count, parity });
        let eci = match self.data.segmentation {
            Segmentation::Manual([Segment(SegmentKind::Eci(number)), ..]) => Some(*number),
            _ => utf8_eci.then_some(UTF8_ECI),
        };
        let fnc1 = match fnc1 {
            Fnc1::None => None,
            Fnc1::First => Some(Header::Gs1),
            Fnc1::Second(application) => Some(Header::Fnc1Second(application)),
        };
        [sequence, eci.map(Header::Eci), fnc1].into_iter().flatten()
    }

    /// The segments that hold data, in order. The headers are not among them.
    pub const fn segments(&self) -> Spans<'a> {
        Spans { plan: *self, next: 0 }
    }
}

/// The iterator of [`Plan::segments`].
#[derive(Clone, Debug)]
pub struct Spans<'a> {
    plan: Plan<'a>,
    /// The next byte of the text, or the index of the next segment if the caller gave segments.
    next: usize,
}

impl<'a> Spans<'a> {
    /// [`Iterator::next`] for const code.
    #[inline]
    pub const fn next_span(&mut self) -> Option<Span<'a>> {
        let fields = &self.plan.fit.layout.size.fields;
        match &self.plan.data.segmentation {
            Segmentation::Optimal(text) if self.next < text.bytes.len() => {
                let (mode, segment) = self.plan.data.segment_at::<true>(fields, text, self.plan.choices, self.next);
                self.next += segment.bytes.len();
                Some(Span { mode, input: segment.bytes, bits: segment.bits::<true>(mode, fields) as usize })
            }
            Segmentation::Manual(segments) => {
                while self.next < segments.len() {
                    let segment = &segments[self.next];
                    self.next += 1;
                    if let Some((mode, input)) = segment.content() {
                        return Some(Span { mode, input, bits: segment.bits(fields) as usize });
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

    #[inline]
    fn next(&mut self) -> Option<Span<'a>> {
        self.next_span()
    }
}
