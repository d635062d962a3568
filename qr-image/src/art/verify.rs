//! Checks that an image scans, using an independent decoder: rxing, a port of ZXing.
//!
//! The decoder's stages are called directly, because its high-level readers ask for the time, which traps on
//! `wasm32-unknown-unknown`.

use qr_core::Qr;
use qr_core::render::Color;
use rxing::common::{BitMatrix, DetectorRXingResult, HybridBinarizer};
use rxing::qrcode::cpp_port::{decoder, detector};
use rxing::{BinaryBitmap, Luma8LuminanceSource};

use crate::color::{luma, on_white};
use crate::draw::raster::Raster;

/// An image with larger modules is shrunk first, as it would be by a camera that sees the whole code. The decoder sets
/// its threshold from a window of 40 pixels, which on a poster would lie inside one module.
const MAX_MODULE_PIXELS: usize = 12;

/// Whether the decoder finds the data of `code` in `raster`, placed on a white page. A module is `scale` pixels wide.
pub(super) fn scans(raster: &Raster, scale: usize, code: &Qr) -> bool {
    let grey = |color: Color| (255.0 * luma(on_white(color))) as u8;
    scans_grey(raster.width, raster.height, |index| grey(raster.color(index)), scale, code)
}

/// The same check for a JPEG file, whose lossy compression changes the pixels.
pub(super) fn jpeg_scans(file: &[u8], scale: usize, code: &Qr) -> bool {
    let Ok(grey) = image::load_from_memory(file).map(|image| image.into_luma8()) else { return false };
    scans_grey(grey.width() as usize, grey.height() as usize, |index| grey.as_raw()[index], scale, code)
}

fn scans_grey(width: usize, height: usize, level: impl Fn(usize) -> u8, scale: usize, code: &Qr) -> bool {
    let block = scale.div_ceil(MAX_MODULE_PIXELS);
    let (columns, rows) = (width / block, height / block);
    let block_mean = |index: usize| {
        let row_starts = (0..block).map(|row| (index / columns * block + row) * width + index % columns * block);
        let sum: usize = row_starts.flat_map(|start| start..start + block).map(|pixel| usize::from(level(pixel))).sum();
        (sum / block.pow(2)) as u8
    };
    let source = Luma8LuminanceSource::new((0..columns * rows).map(block_mean).collect(), columns as u32, rows as u32);
    let (Ok(source), Some(expected)) = (source, bit_matrix(code).as_ref().and_then(decode)) else { return false };
    let image = BinaryBitmap::new(HybridBinarizer::new(source));
    let image = image.get_black_matrix();
    let sets = detector::GenerateFinderPatternSets(&mut detector::FindFinderPatterns(image, false, 0));
    sets.iter().find_map(|set| decode(detector::SampleQR(image, set).ok()?.getBits())) == Some(expected)
}

fn bit_matrix(code: &Qr) -> Option<BitMatrix> {
    let mut matrix = BitMatrix::new(code.width() as u32, code.height() as u32).ok()?;
    for (y, row) in code.rows().enumerate() {
        row.enumerate().for_each(|(x, dark)| matrix.set_bool(x as u32, y as u32, dark));
    }
    Some(matrix)
}

/// The data in the modules, or `None` if a block fails its error correction.
///
/// The decoder stops early on some valid text, such as `%%` under FNC1. The comparison still holds, because it stops
/// at the same place in the image and in the symbol, and error correction has checked the rest.
fn decode(modules: &BitMatrix) -> Option<Vec<u8>> {
    Some(decoder::Decode(modules).ok()?.content().bytes().to_vec())
}
