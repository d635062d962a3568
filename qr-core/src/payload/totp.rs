//! The key of a time-based one-time password (RFC 6238), in Google Authenticator's Key URI Format.

use core::fmt;

use super::bytes::{contains, count_characters, has_control};
use super::errors::{field_error, field_error_with};
use super::text::PayloadText;
use super::unicode::{normalize_in_number, split_first_char};
use super::writer::Writer;
use crate::types::error::Error;

type Link = Writer<1024>;

const EMPTY_SECRET: &str = "the TOTP secret is empty; give 20 random bytes";

/// Builds the `otpauth://` link that adds an account and its one-time password key to an authenticator app.
///
/// **A key given to `qr!` is not secret.** Anyone who has the binary can decode it, and every copy of the program has
/// the same key. Make a key for each user, at run time.
///
/// ```
/// use const_qr::payload::Totp;
///
/// let text = Totp::new("Example Co", "a@example.com", b"12345678901234567890").digits(8).text()?;
/// assert_eq!(
///     text.as_str(),
///     "otpauth://totp/Example%20Co:a%40example.com\
///      ?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&issuer=Example%20Co&digits=8"
/// );
/// # Ok::<(), const_qr::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Totp<'a> {
    issuer: &'a str,
    account: &'a str,
    secret: Secret<'a>,
    algorithm: Option<Algorithm>,
    digits: Option<u8>,
    period: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Secret<'a> {
    Bytes(&'a [u8]),
    Base32(&'a str),
}

/// The hash function of a [`Totp`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Algorithm {
    /// SHA-1, the default, which every app supports.
    Sha1,
    /// SHA-256.
    Sha256,
    /// SHA-512.
    Sha512,
}

impl<'a> Totp<'a> {
    /// The key for the user `account` at the service `issuer`. The issuer may be empty.
    ///
    /// The secret is raw bytes. RFC 4226 asks for at least 16 random bytes, and recommends 20. For a secret that is
    /// already in base32, such as `JBSWY3DPEHPK3PXP`, use [`base32`](Self::base32): `new` would encode it a second
    /// time, and every password would be wrong.
    pub const fn new(issuer: &'a str, account: &'a str, secret: &'a [u8]) -> Self {
        Self { issuer, account, secret: Secret::Bytes(secret), algorithm: None, digits: None, period: None }
    }

    /// Like [`new`](Self::new), for a secret in base32, as servers store it. It may have spaces, padding and
    /// lower-case letters.
    ///
    /// ```
    /// use const_qr::payload::Totp;
    ///
    /// let text = Totp::base32("", "account", "jbsw y3dp ehpk 3pxp").text()?;
    /// assert_eq!(text.as_str(), "otpauth://totp/account?secret=JBSWY3DPEHPK3PXP");
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    pub const fn base32(issuer: &'a str, account: &'a str, secret: &'a str) -> Self {
        Self { secret: Secret::Base32(secret), ..Self::new(issuer, account, &[]) }
    }

    /// The hash function. Some apps ignore the options `algorithm`, `digits` and `period`. Those apps show wrong
    /// passwords unless all three have their default values.
    pub const fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm: Some(algorithm), ..self }
    }

    /// The length of a password, from 6 to 8. The default is 6.
    pub const fn digits(self, digits: u8) -> Self {
        Self { digits: Some(digits), ..self }
    }

    /// How many seconds a password lasts. The default is 30.
    pub const fn period(self, seconds: u32) -> Self {
        Self { period: Some(seconds), ..self }
    }

    /// The text to encode.
    ///
    /// # Errors
    ///
    /// Fails for an empty account or secret, a colon or a control character in a name, invalid base32, an option
    /// out of range, or more than 1,024 bytes.
    pub const fn text(&self) -> Result<PayloadText<1024>, Error> {
        const_try!(self.validate());
        let mut link = Link::new();
        link.text("otpauth://totp/");
        if !self.issuer.is_empty() {
            link.percent_encoded(self.issuer.as_bytes()).text(":");
        }
        link.percent_encoded(self.account.as_bytes()).text("?secret=");
        const_try!(self.write_secret(&mut link));
        if !self.issuer.is_empty() {
            link.text("&issuer=").percent_encoded(self.issuer.as_bytes());
        }
        if let Some(algorithm) = self.algorithm {
            link.text("&algorithm=").text(match algorithm {
                Algorithm::Sha1 => "SHA1",
                Algorithm::Sha256 => "SHA256",
                Algorithm::Sha512 => "SHA512",
            });
        }
        if let Some(digits) = self.digits {
            link.text("&digits=").digits(digits as u32, 10, 1);
        }
        if let Some(seconds) = self.period {
            link.text("&period=").digits(seconds, 10, 1);
        }
        link.finish("the TOTP link takes {found} bytes, and the maximum is 1024; shorten the issuer, account or secret")
    }

    /// The secret in base32, exactly as the link has it. Show it beside the code, for a user who cannot scan and must
    /// type it.
    ///
    /// ```
    /// let key = const_qr::payload::Totp::new("Example", "account", b"12345678901234567890");
    /// assert_eq!(key.base32_secret()?.as_str(), "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ");
    /// # Ok::<(), const_qr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails for an empty secret, invalid base32, or more than 1,024 characters.
    pub const fn base32_secret(&self) -> Result<PayloadText<1024>, Error> {
        let mut secret = Writer::new();
        const_try!(self.write_secret(&mut secret));
        secret.finish("the TOTP secret takes {found} characters, and the maximum is 1024; give 20 random bytes")
    }

    const fn write_secret(&self, link: &mut Link) -> Result<(), Error> {
        match self.secret {
            Secret::Bytes([]) => return Err(field_error(EMPTY_SECRET)),
            Secret::Bytes(bytes) => encode_base32(bytes, link),
            Secret::Base32(text) => const_try!(copy_base32(text, link)),
        }
        Ok(())
    }

    const fn validate(&self) -> Result<(), Error> {
        Err(match (self.digits, self.period) {
            _ if contains(self.issuer, b':') || has_control(self.issuer) => field_error(
                "the TOTP issuer cannot have a control character or a colon; a colon separates it from the account",
            ),
            _ if contains(self.account, b':') || has_control(self.account) => field_error(
                "the TOTP account cannot have a control character or a colon; a colon separates it from the issuer",
            ),
            _ if self.account.trim_ascii().is_empty() => field_error("the TOTP account is empty; give the user's name"),
            (Some(digits @ (..6 | 9..)), _) => {
                field_error_with("the TOTP `digits` must be from 6 to 8, not {found}", 0, digits as usize)
            }
            (_, Some(0)) => field_error("the TOTP `period` must be at least 1 second"),
            _ => return Ok(()),
        })
    }
}

/// Leaves the secret out, since debug output ends up in logs.
impl fmt::Debug for Totp<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Totp");
        fields.field("issuer", &self.issuer).field("account", &self.account).field("algorithm", &self.algorithm);
        fields.field("digits", &self.digits).field("period", &self.period).finish_non_exhaustive()
    }
}

/// Copies a base32 secret to `link`, in the form that apps expect: capital letters, with no spaces or padding.
const fn copy_base32(secret: &str, link: &mut Link) -> Result<(), Error> {
    let (mut unread, mut len, mut is_after_padding) = (secret, 0usize, false);
    while let Some((character, rest)) = split_first_char(unread) {
        match normalize_in_number(character) {
            None | Some(' ' | '\t' | '\r' | '\n') => {}
            Some('=') => is_after_padding = true,
            Some('A'..='Z' | 'a'..='z' | '2'..='7') if !is_after_padding => {
                link.character(character.to_ascii_uppercase());
                len += 1;
            }
            // The message gives the character's position and not the character itself, since the character is part of a
            // secret.
            Some(_) => {
                return Err(field_error_with(
                    "the TOTP secret is not base32 at character {found}; \
                     base32 has only the letters A to Z and the digits 2 to 7, and = at its end",
                    0,
                    count_characters(secret) - count_characters(rest),
                ));
            }
        }
        unread = rest;
    }
    match (len, len % 8) {
        (0, _) => Err(field_error(EMPTY_SECRET)),
        // Base32 without padding never has a length of 1, 3 or 6 modulo 8.
        (_, 1 | 3 | 6) => Err(field_error_with(
            "the TOTP secret has {found} characters, which is not a length of base32; look for a missing or extra one",
            0,
            len,
        )),
        _ => Ok(()),
    }
}

/// Writes `bytes` in base32 (RFC 4648), without padding.
const fn encode_base32(mut bytes: &[u8], link: &mut Link) {
    const ALPHABET: &[u8; 32] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
    // The top `pending` bits of `window` have been read but not yet written.
    let (mut window, mut pending) = (0u16, 0u8);
    while pending > 0 || !bytes.is_empty() {
        if let (..5, [byte, rest @ ..]) = (pending, bytes) {
            (window, pending, bytes) = (window | (*byte as u16) << (8 - pending), pending + 8, rest);
        }
        link.byte(ALPHABET[(window >> 11) as usize]);
        (window, pending) = (window << 5, pending.saturating_sub(5));
    }
}
