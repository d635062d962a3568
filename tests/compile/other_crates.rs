//! Builds a program of edition 2015 that uses the macros through a crate that renames const-qr and has no `std`.
//! Checks that the program is rebuilt when an included file changes, and that it links only what it names.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::Path;
use std::process::Command;

use const_qr::{Level, encode};

const MIDDLE: &str = r#"
#![no_std]
pub use renamed::{Qr, payload, qr, qr_format, qr_text};
pub static LITERAL: &Qr = renamed::qr!("renamed");
pub static CONSTANT: &Qr = renamed::qr!(concat!("re", "named"));

pub const SITE: &str = "https://example.com";
pub fn link(id: u32) -> impl AsRef<Qr> {
    renamed::qr_format!("{SITE}/{id:08x}").unwrap()
}

#[macro_export]
macro_rules! label {
    ($template:literal) => { $crate::qr_format!($template, M) };
}
"#;

const PROGRAM: &str = r#"
extern crate middle;

fn main() {
    assert_eq!(middle::LITERAL, middle::CONSTANT);
    assert_eq!(middle::LITERAL, middle::qr!("renamed", M));
    let id = 7u32;
    assert_eq!(middle::link(id).as_ref(), middle::label!("https://example.com/{id:08x}").unwrap());
    print!("{}", middle::qr_text!(middle::qr!(include_str!("text.txt"))));

    // It names one payload at run time, and one in `qr!`.
    let error = middle::payload::Matter::new(1, 1, 1, std::hint::black_box(0)).text().unwrap_err();
    eprint!("{}{}", error, middle::qr!(middle::payload::Gs1::new("(10)A")));
}
"#;

#[test]
fn a_renamed_no_std_dependency_tracks_included_files_and_links_only_what_is_used() {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("other-crates");
    // With trybuild's target folder and settings, the two tests share one build of the macro crate.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests").join("trybuild");
    let write = |name: &str, content: &str| {
        fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        fs::write(root.join(name), content).unwrap();
    };
    let manifest = |name: &str, edition: u16, rest: &str| {
        format!("[package]\nname = '{name}'\nedition = '{edition}'\n[dependencies]\n{rest}\n")
    };
    write("Cargo.toml", &manifest("program", 2015, "middle = { path = 'middle' }\n[workspace]"));
    write("Cargo.lock", &fs::read_to_string(repository.join("Cargo.lock")).unwrap());
    write("src/main.rs", PROGRAM);
    write(
        "middle/Cargo.toml",
        &manifest("middle", 2021, &format!("renamed = {{ package = 'const-qr', path = {repository:?} }}")),
    );
    write("middle/src/lib.rs", MIDDLE);

    for text in ["before", "after the edit"] {
        write("src/text.txt", text);
        let run = Command::new(env!("CARGO"))
            .args(["run", "--offline", "--target-dir"])
            .arg(&target)
            .env("CARGO_INCREMENTAL", "0")
            .current_dir(&root)
            .output()
            .unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
        assert_eq!(String::from_utf8(run.stdout).unwrap(), encode(text, Level::M).unwrap().to_string());
    }

    let program = fs::read(target.join(format!("debug/program{EXE_SUFFIX}"))).unwrap();
    let has = |words: &str| program.windows(words.len()).any(|window| window == words.as_bytes());
    assert!(has("the Matter passcode must be"));
    for words in ["BEGIN:VCARD", "digits of the IBAN", "otpauth://totp/", "has the check digit", "Wi-Fi password"] {
        assert!(!has(words), "the program links {words:?}");
    }
}
