use const_qr::payload::Epc;
use const_qr::{Charset, Encoder, Level, Version};

use super::support::assert_error;

const IBAN: &str = "DE89370400440532013000";
const TRANSFER: Epc = Epc::new("Payee", IBAN);

/// The lines after the four that every transfer starts with.
fn fields(transfer: Epc) -> String {
    transfer.text().unwrap().strip_prefix("BCD\n002\n1\nSCT\n").unwrap().replace('\n', "|")
}

#[test]
fn the_values_of_the_guidelines_example() {
    let transfer = Epc::new("Franz Mustermänn", "DE71110220330123456789").bic("BHBLDEHHXXX").cents(1230);
    assert_eq!(
        fields(transfer.purpose("GDDS").reference("RF18539007547034")),
        "BHBLDEHHXXX|Franz Mustermänn|DE71110220330123456789|EUR12.30|GDDS|RF18539007547034"
    );
}

#[test]
fn each_field_keeps_its_line_and_nothing_follows_the_last() {
    for (transfer, end) in [
        (TRANSFER, ""),
        (TRANSFER.cents(1), "|EUR0.01"),
        (TRANSFER.cents(99_999_999_999), "|EUR999999999.99"),
        (TRANSFER.purpose("CHAR"), "||CHAR"),
        (TRANSFER.reference("12 345"), "|||12 345"),
        (TRANSFER.reference(" rf18 5390 0754 7034"), "|||RF18539007547034"),
        (TRANSFER.reference("RF 18 5390 0754 7034\u{202C}"), "|||RF18539007547034"),
        (TRANSFER.reference("RF 1/2"), "|||RF 1/2"),
        (TRANSFER.reference("RFID 12"), "|||RFID 12"),
        (TRANSFER.remittance("\u{FEFF}a\u{A0}").information("\u{202A}b"), "||||a|b"),
        (TRANSFER.remittance("Invoice 7"), "||||Invoice 7"),
        (TRANSFER.information("Thanks"), "|||||Thanks"),
    ] {
        assert_eq!(fields(transfer), format!("|Payee|{IBAN}{end}"));
    }
}

#[test]
fn numbers_are_taken_as_they_are_printed() {
    let printed = Epc::new("Payee\u{A0}", "\u{202A}fr14 2004\u{A0}1010\u{202F}0505 0001 3m02 606").bic("bhbl de hh");
    assert_eq!(fields(printed), "BHBLDEHH|Payee|FR1420041010050500013M02606");
    for iban in
        ["NO9386011117947", "MT84MALT011000012345MTLCAST001S", "VA59001123000012345678", "TR330006100519786457841326"]
    {
        assert!(Epc::new("Payee", iban).text().is_ok(), "{iban}");
    }
}

#[test]
fn every_wrong_digit_of_an_iban_is_found() {
    for place in 2..IBAN.len() {
        for digit in ('0'..='9').filter(|digit| !IBAN[place..].starts_with(*digit)) {
            let iban = format!("{}{digit}{}", &IBAN[..place], &IBAN[place + 1..]);
            assert_error(Epc::new("Payee", &iban).text(), "check digits of the IBAN");
        }
    }
}

#[test]
fn a_wrong_field_is_named() {
    for (iban, cause) in [
        ("", "IBAN must be two letters"),
        ("DE89-3704-0044-0532-0130-00", "IBAN must be two letters"),
        ("DE8937040044053201300", "IBAN has 21 characters, but IBANs of its country have 22"),
        ("DE893704004405320130000", "IBAN has 23 characters, but IBANs of its country have 22"),
        ("TR33000610051978645784132", "IBAN has 25 characters, but IBANs of its country have 26"),
        ("DE89370400440532013ä00", "IBAN must be two letters"),
        // These four have valid check digits, so another rule must refuse them.
        ("XX40111111111111", "not a country that has IBANs"),
        ("US64SVBKUS6S3300958879", "not a country that has IBANs"),
        ("DE18217310356971O77485", "character 17 of the IBAN must be a digit, not 'O'"),
        ("NL571NGB0001234567", "character 5 of the IBAN must be a letter, not '1'"),
        ("XX001234567890123456789012345678901", "IBAN has 35 characters, and the maximum is 34"),
        // This passes the mod-97 check, but the check digits 99 are never issued: the real IBAN starts with DE02.
        ("DE99120300000000202051", "check digits of the IBAN"),
    ] {
        assert_error(Epc::new("Payee", iban).text(), cause);
    }
    for bic in ["BHBLDEH", "BHBLDEHHX", "BHBL12HH", "BHBLXXHH", "BHBLDEHH-XX", "BHBLDEHHXXXX"] {
        assert_error(TRANSFER.bic(bic).text(), "`bic`");
    }
    for reference in [
        "RF19539007547034",
        "RF 18 5390 0754 7035",
        "\u{202A}r f\u{A0}1 8539007547035",
        "RF04",
        "RF18-5390-0754-7034",
        "RF185390075470345390075470",
    ] {
        assert_error(TRANSFER.reference(reference).text(), "RF `reference`");
    }
    assert_error(Epc::new(" ", IBAN).text(), "needs the payee's name");
    assert_error(TRANSFER.cents(0).text(), "`cents`");
    assert_error(TRANSFER.cents(100_000_000_000).text(), "`cents`");
    assert_error(TRANSFER.purpose("GOODS").text(), "`purpose`");
    assert_error(TRANSFER.purpose("A\nB").text(), "`purpose`");
    assert_error(TRANSFER.reference("1").remittance("a").text(), "not both");
}

#[test]
fn text_is_limited_in_characters_and_to_one_line() {
    type Field = fn(&str) -> Epc<'_>;
    let cases: [(Field, &str, usize); 4] = [
        (|text| Epc::new(text, IBAN), "payee's name", 70),
        (|text| TRANSFER.reference(text), "`reference`", 35),
        (|text| TRANSFER.remittance(text), "`remittance`", 140),
        (|text| TRANSFER.information(text), "`information`", 70),
    ];
    for (with, name, max) in cases {
        assert!(with(&"ä".repeat(max)).text().is_ok());
        let cause = format!("{name} of a transfer has {} characters, and the maximum is {max}", max + 1);
        assert_error(with(&"a".repeat(max + 1)).text(), &cause);
        assert_error(with("a\nb").text(), &format!("{name} of a transfer cannot have a line end"));
    }
}

#[test]
fn the_longest_transfer_fits_version_13() {
    let (remittance, name) = ("ä".repeat(140), "a".repeat(10));
    let text = Epc::new(&name[1..], IBAN).remittance(&remittance).text().unwrap();
    let fit = Encoder::new(Level::M).charset(Charset::Utf8Bare).measure(&text).unwrap();
    assert_eq!((text.len(), fit.version()), (331, Version::Standard(13)));
    assert_error(Epc::new(&name, IBAN).remittance(&remittance).text(), "takes 332 bytes, and the maximum is 331");
}

#[test]
fn the_longest_transfer_fits_version_13_with_an_eci_too() {
    // The shortest IBAN leaves the most bytes for text, which is stored less compactly than digits.
    let (remittance, name) = ("ä".repeat(140), "a".repeat(16));
    let text = Epc::new(&name, "NO9386011117947").remittance(&remittance).text().unwrap();
    assert_eq!((text.len(), Encoder::new(Level::M).measure(&text).unwrap().version()), (331, Version::Standard(13)));
}

#[test]
fn check_finds_what_only_some_banks_can_pay() {
    let [swiss, turkish, angolan] =
        ["CH9300762011623852957", "TR330006100519786457841326", "AO06004400006729503010102"]
            .map(|iban| Epc::new("Payee", iban));
    assert!([swiss, turkish, angolan].iter().all(|transfer| transfer.text().is_ok()));
    assert_error(swiss.check(), "without a `bic`");
    assert_error(swiss.bic(" ").check(), "without a `bic`");
    assert_error(turkish.bic("TGBATRIS").check(), "outside SEPA");
    assert_error(angolan.check(), "outside SEPA");
    assert_error(TRANSFER.cents(0).check(), "`cents`");
    for transfer in [TRANSFER, swiss.bic("POFICHBE"), Epc::new("Payee", "NO9386011117947")] {
        assert_eq!(transfer.check(), Ok(()));
    }
}

#[test]
fn check_symbol_wants_level_m_up_to_version_13() {
    assert_eq!(Epc::check_symbol(Version::Standard(13), Level::M), Ok(()));
    assert_error(Epc::check_symbol(Version::Standard(14), Level::M), "version 14");
    for level in [Level::L, Level::Q, Level::H] {
        assert_error(Epc::check_symbol(Version::Standard(4), level), "not at level M");
    }
    assert_error(Epc::check_symbol(Version::Micro(4), Level::M), "full-size QR Code");
}
