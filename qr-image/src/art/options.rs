//! `Art`: the options of a code with a logo or a picture.

use std::fmt;

use super::picture::decoded::Picture;
use crate::canvas::Canvas;
use crate::error::Error;
use crate::style::Shape;
use crate::warning::Warning;

/// How a picture is combined with a code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The picture keeps its colours. A soft dot is drawn on each module where the picture is too light or too dark.
    #[default]
    Blend,
    /// The picture is dithered to two colours. The centre of each module shows whether the module is dark or light.
    Halftone,
    /// The modules themselves form the picture. The symbol has no errors, since only spare bits, which hold none of the
    /// data, are changed.
    Qart,
    /// The picture covers the centre of the symbol, and error correction restores the modules under it.
    Logo,
}

/// Which spare bits are steered, that is, chosen so that the modules resemble the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Steering {
    /// The padding after the data. Readers return the exact data, but the padding is not what the standard prescribes.
    #[default]
    Padding,
    /// The digits of a `#` fragment that is appended to the URL. The symbol follows the standard exactly.
    Fragment,
    /// No bits are steered. The symbol is the plain one.
    Off,
}

/// How a picture that is not square is fitted to the code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fit {
    /// The centre square of the picture fills the code.
    #[default]
    Cover,
    /// The whole picture is shown. If its four corners have the same colour, that colour fills the rest of the square.
    /// Otherwise the rest is white.
    Contain,
}

/// A picture, and the options for making a code from it. An option that is out of range is an error when you render.
#[derive(Clone, Copy)]
#[must_use]
pub struct Art<'a> {
    pub(super) method: Method,
    pub(super) picture: &'a Picture,
    pub(super) canvas: Canvas,
    pub(super) strength: f32,
    pub(super) contrast: f32,
    pub(super) brightness: f32,
    pub(super) crop: Option<[u32; 3]>,
    pub(super) fit: Fit,
    pub(super) rotation: u16,
    pub(super) steering: Steering,
    pub(super) dither: bool,
    pub(super) cells: u8,
    pub(super) logo: LogoOptions,
    pub(super) progress: &'a (dyn Fn(usize, usize) + Sync),
}

#[derive(Clone, Copy)]
pub(super) struct LogoOptions {
    /// The longer side of the logo, in percent of the symbol's width.
    pub size: Option<u8>,
    /// The clear space around the logo, in modules.
    pub padding: f32,
    pub keep_level: bool,
}

impl<'a> Art<'a> {
    /// Combines `picture` with a code by `method`. Every other option has its default.
    pub fn new(method: Method, picture: &'a Picture) -> Self {
        Self {
            method,
            picture,
            canvas: Canvas::new(),
            strength: 0.5,
            contrast: 1.0,
            brightness: 0.0,
            crop: None,
            fit: Fit::Cover,
            rotation: 0,
            steering: Steering::Padding,
            dither: true,
            cells: 3,
            logo: LogoOptions { size: None, padding: 0.25, keep_level: false },
            progress: &|_, _| {},
        }
    }

    /// Sets the size, colours and shapes. The default scale is 8 for QArt, and about 12 for the other methods.
    ///
    /// A blend uses only the size and the options for the eyes (finder patterns). A module shape other than square is
    /// an error in a blend or a halftone.
    pub fn canvas(self, canvas: Canvas) -> Self {
        Self { canvas, ..self }
    }

    /// Sets the balance between resembling the picture and scanning reliably: 0 is most like the picture, and 1 scans
    /// best. The default is 0.5.
    pub fn strength(self, strength: f32) -> Self {
        Self { strength, ..self }
    }

    /// Multiplies the picture's contrast by a factor from 0 to 10. The default is 1.
    pub fn contrast(self, contrast: f32) -> Self {
        Self { contrast, ..self }
    }

    /// Adds a value from -1 to 1 to the picture's brightness. The default is 0.
    pub fn brightness(self, brightness: f32) -> Self {
        Self { brightness, ..self }
    }

    /// Uses only this square of the picture, measured in its pixels after any EXIF rotation.
    pub fn crop(self, left: u32, top: u32, side: u32) -> Self {
        Self { crop: Some([left, top, side]), ..self }
    }

    /// Sets how a picture that is not square is fitted, unless it is [cropped](Self::crop). The default is
    /// [`Fit::Cover`].
    pub fn fit(self, fit: Fit) -> Self {
        Self { fit, ..self }
    }

    /// Rotates the code clockwise by 0, 90, 180 or 270 degrees, while the picture stays upright.
    ///
    /// Use it to keep an important part of the picture away from the finder patterns, or from the code's right edge,
    /// which holds the data and cannot be steered.
    pub fn rotate(self, degrees: u16) -> Self {
        Self { rotation: degrees, ..self }
    }

    /// Sets which bits are steered. The default is [`Steering::Padding`]. A logo never steers any.
    pub fn steer(self, steering: Steering) -> Self {
        Self { steering, ..self }
    }

    /// Sets whether steered modules are dithered, so that their density follows the picture's grey level. If not, each
    /// module takes the nearer of black and white. The default is true.
    pub fn dither(self, dither: bool) -> Self {
        Self { dither, ..self }
    }

    /// Sets the number of halftone cells along the side of a module: 3, 5 or 7. The default is 3. The scale is rounded
    /// down to a multiple of it.
    pub fn cells(self, cells: u8) -> Self {
        Self { cells, ..self }
    }

    /// Sets the longer side of a logo, in percent of the symbol's width.
    ///
    /// By default a logo has the same area as a square whose side is 22% of the symbol's width, or slightly less if
    /// that allows a much smaller symbol.
    pub fn logo_size(self, percent: u8) -> Self {
        Self { logo: LogoOptions { size: Some(percent), ..self.logo }, ..self }
    }

    /// Sets the minimum clear space on every side of a logo, from 0 to 20 modules. The default is 0.25.
    pub fn logo_padding(self, modules: f32) -> Self {
        Self { logo: LogoOptions { padding: modules, ..self.logo }, ..self }
    }

    /// If true, the error correction level is never raised to make room for a logo. The default is false.
    pub fn keep_level(self, keep_level: bool) -> Self {
        Self { logo: LogoOptions { keep_level, ..self.logo }, ..self }
    }

    /// Calls `report` after each frame is painted, with the number of finished frames and the total.
    pub fn progress(self, report: &'a (dyn Fn(usize, usize) + Sync)) -> Self {
        Self { progress: report, ..self }
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        if let Some(inverted @ Warning::Inverted) = self.canvas.warning() {
            return Err(Error::invalid(inverted));
        }
        let rules = [
            (
                self.logo.size.is_none_or(|size| (1..=100).contains(&size)),
                "the logo size must be from 1 to 100 percent",
            ),
            ((0.0..=20.0).contains(&self.logo.padding), "the logo padding must be from 0 to 20 modules"),
            ((0.0..=1.0).contains(&self.strength), "the strength must be from 0 to 1"),
            ((0.0..=10.0).contains(&self.contrast), "the contrast must be from 0 to 10"),
            ((-1.0..=1.0).contains(&self.brightness), "the brightness must be from -1 to 1"),
            ([0, 90, 180, 270].contains(&self.rotation), "the rotation must be 0, 90, 180 or 270 degrees"),
            ([3, 5, 7].contains(&self.cells), "a halftone has 3, 5 or 7 cells along a module"),
            (
                matches!(self.method, Method::Qart | Method::Logo) || self.canvas.style.shape == Shape::Square,
                "a blend or a halftone has no module shape; leave it out, or use QArt or a logo",
            ),
            (
                self.method != Method::Qart || self.steering != Steering::Off,
                "QArt needs steering; steer the padding or a fragment",
            ),
        ];
        rules.into_iter().find(|(holds, _)| !holds).map_or(Ok(()), |(_, rule)| Err(Error::invalid(rule)))
    }

    /// The warning about the canvas's colours, if the method uses them. A blend uses them only for custom eyes.
    pub(super) fn color_warning(&self) -> Option<Warning> {
        self.canvas.warning().filter(|_| self.method != Method::Blend || self.canvas.style.has_custom_eyes())
    }
}

impl fmt::Debug for Art<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Art").field("method", &self.method).field("strength", &self.strength).finish_non_exhaustive()
    }
}
