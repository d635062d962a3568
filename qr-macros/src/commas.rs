//! Cuts a call into its arguments. Brackets arrive as one token, so only generics and closures can hide a comma.

use proc_macro2::{Spacing, TokenTree};
use syn::{Error, Result};

use crate::expression::{Expression, is};

/// The keywords that can stand in an expression without being a value.
const KEYWORDS: [&str; 21] = [
    "as", "async", "break", "const", "dyn", "else", "extern", "fn", "for", "if", "impl", "in", "let", "loop", "match",
    "move", "mut", "ref", "return", "unsafe", "while",
];

pub fn arguments(mut tokens: &[TokenTree]) -> Result<Vec<Expression>> {
    let mut arguments = Vec::new();
    while let [first, ..] = tokens {
        // It is never of the right type, and a cut between its parameters would bring several errors.
        if is(first, '|') {
            return Err(Error::new(first.span(), "expected a constant, not a closure"));
        }
        let len = first_len(tokens)?;
        let argument = Expression::new(&tokens[..len]);
        if argument.is_empty() {
            return Err(Error::new(first.span(), "expected an expression"));
        }
        // The compiler would blame the whole call. `name =` gets a message of its own.
        if let TokenTree::Punct(last) = &tokens[len - 1]
            && !matches!(last.as_char(), '>' | '?' | '=')
        {
            return Err(Error::new(last.span(), format!("expected an expression after `{last}`")));
        }
        arguments.push(argument);
        tokens = tokens.get(len + 1..).unwrap_or_default();
    }
    Ok(arguments)
}

/// How many tokens come before the first comma that is not among generics.
fn first_len(tokens: &[TokenTree]) -> Result<usize> {
    let mut open_generics = 0usize;
    for (index, token) in tokens.iter().enumerate() {
        let before = &tokens[..index];
        if open_generics > 0 {
            let is_arrow = before.last().is_some_and(|last| is_joint(last, '-'));
            open_generics += usize::from(is(token, '<'));
            open_generics -= usize::from(is(token, '>') && !is_arrow);
        } else if is(token, ',') {
            return Ok(index);
        } else if is(token, '<') && !tokens.get(index + 1).is_some_and(|next| is(next, '=')) {
            open_generics = usize::from(opens_generics(before));
        } else if is(token, ';') || is_word_or_literal(token) && ends_in_value(before) {
            return Err(Error::new(token.span(), "expected `,`"));
        }
    }
    Ok(tokens.len())
}

/// Whether a `<` after these tokens is as in `f::<A, B>`, `<A as B<C, D>>::E` or `a as B<C, D>`, and no operator.
fn opens_generics(before: &[TokenTree]) -> bool {
    match before {
        // The second half of a shift, or an operator after generics or `?`.
        [.., last] if is_joint(last, '<') || is(last, '?') => false,
        _ => !ends_in_value(before) || ends_in_cast(before),
    }
}

fn ends_in_value(tokens: &[TokenTree]) -> bool {
    match tokens {
        // A lifetime or an attribute.
        [.., mark, _] if is(mark, '\'') || is(mark, '#') => false,
        [.., TokenTree::Group(fragment)] => !fragment.stream().into_iter().next().is_some_and(|first| is(&first, '\'')),
        [.., last] => is_word_or_literal(last),
        [] => false,
    }
}

/// Whether the tokens end as `as &'static module::Name` does.
fn ends_in_cast(mut tokens: &[TokenTree]) -> bool {
    while let [earlier @ .., TokenTree::Ident(_)] = tokens
        && ends_in_value(tokens)
    {
        tokens = earlier;
        while let [earlier @ .., colon] = tokens
            && is(colon, ':')
        {
            tokens = earlier;
        }
    }
    while let [earlier @ .., last] = tokens
        && !ends_in_value(tokens)
    {
        match last {
            TokenTree::Ident(word) if word == "as" => return true,
            _ => tokens = earlier,
        }
    }
    false
}

fn is_word_or_literal(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(word) => !KEYWORDS.iter().any(|keyword| word == keyword),
        _ => matches!(token, TokenTree::Literal(_)),
    }
}

fn is_joint(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark && punct.spacing() == Spacing::Joint)
}
