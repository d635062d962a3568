//! A label as pixels: the image of the code on a larger background, with the captions painted on it.

use qr_core::__private::blend;
use qr_core::render::Color;
use skrifa::{HintOptions, RasterTarget, ScalerFont};
use zeno::{Mask, Transform};

use crate::draw::raster::{ANTIALIAS_SHADES, Pixels, Raster};
use crate::encode::gif::{self, Timing};
use crate::format::Format;
use crate::label::design::Design;
use crate::label::error::Error;
use crate::label::scene::Scene;
use crate::label::text::block::PlacedLine;
use crate::label::text::font::{Font, MAX_GLYPH_EMS, damaged};
use crate::label::text::outline::Outline;
use crate::label::unit::Unit;
use crate::style::Style;

/// A pixel of text: its index, row by row, and how much of it is covered, from 1 to `ANTIALIAS_SHADES`.
type Ink = (usize, u8);

pub(super) fn encode(
    design: &Design,
    scene: &Scene,
    corner: [usize; 2],
    frames: &[Raster],
    timing: Option<&Timing>,
    format: Format,
) -> Result<Vec<u8>, Error> {
    let (style, size) = (&design.canvas.style, scene.size.map(|side| side as usize));
    // A label printer dithers grey, which frays the letters. So an image for print that has two colours keeps them.
    let is_for_print = scene.unit != Unit::Dot(None);
    let is_crisp = !format.can_antialias(style.light) || is_for_print && frames[0].palette().len() == 2;
    let mut ink = Vec::new();
    for line in &scene.lines {
        rasterize(&design.font, line, size, is_crisp, &mut ink)?;
    }
    let compose = |code| compose(code, corner, size, &ink, style);
    let first = compose(&frames[0]);
    if frames.len() == 1 {
        return Ok(crate::encode::raster(&first, format)?);
    }
    let (mut compressed, mut previous) = (vec![gif::compress_frame(&first, None)?], first);
    for frame in frames[1..].iter().map(compose) {
        compressed.push(gif::compress_frame(&frame, Some(&previous))?);
        previous = frame;
    }
    Ok(gif::assemble(&previous, compressed, timing)?)
}

/// Adds the pixels of a line to `ink`. Crisp glyphs are hinted, so that their stems are whole pixels of equal width.
fn rasterize(
    font: &Font,
    line: &PlacedLine,
    size: [usize; 2],
    is_crisp: bool,
    ink: &mut Vec<Ink>,
) -> Result<(), Error> {
    let scaler = if is_crisp {
        ScalerFont::hinted(font.face().clone(), line.size, HintOptions::auto_fallback().with_target(RasterTarget::Mono))
    } else {
        ScalerFont::unhinted(font.face().clone(), Some(line.size))
    };
    for glyph in &line.line.glyphs {
        let outline = Outline::draw(&scaler, glyph.id).filter(|outline| outline.reach() <= MAX_GLYPH_EMS * line.size);
        let outline = outline.ok_or_else(damaged)?;
        let (x, y) = (line.x + glyph.x * line.size, (line.y - glyph.y * line.size).round());
        let transform = Transform::scale(1.0, -1.0).then_translate(if is_crisp { x.round() } else { x }, y);
        let (coverage, place) = Mask::new(&outline.commands).transform(Some(transform)).render();
        let width = place.width.max(1) as usize;
        let coverage = if is_crisp { two_levels(&coverage, width) } else { coverage };
        for (row, y) in coverage.chunks(width).zip(place.top..) {
            for (&covered, x) in row.iter().zip(place.left..) {
                let shade = covered / (255 / ANTIALIAS_SHADES);
                if shade > 0 && (0..size[0] as i32).contains(&x) && (0..size[1] as i32).contains(&y) {
                    ink.push((y as usize * size[0] + x as usize, shade));
                }
            }
        }
    }
    // Where glyphs overlap, as Arabic letters do, the darkest shade is painted last.
    ink.sort_by_key(|&(_, shade)| shade);
    Ok(())
}

/// Makes each pixel of a glyph full or empty. A stroke that is under half a pixel wide would vanish, so it keeps the
/// pixels along its ridge.
fn two_levels(coverage: &[u8], width: usize) -> Vec<u8> {
    const HALF: u8 = 128;
    const MIN_RIDGE: u8 = 16;
    let at = |x: usize, y: usize| coverage.chunks(width).nth(y).and_then(|row| row.get(x)).copied().unwrap_or(0);
    let level = |(index, &covered): (usize, &u8)| {
        let (x, y) = (index % width, index / width);
        let neighbours = [[at(x.wrapping_sub(1), y), at(x + 1, y)], [at(x, y.wrapping_sub(1)), at(x, y + 1)]];
        let is_thin = covered >= MIN_RIDGE && neighbours.as_flattened().iter().all(|&other| other < HALF);
        let is_ridge = neighbours.iter().any(|&[before, after]| covered > before && covered >= after);
        if covered >= HALF || is_thin && is_ridge { u8::MAX } else { 0 }
    };
    coverage.iter().enumerate().map(level).collect()
}

fn compose(code: &Raster, corner: [usize; 2], [width, height]: [usize; 2], ink: &[Ink], style: &Style) -> Raster {
    let color = |shade: u8| blend(style.dark, style.light, f32::from(shade) / f32::from(ANTIALIAS_SHADES));
    let collage = Collage { width, height, corner, code_width: code.width, ink };
    let pixels = match &code.pixels {
        Pixels::TrueColor(colors) => Pixels::TrueColor(collage.paint(colors, style.light, color)),
        Pixels::Indexed { palette, indices } => {
            let mut palette = palette.clone();
            let background = palette_index(&mut palette, style.light);
            let mut known = [None; ANTIALIAS_SHADES as usize + 1];
            let index =
                |shade: u8| *known[usize::from(shade)].get_or_insert_with(|| palette_index(&mut palette, color(shade)));
            let indices = collage.paint(indices, background, index);
            Pixels::Indexed { palette, indices }
        }
    };
    Raster { width, height, dpi: code.dpi, pixels }
}

/// What `compose` paints, whether a pixel is a colour or an index.
struct Collage<'a> {
    width: usize,
    height: usize,
    corner: [usize; 2],
    code_width: usize,
    ink: &'a [Ink],
}

impl Collage<'_> {
    fn paint<Pixel: Copy>(&self, code: &[Pixel], background: Pixel, mut shade: impl FnMut(u8) -> Pixel) -> Vec<Pixel> {
        let mut pixels = vec![background; self.width * self.height];
        for &(index, covered) in self.ink {
            pixels[index] = shade(covered);
        }
        for (row, y) in code.chunks(self.code_width).zip(self.corner[1]..) {
            pixels[y * self.width + self.corner[0]..][..row.len()].copy_from_slice(row);
        }
        pixels
    }
}

/// The index of `color`, which is added if the palette has room. Otherwise it is the index of the nearest colour.
fn palette_index(palette: &mut Vec<Color>, color: Color) -> u8 {
    // An animation needs the last index to mark unchanged pixels.
    if !palette.contains(&color) && palette.len() < 255 {
        palette.push(color);
    }
    let channels = |color: Color| [color.r, color.g, color.b, color.alpha];
    let distance = |other: Color| -> u32 {
        channels(color).into_iter().zip(channels(other)).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    (0..palette.len()).min_by_key(|&index| distance(palette[index])).unwrap_or_default() as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hairline_keeps_one_pixel_and_a_stem_gains_none() {
        assert_eq!(two_levels(&[0, 40, 30, 0, 60, 255, 60, 0].repeat(3), 8)[8..16], [0, 255, 0, 0, 0, 255, 0, 0]);
    }
}
