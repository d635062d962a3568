//! Plain text, which is the default payload.

use super::{Content, Fields, Payload, TEXT};
use crate::error::Error;

pub const EMPTY_INPUT: &str =
    "the input is empty, so the code holds nothing; give the text as an argument, with -r or through a pipe";

pub struct Text {
    pub trim: bool,
    pub uppercase: bool,
}

impl Text {
    /// The text after `--trim` and qrencode's `--ignorecase`.
    pub fn normalized(&self, fields: &Fields) -> String {
        let text = fields.get(TEXT).unwrap_or_default();
        let text = if self.trim { text.trim() } else { text };
        if self.uppercase { text.to_ascii_uppercase() } else { text.into() }
    }
}

impl Payload for Text {
    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let text = self.normalized(fields);
        let warning = if text.is_empty() { Some(EMPTY_INPUT) } else { white_space_warning(&text) };
        Ok(Content::text(text).warn(warning))
    }
}

/// Finds white space that is unlikely to be meant. A text of several lines is a document, and may end in any way.
fn white_space_warning(text: &str) -> Option<&'static str> {
    let (trimmed, line_ends) = (text.trim(), ['\n', '\r']);
    if trimmed.contains(line_ends) {
        None
    } else if text[text.trim_end().len()..].contains(line_ends) {
        Some("the code's text ends in a newline; remove it with --trim")
    } else if trimmed != text && trimmed.contains("://") && !trimmed.contains(' ') {
        Some("the code's link has white space around it; remove that with --trim")
    } else {
        None
    }
}
