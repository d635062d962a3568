//! The options of an artistic code.

use std::fmt;
use std::ops::RangeInclusive;

use super::logo::options::LogoOptions;
use super::picture::Picture;
use crate::canvas::Canvas;
use crate::error::Error;
use crate::warning::Warning;

/// How a picture goes into a code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The picture in its own colours, under a soft dot for each module that needs one.
    #[default]
    Blend,
    /// One bit a pixel: the centre of each module keeps its value, and the rest follows the picture.
    Halftone,
    /// Whole modules, steered to look like the picture, with no error in the symbol.
    Qart,
    /// The picture in the centre, over modules that error correction restores.
    Logo,
}

/// Which spare bits are steered toward the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Steering {
    /// Those after the terminator. The data comes back exactly, but the padding is not the standard's.
    #[default]
    Padding,
    /// The digits of a `#` fragment that is added to the URL. The symbol is then strictly standard.
    Fragment,
    /// None. The symbol is the plain one.
    Off,
}

/// How a picture that is not square goes into a code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fit {
    /// Its centre square fills the code.
    #[default]
    Cover,
    /// All of it shows. The rest has the colour of its corners if they agree, and is otherwise white.
    Contain,
}

/// A picture, and how to make a code of it. An option out of range is an error when you render.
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

impl<'a> Art<'a> {
    /// `picture` by `method`, with the defaults that each option names.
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
            logo: LogoOptions::default(),
            progress: &|_, _| {},
        }
    }

    /// The size, colours and shape. A blend takes only the size and the eyes, and a halftone no shape. Except
    /// in QArt, the default scale is about 12.
    pub fn canvas(self, canvas: Canvas) -> Self {
        Self { canvas, ..self }
    }

    /// From 0, most like the picture, to 1, most robust. The default is 0.5.
    pub fn strength(self, strength: f32) -> Self {
        Self { strength, ..self }
    }

    /// Multiplies the picture's contrast: 0 to 10. The default is 1.
    pub fn contrast(self, contrast: f32) -> Self {
        Self { contrast, ..self }
    }

    /// Adds to the picture's brightness: -1 to 1. The default is 0.
    pub fn brightness(self, brightness: f32) -> Self {
        Self { brightness, ..self }
    }

    /// Uses this square of the upright picture, in its pixels. The default is the centre square.
    pub fn crop(self, left: u32, top: u32, side: u32) -> Self {
        Self { crop: Some([left, top, side]), ..self }
    }

    /// What shows of a picture that is not square and not [cropped](Self::crop). The default is [`Fit::Cover`].
    pub fn fit(self, fit: Fit) -> Self {
        Self { fit, ..self }
    }

    /// Turns the code clockwise under the upright picture: 0, 90, 180 or 270 degrees. That moves
    /// the corner patterns, and the right edge, which holds the data and cannot be steered.
    pub fn rotate(self, degrees: u16) -> Self {
        Self { rotation: degrees, ..self }
    }

    /// Which bits are steered. The default is [`Steering::Padding`]. A logo steers none.
    pub fn steer(self, steering: Steering) -> Self {
        Self { steering, ..self }
    }

    /// Whether the density of steered modules follows the grey level, as by default, or each
    /// takes the nearer of black and white.
    pub fn dither(self, dither: bool) -> Self {
        Self { dither, ..self }
    }

    /// The cells along a module of a halftone: 3, 5 or 7. The default is 3. The scale
    /// is rounded down to a multiple of it.
    pub fn cells(self, cells: u8) -> Self {
        Self { cells, ..self }
    }

    /// Calls `report` with the frames that are done, and their number.
    pub fn progress(self, report: &'a (dyn Fn(usize, usize) + Sync)) -> Self {
        Self { progress: report, ..self }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        if let Some(inverted @ Warning::Inverted) = self.canvas.warning() {
            return Err(Error::invalid(inverted));
        }
        self.logo.check()?;
        let is_outside = |value: f32, range: RangeInclusive<f32>| !range.contains(&value);
        let faults = [
            (is_outside(self.strength, 0.0..=1.0), "the strength must be from 0 to 1"),
            (is_outside(self.contrast, 0.0..=10.0), "the contrast must be from 0 to 10"),
            (is_outside(self.brightness, -1.0..=1.0), "the brightness must be from -1 to 1"),
            (![0, 90, 180, 270].contains(&self.rotation), "the rotation must be 0, 90, 180 or 270 degrees"),
            (![3, 5, 7].contains(&self.cells), "a halftone has 3, 5 or 7 cells along a module"),
        ];
        faults.into_iter().find(|(is_fault, _)| *is_fault).map_or(Ok(()), |(_, reason)| Err(Error::invalid(reason)))
    }
}

impl fmt::Debug for Art<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Art").field("method", &self.method).field("strength", &self.strength).finish_non_exhaustive()
    }
}
