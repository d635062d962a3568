//! Checks every row and every output path before the first file is written.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::hash::BuildHasher;
use std::io::ErrorKind;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use const_qr::{Data, Level, Version};

use super::job::{Job, Templates, padded_number};
use super::paths;
use super::table::Entry;
use super::template::{Row, case_folded};
use crate::config::Config;
use crate::error::Error;
use crate::generate::Generator;
use crate::input::{FileId, InputFiles};
use crate::output::format::{Format, Language};
use crate::warnings::warn;

/// The warnings of this many rows are shown in full. For any further rows, only the line numbers are listed.
const MAX_ROW_WARNINGS: usize = 10;
const MAX_LISTED_RANGES: usize = 20;

pub struct Validator<'a> {
    config: &'a Config,
    generator: &'a Generator<'a>,
    templates: &'a Templates<'a>,
    count: usize,
    inputs: InputFiles,
    drawn_symbols: HashSet<(Version, Level)>,
    writable_folders: HashSet<PathBuf>,
    lines_by_path: HashMap<Box<str>, u64>,
    /// The key is a hash of the case-folded path, which takes less memory than the path.
    lines_by_folded_path: HashMap<u64, u64>,
    lines_by_existing_file: HashMap<FileId, u64>,
    lines_by_array_name: HashMap<String, u64>,
    warnings: RowWarnings,
}

impl<'a> Validator<'a> {
    pub fn new(config: &'a Config, generator: &'a Generator<'a>, templates: &'a Templates<'a>, count: usize) -> Self {
        Self {
            config,
            generator,
            templates,
            count,
            inputs: InputFiles::of(config),
            drawn_symbols: HashSet::new(),
            writable_folders: HashSet::new(),
            lines_by_path: HashMap::new(),
            lines_by_folded_path: HashMap::new(),
            lines_by_existing_file: HashMap::new(),
            lines_by_array_name: HashMap::new(),
            warnings: RowWarnings::default(),
        }
    }

    pub fn validate(mut self, entries: impl Iterator<Item = Result<Entry, Error>>) -> Result<(), Error> {
        let output = &self.config.output;
        if self.config.art.is_none() {
            // Make a code from empty data first. An error at this point is caused by the options, so it is reported
            // without a line number.
            let empty = self.generator.symbols(Data::Text(""))?.encode(0)?;
            output.render(&empty, &output.array.name)?;
        }
        if output.format == Format::Source(Language::CUnit) && self.templates.array_name.is_none() && self.count > 1 {
            warn(
                "all the .c files export the same name, so they cannot be linked together; give --name a template \
                 such as 'QR_{#}', or a fixed name if each file is for its own program",
            );
        }
        let mut number = 0;
        for entry in entries {
            match entry? {
                Entry::Skipped { line, warning } => self.warnings.add(line, vec![warning]),
                Entry::Row(row) => {
                    number += 1;
                    self.check_row(&row, &padded_number(number, self.count)).map_err(|it| it.at_line(row.line))?;
                }
            }
        }
        self.warnings.summarize();
        Ok(())
    }

    fn check_row(&mut self, row: &Row, number: &str) -> Result<(), Error> {
        // If the row was misread, that probably causes any other problem with its content. So a warning about the row
        // or its cells replaces the warnings about the content.
        let row_warning = row.warning.clone().or_else(|| self.templates.cell_warning(row, number));
        let mut warnings = Vec::from_iter(row_warning);
        let result = self.templates.job(row, number).and_then(|job| {
            if warnings.is_empty() {
                warnings.clone_from(&job.content.warnings);
                warnings.extend(self.templates.lookalike_warning(row, &job.content));
            }
            let files = self.check_symbols(&job)?;
            warnings.extend(self.check_name(&job)?.or_else(|| self.templates.path.portability_warning(&job.path)));
            warnings.extend(self.array_name_warning(&job));
            warnings.extend(self.config.output.stale_parts_warning(&job.path, files, &self.inputs));
            self.config.output.paths(&job.path).take(files).try_for_each(|path| self.check_destination(&path, job.line))
        });
        self.warnings.add(row.line, warnings);
        result
    }

    /// Checks that the data fits and can be drawn. Returns the number of files that it needs.
    fn check_symbols(&mut self, job: &Job) -> Result<usize, Error> {
        let symbols = self.generator.symbols(job.content.data())?;
        let fit = symbols.fit()?;
        // Without a logo or a picture, the errors and warnings from drawing depend only on the version and the level.
        // So each combination of the two is drawn only once.
        if self.config.art.is_none() && self.drawn_symbols.insert((fit.version(), fit.level())) {
            self.generator.files(job.content.data(), &job.array_name)?;
        }
        Ok(symbols.count())
    }

    /// Refuses a path that an earlier row already uses. If two paths differ only in letter case or in how accents are
    /// stored, that is an error on Windows and macOS, and a warning elsewhere.
    fn check_name(&mut self, Job { line, path, .. }: &Job) -> Result<Option<String>, Error> {
        const REMEDY: &str = "make the names differ, as with {#} in -o";
        let text = path.to_string_lossy();
        if let Some(first) = self.lines_by_path.insert(text.as_ref().into(), *line) {
            return Err(Error::new(format!("{path:?} is the file of line {first} too; {REMEDY}")));
        }
        let hash = self.lines_by_path.hasher().hash_one(case_folded(&text).collect::<String>());
        let Some(first) = self.lines_by_folded_path.insert(hash, *line) else { return Ok(None) };
        let message = format!(
            "{path:?} differs from the file of line {first} only in letter case or in how accents are stored, so on \
             Windows or macOS they are one file; {REMEDY}"
        );
        if cfg!(any(windows, target_os = "macos")) { Err(Error::new(message)) } else { Ok(Some(message)) }
    }

    fn array_name_warning(&mut self, job: &Job) -> Option<String> {
        self.templates.array_name.as_ref().filter(|template| template.varies())?;
        let first = self.lines_by_array_name.insert(job.array_name.clone(), job.line)?;
        Some(format!("the array of line {first} is named {} too; add {{#}} to --name", job.array_name))
    }

    /// Checks that `path` can be written, and that doing so destroys neither an input nor another row's code.
    fn check_destination(&mut self, path: &Path, line: u64) -> Result<(), Error> {
        let path = &paths::without_missing_parents(path);
        let cannot_write = |cause: String| Error::new(format!("cannot write {path:?}: {cause}"));
        self.templates.path.refuse_links(path)?;
        match path.metadata() {
            Err(cause) if cause.kind() == ErrorKind::NotFound => return self.check_folder(path).map_err(cannot_write),
            Err(cause) => return Err(cannot_write(cause.to_string())),
            Ok(old) if !old.is_file() => return Err(cannot_write("it exists, and is not a regular file".into())),
            Ok(_) => self.inputs.refuse_to_overwrite(path)?,
        }
        if let Some(first) = FileId::of(path).and_then(|id| self.lines_by_existing_file.insert(id, line)) {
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
        if self.writable_folders.insert(existing.into()) {
            // Create a real file, because the permission bits are not enough to tell: the disk may be read-only, or
            // have access control lists.
            tempfile::tempfile_in(existing).map_err(|cause| {
                format!("no file can be created in {existing:?} ({}); choose another folder with -o", cause.kind())
            })?;
        }
        self.writable_folders.insert(parent.into());
        Ok(())
    }
}

/// Gives the warnings of the first rows in full, and collects the line numbers of the others.
#[derive(Default)]
struct RowWarnings {
    rows: usize,
    other_lines: Vec<RangeInclusive<u64>>,
}

impl RowWarnings {
    fn add(&mut self, line: u64, warnings: Vec<String>) {
        if warnings.is_empty() {
            return;
        }
        self.rows += 1;
        match self.other_lines.last_mut() {
            _ if self.rows <= MAX_ROW_WARNINGS => warnings.iter().for_each(|it| warn(format!("line {line}: {it}"))),
            Some(range) if range.end() + 1 == line => *range = *range.start()..=line,
            _ => self.other_lines.push(line..=line),
        }
    }

    fn summarize(&self) {
        let describe = |range: &RangeInclusive<u64>| match (range.start(), range.end()) {
            (start, end) if start == end => format!("line {start}"),
            (start, end) => format!("lines {start} to {end}"),
        };
        let mut lines: Vec<_> = self.other_lines.iter().take(MAX_LISTED_RANGES).map(describe).collect();
        if self.other_lines.len() > MAX_LISTED_RANGES {
            lines.push("and later lines".into());
        }
        let rows = match self.rows.saturating_sub(MAX_ROW_WARNINGS) {
            0 => return,
            1 => "1 more row has a warning".into(),
            more => format!("{more} more rows have warnings"),
        };
        warn(format!("{rows} ({}); correct the rows above to see more", lines.join(", ")));
    }
}
