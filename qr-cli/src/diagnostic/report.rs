//! Collects the diagnostics of a run, and is the one place that words and prints them.
//!
//! They are printed late. That lets `--strict` stop the run before anything is written, and keeps a code in the
//! terminal from scrolling them off the screen.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::process::ExitCode;

use super::error::Error;
use super::name::Name;
use super::policy::{Policy, Severity};
use super::warning::Diagnostic;
use crate::console::print_to_stderr;

/// This many rows are shown in full for each warning or note. Later ones are only counted.
const MAX_SHOWN_WARNINGS: usize = 10;
const MAX_SHOWN_ERRORS: usize = 20;
const MAX_LISTED_RANGES: usize = 20;

#[derive(Default)]
pub struct Report {
    policy: Policy,
    /// What is yet to be printed, in the order in which it was found.
    pending: Vec<Entry>,
    /// The diagnostics that have no line. Each row of a batch may give them again.
    seen: Vec<Diagnostic>,
    rows_by_name: BTreeMap<Name, Rows>,
    bad_rows: Rows,
}

enum Entry {
    Diagnostic(Diagnostic),
    BadRow(Error),
}

impl Report {
    pub fn new(policy: Policy) -> Self {
        Self { policy, ..Self::default() }
    }

    pub fn severity(&self, name: Name) -> Severity {
        self.policy.severity(name)
    }

    pub fn is_quiet(&self) -> bool {
        self.policy.is_quiet
    }

    pub fn add(&mut self, diagnostic: Diagnostic) {
        let limit = match self.severity(diagnostic.name) {
            Severity::Allowed => return,
            Severity::Note | Severity::Warning => MAX_SHOWN_WARNINGS,
            Severity::Error => MAX_SHOWN_ERRORS,
        };
        let is_shown = match diagnostic.line {
            Some(line) => self.rows_by_name.entry(diagnostic.name).or_default().count(line, limit),
            None if self.seen.contains(&diagnostic) => false,
            None => {
                self.seen.push(diagnostic.clone());
                true
            }
        };
        self.pending.extend(is_shown.then_some(Entry::Diagnostic(diagnostic)));
    }

    /// Records the error of one row, so that the batch can go on to check the others. An error that has no line is
    /// not the fault of a row, and is returned.
    pub fn add_bad_row(&mut self, error: Error) -> Result<(), Error> {
        let Some(line) = error.line() else { return Err(error) };
        if self.bad_rows.count(line, MAX_SHOWN_ERRORS) {
            self.pending.push(Entry::BadRow(error));
        }
        Ok(())
    }

    pub fn has_bad_rows(&self) -> bool {
        self.bad_rows.total > 0
    }

    /// Fails if a row was bad, or if `--strict` or `--deny` makes an error of a diagnostic. Call it before the first
    /// write.
    pub fn verdict(&self) -> Result<(), Error> {
        let Rows { total, unshown, .. } = self.bad_rows;
        let is_denied =
            |entry: &Entry| matches!(entry, Entry::Diagnostic(it) if self.severity(it.name) == Severity::Error);
        let count = match total {
            0 if !self.pending.iter().any(is_denied) => return Ok(()),
            0 | 1 => return Err(Error::reported()),
            _ if unshown == 0 => format!("{total} rows have errors"),
            _ => format!("{}, {total} in all", self.bad_rows.rest("an error", "errors")),
        };
        Err(Error::new(format!("{count}, so nothing was written")))
    }

    /// Prints what has been collected so far.
    pub fn flush(&mut self) {
        self.take_lines(None).iter().for_each(|line| print_to_stderr(line));
    }

    /// Prints a line that is neither a warning nor a note, unless the run is quiet.
    pub fn tell(&self, line: &str) {
        if !self.is_quiet() {
            print_to_stderr(line);
        }
    }

    /// Prints all that is left, and returns the exit status.
    pub fn finish(mut self, result: Result<(), Error>) -> ExitCode {
        self.take_lines(result.as_ref().err()).iter().for_each(|line| print_to_stderr(line));
        result.map_or_else(|error| error.exit_status().into(), |()| ExitCode::SUCCESS)
    }

    fn take_lines(&mut self, last_error: Option<&Error>) -> Vec<String> {
        let (pending, rows_by_name) = (std::mem::take(&mut self.pending), std::mem::take(&mut self.rows_by_name));
        let repeated = last_error.and_then(|error| error.repeats);
        let in_full = pending.iter().filter_map(|entry| match entry {
            Entry::Diagnostic(diagnostic) if repeated == Some(diagnostic.name) => None,
            Entry::Diagnostic(diagnostic) => self.line(diagnostic.name, diagnostic),
            Entry::BadRow(error) => error.text(),
        });
        let counted = rows_by_name.iter().filter(|(_, rows)| rows.unshown > 0).filter_map(|(&name, rows)| {
            let rest = match self.severity(name) {
                Severity::Allowed | Severity::Note => rows.rest("a note", "notes"),
                Severity::Warning => rows.rest("a warning", "warnings"),
                Severity::Error => rows.rest("this error", "this error"),
            };
            self.line(name, format!("{rest}; correct the rows above to see more"))
        });
        in_full.chain(counted).chain(last_error.and_then(Error::text)).collect()
    }

    fn line(&self, name: Name, message: impl Display) -> Option<String> {
        match self.severity(name) {
            Severity::Error if self.policy.denied.contains(&name) => Some(format!("error[{name}]: {message} (--deny)")),
            Severity::Error => Some(format!("error[{name}]: {message} (--strict)")),
            Severity::Warning if !self.is_quiet() => Some(format!("warning[{name}]: {message}")),
            Severity::Note if !self.is_quiet() => Some(format!("note[{name}]: {message}")),
            Severity::Warning | Severity::Note | Severity::Allowed => None,
        }
    }
}

impl Extend<Diagnostic> for Report {
    fn extend<T: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: T) {
        diagnostics.into_iter().for_each(|diagnostic| self.add(diagnostic));
    }
}

/// Counts the rows that have one kind of problem.
#[derive(Default)]
struct Rows {
    total: usize,
    unshown: usize,
    /// The lines of the unshown rows. One range more than is listed is kept, to tell that there are more.
    ranges: Vec<LineRange>,
}

impl Rows {
    /// Returns whether the row is among the first `limit`.
    fn count(&mut self, line: u64, limit: usize) -> bool {
        self.total += 1;
        if self.total <= limit {
            return true;
        }
        self.unshown += 1;
        if let Some(range) = self.ranges.last_mut().filter(|range| range.last + 1 == line) {
            range.last = line;
        } else if self.ranges.len() <= MAX_LISTED_RANGES {
            self.ranges.push(LineRange { first: line, last: line });
        }
        false
    }

    /// Describes the unshown rows, as in "2 more rows have errors (lines 22 to 23)".
    fn rest(&self, singular: &str, plural: &str) -> String {
        let listed: Vec<_> = self.ranges.iter().take(MAX_LISTED_RANGES).map(LineRange::to_string).collect();
        let lines = listed.join(", ") + if self.ranges.len() > listed.len() { ", and later lines" } else { "" };
        match self.unshown {
            1 => format!("1 more row has {singular} ({lines})"),
            rows => format!("{rows} more rows have {plural} ({lines})"),
        }
    }
}

struct LineRange {
    first: u64,
    last: u64,
}

impl Display for LineRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { first, last } = self;
        if first == last { write!(f, "line {first}") } else { write!(f, "lines {first} to {last}") }
    }
}
