//! Command lines that were written for qrencode.

use crate::support::*;

#[test]
fn qrencode_options_give_the_same_output_as_ours() {
    let folder = Folder::new();
    folder.write("in.txt", "ä");
    let cases = [
        ("A -t ansiutf8", "A --color always"),
        ("A --type=ANSI256 --color never", "A -t ascii"),
        ("a -8 -i", "a -8"),
        ("点茗 -8 -k", "点茗 -8"),
        ("a -i -c", "a"),
        ("a -c -i -i", "A"),
        (
            "A -t ascii -t svg -s 3 -s 4 -l L -l H -m 1 -m 2 --foreground=ff0000 --foreground=000080",
            "A -t svg -s 4 -l H -m 2 --dark navy",
        ),
        ("A -t UTF8", "A --invert"),
        ("A -t UTF8i", "A"),
        ("A -t ASCIIi", "A -t ascii --invert"),
        ("A -t PNG32 --size=3 --foreground=000080 --background=FFFFEE", "A -t png -s 3 --dark navy --light #ffe"),
        ("A -t SVG --rle --svg-path --inline", "A -t svg"),
        ("-8 --read-from=in.txt", "--binary -r in.txt"),
        ("A -v 0", "A"),
        ("A --symversion=3 --strict-version -c", "A -v 3"),
        ("hello -i", "HELLO"),
        ("点茗 -k", "点茗 --charset kanji"),
        ("123 -M", "123 --micro"),
        ("abcdefghijklmnopqrstuvwxyz -S -v 1", "abcdefghijklmnopqrstuvwxyz --split -v 1"),
    ];
    for (theirs, ours) in cases {
        assert_eq!(folder.piped(theirs, b""), folder.piped(ours, b""), "{theirs}");
    }
}

#[test]
fn a_qrencode_format_that_we_lack_gives_an_error_that_lists_ours() {
    Folder::new().says("A -t EPS", b"", 2, "pdf");
}

#[test]
fn only_the_options_of_qrencode_may_be_repeated() {
    Folder::new().says("--batch a.txt --batch b.txt -o {#}.png", b"", 2, "multiple times");
}

#[test]
fn the_ansi_formats_are_spaces_in_the_colours_of_the_modules() {
    let folder = Folder::new();
    for (format, white, black) in [("ANSI", "47", "40"), ("ANSI256", "48;5;231", "48;5;16")] {
        let run = |text: &str| match text.split_once('m').unwrap() {
            ("0", "\n") => "\n".to_string(),
            (color, spaces) if color == black && spaces.trim().is_empty() => spaces.replace(' ', "#"),
            (color, spaces) if color == white => spaces.into(),
            _ => panic!("{text:?} is not a run of spaces"),
        };
        let drawn: String = folder.text(&format!("A -t {format}")).split("\x1B[").skip(1).map(run).collect();
        assert_eq!(drawn, folder.text("A -t ascii"));
    }
}
