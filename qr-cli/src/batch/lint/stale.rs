//! Finds the files that an earlier run with the same `-o` has left, and that this run does not replace.

use std::fs;
use std::path::Path;

use crate::batch::paths::PathTemplate;
use crate::batch::spool::MAX_ROWS;
use crate::batch::template::{Piece, Template};
use crate::diagnostic::{Diagnostic, Name};

const MAX_NUMBER_DIGITS: usize = MAX_ROWS.ilog10() as usize + 1;

/// What the search needs to know about this run.
pub struct StaleSearch<'a> {
    /// Gives the name that `-o` would have made for a file, which in a split lacks the number of the part.
    pub code_name: &'a dyn Fn(&str) -> Option<String>,
    pub is_written: &'a dyn Fn(&str) -> bool,
    pub is_input: &'a dyn Fn(&Path) -> bool,
}

#[derive(Default)]
struct Found {
    count: usize,
    /// The path that sorts first.
    first: Option<String>,
}

impl StaleSearch<'_> {
    pub fn note(&self, PathTemplate { components, .. }: &PathTemplate, replaces_a_file: bool) -> Option<Diagnostic> {
        // A template such as `{name}.png` matches any picture. It is searched only if the files have a folder of their
        // own, and a replaced file shows that there was an earlier run.
        let is_numbered = components.iter().flat_map(|it| &it.0).any(|piece| matches!(piece, Piece::Number));
        let has_folder = components.iter().rev().skip(1).any(|it| it.fixed_text().is_none_or(|name| name != "."));
        let mut found = Found::default();
        if is_numbered || has_folder && replaces_a_file {
            self.search("", components, &mut found);
        }
        let first = found.first?;
        let (files, them) = match found.count {
            1 => (format!("{first:?} matches -o, but is"), "it"),
            count => (format!("{first:?} and {} more match -o, but are", count - 1), "them"),
        };
        let message = format!("{files} not of this run; if an earlier run left {them}, remove {them}");
        Some(Diagnostic::new(Name::StaleFiles, message))
    }

    /// `folder` is empty, or ends in a slash.
    fn search(&self, folder: &str, components: &[Template], found: &mut Found) {
        let [component, below @ ..] = components else { return };
        if let Some(name) = component.fixed_text().filter(|_| !below.is_empty()) {
            return self.search(&format!("{folder}{name}/"), below, found);
        }
        let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        for name in entries.filter_map(|entry| entry.file_name().into_string().ok()) {
            let path = format!("{folder}{name}");
            if !below.is_empty() {
                if could_give(&component.0, &name) {
                    self.search(&(path + "/"), below, found);
                }
            } else if let Some(code_name) = (self.code_name)(&name)
                && could_give(&component.0, &code_name)
                && !(self.is_written)(&format!("{folder}{code_name}"))
                && Path::new(&path).is_file()
                && !(self.is_input)(path.as_ref())
            {
                found.count += 1;
                found.first = found.first.take().into_iter().chain([path]).min();
            }
        }
    }
}

/// Whether some row could fill `pieces` to give `name`. `{#}` may have any padding.
fn could_give(pieces: &[Piece], name: &str) -> bool {
    // Where in `name` the pieces so far can end, in order.
    let mut ends = vec![0];
    for piece in pieces {
        ends = match piece {
            Piece::Text(text) => {
                ends.iter().filter(|&&at| name[at..].starts_with(text)).map(|at| at + text.len()).collect()
            }
            Piece::Number => {
                let numbers = ends.iter().flat_map(|&at| (1..=MAX_NUMBER_DIGITS).map(move |len| at..at + len));
                numbers
                    .filter(|range| name.get(range.clone()).is_some_and(is_row_number))
                    .map(|range| range.end)
                    .collect()
            }
            Piece::Cell(_) | Piece::ManualCode => ends
                .first()
                .map_or(Vec::new(), |&at| (at..=name.len()).filter(|&end| name.is_char_boundary(end)).collect()),
        };
        ends.sort_unstable();
        ends.dedup();
    }
    ends.last() == Some(&name.len())
}

fn is_row_number(text: &str) -> bool {
    !text.starts_with('+') && text.parse().is_ok_and(|number| (1..=MAX_ROWS).contains(&number))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::batch::columns::Columns;

    #[test]
    fn a_name_matches_only_if_a_row_could_give_it() {
        let cases: [(&str, &[&str], &[&str]); 3] = [
            ("{#}.png", &["4.png", "004.png", "1000000.png"], &["0.png", "+4.png", "4a.png", "4.svg", "20261224.png"]),
            ("tag-{#}.png", &["tag-12.png"], &["tag-.png", "12.png", "tag-12.png.bak"]),
            ("{#}-{a}{b}.png", &["1-ü-2.png", "07-.png"], &["ü-1.png", "1.png"]),
        ];
        for (template, matching, others) in cases {
            let Template(pieces) = Template::parse(template, &mut Columns::default()).unwrap();
            matching.iter().for_each(|name| assert!(could_give(&pieces, name), "{template} {name}"));
            others.iter().for_each(|name| assert!(!could_give(&pieces, name), "{template} {name}"));
        }
    }
}
