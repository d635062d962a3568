//! Detects the header and the separator of a table, and then reads its rows.
//!
//! The header is the first row that has all the columns that the templates name. Every other row that is not blank
//! either becomes a code or is reported to the user as skipped.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use super::csv::{Record, Records, SEPARATORS};
use super::heuristics::{self, TotalFinder};
use super::template::{Cell, Columns, Row, is_same_name};
use crate::error::Error;

/// This byte does not occur in UTF-8. A table of one column uses it as the separator, so that no line is split into
/// cells.
const NO_SEPARATOR: u8 = 0xFF;
/// The header must be within this many rows and bytes of the start.
const MAX_SEARCHED_ROWS: usize = 50;
const MAX_SEARCHED_BYTES: u64 = 2_000_000;

pub enum Entry {
    Row(Row),
    /// A row that gets a warning and no code.
    Skipped {
        line: u64,
        warning: String,
    },
}

impl Entry {
    pub fn into_row(self) -> Option<Row> {
        if let Self::Row(row) = self { Some(row) } else { None }
    }
}

pub struct Table {
    separator: u8,
    columns: Columns,
    header: Header,
    /// The rows above the header.
    preamble: Vec<Record>,
    /// The line of the row below the header, if that row seems to hold the columns' units.
    units_line: Option<u64>,
    /// The lines of the rows that seem to hold totals.
    total_lines: BTreeSet<u64>,
    /// The most common difference between the number of cells in a row and in the header. It is negative if the rows
    /// are shorter than the header.
    usual_extra_cells: isize,
    /// Whether there are several rows, and `usual_extra_cells` applies to every one of them.
    is_uniform: bool,
}

#[derive(Clone)]
struct Header {
    record: Record,
    /// For each of the [`Columns`], the index of its cell in a row, and whether that cell is to be percent-encoded.
    positions: Vec<(usize, bool)>,
}

/// The first rows of the file, split at one of the possible separators.
struct Sample {
    separator: u8,
    records: Vec<Record>,
}

impl Table {
    pub fn detect(text: impl Read, columns: &Columns) -> Result<Self, Error> {
        let mut start = Vec::new();
        text.take(MAX_SEARCHED_BYTES).read_to_end(&mut start).map_err(Error::temporary_file)?;
        let declared = declared_separator(&start);
        let separators = declared.map_or(SEPARATORS.map(|c| c as u8).into(), |separator| vec![separator]);
        let sample = |separator| {
            let records = Records::new(&start[..], separator).skip(declared.iter().count()).take(MAX_SEARCHED_ROWS);
            Sample { separator, records: records.map_while(Result::ok).collect() }
        };
        let samples: Vec<_> = separators.into_iter().map(sample).collect();

        let Some((sample, index)) = find_header(&samples, columns)? else {
            // No row could be parsed. Either the first row has an unclosed quote, which the next line reports, or the
            // input is empty.
            Records::new(&start[..], b',').next().transpose()?;
            return Err(Error::new("the file is empty; a table needs a header and at least one row"));
        };
        let record = &sample.records[index];
        let separator = if record.width() == 1 && declared.is_none() { NO_SEPARATOR } else { sample.separator };
        let header = Header::new(record.clone(), columns)?;
        let units_line = sample
            .records
            .get(index + 1)
            .and_then(|row| heuristics::looks_like_units(row, sample.records.get(index + 2)).then_some(row.line));
        let (columns, preamble) = (columns.clone(), sample.records[..index].to_vec());
        Ok(Self {
            separator,
            columns,
            header,
            preamble,
            units_line,
            total_lines: BTreeSet::new(),
            usual_extra_cells: 0,
            is_uniform: true,
        })
    }

    /// Counts the rows, up to `limit`, and learns their usual width and which are totals. Call it before
    /// [`Self::entries`].
    pub fn survey(&mut self, text: impl Read + Send, limit: usize) -> Result<usize, Error> {
        let (mut histogram, mut totals) = (BTreeMap::<isize, usize>::new(), TotalFinder::default());
        let records = self.records(text).inspect(|record| record.iter().for_each(|record| totals.add(record)));
        let rows = self.body(records).filter(|entry| !matches!(entry, Ok((Entry::Skipped { .. }, _))));
        for row in rows.take(limit) {
            *histogram.entry(row?.1).or_default() += 1;
        }
        self.total_lines = totals.finish();
        let count = histogram.values().sum();
        let usual = histogram.iter().max_by_key(|&(&extra, &rows)| (rows, extra == 0));
        self.usual_extra_cells = usual.map_or(0, |(&extra, _)| extra);
        self.is_uniform = histogram.len() == 1 && count > 1;
        Ok(count)
    }

    pub fn entries(&self, text: impl Read + Send) -> impl Iterator<Item = Result<Entry, Error>> + Send {
        let header = &self.header.record;
        let above = self.preamble.iter().filter(|record| !self.is_title(record)).map(|record| {
            let warning = format!(
                "this row is above the header in line {}, and gets no code; move it below the header, or remove it",
                header.line
            );
            Entry::Skipped { line: record.line, warning }
        });
        let swallowed =
            self.swallowed_rows_warning(header).map(|warning| Entry::Skipped { line: header.line, warning });
        let below = self.body(self.records(text)).map(|entry| entry.map(|(entry, _)| entry));
        above.chain(swallowed).map(Ok).chain(below)
    }

    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        let header = &self.header.record;
        let titles: Vec<_> = self.preamble.iter().filter(|record| self.is_title(record)).collect();
        match titles[..] {
            [] => {}
            [title] if title.line == title.last_line => notes.push(format!("skipped the title in line {}", title.line)),
            [first, ..] => {
                let last = titles[titles.len() - 1].last_line;
                notes.push(format!("skipped the title in lines {} to {last}", first.line));
            }
        }
        if self.columns.names.is_empty() {
            notes.push(format!("took line {} as the header", header.line));
        }
        if self.is_uniform && self.usual_extra_cells != 0 {
            let cells = header.width().saturating_add_signed(self.usual_extra_cells);
            notes.push(format!("the header has {} cells, but every row has {cells}", header.width()));
        }
        notes
    }

    /// Whether a row above the header is a title, which needs no warning. A title fills only one cell.
    fn is_title(&self, record: &Record) -> bool {
        // In two cases a row of data could be mistaken for a title. If the table has one column, a row of data also
        // fills only one cell. If the templates name no column, the header was guessed, so the rows above it may be
        // data.
        let is_ambiguous = self.header.record.filled().count() == 1 || self.columns.names.is_empty();
        let is_lone_heading = || self.preamble.len() == 1 && record.filled().all(heuristics::looks_like_heading);
        record.filled().count() == 1 && record.line == record.last_line && (!is_ambiguous || is_lone_heading())
    }

    /// The records below the header.
    fn records(&self, text: impl Read + Send) -> impl Iterator<Item = Result<Record, Error>> + Send {
        let is_above = |record: &Result<Record, _>| record.as_ref().is_ok_and(|it| it.line <= self.header.record.line);
        Records::new(text, self.separator).skip_while(is_above)
    }

    /// The entry for each of `records`, with its number of cells minus the header's number of cells.
    fn body(
        &self,
        records: impl Iterator<Item = Result<Record, Error>> + Send,
    ) -> impl Iterator<Item = Result<(Entry, isize), Error>> + Send {
        let mut header = Cow::Borrowed(&self.header);
        records.map(move |record| {
            let record = record?;
            let (line, looks_like_header) = (record.line, self.looks_like_header(&record));
            // Concatenating two exported files gives a second header, whose columns may be in another order.
            if looks_like_header && shares_two_names(&record, &header.record) {
                header = Cow::Owned(Header::new(record, &self.columns)?);
                let warning = "this row repeats the header, so it gets no code and names the columns of the rows below \
                               it; remove it, or split the file here";
                return Ok((Entry::Skipped { line, warning: warning.into() }, 0));
            }
            let row = self.row(&record, &header, looks_like_header).map_err(|error| error.at_line(line))?;
            Ok((Entry::Row(row), header.extra_cells(&record)))
        })
    }

    fn looks_like_header(&self, record: &Record) -> bool {
        if self.columns.names.is_empty() {
            let first_cells = record.filled().next().zip(self.header.record.filled().next());
            first_cells.is_some_and(|(cell, name)| is_same_name(cell, name))
        } else if self.separator == NO_SEPARATOR {
            self.columns.are_all_in(record.cells())
                || self.columns.are_all_in(record.cells().flat_map(|cell| cell.split(SEPARATORS)))
        } else {
            // Data may have a cell such as "email" that is also the name of a column.
            self.columns.are_all_in(record.cells()) && !record.cells().any(heuristics::is_surely_data)
        }
    }

    fn row(&self, record: &Record, header: &Header, looks_like_header: bool) -> Result<Row, Error> {
        refuse_stray_quote(record)?;
        let quote_warning = record.cells().find_map(heuristics::quote_warning);
        // A second header in which a column was renamed still shares other names with the first.
        let is_renamed_header =
            || record.filled().all(heuristics::looks_like_heading) && shares_two_names(record, &header.record);
        let header_warning = (looks_like_header || is_renamed_header()).then(|| {
            format!(
                "this row repeats the header of line {}, but is read as data like the rows below it; keep only one \
                 header, or if this row is data, rename the columns so that they differ from its cells",
                header.record.line
            )
        });
        let cell = |&(index, is_url_encoded)| record.cell(index).map(|text| Cell { text: text.into(), is_url_encoded });
        let has_excess = record.cells().skip(header.record.width()).any(|cell| !cell.trim().is_empty());
        let Some(cells) = header.positions.iter().map(cell).collect::<Option<_>>().filter(|_| !has_excess) else {
            let cause = header_warning.or(quote_warning.map(String::from));
            return Err(Error::new(cause.unwrap_or_else(|| self.width_message(record, header))));
        };

        let extra_cells = header.extra_cells(record);
        let has_odd_width = !self.is_uniform && (extra_cells != 0 || extra_cells != self.usual_extra_cells);
        let warning = (self.swallowed_rows_warning(record))
            .or(header_warning)
            .or(quote_warning.map(String::from))
            .or_else(|| has_odd_width.then(|| self.width_message(record, header)))
            .or_else(|| header.has_unnamed_cell(record).then(|| self.unnamed_cell_message(header)))
            .or_else(|| (self.units_line == Some(record.line)).then(|| heuristics::UNITS_WARNING.into()))
            .or_else(|| self.total_lines.contains(&record.line).then(|| heuristics::TOTAL_WARNING.into()));
        Ok(Row { line: record.line, cells, warning })
    }

    fn width_message(&self, record: &Record, header: &Header) -> String {
        let (cells, names, separator) = (record.width(), header.record.width(), char::from(self.separator));
        if cells == names {
            let usual = names.saturating_add_signed(self.usual_extra_cells);
            return format!("this row has {cells} cells, and most others have {usual}; give all rows the same number");
        }
        let remedy = if cells > names {
            format!("put quotes around any cell that contains {separator:?}, and remove extra cells")
        } else {
            "add the missing cells, even if they are empty, or remove the row".into()
        };
        format!("the header in line {} has {names} cells, and this row {cells}; {remedy}", header.record.line)
    }

    fn unnamed_cell_message(&self, header: &Header) -> String {
        format!(
            "this row fills a cell to the right of the last name in line {}, so its cells may have shifted; put quotes \
             around any cell that contains {:?}, or give that column a name",
            header.record.line,
            char::from(self.separator)
        )
    }

    fn swallowed_rows_warning(&self, record: &Record) -> Option<String> {
        heuristics::has_swallowed_rows(record, self.separator.into()).then(|| {
            format!(
                "quotes join lines {} to {} into one row, but each looks like a row of its own; if a quote is part of \
                 the text, double it and put the cell in quotes",
                record.line, record.last_line
            )
        })
    }
}

impl Header {
    fn new(record: Record, columns: &Columns) -> Result<Self, Error> {
        let positions = refuse_stray_quote(&record).and_then(|()| {
            columns.names.iter().map(|name| column_position(name, &record, columns)).collect::<Result<_, _>>()
        });
        Ok(Self { positions: positions.map_err(|error| error.at_line(record.line))?, record })
    }

    /// Whether `record` fills one of the columns without a name that spreadsheets often add at the right of a table.
    fn has_unnamed_cell(&self, record: &Record) -> bool {
        let mut unnamed = (0..self.record.width()).rev().take_while(|&index| self.record.is_blank(index));
        !self.positions.is_empty() && unnamed.any(|index| !record.is_blank(index))
    }

    fn extra_cells(&self, record: &Record) -> isize {
        record.width() as isize - self.record.width() as isize
    }
}

/// Returns the sample with the right separator, and the index of the header in it.
///
/// If no row has all the columns, it returns the most likely row, so that the error can say what that row has.
fn find_header<'a>(samples: &'a [Sample], columns: &Columns) -> Result<Option<(&'a Sample, usize)>, Error> {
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

/// Returns the separator if the first line declares one in Excel's notation, such as `sep=;`. Excel may quote or pad
/// that line when it saves the file again.
fn declared_separator(text: &[u8]) -> Option<u8> {
    let line = String::from_utf8_lossy(text.split(|&byte| byte == b'\n').next()?);
    let line = line.trim_end_matches(['\r', '\n']).replace('"', "").to_ascii_lowercase();
    match line.strip_prefix("sep=").map(str::as_bytes) {
        Some(b"\\t") => Some(b'\t'),
        Some([separator, padding @ ..]) if padding.iter().all(|byte| byte == separator || *byte == b' ') => {
            Some(*separator)
        }
        _ => None,
    }
}

fn column_position(name: &str, header: &Record, columns: &Columns) -> Result<(usize, bool), Error> {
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

fn shares_two_names(record: &Record, header: &Record) -> bool {
    // The limit keeps the search quick in a table with thousands of columns.
    const MAX_COMPARED: usize = 200;
    let is_in_record = |name: &&str| record.filled().take(MAX_COMPARED).any(|cell| is_same_name(cell, name));
    header.filled().take(MAX_COMPARED).filter(is_in_record).nth(1).is_some()
}

fn refuse_stray_quote(record: &Record) -> Result<(), Error> {
    record.stray_quote.map_or(Ok(()), |line| {
        Err(Error::new(format!(
            "a quote opens a cell, and text follows the quote that closes it in line {line}; if a quote is part of \
             the text, double it and put the cell in quotes"
        )))
    })
}
