//! Words the run-time errors of a field. They are short, because they are stored in the firmware, and they leave out
//! the value, which may be a secret.

use qr_core::__private::template::{Format, Spec};
use quote::ToTokens;

use super::call::FormatCall;
use super::syntax::Source;

/// An argument whose source code is longer than this is named by its number.
const MAX_NAME_LEN: usize = 24;

pub struct Reasons {
    pub misfit: String,
    pub not_ascii: String,
    pub not_escaped: String,
}

impl Reasons {
    pub fn new(call: &FormatCall, source: &Source, spec: Spec) -> Self {
        let name = name(call, source);
        let misfit = format!("{name} must {}", requirement(spec));
        Self {
            not_ascii: if spec.is_bounded { format!("{name} must be ASCII") } else { misfit.clone() },
            not_escaped: format!("{name} needs `Wifi::escape` for its `;` or `\\`"),
            misfit,
        }
    }
}

fn name(call: &FormatCall, source: &Source) -> String {
    match source {
        Source::Name(name) => format!("`{name}`"),
        Source::Position(position) => {
            let code = call.expression(source).to_token_stream().to_string().replace(" :: ", "::");
            // A string literal in the argument may be the secret itself.
            let is_name = code.len() <= MAX_NAME_LEN && !code.contains(['"', '\n']);
            if is_name { format!("`{code}`") } else { format!("argument {}", position + 1) }
        }
    }
}

fn requirement(Spec { format, width, is_bounded }: Spec) -> String {
    const ALPHANUMERIC: &str = "of 0-9, A-Z, space and $%*+-./:";
    let plural = if width == 1 { "" } else { "s" };
    match (format, is_bounded) {
        (Format::Decimal, _) => format!("fit in {width} digit{plural}"),
        (Format::LowerHex | Format::UpperHex, _) => format!("fit in {width} hex digit{plural}"),
        (Format::Text, true) => format!("fit in {width} byte{plural}"),
        (Format::Text, false) => format!("be exactly {width} ASCII character{plural}"),
        (Format::Alphanumeric, true) => format!("be at most {width} {ALPHANUMERIC}"),
        (Format::Alphanumeric, false) => format!("be exactly {width} {ALPHANUMERIC}"),
    }
}
