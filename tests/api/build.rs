//! `Encoder::build`, with each kind of content.

use std::borrow::Cow;

use const_qr::payload::{Epc, Gs1};
use const_qr::{Charset, Data, Encoder, Error, Level, Segment, Wifi, qr};

const ENCODER: Encoder = Encoder::new(Level::Q).min_version(3);

#[test]
fn text_bytes_and_segments_come_in_any_container() -> Result<(), Error> {
    let text = qr!("Größe", Q, min_version = 3);
    assert_eq!(ENCODER.build("Größe")?, text);
    assert_eq!(ENCODER.build(&String::from("Größe"))?, text);
    assert_eq!(ENCODER.build(&Cow::from("Größe"))?, text);
    assert_eq!(ENCODER.build(&Data::Text("Größe"))?, text);

    let bytes = qr!(b"\xFF\x00", Q, min_version = 3);
    assert_eq!(ENCODER.build(b"\xFF\x00")?, bytes);
    assert_eq!(ENCODER.build(b"\xFF\x00".as_slice())?, bytes);
    assert_eq!(ENCODER.build(&vec![0xFF, 0])?, bytes);

    const SEGMENTS: [Segment; 2] = [Segment::bytes(b"1"), Segment::numeric("2")];
    assert_eq!(ENCODER.build(&SEGMENTS)?, qr!(SEGMENTS, Q, min_version = 3));
    assert_eq!(ENCODER.build(&SEGMENTS.to_vec())?, qr!(SEGMENTS, Q, min_version = 3));
    Ok(())
}

#[test]
fn a_payload_brings_what_it_needs() -> Result<(), Error> {
    let product = Gs1::new("(01)09501101530003");
    assert_eq!(ENCODER.build(&product)?, qr!("0109501101530003", Q, min_version = 3, gs1));
    assert_eq!(ENCODER.build(&Wifi::open("Guest"))?, qr!("WIFI:T:nopass;S:Guest;;", Q, min_version = 3));
    Ok(())
}

#[test]
fn an_option_that_would_spoil_the_content_is_refused() {
    let transfer = Epc::new("Müller", "DE89370400440532013000");
    for (result, cause) in [
        (ENCODER.gs1().build(&Wifi::open("Guest")), "leave out `gs1`"),
        (ENCODER.fnc1_second(1).build(&transfer), "leave out `gs1`"),
        (ENCODER.fnc1_second(1).build(&Gs1::new("(01)09501101530003")), "cannot go with `Gs1`"),
        (ENCODER.charset(Charset::Latin1).build(&transfer), "must be utf8"),
        (ENCODER.gs1().build("(01)09501101530003"), "`Gs1::new"),
        (ENCODER.gs1().build(b"[01]09501101530003"), "`Gs1::new"),
        (ENCODER.build(&Gs1::new("(01)09501101530004")), "check digit"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(ENCODER.gs1().build("10A(1)").is_ok() && ENCODER.build("(01)1").is_ok());
}
