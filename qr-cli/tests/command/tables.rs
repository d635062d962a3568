//! Tables as spreadsheets and people save them.

use const_qr::{Level, encode};

use crate::support::*;

#[track_caller]
fn assert_gives(arguments: &str, table: impl AsRef<[u8]>, texts: &[&str]) {
    let folder = Folder::new();
    folder.piped(&format!("--batch - {arguments} -t matrix -o {{#}} --strict --quiet"), table.as_ref());
    let codes: Vec<_> = folder.names().iter().map(|name| String::from_utf8(folder.read(name)).unwrap()).collect();
    let expected: Vec<_> = texts.iter().map(|text| matrix(&encode(text, Level::M).unwrap())).collect();
    assert!(codes == expected, "{:?}", String::from_utf8_lossy(table.as_ref()));
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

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
        "Serial;;\n;;\n; SERIAL ;\u{A0}GRÖßE\n\n;007;1,5\n;;\n  \n;8;ü;\n\n",
        "note;größe;note;serial;more\n\"a\nb\";1,5;x,y,z;007\n;ü;;8;\n",
    ];
    for table in tables {
        let unmarked = table.trim_start_matches('\u{FEFF}');
        for bytes in [table.into(), utf16(unmarked, u16::to_le_bytes), utf16(unmarked, u16::to_be_bytes)] {
            assert_gives("{serial}/{Größe}", bytes, &["007/1,5", "8/ü"]);
        }
    }
}

#[test]
fn cells_stay_as_they_are() {
    assert_gives("{a}", "a,b\n\"x \"\"y\"\"\r\nz\",1\n{b},2\n1.50,3\n", &["x \"y\"\r\nz", "{b}", "1.50"]);
    assert_gives("{url}", "Links\nurl\nx?a=1,2;3\n\"x,y\"\n", &["x?a=1,2;3", "x,y"]);
    assert_gives("{a}{b} --trim", "a, b\n1, 2\n", &["12"]);
    assert_gives("T{#}", "Tickets\nname;seat\nx,y,z;1\nw;2\n", &["T1", "T2"]);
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
        (b"", "the list is empty"),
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
    assert_gives("{name}", "\"Big\" sale\nid,name\n\"1\" ,55\" TV\n2,\"a \"\"b\"\"\"\r\n", &["55\" TV", "a \"b\""]);
}
