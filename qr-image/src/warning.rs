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
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LowContrast => {
                "the colours are too close to scan well; make the dark one darker or the light one lighter"
            }
            Self::Inverted => "the colours are inverted, which many readers cannot scan; swap dark and light",
            Self::FaintEyes => "the eye colour is too light for readers to find the code; make it darker",
            Self::FaintModules => {
                "the dark colour is so much lighter than the eye colour that the code may not scan; make it darker"
            }
            Self::InvisibleLogo => {
                "the logo does not show on the light colour; use a darker logo, or one with its own background"
            }
            Self::PartlyInvisibleLogo => {
                "part of the logo does not show on the light colour; use its version for light backgrounds"
            }
            Self::SvgStyle => {
                "the SVG file has a style that is not applied, such as an advanced selector, transform-box or calc(), \
                 so it may be drawn wrongly; export it with plain attributes, or as PNG"
            }
            Self::SvgAnimation => {
                "the SVG file is drawn without its animation, so parts may be missing or misplaced; export a still"
            }
            Self::SvgText => "the text in the SVG file is left out, since it needs a font; convert it to outlines",
            Self::SvgLink => "the SVG file links to another file, which is left out; embed that file in it",
            Self::SvgUnsupported => {
                "part of the SVG file is left out, since it is HTML, a mesh or hatch fill, or an embedded picture that \
                 is broken or not PNG, JPEG, GIF, WebP or SVG; remove that part, or export the whole as PNG"
            }
            Self::SvgColor => {
                "the SVG file has a colour that is undefined or not sRGB, with no fallback, so it may be drawn \
                 wrongly; give it as a hex colour"
            }
            Self::CmykWithoutProfile => {
                "the picture is CMYK with no usable colour profile, so its colours may be wrong; export it as sRGB"
            }
            Self::BadColorProfile => {
                "the picture's colour profile cannot be used, so its colours may be wrong; export it as sRGB"
            }
            Self::TinyModules => {
                return write!(
                    f,
                    "a module would be under {MIN_MODULE_MM} mm in print, too small to scan; use a larger width"
                );
            }
            Self::MostlyMargin => {
                "the code fills less than two thirds of the width, since modules take whole pixels; use a larger \
                 width, or in print a higher DPI"
            }
        })
    }
}
