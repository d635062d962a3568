//! Explains why no symbol fits, and finds one that would.

use super::checked::{CheckedData, LengthCache};
use crate::standard::families;
use crate::standard::options::Options;
use crate::standard::spec::SymbolSize;
use crate::types::error::Error;
use crate::types::level::Level;
use crate::types::version::Version;

/// The size that an error is about, and how the data fares in it.
struct Largest {
    rank: u32,
    version: Version,
    has_mode: bool,
    needed_bits: u32,
    lower_level: Option<Level>,
}

/// Makes the error for data that fits no symbol that the options and the buffer allow.
///
/// It gathers every fact before it chooses an error. Where a program never reads the error, the optimiser can then
/// drop nearly all of this function.
#[inline]
pub(crate) const fn explain<const EXTRAS: bool>(options: &Options, data: &CheckedData<'_>, buffer_len: usize) -> Error {
    let (Options { family, level, .. }, mode) = (*options, data.stats.widest_mode);
    let mut largest =
        Largest { rank: 0, version: Version::Standard(0), has_mode: true, needed_bits: 0, lower_level: None };
    let (mut other_version, mut other_level, mut other_len) = (largest.version, None, 0);
    let mut needed_len = usize::MAX;
    let (mut index, mut lengths) = (0, LengthCache::EMPTY);
    while index < family.size_count {
        let size = families::size_at::<EXTRAS>(family, index);
        let version = if EXTRAS { family.version(&size) } else { Version::Standard(size.number) };
        let (bits, has_mode) =
            (lengths.bits::<EXTRAS>(data, size.fields, &mut []), !EXTRAS || size.fields.has_mode(mode));
        let highest = if has_mode { size.highest_level(bits) } else { None };
        let rank = rank::<EXTRAS>(options, &size, buffer_len);
        if rank >= largest.rank {
            largest = Largest { rank, version, has_mode, needed_bits: bits, lower_level: highest };
        }
        // The symbol to suggest ignores the limits on version, height and buffer. It has the highest level, up to the
        // requested one, at which the data fits any size, and it is the smallest size at that level.
        let keeps_level = strength(highest) >= strength(Some(level));
        let nearest = if keeps_level { Some(level) } else { highest };
        if strength(nearest) > strength(other_level) {
            (other_version, other_level, other_len) = (version, nearest, size.buffer_len());
        }
        if keeps_level && rank != 0 && size.buffer_len() < needed_len {
            needed_len = size.buffer_len();
        }
        index += 1;
    }

    let Largest { rank, version, has_mode, needed_bits, lower_level } = largest;
    if let Err(error) = check_options(options, rank, version) {
        error
    } else if rank & FITS_BUFFER == 0 && needed_len != usize::MAX {
        Error::Buffer { needed: needed_len, available: buffer_len, is_qr_buf: true }
    } else if !has_mode {
        Error::Mode { mode, version }
    } else {
        Error::TooLong {
            needed_bits,
            is_lower_bound: data.is_oversized(needed_bits),
            available_bits: rank % FITS_BUFFER,
            version,
            level,
            lower_level,
            other_symbol: if let Some(level) = other_level { Some((other_version, level)) } else { None },
            needs_larger_buffer: other_len > buffer_len,
            is_qr_buf: true,
        }
    }
}

/// The size with the largest capacity that the options allow. It fails if they are invalid, or allow no size.
#[inline]
pub(crate) const fn largest_size(options: &Options) -> Result<SymbolSize, Error> {
    let (mut index, mut largest, mut highest_rank) = (0, SymbolSize::BLANK, 0);
    while index < options.family.size_count {
        let size = families::size_at::<true>(options.family, index);
        let rank = rank::<true>(options, &size, usize::MAX);
        if rank >= highest_rank {
            (largest, highest_rank) = (size, rank);
        }
        index += 1;
    }
    const_try!(check_options(options, highest_rank, options.family.version(&largest)));
    Ok(largest)
}

/// Orders levels, with `None` below them all.
const fn strength(level: Option<Level>) -> u8 {
    if let Some(level) = level { level as u8 + 1 } else { 0 }
}

const HAS_LEVEL: u32 = 1 << 17;
const FITS_BUFFER: u32 = 1 << 16;

/// Orders the sizes by how near they come to holding the data: first by the two flags above, and then by their
/// capacity in bits, which is the rest of the number. A size that the options rule out has rank 0, and one that
/// lacks the level has rank 1.
#[inline(always)]
const fn rank<const EXTRAS: bool>(options: &Options, size: &SymbolSize, buffer_len: usize) -> u32 {
    if !options.allows(size) {
        0
    } else if EXTRAS && !size.has_level(options.level) {
        1
    } else {
        HAS_LEVEL | (FITS_BUFFER * (size.buffer_len() <= buffer_len) as u32) | size.data_bits(options.level)
    }
}

/// Fails if the options rule out all data. `rank` and `version` are those of the size with the highest rank.
#[inline(always)]
const fn check_options(options: &Options, rank: u32, version: Version) -> Result<(), Error> {
    const_try!(options.check());
    match rank {
        0 => Err(Error::NoVersion),
        1 => Err(Error::Level { level: options.level, version }),
        _ => Ok(()),
    }
}
