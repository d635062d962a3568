//! Finding the separator and the header of a table, by the columns that the templates name.

use std::cmp::Reverse;
use std::io::{BufRead, Read};

use super::list::{List, spool_failure};
use super::records::{Record, Records};
use super::template::{Columns, Row, is_same_name};
use crate::failure::Failure;

const SEPARATORS: [u8; 3] = *b",;\t";
/// No byte of UTF-8. A table of one column shows no separator, so none may cut its cells.
const NO_SEPARATOR: u8 = 0xFF;
/// How far down the header may be.
const ROWS_SEARCHED: usize = 50;
const BYTES_SEARCHED: u64 = 2_000_000;
const TOTALS: [&str; 5] = ["total", "totals", "subtotal", "grand total", "sum"];

pub struct Table {
    separator: u8,
    header: Record,
    /// Where each of the templates' columns is.
    places: Vec<usize>,
}

/// A row that may be the header, when it is cut at one separator.
struct Candidate {
    separator: u8,
    header: Record,
    likeness: Likeness,
}

/// How much a row is like the header, the weightiest sign first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    columns_found: usize,
    /// A title has one cell, though a spreadsheet pads it with empty ones.
    has_several_names: bool,
    /// With no name to go by, the next row must be as wide.
    is_borne_out: bool,
    width: usize,
}

impl Table {
    pub fn find(list: &mut List, columns: &Columns) -> Result<Self, Failure> {
        let declared = declared_separator(list)?;
        let mut candidates = Vec::new();
        for &separator in declared.as_ref().map_or(&SEPARATORS[..], std::slice::from_ref) {
            let mut start = Vec::new();
            list.reread()?.take(BYTES_SEARCHED).read_to_end(&mut start).map_err(spool_failure)?;
            let records = Records::new(&start[..], separator).skip(declared.iter().count()).take(ROWS_SEARCHED);
            candidates.extend(best_header(records.map_while(Result::ok).collect(), separator, columns));
        }
        candidates.sort_by_key(|candidate| (Reverse(candidate.likeness), candidate.header.line));
        let mut candidates = candidates.into_iter();
        let Some(Candidate { separator, header, likeness }) = candidates.next() else {
            // Either there is no row, or the first is broken.
            Records::new(list.reread()?, SEPARATORS[0]).next().transpose()?;
            return Err(Failure::new("the list is empty; a table needs a header and at least one row"));
        };

        let places = columns.0.iter().map(|name| place(name, &header)).collect::<Result<_, _>>();
        let places = places.map_err(|failure| failure.at_line(header.line))?;
        let is_as_good = |rival: &Candidate| Likeness { width: likeness.width, ..rival.likeness } == likeness;
        if let Some(rival) = candidates.find(is_as_good).filter(|_| likeness.has_several_names && !columns.0.is_empty())
        {
            let [a, b] = [separator, rival.separator].map(char::from);
            let cause =
                format!("both {a:?} and {b:?} could separate the cells; say which in a first line, as in sep={a}");
            return Err(Failure::new(cause).at_line(header.line));
        }
        let separator = if header.width() == 1 && declared.is_none() { NO_SEPARATOR } else { separator };
        Ok(Self { separator, header, places })
    }

    pub fn rows(&self, list: impl Read + Send) -> impl Iterator<Item = Result<Row, Failure>> + Send {
        let is_above = |record: &Result<Record, _>| record.as_ref().is_ok_and(|record| record.line <= self.header.line);
        Records::new(list, self.separator).skip_while(is_above).map(|record| self.row(&record?))
    }

    fn row(&self, record: &Record) -> Result<Row, Failure> {
        if let Some(line) = record.stray_quote {
            let cause = format!(
                "a quote opens a cell, and text follows the one that closes it in line {line}; double each quote \
                 that is part of a cell, and quote that cell"
            );
            return Err(Failure::new(cause).at_line(record.line));
        }
        let cell = |&place: &usize| record.cells().nth(place).map(String::from);
        let has_excess = record.cells().skip(self.header.width()).any(|cell| !cell.trim().is_empty());
        let label = record.filled().next().unwrap_or_default().trim_end_matches(':');
        let is_total = TOTALS.iter().any(|total| total.eq_ignore_ascii_case(label));
        let way_out = match self.places.iter().map(cell).collect() {
            Some(cells) if !has_excess => return Ok(Row { line: record.line, cells, is_total }),
            Some(_) => format!("put quotes around a cell that has {:?}", char::from(self.separator)),
            None => "add those that are missing, or remove the row".into(),
        };
        let (cells, names, header_line) = (record.width(), self.header.width(), self.header.line);
        let cause = format!("the header in line {header_line} has {names} cells, and this row {cells}; {way_out}");
        Err(Failure::new(cause).at_line(record.line))
    }
}

/// Excel's first line `sep=;`, which it may quote or pad when it saves the file again.
fn declared_separator(list: &mut List) -> Result<Option<u8>, Failure> {
    let mut line = String::new();
    list.reread()?.read_line(&mut line).map_err(spool_failure)?;
    let line = line.trim_end_matches(['\r', '\n']).replace('"', "").to_ascii_lowercase();
    Ok(match line.strip_prefix("sep=").map(str::as_bytes) {
        Some(b"\\t") => Some(b'\t'),
        Some([separator, padding @ ..]) if padding.iter().all(|byte| byte == separator || *byte == b' ') => {
            Some(*separator)
        }
        _ => None,
    })
}

fn best_header(records: Vec<Record>, separator: u8, columns: &Columns) -> Option<Candidate> {
    let widths: Vec<_> = records.iter().map(Record::width).collect();
    let candidates = records.into_iter().enumerate().map(|(index, header)| {
        let is_found = |name: &&String| header.cells().any(|cell| is_same_name(cell, name));
        let (columns_found, width) = (columns.0.iter().filter(is_found).count(), header.width());
        let is_borne_out = columns_found > 0 || widths.get(index + 1) == Some(&width);
        let has_several_names = is_borne_out && header.filled().count() > 1;
        Candidate { separator, header, likeness: Likeness { columns_found, has_several_names, is_borne_out, width } }
    });
    candidates.min_by_key(|candidate| Reverse(candidate.likeness))
}

fn place(name: &str, header: &Record) -> Result<usize, Failure> {
    let mut places = header.cells().enumerate().filter(|(_, cell)| is_same_name(cell, name));
    match (places.next(), places.next()) {
        (Some((place, _)), None) => Ok(place),
        (Some(_), Some(_)) => Err(Failure::new(format!("two columns are named {name:?}; rename one"))),
        (None, _) => {
            let known: Vec<_> = header.filled().take(20).map(|known| format!("{known:.40}")).collect();
            Err(Failure::new(format!("there is no column {name:?}; the header has {known:?}")))
        }
    }
}
