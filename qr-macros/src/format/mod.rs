//! Expands `qr_format!`. The module `template` of `qr-core` explains how a template works.
//!
//! `qr_format!("SN-{serial:06}/{key:4}")` becomes:
//!
//! ```text
//! const __QR_TEMPLATE: Template<..> = ..;
//! __QR_TEMPLATE.fill(|fields| {
//!     fields.decimal(&serial, 6, "`serial` must fit in 6 digits")?;
//!     fields.text(&key, 4, "`key` must be exactly 4 ASCII characters")?;
//!     Ok(())
//! })
//! ```

mod bake;
mod call;
mod syntax;

use proc_macro2::{Ident, Span, TokenStream};
use qr_core::__private::template::Format;
use quote::{quote, quote_spanned};
use syn::Result;

use call::FormatCall;
use syntax::Field;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let call = FormatCall::parse(input)?;
    let template = bake::template(&call)?;
    let fields = Ident::new("__qr_fields", Span::mixed_site());
    let writes = call.fields().map(|field| write_field(&call, &fields, field));
    Ok(quote!({
        #template
        __QR_TEMPLATE.fill(|#fields| {
            #(#writes?;)*
            ::core::result::Result::Ok(())
        })
    }))
}

/// The call that gives `field` its value.
fn write_field(call: &FormatCall, fields: &Ident, field: &Field) -> TokenStream {
    // With this span, a type error points at the template, and lints still know that a macro wrote the code.
    let span = Span::mixed_site().located_at(call.span);
    let method = match field.format {
        Format::Decimal => "decimal",
        Format::LowerHex => "lower_hex",
        Format::UpperHex => "upper_hex",
        Format::Text => "text",
    };
    let (method, value) = (Ident::new(method, span), call.capture(&field.name));
    let (width, message) = (usize::from(field.width), field.error_message());
    quote_spanned!(span=> #fields.#method(&#value, #width, #message))
}
