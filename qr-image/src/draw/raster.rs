//! A raster image, and the drawing of shapes into one.

use qr_core::__private::{blend, pack, packed_len};
use qr_core::render::{Color, Packing};

use super::shapes::Layer;
use crate::geometry::Geometry;

/// The number of shades of a colour along an antialiased edge. Together with the background they make 16 palette
/// entries, so an index fits in four bits.
pub(crate) const ANTIALIAS_SHADES: u8 = 15;

#[derive(Clone)]
pub(crate) struct Raster {
    pub width: usize,
    pub height: usize,
    pub dpi: Option<u16>,
    pub pixels: Pixels,
}

/// The pixels of an image, row by row from the top.
#[derive(Clone)]
pub(crate) enum Pixels {
    /// If the palette has two colours, the light one is first.
    Indexed { palette: Vec<Color>, indices: Vec<u8> },
    #[cfg_attr(not(feature = "art"), expect(dead_code, reason = "only art is in true colour"))]
    TrueColor(Vec<Color>),
}

impl Raster {
    pub fn new(geometry: Geometry, pixels: Pixels) -> Self {
        Self { width: geometry.width, height: geometry.height, dpi: geometry.dpi, pixels }
    }

    /// Draws `layers`. The palette of the result is the background, followed by the shades of each layer.
    pub fn draw(background: Color, layers: &[Layer], geometry: Geometry, antialias: bool) -> Self {
        let Geometry { width, height, margin, scale, .. } = geometry;
        let shades = if antialias && layers.iter().any(Layer::has_curves) { ANTIALIAS_SHADES } else { 1 };
        let (mut palette, mut indices) = (vec![background], vec![0; width * height]);
        for layer in layers {
            let earlier_shades = palette.len() as u8 - 1;
            let shade_color = |shade: u8| blend(layer.color, background, f32::from(shade) / f32::from(shades));
            palette.extend((1..=shades).map(shade_color));
            for rect in &layer.rects {
                let outset = rect.outset_pixels(scale);
                let (left, top) = (margin + rect.x * scale - outset, margin + rect.y * scale - outset);
                for y in 0..rect.height * scale + 2 * outset {
                    let row = &mut indices[(top + y) * width + left..][..rect.width * scale + 2 * outset];
                    if rect.radii == [0; 4] {
                        row.fill(if rect.is_hole { 0 } else { earlier_shades + shades });
                        continue;
                    }
                    for (x, index) in row.iter_mut().enumerate() {
                        let covered = (rect.coverage(x, y, scale) * f32::from(shades)).round() as u8;
                        let shade = if rect.is_hole { shades - covered } else { covered };
                        // Pixels outside a rounded corner keep what was drawn before, such as the ring around a hole.
                        if covered > 0 {
                            *index = if shade == 0 { 0 } else { earlier_shades + shade };
                        }
                    }
                }
            }
        }
        Self::new(geometry, Pixels::Indexed { palette, indices })
    }

    /// The colour of the pixel with this index, counted row by row.
    pub fn color(&self, index: usize) -> Color {
        match &self.pixels {
            Pixels::Indexed { palette, indices } => palette[usize::from(indices[index])],
            Pixels::TrueColor(colors) => colors[index],
        }
    }

    pub fn colors(&self) -> impl Iterator<Item = Color> {
        (0..self.width * self.height).map(|index| self.color(index))
    }

    /// Every colour that the image may contain. For a true-colour image, that is all of its pixels.
    pub fn palette(&self) -> &[Color] {
        match &self.pixels {
            Pixels::Indexed { palette: colors, .. } | Pixels::TrueColor(colors) => colors,
        }
    }

    pub fn is_opaque(&self) -> bool {
        self.palette().iter().all(|color| color.alpha == u8::MAX)
    }

    pub fn is_grey(&self) -> bool {
        self.palette().iter().all(|color| color.r == color.g && color.g == color.b)
    }

    /// The image at one bit a pixel, with dark as 1 unless inverted. Returns `None` unless it has exactly two colours.
    pub fn packed(&self, packing: Packing, invert: bool) -> Option<Vec<u8>> {
        let Pixels::Indexed { palette, indices } = &self.pixels else { return None };
        (palette.len() == 2).then(|| {
            let mut bytes = vec![0; packed_len(packing, self.width, self.height)];
            pack(packing, self.width, indices, |&index| (index == 1) != invert, &mut bytes);
            bytes
        })
    }
}
