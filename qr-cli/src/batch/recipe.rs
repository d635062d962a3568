//! The templates of a call, which turn a row into the content and the name of a code.

use std::path::{Path, PathBuf};

use const_qr::payload::Gs1;

use super::names::Names;
use super::template::{Columns, Piece, Row, Template, is_same_name};
use crate::arguments::Arguments;
use crate::failure::Failure;
use crate::input::content::Content;
use crate::warnings::warn;

const FORMULA_ERRORS: [&str; 7] = ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"];

pub struct Recipe<'a> {
    arguments: &'a Arguments,
    pub columns: Columns,
    pub names: Names,
    /// The text, or the name of a network.
    text: Template,
    password: Option<Template>,
    pub is_for_a_table: bool,
}

/// One code to make.
pub struct Job {
    pub line: u64,
    pub content: Content,
    pub path: PathBuf,
}

impl<'a> Recipe<'a> {
    pub fn new(arguments: &'a Arguments, output: &Path) -> Result<Self, Failure> {
        let (input, mut columns) = (&arguments.input, Columns::default());
        let text = input.text.as_ref().map(|text| text.to_str().ok_or(Failure::usage("TEXT must be UTF-8")));
        let text = text.transpose()?.or(input.wifi.as_deref());
        let mut parse = |template: Option<&str>| template.map(|text| Template::parse(text, &mut columns)).transpose();
        let (text, password) = (parse(text)?, parse(input.password.as_deref())?);
        let names = Names::parse(output, &mut columns)?;
        if let (None, Some(name)) = (&text, columns.0.first()) {
            return Err(Failure::usage(format!(
                "without TEXT each line is a code, so there is no column {name:?}; use {{#}}, or give a TEXT such as \
                 '{{{name}}}' to read a table"
            )));
        }
        let (is_for_a_table, text) = (text.is_some(), text.unwrap_or(Template(vec![Piece::Cell(0)])));
        if !text.varies() && !password.as_ref().is_some_and(Template::varies) {
            warn("every code will be the same; put the name of a column into the text, in braces");
        }
        Ok(Self { arguments, columns, names, text, password, is_for_a_table })
    }

    pub fn job(&self, mut row: Row, number: &str) -> Result<Job, Failure> {
        if self.arguments.input.trim {
            row.cells.iter_mut().for_each(|cell| *cell = cell.trim().into());
        }
        let text = self.text.fill(&row, number);
        let mut content = if self.arguments.input.wifi.is_some() {
            let password = self.password.as_ref().map(|password| password.fill(&row, number));
            Content::of_network(&text, password.as_deref(), &self.arguments.input)?
        } else {
            Content::of_text(&text, self.arguments)?
        };
        content.doubt = self.doubt(&row).or(content.doubt);
        Ok(Job { line: row.line, content, path: self.names.fill(&row, number, &self.columns)? })
    }

    /// Cells are not quoted, since one may be a password.
    fn doubt(&self, row: &Row) -> Option<String> {
        let mut cells = self.columns.0.iter().zip(&row.cells);
        if self.text.is_blank_in(row) {
            return Some("the cells that the code is made of are empty; fill them, or remove the row".into());
        } else if row.is_total {
            return Some("this row looks like a total, and becomes a code; remove it".into());
        } else if cells.len() > 0 && cells.clone().all(|(name, cell)| is_same_name(name, cell)) {
            return Some("this row repeats the header, and becomes a code; remove it".into());
        }
        let is_in_gs1_value = self.arguments.symbol.gs1
            && matches!(self.text.0.first(), Some(Piece::Text(text)) if Gs1::is_bracketed(text));
        cells.find_map(|(name, cell)| {
            if cell.trim() != cell {
                Some(format!("{{{name}}} has white space around it, which is kept; drop that with --trim"))
            } else if is_rounded_number(cell) {
                Some(format!(
                    "a spreadsheet seems to have rounded {{{name}}}, as in 1.2E+12; format the column as text"
                ))
            } else if FORMULA_ERRORS.contains(&cell.as_str()) {
                Some(format!("{{{name}}} is a spreadsheet's error, {cell}; mend its formula"))
            } else if is_in_gs1_value && Gs1::is_bracketed(&cell[cell.find(['(', '[']).unwrap_or(cell.len())..]) {
                Some(format!(
                    "{{{name}}} has an identifier in brackets, which may start a GS1 field of its own; mend the cell"
                ))
            } else {
                None
            }
        })
    }
}

/// What a spreadsheet makes of a long serial number.
fn is_rounded_number(cell: &str) -> bool {
    cell.split_once("E+").is_some_and(|(mantissa, exponent)| {
        mantissa.replace(',', ".").parse::<f64>().is_ok() && exponent.parse::<u8>().is_ok_and(|exponent| exponent > 10)
    })
}
