//! Text with places for the cells of a row: `{name}`, `{#}`, and `{{` for a brace.

use crate::failure::Failure;

/// What fills the templates for one code.
pub struct Row {
    pub line: u64,
    /// In the order of [`Columns`].
    pub cells: Vec<String>,
    /// It looks like the sum at the foot of a table.
    pub is_total: bool,
}

/// The columns that the templates name.
#[derive(Default)]
pub struct Columns(pub Vec<String>);

impl Columns {
    fn index(&mut self, name: &str) -> usize {
        self.0.iter().position(|known| is_same_name(known, name)).unwrap_or_else(|| {
            self.0.push(name.trim().into());
            self.0.len() - 1
        })
    }
}

/// Letter case does not count, nor does the amount of white space: a heading may be wrapped.
pub fn is_same_name(a: &str, b: &str) -> bool {
    a.split_whitespace().map(str::to_lowercase).eq(b.split_whitespace().map(str::to_lowercase))
}

pub struct Template(pub Vec<Piece>);

pub enum Piece {
    Text(String),
    Number,
    Cell(usize),
}

impl Template {
    pub fn parse(template: &str, columns: &mut Columns) -> Result<Self, Failure> {
        let (mut pieces, mut rest) = (Vec::new(), template);
        while !rest.is_empty() {
            let (piece, len) = if rest.starts_with("{{") || rest.starts_with("}}") {
                (Piece::Text(rest[..1].into()), 2)
            } else if let Some(inside) = rest.strip_prefix('{') {
                match inside.split_once('}').map(|(name, _)| (name.trim(), name.len() + 2)) {
                    Some(("#", len)) => (Piece::Number, len),
                    Some((name, len)) if !name.is_empty() && !name.contains('{') => {
                        (Piece::Cell(columns.index(name)), len)
                    }
                    _ => {
                        return Err(Failure::usage(
                            "a { in a template opens neither {column} nor {#}; close it, or write {{ for a brace",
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

    /// The columns that it uses.
    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|piece| if let Piece::Cell(column) = piece { Some(*column) } else { None })
    }

    pub fn varies(&self) -> bool {
        self.0.iter().any(|piece| !matches!(piece, Piece::Text(_)))
    }

    /// Whether it uses cells, and the row has nothing in any of them.
    pub fn is_blank_in(&self, row: &Row) -> bool {
        self.cells().next().is_some() && self.cells().all(|column| row.cells[column].trim().is_empty())
    }
}

impl Piece {
    fn fill<'a>(&'a self, row: &'a Row, number: &'a str) -> &'a str {
        match self {
            Self::Text(text) => text,
            Self::Number => number,
            Self::Cell(column) => &row.cells[*column],
        }
    }
}
