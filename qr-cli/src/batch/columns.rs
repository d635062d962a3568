//! The columns that the templates name, and the cells that a row has in them.

use unicode_normalization::UnicodeNormalization;

/// The values for one code.
pub struct Row {
    pub line: u64,
    /// One cell for each of the [`Columns`]. In a list, the only cell is the whole line.
    pub cells: Vec<Cell>,
}

pub struct Cell {
    pub text: String,
    /// Whether the template asks for percent-encoding, with `{name:url}`.
    pub is_url_encoded: bool,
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

    /// Returns the index of the column, which is added if it is new.
    pub fn add(&mut self, name: &str) -> usize {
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

/// Compares names, ignoring letter case and the amount of white space, since a heading may contain a line break.
pub fn is_same_name(a: &str, b: &str) -> bool {
    // Fast path: this function runs for every cell of a table, and most names already differ in their first letters.
    let mut letters = a.bytes().zip(b.bytes()).take_while(|(a, b)| a.is_ascii_graphic() && b.is_ascii_graphic());
    if letters.any(|(a, b)| !a.eq_ignore_ascii_case(&b)) {
        return false;
    }
    let folded = |name| str::split_whitespace(name).flat_map(|word| case_folded(word).chain([' ']));
    folded(a).eq(folded(b))
}

/// Converts text to lower case and to Unicode NFD, so that comparisons ignore letter case and whether an accent is
/// stored as a separate character.
pub fn case_folded(text: &str) -> impl Iterator<Item = char> {
    // The Greek capital sigma has two lower-case forms, which must compare equal.
    text.nfd().flat_map(char::to_lowercase).map(|c| if c == 'ς' { 'σ' } else { c })
}
