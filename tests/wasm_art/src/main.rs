//! Makes art by every method. On wasm32 a panic is a trap, which fails the run.

use const_qr::image::art::{Art, Method, Picture};
use const_qr::image::{Canvas, Error, Format};
use const_qr::stages::Data;
use const_qr::{Encoder, Level, qr};

fn main() -> Result<(), Error> {
    // The picture is a Micro QR code. It must not be a standard QR Code, which the decoder would read in place of the
    // art.
    let picture = Picture::from_bytes(&Canvas::new().encode(qr!("123", micro), Format::Png)?)?;
    for method in [Method::Blend, Method::Halftone, Method::Qart, Method::Logo] {
        for format in [Format::Png, Format::Jpeg, Format::Gif] {
            let data = Data::Text("https://example.com");
            let artwork = Art::new(method, &picture).render(Encoder::new(Level::M), data, format)?;
            Picture::from_bytes(artwork.as_bytes())?;
        }
    }
    Ok(())
}
