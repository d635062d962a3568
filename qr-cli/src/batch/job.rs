//! Fills the templates of a batch with the cells of a row. The result is all that is needed to make one code.

use std::path::PathBuf;

use super::columns::{Columns, Row};
use super::paths::PathTemplate;
use super::template::{Piece, Template};
use crate::config::{Batch, Config};
use crate::diagnostic::Error;
use crate::payload::{self, Content, Fields, Key, TEXT};
use crate::render::{Texts, image, label, source_code};

/// One code to make.
pub struct Job {
    pub line: u64,
    pub content: Content,
    pub texts: Texts,
    pub path: PathBuf,
}

/// All the templates of a batch.
pub struct Templates<'a> {
    pub config: &'a Config,
    pub columns: Columns,
    pub fields: Vec<(Key, Template)>,
    pub path: PathTemplate,
    pub array_name: Option<Template>,
    pub captions: Vec<Template>,
    /// Whether all labels go into one PDF, in which case a job has no path.
    pub is_one_file: bool,
    pub title: Option<Template>,
    /// Whether white space is removed from both ends of each cell.
    pub trim: bool,
}

impl<'a> Templates<'a> {
    pub fn parse(batch: &Batch, config: &'a Config) -> Result<Self, Error> {
        let mut columns = Columns::default();
        let given = || batch.fields.iter().flat_map(|fields| &fields.0);
        let parse = |(key, text): &(Key, String)| Ok((*key, Template::parse(text, &mut columns)?));
        let mut fields = given().map(parse).collect::<Result<Vec<_>, Error>>()?;
        let path = Template::parse(&batch.path, &mut columns)?;
        let is_one_file = !path.varies() && config.labels.as_ref().is_some_and(label::Options::can_share_a_file);
        if !is_one_file && config.labels.as_ref().is_some_and(|labels| labels.is_sheet && labels.copies.is_none()) {
            return Err(Error::usage(
                "with this -o, each row would get a sheet with one label; name one file, as in -o labels.pdf, or fill \
                 each sheet with --copies",
            ));
        }
        let path = PathTemplate::new(path);
        let array_name = batch.array_name.as_ref().map(|name| Template::parse(name, &mut columns)).transpose()?;
        let parse_caption =
            |text: &String| Template::parse_caption(text, &mut columns, config.payload.has_manual_code());
        let captions = batch.captions.iter().map(parse_caption).collect::<Result<_, _>>()?;
        let title = batch.title.as_ref().map(|title| Template::parse(title, &mut columns)).transpose()?;
        columns.has_secret = given().any(|(key, text)| key.is_secret || payload::text::may_hold_secret(text));

        if batch.fields.is_none() {
            if let Some(name) = columns.names.first() {
                return Err(Error::usage(format!(
                    "without TEXT each line is a code, so there is no column {name:?}; use {{#}}, or give a TEXT such \
                     as '{{{name}}}' to read a table, whose first row names its columns"
                )));
            }
            fields.push((TEXT, Template(vec![Piece::Cell(0)])));
        }
        Ok(Self { config, columns, fields, path, array_name, captions, title, is_one_file, trim: batch.trim })
    }

    /// `number` is the value of `{#}`. An error names the row's line.
    pub fn job(&self, row: &Row, number: &str) -> Result<Job, Error> {
        self.fill(row, number).map_err(|error| error.at_line(row.line))
    }

    fn fill(&self, row: &Row, number: &str) -> Result<Job, Error> {
        let fields = self.fields.iter().filter(|(key, template)| !(key.is_optional && template.is_blank_in(row)));
        let fields = Fields(fields.map(|(key, template)| (*key, template.fill(row, number))).collect());
        let mut texts = self.config.texts.clone();
        if let Some(name) = self.array_name.as_ref().map(|template| template.fill(row, number)) {
            texts.array_name = source_code::identifier(&name).ok_or_else(|| {
                let rule = source_code::NAME_RULE;
                Error::new(format!("--name gives {name:?}, but {rule}; correct the cell, or use --name 'QR_{{#}}'"))
            })?;
        }
        if let Some(title) = &self.title {
            texts.title = image::checked_title(title.fill(row, number))?;
        }
        let content = self.config.payload.build(&fields)?;
        texts.captions = self.captions.iter().map(|caption| caption.fill_caption(row, number, &content)).collect();
        let path = if self.is_one_file { PathBuf::new() } else { self.path.fill(row, number, &self.columns)? };
        Ok(Job { line: row.line, content, texts, path })
    }

    /// Whether only captions show this column. They drop the white space around a line.
    pub fn is_only_in_captions(&self, column: usize) -> bool {
        let others =
            self.fields.iter().map(|(_, template)| template).chain(&self.path.components).chain(&self.array_name);
        self.captions.iter().flat_map(Template::cells).any(|used| used == column)
            && !others.flat_map(Template::cells).any(|used| used == column)
    }

    /// Whether the content can differ from row to row.
    pub fn content_varies(&self) -> bool {
        self.fields.iter().any(|(_, template)| template.varies())
    }
}

/// The value of `{#}`, padded with zeros so that file names sort in order.
pub fn padded_number(number: usize, count: usize) -> String {
    format!("{number:0digits$}", digits = count.max(1).ilog10() as usize + 1)
}
