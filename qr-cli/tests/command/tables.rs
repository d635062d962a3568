//! Tables as spreadsheets and people save them.

use crate::support::*;

#[test]
fn every_way_to_save_a_table_gives_the_same_codes() {
    let tables = [
        "serial,größe\n007,\"1,5\"\n8,ü",
        "serial;größe\r\n007;1,5\r\n8;ü\r\n",
        "serial\tgröße\r007\t1,5\r8\tü\r",
        "\u{FEFF}\"serial\",\"größe\"\r\n\"007\",\"1,5\"\r\n\"8\",\"ü\"\r\n",
        "sep=|\r\nserial|größe\r\n007|1,5\r\n8|ü\r\n",
        "\"sep=;\"\nserial;größe\n007;1,5\n8;ü\n",
        "Devices, March, final\n\nserial;größe\n007;1,5\n8;ü\n",
        "Serial;;\n;;\n; SERIAL ;\u{A0}GRÖßE\n\n;007;1,5\n;;\n  \n;8;ü\n\n",
        "serial,größe\n007,\"1,5\",\n8,ü,\n",
        "serial;größe;note\n007;1,5\n8;ü\n",
        "note;größe;note;serial;more\n\"a\nb\";1,5;x,y,z;007;\n;ü;;8;\n",
    ];
    for table in tables {
        let unmarked = table.trim_start_matches('\u{FEFF}');
        for bytes in [table.into(), utf16(unmarked, u16::to_le_bytes), utf16(unmarked, u16::to_be_bytes)] {
            assert_batch_gives("{serial}/{Größe}", bytes, &["007/1,5", "8/ü"]);
        }
    }
}

#[test]
fn cells_stay_as_they_are() {
    assert_batch_gives("{a}", "a,b\n\"x \"\"y\"\"\r\nz\",1\n{b},2\n1.50,3\n", &["x \"y\"\r\nz", "{b}", "1.50"]);
    assert_batch_gives("{url}", "Links\nurl\nx?a=1,2;3\n\"x,y\"\n", &["x?a=1,2;3", "x,y"]);
    assert_batch_gives("{a}{b} --trim", "a, b\n1, 2\n", &["12"]);
    assert_batch_gives("T{#}", "Tickets\nname;seat\nx,y,z;1\nw;2\n", &["T1", "T2"]);
}

#[test]
fn characters_and_line_ends_may_straddle_the_pieces_that_are_read() {
    for padding in 65_520..65_530 {
        let table = format!("a,b\r\n1,{}\r\n😀,\r\n2,,x\r\n", "x".repeat(padding));
        Folder::new().says("--batch - {a} -o {#}.png", table.as_bytes(), 1, "line 4: the header");
    }
}

#[test]
fn what_cannot_be_read_names_its_line_and_its_cause() {
    let cases: [(&[u8], &str); 9] = [
        (b"id,name\n1,a\n2,Gr\xF6\xDFe\n", "line 3: the input is not UTF-8 (0xF6"),
        (b"i\0d\0\n\0", "UTF-16 with no byte-order mark"),
        (b"PK\x03\x04\x14\0", "workbook"),
        (b"", "the file is empty"),
        (b"Title\n\nserial;name\n1;a\n", "line 3: there is no column \"id\"; the header has [\"serial\", \"name\"]"),
        (b"id,ID\n1,2\n", "line 1: two columns are named \"id\""),
        (b"id,x;id\n1,2;3\n", "line 1: both ',' and ';' could separate the cells"),
        (b"\"id\n1\n", "line 1: a quote opens"),
        (b"\r\nid,x\r\n\r\n1,\"a\r\nb\"\r\n\r\n2,\"c\r\nd\",e\r\n", "line 7: "),
    ];
    for (table, words) in cases {
        Folder::new().says("--batch - {id} -o {#}.png", table, 1, words);
    }
}

#[test]
fn a_stray_quote_swallows_no_rows() {
    let call = "--batch - {name} -o {#}.txt";
    let folder = Folder::new();
    folder.says(call, b"id,name\n1,a\n2,\"Big TV\n3,b\n4,55\" TV\n5,c\n", 1, "line 3: a quote opens a cell");
    folder.says(call, b"name\na\n\"Big\" TV\n", 1, "closes it in line 3");
    assert!(folder.names().is_empty());
    assert_batch_gives(
        "{name}",
        "\"Big\" sale\nid,name\n\"1\" ,55\" TV\n2,\"a \"\"b\"\"\"\r\n",
        &["55\" TV", "a \"b\""],
    );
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
fn the_first_row_with_the_columns_is_the_header_and_a_repeat_names_the_rows_below() {
    for second in [
        "serial,room,owner\nB1,201,Ann",
        "room,serial\n201,B1",
        "\u{FEFF}serial,room\nB1,201",
        "\u{FEFF}\"Serial\",\"Room\"\nB1,201",
    ] {
        let table = format!("serial,room\nA1,101\nA2,102\n{second}\n");
        assert_warns("{serial}", &table, "line 4: this row repeats the header", &["A1", "A2", "B1"]);
    }
    let words = "line 3: this row repeats the header of line 1";
    assert_warns("{serial}", "serial\nA1\nserial,room\nB1,2\n", words, &["A1", "serial,room", "B1,2"]);
    assert_warns("{serial}", "serial,room\nA1,1\nowner,serial\nAnn,B1\n", words, &["A1", "owner", "Ann"]);
    assert_warns("T{#}", "a,b\n1,2\na,b\n3,4\n", "line 3: this row repeats the header", &["T1", "T2"]);
    let renamed = "serial,room,owner\nA1,1,Ann\nSerial No,room,owner\nB1,2,Bo\n";
    assert_warns("{serial}", renamed, words, &["A1", "Serial No", "B1"]);

    let names_as_data = "email,phone,first,second\na@a.example,1,phone,email\nb@a.example,2,phone,post\n";
    assert_batch_gives("{email}", names_as_data, &["a@a.example", "b@a.example"]);
}

#[test]
fn rows_above_the_header_are_never_skipped_in_silence() {
    let words = "line 1: this row is above the header in line 2";
    assert_warns("{serial}", "A1,101\nserial,room\nZ1,201\n", words, &["Z1"]);
    assert_warns("{serial}", "A1\nserial\nZ1\n", words, &["Z1"]);
    assert_warns("{name}", "Ann\nBob\nname\nZoe\n", "line 2: this row is above the header", &["Zoe"]);
    assert_warns("T{#}", "name\nAnn\nLee, B\nKim, C\n", "line 2: this row is above the header", &["T1"]);

    for title in ["Serial", "Serial,", "Stock on 2026-03-01\nPage 1,"] {
        let table = format!("{title}\nserial,room\nA1,101\n");
        assert_batch_gives("{serial}", &table, &["A1"]);
        Folder::new().says("--batch - {serial} -o {#}.txt", table.as_bytes(), 0, "skipped the title in line");
    }
    Folder::new().says("--batch - T{#} -o {#}.txt", b"1,a\n2,b\n", 0, "took line 1 as the header");
}

#[test]
fn a_row_of_another_width_gets_a_warning() {
    let (header, shifted, right) = ("id,name,url,note", "1,Smith,John,https://a.example,", "2,Lee,https://b.example,");
    let words = "line 2: the header in line 1 has 4 cells, and this row 5";
    assert_warns("{url}", &format!("{header}\n{shifted}\n{right}\n"), words, &["John", "https://b.example"]);
    assert_warns("{url}", &format!("{header}\n{shifted}\n"), words, &["John"]);
    assert_warns("{b}", "a,b,c\n1,2,3\n5,6\n", "line 3: the header in line 1 has 3 cells, and this row 2", &["2", "6"]);
    let words = "line 3: this row has 3 cells, and most others have 4";
    assert_warns("{b}", "a,b,c\n1,2,3,\n5,6,\n7,8,9,\n", words, &["2", "6", "8"]);
}

#[test]
fn a_row_that_spills_into_a_column_with_no_name_gets_a_warning() {
    let words = "line 3: this row fills a cell to the right of the last name in line 1";
    assert_warns("{url}", "name,url,,\nLee,b.example,,\nSmith,John,a.example,\n", words, &["b.example", "John"]);
    assert_warns("{sum}", "name,sum,\nAnn,12.50,\nBob,13,20\n", words, &["12.50", "13"]);
    assert_batch_gives("{a}", ",a,,b,\n1,2,3,4,\n", &["2"]);
}

#[test]
fn a_labelled_total_gets_a_warning() {
    assert_warns("{b}", "a,b\nx,5\ny,2\nTotal,7\n", "line 4: this row looks like a total", &["5", "2", "7"]);
    assert_batch_gives("{b}", "a,b\nx,25\ny,12.5\nz,37.5\n", &["25", "12.5", "37.5"]);
}

#[test]
fn a_quote_that_does_not_enclose_its_cell_gets_a_warning() {
    let words = "line 2: a quote follows a space";
    assert_warns("{name} --trim", "id,name,note\n1, \"Smith, J\"\n", words, &["\"Smith"]);
    assert_warns("{note} --trim", "id,name,note\n1,\u{A0}\"Smith, J\"\n", words, &["J\""]);
    Folder::new().says("--batch - {id} -o {#}.txt", b"id,name\n1, \"Smith, J\"\n", 1, words);
    assert_warns("{name}", "id,name,note\n1,“Smith, J”\n", "line 2: a curly quote", &["“Smith"]);
    assert_warns("{id}", "id,room\n1,A\n2,\"\n3,\"\n4,B\n", "line 3: quotes join lines 3 to 4", &["1", "2", "4"]);
    assert_batch_gives("{name}", "id,name\n1,“Smith”\n2,\"a, b\nc\"\n", &["“Smith”", "a, b\nc"]);
    assert_batch_gives("{name}", "name,address\nAnn,\"1 Main St\nSpringfield, IL\"\n", &["Ann"]);
}

#[test]
fn what_a_spreadsheet_puts_in_place_of_a_value_gets_a_warning() {
    let errors = ["#NV", "#WERT!", "#SPILL!", "#¡VALOR!", "#ИМЯ?", "#N/D", "#####", "Err:502", "Fehler:502"];
    let others = ["=\"007\"", "=A1*2", "'007", "1.2e+12", "NULL", "Gr\u{FFFD}n", "A1\u{200B}"];
    let translated = ["#DIV/0!", "#Δ/Υ", "#Fehler", "Err :502", "Ошибка:502"];
    let exported = ["'+49 170 1", "=+49 170", "4006381333931.0", "4.00638E12", "<NA>", "MÃ¼ller", "A1_x000D_"];
    for cell in errors.into_iter().chain(others).chain(translated).chain(exported) {
        assert_warns("{a}", &format!("a,b\n1,2\n{cell},3\n"), "line 3: {a} ", &["1", cell]);
        assert_warns("", &format!("1\n{cell}\n"), "line 2: the text ", &["1", cell]);
    }
    let cells = [
        "#12",
        "#FF0000",
        "#summer!",
        "=x",
        "1E+5",
        "Err",
        "'s-Hertogenbosch",
        "null",
        "#SUN24!",
        "12E34",
        "12.0",
        "SÃO",
        "NESCAFÉ®",
    ];
    assert_batch_gives("{a}", format!("a\n{}\n", cells.join("\n")), &cells);
}

#[test]
fn a_cell_that_differs_invisibly_from_what_it_looks_like_gets_a_warning() {
    let cases = [
        ("SN-1 ", "white space around it"),
        ("SN\u{A0}1", "a no-break space"),
        ("Cafe\u{301}", "an accent apart from its letter"),
        ("\x1B[1mA", "an invisible character"),
        ("\u{202A}A1\u{202C}", "an invisible character"),
        ("A\u{200B}1", "an invisible character"),
        ("M\u{81}ller", "the wrong encoding"),
    ];
    for (cell, words) in cases {
        assert_warns("{a}", &format!("a\n{cell}\n"), words, &[cell]);
        assert_warns("", &format!("{cell}\n"), words, &[cell]);
    }
    let escaped = "a,b\nHome,pass;word\u{A0}1\n".as_bytes();
    Folder::new().says("--batch - --wifi {a} --password {b} -o {#}.png", escaped, 0, "{b} has a no-break space");
    assert_batch_gives("{größe}", "Gro\u{308}ße\nCafé\n", &["Café"]);
}

#[test]
fn a_row_of_units_gets_a_warning() {
    for (units, text) in
        [(",,,$", "/$"), ("-,-,kg,EUR", "-/EUR"), (",,Gramm,Euro", "/Euro"), ("(id),(text),(g),(€)", "(id)/(€)")]
    {
        let table = format!("sku,name,weight,price\n{units}\nA1,Tea,50,3.20\n");
        assert_warns("{sku}/{price}", &table, "line 2: this row looks like the units", &[text, "A1/3.20"]);
    }
    assert_batch_gives("{name}", "name,room\nAnn,Lobby\nBob,101\n", &["Ann", "Bob"]);
    assert_batch_gives("{unit}", "unit\nkg\ng\n", &["kg", "g"]);
    assert_batch_gives("{name}", "title,name,room\n,Ann,Lobby\nDr,Bob,B2\n", &["Ann", "Bob"]);
    assert_batch_gives("{block}", "block,note\nA,\nB,\n", &["A", "B"]);
}

#[test]
fn a_cell_that_would_change_a_link_gets_a_warning_and_url_encodes_it() {
    let cases = [
        ("https://example.com/i?tag={}&v=1", "B#7", "B%237"),
        ("https://example.com/i?tag={}&v=1", "C&D", "C%26D"),
        ("https://example.com/i?tag={}&v=1", "A 12", "A%2012"),
        ("https://example.com/i?tag={}", "a+b@ü.example", "a%2Bb%40%C3%BC.example"),
        ("https://example.com/i?tag={}", "100%", "100%25"),
        ("https://example.com/invoice/{}", "2026/7", "2026%2F7"),
        ("https://example.com/{}/view", "why?", "why%3F"),
        ("https://example.com/#{}", "a#b", "a%23b"),
        ("mailto:a@example.com?subject={}", "Q&A", "Q%26A"),
    ];
    for (link, cell, encoded) in cases {
        let (table, with) = (format!("tag\n{cell}\n"), |text| link.replace("{}", text));
        assert_warns(&with("{tag}"), &table, "write {tag:url}", &[&with(cell)]);
        assert_batch_gives(&with("{Tag:url}"), &table, &[&with(encoded)]);
    }
    assert_warns("{site}?t={tag}", "site,tag\nhttps://a.example/,x y\n", "{tag:url}", &["https://a.example/?t=x y"]);
    assert_batch_gives("{a:url}", "a,a:url\n1 2,3 4\n", &["3 4"]);
    assert_batch_gives("{a:url}/{a} --trim", "a\n 1 2 \n", &["1%202/1 2"]);
    assert_batch_gives("https://a.example/{a}", "a\ndocs/a%20b\n", &["https://a.example/docs/a%20b"]);
    assert_batch_gives("{a}", "a\nhttps://a.example/?a=1&b=2#c\n", &["https://a.example/?a=1&b=2#c"]);
    assert_batch_gives("https://a.example/;{a}", "a\nR&D team\n", &["https://a.example/;R&D team"]);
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
fn a_list_that_seems_to_be_a_table_gets_a_warning() {
    let folder = Folder::new();
    let cases = [
        ("a.csv", "https://a.example,Shop A\n"),
        ("a.csv", "https://a.example,1\nhttps://b.example,2\n"),
        ("a.csv", "https://a.example\nhttps://b.example;\n"),
        ("a.csv", "A1\nA2,Lamp\n"),
        ("a.csv", "Serial No.\nA1\n"),
        ("a.CSV", "GTIN-13\n9501101530003\n"),
        ("a.txt", "A1\n,,\nA2\n"),
        ("a.txt", "A1\tLamp\nA2\tFan\n"),
        ("a.txt", "serial;name\nA1;Lamp\n"),
    ];
    for (name, list) in cases {
        folder.write(name, list);
        folder.says(&format!("--batch {name} -o {{#}}.png --strict"), b"", 1, "seems to be a table");
    }
    for list in ["Smith, Ann\nLee, Bob\n", "geo:1,2\ngeo:3,4\n", "Lobby\nRoom 1\n"] {
        assert_batch_gives("", list, &list.lines().collect::<Vec<_>>());
    }
    assert_batch_gives("", "\u{FEFF}A1\r\n\u{FEFF}B1\r\n", &["A1", "B1"]);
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
