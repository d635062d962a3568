//! Calls that are refused before any input is read.

use super::parse;

/// The message for a wrong call. The arguments are split at spaces.
#[track_caller]
fn refusal(arguments: &str) -> String {
    let words: Vec<_> = ["qr"].into_iter().chain(arguments.split_whitespace()).map(Into::into).collect();
    let Err(error) = parse(&words) else { panic!("{arguments} is accepted") };
    assert_eq!(error.exit_status(), 2, "{arguments}");
    error.to_string()
}

#[test]
fn a_wrong_call_says_what_is_allowed() {
    let cases = [
        ("A -l X", "L, M, Q, H"),
        ("A --version 7", "use -v"),
        ("A --split -t png -o .", "must name a file"),
        ("A -v 41", "versions 1 to 40"),
        ("A --mask 8", "masks 0 to 7"),
        ("A --micro -l H", "no level H"),
        ("A --rmqr -v 3", "R11x27"),
        ("A --micro --split", "no Structured Append"),
        ("A -o a.tiff", ".png"),
        ("A -t png --dark blurple", "CSS colour"),
        ("A -t svg --split", "-o"),
        ("A -t c --name a;b", "letters"),
        ("A -r a.txt", "cannot be used with"),
        ("A --password secret", "--wifi"),
        ("--wifi A --gs1", "cannot be used with"),
        ("--wifi A --security wep", "--password"),
        ("A --art qart", "--picture"),
        ("A --logo a.png --contrast 2", "cannot be used with"),
        ("A --picture a.png", "-o code.png"),
        ("--wifi A --fnc1-second 37", "leave out --fnc1-second"),
        ("--batch a.txt", "-o 'out/{#}.png'"),
        ("A --allow duplicates", "duplicate-code"),
        ("A --deny white-space,nonsense", "'nonsense'"),
        ("A --allow white-space --deny white-space", "keep one"),
        ("--wifi --password secret", "--wifi took the option --password"),
        ("--hello", "qr -- '--hello'"),
    ];
    for (arguments, words) in cases {
        let message = refusal(arguments);
        assert!(message.contains(words), "{arguments}: {message}");
    }
}

#[test]
fn a_text_that_starts_with_a_hyphen_is_not_lost_among_options() {
    for text in ["-hello", "-Very", "-secret", "-12.5", "-room", "-offer", "-lunch", "-quick", "-Net"] {
        assert!(refusal(text).contains(&format!("qr -- '{text}'")), "{text}");
        assert!(refusal(&format!("-l H {text}")).contains("qr -- "), "{text}");
    }
}

#[test]
fn a_misplaced_secret_is_not_quoted() {
    let cases = [
        ("--wifi Home -phunter2222", "after --password"),
        ("--wifi My Home hunter2222", "after --password"),
        ("--totp account=a -l secret=hunter2222", "secret=..."),
        ("--totp account=a secret=AAAA -o secret=hunter2222", "secret=..."),
    ];
    for (arguments, words) in cases {
        let message = refusal(arguments);
        assert!(message.contains(words) && !message.contains("hunter"), "{arguments}: {message}");
    }
}
