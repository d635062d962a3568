//! One argument of a call, kept as tokens. The macros read identifiers and literals, and pass the rest to the compiler.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Lit;
use syn::ext::IdentExt;

#[derive(Clone)]
pub struct Expression(Vec<TokenTree>);

impl Expression {
    /// Drops leading doc comments, and the invisible group that `macro_rules!` puts around a fragment.
    pub fn new(tokens: &[TokenTree]) -> Self {
        match tokens {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                Self::new(&Vec::from_iter(group.stream()))
            }
            [hash, TokenTree::Group(_), rest @ ..] if is_punct(hash, '#') && !rest.is_empty() => Self::new(rest),
            _ => Self(tokens.to_vec()),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The identifier, if the expression is a single one.
    pub fn ident(&self) -> Option<&Ident> {
        match &self.0[..] {
            [TokenTree::Ident(word)] if word != "true" && word != "false" => Some(word),
            _ => None,
        }
    }

    /// If the expression is `name` or `&name`, returns the optional `&` and the identifier.
    pub fn borrowed_ident(&self) -> Option<(Option<&TokenTree>, &Ident)> {
        match &self.0[..] {
            [borrow, TokenTree::Ident(name)] if is_punct(borrow, '&') => Some((Some(borrow), name)),
            _ => Some((None, self.ident()?)),
        }
    }

    /// The modules and the last identifier, if the expression is a name or a path such as `config::PORT`.
    pub fn path(&self) -> Option<(Vec<&Ident>, &Ident)> {
        let (mut modules, mut tokens) = (Vec::new(), &self.0[..]);
        while let [TokenTree::Ident(module), first, second, later @ ..] = tokens
            && module.to_string().starts_with(char::is_lowercase)
            && is_punct(first, ':')
            && is_punct(second, ':')
        {
            modules.push(module);
            tokens = later;
        }
        if let [TokenTree::Ident(name)] = tokens { Some((modules, name)) } else { None }
    }

    /// The identifier before the dot, if the expression starts like `device.id`.
    pub fn receiver(&self) -> Option<&Ident> {
        match &self.0[..] {
            [TokenTree::Ident(word), dot, ..] if is_punct(dot, '.') => Some(word),
            _ => None,
        }
    }

    /// Whether it has a name in lower case that is no function, module or field, and so seems to be a variable.
    pub fn mentions_variable(&self) -> bool {
        mentions_variable(&self.0)
    }

    /// The spans of the first and the last token.
    pub fn spans(&self) -> (Span, Span) {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        (span(self.0.first()), span(self.0.last()))
    }

    /// The literal, if the expression is a single one.
    pub fn literal(&self) -> Option<Lit> {
        syn::parse2(self.to_token_stream()).ok()
    }

    /// The name and the value, if the expression is `name = value`.
    pub fn assignment(&self) -> Option<(Self, Self)> {
        match &self.0[..] {
            [name, sign, value @ ..]
                if is_punct(sign, '=') && !value.first().is_some_and(|next| is_punct(next, '=')) =>
            {
                Some((Self::new(std::slice::from_ref(name)), Self::new(value)))
            }
            _ => None,
        }
    }

    /// Reads the expression as an option. Returns its name and, unless it is a bare flag, its value.
    pub fn into_option(self) -> (Self, Option<Self>) {
        match self.assignment() {
            Some((name, value)) => (name, Some(value).filter(|value| !value.is_empty())),
            None => (self, None),
        }
    }

    /// The tokens between the brackets, if the expression ends in a call of the macro `name`.
    pub fn macro_arguments(&self, name: &str) -> Option<TokenStream> {
        match &self.0[..] {
            [.., TokenTree::Ident(word), bang, TokenTree::Group(group)] if word == name && is_punct(bang, '!') => {
                Some(group.stream())
            }
            _ => None,
        }
    }

    pub fn is_negative(&self) -> bool {
        matches!(&self.0[..], [sign, _] if is_punct(sign, '-'))
    }

    /// Whether it starts with an identifier and a hyphen, like `utf8-bare`.
    pub fn is_hyphenated(&self) -> bool {
        matches!(&self.0[..], [TokenTree::Ident(_), hyphen, ..] if is_punct(hyphen, '-'))
    }

    /// Whether it refers to the `Self` of the trait or impl around the call.
    pub fn mentions_self(&self) -> bool {
        mentions_self(self.to_token_stream())
    }

    /// Const code that unwraps `result`. An `Err` becomes a compile error that points at this expression.
    pub fn unwrap_or_report(&self, core: &TokenStream, result: TokenStream) -> TokenStream {
        let (first, last) = self.spans();
        let (value, error) = (format_ident!("__qr_value"), format_ident!("__qr_error"));
        let message =
            quote!(#core::__private::compile_error(&#error, #core::__private::error_message(&#error).as_str()));
        // rustc underlines a panic from the macro's name to its closing bracket. So the name gets the span of this
        // expression's first token, and the brackets get that of its last. The error then underlines the whole
        // expression.
        let path = quote_spanned!(first=> __qr_panic!);
        let brackets = quote_spanned!(last=> ("{}", #message));
        quote!(match #result {
            ::core::result::Result::Ok(#value) => #value,
            ::core::result::Result::Err(#error) => {
                // The macro is imported here because its name gets the caller's span. A full path with that span would
                // follow the caller's edition, and in edition 2015 `::core` does not resolve.
                use ::core::panic as __qr_panic;
                #path #brackets
            }
        })
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}

pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn mentions_variable(tokens: &[TokenTree]) -> bool {
    tokens.iter().enumerate().any(|(index, token)| {
        let (previous, next) = (index.checked_sub(1).map(|index| &tokens[index]), tokens.get(index + 1));
        let is_one_of = |token: Option<&TokenTree>, marks: &str| {
            token.is_some_and(|token| marks.chars().any(|mark| is_punct(token, mark)))
        };
        match token {
            // A block or a macro may give a name a meaning of its own.
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace || is_one_of(previous, "!") => false,
            TokenTree::Group(group) => mentions_variable(&Vec::from_iter(group.stream())),
            TokenTree::Ident(word) => {
                let is_keyword = word != "self" && syn::parse2::<Ident>(word.to_token_stream()).is_err();
                let is_call =
                    matches!(next, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
                let is_type =
                    is_one_of(previous, "<") || matches!(previous, Some(TokenTree::Ident(word)) if word == "as");
                word.unraw().to_string().starts_with(char::is_lowercase)
                    && !(is_keyword || is_call || is_type || is_one_of(previous, ".:") || is_one_of(next, ":!;>"))
            }
            _ => false,
        }
    })
}

fn mentions_self(tokens: TokenStream) -> bool {
    // An item declared inside the expression has its own `Self`, so skip to the end of each item.
    let mut is_in_item = false;
    tokens.into_iter().any(|token| {
        match token {
            TokenTree::Ident(word) if ["impl", "trait", "struct", "enum"].iter().any(|item| word == item) => {
                is_in_item = true;
            }
            TokenTree::Group(body) if is_in_item => is_in_item = body.delimiter() != Delimiter::Brace,
            _ if is_in_item => is_in_item = !is_punct(&token, ';'),
            TokenTree::Ident(word) => return word == "Self",
            TokenTree::Group(group) => return mentions_self(group.stream()),
            _ => {}
        }
        false
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_variable_is_told_from_the_other_names_in_lower_case() {
        let mentions = |code: &str| mentions_variable(&Vec::from_iter(code.parse::<TokenStream>().unwrap()));
        for code in ["self.id", "device.name()", "&text", "*text", "n + 1", "mac[0]", "Wifi::escape(key)"] {
            assert!(mentions(code), "{code}");
        }
        for code in [
            "config::PORT + 1",
            "BOARD.name",
            "name(3) as u16",
            "u8::MAX",
            "size_of::<[u8; 4]>()",
            "size_of::<&str>()",
            "stringify!(name)",
            "if cfg!(test) { A } else { B }",
            "{ let n = 2; n * n }",
        ] {
            assert!(!mentions(code), "{code}");
        }
    }
}
