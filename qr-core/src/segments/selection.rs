//! Chooses the version and level, or explains why no symbol fits.

use super::checked::CheckedData;
use crate::standard::layout::Layout;
use crate::standard::options::Options;
use crate::standard::spec::SymbolSize;
use crate::types::error::Error;
use crate::types::level::Level;
use crate::types::version::Version;

/// The symbol that some data needs, as [`Encoder::measure`](crate::Encoder::measure) finds it.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub(crate) layout: Layout,
    /// A `u16` keeps `Fit` small. A larger struct is moved by `memcpy`, which adds 750 bytes to firmware.
    bits: u16,
    mask: Option<u8>,
}

impl Fit {
    /// The smallest version that the options allow and the data fits.
    pub const fn version(&self) -> Version {
        self.layout.version()
    }

    /// The level, which [`Encoder::boost`](crate::Encoder::boost) may have raised.
    pub const fn level(&self) -> Level {
        self.layout.level
    }

    /// The mask, if [`Encoder::mask`](crate::Encoder::mask) has fixed it. Otherwise it is chosen while encoding.
    pub const fn mask(&self) -> Option<u8> {
        self.mask
    }

    /// The length of the bit stream, without the terminator and padding.
    pub const fn used_bits(&self) -> usize {
        self.bits as usize
    }

    /// The bits of capacity that the data leaves unused.
    pub const fn free_bits(&self) -> usize {
        self.layout.data_bits() - self.used_bits()
    }
}

/// Finds the smallest symbol that holds `data` and fits a buffer of `buffer_len` bytes.
pub(crate) const fn select<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    buffer_len: usize,
    choices: &mut [u8],
) -> Result<Fit, Error> {
    match find::<EXTRAS>(options, data, buffer_len, choices) {
        Some(fit) => Ok(fit),
        None => Err(explain::<EXTRAS>(options, data, buffer_len)),
    }
}

/// Like [`select`], but it gives no reason for a failure, which saves stack.
#[inline(always)]
pub(crate) const fn find<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    buffer_len: usize,
    choices: &mut [u8],
) -> Option<Fit> {
    if options.check().is_err() {
        return None;
    }
    let mut found = first_fit::<EXTRAS>(options, data, buffer_len, choices);
    if options.boost
        && let Some(fit) = &mut found
        && let Some(level) = highest_level(fit.layout.size, Level::H, fit.bits as u32)
    {
        fit.layout.level = level;
    }
    found
}

#[inline(never)]
const fn first_fit<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    buffer_len: usize,
    choices: &mut [u8],
) -> Option<Fit> {
    let (mut sizes, mut lengths) = (options.family.sizes, LengthCache::EMPTY);
    while let [size, larger @ ..] = sizes {
        sizes = larger;
        if could_hold::<EXTRAS>(size, options.level, data)
            && (!EXTRAS || size.has_level(options.level))
            && options.allows(size)
            && size.buffer_len() <= buffer_len
            && let bits = lengths.bits::<EXTRAS>(data, size, choices)
            && bits <= size.data_bits(options.level)
        {
            let layout = Layout { family: options.family, size, level: options.level };
            return Some(Fit { layout, bits: bits as u16, mask: options.mask });
        }
    }
    None
}

/// A quick test that rules out most sizes without a segment search.
#[inline(always)]
const fn could_hold<const EXTRAS: bool>(size: &SymbolSize, level: Level, data: &CheckedData<'_>) -> bool {
    data.stats.min_bits <= size.data_bits(level) && (!EXTRAS || size.has_mode(data.stats.widest_mode))
}

/// Caches the length of the bit stream for the size that was tried last. If the character count fields of two
/// sizes have the same lengths, their bit streams are the same, so one segment search serves both.
struct LengthCache {
    count_bits: u32,
    bits: u32,
}

impl LengthCache {
    const EMPTY: Self = Self { count_bits: 0, bits: 0 };

    #[inline(always)]
    const fn bits<const EXTRAS: bool>(&mut self, data: &CheckedData<'_>, size: &SymbolSize, choices: &mut [u8]) -> u32 {
        let count_bits = u32::from_ne_bytes(size.count_bits);
        if count_bits != self.count_bits {
            *self = Self { count_bits, bits: data.bits::<EXTRAS>(size, choices) };
        }
        self.bits
    }
}

/// Finds the size with the largest capacity that the options and the buffer allow. It fails if the
/// options are invalid, or allow no size.
#[inline(never)]
pub(crate) const fn largest_size(options: &Options, buffer_len: usize) -> Result<&'static SymbolSize, Error> {
    const_try!(options.check());
    let level = options.level;
    let (mut best, mut too_large, mut lacks_level): (Option<&SymbolSize>, _, _) = (None, None, None);
    // Go from the largest area down, so that `too_large` ends up as the smallest size that does not fit the buffer.
    let mut sizes = options.family.sizes;
    while let [smaller @ .., size] = sizes {
        sizes = smaller;
        if !options.allows(size) {
            continue;
        } else if !size.has_level(level) {
            lacks_level = if lacks_level.is_none() { Some(size) } else { lacks_level };
        } else if size.buffer_len() > buffer_len {
            too_large = Some(size);
        } else if !matches!(best, Some(best) if size.data_bits(level) <= best.data_bits(level)) {
            best = Some(size);
        }
    }
    match (best, too_large, lacks_level) {
        (Some(size), _, _) => Ok(size),
        (_, Some(size), _) => Err(Error::Buffer { needed: size.buffer_len(), available: buffer_len, is_qr_buf: true }),
        (_, _, Some(size)) => Err(Error::Level { level, version: options.family.version(size) }),
        _ => Err(Error::NoVersion),
    }
}

/// Makes the error that says why no symbol fits, and which one would.
#[cold]
pub(crate) const fn explain<const EXTRAS: bool>(options: &Options, data: &CheckedData<'_>, buffer_len: usize) -> Error {
    let size = match largest_size(options, buffer_len) {
        Ok(size) => size,
        Err(error) => return error,
    };
    if EXTRAS && !size.has_mode(data.stats.widest_mode) {
        return Error::Mode { mode: data.stats.widest_mode, version: options.family.version(size) };
    }
    // Find a symbol to suggest, ignoring the limits on version, height and buffer. Take the highest level, up
    // to the requested one, at which the data fits any size, and then the smallest size at that level.
    let (mut other_size, mut other_level) = (None, Level::L);
    let (mut sizes, mut lengths) = (options.family.sizes, LengthCache::EMPTY);
    while let [other, larger @ ..] = sizes {
        sizes = larger;
        if could_hold::<EXTRAS>(other, Level::L, data)
            && let Some(level) = highest_level(other, options.level, lengths.bits::<EXTRAS>(data, other, &mut []))
            && (other_size.is_none() || level as u8 > other_level as u8)
        {
            (other_size, other_level) = (Some(other), level);
        }
    }
    let layout = Layout { family: options.family, size, level: options.level };
    too_long(&layout, data, data.bits::<EXTRAS>(size, &mut []), other_size, other_level, buffer_len)
}

/// The error for data that needs `needed_bits` in `layout`, but would fit `other_size` at `other_level`.
#[inline(never)]
const fn too_long(
    layout: &Layout,
    data: &CheckedData<'_>,
    needed_bits: u32,
    other_size: Option<&SymbolSize>,
    other_level: Level,
    buffer_len: usize,
) -> Error {
    let (other_symbol, needs_larger_buffer) = match other_size {
        Some(size) => (Some((layout.family.version(size), other_level)), size.buffer_len() > buffer_len),
        None => (None, false),
    };
    Error::TooLong {
        needed_bits,
        is_lower_bound: data.is_oversized(needed_bits),
        available_bits: layout.data_bits() as u32,
        version: layout.version(),
        level: layout.level,
        lower_level: highest_level(layout.size, Level::H, needed_bits),
        other_symbol,
        needs_larger_buffer,
        is_qr_buf: true,
    }
}

/// The highest level, up to `max_level`, at which `size` holds `bits`.
const fn highest_level(size: &SymbolSize, max_level: Level, bits: u32) -> Option<Level> {
    let mut candidate = Some(max_level);
    while let Some(level) = candidate
        && !(size.has_level(level) && bits <= size.data_bits(level))
    {
        candidate = level.lower();
    }
    candidate
}
