//! The choice of version and level, and the explanation when nothing fits.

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
    /// Narrow, since a larger `Fit` is moved by `memcpy`, and that costs firmware 750 bytes.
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

    /// The mask, if [`Encoder::mask`](crate::Encoder::mask) has fixed it. Otherwise only encoding finds it.
    pub const fn mask(&self) -> Option<u8> {
        self.mask
    }

    /// The length of the bit stream, without the terminator and padding.
    pub const fn used_bits(&self) -> usize {
        self.bits as usize
    }

    /// The bits that are left.
    pub const fn free_bits(&self) -> usize {
        self.layout.data_bits() - self.used_bits()
    }
}

/// The smallest symbol that holds `data` and fits a buffer of `room` bytes.
pub(crate) const fn select<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    room: usize,
    choices: &mut [u8],
) -> Result<Fit, Error> {
    match find::<EXTRAS>(options, data, room, choices) {
        Some(fit) => Ok(fit),
        None => Err(explain::<EXTRAS>(options, data, room)),
    }
}

/// [`select`] without the reason for a failure, which takes room on the stack.
#[inline(always)]
pub(crate) const fn find<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    room: usize,
    choices: &mut [u8],
) -> Option<Fit> {
    if options.check().is_err() {
        return None;
    }
    let mut found = first_fit::<EXTRAS>(options, data, room, choices);
    if options.boost
        && let Some(fit) = &mut found
        && let Some(level) = highest_level(fit.layout.size, fit.bits as u32)
    {
        fit.layout.level = level;
    }
    found
}

#[inline(never)]
const fn first_fit<const EXTRAS: bool>(
    options: &Options,
    data: &CheckedData<'_>,
    room: usize,
    choices: &mut [u8],
) -> Option<Fit> {
    // Versions with the same headers have the same stream, so one search serves them all.
    let (mut measured_for, mut bits) = (0, 0);
    let mut sizes = options.family.sizes;
    while let [size, larger @ ..] = sizes {
        sizes = larger;
        let capacity = size.data_bits(options.level);
        let is_able = !EXTRAS || size.has_level(options.level) && size.has_mode(data.stats.widest_mode);
        if capacity < data.stats.min_bits || !is_able || !options.allows(size) || size.buffer_len() > room {
            continue;
        }
        let headers = u32::from_ne_bytes(size.count_bits);
        if headers != measured_for {
            (measured_for, bits) = (headers, data.bits::<EXTRAS>(size, choices));
        }
        if bits <= capacity {
            let layout = Layout { family: options.family, size, level: options.level };
            return Some(Fit { layout, bits: bits as u16, mask: options.mask });
        }
    }
    None
}

/// The size with the most room for data, of those that the options and the buffer allow.
pub(crate) const fn largest_size<const EXTRAS: bool>(
    options: &Options,
    room: usize,
) -> Result<&'static SymbolSize, Error> {
    let mut found = Err(Error::NoVersion);
    let mut sizes = options.family.sizes;
    while let [size, larger @ ..] = sizes {
        sizes = larger;
        found = match found {
            _ if !options.allows(size) => continue,
            Ok(best)
                if size.buffer_len() > room
                    || size.data_bits(options.level) < SymbolSize::data_bits(best, options.level) =>
            {
                continue;
            }
            Err(Error::Buffer { .. }) if size.buffer_len() > room => continue,
            _ if EXTRAS && !size.has_level(options.level) => {
                Err(Error::Level { level: options.level, version: options.family.version(size) })
            }
            _ if size.buffer_len() > room => {
                Err(Error::Buffer { needed: size.buffer_len(), available: room, is_qr_buf: true })
            }
            _ => Ok(size),
        };
    }
    found
}

/// Says why nothing fits, and what would.
#[cold]
pub(crate) const fn explain<const EXTRAS: bool>(options: &Options, data: &CheckedData<'_>, room: usize) -> Error {
    if let Err(error) = options.check() {
        return error;
    }
    let size = match largest_size::<EXTRAS>(options, room) {
        Ok(size) => size,
        Err(error) => return error,
    };
    let version = options.family.version(size);
    if EXTRAS && !size.has_mode(data.stats.widest_mode) {
        return Error::Mode { mode: data.stats.widest_mode, version };
    }
    let needed_bits = data.bits::<EXTRAS>(size, &mut []);
    let mut unbounded = Options { min_version: 1, max_version: None, max_height: u8::MAX, ..*options };
    let (other_symbol, needs_larger_buffer) = loop {
        if let Some(Fit { layout, .. }) = first_fit::<EXTRAS>(&unbounded, data, usize::MAX, &mut []) {
            break (Some((layout.version(), layout.level)), layout.size.buffer_len() > room);
        } else if let Level::L = unbounded.level {
            break (None, false);
        }
        unbounded.level = Level::ALL[unbounded.level as usize - 1];
    };
    Error::TooLong {
        needed_bits,
        is_lower_bound: data.is_oversized(needed_bits),
        available_bits: size.data_bits(options.level),
        version,
        level: options.level,
        lower_level: highest_level(size, needed_bits),
        other_symbol,
        needs_larger_buffer,
    }
}

/// The highest level at which `size` holds `bits`.
const fn highest_level(size: &SymbolSize, bits: u32) -> Option<Level> {
    let mut index = Level::ALL.len();
    while index > 0 {
        index -= 1;
        let level = Level::ALL[index];
        if size.has_level(level) && bits <= size.data_bits(level) {
            return Some(level);
        }
    }
    None
}
