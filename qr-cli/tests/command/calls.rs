//! Options, help, and wrong arguments.

use const_qr::{Qr, Wifi, qr};

use crate::support::*;

#[test]
fn every_encoder_option_reaches_the_encoder() {
    let cases: [(&str, &Qr); 16] = [
        ("A", qr!("A")),
        ("A -l q -v 3 --mask 5", qr!("A", Q, version = 3, mask = 5)),
        ("A -l L --boost", qr!("A", H)),
        ("A --min-version 2 --max-version 4", qr!("A", version = 2)),
        ("123 -l L --micro", qr!("123", L, version = M1)),
        ("123 -v m3", qr!("123", version = M3)),
        ("123 -v 3 --micro", qr!("123", version = M3)),
        ("123 --rmqr --max-height 7", qr!("123", version = R7x43)),
        ("123 -v r13X27", qr!("123", version = R13x27)),
        ("0112345 --gs1 --quiet", qr!("0112345", gs1)),
        ("AB --fnc1-second 37", qr!("AB", fnc1_second = 37)),
        ("点茗 --charset KANJI", qr!("点茗", charset = kanji)),
        ("ä --charset utf8-bare", qr!("ä", charset = utf8_bare)),
        ("ä --binary", qr!(b"\xC3\xA4")),
        ("--wifi Cafe --security none", qr!(Wifi::open("Cafe"))),
        (
            "--wifi Office --password -pa;ss\\word --security SAE --hidden",
            qr!(Wifi::sae("Office", "-pa;ss\\word").hidden(true)),
        ),
    ];
    for (arguments, expected) in cases {
        assert_eq!(Folder::new().text(&format!("{arguments} -t MATRIX")), matrix(expected), "{arguments}");
    }
}

#[test]
fn a_wrong_call_exits_2_and_says_what_is_allowed() {
    let cases = [
        ("A -l X", "L, M, Q, H"),
        ("A -t png -s 0", "at least 1"),
        ("A -t png --width 28", "at least 29 pixels"),
        ("A -t jpeg --light transparent", "no transparency"),
        ("A -t gif --light #fff8", "no partial transparency"),
        ("A -t pbm --dark navy", "only black and white"),
        ("A -t c -s 3 --screen 128x64", "screen too small"),
        ("--wifi A --password=", "leave out --password"),
    ];
    for (arguments, words) in cases {
        Folder::new().says(arguments, b"", 2, words);
    }
}

#[test]
fn other_failures_exit_1() {
    let cases = [
        ("abcdefghijklmno -l H -v 2", "132 bits needed, 128 available"),
        ("€ --charset latin1", "'€'"),
        ("-r missing.txt", "missing.txt"),
        ("A -t png -s 60000", "100 megapixels"),
        ("A -t png --width 4000000000", "100 megapixels"),
        ("A -t rust -s 60000", "array too large"),
    ];
    for (arguments, words) in cases {
        Folder::new().says(arguments, b"", 1, words);
    }
}

#[test]
fn messages_do_not_pass_on_terminal_controls() {
    for arguments in ["A -l \x1B[2J\x07", "-r \x1B[2J\x07", "A -o \x1B[2J\x07", "A\x1B[2J\x07 --explain"] {
        let output = Folder::new().run(arguments, b"");
        let shown = [output.stdout, output.stderr].concat();
        assert!(!shown.is_empty() && !shown.contains(&0x1B) && !shown.contains(&7), "{arguments:?}");
    }
}

#[test]
fn an_option_that_does_nothing_gets_a_warning() {
    Folder::new().says("A --dark navy", b"", 0, "--dark does nothing in this format");
}
