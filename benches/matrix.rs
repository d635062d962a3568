//! Functions that turn text into a matrix of modules, with const-qr and with the fastest other crate. The WebAssembly
//! benchmark uses them too.

use std::hint::black_box;

pub fn ours(text: &str) -> usize {
    black_box(&const_qr::encode(text, const_qr::Level::M)).as_ref().unwrap().width()
}

pub fn fast_qr(text: &str) -> usize {
    black_box(&fast_qr::QRBuilder::new(text).ecl(fast_qr::ECL::M).build()).as_ref().unwrap().size
}

/// A hash of the modules of all the texts' symbols.
pub fn digest(texts: &[String]) -> u32 {
    let mix = |digest: u32, byte: &u8| digest.wrapping_mul(31).wrapping_add(u32::from(*byte));
    texts
        .iter()
        .fold(0, |digest, text| const_qr::encode(text, const_qr::Level::M).unwrap().as_bytes().iter().fold(digest, mix))
}
