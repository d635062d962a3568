//! Emits const code that reads one of the caller's constants, and gives a clear error if the caller gave something
//! else, such as a variable.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::parse::Expression;

/// Emits a call of `method` on `Argument(&value)`. `Argument` has a separate impl for each type that the macro accepts,
/// so the type of `value` selects the code that runs. The error for any other type points at `method`.
pub fn call_by_type(core: &TokenStream, value: &TokenStream, method: Ident) -> TokenStream {
    // The tuple exists only to improve errors. If `value` already has a type error, rustc treats the whole tuple as
    // erroneous, and so does not add a second error about a missing method.
    quote!((match &(#value) {
        __qr_value => {
            use #core::__private::OtherArgument as _;
            (#core::__private::Argument(__qr_value), __qr_value).0.#method()
        }
    }))
}

/// The tokens of a macro's argument. A bare `name` or `&name` goes through [`constant_or_error`], with the message for
/// that name. Any other expression is left as it is.
pub fn constant_argument(core: &TokenStream, argument: &Expression, message: impl Fn(&Ident) -> String) -> TokenStream {
    let Some((borrow, name)) = argument.borrowed_ident() else { return argument.to_token_stream() };
    let constant = constant_or_error(core, name, &message(name));
    quote!(#borrow #constant)
}

/// An expression for the constant or static called `name`. If no such item exists, the expression is a `NotConstant`
/// with `message`.
///
/// If `name` is a local variable, rustc's own error suggests a `let` inside the macro, which the caller cannot write.
/// The macro cannot recognise a variable by its spelling, because a constant may be in lower case too.
///
/// So the expansion declares a fallback constant that holds the error, and in an inner block it imports `name` under
/// the fallback's name. A `use` can find items but not local variables. If it finds a constant or a static, that
/// shadows the fallback. Otherwise the expression evaluates to the fallback.
fn constant_or_error(core: &TokenStream, name: &Ident, message: &str) -> TokenStream {
    let is_keyword = syn::parse2::<Ident>(name.to_token_stream()).is_err();
    if is_keyword || name.to_string().trim_start_matches("r#").starts_with(char::is_uppercase) {
        // This is more likely a misspelt constant than a variable, and rustc suggests the right spelling.
        return name.to_token_stream();
    }
    // `mixed_site` hygiene hides the caller's local variables, so the import does not clash with a variable of the same
    // name.
    let mut name = name.clone();
    name.set_span(name.span().resolved_at(Span::mixed_site()));
    quote!(*{
        const __QR_VALUE: #core::__private::NotConstant = #core::__private::NotConstant(#message);
        // A `use` that finds nothing is an error, so this empty module gives it something to find. Modules and values
        // are in different namespaces, so the module shadows neither the caller's constant nor the fallback.
        mod #name {}
        {
            use #name as __QR_VALUE;
            &__QR_VALUE
        }
    })
}
