//! The render macros give the run-time result, whether the macro or const evaluation does the work.

use const_qr::render::{Bitmap, Color, Packing, Png, Style, Svg, Text};
use const_qr::{Level, Qr, QrBuf, Wifi, qr, qr_bitmap, qr_png, qr_png_uri, qr_svg, qr_svg_uri, qr_text};

const TEXT: &str = "HELLO";
const CODE: &Qr = qr!("HELLO");

/// Calls a render macro with the same code in four forms. The proc macro renders the first two itself, and const
/// evaluation renders the others.
macro_rules! assert_every_form_gives {
    ($expected:expr, $macro:ident!($($options:tt)*)) => {
        let expected = $expected;
        assert_eq!($macro!("HELLO", $($options)*), expected);
        assert_eq!($macro!(qr!("HELLO"), $($options)*), expected);
        assert_eq!($macro!(TEXT, $($options)*), expected);
        assert_eq!($macro!(CODE, $($options)*), expected);
    };
}

#[test]
fn every_option_reaches_the_renderer() {
    let (navy, mut buffer) = (Color::rgb(0, 1, 128), [0; 1024]);
    let png = Png::new(CODE).quiet_zone(1).dark(navy).light(Color::TRANSPARENT);
    assert_every_form_gives!(
        png.scale(5).dpi(300).to_vec().unwrap(),
        qr_png!(scale = 5, dpi = 300, quiet_zone = 1, dark = Color::rgb(0, 1, 0x80), light = Color::TRANSPARENT)
    );
    assert_every_form_gives!(
        Png::new(CODE).width(70).pixels_per_metre(9).data_uri().to_string(),
        qr_png_uri!(scale = 9, width = 70, pixels_per_metre = 9)
    );
    assert_every_form_gives!(
        Svg::new(CODE).width_mm(25.4).quiet_zone(1).dark(Color::WHITE).light(Color::BLACK).to_string(),
        qr_svg!(width_mm = 25.4, quiet_zone = 1, dark = Color::WHITE, light = Color::BLACK)
    );
    assert_every_form_gives!(Svg::new(CODE).scale(3).to_string(), qr_svg!(width = 9, scale = 3));
    assert_every_form_gives!(Svg::new(CODE).title("<Sign in>").to_string(), qr_svg!(title = "<Sign in>"));
    assert_every_form_gives!(
        Bitmap::new(CODE).fit(50, 50).min_quiet_zone(1).write(&mut buffer).unwrap(),
        qr_bitmap!(min_quiet_zone = 1, fit = (50, 50))
    );
    assert_every_form_gives!(Svg::new(CODE).width(90).data_uri().to_string(), qr_svg_uri!(width = 90));
    assert_every_form_gives!(
        Text::new(CODE).style(Style::Ansi).scale(2).quiet_zone(1).invert(true).to_string(),
        qr_text!(style = Style::Ansi, scale = 2, quiet_zone = 1, invert)
    );
    assert_every_form_gives!(
        Bitmap::new(CODE).fit(90, 60).screen(128, 64).packing(Packing::Pages).invert(true).write(&mut buffer).unwrap(),
        qr_bitmap!(fit = (90, 60), screen = (128, 64), packing = Packing::Pages, invert)
    );
    assert_every_form_gives!(
        Bitmap::new(CODE).scale(3).quiet_zone(0).write(&mut buffer).unwrap(),
        qr_bitmap!(scale = 3, quiet_zone = 0, invert = false)
    );
}

#[test]
fn data_takes_the_level_and_options_of_qr() {
    const LEVEL: Level = Level::H;
    let expected = qr!("HELLO", H, version = 3, mask = 2).to_string();
    assert_eq!(qr_text!("HELLO", H, version = 3, invert = false, mask = 2), expected);
    assert_eq!(qr_text!(TEXT, H, version = 3, mask = 2), expected);
    assert_eq!(qr_text!("HELLO", level = LEVEL, version = 3, mask = 2), expected);
    assert_eq!(qr_text!("1", L, micro, boost), qr!("1", L, micro, boost).to_string());
    assert_eq!(qr_text!(b"\xFF\x00"), qr!(b"\xFF\x00").to_string());
    assert_eq!(qr_text!(concat!("HEL", "LO")), CODE.to_string());
    assert_eq!(qr_text!(Wifi::open("Lobby"), L), qr!(Wifi::open("Lobby"), L).to_string());
}

#[test]
fn a_code_and_an_option_may_be_any_constant() {
    const BUFFER: QrBuf = match const_qr::encode(TEXT, Level::M) {
        Ok(code) => code,
        Err(_) => panic!(),
    };
    const SCREEN: (u32, u32) = (40, 30);
    let texts = [qr_text!(BUFFER), qr_text!(&BUFFER), qr_text!(BUFFER.as_qr()), qr_text!(&CODE), qr_text!([CODE][0])];
    assert_eq!(texts, [&CODE.to_string(); 5]);
    assert_eq!(qr_bitmap!("HELLO", screen = SCREEN), qr_bitmap!("HELLO", screen = (40, 30)));
    assert_eq!(qr_png!("HELLO", scale = 1 + 2, dpi = 72u16), qr_png!("HELLO", scale = 3, dpi = 72));
}

#[test]
fn a_name_that_only_looks_like_ours_keeps_its_own_meaning() {
    mod theme {
        pub const BLACK: super::Color = super::Color::rgb(20, 20, 30);
        #[expect(non_upper_case_globals)]
        pub const Ansi: super::Style = super::Style::Ascii;
    }
    macro_rules! qr {
        ($text:literal) => {
            const_qr::qr!($text, H)
        };
    }
    assert_eq!(qr_svg!("HELLO", dark = theme::BLACK), Svg::new(CODE).dark(theme::BLACK).to_string());
    assert_eq!(qr_text!("HELLO", style = theme::Ansi), Text::new(CODE).style(Style::Ascii).to_string());
    assert_eq!(qr_png!(qr!("HELLO")), qr_png!("HELLO", H));
}
