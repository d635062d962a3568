//! The data of one symbol, checked and ready to be priced for each version.

use super::search;
use crate::input::characters::Characters;
use crate::input::data::Data;
use crate::input::header::Headers;
use crate::input::segment::Segment;
use crate::input::survey::Survey;
use crate::standard::description::Size;
use crate::standard::options::{Fnc1, Options};
use crate::types::error::{Error, Feature};
use crate::types::mode::Mode;
use crate::types::tuning::FAST;

/// Longer input is refused unread. It is over twice the 7,089 digits that the largest symbol holds.
const LONGEST_READ: usize = 16_000;

/// How the data is cut into segments.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cut<'a> {
    BySearch(Characters<'a>),
    ByHand(&'a [Segment<'a>]),
    /// Too long to be worth reading.
    Unread,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CheckedData<'a> {
    pub headers: Headers,
    pub cut: Cut<'a>,
    pub survey: Survey,
}

impl<'a> CheckedData<'a> {
    pub const fn new<const EXTRAS: bool>(options: &Options, data: Data<'a>) -> Result<Self, Error> {
        let text = match data {
            Data::Text(text) => Characters::new(options, text.as_bytes(), true),
            Data::Bytes(bytes) => Characters::new(options, bytes, false),
            Data::Segments(segments) if EXTRAS => return Self::of_segments(options, segments),
            Data::Segments(_) => Characters::new(options, &[], false),
        };
        if text.bytes.len() > LONGEST_READ {
            return Ok(Self::unread(Survey::of_length(text.bytes.len())));
        }
        let data = Self::of_text::<EXTRAS>(Headers::new(options, &text), text);
        if EXTRAS {
            attempt!(text.check_charset());
            attempt!(data.check(options));
        }
        Ok(data)
    }

    pub const fn of_text<const EXTRAS: bool>(headers: Headers, text: Characters<'a>) -> Self {
        // Without extras the survey only saves time.
        let survey = if FAST || EXTRAS { Survey::new::<EXTRAS>(&text) } else { Survey::of_length(text.bytes.len()) };
        Self { headers, cut: Cut::BySearch(text), survey }
    }

    pub const fn unread(survey: Survey) -> Self {
        let headers = Headers { sequence: None, utf8_eci: false, fnc1: Fnc1::None };
        Self { headers, cut: Cut::Unread, survey }
    }

    const fn of_segments(options: &Options, segments: &'a [Segment<'a>]) -> Result<Self, Error> {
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
                return Ok(Self::unread(Survey::of_length(len)));
            }
            attempt!(segment.check(options.family));
            rest = later;
        }
        let headers = Headers::new(options, &Characters::new(options, &[], false));
        let data = Self { headers, cut: Cut::ByHand(segments), survey: Survey { widest_mode, ..Survey::of_length(0) } };
        attempt!(data.check(options));
        Ok(data)
    }

    const fn check(&self, options: &Options) -> Result<(), Error> {
        if matches!(self.survey.widest_mode, Mode::Hanzi) && options.family.indicators.hanzi == 0 {
            return Err(Error::Unsupported { feature: Feature::Hanzi, family: options.family.family });
        }
        self.headers.check(options.family)
    }

    /// Whether the data was not read, or its `bits` are as many as those of data that is not.
    pub const fn is_past_reading(&self, bits: u32) -> bool {
        matches!(self.cut, Cut::Unread) || bits >= Survey::of_length(LONGEST_READ).least_bits
    }

    /// The mode in which one segment is the shortest encoding, if there is a quick way to tell.
    #[inline(always)]
    const fn sole_mode(&self, size: &Size) -> Option<Mode> {
        if FAST { self.survey.sole_mode(size) } else { None }
    }

    /// The segment that starts at byte `start` of this data's `text`, by the `choices` for `size`.
    #[inline(always)]
    pub const fn segment_at<const EXTRAS: bool>(
        &self,
        size: &Size,
        text: &Characters<'a>,
        choices: &[u8],
        start: usize,
    ) -> (Mode, Characters<'a>) {
        let (mode, end) = match self.sole_mode(size) {
            Some(mode) => (mode, text.bytes.len()),
            None => search::segment_at::<EXTRAS>(text, choices, start),
        };
        (mode, text.slice(start, end))
    }

    /// The length of the bit stream in `size`. Any segment search leaves its result in `choices`.
    pub const fn bits<const EXTRAS: bool>(&self, size: &Size, choices: &mut [u8]) -> u32 {
        let segments = match &self.cut {
            Cut::BySearch(text) => match self.sole_mode(size) {
                Some(mode) => text.bits::<EXTRAS>(mode, size),
                None => search::shortest::<EXTRAS>(size, text, choices),
            },
            Cut::ByHand(segments) if EXTRAS => {
                let (mut bits, mut rest) = (0, *segments);
                while let [segment, later @ ..] = rest {
                    (bits, rest) = (bits + segment.bits(size), later);
                }
                bits
            }
            _ => self.survey.least_bits,
        };
        segments + self.headers.bits::<EXTRAS>(size)
    }
}
