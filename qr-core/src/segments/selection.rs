//! Chooses the version and the level.

use super::checked::{CheckedData, LengthCache};
use super::refusal;
use crate::standard::families;
use crate::standard::layout::Layout;
use crate::standard::options::Options;
use crate::types::error::Error;
use crate::types::level::Level;
use crate::types::version::Version;

/// The symbol that some data needs, as [`Encoder::measure`](crate::Encoder::measure) finds it.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub(crate) layout: Layout,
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
        None => Err(refusal::explain::<EXTRAS>(options, data, buffer_len)),
    }
}

/// Like [`select`], but it gives no reason for a failure.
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
    let Options { family, level, mask, .. } = *options;
    // rMQR does not number its sizes in the order of their area, so there any of them may be in the range.
    let (min, max) = options.version_range();
    let (mut index, end) = if EXTRAS { (0, family.size_count) } else { (min as usize - 1, max as usize) };
    let mut lengths = LengthCache::EMPTY;
    while index < end {
        let size = families::size_at::<EXTRAS>(family, index);
        if data.could_fit::<EXTRAS>(&size, level)
            && (!EXTRAS || size.has_level(level))
            && options.allows(&size)
            && size.buffer_len() <= buffer_len
            && let bits = lengths.bits::<EXTRAS>(data, size.fields, choices)
            && bits <= size.data_bits(level)
        {
            let level = if options.boost
                && let Some(highest) = size.highest_level(bits)
            {
                highest
            } else {
                level
            };
            return Some(Fit { layout: Layout { family, size, level }, bits: bits as u16, mask });
        }
        index += 1;
    }
    None
}
