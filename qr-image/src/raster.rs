//! An image as pixels.

use qr_core::render::{Color, Packing};

use crate::canvas::Geometry;
use crate::contrast::mix;
use crate::shape::Bar;
use crate::{Canvas, Format, Shape};

/// Shades from light to dark along a smooth edge: as many as four bits hold.
const SMOOTH_SHADES: u8 = 16;

#[derive(Clone)]
pub(crate) struct Raster {
    pub width: usize,
    pub height: usize,
    pub pixels: Pixels,
}

/// Row by row from the top.
#[derive(Clone)]
pub(crate) enum Pixels {
    /// A palette of two colours is light, then dark.
    Indexed { palette: Vec<Color>, indices: Vec<u8> },
    #[cfg_attr(not(feature = "art"), expect(dead_code))]
    Direct(Vec<Color>),
}

impl Raster {
    pub fn of_bars(canvas: &Canvas, geometry: Geometry, bars: &[Bar], format: Format) -> Self {
        let Geometry { width, height, margin, scale } = geometry;
        let lacks_shades = format == Format::Pbm || format == Format::Gif && canvas.light.alpha < u8::MAX;
        let darkest = if canvas.shape == Shape::Square || lacks_shades { 1 } else { SMOOTH_SHADES - 1 };
        let palette = (0..=darkest).map(|shade| mix(canvas.dark, f32::from(shade) / f32::from(darkest), canvas.light));
        let mut indices = vec![0; width * height];
        for bar in bars {
            for y in 0..scale {
                let row =
                    &mut indices[(margin + bar.y * scale + y) * width + margin + bar.x * scale..][..bar.len * scale];
                row.fill(darkest);
                if bar.rounded != [false; 4] {
                    for (x, index) in row.iter_mut().enumerate() {
                        *index = (bar.coverage(x, y, scale) * f32::from(darkest)).round() as u8;
                    }
                }
            }
        }
        Self { width, height, pixels: Pixels::Indexed { palette: palette.collect(), indices } }
    }

    pub fn colors(&self) -> impl Iterator<Item = Color> {
        (0..self.width * self.height).map(|at| match &self.pixels {
            Pixels::Indexed { palette, indices } => palette[usize::from(indices[at])],
            Pixels::Direct(colors) => colors[at],
        })
    }

    /// Every colour that it may have, perhaps many times over.
    pub fn palette(&self) -> &[Color] {
        match &self.pixels {
            Pixels::Indexed { palette: colors, .. } | Pixels::Direct(colors) => colors,
        }
    }

    /// A bit a pixel, with dark as 1 unless inverted. `None` unless there are just two colours.
    pub fn packed(&self, packing: Packing, invert: bool) -> Option<Vec<u8>> {
        let indices = match &self.pixels {
            Pixels::Indexed { palette, indices } if palette.len() == 2 => indices,
            _ => return None,
        };
        let stride = self.width.div_ceil(8);
        let len = if packing == Packing::Pages { self.width * self.height.div_ceil(8) } else { stride * self.height };
        let mut bytes = vec![0; len];
        for (y, row) in indices.chunks(self.width).enumerate() {
            for (x, &index) in row.iter().enumerate() {
                let (at, bit) = match packing {
                    Packing::Pages => (y / 8 * self.width + x, y % 8),
                    Packing::RowsLsbFirst => (y * stride + x / 8, x % 8),
                    _ => (y * stride + x / 8, 7 - x % 8),
                };
                bytes[at] |= u8::from((index != 0) != invert) << bit;
            }
        }
        Some(bytes)
    }
}
