//! Checks that an image scans, using an independent decoder: rxing, a port of ZXing.
//!
//! The decoder's stages are called directly, because its high-level readers read the system clock, which panics on
//! `wasm32-unknown-unknown`.

use qr_core::Qr;
use rxing::common::{BitMatrix, DetectorRXingResult, HybridBinarizer};
use rxing::qrcode::cpp_port::{decoder, detector};
use rxing::{BinaryBitmap, Luma8LuminanceSource};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::false_finders::{self, BinaryImage};
use crate::color::{luma, on_white};
use crate::draw::raster::Raster;
use crate::geometry::Geometry;

/// An image with larger modules is shrunk first, as it would be by a camera that sees the whole code. The decoder sets
/// its threshold from a window of 40 pixels, which on a poster would lie inside one module.
const MAX_MODULE_PIXELS: usize = 12;

/// An image as the decoder sees it: on a white page, shrunk if it is large, and reduced to black and white.
pub(super) struct Binarized {
    matrix: BitMatrix,
    geometry: Geometry,
    /// The side of the square of original pixels that became one pixel.
    block: usize,
}

impl Binarized {
    pub fn of_raster(raster: &Raster, geometry: Geometry) -> Option<Self> {
        Self::new(&|index| (255.0 * luma(on_white(raster.color(index)))) as u8, geometry)
    }

    /// Decodes a JPEG file, whose lossy compression has changed the pixels.
    pub fn of_jpeg(file: &[u8], geometry: Geometry) -> Option<Self> {
        let options = DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX);
        let options = options.jpeg_set_out_colorspace(ColorSpace::Luma);
        let grey = JpegDecoder::new_with_options(ZCursor::new(file), options).decode().ok()?;
        Self::new(&|index| grey[index], geometry)
    }

    fn new(level: &dyn Fn(usize) -> u8, geometry: Geometry) -> Option<Self> {
        let (width, block) = (geometry.width, geometry.scale.div_ceil(MAX_MODULE_PIXELS));
        let (columns, rows) = (width / block, geometry.height / block);
        let block_mean = |index: usize| {
            let row_starts = (0..block).map(|row| (index / columns * block + row) * width + index % columns * block);
            let sum: usize =
                row_starts.flat_map(|start| start..start + block).map(|pixel| usize::from(level(pixel))).sum();
            (sum / block.pow(2)) as u8
        };
        let pixels = 0..columns * rows;
        let levels = if block == 1 { pixels.map(level).collect() } else { pixels.map(block_mean).collect() };
        let source = Luma8LuminanceSource::new(levels, columns as u32, rows as u32).ok()?;
        Some(Self {
            matrix: BinaryBitmap::new(HybridBinarizer::new(source)).get_black_matrix().clone(),
            geometry,
            block,
        })
    }

    /// Whether the decoder finds the data of `code` in the image.
    pub fn scans_as(&self, code: &Qr) -> bool {
        let Some(expected) = bit_matrix(code).as_ref().and_then(decode) else { return false };
        let sets = detector::GenerateFinderPatternSets(&mut detector::FindFinderPatterns(&self.matrix, false, 0));
        sets.iter().find_map(|set| decode(detector::SampleQR(&self.matrix, set).ok()?.getBits())) == Some(expected)
    }

    /// The centres of false finder patterns, as modules of `code`. The image shows `code` rotated by `degrees`.
    pub fn false_finders(&self, code: &Qr, degrees: u16) -> Vec<[usize; 2]> {
        let found = false_finders::find(&BinaryImage {
            is_dark: &|x, y| self.matrix.get(x as u32, y as u32),
            side: self.matrix.width() as usize,
            margin: self.geometry.margin as f32 / self.block as f32,
            scale: self.geometry.scale as f32 / self.block as f32,
            modules: code.width(),
        });
        let rotate_back = |module| (0..degrees / 90).fold(module, |[x, y]: [usize; 2], _| [y, code.width() - 1 - x]);
        found.into_iter().map(rotate_back).collect()
    }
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
/// The decoder stops early on some valid text, such as `%%` in a symbol in FNC1 mode (used for GS1 data). The
/// comparison in `scans_as` is still valid, because the decoder stops at the same place for the image and for the
/// original symbol, and error correction has checked the rest of the data.
fn decode(modules: &BitMatrix) -> Option<Vec<u8>> {
    Some(decoder::Decode(modules).ok()?.content().bytes().to_vec())
}
