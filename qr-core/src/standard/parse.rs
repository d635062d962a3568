//! Parses levels, charsets and versions from their names.

use core::str::FromStr;

use super::families;
use crate::types::charset::Charset;
use crate::types::error::Error;
use crate::types::level::Level;
use crate::types::version::Version;

impl FromStr for Level {
    type Err = Error;

    /// Reads `L`, `M`, `Q` or `H`, in either case.
    #[inline]
    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(name));
        found.ok_or(Error::Invalid { reason: "the level must be L, M, Q or H" })
    }
}

impl FromStr for Charset {
    type Err = Error;

    /// Reads a charset's name, in either case.
    #[inline]
    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().copied().find(|charset| charset.name().eq_ignore_ascii_case(name));
        found.ok_or(Error::Invalid { reason: "the charset must be utf8, utf8-bare, latin1, kanji or hanzi" })
    }
}

impl FromStr for Version {
    type Err = Error;

    /// Reads `7`, `M3` or `R11x27`, in either case.
    #[inline]
    fn from_str(name: &str) -> Result<Self, Error> {
        // No family has a version 0, so text that is not a number gives the same error as a wrong number.
        let number = |digits: &str| digits.parse().unwrap_or(0);
        let version = if let Some(digits) = name.strip_prefix(['M', 'm']) {
            Version::Micro(number(digits))
        } else if let Some(size) = name.strip_prefix(['R', 'r']) {
            let (height, width) = size.split_once(['x', 'X']).unwrap_or_default();
            Version::Rmqr { height: number(height), width: number(width) }
        } else {
            Version::Standard(number(name))
        };
        match families::size_of(families::spec(version.family()), version) {
            Some(_) => Ok(version),
            None => Err(Error::Version { family: version.family() }),
        }
    }
}
