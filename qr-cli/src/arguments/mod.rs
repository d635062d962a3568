//! The options of the command, a file for each heading. Their doc comments are its `--help`.

pub mod input;
mod logo;
pub mod look;
mod picture;
pub mod qrencode;
mod symbol;

use std::path::PathBuf;

use clap::Parser;
use clap_complete::Shell;

use self::input::Input;
use self::logo::Logo;
use self::look::Look;
use self::picture::Picture;
use self::qrencode::{Qrencode, Type, format_or_type};
use self::symbol::Symbol;

const EXAMPLES: &str = "\
Examples:
  qr https://example.com                        draw it here
  qr https://example.com -o code.png            save it; also .svg .pdf .jpg .gif .pbm
  qr --wifi Office --password 'correct horse'   join a network
  qr -r notes.txt --split -v 20 -o notes.png    write notes-01.png, notes-02.png ...
  qr SN-0042 -t c --packing pages               an array for an SSD1306 display
  qr https://example.com --logo logo.png -o code.png
  qr https://example.com --picture cat.jpg -o code.png
  qr --batch urls.txt -o 'out/{#}.png'
  qr --batch devices.csv 'https://example.com/d/{serial}' -o 'out/{serial}.svg'
  qr -- -5°C                                    a text that starts with a hyphen

A wrong call exits 2, and any other failure 1.";

/// Makes QR codes: in the terminal, as image files, as firmware arrays, and from pictures.
#[derive(Parser)]
#[command(name = "qr", version, after_help = EXAMPLES)]
pub struct Arguments {
    /// Write to FILE, in the format of its extension, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The format, whatever the extension
    #[arg(short = 't', long, alias = "type", value_name = "F", ignore_case = true, value_parser = format_or_type())]
    pub format: Option<Type>,
    /// A code for each line of FILE, or with TEXT for each row of a table; TEXT and -o are then templates, with {column} and {#}
    #[arg(long, value_name = "FILE", conflicts_with_all = ["read", "binary", "explain"])]
    pub batch: Option<PathBuf>,
    /// Show the segments, bits, codewords and mask penalties
    #[arg(long, alias = "verbose", conflicts_with = "source_picture")]
    pub explain: bool,
    /// Show no warnings and no progress
    #[arg(short, long)]
    pub quiet: bool,
    /// Fail on any warning, and write nothing
    #[arg(long)]
    pub strict: bool,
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
    pub logo: Logo,
    #[command(flatten, next_help_heading = "Art")]
    pub picture: Picture,
    #[command(flatten)]
    pub qrencode: Qrencode,
}

impl Arguments {
    pub fn asks_for_art(&self) -> bool {
        self.logo.logo.is_some() || self.picture.picture.is_some()
    }
}
