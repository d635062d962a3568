//! What each column holds anywhere in the table. It tells whether an empty cell is out of the ordinary.

use super::words::looks_like_link;
use crate::batch::table::TableRow;

/// One entry for each column that the templates name. It must be given every row.
#[derive(Default)]
pub struct Profile(Vec<Column>);

#[derive(Clone, Copy, Default)]
pub struct Column {
    pub has_value: bool,
    pub has_link: bool,
}

impl Profile {
    pub fn add(&mut self, row: &TableRow) {
        let TableRow::Data(record, header) = row else { return };
        for (index, cell) in header.used_cells(record).enumerate() {
            if index == self.0.len() {
                self.0.push(Column::default());
            }
            let column = &mut self.0[index];
            column.has_value = column.has_value || !cell.trim().is_empty();
            column.has_link = column.has_link || looks_like_link(cell);
        }
    }

    pub fn column(&self, index: usize) -> Column {
        self.0.get(index).copied().unwrap_or_default()
    }
}
