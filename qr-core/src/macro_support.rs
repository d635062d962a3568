//! What the expansions of the macros call. None of it is public API.

use crate::encoder::Encoder;
use crate::ground::buffer::QrBuf;
use crate::ground::error::Error;
use crate::ground::level::Level;
use crate::ground::qr::{Label, Qr};
use crate::ground::version::Version;
use crate::input::data::Data;
use crate::input::segment::Segment;
use crate::payload::wifi::{Wifi, WifiText};
use crate::split::parts::Parts;

pub use crate::ground::phrase::as_str;
pub use crate::ground::wording::{wording, wording as message};
pub use crate::render::macro_support::*;

/// A symbol that the proc macro has already encoded.
pub const fn baked<const N: usize>(version: Version, level: Level, mask: u8, modules: [u8; N]) -> QrBuf<N> {
    QrBuf::from_parts(Label::new(version, level, mask), modules)
}

/// The data of `qr!`, whatever its type was.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "it exists only at compile time, and there is no heap")]
pub enum Input<'a> {
    Data(Data<'a>),
    Wifi(Result<WifiText, Error>),
}

/// Picks `input` by the type of the argument, which const code cannot do with a trait.
#[derive(Debug)]
pub struct Argument<'a, T: ?Sized>(pub &'a T);

macro_rules! arguments {
    ($($(<const $n:ident>)? |$value:ident: $type:ty| $input:expr;)*) => {$(
        impl<'a $(, const $n: usize)?> Argument<'a, $type> {
            pub const fn input(self) -> Input<'a> {
                let $value = self.0;
                $input
            }
        }
    )*};
}

arguments! {
    |text: &str| Input::Data(Data::Text(text));
    |bytes: &[u8]| Input::Data(Data::Bytes(bytes));
    <const N> |bytes: &[u8; N]| Input::Data(Data::Bytes(*bytes));
    <const N> |bytes: [u8; N]| Input::Data(Data::Bytes(bytes));
    |segments: &[Segment<'a>]| Input::Data(Data::Segments(segments));
    <const N> |segments: &[Segment<'a>; N]| Input::Data(Data::Segments(*segments));
    <const N> |segments: [Segment<'a>; N]| Input::Data(Data::Segments(segments));
    |wifi: Wifi<'_>| Input::Wifi(wifi.text());
}

/// Method lookup falls back on this for any other type, and the unmet bound gives the message.
pub trait OtherArgument<T: ?Sized>: Sized {
    fn input(self) -> Input<'static>
    where
        T: Bakeable,
    {
        unreachable!("no type is `Bakeable`")
    }
}

impl<T: ?Sized> OtherArgument<T> for Argument<'_, T> {}

#[diagnostic::on_unimplemented(
    message = "`qr!` takes constant text, bytes, a `Wifi` or `Segment`s, and not `{Self}`",
    note = "for data that is known only at run time, call `encode`"
)]
pub trait Bakeable {}

impl Input<'_> {
    const fn data(&self) -> Result<Data<'_>, Error> {
        match self {
            Input::Data(data) => Ok(*data),
            Input::Wifi(Ok(text)) => Ok(Data::Text(text.as_str())),
            Input::Wifi(Err(error)) => Err(*error),
        }
    }

    pub const fn encode(&self, encoder: Encoder) -> Result<QrBuf, Error> {
        encoder.encode_data(attempt!(self.data()))
    }

    pub const fn split(&self, encoder: Encoder) -> Result<Parts<'_>, Error> {
        match attempt!(self.data()) {
            Data::Text(text) => encoder.split(text),
            Data::Bytes(bytes) => encoder.split_bytes(bytes),
            Data::Segments(_) => Err(Error::Invalid { reason: "`split` takes text or bytes, not segments" }),
        }
    }
}

/// Part `index`, or an empty buffer past the last.
pub const fn part(parts: &Parts<'_>, index: usize) -> QrBuf {
    match parts.encode(index) {
        Ok(code) => code,
        Err(_) => QrBuf::new(),
    }
}

/// The same symbol in a buffer of exactly its size.
pub const fn shrink<const N: usize>(code: &Qr) -> QrBuf<N> {
    let Ok(code) = QrBuf::copy_of(code) else { panic!("`N` is the length of the symbol") };
    code
}

/// The first `N` codes, so that the unused ones are not linked.
pub const fn first<const N: usize>(codes: [&Qr; 16]) -> [&Qr; N] {
    *codes.first_chunk().expect("a split has at most 16 parts")
}
