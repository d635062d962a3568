use const_qr::payload::Contact;

use super::support::assert_error;

const PERSON: Contact = Contact::new("Given", "Family");

/// The lines between the version and the end.
fn lines(contact: Contact) -> Vec<String> {
    let text = contact.text().unwrap();
    let body = text.strip_prefix("BEGIN:VCARD\r\nVERSION:3.0\r\n").unwrap().strip_suffix("\r\nEND:VCARD\r\n").unwrap();
    body.split("\r\n").map(String::from).collect()
}

#[test]
fn every_field_has_its_line() {
    let contact = PERSON.url("https://example.com/a,b;c").email("a@example.com").phone("+1 555 0100").phone("9,0");
    let contact = contact.address("1 Main St", "Town", "", "12345", "US").title("Chief").organization("Example");
    assert_eq!(
        lines(contact.email("b@example.com")),
        [
            "N:Family;Given;;;",
            "FN:Given Family",
            "ORG:Example",
            "TITLE:Chief",
            "TEL:+1 555 0100",
            "TEL:9,0",
            "EMAIL:a@example.com",
            "EMAIL:b@example.com",
            "ADR:;;1 Main St;Town;;12345;US",
            "URL:https://example.com/a,b;c",
        ]
    );
}

#[test]
fn separators_in_text_are_escaped() {
    let contact = Contact::new("a;b", r"c,d\ü").title("one\r\nTEL:1\ntwo\rthree\t:");
    assert_eq!(lines(contact), [r"N:c\,d\\ü;a\;b;;;", r"FN:a\;b c\,d\\ü", "TITLE:one\\nTEL:1\\ntwo\\nthree\t:"]);
}

#[test]
fn what_is_empty_is_left_out() {
    assert_eq!(lines(PERSON.phone("").email("").url("").title("").address("", "", "", "", "")), lines(PERSON));
    assert_eq!(lines(Contact::new("Given", "")), ["N:;Given;;;", "FN:Given"]);
    assert_eq!(lines(Contact::new("", "Family")), ["N:Family;;;;", "FN:Family"]);
    assert_eq!(lines(Contact::new("", "").organization("Example")), ["N:;;;;", "FN:Example", "ORG:Example"]);
    assert_eq!(lines(PERSON.address("", "", "", "", "US"))[2], "ADR:;;;;;;US");
}

#[test]
fn a_wrong_field_is_named() {
    assert_error(Contact::new("", " ").text(), "needs a given name");
    assert_error(Contact::new("a\0", "").text(), "name of a contact has (U+0000)");
    assert_error(PERSON.organization("\x1B").text(), "`organization` of a contact has (U+001B)");
    assert_error(PERSON.title("\x7F").text(), "`title`");
    assert_error(PERSON.address("", "\x07", "", "", "").text(), "`address`");
    for phone in ["none:/", "1\r\nTEL:2", r"1\n"] {
        assert_error(PERSON.phone(phone).text(), "`phone`");
    }
    for email in ["example.com", "@example.com", "a@", "a b@example.com", "a@example.com\n"] {
        assert_error(PERSON.email(email).text(), "`email`");
    }
    for url in ["https://example.com/a b", "https://example.com\n", r"https://example.com\n"] {
        assert_error(PERSON.url(url).text(), "`url`");
    }
}

#[test]
fn exceeding_a_limit_is_an_error() {
    let full = (0..8).fold(PERSON, |contact, _| contact.phone("9").email("a@b"));
    assert_eq!(lines(full).len(), 18);
    assert_error(full.phone("0").text(), "9 phone numbers, and the maximum is 8");
    assert_error(full.email("a@b").email("a@b").text(), "10 e-mail addresses");
    assert_error(Contact::new("A", "").title(&"a".repeat(965)).text(), "takes 1025 bytes, and the maximum is 1024");
}
