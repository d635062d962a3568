use const_qr::payload::{Discovery, Flow, Matter};

use super::support::assert_error;

const DEVICE: Matter = Matter::new(0xFFF1, 0x8000, 3840, 20202021);

/// Decodes the fields: version, vendor, product, flow, discovery, discriminator, passcode, padding.
fn fields(device: Matter) -> [u32; 8] {
    let text = device.text().unwrap();
    let digit = |byte: &u8| "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-.".find(char::from(*byte)).unwrap() as u128;
    let groups = text.strip_prefix("MT:").unwrap().as_bytes().chunks(5);
    let values = groups.map(|group| group.iter().rfold(0, |value, byte| value * 38 + digit(byte)));
    let mut bits = values.rfold(0, |bits, value| bits << 24 | value);
    [3, 16, 16, 2, 8, 12, 27, 30].map(|width| {
        let field = bits % (1 << width);
        bits >>= width;
        field as u32
    })
}

#[test]
fn the_codes_that_the_matter_sdk_publishes() {
    assert_eq!(&*DEVICE.text().unwrap(), "MT:Y.K9042C00KA0648G00");
    let on_network = Matter::new(0xFFF1, 0x8001, 3840, 20202021).discovery(&[Discovery::OnNetwork]);
    assert_eq!(&*on_network.text().unwrap(), "MT:-24J0AFN00KA0648G00");
    let soft_ap = Matter::new(12, 1, 128, 2048).discovery(&[Discovery::SoftAp]);
    assert_eq!(&*soft_ap.text().unwrap(), "MT:M5L90MP500K64J00000");
}

#[test]
fn extreme_values_round_trip() {
    let ways = [Discovery::Ble, Discovery::WifiPaf, Discovery::OnNetwork, Discovery::Ble];
    let greatest = Matter::new(0xFFF4, 0xFFFF, 4095, 99_999_998).flow(Flow::Custom).discovery(&ways);
    assert_eq!(fields(greatest), [0, 0xFFF4, 0xFFFF, 2, 0b1110, 4095, 99_999_998, 0]);
    assert_eq!(fields(Matter::new(0, 0, 0, 1).flow(Flow::UserIntent)), [0, 0, 0, 1, 0b10, 0, 1, 0]);
}

#[test]
fn forbidden_passcodes_are_refused_and_not_shown() {
    for passcode in (0..=9).map(|digit| digit * 11_111_111).chain([12_345_678, 87_654_321, 100_000_000, u32::MAX]) {
        let result = Matter::new(0xFFF1, 0x8000, 3840, passcode).text();
        assert_error(result.clone(), "passcode");
        assert!(!result.unwrap_err().to_string().contains(&passcode.to_string()));
    }
}

#[test]
fn a_wrong_field_is_named() {
    assert_error(Matter::new(1, 1, 4096, 1).text(), "discriminator must be from 0 to 4095, not 4096");
    assert_error(Matter::new(0xFFF5, 1, 0, 1).text(), "`vendor_id`");
    assert_error(Matter::new(1, 0, 0, 1).text(), "`product_id`");
    assert_error(DEVICE.discovery(&[]).text(), "`discovery`");
}

#[test]
fn nfc_and_thread_have_their_bits() {
    assert_eq!([Discovery::Nfc, Discovery::Thread].map(|way| fields(DEVICE.discovery(&[way]))[4]), [1 << 4, 1 << 5]);
}

/// The expected codes were computed with matter.js.
#[test]
fn the_manual_code_has_the_ids_unless_the_flow_is_standard() {
    for (device, expected) in [
        (DEVICE, "34970112332"),
        (DEVICE.flow(Flow::UserIntent), "749701123365521327687"),
        (Matter::new(12, 1, 128, 2048).flow(Flow::Custom), "402048000000012000011"),
        (Matter::new(0, 0, 0, 1), "00000100007"),
        (Matter::new(1, 1, 0x6FF, 99_999_998), "14121461037"),
        (Matter::new(1, 1, 0x900, 34_567_890), "23041821094"),
    ] {
        assert_eq!(&*device.manual_code().unwrap(), expected);
    }
    let check_digit = |passcode| Matter::new(1, 1, 3840, passcode).manual_code().unwrap().chars().last().unwrap();
    assert_eq!((20202021..=20202030).map(check_digit).collect::<String>(), "2856937018");
    assert_error(Matter::new(1, 1, 0, 11_111_111).manual_code(), "passcode");
}
