//! The modes in which characters become bits (7.3, 7.4.3 to 7.4.6).

use core::fmt;

/// How the characters of one segment are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// Digits, three in 10 bits.
    Numeric,
    /// Digits, capitals, the space and `$%*+-./:`, two in 11 bits.
    Alphanumeric,
    /// Any byte, in 8 bits.
    Byte,
    /// A character of JIS X 0208, in 13 bits.
    Kanji,
    /// A character of GB 2312, in 13 bits (GB/T 18284).
    Hanzi,
}

impl Mode {
    /// The mode's place in the tables of a family. Hanzi shares that of Kanji.
    pub(crate) const fn column(self) -> usize {
        match self {
            Mode::Hanzi => Mode::Kanji as usize,
            mode => mode as usize,
        }
    }

    /// The cost of a character in sixths of a bit, the unit in which every mode's is whole.
    pub(crate) const fn sixths(self) -> u32 {
        match self {
            Mode::Numeric => 20,
            Mode::Alphanumeric => 33,
            Mode::Byte => 48,
            Mode::Kanji | Mode::Hanzi => 78,
        }
    }

    /// The bits of `count` characters. Rounding up gives the standard's 4, 7 and 6 for a short group.
    pub(crate) const fn bits(self, count: u32) -> u32 {
        (count * self.sixths()).div_ceil(6)
    }

    /// The radix in which characters are joined, and how many make a group.
    pub(crate) const fn grouping(self) -> (u32, u32) {
        match self {
            Mode::Numeric => (10, 3),
            Mode::Alphanumeric => (45, 2),
            _ => (0, 1),
        }
    }

    /// Hanzi mode names its character set between the indicator and the count.
    pub(crate) const fn subset_bits(self) -> u8 {
        if matches!(self, Mode::Hanzi) { 4 } else { 0 }
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Mode::Numeric => "numeric",
            Mode::Alphanumeric => "alphanumeric",
            Mode::Byte => "byte",
            Mode::Kanji => "Kanji",
            Mode::Hanzi => "Hanzi",
        }
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
