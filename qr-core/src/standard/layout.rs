//! How many codewords a version has at a level, and how they are divided into blocks (7.5.1).

use super::families;
use super::spec::{FamilySpec, SymbolSize};
use crate::types::bounds::divide;
use crate::types::error::Error;
use crate::types::level::Level;
use crate::types::mode::Mode;
use crate::types::version::Version;
use crate::types::view::Metadata;

/// A version and a level, which together fix how a symbol's codewords are divided into blocks.
///
/// Its methods also run the later stages of encoding: error correction, interleaving, and placing the result
/// in the symbol.
///
/// ```
/// use const_qr::{Level, Version, stages::Layout};
///
/// let layout = Layout::new(Version::Standard(5), Level::Q)?;
/// assert_eq!((layout.blocks(), layout.check_len()), (4, 18));
/// assert_eq!(layout.block_data(2), 30..46);
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Layout {
    pub(crate) family: &'static FamilySpec,
    pub(crate) size: SymbolSize,
    pub(crate) level: Level,
}

impl Layout {
    /// The layout of `version` at `level`.
    ///
    /// # Errors
    ///
    /// If there is no such version, or it lacks the level.
    #[inline(always)]
    pub const fn new(version: Version, level: Level) -> Result<Self, Error> {
        let family = families::spec(version.family());
        match families::size_of(family, version) {
            None => Err(Error::Version { family: family.family }),
            Some(size) if !size.has_level(level) => Err(Error::Level { level, version }),
            Some(size) => Ok(Self { family, size, level }),
        }
    }

    /// A placeholder for a layout that is yet to be chosen.
    pub(crate) const fn blank(family: &'static FamilySpec) -> Self {
        Self { family, size: SymbolSize::BLANK, level: Level::L }
    }

    /// The version.
    pub const fn version(&self) -> Version {
        self.family.version(&self.size)
    }

    /// The error correction level.
    pub const fn level(&self) -> Level {
        self.level
    }

    /// The capacity for the bit stream, in bits.
    #[inline]
    pub const fn data_bits(&self) -> usize {
        self.size.data_bits(self.level) as usize
    }

    /// The number of data codewords. In the Micro QR versions M1 and M3, the last data codeword has only four
    /// bits, which are stored in the top half of a byte.
    pub const fn data_len(&self) -> usize {
        (self.data_bits() + 7) >> 3
    }

    /// The number of data and check codewords together.
    #[inline]
    pub const fn message_len(&self) -> usize {
        (self.size.message_bits as usize + 7) >> 3
    }

    /// The number of Reed-Solomon blocks.
    pub const fn blocks(&self) -> usize {
        self.size.blocks[self.level as usize] as usize
    }

    /// The number of check codewords (error correction bytes) in each block.
    pub const fn check_len(&self) -> usize {
        self.size.check_len[self.level as usize] as usize
    }

    /// Which of the data codewords belong to `block`. The range is empty if there is no such block.
    pub const fn block_data(&self, block: usize) -> core::ops::Range<usize> {
        if block >= self.blocks() {
            return self.data_len()..self.data_len();
        }
        let (short_len, short_blocks) = self.short_blocks();
        let start = block * short_len + block.saturating_sub(short_blocks);
        start..start + short_len + (block >= short_blocks) as usize
    }

    /// The number of masks: 8, 4 in Micro QR, or 1 in rMQR.
    pub const fn masks(&self) -> u8 {
        self.family.masks.len() as u8
    }

    /// The metadata of a symbol that has this layout and `mask`.
    #[inline]
    pub(crate) const fn metadata(&self, mask: u8) -> Metadata {
        Metadata { width: self.size.width, height: self.size.height, version: self.version(), level: self.level, mask }
    }

    /// Returns the number of data codewords in a short block, and the number of short blocks. When the data does not
    /// divide evenly, the short blocks come first, and the remaining "long" blocks have one codeword more.
    pub(crate) const fn short_blocks(&self) -> (usize, usize) {
        let (data_len, blocks) = (self.data_len(), self.blocks());
        let short_len = divide(data_len as u32, blocks as u32) as usize;
        (short_len, (short_len + 1) * blocks - data_len)
    }

    pub(crate) const fn capacity(&self, mode: Mode) -> Option<usize> {
        let lacks_hanzi = matches!(mode, Mode::Hanzi) && self.family.indicators.hanzi == 0;
        if lacks_hanzi || !self.size.fields.has_mode(mode) {
            return None;
        }
        let available = self.size.data_bits(self.level) - self.size.fields.header_bits(mode);
        Some(divide(6 * available, mode.sixths()) as usize)
    }
}

impl core::fmt::Debug for Layout {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Layout({}-{})", self.version(), self.level)
    }
}

/// The capacity of each version.
impl Version {
    /// The capacity in bits, including the headers of segments. `None` if there is no such symbol.
    #[inline]
    pub const fn data_bits(self, level: Level) -> Option<usize> {
        match Layout::new(self, level) {
            Ok(layout) => Some(layout.data_bits()),
            Err(_) => None,
        }
    }

    /// The most characters that fit as one segment. `None` if there is no such symbol, or it lacks the mode.
    /// To find out whether specific data fits, use [`Encoder::measure`](crate::Encoder::measure).
    #[inline(always)]
    pub const fn capacity(self, level: Level, mode: Mode) -> Option<usize> {
        match Layout::new(self, level) {
            Ok(layout) => layout.capacity(mode),
            Err(_) => None,
        }
    }
}
