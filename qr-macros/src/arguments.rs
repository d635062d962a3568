//! The shape of a call: `[crate = path,] data [, level] [, option [= value]]...`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Lit, Result, Token};

use crate::options::Options;

pub struct Arguments {
    /// The path of `qr-core`, or of a crate that re-exports it.
    pub core: TokenStream,
    pub data: Expr,
    /// The data itself, if it is a literal.
    pub literal: Option<Literal>,
    pub options: Options,
}

pub enum Literal {
    Text(String),
    Bytes(Vec<u8>),
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let core = core_path(input)?;
        let mut arguments = Punctuated::<Expr, Token![,]>::parse_terminated(input)?.into_iter().map(ungroup);
        let data = arguments
            .next()
            .ok_or_else(|| Error::new(Span::call_site(), "expected the data to encode, as in `qr!(\"TEXT\", M)`"))?;
        Ok(Self { core, literal: literal(&data)?, data, options: Options::new(arguments)? })
    }
}

fn core_path(input: ParseStream<'_>) -> Result<TokenStream> {
    if !(input.peek(Token![crate]) && input.peek2(Token![=])) {
        return Ok(quote!(::qr_core));
    }
    input.parse::<Token![crate]>()?;
    input.parse::<Token![=]>()?;
    // Taken as bare tokens, since `$crate` is no ordinary path.
    let mut path = TokenStream::new();
    while input.parse::<Option<Token![,]>>()?.is_none() {
        path.extend([input.parse::<TokenTree>()?]);
    }
    Ok(path)
}

/// Looks through the invisible brackets that `macro_rules!` puts around a fragment.
pub fn ungroup(mut expr: Expr) -> Expr {
    while let Expr::Group(group) = expr {
        expr = *group.expr;
    }
    expr
}

fn literal(data: &Expr) -> Result<Option<Literal>> {
    let Expr::Lit(expr) = data else { return Ok(None) };
    match &expr.lit {
        Lit::Str(text) if text.suffix().is_empty() => Ok(Some(Literal::Text(text.value()))),
        Lit::ByteStr(bytes) if bytes.suffix().is_empty() => Ok(Some(Literal::Bytes(bytes.value()))),
        _ => Err(Error::new_spanned(data, "expected text or bytes, such as \"123\" or b\"\\x01\"")),
    }
}
