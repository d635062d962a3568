//! What is to be encoded: an argument, a file, standard input or a Wi-Fi network.

use std::fs::File;
use std::io::{IsTerminal, Read, stdin};
use std::path::Path;

use const_qr::Wifi;
use const_qr::stages::Data;

use crate::arguments::input::{self as arguments, Security};
use crate::failure::{self, Failure};

/// More bytes than one symbol holds, even of digits in UTF-16.
const LONGEST: usize = 16_000;
pub const MOST_SYMBOLS: usize = 16;

pub enum Input {
    Text(String),
    Bytes(Vec<u8>),
}

impl Input {
    pub fn data(&self) -> Data<'_> {
        match self {
            Self::Text(text) => Data::Text(text),
            Self::Bytes(bytes) => Data::Bytes(bytes),
        }
    }
}

pub fn read(options: &arguments::Input, split: bool) -> Result<Input, Failure> {
    if let Some(ssid) = &options.wifi {
        return wifi(ssid, options).map(Input::Text);
    } else if options.password.is_some() || options.security.is_some() || options.hidden {
        return Err(Failure::usage("--password, --security and --hidden describe a network; name it with --wifi"));
    }
    let bytes = match &options.text {
        Some(text) => text.as_encoded_bytes().to_vec(),
        None => read_stream(options.read.as_deref().filter(|path| *path != Path::new("-")), split)?,
    };
    if options.binary {
        return Ok(Input::Bytes(bytes));
    }
    let text = match options.text.as_ref().and_then(|text| text.to_str()) {
        Some(text) => text.into(),
        None => decode(&bytes)
            .map_err(|cause| Failure::new(format!("{cause}, or store its bytes exactly with --binary")))?,
    };
    Ok(Input::Text(if options.trim { text.trim().into() } else { text }))
}

fn read_stream(path: Option<&Path>, split: bool) -> Result<Vec<u8>, Failure> {
    let limit = if split { MOST_SYMBOLS * LONGEST } else { LONGEST };
    let mut bytes = Vec::new();
    let mut fill = |stream: &mut dyn Read| stream.take(limit as u64 + 1).read_to_end(&mut bytes);
    if let Some(path) = path {
        File::open(path)
            .and_then(|mut file| fill(&mut file))
            .map_err(|cause| Failure::new(format!("cannot read {path:?}: {cause}")))?;
    } else {
        if stdin().is_terminal() {
            failure::tell("Type the text, and end it with Ctrl-D (Ctrl-Z on Windows). For help, run: qr --help");
        }
        fill(&mut stdin()).map_err(|cause| Failure::new(format!("cannot read standard input: {cause}")))?;
    }
    let way_out = if split { "16 symbols hold; shorten it" } else { "any symbol holds; shorten it, or use --split" };
    if bytes.len() > limit {
        Err(Failure::new(format!("data too long: over {limit} bytes, which is more than {way_out}")))
    } else {
        Ok(bytes)
    }
}

/// Text as editors save it, or the likely reason why this is none.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("the input is UTF-32; save it as UTF-8".into()),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ if bytes.contains(&0) => String::from('\0'),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => str::from_utf8(rest).map(String::from).map_err(|error| {
            let at = error.valid_up_to() + bytes.len() - rest.len();
            format!(
                "the input is not UTF-8 (0x{:02X} at byte {at}), and likely in an older encoding such as \
                 Windows-1252 or Shift JIS; save it as UTF-8",
                bytes[at]
            )
        })?,
    };
    if text.contains('\0') {
        return Err("the input has zero bytes, so it is likely a binary file, or UTF-16 with no byte-order mark; save it as UTF-8".into());
    }
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok()
        .filter(|_| odd_byte.is_empty())
        .ok_or("the input starts as UTF-16, but is broken or cut short; save it as UTF-8")
}

fn wifi(ssid: &str, options: &arguments::Input) -> Result<String, Failure> {
    let network = match (options.security, options.password.as_deref()) {
        (None | Some(Security::Open), None) => Wifi::open(ssid),
        (None | Some(Security::Wpa), Some(password)) => Wifi::wpa(ssid, password),
        (Some(Security::Sae), Some(password)) => Wifi::sae(ssid, password),
        (Some(Security::Wep), Some(password)) => Wifi::wep(ssid, password),
        (Some(Security::Open), Some(_)) => {
            return Err(Failure::usage("an open network has no password; leave out --password"));
        }
        (Some(_), None) => return Err(Failure::usage("this --security needs a --password")),
    };
    Ok(network.hidden(options.hidden).text().map_err(Failure::usage)?.as_str().into())
}
