//! The value of one option: parsed from tokens, and written back as tokens.

use proc_macro2::{Ident, TokenStream};
use qr_core::{Charset, Level, Version};
use quote::{ToTokens, format_ident, quote};
use syn::Lit;

use super::expression::Expression;
use super::name::Name;

pub enum Value {
    Level(Level),
    Number(u8),
    Version(Version),
    Charset(Charset),
    Flag(bool),
    /// An expression whose value only const evaluation knows.
    Const(Expression),
}

/// A value, or an error message that says which values are allowed.
pub type Parsed = Result<Value, String>;

impl Value {
    /// The value as an expression.
    pub fn tokens(&self, core: &TokenStream) -> TokenStream {
        match self {
            Value::Level(level) => {
                let level = format_ident!("{level}");
                quote!(#core::Level::#level)
            }
            Value::Charset(charset) => {
                let charset = Ident::new(&format!("{charset:?}"), proc_macro2::Span::call_site());
                quote!(#core::Charset::#charset)
            }
            Value::Version(Version::Standard(number)) => quote!(#core::Version::Standard(#number)),
            Value::Version(Version::Micro(number)) => quote!(#core::Version::Micro(#number)),
            Value::Version(version) => {
                let (height, width) = (version.height() as u8, version.width() as u8);
                quote!(#core::Version::Rmqr { height: #height, width: #width })
            }
            Value::Number(number) => quote!(#number),
            Value::Flag(on) => quote!(#on),
            Value::Const(expr) => expr.to_token_stream(),
        }
    }
}

/// Accepts any expression that may be a constant. A literal, a negative number or an identifier in lower case is
/// refused, because the macro has a better error message for those than rustc.
pub fn constant(expr: &Expression) -> Option<Value> {
    let is_lower_case = expr.ident().is_some_and(|word| word.to_string().starts_with(char::is_lowercase));
    let is_literal = expr.is_negative() || expr.literal().is_some();
    (!is_literal && !is_lower_case).then(|| Value::Const(expr.clone()))
}

pub fn level_named(word: &str) -> Option<Level> {
    Level::ALL.into_iter().find(|level| word == level.to_string())
}

pub fn level(expr: &Expression) -> Parsed {
    let found = match expr.ident() {
        Some(word) => level_named(&word.to_string()).map(Value::Level),
        None => constant(expr),
    };
    found.ok_or_else(|| "expected a level: `L`, `M`, `Q` or `H`; for a constant, write `level = NAME`".into())
}

/// `allowed` describes the numbers that the option takes.
pub fn number(name: Name, expr: &Expression, allowed: &str) -> Parsed {
    let found = match expr.literal() {
        Some(Lit::Int(number)) => number.base10_parse().ok().map(Value::Number),
        _ => constant(expr),
    };
    found.ok_or_else(|| format!("`{name}` must be {allowed}"))
}

pub fn version(name: Name, expr: &Expression) -> Parsed {
    let spelling = expr.ident().map(Ident::to_string).unwrap_or_default();
    if spelling.strip_prefix(['M', 'R']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
        return spelling.parse().map(Value::Version).map_err(|error| error.to_string());
    }
    Ok(match number(name, expr, "a number from 1 to 40, or a name such as `M3` or `R11x27`")? {
        Value::Number(number) if name == Name::SymbolVersion => Value::Version(Version::Standard(number)),
        value => value,
    })
}

/// Accepts a name with or without quotes, and with a hyphen or an underscore: `"kanji"`, `utf8-bare`, `utf8_bare`.
pub fn charset(expr: &Expression) -> Parsed {
    let spelling = expr.to_token_stream().to_string().replace([' ', '"'], "").replace('_', "-");
    let is_capitals = !spelling.contains(char::is_lowercase);
    match (spelling.parse(), constant(expr)) {
        (_, Some(constant)) if is_capitals => Ok(constant),
        (Ok(charset), _) => Ok(Value::Charset(charset)),
        (Err(_), Some(constant)) if !expr.is_hyphenated() => Ok(constant),
        (Err(error), _) => Err(qr_core::Error::to_string(&error)),
    }
}

pub fn flag(name: Name, expr: Option<&Expression>) -> Parsed {
    match expr.map(Expression::literal) {
        None => Ok(Value::Flag(true)),
        Some(Some(Lit::Bool(on))) => Ok(Value::Flag(on.value)),
        Some(_) => Err(format!("`{name}` is a flag: give it no value, or `true` or `false`")),
    }
}
