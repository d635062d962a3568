//! One argument, as bare tokens. The macro reads only words and literals, and leaves the rest to the compiler.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lit;

#[derive(Clone)]
pub struct Expression(Vec<TokenTree>);

impl Expression {
    /// Looks past doc comments, and through the invisible brackets that `macro_rules!` puts around a fragment.
    pub fn new(tokens: &[TokenTree]) -> Self {
        match tokens {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                Self::new(&Vec::from_iter(group.stream()))
            }
            [hash, TokenTree::Group(_), rest @ ..] if is(hash, '#') && !rest.is_empty() => Self::new(rest),
            _ => Self(tokens.to_vec()),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The identifier, if that is all there is.
    pub fn word(&self) -> Option<&Ident> {
        match &self.0[..] {
            [TokenTree::Ident(word)] if word != "true" && word != "false" => Some(word),
            _ => None,
        }
    }

    /// The literal, if that is all there is.
    pub fn literal(&self) -> Option<Lit> {
        syn::parse2(self.to_token_stream()).ok()
    }

    /// The two sides of `name = value`.
    pub fn assignment(&self) -> Option<(Self, Self)> {
        match &self.0[..] {
            [name, sign, value @ ..] if is(sign, '=') && !value.first().is_some_and(|next| is(next, '=')) => {
                Some((Self::new(std::slice::from_ref(name)), Self::new(value)))
            }
            _ => None,
        }
    }

    pub fn is_negative(&self) -> bool {
        matches!(&self.0[..], [sign, _] if is(sign, '-'))
    }

    /// Whether it starts as `utf8-bare` does.
    pub fn is_hyphenated(&self) -> bool {
        matches!(&self.0[..], [TokenTree::Ident(_), hyphen, ..] if is(hyphen, '-'))
    }

    /// Whether it names the `Self` of the code around the call.
    pub fn names_self(&self) -> bool {
        names_self(self.to_token_stream())
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}

pub fn is(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn names_self(tokens: TokenStream) -> bool {
    // An item in a block has a `Self` of its own, up to the end of its body.
    let mut is_in_item = false;
    tokens.into_iter().any(|token| {
        match token {
            TokenTree::Ident(word) if ["impl", "trait", "struct", "enum"].iter().any(|item| word == item) => {
                is_in_item = true;
            }
            TokenTree::Group(body) if is_in_item => is_in_item = body.delimiter() != Delimiter::Brace,
            _ if is_in_item => is_in_item = !is(&token, ';'),
            TokenTree::Ident(word) => return word == "Self",
            TokenTree::Group(group) => return names_self(group.stream()),
            _ => {}
        }
        false
    })
}
