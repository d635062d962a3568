//! The finished text of a payload.

use core::fmt;
use core::ops::Deref;

use crate::types::str_buf::StrBuf;

/// The text of a payload, held in a buffer of `N` bytes. It derefs to `str`.
///
/// `Display` writes the text. `Debug` does not, since the text may hold a secret.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PayloadText<const N: usize>(pub(super) StrBuf<N>);

/// The limits on a Wi-Fi network's name and password, in bytes.
pub(super) const MAX_SSID_LEN: usize = 32;
pub(super) const MAX_PASSWORD_LEN: usize = 128;

/// In the worst case, every byte of the name and the password is escaped with a backslash.
pub(super) const MAX_WIFI_LEN: usize = "WIFI:T:WPA;S:;P:;H:true;;".len() + 2 * (MAX_SSID_LEN + MAX_PASSWORD_LEN);

/// The text of a [`Wifi`](crate::Wifi) code, held without a heap. It derefs to `str`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct WifiText(pub(super) PayloadText<MAX_WIFI_LEN>);

macro_rules! impl_str_traits {
    ($($name:ident $(<$n:ident>)?),*) => {$(
        impl$(<const $n: usize>)? $name$(<$n>)? {
            /// The text. Use this in const code, where `Deref` is not available.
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

impl_str_traits!(PayloadText<N>, WifiText);
