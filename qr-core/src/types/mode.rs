//! The modes in which characters become bits (7.3, 7.4.3 to 7.4.6).

use core::fmt;

/// How the characters of one segment are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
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
    /// The mode's index in arrays that have an entry per mode, such as `SymbolSize::count_bits`. Hanzi mode
    /// uses the entries of Kanji mode.
    pub(crate) const fn table_index(self) -> usize {
        match self {
            Mode::Hanzi => Mode::Kanji as usize,
            mode => mode as usize,
        }
    }

    /// The cost of one character, in sixths of a bit. In that unit, the cost is a whole number in every mode.
    pub(crate) const fn sixths(self) -> u32 {
        const SIXTHS: [u8; 5] = [20, 33, 48, 78, 78];
        SIXTHS[self as usize] as u32
    }

    /// The number of bits that `count` characters take. Digits are stored in groups of three, and
    /// alphanumeric characters in pairs. Rounding up gives the standard's lengths for an incomplete last
    /// group: 4 bits for one digit, 7 for two, and 6 for one alphanumeric character.
    #[expect(clippy::manual_div_ceil, reason = "`div_ceil` takes more flash")]
    pub(crate) const fn bits(self, count: u32) -> u32 {
        (count * self.sixths() + 5) / 6
    }

    /// Characters are stored in groups, each as one number. Returns that number's radix and the group's length.
    pub(crate) const fn grouping(self) -> (u32, u32) {
        match self {
            Mode::Numeric => (10, 3),
            Mode::Alphanumeric => (45, 2),
            _ => (0, 1),
        }
    }

    /// The length of the subset field, which comes between a segment's mode indicator and its character
    /// count. Only Hanzi mode has this field, and uses it to name its character set.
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

/// The value of `byte` in alphanumeric mode (Table 5), or 255 if the mode lacks it. A digit has the
/// same value in numeric mode.
#[inline]
pub(crate) const fn alphanumeric_value(byte: u8) -> u8 {
    const SPAN: usize = (b'Z' - b' ' + 1) as usize;
    static FROM_SPACE: [u8; SPAN] = {
        let characters = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";
        let mut values = [u8::MAX; SPAN];
        let mut value = 0;
        while value < characters.len() {
            values[(characters[value] - b' ') as usize] = value as u8;
            value += 1;
        }
        values
    };
    if let b' '..=b'Z' = byte { FROM_SPACE[(byte - b' ') as usize] } else { u8::MAX }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
