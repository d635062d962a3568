//! The options of arrays in Rust and C.

use const_qr::render::Packing;

use super::output::OutputArgs;
use crate::cli::checks::ignored_options;
use crate::cli::values::{Names, numbers, one_of};
use crate::diagnostic::{Diagnostic, Error};
use crate::format::{Ability, Format, Language};
use crate::render::source_code::{self, Options};

#[derive(clap::Args)]
#[group(skip)]
pub struct ArrayArgs {
    /// How pixels are packed into bytes [default: rows-msb-first]
    #[arg(long, ignore_case = true, value_parser = one_of(PACKINGS))]
    pub packing: Option<Packing>,
    /// Make the array fill a screen, such as 128x64, with the code in its centre
    #[arg(long, value_name = "WxH", value_parser = screen)]
    pub screen: Option<[u32; 2]>,
    /// The name of the array [default: QR_CODE]
    #[arg(long)]
    pub name: Option<String>,
    /// Keep a C array in an Arduino's flash memory (PROGMEM), where drawBitmap reads it
    #[arg(long)]
    pub progmem: bool,
}

impl ArrayArgs {
    pub fn options(&self, language: Language, output: &OutputArgs) -> Options {
        let OutputArgs { scale, margin, invert, .. } = *output;
        Options {
            language,
            scale,
            margin,
            packing: self.packing.unwrap_or_default(),
            screen: self.screen,
            invert,
            progmem: self.progmem,
        }
    }

    /// In a batch, a name with placeholders is checked later, when it is filled in for each row.
    pub fn name(&self, is_batch: bool) -> Result<String, Error> {
        let fixed_name = self.name.as_deref().filter(|name| !(is_batch && name.contains('{')));
        let name = fixed_name.unwrap_or(source_code::DEFAULT_NAME);
        source_code::identifier(name)
            .ok_or_else(|| Error::usage(format!("--name cannot be {name:?}: {}", source_code::NAME_RULE)))
    }

    pub fn diagnostics(&self, format: Format) -> Vec<Diagnostic> {
        let options = [
            ("--packing", self.packing.is_some(), Ability::Array),
            ("--screen", self.screen.is_some(), Ability::Array),
            ("--name", self.name.is_some(), Ability::Array),
            ("--progmem", self.progmem, Ability::ProgramMemory),
        ];
        ignored_options(format, options)
    }
}

const PACKINGS: Names<Packing> = &[
    (&["rows-msb-first"], Packing::RowsMsbFirst),
    (&["rows-lsb-first"], Packing::RowsLsbFirst),
    (&["pages"], Packing::Pages),
];

fn screen(text: &str) -> Result<[u32; 2], &'static str> {
    numbers(text, &['x', 'X']).ok_or("expected a width and a height, such as 128x64")
}
