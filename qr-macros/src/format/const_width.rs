//! Makes a const integer that is too wide for its field a compile error.
//!
//! A macro sees only a name. In `{ID:04}`, that may be a constant, but also a const parameter, a `static mut` or a
//! variable, and no const code compiles for all four. So a name is checked only if the caller's file declares an integer
//! constant of that name. Any other value that is too wide is an `Err` at run time.

use proc_macro2::{Ident, Literal, TokenStream};
use qr_core::__private::template::{Format, Spec};
use quote::{ToTokens, quote};
use syn::Lit;
use syn::ext::IdentExt;

use super::as_data::spec_tokens;
use super::call::FormatCall;
use super::reasons::Reasons;
use super::syntax::Source;
use crate::parse::Expression;

const UNSIGNED: [&str; 6] = ["u8", "u16", "u32", "u64", "u128", "usize"];

/// A const block that fails if the value is too wide, or `None` if the value may not be a const integer.
pub fn check(call: &FormatCall, source: &Source, spec: Spec) -> Option<TokenStream> {
    let expression = call.expression(source);
    let takes_integer = spec.is_bounded || !matches!(spec.format, Format::Text | Format::Alphanumeric);
    let is_literal = matches!(expression.literal(), Some(Lit::Int(_)));
    if !takes_integer || !is_literal && !expression.path_end().is_some_and(is_declared_nearby) {
        return None;
    }
    let (core, value, reason) = (&call.core, with_type(&expression), Reasons::new(call, source, spec).misfit);
    let spec = spec_tokens(core, spec);
    let check = expression.unwrap_or_report(core, quote!(#spec.check(#value as ::core::primitive::u128, #reason)));
    Some(quote!(const { #check }))
}

/// The tokens of an argument. An integer literal gets an unsigned type, since it would otherwise be an `i32`.
pub fn with_type(argument: &Expression) -> TokenStream {
    if let Some(Lit::Int(number)) = argument.literal()
        && let ("", Ok(value)) = (number.suffix(), number.base10_parse::<u128>())
    {
        let mut typed = u32::try_from(value).map_or(Literal::u128_suffixed(value), Literal::u32_suffixed);
        typed.set_span(number.span());
        return typed.into_token_stream();
    }
    argument.to_token_stream()
}

fn is_declared_nearby(name: &Ident) -> bool {
    let word = name.unraw().to_string();
    if !word.starts_with(char::is_uppercase) || !proc_macro::is_available() {
        return false;
    }
    let source = name.span().unwrap().local_file().and_then(|path| std::fs::read_to_string(path).ok());
    source.is_some_and(|source| declares_only_constants(&source, &word))
}

/// Whether `source` declares a constant or a const parameter called `name`, of an unsigned type, and declares nothing
/// else by that name.
fn declares_only_constants(source: &str, name: &str) -> bool {
    let words = Vec::from_iter(
        source.split(|c: char| !c.is_alphanumeric() && !"_[&".contains(c)).filter(|word| !word.is_empty()),
    );
    let uses = || words.windows(3).filter(|around| around[1] == name);
    let is_constant = |around: &[&str]| around[0] == "const" && UNSIGNED.contains(&around[2]);
    let is_declaration = |around: &&[&str]| ["const", "static", "let", "mut"].contains(&around[0]);
    uses().any(is_constant) && uses().filter(is_declaration).all(is_constant)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_unsigned_constant_counts() {
        for (source, is_constant) in [
            ("pub const ID: u32 = 7; f(ID, 1);", true),
            ("fn show<const ID: usize>() {}", true),
            ("use config::ID; f(ID, 1);", false),
            ("const IDS: u32 = 7; const MY_ID: u32 = 7;", false),
            ("const ID: [u8; 6] = MAC;", false),
            ("const ID: &u8 = &7;", false),
            ("const ID: NonZero<u8> = ONE;", false),
            ("static mut ID: u32 = 7;", false),
            ("fn a() { const ID: u32 = 7; } fn b() { let ID = 7u32; }", false),
        ] {
            assert_eq!(declares_only_constants(source, "ID"), is_constant, "{source}");
        }
    }
}
