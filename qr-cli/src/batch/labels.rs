//! The labels of a batch: the layout that they share, and the one PDF that they may all go into.

use std::fs;
use std::path::Path;
use std::sync::Mutex;

use const_qr::{Data, Version, image};
use indicatif::ProgressBar;

use super::job::Job;
use super::writer::run_in_parallel;
use crate::destination::print;
use crate::diagnostic::{Error, Report};
use crate::generate::Generator;
use crate::input::read_font;
use crate::payload::Content;
use crate::render::label::{Options, Prepared};

/// The labels are drawn in groups of this many, on all cores, and each group is then added to the PDF in order.
const GROUP_LEN: usize = 256;
const NO_PANIC: &str = "a worker does not panic";

/// Makes the layout for the largest code and for all the captions. Bad rows are left out, to be reported when the rows
/// are validated.
pub fn lay_out<'a>(
    options: &'a Options,
    jobs: impl Iterator<Item = Result<Job, Error>>,
    generator: &Generator<'_>,
) -> Result<Prepared<'a>, Error> {
    let font = read_font(options.font.as_deref())?;
    let (mut captions, mut largest) = (Vec::new(), None::<([usize; 2], u64, Content)>);
    let mut smallest: Option<Version> = None;
    for Job { line, content, texts, .. } in jobs.flatten() {
        let Ok(fit) = generator.symbols(&content).and_then(|symbols| Ok(symbols.fit()?)) else { continue };
        // Among codes of one version, the longest text leaves the least room for a logo.
        let text_len = if let Data::Text(text) = content.data() { text.len() } else { 0 };
        let size = [area(fit.version()), text_len];
        if largest.as_ref().is_none_or(|(largest, ..)| size > *largest) {
            largest = Some((size, line, content));
        }
        smallest = smallest.into_iter().chain([fit.version()]).min_by_key(|&version| area(version));
        captions.push(texts.captions);
    }
    let Some((([largest_area, _], line, content), smallest)) = largest.zip(smallest) else {
        return options.prepare(font, Version::Standard(1), &captions);
    };
    match options.prepare(font.clone(), generator.drawn_version(&content)?, &captions) {
        Ok(mut labels) => {
            labels.largest_line = (largest_area > area(smallest)).then_some(line);
            Ok(labels)
        }
        // The options suit the other rows, so this row is to blame.
        Err(error) if options.prepare(font, smallest, &captions).is_ok() => Err(error.at_line(line)),
        Err(error) => Err(error),
    }
}

fn area(version: Version) -> usize {
    version.width() * version.height()
}

/// Returns the bytes of one PDF with all the labels. A code with a logo can turn out to be unscannable, which makes its
/// row a bad one.
pub fn draw(
    mut jobs: impl Iterator<Item = Result<Job, Error>> + Send,
    generator: &Generator<'_>,
    labels: &Prepared<'_>,
    threads: usize,
    bar: ProgressBar,
    report: &mut Report,
) -> Result<Vec<u8>, Error> {
    let mut document = labels.layout.document()?;
    loop {
        let group = Mutex::new(Vec::new());
        run_in_parallel(jobs.by_ref().take(GROUP_LEN), threads, |jobs| {
            for job in jobs {
                let (job, mut warnings) = (job?, Vec::new());
                let label = generator.label(labels, &job.content, &job.texts, &mut warnings);
                group.lock().expect(NO_PANIC).push((job.line, label, warnings));
                bar.inc(1);
            }
            Ok(())
        })?;
        let mut group = group.into_inner().expect(NO_PANIC);
        if group.is_empty() {
            report.verdict()?;
            return Ok(document.finish()?);
        }
        group.sort_by_key(|(line, ..)| *line);
        for (line, label, warnings) in group {
            report.extend(warnings);
            match label {
                Ok(label) => document.add(&label)?,
                Err(error) => report.add_bad_row(error.at_line(line))?,
            }
        }
    }
}

/// Writes the PDF, and creates its folder as any batch does. With no `path`, it goes to standard output.
pub fn write(path: Option<&Path>, pdf: &[u8]) -> Result<(), Error> {
    let Some(path) = path else { return print(pdf) };
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)
            .map_err(|cause| Error::new(format!("cannot create the folder {folder:?}: {cause}")))?;
    }
    Ok(image::write_files(&[(path, pdf)])?)
}
