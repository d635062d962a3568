//! Lints of a table's rows: a row may have been split wrongly, or may not be data at all.

use std::collections::BTreeMap;

use super::quotes::{joined_rows_warning, quote_warning};
use super::total::TotalFinder;
use super::units::looks_like_units;
use super::words::looks_like_heading;
use crate::batch::table::{Header, Record, SEPARATORS, Table, TableRow};
use crate::diagnostic::{Diagnostic, Name};

/// What the rows of a table are usually like. It must be given every row, in order.
#[derive(Default)]
pub struct Survey {
    rows: usize,
    /// How many rows have each difference between their number of cells and the header's.
    rows_by_extra_cells: BTreeMap<isize, usize>,
    rows_with_one_cell: usize,
    first_two_rows: Vec<Record>,
    totals: TotalFinder,
}

impl Survey {
    pub fn add(&mut self, row: &TableRow) {
        let TableRow::Data(record, header) = row else { return };
        // A row that is an error should not make the others seem odd.
        if header.fits(record) {
            self.rows += 1;
            *self.rows_by_extra_cells.entry(extra_cells(record, header)).or_default() += 1;
            self.rows_with_one_cell += usize::from(fills_one_cell(record));
            self.first_two_rows.extend((self.rows <= 2).then(|| record.clone()));
            self.totals.add(record);
        }
    }
}

pub struct RowLinter {
    table: Table,
    /// The most common value of [`extra_cells`].
    usual_extra_cells: isize,
    /// Whether there are several rows, and `usual_extra_cells` applies to every one of them.
    is_uniform: bool,
    /// Whether so many rows fill only one cell that the other columns must be optional.
    is_sparse: bool,
    units_line: Option<u64>,
    totals: TotalFinder,
}

impl RowLinter {
    pub fn new(table: Table, survey: Survey) -> Self {
        let Survey { rows, rows_by_extra_cells, rows_with_one_cell, first_two_rows, totals } = survey;
        let usual = rows_by_extra_cells.iter().max_by_key(|&(&extra, &rows)| (rows, extra == 0));
        let units = first_two_rows.first().filter(|row| looks_like_units(row, first_two_rows.get(1)));
        Self {
            table,
            usual_extra_cells: usual.map_or(0, |(&extra, _)| extra),
            is_uniform: rows_by_extra_cells.len() == 1 && rows > 1,
            is_sparse: 4 * rows_with_one_cell >= 3 * rows,
            units_line: units.map(|row| row.line),
            totals,
        }
    }

    /// Checks the header and the rows above it.
    pub fn check_top(&self) -> Vec<Diagnostic> {
        let Table { header, preamble, columns, .. } = &self.table;
        let (line, names) = (header.record.line, header.record.width());
        let (titles, others): (Vec<_>, Vec<_>) = preamble.iter().partition(|record| self.is_title(record));
        let mut found = Vec::new();
        if let Some((first, last)) = titles.first().zip(titles.last()).map(|(first, last)| (first.line, last.line)) {
            let lines = if first == last { format!("line {first}") } else { format!("lines {first} to {last}") };
            found.push(Diagnostic::new(Name::SkippedTitle, format!("skipped the title in {lines}")));
        }
        found.extend(others.into_iter().map(|record| {
            let cause = format!("this row is above the header in line {line}, and gets no code");
            Diagnostic::new(Name::AboveHeader, cause + "; move it below the header, or remove it").at_line(record.line)
        }));
        found.extend(joined_rows_warning(&header.record).map(|warning| warning.at_line(line)));
        if columns.names.is_empty() {
            let message = format!("took line {line} as the header, since no template names a column; it gets no code");
            found.push(Diagnostic::new(Name::GuessedHeader, message));
        }
        if self.is_uniform && self.usual_extra_cells != 0 {
            let cells = names.saturating_add_signed(self.usual_extra_cells);
            let message = format!("the header has {names} cells, but every row has {cells}; check that they line up");
            found.push(Diagnostic::new(Name::HeaderWidth, message));
        }
        found
    }

    /// Checks a row below the header. The likeliest cause comes first.
    pub fn check(&self, row: &TableRow) -> Vec<Diagnostic> {
        let (record, header) = match row {
            TableRow::Data(record, header) => (record, header),
            TableRow::Header { line } => {
                let message = "this row repeats the header, so it gets no code and names the columns of the rows below \
                               it; remove it, or split the file here";
                return vec![Diagnostic::new(Name::RepeatedHeader, message).at_line(*line)];
            }
        };
        let misread = [joined_rows_warning(record), self.header_as_data(record, header), quote_warning(record)];
        // A row that does not fit is an error. The lints above may explain that, and the others would only repeat it.
        let odd = header.fits(record).then(|| {
            [
                self.odd_width(record, header),
                self.unnamed_column(record, header),
                self.not_data(record),
                self.one_cell(record, header),
            ]
        });
        misread.into_iter().chain(odd.into_iter().flatten()).flatten().map(|it| it.at_line(record.line)).collect()
    }

    /// Whether a row above the header is a title, which needs no warning. A title fills only one cell.
    fn is_title(&self, record: &Record) -> bool {
        let Table { header, preamble, columns, .. } = &self.table;
        // In two cases a row of data could be mistaken for a title. If the table has one column, a row of data also
        // fills only one cell. If the templates name no column, the header was guessed, so the rows above it may be
        // data.
        let is_ambiguous = fills_one_cell(&header.record) || columns.names.is_empty();
        let is_lone_heading = || preamble.len() == 1 && record.filled().all(looks_like_heading);
        fills_one_cell(record) && record.line == record.last_line && (!is_ambiguous || is_lone_heading())
    }

    fn header_as_data(&self, record: &Record, header: &Header) -> Option<Diagnostic> {
        // A second header in which a column was renamed still shares other names with the first.
        let is_renamed = || record.filled().all(looks_like_heading) && header.shares_two_names_with(record);
        (self.table.names_the_columns(record) || is_renamed()).then(|| {
            let message = format!(
                "this row repeats the header of line {}, but is read as data like the rows below it; keep only one \
                 header, or if this row is data, rename the columns so that they differ from its cells",
                header.record.line
            );
            Diagnostic::new(Name::RepeatedHeader, message)
        })
    }

    fn odd_width(&self, record: &Record, header: &Header) -> Option<Diagnostic> {
        let message = match extra_cells(record, header) {
            _ if self.is_uniform => return None,
            // A heading or a footer needs no separators after it. But a lone cell may be a row with another separator.
            ..0 if self.has_one_cell(record, header) && !record.filled().any(|cell| cell.contains(SEPARATORS)) => {
                return None;
            }
            0 if self.usual_extra_cells == 0 => return None,
            0 => {
                let (cells, usual) = (record.width(), record.width().saturating_add_signed(self.usual_extra_cells));
                format!("this row has {cells} cells, and most others have {usual}; give all rows the same number")
            }
            _ => header.describe_other_width(record),
        };
        Some(Diagnostic::new(Name::RowWidth, message))
    }

    /// Spreadsheets often add columns without a name at the right of a table. They hide a row that is too wide.
    fn unnamed_column(&self, record: &Record, Header { record: names, .. }: &Header) -> Option<Diagnostic> {
        let mut unnamed = (0..names.width()).rev().take_while(|&index| names.is_blank(index));
        (!self.table.columns.names.is_empty() && unnamed.any(|index| !record.is_blank(index))).then(|| {
            let message = format!(
                "this row fills a cell to the right of the last name in line {}, so its cells may have shifted; put \
                 quotes around any cell that contains {:?}, or give that column a name",
                names.line,
                record.separator()
            );
            Diagnostic::new(Name::UnnamedColumn, message)
        })
    }

    fn not_data(&self, record: &Record) -> Option<Diagnostic> {
        let (name, likeness) = if self.units_line == Some(record.line) {
            (Name::UnitsRow, "the units of the columns")
        } else if self.totals.is_total(record.line) {
            (Name::TotalRow, "a total")
        } else {
            return None;
        };
        Some(Diagnostic::new(name, format!("this row looks like {likeness}, and becomes a code; remove it")))
    }

    fn one_cell(&self, record: &Record, header: &Header) -> Option<Diagnostic> {
        let message = "this row fills only one cell, as a section heading or a footer does, and becomes a code; if it \
                       is not data, remove it";
        self.has_one_cell(record, header).then(|| Diagnostic::new(Name::OneCellRow, message))
    }

    /// Whether the row fills only one cell, in a table where that stands out.
    fn has_one_cell(&self, record: &Record, header: &Header) -> bool {
        !self.is_sparse && fills_one_cell(record) && !fills_one_cell(&header.record)
    }
}

/// How many more cells the row has than the header. It is negative if the row has fewer.
fn extra_cells(record: &Record, header: &Header) -> isize {
    record.width() as isize - header.record.width() as isize
}

fn fills_one_cell(record: &Record) -> bool {
    record.filled().take(2).count() == 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::batch::table::tests::open;

    /// The likeliest cause in each row, with its line. A diagnostic about the whole table has line 0.
    fn lint(names: &str, text: &str) -> Vec<(u64, Name)> {
        let (table, rows) = open(names, text).unwrap();
        let mut survey = Survey::default();
        rows.iter().flatten().for_each(|row| survey.add(row));
        let linter = RowLinter::new(table, survey);
        let of_rows = rows.iter().flatten().filter_map(|row| linter.check(row).into_iter().next());
        linter.check_top().into_iter().chain(of_rows).map(|it| (it.line.unwrap_or(0), it.name)).collect()
    }

    #[test]
    fn a_suspicious_row_is_named() {
        use Name::*;
        let cases: &[(&str, &[(u64, Name)])] = &[
            ("A1,101\na,b\nZ1,201", &[(1, AboveHeader)]),
            ("Ann\nBob\na\nZoe", &[(1, AboveHeader), (2, AboveHeader)]),
            ("A\na,b\n1,2", &[(0, SkippedTitle)]),
            ("Stock on 2026-03-01\nPage 1,\na,b\n1,2", &[(0, SkippedTitle)]),
            ("a,b\n1,2\nb,a\n3,4", &[(3, RepeatedHeader)]),
            ("a\n1\na,b", &[(3, RepeatedHeader)]),
            ("a,b\n1,2\nc,a", &[(3, RepeatedHeader)]),
            ("a,room,owner\n1,2,Ann\nSerial No,room,owner", &[(3, RepeatedHeader)]),
            ("id,name,a,note\n1,Smith,John,x,\n2,Lee,y,", &[(2, RowWidth)]),
            ("id,name,a,note\n1,Smith,John,x,", &[(2, RowWidth)]),
            ("a,b,c\n1,2,3\n5,6", &[(3, RowWidth)]),
            ("a,b,c\n1,2,3\n4;5;6\n7,8,9", &[(3, RowWidth)]),
            ("a,b,c\n1,2,3\nFloor 2\n7,8,9", &[(3, OneCellRow)]),
            ("a,b,c\n1,2,3,\n5,6,\n7,8,9,", &[(2, RowWidth), (3, RowWidth), (4, RowWidth)]),
            ("a,b\n1,2,\n3,4,", &[(0, HeaderWidth)]),
            ("a,b\n1,2,\n3,4,\n5,6,7", &[(0, HeaderWidth)]),
            ("name,a,,\nLee,x,,\nSmith,John,y,", &[(3, UnnamedColumn)]),
            ("name,a,\nAnn,12.50,\nBob,13,20", &[(3, UnnamedColumn)]),
            ("id,a,note\n1, \"Smith, J\"", &[(2, MisplacedQuote)]),
            ("id,a\n1,\u{A0}\"Smith, J\"", &[(2, MisplacedQuote)]),
            ("id,a,note\n1,“Smith, J”", &[(2, MisplacedQuote)]),
            ("a,room\n1,C\n2,\"\n3,\"\n4,B", &[(3, JoinedRows)]),
            ("a,name,weight,price\n,,,$\nA1,Tea,50,3.20", &[(2, UnitsRow)]),
            ("a,name,weight,price\n-,-,kg,EUR\nA1,Tea,50,3.20", &[(2, UnitsRow)]),
            ("a,name,weight,price\n,,Gramm,Euro\nA1,Tea,50,3.20", &[(2, UnitsRow)]),
            ("a,name,weight,price\n(id),(text),(g),(€)\nA1,Tea,50,3.20", &[(2, UnitsRow)]),
            ("name;id;a\nAnn;R1;12,5 €\nИтого;;7", &[(3, TotalRow)]),
            ("name;id;a\nAnn;R1;12,5 €\nTotal:;2 items;7", &[(3, TotalRow)]),
            ("a,n\nx,5\nSubtotal,$5\ny,4", &[(3, TotalRow)]),
            ("a,id,n\nx,1,5\nSumme,,5 kg\ny,2,4", &[(3, TotalRow)]),
            (
                "a,b,c\nFloor 1,,\n1,2,3\nFloor 2,,\n4,5,6\n,,Page 1",
                &[(2, OneCellRow), (4, OneCellRow), (6, OneCellRow)],
            ),
        ];
        for &(text, expected) in cases {
            assert_eq!(lint("a", text), expected, "{text:?}");
        }
        assert_eq!(lint("", "1,a\n2,b"), [(0, GuessedHeader)]);
    }

    #[test]
    fn an_honest_table_is_silent() {
        let tables = [
            "a,phone,first,second\na@a.example,1,phone,a\nb@a.example,2,phone,post",
            ",a,,b,\n1,2,3,4,",
            "id,a\n1,“Smith”\n2,\"a, b\nc\"",
            "a,address\nAnn,\"1 Main St\nSpringfield, IL\"",
            "a,room\nAnn,Lobby\nBob,101",
            "title,a,room\n,Ann,Lobby\nDr,Bob,B2",
            "a\nkg\ng",
            "a,note\nA1,\nB2,\nC3,spare\nD4,",
            "a,price\nx,25\ny,12.5\nz,37.5",
            "room,a,note\nHall,1,x\nHall,2,y\n,3,z",
            "a,given\nLee,Ann\nSum,Kim\nWu,Bo",
        ];
        for text in tables {
            assert_eq!(lint("a", text), [], "{text:?}");
        }
    }
}
