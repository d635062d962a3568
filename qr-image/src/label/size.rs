//! The size of a label or a page, and how it is written.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::error::Error;
use crate::geometry::MM_PER_INCH;

/// A smaller label has no room for a code inside its margins. The upper limit is the largest page that PDF allows.
const SIDES_MM: RangeInclusive<f32> = 4.0..=5080.0;

/// The width and height of a label. Each side is from 4 to 5,080 mm.
///
/// ```
/// use const_qr::image::label::Size;
///
/// assert_eq!("62x29mm".parse::<Size>()?, Size::mm(62.0, 29.0));
/// assert_eq!("2x1in".parse::<Size>()?, Size::mm(50.8, 25.4));
/// # Ok::<(), const_qr::image::label::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub(super) mm: [f32; 2],
}

impl Size {
    /// A size in millimetres.
    pub const fn mm(width: f32, height: f32) -> Self {
        Self { mm: [width, height] }
    }

    pub(super) fn validated(self) -> Result<Self, Error> {
        if self.mm.iter().all(|side| SIDES_MM.contains(side)) {
            return Ok(self);
        }
        let (least, most) = SIDES_MM.into_inner();
        Err(Error::Invalid(format!("a size of {self} is out of range; each side must be from {least} to {most} mm")))
    }
}

/// Reads a width, an `x`, a height, and the unit `mm`, `cm` or `in`.
impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self { mm: parse_lengths(text)? }.validated()
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [width, height] = self.mm.map(|side| (side * 100.0).round() / 100.0);
        write!(f, "{width}x{height}mm")
    }
}

/// Reads two lengths, such as `62x29mm` or `62mm x 29mm`, as millimetres.
pub(super) fn parse_lengths(text: &str) -> Result<[f32; 2], Error> {
    let lengths = split_pair(&text.to_lowercase()).and_then(|(first, second)| {
        let (second, unit) = split_unit(second)?;
        [split_unit(first).unwrap_or((first, unit)), (second, unit)]
            .into_iter()
            .map(|(number, unit)| Some(number.trim().parse::<f32>().ok()? * unit))
            .map(|length| length.filter(|length| length.is_finite() && *length >= 0.0))
            .collect::<Option<Vec<_>>>()
    });
    lengths.and_then(|lengths| lengths.try_into().ok()).ok_or_else(|| {
        Error::Invalid(format!("{text:?} is not two lengths with a unit; write them as 62x29mm, 6.2x2.9cm or 2x1in"))
    })
}

/// The text before and after the sign for "by".
pub(super) fn split_pair(text: &str) -> Option<(&str, &str)> {
    text.split_once(['x', 'X', '×']).map(|(first, second)| (first.trim(), second.trim()))
}

/// The number, and the millimetres in its unit.
fn split_unit(length: &str) -> Option<(&str, f32)> {
    [("mm", 1.0), ("cm", 10.0), ("in", MM_PER_INCH)]
        .into_iter()
        .find_map(|(name, millimetres)| Some((length.strip_suffix(name)?, millimetres)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_needs_two_lengths_in_range_and_a_unit() {
        for text in ["62x29mm", "62X29MM", "62 × 29 mm", "62mmx29mm", "6.2cm x 29mm"] {
            assert_eq!(text.parse::<Size>().ok(), Some(Size::mm(62.0, 29.0)), "{text}");
        }
        for text in ["", "62x29", "62mm", "62mmx29", "x29mm", "62x29x3mm", "-62x29mm", "nanx29mm", "3x29mm", "1e9x9in"]
        {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
    }
}
