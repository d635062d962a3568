//! Images without art.

use const_qr::image::{Canvas, Format, Shape};
use const_qr::render::{Color, Png};
use const_qr::{Encoder, Level, encode};

use crate::support::*;

/// The bit depth and colour type in the header of a PNG file.
fn pixel_format(file: &[u8]) -> [u8; 2] {
    [file[24], file[25]]
}

#[test]
fn a_png_with_transparency_is_rgba_with_the_pixels_that_the_core_draws() {
    let faded = |color, alpha| Color { alpha, ..color };
    let navy = Color::rgb(0, 0, 128);
    let pairs = [
        (Color::BLACK, Color::TRANSPARENT),
        (faded(navy, 200), Color::TRANSPARENT),
        (faded(navy, 200), faded(Color::rgb(255, 240, 200), 100)),
    ];
    for code in [encode(URL, Level::M).unwrap(), Encoder::new(Level::M).rmqr().encode("A").unwrap()] {
        for ((dark, light), width) in pairs.into_iter().zip([99, 100, 137]) {
            let file = Canvas::new().width(width).dark(dark).light(light).encode(&code, Format::Png).unwrap();
            let expected = Png::new(&code).width(width).dark(dark).light(light).to_vec().unwrap();
            assert_eq!(pixel_format(&file), [8, 6]);
            assert!(Image::decode(&file) == Image::decode(&expected));
        }
    }
}

#[test]
fn shapes_are_rgba_only_if_they_have_transparency() {
    let (code, dots) = (encode("A", Level::M).unwrap(), Canvas::new().scale(4).shape(Shape::Dot));
    let format_of = |canvas: Canvas| pixel_format(&canvas.encode(&code, Format::Png).unwrap());
    assert_eq!([format_of(dots), format_of(dots.light(Color::TRANSPARENT))], [[4, 3], [8, 6]]);
}

#[test]
fn a_page_past_the_limit_of_pdf_is_refused() {
    let error = Canvas::new().scale(100).dpi(10).encode(&encode("A", Level::M).unwrap(), Format::Pdf).unwrap_err();
    assert!(error.to_string().contains("7366.0 mm, but a width in print must be from 1 to 5080 mm"), "{error}");
}

#[test]
fn a_path_names_its_format_in_any_letter_case() {
    assert_eq!(
        ["a.b.JPG", "a.jpeg", "a.Pdf"].map(|path| Format::of_path(path).unwrap()),
        [Format::Jpeg, Format::Jpeg, Format::Pdf]
    );
    for path in ["png", "a.", "a.png.txt"] {
        assert!(Format::of_path(path).unwrap_err().to_string().contains(".png, .jpeg, .jpg, .gif"));
    }
}
