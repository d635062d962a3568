//! The formats that are text.

use const_qr::render::{Packing, Style};
use const_qr::{qr, qr_bitmap, qr_text};

use crate::support::*;

#[test]
fn a_pipe_gets_no_colours_unless_it_asks() {
    let folder = Folder::new();
    assert_eq!(folder.text("A"), qr_text!(qr!("A")));
    assert_eq!(folder.text("A --color always -m 3"), qr_text!(qr!("A"), style = Style::Ansi, quiet_zone = 3));
    assert_eq!(folder.text("A --invert"), qr_text!(qr!("A"), invert = true));
    assert_eq!(folder.text("A -t ascii"), qr_text!(qr!("A"), style = Style::Ascii));
}

pub fn array(source: &str) -> Vec<u8> {
    let bytes = source.split_whitespace().filter_map(|word| word.strip_prefix("0x")?.strip_suffix(','));
    bytes.map(|hex| u8::from_str_radix(hex, 16).unwrap()).collect()
}

#[test]
fn arrays_equal_the_bitmaps_and_state_their_layout() {
    let rust = Folder::new().text("A -t rust -m 0");
    assert_eq!(array(&rust), qr!("A").as_bytes());
    assert!(
        rust.contains("leftmost pixel in the top bit; dark is 1")
            && rust.contains("pub const QR_CODE_STRIDE: usize = 3;")
    );

    let c = Folder::new().text("A -t c -s 2 --packing pages --screen 128x64 --invert --name setup");
    assert_eq!(
        array(&c),
        qr_bitmap!(qr!("A"), scale = 2, packing = Packing::Pages, screen = (128, 64), invert = true).bytes
    );
    assert!(c.contains("light is 1") && c.contains("#define SETUP_STRIDE 128\nstatic const unsigned char SETUP[1024]"));
}

#[test]
fn explain_shows_each_stage() {
    let output = Folder::new().piped("--explain", b"HELLO WORLD");
    let output = String::from_utf8(output).unwrap();
    let parts = [
        "Version 1, level M, mask 0",
        "74 used, 54 free",
        "alphanumeric    74 bits  \"HELLO WORLD\"",
        "C4 23 27 77 EB D7 E7 E2 5D 17",
    ];
    assert!(parts.iter().all(|part| output.contains(part)), "{output}");
    assert_eq!(
        output.lines().skip_while(|line| !line.starts_with("Mask")).position(|line| line.ends_with("chosen")),
        Some(1)
    );
    assert!(output.ends_with(qr_text!(qr!("HELLO WORLD"))));
}

#[test]
fn explain_keeps_out_of_piped_data() {
    let folder = Folder::new();
    assert_eq!(folder.run("A -t png --explain", b"").stdout, folder.piped("A -t png", b""));
    folder.says("ä -t matrix --explain", b"", 0, "12 bits  ECI");
}

#[test]
fn a_c_file_can_be_linked_and_a_header_included_twice() {
    let folder = Folder::new();
    let source = |arguments: &str, name: &str| {
        folder.text(&format!("{arguments} -o {name}"));
        String::from_utf8(folder.read(name)).unwrap()
    };
    let (unit, header, other) = (source("A", "a.c"), source("A", "a.h"), source("B", "b.h"));
    assert!(unit.contains("extern const unsigned char QR_CODE[116];") && !unit.contains("static"));
    assert_eq!((array(&unit), source("A -t c", "b.c")), (array(&header), unit));
    let guard = |source: &str| source.lines().find_map(|line| line.strip_prefix("#ifndef ")).unwrap().to_owned();
    assert!(header.contains(&format!("#define {}\n", guard(&header))) && header.ends_with("#endif\n"));
    assert_ne!(guard(&header), guard(&other));
}

#[test]
fn explain_names_the_headers_that_are_present() {
    let cases = [
        ("A", None),
        ("ä", Some("12 bits  ECI 26, UTF-8")),
        ("--gs1 (10)A", Some("4 bits  FNC1 in first position, GS1")),
        ("A --fnc1-second 37", Some("12 bits  FNC1 in second position, application 37")),
        ("ääääääää -v 1 --split", Some("32 bits  Structured Append, symbol 1 of 2, parity 00; ECI 26, UTF-8")),
    ];
    for (arguments, expected) in cases {
        let output = Folder::new().text(&format!("{arguments} --explain"));
        assert_eq!(output.lines().find_map(|line| line.strip_prefix("  header")).map(str::trim), expected);
    }
}

#[test]
fn a_halftone_array_has_the_limit_of_any_other() {
    let folder = Folder::new();
    drawing(60).save(folder.path("picture.png")).unwrap();
    folder.says(&format!("{URL} --picture picture.png --art halftone -s 150 -t c"), b"", 1, "array too large");
}
