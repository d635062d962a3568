//! Templates, which turn a row into the content and the names of one code.
//!
//! `{name}` is a cell, `{name:url}` a percent-encoded cell, `{#}` the code's number, and `{{` or `}}` a brace.

use std::path::PathBuf;

use const_qr::Data;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use unicode_normalization::UnicodeNormalization;

use super::heuristics;
use super::paths::PathTemplate;
use super::reader::Row;
use crate::config::{Batch, Config};
use crate::error::Error;
use crate::output::source_code;
use crate::payload::{Content, Fields, Key, TEXT};
use crate::warnings::warn;

/// Everything but the unreserved characters of RFC 3986, so that the result is safe in any part of a URL.
const URL_ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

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
        let given = batch.fields.iter().flat_map(|fields| &fields.0);
        let parse = |(key, text): &(Key, String)| Ok((*key, Template::parse(text, &mut columns)?));
        let mut fields = given.map(parse).collect::<Result<Vec<_>, Error>>()?;
        let path = PathTemplate::new(Template::parse(&batch.path, &mut columns)?);
        let array_name = batch.array_name.as_ref().map(|name| Template::parse(name, &mut columns)).transpose()?;
        columns.has_secret = fields.iter().any(|(key, _)| key.is_secret);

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
        if blank().any(|(key, _)| !key.is_optional) || blank().count() == with_cells().count().max(1) {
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

    /// Finds a cell that differs invisibly from the text that it looks like.
    ///
    /// Only a cell that is stored unchanged counts. A payload may clean a value up, as it does an amount of money.
    pub fn lookalike_warning(&self, row: &Row, content: &Content) -> Option<String> {
        let Data::Text(text) = content.data() else { return None };
        row.cells.iter().enumerate().find_map(|(column, cell)| {
            let warning = heuristics::lookalike_warning(&cell.text)?;
            (cell.is_url_encoded || text.contains(&cell.text))
                .then(|| format!("{} {warning}", self.columns.label(column)))
        })
    }

    /// Finds a cell that changes the meaning of the text around it.
    fn context_warning(&self, key: Key, template: &Template, row: &Row, number: &str) -> Option<String> {
        let mut before = String::new();
        for piece in &template.0 {
            if let Piece::Cell(column) = *piece
                && !row.cells[column].is_url_encoded
            {
                let cell = &row.cells[column].text;
                if let Some(warning) = self.config.payload.cell_warning(&before, cell) {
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
            piece.append_to(&mut before, row, number);
        }
        None
    }
}

/// The value of `{#}`, padded with zeros so that file names sort in order.
pub fn padded_number(number: usize, count: usize) -> String {
    format!("{number:0digits$}", digits = count.max(1).ilog10() as usize + 1)
}

/// The columns that the templates name.
#[derive(Clone, Default)]
pub struct Columns {
    /// The names as the templates have them, with any `:url`.
    pub names: Vec<String>,
    /// Whether a row may hold a secret, so that messages must not quote it.
    pub has_secret: bool,
}

impl Columns {
    /// Returns the heading that `name` refers to, and whether the cell is to be percent-encoded.
    ///
    /// `tag:url` refers to the heading `tag`, unless there is a heading `tag:url`.
    pub fn resolve<'n, 'h>(name: &'n str, mut headings: impl Iterator<Item = &'h str>) -> (&'n str, bool) {
        match strip_url_suffix(name) {
            Some(base) if !headings.any(|heading| is_same_name(heading, name)) => (base, true),
            _ => (name, false),
        }
    }

    /// Counts the columns that are among `headings`.
    pub fn count_in<'h>(&self, headings: impl Iterator<Item = &'h str> + Clone) -> usize {
        self.names.iter().filter(|name| Self::is_in(name, headings.clone())).count()
    }

    pub fn are_all_in<'h>(&self, headings: impl Iterator<Item = &'h str> + Clone) -> bool {
        self.names.iter().all(|name| Self::is_in(name, headings.clone()))
    }

    fn is_in<'h>(name: &str, mut headings: impl Iterator<Item = &'h str>) -> bool {
        let base = strip_url_suffix(name);
        headings.any(|heading| is_same_name(heading, name) || base.is_some_and(|base| is_same_name(heading, base)))
    }

    /// Names a column in a message. A list has no named columns.
    pub fn label(&self, column: usize) -> String {
        self.names.get(column).map_or("the text".into(), |name| format!("{{{name}}}"))
    }

    fn add(&mut self, name: &str) -> usize {
        self.names.iter().position(|known| is_same_name(known, name)).unwrap_or_else(|| {
            self.names.push(name.into());
            self.names.len() - 1
        })
    }
}

fn strip_url_suffix(name: &str) -> Option<&str> {
    let (base, suffix) = name.rsplit_once(':')?;
    (suffix.trim().eq_ignore_ascii_case("url") && !base.trim().is_empty()).then(|| base.trim())
}

/// Compares names, ignoring letter case and the amount of white space, since a heading may be wrapped.
pub fn is_same_name(a: &str, b: &str) -> bool {
    // This runs for every cell of a table, and the first letter decides nearly always.
    if let (Some(a), Some(b)) = (a.bytes().next(), b.bytes().next())
        && a.is_ascii_alphanumeric()
        && b.is_ascii_alphanumeric()
        && !a.eq_ignore_ascii_case(&b)
    {
        return false;
    }
    let folded = |name| str::split_whitespace(name).flat_map(|word| case_folded(word).chain([' ']));
    folded(a).eq(folded(b))
}

/// Removes the differences that people do not mean: letter case, and whether an accent is a character of its own.
pub fn case_folded(text: &str) -> impl Iterator<Item = char> {
    // Greek has two small sigmas for one capital.
    text.nfd().flat_map(char::to_lowercase).map(|c| if c == 'ς' { 'σ' } else { c })
}

pub struct Template(pub Vec<Piece>);

pub enum Piece {
    Text(String),
    Number,
    /// An index into [`Columns`].
    Cell(usize),
}

impl Template {
    fn parse(template: &str, columns: &mut Columns) -> Result<Self, Error> {
        let (mut pieces, mut rest) = (Vec::new(), template);
        while !rest.is_empty() {
            let (piece, len) = if rest.starts_with("{{") || rest.starts_with("}}") {
                (Piece::Text(rest[..1].into()), 2)
            } else if let Some(inside) = rest.strip_prefix('{') {
                match inside.split_once('}').map(|(name, _)| (name.trim(), name.len() + 2)) {
                    Some(("#", len)) => (Piece::Number, len),
                    Some((name, len)) if !name.is_empty() && !name.contains('{') => {
                        (Piece::Cell(columns.add(name)), len)
                    }
                    _ => {
                        return Err(Error::usage(
                            "a template has a { that starts neither {column} nor {#}; close it, or write {{ for a brace",
                        ));
                    }
                }
            } else {
                let len = rest.match_indices(['{', '}']).map(|(at, _)| at).find(|&at| at > 0).unwrap_or(rest.len());
                (Piece::Text(rest[..len].into()), len)
            };
            pieces.push(piece);
            rest = &rest[len..];
        }
        Ok(Self(pieces))
    }

    pub fn fill(&self, row: &Row, number: &str) -> String {
        let mut text = String::new();
        self.0.iter().for_each(|piece| piece.append_to(&mut text, row, number));
        text
    }

    /// The indices of the columns that the template uses.
    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|piece| if let Piece::Cell(column) = piece { Some(*column) } else { None })
    }

    /// Whether the result can differ from row to row.
    pub fn varies(&self) -> bool {
        self.0.iter().any(|piece| !matches!(piece, Piece::Text(_)))
    }

    /// Whether the template uses cells, and all of them are blank in `row`.
    pub fn is_blank_in(&self, row: &Row) -> bool {
        self.cells().next().is_some() && self.cells().all(|column| row.cells[column].text.trim().is_empty())
    }
}

impl Piece {
    fn append_to(&self, text: &mut String, row: &Row, number: &str) {
        match self {
            Self::Text(fixed) => text.push_str(fixed),
            Self::Number => text.push_str(number),
            Self::Cell(column) => match &row.cells[*column] {
                cell if cell.is_url_encoded => text.extend(utf8_percent_encode(&cell.text, URL_ENCODED)),
                cell => text.push_str(&cell.text),
            },
        }
    }
}
