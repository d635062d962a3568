//! Recognises the rows that are labelled as a total or a subtotal.

use std::collections::BTreeSet;

use super::words::is_number;
use crate::batch::table::Record;

const LABELS: [&str; 22] = [
    "total",
    "totals",
    "subtotal",
    "grand total",
    "sum",
    "summe",
    "zwischensumme",
    "gesamt",
    "gesamtsumme",
    "gesamtbetrag",
    "ergebnis",
    "gesamtergebnis",
    "totaal",
    "totale",
    "total général",
    "summa",
    "razem",
    "celkem",
    "итого",
    "合計",
    "合计",
    "합계",
];

/// It must be given every row of data, in order.
///
/// A payee may be named Total. So a label counts only with a second sign: the row's other cells are all numbers, it
/// leaves a cell empty that the rows above it fill, or it is the last row.
#[derive(Default)]
pub struct TotalFinder {
    /// For each column, whether every row since the last total fills it. `None` before the first such row.
    is_always_filled: Option<Vec<bool>>,
    totals: BTreeSet<u64>,
    /// The line of the latest row, if it has a label.
    total_if_last: Option<u64>,
}

impl TotalFinder {
    pub fn add(&mut self, row: &Record) {
        let has_label = row.filled().next().is_some_and(is_label);
        self.total_if_last = has_label.then_some(row.line);
        if has_label && (row.filled().skip(1).all(is_number) || self.has_gap(row)) {
            self.totals.insert(row.line);
            self.is_always_filled = None;
            return;
        }
        let columns = self.is_always_filled.get_or_insert_with(|| vec![true; row.width()]);
        columns.iter_mut().enumerate().for_each(|(index, is_filled)| *is_filled &= !row.is_blank(index));
    }

    pub fn is_total(&self, line: u64) -> bool {
        self.totals.contains(&line) || self.total_if_last == Some(line)
    }

    fn has_gap(&self, row: &Record) -> bool {
        self.is_always_filled.iter().flatten().enumerate().any(|(index, &is_filled)| is_filled && row.is_blank(index))
    }
}

fn is_label(cell: &str) -> bool {
    !cell.contains(|c: char| c.is_ascii_digit()) && LABELS.contains(&cell.trim_end_matches(':').to_lowercase().as_str())
}
