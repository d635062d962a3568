//! Micro QR Code, versions M1 to M4 (ISO/IEC 18004).

use super::draw;
use super::patterns::{HORIZONTAL_TIMING, Pattern, PatternSpec, VERTICAL_TIMING, finder};
use super::spec::{FamilySpec, FieldLengths, Format, FormatModule, Indicators, PatternCache, SymbolSize};
use crate::standard::patterns::Anchor::*;
use crate::types::version::Family;

pub(crate) static MICRO: FamilySpec = FamilySpec {
    family: Family::Micro,
    size_count: SIZES.len(),
    size_table: &SIZES,
    indicators: Indicators {
        modes: [0, 1, 2, 3],
        hanzi: 0,
        eci: 0,
        fnc1_first: 0,
        fnc1_second: 0,
        structured_append: 0,
    },
    patterns: &PATTERNS,
    pattern_cache: PatternCache::new(&CACHED_PATTERNS),
    placement_inset: 0,
    timing_line: 0,
    masks: &[1, 4, 6, 7],
    format: Format {
        level_codes: [0, 1 << 2, 2 << 2, 0],
        generator: 0x537,
        xor: [0b100_0100_0100_0101, 0],
        modules: &format_modules(),
    },
};

static CACHED_PATTERNS: ([u8; draw::cache_len(&SIZES, 4)], [u16; 5]) = draw::for_cache(&PATTERNS, &SIZES);

/// The four versions, from Tables 3, 9 and 13. M1 can detect errors but not correct them, so the standard
/// gives it no level. This crate treats it as level L.
const SIZES: [SymbolSize; 4] = [
    size(1, 36, [2, 0, 0, 0], [3, 0, 0, 0], 0),
    size(2, 80, [5, 6, 0, 0], [4, 3, 0, 0], 1),
    size(3, 132, [6, 8, 0, 0], [5, 4, 4, 3], 3),
    size(4, 192, [8, 10, 14, 0], [6, 5, 5, 4], 5),
];

const PATTERNS: [PatternSpec; 5] = [
    PatternSpec::new(Pattern::Finder, (At(0), At(0)), (8, 8), finder(0, 0)),
    PatternSpec::blank(Pattern::Format, (At(8), At(1)), (1, 8)),
    PatternSpec::blank(Pattern::Format, (At(1), At(8)), (7, 1)),
    PatternSpec::new(Pattern::Timing, (At(8), At(0)), (0, 1), HORIZONTAL_TIMING),
    PatternSpec::new(Pattern::Timing, (At(0), At(8)), (1, 0), VERTICAL_TIMING),
];

const fn size(
    number: u8,
    message_bits: u16,
    check_len: [u8; 4],
    count_bits: [u8; 4],
    symbol_number_at_l: u8,
) -> SymbolSize {
    SymbolSize {
        number,
        width: 9 + 2 * number,
        height: 9 + 2 * number,
        message_bits,
        blocks: [1, (check_len[1] != 0) as u8, (check_len[2] != 0) as u8, 0],
        check_len,
        fields: FieldLengths { count_bits, indicator_bits: number - 1, terminator_bits: 2 * number + 1 },
        format_id: symbol_number_at_l << 2,
        last_centre: 0,
        centre_step: u8::MAX,
    }
}

/// The position of each bit of the format information (Figure 26). The bits run down column 8, then left along row 8.
const fn format_modules() -> [FormatModule; 15] {
    let mut format_modules = [FormatModule { x: 0, y: 0, bit: 0 }; 15];
    let mut bit = 0;
    while bit < 15 {
        let (x, y) = if bit < 8 { (8, bit as i8 + 1) } else { (15 - bit as i8, 8) };
        format_modules[bit as usize] = FormatModule { x, y, bit };
        bit += 1;
    }
    format_modules
}
