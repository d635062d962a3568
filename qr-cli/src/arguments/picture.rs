//! The options of a code that looks like a picture.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use const_qr::image::art::{Fit, Method, Steering};

use crate::values::{Names, numbers, one_of};

const METHODS: Names<Method> =
    &[(&["blend"], Method::Blend), (&["halftone"], Method::Halftone), (&["qart"], Method::Qart)];
const FITS: Names<Fit> = &[(&["cover"], Fit::Cover), (&["contain"], Fit::Contain)];
const STEERINGS: Names<Steering> =
    &[(&["padding"], Steering::Padding), (&["fragment"], Steering::Fragment), (&["off"], Steering::Off)];

#[derive(Args)]
#[group(skip)]
#[command(group = ArgGroup::new("picture_options").multiple(true).requires("picture").conflicts_with("logo"))]
pub struct Picture {
    /// Make the whole code look like this picture or animated GIF
    #[arg(long, value_name = "FILE", group = "source_picture")]
    pub picture: Option<PathBuf>,
    /// How the picture goes in [default: blend]
    #[arg(long, group = "picture_options", ignore_case = true, value_parser = one_of(METHODS))]
    pub art: Option<Method>,
    /// From 0, most like the picture, to 1, most robust [default: 0.5]
    #[arg(long, value_name = "N", requires = "source_picture")]
    pub strength: Option<f32>,
    /// Multiply the picture's contrast: 0 to 10 [default: 1]
    #[arg(long, value_name = "N", group = "picture_options")]
    pub contrast: Option<f32>,
    /// Add to the picture's brightness: -1 to 1 [default: 0]
    #[arg(long, value_name = "N", group = "picture_options", allow_negative_numbers = true)]
    pub brightness: Option<f32>,
    /// Fill the code with the picture's centre square, or show all of the picture [default: cover]
    #[arg(long, group = "picture_options", conflicts_with = "crop", ignore_case = true, value_parser = one_of(FITS))]
    pub fit: Option<Fit>,
    /// Use this square of the picture, in pixels [default: the centre]
    #[arg(long, value_name = "LEFT,TOP,SIDE", group = "picture_options", value_parser = crop)]
    pub crop: Option<[u32; 3]>,
    /// Turn the code under the picture: 90, 180 or 270
    #[arg(long, value_name = "DEGREES", requires = "source_picture")]
    pub rotate: Option<u16>,
    /// Which spare bits follow the picture; fragment adds #digits to a URL [default: padding]
    #[arg(long, value_name = "BITS", group = "picture_options", ignore_case = true, value_parser = one_of(STEERINGS))]
    pub steer: Option<Steering>,
    /// Steer each module to the nearer of black and white
    #[arg(long, group = "picture_options")]
    pub no_dither: bool,
    /// Cells along a module of a halftone: 3, 5 or 7; the scale is rounded down to a multiple [default: 3]
    #[arg(long, value_name = "N", group = "picture_options")]
    pub cells: Option<u8>,
}

fn crop(text: &str) -> Result<[u32; 3], &'static str> {
    numbers(text, &[',']).ok_or("expected the left, top and side of a square, such as 100,0,400")
}
