//! QR Code, versions 1 to 40 (ISO/IEC 18004).

use super::draw;
use super::patterns::{HORIZONTAL_TIMING, Pattern, PatternSpec, VERTICAL_TIMING, finder};
use super::spec::{FamilySpec, FieldLengths, Format, FormatModule, Indicators, PatternCache, SymbolSize};
use crate::standard::patterns::Anchor::*;
use crate::types::tuning::SMALL_VERSIONS;
use crate::types::version::Family;

pub(crate) const STANDARD: FamilySpec = FamilySpec {
    family: Family::Standard,
    size_count: CORRECTION.len(),
    size_table: &[],
    // Table 2, and GB/T 18284 for Hanzi.
    indicators: Indicators {
        modes: [0b0001, 0b0010, 0b0100, 0b1000],
        hanzi: 0b1101,
        eci: 0b0111,
        fnc1_first: 0b0101,
        fnc1_second: 0b1001,
        structured_append: 0b0011,
    },
    patterns: &PATTERNS,
    pattern_cache: PatternCache::new(&CACHED_PATTERNS),
    placement_inset: 0,
    timing_line: 6,
    masks: &[0, 1, 2, 3, 4, 5, 6, 7],
    format: Format {
        level_codes: [0b01_000, 0b00_000, 0b11_000, 0b10_000],
        generator: 0x537,
        xor: [0b101_0100_0001_0010; 2],
        modules: &FORMAT_MODULES,
    },
};

static CACHED_PATTERNS: ([u8; draw::cache_len(&SMALL_SIZES, SMALL_VERSIONS)], [u16; SMALL_SIZES.len() + 1]) =
    draw::for_cache(&PATTERNS, &SMALL_SIZES);

const SMALL_SIZES: [SymbolSize; SMALL_VERSIONS as usize] = {
    let mut sizes = [SymbolSize::BLANK; SMALL_VERSIONS as usize];
    let mut index = 0;
    while index < sizes.len() {
        sizes[index] = size_at(index);
        index += 1;
    }
    sizes
};

/// Table 9. For each version: the number of blocks at L, M, Q and H, then the check codewords in one block.
#[rustfmt::skip]
const CORRECTION: [([u8; 4], [u8; 4]); 40] = [
    ([ 1,  1,  1,  1], [ 7, 10, 13, 17]), ([ 1,  1,  1,  1], [10, 16, 22, 28]), //  1,  2
    ([ 1,  1,  2,  2], [15, 26, 18, 22]), ([ 1,  2,  2,  4], [20, 18, 26, 16]), //  3,  4
    ([ 1,  2,  4,  4], [26, 24, 18, 22]), ([ 2,  4,  4,  4], [18, 16, 24, 28]), //  5,  6
    ([ 2,  4,  6,  5], [20, 18, 18, 26]), ([ 2,  4,  6,  6], [24, 22, 22, 26]), //  7,  8
    ([ 2,  5,  8,  8], [30, 22, 20, 24]), ([ 4,  5,  8,  8], [18, 26, 24, 28]), //  9, 10
    ([ 4,  5,  8, 11], [20, 30, 28, 24]), ([ 4,  8, 10, 11], [24, 22, 26, 28]), // 11, 12
    ([ 4,  9, 12, 16], [26, 22, 24, 22]), ([ 4,  9, 16, 16], [30, 24, 20, 24]), // 13, 14
    ([ 6, 10, 12, 18], [22, 24, 30, 24]), ([ 6, 10, 17, 16], [24, 28, 24, 30]), // 15, 16
    ([ 6, 11, 16, 19], [28, 28, 28, 28]), ([ 6, 13, 18, 21], [30, 26, 28, 28]), // 17, 18
    ([ 7, 14, 21, 25], [28, 26, 26, 26]), ([ 8, 16, 20, 25], [28, 26, 30, 28]), // 19, 20
    ([ 8, 17, 23, 25], [28, 26, 28, 30]), ([ 9, 17, 23, 34], [28, 28, 30, 24]), // 21, 22
    ([ 9, 18, 25, 30], [30, 28, 30, 30]), ([10, 20, 27, 32], [30, 28, 30, 30]), // 23, 24
    ([12, 21, 29, 35], [26, 28, 30, 30]), ([12, 23, 34, 37], [28, 28, 28, 30]), // 25, 26
    ([12, 25, 34, 40], [30, 28, 30, 30]), ([13, 26, 35, 42], [30, 28, 30, 30]), // 27, 28
    ([14, 28, 38, 45], [30, 28, 30, 30]), ([15, 29, 40, 48], [30, 28, 30, 30]), // 29, 30
    ([16, 31, 43, 51], [30, 28, 30, 30]), ([17, 33, 45, 54], [30, 28, 30, 30]), // 31, 32
    ([18, 35, 48, 57], [30, 28, 30, 30]), ([19, 37, 51, 60], [30, 28, 30, 30]), // 33, 34
    ([19, 38, 53, 63], [30, 28, 30, 30]), ([20, 40, 56, 66], [30, 28, 30, 30]), // 35, 36
    ([21, 43, 59, 70], [30, 28, 30, 30]), ([22, 45, 62, 74], [30, 28, 30, 30]), // 37, 38
    ([24, 47, 65, 77], [30, 28, 30, 30]), ([25, 49, 68, 81], [30, 28, 30, 30]), // 39, 40
];

/// Version `index + 1`. Computing it takes less flash than a table would, and none if the version is a constant.
#[inline(always)]
pub(super) const fn size_at(index: usize) -> SymbolSize {
    let index = if index < CORRECTION.len() { index } else { 0 };
    let (number, side) = (index as u8 + 1, 21 + 4 * index as u8);
    let (blocks, check_len) = CORRECTION[index];
    // Table 3.
    let count_bits = match index + 1 {
        ..=9 => [10, 9, 8, 8],
        10..=26 => [12, 11, 16, 10],
        27.. => [14, 13, 16, 12],
    };
    SymbolSize {
        number,
        width: side,
        height: side,
        message_bits: MESSAGE_BITS[index],
        blocks,
        check_len,
        fields: FieldLengths { count_bits, indicator_bits: 4, terminator_bits: 4 },
        last_centre: side - 7,
        centre_step: CENTRE_STEPS[index],
        format_id: 0,
    }
}

const MESSAGE_BITS: [u16; 40] = {
    let mut bits = [0; 40];
    let mut index = 0;
    while index < bits.len() {
        bits[index] = free_modules(index as u16 + 1) / 8 * 8;
        index += 1;
    }
    bits
};

/// Table E.1: the distance between the centres of alignment patterns.
#[rustfmt::skip]
const CENTRE_STEPS: [u8; 40] = [
     8, 12, 16, 20, 24, 28,     //  1 to  6
    16, 18, 20, 22, 24, 26, 28, //  7 to 13
    20, 22, 24, 24, 26, 28, 28, // 14 to 20
    22, 24, 24, 26, 26, 28, 28, // 21 to 27
    24, 24, 26, 26, 26, 28, 28, // 28 to 34
    24, 26, 26, 26, 28, 28,     // 35 to 40
];

/// The number of modules outside the function patterns, which are free to hold codewords (Table 1).
const fn free_modules(version: u16) -> u16 {
    let side = 17 + 4 * version;
    let (finders, format, timing) = (3 * 8 * 8, 2 * 15 + 1, 2 * (side - 16));
    let centres = version / 7 + 2;
    let on_timing = 2 * (centres - 2);
    let alignment = if version > 1 { 25 * (centres * centres - 3) - 5 * on_timing } else { 0 };
    let version_information = if version >= 7 { 2 * 18 } else { 0 };
    side * side - finders - format - timing - alignment - version_information
}

const ALIGNMENT: [u8; 8] = [
    0b1111_1000, //
    0b1000_1000,
    0b1010_1000,
    0b1000_1000,
    0b1111_1000,
    0,
    0,
    0,
];

/// The function patterns (6.3).
static PATTERNS: [PatternSpec; 14] = [
    // The finder pattern covers all of this square but its right column and bottom row.
    PatternSpec::blank(Pattern::Format, (At(0), At(0)), (9, 9)),
    PatternSpec::new(Pattern::Finder, (At(0), At(0)), (8, 8), finder(0, 0)),
    PatternSpec::new(Pattern::Finder, (At(-8), At(0)), (8, 8), finder(1, 0)),
    PatternSpec::new(Pattern::Finder, (At(0), At(-8)), (8, 8), finder(0, 1)),
    PatternSpec::blank(Pattern::Format, (At(-8), At(8)), (8, 1)),
    PatternSpec::blank(Pattern::Format, (At(8), At(-7)), (1, 7)),
    PatternSpec::new(Pattern::DarkModule, (At(8), At(-8)), (1, 1), [0xFF; 8]),
    PatternSpec::new(Pattern::Timing, (At(8), At(6)), (-8, 1), HORIZONTAL_TIMING),
    PatternSpec::new(Pattern::Timing, (At(6), At(8)), (1, -8), VERTICAL_TIMING),
    PatternSpec::new(Pattern::Alignment, (Centres(2), Centres(2)), (5, 5), ALIGNMENT),
    PatternSpec::new(Pattern::Alignment, (InnerCentres(2), At(4)), (5, 5), ALIGNMENT),
    PatternSpec::new(Pattern::Alignment, (At(4), InnerCentres(2)), (5, 5), ALIGNMENT),
    PatternSpec::blank(Pattern::Version, (At(-11), At(0)), (3, 6)),
    PatternSpec::blank(Pattern::Version, (At(0), At(-11)), (6, 3)),
];

/// The position of each bit of the format information, which is stored twice (Figure 25). The first copy runs
/// down column 8 and then left along row 8. The second runs left along row 8 from the right edge, and then
/// down the bottom of column 8.
static FORMAT_MODULES: [FormatModule; 30] = {
    let mut format_modules = [FormatModule { x: 0, y: 0, bit: 0 }; 30];
    let mut bit = 0;
    while bit < 15 {
        let n = bit as i8;
        let (x, y) = match bit {
            0..=5 => (8, n),
            6..=7 => (8, n + 1),
            8 => (7, 8),
            _ => (14 - n, 8),
        };
        format_modules[bit as usize] = FormatModule { x, y, bit };
        let (x, y) = if bit < 8 { (-1 - n, 8) } else { (8, n - 15) };
        format_modules[15 + bit as usize] = FormatModule { x, y, bit };
        bit += 1;
    }
    format_modules
};
