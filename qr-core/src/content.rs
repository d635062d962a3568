//! `Encoder::build`, and the kinds of content that it takes.

use core::borrow::Borrow;

use crate::encoder::Encoder;
use crate::input::data::Data;
use crate::input::segment::Segment;
use crate::payload::requirement::{Conflict, Payload, for_each_payload, refuse_gs1_brackets};
use crate::types::buffer::QrBuf;
use crate::types::error::Error;

impl Encoder {
    /// Encodes text, bytes, [`Segment`]s or a [payload](crate::payload), into a buffer that holds any version.
    ///
    /// A payload brings what it needs of its symbol, such as the FNC1 header of [`Gs1`](crate::payload::Gs1). So pass
    /// the builder itself, and not its `text()`.
    ///
    /// ```
    /// use const_qr::payload::Gs1;
    /// use const_qr::{Encoder, Level};
    ///
    /// let text = Encoder::new(Level::H).min_version(3).build("any text")?;
    /// let bytes = Encoder::new(Level::L).build(b"\xFF\x00")?;
    /// let product = Encoder::new(Level::M).build(&Gs1::new("(01)09501101530003"))?;
    /// assert_eq!((text.width(), bytes.width(), product.width()), (29, 21, 21));
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// It is not const, and takes 8 to 12 KB of stack. In const code use [`encode`](Self::encode), and on a
    /// microcontroller use [`encode_into`](Self::encode_into).
    ///
    /// # Errors
    ///
    /// If the data does not fit, an option is out of range, a payload is invalid, or an option would make the code
    /// wrong for its content.
    #[doc(alias("encode_text", "encode_binary", "encode_segments_advanced", "with_error_correction_level"))]
    #[inline]
    pub fn build<Kind>(&self, content: &(impl Content<Kind> + ?Sized)) -> Result<QrBuf, Error> {
        content.build_with(self)
    }
}

/// What [`Encoder::build`] takes.
///
/// `Kind` is inferred. It lets each kind have a blanket impl, so that `String`, `Vec<u8>` and most other containers
/// work without `alloc`. The trait is not exported, so it is sealed.
#[diagnostic::on_unimplemented(
    message = "`build` takes text, bytes, `Segment`s or a payload such as `Wifi`, and not `{Self}`",
    note = "if the type holds text or bytes, pass a slice of it, as in `build(&value[..])`",
    note = "format any other value first, as in `build(&value.to_string())`"
)]
pub trait Content<Kind> {
    fn build_with(&self, encoder: &Encoder) -> Result<QrBuf, Error>;
}

impl Content<Data<'_>> for Data<'_> {
    #[inline(always)]
    fn build_with(&self, encoder: &Encoder) -> Result<QrBuf, Error> {
        refuse_gs1_brackets(encoder, *self)?;
        encoder.encode_data(*self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Content<char> for T {
    #[inline]
    fn build_with(&self, encoder: &Encoder) -> Result<QrBuf, Error> {
        Data::Text(self.as_ref()).build_with(encoder)
    }
}

// With `AsRef<[u8]>`, text would be of two kinds.
#[diagnostic::do_not_recommend]
impl<T: Borrow<[u8]> + ?Sized> Content<u8> for T {
    #[inline]
    fn build_with(&self, encoder: &Encoder) -> Result<QrBuf, Error> {
        Data::Bytes(self.borrow()).build_with(encoder)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: AsRef<[Segment<'a>]> + ?Sized> Content<Segment<'a>> for T {
    #[inline]
    fn build_with(&self, encoder: &Encoder) -> Result<QrBuf, Error> {
        Data::Segments(self.as_ref()).build_with(encoder)
    }
}

macro_rules! impl_content {
    ($type:ty, $requirement:ident) => {
        impl Content<()> for $type {
            #[inline]
            fn build_with(&self, encoder: &Encoder) -> Result<QrBuf, Error> {
                let text = self.text()?;
                Self::REQUIREMENT.apply(&text, *encoder).map_err(Conflict::error)?.encode(&text)
            }
        }
    };
}

for_each_payload!(impl_content);
