//! Any tokens: the macro gives an error, or an expression. Its source is compiled in, since a
//! proc-macro crate cannot be linked.

#![no_main]

#[path = "../../qr-macros/src/arguments.rs"]
mod arguments;
#[path = "../../qr-macros/src/expand.rs"]
mod expand;
#[path = "../../qr-macros/src/options.rs"]
mod options;
#[path = "../../qr-macros/src/value.rs"]
mod value;

/// Bytes from 128 up stand for these, so that the fuzzer soon gets past the parser.
const WORDS: &str = r#""A" "123" "ä" b"\xff" TEXT , , , , = = L M Q H level version min_version max_version symbol_version
    max_height mask boost charset micro rmqr gs1 fnc1_second split true false 0 1 7 40 41 256 -1 M1 M4 R7x43 kanji
    hanzi latin1 utf8-bare Level::H concat!("a")"#;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let words: Vec<&str> = WORDS.split_whitespace().collect();
    let spell = |&byte: &u8| match byte.checked_sub(128) {
        Some(index) => format!(" {} ", words[usize::from(index) % words.len()]),
        None => char::from(byte).into(),
    };
    // Deep nesting overflows the stack of syn, as it does that of rustc.
    let source: String = bytes.iter().take(64).map(spell).collect();
    let Ok(tokens) = source.parse() else { return };
    match expand::qr(tokens) {
        Ok(expansion) => assert!(source.contains("crate") || syn::parse2::<syn::Expr>(expansion).is_ok(), "{source}"),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
