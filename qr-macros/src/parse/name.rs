//! The names of the encoder's options.

use std::fmt;

use proc_macro2::Ident;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Level,
    Version,
    MinVersion,
    MaxVersion,
    SymbolVersion,
    MaxHeight,
    Mask,
    Boost,
    Charset,
    Micro,
    Rmqr,
    Gs1,
    Fnc1Second,
    Split,
}

/// What an option sets. Two options that set the same thing cannot go together, because one would override the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    SmallestVersion,
    LargestVersion,
    Height,
    Family,
    Fnc1,
}

impl Name {
    /// Each name with its spelling, in the order in which an error lists them.
    const ALL: [(Self, &str); 14] = [
        (Self::Level, "level"),
        (Self::Version, "version"),
        (Self::MinVersion, "min_version"),
        (Self::MaxVersion, "max_version"),
        (Self::SymbolVersion, "symbol_version"),
        (Self::MaxHeight, "max_height"),
        (Self::Mask, "mask"),
        (Self::Boost, "boost"),
        (Self::Charset, "charset"),
        (Self::Micro, "micro"),
        (Self::Rmqr, "rmqr"),
        (Self::Gs1, "gs1"),
        (Self::Fnc1Second, "fnc1_second"),
        (Self::Split, "split"),
    ];

    pub fn of(word: &Ident) -> Option<Self> {
        Self::ALL.into_iter().find_map(|(name, spelling)| (word == spelling).then_some(name))
    }

    /// All names, for an error message.
    pub fn list() -> String {
        let [others @ .., last] = Self::ALL.map(|(_, spelling)| format!("`{spelling}`"));
        format!("{} and {last}", others.join(", "))
    }

    /// The settings that this option shares with others, or that limit the symbol's size.
    pub fn settings(self) -> &'static [Setting] {
        match self {
            Self::Version | Self::SymbolVersion => &[Setting::SmallestVersion, Setting::LargestVersion],
            Self::MinVersion => &[Setting::SmallestVersion],
            Self::MaxVersion => &[Setting::LargestVersion],
            Self::MaxHeight => &[Setting::Height],
            Self::Micro | Self::Rmqr => &[Setting::Family],
            Self::Gs1 | Self::Fnc1Second => &[Setting::Fnc1],
            Self::Level | Self::Mask | Self::Boost | Self::Charset | Self::Split => &[],
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::ALL.iter().filter(|(name, _)| name == self).try_for_each(|(_, spelling)| f.write_str(spelling))
    }
}
