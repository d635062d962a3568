//! Colours: parsing, blending, and writing them as SVG attributes.

use core::fmt;
use core::str::FromStr;

use crate::types::error::Error;
use crate::types::str_buf::StrBuf;

/// An sRGB colour with an opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Color {
    /// Red, from 0 to 255.
    pub r: u8,
    /// Green, from 0 to 255.
    pub g: u8,
    /// Blue, from 0 to 255.
    pub b: u8,
    /// The opacity, from 0 for transparent to 255 for opaque.
    pub alpha: u8,
}

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    /// Fully transparent, so that whatever is behind it shows.
    pub const TRANSPARENT: Self = Self { alpha: 0, ..Self::WHITE };

    /// An opaque colour.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b, alpha: u8::MAX }
    }

    /// Reads `#RGB`, `#RGBA`, `#RRGGBB` or `#RRGGBBAA` as CSS does, with or without the `#`.
    /// [`str::parse`] does the same.
    ///
    /// ```
    /// use const_qr::render::Color;
    ///
    /// assert_eq!(Color::from_hex("#036")?, Color::rgb(0x00, 0x33, 0x66));
    /// assert_eq!("#80000040".parse::<Color>()?, Color { alpha: 0x40, ..Color::rgb(0x80, 0, 0) });
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text has any other form.
    pub const fn from_hex(text: &str) -> Result<Self, Error> {
        const NOT_HEX: Error =
            Error::Invalid { reason: "a colour must be 3, 4, 6 or 8 hex digits, such as #036 or #800000" };
        let ([b'#', digits @ ..] | digits) = text.as_bytes();
        let digits_each = match digits.len() {
            3 | 4 => 1,
            6 | 8 => 2,
            _ => return Err(NOT_HEX),
        };
        let (mut channels, mut at) = ([u8::MAX; 4], 0);
        while at < digits.len() {
            let Some(digit) = (digits[at] as char).to_digit(16) else { return Err(NOT_HEX) };
            let channel = &mut channels[at / digits_each];
            *channel = if digits_each == 1 { digit as u8 * 0x11 } else { *channel << 4 | digit as u8 };
            at += 1;
        }
        let [r, g, b, alpha] = channels;
        Ok(Self { r, g, b, alpha })
    }

    /// Blends this colour over `background`. `coverage` is the fraction of the pixel that this colour covers, from 0 to
    /// 1.
    pub(super) const fn over(self, background: Self, coverage: f32) -> Self {
        const fn round(value: f32) -> u8 {
            ((2.0 * value) as u16).div_ceil(2) as u8
        }
        const fn mix(upper: u8, top: f32, lower: u8, bottom: f32) -> u8 {
            round((upper as f32 * top + lower as f32 * bottom) / (top + bottom))
        }
        let top = coverage * self.alpha as f32 / 255.0;
        let bottom = (1.0 - top) * background.alpha as f32 / 255.0;
        if top == 0.0 {
            return background;
        }
        Self {
            r: mix(self.r, top, background.r, bottom),
            g: mix(self.g, top, background.g, bottom),
            b: mix(self.b, top, background.b, bottom),
            alpha: round((top + bottom) * 255.0),
        }
    }

    /// The attributes that fill an SVG element with this colour. Each has a space before it.
    pub(super) const fn fill_attributes(self) -> StrBuf<36> {
        let mut attributes = StrBuf::new();
        attributes.text(" fill=\"#").digits(u32::from_be_bytes([0, self.r, self.g, self.b]), 16, 6).text("\"");
        if self.alpha < u8::MAX {
            attributes.text(" fill-opacity=\"0.").digits(self.alpha as u32 * 1000 / 255, 10, 3).text("\"");
        }
        attributes
    }
}

/// Writes the colour as CSS does: `#rrggbb`, or `#rrggbbaa` if it is not opaque.
///
/// ```
/// use const_qr::render::Color;
///
/// assert_eq!(Color::rgb(0, 0x33, 0xAA).to_string(), "#0033aa");
/// assert_eq!(Color::TRANSPARENT.to_string().parse(), Ok(Color::TRANSPARENT));
/// ```
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)?;
        if self.alpha < u8::MAX { write!(f, "{:02x}", self.alpha) } else { Ok(()) }
    }
}

impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_hex(text)
    }
}
