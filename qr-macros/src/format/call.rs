//! The arguments of `qr_format!`: a template string, the values of its fields, and the level and options of `qr!`.

use proc_macro2::{Ident, Span, TokenStream};
use qr_core::__private::template::Spec;
use syn::ext::IdentExt;
use syn::{Error, Lit, Result};

use super::syntax::{self, Part, Source};
use crate::parse::{Call, Expression, Name, Options, level_named};

const NO_TEMPLATE: &str = "expected a string literal as the template, as in `qr_format!(\"SN-{serial:06}\", M)`";

pub struct FormatCall {
    pub core: TokenStream,
    /// The template's string literal. An error in the template underlines the whole literal, because on stable Rust a
    /// macro cannot point at part of one.
    pub literal: Expression,
    pub span: Span,
    pub parts: Vec<Part>,
    /// The positional and named arguments, in the order in which they are written.
    pub arguments: Vec<(Source, Expression)>,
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

        let mut rest = rest.into_iter();
        let mut arguments = take_positional(&mut rest, &parts, span)?;
        let others = take_named(rest, &parts, &mut arguments)?;
        let options = parse_options(others, &parts).map_err(|error| level_error(&arguments).unwrap_or(error))?;
        Ok(Self { core, literal, span, parts, arguments, options })
    }

    pub fn fields(&self) -> impl Iterator<Item = (&Source, Spec)> {
        self.parts
            .iter()
            .filter_map(|part| if let Part::Field(source, spec) = part { Some((source, *spec)) } else { None })
    }

    pub fn is_bounded(&self) -> bool {
        self.fields().any(|(_, spec)| spec.is_bounded)
    }

    /// The index of the argument that gives a value, unless the template captures it.
    pub fn argument_index(&self, source: &Source) -> Option<usize> {
        self.arguments.iter().position(|(given, _)| given == source)
    }

    /// The expression that gives a value: an argument, or a captured name.
    pub fn expression(&self, source: &Source) -> Expression {
        match (self.argument_index(source), source) {
            (Some(index), _) => self.arguments[index].1.clone(),
            (None, Source::Name(name)) => Expression::new(&[self.capture(name).into()]),
            (None, Source::Position(_)) => unreachable!("`take_positional` has found every position"),
        }
    }

    /// The identifier for a name in the template. It has the span of the template's literal, so it refers to the
    /// variables in scope where that literal was written. This holds even if the literal was passed on by a
    /// `macro_rules!` macro. `format!` does the same.
    fn capture(&self, name: &str) -> Ident {
        if name == "self" { Ident::new(name, self.span) } else { Ident::new_raw(name, self.span) }
    }
}

fn uses(parts: &[Part], source: &Source) -> bool {
    parts.iter().any(|part| part.source() == Some(source))
}

/// Takes as many arguments as the template has positions.
fn take_positional(
    arguments: &mut impl Iterator<Item = Expression>,
    parts: &[Part],
    template: Span,
) -> Result<Vec<(Source, Expression)>> {
    let positions = parts.iter().filter_map(|part| match part.source() {
        Some(Source::Position(position)) => Some(position + 1),
        _ => None,
    });
    let count = positions.max().unwrap_or(0);
    let take = |position: usize| match arguments.next().filter(|argument| argument.assignment().is_none()) {
        Some(argument) if uses(parts, &Source::Position(position)) => Ok((Source::Position(position), argument)),
        Some(argument) => Err(Error::new_spanned(argument, "no field of the template uses this argument; remove it")),
        None => {
            let plural = if count == 1 { "" } else { "s" };
            let message = format!(
                "the template takes {count} positional argument{plural}, and the call has {position}; \
                 they come right after the template, as in `qr_format!(\"SN-{{:06}}\", serial, M)`"
            );
            Err(Error::new(template, message))
        }
    };
    (0..count).map(take).collect()
}

/// Moves each `name = value` that the template uses to `taken`, and returns the other arguments. The name of an option
/// always means that option.
fn take_named(
    arguments: impl Iterator<Item = Expression>,
    parts: &[Part],
    taken: &mut Vec<(Source, Expression)>,
) -> Result<Vec<Expression>> {
    let mut others = Vec::new();
    for argument in arguments {
        let (key, value) = argument.clone().into_option();
        let name = key.ident().filter(|name| Name::of(name).is_none());
        let source = name.map(|name| Source::Name(name.unraw().to_string())).filter(|source| uses(parts, source));
        match (name, source, value) {
            (Some(name), Some(source), Some(_)) if taken.iter().any(|(earlier, _)| *earlier == source) => {
                return Err(Error::new(name.span(), format!("`{name}` is given twice")));
            }
            (_, Some(source), Some(value)) => taken.push((source, value)),
            _ => others.push(argument),
        }
    }
    Ok(others)
}

/// Parses the options of `qr!`, and refuses those that make no sense for a template.
fn parse_options(arguments: Vec<Expression>, parts: &[Part]) -> Result<Options> {
    arguments.iter().try_for_each(|argument| refuse_option_as_argument(argument, parts))?;
    let options = Options::parse(arguments.clone()).map_err(|error| value_error(&arguments, parts).unwrap_or(error))?;
    if let Some(split) = options.flag(Name::Split) {
        let message = "`qr_format!` makes one symbol, so it cannot `split`; for several, call `Encoder::split`";
        return Err(Error::new_spanned(split, message));
    }
    if let Some(value) = options.constants().find(|value| value.receiver().is_some_and(|word| word == "self")) {
        return Err(Error::new_spanned(value, "no field of the template uses this argument; add one, or remove it"));
    }
    if let Some(value) = options.constants().find(|value| value.mentions_self()) {
        return Err(self_error(value));
    }
    Ok(options)
}

/// Refuses an option that has the name of a field, and a value that suits only the field.
fn refuse_option_as_argument(argument: &Expression, parts: &[Part]) -> Result<()> {
    let (key, value) = argument.clone().into_option();
    if let Some(name) = key.ident().filter(|name| Name::of(name).is_some())
        && uses(parts, &Source::Name(name.to_string()))
        && (value.is_some_and(|value| value.receiver().is_some() && value.mentions_variable())
            || Options::parse(vec![argument.clone()]).is_err())
    {
        let message = format!("`{name}` is an option, so it cannot name an argument; give the field another name");
        return Err(Error::new(name.span(), message));
    }
    Ok(())
}

/// The error for a level that was taken for a positional argument, which left that argument among the options.
fn level_error(arguments: &[(Source, Expression)]) -> Option<Error> {
    let mut positional = arguments.iter().filter(|(source, _)| matches!(source, Source::Position(_)));
    let is_level = |name: &Ident| level_named(&name.to_string()).is_some();
    let (_, level) = positional.find(|(_, value)| value.ident().is_some_and(is_level))?;
    Some(Error::new_spanned(
        level,
        "the positional arguments come before the level, as in `qr_format!(\"{:06}\", n, M)`",
    ))
}

pub fn self_error(value: &Expression) -> Error {
    Error::new_spanned(
        value,
        "the size of a template's tables cannot depend on `Self`; write the type's name in its place",
    )
}

/// The error for an argument that is no option, and so was probably meant as the value of a field.
fn value_error(arguments: &[Expression], parts: &[Part]) -> Option<Error> {
    arguments.iter().find_map(|argument| {
        let (key, value) = argument.clone().into_option();
        let name = key.ident().filter(|name| Name::of(name).is_none())?;
        let message = if value.is_none() && uses(parts, &Source::Name(name.unraw().to_string())) {
            format!("the template already captures `{name}`; remove this argument")
        } else if name.to_string().starts_with(char::is_lowercase) {
            format!("no field of the template uses `{name}`, and it is neither a level nor one of {}", Name::list())
        } else {
            return None;
        };
        Some(Error::new(name.span(), message))
    })
}

#[cfg(test)]
mod tests {
    use quote::ToTokens;

    use super::*;

    fn parse(call: &str) -> Result<FormatCall> {
        FormatCall::parse(call.parse().unwrap())
    }

    #[test]
    fn arguments_are_told_from_the_level_and_the_options() {
        for (call, values, encoder) in [
            (r#""{:02}", a, Q"#, "a", "Q"),
            (r#""{:02}{:02}", L, H, Q, boost"#, "L H", "Q boost"),
            (r#""{1:02}{0:02}{1:02}", a, b"#, "a b", "M"),
            (r#""{:02}{v:02}", a, v = b, Q"#, "a b", "Q"),
            (r#""{v:02}{w:02}", Q, w = b, mask = 1, v = a"#, "b a", "Q mask"),
            (r#""{type:02}", r#type = a"#, "a", "M"),
            (r#""{charset:2}", charset = kanji"#, "", "M charset"),
            (r#""{version:02}", version = 5"#, "", "M version"),
        ] {
            let parsed = parse(call).unwrap();
            let found = Vec::from_iter(parsed.arguments.iter().map(|(_, value)| value.to_token_stream().to_string()));
            assert_eq!(found.join(" "), values, "{call}");
            let tokens = parsed.options.encoder_tokens(&parsed.core).to_string();
            assert!(encoder.split(' ').all(|word| tokens.contains(&format!(" {word}"))), "{call}: {tokens}");
        }
    }

    #[test]
    fn each_mistake_names_its_cause() {
        for (call, cause) in [
            (r#""{:02}{:02}", a"#, "takes 2 positional arguments, and the call has 1"),
            (r#""{:02}", version = 2"#, "takes 1 positional argument, and the call has 0"),
            (r#""{:.62}", M, text"#, "come before the level"),
            (r#""{1:02}", a, b"#, "no field of the template uses this argument"),
            (r#""{:02}", a, b"#, "no field of the template uses `b`"),
            (r#""{:02}", a, self.b"#, "no field of the template uses this argument"),
            (r#""{v:02}", w = 1"#, "no field of the template uses `w`"),
            (r#""{v:02}", v = 1, v = 2"#, "`v` is given twice"),
            (r#""{v:02}", v"#, "already captures `v`"),
            (r#""{mask:.15}", mask = self.mask"#, "`mask` is an option"),
            (r#""{version:.3}", version = major"#, "`version` is an option"),
            (r#""{v:02}", X"#, "expected a level"),
        ] {
            let message = parse(call).err().unwrap().to_string();
            assert!(message.contains(cause), "{call}: {message}");
        }
    }
}
