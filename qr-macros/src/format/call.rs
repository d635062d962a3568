//! The arguments of `qr_format!`: a template string, and then the level and options of `qr!`.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Error, Lit, Result};

use super::syntax::{self, Field, Part};
use crate::parse::{Call, Expression, Options};

const NO_TEMPLATE: &str = "expected a string literal as the template, as in `qr_format!(\"SN-{serial:06}\", M)`";

pub struct FormatCall {
    pub core: TokenStream,
    /// The template's string literal. An error in the template underlines the whole literal, because on stable Rust a
    /// macro cannot point at part of one.
    pub literal: Expression,
    pub span: Span,
    pub parts: Vec<Part>,
    pub options: Options,
}

impl FormatCall {
    pub fn parse(input: TokenStream) -> Result<Self> {
        let Call { core, first: literal, rest } = Call::parse(input, NO_TEMPLATE)?;
        let template = match literal.literal() {
            Some(Lit::Str(template)) if template.suffix().is_empty() => template,
            _ => {
                let message = format!("{NO_TEMPLATE}; it can include a const `&str` by name, as in `{{SITE}}`");
                return Err(Error::new_spanned(literal, message));
            }
        };
        let span = template.span();
        let parts = syntax::parse(&template.value()).map_err(|message| Error::new(span, message))?;
        let options = parse_options(rest, &parts)?;
        Ok(Self { core, literal, span, parts, options })
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.parts.iter().filter_map(|part| if let Part::Field(field) = part { Some(field) } else { None })
    }

    /// The identifier for a name in the template. It has the span of the template's literal, so it refers to the
    /// variables in scope where that literal was written. This holds even if the literal was passed on by a
    /// `macro_rules!` macro. `format!` does the same.
    pub fn capture(&self, name: &str) -> Ident {
        if name == "self" { Ident::new(name, self.span) } else { Ident::new_raw(name, self.span) }
    }
}

/// Parses the options of `qr!`, and refuses those that make no sense for a template.
fn parse_options(arguments: Vec<Expression>, parts: &[Part]) -> Result<Options> {
    let options = Options::parse(arguments.clone()).map_err(|error| value_error(&arguments, parts).unwrap_or(error))?;
    if let Some(split) = options.flag("split") {
        let message = "`qr_format!` makes one symbol, so it cannot `split`; for several, call `Encoder::split`";
        return Err(Error::new_spanned(split, message));
    }
    if let Some(value) = options.constants().find(|value| value.mentions_self()) {
        let message = "the size of a template's tables cannot depend on `Self`; write the type's name in its place";
        return Err(Error::new_spanned(value, message));
    }
    Ok(options)
}

/// The error for a field's value that is given as an argument, as `format!` would allow.
fn value_error(arguments: &[Expression], parts: &[Part]) -> Option<Error> {
    arguments.iter().find_map(|argument| {
        let (name, value) = argument.clone().into_option();
        let name = name.ident().filter(|name| !Options::has_name(name))?;
        let message = match value {
            Some(_) => format!("`qr_format!` takes no named arguments; write `let {name} = ...;` before the call"),
            None => format!("the template already captures `{name}`; remove this argument"),
        };
        parts.iter().filter_map(Part::name).any(|field| name == field).then(|| Error::new(name.span(), message))
    })
}
