//! The choice of version and level, and the explanation when nothing fits.

use super::payload::Payload;
use crate::family::Size;
use crate::layout::Layout;
use crate::{Encoder, Error, Level, Version};

/// The symbol that some data needs, as [`Encoder::measure`] finds it.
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

    /// The level, which [`Encoder::boost`] may have raised.
    pub const fn level(&self) -> Level {
        self.layout.level
    }

    /// The mask, if [`Encoder::mask`] has fixed it. Otherwise only encoding finds it.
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

impl Encoder {
    /// Checks the options that do not depend on the data.
    pub(crate) const fn check_options(&self) -> Result<(), Error> {
        let (family, count) = (self.family.family, self.family.sizes.len() as u8);
        let (least, greatest) = self.version_range();
        if least == 0 || least > count || greatest == 0 || greatest > count {
            Err(Error::Version { family })
        } else if let Some(mask) = self.mask
            && mask as usize >= self.family.masks.len()
        {
            Err(Error::Mask { mask, family })
        } else {
            Ok(())
        }
    }

    const fn version_range(&self) -> (u8, u8) {
        match self.max_version {
            Some(greatest) => (self.min_version, greatest),
            None => (self.min_version, self.family.sizes.len() as u8),
        }
    }

    const fn allows(&self, size: &Size) -> bool {
        let (least, greatest) = self.version_range();
        least <= size.number && size.number <= greatest && size.height <= self.max_height
    }

    /// The smallest symbol that holds `payload` and fits a buffer of `room` bytes.
    pub(crate) const fn select<const EXTRAS: bool>(
        &self,
        payload: &Payload<'_>,
        room: usize,
        choices: &mut [u8],
    ) -> Result<Fit, Error> {
        attempt!(self.check_options());
        let Some(mut fit) = self.first_fit::<EXTRAS>(payload, room, choices) else {
            return Err(self.explain::<EXTRAS>(payload, room));
        };
        if self.boost
            && let Some(level) = highest_level(fit.layout.size, fit.bits as u32)
        {
            fit.layout.level = level;
        }
        Ok(fit)
    }

    #[inline(never)]
    const fn first_fit<const EXTRAS: bool>(
        &self,
        payload: &Payload<'_>,
        room: usize,
        choices: &mut [u8],
    ) -> Option<Fit> {
        // Versions with the same headers have the same stream, so one search serves them all.
        let (mut priced_for, mut bits) = (0, 0);
        let mut sizes = self.family.sizes;
        while let [size, larger @ ..] = sizes {
            sizes = larger;
            let capacity = size.data_bits(self.level);
            let is_able = !EXTRAS || size.has_level(self.level) && size.has_mode(payload.survey.widest_mode);
            if capacity < payload.survey.least_bits || !is_able || !self.allows(size) || size.buffer_len() > room {
                continue;
            }
            let headers = u32::from_ne_bytes(size.count_bits);
            if headers != priced_for {
                (priced_for, bits) = (headers, payload.bits::<EXTRAS>(size, choices));
            }
            if bits <= capacity {
                return Some(Fit {
                    layout: Layout { family: self.family, size, level: self.level },
                    bits: bits as u16,
                    mask: self.mask,
                });
            }
        }
        None
    }

    /// The size with the most room for data, of those that the options and the buffer allow.
    pub(crate) const fn roomiest<const EXTRAS: bool>(&self, room: usize) -> Result<&'static Size, Error> {
        let mut found = Err(Error::NoVersion);
        let mut sizes = self.family.sizes;
        while let [size, larger @ ..] = sizes {
            sizes = larger;
            found = match found {
                _ if !self.allows(size) => continue,
                Ok(best)
                    if size.buffer_len() > room || size.data_bits(self.level) < Size::data_bits(best, self.level) =>
                {
                    continue;
                }
                Err(Error::Buffer { .. }) if size.buffer_len() > room => continue,
                _ if EXTRAS && !size.has_level(self.level) => {
                    Err(Error::Level { level: self.level, version: self.family.version(size) })
                }
                _ if size.buffer_len() > room => Err(Error::Buffer { needed: size.buffer_len(), available: room }),
                _ => Ok(size),
            };
        }
        found
    }

    /// Says why nothing fits, and what would.
    #[cold]
    const fn explain<const EXTRAS: bool>(&self, payload: &Payload<'_>, room: usize) -> Error {
        let size = match self.roomiest::<EXTRAS>(room) {
            Ok(size) => size,
            Err(error) => return error,
        };
        let version = self.family.version(size);
        if EXTRAS && !size.has_mode(payload.survey.widest_mode) {
            return Error::Mode { mode: payload.survey.widest_mode, version };
        }
        let needed_bits = payload.bits::<EXTRAS>(size, &mut []);
        let mut unbounded = Encoder { min_version: 1, max_version: None, max_height: u8::MAX, ..*self };
        let (other_symbol, needs_larger_buffer) = loop {
            if let Some(Fit { layout, .. }) = unbounded.first_fit::<EXTRAS>(payload, usize::MAX, &mut []) {
                break (Some((layout.version(), layout.level)), layout.size.buffer_len() > room);
            } else if let Level::L = unbounded.level {
                break (None, false);
            }
            unbounded.level = Level::ALL[unbounded.level as usize - 1];
        };
        Error::TooLong {
            needed_bits,
            available_bits: size.data_bits(self.level),
            version,
            level: self.level,
            lower_level: highest_level(size, needed_bits),
            other_symbol,
            needs_larger_buffer,
        }
    }
}

/// The highest level at which `size` holds `bits`.
const fn highest_level(size: &Size, bits: u32) -> Option<Level> {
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
