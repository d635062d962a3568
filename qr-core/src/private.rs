//! What the expansions of the macros call. None of it is public API.

use crate::encoder::Encoder;
use crate::input::data::Data;
use crate::input::segment::Segment;
use crate::payload::contact::Contact;
use crate::payload::epc::Epc;
use crate::payload::gs1::builder::{DigitalLink, Gs1};
use crate::payload::macro_support::Requirement;
use crate::payload::matter::Matter;
use crate::payload::totp::Totp;
use crate::payload::wifi::Wifi;
use crate::split::parts::Parts;
use crate::types::buffer::QrBuf;
use crate::types::error::Error;
use crate::types::level::Level;
use crate::types::qr::Qr;
use crate::types::str_buf::StrBuf;
use crate::types::version::Version;
use crate::types::view::Metadata;

pub use crate::render::private::*;
pub use crate::types::error_message::error_message;
pub use crate::types::str_buf::as_str;

/// What `qr_format!` expands to.
pub mod template {
    pub use crate::template::*;
}

/// A symbol that the proc macro has already encoded.
pub const fn baked<const N: usize>(version: Version, level: Level, mask: u8, modules: [u8; N]) -> QrBuf<N> {
    QrBuf::from_parts(Metadata::new(version, level, mask), modules)
}

/// The longest text of any payload, in bytes.
const MAX_PAYLOAD_LEN: usize = 1024;

/// The data of `qr!`, whatever its type was.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "it exists only at compile time, and there is no heap")]
pub enum AnyData<'a> {
    Plain(Data<'a>),
    /// The text of a payload.
    Payload {
        text: StrBuf<MAX_PAYLOAD_LEN>,
        requirement: Requirement,
    },
    Refused(Error),
}

/// Picks `data` by the type of the argument, which const code cannot do with a trait.
#[derive(Debug)]
pub struct Argument<'a, T: ?Sized>(pub &'a T);

macro_rules! arguments {
    ($($(<const $n:ident>)? |$value:ident: $type:ty| $data:expr;)*) => {$(
        impl<'a $(, const $n: usize)?> Argument<'a, $type> {
            pub const fn data(self) -> AnyData<'a> {
                let $value = self.0;
                $data
            }

            pub const fn code_or_data(self) -> CodeOrData<'a> {
                CodeOrData::Data(self.data())
            }
        }
    )*};
}

macro_rules! payload {
    ($payload:ident, $requirement:ident) => {
        match $payload.text() {
            Ok(written) => {
                assert!(written.as_str().len() <= MAX_PAYLOAD_LEN, "a new payload needs a larger `MAX_PAYLOAD_LEN`");
                let mut text = StrBuf::new();
                text.text(written.as_str());
                AnyData::Payload { text, requirement: Requirement::$requirement }
            }
            Err(error) => AnyData::Refused(error),
        }
    };
}

arguments! {
    |text: &str| AnyData::Plain(Data::Text(text));
    |bytes: &[u8]| AnyData::Plain(Data::Bytes(bytes));
    <const N> |bytes: &[u8; N]| AnyData::Plain(Data::Bytes(*bytes));
    <const N> |bytes: [u8; N]| AnyData::Plain(Data::Bytes(bytes));
    |segments: &[Segment<'a>]| AnyData::Plain(Data::Segments(segments));
    <const N> |segments: &[Segment<'a>; N]| AnyData::Plain(Data::Segments(*segments));
    <const N> |segments: [Segment<'a>; N]| AnyData::Plain(Data::Segments(segments));
    |wifi: Wifi<'_>| payload!(wifi, None);
    |contact: Contact<'_>| payload!(contact, None);
    |transfer: Epc<'_>| payload!(transfer, Utf8);
    |key: Totp<'_>| payload!(key, None);
    |device: Matter| payload!(device, None);
    |elements: Gs1<'_>| payload!(elements, Fnc1);
    |link: DigitalLink<'_>| payload!(link, NoFnc1);
    |variable: NotConstant| AnyData::Refused(variable.error());
    |variable: &NotConstant| AnyData::Refused(variable.error());
}

/// The first argument of a picture macro.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "it exists only at compile time, and there is no heap")]
pub enum CodeOrData<'a> {
    Code(&'a Qr),
    Data(AnyData<'a>),
}

impl CodeOrData<'_> {
    /// `has_options` says whether the call gave a level or any option of the encoder.
    pub const fn encode(&self, encoder: Encoder, has_options: bool) -> Result<QrBuf, Error> {
        match self {
            CodeOrData::Data(data) => data.encode(encoder),
            CodeOrData::Code(_) if has_options => Err(Error::Invalid {
                reason: "this code is already encoded; give the level and the encoder's options to its `qr!`",
            }),
            CodeOrData::Code(code) => QrBuf::copy_of(code),
        }
    }
}

macro_rules! codes {
    ($($(<const $n:ident>)? |$value:ident: $type:ty| $code:expr;)*) => {$(
        impl<'a $(, const $n: usize)?> Argument<'a, $type> {
            pub const fn code_or_data(self) -> CodeOrData<'a> {
                let $value = self.0;
                CodeOrData::Code($code)
            }
        }
    )*};
}

codes! {
    |code: &Qr| code;
    |code: &&Qr| code;
    <const N> |buffer: QrBuf<N>| buffer.as_qr();
    <const N> |buffer: &QrBuf<N>| buffer.as_qr();
}

/// Stands in for a name that is not that of a constant, and holds the error message.
#[derive(Debug)]
pub struct NotConstant(pub &'static str);

impl NotConstant {
    const fn error(&self) -> Error {
        Error::Invalid { reason: self.0 }
    }
}

impl<'a> Argument<'a, &str> {
    /// The text of a `{NAME}` in `qr_format!`.
    pub const fn text(self) -> Result<&'a str, Error> {
        Ok(self.0)
    }
}

impl<'a> Argument<'a, NotConstant> {
    pub const fn text(self) -> Result<&'a str, Error> {
        Err(self.0.error())
    }
}

/// Method lookup falls back on this for any other type, and the unmet bound gives the message.
pub trait OtherArgument<T: ?Sized>: Sized {
    fn data(self) -> AnyData<'static>
    where
        T: Bakeable,
    {
        unreachable!("no type is `Bakeable`")
    }

    fn code_or_data(self) -> CodeOrData<'static>
    where
        T: Drawable,
    {
        unreachable!("no type is `Drawable`")
    }

    fn text(self) -> Result<&'static str, Error>
    where
        T: ConstText,
    {
        unreachable!("no type is `ConstText`")
    }
}

impl<T: ?Sized> OtherArgument<T> for Argument<'_, T> {}

#[diagnostic::on_unimplemented(
    message = "`qr!` takes constant text, bytes, a `Wifi` or `Segment`s, and not `{Self}`",
    note = "it also takes the other builders of `payload`, as they are, without `.text()`",
    note = "for data that is known only at run time, call `encode`, or fill it into a template with `qr_format!`"
)]
pub trait Bakeable {}

#[diagnostic::on_unimplemented(
    message = "a picture macro takes a const `&Qr` or the same data as `qr!`, and not `{Self}`",
    note = "for data that is known only at run time, call `encode` and a renderer of `render`"
)]
pub trait Drawable {}

#[diagnostic::on_unimplemented(
    message = "a field with no width must name a const `&str`, not a `{Self}`",
    note = "give any other value a width, as in `{{n:06}}` for a number or `{{key:12}}` for text"
)]
pub trait ConstText {}

impl AnyData<'_> {
    /// The data, and the encoder with any option that the data calls for.
    const fn with(&self, encoder: Encoder) -> Result<(Data<'_>, Encoder), Error> {
        match self {
            AnyData::Plain(data) => Ok((*data, encoder)),
            AnyData::Payload { text, requirement } => {
                Ok((Data::Text(text.as_str()), const_try!(requirement.apply(text.as_str(), encoder))))
            }
            AnyData::Refused(error) => Err(*error),
        }
    }

    pub const fn encode(&self, encoder: Encoder) -> Result<QrBuf, Error> {
        let (data, encoder) = const_try!(self.with(encoder));
        encoder.encode_at_compile_time(data)
    }

    pub const fn split(&self, encoder: Encoder) -> Result<Parts<'_>, Error> {
        match const_try!(self.with(encoder)) {
            (Data::Text(text), encoder) => encoder.split(text),
            (Data::Bytes(bytes), encoder) => encoder.split_bytes(bytes),
            (Data::Segments(_), _) => Err(Error::Invalid { reason: "`split` takes text or bytes, not segments" }),
        }
    }
}

/// The length of a buffer for any symbol that `encoder` allows.
pub const fn room(encoder: Encoder) -> usize {
    let (mut room, mut sizes) = (0, encoder.options.family.sizes);
    while let [size, others @ ..] = sizes {
        if encoder.options.allows(size) && size.buffer_len() > room {
            room = size.buffer_len();
        }
        sizes = others;
    }
    room
}

/// Part `index`, or an empty buffer past the last.
pub const fn part(parts: &Parts<'_>, index: usize) -> QrBuf {
    match parts.encode(index) {
        Ok(code) => code,
        Err(_) => QrBuf::new(),
    }
}

/// The same symbol in a buffer of `N` bytes.
pub const fn shrink<const N: usize>(code: &Qr) -> QrBuf<N> {
    let Ok(code) = QrBuf::copy_of(code) else { panic!("`N` is at least the length of the symbol") };
    code
}

/// The first `N` codes, so that the unused ones are not linked.
pub const fn first<const N: usize>(codes: [&Qr; 16]) -> [&Qr; N] {
    *codes.first_chunk().expect("a split has at most 16 parts")
}
