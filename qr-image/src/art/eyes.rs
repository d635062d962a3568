//! Eyes of their own shape or colour, in art that is not made of plain modules.

use qr_core::Qr;

use crate::canvas::Canvas;
use crate::error::Error;
use crate::eye::eyes;
use crate::figure::Figure;
use crate::format::Format;
use crate::geometry::Geometry;
use crate::raster::{Raster, Samples};

impl Canvas {
    /// Paints the eyes over `raster`, if they have a shape or colour of their own. An indexed raster
    /// must start its palette with light and dark.
    pub(super) fn paint_eyes(&self, raster: &mut Raster, code: &Qr, geometry: Geometry) -> Result<(), Error> {
        if !self.style.has_eyes() {
            return Ok(());
        }
        let is_indexed = matches!(raster.samples, Samples::Indexed { .. });
        let plain = self.raster(code, geometry, if is_indexed { Format::Pbm } else { Format::Png })?;
        let Geometry { width, margin, scale, .. } = geometry;
        let span = |from: usize, side: usize| margin + from * scale..margin + (from + side) * scale;
        let places = eyes(code.version()).into_iter().flat_map(|Figure { x, y, width: side, .. }| {
            span(y, side).flat_map(move |row| span(x, side).map(move |x| row * width + x))
        });
        match (&mut raster.samples, &plain.samples) {
            (Samples::Indexed { palette, indices }, Samples::Indexed { palette: inks, indices: painted }) => {
                palette.extend(&inks[2..]);
                places.for_each(|at| indices[at] = painted[at]);
            }
            (Samples::Direct(colors), _) => places.for_each(|at| colors[at] = plain.color(at)),
            _ => unreachable!("figures are painted from a palette"),
        }
        Ok(())
    }
}
