//! Images without art.

use const_qr::image::art::{Art, Method};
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

/// The numbers between `before` and the first `after` that follows it.
fn numbers_between(pdf: &[u8], before: &str, after: &str) -> Vec<f32> {
    let text = String::from_utf8_lossy(pdf);
    let numbers = text.split_once(before).unwrap().1.split_once(after).unwrap().0;
    numbers.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

#[test]
fn with_a_dpi_a_pdf_has_the_dots_of_the_png() {
    let sizes = [Canvas::new().width_mm(9.0), Canvas::new().width_mm(25.0), Canvas::new().width(100), Canvas::new()];
    for code in [encode(URL, Level::M).unwrap(), Encoder::new(Level::M).rmqr().encode("A").unwrap()] {
        for (canvas, dpi) in sizes.into_iter().flat_map(|canvas| [203, 300, 600].map(|dpi| (canvas.dpi(dpi), dpi))) {
            let png = Image::decode(&canvas.encode(&code, Format::Png).unwrap());
            let first_dark = png.pixels.iter().position(|pixel| pixel[0] == 0).unwrap();
            let finder = png.pixels[first_dark..].iter().take_while(|pixel| pixel[0] == 0).count();
            let (height, margin) = (png.pixels.len() / png.width, first_dark % png.width);

            let pdf = canvas.encode(&code, Format::Pdf).unwrap();
            let (page, matrix) = (numbers_between(&pdf, "/MediaBox [", "]"), numbers_between(&pdf, "Q\n", " cm"));
            let points = [page[2], page[3], matrix[0], matrix[4], matrix[5]];
            for (points, dots) in points.into_iter().zip([png.width, height, finder / 7, margin, height - margin]) {
                assert!((points * f32::from(dpi) / 72.0 - dots as f32).abs() < 0.005, "{canvas:?}");
            }
        }
    }
}

#[test]
fn a_pdf_declares_the_lowest_version_that_it_needs() {
    let (code, plain) = (encode("A", Level::M).unwrap(), Canvas::new());
    let translucent = plain.dark(Color { alpha: 200, ..Color::BLACK });
    let canvases = [plain, plain.shape(Shape::Dot).light(Color::TRANSPARENT), plain.title("Menü"), translucent];
    let logos = [(png::ColorType::Grayscale, 1), (png::ColorType::GrayscaleAlpha, 2)]
        .map(|(kind, samples)| with_logo(png_file(4, kind, None, &|_, _| vec![99; samples]), Format::Pdf));
    let files = canvases.map(|canvas| canvas.encode(&code, Format::Pdf).unwrap());
    let files = files.iter().map(Vec::as_slice).chain(logos.iter().map(|logo| logo.as_bytes()));
    let versions: Vec<_> = files.map(|file| str::from_utf8(&file[5..8]).unwrap()).collect();
    assert_eq!(versions, ["1.0", "1.0", "1.2", "1.4", "1.2", "1.4"]);
}

#[test]
fn a_title_stays_text_in_every_kind_of_svg() {
    let (code, title) = (encode("A", Level::M).unwrap(), "</title><script>\"菜单\" & ]]>");
    let (canvas, picture) = (Canvas::new().title(title), grey_picture(&|x, _| x));
    let art = |method| Art::new(method, &picture).canvas(canvas).render(LEVEL_M, "A", Format::Svg).unwrap();
    let plain = [canvas, canvas.shape(Shape::Dot)].map(|canvas| canvas.encode(&code, Format::Svg).unwrap());
    for file in plain.into_iter().chain([Method::Logo, Method::Qart].map(|method| art(method).as_bytes().to_vec())) {
        let document = usvg::roxmltree::Document::parse(str::from_utf8(&file).unwrap()).unwrap();
        let (root, first) = (document.root_element(), document.root_element().first_child().unwrap());
        assert_eq!(
            (root.attribute("role"), first.tag_name().name(), first.text()),
            (Some("img"), "title", Some(title))
        );
    }
}

#[test]
fn a_title_past_its_limit_is_refused() {
    let pdf = |len| Canvas::new().title(&"a".repeat(len)).encode(&encode("A", Level::M).unwrap(), Format::Pdf);
    assert!(String::from_utf8_lossy(&pdf(500).unwrap()).contains("/Title (aaa"));
    assert!(pdf(501).unwrap_err().to_string().contains("the limit is 500"));
}
