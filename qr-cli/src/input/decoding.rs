//! Text as editors and spreadsheets save it: UTF-8, or UTF-16 with a byte-order mark.

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

const ZERO_BYTES: &str =
    "the input has zero bytes, so it is likely a binary file, or UTF-16 with no byte-order mark; save it as UTF-8";

pub struct TextDecoder {
    decoder: Decoder,
    bytes_read: usize,
}

impl TextDecoder {
    /// `start` is the first piece of the input. An error is the likely reason why it is no text.
    pub fn new(start: &[u8]) -> Result<Self, String> {
        let encoding = Encoding::for_bom(start).map_or(UTF_8, |(encoding, _)| encoding);
        match start {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("the input is UTF-32; save it as UTF-8".into()),
            [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] if start.contains(&0) => {
                Err("the input is a binary file, such as a workbook; save it as text or CSV, in UTF-8".into())
            }
            _ if encoding == UTF_8 && start.contains(&0) => Err(ZERO_BYTES.into()),
            _ => Ok(Self { decoder: encoding.new_decoder_with_bom_removal(), bytes_read: 0 }),
        }
    }

    /// Adds the next piece to `text`; after an error, as much of it as was sound.
    pub fn decode(&mut self, piece: &[u8], is_last: bool, text: &mut String) -> Result<(), String> {
        text.reserve(self.decoder.max_utf8_buffer_length_without_replacement(piece.len()).unwrap_or_default());
        let (result, read) = self.decoder.decode_to_string_without_replacement(piece, text, is_last);
        let start = self.bytes_read;
        self.bytes_read += read;
        if let Some(zero) = text.find('\0') {
            text.truncate(zero);
            return Err(ZERO_BYTES.into());
        }
        let DecoderResult::Malformed(bad, beyond) = result else { return Ok(()) };
        if self.decoder.encoding() != UTF_8 {
            return Err("the input starts as UTF-16, but is broken or cut short; save it as UTF-8".into());
        }
        let at = self.bytes_read - usize::from(bad + beyond);
        let byte = at.checked_sub(start).map(|index| format!("0x{:02X} ", piece[index])).unwrap_or_default();
        Err(format!(
            "the input is not UTF-8 ({byte}at byte {at}), and likely in an older encoding such as Windows-1252 or \
             Shift JIS; save it as UTF-8"
        ))
    }
}
