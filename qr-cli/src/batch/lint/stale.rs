//! Finds the files that an earlier run with the same `-o` has left, and that this run does not replace.

use std::fs;
use std::path::Path;

use crate::batch::paths::PathTemplate;
use crate::batch::spool::MAX_ROWS;
use crate::batch::template::{Piece, Template};
use crate::destination::{Destination, unnumbered};
use crate::diagnostic::{Diagnostic, Name};

const MAX_NUMBER_DIGITS: usize = MAX_ROWS.ilog10() as usize + 1;

/// `is_written` tells whether a path is that of a code of this run, and `replaces_a_file` whether any of them exists.
pub fn stale_files_note(
    PathTemplate { components, .. }: &PathTemplate,
    destination: &Destination,
    is_written: &dyn Fn(&str) -> bool,
    replaces_a_file: bool,
) -> Option<Diagnostic> {
    // A template such as `{name}.png` matches any picture. It is searched only if the files have a folder of their own,
    // and a replaced file shows that there was an earlier run.
    let is_numbered = components.iter().flat_map(|it| &it.0).any(|piece| matches!(piece, Piece::Number));
    let has_folder = components.iter().rev().skip(1).any(|it| it.fixed_text().is_none_or(|name| name != "."));
    let mut search = Search { destination, is_written, count: 0, first: None };
    if is_numbered || has_folder && replaces_a_file {
        search.visit("", components);
    }
    let first = search.first?;
    let (files, them) = match search.count {
        1 => (format!("{first:?} matches -o, but is"), "it"),
        count => (format!("{first:?} and {} more match -o, but are", count - 1), "them"),
    };
    let message = format!("{files} not from this run; if an earlier run left {them}, remove {them}");
    Some(Diagnostic::new(Name::StaleFiles, message))
}

struct Search<'a> {
    destination: &'a Destination,
    is_written: &'a dyn Fn(&str) -> bool,
    count: usize,
    /// The stale file that sorts first.
    first: Option<String>,
}

impl Search<'_> {
    /// Looks for `components` in `folder`, which is empty or ends in a slash.
    fn visit(&mut self, folder: &str, components: &[Template]) {
        let [component, below @ ..] = components else { return };
        if let Some(name) = component.fixed_text().filter(|_| !below.is_empty()) {
            return self.visit(&format!("{folder}{name}/"), below);
        }
        let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        for name in entries.filter_map(|entry| entry.file_name().into_string().ok()) {
            if !below.is_empty() && could_give(component, &name) {
                self.visit(&format!("{folder}{name}/"), below);
            } else if below.is_empty() && self.is_stale(folder, &name, component) {
                self.count += 1;
                self.first = self.first.take().into_iter().chain([format!("{folder}{name}")]).min();
            }
        }
    }

    fn is_stale(&self, folder: &str, name: &str, template: &Template) -> bool {
        // The parts of a split belong to the code that they are numbered from. Surplus parts of one of this run's codes
        // have a warning of their own.
        let code = if self.destination.is_split { unnumbered(name.as_ref()) } else { Some(name.into()) };
        let is_of_another_run =
            |code: &str| could_give(template, code) && !(self.is_written)(&format!("{folder}{code}"));
        let path = Path::new(folder).join(name);
        code.as_deref().and_then(Path::to_str).is_some_and(is_of_another_run)
            && path.is_file()
            && self.destination.find_input(&path).is_none()
    }
}

/// Whether some row could fill the template to give `name`. `{#}` may have any padding.
fn could_give(Template(pieces): &Template, name: &str) -> bool {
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
            let parsed = Template::parse(template, &mut Columns::default()).unwrap();
            matching.iter().for_each(|name| assert!(could_give(&parsed, name), "{template} {name}"));
            others.iter().for_each(|name| assert!(!could_give(&parsed, name), "{template} {name}"));
        }
    }
}
