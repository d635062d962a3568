//! `Layout`: the frame that all labels of a run share, and the drawing of each label in it.

use std::fmt;

use qr_core::{Qr, QrBuf, Version};

use super::design::Design;
use super::encode::Label;
use super::encode::document::Document;
use super::error::Error;
use super::frame::{Footprint, Frame, too_few_dots};
use super::planner::Planner;
use super::scene::{Figure, Scene};
use super::survey::Survey;
use super::text::block::Block;
use super::text::shape::{Line, shape_captions};
use super::unit::Unit;
use crate::draw::shapes;
use crate::draw::vector::Shapes;
use crate::format::Format;
use crate::geometry::{Geometry, Length, Scaling, check_pixel_limits};
use crate::warning::{MIN_MODULE_MM, Warning};

/// The resolution of a label that is made of pixels, if the canvas has none.
const DEFAULT_DPI: u16 = 300;

/// The sizes and positions that all labels of a run share. Any number of threads may draw with one layout.
///
/// ```
/// use const_qr::image::Format;
/// use const_qr::image::label::{Design, Size};
/// use const_qr::{Encoder, Level, Version};
///
/// let rows = [["SN-0001", "Drill"], ["SN-0002", "Circular saw"]];
/// let layout = Design::new().label(Size::mm(62.0, 29.0)).layout(Format::Pdf, Version::Standard(1), &rows)?;
/// let mut roll = layout.document()?;
/// for captions in &rows {
///     let code = Encoder::new(Level::M).version(1).build(captions[0])?;
///     let label = layout.draw(&code, captions)?;
///     assert_eq!(label.warnings(), []);
///     roll.add(&label)?;
/// }
/// assert!(roll.finish()?.starts_with(b"%PDF"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Layout {
    pub(super) design: Design,
    pub(super) format: Format,
    survey: Survey,
    row_count: usize,
    /// The frame of every label, or `None` if each image takes its size from its code.
    pub(super) frame: Option<Frame>,
}

/// One label's frame, and the place of its symbol.
pub(super) struct Placement {
    frame: Frame,
    block: Block,
    /// The position of the first module, and the side of a module.
    corner: [f32; 2],
    module: f32,
}

impl Design {
    /// Lays out a run of labels, given the largest version among their codes and the captions of each.
    ///
    /// A code of another version is scaled to the same box, quiet zone included. For symbols of exactly one size,
    /// encode them all with that version. A row whose captions cannot be drawn does not fail here, but in
    /// [`Layout::check`] and [`Layout::draw`].
    ///
    /// # Errors
    ///
    /// If an option is out of range or does not suit `format`, or the label is too small for the code.
    pub fn layout<Caption: AsRef<str>>(
        &self,
        format: Format,
        version: Version,
        rows: &[impl AsRef<[Caption]>],
    ) -> Result<Layout, Error> {
        self.validate(format)?;
        let survey = Survey::new(&self.font, rows);
        let mut layout = Layout { design: self.clone(), format, survey, row_count: rows.len(), frame: None };
        if let Some(size) = self.size {
            let dpi = self.canvas.sizing.dpi.or((!format.is_vector()).then_some(DEFAULT_DPI));
            let unit = if dpi.is_some() { Unit::Dot(dpi) } else { Unit::Point };
            layout.frame = Some(layout.planner(version, unit).label(size)?);
        }
        Ok(layout)
    }
}

impl Layout {
    /// Checks that a code of `version` and these captions can be drawn, without drawing them.
    ///
    /// # Errors
    ///
    /// If the font lacks a character, the captions do not fit, or the size is out of range.
    pub fn check(&self, version: Version, captions: &[impl AsRef<str>]) -> Result<(), Error> {
        self.place(version, Scaling::PLAIN, captions).map(drop)
    }

    /// Draws one label. Each caption starts a line, and so does a line break inside one.
    ///
    /// # Errors
    ///
    /// As for [`check`](Self::check).
    pub fn draw(&self, code: &Qr, captions: &[impl AsRef<str>]) -> Result<Label<'_>, Error> {
        let (canvas, version) = (&self.design.canvas, drawable_version(code)?);
        let placement = self.place(version, Scaling::PLAIN, captions)?;
        let figure = if self.format.is_vector() {
            placement.shapes(version, Shapes { layers: shapes::layers(code, &canvas.style, &[])?, logo: None })
        } else {
            let geometry = self.geometry(&placement, version)?;
            let image = canvas.raster(code, geometry, self.format.can_antialias(canvas.style.light))?;
            let corner = placement.corner.map(|start| start as usize - geometry.margin);
            Figure::Pixels { corner, frames: vec![image], timing: None }
        };
        let warnings = if self.frame.is_some() {
            canvas.warning().into_iter().collect()
        } else {
            canvas.warnings(version, self.format)
        };
        Ok(self.label(code.try_into()?, placement, figure, warnings))
    }

    /// Starts a PDF to add labels to.
    ///
    /// # Errors
    ///
    /// If the layout is not for PDF, or its rows and their copies are over a million labels.
    pub fn document(&self) -> Result<Document<'_>, Error> {
        if self.format != Format::Pdf {
            return Err(Error::Invalid("only a PDF holds many labels; make the layout for PDF".into()));
        }
        self.design.check_count(self.row_count)?;
        Ok(Document::new(&self.design))
    }

    pub(super) fn place(
        &self,
        version: Version,
        scaling: Scaling,
        captions: &[impl AsRef<str>],
    ) -> Result<Placement, Error> {
        let (mut frame, module) = match self.frame {
            Some(frame) => (frame, self.footprint(version).module_in(frame.code_size, frame.unit)),
            None => self.image_frame(version, scaling)?,
        };
        if module <= 0.0 {
            return Err(too_few_dots(frame.unit));
        }
        let lines = shape_captions(&self.design.font, captions)?;
        let block = frame.set(&self.design.font, &lines).map_err(|error| match error {
            Error::NoRoom { caption, .. } => Error::NoRoom {
                caption: self.survey.most_unusual(&lines).unwrap_or(caption),
                fits_alone: self.fits_alone(version, frame.unit, captions, &lines),
            },
            _ => error,
        })?;
        if self.frame.is_none() {
            frame.grow(&block);
        }
        if !self.format.is_vector() {
            check_pixel_limits(frame.size[0] as u64, frame.size[1] as u64)?;
        }
        let modules = [version.width(), version.height()];
        let margin = |axis: usize| frame.unit.floor((frame.code_size[axis] - modules[axis] as f32 * module) / 2.0);
        Ok(Placement { frame, block, corner: [0, 1].map(|axis| frame.code_corner[axis] + margin(axis)), module })
    }

    /// Whether captions that do not fit this run's frame would fit a frame of their own. `lines` are their glyphs.
    fn fits_alone(&self, version: Version, unit: Unit, captions: &[impl AsRef<str>], lines: &[Line]) -> bool {
        let (font, survey) = (&self.design.font, Survey::new(&self.design.font, &[captions]));
        let planner = Planner { survey: &survey, ..self.planner(version, unit) };
        self.design.size.is_some_and(|size| planner.label(size).and_then(|frame| frame.set(font, lines)).is_ok())
    }

    pub(super) fn label(
        &self,
        code: QrBuf,
        placement: Placement,
        figure: Figure,
        mut warnings: Vec<Warning>,
    ) -> Label<'_> {
        let Placement { frame: Frame { unit, size, .. }, block, module, .. } = placement;
        if self.frame.is_some() && unit.to_mm(module) < MIN_MODULE_MM && !warnings.contains(&Warning::TinyModules) {
            warnings.push(Warning::TinyModules);
        }
        Label {
            design: &self.design,
            format: self.format,
            code,
            scene: Scene { unit, size, lines: block.lines, code: figure },
            warnings,
        }
    }

    /// The frame around the image that the canvas would draw with no captions, and the side of its modules.
    fn image_frame(&self, version: Version, scaling: Scaling) -> Result<(Frame, f32), Error> {
        let sizing = self.design.canvas.sizing;
        let in_dots =
            |Geometry { width, height, scale, dpi, .. }| (Unit::Dot(dpi), [width as f32, height as f32], scale as f32);
        let scaled = |unit, width: f32| {
            let [columns, rows] = self.footprint(version).size;
            (unit, [width, width * rows / columns], width / columns)
        };
        let (unit, size, module) = if self.format.is_vector() {
            match (sizing.vector_width(version, scaling, self.format)?, sizing.dot_grid(version, scaling, self.format))
            {
                (_, Some(grid)) => in_dots(grid),
                (Length::Pixels(pixels), None) => scaled(Unit::CssPixel, pixels as f32),
                (Length::Millimetres(width), None) => scaled(Unit::Point, Unit::Point.of_mm(width)),
            }
        } else {
            in_dots(sizing.geometry(version, scaling)?)
        };
        Ok((self.planner(version, unit).image(size, module), module))
    }

    /// The pixels of a plain code with its quiet zone.
    fn geometry(&self, placement: &Placement, version: Version) -> Result<Geometry, Error> {
        let sizing = self.design.canvas.sizing;
        let Some(Frame { unit: Unit::Dot(dpi), .. }) = self.frame else {
            return Ok(sizing.geometry(version, Scaling::PLAIN)?);
        };
        let scale = placement.module as usize;
        let [width, height] = self.footprint(version).size.map(|modules| modules as usize * scale);
        Ok(Geometry { width, height, margin: usize::from(sizing.quiet_zone(version)) * scale, scale, dpi })
    }

    fn footprint(&self, version: Version) -> Footprint {
        Footprint::new(version, self.design.canvas.sizing.quiet_zone(version))
    }

    fn planner(&self, version: Version, unit: Unit) -> Planner<'_> {
        Planner { font: &self.design.font, survey: &self.survey, unit, code: self.footprint(version) }
    }
}

impl Placement {
    pub fn shapes(&self, version: Version, shapes: Shapes) -> Figure {
        Figure::Shapes { corner: self.corner, module: self.module, version, shapes }
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Layout").field("design", &self.design).field("format", &self.format).finish_non_exhaustive()
    }
}

pub(super) fn drawable_version(code: &Qr) -> Result<Version, Error> {
    if code.width() == 0 {
        return Err(Error::Invalid("the `QrBuf` holds no code yet; encode into it first".into()));
    }
    Ok(code.version())
}
