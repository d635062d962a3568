//! Run time: writes the values of the fields into the template's text.
//!
//! Each field has room for its longest value, so it has a fixed place. What a value leaves unused stays a *gap*, which
//! is a byte that no character has. `http://{ip:.15}/` becomes:
//!
//! ```text
//! baked       h t t p : / / _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ /
//! filled in   h t t p : / / _ _ _ _ _ _ _ 1 0 . 0 . 0 . 7 /
//! ```

use core::borrow::Borrow;
use core::net::Ipv4Addr;

use crate::template::field::{Character, Field, Reasons, Spec, Writer, Written, ensure, take_last_digit};
use crate::template::values::{Text, Unsigned};
use crate::types::bounds::split_mut;

/// Where a field is in the text.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub start: u16,
    pub is_byte_mode: bool,
}

/// Writes each field to its place.
#[derive(Debug)]
pub struct TextWriter<'a> {
    /// The places of the fields that are still to be written.
    pub(super) places: &'a [Place],
    pub(super) text: &'a mut [u8],
}

impl TextWriter<'_> {
    /// The room for the next field.
    #[inline(always)]
    pub(super) const fn take(&mut self, spec: Spec) -> Room<'_> {
        let [Place { start, is_byte_mode }, ref later @ ..] = *self.places else {
            return Room { bytes: &mut [], is_byte_mode: true };
        };
        self.places = later;
        Room { bytes: split_mut(split_mut(self.text, start as usize).1, spec.width as usize).0, is_byte_mode }
    }
}

impl Writer for TextWriter<'_> {
    #[inline(always)]
    fn number<const RADIX: u16, const TEN: u8>(&mut self, spec: Spec, number: &mut [u8]) -> bool {
        self.take(spec).put_number::<RADIX, TEN>(number, !spec.is_bounded).is_some()
    }

    #[inline(always)]
    fn characters(&mut self, spec: Spec, characters: impl Iterator<Item = Character>) -> bool {
        self.take(spec).put_characters(characters).is_some_and(|gaps| gaps == 0 || spec.is_bounded)
    }
}

/// The part of a field that is still free. Numbers fill it from the end, because division gives their last digit first.
/// Each method returns `None` if the room runs out.
pub(super) struct Room<'a> {
    bytes: &'a mut [u8],
    is_byte_mode: bool,
}

impl Room<'_> {
    #[inline(always)]
    #[expect(clippy::mem_replace_with_default, reason = "`take` is not const")]
    pub(super) const fn put(&mut self, character: Character) -> Option<()> {
        let [earlier @ .., last] = core::mem::replace(&mut self.bytes, &mut []) else { return None };
        *last = character.stored(self.is_byte_mode);
        self.bytes = earlier;
        Some(())
    }

    /// Fills the room from its start, and returns how many gaps are left.
    #[inline(never)]
    fn put_characters(self, characters: impl Iterator<Item = Character>) -> Option<usize> {
        let mut free = self.bytes.iter_mut();
        for character in characters {
            *free.next()? = character.stored(self.is_byte_mode);
        }
        Some(free.len())
    }

    #[inline(never)]
    fn put_number<const RADIX: u16, const TEN: u8>(&mut self, number: &mut [u8], is_padded: bool) -> Option<()> {
        loop {
            self.put(Character::digit(take_last_digit::<RADIX>(number), TEN))?;
            if number.iter().all(|&byte| byte == 0) && (self.bytes.is_empty() || !is_padded) {
                return Some(());
            }
        }
    }

    #[inline(never)]
    fn put_address(&mut self, [first, others @ ..]: [u8; 4]) -> Option<()> {
        for octet in others.into_iter().rev() {
            self.put_number::<10, b'a'>(&mut [octet], false)?;
            self.put(const { Character::alphanumeric(b'.') })?;
        }
        self.put_number::<10, b'a'>(&mut [first], false)
    }
}

impl Field {
    /// Writes a field such as `{x:.62}`, whose value has any of several types.
    #[inline(always)]
    pub fn bounded<K>(
        self,
        writer: &mut TextWriter<'_>,
        value: &(impl Bounded<K> + ?Sized),
        reasons: Reasons,
    ) -> Written {
        value.write(self, writer, reasons)
    }
}

/// The types that a bounded field takes. `Kind` is inferred, as it is for [`Text`].
#[diagnostic::on_unimplemented(
    message = "a bounded field takes text, bytes, an unsigned integer or an `Ipv4Addr`, not `{Self}`",
    label = "this type has no built-in format",
    note = "format a float or another `Display` type into a buffer, such as a `heapless::String`, and pass that",
    note = "if the type holds text or bytes, as a `Vec<u8>` does, pass a slice of it, as in `&value[..]`",
    note = "convert a signed integer first, as with `u32::try_from`; give a variable a type, as in `let n = 42u32`"
)]
pub trait Bounded<Kind> {
    fn write(&self, field: Field, writer: &mut TextWriter<'_>, reasons: Reasons) -> Written;
}

#[diagnostic::do_not_recommend]
impl<T: Text<K> + ?Sized, K> Bounded<[K; 0]> for T {
    #[inline(always)]
    fn write(&self, field: Field, writer: &mut TextWriter<'_>, reasons: Reasons) -> Written {
        field.text(writer, self, reasons)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Unsigned> Bounded<u128> for T {
    #[inline(always)]
    fn write(&self, field: Field, writer: &mut TextWriter<'_>, reasons: Reasons) -> Written {
        field.integer(writer, self, reasons)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Borrow<Ipv4Addr>> Bounded<Ipv4Addr> for T {
    #[inline(always)]
    fn write(&self, field: Field, writer: &mut TextWriter<'_>, reasons: Reasons) -> Written {
        ensure(writer.take(field.spec).put_address(self.borrow().octets()).is_some(), reasons.misfit)
    }
}
