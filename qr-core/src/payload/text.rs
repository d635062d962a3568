//! The finished text of a payload.

use core::fmt;
use core::ops::Deref;

use crate::types::str_buf::StrBuf;

/// The text of a payload, in a buffer of `N` bytes. It derefs to `str`.
///
/// `Display` writes the text. `Debug` does not, since it may hold a secret.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PayloadText<const N: usize>(pub(super) StrBuf<N>);

/// The bytes of a Wi-Fi network's name, and of its password.
pub(super) const LONGEST_NAME: usize = 32;
pub(super) const LONGEST_PASSWORD: usize = 128;

/// Every byte of both may need a backslash.
pub(super) const LONGEST_WIFI: usize = "WIFI:T:WPA;S:;P:;H:true;;".len() + 2 * (LONGEST_NAME + LONGEST_PASSWORD);

/// The text of a [`Wifi`](crate::Wifi) code, held without a heap. It derefs to `str`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct WifiText(pub(super) PayloadText<LONGEST_WIFI>);

macro_rules! read_as_str {
    ($($name:ident $(<$n:ident>)?),*) => {$(
        impl$(<const $n: usize>)? $name$(<$n>)? {
            /// The text, for const code.
            pub const fn as_str(&self) -> &str {
                self.0.as_str()
            }
        }

        impl$(<const $n: usize>)? Deref for $name$(<$n>)? {
            type Target = str;

            fn deref(&self) -> &str {
                self.as_str()
            }
        }

        impl$(<const $n: usize>)? AsRef<str> for $name$(<$n>)? {
            fn as_ref(&self) -> &str {
                self
            }
        }

        /// Keeps secrets out of logs.
        impl$(<const $n: usize>)? fmt::Debug for $name$(<$n>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }

        impl$(<const $n: usize>)? fmt::Display for $name$(<$n>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self)
            }
        }
    )*};
}

read_as_str!(PayloadText<N>, WifiText);
