//! Plain text, which is the default payload.

use const_qr::{Charset, Data, Qr};

use super::{Cleanup, Content, Fields, Payload, Requirement, contact, empty_input_warning, epc, gs1, totp};
use crate::diagnostic::{Diagnostic, Error, Name};

pub struct Text {
    pub cleanup: Cleanup,
    pub charset: Charset,
}

impl Payload for Text {
    fn requirement(&self) -> Option<Requirement> {
        None
    }

    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let text = self.cleanup.apply(fields);
        let warning = if text.is_empty() { Some(empty_input_warning()) } else { white_space_warning(&text) };
        let typed = text.trim();
        let format_warning = (contact::typed_text_warning(typed))
            .or_else(|| epc::typed_text_warning(&text, self.charset))
            .or_else(|| totp::typed_text_warning(typed))
            .or_else(|| gs1::typed_text_warning(typed));
        Ok(Content::text(text).warn(warning).warn(format_warning))
    }

    fn symbol_warning(&self, data: Data<'_>, code: &Qr) -> Option<Diagnostic> {
        epc::symbol_warning(data, code)
    }

    fn cell_warning(&self, before: &str, cell: &str) -> Option<Diagnostic> {
        let is_password = before.ends_with("P:") && !before.contains("T:nopass");
        if cell.is_empty() && before.starts_with("WIFI:") && (before.ends_with("S:") || is_password) {
            let message = "is empty, so the code lacks the network's name or password; fill it, or remove the row";
            return Some(Diagnostic::new(Name::EmptyCell, message));
        }
        // A semicolon separates the parts of a Wi-Fi code, and of a vCard's name, organisation and address.
        if !cell.replace(r"\;", "").contains(';') {
            return None;
        }
        let property = before.rsplit('\n').next()?.split([':', ';']).next()?;
        let message = if before.starts_with("BEGIN:VCARD") && matches!(property, "N" | "ORG" | "ADR") {
            "has a semicolon, which splits that field of the vCard; --contact escapes it"
        } else if before.starts_with("WIFI:") {
            "has a semicolon, which ends that field early; --wifi escapes it"
        } else {
            return None;
        };
        Some(Diagnostic::new(Name::UnescapedCell, message))
    }
}

/// Whether the text is a Wi-Fi code, a key for one-time passwords or a Matter code that was typed by hand.
pub fn may_hold_secret(text: &str) -> bool {
    ["WIFI:", "otpauth://", "MT:"].iter().any(|start| text.starts_with(start))
}

/// Warns of leading or trailing white space that is probably a mistake. A text of several lines gets no warning,
/// because it is normal for a document to end in a newline.
fn white_space_warning(text: &str) -> Option<Diagnostic> {
    let (trimmed, line_ends) = (text.trim(), ['\n', '\r']);
    if trimmed.contains(line_ends) {
        None
    } else if text[text.trim_end().len()..].contains(line_ends) {
        Some(Diagnostic::new(Name::WhiteSpace, "the code's text ends in a newline; remove it with --trim"))
    } else if trimmed != text && trimmed.contains("://") && !trimmed.contains(' ') {
        Some(Diagnostic::new(Name::WhiteSpace, "the code's link has white space around it; remove that with --trim"))
    } else {
        None
    }
}
