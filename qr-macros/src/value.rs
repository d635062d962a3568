//! The value of one option: read from its tokens, and written back as code.

use proc_macro2::{Ident, TokenStream};
use qr_core::{Charset, Level, Version};
use quote::{ToTokens, format_ident, quote};
use syn::Lit;

use crate::expression::Expression;

pub enum Value {
    Level(Level),
    Number(u8),
    Version(Version),
    Charset(Charset),
    Switch(bool),
    /// Known only to const evaluation.
    Const(Expression),
}

/// A value, or what is allowed in its place.
type Parsed = Result<Value, String>;

impl Value {
    pub fn code(&self, core: &TokenStream) -> TokenStream {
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
            Value::Switch(on) => quote!(#on),
            Value::Const(expr) => expr.to_token_stream(),
        }
    }
}

/// Leaves to const evaluation whatever could be a constant: anything but a literal, a negative
/// number, or a word in lower case.
pub fn constant(expr: &Expression) -> Option<Value> {
    let is_lower_case = expr.word().is_some_and(|word| word.to_string().starts_with(char::is_lowercase));
    let is_literal = expr.is_negative() || expr.literal().is_some();
    (!is_literal && !is_lower_case).then(|| Value::Const(expr.clone()))
}

pub fn level(expr: &Expression) -> Parsed {
    let found = match expr.word() {
        Some(word) => Level::ALL.into_iter().find(|level| *word == level.to_string()).map(Value::Level),
        None => constant(expr),
    };
    found.ok_or_else(|| "expected a level: `L`, `M`, `Q` or `H`; for a constant, write `level = NAME`".into())
}

pub fn number(name: &str, expr: &Expression) -> Parsed {
    let found = match expr.literal() {
        Some(Lit::Int(number)) => number.base10_parse().ok().map(Value::Number),
        _ => constant(expr),
    };
    let allowed = match name {
        "mask" => "a number from 0 to 7",
        "max_height" => "a number of modules, from 7 to 177",
        "fnc1_second" => "a number from 0 to 99, or an ASCII letter plus 100",
        "version" | "symbol_version" => "a number from 1 to 40, or a name such as `M3` or `R11x27`",
        _ => "a number from 1 to 40",
    };
    found.ok_or_else(|| format!("`{name}` must be {allowed}"))
}

pub fn version(name: &str, expr: &Expression) -> Parsed {
    let spelling = expr.word().map(Ident::to_string).unwrap_or_default();
    if spelling.strip_prefix(['M', 'R']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
        return spelling.parse().map(Value::Version).map_err(|error| error.to_string());
    }
    Ok(match number(name, expr)? {
        Value::Number(number) if name == "symbol_version" => Value::Version(Version::Standard(number)),
        value => value,
    })
}

/// Takes `kanji`, `"kanji"`, `utf8-bare` and `utf8_bare` alike.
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

pub fn switch(name: &str, expr: &Expression) -> Parsed {
    let found = match expr.literal() {
        Some(Lit::Bool(on)) => Some(Value::Switch(on.value)),
        // The builder's other switches take no argument that a constant could be.
        _ => constant(expr).filter(|_| name == "boost"),
    };
    found.ok_or_else(|| format!("`{name}` stands alone, or takes `true` or `false`"))
}
