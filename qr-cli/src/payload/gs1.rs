//! `--gs1`: element strings, which are product data such as a GTIN, a lot number and an expiry date.

use const_qr::{Encoder, payload};

use super::text::{EMPTY_INPUT, Text};
use super::{Content, Fields, Payload};
use crate::error::Error;

pub struct Gs1 {
    pub text: Text,
}

impl Payload for Gs1 {
    /// Bracketed data is converted, so it must be valid. Raw data is stored as it is, and gets a warning at most.
    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let text = self.text.normalized(fields);
        let hint = if text.trim() == text { "" } else { "; --trim removes white space and line ends from both ends" };
        if payload::Gs1::is_bracketed(&text) {
            let elements = payload::Gs1::new(&text).text().map_err(|error| Error::new(format!("{error}{hint}")))?;
            return Ok(Content::text(elements.to_string()));
        }
        let warning = raw_data_warning(text.as_bytes()).map(|warning| warning + hint);
        Ok(Content::text(text).warn(warning))
    }

    fn build_bytes(&self, bytes: Vec<u8>) -> Content {
        let warning = raw_data_warning(&bytes);
        Content::bytes(bytes).warn(warning)
    }

    fn configure(&self, encoder: Encoder) -> Encoder {
        encoder.gs1()
    }

    fn cell_warning(&self, before: &str, cell: &str) -> Option<&'static str> {
        let from_bracket = &cell[cell.find(['(', '['])?..];
        (payload::Gs1::is_bracketed(before) && payload::Gs1::is_bracketed(from_bracket))
            .then_some("has an identifier in brackets, which may start a GS1 field of its own; correct the cell")
    }
}

fn raw_data_warning(bytes: &[u8]) -> Option<String> {
    if bytes.is_empty() {
        return Some(EMPTY_INPUT.into());
    }
    payload::Gs1::check_raw(bytes).err().map(|error| error.to_string())
}
