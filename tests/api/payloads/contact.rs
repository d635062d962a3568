use const_qr::payload::Contact;

use super::support::assert_error;

const PERSON: Contact = Contact::new("Given", "Family");

/// The lines of the vCard between `VERSION` and `END`.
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

#[test]
fn numbers_have_labels_and_share_one_limit() {
    let contact = PERSON.work_phone("1").phone("2").mobile("3").home_phone("4").mobile("");
    assert_eq!(lines(contact)[2..], ["TEL;TYPE=WORK:1", "TEL:2", "TEL;TYPE=CELL:3", "TEL;TYPE=HOME:4"]);
    assert_error((0..5).fold(contact, |contact, _| contact.mobile("5")).text(), "9 phone numbers");
    assert_error(PERSON.mobile("none").text(), "must be a number");
}

#[test]
fn the_display_name_and_the_note_are_escaped() {
    let contact = PERSON.display_name("Family, Given").note("a;b\nc");
    assert_eq!(lines(contact), ["N:Family;Given;;;", r"FN:Family\, Given", r"NOTE:a\;b\nc"]);
    assert_eq!(lines(Contact::new("", "").display_name("Help desk")), ["N:;;;;", "FN:Help desk"]);
    assert_eq!(lines(PERSON.display_name(" ")), lines(PERSON));
    assert_error(PERSON.note("\x07").text(), "`note`");
    assert_error(PERSON.display_name("\x07").text(), "name of a contact has (U+0007)");
}

#[test]
fn invisible_characters_from_pasting_are_dropped() {
    let card = |pad: &str| {
        let [text, phone, email, url] =
            ["a b", "+1 555", "a@example.com", "https://example.com"].map(|value| format!("{pad}{value}{pad}"));
        let contact = Contact::new(&text, &text).organization(&text).title(&text).note(&text).display_name(&text);
        lines(contact.address(&text, &text, &text, &text, &text).phone(&phone).mobile(&phone).email(&email).url(&url))
    };
    for pad in ["\u{202A}", "\u{202C} ", "\u{A0}", " \u{200E}\u{3000}", "\u{FEFF}", "\u{200B}", "\u{2066}\u{202F}"] {
        assert_eq!(card(pad), card(""), "{pad:?}");
    }
    let inside = PERSON.phone("+1\u{A0}\u{202A}555\u{2011}01\u{200D}00").email("a\u{AD}b@c").url("http://a\u{200B}b");
    assert_eq!(lines(inside)[2..], ["TEL:+1 555-0100", "EMAIL:ab@c", "URL:http://ab"]);
    assert_error(PERSON.email("a\u{A0}b@c").text(), "`email`");
    assert_error(PERSON.url("http://a\u{A0}b").text(), "`url`");
    assert_eq!(lines(PERSON.phone("\u{202A}\u{202C}").email("\u{A0}").title("\u{200B}")), lines(PERSON));
}

#[test]
fn joiners_and_spaces_that_may_be_intended_stay() {
    for title in ["a\u{200C}b\u{200D}", "a\u{A0}b", " ä "] {
        assert_eq!(lines(PERSON.title(title))[2], format!("TITLE:{title}"));
    }
}

#[test]
fn the_scheme_of_a_copied_link_is_dropped() {
    let contact = PERSON.mobile("tel:+15550100").email("mailto:a@example.com").email("MailTo://b@example.com");
    assert_eq!(lines(contact)[2..], ["TEL;TYPE=CELL:+15550100", "EMAIL:a@example.com", "EMAIL:b@example.com"]);
    for address in ["mailto@example.com", "\"a@b\"@example.com", "o'neil+x/y?@bücher.example", "a@[192.0.2.1]"] {
        assert_eq!(lines(PERSON.email(address))[2], format!("EMAIL:{address}"));
    }
}

#[test]
fn an_email_is_exactly_one_address() {
    for wrong in ["a@b.c,d@e.f", "a@b.c;d@e.f", "a@b.c/d@e.f", "a@b.c,", "<a@b.c>", "mailto:", "mailto:a@b.c?subject=d"]
    {
        assert_error(PERSON.email(wrong).text(), "`email` of a contact must be one address");
    }
}

#[test]
fn a_wrong_number_is_named_by_its_kind() {
    assert_error(PERSON.phone("1").mobile("abc").text(), "`mobile`");
    assert_error(PERSON.work_phone("abc").text(), "`work_phone`");
    assert_error(PERSON.home_phone("abc").text(), "`home_phone`");
}
