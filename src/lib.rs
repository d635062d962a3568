//! A QR code generator whose encoder is a `const fn`. The same encoder runs at compile time and at run time.
//!
//! **At run time.** [`Encoder::build`] takes text, bytes or a [`payload`], and [`render`] draws the code.
//!
//! ```
//! use const_qr::render::{Png, Svg};
//! use const_qr::{Encoder, Level};
//!
//! let code = Encoder::new(Level::M).build("https://example.com")?;
//! let svg = Svg::new(&code).width(200).to_string();
//!
//! // With the feature `alloc`, `png.to_vec()?` does the same in one call.
//! let png = Png::new(&code).scale(8);
//! let mut file = vec![0; png.try_byte_len()?];
//! png.write(&mut file)?;
//! # if false {
//! std::fs::write("code.png", file)?;
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **At compile time.** [`qr!`] *bakes* a code: it encodes the data during the build, and stores only the finished QR
//! code in the binary. Data that does not fit is a compile error.
//!
//! ```
//! use const_qr::render::{Style, Text};
//! use const_qr::{Qr, qr};
//!
//! static HELLO: &Qr = qr!("HELLO WORLD", M);
//! println!("{}", Text::new(HELLO).style(Style::Ansi));
//! ```
//!
//! **From a template**, for firmware. [`qr_format!`] bakes everything except its fields, which have a fixed width or a
//! bound. Filling them in takes about a quarter as much machine code as the full encoder.
//!
//! ```
//! let (ip, id) = (core::net::Ipv4Addr::new(192, 168, 4, 1), 0xa1b2c3d4u32);
//! let code = const_qr::qr_format!("http://{ip:.15}/setup?id={id:08x}", M)?;
//! # Ok::<(), const_qr::Error>(())
//! ```
//!
//! **In const code, or for any text in firmware**, with no `std` and no heap, in a buffer of the size that you choose.
//!
//! ```
//! use const_qr::{Encoder, Level, QrBuf, buffer_len};
//!
//! let mut buffer = QrBuf::<{ buffer_len(10) }>::new();
//! Encoder::new(Level::M).encode_into("SN-0042", &mut buffer)?;
//! # Ok::<(), const_qr::Error>(())
//! ```
//!
//! # The manual
//!
//! The manual is the folder `docs/` of the source, and the README lists its pages. These are the ones to start with:
//!
//! | To | Read | Start from |
//! |---|---|---|
//! | Move from qrcode, qrcodegen or fast_qr | `docs/switching.md` | [`Encoder`]; the search here also knows their names |
//! | Bake codes, or fill in templates | `docs/macro.md` | [`qr!`], [`qr_format!`] |
//! | Draw PNG, SVG, text or pixels | `docs/rendering.md` | [`render`] |
//! | Share Wi-Fi, a contact, a payment or a product | `docs/payloads.md` | [`payload`] |
//! | Fit a microcontroller | `docs/firmware.md` | [`qr_format!`], [`Encoder::encode_into`] |
//! | Learn how a code is made | `docs/pipeline.md` | [`stages`] |
//!
//! # Features
//!
//! All are off by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `alloc` | `Png::to_vec`; `image` turns it on |
//! | `compact` | The small, slower encoder of microcontrollers on any target, such as WebAssembly. It applies to the whole program, so a library should not turn it on |
//! | `defmt` | `defmt::Format` for [`Error`] and for plain values such as [`Level`] and [`Version`] |
//! | `embedded-graphics` | `render::Graphic`, which draws on any embedded-graphics display |
//! | `image` | `image`, which writes PNG, JPEG, GIF, PBM, PDF and SVG files; it needs `std` |
//! | `art` | `image::art`: logos, pictures and animations that still scan |
//! | `svg-logo` | SVG files as logos and pictures, through resvg |
//! | `label` | `image::label`: captions, labels and sheets of labels, with a built-in font |

#![no_std]

mod render_macros;

#[doc(inline)]
pub use qr_core::*;

#[cfg(feature = "image")]
#[doc(inline)]
pub use const_qr_image as image;

/// What the macros expand to. None of it is public API.
#[doc(hidden)]
pub mod __private {
    pub use qr_core::__private::*;
    pub use qr_macros::{qr, qr_format, render};
}

/// Encodes a QR code at compile time, and stores it in the binary as a `&'static` [`Qr`]. It costs nothing at run time.
///
/// The syntax is `qr!(data, level, options...)`. The error correction level is `L`, `M` (the default), `Q` or `H`.
///
/// ```
/// use const_qr::{Qr, Wifi, qr};
///
/// const URL: &str = "https://example.com/setup";
/// static CODES: [&Qr; 5] = [
///     qr!("HELLO WORLD"),
///     qr!(b"\x00\xff", L),
///     qr!(URL, Q, boost),
///     qr!(concat!("fw ", env!("CARGO_PKG_VERSION")), H, version = 3, mask = 5),
///     qr!(Wifi::wpa("Office", "correct horse"), M),
/// ];
/// const WIDTH: usize = qr!("12345", L, micro).width();
/// assert_eq!(WIDTH, 11);
/// ```
///
/// The data is any const text, bytes, [`payload`] or array of [`Segment`]s. The options are the methods
/// of [`Encoder`], with a literal or a constant as the value:
///
/// | Option | Value |
/// |---|---|
/// | `version` | 1 to 40, `M1` to `M4`, or a size such as `R11x27` |
/// | `min_version`, `max_version`, `max_height`, `mask`, `fnc1_second` | a number |
/// | `charset` | `utf8`, `utf8_bare`, `latin1`, `kanji` or `hanzi` |
/// | `boost`, `micro`, `rmqr`, `gs1` | none |
/// | `split` | none; the result is then a `&'static [&'static Qr]` |
/// | `level`, `symbol_version` | a constant [`Level`] or [`Version`] |
///
/// The macro normally sizes the code's array from the data, but Rust does not let an array's length depend on `Self`.
/// So data that mentions `Self` needs a `version` or a `max_version`, which gives the size instead:
///
/// ```
/// use const_qr::{Qr, qr};
///
/// trait Board {
///     const URL: &'static str;
///     const CODE: &'static Qr = qr!(Self::URL, Q, max_version = 4);
/// }
/// ```
///
/// Data that does not fit is a compile error, which names a version or level that would fit:
///
/// ```compile_fail
/// // data too long: 132 bits needed, 128 available in version 2 at level H; version 3 or level Q would fit
/// const_qr::qr!("abcdefghijklmno", H, version = 2);
/// ```
#[macro_export]
macro_rules! qr {
    ($($arguments:tt)*) => {
        $crate::__private::qr!(crate = $crate, $($arguments)*)
    };
}

/// Encodes the fixed text of a template at compile time, and fills in its fields at run time. The program does not have
/// to include the encoder, and needs no heap.
///
/// The syntax is `qr_format!("template", arguments..., level, options...)`. The result is a `Result<QrBuf<N>, Error>`,
/// where `N` is exactly the size of the symbol for the longest values. The code holds the text that `format!` gives for
/// the same template.
///
/// ```
/// use const_qr::{Wifi, qr_format};
///
/// const SITE: &str = "https://example.com";
/// let (id, ip) = (0xa1b2c3d4u32, core::net::Ipv4Addr::new(192, 168, 4, 1));
/// let (ssid, key) = ("Office", "open;sesame");
///
/// let link = qr_format!("{SITE}/d/{id:08x}", M)?;
/// let page = qr_format!("http://{ip:.15}/", M)?;
/// let join = qr_format!("WIFI:S:{:.32};T:WPA;P:{:.63};;", Wifi::escape(ssid), Wifi::escape(key), L)?;
/// assert_eq!([link.width(), page.width(), join.width()], [29, 25, 41]);
/// # Ok::<(), const_qr::Error>(())
/// ```
///
/// As in `format!`, a field takes a variable in scope, a positional argument or a named one. It has a fixed width, or
/// a bound after a dot:
///
/// | Field | Value |
/// |---|---|
/// | `{x:.62}` | At most 62 bytes: any text, an unsigned integer in decimal, or an `Ipv4Addr` |
/// | `{key:12}` | Exactly 12 ASCII characters |
/// | `{x:9A}`, `{x:.62A}` | Exactly 9, or at most 62, of the digits, the capitals, the space and `$%*+-./:` |
/// | `{n:06}` | An unsigned integer in decimal, padded with zeros |
/// | `{n:08x}`, `{n:012X}` | An unsigned integer or a `[u8; N]` in hex, padded with zeros |
/// | `{n:.8x}`, `{n:.8X}` | An unsigned integer in hex, with no padding |
/// | `{SITE}`, with no width | A const `&str` or integer, which becomes part of the fixed text |
/// | `{{`, `}}` | A brace |
///
/// Text is any `AsRef<str>`, a result of [`Wifi::escape`], or an array or slice of ASCII bytes. Format a float or
/// another `Display` type into a buffer first.
///
/// The level and the options are those of [`qr!`], except `split`. A template that does not fit is a compile error.
///
/// A mask is a pattern that is XORed over the data to make the code easier to scan. The encoder normally chooses the
/// best mask for each symbol, but a template uses one mask for all values of its fields. That is the mask in the `mask`
/// option, or else the one that scores best on some sample values. Any mask gives a valid code, but the modules may
/// differ from those that [`encode`] gives for the same text.
///
/// # Errors
///
/// [`Error::Invalid`], if a value is too long for its field, too short for a fixed width, or has a character that the
/// field does not take, such as an unescaped `;` in a Wi-Fi key. Nothing is cut off or padded with spaces.
///
/// ```
/// let serial = 10_000u32;
/// let error = const_qr::qr_format!("SN-{serial:04}").unwrap_err();
/// assert_eq!(error.to_string(), "`serial` must fit in 4 digits");
/// ```
#[macro_export]
macro_rules! qr_format {
    ($($arguments:tt)*) => {
        $crate::__private::qr_format!(crate = $crate, $($arguments)*)
    };
}

/// Runs the examples in the README and the manual as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/macro.md")]
#[doc = include_str!("../docs/payloads.md")]
#[doc = include_str!("../docs/firmware.md")]
#[doc = include_str!("../docs/rendering.md")]
#[cfg_attr(feature = "embedded-graphics", doc = include_str!("../docs/switching.md"))]
#[doc = include_str!("../docs/standard.md")]
#[doc = include_str!("../docs/pipeline.md")]
#[cfg_attr(feature = "image", doc = include_str!("../docs/command.md"))]
#[cfg_attr(feature = "art", doc = include_str!("../docs/images.md"))]
#[cfg_attr(feature = "art", doc = include_str!("../docs/art.md"))]
#[cfg_attr(feature = "label", doc = include_str!("../docs/labels.md"))]
mod manual {}
