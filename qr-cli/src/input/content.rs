//! What goes into one code, and why that code may be of no use.

use const_qr::payload::{Gs1, Wifi};
use const_qr::stages::Data;

use crate::arguments::Arguments;
use crate::arguments::input::{Input, Security};
use crate::failure::Failure;

pub struct Content {
    body: Body,
    /// A warning, for the caller to give.
    pub doubt: Option<String>,
}

enum Body {
    Text(String),
    Bytes(Vec<u8>),
}

impl Content {
    pub fn of_text(text: &str, arguments: &Arguments) -> Result<Self, Failure> {
        let text = if arguments.input.trim { text.trim() } else { text };
        let text = if arguments.qrencode.ignorecase { text.to_ascii_uppercase() } else { text.into() };
        if arguments.symbol.gs1 && Gs1::is_bracketed(&text) {
            let elements = Gs1::new(&text).text().map_err(|error| Failure::new(with_trim_hint(error, &text)))?;
            return Ok(Self { body: Body::Text(elements.to_string()), doubt: None });
        }
        let doubt = if text.is_empty() {
            Some(EMPTY.into())
        } else if arguments.symbol.gs1 {
            Gs1::check_raw(text.as_bytes()).err().map(|error| with_trim_hint(error, &text))
        } else {
            stray_space(&text).map(|cause| format!("{cause}; drop that with --trim"))
        };
        Ok(Self { body: Body::Text(text), doubt })
    }

    pub fn of_bytes(bytes: Vec<u8>, arguments: &Arguments) -> Self {
        let doubt = if bytes.is_empty() {
            Some(EMPTY.into())
        } else {
            arguments.symbol.gs1.then(|| Gs1::check_raw(&bytes).err()).flatten().map(|error| error.to_string())
        };
        Self { body: Body::Bytes(bytes), doubt }
    }

    pub fn of_network(ssid: &str, password: Option<&str>, options: &Input) -> Result<Self, Failure> {
        let network = match (options.security, password) {
            (_, None) => Wifi::open(ssid),
            (Some(Security::Sae), Some(password)) => Wifi::sae(ssid, password),
            (Some(Security::Wep), Some(password)) => Wifi::wep(ssid, password),
            (_, Some(password)) => Wifi::wpa(ssid, password),
        };
        let text = network.hidden(options.hidden).text().map_err(Failure::usage)?;
        Ok(Self { body: Body::Text(text.to_string()), doubt: network.check().err().map(|error| error.to_string()) })
    }

    pub fn data(&self) -> Data<'_> {
        match &self.body {
            Body::Text(text) => Data::Text(text),
            Body::Bytes(bytes) => Data::Bytes(bytes),
        }
    }
}

const EMPTY: &str = "the input is empty, so the code holds nothing; give the text as an argument, with -r or by a pipe";

/// White space that was hardly meant. Text of several lines is a document, and ends as it likes.
fn stray_space(text: &str) -> Option<&'static str> {
    let (line, line_ends) = (text.trim(), ['\n', '\r']);
    if line.contains(line_ends) {
        None
    } else if text[text.trim_end().len()..].contains(line_ends) {
        Some("the code's text ends in a newline")
    } else if line != text && line.contains("://") && !line.contains(' ') {
        Some("the code's link has white space around it")
    } else {
        None
    }
}

fn with_trim_hint(error: const_qr::Error, text: &str) -> String {
    let hint = if text.trim() == text { "" } else { "; --trim drops white space and line ends at both ends" };
    format!("{error}{hint}")
}
