//! Checks that no tokens make a macro panic, and that it splits a list of expressions where syn's full parser does.
//! The macros' source files are included here, because a program cannot link a proc-macro crate.

#![no_main]

extern crate proc_macro;

#[path = "../../qr-macros/src/constant.rs"]
mod constant;
#[path = "../../qr-macros/src/format/mod.rs"]
mod format;
#[path = "../../qr-macros/src/parse/mod.rs"]
mod parse;
#[path = "../../qr-macros/src/qr.rs"]
mod qr;
#[path = "../../qr-macros/src/render/mod.rs"]
mod render;

use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

/// Each input byte from 128 up expands to one of these words, so that the fuzzer quickly finds input that parses.
const WORDS: &str = r#""{a:02}{B}" "{a:3}{a:04X}" "{:.9}{1:2A}{v:.2x}{}" v text
    "A" "123" "ä" b"\xff" TEXT , , , , = = L M Q H level version min_version max_version symbol_version
    max_height mask boost charset micro rmqr gs1 fnc1_second split true false 0 1 7 40 41 256 -1 M1 M4 R7x43 kanji
    hanzi latin1 utf8-bare Level::H concat!("a") Self :: :: < < > > << -> & 'a as if else match mut dyn fn() {A} (A) [A] A A"#;

fn check_format(tokens: proc_macro2::TokenStream) {
    // The macro copies the values of options without parsing them. So the expansion must parse unless there are
    // options.
    let has_options = tokens.clone().into_iter().count() > 1;
    match format::expand(tokens) {
        Ok(expansion) => assert!(has_options || syn::parse2::<Expr>(expansion).is_ok()),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let words: Vec<&str> = WORDS.split_whitespace().collect();
    let to_text = |&byte: &u8| match byte.checked_sub(128) {
        Some(index) => format!(" {} ", words[usize::from(index) % words.len()]),
        None => char::from(byte).into(),
    };
    // Limit the length, because deep nesting overflows the stack in syn, as it does in rustc.
    let source: String = bytes.iter().take(64).map(to_text).collect();
    check_format(quote::quote!(#source));
    let Ok(tokens) = source.parse::<proc_macro2::TokenStream>() else { return };
    let expansion = qr::expand(tokens.clone());
    assert!(expansion.as_ref().err().is_none_or(|error| !error.to_string().is_empty()));
    check_format(tokens.clone());
    _ = render::expand(quote::quote!(qr_svg #tokens));

    // Skip input on which the two parsers may disagree. A closure, an open range or a cast to the type `!` is never
    // valid as data or as an option, and `crate = path` need not be an expression.
    let ends_in_never = source.split(',').any(|argument| argument.trim_end().ends_with('!'));
    if ends_in_never || ["|", "..", "crate"].iter().any(|mark| source.contains(mark)) {
        return;
    }
    let Ok(expressions) = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens.clone()) else { return };
    let count = parse::commas::split(&Vec::from_iter(tokens)).map(|arguments| arguments.len());
    assert_eq!(count.ok(), Some(expressions.len()), "{source}");
    assert!(expansion.ok().is_none_or(|expansion| syn::parse2::<Expr>(expansion).is_ok()), "{source}");
});
