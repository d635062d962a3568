//! Fills the templates of a batch with the cells of a row. The result is the content, the output path and the array
//! name of one code.

use std::path::PathBuf;

use const_qr::Data;

use super::heuristics;
use super::paths::PathTemplate;
use super::template::{Columns, Piece, Row, Template};
use crate::config::{Batch, Config};
use crate::error::Error;
use crate::output::source_code;
use crate::payload::{self, Content, Fields, Key, TEXT};
use crate::warnings::warn;

/// One code to make.
pub struct Job {
    pub line: u64,
    pub content: Content,
    pub path: PathBuf,
    pub array_name: String,
}

/// All the templates of a batch.
pub struct Templates<'a> {
    config: &'a Config,
    pub columns: Columns,
    fields: Vec<(Key, Template)>,
    pub path: PathTemplate,
    pub array_name: Option<Template>,
}

impl<'a> Templates<'a> {
    pub fn parse(batch: &Batch, config: &'a Config) -> Result<Self, Error> {
        let mut columns = Columns::default();
        let given = || batch.fields.iter().flat_map(|fields| &fields.0);
        let parse = |(key, text): &(Key, String)| Ok((*key, Template::parse(text, &mut columns)?));
        let mut fields = given().map(parse).collect::<Result<Vec<_>, Error>>()?;
        let path = PathTemplate::new(Template::parse(&batch.path, &mut columns)?);
        let array_name = batch.array_name.as_ref().map(|name| Template::parse(name, &mut columns)).transpose()?;
        columns.has_secret = given().any(|(key, text)| key.is_secret || payload::text::may_hold_secret(text));
        for (key, template) in &fields {
            if let [Piece::Cell(column)] = template.0[..]
                && key.is_secret
                && path.uses(column)
            {
                let label = columns.label(column);
                warn(format!(
                    "{label} is a secret, and -o shows it in file names and messages; name the files by {{#}}"
                ));
            }
        }

        if batch.fields.is_none() {
            if let Some(name) = columns.names.first() {
                return Err(Error::usage(format!(
                    "without TEXT each line is a code, so there is no column {name:?}; use {{#}}, or give a TEXT such \
                     as '{{{name}}}' to read a table"
                )));
            }
            fields.push((TEXT, Template(vec![Piece::Cell(0)])));
        } else if !fields.iter().any(|(_, template)| template.varies()) {
            warn("every code will be the same; put the name of a column into the text, in braces");
        }
        Ok(Self { config, columns, fields, path, array_name })
    }

    pub fn job(&self, row: &Row, number: &str) -> Result<Job, Error> {
        let fields = self.fields.iter().filter(|(key, template)| !(key.is_optional && template.is_blank_in(row)));
        let fields = Fields(fields.map(|(key, template)| (*key, template.fill(row, number))).collect());
        let array_name = match self.array_name.as_ref().map(|template| template.fill(row, number)) {
            Some(name) => source_code::identifier(&name).ok_or_else(|| {
                let rule = source_code::NAME_RULE;
                Error::new(format!("--name gives {name:?}, but {rule}; correct the cell, or use --name 'QR_{{#}}'"))
            })?,
            None => self.config.output.array.name.clone(),
        };
        let content = self.config.payload.build(&fields)?;
        Ok(Job { line: row.line, content, path: self.path.fill(row, number, &self.columns)?, array_name })
    }

    /// Returns the first reason why the cells of `row` may not give the code that was meant.
    pub fn cell_warning(&self, row: &Row, number: &str) -> Option<String> {
        let with_cells = || self.fields.iter().filter(|(_, template)| template.cells().next().is_some());
        let blank = || with_cells().filter(|(_, template)| template.is_blank_in(row));
        let are_all_blank = with_cells().next().is_some() && blank().count() == with_cells().count();
        if are_all_blank || blank().any(|(key, _)| !key.is_optional) {
            return Some("the cells that the code is made of are empty; fill them, or remove the row".into());
        }
        let warning_of = |column: usize| {
            let cell = &row.cells[column].text;
            let is_padded = cell.trim() != cell;
            let padding = is_padded.then_some("has white space around it, which is kept; remove that with --trim");
            let warning = heuristics::cell_warning(cell.trim()).or(padding)?;
            Some(format!("{} {warning}", self.columns.label(column)))
        };
        (0..row.cells.len()).find_map(warning_of).or_else(|| {
            self.fields.iter().find_map(|(key, template)| self.context_warning(*key, template, row, number))
        })
    }

    /// Returns a warning if a cell has characters that only look like ordinary ones, such as a no-break space.
    ///
    /// A cell gets the warning only if those characters end up in the code. A payload may remove them, as `--epc` does
    /// when it parses an amount of money.
    pub fn lookalike_warning(&self, row: &Row, content: &Content) -> Option<String> {
        let Data::Text(text) = content.data() else { return None };
        row.cells.iter().enumerate().find_map(|(column, cell)| {
            let warning = heuristics::lookalike_warning(&cell.text)?;
            (cell.is_url_encoded || heuristics::lookalike_warning(text) == Some(warning))
                .then(|| format!("{} {warning}", self.columns.label(column)))
        })
    }

    /// Returns a warning if a cell does not suit the place where the template inserts it. For example, `&` has a
    /// special meaning in the query of a URL.
    fn context_warning(&self, key: Key, template: &Template, row: &Row, number: &str) -> Option<String> {
        let filled: Vec<_> = template.0.iter().map(|piece| piece.fill(row, number)).collect();
        let mut before = String::new();
        for (index, piece) in template.0.iter().enumerate() {
            if let Piece::Cell(column) = *piece {
                let (cell, after) = (&*filled[index], filled[index + 1..].concat());
                let warning = self.config.payload.cell_warning(&before, cell);
                if let Some(warning) = warning.or_else(|| heuristics::link_warning(&before, cell, &after)) {
                    return Some(format!("{} {warning}", self.columns.label(column)));
                } else if let Some(character) = heuristics::character_that_breaks_link(&before, cell)
                    && !key.is_secret
                {
                    let name = &self.columns.names[column];
                    return Some(format!(
                        "{{{name}}} has {character:?}, which changes the meaning of the link; write {{{name}:url}} to \
                         percent-encode the cell"
                    ));
                }
            }
            before += &filled[index];
        }
        None
    }
}

/// The value of `{#}`, padded with zeros so that file names sort in order.
pub fn padded_number(number: usize, count: usize) -> String {
    format!("{number:0digits$}", digits = count.max(1).ilog10() as usize + 1)
}
