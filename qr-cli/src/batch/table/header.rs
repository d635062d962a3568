//! A table's header: which row it is, and where it puts the columns that the templates name.

use std::cmp::Reverse;

use super::csv::Record;
use crate::batch::columns::{Cell, Columns, Row, is_same_name};
use crate::diagnostic::Error;

pub struct Header {
    pub record: Record,
    /// For each of the [`Columns`], the index of its cell in a row, and whether that cell is to be percent-encoded.
    positions: Vec<(usize, bool)>,
}

impl Header {
    pub fn new(record: Record, columns: &Columns) -> Result<Self, Error> {
        record.refuse_stray_quote()?;
        let positions: Result<_, _> = columns.names.iter().map(|name| position(name, &record, columns)).collect();
        Ok(Self { positions: positions.map_err(|error| error.at_line(record.line))?, record })
    }

    /// Whether `record` has every cell that the templates use, and no filled cell beyond the header's last.
    pub fn fits(&self, record: &Record) -> bool {
        self.positions.iter().all(|&(index, _)| index < record.width())
            && (self.record.width()..record.width()).all(|index| record.is_blank(index))
    }

    /// The text of each cell that the templates use, in the order of the [`Columns`].
    pub fn used_cells<'r>(&self, record: &'r Record) -> impl Iterator<Item = &'r str> {
        self.positions.iter().map(|&(index, _)| record.cell(index).unwrap_or_default())
    }

    /// Takes the cells that the templates use.
    pub fn row(&self, record: &Record) -> Result<Row, Error> {
        record.refuse_stray_quote()?;
        if !self.fits(record) {
            return Err(Error::new(self.describe_other_width(record)).at_line(record.line));
        }
        let cell =
            |&(index, is_url_encoded)| Cell { text: record.cell(index).unwrap_or_default().into(), is_url_encoded };
        Ok(Row { line: record.line, cells: self.positions.iter().map(cell).collect() })
    }

    /// The message for a row that has more or fewer cells than the header.
    pub fn describe_other_width(&self, record: &Record) -> String {
        let (cells, names) = (record.width(), self.record.width());
        let remedy = if cells > names {
            format!("put quotes around any cell that contains {:?}, and remove extra cells", record.separator())
        } else {
            "add the missing cells, even if they are empty, or remove the row".into()
        };
        format!("the header in line {} has {names} cells, and this row {cells}; {remedy}", self.record.line)
    }

    pub fn shares_two_names_with(&self, record: &Record) -> bool {
        // The limit keeps the search quick in a table with thousands of columns.
        const MAX_COMPARED: usize = 200;
        let is_in_record = |name: &&str| record.filled().take(MAX_COMPARED).any(|cell| is_same_name(cell, name));
        self.record.filled().take(MAX_COMPARED).filter(is_in_record).nth(1).is_some()
    }
}

fn position(name: &str, header: &Record, columns: &Columns) -> Result<(usize, bool), Error> {
    let (name, is_url_encoded) = Columns::resolve(name, header.cells());
    let mut positions = header.cells().enumerate().filter(|(_, cell)| is_same_name(cell, name));
    let hint = match (positions.next(), positions.next()) {
        (Some((index, _)), None) => return Ok((index, is_url_encoded)),
        (Some(_), Some(_)) => return Err(Error::new(format!("two columns are named {name:?}; rename one"))),
        // Do not quote this row. If the file has no header, the row is data and may contain a secret.
        (None, _) if columns.has_secret => "the first row must name the columns".into(),
        (None, _) => {
            let known: Vec<_> = header.filled().take(20).map(|known| format!("{known:.40}")).collect();
            let other_separator =
                header.cell(0).filter(|_| header.width() == 1).and_then(|it| it.matches(['|', ':']).next());
            let tip = other_separator.map(|it| format!("; if {it} separates the cells, add a first line sep={it}"));
            format!("the header has {known:?}{}", tip.unwrap_or_default())
        }
    };
    Err(Error::new(format!("there is no column {name:?}; {hint}")))
}

/// The first rows of the file, split at one of the possible separators.
pub struct Sample {
    pub separator: u8,
    pub records: Vec<Record>,
}

/// Returns the sample with the right separator, and the index of the header in it.
///
/// If no row has all the columns, it returns the most likely row, so that the error can say what that row has.
pub fn find_header<'a>(samples: &'a [Sample], columns: &Columns) -> Result<Option<(&'a Sample, usize)>, Error> {
    let record = |(sample, index): (&'a Sample, usize)| &sample.records[index];
    let name_count = |row| record(row).filled().count();
    let mut rows: Vec<_> = samples.iter().flat_map(|it| (0..it.records.len()).map(move |index| (it, index))).collect();
    rows.sort_by_key(|&row| (record(row).line, Reverse((name_count(row), record(row).width()))));

    // If the templates name no column, the header is taken to be the first row that has several filled cells, and the
    // same number of cells as the next row.
    let starts_table = |row @ (sample, index): (&'a Sample, usize)| {
        name_count(row) > 1 && sample.records.get(index + 1).is_some_and(|next| next.width() == record(row).width())
    };
    if columns.names.is_empty() {
        return Ok(rows.iter().copied().find(|&row| starts_table(row)).or(rows.first().copied()));
    }
    let matches: Vec<_> = rows.iter().copied().filter(|&row| columns.are_all_in(record(row).cells())).collect();
    let Some(&first) = matches.first() else {
        let likelihood = |&row: &_| (columns.count_in(record(row).cells()), starts_table(row));
        return Ok(rows.into_iter().min_by_key(|row| Reverse(likelihood(row))));
    };

    // A title can have the name of a column, as in "Serial" directly above "serial,room".
    let is_wider_below = |&row @ (sample, index): &(&'a Sample, usize)| {
        index > 0 && sample.records[index - 1].line == record(first).line && name_count(row) > name_count(first)
    };
    let header = matches.iter().copied().find(is_wider_below).unwrap_or(first);
    let is_rival = |&&row: &&(&'a Sample, usize)| {
        row.0.separator != header.0.separator && record(row).line == record(header).line && name_count(row) > 1
    };
    if let Some((rival, _)) = matches.iter().find(is_rival) {
        let [a, b] = [header.0.separator, rival.separator].map(char::from);
        let cause = format!("both {a:?} and {b:?} could separate the cells; say which in a first line, as in sep={a}");
        return Err(Error::new(cause).at_line(record(header).line));
    }
    Ok(Some(header))
}
