use const_qr::stages::Data;
use const_qr::{Charset, Encoder, Level, Mode, encode};
use encoding_rs::{Encoding, GBK, SHIFT_JIS};

use crate::support::*;

fn with(charset: Charset) -> Encoder {
    Encoder::default().charset(charset)
}

#[test]
fn only_text_beyond_ascii_gets_the_eci() {
    assert!(bit_stream(Encoder::default(), Data::Text("ä")).starts_with("0111000110100100"));
    assert!(bit_stream(Encoder::default(), Data::Text("a")).starts_with("0100"));
    assert!(bit_stream(with(Charset::Utf8Bare), Data::Text("ä")).starts_with("010000000010"));
    for text in ["ä", "Größe", "12345678中文字符87654321", "🦀"] {
        assert_eq!(decode(&encode(text, Level::M).unwrap()).text(), text);
    }
}

#[test]
fn latin1_takes_a_byte_a_character() {
    assert_eq!(decoded_bytes(&encoded(with(Charset::Latin1), "Größe ÿ 1234567890")), b"Gr\xF6\xDFe \xFF 1234567890");
    assert_eq!(decoded_bytes(&encoded(with(Charset::Latin1), "äö")), b"\xE4\xF6");
}

#[test]
fn wide_characters_have_segments_of_their_own() {
    assert_eq!(
        modes(with(Charset::Hanzi), "汉字 A"),
        [(Mode::Hanzi, "汉字".into()), (Mode::Alphanumeric, " A".into())]
    );
    assert_eq!(decode(&encoded(with(Charset::Hanzi), "汉字 A")).text(), "汉字 A");
    assert_eq!(decode(&encoded(with(Charset::Kanji), "a点1234567茗b")).text(), "a点1234567茗b");
    assert_eq!(
        bit_stream(with(Charset::Kanji), Data::Text("点茗")),
        "1000 00000010 0110110011111 1101010101010".replace(' ', "")
    );
    assert_eq!(bit_stream(with(Charset::Hanzi), Data::Text("啊")), "1101 0001 00000001 0001111000000".replace(' ', ""));
}

#[test]
fn a_lacking_character_is_named() {
    assert_eq!(
        refusal(with(Charset::Kanji), "a①"),
        "charset kanji lacks '①' (U+2460) at byte 1; use charset utf8, which holds any text"
    );
    assert!(refusal(with(Charset::Latin1), "€").starts_with("charset latin1 lacks '€' (U+20AC)"));
    assert!(refusal(with(Charset::Latin1), "Ā").starts_with("charset latin1 lacks 'Ā'"));
    assert!(refusal(with(Charset::Hanzi), "🦀").starts_with("charset hanzi lacks '🦀' (U+1F980)"));
    assert!(refusal(with(Charset::Kanji), "\u{9B}").starts_with("charset kanji lacks (U+009B)"));
    assert!(refusal(with(Charset::Hanzi).rmqr(), "汉").starts_with("rMQR has no Hanzi mode"));
}

#[test]
fn backslash_and_tilde_are_refused_only_beside_kanji() {
    assert!(refusal(with(Charset::Kanji), "点\\").contains("show as '¥'"));
    assert!(refusal(with(Charset::Kanji), "~点").contains("show as '‾'"));
    assert_eq!(decoded_bytes(&encoded(with(Charset::Kanji), "\\~")), b"\\~");
    assert!(with(Charset::Hanzi).measure("汉\\~").is_ok());
}

/// Compares a charset table with encoding_rs in both directions, over the rows that the national standard defines.
fn check_table(
    charset: Charset,
    encoding: &'static Encoding,
    aliases: &[(char, char)],
    is_standard: fn(u16) -> bool,
    size: usize,
) {
    let mut held = String::new();
    for character in '\u{80}'..='\u{FFFF}' {
        let canonical =
            aliases.iter().find(|alias| alias.0 == character).map_or(character, |alias| alias.1).to_string();
        let (bytes, ..) = encoding.encode(&canonical);
        let is_expected = matches!(*bytes, [high, low] if is_standard(u16::from_be_bytes([high, low])));
        assert_eq!(with(charset).measure(&character.to_string()).is_ok(), is_expected, "{character:?}");
        if is_expected {
            assert_eq!(decoded_bytes(&encoded(with(charset).mask(0), &character.to_string())), *bytes, "{character:?}");
            held.push(character);
        }
    }
    assert_eq!(held.chars().count(), size + aliases.len());
}

#[test]
fn the_kanji_table_equals_encoding_rs() {
    let aliases = [('〜', '～'), ('‖', '∥'), ('−', '－'), ('¢', '￠'), ('£', '￡'), ('¬', '￢'), ('—', '―')];
    let is_jis_x_0208 = |code| matches!(code, 0x8140..=0x84BE | 0x889F..=0xEAA4);
    check_table(Charset::Kanji, SHIFT_JIS, &aliases, is_jis_x_0208, 6879);
}

#[test]
fn the_hanzi_table_equals_encoding_rs() {
    let is_gb_2312 = |code: u16| {
        code as u8 >= 0xA1
            && matches!(code,
                0xA1A1..=0xA1FE | 0xA2B1..=0xA2E2 | 0xA2E5..=0xA2EE | 0xA2F1..=0xA2FC | 0xA3A1..=0xA4F3
                | 0xA5A1..=0xA5F6 | 0xA6A1..=0xA6B8 | 0xA6C1..=0xA6D8 | 0xA7A1..=0xA7C1 | 0xA7D1..=0xA7F1
                | 0xA8A1..=0xA8BA | 0xA8C5..=0xA8E9 | 0xA9A4..=0xA9EF | 0xB0A1..=0xD7F9 | 0xD8A1..=0xF7FE)
    };
    check_table(Charset::Hanzi, GBK, &[('・', '·'), ('―', '—')], is_gb_2312, 7445);
}
