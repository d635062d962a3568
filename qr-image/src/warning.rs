//! What is doubtful about an image that can be made.

use std::fmt;

/// A reason why an image may not scan, or may not look as it was meant to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Warning {
    /// The two colours are too close in brightness.
    LowContrast,
    /// The dark colour is the lighter of the two.
    Inverted,
    /// The colour of the eyes is too near the light one, or on the wrong side of it.
    FaintEyes,
    /// The eyes stand out so much more than the other modules that readers lose those.
    FaintModules,
    /// The logo has the colour of the ground.
    InvisibleLogo,
    /// An SVG picture has text, which is not drawn.
    SvgText,
    /// An SVG picture links to another file, which is not read.
    SvgLink,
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
                "the dark colour is so much lighter than the eye colour that it may not scan; make it darker"
            }
            Self::InvisibleLogo => {
                "the logo does not show on the light colour; use a darker version of it, or one with its own ground"
            }
            Self::SvgText => "the text in the SVG file is left out, since it needs a font; convert it to outlines",
            Self::SvgLink => "the SVG file links to another file, which is left out; embed that in it",
        })
    }
}
