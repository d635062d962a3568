//! The `qr` command.
//!
//! [`cli`] turns the arguments into a [`Config`], which is all that the other modules see. Then [`input`] reads the
//! data, a [`payload`] builds the content from it, [`generate`] encodes and draws the content, and [`output`] writes
//! the result. [`batch`] takes the same steps for each row of a table.

mod art;
mod batch;
mod cli;
mod config;
mod error;
mod explain;
mod generate;
mod input;
mod output;
mod payload;
mod warnings;

use std::process::ExitCode;

use art::LoadedPicture;
use cli::Action;
use config::{Config, Input};
use error::{Error, print_to_stderr};
use generate::Generator;
use input::InputFiles;
use payload::Content;

fn main() -> ExitCode {
    let result = cli::parse().and_then(|action| match action {
        Action::Print(text) => output::print(&text),
        Action::Run(config) => {
            let result = run(&config);
            if let Err(error) = &result {
                warnings::discard_repeats_of(error);
            }
            warnings::show_unless_quiet(config.quiet);
            result
        }
    });
    result.map_or_else(Error::report, |()| ExitCode::SUCCESS)
}

fn run(config: &Config) -> Result<(), Error> {
    let picture = LoadedPicture::open(config)?;
    let generator = Generator::new(config, picture.as_ref())?;
    let content = match &config.input {
        Input::Batch(batch) => return batch::run(batch, config, &generator),
        Input::Fields(fields) => config.payload.build(fields)?,
        Input::Text(text) => input::read(text, config)?,
    };
    make_one_code(&content, config, &generator)
}

fn make_one_code(content: &Content, config: &Config, generator: &Generator<'_>) -> Result<(), Error> {
    let (output, inputs) = (&config.output, InputFiles::of(config));
    content.warnings.iter().for_each(warnings::warn);
    let files = generator.files(content.data(), &output.array.name)?;
    if let Some(path) = &output.path {
        output.paths(path).take(files.len()).try_for_each(|path| inputs.refuse_to_overwrite(&path))?;
        output.stale_parts_warning(path, files.len(), &inputs).into_iter().for_each(warnings::warn);
    }
    warnings::fail_if_strict(config.strict)?;

    if config.explain {
        let has_secret = matches!(&config.input, Input::Fields(fields) if fields.has_secret());
        output.print_explanation(&explain::describe_all(&generator.symbols(content.data())?, has_secret)?)?;
    }
    output.write(&files)?;
    content.note.iter().filter(|_| !config.quiet).for_each(|note| print_to_stderr(note));
    Ok(())
}
