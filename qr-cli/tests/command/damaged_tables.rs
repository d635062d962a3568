//! A property test on random tables, which are saved in many formats and damaged in many ways. For each row, either the
//! command makes exactly the right code, or a message names the row's line.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::*;

/// Windows gets fewer cases, because starting a process takes much longer there.
const CASES: u64 = if cfg!(windows) { 60 } else { 600 };
const WORDS: [&str; 10] =
    ["Lamp", "Größe", "007", "Smith, J", "a;b", "55\" TV", "two\nlines", "x\ty", "点茗", "https://a.example/?a=1,2"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Damage {
    UnquotedSeparator,
    MissingCell,
    SpaceBeforeQuote,
    UnclosedQuote,
    DittoMarks,
    SecondHeader,
    HeaderSortedIntoRows,
}

const DAMAGES: [Damage; 7] = [
    Damage::UnquotedSeparator,
    Damage::MissingCell,
    Damage::SpaceBeforeQuote,
    Damage::UnclosedQuote,
    Damage::DittoMarks,
    Damage::SecondHeader,
    Damage::HeaderSortedIntoRows,
];

/// A row as it stands in the file.
struct SavedRow {
    cells: Vec<String>,
    /// The text that the row's code must hold, or `None` for a header.
    text: Option<String>,
}

struct Table {
    rng: Rng,
    separator: char,
    quotes_all: bool,
    columns: Vec<&'static str>,
    rows: Vec<SavedRow>,
}

impl Table {
    fn generate(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (separator, quotes_all) = (rng.choice([',', ';', '\t']).unwrap(), rng.u8(..5) == 0);
        let columns = ["serial", "name", "room", "note"][..rng.usize(2..=4)].to_vec();
        let mut table = Self { rng, separator, quotes_all, columns, rows: Vec::new() };
        table.add_section();
        table
    }

    /// Adds a header with the columns in a new order, and its rows.
    fn add_section(&mut self) {
        self.rng.shuffle(&mut self.columns);
        self.rows.push(SavedRow { cells: self.columns.iter().map(|name| self.quoted(name)).collect(), text: None });
        for _ in 0..self.rng.usize(3..7) {
            let (serial, name) = (format!("SN{}", self.rows.len()), self.rng.choice(WORDS).unwrap());
            let mut cells = Vec::new();
            for &column in &self.columns {
                let other = if self.rng.bool() { "" } else { self.rng.choice(WORDS).unwrap() };
                cells.push(self.quoted(if column == "serial" {
                    &serial
                } else if column == "name" {
                    name
                } else {
                    other
                }));
            }
            self.rows.push(SavedRow { cells, text: Some(format!("{serial}={name}")) });
        }
    }

    fn quoted(&self, cell: &str) -> String {
        let needs_quotes = self.quotes_all || cell.contains([self.separator, '"', '\n']);
        if needs_quotes { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.into() }
    }

    fn damage(&mut self, damage: Damage) {
        let (row, column) = (self.rng.usize(1..self.rows.len() - 1), self.rng.usize(..self.columns.len()));
        let mut overwrite = |row: usize, cell: String| {
            self.rows[row].cells[column] = cell;
            // If the template uses this column, expect a text that no code holds. A message must then name the row.
            if ["serial", "name"].contains(&self.columns[column]) {
                self.rows[row].text = Some(format!("lost in row {row}"));
            }
        };
        match damage {
            Damage::UnquotedSeparator => overwrite(row, format!("Smith{}John", self.separator)),
            Damage::SpaceBeforeQuote => overwrite(row, format!(" \"Smith{} J\"", self.separator)),
            Damage::UnclosedQuote => overwrite(row, "\"Big TV".into()),
            Damage::DittoMarks => [row, row + 1].into_iter().for_each(|row| overwrite(row, "\"".into())),
            Damage::MissingCell => drop(self.rows[row].cells.remove(column)),
            Damage::HeaderSortedIntoRows => self.rows[..=row].rotate_left(1),
            Damage::SecondHeader => {
                let header = self.rows.len();
                self.columns.extend(self.rng.bool().then_some("owner"));
                self.add_section();
                self.rows[header].cells[0].insert_str(0, if self.rng.bool() { "\u{FEFF}" } else { "" });
            }
        }
    }

    /// Returns the file, and the first line of each row.
    fn save(&mut self) -> (Vec<u8>, Vec<usize>) {
        let (separator, line_end) = (self.separator.to_string(), self.rng.choice(["\n", "\r\n", "\r"]).unwrap());
        let padding = separator.repeat(self.columns.len() - 1);
        let titles = [String::new(), format!("sep={separator}"), "Stock list".into(), format!("Stock 2026{padding}")];
        let title = self.rng.choice(titles).unwrap();
        let (mut text, mut lines) = (if title.is_empty() { title } else { title + line_end }, Vec::new());
        let trailing = if self.rng.u8(..5) == 0 { separator.as_str() } else { "" };
        for row in &self.rows {
            if self.rng.u8(..6) == 0 {
                text += &format!("{}{line_end}", if self.rng.bool() { "" } else { &padding });
            }
            lines.push(text.replace("\r\n", "\n").matches(['\r', '\n']).count() + 1);
            text +=
                &format!("{}{}{line_end}", row.cells.join(&separator), if row.text.is_some() { trailing } else { "" });
        }
        text.truncate(text.len() - if self.rng.bool() { line_end.len() } else { 0 });
        let encodings = [format!("\u{FEFF}{text}").into(), utf16(&text, u16::to_le_bytes), text.into_bytes()];
        (self.rng.choice(encodings).unwrap(), lines)
    }
}

/// Returns the line numbers that a message names, in the forms `line 3:` and `lines 3 to 5`.
fn named_lines(message: &str) -> BTreeSet<usize> {
    let words: Vec<_> = message.split_whitespace().collect();
    let number = |word: &str| word.trim_end_matches([':', ',', ')', ';']).parse::<usize>().ok();
    let range = |words: &[&str]| match *words {
        [_, "line", line, ..] if line.ends_with(':') || words[0] == "title" => Some(number(line)?..=number(line)?),
        [_, "lines", first, "to", last] => Some(number(first)?..=number(last)?),
        _ => None,
    };
    (0..words.len()).filter_map(|at| range(&words[at..words.len().min(at + 5)])).flatten().collect()
}

#[test]
fn every_row_becomes_its_own_right_code_or_is_named_in_a_message() {
    for seed in 0..CASES {
        let mut table = Table::generate(seed);
        let damage = DAMAGES.get(seed as usize % (DAMAGES.len() + 2)).copied();
        damage.inspect(|&damage| table.damage(damage));
        let (file, lines) = table.save();
        let folder = Folder::new();
        let output = folder.run("--batch - {serial}={name} -t matrix -o {#}", &file);
        let message = String::from_utf8(output.stderr).unwrap();
        let (codes, named) = (codes_in(&folder), named_lines(&message));
        let rows: Vec<_> = table.rows.iter().map(|row| row.cells.join(&table.separator.to_string())).collect();
        let case = format!("seed {seed}, {damage:?}: {rows:#?} in lines {lines:?}\n{message}");

        let texts: Vec<_> = table.rows.iter().filter_map(|row| row.text.as_ref()).collect();
        if damage.is_none() {
            assert!(codes == codes_of(&texts) && !message.contains("warning"), "{case}");
        } else if output.status.success() {
            for (row, line) in table.rows.iter().zip(&lines) {
                let Some(text) = &row.text else { continue };
                let is_right = codes.contains(&codes_of(&[text])[0]);
                assert!(is_right || named.contains(line) && message.contains("warning"), "line {line} of {case}");
            }
            assert!(codes.len() <= texts.len(), "more codes than rows: {case}");
        } else {
            assert!(output.status.code() == Some(1) && codes.is_empty() && !named.is_empty(), "{case}");
        }
    }
}
