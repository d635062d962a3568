//! The encoder options that `qr!` sets or refuses for a payload.

use crate::encoder::Encoder;
use crate::standard::options::Fnc1;
use crate::types::charset::Charset;
use crate::types::error::Error;

/// What a payload requires of the encoder.
#[derive(Clone, Copy, Debug)]
pub enum Requirement {
    None,
    /// The text declares that it is UTF-8, as an `Epc` does.
    Utf8,
    /// The text is GS1 element strings, so the symbol must have the FNC1 flag that marks GS1 data.
    Fnc1,
    /// The text is a GS1 Digital Link, which is a plain URL, so the symbol must not have the FNC1 flag.
    NoFnc1,
}

impl Requirement {
    /// The encoder to use for `text`, or an error if one of its options would make the code wrong.
    pub(crate) const fn apply(self, text: &str, encoder: Encoder) -> Result<Encoder, Error> {
        // ASCII has the same bytes in every charset.
        let is_utf8 = text.is_ascii() || matches!(encoder.options.char_map.charset, Charset::Utf8 | Charset::Utf8Bare);
        let reason = match (self, encoder.options.fnc1) {
            (Self::Utf8, _) if !is_utf8 => {
                "an `Epc` declares that its text is UTF-8, so its `charset` must be utf8 or utf8_bare"
            }
            (Self::Fnc1, Fnc1::Second(_)) => "`fnc1_second` cannot go with `Gs1`, which puts FNC1 first; leave it out",
            (Self::Fnc1, _) => return Ok(encoder.gs1()),
            (Self::NoFnc1, Fnc1::First | Fnc1::Second(_)) => {
                "a Digital Link is a plain URL with no FNC1; leave out `gs1` and `fnc1_second`"
            }
            _ => return Ok(encoder),
        };
        Err(Error::Invalid { reason })
    }
}
