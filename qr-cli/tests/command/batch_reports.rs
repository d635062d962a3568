//! What a batch reports about many rows at once, and about the files around it.

use crate::support::*;

/// Runs a batch from standard input. Returns the exit status, and the lines of standard error but for the summary.
fn report(folder: &Folder, arguments: &str, input: &str) -> (i32, Vec<String>) {
    let output = folder.run(&format!("--batch - {arguments}"), input.as_bytes());
    let message = String::from_utf8(output.stderr).unwrap();
    (
        output.status.code().unwrap(),
        message.lines().filter(|line| !line.starts_with("Wrote ")).map(Into::into).collect(),
    )
}

#[track_caller]
fn assert_reports(folder: &Folder, arguments: &str, input: &str, status: i32, starts: &[&str]) {
    let (found, lines) = report(folder, arguments, input);
    let all_match =
        lines.len() == starts.len() && lines.iter().zip(starts).all(|(line, start)| line.starts_with(start));
    assert!(found == status && all_match, "{arguments}: {found}: {lines:#?}");
}

fn numbers(count: usize) -> String {
    (1..=count).map(|number| format!("{number}\n")).collect()
}

#[test]
fn bad_rows_of_every_kind_are_reported_in_one_run() {
    let folder = Folder::new();
    let table = format!("a,b\n1,x\n2\n3,{}\n1,y\n../5,z\n6,\"w\"w\n7,fine\n8,\"open\n", "x".repeat(3000));
    let errors = [
        "error: line 3: the header",
        "error: line 4: data too long",
        "error: line 5: \"1.png\" is the file of line 2",
        "error: line 6: {a} is \"../5\"",
        "error: line 7: a quote opens a cell, and text follows",
        "error: line 9: a quote opens a cell and never closes",
        "error: 6 rows have errors",
    ];
    assert_reports(&folder, "{b} -o {a}.png", &table, 1, &errors);
    assert!(folder.names().is_empty());
}

#[test]
fn twenty_bad_rows_are_shown_and_the_rest_are_counted() {
    let (status, lines) = report(&Folder::new(), "--charset latin1 -o {#}.png", &"€\n".repeat(25));
    assert!(status == 1 && lines.len() == 21 && lines[19].starts_with("error: line 20: "), "{lines:#?}");
    assert!(lines[20].contains("5 more rows have errors (lines 21 to 25), 25 in all"), "{lines:#?}");
}

#[test]
fn art_reports_every_row_that_it_cannot_draw() {
    let folder = Folder::new();
    drawing(60).save(folder.path("p.png")).unwrap();
    let list = ["x".repeat(100), "a".into(), "y".repeat(100)].join("\n");
    let errors = ["error: line 1: ", "error: line 3: ", "error: 2 rows"];
    assert_reports(&folder, "--art halftone --picture p.png --width 150 --quiet -o {#}.png", &list, 1, &errors);
}

#[test]
fn one_name_does_not_hide_another() {
    let (folder, call) = (Folder::new(), "{a}{b} -o {#}.txt");
    let table = "a,b\nNULL, x\n";
    assert_reports(&folder, call, table, 0, &["warning[placeholder]"]);
    assert_reports(&folder, &format!("{call} --allow placeholder"), table, 0, &["warning[white-space]"]);
    let both = ["warning[placeholder]", "error[white-space]"];
    assert_reports(&folder, &format!("{call} --deny white-space"), table, 1, &both);

    let late = format!("a,b\n{}#N/A,x\n", "NULL,x\n".repeat(30));
    assert_reports(
        &folder,
        &format!("{call} --quiet --deny damaged-cell"),
        &late,
        1,
        &["error[damaged-cell]: line 32"],
    );
}

#[test]
fn two_rows_with_the_same_code_get_a_note_that_can_be_denied() {
    let (folder, table) = (Folder::new(), "tag,room\nA1,1\nA2,1\n A1,2\n");
    let note = "[duplicate-code]: line 4: this row gives the same code as line 2";
    assert_reports(&folder, "{tag} --trim -o {#}.txt --deny duplicate-code", table, 1, &[&format!("error{note}")]);
    assert!(folder.names().is_empty());
    assert_reports(&folder, "{tag} --trim -o {#}.txt --strict", table, 0, &[&format!("note{note}")]);
    assert_reports(&folder, "{tag}/{room} --trim -o {#}.txt", table, 0, &[]);
    let notes = ["note[one-cell-row]: line 4", &format!("note{note}")];
    assert_reports(&folder, "{tag} -o {#}.txt", "tag,room\nA1,1\nA2,1\nA1,\n", 0, &notes);
}

#[test]
fn files_of_an_earlier_run_get_a_note_and_stay() {
    let cases = [
        ("out/{#}.txt", 5, 3, "\"out/4.txt\" and 1 more"),
        ("out/{#}.txt", 12, 3, "\"out/01.txt\" and 11 more"),
        ("out/{#}.txt", 3, 12, "\"out/1.txt\" and 2 more"),
        ("{#}/code.txt", 3, 2, "\"3/code.txt\" matches"),
        ("out/{a}.txt", 3, 2, "\"out/3.txt\" matches"),
        ("out/{#}.txt --split", 3, 2, "\"out/3-01.txt\" matches"),
    ];
    for (output, before, after, files) in cases {
        let (folder, call) = (Folder::new(), format!("{{a}} --strict -o {output}"));
        let [before, after] = [before, after].map(|rows| format!("a\n{}", numbers(rows)));
        assert_reports(&folder, &call, &before, 0, &[]);
        assert_reports(&folder, &call, &before, 0, &[]);
        assert_reports(&folder, &call, &after, 0, &[&format!("note[stale-files]: {files}")]);
        assert_reports(&folder, &format!("{call} --deny stale-files"), &after, 1, &["error[stale-files]"]);
    }
}

#[test]
fn other_files_are_not_taken_for_stale_ones() {
    let folder = Folder::new();
    for name in ["logo.txt", "9.png", "9.txt.bak"] {
        folder.write(name, "");
    }
    std::fs::create_dir(folder.path("8.txt")).unwrap();
    for output in ["{#}.txt", "{a}.txt"] {
        assert_reports(&folder, &format!("{{a}} -o {output}"), "a\n1\n2\n", 0, &[]);
    }
    folder.write("7.txt", numbers(2));
    folder.piped("--batch 7.txt -o {#}.txt --deny stale-files --quiet", b"");
}
