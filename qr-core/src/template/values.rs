//! Run time: the types that each kind of field takes. The message on each trait is the compile error for any other
//! type.

use core::num::NonZero;

use crate::payload::wifi::Escaped;

/// The types that a field of digits takes.
#[diagnostic::on_unimplemented(
    message = "this field takes an unsigned integer, not `{Self}`",
    label = "expected `u8`, `u16`, `u32`, `u64`, `u128` or `usize`",
    note = "convert a signed integer first, as with `u32::try_from`; give a variable a type, as in `let n = 42u32`",
    note = "for text or an `Ipv4Addr`, give a bound, as in `{{name:.32}}`; for a `[u8; 6]`, write `{{mac:012x}}`",
    note = "format a float or another `Display` type into a buffer, such as a `heapless::String`, and give that a bound"
)]
pub trait Unsigned {
    /// The bytes of the number, with the most significant first.
    fn to_bytes(&self) -> impl AsMut<[u8]>;
}

/// The types that a hex field of fixed width takes.
#[diagnostic::on_unimplemented(
    message = "a hex field takes an unsigned integer or a `[u8; N]`, not `{Self}`",
    label = "expected `u8`, `u16`, `u32`, `u64`, `u128`, `usize` or an array of bytes",
    note = "convert a signed integer or a slice first, as with `u32::try_from` or `<[u8; 6]>::try_from`"
)]
pub trait Hex {
    /// The fewest digits that show the whole value. The zeros at the start of an array are a part of it.
    const MIN_DIGITS: usize = 0;

    fn to_bytes(&self) -> impl AsMut<[u8]>;
}

macro_rules! impl_numbers {
    ($trait:ident for $($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl $trait for $type {
            #[inline(always)]
            fn to_bytes(&self) -> impl AsMut<[u8]> {
                self.to_be_bytes()
            }
        }

        #[diagnostic::do_not_recommend]
        impl $trait for NonZero<$type> {
            #[inline(always)]
            fn to_bytes(&self) -> impl AsMut<[u8]> {
                self.get().to_be_bytes()
            }
        }
    )*};
}

impl_numbers!(Unsigned for u8, u16, u32, u64, u128, usize);
impl_numbers!(Hex for u8, u16, u32, u64, u128, usize);

#[diagnostic::do_not_recommend]
impl<const N: usize> Hex for [u8; N] {
    const MIN_DIGITS: usize = 2 * N;

    #[inline(always)]
    fn to_bytes(&self) -> impl AsMut<[u8]> {
        *self
    }
}

/// The types that a text field takes.
///
/// `Kind` is inferred. Without it, the impl for every `AsRef<str>` would rule out all the others.
#[diagnostic::on_unimplemented(
    message = "a field of this width takes text or bytes, not `{Self}`",
    label = "expected a `&str`, a `[u8; N]` or a `&[u8]`",
    note = "for an unsigned integer, put a zero before the width, as in `{{n:06}}`, or give a bound, as in `{{n:.6}}`",
    note = "for an `Ipv4Addr`, give a bound, as in `{{ip:.15}}`",
    note = "format a float or another `Display` type into a buffer, such as a `heapless::String`, and give that a bound"
)]
pub trait Text<Kind> {
    /// Whether the bytes are known to be UTF-8. Other bytes must be ASCII.
    const IS_UTF8: bool = true;
    const IS_ESCAPED: bool = false;

    /// The bytes that go into the symbol.
    fn stored(&self) -> impl Iterator<Item = u8>;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text<char> for T {
    #[inline(always)]
    fn stored(&self) -> impl Iterator<Item = u8> {
        self.as_ref().as_bytes().iter().copied()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Bytes + ?Sized> Text<u8> for T {
    const IS_UTF8: bool = false;

    #[inline(always)]
    fn stored(&self) -> impl Iterator<Item = u8> {
        self.bytes().iter().copied()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: core::borrow::Borrow<Escaped<'a>>> Text<Escaped<'a>> for T {
    const IS_ESCAPED: bool = true;

    #[inline(always)]
    fn stored(&self) -> impl Iterator<Item = u8> {
        self.borrow().bytes()
    }
}

/// Arrays and slices of bytes. With `AsRef<[u8]>` in its place, a `&str` would be text of two kinds.
pub trait Bytes {
    fn bytes(&self) -> &[u8];
}

impl Bytes for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }
}

impl<const N: usize> Bytes for [u8; N] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }
}

macro_rules! impl_references {
    ($($reference:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Unsigned> Unsigned for $reference {
            #[inline(always)]
            fn to_bytes(&self) -> impl AsMut<[u8]> {
                T::to_bytes(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Hex> Hex for $reference {
            const MIN_DIGITS: usize = T::MIN_DIGITS;

            #[inline(always)]
            fn to_bytes(&self) -> impl AsMut<[u8]> {
                T::to_bytes(self)
            }
        }

        impl<T: Bytes + ?Sized> Bytes for $reference {
            #[inline(always)]
            fn bytes(&self) -> &[u8] {
                T::bytes(self)
            }
        }
    )*};
}

impl_references!(&T, &mut T);
