//! The `qr` command.
//!
//! [`cli`] turns the arguments into a [`Config`]. Then [`input`] reads the data, a [`payload`] builds the content from
//! it, [`generate`] encodes and draws the content, and [`destination`] writes the result. [`single`] takes these steps
//! once, and [`batch`] for each row of a table. What they find amiss goes into a [`Report`].

// The modules are in layers, from the lowest up. Each layer imports only from those before it.
mod builder;
mod console;
mod file_id;

mod diagnostic;
mod progress;

mod format;
mod payload;

mod caption;
mod render;

mod generate;

mod destination;
mod explain;
mod input;

mod config;

mod batch;
mod single;

mod cli;

use std::process::ExitCode;

use cli::Action;
use config::{Config, Input};
use const_qr::image::art::Picture;
use diagnostic::{Error, Report};
use generate::Generator;
use progress::progress_bar;
use render::Renderer;

/// An animation with fewer frames than this is drawn so quickly that it needs no progress bar.
const MIN_FRAMES_FOR_PROGRESS_BAR: usize = 10;

fn main() -> ExitCode {
    match cli::parse(&std::env::args_os().collect::<Vec<_>>()) {
        Ok(Action::Run(mut config)) => {
            let mut report = Report::new(config.policy.clone());
            let result = config.read_password().and_then(|()| run(&config, &mut report));
            report.finish(result)
        }
        Ok(Action::Print(text)) => Report::default().finish(destination::print(&text)),
        Err(error) => Report::default().finish(Err(error)),
    }
}

fn run(config: &Config, report: &mut Report) -> Result<(), Error> {
    report.extend(config.diagnostics.iter().cloned());
    if let Renderer::Image(options) = &config.renderer {
        // Low contrast can make drawing a code with a logo fail, and this warning then explains the error.
        report.extend(options.color_warning());
    }
    let Some(art) = &config.art else { return make_codes(config, config.generator(None), report) };

    let picture = Picture::open(&art.path)?;
    report.extend(art.lost_frames_warning(&picture));
    let frames = art.frames(&picture);
    // A batch has its own bar.
    let is_long = frames >= MIN_FRAMES_FOR_PROGRESS_BAR && !matches!(config.input, Input::Batch(_));
    let bar = progress_bar("Frames", frames, is_long && !report.is_quiet());
    let progress = |done: usize, all| if done < all { bar.set_position(done as u64) } else { bar.finish_and_clear() };
    make_codes(config, config.generator(Some(art.prepare(&picture, &progress)?)), report)
}

fn make_codes<'a>(config: &'a Config, generator: Generator<'a>, report: &mut Report) -> Result<(), Error> {
    let content = match &config.input {
        Input::Batch(batch) => return batch::run(batch, config, generator, report),
        Input::Fields(fields) => config.payload.build(fields)?,
        Input::Text(text) => text.read(config.payload.as_ref())?,
    };
    single::run(&content, config, generator, report)
}
