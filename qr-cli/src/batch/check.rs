//! The pass over the whole list that comes before any file.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use const_qr::Version;
use const_qr::stages::Data;

use super::names::{self, Names};
use super::recipe::Job;
use crate::failure::Failure;
use crate::maker::Maker;
use crate::output::Output;
use crate::warnings::warn;

const MAX_WARNINGS: usize = 10;

pub struct Check<'a> {
    maker: &'a Maker<'a>,
    output: &'a Output,
    names: &'a Names,
    list: Option<PathBuf>,
    lines_by_name: HashMap<Box<str>, u64>,
    versions_drawn: HashSet<Version>,
    doubts: usize,
}

impl<'a> Check<'a> {
    pub fn new(maker: &'a Maker<'a>, output: &'a Output, names: &'a Names, list: &Path) -> Self {
        let (lines_by_name, versions_drawn) = Default::default();
        Self { maker, output, names, list: list.canonicalize().ok(), lines_by_name, versions_drawn, doubts: 0 }
    }

    pub fn all(mut self, mut jobs: impl Iterator<Item = Result<Job, Failure>>) -> Result<(), Failure> {
        if !self.maker.makes_art() {
            // What fails with no data is the fault of the call, and of no row.
            self.maker.files(Data::Text(""))?;
        }
        jobs.try_for_each(|job| job.and_then(|job| self.one(&job).map_err(|failure| failure.at_line(job.line))))?;
        if self.doubts > MAX_WARNINGS {
            warn(format!("{} more rows are doubtful; mend those above to see them", self.doubts - MAX_WARNINGS));
        }
        Ok(())
    }

    fn one(&mut self, Job { line, content, path }: &Job) -> Result<(), Failure> {
        let symbols = self.maker.symbols(content.data())?;
        // Whether a plain code suits the options of the look depends on its version alone.
        if self.versions_drawn.insert(symbols.version()?) && !self.maker.makes_art() {
            self.maker.files(content.data())?;
        }

        if let Some(first) = self.lines_by_name.insert(names::identity(path), *line) {
            return Err(Failure::new(format!(
                "{path:?} is the file of line {first} too; make the names differ, as with {{#}} in -o"
            )));
        }
        for path in self.output.names(path).take(symbols.count()) {
            self.names.check_place(&path)?;
            let is_list = |list: &PathBuf| {
                list.file_name() == path.file_name() && path.canonicalize().is_ok_and(|path| path == *list)
            };
            if self.list.as_ref().is_some_and(is_list) {
                return Err(Failure::new(format!("{path:?} is the list itself; choose another folder with -o")));
            }
        }

        if let Some(doubt) = content.doubt.clone().or_else(|| self.output.stale_parts(path, symbols.count())) {
            self.doubts += 1;
            if self.doubts <= MAX_WARNINGS {
                warn(format!("line {line}: {doubt}"));
            }
        }
        Ok(())
    }
}
