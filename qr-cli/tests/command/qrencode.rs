//! Command lines that were written for qrencode.

use crate::support::*;

#[test]
fn qrencode_options_give_the_same_output_as_ours() {
    let folder = Folder::new();
    folder.write("in.txt", "ä");
    let cases = [
        ("A -t ansiutf8", "A --color always"),
        ("A --type=ANSI256", "A --color always"),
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
