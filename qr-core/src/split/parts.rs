//! The public result of a split, which encodes each part on request.

use super::split_points::{MAX_SYMBOLS, SplitPoints};
use crate::input::characters::Characters;
use crate::input::header::{Headers, Sequence};
use crate::pipeline;
use crate::segments::checked::CheckedData;
use crate::segments::plan::Plan;
use crate::segments::refusal;
use crate::segments::selection::{self, Fit};
use crate::standard::layout::Layout;
use crate::standard::options::Options;
use crate::types::bounds::load;
use crate::types::buffer::QrBuf;
use crate::types::error::Error;
use crate::types::tuning::FAST;

/// Longer input cannot fit 16 symbols even if it is all digits, so it is refused without being read.
const MAX_INPUT_LEN: u32 = MAX_SYMBOLS as u32 * 7089;

/// Data that [`Encoder::split`](crate::Encoder::split) has divided over several symbols, which a reader
/// joins again (Structured Append). Each symbol is encoded on request, so one buffer can serve them all.
///
/// ```
/// use const_qr::{Encoder, Level, QrBuf, buffer_len};
///
/// let text = "a".repeat(209);
/// let parts = Encoder::new(Level::L).max_version(5).split(&text)?;
/// assert_eq!(parts.count(), 3);
///
/// let mut buffer = QrBuf::<{ buffer_len(5) }>::new();
/// for index in 0..parts.count() {
///     parts.encode_into(index, &mut buffer)?;
///     println!("{buffer}");
/// }
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Parts<'a> {
    options: Options,
    text: Characters<'a>,
    headers: Headers,
    split_points: SplitPoints,
}

impl<'a> Parts<'a> {
    /// The most symbols that Structured Append can join: 16.
    pub const MAX_COUNT: usize = MAX_SYMBOLS;

    #[inline]
    pub(crate) const fn new(options: &Options, bytes: &'a [u8], is_utf8: bool) -> Result<Self, Error> {
        let text = Characters::new(options, bytes, is_utf8);
        let size = &const_try!(refusal::largest_size(options));
        let too_many = Error::TooManySymbols { version: options.family.version(size), level: options.level };
        if bytes.len() as u64 > MAX_INPUT_LEN as u64 {
            return Err(too_many);
        }
        const_try!(text.check_charset());
        let whole = Headers::new(options, &text);
        let mut sequence = Sequence { index: 0, count: 0, parity: text.parity() };
        let headers = Headers { sequence: Some(sequence), ..whole };
        const_try!(headers.check(options.family));

        let mut parts = Self { options: *options, text, headers: whole, split_points: SplitPoints::whole(bytes.len()) };
        if selection::find::<true>(options, &const_try!(parts.data(0)), usize::MAX, &mut []).is_some() {
            return Ok(parts);
        }
        let Some(split_points) = SplitPoints::fewest(&text, options, &headers, size) else { return Err(too_many) };
        sequence.count = split_points.count as u8;
        (parts.headers.sequence, parts.split_points) = (Some(sequence), split_points);

        // All parts get the same version, so that they look alike. A part that fits one version may not fit
        // the next, because the character count fields get longer at versions 10 and 27. So keep raising the
        // version until every part fits the same one.
        let (mut index, mut agreed) = (0, 0);
        while agreed < split_points.count {
            let number = const_try!(parts.measure(index)).layout.size.number;
            agreed = if number == parts.options.min_version { agreed + 1 } else { 1 };
            (parts.options.min_version, index) = (number, if index + 1 < split_points.count { index + 1 } else { 0 });
        }
        Ok(parts)
    }

    /// The number of symbols, 1 to 16. Data that fits one symbol gets no Structured Append header.
    pub const fn count(&self) -> usize {
        self.split_points.count
    }

    /// The symbol that part `index` needs. All parts have the same version.
    ///
    /// # Errors
    ///
    /// If there is no such part.
    #[inline]
    pub const fn measure(&self, index: usize) -> Result<Fit, Error> {
        selection::select::<true>(&self.options, &const_try!(self.data(index)), usize::MAX, &mut [])
    }

    /// Encodes part `index` into a new buffer of `N` bytes.
    ///
    /// # Errors
    ///
    /// If there is no such part, or the buffer is too small.
    pub const fn encode<const N: usize>(&self, index: usize) -> Result<QrBuf<N>, Error> {
        let mut buffer = QrBuf::new();
        const_try!(self.encode_into(index, &mut buffer));
        Ok(buffer)
    }

    /// Encodes part `index` into an existing buffer.
    ///
    /// # Errors
    ///
    /// If there is no such part, or the buffer is too small. The buffer is then unchanged.
    pub const fn encode_into<const N: usize>(&self, index: usize, buffer: &mut QrBuf<N>) -> Result<(), Error> {
        let (options, data) = (&self.options, &const_try!(self.data(index)));
        let (qr, scratch) = (buffer.as_mut(), &mut [0; N]);
        let layout = &mut Layout::blank(options.family);
        const_try!(pipeline::checked_to_codewords::<true>(options, data, layout, &mut qr.modules, scratch));
        qr.metadata = pipeline::codewords_to_symbol::<FAST>(layout, true, options.mask, &mut qr.modules, scratch);
        Ok(())
    }

    /// [`Encoder::plan`](crate::Encoder::plan) for part `index`.
    ///
    /// # Errors
    ///
    /// If there is no such part, or `scratch` has less than half a byte for each byte of the part.
    #[inline]
    pub const fn plan(&self, index: usize, scratch: &'a mut [u8]) -> Result<Plan<'a>, Error> {
        Plan::new(&self.options, const_try!(self.data(index)), scratch)
    }

    #[inline]
    const fn data(&self, index: usize) -> Result<CheckedData<'a>, Error> {
        if index >= self.split_points.count {
            return Err(Error::Invalid { reason: "there is no such part: the index must be less than `count()`" });
        }
        let text = self.text.slice(load!(self.split_points.at[index]), load!(self.split_points.at[index + 1]));
        let mut headers = self.headers;
        if let Some(sequence) = &mut headers.sequence {
            sequence.index = index as u8;
        }
        Ok(CheckedData::from_text::<true>(headers, text))
    }
}
