//! The renderers at compile time.
//!
//! Items in a macro are not hygienic, so their names are ones that no caller's constant will have.

/// Renders any const `&Qr` to a [`Pixels<'static>`](crate::render::Pixels) at compile time.
///
/// The options are the methods of [`Bitmap`](crate::render::Bitmap). A code that does not fit its
/// screen is a compile error.
///
/// ```
/// use const_qr::render::{Packing, Pixels};
/// # const BUFFER: const_qr::QrBuf = match const_qr::encode("HELLO", const_qr::Level::M) {
/// #     Ok(code) => code,
/// #     Err(_) => panic!(),
/// # };
/// # const CODE: &const_qr::Qr = BUFFER.as_qr();
///
/// static FRAME: Pixels = const_qr::qr_bitmap!(CODE, scale = 2, screen = (128, 64), packing = Packing::Pages);
/// assert_eq!((FRAME.width, FRAME.height, FRAME.bytes.len()), (128, 64, 1024));
/// ```
#[macro_export]
macro_rules! qr_bitmap {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {{
        const __QR_BITMAP: $crate::render::Bitmap<'static> = {
            let __qr_builder = $crate::render::Bitmap::new($qr);
            $(let __qr_builder = $crate::__bitmap_option!(__qr_builder, $option, $value);)*
            __qr_builder
        };
        const __QR_LEN: ::core::primitive::usize = $crate::__or_compile_error!($crate::__private::bitmap_len(&__QR_BITMAP));
        const __QR_PIXELS: $crate::render::Pixels<'static> =
            $crate::__private::pixels(&__QR_BITMAP, &$crate::__private::bitmap::<__QR_LEN>(&__QR_BITMAP));
        __QR_PIXELS
    }};
}

/// Calls one option of a bitmap. `screen` alone has two arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! __bitmap_option {
    ($bitmap:ident, screen, $size:expr) => {
        $bitmap.screen($size.0, $size.1)
    };
    ($bitmap:ident, $option:ident, $value:expr) => {
        $bitmap.$option($value)
    };
}

/// Renders any const `&Qr` to a `&'static str` of text at compile time.
///
/// The options are the methods of [`Text`](crate::render::Text).
///
/// ```
/// use const_qr::render::Style;
/// # const BUFFER: const_qr::QrBuf = match const_qr::encode("HELLO", const_qr::Level::M) {
/// #     Ok(code) => code,
/// #     Err(_) => panic!(),
/// # };
/// # const CODE: &const_qr::Qr = BUFFER.as_qr();
///
/// static BANNER: &str = const_qr::qr_text!(CODE, style = Style::Ansi);
/// assert_eq!(BANNER.lines().count(), 15);
/// ```
#[macro_export]
macro_rules! qr_text {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake_str!(Text, text, $crate::render::Text::new($qr)$(.$option($value))*)
    };
}

/// Renders any const `&Qr` to a `&'static str` of SVG at compile time.
///
/// The options are the methods of [`Svg`](crate::render::Svg).
///
/// ```
/// use const_qr::render::Color;
/// # const BUFFER: const_qr::QrBuf = match const_qr::encode("HELLO", const_qr::Level::M) {
/// #     Ok(code) => code,
/// #     Err(_) => panic!(),
/// # };
/// # const CODE: &const_qr::Qr = BUFFER.as_qr();
///
/// static SVG: &str = const_qr::qr_svg!(CODE, dark = Color::rgb(0, 0, 128));
/// assert!(SVG.starts_with("<svg"));
/// ```
#[macro_export]
macro_rules! qr_svg {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake_str!(Svg, svg, $crate::render::Svg::new($qr)$(.$option($value))*)
    };
}

/// Renders any const `&Qr` to the `&'static [u8]` of a whole PNG file at compile time.
///
/// The options are the methods of [`Png`](crate::render::Png). Those that it refuses are a compile error.
///
/// ```
/// # const BUFFER: const_qr::QrBuf = match const_qr::encode("HELLO", const_qr::Level::M) {
/// #     Ok(code) => code,
/// #     Err(_) => panic!(),
/// # };
/// # const CODE: &const_qr::Qr = BUFFER.as_qr();
/// static ICON: &[u8] = const_qr::qr_png!(CODE, scale = 5);
/// assert!(ICON.starts_with(b"\x89PNG"));
/// ```
#[macro_export]
macro_rules! qr_png {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {{
        const __QR_STREAM: $crate::render::PngStream<'static> =
            $crate::__or_compile_error!($crate::render::Png::new($qr)$(.$option($value))*.stream());
        const __QR_LEN: ::core::primitive::usize = __QR_STREAM.byte_len();
        #[allow(long_running_const_eval, reason = "a poster takes long, but it ends")]
        const __QR_FILE: &[::core::primitive::u8] = &$crate::__private::png::<__QR_LEN>(__QR_STREAM);
        __QR_FILE
    }};
}

/// As [`qr_png!`], but gives the `&'static str` of a [data URI](crate::render::DataUri).
///
/// ```
/// # const BUFFER: const_qr::QrBuf = match const_qr::encode("HELLO", const_qr::Level::M) {
/// #     Ok(code) => code,
/// #     Err(_) => panic!(),
/// # };
/// # const CODE: &const_qr::Qr = BUFFER.as_qr();
/// static SOURCE: &str = const_qr::qr_png_uri!(CODE, scale = 5);
/// assert!(SOURCE.starts_with("data:image/png;base64,iVBOR"));
/// ```
#[macro_export]
macro_rules! qr_png_uri {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake_uri!(PNG_PREFIX, $crate::qr_png!($qr $(, $option = $value)*))
    };
}

/// As [`qr_svg!`], but gives the `&'static str` of a [data URI](crate::render::DataUri).
///
/// ```
/// # const BUFFER: const_qr::QrBuf = match const_qr::encode("HELLO", const_qr::Level::M) {
/// #     Ok(code) => code,
/// #     Err(_) => panic!(),
/// # };
/// # const CODE: &const_qr::Qr = BUFFER.as_qr();
/// static SOURCE: &str = const_qr::qr_svg_uri!(CODE, width = 200);
/// assert!(SOURCE.starts_with("data:image/svg+xml;base64,PHN2Zy"));
/// ```
#[macro_export]
macro_rules! qr_svg_uri {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake_uri!(SVG_PREFIX, $crate::qr_svg!($qr $(, $option = $value)*).as_bytes())
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bake_str {
    ($type:ident, $render:ident, $renderer:expr) => {{
        const __QR_RENDERER: $crate::render::$type<'static> = $renderer;
        const __QR_LEN: ::core::primitive::usize = __QR_RENDERER.byte_len();
        const __QR_TEXT: &::core::primitive::str =
            $crate::__private::as_str(&$crate::__private::$render::<__QR_LEN>(&__QR_RENDERER));
        __QR_TEXT
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bake_uri {
    ($prefix:ident, $file:expr) => {{
        const __QR_URI_FILE: &[::core::primitive::u8] = $file;
        const __QR_URI_LEN: ::core::primitive::usize =
            $crate::__private::uri_len($crate::__private::$prefix, __QR_URI_FILE.len());
        #[allow(long_running_const_eval, reason = "a poster takes long, but it ends")]
        const __QR_URI: &::core::primitive::str = $crate::__private::as_str(&$crate::__private::uri::<__QR_URI_LEN>(
            $crate::__private::$prefix,
            __QR_URI_FILE,
        ));
        __QR_URI
    }};
}

/// The panic is in the expansion, so that the error points at the caller's code.
#[doc(hidden)]
#[macro_export]
macro_rules! __or_compile_error {
    ($result:expr) => {
        match $result {
            ::core::result::Result::Ok(__qr_value) => __qr_value,
            ::core::result::Result::Err(__qr_error) => {
                ::core::panic!("{}", $crate::__private::error_message(&__qr_error).as_str())
            }
        }
    };
}
