//! Bakes a template inside the macro, and emits `__QR_TEMPLATE` and `__QR_FIELDS` as plain data.

use proc_macro2::{Literal, TokenStream};
use qr_core::__private::template::bounded::{self, Blocks, Path, Place, Segment, Stream};
use qr_core::__private::template::fixed::{self, Codeword, Slot, Tables};
use qr_core::__private::template::{Field, MASK_SAMPLES, MAX_CODEWORDS, MAX_TEXT_LEN, Piece, Spec, choose_mask};
use quote::{format_ident, quote};
use syn::{Lit, Result};

use super::call::FormatCall;
use super::syntax::Part;
use crate::qr::baked_buffer;

/// Writes a value of one of `qr-core`'s plain structs as an expression that has the same fields.
macro_rules! struct_tokens {
    ($module:ident, $type:ident { $($field:ident),* }, $value:expr) => {{
        let $type { $($field),* } = $value;
        quote!(#$module::$type { $($field: #$field),* })
    }};
}

/// Returns `None` if only const evaluation knows a part of the template or the value of an option.
pub fn template(call: &FormatCall) -> Result<Option<TokenStream>> {
    let Some(encoder) = call.options.encoder() else { return Ok(None) };
    let locate = |error| call.options.locate(error, &call.literal);
    let Some(texts) = call.parts.iter().map(|part| literal_text(call, part)).collect::<Option<Vec<String>>>() else {
        // The text is unknown here, but trying empty data still validates the options. An error from the macro can
        // point at the invalid option, which an error from const evaluation cannot.
        return encoder.measure("").map(|_| None).map_err(locate);
    };
    let pieces = Vec::from_iter(call.parts.iter().zip(&texts).map(|(part, text)| match part {
        Part::Field(_, spec) => Piece::Field(*spec),
        Part::Text(_) => Piece::Fixed(text),
        Part::Constant(_) => Piece::Constant(text),
    }));
    Ok(Some(if call.is_bounded() {
        bounded_template(&call.core, &bounded::Draft::new(encoder, &pieces).map_err(locate)?)
    } else {
        fixed_template(&call.core, &fixed::Draft::new(encoder, &pieces).map_err(locate)?)
    }))
}

/// The fixed text that `part` adds, if the macro can read it.
pub fn literal_text(call: &FormatCall, part: &Part) -> Option<String> {
    match part {
        Part::Text(text) => Some(text.clone()),
        Part::Field(..) => Some(String::new()),
        Part::Constant(source) => match call.expression(source).literal()? {
            Lit::Str(text) if text.suffix().is_empty() => Some(text.value()),
            Lit::Int(number) if number.suffix().is_empty() => Some(number.base10_digits().into()),
            _ => None,
        },
    }
}

fn fixed_template(core: &TokenStream, draft: &fixed::Draft<MAX_TEXT_LEN>) -> TokenStream {
    let module = quote!(#core::__private::template::fixed);
    let scores = Vec::from_iter((0..MASK_SAMPLES).map(|sample| draft.score_masks(sample)));
    let (symbol, variable) = (draft.symbol(choose_mask(&scores)), draft.variable_codewords());
    let Tables { codewords, shapes, generator } = Tables::<MAX_CODEWORDS>::new(draft);

    let (symbol_len, variable_len) = (symbol.as_bytes().len(), variable.len());
    let (symbol, variable) = (baked_buffer(core, &symbol), Literal::byte_string(variable.as_slice()));
    let slots = draft.slots.as_slice().iter();
    let slots = slots.map(|slot| struct_tokens!(module, Slot { last_bit, weight, is_byte_mode }, slot));
    let codewords = codewords.as_slice().iter();
    let codewords =
        codewords.map(|codeword| struct_tokens!(module, Codeword { first_module, shape, distance }, codeword));
    let shapes = shapes.as_slice().iter().map(|offsets| quote!([#(#offsets),*]));
    let (generator, fields) = (generator.as_slice(), fields_constant(core, draft.fields.as_slice()));
    quote! {
        const __QR_TEMPLATE: #module::Template<'static, #symbol_len, #variable_len> = #module::Template {
            symbol: #symbol,
            variable: *#variable,
            slots: &[#(#slots),*],
            patch: #module::Patch {
                codewords: &[#(#codewords),*],
                shapes: &[#(#shapes),*],
                generator: &[#(#generator),*],
            },
        };
        #fields
    }
}

fn bounded_template(core: &TokenStream, draft: &bounded::Draft<MAX_TEXT_LEN>) -> TokenStream {
    let module = quote!(#core::__private::template::bounded);
    let scores = Vec::from_iter((0..MASK_SAMPLES).map(|sample| draft.score_masks(sample)));
    let symbol = draft.symbol(choose_mask(&scores));
    let lengths = [symbol.as_bytes().len(), draft.text.len(), draft.data_len(), draft.shared_len()];

    let (symbol, text) = (baked_buffer(core, &symbol), Literal::byte_string(draft.text.as_slice()));
    let places =
        draft.places.as_slice().iter().map(|place| struct_tokens!(module, Place { start, is_byte_mode }, place));
    let segments = draft.segments.as_slice().iter().map(|segment| {
        struct_tokens!(module, Segment { header, header_bits, len, radix, group_len, character_bits }, segment)
    });
    let stream = struct_tokens!(module, Stream { gap, data_bits, terminator_bits, eci, eci_bits }, draft.stream);
    let blocks = struct_tokens!(module, Blocks { data_len, count, short_count, short_len, check_len }, draft.blocks());
    let path = struct_tokens!(module, Path { stride, height, first_column, timing_column, data_bits }, draft.path());
    let (generator, reserved) = (draft.generator(), Literal::byte_string(draft.reserved().as_slice()));
    let (generator, fields) = (generator.as_slice(), fields_constant(core, draft.fields.as_slice()));
    quote! {
        const __QR_TEMPLATE: #module::Template<'static, #(#lengths),*> = #module::Template {
            symbol: &#symbol,
            text: #text,
            places: &[#(#places),*],
            segments: &[#(#segments),*],
            stream: #stream,
            blocks: #blocks,
            generator: &[#(#generator),*],
            path: #path,
            reserved: #reserved,
        };
        #fields
    }
}

fn fields_constant(core: &TokenStream, fields: &[Field]) -> TokenStream {
    let (module, count) = (quote!(#core::__private::template), fields.len());
    let fields = fields.iter().map(|Field { spec, repertoire, is_wifi_value }| {
        let (spec, repertoire) = (spec_tokens(core, *spec), format_ident!("{}", format!("{repertoire:?}")));
        quote!(#module::Field { spec: #spec, repertoire: #module::Repertoire::#repertoire, is_wifi_value: #is_wifi_value })
    });
    quote!(const __QR_FIELDS: [#module::Field; #count] = [#(#fields),*];)
}

pub fn spec_tokens(core: &TokenStream, Spec { format, width, is_bounded }: Spec) -> TokenStream {
    let (module, format) = (quote!(#core::__private::template), format_ident!("{}", format!("{format:?}")));
    quote!((#module::Spec { format: #module::Format::#format, width: #width, is_bounded: #is_bounded }))
}
