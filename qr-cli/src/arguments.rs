//! The options of the command. Their doc comments are its `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser};
use clap_complete::Shell;
use const_qr::image::art::{Method, Steering};
use const_qr::image::{Canvas, Shape};
use const_qr::render::{Color, Packing};
use const_qr::{Charset, Encoder, Level, Version};

use crate::failure::Failure;
use crate::values::{self, Colors, Format, Security, one_of};

const EXAMPLES: &str = "\
Examples:
  qr https://example.com                        draw it here
  qr https://example.com -o code.png            save it; also .svg .pdf .jpg .gif .pbm
  qr --wifi Office --password 'correct horse'   join a network
  qr -r notes.txt --split -v 20 -o notes.png    write notes-01.png, notes-02.png ...
  qr SN-0042 -t c --packing pages               an array for an SSD1306 display
  qr https://example.com --logo logo.png -o code.png
  qr https://example.com --picture cat.jpg -o code.png

A wrong call exits 2, and any other failure 1.";

/// Makes QR codes: in the terminal, as image files, as firmware arrays, and from pictures.
#[derive(Parser)]
#[command(name = "qr", version, after_help = EXAMPLES)]
#[command(group = ArgGroup::new("picture_options").multiple(true).requires("picture").conflicts_with("logo"))]
pub struct Arguments {
    /// Write to FILE, in the format of its extension, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The format, whatever the extension
    #[arg(short = 't', long, value_name = "F", ignore_case = true, value_parser = one_of(values::FORMATS))]
    pub format: Option<Format>,
    /// Show the segments, bits, codewords and mask penalties
    #[arg(long, conflicts_with = "source_picture")]
    pub explain: bool,
    /// Print the completion script of a shell
    #[arg(long, value_name = "SHELL", ignore_case = true, exclusive = true)]
    pub completions: Option<Shell>,
    #[command(flatten, next_help_heading = "Input")]
    pub input: Input,
    #[command(flatten, next_help_heading = "Symbol")]
    pub symbol: Symbol,
    #[command(flatten, next_help_heading = "Look")]
    pub look: Look,
    #[command(flatten, next_help_heading = "Art")]
    pub art: Art,
}

#[derive(Args)]
pub struct Input {
    /// The text to encode; without it, standard input is read
    #[arg(group = "data")]
    pub text: Option<OsString>,
    /// Read the text from FILE
    #[arg(short, long, value_name = "FILE", group = "data")]
    pub read: Option<PathBuf>,
    /// Store the input's bytes exactly, text or not
    #[arg(long, conflicts_with_all = ["trim", "charset", "wifi"])]
    pub binary: bool,
    /// Drop white space and line ends from both ends of the text
    #[arg(long, conflicts_with = "wifi")]
    pub trim: bool,
    /// Make a code that joins this Wi-Fi network
    #[arg(long, value_name = "SSID", group = "data")]
    pub wifi: Option<String>,
    /// The network's password
    #[arg(long, allow_hyphen_values = true)]
    pub password: Option<String>,
    /// The network's security [default: wpa, or open with no password]
    #[arg(long, value_name = "KIND", ignore_case = true)]
    pub security: Option<Security>,
    /// The network does not announce its name
    #[arg(long)]
    pub hidden: bool,
}

#[derive(Args)]
pub struct Symbol {
    /// The error correction level [default: M]
    #[arg(short, long, ignore_case = true, value_parser = one_of(values::LEVELS))]
    pub level: Option<Level>,
    /// Exactly this version, such as 7, M3 or R11x27 [default: the smallest]
    #[arg(short = 'v', long, value_name = "V", conflicts_with_all = ["min_version", "max_version"])]
    pub symbol_version: Option<Version>,
    /// This version or a larger one
    #[arg(long, value_name = "N")]
    pub min_version: Option<u8>,
    /// This version or a smaller one
    #[arg(long, value_name = "N")]
    pub max_version: Option<u8>,
    /// At most this many rows
    #[arg(long, value_name = "MODULES")]
    pub max_height: Option<u8>,
    /// This mask, from 0 to 7 [default: the best]
    #[arg(long, value_name = "N")]
    pub mask: Option<u8>,
    /// Raise the level as far as the version allows
    #[arg(long)]
    pub boost: bool,
    /// Micro QR, which many phones cannot read
    #[arg(long, conflicts_with = "rmqr")]
    pub micro: bool,
    /// Rectangular Micro QR
    #[arg(long)]
    pub rmqr: bool,
    /// Mark the text as GS1 element strings
    #[arg(long, conflicts_with = "fnc1_second")]
    pub gs1: bool,
    /// Mark the text with FNC1 in second position, and this application indicator
    #[arg(long, value_name = "N")]
    pub fnc1_second: Option<u8>,
    /// Spread the text over up to 16 symbols
    #[arg(long, conflicts_with = "source_picture")]
    pub split: bool,
    /// How text is stored [default: utf8]
    #[arg(long, ignore_case = true, value_parser = one_of(values::CHARSETS))]
    pub charset: Option<Charset>,
}

#[derive(Args)]
pub struct Look {
    /// Pixels along a module [default: 8; 12 with a picture; 1 in rust and c]
    #[arg(short, long, value_name = "PX")]
    pub scale: Option<u16>,
    /// The exact width of an image; what whole pixels leave over is margin
    #[arg(long, value_name = "PX", conflicts_with = "scale")]
    pub width: Option<u32>,
    /// The quiet zone [default: 4; 2 in Micro QR and rMQR]
    #[arg(short, long, visible_alias = "quiet-zone", value_name = "MODULES")]
    pub margin: Option<u8>,
    /// The colour of dark modules, as in CSS: navy, '#036', 'rgb(0 51 102)'
    #[arg(long, value_name = "COLOUR", value_parser = values::color)]
    pub dark: Option<Color>,
    /// The colour of light modules, or transparent
    #[arg(long, value_name = "COLOUR", value_parser = values::color)]
    pub light: Option<Color>,
    /// The shape of dark modules
    #[arg(long, value_name = "S", ignore_case = true, value_parser = one_of(values::SHAPES))]
    pub shape: Option<Shape>,
    /// Pixels to the inch in print
    #[arg(short, long)]
    pub dpi: Option<u16>,
    /// Swap ink and ground in text, and 1 and 0 in rust and c
    #[arg(long)]
    pub invert: bool,
    /// Whether the terminal format sets its own colours
    #[arg(long, value_name = "WHEN", ignore_case = true, default_value = "auto")]
    pub color: Colors,
    /// How rust and c pack pixels into bytes [default: rows-msb-first]
    #[arg(long, ignore_case = true, value_parser = one_of(values::PACKINGS))]
    pub packing: Option<Packing>,
    /// Make rust and c a whole screen, such as 128x64, with the code in its centre
    #[arg(long, value_name = "WxH", value_parser = values::screen)]
    pub screen: Option<[u32; 2]>,
    /// The name of the array in rust and c [default: QR_CODE]
    #[arg(long, value_parser = values::identifier)]
    pub name: Option<String>,
}

#[derive(Args)]
#[group(skip)]
pub struct Art {
    /// Put this picture in the centre; unless they are given, the level and version may rise
    #[arg(long, value_name = "FILE", group = "source_picture")]
    pub logo: Option<PathBuf>,
    /// The logo's longer side, in percent of the symbol's width [default: 22]
    #[arg(long, value_name = "PERCENT", requires = "source_picture", conflicts_with = "picture")]
    pub logo_size: Option<u8>,
    /// Make the whole code look like this picture or animated GIF
    #[arg(long, value_name = "FILE", group = "source_picture")]
    pub picture: Option<PathBuf>,
    /// How the picture goes in [default: blend]
    #[arg(long, group = "picture_options", ignore_case = true, value_parser = one_of(values::METHODS))]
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
    /// Use this square of the picture, in pixels [default: the centre]
    #[arg(long, value_name = "LEFT,TOP,SIDE", group = "picture_options", value_parser = values::crop)]
    pub crop: Option<[u32; 3]>,
    /// Turn the code under the picture: 90, 180 or 270
    #[arg(long, value_name = "DEGREES", requires = "source_picture")]
    pub rotate: Option<u16>,
    /// Which spare bits follow the picture; fragment adds #digits to a URL [default: padding]
    #[arg(long, value_name = "BITS", group = "picture_options", ignore_case = true, value_parser = one_of(values::STEERINGS))]
    pub steer: Option<Steering>,
    /// Steer each module to the nearer of black and white
    #[arg(long, group = "picture_options")]
    pub no_dither: bool,
    /// Cells along a module of a halftone: 3, 5 or 7; the scale is rounded down to a multiple [default: 3]
    #[arg(long, value_name = "N", group = "picture_options")]
    pub cells: Option<u8>,
}

/// Sets an option of a builder, if it was given.
pub trait With: Sized {
    fn with<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }

    fn with_switch(self, is_on: bool, set: impl FnOnce(Self) -> Self) -> Self {
        if is_on { set(self) } else { self }
    }
}

impl<Builder> With for Builder {}

impl Symbol {
    pub fn encoder(&self) -> Result<Encoder, Failure> {
        let version = match self.symbol_version {
            Some(Version::Standard(number)) if self.micro => Some(Version::Micro(number)),
            Some(Version::Rmqr { .. }) if self.micro => {
                return Err(Failure::usage("with --micro, the version is M1 to M4"));
            }
            Some(Version::Standard(_) | Version::Micro(_)) if self.rmqr => {
                return Err(Failure::usage("with --rmqr, the version is a size such as R11x27"));
            }
            version => version,
        };
        let encoder = Encoder::new(self.level.unwrap_or_default())
            .boost(self.boost)
            .with_switch(self.micro, Encoder::micro)
            .with_switch(self.rmqr, Encoder::rmqr)
            .with_switch(self.gs1, Encoder::gs1)
            .with(version, Encoder::symbol_version)
            .with(self.min_version, Encoder::min_version)
            .with(self.max_version, Encoder::max_version)
            .with(self.max_height, Encoder::max_height)
            .with(self.mask, Encoder::mask)
            .with(self.fnc1_second, Encoder::fnc1_second)
            .with(self.charset, Encoder::charset);
        // With no data, any error is in the options.
        let trial = if self.split { encoder.split("").map(drop) } else { encoder.measure("").map(drop) };
        trial.map(|()| encoder).map_err(Failure::usage)
    }
}

impl Look {
    pub fn canvas(&self) -> Canvas {
        Canvas::new()
            .with(self.scale, Canvas::scale)
            .with(self.width, Canvas::width)
            .with(self.margin, Canvas::quiet_zone)
            .with(self.dark, Canvas::dark)
            .with(self.light, Canvas::light)
            .with(self.shape, Canvas::shape)
            .with(self.dpi, Canvas::dpi)
    }
}

impl Art {
    pub fn is_asked_for(&self) -> bool {
        self.logo.is_some() || self.picture.is_some()
    }
}
