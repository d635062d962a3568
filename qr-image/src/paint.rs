//! From figures to pixels.

use qr_core::render::Color;

use crate::format::Format;
use crate::geometry::Geometry;
use crate::raster::{Raster, Samples};
use crate::sheet::Layer;

/// Shades of a colour along a smooth edge: with the ground, as many as four bits hold.
const SMOOTH_SHADES: u8 = 15;

/// The palette is the ground, and then the shades of each layer.
pub(crate) fn layers(ground: Color, layers: &[Layer], geometry: Geometry, format: Format) -> Raster {
    let Geometry { width, height, margin, scale, .. } = geometry;
    let lacks_shades = format == Format::Pbm || format == Format::Gif && ground.alpha < u8::MAX;
    let shades = if layers.iter().any(Layer::has_curves) && !lacks_shades { SMOOTH_SHADES } else { 1 };
    let (mut palette, mut indices) = (vec![ground], vec![0; width * height]);
    for layer in layers {
        let before = palette.len() as u8 - 1;
        palette.extend((1..=shades).map(|shade| layer.color.over(ground, f32::from(shade) / f32::from(shades))));
        for figure in &layer.figures {
            let overhang = figure.overhang(scale);
            let (left, top) = (margin + figure.x * scale - overhang, margin + figure.y * scale - overhang);
            for y in 0..figure.height * scale + 2 * overhang {
                let row = &mut indices[(top + y) * width + left..][..figure.width * scale + 2 * overhang];
                if figure.radii == [0; 4] {
                    row.fill(if figure.is_hole { 0 } else { before + shades });
                    continue;
                }
                for (x, index) in row.iter_mut().enumerate() {
                    let covered = (figure.coverage(x, y, scale) * f32::from(shades)).round() as u8;
                    let shade = if figure.is_hole { shades - covered } else { covered };
                    // Past its corners a figure leaves what is there, such as the ring around a hole.
                    if covered > 0 {
                        *index = if shade == 0 { 0 } else { before + shade };
                    }
                }
            }
        }
    }
    geometry.raster(Samples::Indexed { palette, indices })
}
