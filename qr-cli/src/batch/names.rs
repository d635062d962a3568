//! The file names of a batch, none of which leaves the folder that the template names.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf, is_separator};

use super::template::{Columns, Piece, Row, Template};
use crate::failure::Failure;

const LONGEST_NAME: usize = 255;
/// On every system, so that a list means the same everywhere.
const SEPARATORS: [char; 2] = ['/', '\\'];

/// The template of `-o`, cut at its slashes.
pub struct Names {
    steps: Vec<Template>,
    /// How many of the last steps a cell has a say in.
    steps_from_cells: usize,
}

impl Names {
    pub fn parse(template: &Path, columns: &mut Columns) -> Result<Self, Failure> {
        let template = template.to_str().ok_or(Failure::usage("with --batch, -o must be UTF-8"))?;
        let mut steps = vec![Template(Vec::new())];
        // Cut after parsing, since the name of a column may have a slash.
        for piece in Template::parse(template, columns)?.0 {
            let pieces = match piece {
                Piece::Text(text) => text.split(is_separator).map(|part| Piece::Text(part.into())).collect(),
                piece => vec![piece],
            };
            for (index, piece) in pieces.into_iter().enumerate() {
                match steps.last_mut() {
                    Some(step) if index == 0 => step.0.push(piece),
                    _ => steps.push(Template(vec![piece])),
                }
            }
        }
        let steps_from_cells = steps.iter().skip_while(|step| step.cells().next().is_none()).count();
        Ok(Self { steps, steps_from_cells })
    }

    pub fn fill(&self, row: &Row, number: &str, columns: &Columns) -> Result<PathBuf, Failure> {
        let refuse = |cause: String| Err(Failure::new(format!("{cause}; mend the cell, or name the files by {{#}}")));
        let mut names = Vec::new();
        for (index, step) in self.steps.iter().enumerate() {
            for column in step.cells() {
                let (name, cell) = (&columns.0[column], &row.cells[column]);
                if let Some(bad) = cell.chars().find(|&c| is_forbidden(c)) {
                    return refuse(format!("{{{name}}} is {cell:?}, and a file name cannot have {bad:?}"));
                } else if step.is_blank_in(row) {
                    return refuse(format!("{{{name}}} is empty, which leaves the file without a name"));
                }
            }
            let name = step.fill(row, number);
            if name.len() > LONGEST_NAME {
                return refuse(format!("a file name would have {} bytes, and the limit is {LONGEST_NAME}", name.len()));
            } else if index + self.steps_from_cells >= self.steps.len() && is_reserved(&name) {
                return refuse(format!("{name:?} cannot be the name of a file or a folder"));
            }
            names.push(name);
        }
        Ok(names.join("/").into())
    }

    /// Looks at what is in the place of a file already.
    pub fn check_place(&self, path: &Path) -> Result<(), Failure> {
        if let Some(link) = path.ancestors().take(self.steps_from_cells).find(|step| step.is_symlink()) {
            return Err(Failure::new(format!("{link:?} is a link, which could lead out of the folder; remove it")));
        }
        let cause = match path.metadata() {
            Ok(old) if !old.is_file() => Some("it is there already, and is no plain file".into()),
            Ok(_) => File::options().write(true).open(path).err().map(|cause| cause.to_string()),
            Err(cause) => (cause.kind() != ErrorKind::NotFound).then(|| cause.to_string()),
        };
        cause.map_or(Ok(()), |cause| Err(Failure::new(format!("cannot write {path:?}: {cause}"))))
    }
}

/// Equal for two paths that name one file. The usual disks of Windows and macOS ignore letter case.
pub fn identity(path: &Path) -> Box<str> {
    let path = path.to_string_lossy();
    if cfg!(any(windows, target_os = "macos")) { path.to_lowercase().into() } else { path.into() }
}

fn is_forbidden(c: char) -> bool {
    c.is_control() || SEPARATORS.contains(&c) || cfg!(windows) && r#":*?"<>|"#.contains(c)
}

fn is_reserved(name: &str) -> bool {
    let is_windows_device = || {
        let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
        matches!(
            stem.as_bytes(),
            b"CON" | b"PRN" | b"AUX" | b"NUL" | [b'C', b'O', b'M', b'1'..=b'9'] | [b'L', b'P', b'T', b'1'..=b'9']
        )
    };
    matches!(name, "." | "..") || cfg!(windows) && (name.ends_with(['.', ' ']) || is_windows_device())
}
