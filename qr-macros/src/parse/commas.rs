//! Splits a call into its arguments, without fully parsing the expressions.
//!
//! A macro receives everything inside `()`, `[]` or `{}` as one token, so commas in there are not seen. Any other comma
//! that does not end an argument can only be between generic arguments, as in `f::<A, B>()`, or between the parameters
//! of a closure.

use proc_macro2::{Spacing, TokenTree};
use syn::{Error, Result};

use super::expression::{Expression, is_punct};

/// The keywords that can appear in an expression but are not values themselves. `self` and `true` are values, so they
/// are not listed.
const KEYWORDS: [&str; 21] = [
    "as", "async", "break", "const", "dyn", "else", "extern", "fn", "for", "if", "impl", "in", "let", "loop", "match",
    "move", "mut", "ref", "return", "unsafe", "while",
];

pub fn split(mut tokens: &[TokenTree]) -> Result<Vec<Expression>> {
    let mut arguments = Vec::new();
    while let [first, ..] = tokens {
        // None of these macros takes a closure. Reject it here, because splitting it at the commas between its
        // parameters would cause several confusing errors.
        if is_punct(first, '|') {
            return Err(Error::new(first.span(), "expected a value, not a closure"));
        }
        let len = first_argument_len(tokens)?;
        let argument = Expression::new(&tokens[..len]);
        if argument.is_empty() {
            return Err(Error::new(first.span(), "expected an expression"));
        }
        // Report a trailing operator here, because rustc's error would point at the whole call. An argument can validly
        // end in `>` or `?`. The parser of options reports a `name =` that has no value.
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

/// The number of tokens before the first comma that is outside generic arguments.
fn first_argument_len(tokens: &[TokenTree]) -> Result<usize> {
    let mut open_generics = 0usize;
    for (index, token) in tokens.iter().enumerate() {
        let before = &tokens[..index];
        if open_generics > 0 {
            let is_arrow = before.last().is_some_and(|last| is_joint(last, '-'));
            open_generics += usize::from(is_punct(token, '<'));
            open_generics -= usize::from(is_punct(token, '>') && !is_arrow);
        } else if is_punct(token, ',') {
            return Ok(index);
        } else if is_punct(token, '<') && !tokens.get(index + 1).is_some_and(|next| is_punct(next, '=')) {
            open_generics = usize::from(opens_generics(before));
        } else if is_punct(token, ';') || is_word_or_literal(token) && ends_in_value(before) {
            return Err(Error::new(token.span(), "expected `,`"));
        }
    }
    Ok(tokens.len())
}

/// Whether a `<` after these tokens opens generic arguments, as in `f::<A, B>`, `<A as B<C, D>>::E` or `a as B<C, D>`.
/// Otherwise it is a comparison or a shift.
fn opens_generics(before: &[TokenTree]) -> bool {
    match before {
        // The `<` is the second half of `<<`, or a comparison after `?`.
        [.., last] if is_joint(last, '<') || is_punct(last, '?') => false,
        _ => !ends_in_value(before) || ends_in_cast(before),
    }
}

/// Whether the tokens end with a complete operand, so that only an operator or a comma may follow.
fn ends_in_value(tokens: &[TokenTree]) -> bool {
    match tokens {
        // A lifetime or an attribute is not an operand.
        [.., mark, _] if is_punct(mark, '\'') || is_punct(mark, '#') => false,
        [.., TokenTree::Group(fragment)] => {
            !fragment.stream().into_iter().next().is_some_and(|first| is_punct(&first, '\''))
        }
        [.., last] => is_word_or_literal(last),
        [] => false,
    }
}

/// Whether the tokens end with a cast, such as `as &'static module::Name`.
fn ends_in_cast(mut tokens: &[TokenTree]) -> bool {
    while let [earlier @ .., TokenTree::Ident(_)] = tokens
        && ends_in_value(tokens)
    {
        tokens = earlier;
        while let [earlier @ .., colon] = tokens
            && is_punct(colon, ':')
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

/// Whether the token is `mark`, and the next token is punctuation that follows it with no space.
fn is_joint(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark && punct.spacing() == Spacing::Joint)
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;

    use super::*;

    #[test]
    fn only_commas_between_expressions_count() {
        for (list, count) in [
            ("", Some(0)),
            ("a, b,", Some(2)),
            ("f(a, b), [a, b], { a, b }", Some(3)),
            ("f::<A, B>(), c", Some(2)),
            ("<A as B<C, D>>::E, c", Some(2)),
            ("a as B<C, D>, c", Some(2)),
            ("f::<fn() -> A, B>(), c", Some(2)),
            ("a < b, c > d", Some(2)),
            ("a << b, c <= d, e? < f, g", Some(4)),
            ("if a { b } else { c }, self.id().await?, &mut text[..len]", Some(3)),
            ("a b", None),
            ("a; b", None),
            ("a,, b", None),
            ("a +, b", None),
            ("|a, b| a", None),
        ] {
            let tokens = Vec::from_iter(list.parse::<TokenStream>().unwrap());
            assert_eq!(split(&tokens).ok().map(|arguments| arguments.len()), count, "{list}");
        }
    }
}
