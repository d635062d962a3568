//! Labels whose code has a logo or a picture.

use qr_core::{Data, Encoder};

use super::encode::Label;
use super::error::Error;
use super::frame::Frame;
use super::layout::Layout;
use super::scene::Figure;
use super::unit::Unit;
use crate::art::prepared::PreparedArt;
use crate::geometry::{Length, Size, SizeOptions};

impl Layout {
    /// Draws one label whose code is art. Give the art the same canvas as the design.
    ///
    /// ```no_run
    /// use const_qr::image::Format;
    /// use const_qr::image::art::{Art, Method, Picture};
    /// use const_qr::image::label::Design;
    /// use const_qr::{Encoder, Level, Version};
    ///
    /// let logo = Picture::open("logo.png")?;
    /// let art = Art::new(Method::Logo, &logo).prepare()?;
    /// let design = Design::new().sheet("5163".parse()?).copies(10);
    /// let layout = design.layout(Format::Pdf, Version::Standard(3), &[["Menu"]])?;
    /// let pdf = layout.draw_art(&art, Encoder::new(Level::M), "https://example.com/menu", &["Menu"])?.encode()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`check`](Self::check) and [`Art::render`](crate::art::Art::render).
    pub fn draw_art<'d>(
        &self,
        art: &PreparedArt<'_>,
        encoder: Encoder,
        data: impl Into<Data<'d>>,
        captions: &[impl AsRef<str>],
    ) -> Result<Label<'_>, Error> {
        let sizing = self.design.canvas.sizing;
        let sizing = match self.frame {
            None => sizing,
            Some(Frame { unit: Unit::Dot(dpi), code_size: [width, height], .. }) if !self.format.is_vector() => {
                SizeOptions { size: Some(Size::Width(Length::Pixels(width.min(height) as u32))), dpi, ..sizing }
            }
            // Shapes are scaled to the label afterwards.
            Some(_) => SizeOptions { size: None, dpi: None, ..sizing },
        };
        let parts = art.render_parts(encoder, data.into(), self.format, sizing)?;
        let placement = self.place(parts.code.version(), parts.scaling, captions)?;
        let figure = match parts.shapes {
            Some(shapes) => placement.shapes(parts.code.version(), shapes),
            None => {
                let corner = self.frame.map_or([0; 2], |frame| frame.code_corner.map(|start| start as usize));
                Figure::Pixels { corner, frames: parts.frames, timing: parts.timing }
            }
        };
        Ok(self.label(parts.code, placement, figure, parts.warnings))
    }
}
