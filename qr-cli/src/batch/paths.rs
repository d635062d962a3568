//! The output paths of a batch. No cell can make a path leave the folder that the template names.

use std::path::{Component, MAIN_SEPARATOR_STR, Path, PathBuf, is_separator};

use super::columns::{Columns, Row};
use super::template::{Piece, Template};
use crate::diagnostic::{Diagnostic, Error, Name};

const MAX_NAME_BYTES: usize = 255;
/// Both characters are refused in a cell on every operating system, so that a table gives the same folders everywhere.
const PATH_SEPARATORS: [char; 2] = ['/', '\\'];

/// The template of `-o`, split into the components of the path.
pub struct PathTemplate {
    pub components: Vec<Template>,
    /// The number of trailing components, starting at the first one that has a placeholder (`{#}` or a column).
    varying_len: usize,
    /// The number of trailing components, starting at the first one that has a column placeholder.
    from_cells_len: usize,
}

impl PathTemplate {
    /// The template is split after parsing, because the name of a column may have a slash.
    pub fn new(template: Template) -> Self {
        let mut components = vec![Template(Vec::new())];
        for piece in template.0 {
            let pieces = match piece {
                Piece::Text(text) => text.split(is_separator).map(|part| Piece::Text(part.into())).collect(),
                piece => vec![piece],
            };
            for (index, piece) in pieces.into_iter().enumerate() {
                match components.last_mut() {
                    Some(component) if index == 0 => component.0.push(piece),
                    _ => components.push(Template(vec![piece])),
                }
            }
        }
        let varying_len = components.iter().skip_while(|component| !component.varies()).count();
        let from_cells_len = components.iter().skip_while(|component| component.cells().next().is_none()).count();
        Self { components, varying_len, from_cells_len }
    }

    /// The path that a template with no placeholders gives.
    pub fn fixed_path(&self) -> PathBuf {
        self.components.iter().filter_map(Template::fixed_text).collect::<Vec<_>>().join(MAIN_SEPARATOR_STR).into()
    }

    pub fn uses(&self, column: usize) -> bool {
        self.components.iter().flat_map(Template::cells).any(|used| used == column)
    }

    pub fn fill(&self, row: &Row, number: &str, columns: &Columns) -> Result<PathBuf, Error> {
        let refuse = |cause: String| Err(Error::new(format!("{cause}; correct the cell, or name the files by {{#}}")));
        let mut names = Vec::new();
        for (index, component) in self.components.iter().enumerate() {
            for column in component.cells() {
                let cell = &row.cells[column];
                let forbidden = cell.text.chars().find(|c| c.is_control() || PATH_SEPARATORS.contains(c));
                if let Some(forbidden) = forbidden.filter(|_| !cell.is_url_encoded) {
                    let (label, text) = (columns.label(column), &cell.text);
                    return refuse(format!("{label} is {text:?}, and a file name cannot have {forbidden:?}"));
                } else if component.is_blank_in(row) {
                    return refuse(format!("{} is empty, which leaves the file without a name", columns.label(column)));
                }
            }
            let name = component.fill(row, number);
            let varies = index + self.varying_len >= self.components.len();
            if name.len() > MAX_NAME_BYTES {
                return refuse(format!(
                    "a file name would have {} bytes, and the limit is {MAX_NAME_BYTES}",
                    name.len()
                ));
            } else if varies && (name == ".." || name == "." && component.varies()) {
                return refuse(format!("{name:?} cannot be the name of a file or a folder"));
            } else if cfg!(windows)
                && varies
                && let Some(problem) = problem_on_windows(&name)
            {
                return refuse(problem);
            }
            names.push(name);
        }
        Ok(names.join("/").into())
    }

    /// Warns of a name that this system allows and Windows does not. The generated files may later be copied to
    /// Windows.
    pub fn portability_warning(&self, path: &Path) -> Option<Diagnostic> {
        let mut names = path.to_str()?.rsplit('/').take(self.varying_len);
        let problem = names.find_map(problem_on_windows)?;
        let advice = "change the name, or name the files by {#}";
        Some(Diagnostic::new(
            Name::WindowsFilename,
            format!("{problem}, so the files cannot be copied there; {advice}"),
        ))
    }

    /// Refuses a path that has a symbolic link at or below the first component that is filled from a cell. Such a link
    /// could lead out of the output folder.
    pub fn refuse_links(&self, path: &Path) -> Result<(), Error> {
        let link = path.ancestors().take(self.from_cells_len).find(|path| path.is_symlink());
        link.map_or(Ok(()), |link| {
            Err(Error::new(format!("{link:?} is a link, which could lead out of the folder; remove it")))
        })
    }
}

fn problem_on_windows(name: &str) -> Option<String> {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    let is_device = matches!(stem.as_str(), "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$")
        || port.is_some_and(|digit| digit.chars().count() == 1 && "123456789¹²³".contains(digit));
    let reason = if let Some(character) = name.chars().find(|&c| r#":*?"<>|\"#.contains(c)) {
        format!("has {character:?}")
    } else if is_device {
        "is the name of a device".into()
    } else if name.ends_with(['.', ' ']) && name != "." {
        "ends in a dot or a space".into()
    } else {
        return None;
    };
    Some(format!("the name {name:?} {reason}, which Windows does not allow"))
}

/// Returns where `path` will lead once its missing folders are created: `new/../a.png` becomes `a.png`.
pub fn without_missing_parents(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir && resolved.file_name().is_some() && !resolved.exists() {
            resolved.pop();
        } else {
            resolved.push(component);
        }
    }
    resolved
}
