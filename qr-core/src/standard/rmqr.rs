//! Rectangular Micro QR Code, in its 32 sizes (ISO/IEC 23941).

use super::draw;
use super::patterns::{HORIZONTAL_TIMING, Pattern, PatternSpec, VERTICAL_TIMING, finder};
use super::spec::{FamilySpec, FieldLengths, Format, FormatModule, Indicators, PatternCache, SECOND_COPY, SymbolSize};
use crate::standard::patterns::Anchor::*;
use crate::types::version::Family;

pub(crate) static RMQR: FamilySpec = FamilySpec {
    family: Family::Rmqr,
    size_count: SIZES.len(),
    size_table: &SIZES,
    indicators: Indicators {
        modes: [0b001, 0b010, 0b011, 0b100],
        hanzi: 0,
        eci: 0b111,
        fnc1_first: 0b101,
        fnc1_second: 0b110,
        structured_append: 0,
    },
    patterns: &PATTERNS,
    pattern_cache: PatternCache::new(&CACHED_PATTERNS),
    placement_inset: 1,
    timing_line: 0,
    masks: &[4],
    format: Format {
        level_codes: [0, 0, 0, 1 << 5],
        generator: 0x1F25,
        xor: [0b01_1111_1010_1011_0010, 0b10_0000_1010_0111_1011],
        modules: &format_modules(),
    },
};

static CACHED_PATTERNS: ([u8; draw::cache_len(&SIZES, 32)], [u16; 33]) = draw::for_cache(&PATTERNS, &SIZES);

/// The sizes from Tables 1, 3 and 8, sorted by area. The columns are: the version number, (height, width),
/// the total number of codewords, (blocks, check codewords in one block) at level M and at level H, and the
/// length of the character count field in each mode.
#[rustfmt::skip]
const SIZES: [SymbolSize; 32] = [
    size(11, (11,  27),  15, (1,  8), (1, 10), [4, 4, 3, 2]),
    size( 1, ( 7,  43),  13, (1,  7), (1, 10), [4, 3, 3, 2]),
    size(17, (13,  27),  21, (1,  9), (1, 14), [5, 5, 4, 3]),
    size( 6, ( 9,  43),  21, (1,  9), (1, 14), [5, 5, 4, 3]),
    size( 2, ( 7,  59),  21, (1,  9), (1, 14), [5, 5, 4, 3]),
    size(12, (11,  43),  31, (1, 12), (1, 20), [6, 5, 5, 4]),
    size( 7, ( 9,  59),  33, (1, 12), (1, 22), [6, 5, 5, 4]),
    size( 3, ( 7,  77),  32, (1, 12), (1, 22), [6, 5, 5, 4]),
    size(18, (13,  43),  41, (1, 14), (1, 28), [6, 6, 5, 5]),
    size(23, (15,  43),  51, (1, 18), (2, 18), [7, 6, 6, 5]),
    size(13, (11,  59),  47, (1, 16), (2, 16), [7, 6, 5, 5]),
    size( 8, ( 9,  77),  49, (1, 18), (2, 16), [7, 6, 5, 5]),
    size( 4, ( 7,  99),  44, (1, 16), (1, 30), [7, 6, 5, 5]),
    size(28, (17,  43),  61, (1, 22), (2, 20), [7, 6, 6, 5]),
    size(19, (13,  59),  60, (1, 22), (2, 20), [7, 6, 6, 5]),
    size(14, (11,  77),  67, (1, 24), (2, 22), [7, 6, 6, 5]),
    size(24, (15,  59),  74, (1, 26), (2, 24), [7, 7, 6, 5]),
    size( 9, ( 9,  99),  66, (1, 24), (2, 22), [7, 6, 6, 5]),
    size( 5, ( 7, 139),  68, (1, 24), (2, 22), [7, 6, 6, 5]),
    size(20, (13,  77),  85, (2, 16), (2, 28), [7, 7, 6, 6]),
    size(29, (17,  59),  88, (2, 16), (2, 30), [8, 7, 6, 6]),
    size(15, (11,  99),  89, (2, 16), (2, 30), [8, 7, 6, 6]),
    size(25, (15,  77), 103, (2, 18), (3, 24), [8, 7, 7, 6]),
    size(10, ( 9, 139),  99, (2, 18), (3, 22), [8, 7, 6, 6]),
    size(21, (13,  99), 113, (2, 20), (3, 26), [8, 7, 7, 6]),
    size(30, (17,  77), 122, (2, 22), (3, 28), [8, 7, 7, 6]),
    size(26, (15,  99), 136, (2, 24), (4, 22), [8, 7, 7, 6]),
    size(16, (11, 139), 132, (2, 24), (3, 30), [8, 7, 7, 6]),
    size(31, (17,  99), 160, (3, 20), (4, 26), [8, 8, 7, 6]),
    size(22, (13, 139), 166, (3, 20), (4, 28), [8, 8, 7, 7]),
    size(27, (15, 139), 199, (3, 24), (5, 26), [9, 8, 7, 7]),
    size(32, (17, 139), 232, (4, 20), (6, 26), [9, 8, 8, 7]),
];

const fn size(
    number: u8,
    (height, width): (u8, u8),
    codewords: u16,
    medium: (u8, u8),
    high: (u8, u8),
    count_bits: [u8; 4],
) -> SymbolSize {
    // Table D.1.
    let (last_centre, centre_step) = match width {
        27 => (0, u8::MAX),
        43 => (21, 21),
        59 => (39, 20),
        77 => (51, 26),
        99 => (75, 26),
        _ => (111, 28),
    };
    SymbolSize {
        number,
        width,
        height,
        message_bits: 8 * codewords,
        blocks: [0, medium.0, 0, high.0],
        check_len: [0, medium.1, 0, high.1],
        fields: FieldLengths { count_bits, indicator_bits: 3, terminator_bits: 3 },
        last_centre,
        centre_step,
        format_id: number - 1,
    }
}

const SUB_FINDER: [u8; 8] = [0b1111_1000, 0b1000_1000, 0b1010_1000, 0b1000_1000, 0b1111_1000, 0, 0, 0];
const ALIGNMENT: [u8; 8] = [0b1110_0000, 0b1010_0000, 0b1110_0000, 0, 0, 0, 0, 0];
const TOP_RIGHT: [u8; 8] = [0b1100_0000, 0b0100_0000, 0, 0, 0, 0, 0, 0];
const BOTTOM_LEFT: [u8; 8] = [0b1000_0000, 0b1100_0000, 0, 0, 0, 0, 0, 0];

const PATTERNS: [PatternSpec; 15] = [
    PatternSpec::new(Pattern::Timing, (At(0), At(0)), (0, 1), HORIZONTAL_TIMING),
    PatternSpec::new(Pattern::Timing, (At(0), At(-1)), (0, 1), HORIZONTAL_TIMING),
    PatternSpec::new(Pattern::Timing, (At(0), At(0)), (1, 0), VERTICAL_TIMING),
    PatternSpec::new(Pattern::Timing, (At(-1), At(0)), (1, 0), VERTICAL_TIMING),
    PatternSpec::new(Pattern::Timing, (Centres(0), At(0)), (1, 0), VERTICAL_TIMING),
    PatternSpec::new(Pattern::Alignment, (Centres(1), At(0)), (3, 3), ALIGNMENT),
    PatternSpec::new(Pattern::Alignment, (Centres(1), At(-3)), (3, 3), ALIGNMENT),
    PatternSpec::new(Pattern::Finder, (At(-2), At(0)), (2, 2), TOP_RIGHT),
    PatternSpec::new(Pattern::Finder, (At(0), At(-2)), (2, 2), BOTTOM_LEFT),
    PatternSpec::new(Pattern::Finder, (At(0), At(0)), (8, 8), finder(0, 0)),
    PatternSpec::new(Pattern::Finder, (At(-5), At(-5)), (5, 5), SUB_FINDER),
    PatternSpec::blank(Pattern::Format, (At(8), At(1)), (3, 5)),
    PatternSpec::blank(Pattern::Format, (At(11), At(1)), (1, 3)),
    PatternSpec::blank(Pattern::Format, (At(-8), At(-6)), (3, 5)),
    PatternSpec::blank(Pattern::Format, (At(-5), At(-6)), (3, 1)),
];

/// The format information runs down columns of five modules. One copy is beside the finder pattern, and the
/// other beside the sub-finder pattern, the smaller square at the bottom right.
const fn format_modules() -> [FormatModule; 36] {
    let mut format_modules = [FormatModule { x: 0, y: 0, bit: 0 }; 36];
    let mut bit = 0;
    while bit < 18 {
        let (column, row) = (bit as i8 / 5, bit as i8 % 5);
        format_modules[bit as usize] = FormatModule { x: 8 + column, y: 1 + row, bit };
        let (x, y) = if bit < 15 { (column - 8, row - 6) } else { (row - 5, -6) };
        format_modules[18 + bit as usize] = FormatModule { x, y, bit: SECOND_COPY + bit };
        bit += 1;
    }
    format_modules
}
