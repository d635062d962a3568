//! The key of a time-based one-time password (RFC 6238), in Google Authenticator's Key URI Format.

use core::fmt;

use super::bytes::{contains, has_control};
use super::errors::{field_error, field_error_with};
use super::text::PayloadText;
use super::writer::Writer;
use crate::types::error::Error;

type Link = Writer<1024>;

/// An account's key for one-time passwords, for a code that authenticator apps add: an `otpauth://` link.
///
/// **A key given to `qr!` is not secret.** Anyone who has the binary can decode it, and every copy of the
/// program has the same one. Make a key for each user, at run time.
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
    secret: &'a [u8],
    algorithm: Option<Algorithm>,
    digits: Option<u8>,
    period: Option<u32>,
}

/// The hash function of a [`Totp`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// The secret is raw bytes, not base32. RFC 4226 asks for at least 16 random ones, and recommends 20.
    pub const fn new(issuer: &'a str, account: &'a str, secret: &'a [u8]) -> Self {
        Self { issuer, account, secret, algorithm: None, digits: None, period: None }
    }

    /// The hash function. Some apps ignore this, `digits` and `period`, and then show wrong passwords.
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
    /// Fails for an empty account or secret, a colon or a control character in a name, an option out of range,
    /// or more than 1,024 bytes.
    pub const fn text(&self) -> Result<PayloadText<1024>, Error> {
        attempt!(self.validate());
        let mut link = Link::new();
        link.text("otpauth://totp/");
        if !self.issuer.is_empty() {
            percent_encode(self.issuer, &mut link).text(":");
        }
        percent_encode(self.account, &mut link);
        base32(self.secret, link.text("?secret="));
        if !self.issuer.is_empty() {
            percent_encode(self.issuer, link.text("&issuer="));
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

    const fn validate(&self) -> Result<(), Error> {
        Err(match (self.digits, self.period) {
            _ if contains(self.issuer, b':') || has_control(self.issuer) => field_error(
                "the TOTP issuer cannot have a control character or a colon; a colon separates it from the account",
            ),
            _ if contains(self.account, b':') || has_control(self.account) => field_error(
                "the TOTP account cannot have a control character or a colon; a colon separates it from the issuer",
            ),
            _ if self.account.trim_ascii().is_empty() => field_error("the TOTP account is empty; give the user's name"),
            _ if self.secret.is_empty() => field_error("the TOTP secret is empty; give 20 random bytes"),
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

/// Keeps only the unreserved characters of RFC 3986, which mean the same in a path and in a query.
const fn percent_encode<'l>(text: &str, link: &'l mut Link) -> &'l mut Link {
    let mut bytes = text.as_bytes();
    while let [byte, rest @ ..] = bytes {
        if byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_' | b'~') {
            link.byte(*byte);
        } else {
            link.text("%").digits(*byte as u32, 16, 2);
        }
        bytes = rest;
    }
    link
}

/// Writes `bytes` in base32 (RFC 4648), without padding.
const fn base32(mut bytes: &[u8], link: &mut Link) {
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
