//! Input text in the forms that editors save it in, such as UTF-16 or with a byte-order mark.

use std::io::Write;

use const_qr::{Level, encode, encode_bytes};

use crate::support::*;

fn code_of(options: &str, input: &[u8]) -> String {
    let folder = Folder::new();
    folder.write("in.txt", input);
    let from_pipe = String::from_utf8(folder.piped(&format!("-t matrix {options}"), input)).unwrap();
    assert_eq!(from_pipe, folder.text(&format!("-t matrix -r in.txt {options}")));
    from_pipe
}

fn expected(text: &str) -> String {
    matrix(&encode(text, Level::M).unwrap())
}

#[test]
fn byte_order_marks_give_the_code_of_the_clean_text() {
    let text = "Größe 😀\r\nzwei\n";
    let marked = format!("\u{FEFF}{text}");
    for input in [text.into(), marked.into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
        assert_eq!(code_of("", &input), expected(text));
    }
}

#[test]
fn line_ends_are_kept_unless_trimmed() {
    assert_eq!(code_of("--quiet", b"abc\n"), expected("abc\n"));
    assert_eq!(code_of("--trim", b"\xEF\xBB\xBF a\r\nb\r\n"), expected("a\r\nb"));
    assert_eq!(code_of("--quiet", b""), expected(""));
}

#[test]
fn what_is_not_text_names_its_cause_and_binary_stores_it() {
    let cases: [(&[u8], &str); 6] = [
        (b"Gr\xF6\xDFe", "0xF6 at byte 2), and likely in an older encoding such as Windows-1252"),
        (b"a\0b\0", "UTF-16 with no byte-order mark"),
        (b"\x89PNG\r\n\x1A\n\0\0", "binary file"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        (b"\xFF\xFEa\0b", "cut short"),
        (b"\xFF\xFE\0\xD8", "broken"),
    ];
    for (input, cause) in cases {
        Folder::new().says("", input, 1, cause);
        Folder::new().says("", input, 1, "--binary");
        assert_eq!(code_of("--binary", input), matrix(&encode_bytes(input, Level::M).unwrap()));
    }
}

#[test]
fn endless_input_is_refused() {
    for arguments in ["", "--split"] {
        let mut child = spawn(Folder::new().command(arguments).current_dir("."));
        let mut input = child.stdin.take().unwrap();
        while input.write_all(&[b'1'; 4096]).is_ok() {}
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains("data too long"));
    }
}

#[test]
fn the_longest_text_fits_even_as_utf16() {
    let digits = "7".repeat(7089);
    let input = utf16(&digits, u16::to_le_bytes);
    assert_eq!(code_of("-l L", &input), matrix(&encode(&digits, Level::L).unwrap()));
}
