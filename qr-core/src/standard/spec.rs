//! The description of a symbol family: all that the one pipeline needs to know of it, as data.

use super::patterns::PatternSpec;
use crate::types::level::Level;
use crate::types::mode::Mode;
use crate::types::tuning::FAST;
use crate::types::version::{Family, Version};

pub(crate) struct FamilySpec {
    pub family: Family,
    /// Smallest area first, which is the order in which they are tried.
    pub sizes: &'static [SymbolSize],
    pub indicators: Indicators,
    /// The function patterns. Where two overlap, the later one shows.
    pub patterns: &'static [PatternSpec],
    pub pattern_cache: PatternCache,
    /// Columns at the right edge that placement starts inside of.
    pub placement_inset: u8,
    /// The row, and the column, that are all function modules. Placement steps over that column.
    pub timing_line: u8,
    /// For each mask number, which of QR Code's eight patterns it stands for.
    pub masks: &'static [u8],
    pub format: Format,
}

/// The function patterns of the smaller sizes, on which drawing them would be much of the work.
pub(crate) struct PatternCache {
    bytes: &'static [u8],
    slot: usize,
}

impl PatternCache {
    /// A compact encoder keeps none.
    pub const fn new<const SLOT: usize>(templates: &'static [[[u8; SLOT]; 2]]) -> Self {
        Self { bytes: if FAST { templates.as_flattened().as_flattened() } else { &[] }, slot: SLOT }
    }

    /// The reserved and the dark modules of `size`, if it has a template.
    #[inline(always)]
    pub const fn of(&self, size: &SymbolSize) -> Option<[&'static [u8]; 2]> {
        let (end, len) = (2 * self.slot * size.number as usize, size.buffer_len());
        if end > self.bytes.len() {
            return None;
        }
        let (reserved, dark) = self.bytes.split_at(end - 2 * self.slot).1.split_at(self.slot);
        Some([reserved.split_at(len).0, dark.split_at(len).0])
    }
}

/// Mode indicators. Beyond the four data modes, 0 means that the family lacks the feature.
pub(crate) struct Indicators {
    /// Numeric, alphanumeric, byte and Kanji.
    pub modes: [u8; 4],
    pub hanzi: u8,
    pub eci: u8,
    pub fnc1_first: u8,
    pub fnc1_second: u8,
    pub structured_append: u8,
}

/// The format information: `Size::format_id + level code + mask`, under a BCH code.
pub(crate) struct Format {
    pub level_codes: [u8; 4],
    pub generator: u16,
    /// What is XORed onto the first and the second copy.
    pub xor: [u32; 2],
    pub modules: &'static [FormatModule],
}

/// One module of format information. Negative coordinates count from the right or bottom edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FormatModule {
    pub x: i8,
    pub y: i8,
    /// The bit of the word, plus `SECOND_COPY` in a second copy that differs from the first.
    pub bit: u8,
}

pub(crate) const SECOND_COPY: u8 = 32;

/// One version of a family.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SymbolSize {
    /// What `Encoder::version` calls it.
    pub number: u8,
    pub width: u8,
    pub height: u8,
    /// Data and check bits together.
    pub message_bits: u16,
    /// Reed-Solomon blocks at each level; 0 where the size lacks the level.
    pub blocks: [u8; 4],
    /// Check codewords in one block, at each level.
    pub check_len: [u8; 4],
    /// Width of the character count in each mode; 0 where the size lacks the mode.
    pub count_bits: [u8; 4],
    pub indicator_bits: u8,
    pub terminator_bits: u8,
    /// Alignment patterns are centred on `last_centre`, and every `centre_step` before it.
    pub last_centre: u8,
    pub centre_step: u8,
    pub format_id: u8,
}

impl SymbolSize {
    pub const BLANK: SymbolSize = SymbolSize {
        number: 0,
        width: 0,
        height: 0,
        message_bits: 0,
        blocks: [0; 4],
        check_len: [0; 4],
        count_bits: [0; 4],
        indicator_bits: 0,
        terminator_bits: 0,
        last_centre: 0,
        centre_step: u8::MAX,
        format_id: 0,
    };

    pub const fn stride(&self) -> usize {
        (self.width as usize + 7) >> 3
    }

    pub const fn buffer_len(&self) -> usize {
        self.height as usize * self.stride()
    }

    pub const fn has_level(&self, level: Level) -> bool {
        self.blocks[level as usize] != 0
    }

    pub const fn has_mode(&self, mode: Mode) -> bool {
        self.count_bits[mode.column()] != 0
    }

    pub const fn data_bits(&self, level: Level) -> u32 {
        let check_bytes = self.blocks[level as usize] as u32 * self.check_len[level as usize] as u32;
        self.message_bits as u32 - 8 * check_bytes
    }

    /// The bits in front of a segment's characters.
    pub const fn header_bits(&self, mode: Mode) -> u32 {
        (self.indicator_bits + mode.subset_bits() + self.count_bits[mode.column()]) as u32
    }
}

/// The name alone, so that the tables stay out of the `Debug` of an `Encoder`.
impl core::fmt::Debug for FamilySpec {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.family.fmt(f)
    }
}

impl FamilySpec {
    pub const fn version(&self, size: &SymbolSize) -> Version {
        match self.family {
            Family::Standard => Version::Standard(size.number),
            Family::Micro => Version::Micro(size.number),
            Family::Rmqr => Version::Rmqr { height: size.height, width: size.width },
        }
    }

    pub const fn size(&self, version: Version) -> Option<&'static SymbolSize> {
        let (width, height) = (version.width(), version.height());
        let mut sizes = self.sizes;
        while let [size, rest @ ..] = sizes {
            if size.width as usize == width && size.height as usize == height {
                return Some(size);
            }
            sizes = rest;
        }
        None
    }
}
