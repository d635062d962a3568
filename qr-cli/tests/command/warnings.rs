//! Warnings about codes that would look fine but be useless.

use std::process::{Command, Stdio};

use const_qr::{Wifi, qr};

use crate::support::*;

const LINK: &[u8] = b"https://example.com\n";

#[test]
fn a_suspicious_input_gets_one_line_and_its_code() {
    let many_zs = format!("--wifi Home --password {}", "z".repeat(64));
    let cases: [(&str, &[u8], &str); 22] = [
        ("--gs1 (hello)", b"", "GS1"),
        ("A -t svg --width 4mm", b"", "larger --width"),
        ("A -t png --width 7mm --dpi 203", b"", "larger --width"),
        ("", b"", "empty"),
        ("--binary", b"", "empty"),
        ("--trim", b" \n", "empty"),
        ("", LINK, "--trim"),
        ("", b"SN-0042\r\n", "--trim"),
        ("", b"https://example.com\n\n", "--trim"),
        ("", b" https://example.com", "--trim"),
        ("--gs1 0109501101530004", b"", "check digit"),
        ("--gs1 --binary", b"0109501101530004", "check digit"),
        ("--gs1", b"0109501101530003\n", "--trim"),
        ("--gs1 10AB\\x1D17301231", b"", "x1D"),
        ("--gs1 4006381333931", b"", "write (01)04006381333931"),
        ("--gs1 5901234123457", b"", "write (01)05901234123457"),
        ("--gs1 10é", b"", "é"),
        ("--wifi Home --password abc", b"", "8 to 63"),
        (&many_zs, b"", "64"),
        ("--wifi Home --security wep --password abc", b"", "WEP"),
        ("--wifi Home --password --hidden", b"", "--password=--hidden"),
        ("--wifi --hidden --security open", b"", "--wifi=--hidden"),
    ];
    for (arguments, input, words) in cases {
        let output = Folder::new().run(arguments, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && !output.stdout.is_empty(), "{arguments}: {message}");
        assert!(message.starts_with("warning[") && message.contains(words), "{arguments}: {message}");
        assert_eq!(message.lines().count(), 1, "{arguments}: {message}");
    }
}

#[test]
fn a_valid_input_gets_no_warning() {
    let cases: [(&str, &[u8]); 11] = [
        ("A -t svg --width 5mm", b""),
        ("A -t png --width 8mm --dpi 203", b""),
        ("--trim", LINK),
        ("--binary", LINK),
        ("", b"two\nlines\n"),
        ("", b"a sentence "),
        ("--gs1", b"010950110153000310AB%12\x1D17301231"),
        ("--wifi Home --password 12345678", b""),
        ("--wifi Home --password=--hidden", b""),
        ("--wifi Home --password --not-an-option", b""),
        ("--wifi Home --security wep --password abcde", b""),
    ];
    for (arguments, input) in cases {
        assert!(!Folder::new().piped(&format!("--strict {arguments}"), input).is_empty());
    }
}

#[test]
fn quiet_hides_warnings_and_strict_writes_nothing() {
    let folder = Folder::new();
    folder.write("a.png", "old");
    let suspicious: [(&str, &[u8]); 3] = [("", LINK), ("A --dark yellow", b""), ("A --packing pages", b"")];
    for (arguments, input) in suspicious {
        assert!(folder.piped(&format!("{arguments} -t png --quiet"), input).starts_with(b"\x89PNG"));
        for output in ["-o a.png", "-o b.png --explain", "-t png", "-t png --quiet"] {
            folder.says(&format!("{arguments} --strict {output}"), input, 1, "(--strict)");
        }
    }
    assert_eq!((folder.read("a.png"), folder.names().len()), (b"old".into(), 1));

    folder.write("part-02.png", "old");
    folder.says("A --split --strict -o part.png", b"", 1, "earlier run");
    assert!(!folder.path("part-01.png").exists());
}

#[test]
fn gs1_in_brackets_becomes_element_strings() {
    let folder = Folder::new();
    let expected = matrix(qr!("010950110153000310AB12\x1D17301231", gs1));
    assert_eq!(folder.text("--gs1 (01)09501101530003(10)AB12(17)301231 -t matrix"), expected);
    let line = b"(01)09501101530003(10)AB12(17)301231\n";
    assert_eq!(folder.piped("--gs1 --trim -t matrix", line), expected.as_bytes());
    folder.says("--gs1", line, 1, "--trim");
    folder.says("--gs1 (01)09501101530004", b"", 1, "check digit");
    folder.says("--gs1 (10)AB\\x1D(17)301231", b"", 1, "x1D");
    folder.says("--gs1 (10)é", b"", 1, "é");
}

#[test]
fn a_hyphen_can_start_a_text_a_value_or_several_options() {
    let folder = Folder::new();
    assert_eq!(folder.text("-t matrix -- -hello"), matrix(qr!("-hello")));
    assert_eq!(folder.text("-tmatrix -lH A"), matrix(qr!("A", H)));
    assert_eq!(folder.text("--wifi -Net --security open -t matrix"), matrix(qr!(Wifi::open("-Net"))));
    assert!(folder.text("-lH -h").contains("Usage"));
}

#[test]
fn a_hyphen_is_explained_under_any_name_of_the_program() {
    let folder = Folder::new();
    let program = folder.path("other-name.exe");
    #[cfg(unix)]
    std::os::unix::fs::symlink(QR, &program).unwrap();
    #[cfg(not(unix))]
    std::fs::copy(QR, &program).unwrap();
    let output = spawn(Command::new(program).arg("-hello").stderr(Stdio::piped())).wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("-- '-hello'"));
}

#[test]
fn only_advice_that_can_be_followed_is_given() {
    let folder = Folder::new();
    drawing(20).save(folder.path("p.png")).unwrap();
    // Each case has the options, the input, an option that the error might suggest, and whether that option would help.
    let cases = [
        ("", vec![b'a'; 4000], "--split", true),
        ("", vec![b'a'; 20_000], "--split", true),
        ("", vec![b'a'; 60_000], "--split", false),
        ("-v 5", vec![b'a'; 4000], "--split", false),
        ("--logo p.png", vec![b'a'; 4000], "--split", false),
        ("--picture p.png", vec![b'a'; 20_000], "--split", false),
        ("--rmqr", vec![b'a'; 20_000], "--split", false),
        ("", vec![0xF6], "--binary", true),
        ("--trim", vec![0xF6], "--binary", false),
        ("--charset latin1", vec![0xF6], "--binary", false),
    ];
    for (options, input, advice, works) in cases {
        let output = folder.run(&format!("{options} -o a.png"), &input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(1), "{options}: {message}");
        assert_eq!(message.contains(&advice[2..]) && !message.contains("binary file"), works, "{options}: {message}");
        assert_eq!(folder.run(&format!("{options} {advice} -o a.png"), &input).status.success(), works, "{options}");
    }
    folder.says("--batch - -o {#}.png", b"Gr\xF6\xDFe", 1, "--encoding");
    folder.says("--batch - -o {#}.png", b"\xEF\xBB\xBFGr\xF6\xDFe", 1, "save it as UTF-8\n");
    folder.says("A --scale 1 --dpi 600 -o a.png", b"", 0, "use a larger --scale");
}

#[test]
fn each_sentence_is_said_once() {
    let folder = Folder::new();
    drawing(20).save(folder.path("p.png")).unwrap();
    let cases = [
        ("A --logo p.png --dark #eee -o a.png", 1, "too close"),
        ("A --logo p.png --dark #eee -o a.png --strict", 1, "too close"),
        ("--batch - --logo p.png --dark #eee -o {#}.png", 1, "too close"),
        ("--batch - --dark #eee -o {#}.png", 0, "too close"),
        ("--batch - --width 4mm -o {#}.svg", 0, "0.15 mm"),
    ];
    for (arguments, status, words) in cases {
        let output = folder.run(arguments, b"A\nB\n");
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), message.matches(words).count()), (Some(status), 1), "{arguments}: {message}");
    }
}

#[test]
fn the_size_of_art_is_judged_by_the_symbol_that_is_drawn() {
    let folder = Folder::new();
    drawing(20).save(folder.path("p.png")).unwrap();
    folder.text("A --width 6mm -o a.png --strict");
    let cases = [
        ("--width 6mm", "under 0.15 mm in print"),
        ("--art halftone --width 280", "less than two thirds of the width"),
    ];
    for (options, words) in cases {
        folder.says(&format!("A --picture p.png {options} -o b.png --strict"), b"", 1, words);
        folder.says(&format!("--batch - --picture p.png {options} -o {{#}}.png --strict"), b"A\n", 1, words);
    }
    assert_eq!(folder.names(), ["a.png", "p.png"]);
}

#[test]
fn allow_and_deny_act_on_one_name() {
    let folder = Folder::new();
    let call = "--dark yellow -t svg";
    folder.says(&format!("{call} --strict --allow white-space"), LINK, 1, "error[low-contrast]: ");
    folder.says(&format!("{call} --quiet --deny white-space"), LINK, 1, "error[white-space]: ");
    folder.says(&format!("{call} --deny duplicate-code"), LINK, 0, "warning[white-space]: ");
    for allow in ["--allow white-space,low-contrast", "--allow white-space --allow low-contrast"] {
        assert!(folder.piped(&format!("{call} --strict {allow}"), LINK).ends_with(b"</svg>\n"));
    }
}
