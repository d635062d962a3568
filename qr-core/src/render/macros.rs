//! The macros that run the renderers in const evaluation.
//!
//! The six public macros here take only a const `&Qr`. The crate `const-qr` replaces them with procedural macros of the
//! same names, which also take the text to encode. Both sets use `__bake!` to render in const evaluation.
//!
//! Macro hygiene does not apply to the names of items such as constants. So every item that these macros declare starts
//! with `__QR`, to avoid shadowing one of the caller's items.

/// Renders a const `&Qr` to a [`Pixels<'static>`](crate::render::Pixels) at compile time.
///
/// The options are `method = value` for the methods of [`Bitmap`](crate::render::Bitmap). `screen` and `fit` take a
/// `(width, height)` pair.
#[macro_export]
macro_rules! qr_bitmap {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake!(bitmap, false, {
            let __qr_builder = $crate::render::Bitmap::new($qr);
            $(let __qr_builder = $crate::__bitmap_option!(__qr_builder, $option, $value);)*
            __qr_builder
        })
    };
}

/// Renders a const `&Qr` to a `&'static str` of text at compile time.
///
/// The options are `method = value` for the methods of [`Text`](crate::render::Text).
#[macro_export]
macro_rules! qr_text {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake!(text, false, $crate::render::Text::new($qr)$(.$option($value))*)
    };
}

/// Renders a const `&Qr` to a `&'static str` of SVG at compile time.
///
/// The options are `method = value` for the methods of [`Svg`](crate::render::Svg).
#[macro_export]
macro_rules! qr_svg {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake!(svg, false, $crate::render::Svg::new($qr)$(.$option($value))*)
    };
}

/// Renders a const `&Qr` to the `&'static [u8]` of a PNG file at compile time.
///
/// The options are `method = value` for the methods of [`Png`](crate::render::Png).
#[macro_export]
macro_rules! qr_png {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake!(png, false, $crate::render::Png::new($qr)$(.$option($value))*)
    };
}

/// Like [`qr_svg!`], but gives the `&'static str` of a [data URI](crate::render::DataUri).
#[macro_export]
macro_rules! qr_svg_uri {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake!(svg_uri, false, $crate::render::Svg::new($qr)$(.$option($value))*)
    };
}

/// Like [`qr_png!`], but gives the `&'static str` of a [data URI](crate::render::DataUri).
#[macro_export]
macro_rules! qr_png_uri {
    ($qr:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::__bake!(png_uri, false, $crate::render::Png::new($qr)$(.$option($value))*)
    };
}

/// Calls the method of `Bitmap` for one option.
#[doc(hidden)]
#[macro_export]
macro_rules! __bitmap_option {
    ($bitmap:ident, screen, $size:expr) => {
        $bitmap.screen($size.0, $size.1)
    };
    ($bitmap:ident, fit, $size:expr) => {
        $bitmap.fit($size.0, $size.1)
    };
    ($bitmap:ident, $option:ident, $value:expr) => {
        $bitmap.$option($value)
    };
}

/// `__bake!(kind, skip, renderer)` expands to constants that run `renderer` at compile time.
///
/// If `skip` is true, the result is empty and takes no time. The procedural macros set it when they have already
/// rendered the output themselves. They cannot put an `if` around the call instead, because rustc evaluates constants
/// even in a branch that is not taken.
#[doc(hidden)]
#[macro_export]
macro_rules! __bake {
    (bitmap, $skip:expr, $bitmap:expr) => {{
        const __QR_BITMAP: $crate::render::Bitmap<'static> = $bitmap;
        const __QR_PIXELS: $crate::render::Pixels<'static> =
            $crate::__private::pixels(&__QR_BITMAP, $crate::__bake!(@bytes $skip, Bitmap(__QR_BITMAP)));
        __QR_PIXELS
    }};
    (text, $skip:expr, $text:expr) => {
        $crate::__bake!(@str $crate::__bake!(@bytes $skip, Text($text)))
    };
    (svg, $skip:expr, $svg:expr) => {
        $crate::__bake!(@str $crate::__bake!(@bytes $skip, Svg($svg)))
    };
    (png, $skip:expr, $png:expr) => {{
        const __QR_PNG: $crate::render::Png<'static> = $png;
        const __QR_CAPACITY: ::core::primitive::usize =
            if $skip { 0 } else { $crate::__private::token_capacity(&__QR_PNG) };
        #[allow(long_running_const_eval, reason = "a large output takes long, but it does end")]
        const __QR_TOKENS: &$crate::__private::StoredTokens<__QR_CAPACITY> =
            &$crate::__private::StoredTokens::new(&__QR_PNG);
        $crate::__bake!(@bytes $skip, Png($crate::__bake!(@unwrap __QR_TOKENS.stream(&__QR_PNG))))
    }};
    (svg_uri, $skip:expr, $svg:expr) => {
        $crate::__bake!(@uri SVG_PREFIX, $crate::__bake!(@bytes $skip, Svg($svg)))
    };
    (png_uri, $skip:expr, $png:expr) => {
        $crate::__bake!(@uri PNG_PREFIX, $crate::__bake!(png, $skip, $png))
    };

    (@bytes $skip:expr, $variant:ident($renderer:expr)) => {{
        #[allow(long_running_const_eval, reason = "a large output takes long, but it does end")]
        const __QR_ANY: $crate::__private::AnyRenderer<'static> =
            if $skip { $crate::__private::AnyRenderer::Nothing } else { $crate::__private::AnyRenderer::$variant($renderer) };
        const __QR_LEN: ::core::primitive::usize = $crate::__bake!(@unwrap __QR_ANY.byte_len());
        #[allow(long_running_const_eval, reason = "a large output takes long, but it does end")]
        const __QR_BYTES: &[::core::primitive::u8] = &__QR_ANY.render::<__QR_LEN>();
        __QR_BYTES
    }};
    (@str $bytes:expr) => {{
        #[allow(long_running_const_eval, reason = "a large output takes long, but it does end")]
        const __QR_STR: &::core::primitive::str = $crate::__private::as_str($bytes);
        __QR_STR
    }};
    (@uri $prefix:ident, $file:expr) => {{
        const __QR_FILE: &[::core::primitive::u8] = $file;
        const __QR_URI_LEN: ::core::primitive::usize =
            $crate::__private::uri_len($crate::__private::$prefix, __QR_FILE.len());
        $crate::__bake!(@str &$crate::__private::uri::<__QR_URI_LEN>($crate::__private::$prefix, __QR_FILE))
    }};
    // The panic is part of the expansion, so that the error points at the caller's code.
    (@unwrap $result:expr) => {
        match $result {
            ::core::result::Result::Ok(__qr_value) => __qr_value,
            ::core::result::Result::Err(__qr_error) => {
                ::core::panic!("{}", $crate::__private::error_message(&__qr_error).as_str())
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use crate::render::{Bitmap, Png, Svg, Text};
    use crate::{Level, Qr, QrBuf, encode};

    const BUFFER: &QrBuf = &match encode("HELLO", Level::M) {
        Ok(code) => code,
        Err(_) => panic!(),
    };
    const CODE: &Qr = BUFFER.as_qr();

    #[test]
    fn this_crate_alone_has_every_render_macro() {
        let (png, svg, mut buffer) = (Png::new(CODE).scale(3), Svg::new(CODE).width(90), [0; 1024]);
        assert_eq!(Ok(qr_png!(CODE, scale = 3)), png.write(&mut buffer));
        assert_eq!(qr_png_uri!(CODE, scale = 3), png.data_uri().to_string());
        assert_eq!(qr_svg!(CODE, width = 90), svg.to_string());
        assert_eq!(qr_svg_uri!(CODE, width = 90), svg.data_uri().to_string());
        assert_eq!(qr_text!(CODE, invert = true), Text::new(CODE).invert(true).to_string());
        let bitmap = Bitmap::new(CODE).fit(64, 64).screen(128, 64);
        assert_eq!(Ok(qr_bitmap!(CODE, fit = (64, 64), screen = (128, 64))), bitmap.write(&mut buffer));
    }
}
