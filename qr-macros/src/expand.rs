//! The expansion: plain data where the macro can see the input, and const evaluation where it cannot.
//!
//! Items in a macro are not hygienic, so their names are ones that no caller's constant will have.

use std::iter::once;

use proc_macro2::{Span, TokenStream};
use qr_core::{Encoder, Qr, QrBuf};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Error, Result};

use crate::arguments::{Arguments, Literal};
use crate::value::Value;

/// The most symbols that Structured Append joins.
const MAX_PARTS: usize = 16;

pub fn qr(input: TokenStream) -> Result<TokenStream> {
    let call = Arguments::new(input)?;
    let Some(encoder) = call.options.encoder() else { return evaluated(&call) };
    let blame = |error| match call.options.culprit(&error) {
        Some(option) => Error::new_spanned(option, error),
        None => Error::new_spanned(&call.data, error),
    };
    let expansion = match &call.literal {
        Some(literal) if call.options.splits() => baked_parts(&call.core, &encoder, literal),
        Some(Literal::Text(text)) => encoder.encode(text).map(|code: QrBuf| baked(&call.core, &code)),
        Some(Literal::Bytes(bytes)) => encoder.encode_bytes(bytes).map(|code: QrBuf| baked(&call.core, &code)),
        None => {
            // With no data, any error is in the options, and can point at the one to blame.
            let error = if call.options.splits() { encoder.split("").err() } else { encoder.measure("").err() };
            return error.map_or_else(|| evaluated(&call), |error| Err(blame(error)));
        }
    };
    expansion.map_err(blame)
}

fn baked(core: &TokenStream, code: &Qr) -> TokenStream {
    let (version, level) = (Value::Version(code.version()).code(core), Value::Level(code.level()).code(core));
    let (mask, len) = (code.mask(), code.as_bytes().len());
    let modules = proc_macro2::Literal::byte_string(code.as_bytes());
    quote!({
        static __QR: #core::QrBuf<#len> = #core::__private::baked(#version, #level, #mask, *#modules);
        const { __QR.as_qr() }
    })
}

fn baked_parts(
    core: &TokenStream,
    encoder: &Encoder,
    literal: &Literal,
) -> std::result::Result<TokenStream, qr_core::Error> {
    let parts = match literal {
        Literal::Text(text) => encoder.split(text)?,
        Literal::Bytes(bytes) => encoder.split_bytes(bytes)?,
    };
    let count = parts.count();
    let mut codes = Vec::new();
    for index in 0..count {
        let code: QrBuf = parts.encode(index)?;
        codes.push(baked(core, &code));
    }
    Ok(quote!({
        static __QR_PARTS: [&#core::Qr; #count] = [#(#codes),*];
        &__QR_PARTS as &[&#core::Qr]
    }))
}

fn evaluated(call: &Arguments) -> Result<TokenStream> {
    let Arguments { core, data, options, .. } = call;
    let encoder = options.encoder_code(core);
    // After a mistake in the data, the compiler knows the tuple to be wrong, and says nothing of the method.
    let any_data = quote!((match &(#data) {
        __qr_data => (#core::__private::Argument(__qr_data), __qr_data).0.data(),
    }));
    let code = unwrapped(call, quote!(#any_data.encode(#encoder)));
    let expansion = match once(data).chain(options.constants()).find(|expr| expr.names_self()) {
        Some(culprit) => associated(call, code).map_err(|message| Error::new_spanned(culprit, message))?,
        None if options.splits() => evaluated_parts(core, any_data, unwrapped(call, quote!(__QR_DATA.split(#encoder)))),
        None => shrunk(core, code),
    };
    Ok(quote!({
        use #core::__private::OtherArgument as _;
        #expansion
    }))
}

fn evaluated_parts(core: &TokenStream, any_data: TokenStream, parts: TokenStream) -> TokenStream {
    // Each part is a constant of its own, with its own allowance of evaluation steps.
    let codes = (0..MAX_PARTS).map(|index| shrunk(core, quote!(#core::__private::part(&__QR_SPLIT, #index))));
    quote! {
        const __QR_DATA: &#core::__private::AnyData<'static> = &#any_data;
        const __QR_SPLIT: #core::Parts<'static> = #parts;
        static __QR_PARTS: [&#core::Qr; __QR_SPLIT.count()] = #core::__private::first([#(#codes),*]);
        &__QR_PARTS as &[&#core::Qr]
    }
}

/// No item can name the `Self` around it, and an inline constant can. Its type cannot depend on `Self`, though.
fn associated(call: &Arguments, code: TokenStream) -> std::result::Result<TokenStream, &'static str> {
    let Arguments { core, options, .. } = call;
    if options.splits() {
        return Err("`split` cannot follow a constant of `Self`; name the type, or a constant outside it");
    }
    let room = options.room_code(core).ok_or(
        "the size of a code cannot follow a constant of `Self`; give a `version` or a `max_version`, \
         as in `qr!(Self::URL, M, max_version = 4)`",
    )?;
    Ok(quote!(const { #core::QrBuf::as_qr(const { &#core::__private::shrink::<{ #room }>((#code).as_qr()) }) }))
}

/// Moves `code`, in a buffer for any version, to a static of exactly its size.
fn shrunk(core: &TokenStream, code: TokenStream) -> TokenStream {
    quote!({
        const __QR_CODE: #core::QrBuf = #code;
        static __QR: #core::QrBuf<{ __QR_CODE.as_qr().as_bytes().len() }> = #core::__private::shrink(__QR_CODE.as_qr());
        const { __QR.as_qr() }
    })
}

/// Unwraps `result` with a panic that the compiler reports at the user's data.
fn unwrapped(Arguments { core, data, .. }: &Arguments, result: TokenStream) -> TokenStream {
    let spans: Vec<Span> = data.to_token_stream().into_iter().map(|token| token.span()).collect();
    let (start, end) = (spans[0], spans[spans.len() - 1]);
    let (value, error) = (format_ident!("__qr_value"), format_ident!("__qr_error"));
    // A macro call reaches from its path to its brackets, so these two spans cover all the data.
    let message = quote!(#core::__private::error_message(&#error).as_str());
    let (path, brackets) = (quote_spanned!(start=> ::core::panic!), quote_spanned!(end=> ("{}", #message)));
    quote!(match #result {
        ::core::result::Result::Ok(#value) => #value,
        ::core::result::Result::Err(#error) => #path #brackets,
    })
}
