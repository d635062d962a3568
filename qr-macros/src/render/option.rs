//! The options of a renderer: parsed from tokens, and written back as method calls.

use std::str::FromStr;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use qr_core::render::{Color, Packing, Style};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Lit, Result};

use super::kind::{Kind, Method};
use crate::parse::{Expression, Name, commas};

pub struct RenderOption {
    pub method: Method,
    /// The name as the caller wrote it, so that "go to definition" in an editor leads from the option to the renderer's
    /// method.
    name: Ident,
    argument: TokenStream,
    /// The value of `argument`, if the macro can read it.
    pub value: Option<Value>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(u32),
    Millimetres(f32),
    Flag(bool),
    Pair(u32, u32),
    Text(String),
    // These three are guessed from paths such as `Style::Ansi`. The caller may have defined such a path to mean
    // something else, so `RenderOption::check` verifies the guess.
    Style(Style),
    Packing(Packing),
    Color(Color),
}

/// Returns the renderer's options, and the remaining arguments, which are for the encoder.
pub fn parse_all(kind: Kind, arguments: Vec<Expression>) -> Result<(Vec<RenderOption>, Vec<Expression>)> {
    let (mut options, mut for_encoder) = (Vec::new(), Vec::new());
    for (index, argument) in arguments.into_iter().enumerate() {
        let (key, value) = argument.clone().into_option();
        let word = key.ident().map(Ident::to_string).unwrap_or_default();
        let word = word.trim_start_matches("r#");
        let method = kind.renderer.options().iter().find(|method| method.name() == word);
        // The encoder's parser has the best message for a wrong or misplaced level.
        let may_be_level = value.is_none() && (word.len() == 1 || index == 0 && !word.starts_with(char::is_lowercase));
        if let (Some(method), Some(name)) = (method, key.ident()) {
            options.push(RenderOption::new(*method, name, value)?);
        } else if key.ident().and_then(Name::of) == Some(Name::Split) {
            return Err(Error::new_spanned(key, "a render macro draws one code, so it cannot take `split`"));
        } else if may_be_level || key.ident().is_some_and(|name| Name::of(name).is_some()) {
            for_encoder.push(argument);
        } else {
            return Err(Error::new_spanned(key, unknown_option_message(kind)));
        }
    }
    Ok((options, for_encoder))
}

fn unknown_option_message(kind: Kind) -> String {
    let names = Vec::from_iter(kind.renderer.options().iter().map(|method| format!("`{}`", method.name()))).join(", ");
    format!(
        "unknown option; `{}!` takes {names}, and, unless it is given a `&Qr`, the level and the options of `qr!`",
        kind.name
    )
}

impl RenderOption {
    fn new(method: Method, name: &Ident, argument: Option<Expression>) -> Result<Self> {
        let (argument, value) = match argument {
            Some(argument) => (argument.to_token_stream(), read_value(method, &argument)),
            None if method == Method::Invert => (quote!(true), Some(Value::Flag(true))),
            None => return Err(Error::new_spanned(name, format!("`{name}` needs a value: `{name} = ...`"))),
        };
        if matches!(method, Method::Fit | Method::Screen) && syn::parse2::<Lit>(argument.clone()).is_ok() {
            let message = format!("`{name}` takes a width and a height, as in `{name} = (128, 64)`");
            return Err(Error::new_spanned(argument, message));
        }
        Ok(Self { method, name: name.clone(), argument, value })
    }

    /// The option as a call of the renderer's method, such as `.scale(5)`.
    pub fn method_call(&self) -> TokenStream {
        let Self { name, argument, .. } = self;
        match self.method {
            Method::Fit | Method::Screen => quote!(.#name((#argument).0, (#argument).1)),
            _ => quote!(.#name(#argument)),
        }
    }

    /// A const expression that is true if the argument has the assumed `value`. Returns `None` if there is nothing to
    /// check: the argument is a literal, or the macro could not read it.
    pub fn check(&self, core: &TokenStream) -> Option<TokenStream> {
        let variant = |name: String| format_ident!("{name}");
        let pattern = match *self.value.as_ref()? {
            Value::Style(style) => {
                let style = variant(format!("{style:?}"));
                quote!(#core::render::Style::#style)
            }
            Value::Packing(packing) => {
                let packing = variant(format!("{packing:?}"));
                quote!(#core::render::Packing::#packing)
            }
            Value::Color(Color { r, g, b, alpha }) => {
                quote!(#core::render::Color { r: #r, g: #g, b: #b, alpha: #alpha })
            }
            _ => return None,
        };
        let argument = &self.argument;
        Some(quote!(::core::matches!(#argument, #pattern)))
    }
}

/// Reads an option's value from its tokens. Returns `None` unless it has a simple form, such as a literal or the name
/// of a variant. The compiler then evaluates the argument and checks its type.
fn read_value(method: Method, argument: &Expression) -> Option<Value> {
    let tokens = Vec::from_iter(argument.to_token_stream());
    let last_word = tokens.last()?.to_string();
    match (method, argument.literal()) {
        (Method::Invert, Some(Lit::Bool(flag))) => Some(Value::Flag(flag.value)),
        (Method::WidthMm, Some(Lit::Float(number))) if number.suffix().is_empty() => {
            number.base10_parse().ok().filter(|number: &f32| number.is_finite()).map(Value::Millimetres)
        }
        (Method::Title, Some(Lit::Str(text))) if text.suffix().is_empty() => Some(Value::Text(text.value())),
        (Method::Invert | Method::WidthMm | Method::Title, _) => None,
        (Method::Fit | Method::Screen, _) => {
            let [pair] = &tokens[..] else { return None };
            read_numbers(pair).map(|[width, height]| Value::Pair(width, height))
        }
        (Method::Style, _) => {
            find_variant([Style::HalfBlocks, Style::Ascii, Style::Ansi], &last_word).map(Value::Style)
        }
        (Method::Packing, _) => {
            find_variant([Packing::RowsMsbFirst, Packing::RowsLsbFirst, Packing::Pages], &last_word).map(Value::Packing)
        }
        (Method::Dark | Method::Light, _) => read_color(&tokens).map(Value::Color),
        (
            Method::Scale
            | Method::Width
            | Method::QuietZone
            | Method::MinQuietZone
            | Method::Dpi
            | Method::PixelsPerMetre,
            _,
        ) => read_number(argument).map(Value::Number),
    }
}

fn find_variant<T: std::fmt::Debug>(variants: [T; 3], name: &str) -> Option<T> {
    variants.into_iter().find(|variant| format!("{variant:?}") == name)
}

/// Reads a path that ends in one of `Color`'s constants, or in `rgb` with three numbers.
fn read_color(tokens: &[TokenTree]) -> Option<Color> {
    match tokens {
        [.., TokenTree::Ident(name)] if name == "BLACK" => Some(Color::BLACK),
        [.., TokenTree::Ident(name)] if name == "WHITE" => Some(Color::WHITE),
        [.., TokenTree::Ident(name)] if name == "TRANSPARENT" => Some(Color::TRANSPARENT),
        [.., TokenTree::Ident(name), channels] if name == "rgb" => {
            read_numbers(channels).map(|[r, g, b]| Color::rgb(r, g, b))
        }
        _ => None,
    }
}

/// Reads exactly `N` numbers between parentheses.
fn read_numbers<T: FromStr, const N: usize>(token: &TokenTree) -> Option<[T; N]> {
    let TokenTree::Group(group) = token else { return None };
    let items = commas::split(&Vec::from_iter(group.stream())).ok()?;
    let numbers: Vec<T> = items.iter().map(read_number).collect::<Option<_>>()?;
    numbers.try_into().ok().filter(|_| group.delimiter() == Delimiter::Parenthesis)
}

/// Reads an integer literal with no type suffix.
fn read_number<T: FromStr>(expression: &Expression) -> Option<T> {
    match expression.literal()? {
        Lit::Int(number) if number.suffix().is_empty() => number.base10_digits().parse().ok(),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_macro_reads_simple_values_and_leaves_the_rest_to_the_compiler() {
        for (method, argument, value) in [
            (Method::Scale, "4", Some(Value::Number(4))),
            (Method::Scale, "4u16", None),
            (Method::Scale, "2 + 2", None),
            (Method::WidthMm, "2.5", Some(Value::Millimetres(2.5))),
            (Method::WidthMm, "2", None),
            (Method::Invert, "false", Some(Value::Flag(false))),
            (Method::Fit, "(128, 64)", Some(Value::Pair(128, 64))),
            (Method::Fit, "[128, 64]", None),
            (Method::Screen, "(128, 64, 1)", None),
            (Method::Style, "render::Style::Ansi", Some(Value::Style(Style::Ansi))),
            (Method::Packing, "PACKING", None),
            (Method::Dark, "Color::rgb(1, 2, 3)", Some(Value::Color(Color::rgb(1, 2, 3)))),
            (Method::Light, "Color::rgb(1, 2, 256)", None),
            (Method::Title, r#""Sign in""#, Some(Value::Text("Sign in".into()))),
            (Method::Title, "TITLE", None),
        ] {
            let tokens = Vec::from_iter(argument.parse::<TokenStream>().unwrap());
            assert_eq!(read_value(method, &Expression::new(&tokens)), value, "{argument}");
        }
    }
}
