//! Checks that each file of a batch can be written, and that doing so destroys nothing.

use std::collections::HashSet;
use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::columns::case_folded;
use super::first_lines::FirstLines;
use super::job::Job;
use super::lint;
use super::paths::{PathTemplate, without_missing_parents};
use crate::destination::Destination;
use crate::diagnostic::{Diagnostic, Error, Name, Report};
use crate::file_id::FileId;

/// Whether this system usually takes names that differ only in letter case, or in how accents are stored, for one file.
const FOLDS_NAMES: bool = cfg!(any(windows, target_os = "macos"));

pub struct FileChecker<'a> {
    destination: &'a Destination,
    template: &'a PathTemplate,
    paths: FirstLines,
    folded_paths: FirstLines,
    replaced_files: FirstLines,
    replaces_a_file: bool,
    writable_folders: HashSet<PathBuf>,
}

impl<'a> FileChecker<'a> {
    pub fn new(destination: &'a Destination, template: &'a PathTemplate, rows: usize) -> Self {
        Self {
            destination,
            template,
            paths: FirstLines::with_capacity(rows),
            folded_paths: FirstLines::with_capacity(rows),
            replaced_files: FirstLines::default(),
            replaces_a_file: false,
            writable_folders: HashSet::new(),
        }
    }

    /// Checks the `count` files of one row.
    pub fn check(&mut self, job: &Job, count: usize, report: &mut Report) -> Result<(), Error> {
        let Job { line, path, .. } = job;
        let warnings = [
            self.check_name(path, *line)?,
            self.template.portability_warning(path),
            self.destination.stale_parts_warning(path, count),
        ];
        report.extend(warnings.into_iter().flatten().map(|warning| warning.at_line(*line)));
        self.destination.paths(path).take(count).try_for_each(|path| self.check_writable(&path, *line))
    }

    /// The note about files that the template matches and this run does not write. Call it after the last row.
    pub fn stale_files_note(&self) -> Option<Diagnostic> {
        let is_written =
            |path: &str| if FOLDS_NAMES { self.folded_paths.contains(folded(path)) } else { self.paths.contains(path) };
        lint::stale_files_note(self.template, self.destination, &is_written, self.replaces_a_file)
    }

    /// Refuses a path that an earlier row already uses, or that this system takes for the same.
    fn check_name(&mut self, path: &Path, line: u64) -> Result<Option<Diagnostic>, Error> {
        const REMEDY: &str = "make the names differ, as with {#} in -o";
        let text = path.to_string_lossy();
        if let Some(first) = self.paths.add(&*text, line) {
            return Err(Error::new(format!("{path:?} is the file of line {first} too; {REMEDY}")));
        }
        let Some(first) = self.folded_paths.add(folded(&text), line) else { return Ok(None) };
        let message = format!(
            "{path:?} differs from the file of line {first} only in letter case or in how accents are stored, so on \
             Windows or macOS they are one file; {REMEDY}"
        );
        if FOLDS_NAMES { Err(Error::new(message)) } else { Ok(Some(Diagnostic::new(Name::SimilarFilenames, message))) }
    }

    /// Checks that `path` can be written, and that doing so destroys neither an input nor another row's code.
    fn check_writable(&mut self, path: &Path, line: u64) -> Result<(), Error> {
        let path = &without_missing_parents(path);
        let cannot_write = |cause: String| Error::new(format!("cannot write {path:?}: {cause}"));
        self.template.refuse_links(path)?;
        match path.metadata() {
            Err(cause) if cause.kind() == ErrorKind::NotFound => return self.check_folder(path).map_err(cannot_write),
            Err(cause) => return Err(cannot_write(cause.to_string())),
            Ok(old) if !old.is_file() => return Err(cannot_write("it exists, and is not a regular file".into())),
            Ok(_) => self.destination.refuse_to_overwrite_input(path)?,
        }
        self.replaces_a_file = true;
        if let Some(first) = FileId::of(path).and_then(|id| self.replaced_files.add(id, line)) {
            return Err(cannot_write(format!("it is linked to the file of line {first}; remove one of the two")));
        }
        File::options().write(true).open(path).map(drop).map_err(|cause| cannot_write(cause.to_string()))
    }

    /// Checks that a file can be created in the nearest folder above `path` that exists.
    fn check_folder(&mut self, path: &Path) -> Result<(), String> {
        let parent = path.parent().unwrap_or(path);
        if self.writable_folders.contains(parent) {
            return Ok(());
        }
        let existing = parent.ancestors().find(|folder| folder.symlink_metadata().is_ok()).unwrap_or(Path::new("."));
        if !self.writable_folders.contains(existing) {
            // Create a real file, because the permission bits are not enough to tell: the disk may be read-only, or
            // have access control lists.
            tempfile::tempfile_in(existing).map_err(|cause| {
                format!("no file can be created in {existing:?} ({}); choose another folder with -o", cause.kind())
            })?;
        }
        self.writable_folders.extend([existing.into(), parent.into()]);
        Ok(())
    }
}

fn folded(path: &str) -> String {
    if path.is_ascii() { path.to_ascii_lowercase() } else { case_folded(path).collect() }
}
