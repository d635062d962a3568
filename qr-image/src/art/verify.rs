//! Reading what was made, with a decoder that we did not write: rxing, a port of ZXing.
//!
//! Its stages are called one by one. Its readers ask for the time, which traps on bare wasm32.

use qr_core::Qr;
use qr_core::render::Color;
use rxing::common::{BitMatrix, DetectorRXingResult, HybridBinarizer};
use rxing::qrcode::cpp_port::{decoder, detector};
use rxing::{BinaryBitmap, Luma8LuminanceSource};

use crate::contrast::{luma, on_white};
use crate::raster::Raster;

/// A larger module is shrunk to this many pixels, as by a camera that takes in the whole code.
/// The decoder judges a pixel by the 40 around it, and would be lost inside a module of a poster.
const LARGEST_MODULE: usize = 12;

/// Whether the decoder finds the data of `code` in an image of `scale` pixels a module, on a white page.
pub(super) fn scans(raster: &Raster, scale: usize, code: &Qr) -> bool {
    let grey = |color: Color| (255.0 * luma(on_white(color))) as u8;
    scans_grey(raster.width, raster.height, |at| grey(raster.color(at)), scale, code)
}

/// The same for a JPEG file, which differs from the pixels that went into it.
pub(super) fn jpeg_scans(file: &[u8], scale: usize, code: &Qr) -> bool {
    let Ok(grey) = image::load_from_memory(file).map(|image| image.into_luma8()) else { return false };
    scans_grey(grey.width() as usize, grey.height() as usize, |at| grey.as_raw()[at], scale, code)
}

fn scans_grey(width: usize, height: usize, level: impl Fn(usize) -> u8, scale: usize, code: &Qr) -> bool {
    let block = scale.div_ceil(LARGEST_MODULE);
    let (columns, rows) = (width / block, height / block);
    let mean = |at: usize| {
        let starts = (0..block).map(|row| (at / columns * block + row) * width + at % columns * block);
        (starts.flat_map(|start| start..start + block).map(|at| usize::from(level(at))).sum::<usize>() / block.pow(2))
            as u8
    };
    let source = Luma8LuminanceSource::new((0..columns * rows).map(mean).collect(), columns as u32, rows as u32);
    let (Ok(source), Some(expected)) = (source, matrix(code).as_ref().and_then(content)) else { return false };
    let image = BinaryBitmap::new(HybridBinarizer::new(source));
    let image = image.get_black_matrix();
    let sets = detector::GenerateFinderPatternSets(&mut detector::FindFinderPatterns(image, false, 0));
    sets.iter().find_map(|set| content(detector::SampleQR(image, set).ok()?.getBits())) == Some(expected)
}

fn matrix(code: &Qr) -> Option<BitMatrix> {
    let mut matrix = BitMatrix::new(code.width() as u32, code.height() as u32).ok()?;
    for (y, row) in code.rows().enumerate() {
        row.enumerate().for_each(|(x, dark)| matrix.set_bool(x as u32, y as u32, dark));
    }
    Some(matrix)
}

/// The data in the modules, if every block passes its error correction. The decoder gives up part
/// way through some sound text, such as `%%` under FNC1; it then does so at the same place in the
/// image and in the symbol, and the error correction vouches for the rest.
fn content(modules: &BitMatrix) -> Option<Vec<u8>> {
    Some(decoder::Decode(modules).ok()?.content().bytes().to_vec())
}
