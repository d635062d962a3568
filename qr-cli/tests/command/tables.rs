//! Tables from their bytes to their codes. The rules for reading and linting them have unit tests beside them.

use crate::support::*;

#[test]
fn every_encoding_and_line_end_gives_the_same_codes() {
    for line_end in ["\n", "\r\n", "\r"] {
        let table = ["serial;größe", "007;1,5", "8;ü"].join(line_end);
        let marked = format!("\u{FEFF}{table}");
        for bytes in [utf16(&table, u16::to_le_bytes), utf16(&table, u16::to_be_bytes), marked.into(), table.into()] {
            assert_batch_gives("{serial}/{Größe}", bytes, &["007/1,5", "8/ü"]);
        }
    }
    assert_batch_gives("", "\u{FEFF}A1\r\n\u{FEFF}B1\r\n", &["A1", "B1"]);
}

#[test]
fn characters_and_line_ends_may_straddle_the_pieces_that_are_read() {
    for padding in 65_520..65_530 {
        let table = format!("a,b\r\n1,{}\r\n😀,\r\n2,,x\r\n", "x".repeat(padding));
        Folder::new().says("--batch - {a} -o {#}.png", table.as_bytes(), 1, "line 4: the header");
    }
}

#[test]
fn a_file_that_is_not_a_table_is_named_for_what_it_is() {
    let cases: [(&[u8], &str); 5] = [
        (b"id,name\n1,a\n2,Gr\xF6\xDFe\n", "line 3: the input is not UTF-8 (0xF6"),
        (b"i\0d\0\n\0", "UTF-16 with no byte-order mark"),
        (b"PK\x03\x04\x14\0", "workbook"),
        (b"{\\rtf1\\ansi\r\nid\\par\r\n}\r\n\0", "an RTF document"),
        (b"{\\rtf1\\ansi\n\\f0 id\\\n1}", "an RTF document"),
    ];
    for (table, words) in cases {
        Folder::new().says("--batch - {id} -o {#}.png", table, 1, words);
    }
}

/// Checks that a table gives a warning with `words` and the codes of `texts`, and that `--strict` writes nothing.
#[track_caller]
fn assert_warns(arguments: &str, table: &str, words: &str, texts: &[&str]) {
    let (folder, call) = (Folder::new(), format!("--batch - {arguments} -t matrix -o {{#}}"));
    folder.says(&format!("{call} --strict"), table.as_bytes(), 1, words);
    assert!(folder.names().is_empty());
    folder.says(&call, table.as_bytes(), 0, words);
    assert!(codes_in(&folder) == codes_of(texts), "{table:?}");
}

#[test]
fn a_warning_leaves_the_codes_as_they_are() {
    assert_warns("{a}", "a,b\n1,2\n\u{FEFF}b,a\n3,4\n", "[repeated-header]: line 3: ", &["1", "4"]);
    assert_warns("{a}", "1,2\na,b\n3,4\n", "[above-header]: line 1: ", &["3"]);
    assert_warns("{b}", "a,b\nx,5\nTotal,5.0\n", "[total-row]: line 3: ", &["5", "5.0"]);
    assert_warns("{a}", "a,b\n1,2\n#N/A,3\n", "[damaged-cell]: line 3: {a} is ", &["1", "#N/A"]);
    assert_warns("", "1\nSN\u{A0}1\n", "[hidden-character]: line 2: the text has ", &["1", "SN\u{A0}1"]);
    assert_warns("", "a\tb\n", "[list-is-table]: ", &["a\tb"]);
    let escaped = "a,b\nHome,pass;word\u{A0}1\n".as_bytes();
    Folder::new().says("--batch - --wifi {a} --password {b} -o {#}.png", escaped, 0, "{b} has a no-break space");
    // The warning explains the error of a row that is too wide.
    Folder::new().says("--batch - {a} -o {#}.txt", b"a,b\n1, \"Smith, J\"\n", 1, "[misplaced-quote]: line 2: ");
}

#[test]
fn a_cell_that_would_change_a_link_gets_a_warning_and_url_encodes_it() {
    let table = "site,tag\nhttps://a.example/,a+b ü/#\n";
    assert_warns("{site}?t={tag}", table, "write {tag:url}", &["https://a.example/?t=a+b ü/#"]);
    assert_batch_gives("{site}?t={Tag:url}", table, &["https://a.example/?t=a%2Bb%20%C3%BC%2F%23"]);
    assert_batch_gives("{a:url}/{a} --trim", "a\n 1 2 \n", &["1%202/1 2"]);
}

#[test]
fn a_cell_that_leaves_a_link_or_a_network_incomplete_gets_a_warning() {
    for link in ["https://a.example/{a}/{b}", "https://a.example/{a}/{b:url}"] {
        assert_warns(link, "a,b\nx,\n", "leaves out a part of the link", &["https://a.example/x/"]);
    }
    let link = "https://a.example/?x=1";
    assert_warns("{a}?y=2", &format!("a\n{link}\n"), "joins its query", &[&format!("{link}?y=2")]);
    assert_warns("WIFI:S:{a};T:WPA;P:{b};;", "a,b\nx,\n", "{b} is empty", &["WIFI:S:x;T:WPA;P:;;"]);

    assert_batch_gives("https://a.example/{b}{a}?note={b}", "a,b\nx,\n", &["https://a.example/x?note="]);
    assert_batch_gives("{a}&y=2", format!("a\n{link}\n"), &[&format!("{link}&y=2")]);
}

#[test]
fn a_table_with_no_header_does_not_leak_its_passwords() {
    for payload in ["--wifi {name} --password {key}", "WIFI:S:{name};P:{key};;", "otpauth://totp/{name}?secret={key}"] {
        let output = Folder::new().run(&format!("--batch - {payload} -o {{#}}.png"), b"Home,hunter2222\n");
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains("there is no column \"name\"") && !message.contains("hunter"), "{message}");
    }
}

#[test]
fn a_secret_in_the_file_names_gets_a_warning() {
    let call = "--batch - --wifi {name} --password {key} -o {key}.png --strict";
    Folder::new().says(call, b"name,key\nHome,hunter2222\n", 1, "{key} is a secret");
}
