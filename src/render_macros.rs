//! The render macros. They shadow the macros of the same names in `qr-core`, which take only a const `&Qr`.

/// Renders a PNG file at compile time, and stores it in the binary as a `&'static [u8]`.
///
/// The syntax is `qr_png!(data, level, options...)`. The data, the level and the encoder's options are the same as for
/// [`qr!`](crate::qr). In place of data, it also takes any const `&Qr`.
///
/// The other options are the methods of [`Png`](crate::render::Png): `scale`, `width`, `quiet_zone`, `dark`,
/// `light`, `dpi` and `pixels_per_metre`. A value that `Png` refuses is a compile error.
///
/// ```
/// use const_qr::render::Color;
/// use const_qr::{Qr, qr, qr_png};
///
/// static ICON: &[u8] = qr_png!("https://example.com", scale = 5);
/// assert!(ICON.starts_with(b"\x89PNG"));
///
/// const CODE: &Qr = qr!("https://example.com", H, version = 5);
/// assert_eq!(
///     qr_png!(CODE, light = Color::TRANSPARENT),
///     qr_png!("https://example.com", H, version = 5, light = Color::TRANSPARENT),
/// );
/// ```
#[macro_export]
macro_rules! qr_png {
    ($($arguments:tt)*) => {
        $crate::__private::render!(qr_png crate = $crate, $($arguments)*)
    };
}

/// Like [`qr_png!`](crate::qr_png), but gives the `&'static str` of a [data URI](crate::render::DataUri).
///
/// ```
/// static SOURCE: &str = const_qr::qr_png_uri!("https://example.com", scale = 5);
/// assert!(SOURCE.starts_with("data:image/png;base64,iVBOR"));
/// ```
#[macro_export]
macro_rules! qr_png_uri {
    ($($arguments:tt)*) => {
        $crate::__private::render!(qr_png_uri crate = $crate, $($arguments)*)
    };
}

/// Renders an SVG document at compile time, and stores it in the binary as a `&'static str`.
///
/// It takes data or a code as [`qr_png!`](crate::qr_png) does, and the methods of [`Svg`](crate::render::Svg) as
/// options: `scale`, `width`, `width_mm`, `quiet_zone`, `dark`, `light` and `title`.
///
/// ```
/// use const_qr::render::Color;
///
/// static SVG: &str = const_qr::qr_svg!("https://example.com", Q, dark = Color::rgb(0, 0, 128));
/// assert!(SVG.starts_with("<svg"));
/// ```
#[macro_export]
macro_rules! qr_svg {
    ($($arguments:tt)*) => {
        $crate::__private::render!(qr_svg crate = $crate, $($arguments)*)
    };
}

/// Like [`qr_svg!`](crate::qr_svg), but gives the `&'static str` of a [data URI](crate::render::DataUri).
///
/// ```
/// static SOURCE: &str = const_qr::qr_svg_uri!("https://example.com", width = 200);
/// assert!(SOURCE.starts_with("data:image/svg+xml;base64,PHN2Zy"));
/// ```
#[macro_export]
macro_rules! qr_svg_uri {
    ($($arguments:tt)*) => {
        $crate::__private::render!(qr_svg_uri crate = $crate, $($arguments)*)
    };
}

/// Renders a code as text for a terminal at compile time, and stores it in the binary as a `&'static str`.
///
/// It takes data or a code as [`qr_png!`](crate::qr_png) does, and the methods of [`Text`](crate::render::Text) as
/// options: `style`, `scale`, `quiet_zone` and the flag `invert`.
///
/// ```
/// use const_qr::render::Style;
///
/// static BANNER: &str = const_qr::qr_text!("HELLO", style = Style::Ansi);
/// assert_eq!(BANNER.lines().count(), 15);
/// ```
#[macro_export]
macro_rules! qr_text {
    ($($arguments:tt)*) => {
        $crate::__private::render!(qr_text crate = $crate, $($arguments)*)
    };
}

/// Renders a one-bit bitmap at compile time, and stores it in the binary as a
/// [`Pixels<'static>`](crate::render::Pixels).
///
/// It takes data or a code as [`qr_png!`](crate::qr_png) does, and the methods of [`Bitmap`](crate::render::Bitmap) as
/// options: `scale`, `fit`, `screen`, `quiet_zone`, `min_quiet_zone`, `packing` and the flag `invert`. `fit` and
/// `screen` take a `(width, height)` pair. A code that does not fit its screen is a compile error.
///
/// ```
/// use const_qr::qr_bitmap;
/// use const_qr::render::{Packing, Pixels};
///
/// static FRAME: Pixels = qr_bitmap!("HELLO", scale = 2, screen = (128, 64), packing = Packing::Pages, invert);
/// assert_eq!((FRAME.width, FRAME.height, FRAME.bytes.len()), (128, 64, 1024));
/// ```
#[macro_export]
macro_rules! qr_bitmap {
    ($($arguments:tt)*) => {
        $crate::__private::render!(qr_bitmap crate = $crate, $($arguments)*)
    };
}
