//! The data of one symbol, checked and ready to be priced for each version.

use super::charset::Coding;
use super::header::{Fnc1, Header};
use super::search;
use super::survey::Survey;
use super::text::Text;
use crate::family::Size;
use crate::tuning::FAST;
use crate::{Charset, Encoder, Error, Feature, Mode, Segment};

/// Longer input is refused unread. It is over twice the 7,089 digits that the largest symbol holds.
pub(crate) const LONGEST_READ: usize = 16_000;

/// Any input that an [`Encoder`] takes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Data<'a> {
    /// Text, in the encoder's charset.
    Text(&'a str),
    /// Bytes, stored as they are.
    Bytes(&'a [u8]),
    /// Segments laid out by hand.
    Segments(&'a [Segment<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Body<'a> {
    Text(Text<'a>),
    Segments(&'a [Segment<'a>]),
    /// Too long to be worth reading.
    Unread,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Payload<'a> {
    pub header: Header,
    pub body: Body<'a>,
    pub survey: Survey,
}

impl Encoder {
    /// Text or bytes as this encoder reads them.
    pub(crate) const fn read<'a>(&self, bytes: &'a [u8], is_utf8: bool) -> Text<'a> {
        let coding = if is_utf8 { self.coding } else { Coding::RAW };
        Text { bytes, coding, fnc1: !matches!(self.fnc1, Fnc1::None), is_utf8 }
    }

    pub(crate) const fn header(&self, text: &Text<'_>) -> Header {
        let utf8_eci = matches!(text.coding.charset, Charset::Utf8) && !text.bytes.is_ascii();
        Header { sequence: None, utf8_eci, fnc1: self.fnc1 }
    }
}

impl<'a> Payload<'a> {
    pub const fn new<const EXTRAS: bool>(encoder: &Encoder, data: Data<'a>) -> Result<Self, Error> {
        let text = match data {
            Data::Text(text) => encoder.read(text.as_bytes(), true),
            Data::Bytes(bytes) => encoder.read(bytes, false),
            Data::Segments(segments) if EXTRAS => return Self::of_segments(encoder, segments),
            Data::Segments(_) => encoder.read(&[], false),
        };
        if text.bytes.len() > LONGEST_READ {
            return Ok(Self::unread(text.bytes.len()));
        }
        let payload = Self::of_text::<EXTRAS>(encoder.header(&text), text);
        if EXTRAS {
            attempt!(text.check_charset());
            attempt!(payload.check(encoder));
        }
        Ok(payload)
    }

    pub const fn of_text<const EXTRAS: bool>(header: Header, text: Text<'a>) -> Self {
        // Without extras the survey only saves time.
        let survey = if FAST || EXTRAS { Survey::new::<EXTRAS>(&text) } else { Survey::of_length(text.bytes.len()) };
        Self { header, body: Body::Text(text), survey }
    }

    const fn unread(len: usize) -> Self {
        let header = Header { sequence: None, utf8_eci: false, fnc1: Fnc1::None };
        Self { header, body: Body::Unread, survey: Survey::of_length(len) }
    }

    const fn of_segments(encoder: &Encoder, segments: &'a [Segment<'a>]) -> Result<Self, Error> {
        let mut widest_mode = Mode::Numeric;
        let mut len = 0usize;
        let mut rest = segments;
        while let [segment, later @ ..] = rest {
            // Even an empty segment takes as many bits as one digit.
            len += 1;
            if let Some((mode, bytes)) = segment.content() {
                len = len.saturating_add(bytes.len().saturating_sub(1));
                widest_mode = if mode as u8 > widest_mode as u8 { mode } else { widest_mode };
            }
            if len > LONGEST_READ {
                return Ok(Self::unread(len));
            }
            attempt!(segment.check(encoder.family));
            rest = later;
        }
        let header = encoder.header(&encoder.read(&[], false));
        let payload =
            Self { header, body: Body::Segments(segments), survey: Survey { widest_mode, ..Survey::of_length(0) } };
        attempt!(payload.check(encoder));
        Ok(payload)
    }

    const fn check(&self, encoder: &Encoder) -> Result<(), Error> {
        if matches!(self.survey.widest_mode, Mode::Hanzi) && encoder.family.indicators.hanzi == 0 {
            return Err(Error::Unsupported { feature: Feature::Hanzi, family: encoder.family.family });
        }
        self.header.check(encoder.family)
    }

    /// The mode in which one segment is the shortest encoding, if that is plain without a search.
    pub const fn sole_mode(&self) -> Option<Mode> {
        if FAST && self.survey.is_uniform { Some(self.survey.widest_mode) } else { None }
    }

    /// The length of the bit stream in `size`. Any segment search leaves its result in `choices`.
    pub const fn bits<const EXTRAS: bool>(&self, size: &Size, choices: &mut [u8]) -> u32 {
        let body = match &self.body {
            Body::Text(text) => match self.sole_mode() {
                Some(mode) => text.bits::<EXTRAS>(mode, size),
                None => search::shortest::<EXTRAS>(size, text, choices),
            },
            Body::Segments(segments) if EXTRAS => {
                let (mut bits, mut rest) = (0, *segments);
                while let [segment, later @ ..] = rest {
                    (bits, rest) = (bits + segment.bits(size), later);
                }
                bits
            }
            _ => self.survey.least_bits,
        };
        body + self.header.bits::<EXTRAS>(size)
    }
}
