//! The options of captions, labels and sheets.

use std::path::PathBuf;

use clap::ArgGroup;
use const_qr::image::Format::Pdf;
use const_qr::image::label::{Design, Sheet, Size};

use crate::builder::WithOption;
use crate::cli::checks::{enforce, ignored_options};
use crate::diagnostic::{Diagnostic, Error};
use crate::format::{Ability, Format};
use crate::render::Renderer;
use crate::render::label::Options;

#[derive(clap::Args)]
#[group(skip)]
#[command(group = ArgGroup::new("stock").conflicts_with_all(["scale", "width", "split"]))]
pub struct LabelArgs {
    /// Print this line with the code; repeat it for more lines. With --matter, {manual_code} is the pairing code
    #[arg(long = "caption", value_name = "TEXT", allow_hyphen_values = true)]
    pub captions: Vec<String>,
    /// A TrueType or OpenType font for the captions [default: DejaVu Sans, which is built in]
    #[arg(long, value_name = "FILE", requires = "captions")]
    pub font: Option<PathBuf>,
    /// Fill a label of this size, as in 62x29mm or 2x1in. A batch to one PDF has a page for each label
    #[arg(long, value_name = "WxH", group = "stock")]
    pub label: Option<Size>,
    #[arg(long, value_name = "NAME", group = "stock", help = sheet_help())]
    pub sheet: Option<Sheet>,
    /// Leave the first N labels empty, on a sheet that is partly used
    #[arg(long, value_name = "N", requires = "sheet", conflicts_with = "label")]
    pub skip: Option<u32>,
    /// Print each label N times
    #[arg(long, value_name = "N", requires = "stock")]
    pub copies: Option<u32>,
    /// Draw the edges of the labels, for a trial on plain paper
    #[arg(long, requires = "stock")]
    pub outline: bool,
}

impl LabelArgs {
    pub fn has_size(&self) -> bool {
        self.label.is_some() || self.sheet.is_some()
    }

    /// Returns `None` if the run makes bare codes.
    pub fn options(&self, renderer: &Renderer, has_dpi: bool) -> Result<Option<Options>, Error> {
        let is_pdf = matches!(renderer, Renderer::Image(image) if image.format == Pdf);
        enforce([
            (self.sheet.is_some() && !is_pdf, "--sheet makes a PDF; name it with -o, as in -o labels.pdf"),
            (self.copies.is_some() && !is_pdf, "--copies needs a PDF; name one with -o, as in -o labels.pdf"),
            (self.outline && !is_pdf, "--outline needs a PDF; name one with -o, as in -o labels.pdf"),
        ])?;
        let Renderer::Image(image) = renderer else { return Ok(None) };
        Ok((self.has_size() || !self.captions.is_empty()).then(|| Options {
            design: Design::new()
                .canvas(image.canvas)
                .with(self.label, Design::label)
                .with(self.sheet, Design::sheet)
                .with(self.skip, Design::skip)
                .with(self.copies, Design::copies)
                .outline(self.outline),
            format: image.format,
            font: self.font.clone(),
            has_size: self.has_size(),
            has_scale: image.has_scale,
            has_dots: has_dpi || !image.format.is_vector(),
            is_sheet: self.sheet.is_some(),
            copies: self.copies,
        }))
    }

    pub fn diagnostics(&self, format: Format) -> Vec<Diagnostic> {
        let options = [
            ("--caption", !self.captions.is_empty(), Ability::Canvas),
            ("--label", self.label.is_some(), Ability::Canvas),
        ];
        ignored_options(format, options)
    }
}

fn sheet_help() -> String {
    format!(
        "Fill sheets of labels in one PDF: {}, or a grid such as \
         'page=a4, label=63.5x38.1mm, grid=3x7, corner=7.2x15.15mm, pitch=66.04x38.1mm'",
        Sheet::names().collect::<Vec<_>>().join(", ")
    )
}
