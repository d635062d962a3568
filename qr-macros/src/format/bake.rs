//! Emits the constant `__QR_TEMPLATE`, which holds the symbol that was encoded at compile time, and the tables for
//! filling in its fields.
//!
//! If the template and the options are all literals, the macro runs the compile-time functions of `qr-core`'s
//! `template` module itself and emits the results as plain data. Otherwise it emits constants that run the same
//! functions in const evaluation.

use proc_macro2::{Ident, Literal, TokenStream};
use qr_core::__private::template::{
    Codeword, Draft, MASK_SAMPLES, MAX_CODEWORDS, MAX_TEXT_LEN, Piece, Slot, Tables, choose_mask, score_masks,
};
use quote::{format_ident, quote};
use syn::Result;

use super::call::FormatCall;
use super::syntax::{Field, Part};
use crate::constant::{call_by_type, constant_or_error};
use crate::qr::baked_buffer;

pub fn template(call: &FormatCall) -> Result<TokenStream> {
    let Some(encoder) = call.options.encoder() else { return Ok(as_constants(call)) };
    let locate = |error| call.options.locate(error, &call.literal);
    match call.parts.iter().map(literal_piece).collect::<Option<Vec<Piece>>>() {
        Some(pieces) => Ok(as_data(&call.core, &Draft::new(encoder, &pieces).map_err(locate)?)),
        // The text is unknown here, but trying empty data still validates the options. An error from the macro can
        // point at the invalid option, which an error from const evaluation cannot.
        None => encoder.measure("").map(|_| as_constants(call)).map_err(locate),
    }
}

fn literal_piece(part: &Part) -> Option<Piece<'_>> {
    match *part {
        Part::Text(ref text) => Some(Piece::Fixed(text)),
        Part::Field(Field { format, width, .. }) => Some(Piece::Field { format, width }),
        Part::Constant(_) => None,
    }
}

fn as_data(core: &TokenStream, draft: &Draft<MAX_TEXT_LEN>) -> TokenStream {
    let module = quote!(#core::__private::template);
    let scores = Vec::from_iter((0..MASK_SAMPLES).map(|sample| score_masks(draft, sample)));
    let (symbol, variable) = (draft.symbol(choose_mask(&scores)), draft.variable_codewords());
    let Tables { codewords, shapes, generator } = Tables::<MAX_CODEWORDS>::new(draft);

    let (symbol_len, variable_len, is_shift_jis) = (symbol.as_bytes().len(), variable.len(), draft.is_shift_jis);
    let (symbol, variable) = (baked_buffer(core, &symbol), Literal::byte_string(variable.as_slice()));
    let slots = draft.slots.as_slice().iter().map(|Slot { last_bit, weight, is_byte_mode }| {
        quote!(#module::Slot { last_bit: #last_bit, weight: #weight, is_byte_mode: #is_byte_mode })
    });
    let codewords = codewords.as_slice().iter().map(|Codeword { first_module, shape, distance }| {
        quote!(#module::Codeword { first_module: #first_module, shape: #shape, distance: #distance })
    });
    let shapes = shapes.as_slice().iter().map(|offsets| quote!([#(#offsets),*]));
    let generator = generator.as_slice();
    quote! {
        const __QR_TEMPLATE: #module::Template<'static, #symbol_len, #variable_len> = #module::Template {
            symbol: #symbol,
            variable: *#variable,
            slots: &[#(#slots),*],
            is_shift_jis: #is_shift_jis,
            patch: #module::Patch {
                codewords: &[#(#codewords),*],
                shapes: &[#(#shapes),*],
                generator: &[#(#generator),*],
            },
        };
    }
}

/// Emits constants that build the template in const evaluation. Each step is a separate constant, because its array
/// lengths are computed by the step before, and an array's length must be a constant.
fn as_constants(call: &FormatCall) -> TokenStream {
    let core = &call.core;
    let module = quote!(#core::__private::template);
    let (encoder, pieces) = (call.options.encoder_tokens(core), call.parts.iter().map(|part| piece_tokens(call, part)));
    let draft = call.literal.unwrap_or_report(core, quote!(#module::Draft::new(#encoder, &[#(#pieces),*])));
    let slot_count = call.fields().map(|field| usize::from(field.width)).sum::<usize>().min(MAX_TEXT_LEN);
    let (samples, symbol_len) = (0..MASK_SAMPLES, quote!(__QR_SYMBOL.as_qr().as_bytes().len()));
    let variable = quote!(__QR_DRAFT.variable_codewords());
    let [slots, codewords, shapes, generator] = [
        quote!(__QR_DRAFT.slots),
        quote!(__QR_TABLES.codewords),
        quote!(__QR_TABLES.shapes),
        quote!(__QR_TABLES.generator),
    ]
    .map(|list| quote!(&#list.to_array::<{ #list.len() }>()));
    quote! {
        const __QR_DRAFT: #module::Draft<#slot_count> = #draft;
        const __QR_TABLES: #module::Tables<{ __QR_DRAFT.table_capacity() }> = #module::Tables::new(&__QR_DRAFT);
        const __QR_SYMBOL: #core::QrBuf =
            __QR_DRAFT.symbol(#module::choose_mask(&[#(const { #module::score_masks(&__QR_DRAFT, #samples) }),*]));
        const __QR_TEMPLATE: #module::Template<'static, { #symbol_len }, { #variable.len() }> =
            #module::Template {
                symbol: #core::__private::shrink(__QR_SYMBOL.as_qr()),
                variable: #variable.to_array(),
                slots: #slots,
                is_shift_jis: __QR_DRAFT.is_shift_jis,
                patch: #module::Patch { codewords: #codewords, shapes: #shapes, generator: #generator },
            };
    }
}

fn piece_tokens(call: &FormatCall, part: &Part) -> TokenStream {
    let core = &call.core;
    let module = quote!(#core::__private::template);
    match part {
        Part::Text(text) => quote!(#module::Piece::Fixed(#text)),
        Part::Field(Field { format, width, .. }) => {
            let format = format_ident!("{}", format!("{format:?}"));
            quote!(#module::Piece::Field { format: #module::Format::#format, width: #width })
        }
        Part::Constant(name) => {
            let message = format!(
                "`{{{name}}}` has no width, so it must name a const `&str`; give a variable a width, as in \
                 `{{{name}:06}}` for a number or `{{{name}:12}}` for text"
            );
            let constant = constant_or_error(core, &call.capture(name), &message);
            let text =
                call.literal.unwrap_or_report(core, call_by_type(core, &constant, Ident::new("text", call.span)));
            quote!(#module::Piece::Fixed(#text))
        }
    }
}
