//! Each file in `tests/ui` makes one mistake. A comment under it marks the tokens that the error must point at,
//! and gives a part of the message.
//!
//! trybuild's snapshots would also include the text that rustc puts around our message, which changes between Rust
//! versions. So the test runs itself again with `TRYBUILD=overwrite`, which makes trybuild write fresh output for
//! copies of the files. The test then compares only the error's position and our message.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn copies() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui")
}

/// Returns `None` if `output` is exactly the one error that `source` marks, and otherwise describes the mismatch.
fn failure(name: &str, source: &str, output: &str) -> Option<String> {
    let (line, marker) = source.lines().enumerate().find(|(_, line)| line.contains(" ^")).expect("a marked line");
    let column = marker.find('^').unwrap();
    let (carets, message) = marker[column..].split_once(' ').unwrap();
    let is_one_error = output.lines().filter(|line| line.starts_with("error")).count() == 1;
    let is_in_place = output.contains(&format!("{name}:{line}:{}\n", column + 1));
    let is_underlined = output.split_whitespace().any(|word| word == carets);
    let is_right = is_one_error && is_in_place && is_underlined && output.contains(message);
    (!is_right).then(|| format!("{name} should give one error:\n{source}\nbut gave:\n{output}"))
}

#[test]
fn each_mistake_is_one_error_on_the_tokens_to_blame() {
    if env::var("TRYBUILD").is_ok_and(|mode| mode == "overwrite") {
        return trybuild::TestCases::new().compile_fail(copies().join("*.rs"));
    }
    let _ = fs::remove_dir_all(copies());
    fs::create_dir_all(copies()).unwrap();
    let cases: Vec<PathBuf> = fs::read_dir("../ui").unwrap().map(|entry| entry.unwrap().path()).collect();
    let copy_of = |case: &Path| copies().join(case.file_name().unwrap());
    for case in &cases {
        fs::copy(case, copy_of(case)).unwrap();
    }
    let run = Command::new(env::current_exe().unwrap()).env("TRYBUILD", "overwrite").output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));

    let read = |path: &Path| fs::read_to_string(path).unwrap();
    let failures: Vec<String> = cases
        .iter()
        .filter_map(|case| {
            let name = case.file_name().unwrap().to_str().unwrap();
            failure(name, &read(case), &read(&copy_of(case).with_extension("stderr")))
        })
        .collect();
    assert!(!cases.is_empty() && failures.is_empty(), "{}", failures.join("\n"));
}
