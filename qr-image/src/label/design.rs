//! `Design`: the options of a run of labels.

use super::error::Error;
use super::sheet::Sheet;
use super::size::Size;
use super::text::font::Font;
use crate::canvas::Canvas;
use crate::format::Format;

/// The most labels in one PDF, counting copies. Such a file has about 600 MB.
pub(super) const MAX_LABELS: u64 = 1_000_000;

/// The options of a run of labels: their size, font and colours, and how they fill a PDF.
///
/// With no [`label`](Self::label) or [`sheet`](Self::sheet), the code has the size of the [`canvas`](Self::canvas), and
/// the image grows downwards to hold the captions. On a label, the code is as large as the label allows.
///
/// ```
/// use const_qr::image::label::{Design, Size};
/// use const_qr::image::{Canvas, Format};
///
/// let code = const_qr::encode("SN-0042", const_qr::Level::M)?;
/// let design = Design::new().label(Size::mm(50.8, 25.4)).canvas(Canvas::new().dpi(203));
/// let pbm = design.encode(&code, &["SN-0042"], Format::Pbm)?;
/// assert!(pbm.starts_with(b"P4\n406 203\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Design {
    pub(super) size: Option<Size>,
    pub(super) sheet: Option<Sheet>,
    pub(super) canvas: Canvas,
    pub(super) font: Font,
    pub(super) skip: u32,
    pub(super) copies: u32,
    pub(super) outline: bool,
}

impl Design {
    /// A design for captions below a plain code, in the built-in font.
    pub fn new() -> Self {
        let (canvas, font) = (Canvas::new(), Font::default());
        Self { size: None, sheet: None, canvas, font, skip: 0, copies: 1, outline: false }
    }

    /// Makes each label an image or a page of this size, for a roll printer. This replaces any sheet.
    pub fn label(self, size: Size) -> Self {
        Self { size: Some(size), sheet: None, ..self }
    }

    /// Puts the labels on sheets, which must be a PDF. This replaces any size of label.
    pub fn sheet(self, sheet: Sheet) -> Self {
        Self { size: Some(sheet.label), sheet: Some(sheet), ..self }
    }

    /// Sets the colours, shapes, quiet zone and DPI. The captions take the dark colour.
    ///
    /// On a label, the canvas's scale or width is not used. With a DPI, every module lies on whole dots. A label that
    /// is made of pixels has 300 DPI by default.
    pub fn canvas(self, canvas: Canvas) -> Self {
        Self { canvas, ..self }
    }

    /// Sets the font of the captions.
    pub fn font(self, font: Font) -> Self {
        Self { font, ..self }
    }

    /// Leaves the first labels of the first sheet empty, for a sheet that is partly used.
    pub fn skip(self, labels: u32) -> Self {
        Self { skip: labels, ..self }
    }

    /// Repeats each label of a PDF. A PDF holds at most a million labels.
    pub fn copies(self, copies: u32) -> Self {
        Self { copies, ..self }
    }

    /// Draws the edges of the labels in a PDF, for a trial on plain paper.
    pub fn outline(self, outline: bool) -> Self {
        Self { outline, ..self }
    }

    pub(super) fn validate(&self, format: Format) -> Result<(), Error> {
        self.size.map(Size::validated).transpose()?;
        let per_sheet = self.sheet.map_or(1, |sheet| sheet.count());
        let needs_pdf = self.sheet.is_some() || self.copies > 1 || self.outline;
        Err(Error::Invalid(if self.canvas.sizing.dpi == Some(0) {
            "the DPI must be at least 1".into()
        } else if needs_pdf && format != Format::Pdf {
            "only a PDF can have sheets, copies or outlines; use PDF".into()
        } else if !(1..=MAX_LABELS).contains(&self.copies.into()) {
            format!("the number of copies must be from 1 to {MAX_LABELS}")
        } else if self.skip > 0 && self.sheet.is_none() {
            "only a sheet has labels to skip; give a sheet".into()
        } else if self.skip as usize >= per_sheet {
            format!("cannot skip {} labels, since the sheet has {per_sheet}; skip fewer", self.skip)
        } else {
            return Ok(());
        }))
    }

    /// Checks that one PDF can hold this many different labels, with their copies.
    pub(super) fn check_count(&self, labels: usize) -> Result<(), Error> {
        if labels as u64 * u64::from(self.copies) <= MAX_LABELS {
            return Ok(());
        }
        Err(Error::Invalid(format!("a PDF holds at most {MAX_LABELS} labels; use fewer rows or copies")))
    }
}

impl Default for Design {
    fn default() -> Self {
        Self::new()
    }
}
