//! The types that describe a family of symbols. One pipeline encodes all three families from this data.

use super::patterns::PatternSpec;
use crate::types::bounds::load;
use crate::types::level::Level;
use crate::types::mode::Mode;
use crate::types::tuning::FAST;
use crate::types::version::{Family, Version};

/// The tables of QR Code, Micro QR or rMQR.
pub(crate) struct FamilySpec {
    pub family: Family,
    pub size_count: usize,
    /// The sizes, sorted by area. It is empty in QR Code, whose sizes are computed. `families::size_at` reads both.
    pub size_table: &'static [SymbolSize],
    pub indicators: Indicators,
    /// The function patterns. Where two overlap, the later one is drawn on top.
    pub patterns: &'static [PatternSpec],
    pub pattern_cache: PatternCache,
    /// The number of columns at the right edge that are skipped when the codewords are placed in the symbol.
    pub placement_inset: u8,
    /// The index of the row and of the column that hold the timing patterns. Placement skips that column.
    pub timing_line: u8,
    /// For each mask number, which of QR Code's eight patterns it stands for.
    pub masks: &'static [u8],
    pub format: Format,
}

/// The function patterns of the smaller sizes, drawn at compile time.
pub(crate) struct PatternCache {
    /// Two grids for each size, in the order of the version numbers. The first marks the modules that belong
    /// to function patterns, and the second marks which of those are dark.
    grids: &'static [u8],
    /// The grids of version number `n` are `grids[offsets[n - 1]..offsets[n]]`.
    offsets: &'static [u16],
}

impl PatternCache {
    /// The compact encoder keeps no cache.
    pub const fn new<const LEN: usize, const N: usize>((grids, offsets): &'static ([u8; LEN], [u16; N])) -> Self {
        if FAST { Self { grids, offsets } } else { Self { grids: &[], offsets: &[] } }
    }

    /// The reserved modules and the dark modules of `size`, if they are cached.
    #[inline(always)]
    pub const fn get(&self, size: &SymbolSize) -> Option<(&'static [u8], &'static [u8])> {
        let number = size.number as usize;
        if number >= self.offsets.len() {
            return None;
        }
        let (start, end) = (self.offsets[number - 1] as usize, self.offsets[number] as usize);
        Some(self.grids.split_at(end).0.split_at(start).1.split_at(size.buffer_len()))
    }
}

/// The mode indicators: the few bits at the start of each segment or header that say what kind it is. In
/// every field except `modes`, 0 means that the family lacks the feature.
pub(crate) struct Indicators {
    /// Numeric, alphanumeric, byte and Kanji.
    pub modes: [u8; 4],
    pub hanzi: u8,
    pub eci: u8,
    pub fnc1_first: u8,
    pub fnc1_second: u8,
    pub structured_append: u8,
}

/// How the format information is coded (7.9). Its data is `SymbolSize::format_id + level code + mask`,
/// and a BCH code protects it.
pub(crate) struct Format {
    pub level_codes: [u8; 4],
    /// The generator polynomial of the BCH code.
    pub generator: u16,
    /// The constants that are XORed onto the first and the second copy.
    pub xor: [u32; 2],
    pub modules: &'static [FormatModule],
}

/// One module of format information. Negative coordinates count from the right or bottom edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FormatModule {
    pub x: i8,
    pub y: i8,
    /// The index of the format bit that this module shows. In rMQR the two copies of the format information
    /// differ, so the modules of the second copy have `SECOND_COPY` added to their index.
    pub bit: u8,
}

pub(crate) const SECOND_COPY: u8 = 32;

/// One version of a family.
// Unless it is aligned, firmware copies it with `memcpy`, which takes 750 bytes of flash.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(crate) struct SymbolSize {
    /// The number that `Encoder::version` takes for it.
    pub number: u8,
    pub width: u8,
    pub height: u8,
    /// Data and check bits together.
    pub message_bits: u16,
    /// Reed-Solomon blocks at each level; 0 where the size lacks the level.
    pub blocks: [u8; 4],
    /// Check codewords in one block, at each level.
    pub check_len: [u8; 4],
    pub fields: FieldLengths,
    /// Alignment patterns are centred on `last_centre`, and then every `centre_step` modules towards the top or left.
    pub last_centre: u8,
    pub centre_step: u8,
    /// The value that identifies this size in the format information. It is 0 in QR Code, whose format
    /// information does not include the size.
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
        fields: FieldLengths { count_bits: [0; 4], indicator_bits: 0, terminator_bits: 0 },
        last_centre: 0,
        centre_step: 0,
        format_id: 0,
    };

    pub const fn stride(&self) -> usize {
        (self.width as usize + 7) >> 3
    }

    #[inline]
    pub const fn buffer_len(&self) -> usize {
        self.height as usize * self.stride()
    }

    pub const fn has_level(&self, level: Level) -> bool {
        self.blocks[level as usize] != 0
    }

    pub const fn data_bits(&self, level: Level) -> u32 {
        let check_bytes = self.blocks[level as usize] as u32 * self.check_len[level as usize] as u32;
        self.message_bits as u32 - 8 * check_bytes
    }

    /// The highest level at which this size holds `bits`.
    #[inline(always)]
    pub const fn highest_level(&self, bits: u32) -> Option<Level> {
        let (mut index, mut highest) = (0, None);
        while index < Level::ALL.len() {
            let level = Level::ALL[index];
            if self.has_level(level) && bits <= self.data_bits(level) {
                highest = Some(level);
            }
            index += 1;
        }
        highest
    }
}

/// The lengths of the fields that frame the data in the bit stream (Tables 2 and 3). They are all that the length of
/// a stream depends on, and neighbouring sizes often share them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FieldLengths {
    /// A segment's character count, in each mode; 0 where the size lacks the mode.
    pub count_bits: [u8; 4],
    pub indicator_bits: u8,
    pub terminator_bits: u8,
}

impl FieldLengths {
    pub const fn has_mode(&self, mode: Mode) -> bool {
        self.count_bits[mode.table_index()] != 0
    }

    /// The length in bits of a segment's header: its mode indicator, Hanzi subset field if any, and character count.
    pub const fn header_bits(&self, mode: Mode) -> u32 {
        (self.indicator_bits + mode.subset_bits() + load!(self.count_bits[mode.table_index()])) as u32
    }

    /// A number that is never 0, and is the same for two sizes of a family only if their fields are.
    #[inline]
    pub const fn id(&self) -> u32 {
        u32::from_ne_bytes(self.count_bits)
    }
}

/// Prints only the name, so that the `Debug` output of an `Encoder` has no tables in it.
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
}
