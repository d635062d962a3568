//! An image as pixels.

use qr_core::render::{Color, Packing};

#[derive(Clone)]
pub(crate) struct Raster {
    pub width: usize,
    pub height: usize,
    /// Pixels to the inch in print.
    pub dpi: Option<u16>,
    pub samples: Samples,
}

/// Row by row from the top.
#[derive(Clone)]
pub(crate) enum Samples {
    /// A palette of two colours is light, then dark.
    Indexed { palette: Vec<Color>, indices: Vec<u8> },
    #[cfg_attr(not(feature = "art"), expect(dead_code))]
    Direct(Vec<Color>),
}

impl Raster {
    pub fn color(&self, at: usize) -> Color {
        match &self.samples {
            Samples::Indexed { palette, indices } => palette[usize::from(indices[at])],
            Samples::Direct(colors) => colors[at],
        }
    }

    pub fn colors(&self) -> impl Iterator<Item = Color> {
        (0..self.width * self.height).map(|at| self.color(at))
    }

    /// Every colour that it may have, perhaps many times over.
    pub fn palette(&self) -> &[Color] {
        match &self.samples {
            Samples::Indexed { palette: colors, .. } | Samples::Direct(colors) => colors,
        }
    }

    pub fn is_opaque(&self) -> bool {
        self.palette().iter().all(|color| color.alpha == u8::MAX)
    }

    pub fn is_grey(&self) -> bool {
        self.palette().iter().all(|color| color.r == color.g && color.g == color.b)
    }

    /// A bit a pixel, with dark as 1 unless inverted. `None` unless there are just two colours.
    pub fn packed(&self, packing: Packing, invert: bool) -> Option<Vec<u8>> {
        let indices = match &self.samples {
            Samples::Indexed { palette, indices } if palette.len() == 2 => indices,
            _ => return None,
        };
        let bit = |index: &u8| index ^ u8::from(invert);
        let rows =
            || indices.chunks(self.width).flat_map(|row| row.chunks(8).map(|eight| pack(eight.iter().map(bit), 1)));
        Some(match packing {
            Packing::Pages => indices
                .chunks(8 * self.width)
                .flat_map(|page| (0..self.width).map(|x| pack(page[x..].iter().step_by(self.width).map(bit), 1)))
                .map(u8::reverse_bits)
                .collect(),
            Packing::RowsLsbFirst => rows().map(u8::reverse_bits).collect(),
            _ => rows().collect(),
        })
    }
}

/// As many values of `depth` bits as a byte holds, or fewer, from its top bit down.
pub(crate) fn pack(values: impl ExactSizeIterator<Item = u8>, depth: usize) -> u8 {
    let unused = 8 - depth * values.len();
    (values.fold(0, |byte, value| byte << depth | u32::from(value)) << unused) as u8
}
