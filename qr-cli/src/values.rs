//! Parsing the values that options take.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Each value with its names. The help shows the first.
pub type Names<T> = &'static [(&'static [&'static str], T)];

/// The value that has this name, in either case.
pub fn named<T: Copy>(table: Names<T>, name: &str) -> Option<T> {
    table.iter().find(|(names, _)| names.iter().any(|known| known.eq_ignore_ascii_case(name))).map(|(_, value)| *value)
}

pub fn possible_values<T>(table: Names<T>) -> impl Iterator<Item = PossibleValue> {
    table.iter().map(|(names, _)| PossibleValue::new(names[0]).aliases(&names[1..]))
}

pub fn one_of<T: Copy + Send + Sync>(table: Names<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(possible_values(table))
        .try_map(|name| named(table, &name).ok_or("there is no such value"))
}

pub fn numbers<const N: usize>(text: &str, separators: &[char]) -> Option<[u32; N]> {
    text.split(separators).map(|number| number.trim().parse().ok()).collect::<Option<Vec<_>>>()?.try_into().ok()
}
