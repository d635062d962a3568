//! `--totp`: an account for an authenticator app.

use const_qr::payload::{self, Algorithm};

use super::{Content, Fields, Key, Payload, Requirement, choose, requirement_of};
use crate::builder::WithOption;
use crate::diagnostic::{Diagnostic, Error, Name};

const ISSUER: Key = Key::optional("issuer");
const ACCOUNT: Key = Key::required("account");
const SECRET: Key = Key::secret("secret");
const ALGORITHM: Key = Key::optional("algorithm");
const DIGITS: Key = Key::optional("digits");
const PERIOD: Key = Key::optional("period");

pub const KEYS: &[Key] = &[ISSUER, ACCOUNT, SECRET, ALGORITHM, DIGITS, PERIOD];

const ALGORITHMS: &[(&str, Algorithm)] =
    &[("sha1", Algorithm::Sha1), ("sha256", Algorithm::Sha256), ("sha512", Algorithm::Sha512)];

pub struct Totp;

impl Payload for Totp {
    fn requirement(&self) -> Option<Requirement> {
        Some(requirement_of::<payload::Totp<'_>>())
    }

    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let text = |key| fields.get(key).unwrap_or_default();
        let algorithm = fields.get(ALGORITHM).map(|name| choose(ALGORITHM, name, ALGORITHMS)).transpose()?;
        let key = payload::Totp::base32(text(ISSUER), text(ACCOUNT), text(SECRET))
            .with(algorithm, payload::Totp::algorithm)
            .with(fields.number(DIGITS, 8)?, payload::Totp::digits)
            .with(fields.number(PERIOD, u32::MAX)?, payload::Totp::period);
        Ok(Content::text(key.text().map_err(Error::usage)?.to_string()))
    }
}

/// Why an authenticator app would refuse `text`, if it is an `otpauth://` link that was typed by hand.
pub fn typed_text_warning(text: &str) -> Option<Diagnostic> {
    const SCHEME: &str = "otpauth://";
    let (_, link) = text.split_at_checked(SCHEME.len()).filter(|(start, _)| start.eq_ignore_ascii_case(SCHEME))?;
    let query = link.split_once('?').map_or("", |(_, query)| query);
    let secret = query.split('&').find_map(|parameter| parameter.strip_prefix("secret=")).unwrap_or_default();
    let secret = percent_encoding::percent_decode_str(secret).decode_utf8_lossy();
    let cause = if link.contains(char::is_whitespace) {
        "it has white space, which a link cannot have; write a space as %20".into()
    } else if link.contains('#') {
        "it has a #, at which apps stop reading; write it as %23".into()
    } else {
        payload::Totp::base32("", "account", &secret).text().err()?.to_string()
    };
    let message = format!("the text is a key for one-time passwords, but {cause}; alternatively, build it with --totp");
    Some(Diagnostic::new(Name::InvalidTotp, message))
}
