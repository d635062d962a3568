//! What is to be encoded: an argument, a file, standard input or a Wi-Fi network.

pub mod content;
pub mod decoding;
pub mod stream;

use std::path::Path;

use self::content::Content;
use self::decoding::TextDecoder;
use self::stream::Stream;
use crate::arguments::Arguments;
use crate::failure::Failure;
use crate::symbols::MAX_SYMBOLS;

/// More bytes than one symbol holds, even of digits in UTF-16.
const LONGEST: usize = 16_000;

pub fn read(arguments: &Arguments) -> Result<Content, Failure> {
    let options = &arguments.input;
    if let Some(ssid) = &options.wifi {
        return Content::of_network(ssid, options.password.as_deref(), options);
    }
    let bytes = match &options.text {
        Some(text) => text.as_encoded_bytes().to_vec(),
        None => read_stream(options.read.as_deref().unwrap_or(Path::new("-")), arguments.symbol.split)?,
    };
    if options.binary {
        return Ok(Content::of_bytes(bytes, arguments));
    }
    if let Some(text) = options.text.as_ref().and_then(|text| text.to_str()) {
        return Content::of_text(text, arguments);
    }
    let mut text = String::new();
    TextDecoder::new(&bytes)
        .and_then(|mut decoder| decoder.decode(&bytes, true, &mut text))
        .map_err(|cause| Failure::new(format!("{cause}, or store its bytes exactly with --binary")))?;
    Content::of_text(&text, arguments)
}

fn read_stream(path: &Path, split: bool) -> Result<Vec<u8>, Failure> {
    let limit = if split { MAX_SYMBOLS * LONGEST } else { LONGEST };
    let bytes = Stream::open(path)?.read(limit + 1)?;
    let way_out = if split { "16 symbols hold; shorten it" } else { "any symbol holds; shorten it, or use --split" };
    if bytes.len() > limit {
        Err(Failure::new(format!("data too long: over {limit} bytes, which is more than {way_out}")))
    } else {
        Ok(bytes)
    }
}
