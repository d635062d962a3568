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

#[cfg(test)]
mod tests {
    use super::*;

    fn transfer(name: &str, rest: &str) -> String {
        format!("BCD\n002\n1\nSCT\n\n{name}\nDE89370400440532013000{rest}")
    }

    fn warnings(text: &str) -> Vec<String> {
        let payload = Text { cleanup: Cleanup { trim: false, uppercase: false }, charset: Charset::Utf8 };
        payload.build(&Fields::text(text)).unwrap().warnings.iter().map(Diagnostic::to_string).collect()
    }

    #[test]
    fn a_payload_typed_by_hand_is_checked() {
        for (text, warning) in [
            (r"BEGIN:VCARD\nFN:A\nEND:VCARD".into(), "a backslash where a line end belongs"),
            ("begin:vcard FN:A END:VCARD".into(), "--contact"),
            ("BEGIN:VCARD\nFN:A\\nEND:VCARD".into(), "no line END:VCARD"),
            (transfer("A", "").replace('\n', r"\n"), "not on separate lines"),
            (transfer("A", "\nEUR3.000,00"), "as in EUR3000.00; alternatively, build it with --epc"),
            (transfer("A", "\nEUR3.000"), "EUR3000.00"),
            (transfer("A", "\nEUR1.000.000"), "EUR3000.00"),
            (transfer("A", "\n12.05"), "EUR3000.00"),
            (transfer("A", "").replace("DE89", "DE88"), "check digits of the IBAN"),
            (transfer("Müller", "").replace("\n1\n", "\n2\n"), "does not match --charset"),
            ("otpauth://totp/a?secret=ABC018".into(), "--totp"),
            ("(01)09501101530003(10)AB".into(), "add --gs1"),
            ("(01) 09501101530004".into(), "add --gs1"),
            ("(10)AB(17)301231".into(), "add --gs1"),
            ("10AB\x1D17301231".into(), "add --gs1"),
            (
                "https://id.gs1.org/01/09501101530004/10/AB".into(),
                "Digital Link that is invalid: GS1 (01) has the check digit 4",
            ),
            ("HTTPS://A.EXAMPLE/P/01/9501101530004".into(), "check digit 4"),
            ("https://a.example/01/09501101530003?x=y&17=301331".into(), "not in the calendar"),
        ] {
            let found = warnings(&text);
            assert!(matches!(&found[..], [message] if message.contains(warning)), "{text:?}: {found:?}");
        }
    }

    #[test]
    fn honest_text_is_silent() {
        for text in [
            "BEGIN:VCARD\r\nNOTE:a\\nb\r\nEND:VCARD\r\n".into(),
            transfer("Müller", "\nEUR3000.5\n\n\nInvoice 7\n").replace('\n', "\r\n"),
            "BCD is a code".into(),
            "otpauth://totp/a?secret=JBSWY3DPEHPK3PXP&issuer=b".into(),
            "(21)5550100".into(),
            "(030) 1234567 (office)".into(),
            "https://a.example/01/9501101530003/10/A%2F1/?linkType=all#top".into(),
            "https://a.example/2030/01/20300115120001".into(),
            "https://a.example/01/09501101530004/photo.jpg".into(),
        ] {
            assert_eq!(warnings(&text), [""; 0], "{text:?}");
        }
    }
}
