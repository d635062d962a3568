//! Where the files of a code go, and the files that they must not replace.

use std::path::{Path, PathBuf};

use const_qr::{Parts, image};

use crate::console;
use crate::diagnostic::{Diagnostic, Error, Name};
use crate::file_id::FileId;

pub struct Destination {
    /// `None` is standard output. In a batch it is a template.
    pub path: Option<PathBuf>,
    /// Whether the data is split over several symbols, each in a numbered file.
    pub is_split: bool,
    /// The files that the run reads, each with a description for messages.
    pub inputs: Vec<(FileId, &'static str)>,
}

impl Destination {
    /// Writes all the files of a single code.
    pub fn write(&self, files: &[Vec<u8>]) -> Result<(), Error> {
        let Some(path) = &self.path else { return print(&files.join(&b'\n')) };
        Ok(image::write_files(&self.paths(path).zip(files).collect::<Vec<_>>())?)
    }

    pub fn max_files_per_code(&self) -> usize {
        if self.is_split { Parts::MAX_COUNT } else { 1 }
    }

    /// The paths that the files of one code can take: `a.png`, or in a split `a-01.png` to `a-16.png`.
    pub fn paths<'a>(&self, path: &'a Path) -> impl Iterator<Item = PathBuf> + use<'a> {
        let is_split = self.is_split;
        (0..self.max_files_per_code()).map(move |index| if is_split { numbered(path, index) } else { path.into() })
    }

    /// If `path` leads to one of the input files, returns that file's description.
    pub fn find_input(&self, path: &Path) -> Option<&'static str> {
        let id = FileId::of(path)?;
        self.inputs.iter().find(|(input, _)| *input == id).map(|(_, description)| *description)
    }

    pub fn refuse_to_overwrite_input(&self, path: &Path) -> Result<(), Error> {
        self.find_input(path).map_or(Ok(()), |input| {
            Err(Error::usage(format!("{path:?} is {input}, which would be lost; choose another name with -o")))
        })
    }

    /// Warns if files from an earlier, longer split exist, such as `a-04.png` when `count` is 3. They could be mistaken
    /// for parts of this split.
    pub fn stale_parts_warning(&self, path: &Path, count: usize) -> Option<Diagnostic> {
        let is_stale = |path: &PathBuf| path.exists() && self.find_input(path).is_none();
        let later_parts = (count..self.max_files_per_code()).map(|index| numbered(path, index));
        let stale: Vec<_> = later_parts.filter(is_stale).collect();
        let first = stale.first()?;
        let others = if stale.len() > 1 { format!(" and the {} after it", stale.len() - 1) } else { String::new() };
        let message =
            format!("{first:?} is from an earlier run, and this split ends at part {count}; remove it{others}");
        Some(Diagnostic::new(Name::StaleParts, message))
    }
}

pub fn print(bytes: &[u8]) -> Result<(), Error> {
    console::print(bytes).map_err(|cause| Error::new(format!("cannot write to standard output: {cause}")))
}

fn numbered(path: &Path, index: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{:02}", index + 1));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

/// The path that one part of a split is numbered from: `a.png` for `a-03.png`.
pub fn unnumbered(part: &Path) -> Option<PathBuf> {
    let (stem, number) = part.file_stem()?.to_str()?.rsplit_once('-')?;
    let index = number.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < Parts::MAX_COUNT)?;
    let extension = part.extension().map(|extension| format!(".{}", extension.display())).unwrap_or_default();
    Some(part.with_file_name(format!("{stem}{extension}"))).filter(|path| numbered(path, index) == part)
}
