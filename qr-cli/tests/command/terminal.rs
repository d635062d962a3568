//! The command in a pseudo-terminal.

use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;

use const_qr::{qr, qr_text};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{Winsize, tcsetwinsize};

use crate::support::*;

/// Runs the command in a pseudo-terminal of this size, and returns everything that it prints there.
fn shown(folder: &Folder, arguments: &str, [columns, lines]: [u16; 2], environment: &[(&str, &str)]) -> String {
    let ours = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    pty::unlockpt(&ours).unwrap();
    tcsetwinsize(&ours, Winsize { ws_row: lines, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
    let name = pty::ptsname(&ours, Vec::new()).unwrap();
    let theirs = || File::options().write(true).open(std::ffi::OsStr::from_bytes(name.as_bytes())).unwrap();
    let mut command = folder.command(arguments);
    command.env_clear().env("TERM", "xterm").envs(environment.iter().copied()).stdout(theirs()).stderr(theirs());
    let mut child = command.spawn().unwrap();
    drop(command);
    let mut bytes = Vec::new();
    // On Linux, reading fails once the command has closed the terminal, so ignore the error.
    let _ = File::from(ours).read_to_end(&mut bytes);
    child.wait().unwrap();
    String::from_utf8(bytes).unwrap().replace("\r\n", "\n")
}

#[test]
fn a_code_that_the_window_cannot_show_gets_a_warning_below_it() {
    let (folder, letters) = (Folder::new(), "a".repeat(370));
    let cases = [
        (&letters[..], [80, 60], Some("needs 85 columns and the terminal has 80")),
        (&letters, [85, 60], None),
        (&letters, [85, 24], Some("needs 43 lines and the terminal has 24")),
        (&letters, [0, 0], None),
        (URL, [80, 24], None),
        ("A -t ascii", [57, 60], Some("needs 58 columns")),
        ("A -m 1", [23, 60], None),
        ("A -o a.txt", [10, 10], None),
    ];
    for (arguments, size, words) in cases {
        let screen = shown(&folder, arguments, size, &[]);
        match words {
            Some(words) => assert!(screen.lines().last().unwrap().contains(words), "{screen}"),
            None => assert!(!screen.contains("warning"), "{screen}"),
        }
    }
    assert_eq!(shown(&folder, &format!("{letters} --strict"), [80, 60], &[]).lines().count(), 1);
}

#[test]
fn without_colours_the_theme_decides_whether_to_invert() {
    let light = ["0;15", "0;11", "0;7", "0;default;14", "default;10", "0;230", "16;253", "0;default"];
    let dark = ["", "15;0", "7;4", "15;8", "default;1", "255;234", "nonsense"];
    for (themes, expected) in [(&light[..], qr_text!(qr!("A"))), (&dark, qr_text!(qr!("A"), invert = true))] {
        for theme in themes {
            let environment = [("NO_COLOR", "1"), ("COLORFGBG", theme)];
            assert_eq!(shown(&Folder::new(), "A", [80, 24], &environment), expected, "{theme}");
        }
    }
}

#[test]
fn a_batch_shows_a_bar_unless_it_is_quiet() {
    let folder = Folder::new();
    folder.write("list.txt", "a\nb\n");
    let screen = shown(&folder, "--batch list.txt -o {#}.png", [80, 24], &[]);
    assert!(screen.contains("Writing") && screen.lines().last().unwrap().contains("Wrote 2 codes in "), "{screen}");
    assert_eq!(shown(&folder, "--batch list.txt -o {#}.png --quiet", [80, 24], &[]), "");
}

#[test]
fn level_l_is_advised_only_where_it_would_fit() {
    let advises = |arguments: &str, columns| {
        let screen = shown(&Folder::new(), arguments, [columns, 60], &[]);
        assert!(screen.contains("terminal-size"), "{screen}");
        screen.contains("-l L")
    };
    let letters = "a".repeat(370);
    assert!(advises(&letters, 80));
    assert!(!advises(&letters, 60) && !advises(&format!("{letters} -v 15"), 80));
    assert!(!advises("--epc name=Payee iban=DE89370400440532013000 amount=12.05", 38));
}

#[test]
fn a_locale_with_another_charset_gets_no_block_characters() {
    let folder = Folder::new();
    let screen = |environment: &[(&str, &str)]| shown(&folder, "A", [80, 40], environment);
    for variable in [("LC_ALL", "en_US.ISO-8859-1"), ("LC_CTYPE", "ja_JP.eucJP"), ("LANG", "de_DE.ISO-8859-15@euro")] {
        assert_eq!(screen(&[variable]), folder.text("A -t ansi256"));
        assert_eq!(screen(&[variable, ("NO_COLOR", "1")]), folder.text("A -t ascii --invert"));
    }
    for locale in ["en_US.UTF-8", "C.utf8", "sr_RS.UTF-8@latin", "C", "UTF-8"] {
        assert_eq!(screen(&[("LC_ALL", locale), ("LANG", "ru_RU.KOI8-R")]), folder.text("A --color always"));
    }
}
