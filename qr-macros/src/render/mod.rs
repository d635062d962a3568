//! Expands the render macros: `qr_bitmap!`, `qr_text!`, `qr_svg!`, `qr_png!`, `qr_svg_uri!` and `qr_png_uri!`.
//!
//! If the macro can read the data and every option, it runs the renderer itself and emits the result as a
//! literal. Otherwise it emits constants, and the compiler runs the same renderer in const evaluation, which is
//! many times slower.
//!
//! A macro sees only tokens, so it cannot be sure that `Style::Ansi` or a nested `qr!` refers to this library's item,
//! and not to one of the caller's with the same name. It assumes that they are this library's when it renders, and
//! emits a cheap check of each such assumption. If a check fails, the literal is dropped and const evaluation renders
//! the code.

mod kind;
mod option;
mod run;

use proc_macro2::{Literal, Span, TokenStream};
use qr_core::{Qr, QrBuf};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Result};

use crate::constant::{call_by_type, constant_argument};
use crate::parse::{Call, Data, Expression, Options};
use crate::qr::{QrCall, baked_static};
use kind::{Kind, Renderer};
use option::RenderOption;

/// `input` is the name of the macro that the user called, followed by its arguments.
pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut tokens = input.into_iter();
    let kind = tokens.next().and_then(|name| Kind::named(&name.to_string()));
    let kind = kind.ok_or_else(|| Error::new(Span::call_site(), "expected the name of a render macro"))?;
    let missing_data = format!("expected text or a code to draw, as in `{}!(\"TEXT\", scale = 2)`", kind.name);
    let Call { core, first, rest } = Call::parse(tokens.collect(), &missing_data)?;
    if let Some(argument) = rest.iter().chain([&first]).find(|argument| argument.mentions_self()) {
        let message = "an array's length cannot depend on `Self`, so write the type's name in place of `Self`";
        return Err(Error::new_spanned(argument, message));
    }

    let (options, encoder_arguments) = option::parse_all(kind, rest)?;
    let has_encoder_options = !encoder_arguments.is_empty();
    let call = QrCall { core: core.clone(), data: Data::parse(first)?, options: Options::parse(encoder_arguments)? };
    let code = Code::new(kind, &call, has_encoder_options)?;
    Ok(emit(&core, kind, &code, &options))
}

/// The QR code to render.
struct Code {
    /// A const expression of type `&'static Qr`.
    expression: TokenStream,
    /// The code itself, if the macro could encode it.
    value: Option<QrBuf>,
    /// Whether `value` is only right if a nested `qr!` is this library's macro. If so, the expansion must check it.
    is_assumed: bool,
}

impl Code {
    fn new(kind: Kind, call: &QrCall, has_encoder_options: bool) -> Result<Self> {
        let value = call.encode_literal()?.and_then(|mut codes| codes.pop());
        if call.data.literal.is_some() {
            let expression = value.as_ref().map_or_else(|| call.expand(), |code| Ok(baked_static(&call.core, code)))?;
            return Ok(Self { expression, value, is_assumed: false });
        }
        // Only the compiler knows whether the expression is a finished `&Qr` or data to encode.
        let (core, source) = (&call.core, &call.data.expression);
        let constant = constant_argument(core, source, |name| {
            format!(
                "`{}!` runs at compile time, and `{name}` is not a constant; make it a `const`, or call `encode` \
                 and `{:?}::new` at run time",
                kind.name, kind.renderer
            )
        });
        let code_or_data = call_by_type(core, &constant, format_ident!("code_or_data"));
        let encoder = call.options.encoder_tokens(core);
        let code = source.unwrap_or_report(core, quote!(#code_or_data.encode(#encoder, #has_encoder_options)));
        let expression = quote!({
            const __QR_BUFFER: &#core::QrBuf = &#code;
            __QR_BUFFER.as_qr()
        });
        Ok(Self { expression, value: encode_nested_qr(source).filter(|_| !has_encoder_options), is_assumed: true })
    }
}

/// The code that `source` gives, if it looks like a call of `qr!` with only literals.
fn encode_nested_qr(source: &Expression) -> Option<QrBuf> {
    let Call { core, first, rest } = Call::parse(source.macro_arguments("qr")?, "").ok()?;
    let call = QrCall { core, data: Data::parse(first).ok()?, options: Options::parse(rest).ok()? };
    call.encode_literal().ok()??.pop()
}

/// The whole expansion.
fn emit(core: &TokenStream, kind: Kind, code: &Code, options: &[RenderOption]) -> TokenStream {
    let (renderer, bake) =
        (format_ident!("{}", format!("{:?}", kind.renderer)), format_ident!("{}", kind.bake_keyword()));
    let (source, calls) = (&code.expression, options.iter().map(RenderOption::method_call));
    let constants = quote! {
        const __QR_SOURCE: &#core::Qr = #source;
        const __QR_RENDERER: #core::render::#renderer<'static> = #core::render::#renderer::new(__QR_SOURCE) #(#calls)*;
    };
    // If the macro cannot render the code, leave it to const evaluation. That includes invalid options, which const
    // evaluation then reports as a compile error.
    let Some((value, output)) = code.value.as_ref().and_then(|value| Some((value, run::render(kind, value, options)?)))
    else {
        return quote!({ #constants #core::__bake!(#bake, false, __QR_RENDERER) });
    };

    let (output_type, literal) = typed_literal(core, kind, &output);
    let mut checks = Vec::from_iter(options.iter().filter_map(|option| option.check(core)));
    checks.extend(code.is_assumed.then(|| check_code(core, value)));
    // With no assumptions to check, the literal is the whole expansion. A bitmap is the exception: its `Pixels` value
    // takes the width and the height from the renderer.
    if checks.is_empty() && kind.renderer != Renderer::Bitmap {
        return quote!({
            const __QR_OUTPUT: #output_type = #literal;
            __QR_OUTPUT
        });
    }
    quote!({
        #constants
        const __QR_IS_AS_ASSUMED: ::core::primitive::bool = true #(&& #checks)*;
        const __QR_OUTPUT: #output_type =
            if __QR_IS_AS_ASSUMED { #literal } else { #core::__bake!(#bake, __QR_IS_AS_ASSUMED, __QR_RENDERER) };
        __QR_OUTPUT
    })
}

/// The macro's result type, and `output` as an expression of that type.
fn typed_literal(core: &TokenStream, kind: Kind, output: &[u8]) -> (TokenStream, TokenStream) {
    match kind.renderer {
        Renderer::Bitmap => {
            let bytes = Literal::byte_string(output);
            (quote!(#core::render::Pixels<'static>), quote!(#core::__private::pixels(&__QR_RENDERER, #bytes)))
        }
        Renderer::Png if !kind.is_uri => {
            (quote!(&[::core::primitive::u8]), Literal::byte_string(output).into_token_stream())
        }
        _ => (quote!(&::core::primitive::str), Literal::string(&String::from_utf8_lossy(output)).into_token_stream()),
    }
}

/// A const expression that is true if the QR code that the caller passed has the same modules as `assumed`.
fn check_code(core: &TokenStream, assumed: &Qr) -> TokenStream {
    let (width, modules) = (assumed.width(), Literal::byte_string(assumed.as_bytes()));
    quote!(#core::__private::has_modules(__QR_SOURCE, #width, #modules))
}
