//! `--batch`: its templates, its checks and its files.

use crate::support::*;

const DEVICES: &str = "serial,name\n007,Lamp\nA9,Fan\n";

#[test]
fn each_line_is_a_code_and_the_names_sort() {
    let folder = Folder::new();
    let lines: String = (1..=300).map(|number| format!("{URL}{number},\"x\r\n\r\n")).collect();
    folder.says("--batch - -o out/deep/{#}.png", lines.as_bytes(), 0, "Wrote 300 codes in ");
    assert_eq!(folder.path("out/deep").read_dir().unwrap().count(), 300);
    for (name, number) in [("001", 1), ("042", 42), ("300", 300)] {
        let image = image::open(folder.path(&format!("out/deep/{name}.png"))).unwrap();
        assert_eq!(scan(&image), format!("{URL}{number},\"x"));
    }
    // Run again to replace the files. There are enough of them for the command to sync them as a group.
    folder.piped("--batch - -o out/deep/{#}.png -s 2 -q", lines.as_bytes());
    assert_eq!(folder.path("out/deep").read_dir().unwrap().count(), 300);
    assert_eq!(folder.read("out/deep/300.png"), folder.piped(&format!("{URL}300,\"x -s 2 -t png"), b""));
}

#[test]
fn a_row_gives_the_file_that_a_single_call_would() {
    let folder = Folder::new();
    drawing(60).save(folder.path("picture.png")).unwrap();
    let cases = [
        ("d/{SERIAL}/{#}", "d/007/1", "-t svg -l H -v 5 --dark navy --shape dot --width 25mm"),
        ("{{\"id\":\"{serial}\"}}", "{\"id\":\"007\"}", "-t c --packing pages"),
        ("{serial}", "007", "-t png --micro"),
        ("(10){serial}(21){name}", "(10)007(21)Lamp", "-t matrix --gs1"),
        ("--wifi {name} --password secret{serial}", "--wifi Lamp --password secret007", "-t pdf"),
        ("{name}", "Lamp", "-t png --logo picture.png"),
        ("{name}", "Lamp", "-t png --picture picture.png"),
    ];
    for (template, text, options) in cases {
        folder.piped(&format!("--batch - -q --strict {template} {options} -o {{name}}/{{serial}}"), DEVICES.as_bytes());
        assert_eq!(folder.read("Lamp/007"), folder.piped(&format!("{text} {options}"), b""), "{options}");
        assert_ne!(folder.read("Lamp/007"), folder.read("Fan/A9"));
    }
}

#[test]
fn a_row_may_be_split() {
    let folder = Folder::new();
    folder.piped("--batch - -q --split -v 1 -o {#}.png", b"short\nabcdefghijklmnopqrst\n");
    assert_eq!(folder.names(), ["1-01.png", "2-01.png", "2-02.png"]);
}

#[test]
fn a_bad_row_is_named_before_any_file_is_written() {
    let (long, longer) = ("x".repeat(300), "x".repeat(3000));
    let cases = [
        (format!("B,{longer}"), "", "line 4: data too long"),
        (format!("B,{long}"), "--width 60", "line 4: a width of 60 is too small"),
        (format!("{long},x"), "", "line 4: a file name would have 304 bytes"),
        ("007,Heater".into(), "", "line 4: \"out/007.png\" is the file of line 2 too"),
        (",Heater".into(), "", "line 4: {serial} is empty"),
        ("B".into(), "", "line 4: the header in line 1 has 2 cells, and this row 1"),
        ("B,Fan, large".into(), "", "line 4: the header in line 1 has 2 cells, and this row 3"),
        ("B,\"Fan\nC,Lamp".into(), "", "line 4: a quote opens a cell and never closes it"),
        ("B,€".into(), "--charset latin1", "line 4: "),
        ("B, Fan".into(), "--strict", "line 4: {name} has white space around it"),
    ];
    for (row, options, words) in cases {
        let folder = Folder::new();
        let list = format!("{DEVICES}{row}\n");
        folder.says(&format!("--batch - {{name}} -o out/{{serial}}.png {options}"), list.as_bytes(), 1, words);
        assert!(folder.names().is_empty(), "{words}");
    }
}

#[test]
fn art_that_fails_on_a_late_row_writes_nothing() {
    let folder = Folder::new();
    drawing(60).save(folder.path("picture.png")).unwrap();
    let list = format!("a\n{}\n", "x".repeat(100));
    folder.says("--batch - --art halftone --picture picture.png --width 150 -o {#}.png", list.as_bytes(), 1, "line ");
    assert_eq!(folder.names(), ["picture.png"]);
}

#[test]
fn a_cell_stays_in_its_folder() {
    let folder = Folder::new();
    let call = "--batch - {a} -t png -o out/{a}{b}/code";
    for row in ["..,", ".,.", "../x,", "/tmp/x,", "..\\x,", "\"x\ny\",", ",,x"] {
        folder.says(call, format!("a,b,c\n{row}\n").as_bytes(), 1, "line 2: ");
        assert!(folder.names().is_empty(), "{row}");
    }
    #[cfg(unix)]
    {
        std::fs::create_dir(folder.path("out")).unwrap();
        std::os::unix::fs::symlink("..", folder.path("out/up")).unwrap();
        folder.says(call, b"a,b\nup,\n", 1, "line 2: \"out/up\" is a link");
    }
}

#[test]
fn an_unusable_output_path_is_found_before_any_file_is_written() {
    let folder = Folder::new();
    folder.write("list.txt", "name\nfirst\nlist\n");
    folder.says("--batch list.txt {name} -o {name}.txt", b"", 1, "line 3: \"list.txt\" is the list itself");
    std::fs::create_dir(folder.path("3.png")).unwrap();
    folder.says("--batch list.txt -o {#}.png", b"", 1, "line 3: cannot write \"3.png\"");
    assert_eq!(folder.names(), ["3.png", "list.txt"]);
}

#[test]
fn a_wrong_call_exits_2() {
    let cases = [
        ("-o {name}.png", "without TEXT each line is a code"),
        ("{name -o {#}.png", "{{ for a brace"),
        ("{} -o {#}.png", "{{ for a brace"),
        ("-o {#}", "names no format"),
        ("-o {#}.jpg --light transparent", "no transparency"),
        ("--wifi {name} --security wep -o {#}.png", "needs a --password"),
    ];
    for (arguments, words) in cases {
        Folder::new().says(&format!("--batch - {arguments}"), DEVICES.as_bytes(), 2, words);
    }
}

#[test]
fn the_first_ten_suspicious_rows_get_a_warning_each() {
    let call = "--batch - x/{serial} -o {#}.txt";
    let output = Folder::new().run(call, format!("{DEVICES}{}", ",Fan\n".repeat(50)).as_bytes());
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        message.starts_with("warning[empty-cell]: line 4: ")
            && message.contains("40 more rows have warnings (lines 14 to 53)"),
        "{message}"
    );
    assert!(message.lines().count() == 12 && message.lines().last().unwrap().starts_with("Wrote 52 codes"));
    Folder::new().says(call, b"serial\n", 0, "no rows");
    Folder::new().says("--batch - serial -o {#}.txt", DEVICES.as_bytes(), 0, "every code will be the same");
    let labels = "--batch - --gs1 (10){lot} -o {#}.txt";
    Folder::new().says(labels, b"lot\nA(17)301231\n", 0, "line 2: {lot} has an identifier in brackets");
}

#[test]
fn a_list_past_the_limits_is_refused() {
    let folder = Folder::new();
    folder.says("--batch - -o {#}.png", "1\n".repeat(1_000_001).as_bytes(), 1, "1000000 rows");
    folder.says("--batch - -o {#}.png", "1".repeat(2_000_000).as_bytes(), 1, "line 1: over 1000000 bytes");
    assert!(folder.names().is_empty());
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupted_run_leaves_only_whole_files() {
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};

    for signal in [Signal::INT, Signal::KILL] {
        let folder = Folder::new();
        folder.write("list.txt", "A\n".repeat(20_000));
        let mut child = folder.command("--batch list.txt -v 10 -o out/{#}.png").spawn().unwrap();
        while !folder.path("out").read_dir().is_ok_and(|mut files| files.next().is_some()) {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::yield_now();
        }
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        let whole = folder.piped("A -v 10 -t png", b"");
        for file in folder.path("out").read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            assert!(file.extension().is_some_and(|end| end == "png") && std::fs::read(file).unwrap() == whole);
        }
    }
}
