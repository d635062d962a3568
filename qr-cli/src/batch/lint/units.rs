//! Recognises a row that gives the units of the columns.

use super::words::is_number;
use crate::batch::table::Record;

/// Whether the first row of data holds the units of the columns, such as `,,kg,$`.
pub fn looks_like_units(row: &Record, next: Option<&Record>) -> bool {
    const UNITS: &str = "mg g kg t lb lbs oz mm cm m km in ft ml l L s min h V A W kW kWh °C °F m² m³ pc pcs ea Stk \
                         EUR USD GBP CHF JPY CNY INR CAD AUD";
    let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
    let is_unit = |cell: &str| {
        let is_symbol = cell.chars().all(|c| c.is_ascii_punctuation() || "€£¥₹°‰–—".contains(c));
        let is_bracketed = cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
        is_symbol
            || is_bracketed
            || cell.split('/').all(|part| UNITS.split(' ').any(|unit| unit == part) || part == "$")
    };
    let is_blank = |cell: &str| cell.trim().is_empty();
    let pairs = || row.cells().zip(next.into_iter().flat_map(Record::cells));
    let filled_pairs = || pairs().filter(|(cell, _)| !is_blank(cell));
    let lacks_first_cell = pairs().find(|(_, below)| !is_blank(below)).is_some_and(|(cell, _)| is_blank(cell));
    let has_known_units = row.filled().all(is_unit) && (lacks_first_cell || filled_pairs().any(|it| has_digit(it.1)));
    // Units that are spelt out, as in `,,Gramm,Euro`, are known only by standing above numbers.
    let has_other_units = lacks_first_cell && filled_pairs().all(|(_, below)| is_number(below));
    !row.cells().any(has_digit) && (has_known_units || has_other_units)
}
