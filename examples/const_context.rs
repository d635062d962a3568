//! Encodes and draws while this program compiles, with no macro: plain `const fn` calls.

use const_qr::render::Bitmap;
use const_qr::{Encoder, Level, QrBuf, buffer_len};

const CODE: QrBuf<{ buffer_len(2) }> = match Encoder::new(Level::M).encode("HTTPS://EXAMPLE.COM/SETUP") {
    Ok(code) => code,
    Err(_) => panic!("the URL does not fit version 2"),
};

const BITMAP: Bitmap<'static> = Bitmap::new(CODE.as_qr()).scale(2);

static PIXELS: [u8; BITMAP.byte_len()] = {
    let mut pixels = [0; BITMAP.byte_len()];
    assert!(BITMAP.write(&mut pixels).is_ok());
    pixels
};

fn main() {
    println!("{CODE}At scale 2 it is {0}x{0} pixels, in {1} bytes.", BITMAP.width(), PIXELS.len());
}
