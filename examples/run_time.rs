//! Encodes the first argument, and prints it as SVG.

use std::process::ExitCode;

use const_qr::render::Svg;
use const_qr::{Encoder, Level};

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_else(|| "https://example.com".into());
    match Encoder::new(Level::M).build(&text) {
        Ok(code) => print!("{}", Svg::new(&code)),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
