//! The procedural macros of `const-qr`. Use them through that crate, which documents them.
//!
//! The modules `qr`, `format` and `render` each expand one kind of macro. They share `parse`, which reads the
//! arguments, and `constant`, which reads the caller's constants.

// Each group of modules below is a layer, and the lowest comes first. No layer imports from a later one.
mod parse;

mod constant;

mod qr;

mod format;
mod render;

use proc_macro::TokenStream;

/// Encodes a QR code at compile time, as a `&'static qr_core::Qr`.
///
/// ```
/// static HELLO: &qr_core::Qr = qr_macros::qr!("HELLO WORLD", M);
/// assert_eq!(HELLO.width(), 21);
/// ```
///
/// The expansion refers to `::qr_core`. If that crate has another path, start the arguments with `crate = path,`.
#[proc_macro]
pub fn qr(input: TokenStream) -> TokenStream {
    qr::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Encodes the fixed text of a template at compile time, and fills in its fields at run time.
///
/// ```
/// let serial = 42u32;
/// assert_eq!(qr_macros::qr_format!("SN-{serial:06}", M)?.width(), 21);
/// # Ok::<(), qr_core::Error>(())
/// ```
#[proc_macro]
pub fn qr_format(input: TokenStream) -> TokenStream {
    format::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Expands `qr_png!` and the other render macros of `const-qr`. The first token names the macro.
#[doc(hidden)]
#[proc_macro]
pub fn render(input: TokenStream) -> TokenStream {
    render::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
