//! The options of the command, in one struct for each heading of `--help`. The doc comments are the help text.
//!
//! An `alias` is left out of the help. Most aliases are the option names of `qrencode`, the command of libqrencode, so
//! that its command lines also work with `qr`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgGroup, Parser};
use clap_complete::Shell;
use const_qr::image::art::{Fit, Method, Steering};
use const_qr::image::{EyeShape, Shape};
use const_qr::render::{Color, Packing};
use const_qr::{Charset, Level};
use encoding_rs::Encoding;

use super::values::{self, ColorChoice, FormatArg, PairParser, VersionArg, Width, one_of};
use crate::payload::wifi::Security;
use crate::payload::{contact, epc, matter, totp};

const EXAMPLES: &str = "\
Examples:
  qr https://example.com                        draw it in the terminal
  qr https://example.com -o code.png            save it; also .svg .pdf .jpg .gif .pbm
  qr --wifi Office --password 'correct horse'   join a network
  qr --epc name=Payee iban=DE89370400440532013000 amount=12,05
  qr -r notes.txt --split -v 20 -o notes.png    write notes-01.png, notes-02.png ...
  qr SN-0042 -t c --packing pages               an array for an SSD1306 display
  qr https://example.com --logo logo.png -o code.png
  qr https://example.com --picture cat.jpg -o code.png
  qr --batch urls.txt -o 'out/{#}.png'
  qr --batch devices.csv 'https://example.com/d/{serial:url}' -o 'out/{serial}.svg'
  qr -- -5°C                                    a text that starts with a hyphen

The exit status is 2 for wrong arguments, and 1 for any other error.";

/// Makes QR codes: in the terminal, as image files, as firmware arrays, and from pictures.
#[derive(Parser)]
#[command(name = "qr", version, after_help = EXAMPLES)]
pub struct Args {
    /// Write to FILE instead of standard output; its extension selects the format
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Use this format, whatever the extension is
    #[arg(short = 't', long, alias = "type", value_name = "F", ignore_case = true, value_parser = values::format_parser())]
    pub format: Option<FormatArg>,
    /// Make a code for each line of FILE, or with TEXT for each row of a table; TEXT, -o and --name may then use {column}, {column:url} and {#}
    #[arg(long, value_name = "FILE", conflicts_with_all = ["read", "binary", "explain"])]
    pub batch: Option<PathBuf>,
    /// The encoding of the --batch file, such as windows-1252 [default: UTF-8, or UTF-16 with a byte-order mark]
    #[arg(long, value_name = "NAME", requires = "batch", value_parser = values::encoding)]
    pub encoding: Option<&'static Encoding>,
    /// Show the segments, bits, codewords and mask penalties
    #[arg(long, alias = "verbose", conflicts_with = "source_picture")]
    pub explain: bool,
    /// Hide warnings and progress
    #[arg(short, long)]
    pub quiet: bool,
    /// Fail on any warning, and write nothing
    #[arg(long)]
    pub strict: bool,
    /// Print the completion script for a shell
    #[arg(long, value_name = "SHELL", ignore_case = true, exclusive = true)]
    pub completions: Option<Shell>,
    #[command(flatten, next_help_heading = "Input")]
    pub input: InputArgs,
    #[command(flatten, next_help_heading = "Payloads (give one with no pairs to see its keys)")]
    pub pairs: PairArgs,
    #[command(flatten, next_help_heading = "Symbol")]
    pub symbol: SymbolArgs,
    #[command(flatten, next_help_heading = "Appearance")]
    pub style: StyleArgs,
    #[command(flatten, next_help_heading = "Art")]
    pub art: ArtArgs,
    #[command(flatten)]
    pub qrencode: QrencodeArgs,
}

#[derive(clap::Args)]
pub struct InputArgs {
    /// The text to encode; without it, standard input is read
    #[arg(group = "data")]
    pub text: Option<OsString>,
    /// Read the text from FILE
    #[arg(short, long, alias = "read-from", value_name = "FILE", group = "data")]
    pub read: Option<PathBuf>,
    /// Store the input's bytes exactly, even if they are not text
    #[arg(short = '8', long, alias = "8bit", conflicts_with_all = ["trim", "charset", "wifi"])]
    pub binary: bool,
    /// Remove white space and line ends from both ends of the text, or of each cell
    #[arg(long)]
    pub trim: bool,
    /// Make a code that joins this Wi-Fi network
    #[arg(long, value_name = "SSID", group = "data", allow_hyphen_values = true)]
    pub wifi: Option<String>,
    /// The network's password
    #[arg(long, allow_hyphen_values = true)]
    pub password: Option<String>,
    /// The network's security [default: wpa, or open if there is no password]
    #[arg(long, value_name = "KIND", ignore_case = true)]
    pub security: Option<Security>,
    /// The network does not broadcast its name
    #[arg(long)]
    pub hidden: bool,
}

#[derive(clap::Args)]
#[group(conflicts_with_all = ["binary", "gs1", "fnc1_second", "ignorecase", "split"])]
pub struct PairArgs {
    /// Make a business card from given, family, phone, email and more
    #[arg(long, value_name = "KEY=VALUE", num_args = 0.., group = "data", hide_possible_values = true)]
    #[arg(value_parser = PairParser(contact::KEYS))]
    pub contact: Option<Vec<String>>,
    /// Make a SEPA transfer from name, iban, amount, remittance and more
    #[arg(long, value_name = "KEY=VALUE", num_args = 0.., group = "data", hide_possible_values = true)]
    #[arg(value_parser = PairParser(epc::KEYS))]
    pub epc: Option<Vec<String>>,
    /// Make a key for an authenticator app from issuer, account and secret
    #[arg(long, value_name = "KEY=VALUE", num_args = 0.., group = "data", hide_possible_values = true)]
    #[arg(value_parser = PairParser(totp::KEYS))]
    pub totp: Option<Vec<String>>,
    /// Make a Matter device's code from vendor, product, discriminator and passcode
    #[arg(long, value_name = "KEY=VALUE", num_args = 0.., group = "data", hide_possible_values = true)]
    #[arg(value_parser = PairParser(matter::KEYS))]
    pub matter: Option<Vec<String>>,
}

#[derive(clap::Args)]
pub struct SymbolArgs {
    /// The error correction level [default: M]
    #[arg(short, long, ignore_case = true, value_parser = values::level_parser())]
    pub level: Option<Level>,
    /// The exact version, which is the symbol's size, such as 7, M3 or R11x27 [default: the smallest that fits]
    #[arg(short = 'v', long, alias = "symversion", value_name = "V", value_parser = values::version)]
    #[arg(conflicts_with_all = ["min_version", "max_version"])]
    pub symbol_version: Option<VersionArg>,
    /// Use this version or a larger one
    #[arg(long, value_name = "N")]
    pub min_version: Option<u8>,
    /// Use this version or a smaller one
    #[arg(long, value_name = "N")]
    pub max_version: Option<u8>,
    /// Use at most this many rows of modules
    #[arg(long, value_name = "MODULES")]
    pub max_height: Option<u8>,
    /// The mask pattern, from 0 to 7 [default: the best]
    #[arg(long, value_name = "N")]
    pub mask: Option<u8>,
    /// Use the highest level that fits without enlarging the symbol
    #[arg(long)]
    pub boost: bool,
    /// Make a Micro QR code, which many phones cannot read
    #[arg(long, short = 'M', conflicts_with = "rmqr")]
    pub micro: bool,
    /// Make a rectangular Micro QR code
    #[arg(long)]
    pub rmqr: bool,
    /// Read the text as GS1 element strings, preferably with brackets: '(01)09501101530003(10)AB12'
    #[arg(long, conflicts_with = "fnc1_second")]
    pub gs1: bool,
    /// Write the GS1 data as a Digital Link that starts with URL, such as https://id.gs1.org
    #[arg(long, value_name = "URL", requires = "gs1", conflicts_with = "binary")]
    pub link: Option<String>,
    /// Mark the text as the industry format with this AIM indicator (FNC1 in second position)
    #[arg(long, value_name = "N")]
    pub fnc1_second: Option<u8>,
    /// Split the text over up to 16 symbols
    #[arg(long, short = 'S', alias = "structured", conflicts_with = "source_picture")]
    pub split: bool,
    /// The character set that text is stored in [default: utf8]
    #[arg(long, ignore_case = true, value_parser = values::charset_parser())]
    pub charset: Option<Charset>,
}

#[derive(clap::Args)]
pub struct StyleArgs {
    /// The width of a module in pixels [default: 8; 12 with a picture; 1 in rust and c]
    #[arg(short, long, alias = "size", value_name = "PX")]
    pub scale: Option<u16>,
    /// The exact width of the image with its quiet zone: in pixels, or printed, as in 25mm, 2.5cm or 1in
    #[arg(long, conflicts_with = "scale", value_parser = values::width)]
    pub width: Option<Width>,
    /// The width of the quiet zone, the blank border [default: 4; 2 in Micro QR and rMQR]
    #[arg(short, long, visible_alias = "quiet-zone", value_name = "MODULES")]
    pub margin: Option<u8>,
    /// The colour of dark modules, as in CSS: navy, '#036', 'rgb(0 51 102)'
    #[arg(long, alias = "foreground", value_name = "COLOUR", value_parser = values::color)]
    pub dark: Option<Color>,
    /// The colour of light modules, or transparent
    #[arg(long, alias = "background", value_name = "COLOUR", value_parser = values::color)]
    pub light: Option<Color>,
    /// The shape of dark modules
    #[arg(long, value_name = "S", ignore_case = true, value_parser = one_of(values::SHAPES))]
    pub shape: Option<Shape>,
    /// The shape of the eyes (finder patterns); circle is a disc in a rounded square [default: as --shape]
    #[arg(long, value_name = "S", ignore_case = true, value_parser = one_of(values::EYE_SHAPES))]
    pub eye_shape: Option<EyeShape>,
    /// The colour of the eyes [default: as --dark]
    #[arg(long, alias = "eye-colour", value_name = "COLOUR", value_parser = values::color)]
    pub eye_color: Option<Color>,
    /// The print resolution, in pixels per inch
    #[arg(short, long)]
    pub dpi: Option<u16>,
    /// Swap dark and light in text, rust and c
    #[arg(long)]
    pub invert: bool,
    /// Whether the terminal format sets its own colours
    #[arg(long, value_name = "WHEN", ignore_case = true, default_value = "auto")]
    pub color: ColorChoice,
    /// How rust and c pack pixels into bytes [default: rows-msb-first]
    #[arg(long, ignore_case = true, value_parser = one_of(values::PACKINGS))]
    pub packing: Option<Packing>,
    /// Make the array in rust and c fill a screen, such as 128x64, with the code in its centre
    #[arg(long, value_name = "WxH", value_parser = values::screen)]
    pub screen: Option<[u32; 2]>,
    /// The name of the array in rust and c [default: QR_CODE]
    #[arg(long)]
    pub name: Option<String>,
}

#[derive(clap::Args)]
#[group(skip)]
#[command(group = ArgGroup::new("picture_options").multiple(true).requires("picture").conflicts_with("logo"))]
pub struct ArtArgs {
    /// Put this picture or SVG drawing in the centre; the level and version may rise unless you give them
    #[arg(long, value_name = "FILE", group = "source_picture")]
    pub logo: Option<PathBuf>,
    /// The logo's longer side, in percent of the symbol's width [default: 22 for a square, and the same area for other shapes]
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
    #[arg(long, group = "picture_options", ignore_case = true, value_parser = one_of(values::METHODS))]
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
    #[arg(ignore_case = true, value_parser = one_of(values::FITS))]
    pub fit: Option<Fit>,
    /// Use this square of the picture, in pixels [default: the centre]
    #[arg(long, value_name = "LEFT,TOP,SIDE", group = "picture_options", value_parser = values::crop)]
    pub crop: Option<[u32; 3]>,
    /// Rotate the code, but not the picture, by 90, 180 or 270 degrees
    #[arg(long, value_name = "DEGREES", requires = "source_picture")]
    pub rotate: Option<u16>,
    /// Which spare bits are chosen to match the picture; fragment adds #digits to a URL [default: padding]
    #[arg(long, value_name = "BITS", group = "picture_options")]
    #[arg(ignore_case = true, value_parser = one_of(values::STEERINGS))]
    pub steer: Option<Steering>,
    /// Match each module to the nearer of black and white, without dithering
    #[arg(long, group = "picture_options")]
    pub no_dither: bool,
    /// The width of a halftone's module in cells: 3, 5 or 7; the scale is rounded down to a multiple [default: 3]
    #[arg(long, value_name = "N", group = "picture_options")]
    pub cells: Option<u8>,
}

// The options of qrencode that need more than an alias. The help leaves them out.
#[derive(clap::Args)]
#[group(skip)]
pub struct QrencodeArgs {
    /// Converts the text to upper case.
    #[arg(short, long, hide = true, conflicts_with_all = ["wifi", "binary"])]
    pub ignorecase: bool,
    /// The same as `--charset kanji`.
    #[arg(short, long, hide = true, conflicts_with_all = ["charset", "binary"])]
    pub kanji: bool,
    /// These options are accepted and ignored, because `qr` always behaves as they ask.
    #[arg(short, long, hide = true, aliases = ["rle", "svg-path", "inline", "strict-version"])]
    #[arg(overrides_with = "casesensitive")]
    casesensitive: bool,
}
