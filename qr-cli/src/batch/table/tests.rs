//! Tables as spreadsheets and people save them.

use super::{Table, TableRow};
use crate::batch::columns::Columns;
use crate::diagnostic::Error;

/// Reads a table for templates that name the columns `names`, which are separated by spaces.
pub fn open(names: &str, text: &str) -> Result<(Table, Vec<Result<TableRow, Error>>), Error> {
    let columns = Columns { names: names.split_whitespace().map(String::from).collect(), has_secret: false };
    let text = format!("{text}\n");
    let table = Table::detect(text.as_bytes(), &columns)?;
    let rows = table.rows(text.as_bytes()).collect();
    Ok((table, rows))
}

/// For each row of data, its named cells with slashes between them, or its error.
fn read(names: &str, text: &str) -> Vec<Result<String, String>> {
    let rows = open(names, text).map_or_else(|error| vec![Err(error)], |(_, rows)| rows);
    let data = rows.into_iter().filter_map(|row| match row {
        Ok(TableRow::Data(record, header)) => Some(header.row(&record)),
        Ok(TableRow::Header { .. }) => None,
        Err(error) => Some(Err(error)),
    });
    let cells = data.map(|row| Ok(row?.cells.into_iter().map(|cell| cell.text).collect::<Vec<_>>().join("/")));
    cells.map(|row| row.map_err(|error: Error| error.to_string())).collect()
}

#[track_caller]
fn assert_reads(cases: &[(&str, &str, &[&str])]) {
    for &(names, text, rows) in cases {
        assert_eq!(read(names, text), rows.iter().map(|&row| Ok(row.into())).collect::<Vec<_>>(), "{text:?}");
    }
}

#[test]
fn every_way_to_save_a_table_gives_the_same_cells() {
    let tables = [
        "serial,größe\n007,\"1,5\"\n8,ü",
        "serial;größe\r\n007;1,5\r\n8;ü\r\n",
        "serial\tgröße\n007\t1,5\n8\tü\n",
        "\"serial\",\"größe\"\r\n\"007\",\"1,5\"\r\n\"8\",\"ü\"\r\n",
        "sep=|\r\nserial|größe\r\n007|1,5\r\n8|ü\r\n",
        "\"sep=;\"\nserial;größe\n007;1,5\n8;ü\n",
        "Devices, March, final\n\nserial;größe\n007;1,5\n8;ü\n",
        "Serial;;\n;;\n; SERIAL ;\u{A0}GRÖßE\n\n;007;1,5\n;;\n  \n;8;ü\n\n",
        "serial,Gro\u{308}ße\n007,\"1,5\",\n8,ü,\n",
        "serial;größe;note\n007;1,5\n8;ü\n",
        "note;größe;note;serial;more\n\"a\nb\";1,5;x,y,z;007;\n;ü;;8;\n",
    ];
    assert_reads(&tables.map(|table| ("serial Größe", table, &["007/1,5", "8/ü"][..])));
}

#[test]
fn cells_stay_as_they_are() {
    assert_reads(&[
        ("a", "a,b\n\"x \"\"y\"\"\r\nz\",1\n{b},2\n1.50,3", &["x \"y\"\r\nz", "{b}", "1.50"]),
        ("url", "Links\nurl\nx?a=1,2;3\n\"x,y\"", &["x?a=1,2;3", "x,y"]),
        ("a b", "a, b\n1, 2", &["1/ 2"]),
        ("name", "\"Big\" sale\nid,name\n\"1\" ,55\" TV\n2,\"a \"\"b\"\"\"\r", &["55\" TV", "a \"b\""]),
        ("a:url", "a,a:url\n1 2,3 4", &["3 4"]),
    ]);
}

#[test]
fn the_header_is_the_first_row_with_the_columns() {
    assert_reads(&[
        ("serial", "A1,101\nserial,room\nZ1,201", &["Z1"]),
        ("serial", "A1\nserial\nZ1", &["Z1"]),
        ("serial", "Serial\nserial,room\nA1,101", &["A1"]),
        ("serial", "Stock on 2026-03-01\nPage 1,\nserial,room\nA1,101", &["A1"]),
        ("", "Tickets\nname;seat\nx,y,z;1\nw;2", &["", ""]),
        ("", "name\nAnn\nLee, B\nKim, C", &[""]),
    ]);
}

#[test]
fn a_second_header_names_the_rows_below_it() {
    assert_reads(&[
        ("serial", "serial,room\nA1,101\nserial,room,owner\nB1,201,Ann", &["A1", "B1"]),
        ("serial", "serial,room\nA1,101\n\"Room\",\"Serial\"\n201,B1", &["A1", "B1"]),
        ("", "a,b\n1,2\na,b\n3,4", &["", ""]),
        // These rows share fewer than two names with the header, lack a column, or have an address, so they are data.
        ("serial", "serial\nA1\nserial,room\nB1,2", &["A1", "serial,room", "B1,2"]),
        ("serial", "serial,room\nA1,1\nowner,serial\nAnn,B1", &["A1", "owner", "Ann"]),
        ("serial", "serial,room,owner\nSerial No,room,owner", &["Serial No"]),
        ("email", "email,phone,first,second\na@a.example,1,phone,email", &["a@a.example"]),
    ]);
}

#[test]
fn what_cannot_be_read_names_its_line_and_its_cause() {
    let cases = [
        ("", "the file is empty"),
        ("Title\n\nserial;name\n1;a", "line 3: there is no column \"id\"; the header has [\"serial\", \"name\"]"),
        ("id,ID\n1,2", "line 1: two columns are named \"id\""),
        ("id,x;id\n1,2;3", "line 1: both ',' and ';' could separate the cells"),
        ("\"id\n1", "line 1: a quote opens a cell and never closes it"),
        ("id,name\n1,a\n2,\"Big TV\n3,b\n4,55\" TV\n5,c", "line 3: a quote opens a cell, and text follows"),
        ("id\na\n\"Big\" TV", "closes it in line 3"),
        ("x,id\n1", "line 2: the header in line 1 has 2 cells, and this row 1"),
        ("\r\nid,x\r\n\r\n1,\"a\r\nb\"\r\n\r\n2,\"c\r\nd\",e\r", "line 7: the header in line 2 has 2 cells"),
    ];
    for (text, words) in cases {
        let errors: Vec<_> = read("id", text).into_iter().filter_map(Result::err).collect();
        assert!(matches!(&errors[..], [error] if error.contains(words)), "{text:?}: {errors:?}");
    }
}
