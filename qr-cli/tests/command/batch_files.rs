//! The names of a batch's files and arrays, and what happens when the system refuses to write.

use crate::support::*;

#[test]
fn a_name_that_another_system_would_refuse_is_reported_on_every_system() {
    let ignores_case = cfg!(any(windows, target_os = "macos"));
    let cases = [
        ("AA:BB", "{a}.png", cfg!(windows), "line 2: the name \"AA:BB.png\" has ':'"),
        ("why?", "{a}/code.png", cfg!(windows), "has '?'"),
        ("CON", "{a}.png", cfg!(windows), "is the name of a device"),
        ("x", "lpt{#}.png", cfg!(windows), "is the name of a device"),
        ("Acme Inc.", "{a}/code.png", cfg!(windows), "ends in a dot"),
        ("ab\nAB", "{a}.png", ignores_case, "line 3: \"AB.png\" differs from the file of line 2 only in letter case"),
        ("Ä\nä", "{a}/code.png", ignores_case, "differs from the file of line 2"),
        ("é\ne\u{301}", "{a}.png", ignores_case, "differs from the file of line 2"),
    ];
    for (cells, path, is_error, words) in cases {
        let (folder, call, table) = (Folder::new(), format!("--batch - {{a}} -o {path}"), format!("a\n{cells}\n"));
        folder.says(&format!("{call} --strict"), table.as_bytes(), 1, words);
        assert!(folder.names().is_empty());
        folder.says(&call, table.as_bytes(), is_error.into(), words);
    }
    let folder = Folder::new();
    folder.piped("--batch - {a} -o {a:url}.png --strict --quiet", b"a\nAA:BB\nCONE\nCOM10\nx/y\n");
    assert_eq!(folder.names(), ["AA%3ABB.png", "COM10.png", "CONE.png", "x%2Fy.png"]);
}

#[test]
fn two_rows_never_share_a_file() {
    let folder = Folder::new();
    folder.write("1.txt", "old");
    std::fs::hard_link(folder.path("1.txt"), folder.path("2.txt")).unwrap();
    folder.says(
        "--batch - -o {#}.txt",
        b"A\nB\n",
        1,
        "line 2: cannot write \"2.txt\": it is linked to the file of line 1",
    );
    folder.says("--batch - -o {#}/../a.txt", b"A\nB\n", 1, "\"..\" cannot be the name");
    assert_eq!((folder.read("1.txt"), folder.names().len()), (b"old".into(), 2));
}

#[test]
fn the_name_of_the_array_is_a_template() {
    let (folder, table) = (Folder::new(), b"serial\na1\nB2\n");
    drawing(30).save(folder.path("p.png")).unwrap();
    for (file, options) in [("c", ""), ("h", "--split"), ("rs", "--picture p.png --art halftone")] {
        folder.piped(
            &format!("--batch - {{serial}} --name qr_{{serial}}_{{#}} {options} -o {{#}}.{file} -q --strict"),
            table,
        );
        folder.text(&format!("B2 --name QR_B2_2 {options} -o single.{file}"));
        let part = if options == "--split" { "-01" } else { "" };
        assert_eq!(folder.read(&format!("2{part}.{file}")), folder.read(&format!("single{part}.{file}")));
    }
    let call = "--batch - {serial} -o {#}.c";
    folder.says(call, table, 0, "all the .c files export the same name");
    folder.piped(&format!("{call} --name SETUP --strict --quiet"), table);
    folder.says(
        &format!("{call} --name {{serial}}"),
        b"serial\nab\nAB\n",
        0,
        "line 3: the array of line 2 is named AB too",
    );
    folder.says(&format!("{call} --name {{serial}}"), b"serial\nA\nSN-1\n", 1, "line 3: --name gives \"SN-1\"");
    folder.says(&format!("{call} --name a;b"), table, 2, "letters");
}

#[cfg(unix)]
#[test]
fn a_low_limit_on_open_files_is_respected() {
    let folder = Folder::new();
    folder.write("long.txt", "A\n".repeat(600));
    folder.write("split.txt", format!("{}\n", "a".repeat(150)).repeat(8));
    for (limit, call, files) in [(256, "long.txt", 600), (20, "long.txt", 600), (64, "split.txt --split -v 1", 8 * 13)]
    {
        // The second run replaces the files of the first.
        let run = |scale| format!(r#""$0" --batch {call} -q -s {scale} -o '{limit}/{{#}}.pbm'"#);
        assert_eq!(folder.shell(&format!("ulimit -n {limit}; {} && {}", run(1), run(2))), (Some(0), String::new()));
        assert_eq!(folder.path(&limit.to_string()).read_dir().unwrap().count(), files);
    }
}

#[cfg(unix)]
#[test]
fn a_read_only_folder_in_the_last_row_is_refused_before_any_file_is_written() {
    let folder = Folder::new();
    folder.write("list.csv", "room\nopen\nlocked\n");
    std::fs::create_dir(folder.path("locked")).unwrap();
    for (name, mode) in [("", 0o777), ("list.csv", 0o644), ("locked", 0o555)] {
        folder.set_mode(name, mode);
    }
    for path in ["{room}/code.png", "{room}/new/code.png"] {
        let (status, message) = folder.run_unprivileged(&format!("--batch list.csv {{room}} -o {path}"));
        assert!(status == Some(1) && message.contains("line 3: cannot write \"locked/"), "{message}");
        assert_eq!(folder.names(), ["list.csv", "locked"]);
    }
}

#[cfg(unix)]
#[test]
fn a_run_that_fills_the_disk_says_how_many_codes_it_wrote() {
    let folder = Folder::new();
    folder.write("list.txt", format!("{}{}\n{}", "A\n".repeat(150), "a".repeat(1000), "A\n".repeat(49)));
    // A limit on the size of a file makes the one large code fail as on a full disk.
    let (status, message) = folder.shell(r#"trap '' XFSZ; ulimit -f 4; "$0" --batch list.txt -q -o 'out/{#}.svg'"#);
    let written = folder.path("out").read_dir().unwrap().count();
    assert!(status == Some(1) && message.contains("cannot write \"out/151.svg\""), "{message}");
    assert!(written >= 150 && message.contains(&format!("; wrote {written} of 200 codes")), "{written}: {message}");
}
