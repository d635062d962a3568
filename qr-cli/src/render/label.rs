//! `--caption`, `--label` and `--sheet`: lays out a run once, to draw any number of labels alike.

use std::path::PathBuf;

use const_qr::image::label::{self, Design, Font, Label, Layout};
use const_qr::image::{Format, Warning};
use const_qr::{Data, Encoder, Version};

use super::image;
use crate::diagnostic::{Diagnostic, Error, Name};

pub struct Options {
    /// All of the design but its font.
    pub design: Design,
    pub font: Option<PathBuf>,
    pub format: Format,
    /// Whether `--label` or `--sheet` gives the size. Otherwise the captions are added below an ordinary image.
    pub has_size: bool,
    pub has_scale: bool,
    /// Whether the modules are rounded to whole dots.
    pub has_dots: bool,
    pub is_sheet: bool,
    pub copies: Option<u32>,
}

/// The labels of a run, ready to be drawn.
pub struct Prepared<'a> {
    pub options: &'a Options,
    pub layout: Layout,
    /// The version of the largest code.
    version: Version,
    /// The line of the largest code in a batch, if the other rows have smaller ones.
    pub largest_line: Option<u64>,
}

impl Options {
    /// Whether a whole batch can go into one file.
    pub fn can_share_a_file(&self) -> bool {
        self.has_size && self.format == Format::Pdf
    }

    pub fn prepare(&self, font: Font, version: Version, captions: &[Vec<String>]) -> Result<Prepared<'_>, Error> {
        let layout = self.design.clone().font(font).layout(self.format, version, captions)?;
        Ok(Prepared { options: self, layout, version, largest_line: None })
    }
}

impl Prepared<'_> {
    /// Gives a code on a label the version of the largest, so that all have one size.
    pub fn encoder_for(&self, data: Data<'_>, encoder: Encoder) -> Encoder {
        match self.version {
            _ if !self.options.has_size => encoder,
            Version::Standard(number) => encoder.min_version(number),
            // In rMQR a larger symbol may hold less, and such a code keeps its own.
            version => {
                Some(encoder.symbol_version(version)).filter(|it| it.measure_data(data).is_ok()).unwrap_or(encoder)
            }
        }
    }

    pub fn warnings(&self, label: &Label<'_>) -> impl Iterator<Item = Diagnostic> {
        label.warnings().iter().map(|&warning| match warning {
            Warning::TinyModules | Warning::MostlyMargin if self.options.has_size => {
                let name = if warning == Warning::TinyModules { Name::TinyModules } else { Name::MostlyMargin };
                let ways = if self.options.has_dots { ", less data or a higher --dpi" } else { " or less data" };
                let line =
                    self.largest_line.map(|line| format!(" (the data of line {line} sets the size of every code)"));
                Diagnostic::new(
                    name,
                    format!("{}; use a larger label{ways}{}", warning.problem(), line.unwrap_or_default()),
                )
            }
            _ => image::diagnostic(warning, self.options.has_scale),
        })
    }
}

impl From<label::Error> for Error {
    fn from(error: label::Error) -> Self {
        match error {
            label::Error::Image(error) => error.into(),
            label::Error::Invalid(_) => Self::usage(error),
            label::Error::MissingGlyph { .. } => Self::new(format!("{error}, as in --font FILE.ttf")),
            _ => Self::new(error),
        }
    }
}
