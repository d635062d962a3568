//! Expands `qr!`.
//!
//! If the data and all options are literals, the macro runs the encoder itself and emits the modules as a byte
//! string. Otherwise it emits constants, and the compiler runs the same encoder in const evaluation.
//!
//! Macro hygiene does not apply to the names of items such as constants. So every item in the expansion starts with
//! `__QR`, to avoid shadowing one of the caller's items.

use std::iter::once;

use proc_macro2::{Ident, Span, TokenStream};
use qr_core::__private::refuse_gs1_brackets;
use qr_core::{Encoder, Parts, Qr, QrBuf};
use quote::quote;
use syn::{Error, Result};

use crate::constant::{call_by_type, constant_argument};
use crate::parse::{Call, Data, Expression, Literal, Name, Options, Value, level_named};

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let Call { core, first, rest } = Call::parse(input, "expected the data to encode, as in `qr!(\"TEXT\", M)`")?;
    let data = Data::parse(first)?;
    let options = Options::parse(rest.clone()).map_err(|error| format_argument_error(&data, &rest).unwrap_or(error))?;
    QrCall { core, data, options }.expand()
}

/// The error for a call that is written as if `qr!` were `format!`, such as `qr!("SN-{}", 42)`.
fn format_argument_error(data: &Data, arguments: &[Expression]) -> Option<Error> {
    let Some(Literal::Text(text)) = &data.literal else { return None };
    // Braces with a quote between them are probably JSON, and not a placeholder.
    let is_placeholder =
        |after_brace: &str| after_brace.split_once('}').is_some_and(|(inside, _)| !inside.contains('"'));
    if !text.split('{').skip(1).any(is_placeholder) {
        return None;
    }
    let is_level_or_option = |argument: &&Expression| {
        let (name, _) = Expression::clone(argument).into_option();
        name.ident().is_some_and(|name| Name::of(name).is_some() || level_named(&name.to_string()).is_some())
    };
    let message = "`qr!` does not format its text; to fill in values at run time, use `qr_format!`, \
                   as in `qr_format!(\"SN-{serial:06}\", M)`";
    arguments.iter().find(|argument| !is_level_or_option(argument)).map(|value| Error::new_spanned(value, message))
}

fn not_constant_message(name: &Ident) -> String {
    format!(
        "`qr!` runs at compile time, and `{name}` is not a constant; make it a `const`, or encode it at run time with \
         `encode` or `qr_format!`"
    )
}

/// The parsed arguments of `qr!`.
pub struct QrCall {
    pub core: TokenStream,
    pub data: Data,
    pub options: Options,
}

impl QrCall {
    /// An expression of type `&'static Qr`, or `&'static [&'static Qr]` with `split`.
    pub fn expand(&self) -> Result<TokenStream> {
        let Some(codes) = self.encode_literal()? else { return self.expand_to_constants() };
        let (core, count) = (&self.core, codes.len());
        let mut codes = codes.iter().map(|code| baked_static(core, code));
        if !self.options.is_on(Name::Split) {
            return Ok(codes.next().unwrap_or_default());
        }
        Ok(quote!({
            static __QR_PARTS: [&#core::Qr; #count] = [#(#codes),*];
            &__QR_PARTS as &[&#core::Qr]
        }))
    }

    /// Encodes the data inside the macro. The result has one code, or several if `split` is on. Returns `None` if the
    /// data or an option is not a literal, because only const evaluation knows its value.
    pub fn encode_literal(&self) -> Result<Option<Vec<QrBuf>>> {
        let Some(encoder) = self.options.encoder() else { return Ok(None) };
        let split = self.options.is_on(Name::Split);
        let codes = match &self.data.literal {
            Some(literal) => encode(&encoder, literal, split).map(Some),
            // The data is unknown here, but trying empty data still validates the options. An error from the macro can
            // point at the invalid option, which an error from const evaluation cannot.
            None if split => encoder.split("").map(|_| None),
            None => encoder.measure("").map(|_| None),
        };
        codes.map_err(|error| self.options.locate(error, &self.data.expression))
    }

    fn expand_to_constants(&self) -> Result<TokenStream> {
        let (core, data) = (&self.core, &self.data.expression);
        let encoder = self.options.encoder_tokens(core);
        let value = constant_argument(core, data, not_constant_message);
        let any_data = call_by_type(core, &value, Ident::new("data", Span::call_site()));
        let code = data.unwrap_or_report(core, quote!(#any_data.encode(#encoder)));
        let expansion = match once(data).chain(self.options.constants()).find(|argument| argument.mentions_self()) {
            Some(argument) => self.inline_const(code).map_err(|message| Error::new_spanned(argument, message))?,
            None if self.options.is_on(Name::Split) => {
                split_statics(core, any_data, data.unwrap_or_report(core, quote!(__QR_DATA.split(#encoder))))
            }
            None => exact_size_static(core, code),
        };
        Ok(quote!({ #expansion }))
    }

    /// The expansion for arguments that mention `Self`. A nested item cannot refer to `Self`, but an inline `const`
    /// block can. An array's length still cannot depend on `Self`, so the options must limit the buffer's size.
    fn inline_const(&self, code: TokenStream) -> std::result::Result<TokenStream, &'static str> {
        let core = &self.core;
        if self.options.is_on(Name::Split) {
            return Err("`split` cannot be used with a constant of `Self`; write the type's name in place of `Self`");
        }
        let len = self.options.max_buffer_len_tokens(core).ok_or(
            "an array's length cannot depend on `Self`, so give a `version` or a `max_version`, \
             as in `qr!(Self::URL, M, max_version = 4)`",
        )?;
        Ok(quote!(const { #core::QrBuf::as_qr(const { &#core::__private::shrink::<{ #len }>((#code).as_qr()) }) }))
    }
}

fn encode(encoder: &Encoder, literal: &Literal, split: bool) -> std::result::Result<Vec<QrBuf>, qr_core::Error> {
    refuse_gs1_brackets(encoder, literal.as_data())?;
    let parts = match literal {
        Literal::Text(text) if split => encoder.split(text)?,
        Literal::Bytes(bytes) if split => encoder.split_bytes(bytes)?,
        Literal::Text(text) => return Ok(vec![encoder.encode(text)?]),
        Literal::Bytes(bytes) => return Ok(vec![encoder.encode_bytes(bytes)?]),
    };
    (0..parts.count()).map(|index| parts.encode(index)).collect()
}

/// A `QrBuf` of exactly the size of `code`, with its modules as a byte string.
pub fn baked_buffer(core: &TokenStream, code: &Qr) -> TokenStream {
    let (version, level) = (Value::Version(code.version()).tokens(core), Value::Level(code.level()).tokens(core));
    let (mask, modules) = (code.mask(), proc_macro2::Literal::byte_string(code.as_bytes()));
    quote!(#core::__private::baked(#version, #level, #mask, *#modules))
}

/// A reference to a static that holds `code`.
pub fn baked_static(core: &TokenStream, code: &Qr) -> TokenStream {
    let (buffer, len) = (baked_buffer(core, code), code.as_bytes().len());
    quote!({
        static __QR: #core::QrBuf<#len> = #buffer;
        const { __QR.as_qr() }
    })
}

/// Evaluates `code` in a buffer for any version, and copies it to a static of exactly the symbol's size.
fn exact_size_static(core: &TokenStream, code: TokenStream) -> TokenStream {
    quote!({
        const __QR_CODE: #core::QrBuf = #code;
        static __QR: #core::QrBuf<{ __QR_CODE.as_qr().as_bytes().len() }> = #core::__private::shrink(__QR_CODE.as_qr());
        const { __QR.as_qr() }
    })
}

/// The statics for the parts of a split. Each part is encoded in a separate constant, because rustc limits the number
/// of steps in evaluating one constant.
fn split_statics(core: &TokenStream, any_data: TokenStream, parts: TokenStream) -> TokenStream {
    let codes =
        (0..Parts::MAX_COUNT).map(|index| exact_size_static(core, quote!(#core::__private::part(&__QR_SPLIT, #index))));
    quote! {
        const __QR_DATA: &#core::__private::AnyData<'static> = &#any_data;
        const __QR_SPLIT: #core::Parts<'static> = #parts;
        static __QR_PARTS: [&#core::Qr; __QR_SPLIT.count()] = #core::__private::first([#(#codes),*]);
        &__QR_PARTS as &[&#core::Qr]
    }
}
