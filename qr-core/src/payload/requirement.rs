//! What each payload needs of its symbol. The macros, `Encoder::build` and the command all ask here.

use crate::encoder::Encoder;
use crate::input::data::Data;
use crate::standard::options::Fnc1;
use crate::types::charset::Charset;
use crate::types::error::Error;

/// Calls the macro `$each` with the type and the [`Requirement`] of every payload.
macro_rules! for_each_payload {
    ($each:ident) => {
        $each!($crate::payload::Wifi<'_>, NoFnc1);
        $each!($crate::payload::Contact<'_>, NoFnc1);
        $each!($crate::payload::Epc<'_>, Utf8AndNoFnc1);
        $each!($crate::payload::Totp<'_>, NoFnc1);
        $each!($crate::payload::Matter, NoFnc1);
        $each!($crate::payload::Gs1<'_>, Fnc1First);
        $each!($crate::payload::DigitalLink<'_>, NoFnc1);
    };
}

pub(crate) use for_each_payload;

/// A builder of the `payload` module.
pub trait Payload {
    /// What this payload requires of the encoder.
    const REQUIREMENT: Requirement;
}

macro_rules! impl_payload {
    ($type:ty, $requirement:ident) => {
        impl Payload for $type {
            const REQUIREMENT: Requirement = Requirement::$requirement;
        }
    };
}

for_each_payload!(impl_payload);

/// What a payload requires of the encoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// Phones do not recognise the text after an FNC1 header.
    NoFnc1,
    /// The same, and the text declares that it is UTF-8.
    Utf8AndNoFnc1,
    /// The text is GS1 element strings, which readers recognise by the FNC1 header.
    Fnc1First,
}

/// The option of the encoder that would make a payload's code wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conflict {
    /// `gs1` or `fnc1_second`, on a payload that has no FNC1 header.
    Fnc1,
    /// `fnc1_second`, on a payload that has FNC1 in first position.
    Fnc1Second,
    /// A `charset` other than UTF-8, on a text that declares UTF-8.
    Charset,
}

impl Requirement {
    /// The encoder to use for the payload's `text`.
    #[inline]
    pub const fn apply(self, text: &str, encoder: Encoder) -> Result<Encoder, Conflict> {
        let is_utf8 = matches!(encoder.options.char_map.charset, Charset::Utf8 | Charset::Utf8Bare);
        match (self, encoder.options.fnc1) {
            (Self::Fnc1First, Fnc1::Second(_)) => Err(Conflict::Fnc1Second),
            (Self::Fnc1First, _) => Ok(encoder.gs1()),
            (_, Fnc1::First | Fnc1::Second(_)) => Err(Conflict::Fnc1),
            // ASCII has the same bytes in every charset.
            (Self::Utf8AndNoFnc1, _) if !is_utf8 && !text.is_ascii() => Err(Conflict::Charset),
            _ => Ok(encoder),
        }
    }
}

impl Conflict {
    pub(crate) const fn error(self) -> Error {
        let reason = match self {
            Self::Fnc1 => {
                "readers do not recognise this payload after an FNC1 header; leave out `gs1` and `fnc1_second`"
            }
            Self::Fnc1Second => "`fnc1_second` cannot go with `Gs1`, which puts FNC1 first; leave it out",
            Self::Charset => "an `Epc` declares that its text is UTF-8, so its `charset` must be utf8 or utf8_bare",
        };
        Error::Invalid { reason }
    }
}

/// Refuses the option `gs1` on data in the printed form, such as `(01)09501101530003`. Stored GS1 data starts with a
/// digit, so a bracket there is always a mistake.
#[inline]
pub const fn refuse_gs1_brackets(encoder: &Encoder, data: Data<'_>) -> Result<(), Error> {
    let start = match data {
        Data::Segments([first, ..]) => match first.content() {
            Some((_, bytes)) => bytes,
            None => &[],
        },
        _ => data.bytes(),
    };
    if matches!(encoder.options.fnc1, Fnc1::First) && matches!(start.trim_ascii_start(), [b'(' | b'[', ..]) {
        return Err(Error::Invalid {
            reason: "`gs1` stores its data unchanged, and GS1 data is stored without its brackets; \
                     use the payload `Gs1::new(\"(01)...\")`, or leave the brackets out and put `\\x1d` after each \
                     value of variable length that another follows",
        });
    }
    Ok(())
}
