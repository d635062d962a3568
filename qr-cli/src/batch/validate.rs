//! Checks every row before the first file is written. A bad row is reported, and the check goes on.

use std::collections::HashSet;

use const_qr::{Level, Version};

use super::files::FileChecker;
use super::job::{Job, Templates, padded_number};
use super::lint::{self, Duplicates, Profile, RowLinter};
use super::reader::Entry;
use crate::diagnostic::{Diagnostic, Error, Name, Report, Severity};
use crate::generate::Generator;
use crate::payload::Content;

pub struct Validator<'a> {
    generator: &'a Generator<'a>,
    templates: &'a Templates<'a>,
    /// `None` for a list, whose lines have no cells to misread.
    row_linter: Option<RowLinter>,
    profile: Profile,
    report: &'a mut Report,
    count: usize,
    /// The value of `{#}` in the latest row.
    number: usize,
    drawn_symbols: HashSet<(Version, Level)>,
    duplicates: Duplicates,
    /// `None` if all labels go into one file.
    files: Option<FileChecker<'a>>,
}

impl<'a> Validator<'a> {
    pub fn new(
        generator: &'a Generator<'a>,
        templates: &'a Templates<'a>,
        row_linter: Option<RowLinter>,
        profile: Profile,
        count: usize,
        report: &'a mut Report,
    ) -> Self {
        let duplicates = Duplicates::new(templates, count, report);
        let files =
            (!templates.is_one_file).then(|| FileChecker::new(&templates.config.destination, &templates.path, count));
        Self {
            generator,
            templates,
            row_linter,
            profile,
            report,
            count,
            number: 0,
            drawn_symbols: HashSet::new(),
            duplicates,
            files,
        }
    }

    pub fn validate(mut self, entries: impl Iterator<Item = Result<Entry, Error>>) -> Result<(), Error> {
        if self.generator.art.is_none() {
            // Make a code from empty data first. An error at this point is caused by the options, so it is reported
            // without a line number.
            self.generator.generate(&Content::text(""), &self.templates.config.texts)?;
        }
        for entry in entries {
            if let Err(error) = entry.and_then(|entry| self.check_entry(entry)) {
                self.report.add_bad_row(error)?;
            }
        }
        // The files of bad rows would seem to be stale.
        if !self.report.has_bad_rows() {
            self.report.extend(self.files.as_ref().and_then(FileChecker::stale_files_note));
        }
        Ok(())
    }

    fn check_entry(&mut self, entry: Entry) -> Result<(), Error> {
        let mut gravest = Severity::Allowed;
        if let (Some(linter), Entry::Table(row)) = (&self.row_linter, &entry) {
            self.report_causes(linter.check(row), &mut gravest);
        }
        let Some(row) = entry.into_row(self.templates.trim) else { return Ok(()) };
        self.number += 1;
        let (row, number) = (row?, padded_number(self.number, self.count));
        let causes = lint::check_cells(self.templates, &self.profile, &row, &number);
        let has_empty_cell = causes.iter().any(|cause| cause.name == Name::EmptyCell);
        self.report_causes(causes, &mut gravest);

        let job = self.templates.job(&row, &number)?;
        self.report_effects(lint::check_content(self.templates, &row, &job.content), job.line, gravest);
        let checked = self
            .check_symbols(&job)
            .and_then(|count| self.files.as_mut().map_or(Ok(()), |files| files.check(&job, count, self.report)));
        checked.map_err(|error| error.at_line(job.line))?;
        // Of the other diagnostics, only an empty cell explains a duplicate.
        let duplicates = self.duplicates.check(&job);
        self.report_effects(duplicates, job.line, if has_empty_cell { gravest } else { Severity::Allowed });
        Ok(())
    }

    /// One mistake in a row often sets off several lints, so a diagnostic is reported only if it is graver than those
    /// before it. A note never hides a warning, and one that is allowed hides nothing.
    fn report_causes(&mut self, causes: Vec<Diagnostic>, gravest: &mut Severity) {
        for cause in causes {
            let severity = self.report.severity(cause.name);
            if severity > *gravest {
                // A row with one cell may also be data that lacks a value, so this note hides no other.
                if cause.name != Name::OneCellRow || severity == Severity::Error {
                    *gravest = severity;
                }
                self.report.add(cause);
            }
        }
    }

    /// Reports the diagnostics that are graver than a `cause` that has been reported, and may explain them.
    fn report_effects(&mut self, effects: impl Iterator<Item = Diagnostic>, line: u64, cause: Severity) {
        for effect in effects {
            if self.report.severity(effect.name) > cause {
                self.report.add(effect.at_line(line));
            }
        }
    }

    /// Checks that the data fits and can be drawn. Returns the number of files that it needs.
    fn check_symbols(&mut self, job: &Job) -> Result<usize, Error> {
        let symbols = self.generator.symbols(&job.content)?;
        let fit = symbols.fit()?;
        // Without a logo or a picture, the errors and warnings from drawing depend only on the version and the level.
        // So each combination of the two is drawn only until it has passed.
        let size = (fit.version(), fit.level());
        if self.generator.art.is_none() && !self.drawn_symbols.contains(&size) {
            self.report.extend(self.generator.generate(&job.content, &job.texts)?.warnings);
            self.drawn_symbols.insert(size);
        }
        if let (Some(labels), None) = (&self.generator.labels, &self.generator.art) {
            labels.layout.check(fit.version(), &job.texts.captions)?;
        }
        Ok(symbols.count())
    }
}
