//! The codes that a list asks for, read afresh for each pass so that no list has to fit in memory.

use std::io::BufRead;
use std::path::Path;

use super::list::{self, List, MAX_ROWS};
use super::recipe::{Job, Recipe};
use super::table::Table;
use super::template::Row;
use crate::failure::Failure;
use crate::warnings::warn;

pub struct Jobs<'a> {
    recipe: &'a Recipe<'a>,
    list: List,
    table: Option<Table>,
    pub count: usize,
}

type Rows<'a> = Box<dyn Iterator<Item = Result<Row, Failure>> + Send + 'a>;

impl<'a> Jobs<'a> {
    pub fn read(path: &Path, recipe: &'a Recipe<'a>) -> Result<Self, Failure> {
        let mut list = List::read(path)?;
        let table = recipe.is_for_a_table.then(|| Table::find(&mut list, &recipe.columns)).transpose()?;
        let mut jobs = Self { recipe, list, table, count: 0 };
        if !recipe.is_for_a_table && is_named_as_table(path) && jobs.looks_like_table()? {
            warn("the list seems to be a table, but each whole line is a code; give a TEXT such as '{column}'");
        }
        let count = jobs.rows()?.take(MAX_ROWS + 1).try_fold(0, |count, row| row.map(|_| count + 1))?;
        if count > MAX_ROWS { Err(list::too_long()) } else { Ok(Self { count, ..jobs }) }
    }

    pub fn iter(&mut self) -> Result<impl Iterator<Item = Result<Job, Failure>> + Send, Failure> {
        let (recipe, digits) = (self.recipe, self.count.to_string().len());
        Ok(self.rows()?.zip(1..).map(move |(row, number): (_, usize)| {
            let row = row?;
            let line = row.line;
            recipe.job(row, &format!("{number:0digits$}")).map_err(|failure| failure.at_line(line))
        }))
    }

    /// Whether the lines start with a header, or have a cell in quotes.
    fn looks_like_table(&mut self) -> Result<bool, Failure> {
        let is_name = |line: &str| line.chars().all(|c| c.is_alphabetic() || c == '_' || c == ' ');
        let mut lines = self.rows()?.take(MAX_ROWS).map_while(Result::ok).flat_map(|row| row.cells);
        let first = lines.next().unwrap_or_default();
        let has_columns = first.contains([',', ';', '\t']) && !first.contains("://");
        Ok(has_columns
            || first.starts_with('"')
            || lines.any(|line| line.starts_with('"') || is_name(&first) && !is_name(&line)))
    }

    fn rows(&mut self) -> Result<Rows<'_>, Failure> {
        let list = self.list.reread()?;
        if let Some(table) = &self.table {
            return Ok(Box::new(table.rows(list)));
        }
        let lines = list.lines().zip(1..).filter(|(text, _)| !text.as_ref().is_ok_and(|text| text.trim().is_empty()));
        Ok(Box::new(
            lines
                .map(|(text, line)| Ok(Row { line, cells: vec![text.map_err(list::spool_failure)?], is_total: false })),
        ))
    }
}

fn is_named_as_table(path: &Path) -> bool {
    path.extension().is_some_and(|end| ["csv", "tsv"].iter().any(|it| end.eq_ignore_ascii_case(it)))
}
