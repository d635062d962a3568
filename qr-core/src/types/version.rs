//! Symbol families and sizes.

use core::fmt;

use super::str_buf::StrBuf;

/// The bytes that a [`QrBuf`](crate::QrBuf) needs for a QR Code of `version`.
///
/// The version is clamped to the range 1 to 40. For Micro QR and rMQR, see
/// [`Version::buffer_len`].
///
/// ```
/// use const_qr::{QrBuf, buffer_len};
///
/// assert_eq!(buffer_len(1), 21 * 3);
/// let buffer = QrBuf::<{ buffer_len(10) }>::new();
/// ```
pub const fn buffer_len(version: u8) -> usize {
    Version::Standard(match version {
        0 => 1,
        1..=40 => version,
        _ => 40,
    })
    .buffer_len()
}

/// The bytes of memory that [`Encoder::encode_in`](crate::Encoder::encode_in) needs for a QR Code of `version`.
///
/// It is twice [`buffer_len`]: one half holds the symbol, and the other is scratch space. For Micro QR
/// and rMQR, use twice [`Version::buffer_len`].
///
/// ```
/// assert_eq!(const_qr::memory_len(10), 912);
/// ```
pub const fn memory_len(version: u8) -> usize {
    2 * buffer_len(version)
}

/// A kind of symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Family {
    /// The ordinary square QR Code, which every reader supports.
    Standard,
    /// Micro QR Code: one finder pattern, 11 to 17 modules wide.
    Micro,
    /// Rectangular Micro QR Code (ISO/IEC 23941).
    Rmqr,
}

impl Family {
    /// The light margin that readers need, in modules.
    pub const fn quiet_zone(self) -> u8 {
        match self {
            Family::Standard => 4,
            Family::Micro | Family::Rmqr => 2,
        }
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Family::Standard => "QR Code",
            Family::Micro => "Micro QR",
            Family::Rmqr => "rMQR",
        }
    }
}

/// The family and size of a symbol. It prints and parses as `7`, `M3` or `R11x27`.
///
/// ```
/// use const_qr::{Level, Mode, Version};
///
/// let version: Version = "7".parse()?;
/// assert_eq!(version.width(), 45);
/// assert_eq!(version.capacity(Level::M, Mode::Byte), Some(122));
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Version {
    /// QR Code version 1 to 40.
    Standard(u8),
    /// Micro QR version M1 to M4.
    Micro(u8),
    /// One of the 32 sizes of rMQR.
    Rmqr {
        /// 7, 9, 11, 13, 15 or 17 modules.
        height: u8,
        /// 43, 59, 77, 99 or 139 modules; at heights 11 and 13 also 27.
        width: u8,
    },
}

impl Version {
    /// The family that this version belongs to.
    #[inline(always)]
    pub const fn family(self) -> Family {
        match self {
            Version::Standard(_) => Family::Standard,
            Version::Micro(_) => Family::Micro,
            Version::Rmqr { .. } => Family::Rmqr,
        }
    }

    /// Modules in a row, without the quiet zone.
    pub const fn width(self) -> usize {
        match self {
            Version::Standard(number) => 17 + 4 * number as usize,
            Version::Micro(number) => 9 + 2 * number as usize,
            Version::Rmqr { width, .. } => width as usize,
        }
    }

    /// Modules in a column, without the quiet zone.
    pub const fn height(self) -> usize {
        match self {
            Version::Rmqr { height, .. } => height as usize,
            _ => self.width(),
        }
    }

    /// The bytes that a [`QrBuf`](crate::QrBuf) needs for this version.
    pub const fn buffer_len(self) -> usize {
        self.height().saturating_mul(self.width().div_ceil(8))
    }

    /// Appends the name, as `Display` prints it.
    pub(crate) const fn write_name<const N: usize>(self, text: &mut StrBuf<N>) {
        match self {
            Version::Standard(number) => text.number(number as u32),
            Version::Micro(number) => text.text("M").number(number as u32),
            Version::Rmqr { height, width } => text.text("R").number(height as u32).text("x").number(width as u32),
        };
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = StrBuf::<8>::new();
        self.write_name(&mut text);
        f.pad(text.as_str())
    }
}
