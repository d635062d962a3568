//! `--batch`: a code for each line of a list, or for each row of a table.
//!
//! The input is read several times, so that it never has to fit in memory: to count the rows, to validate them all, to
//! draw the codes if they have a logo or a picture, and only then to write the files.

mod csv;
mod heuristics;
mod job;
mod paths;
mod reader;
mod table;
mod template;
mod validate;
mod writer;

use std::time::Instant;

use indicatif::{ProgressBar, ProgressIterator};

use self::job::{Job, Templates, padded_number};
use self::reader::Reader;
use self::table::Entry;
use self::validate::Validator;
use self::writer::{ArtSpool, BatchWriter, Interrupt, Limits, run_in_parallel};
use crate::config::{Batch, Config};
use crate::error::{Error, print_to_stderr};
use crate::generate::Generator;
use crate::output::terminal::progress_bar;
use crate::warnings;

pub fn run(batch: &Batch, config: &Config, generator: &Generator<'_>) -> Result<(), Error> {
    let start = Instant::now();
    let templates = Templates::parse(batch, config)?;
    let mut reader = Reader::open(batch, &templates.columns)?;
    let (count, limits) = (reader.count, Limits::of_system(config.output.max_files_per_code()));
    let bar = |label| progress_bar(label, count, !config.quiet);

    Validator::new(config, generator, &templates, count).validate(reader.entries()?.progress_with(bar("Checking")))?;
    let draw =
        |job: &Job| generator.files(job.content.data(), &job.array_name).map_err(|error| error.at_line(job.line));
    let art = match config.art {
        Some(_) => Some(draw_all(jobs(&mut reader, &templates)?, draw, limits, bar("Drawing"))?),
        None => None,
    };
    warnings::fail_if_strict(config.strict)?;
    warnings::show_unless_quiet(config.quiet);

    let (interrupt, written) = (Interrupt::defer(), bar("Writing"));
    let jobs = jobs(&mut reader, &templates)?.take_while(|_| !interrupt.has_arrived());
    let result = run_in_parallel(jobs, limits.threads, |jobs| {
        let mut writer = BatchWriter::new(limits, &written);
        for job in jobs {
            let job = job?;
            let files = art.as_ref().map_or_else(|| draw(&job), |art| Ok(vec![art.get(job.line)?]))?;
            writer.add(config.output.paths(&job.path).zip(files).collect())?;
        }
        writer.flush()
    });
    let done = written.position();
    drop(written);

    let codes = if count == 1 { "code" } else { "codes" };
    result.map_err(|error| Error::new(format!("{}; wrote {done} of {count} {codes}", error.message())))?;
    if !config.quiet {
        let of_all = if done < count as u64 { format!(" of {count}") } else { String::new() };
        let notes: String = reader.notes().iter().map(|note| format!("; {note}")).collect();
        print_to_stderr(&format!("Wrote {done}{of_all} {codes} in {:.2} s{notes}", start.elapsed().as_secs_f64()));
    }
    interrupt.resume();
    Ok(())
}

/// Reads the input from its start, and fills the templates with each row.
fn jobs(
    reader: &mut Reader,
    templates: &Templates<'_>,
) -> Result<impl Iterator<Item = Result<Job, Error>> + Send, Error> {
    let count = reader.count;
    let rows = reader.entries()?.filter_map(|entry| entry.map(Entry::into_row).transpose());
    Ok(rows.zip(1..).map(move |(row, index)| {
        let row = row?;
        templates.job(&row, &padded_number(index, count)).map_err(|error| error.at_line(row.line))
    }))
}

/// Draws all the codes with their logo or picture before any file is written. Such a code can turn out to be
/// unscannable, which is known only once it is drawn.
fn draw_all(
    jobs: impl Iterator<Item = Result<Job, Error>> + Send,
    draw: impl Fn(&Job) -> Result<Vec<Vec<u8>>, Error> + Sync,
    limits: Limits,
    bar: ProgressBar,
) -> Result<ArtSpool, Error> {
    let spool = ArtSpool::new();
    run_in_parallel(jobs, limits.threads, |jobs| {
        for job in jobs {
            let job = job?;
            spool.put(job.line, &draw(&job)?.concat())?;
            bar.inc(1);
        }
        Ok(())
    })?;
    Ok(spool)
}
