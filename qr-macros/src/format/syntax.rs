//! Parses the template string of `qr_format!`. Its syntax is a subset of the syntax of `format!`, in which every value
//! that comes at run time has a width or a bound.

use qr_core::__private::template::{Format, Spec};
use unicode_ident::{is_xid_continue, is_xid_start};

/// A part of a template.
#[derive(Debug, PartialEq)]
pub enum Part {
    /// Fixed text, with `{{` and `}}` turned into single braces.
    Text(String),
    /// `{NAME}` or `{}`: a constant, which becomes fixed text.
    Constant(Source),
    /// `{name:06}` and the like: a value that is known only at run time.
    Field(Source, Spec),
}

/// Where a value comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// The positional argument with this index.
    Position(usize),
    /// A named argument, or else a name that is in scope.
    Name(String),
}

impl Part {
    pub fn source(&self) -> Option<&Source> {
        match self {
            Part::Text(_) => None,
            Part::Constant(source) | Part::Field(source, _) => Some(source),
        }
    }
}

/// Splits a template into its parts, or returns the message for its first mistake.
pub fn parse(template: &str) -> Result<Vec<Part>, String> {
    let (mut parts, mut next_position) = (Vec::new(), 0);
    let mut rest = template;
    while let Some(brace) = rest.find(['{', '}']) {
        let text;
        (text, rest) = rest.split_at(brace);
        parts.push(Part::Text(text.into()));
        if rest.starts_with("{{") || rest.starts_with("}}") {
            parts.push(Part::Text(rest[..1].into()));
            rest = &rest[2..];
        } else if rest.starts_with('}') {
            return Err("this template has a `}` that closes no field; for the character itself, write `}}`".into());
        } else if let Some((inside, after)) = rest[1..].split_once('}') {
            let part = parse_field(inside, &mut next_position);
            parts.push(part.map_err(|problem| format!("`{{{}}}` {problem}", printable(inside)))?);
            rest = after;
        } else {
            return Err("this template has a `{` that is never closed; for the character itself, write `{{`".into());
        }
    }
    parts.push(Part::Text(rest.into()));
    parts.retain(|part| !matches!(part, Part::Text(text) if text.is_empty()));
    Ok(parts)
}

/// Parses what is between a pair of braces. Like `format!`, it allows spaces after the name and after the format.
fn parse_field(inside: &str, next_position: &mut usize) -> Result<Part, String> {
    let (name, spec) = inside.split_once(':').unwrap_or((inside, ""));
    let (name, spec) = (name.trim_end(), spec.trim_end());
    let source = if name.is_empty() {
        *next_position += 1;
        Source::Position(*next_position - 1)
    } else if is_identifier(name) {
        Source::Name(name.into())
    } else if let (true, Ok(position)) = (is_digits(name), name.parse::<u16>()) {
        Source::Position(position.into())
    } else {
        return Err("does not start with a plain name; pass the value as an argument, as in \
                    `qr_format!(\"SN-{:06}\", device.id)`, or write `{{` for a brace"
            .into());
    };
    Ok(if spec.is_empty() { Part::Constant(source) } else { Part::Field(source, parse_spec(name, spec)?) })
}

fn is_identifier(name: &str) -> bool {
    // These words cannot be raw identifiers. Other keywords are allowed: for example, `{type}` refers to `r#type`.
    !["_", "Self", "crate", "super"].contains(&name)
        && name.starts_with(|first| first == '_' || is_xid_start(first))
        && name.chars().all(is_xid_continue)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Parses the text after the colon: a dot for a bound or a zero for padding, then the width, and then a letter for hex
/// or alphanumeric text.
fn parse_spec(name: &str, spec: &str) -> Result<Spec, String> {
    let (is_bounded, rest) = spec.strip_prefix('.').map_or((false, spec), |rest| (true, rest));
    let letter = rest.trim_start_matches(|character: char| character.is_ascii_digit());
    let digits = &rest[..rest.len() - letter.len()];
    let is_zero_padded = !is_bounded && digits.starts_with('0');
    let format = match letter {
        "" if is_zero_padded => Format::Decimal,
        "" => Format::Text,
        "A" => Format::Alphanumeric,
        "x" => Format::LowerHex,
        "X" => Format::UpperHex,
        _ => {
            return Err(format!(
                "has a format that `qr_format!` does not support; use `{{{name}:.32}}` for at most 32 bytes of text, \
                 an integer or an IPv4 address, `{{{name}:06}}` for six digits, `{{{name}:08x}}` or `{{{name}:08X}}` \
                 for hex, or `{{{name}:12}}` or `{{{name}:12A}}` for exactly 12 characters"
            ));
        }
    };
    let is_hex = matches!(format, Format::LowerHex | Format::UpperHex);
    if digits.trim_start_matches('0').is_empty() {
        let padded = if format == Format::Alphanumeric { "8" } else { "08" };
        return Err(format!(
            "needs a width of at least 1, as in `{{{name}:{padded}{letter}}}`, or a bound, as in `{{{name}:.8{letter}}}`"
        ));
    } else if is_hex && !is_zero_padded && !is_bounded {
        return Err(format!(
            "would pad with spaces; to pad with zeros, write `{{{name}:0{spec}}}`, or for no padding, `{{{name}:.{spec}}}`"
        ));
    } else if format == Format::Alphanumeric && is_zero_padded {
        return Err(format!("cannot pad text with zeros; write `{{{name}:{}}}`", spec.trim_start_matches('0')));
    }
    let width = digits.parse().map_err(|_| "is wider than any QR code, which holds at most 7089 digits")?;
    Ok(Spec { format, width, is_bounded })
}

/// The user's text for an error message, with control characters escaped.
fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_has_its_spec() {
        for (text, format, width, is_bounded) in [
            ("06", Format::Decimal, 6, false),
            ("012", Format::Decimal, 12, false),
            ("08x", Format::LowerHex, 8, false),
            ("012X", Format::UpperHex, 12, false),
            ("12", Format::Text, 12, false),
            ("9A", Format::Alphanumeric, 9, false),
            (".62", Format::Text, 62, true),
            (".062", Format::Text, 62, true),
            (".8x", Format::LowerHex, 8, true),
            (".8X ", Format::UpperHex, 8, true),
            (".62A", Format::Alphanumeric, 62, true),
        ] {
            let field = Part::Field(Source::Name("n".into()), Spec { format, width, is_bounded });
            assert_eq!(parse(&format!("{{n:{text}}}")), Ok(vec![field]), "{text}");
        }
    }

    #[test]
    fn only_fields_without_a_name_take_the_next_position() {
        let parts = parse("{}{{{2:.1}{a}{:01}{0}}}{ }").unwrap();
        let sources = Vec::from_iter(parts.iter().filter_map(Part::source).cloned());
        let [first, second, third] = [0, 1, 2].map(Source::Position);
        assert_eq!(sources, [first.clone(), third.clone(), Source::Name("a".into()), second, first, third]);
    }

    #[test]
    fn each_mistake_names_the_way_out() {
        for (template, advice) in [
            ("{n:02}}", "write `}}`"),
            ("{n:02", "write `{{`"),
            ("{a.b:02}", "pass the value as an argument"),
            ("{+1:02}", "pass the value as an argument"),
            ("{\"a\":1}", "write `{{` for a brace"),
            ("{n:?}", "use `{n:.32}`"),
            ("{n:5.2}", "use `{n:.32}`"),
            ("{:.*}", "use `{:.32}`"),
            ("{n:w$}", "use `{n:.32}`"),
            ("{n:x}", "as in `{n:08x}`, or a bound, as in `{n:.8x}`"),
            ("{n:A}", "as in `{n:8A}`"),
            ("{n:.0}", "at least 1"),
            ("{n:8X}", "write `{n:08X}`, or for no padding, `{n:.8X}`"),
            ("{n:09A}", "write `{n:9A}`"),
            ("{n:.65536}", "wider than any QR code"),
            ("{\n-}", "`{\\n-}` does not start"),
        ] {
            let message = parse(template).unwrap_err();
            assert!(message.contains(advice), "{template}: {message}");
        }
    }
}
