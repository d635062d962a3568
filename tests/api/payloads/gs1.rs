use const_qr::payload::Gs1;

use super::support::assert_error;

#[test]
fn separators_end_values_without_a_predefined_length() {
    for (bracketed, expected) in [
        ("(01)09501101530003(10)AB12(17)301231", "010950110153000310AB12|17301231"),
        (
            "(00)106141411234567897(410)9501101530003(3103)000500(20)01(21)a",
            "0010614141123456789741095011015300033103000500200121a",
        ),
        // These values have fixed lengths, but are not on GS1's list of predefined lengths, so they need separators.
        ("(422)276(7003)3012312359(402)95011015300000003(37)1", "422276|70033012312359|40295011015300000003|371"),
        ("(235)A(8010)9501#A-1/(8030)a_-=(4330)001250-(91)%", "235A|80109501#A-1/|8030a_-=|4330001250-|91%"),
        ("(8013)1987654Ad4X4bL5ttr2310c2K(8003)09501101530003A", "80131987654Ad4X4bL5ttr2310c2K|800309501101530003A"),
        ("(8007)NO9386011117947", "8007NO9386011117947"),
        ("(21)A(B)C)(10)(", "21A(B)C)|10("),
        ("[21]A(10)[11]301200", "21A(10)|11301200"),
    ] {
        let expected = expected.replace('|', "\x1D");
        assert!(Gs1::is_bracketed(bracketed) && !Gs1::is_bracketed(&expected));
        assert_eq!(&*Gs1::new(bracketed).text().unwrap(), expected);
        assert_eq!(Gs1::check_raw(expected.as_bytes()), Ok(()));
    }
}

#[test]
fn a_wrong_value_has_the_same_error_in_both_forms() {
    for (identifier, value, cause) in [
        ("01", "09501101530004", "(01) has the check digit 4, but its other digits give 3"),
        ("253", "9501101530004A", "(253) has the check digit 4"),
        ("8013", "1987654Ad4X4bL5ttr2310c2L", "(8013) does not end in its two check characters"),
        ("8013", "1987654Ad4X4bL5ttr2310c3K", "(8013) does not end in its two check characters"),
        ("8007", "NO9386011117948", "(8007) is not an upper-case IBAN"),
        ("01", "9501101530003", "(01) needs 14 digits, not 13; put zeros in front"),
        ("00", "9501101530003", "(00) is too short: its length is 13, and it needs 18"),
        ("10", "", "(10) is too short: its length is 0, and it needs 1"),
        ("10", "123456789012345678901", "(10) is too long: its length is 21, and the maximum is 20"),
        ("7007", "3012313", "its length is 7, and it needs 12"),
        ("01", "0950110153000O", "(01) has 'O' (U+004F) where a digit belongs"),
        ("421", "27A1", "'A' (U+0041) where a digit belongs"),
        ("10", "é", "(10) cannot have 'é' (U+00E9)"),
        ("10", "12345678901234567890😀", "'😀' (U+1F600)"),
        ("10", "A#", "'#' (U+0023)"),
        ("10", "\x1B", "cannot have (U+001B)"),
        ("8010", "9501a", "use A to Z"),
        ("8030", "+", "use base64url"),
        ("4330", "001250+", "minus sign"),
        ("10", "A B", "space"),
        ("10", "AB\n", "line end"),
        ("01", "09501101530003\r\n", "line end"),
        ("10", r"AB\x1D17301231", r"\x1D typed out"),
        ("10", "AB<GS>17301231", "typed out"),
        ("10", "AB<FNC1>", "typed out"),
        ("17", "311330", "(17) has a date that is not in the calendar; write YYMMDD"),
        ("7006", "301200", "not in the calendar"),
        ("7250", "19000229", "write YYYYMMDD"),
        ("7003", "3012312400", "(7003) has 24 in a place where the maximum is 23"),
        ("8008", "301231235960", "has 60 in a place where the maximum is 59"),
        ("20", "02", "(20) appears twice with different values"),
        ("4300", "100%", "write %25"),
        ("7256", "A%2G", "write %25"),
        ("8011", "01", "leading zero"),
        ("8006", "095011015300030302", "piece 2 of 3"),
        ("8026", "095011015300030002", "piece 2 of 3"),
        ("7258", "3/2", "a position and then the total"),
        ("7258", "0/2", "a position and then the total"),
        ("7258", "112", "a position and then the total"),
        ("7258", "1//", "a position and then the total"),
        ("7258", "//2", "a position and then the total"),
        ("7258", "1-2", "write it as in 2/3"),
        ("7252", "3", "has the code 3, which must be 0, 1, 2 or 9"),
        ("8001", "00010000100121", "has the winding direction 2"),
        ("8001", "00010000000011", "dimension of zero"),
        ("4309", "18000000010000000000", "latitude"),
        ("4309", "00000000003610000000", "longitude"),
        ("7241", "11", "media type"),
        ("7241", "00", "media type"),
        ("7040", "1AB.", "must end in a letter"),
        ("422", "999", "not in ISO 3166"),
        ("423", "276001", "not in ISO 3166"),
        ("7030", "998A", "not in ISO 3166"),
        ("4307", "UK", "not in ISO 3166"),
        ("8007", "XX40111111111111", "right country"),
        ("8013", "123A2K", "company prefix"),
        ("8014", "100096", "a character that is not a digit"),
        ("8030", "a=b", "= only at its end"),
        ("8030", "a===", "= only at its end"),
        ("8030", "=", "= only at its end"),
        ("8110", "1A", "where a digit belongs"),
    ] {
        assert_error(Gs1::new(&format!("(20)01({identifier}){value}")).text(), cause);
        assert_error(Gs1::check_raw(format!("2001{identifier}{value}").as_bytes()), cause);
    }
}

#[test]
fn wrong_brackets_are_refused() {
    for (bracketed, cause) in [
        ("", "must start with an identifier"),
        ("0109501101530003", "must start with an identifier"),
        (" (10)A", "space"),
        ("(10)A(17301231", "bracket at byte 5"),
        ("(21)A(1)", "square brackets"),
        ("(10]A", "bracket at byte 0"),
        ("(ab)A", "bracket at byte 0"),
        ("(12345)A", "bracket at byte 0"),
        ("(14)301231", "no application identifier (14)"),
        ("(3106)000500", "no application identifier (3106)"),
        ("(010)A", "starts with 0"),
        ("(17)3012311", "(17) is too long"),
        ("(10)A\x1D(17)301231", "separator (\\x1D) where none belongs"),
    ] {
        assert_error(Gs1::new(bracketed).text(), cause);
    }
    assert!(Gs1::is_bracketed("\n(10)A"));
    assert_error(Gs1::new(&"(20)01".repeat(257)).text(), "1028 bytes, and the maximum is 1024");
}

#[test]
fn raw_data_is_read_as_a_scanner_reads_it() {
    assert_eq!(Gs1::check_raw(b"17301231\x1D10A\x1D"), Ok(()));
    assert_eq!(Gs1::check_raw(&b"2001".repeat(2000)), Ok(()));
    for (raw, cause) in [
        (&b""[..], "at least one element"),
        (b"\x1D10A", "where none belongs"),
        (b"10A\x1D\x1D21A", "where none belongs"),
        (b"173012\x1D10A", "(17) is too short"),
        (b"https://example.com", "'h' (U+0068) where an application identifier belongs"),
        (b"9501101530003\x1D0501", "digits starting with 05"),
        (b"173012311", "'1' (U+0031)"),
        (b"10\xE9", "U+FFFD"),
        (b"10\xE9AB", "U+FFFD"),
    ] {
        assert_error(Gs1::check_raw(raw), cause);
    }
}

#[test]
fn dates_follow_the_calendar() {
    let days =
        |start: &str| (0..1400).filter(|day| Gs1::new(&format!("{start}{day:04}")).text().is_ok()).collect::<Vec<_>>();
    let counts =
        ["(7006)00", "(7006)28", "(7006)30", "(17)30", "(7250)2000", "(7250)2100"].map(|start| days(start).len());
    assert_eq!(counts, [366, 366, 365, 365 + 12, 366, 365]);
    assert_eq!(
        days("(7006)30").into_iter().filter(|day| day % 100 == 31).collect::<Vec<_>>(),
        [131, 331, 531, 731, 831, 1031, 1231]
    );
}

/// The expected totals come from GS1's list. `scripts/check/gs1.py` checks the identifiers one by one.
#[test]
fn the_table_has_every_identifier_and_its_length() {
    let longest = |identifier: u16| {
        let filler = if (4330..=4333).contains(&identifier) { "-" } else { "1" };
        let error = Gs1::new(&format!("({identifier:02})111111{}", filler.repeat(90))).text().unwrap_err();
        error.to_string().split_once("the maximum is ")?.1.split(';').next()?.parse().ok()
    };
    let lengths: Vec<usize> = (0..10_000).filter_map(longest).collect();
    assert_eq!((lengths.len(), lengths.iter().sum()), (541, 7336));
}

#[test]
fn values_at_the_edge_of_each_rule_are_accepted() {
    let elements = "(4300)100%25%c3%A4 (8011)0 (8011)10 (8006)095011015300030303 (7258)1/1 (7252)9 \
                    (4309)18000000003600000000 (4309)17999999993599999999 (7241)10 (7241)80 (7040)1AB- (7040)1ABz \
                    (8001)00010000100190 (423)004894 (7030)999A (4307)AD (4317)ZW (8030)ab== (8014)1234AG2 (8013)100096";
    for element in elements.split(' ') {
        assert_eq!(Gs1::new(element).check(), Ok(()), "{element}");
    }
}

#[test]
fn a_repeated_identifier_needs_the_same_value() {
    assert_eq!(&*Gs1::new("(10)A(21)B(10)A").text().unwrap(), "10A\x1D21B\x1D10A");
    for bracketed in ["(01)09501101530003(01)09506000134352", "(10)A(21)B(10)A(10)AB", "(10)AB(10)A"] {
        assert_error(Gs1::new(bracketed).text(), "appears twice");
    }
    // This would take minutes if each element were compared with all the others.
    assert_error(Gs1::check_raw(&[b"2001".repeat(100_000), b"2002".to_vec()].concat()), "appears twice");
}

#[test]
fn check_refuses_identifiers_that_exclude_each_other_and_text_accepts_them() {
    for (bracketed, cause) in [
        ("(02)09501101530003(10)A(01)09501101530003", "(01) and (02) on the same item"),
        ("(01)09501101530003(37)1", "(01) and (37)"),
        ("(3102)000050(3103)000500", "(3102) and (3103)"),
        ("(235)A(21)B", "(21) and (235)"),
    ] {
        assert!(Gs1::new(bracketed).text().is_ok());
        assert_error(Gs1::new(bracketed).check(), cause);
    }
    assert_eq!(Gs1::new("(3103)000500(3113)000500(3103)000500(10)A(11)301231").check(), Ok(()));
    assert_error(Gs1::new("(10)").check(), "too short");
}

#[test]
fn a_date_in_another_form_is_told_the_right_one() {
    for (element, form) in [
        ("(17)2030-12-31", "YYMMDD"),
        ("(11)31.12.30", "YYMMDD"),
        ("(15)20301231", "YYMMDD"),
        ("(17)3012", "YYMMDD"),
        ("(7003)301231T12:00", "YYMMDDHHMM"),
        ("(7007)301231-310101", "YYMMDD, or YYMMDDYYMMDD for a range"),
        ("(7011)30123112", "YYMMDD or YYMMDDHHMM"),
        ("(8008)301231", "YYMMDDHH, YYMMDDHHMM or YYMMDDHHMMSS"),
        ("(7250)1990-01-01", "YYYYMMDD"),
        ("(7251)19900101", "YYYYMMDDHHMM"),
    ] {
        let message = Gs1::new(element).text().unwrap_err().to_string();
        assert!(message.ends_with(&format!("; write {form}")), "{message}");
    }
}
