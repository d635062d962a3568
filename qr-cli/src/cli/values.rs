//! Parsers that the values of several options share.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// The possible values of an option, each with the names that select it. The help shows only the first name.
pub type Names<T> = &'static [(&'static [&'static str], T)];

pub fn one_of<T: Copy + Send + Sync>(table: Names<T>) -> impl TypedValueParser<Value = T> {
    choice_parser(table.iter().map(|(names, value)| (choice(names), *value)).collect())
}

/// One possible value with all its names.
pub fn choice(names: &'static [&'static str]) -> PossibleValue {
    PossibleValue::new(names[0]).aliases(&names[1..])
}

/// Accepts each choice by its name, in any letter case. Clap lists the names in the help and in completions.
pub fn choice_parser<T>(choices: Vec<(PossibleValue, T)>) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(choices.iter().map(|(names, _)| names.clone())).try_map(move |name| {
        let choice = choices.iter().find(|(names, _)| names.matches(&name, true));
        choice.map(|(_, value)| *value).ok_or("there is no such value")
    })
}

/// Parses exactly `N` whole numbers, as in `128x64`.
pub fn numbers<const N: usize>(text: &str, separators: &[char]) -> Option<[u32; N]> {
    text.split(separators).map(|number| number.trim().parse().ok()).collect::<Option<Vec<_>>>()?.try_into().ok()
}
