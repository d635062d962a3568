use const_qr::payload::{Algorithm, Totp};

use super::support::assert_error;

const KEY: Totp = Totp::new("Issuer", "account", b"foo");

fn link(key: Totp) -> String {
    key.text().unwrap().to_string()
}

#[test]
fn the_secret_of_the_key_uri_formats_example() {
    assert_eq!(
        link(Totp::new("Example", "a@example.com", b"Hello!\xDE\xAD\xBE\xEF")),
        "otpauth://totp/Example:a%40example.com?secret=JBSWY3DPEHPK3PXP&issuer=Example"
    );
}

#[test]
fn the_base32_examples_of_rfc_4648() {
    for (len, expected) in (1..).zip(["MY", "MZXQ", "MZXW6", "MZXW6YQ", "MZXW6YTB", "MZXW6YTBOI"]) {
        assert_eq!(link(Totp::new("", "a", &b"foobar"[..len])), format!("otpauth://totp/a?secret={expected}"));
    }
}

#[test]
fn names_are_percent_encoded() {
    assert_eq!(
        link(Totp::new("A&B =+", "ü/?#%-._~9", b"f")),
        "otpauth://totp/A%26B%20%3D%2B:%C3%BC%2F%3F%23%25-._~9?secret=MY&issuer=A%26B%20%3D%2B"
    );
}

#[test]
fn options_follow_the_issuer() {
    for (key, end) in [
        (KEY.period(30).digits(6).algorithm(Algorithm::Sha1), "&algorithm=SHA1&digits=6&period=30"),
        (KEY.algorithm(Algorithm::Sha256).digits(8), "&algorithm=SHA256&digits=8"),
        (KEY.algorithm(Algorithm::Sha512).period(u32::MAX), "&algorithm=SHA512&period=4294967295"),
    ] {
        assert_eq!(link(key), link(KEY) + end);
    }
}

#[test]
fn a_wrong_field_is_named() {
    for name in ["a:b", "a\n"] {
        assert_error(Totp::new(name, "a", b"f").text(), "TOTP issuer cannot");
        assert_error(Totp::new("a", name, b"f").text(), "TOTP account cannot");
    }
    assert_error(Totp::new("a", " ", b"f").text(), "account is empty");
    assert_error(Totp::new("a", "a", b"").text(), "secret is empty");
    assert_error(KEY.digits(5).text(), "`digits` must be from 6 to 8, not 5");
    assert_error(KEY.digits(9).text(), "`digits`");
    assert_error(KEY.period(0).text(), "`period`");
    assert_error(Totp::new("", "a", &[0; 626]).text(), "takes 1026 bytes, and the maximum is 1024");
}

#[test]
fn a_base32_secret_gives_the_link_of_its_bytes() {
    let expected = link(Totp::new("a", "b", b"Hello!\xDE\xAD\xBE\xEF"));
    for secret in ["JBSWY3DPEHPK3PXP", " jbsw Y3DP\u{A0}ehpk\t3pxp\r\n", "\u{202A}JBSWY3DPEHPK3PXP\u{202C}"] {
        assert_eq!(link(Totp::base32("a", "b", secret)), expected);
    }
    for (len, secret) in (1..).zip(["MY======", "MZXQ ====", "MZXW6===", "MZXW6YQ=", "MZXW6YTB", "MZXW6YTBOI"]) {
        assert_eq!(link(Totp::base32("", "a", secret)), link(Totp::new("", "a", &b"foobar"[..len])));
    }
}

#[test]
fn invalid_base32_is_an_error_that_does_not_quote_it() {
    for (secret, cause) in [
        ("QQQQ QQ0Q", "not base32 at character 8"),
        ("\u{A0}Qä", "not base32 at character 3"),
        ("QQ==QQ", "not base32 at character 5"),
        ("QQQQQQQ8", "not base32 at character 8"),
        ("QQQQQQQQQ", "has 9 characters"),
        ("QQQ", "has 3 characters"),
        ("QQQQQQ==", "has 6 characters"),
        (" =", "secret is empty"),
    ] {
        let result = Totp::base32("", "a", secret).text();
        assert_error(result.clone(), cause);
        assert!(!result.unwrap_err().to_string().contains(['Q', 'ä', '\'']));
    }
}

#[test]
fn the_secret_for_typing_is_the_one_in_the_link() {
    for key in [Totp::new("I", "a", b"Hello!\xDE\xAD\xBE\xEF"), Totp::base32("I", "a", "jbsw y3dp ehpk 3pxp==")] {
        assert_eq!(key.base32_secret().unwrap().as_str(), "JBSWY3DPEHPK3PXP");
    }
    assert_error(Totp::base32("I", "a", "JBSW1").base32_secret(), "not base32");
    assert_error(Totp::new("I", "a", &[0; 700]).base32_secret(), "1120 characters");
}
