//! Emits const code that reads one of the caller's constants, and gives a clear error if it is something else.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// Calls `method` of `Argument`, which has one impl for each type of `value` that the macro accepts.
/// The error for any other type points at `method`.
pub fn call_by_type(core: &TokenStream, value: &TokenStream, method: Ident) -> TokenStream {
    // If `value` has a type error, the tuple has one too, and rustc adds no second error about the method.
    quote!((match &(#value) {
        __qr_value => {
            use #core::__private::OtherArgument as _;
            (#core::__private::Argument(__qr_value), __qr_value).0.#method()
        }
    }))
}

/// An expression for the constant or static called `name`. If there is none, it is a `NotConstant` with `message`.
///
/// For a variable, rustc's own error suggests a `let` inside the macro, which does not help. The macro cannot go by the
/// spelling alone, because a constant may be in lower case. So it imports the name over a fallback. An import sees
/// items but not variables, and it hides the fallback only if it finds a value.
pub fn constant_or_error(core: &TokenStream, name: &Ident, message: &str) -> TokenStream {
    let is_keyword = syn::parse2::<Ident>(name.to_token_stream()).is_err();
    if is_keyword || name.to_string().trim_start_matches("r#").starts_with(char::is_uppercase) {
        // This is more likely a misspelt constant than a variable, and rustc suggests the right spelling.
        return name.to_token_stream();
    }
    // With the macro's hygiene, the import does not clash with a variable of that name.
    let mut name = name.clone();
    name.set_span(name.span().resolved_at(Span::mixed_site()));
    quote!(*{
        const __QR_VALUE: #core::__private::NotConstant = #core::__private::NotConstant(#message);
        // Modules have a namespace of their own. This one keeps the import valid when it finds no value.
        mod #name {}
        {
            use #name as __QR_VALUE;
            &__QR_VALUE
        }
    })
}
