//! The options of a renderer: parsed from tokens, and written back as method calls.

use std::str::FromStr;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use qr_core::render::{Color, Packing, Style};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Lit, Result};

use super::kind::Kind;
use crate::parse::{Expression, Name, commas};

pub struct PictureOption {
    pub name: &'static str,
    /// The name as the caller wrote it, so that "go to definition" in an editor leads from the option to the renderer's
    /// method.
    method: Ident,
    argument: TokenStream,
    /// The value of `argument`, if the macro can read it.
    pub value: Option<Value>,
}

#[derive(Clone, Copy)]
pub enum Value {
    Number(u32),
    Millimetres(f32),
    Flag(bool),
    Pair(u32, u32),
    // These three are guessed from paths such as `Style::Ansi`. The caller may have defined such a path to mean
    // something else, so `PictureOption::check` verifies the guess.
    Style(Style),
    Packing(Packing),
    Color(Color),
}

/// Returns the renderer's options, and the remaining arguments, which are for the encoder.
pub fn parse_all(kind: Kind, arguments: Vec<Expression>) -> Result<(Vec<PictureOption>, Vec<Expression>)> {
    let (mut options, mut for_encoder) = (Vec::new(), Vec::new());
    for (index, argument) in arguments.into_iter().enumerate() {
        let (key, value) = argument.clone().into_option();
        let word = key.ident().map(Ident::to_string).unwrap_or_default();
        let word = word.trim_start_matches("r#");
        let name = kind.renderer.options().iter().find(|name| **name == word);
        // The encoder's parser has the best message for a wrong or misplaced level.
        let may_be_level = value.is_none() && (word.len() == 1 || index == 0 && !word.starts_with(char::is_lowercase));
        if let (Some(name), Some(method)) = (name, key.ident()) {
            options.push(PictureOption::new(name, method, value)?);
        } else if word == "split" {
            return Err(Error::new_spanned(key, "a picture shows one code, so it cannot take `split`"));
        } else if may_be_level || key.ident().is_some_and(|name| Name::of(name).is_some()) {
            for_encoder.push(argument);
        } else {
            return Err(Error::new_spanned(key, unknown_option_message(kind)));
        }
    }
    Ok((options, for_encoder))
}

fn unknown_option_message(kind: Kind) -> String {
    let names = Vec::from_iter(kind.renderer.options().iter().map(|name| format!("`{name}`"))).join(", ");
    format!(
        "unknown option; `{}!` takes {names}, and, unless it is given a `&Qr`, the level and the options of `qr!`",
        kind.name
    )
}

impl PictureOption {
    fn new(name: &'static str, method: &Ident, argument: Option<Expression>) -> Result<Self> {
        let (argument, value) = match argument {
            Some(argument) => (argument.to_token_stream(), read_value(name, &argument)),
            None if name == "invert" => (quote!(true), Some(Value::Flag(true))),
            None => return Err(Error::new_spanned(method, format!("`{name}` needs a value: `{name} = ...`"))),
        };
        if matches!(name, "fit" | "screen") && syn::parse2::<Lit>(argument.clone()).is_ok() {
            let message = format!("`{name}` takes a width and a height, as in `{name} = (128, 64)`");
            return Err(Error::new_spanned(argument, message));
        }
        Ok(Self { name, method: method.clone(), argument, value })
    }

    /// The option as a call of the renderer's method, such as `.scale(5)`.
    pub fn method_call(&self) -> TokenStream {
        let Self { method, argument, .. } = self;
        match self.name {
            "fit" | "screen" => quote!(.#method((#argument).0, (#argument).1)),
            _ => quote!(.#method(#argument)),
        }
    }

    /// A const expression that is true if the argument has the assumed `value`. Returns `None` if there is nothing to
    /// check: the argument is a literal, or the macro could not read it.
    pub fn check(&self, core: &TokenStream) -> Option<TokenStream> {
        let variant = |name: String| format_ident!("{name}");
        let pattern = match self.value? {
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
fn read_value(name: &str, argument: &Expression) -> Option<Value> {
    let tokens = Vec::from_iter(argument.to_token_stream());
    let last_word = tokens.last()?.to_string();
    match (name, argument.literal()) {
        ("invert", Some(Lit::Bool(flag))) => Some(Value::Flag(flag.value)),
        ("width_mm", Some(Lit::Float(number))) if number.suffix().is_empty() => {
            number.base10_parse().ok().filter(|number: &f32| number.is_finite()).map(Value::Millimetres)
        }
        ("fit" | "screen", _) => {
            let [pair] = &tokens[..] else { return None };
            read_numbers(pair).map(|[width, height]| Value::Pair(width, height))
        }
        ("style", _) => find_variant([Style::HalfBlocks, Style::Ascii, Style::Ansi], &last_word).map(Value::Style),
        ("packing", _) => {
            find_variant([Packing::RowsMsbFirst, Packing::RowsLsbFirst, Packing::Pages], &last_word).map(Value::Packing)
        }
        ("dark" | "light", _) => read_color(&tokens).map(Value::Color),
        _ => read_number(argument).map(Value::Number),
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
