//! `--batch`: a code for each line of a list, or each row of a table. All are checked, and then all are written.

mod check;
mod interrupt;
mod jobs;
mod list;
mod names;
mod outbox;
mod quotes;
mod recipe;
mod records;
mod shelf;
mod table;
mod template;
mod workers;

use std::path::Path;
use std::sync::Mutex;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressFinish, ProgressIterator, ProgressStyle};

use self::check::Check;
use self::interrupt::Interrupt;
use self::jobs::Jobs;
use self::list::spool_failure;
use self::outbox::Outbox;
use self::recipe::{Job, Recipe};
use self::shelf::Shelf;
use crate::arguments::Arguments;
use crate::failure::{Failure, tell};
use crate::maker::Maker;
use crate::output::Output;
use crate::warnings::{self, warn};
use crate::with::With;

pub fn run(list: &Path, arguments: &Arguments, maker: &Maker<'_>, output: &Output) -> Result<(), Failure> {
    let start = Instant::now();
    let recipe = Recipe::new(arguments, output.path.as_deref().expect("a batch has -o"))?;
    let mut jobs = Jobs::read(list, &recipe)?;
    let count = jobs.count;
    let bar = |step| progress_bar(step, count, arguments.quiet);
    if count == 0 {
        warn("the list has no rows, so there is no code; is it the right file?");
    }

    Check::new(maker, output, &recipe.names, list).all(jobs.iter()?.progress_with(bar("Checking")))?;
    let shelf = maker.makes_art().then(|| draw(&mut jobs, maker, bar("Drawing"))).transpose()?;
    warnings::refuse_if(arguments.strict)?;
    warnings::show_unless(arguments.quiet);

    let (interrupt, bar) = (Interrupt::put_off(), bar("Writing"));
    let files_of = |job: &Job| match &shelf {
        Some(shelf) => Ok(vec![shelf.lock().expect("a worker does not panic").get(job.line).map_err(spool_failure)?]),
        None => maker.files(job.content.data()),
    };
    workers::share(jobs.iter()?.take_while(|_| !interrupt.has_come()), |jobs| write(jobs, files_of, output, &bar))?;

    let done = bar.position();
    bar.finish_and_clear();
    if !arguments.quiet {
        let of_all = if done < count as u64 { format!(" of {count}") } else { String::new() };
        let codes = if count == 1 { "code" } else { "codes" };
        tell(&format!("Wrote {done}{of_all} {codes} in {:.2} s", start.elapsed().as_secs_f64()));
    }
    interrupt.obey();
    Ok(())
}

fn draw(jobs: &mut Jobs<'_>, maker: &Maker<'_>, bar: ProgressBar) -> Result<Mutex<Shelf>, Failure> {
    let shelf = Mutex::new(Shelf::new());
    workers::share(jobs.iter()?, |jobs| {
        for job in jobs {
            let Job { line, content, .. } = job?;
            let file = maker.files(content.data()).map_err(|failure| failure.at_line(line))?.concat();
            shelf.lock().expect("a worker does not panic").put(line, &file).map_err(spool_failure)?;
            bar.inc(1);
        }
        Ok(())
    })?;
    Ok(shelf)
}

/// One core's share.
fn write(
    jobs: impl Iterator<Item = Result<Job, Failure>>,
    files_of: impl Fn(&Job) -> Result<Vec<Vec<u8>>, Failure>,
    output: &Output,
    bar: &ProgressBar,
) -> Result<(), Failure> {
    let mut outbox = Outbox::new(workers::count());
    for job in jobs {
        let job = job?;
        let files = files_of(&job).map_err(|failure| failure.at_line(job.line))?;
        output.names(&job.path).zip(files).try_for_each(|(path, file)| outbox.add(path, file))?;
        if outbox.is_full() {
            outbox.send()?;
        }
        bar.inc(1);
    }
    outbox.send()
}

/// It shows only in a terminal, and is gone once it is dropped.
fn progress_bar(step: &'static str, count: usize, is_quiet: bool) -> ProgressBar {
    let bar = if is_quiet { ProgressBar::hidden() } else { ProgressBar::new(count as u64) };
    let style = ProgressStyle::with_template("{prefix:8} {wide_bar} {pos} of {len}, {eta} left");
    bar.with(style.ok(), ProgressBar::with_style).with_prefix(step).with_finish(ProgressFinish::AndClear)
}
