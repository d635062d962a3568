//! Problems that do not prevent an image from being made.

use std::fmt;

/// A module that is smaller than this in print gets a warning. On common label printers, one dot is at most 0.13 mm and
/// two dots are at least 0.17 mm. So a module of one dot gets the warning, and a module of two dots does not.
pub(crate) const MIN_MODULE_MM: f32 = 0.15;

/// A reason why an image may not scan, or may not look as intended. `Display` gives the cause and how to fix it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Warning {
    /// The dark and light colours are too close in brightness.
    LowContrast,
    /// The dark colour is lighter than the light colour.
    Inverted,
    /// The eye colour is not dark enough against the light colour.
    FaintEyes,
    /// The eyes have so much more contrast than the other modules that readers take those modules for light.
    FaintModules,
    /// The logo has the same colour as the background.
    InvisibleLogo,
    /// An SVG picture contains text, which is not drawn.
    SvgText,
    /// An SVG picture links to another file, which is not read.
    SvgLink,
    /// An SVG picture contains something else that is not drawn, such as HTML, a mesh gradient or an embedded BMP.
    SvgUnsupported,
    /// An SVG picture has a colour that is not sRGB or is undefined, and gives no fallback for it.
    SvgColor,
    /// A JPEG picture is in CMYK and has no usable colour profile, so its colours are a guess.
    CmykWithoutProfile,
    /// A picture's colour profile is corrupt or of an unknown kind, so its colours are taken to be sRGB.
    BadColorProfile,
    /// A module would be under 0.15 mm wide in print.
    TinyModules,
    /// Rounding the modules down to whole pixels leaves over a third of the width as extra margin.
    MostlyMargin,
    /// An SVG picture has a CSS rule or a property that is not applied, such as `:nth-child()` or `transform-box`.
    SvgStyle,
    /// An SVG picture is animated, and is drawn without its animation.
    SvgAnimation,
    /// A separate part of the logo, such as its lettering, has the same colour as the background.
    PartlyInvisibleLogo,
    /// A module of an SVG image is under one pixel wide, unless the image is shown larger than its own size.
    SubpixelModules,
    /// A module of a PDF is under one dot wide at the DPI that was given, so it cannot lie on whole dots.
    PartialDots,
}

impl Warning {
    /// Every warning.
    pub const ALL: &'static [Self] = &[
        Self::LowContrast,
        Self::Inverted,
        Self::FaintEyes,
        Self::FaintModules,
        Self::TinyModules,
        Self::MostlyMargin,
        Self::SubpixelModules,
        Self::PartialDots,
        Self::InvisibleLogo,
        Self::PartlyInvisibleLogo,
        Self::CmykWithoutProfile,
        Self::BadColorProfile,
        Self::SvgText,
        Self::SvgLink,
        Self::SvgUnsupported,
        Self::SvgColor,
        Self::SvgStyle,
        Self::SvgAnimation,
    ];

    /// What is wrong. `Display` gives this, a semicolon, and the [`advice`](Self::advice).
    ///
    /// ```
    /// let warning = const_qr::image::Warning::Inverted;
    /// assert_eq!(warning.to_string(), format!("{}; {}", warning.problem(), warning.advice()));
    /// ```
    pub const fn problem(self) -> &'static str {
        self.wording().0
    }

    /// How to fix it.
    pub const fn advice(self) -> &'static str {
        self.wording().1
    }

    /// The problem and the advice.
    const fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::LowContrast => {
                ("the colours are too close to scan well", "make the dark one darker or the light one lighter")
            }
            Self::Inverted => ("the colours are inverted, which many readers cannot scan", "swap dark and light"),
            Self::FaintEyes => ("the eye colour is too light for readers to find the code", "make it darker"),
            Self::FaintModules => {
                ("the dark colour is so much lighter than the eye colour that the code may not scan", "make it darker")
            }
            Self::TinyModules => ("a module would be under 0.15 mm in print, too small to scan", "use a larger width"),
            Self::MostlyMargin => (
                "the code fills less than two thirds of the width, since modules take whole pixels",
                "use a larger width, or in print a higher DPI",
            ),
            Self::SubpixelModules => (
                "a module is under one pixel wide, so the code scans only if the image is enlarged",
                "use a larger width",
            ),
            Self::PartialDots => (
                "a module is under one dot wide at this DPI, so the printer cannot draw it",
                "use a larger width, or a higher DPI",
            ),
            Self::InvisibleLogo => {
                ("the logo does not show on the light colour", "use a darker logo, or one with its own background")
            }
            Self::PartlyInvisibleLogo => {
                ("part of the logo does not show on the light colour", "use its version for light backgrounds")
            }
            Self::CmykWithoutProfile => {
                ("the picture is CMYK with no usable colour profile, so its colours may be wrong", "export it as sRGB")
            }
            Self::BadColorProfile => {
                ("the picture's colour profile cannot be used, so its colours may be wrong", "export it as sRGB")
            }
            Self::SvgText => ("the text in the SVG file is left out, since it needs a font", "convert it to outlines"),
            Self::SvgLink => ("the SVG file links to another file, which is left out", "embed that file in it"),
            Self::SvgUnsupported => (
                "part of the SVG file is left out, since it is HTML, a mesh or hatch fill, or an embedded picture that \
                 is broken or not PNG, JPEG, GIF, WebP or SVG",
                "remove that part, or export the whole as PNG",
            ),
            Self::SvgColor => (
                "the SVG file has a colour that is undefined or not sRGB, with no fallback, so it may be drawn wrongly",
                "give it as a hex colour",
            ),
            Self::SvgStyle => (
                "the SVG file has a style that is not applied, such as an advanced selector, transform-box or calc(), \
                 so it may be drawn wrongly",
                "export it with plain attributes, or as PNG",
            ),
            Self::SvgAnimation => {
                ("the SVG file is drawn without its animation, so parts may be missing or misplaced", "export a still")
            }
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.problem(), self.advice())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_message_gives_the_limit_that_is_applied() {
        assert!(Warning::TinyModules.problem().contains(&format!(" {MIN_MODULE_MM} mm")));
    }

    #[test]
    fn the_list_has_no_gap() {
        let mut indices: Vec<_> = Warning::ALL.iter().map(|&warning| warning as usize).collect();
        indices.sort_unstable();
        assert_eq!(indices, Vec::from_iter(0..Warning::ALL.len()));
    }
}
