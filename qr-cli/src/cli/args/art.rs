//! The options of logos and pictures.

use std::path::PathBuf;

use clap::ArgGroup;
use const_qr::image::Canvas;
use const_qr::image::Format::Pbm;
use const_qr::image::art::{Fit, Method, Steering};

use crate::builder::WithOption;
use crate::cli::checks::enforce;
use crate::cli::values::{Names, numbers, one_of};
use crate::diagnostic::{Diagnostic, Error, Name};
use crate::render::Renderer;
use crate::render::art::Options;

#[derive(clap::Args)]
#[group(skip)]
#[command(group = ArgGroup::new("picture_options").multiple(true).requires("picture").conflicts_with("logo"))]
pub struct ArtArgs {
    /// Put this picture or SVG drawing in the centre; the level and version may rise unless you give them
    #[arg(long, value_name = "FILE", group = "source_picture")]
    pub logo: Option<PathBuf>,
    /// The logo's longer side, in percent of the symbol's width [default: 22 for a square, and the same area for other
    /// shapes]
    #[arg(long, value_name = "PERCENT", requires = "source_picture", conflicts_with = "picture")]
    pub logo_size: Option<u8>,
    /// The minimum clear space on each side of the logo [default: 0.25]
    #[arg(long, value_name = "MODULES", requires = "source_picture", conflicts_with = "picture")]
    #[arg(allow_negative_numbers = true)]
    pub logo_padding: Option<f32>,
    /// Make the whole code look like this picture or animated GIF
    #[arg(long, value_name = "FILE", group = "source_picture")]
    pub picture: Option<PathBuf>,
    /// How the picture and the code are combined [default: blend]
    #[arg(long, group = "picture_options", ignore_case = true, value_parser = one_of(METHODS))]
    pub art: Option<Method>,
    /// From 0, which looks most like the picture, to 1, which scans best [default: 0.5]
    #[arg(long, value_name = "N", requires = "source_picture")]
    pub strength: Option<f32>,
    /// Multiply the picture's contrast by 0 to 10 [default: 1]
    #[arg(long, value_name = "N", group = "picture_options")]
    pub contrast: Option<f32>,
    /// Add -1 to 1 to the picture's brightness [default: 0]
    #[arg(long, value_name = "N", group = "picture_options", allow_negative_numbers = true)]
    pub brightness: Option<f32>,
    /// Cover the code with the picture's centre square, or contain the whole picture [default: cover]
    #[arg(long, group = "picture_options", conflicts_with = "crop")]
    #[arg(ignore_case = true, value_parser = one_of(FITS))]
    pub fit: Option<Fit>,
    /// Use this square of the picture, in pixels [default: the centre]
    #[arg(long, value_name = "LEFT,TOP,SIDE", group = "picture_options", value_parser = crop)]
    pub crop: Option<[u32; 3]>,
    /// Rotate the code, but not the picture, by 90, 180 or 270 degrees
    #[arg(long, value_name = "DEGREES", requires = "source_picture")]
    pub rotate: Option<u16>,
    /// Which spare bits are chosen to match the picture; fragment adds #digits to a URL [default: padding]
    #[arg(long, value_name = "BITS", group = "picture_options")]
    #[arg(ignore_case = true, value_parser = one_of(STEERINGS))]
    pub steer: Option<Steering>,
    /// Match each module to the nearer of black and white, without dithering
    #[arg(long, group = "picture_options")]
    pub no_dither: bool,
    /// The width of a halftone's module in cells: 3, 5 or 7; the scale is rounded down to a multiple [default: 3]
    #[arg(long, value_name = "N", group = "picture_options")]
    pub cells: Option<u8>,
}

impl ArtArgs {
    /// Returns `None` if neither `--logo` nor `--picture` was given.
    pub fn options(&self, renderer: &Renderer, keep_level: bool) -> Result<Option<Options>, Error> {
        let (method, path) = match (&self.logo, &self.picture) {
            (Some(path), _) => (Method::Logo, path),
            (None, Some(path)) => (self.art.unwrap_or_default(), path),
            (None, None) => return Ok(None),
        };
        let (format, canvas) = match renderer {
            Renderer::Image(image) => (image.format, image.canvas),
            Renderer::Source(array) if method == Method::Halftone => {
                enforce([(array.screen.is_some(), "a halftone cannot fill a --screen; set its size with --scale")])?;
                // An array has one pixel for each cell of the halftone, unless a scale is given.
                let scale = array.scale.or(self.cells.map(u16::from)).unwrap_or(3);
                (Pbm, Canvas::new().scale(scale).with(array.margin, Canvas::quiet_zone))
            }
            // This picture is made of the code's own modules, which any format can show.
            _ if method == Method::Qart && self.rotate.unwrap_or(0) == 0 => (Pbm, Canvas::new()),
            _ => {
                let advice = "save it with -o, as in -o code.png";
                return Err(Error::usage(format!("this logo or picture needs an image format; {advice}")));
            }
        };
        Ok(Some(Options {
            path: path.clone(),
            method,
            format,
            canvas,
            keep_level,
            logo_size: self.logo_size,
            logo_padding: self.logo_padding,
            strength: self.strength,
            contrast: self.contrast,
            brightness: self.brightness,
            fit: self.fit,
            crop: self.crop,
            rotate: self.rotate,
            steer: self.steer,
            dither: !self.no_dither,
            cells: self.cells,
        }))
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let ignores_cells = self.cells.is_some() && self.art != Some(Method::Halftone);
        let warning = || Diagnostic::new(Name::IgnoredOption, "--cells does nothing without --art halftone");
        Vec::from_iter(ignores_cells.then(warning))
    }
}

const METHODS: Names<Method> =
    &[(&["blend"], Method::Blend), (&["halftone"], Method::Halftone), (&["qart"], Method::Qart)];
const FITS: Names<Fit> = &[(&["cover"], Fit::Cover), (&["contain"], Fit::Contain)];
const STEERINGS: Names<Steering> =
    &[(&["padding"], Steering::Padding), (&["fragment"], Steering::Fragment), (&["off"], Steering::Off)];

fn crop(text: &str) -> Result<[u32; 3], &'static str> {
    numbers(text, &[',']).ok_or("expected the left, top and side of a square, such as 100,0,400")
}
