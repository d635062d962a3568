//! The `Debug` output of an error: every field on a host, and only the main ones in firmware.

use core::fmt;

use super::error::Error;
use super::error_message::error_message;
use super::payload_message::{PayloadMessage, Piece};
use super::tuning::FAST;

/// Implements `Debug` from a list of the variants with their fields. The fields of `Payload` are the makings of its
/// message, so the message is shown in their place.
macro_rules! impl_debug {
    ($($variant:ident { $($field:ident),* }),* $(,)?) => {
        impl fmt::Debug for Error {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let name = match self {
                    $(Self::$variant { .. } => stringify!($variant),)*
                    Self::Payload { .. } => "Payload",
                };
                if !FAST {
                    return fmt_briefly(self, name, f);
                }
                let mut fields = f.debug_struct(name);
                match self {
                    $(Self::$variant { $($field),* } => fields$(.field(stringify!($field), $field))*.finish(),)*
                    Self::Payload { .. } => fields.field("message", &error_message(self).as_str()).finish(),
                }
            }
        }
    };
}

impl_debug! {
    TooLong {
        needed_bits, is_lower_bound, available_bits, version, level, lower_level, other_symbol, needs_larger_buffer,
        is_qr_buf
    },
    TooManySymbols { version, level },
    Version { family },
    NoVersion {},
    Level { level, version },
    Mask { mask, family },
    Mode { mode, version },
    Unsupported { feature, family },
    Charset { character, index, charset },
    Segment { character, index, mode },
    Buffer { needed, available, is_qr_buf },
    Screen { needed, available },
    Invalid { reason },
}

/// Writes the variant's `name` and its most useful details. Formatting every field would link
/// 12 KB of `core::fmt` and Unicode tables into any firmware that calls `unwrap`.
fn fmt_briefly(error: &Error, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(name)?;
    let (needed, available, unit) = match *error {
        Error::TooLong { needed_bits, available_bits, .. } => (needed_bits, available_bits, " bits"),
        Error::Buffer { needed, available, .. } => (needed as u32, available as u32, ""),
        Error::Invalid { reason } => return f.write_str(": ").and_then(|()| f.write_str(reason)),
        Error::Payload { template, identifier, expected, found } => {
            f.write_str(": ")?;
            return fmt_payload(PayloadMessage { template, identifier, expected, found }, f);
        }
        _ => return Ok(()),
    };
    write!(f, ": {needed}{unit} needed, {available} available")
}

fn fmt_payload(mut message: PayloadMessage, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    while let Some(piece) = message.next() {
        match piece {
            Piece::Text(text) => f.write_str(text)?,
            Piece::Identifier(identifier) => write!(f, "{identifier:02}")?,
            Piece::Number(number) => write!(f, "{number}")?,
            Piece::Character(code_point) => write!(f, "U+{code_point:04X}")?,
        }
    }
    Ok(())
}
