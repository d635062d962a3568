//! Reading what was made, with a decoder that we did not write: rxing, a port of ZXing.

use qr_core::Qr;
use rxing::common::{BitMatrix, HybridBinarizer};
use rxing::qrcode::cpp_port::{QrReader, decoder};
use rxing::{BinaryBitmap, Luma8LuminanceSource, Reader};

use crate::contrast::{luma, on_white};
use crate::raster::Raster;

/// The data that the modules hold.
pub(super) fn content(code: &Qr) -> Option<Vec<u8>> {
    let mut matrix = BitMatrix::new(code.width() as u32, code.height() as u32).ok()?;
    for (y, row) in code.rows().enumerate() {
        row.enumerate().for_each(|(x, dark)| matrix.set_bool(x as u32, y as u32, dark));
    }
    let result = decoder::Decode(&matrix).ok()?;
    result.error().is_none().then(|| result.content().bytes().to_vec())
}

/// The data that the decoder finds in the image, on a white page.
pub(super) fn scan(raster: &Raster) -> Option<Vec<u8>> {
    let grey = raster.colors().map(|color| (255.0 * luma(on_white(color))) as u8);
    scan_grey(grey.collect(), raster.width as u32, raster.height as u32)
}

/// The same for a JPEG file, which differs from the pixels that went into it.
pub(super) fn scan_jpeg(file: &[u8]) -> Option<Vec<u8>> {
    let grey = image::load_from_memory(file).ok()?.into_luma8();
    let (width, height) = grey.dimensions();
    scan_grey(grey.into_raw(), width, height)
}

fn scan_grey(grey: Vec<u8>, width: u32, height: u32) -> Option<Vec<u8>> {
    let source = Luma8LuminanceSource::new(grey, width, height).ok()?;
    let result = QrReader.decode(&mut BinaryBitmap::new(HybridBinarizer::new(source))).ok()?;
    Some(result.getRawBytes().to_vec())
}
