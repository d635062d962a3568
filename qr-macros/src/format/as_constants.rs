//! Emits constants that bake a template in const evaluation, and give `__QR_TEMPLATE` and `__QR_FIELDS`.
//!
//! Each step is a separate constant, because its array lengths are computed by the step before, and an array's length
//! must be a constant.

use proc_macro2::{Ident, TokenStream};
use qr_core::__private::template::{MASK_SAMPLES, MAX_TEXT_LEN};
use quote::quote;
use syn::{Error, Result};

use super::as_data::{literal_text, spec_tokens};
use super::call::{FormatCall, self_error};
use super::syntax::{Part, Source};
use crate::constant::{call_by_type, constant_argument};

pub fn template(call: &FormatCall) -> Result<TokenStream> {
    let core = &call.core;
    let (shared, encoder) = (quote!(#core::__private::template), call.options.encoder_tokens(core));
    let (module, capacity, template) = if call.is_bounded() {
        let module = quote!(#shared::bounded);
        (module.clone(), call.fields().count(), bounded_template(core, &module))
    } else {
        let module = quote!(#shared::fixed);
        (module.clone(), call.fields().map(|(_, spec)| usize::from(spec.width)).sum(), fixed_template(core, &module))
    };
    let pieces = call.parts.iter().map(|part| piece(call, part)).collect::<Result<Vec<_>>>()?;
    let draft = call.literal.unwrap_or_report(core, quote!(#module::Draft::new(#encoder, &[#(#pieces),*])));
    let (capacity, samples) = (capacity.min(MAX_TEXT_LEN), 0..MASK_SAMPLES);
    Ok(quote! {
        const __QR_DRAFT: #module::Draft<#capacity> = #draft;
        #[allow(long_running_const_eval, reason = "a large symbol takes long, but it does end")]
        const __QR_SYMBOL: #core::QrBuf =
            __QR_DRAFT.symbol(#shared::choose_mask(&[#(const { __QR_DRAFT.score_masks(#samples) }),*]));
        const __QR_LEN: ::core::primitive::usize = __QR_SYMBOL.as_qr().as_bytes().len();
        const __QR_FIELDS: &[#shared::Field] = __QR_DRAFT.fields.as_slice();
        #template
    })
}

fn fixed_template(core: &TokenStream, module: &TokenStream) -> TokenStream {
    let variable = quote!(__QR_DRAFT.variable_codewords());
    let [slots, codewords, shapes, generator] = [
        quote!(__QR_DRAFT.slots),
        quote!(__QR_TABLES.codewords),
        quote!(__QR_TABLES.shapes),
        quote!(__QR_TABLES.generator),
    ]
    .map(exact_slice);
    quote! {
        const __QR_TABLES: #module::Tables<{ __QR_DRAFT.table_capacity() }> = #module::Tables::new(&__QR_DRAFT);
        const __QR_TEMPLATE: #module::Template<'static, __QR_LEN, { #variable.len() }> = #module::Template {
            symbol: #core::__private::shrink(__QR_SYMBOL.as_qr()),
            variable: #variable.as_array(),
            slots: #slots,
            patch: #module::Patch { codewords: #codewords, shapes: #shapes, generator: #generator },
        };
    }
}

fn bounded_template(core: &TokenStream, module: &TokenStream) -> TokenStream {
    let [places, segments, generator, reserved] =
        [quote!(places), quote!(segments), quote!(generator()), quote!(reserved())]
            .map(|list| exact_slice(quote!(__QR_DRAFT.#list)));
    let lengths = [quote!(text.len()), quote!(data_len()), quote!(shared_len())];
    quote! {
        const __QR_TEMPLATE: #module::Template<'static, __QR_LEN, #({ __QR_DRAFT.#lengths }),*> = #module::Template {
            symbol: &#core::__private::shrink(__QR_SYMBOL.as_qr()),
            text: &__QR_DRAFT.text.as_array(),
            places: #places,
            segments: #segments,
            stream: __QR_DRAFT.stream,
            blocks: __QR_DRAFT.blocks(),
            generator: #generator,
            path: __QR_DRAFT.path(),
            reserved: #reserved,
        };
    }
}

/// The items of a `List`, without its unused capacity.
fn exact_slice(list: TokenStream) -> TokenStream {
    quote!(&#list.as_array::<{ #list.len() }>())
}

fn piece(call: &FormatCall, part: &Part) -> Result<TokenStream> {
    let core = &call.core;
    let module = quote!(#core::__private::template);
    match (part, literal_text(call, part)) {
        (Part::Field(_, spec), _) => {
            let spec = spec_tokens(core, *spec);
            Ok(quote!(#module::Piece::Field #spec))
        }
        (Part::Constant(source), None) => constant_piece(call, source),
        (Part::Constant(_), Some(text)) => Ok(quote!(#module::Piece::Constant(#text))),
        (Part::Text(text), _) => Ok(quote!(#module::Piece::Fixed(#text))),
    }
}

fn constant_piece(call: &FormatCall, source: &Source) -> Result<TokenStream> {
    let (core, value) = (&call.core, call.expression(source));
    if value.mentions_self() {
        return Err(self_error(&value));
    } else if value.ident().is_none() && value.mentions_variable() {
        // A bare name may be a constant in lower case, which `constant_argument` finds out.
        return Err(Error::new_spanned(&value, not_constant_message(source)));
    }
    let constant = constant_argument(core, &value, |_| not_constant_message(source));
    let piece = call_by_type(core, &constant, Ident::new("piece", value.spans().0));
    Ok(value.unwrap_or_report(core, piece))
}

fn not_constant_message(source: &Source) -> String {
    let name = if let Source::Name(name) = source { name } else { "" };
    format!(
        "`{{{name}}}` has no width, so it must be a const `&str` or integer; give a run-time value a bound in bytes, as in \
         `{{{name}:.32}}` for text or an integer, or `{{{name}:.15}}` for an `Ipv4Addr`; format a float or another \
         `Display` type into a buffer first, such as a `heapless::String`"
    )
}
