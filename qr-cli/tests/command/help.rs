//! `-h`, `--help`, `--man` and the completions, and that the manual keeps up with them.

use std::collections::BTreeSet;

use crate::support::*;

/// The long options that a help text lists.
fn options(help: &str) -> BTreeSet<&str> {
    let entries = help.lines().filter(|line| line.starts_with("  -") || line.starts_with("      --"));
    entries.filter_map(|line| line.split_whitespace().find(|word| word.starts_with("--"))).collect()
}

#[test]
fn the_short_help_fits_one_screen() {
    let output = Folder::new().command("-h").env("COLUMNS", "200").output().unwrap();
    let help = String::from_utf8(output.stdout).unwrap();
    assert!(help.lines().count() <= 40 && help.lines().all(|line| line.chars().count() <= 80), "{help}");
    assert!(options(&help).contains("--output") && help.contains("Examples:\n  qr https://example.com"), "{help}");
}

#[test]
fn the_long_help_is_wrapped_to_the_terminal() {
    for columns in [60, 80] {
        let output = Folder::new().command("--help").env("COLUMNS", columns.to_string()).output().unwrap();
        let help = String::from_utf8(output.stdout).unwrap();
        assert!(help.lines().all(|line| line.chars().count() <= columns), "{help}");
    }
}

#[test]
fn the_manual_page_and_the_completions_have_every_option() {
    let folder = Folder::new();
    let (help, page) = (folder.text("--help"), folder.text("--man").replace(r"\-", "-"));
    assert!(page.contains(".TH qr 1") && page.contains(".SH EXAMPLES") && page.contains("duplicate-code"));
    let scripts = ["bash", "zsh", "fish", "powershell"].map(|shell| folder.text(&format!("--completions {shell}")));
    assert!(options(&help).is_superset(&options(&folder.text("-h"))) && options(&help).len() > 50);
    for option in options(&help) {
        assert!(page.contains(option) && scripts.iter().all(|script| script.contains(&option[2..])), "{option}");
    }
}

#[test]
fn the_manual_lists_every_warning_and_note() {
    let output = Folder::new().command("--help").env("COLUMNS", "100").output().unwrap();
    let help = String::from_utf8(output.stdout).unwrap();
    let after_allow = help.split_once("      --allow <NAME>").unwrap().1.lines().map(str::trim);
    let values = after_allow.skip_while(|line| !line.starts_with("- ")).map_while(|line| line.strip_prefix("- "));
    let in_help: BTreeSet<_> = values
        .map(|line| (line.split_once(':').unwrap().0, if line.ends_with("(note)") { "note" } else { "warning" }))
        .collect();

    let docs = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap();
    let manual: String = docs.filter_map(|entry| std::fs::read_to_string(entry.unwrap().path()).ok()).collect();
    let rows = manual.lines().filter_map(|line| match line.split('|').map(str::trim).collect::<Vec<_>>()[..] {
        ["", name, kind @ ("warning" | "note"), ..] => Some((name.trim_matches('`'), kind)),
        _ => None,
    });
    let in_manual: BTreeSet<_> = rows.collect();
    let unmatched: Vec<_> = in_help.symmetric_difference(&in_manual).collect();
    assert!(in_help.contains(&("duplicate-code", "note")));
    assert!(unmatched.is_empty(), "docs/ and src/diagnostic/name.rs disagree about {unmatched:?}");
}
