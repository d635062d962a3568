//! The four art methods, their warnings, and the advice in their errors.

use const_qr::image::art::{Art, Method, Picture};
use const_qr::image::{Canvas, Error, Format, Warning};
use const_qr::render::Color;
use const_qr::{Data, Encoder, Level, Version};

use crate::support::*;

const METHODS: [Method; 4] = [Method::Blend, Method::Halftone, Method::Qart, Method::Logo];

fn disc() -> Picture {
    grey_picture(&|x, y| if (x - 0.45).hypot(y - 0.55) < 0.3 { 0.15 } else { 0.9 })
}

fn small(method: Method, picture: &Picture) -> Art<'_> {
    Art::new(method, picture).canvas(Canvas::new().scale(6))
}

#[test]
fn every_method_is_read_by_another_decoder() {
    let picture = disc();
    for (method, degrees) in METHODS.into_iter().zip([0, 90, 180, 270]) {
        let artwork = small(method, &picture).rotate(degrees).render(LEVEL_M, URL, Format::Png).unwrap();
        assert_eq!(
            (Image::decode(artwork.as_bytes()).scan().as_str(), artwork.warnings()),
            (URL, &[][..]),
            "{method:?}"
        );
    }
}

#[test]
fn text_may_be_given_as_it_is() {
    let picture = disc();
    let (art, owned) = (small(Method::Logo, &picture).prepare().unwrap(), String::from(URL));
    let results = [
        art.render(LEVEL_M, URL, Format::Png),
        art.render(LEVEL_M, &owned, Format::Png),
        art.render(LEVEL_M, Data::Text(&owned), Format::Png),
    ];
    let [a, b, c] = results.map(|artwork| artwork.unwrap().as_bytes().to_vec());
    assert!(a == b && b == c);
}

#[test]
fn the_size_warnings_are_about_the_symbol_that_is_drawn() {
    let picture = disc();
    let warnings = |method, canvas, format| {
        Art::new(method, &picture).canvas(canvas).render(LEVEL_M, "A", format).unwrap().warnings().to_vec()
    };
    // The plain symbol would be version 1, with modules of 0.2 mm.
    let label = Canvas::new().width_mm(6.0);
    assert_eq!(label.warnings(Version::Standard(1), Format::Png), []);
    assert_eq!(warnings(Method::Blend, label, Format::Png), [Warning::TinyModules]);
    assert_eq!(warnings(Method::Qart, label, Format::Pdf), [Warning::TinyModules]);
    assert_eq!(warnings(Method::Logo, label, Format::Svg), []);
    // The width is 283 pixels, too few for six pixels a module. A halftone needs a multiple of three, so it gets three.
    assert_eq!(warnings(Method::Halftone, Canvas::new().width_mm(24.0).dpi(300), Format::Png), [Warning::MostlyMargin]);
}

#[test]
fn faint_colours_are_either_a_warning_or_an_error() {
    let picture = disc();
    let render = |method, grey| {
        let canvas = Canvas::new().scale(6).light(Color::rgb(grey, grey, grey));
        Art::new(method, &picture).canvas(canvas).render(LEVEL_M, "A", Format::Png)
    };
    assert_eq!(render(Method::Qart, 100).unwrap().warnings(), [Warning::LowContrast]);
    assert!(matches!(render(Method::Logo, 5), Err(Error::Colors(Warning::LowContrast))));
    assert_eq!(render(Method::Blend, 5).unwrap().warnings(), [], "a blend does not use the light colour");
}

#[test]
fn too_much_data_gets_no_advice_to_split_it() {
    let picture = disc();
    for method in METHODS {
        let error = Art::new(method, &picture).render(LEVEL_M, &"a".repeat(3000), Format::Png).unwrap_err();
        assert!(matches!(error, Error::Encode(const_qr::Error::TooLong { .. })));
        assert!(error.to_string().starts_with("data too long: ") && error.to_string().ends_with("shorten the data"));
    }
}

#[test]
fn the_advice_for_a_logo_that_is_too_large_can_be_followed() {
    let picture = disc();
    let render = |percent, encoder: Encoder| {
        small(Method::Logo, &picture).keep_level(true).logo_size(percent).render(encoder, URL, Format::Png)
    };
    let fixed = Encoder::new(Level::L).version(2);
    let Err(Error::LogoTooLarge {
        safe_percent: Some(percent),
        safe_symbol: Some((Version::Standard(number), level)),
        ..
    }) = render(30, fixed)
    else {
        panic!("both ways out are offered")
    };
    assert!(render(percent, fixed).is_ok() && render(30, Encoder::new(level).version(number)).is_ok());

    let hopeless = render(90, fixed).unwrap_err().to_string();
    assert!(hopeless.contains("largest safe logo size") && !hopeless.contains("version"), "{hopeless}");
}

/// Whether a row has dark, light, dark, light and dark runs in the ratio of a finder pattern, centred on `middle`.
fn has_finder_ratio(is_dark: &[bool], middle: usize) -> bool {
    let runs: Vec<usize> = is_dark.chunk_by(|a, b| a == b).map(<[bool]>::len).collect();
    let centre = is_dark[..=middle].windows(2).filter(|pair| pair[0] != pair[1]).count();
    let Some(five) = runs.get(centre.saturating_sub(2)..centre + 3) else { return false };
    let module = five.iter().sum::<usize>() as f32 / 7.0;
    five.iter().zip([1.0, 1.0, 3.0, 1.0, 1.0]).all(|(&run, share)| (run as f32 / share - module).abs() < module / 2.0)
}

#[test]
fn a_picture_of_a_finder_pattern_does_not_become_a_fourth_one() {
    let picture = grey_picture(&|x, y| {
        let modules = 41.0 * (x - 0.5).abs().max((y - 0.5).abs());
        f32::from(!(modules < 1.5 || (2.5..3.5).contains(&modules)))
    });
    for (method, degrees) in [(Method::Blend, 0), (Method::Halftone, 90)] {
        let image = Image::decode(
            small(method, &picture).rotate(degrees).render(LEVEL_M, "A", Format::Png).unwrap().as_bytes(),
        );
        let middle = image.width / 2;
        let row: Vec<bool> = (0..image.width).map(|x| image.grey(x, middle) < 128).collect();
        let column: Vec<bool> = (0..image.width).map(|y| image.grey(middle, y) < 128).collect();
        assert!(row[middle] && !(has_finder_ratio(&row, middle) && has_finder_ratio(&column, middle)), "{method:?}");
    }
}

#[test]
fn a_halftone_shows_faint_features_on_a_light_face() {
    // Two eyes and a mouth, as ellipses. The hair is dark so that stretching the picture's tones from black to white
    // does not add contrast to the face.
    let features = [[0.38, 0.42, 0.06, 0.03], [0.62, 0.42, 0.06, 0.03], [0.5, 0.68, 0.12, 0.03]];
    let is_feature =
        |x: f32, y: f32| features.iter().any(|[cx, cy, rx, ry]| ((x - cx) / rx).hypot((y - cy) / ry) < 1.0);
    let radius = |x: f32, y: f32| (x - 0.5).hypot(y - 0.52);
    let picture = grey_picture(&|x, y| match radius(x, y) {
        _ if is_feature(x, y) => 0.66,
        ..0.4 => 0.85,
        _ => 0.1,
    });
    let canvas = Canvas::new().scale(3).quiet_zone(0);
    let artwork = Art::new(Method::Halftone, &picture).canvas(canvas).render(LEVEL_M, URL, Format::Png).unwrap();
    let image = Image::decode(artwork.as_bytes());
    let darkness = |is_included: &dyn Fn(f32, f32) -> bool| {
        let position = |pixel: usize| (pixel as f32 + 0.5) / image.width as f32;
        let pixels = (0..image.pixels.len())
            .filter(|index| is_included(position(index % image.width), position(index / image.width)));
        pixels.clone().filter(|&index| image.pixels[index][0] == 0).count() as f32 / pixels.count() as f32
    };
    let (of_features, of_skin) = (darkness(&is_feature), darkness(&|x, y| radius(x, y) < 0.3 && !is_feature(x, y)));
    assert!(of_features > of_skin + 0.45, "{of_features} and {of_skin}");
}
