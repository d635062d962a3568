//! Payloads that are typed as plain text are checked exactly as they will be stored.

use crate::support::*;

#[track_caller]
fn assert_warns(text: &str, words: &str) {
    Folder::new().says("--strict", text.as_bytes(), 1, words);
}

#[track_caller]
fn assert_passes(text: &str) {
    Folder::new().piped("", text.as_bytes());
}

#[test]
fn a_digital_link_has_each_element_in_its_place() {
    let link = |rest| format!("https://example.com/p/01/09501101530003{rest}");
    for (rest, right) in [
        ("/21/S1/10/L1", "(01), (10), (21) in"),
        ("/17/301231", "(01) in"),
        ("?10=L1", "(01), (10) in"),
        ("/10/L1?10=L1", "(01), (10) in"),
        ("/10/L1/10/L1", "(01), (10) in"),
    ] {
        assert_warns(&link(rest), right);
    }
    for rest in ["", "/", "/22/A/10/L1/21/S1", "/10/L1?3103=000500&17=301231&lang=en#top"] {
        assert_passes(&link(rest));
    }
}

#[test]
fn a_key_for_one_time_passwords_is_a_valid_link() {
    let link = |label| format!("otpauth://totp/{label}?secret=JBSWY3DPEHPK3PXP");
    for label in ["Example Co:a", "a\u{A0}b", "room#7"] {
        assert_warns(&link(label), "--totp");
    }
    assert_warns(&link("a").to_uppercase(), "--totp");
    assert_passes(&link("Example%20Co:a@example.com"));
}

#[test]
fn a_transfer_is_checked_line_by_line() {
    const GOOD: &str = "BCD\n002\n1\nSCT\n\nPayee\nDE89370400440532013000\nEUR1.50\n\nRF18539007547034";
    let slips = [
        ("DE8937", "DE89 37", "IBAN"),
        ("DE89", "de89", "IBAN"),
        ("3000\n", "3000 \n", "IBAN"),
        ("SCT\n", "SCT\ncobadeffxxx", "BIC"),
        ("RF18", "RF18 ", "reference"),
        ("002", "001", "needs a BIC"),
        ("002", "003", "001 or 002"),
        ("002", "2", "001 or 002"),
        ("\n1\n", "\n9\n", "from 1 to 8"),
        ("SCT", "XYZ", "must be SCT"),
        ("EUR", " EUR", "amount"),
        ("BCD", "\nBCD", "white space"),
        ("7034", "7034\n\n\nmore", "12 lines"),
    ];
    for (right, wrong, words) in slips {
        assert_warns(&GOOD.replace(right, wrong), words);
    }
    let with_bic = GOOD.replace("002\n1\nSCT\n", "001\n2\nSCT\nCOBADEFFXXX");
    for text in [GOOD, &GOOD.replace('\n', "\r\n"), &format!("{GOOD}\n\n\n"), &with_bic, "BCD\nis binary-coded decimal"]
    {
        assert_passes(text);
    }
}

#[test]
fn options_that_would_spoil_a_payload_are_wrong_calls() {
    let folder = Folder::new();
    folder.says("--gs1 (01)09501101530003 --link https://example.com/01/", b"", 2, "already has /01");
    folder.says("--wifi A --password password --fnc1-second 37", b"", 2, "--fnc1-second");
}
