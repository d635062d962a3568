//! Image files, which the image library draws, and the names of that library's warnings.

use const_qr::Qr;
use const_qr::image::{self, Canvas, Format, Warning};

use crate::diagnostic::{Diagnostic, Error, Name};

pub struct Options {
    pub format: Format,
    pub canvas: Canvas,
    /// Whether the size was given with `--scale`, which rules out `--width`.
    pub has_scale: bool,
}

impl Options {
    pub fn render(&self, code: &Qr, title: &str, warnings: &mut Vec<Diagnostic>) -> Result<Vec<u8>, Error> {
        let found = self.canvas.warnings(code.version(), self.format);
        warnings.extend(found.into_iter().map(|warning| diagnostic(warning, self.has_scale)));
        Ok(self.canvas.title(title).encode(code, self.format)?)
    }

    /// The warning about the colours, which is known before anything is drawn.
    pub fn color_warning(&self) -> Option<Diagnostic> {
        self.canvas.warning().map(|warning| diagnostic(warning, self.has_scale))
    }
}

/// Checks the length of a title, so that a batch does not find it too long only as it writes.
pub fn checked_title(title: String) -> Result<String, Error> {
    let (len, limit) = (title.len(), Canvas::MAX_TITLE_BYTES);
    if len > limit {
        Err(Error::usage(format!("--title has {len} bytes, but the limit is {limit}; shorten it")))
    } else {
        Ok(title)
    }
}

/// Names a warning of the library. Advice about the size gives the option that applies.
pub fn diagnostic(warning: Warning, has_scale: bool) -> Diagnostic {
    let option = if has_scale { "--scale" } else { "--width" };
    let problem = warning.problem();
    let message = match warning {
        Warning::TinyModules | Warning::SubpixelModules => format!("{problem}; use a larger {option}"),
        Warning::MostlyMargin | Warning::PartialDots => {
            format!("{problem}; use a larger {option}, or in print a higher --dpi")
        }
        _ => warning.to_string(),
    };
    Diagnostic::new(name(warning), message)
}

fn name(warning: Warning) -> Name {
    match warning {
        Warning::LowContrast | Warning::FaintEyes | Warning::FaintModules => Name::LowContrast,
        Warning::Inverted => Name::InvertedColors,
        Warning::TinyModules | Warning::PartialDots => Name::TinyModules,
        Warning::SubpixelModules => Name::SubpixelModules,
        Warning::MostlyMargin => Name::MostlyMargin,
        Warning::InvisibleLogo | Warning::PartlyInvisibleLogo => Name::InvisibleLogo,
        Warning::SvgColor | Warning::CmykWithoutProfile | Warning::BadColorProfile => Name::PictureColors,
        // The others are about parts of an SVG file. A test below fails if the library gains another kind.
        _ => Name::IncompletePicture,
    }
}

impl From<image::Error> for Error {
    fn from(error: image::Error) -> Self {
        match error {
            image::Error::Invalid(_) => Self::usage(error),
            image::Error::Colors(warning) => Self::new(error).repeating(name(warning)),
            _ => Self::new(error),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_warning_of_the_library_is_given_its_name() {
        use Warning::{SvgAnimation, SvgLink, SvgStyle, SvgText, SvgUnsupported};
        for &warning in Warning::ALL {
            let is_about_svg = matches!(warning, SvgText | SvgLink | SvgUnsupported | SvgStyle | SvgAnimation);
            assert_eq!(name(warning) == Name::IncompletePicture, is_about_svg, "{warning:?}");
        }
    }
}
