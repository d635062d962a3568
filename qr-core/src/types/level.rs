//! Error correction levels (ISO/IEC 18004, 7.5.1).

use core::fmt;

/// How much damage a symbol survives. A higher level leaves less room for data.
#[doc(alias("EcLevel", "QrCodeEcc", "ECL"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Level {
    /// A reader can restore about 7% of the codewords.
    L,
    /// About 15%.
    #[default]
    M,
    /// About 25%.
    Q,
    /// About 30%.
    H,
}

impl Level {
    /// Every level, lowest first.
    pub const ALL: [Level; 4] = [Level::L, Level::M, Level::Q, Level::H];

    pub(crate) const fn name(self) -> &'static str {
        ["L", "M", "Q", "H"][self as usize]
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
