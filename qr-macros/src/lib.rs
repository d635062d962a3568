//! The `qr!` macro. Most programs reach it through the `const-qr` crate, which documents it.

mod arguments;
mod commas;
mod expand;
mod expression;
mod options;
mod setting;
mod value;

use proc_macro::TokenStream;

/// Bakes a code into the binary, as a `&'static qr_core::Qr`.
///
/// ```
/// static HELLO: &qr_core::Qr = qr_macros::qr!("HELLO WORLD", M);
/// assert_eq!(HELLO.width(), 21);
/// ```
///
/// The expansion names `::qr_core`. If that crate goes by another path, put `crate = path,` first.
#[proc_macro]
pub fn qr(input: TokenStream) -> TokenStream {
    expand::qr(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
