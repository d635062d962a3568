//! Error correction levels (ISO/IEC 18004, 7.5.1).

use core::fmt;
use core::str::FromStr;

use crate::Error;

/// How much damage a symbol survives. A higher level leaves less room for data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    /// About 7% of the codewords can be restored.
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

impl FromStr for Level {
    type Err = Error;

    /// Reads `L`, `M`, `Q` or `H`, in either case.
    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(name));
        found.ok_or(Error::Invalid { reason: "the level must be L, M, Q or H" })
    }
}
