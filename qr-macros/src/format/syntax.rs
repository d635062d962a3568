//! Parses the template string of `qr_format!`. Its syntax is a subset of the syntax of `format!`, in which every field
//! has a fixed width.

use qr_core::__private::template::Format;
use unicode_ident::{is_xid_continue, is_xid_start};

/// A part of a template.
#[derive(Debug, PartialEq)]
pub enum Part {
    /// Fixed text, with `{{` and `}}` turned into single braces.
    Text(String),
    /// `{NAME}`: the name of a const `&str`.
    Constant(String),
    Field(Field),
}

/// `{name:06}` and the like: a value that is known only at run time.
#[derive(Debug, PartialEq)]
pub struct Field {
    pub name: String,
    pub format: Format,
    pub width: u16,
}

/// Splits a template into its parts, or returns the message for its first mistake.
pub fn parse(template: &str) -> Result<Vec<Part>, String> {
    let mut parts = Vec::new();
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
            parts.push(parse_field(inside)?);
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
fn parse_field(inside: &str) -> Result<Part, String> {
    let (name, spec) = inside.split_once(':').unwrap_or((inside, ""));
    let (name, spec) = (name.trim_end(), spec.trim_end());
    let explain = |problem: String| format!("`{{{}}}` {problem}", printable(inside));
    check_name(name).map_err(explain)?;
    if spec.is_empty() {
        return Ok(Part::Constant(name.into()));
    }
    let (format, width) = parse_spec(name, spec).map_err(explain)?;
    Ok(Part::Field(Field { name: name.into(), format, width }))
}

fn check_name(name: &str) -> Result<(), String> {
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        Err("has no name: `qr_format!` takes no positional arguments, so name a variable, as in `{id:06}`".into())
    } else if is_identifier(name) {
        Ok(())
    } else {
        Err("does not start with a plain name: put the value in a variable first, or write `{{` for a brace".into())
    }
}

fn is_identifier(name: &str) -> bool {
    // These words cannot be raw identifiers. Other keywords are allowed: for example, `{type}` refers to `r#type`.
    !["_", "Self", "crate", "super"].contains(&name)
        && name.starts_with(|first| first == '_' || is_xid_start(first))
        && name.chars().all(is_xid_continue)
}

/// Parses the text after the colon: a zero if the value is a number, then the width, then `x` or `X` for hex.
fn parse_spec(name: &str, spec: &str) -> Result<(Format, u16), String> {
    let kind = spec.trim_start_matches(|character: char| character.is_ascii_digit());
    let digits = &spec[..spec.len() - kind.len()];
    let is_zero_padded = digits.starts_with('0');
    let format = match kind {
        "" if is_zero_padded => Format::Decimal,
        "" => Format::Text,
        "x" => Format::LowerHex,
        "X" => Format::UpperHex,
        _ => {
            return Err(format!(
                "has a format that `qr_format!` does not support; use `{{{name}:06}}` for a decimal number, \
                 `{{{name}:08x}}` or `{{{name}:08X}}` for hex, or `{{{name}:12}}` for text"
            ));
        }
    };
    if digits.trim_start_matches('0').is_empty() {
        return Err(format!("needs a width of at least 1, as in `{{{name}:08{kind}}}`"));
    }
    if format != Format::Text && !is_zero_padded {
        return Err(format!("would pad with spaces; to pad with zeros, write `{{{name}:0{spec}}}`"));
    }
    let width = digits.parse().map_err(|_| "is wider than any QR code, which holds at most 7089 digits")?;
    Ok((format, width))
}

/// The user's text for an error message, with control characters escaped.
fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() }).collect()
}

impl Part {
    /// The name between the braces, unless the part is fixed text.
    pub fn name(&self) -> Option<&str> {
        match self {
            Part::Text(_) => None,
            Part::Constant(name) | Part::Field(Field { name, .. }) => Some(name),
        }
    }
}

impl Field {
    /// The message of the run-time error for a value that does not have the field's width. It is short, because it is
    /// stored in the firmware, and it leaves out the value, which may be a secret.
    pub fn error_message(&self) -> String {
        let Self { name, width, .. } = self;
        let plural = if *width == 1 { "" } else { "s" };
        match self.format {
            Format::Decimal => format!("`{name}` must fit in {width} digit{plural}"),
            Format::LowerHex | Format::UpperHex => format!("`{name}` must fit in {width} hex digit{plural}"),
            Format::Text => format!("`{name}` must be exactly {width} ASCII character{plural}"),
        }
    }
}
