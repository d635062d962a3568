//! The kinds of text that people put in codes, generated from a seed.

use fastrand::Rng;

const BASE32: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
const BASE45: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";
const BASE64: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const DIGITS: &str = "0123456789";
const HEX: &str = "0123456789abcdef";
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// The number of texts of each kind. There are enough that the branch predictor cannot learn them.
const COUNT: usize = 64;

/// A name, and a function that generates one text.
pub type Kind = (&'static str, fn(&mut Rng) -> String);

pub const KINDS: [Kind; 6] = [
    ("12 digits", |random| random_text(random, DIGITS, 12)),
    ("URL, 58 bytes", |random| format!("https://example.com/order/{}", random_text(random, HEX, 32))),
    ("otpauth, 106", |random| {
        let (account, secret) = (random_text(random, LETTERS, 8), random_text(random, BASE32, 32));
        format!("otpauth://totp/Example:{account}@example.com?secret={secret}&issuer=Example&digits=6")
    }),
    ("base64, 400", |random| random_text(random, BASE64, 400)),
    ("base45, 600", |random| format!("HC1:{}", random_text(random, BASE45, 596))),
    ("base64, 2,300", |random| random_text(random, BASE64, 2300)),
];

/// The kinds that fit Micro QR and rMQR.
pub const SHORT_KINDS: [Kind; 3] = [
    ("8 digits", |random| random_text(random, DIGITS, 8)),
    ("Part number, 14", |random| format!("PN-{}", random_text(random, BASE32, 11))),
    ("Hex id, 12", |random| format!("id={}", random_text(random, HEX, 9))),
];

pub fn texts((_, make): Kind) -> Vec<String> {
    let mut random = Rng::with_seed(1);
    (0..COUNT).map(|_| make(&mut random)).collect()
}

/// Random text. It never asks the generator for a `usize`, whose size varies, so that wasm32 gets the same texts as the
/// host.
fn random_text(random: &mut Rng, alphabet: &str, len: usize) -> String {
    (0..len).map(|_| char::from(alphabet.as_bytes()[usize::from(random.u8(..alphabet.len() as u8))])).collect()
}
