//! Text with placeholders for the cells of a row.
//!
//! `{name}` is a cell, `{name:url}` a percent-encoded cell, `{#}` the code's number, and `{{` or `}}` a brace.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::columns::{Columns, Row};
use crate::caption::{self, Part, names_manual_code};
use crate::diagnostic::Error;
use crate::payload::Content;

/// Everything but the unreserved characters of RFC 3986, so that the result is safe in any part of a URL.
const URL_ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub struct Template(pub Vec<Piece>);

pub enum Piece {
    Text(String),
    Number,
    /// An index into [`Columns`].
    Cell(usize),
    /// The payload's manual code, which only a caption can have.
    ManualCode,
}

impl Template {
    pub fn parse(template: &str, columns: &mut Columns) -> Result<Self, Error> {
        Self::parse_caption(template, columns, false)
    }

    /// If the payload has a manual code, `{manual_code}` is that and not a column.
    pub fn parse_caption(template: &str, columns: &mut Columns, has_manual_code: bool) -> Result<Self, Error> {
        let (mut pieces, mut rest) = (Vec::new(), template);
        while !rest.is_empty() {
            let (piece, len) = if rest.starts_with("{{") || rest.starts_with("}}") {
                (Piece::Text(rest[..1].into()), 2)
            } else if let Some(inside) = rest.strip_prefix('{') {
                match inside.split_once('}').map(|(name, _)| (name.trim(), name.len() + 2)) {
                    Some(("#", len)) => (Piece::Number, len),
                    Some((name, len)) if has_manual_code && names_manual_code(name) => (Piece::ManualCode, len),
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
        self.0.iter().map(|piece| piece.fill(row, number)).collect()
    }

    pub fn fill_caption(&self, row: &Row, number: &str, content: &Content) -> String {
        let parts = self.0.iter().map(|piece| match piece {
            Piece::Text(text) => Part::Typed(text),
            Piece::ManualCode => Part::Value(content.manual_code.as_deref().unwrap_or_default().into()),
            Piece::Number | Piece::Cell(_) => Part::Value(piece.fill(row, number)),
        });
        caption::join(&Vec::from_iter(parts))
    }

    /// The indices of the columns that the template uses.
    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|piece| if let Piece::Cell(column) = piece { Some(*column) } else { None })
    }

    /// Whether the result can differ from row to row.
    pub fn varies(&self) -> bool {
        self.0.iter().any(|piece| !matches!(piece, Piece::Text(_)))
    }

    /// The result, if it is the same for every row.
    pub fn fixed_text(&self) -> Option<String> {
        self.0.iter().map(|piece| if let Piece::Text(text) = piece { Some(text.as_str()) } else { None }).collect()
    }

    /// Whether the template uses cells, and all of them are blank in `row`.
    pub fn is_blank_in(&self, row: &Row) -> bool {
        self.cells().next().is_some() && self.cells().all(|column| row.cells[column].text.trim().is_empty())
    }
}

impl Piece {
    pub fn fill<'a>(&'a self, row: &'a Row, number: &'a str) -> Cow<'a, str> {
        match self {
            Self::Text(fixed) => fixed.into(),
            Self::Number => number.into(),
            Self::ManualCode => "".into(),
            Self::Cell(column) => match &row.cells[*column] {
                cell if cell.is_url_encoded => utf8_percent_encode(&cell.text, URL_ENCODED).into(),
                cell => cell.text.as_str().into(),
            },
        }
    }
}
