//! Parses the arguments of a macro call: `[crate = path,] data [, level] [, option [= value]]...`.
//!
//! [`Call`] splits the tokens into arguments. A macro then reads the first as [`Data`] and the rest as [`Options`].

pub mod commas;
mod expression;
mod name;
mod option;
mod options;
mod value;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Lit, Result};

pub use expression::Expression;
use expression::is_punct;
pub use name::Name;
pub use options::Options;
pub use value::{Value, level_named};

/// A macro call, split at its commas.
pub struct Call {
    /// The path of `qr-core`, or of a crate that re-exports it.
    pub core: TokenStream,
    /// The first argument, which says what to encode.
    pub first: Expression,
    /// The arguments after it: the level and the options.
    pub rest: Vec<Expression>,
}

impl Call {
    /// `missing_data` is the error message for a call that has no arguments, or starts with an option.
    pub fn parse(input: TokenStream, missing_data: &str) -> Result<Self> {
        let tokens = Vec::from_iter(input);
        let (core, tokens) = split_crate_path(&tokens);
        let mut arguments = commas::split(tokens)?.into_iter();
        match arguments.next() {
            None => Err(Error::new(Span::call_site(), missing_data)),
            Some(first) if first.assignment().is_some() => Err(Error::new_spanned(first, missing_data)),
            Some(first) => Ok(Self { core, first, rest: arguments.collect() }),
        }
    }
}

/// Returns the path in a leading `crate = path,` and the tokens after it. The default path is `::qr_core`.
fn split_crate_path(tokens: &[TokenTree]) -> (TokenStream, &[TokenTree]) {
    match tokens {
        [TokenTree::Ident(word), sign, rest @ ..] if word == "crate" && is_punct(sign, '=') => {
            let mut halves = rest.splitn(2, |token| is_punct(token, ','));
            (halves.next().into_iter().flatten().cloned().collect(), halves.next().unwrap_or_default())
        }
        _ => (quote!(::qr_core), tokens),
    }
}

/// The data to encode.
pub struct Data {
    pub expression: Expression,
    /// The value, if the expression is a literal. Only const evaluation knows the value of any other expression.
    pub literal: Option<Literal>,
}

pub enum Literal {
    Text(String),
    Bytes(Vec<u8>),
}

impl Literal {
    pub fn as_data(&self) -> qr_core::Data<'_> {
        match self {
            Literal::Text(text) => qr_core::Data::Text(text),
            Literal::Bytes(bytes) => qr_core::Data::Bytes(bytes),
        }
    }
}

impl Data {
    pub fn parse(expression: Expression) -> Result<Self> {
        let literal = match expression.literal() {
            Some(Lit::Str(text)) if text.suffix().is_empty() => Some(Literal::Text(text.value())),
            Some(Lit::ByteStr(bytes)) if bytes.suffix().is_empty() => Some(Literal::Bytes(bytes.value())),
            Some(_) => {
                return Err(Error::new_spanned(expression, "expected text or bytes, such as \"123\" or b\"\\x01\""));
            }
            None => None,
        };
        Ok(Self { expression, literal })
    }
}
