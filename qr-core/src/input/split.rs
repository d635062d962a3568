//! Structured Append (8): one message over as many as 16 symbols.

use super::header::{Header, Sequence};
use super::payload::Payload;
use super::search::Search;
use super::text::Text;
use crate::family::Size;
use crate::{Encoder, Error, Fit, QrBuf, pipeline};

const MOST_SYMBOLS: usize = 16;

/// More than 16 symbols of digits.
const LONGEST_READ: u32 = MOST_SYMBOLS as u32 * 7089;

/// Data cut for Structured Append, by [`Encoder::split`]. Each symbol is encoded on request, so
/// one buffer can serve them all.
///
/// ```
/// use qr_core::{Encoder, Level, QrBuf, buffer_len};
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
/// # Ok::<(), qr_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Parts<'a> {
    encoder: Encoder,
    text: Text<'a>,
    header: Header,
    cuts: Cuts,
}

/// Part `index` is `at[index]..at[index + 1]`.
#[derive(Clone, Copy, Debug)]
struct Cuts {
    at: [usize; MOST_SYMBOLS + 1],
    count: usize,
}

impl<'a> Parts<'a> {
    pub(crate) const fn new(encoder: &Encoder, bytes: &'a [u8], is_utf8: bool) -> Result<Self, Error> {
        let text = encoder.read(bytes, is_utf8);
        attempt!(encoder.check_options());
        let size = attempt!(encoder.roomiest::<true>(usize::MAX));
        let too_many = Error::TooManySymbols { version: encoder.family.version(size), level: encoder.level };
        if bytes.len() as u64 > LONGEST_READ as u64 {
            return Err(too_many);
        }
        attempt!(text.check_charset());
        let whole = encoder.header(&text);
        let mut sequence = Sequence { index: 0, count: 0, parity: text.parity() };
        let header = Header { sequence: Some(sequence), ..whole };
        attempt!(header.check(encoder.family));

        let mut parts = Self { encoder: *encoder, text, header: whole, cuts: Cuts::whole(bytes.len()) };
        if parts.measure(0).is_ok() {
            return Ok(parts);
        }
        let capacity = size.data_bits(encoder.level) - header.bits::<true>(size);
        let Some(cuts) = Cuts::even(&text, size, capacity) else { return Err(too_many) };
        sequence.count = cuts.count as u8;
        (parts.header.sequence, parts.cuts) = (Some(sequence), cuts);

        // A set of one size looks like a set.
        let mut index = 0;
        while index < cuts.count {
            parts.encoder.min_version = attempt!(parts.measure(index)).layout.size.number;
            index += 1;
        }
        Ok(parts)
    }

    /// The number of symbols, 1 to 16. Data that fits one symbol gets no Structured Append header.
    pub const fn count(&self) -> usize {
        self.cuts.count
    }

    /// The symbol that part `index` needs. All parts have the same version.
    ///
    /// # Errors
    ///
    /// If there is no such part.
    pub const fn measure(&self, index: usize) -> Result<Fit, Error> {
        self.encoder.select::<true>(&attempt!(self.payload(index)), usize::MAX, &mut [])
    }

    /// Encodes part `index` into a new buffer of `N` bytes.
    ///
    /// # Errors
    ///
    /// If there is no such part, or the buffer is too small.
    pub const fn encode<const N: usize>(&self, index: usize) -> Result<QrBuf<N>, Error> {
        let mut buffer = QrBuf::new();
        attempt!(self.encode_into(index, &mut buffer));
        Ok(buffer)
    }

    /// Encodes part `index` in place.
    ///
    /// # Errors
    ///
    /// If there is no such part, or the buffer is too small. The buffer is then unchanged.
    pub const fn encode_into<const N: usize>(&self, index: usize, buffer: &mut QrBuf<N>) -> Result<(), Error> {
        pipeline::run::<true>(&self.encoder, &attempt!(self.payload(index)), buffer.as_mut(), &mut [0; N])
    }

    pub(crate) const fn encoder(&self) -> &Encoder {
        &self.encoder
    }

    pub(crate) const fn payload(&self, index: usize) -> Result<Payload<'a>, Error> {
        if index >= self.cuts.count {
            return Err(Error::Invalid { reason: "there is no such part: the index must be less than `count()`" });
        }
        let text = self.text.slice(self.cuts.at[index], self.cuts.at[index + 1]);
        let mut header = self.header;
        if let Some(sequence) = &mut header.sequence {
            sequence.index = index as u8;
        }
        Ok(Payload::of_text::<true>(header, text))
    }
}

impl Cuts {
    const fn whole(len: usize) -> Self {
        let mut at = [0; MOST_SYMBOLS + 1];
        at[1] = len;
        Self { at, count: 1 }
    }

    /// The fewest parts of at most `capacity` bits, as near to one length as they can be.
    const fn even(text: &Text<'_>, size: &Size, capacity: u32) -> Option<Self> {
        let len = text.bytes.len();
        // Filling each symbol to the brim gives the least count.
        let (mut count, mut all_bits, mut end) = (0, 0, len);
        while end > 0 {
            if count == MOST_SYMBOLS {
                return None;
            }
            let (start, bits) = longest_ending(text, end, size, capacity);
            (count, all_bits, end) = (count + 1, all_bits + bits, start);
        }

        // Give each part an equal share of what is left. Where the first part then overflows, be
        // more generous; at worst that ends at the brim again.
        let mut slack = 0;
        loop {
            let mut at = [0; MOST_SYMBOLS + 1];
            at[count] = len;
            let mut bits_left = all_bits;
            let mut index = count;
            while index > 0 {
                let share = bits_left.div_ceil(index as u32) + slack;
                let budget = if index == 1 || share > capacity { capacity } else { share };
                let (start, bits) = longest_ending(text, at[index], size, budget);
                bits_left = bits_left.saturating_sub(bits);
                index -= 1;
                at[index] = start;
            }
            if at[0] == 0 {
                return Some(Self { at, count });
            }
            slack = 2 * slack + 8;
        }
    }
}

/// The start and the bits of the longest run of whole characters that ends at `end` and fits `budget`.
const fn longest_ending(text: &Text<'_>, end: usize, size: &Size, budget: u32) -> (usize, u32) {
    let text = text.slice(0, end);
    let mut search = Search::new(size, &text);
    let mut found = (end, 0);
    let mut at = end;
    while at > 0 {
        at -= 1;
        search.prepend::<true>(text.class::<true>(at));
        let bits = search.bits();
        if bits > budget {
            break;
        } else if text.starts_character(at) {
            found = (at, bits);
        }
    }
    found
}
