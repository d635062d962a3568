//! `--batch`: a code for each line of a list, or for each row of a table.
//!
//! The input is read several times, so that it never has to fit in memory: to count the rows, to lay out any labels,
//! to validate all rows, to draw the codes if they have a logo or a picture, and only then to write the files.

// The modules are in layers, from the lowest up. Each layer imports only from those before it.
mod columns;
mod first_lines;
mod spool;
mod template;

mod paths;
mod table;

mod job;
mod reader;

mod lint;

mod files;
mod validate;
mod writer;

mod labels;

use std::sync::Mutex;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressIterator};

use self::job::{Job, Templates, padded_number};
use self::lint::{Profile, RowLinter, Survey};
use self::reader::{Entry, Reader};
use self::spool::Spool;
use self::table::Table;
use self::template::Template;
use self::validate::Validator;
use self::writer::{ArtSpool, BatchWriter, Interrupt, Limits, run_in_parallel};
use crate::config::{Batch, Config};
use crate::diagnostic::{Error, Report};
use crate::generate::{Generated, Generator};
use crate::progress::progress_bar;

pub fn run<'a>(
    batch: &Batch,
    config: &'a Config,
    mut generator: Generator<'a>,
    report: &mut Report,
) -> Result<(), Error> {
    let start = Instant::now();
    let templates = Templates::parse(batch, config)?;
    let (mut rows, row_linter, profile) = Rows::open(batch, &templates, report)?;
    let (count, is_quiet) = (rows.count, report.is_quiet());
    let limits = Limits::of_system(config.destination.max_files_per_code());
    let bar = |label| progress_bar(label, count, !is_quiet);

    if let Some(options) = &config.labels {
        if count > 1 && !templates.is_one_file && !templates.path.components.iter().any(Template::varies) {
            return Err(Error::usage(
                "with this -o, all rows would write one file; for a file each, use a name such as 'out/{#}.png', and \
                 for one PDF of all, use --sheet or --label with -o labels.pdf",
            ));
        }
        generator.labels = Some(labels::lay_out(options, rows.jobs()?.progress_with(bar("Reading")), &generator)?);
    }
    let generator = &generator;
    let entries = rows.reader.entries()?.progress_with(bar("Checking"));
    Validator::new(generator, &templates, row_linter, profile, count, report).validate(entries)?;
    if let Some(labels) = generator.labels.as_ref().filter(|_| templates.is_one_file) {
        let path = config.destination.path.as_ref().map(|_| templates.path.fixed_path());
        path.iter().try_for_each(|path| config.destination.refuse_to_overwrite_input(path))?;
        report.verdict()?;
        if count > 0 {
            let pdf = labels::draw(rows.jobs()?, generator, labels, limits.threads, bar("Drawing"), report)?;
            report.flush();
            labels::write(path.as_deref(), &pdf)?;
        }
        let total = count as u64 * u64::from(labels.options.copies.unwrap_or(1));
        let noun = if total == 1 { "label" } else { "labels" };
        report.tell(&format!("Wrote {total} {noun} in {:.2} s", start.elapsed().as_secs_f64()));
        return Ok(());
    }
    let draw = |job: &Job| generator.generate(&job.content, &job.texts).map_err(|error| error.at_line(job.line));
    let has_art_to_draw = generator.art.is_some() && !report.has_bad_rows();
    let art = has_art_to_draw.then(|| draw_all(rows.jobs()?, draw, limits, bar("Drawing"), report)).transpose()?;
    report.verdict()?;
    report.flush();

    let (interrupt, written) = (Interrupt::defer(), bar("Writing"));
    let jobs = rows.jobs()?.take_while(|_| !interrupt.has_arrived());
    let result = run_in_parallel(jobs, limits.threads, |jobs| {
        let mut writer = BatchWriter::new(limits, &written);
        for job in jobs {
            let job = job?;
            let files = match &art {
                Some(art) => vec![art.get(job.line)?],
                None => draw(&job)?.files,
            };
            writer.add(config.destination.paths(&job.path).zip(files).collect())?;
        }
        writer.flush()
    });
    let done = written.position();
    drop(written);

    let codes = if count == 1 { "code" } else { "codes" };
    result.map_err(|error| Error::new(format!("{error}; wrote {done} of {count} {codes}")))?;
    let of_all = if done < count as u64 { format!(" of {count}") } else { String::new() };
    report.tell(&format!("Wrote {done}{of_all} {codes} in {:.2} s", start.elapsed().as_secs_f64()));
    interrupt.resume();
    Ok(())
}

/// The input of a batch, with its templates.
struct Rows<'a> {
    reader: Reader,
    templates: &'a Templates<'a>,
    /// The number of rows that become codes.
    count: usize,
}

impl<'a> Rows<'a> {
    /// Counts the rows, and lints the file as a whole. For a table, it also returns the linter of its rows
    /// and the profile of its columns.
    fn open(
        batch: &Batch,
        templates: &'a Templates<'a>,
        report: &mut Report,
    ) -> Result<(Self, Option<RowLinter>, Profile), Error> {
        let mut spool = Spool::copy_of(batch, report)?;
        let lines = reader::lines(spool.reread()?).map_while(Result::ok).map(|(_, text)| text);
        report.extend(lint::check_file(batch, lines));
        let table = batch.fields.is_some().then(|| Table::detect(spool.reread()?, &templates.columns)).transpose()?;

        let (mut reader, mut survey, mut profile) = (Reader { spool, table }, Survey::default(), Profile::default());
        let count = reader.count(|entry| {
            if let Entry::Table(row) = entry {
                survey.add(row);
                profile.add(row);
            }
        })?;
        report.extend(lint::check_templates(templates, count));
        let row_linter = reader.table.clone().map(|table| RowLinter::new(table, survey));
        report.extend(row_linter.iter().flat_map(RowLinter::check_top));
        Ok((Self { reader, templates, count }, row_linter, profile))
    }

    /// Reads the input from its start, and fills the templates with each row.
    fn jobs(&mut self) -> Result<impl Iterator<Item = Result<Job, Error>> + Send, Error> {
        let Self { templates, count, .. } = *self;
        let into_row = |entry: Entry| entry.into_row(templates.trim);
        let rows = self.reader.entries()?.filter_map(move |entry| entry.map_or_else(|it| Some(Err(it)), into_row));
        Ok(rows.zip(1..).map(move |(row, number)| templates.job(&row?, &padded_number(number, count))))
    }
}

/// Draws all the codes with their logo or picture before any file is written. Such a code can turn out to be
/// unscannable, which is known only once it is drawn.
fn draw_all(
    jobs: impl Iterator<Item = Result<Job, Error>> + Send,
    draw: impl Fn(&Job) -> Result<Generated, Error> + Sync,
    limits: Limits,
    bar: ProgressBar,
    report: &mut Report,
) -> Result<ArtSpool, Error> {
    const NO_PANIC: &str = "a worker does not panic";
    let (spool, shared_report, bad_rows) = (ArtSpool::new(), Mutex::new(&mut *report), Mutex::new(Vec::new()));
    run_in_parallel(jobs, limits.threads, |jobs| {
        for job in jobs {
            let job = job?;
            match draw(&job) {
                Ok(Generated { files, warnings }) => {
                    shared_report.lock().expect(NO_PANIC).extend(warnings);
                    spool.put(job.line, &files.concat())?;
                }
                Err(error) if error.line().is_some() => bad_rows.lock().expect(NO_PANIC).push(error),
                Err(error) => return Err(error),
            }
            bar.inc(1);
        }
        Ok(())
    })?;
    // The threads finish their rows in any order.
    let mut bad_rows = bad_rows.into_inner().expect(NO_PANIC);
    bad_rows.sort_by_key(Error::line);
    bad_rows.into_iter().try_for_each(|error| report.add_bad_row(error))?;
    Ok(spool)
}
