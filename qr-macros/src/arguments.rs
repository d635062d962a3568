//! The shape of a call: `[crate = path,] data [, level] [, option [= value]]...`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Lit, Result};

use crate::commas;
use crate::expression::{Expression, is};
use crate::options::Options;

const NO_DATA: &str = "expected the data to encode, as in `qr!(\"TEXT\", M)`";

pub struct Arguments {
    /// The path of `qr-core`, or of a crate that re-exports it.
    pub core: TokenStream,
    pub data: Expression,
    /// The data itself, if it is a literal.
    pub literal: Option<Literal>,
    pub options: Options,
}

pub enum Literal {
    Text(String),
    Bytes(Vec<u8>),
}

impl Arguments {
    pub fn new(input: TokenStream) -> Result<Self> {
        let tokens = Vec::from_iter(input);
        let (core, rest) = core_path(&tokens);
        let mut arguments = commas::arguments(rest)?.into_iter();
        let data = arguments.next().ok_or_else(|| Error::new(Span::call_site(), NO_DATA))?;
        Ok(Self { core, literal: literal(&data)?, data, options: Options::new(arguments)? })
    }
}

/// The path, and the tokens after it.
fn core_path(tokens: &[TokenTree]) -> (TokenStream, &[TokenTree]) {
    match tokens {
        [TokenTree::Ident(word), sign, rest @ ..] if word == "crate" && is(sign, '=') => {
            let mut halves = rest.splitn(2, |token| is(token, ','));
            (halves.next().into_iter().flatten().cloned().collect(), halves.next().unwrap_or_default())
        }
        _ => (quote!(::qr_core), tokens),
    }
}

fn literal(data: &Expression) -> Result<Option<Literal>> {
    match data.literal() {
        Some(Lit::Str(text)) if text.suffix().is_empty() => Ok(Some(Literal::Text(text.value()))),
        Some(Lit::ByteStr(bytes)) if bytes.suffix().is_empty() => Ok(Some(Literal::Bytes(bytes.value()))),
        Some(_) => Err(Error::new_spanned(data, "expected text or bytes, such as \"123\" or b\"\\x01\"")),
        None if data.assignment().is_some() => Err(Error::new_spanned(data, NO_DATA)),
        None => Ok(None),
    }
}
