//! Makes a const integer that is too wide for its field a compile error.
//!
//! A macro sees only a name. In `{ID:04}`, that may be a constant, but also a const parameter, a `static mut` or a
//! variable, and no const code compiles for all four. So a name is checked only if the caller's file declares an
//! integer constant of that name. Any other value that is too wide is an `Err` at run time.

use proc_macro2::{Literal, TokenStream};
use qr_core::__private::template::{Format, Spec};
use quote::{ToTokens, quote};
use syn::Lit;
use syn::ext::IdentExt;
use unicode_ident::is_xid_continue;

use super::as_data::spec_tokens;
use super::call::FormatCall;
use super::reasons::Reasons;
use super::syntax::Source;
use crate::parse::Expression;

const UNSIGNED: [&str; 6] = ["u8", "u16", "u32", "u64", "u128", "usize"];

/// A constant that fails to evaluate if the value is too wide, or `None` if the value may not be a const integer.
pub fn check(call: &FormatCall, source: &Source, spec: Spec) -> Option<TokenStream> {
    let expression = call.expression(source);
    let takes_integer = spec.is_bounded || !matches!(spec.format, Format::Text | Format::Alphanumeric);
    let is_literal = matches!(expression.literal(), Some(Lit::Int(_))) && !expression.is_negative();
    if !takes_integer || !is_literal && !is_declared_nearby(&expression) {
        return None;
    }
    let (core, value, reason) = (&call.core, with_type(&expression), Reasons::new(call, source, spec).misfit);
    let spec = spec_tokens(core, spec);
    let check = expression.unwrap_or_report(core, quote!(#spec.check(#value as ::core::primitive::u128, #reason)));
    Some(quote!(const _: () = #check;))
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

fn is_declared_nearby(expression: &Expression) -> bool {
    let Some((modules, name)) = expression.path() else { return false };
    let word = name.unraw().to_string();
    if !word.starts_with(char::is_uppercase) || !proc_macro::is_available() {
        return false;
    }
    let source = name.span().unwrap().local_file().and_then(|path| std::fs::read_to_string(path).ok());
    source.is_some_and(|source| {
        modules.iter().all(|&module| module == "self" || source.contains(&format!("mod {module} {{")))
            && !imports(&source, &word)
            && !may_come_from_glob(&source, &word)
            && declares_only_constants(&source, &word)
    })
}

fn words(source: &str) -> impl Iterator<Item = &str> {
    source.split(|character: char| !is_xid_continue(character)).filter(|word| !word.is_empty())
}

/// Whether a `use` in `source` has `name`, which may then stand for an item of another file.
fn imports(source: &str, name: &str) -> bool {
    let code = Vec::from_iter(source.lines().filter_map(|line| line.split("//").next())).join("\n");
    code.split(';').any(|statement| words(statement).skip_while(|&word| word != "use").any(|word| word == name))
}

/// Whether a `use other::*` may give `name` its meaning. A declaration hides such an import only in its own scope, and
/// that is known only where both are at the top level.
fn may_come_from_glob(source: &str, name: &str) -> bool {
    let is_glob = |line: &&str| {
        let line = line.replace("use super::*", "");
        line.contains("::*") || line.contains("*}") || line.contains("*,")
    };
    let mut globs = source.lines().filter(is_glob).peekable();
    globs.peek().is_some() && globs.chain(declarations(source, name)).any(|line| line.starts_with(char::is_whitespace))
}

/// The lines that declare something called `name`.
fn declarations<'a>(source: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    source.lines().filter(move |line| {
        let words = Vec::from_iter(words(line));
        words.windows(2).any(|pair| ["const", "static", "let", "mut"].contains(&pair[0]) && pair[1] == name)
    })
}

/// Whether `source` declares a constant called `name`, of an unsigned type, and declares nothing else by that name.
fn declares_only_constants(source: &str, name: &str) -> bool {
    // A const parameter with a default looks the same, but for the semicolon.
    let is_constant = |line: &str| {
        let line = line.replace(char::is_whitespace, "");
        let value = UNSIGNED.iter().find_map(|unsigned| line.split_once(&format!("const{name}:{unsigned}=")));
        value.is_some_and(|(before, value)| !before.contains(['<', '/']) && (value.is_empty() || value.contains(';')))
    };
    let mut declarations = declarations(source, name).peekable();
    declarations.peek().is_some() && declarations.all(is_constant)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_import_is_found_on_any_line_of_its_statement() {
        assert!(imports("use net::{\n    ID,\n};", "ID") && imports("use net::NAME as ID;", "ID"));
        assert!(!imports("use net::IDS;\n// We use ID below.\nconst ID: u8 = 1;", "ID"));
    }

    #[test]
    fn a_glob_import_is_hidden_only_at_the_top_level() {
        for (source, may_come) in [
            ("use config::*;\nconst ID: u8 = 1;", false),
            ("mod tests {\n    use super::*;\n    const ID: u8 = 1;", false),
            ("use config::*;\nimpl Frame {\n    const ID: u8 = 1;", true),
            ("const ID: u8 = 1;\nfn show() {\n    use config::{self, *};", true),
        ] {
            assert_eq!(may_come_from_glob(source, "ID"), may_come, "{source}");
        }
    }

    #[test]
    fn only_an_unsigned_constant_counts() {
        for (source, is_constant) in [
            ("pub const ID: u32 = 7; f(ID, 1);", true),
            ("const ID:u16=8080;", true),
            ("const ID: u64 =\n    7;", true),
            ("fn show<const ID: usize>() {}", false),
            ("struct Unit<const ID: u8 = 1>;", false),
            ("// const ID: u8 = 1;", false),
            ("use config::ID; f(ID, 1);", false),
            ("const IDS: u32 = 7; const MY_ID: u32 = 7;", false),
            ("const ID: [u8; 6] = MAC;", false),
            ("const ID: &u8 = &7;", false),
            ("const ID: NonZero<u8> = ONE;", false),
            ("static mut ID: u32 = 7;", false),
            ("fn a() { const ID: u32 = 7; }\nfn b() { let ID = 7u32; }", false),
        ] {
            assert_eq!(declares_only_constants(source, "ID"), is_constant, "{source}");
        }
    }
}
