//! A run that makes one code.

use crate::caption::with_manual_code;
use crate::config::{Config, Input};
use crate::console::print_to_stderr;
use crate::destination::print;
use crate::diagnostic::{Diagnostic, Error, Name, Report};
use crate::explain;
use crate::format::Ability;
use crate::generate::{Generated, Generator};
use crate::input::read_font;
use crate::payload::Content;

pub fn run<'a>(
    content: &Content,
    config: &'a Config,
    mut generator: Generator<'a>,
    report: &mut Report,
) -> Result<(), Error> {
    let destination = &config.destination;
    report.extend(content.warnings.iter().cloned());
    let mut texts = config.texts.clone();
    if let Some(options) = &config.labels {
        if let Some(code) = &content.manual_code {
            texts.captions.iter_mut().for_each(|caption| *caption = with_manual_code(caption, code));
        } else if texts.captions.iter().any(|caption| with_manual_code(caption, "") != *caption) {
            let message = "{manual_code} needs --matter, so the caption shows it as it was typed; give the device's \
                           values to --matter, or type its pairing code";
            report.add(Diagnostic::new(Name::IgnoredOption, message));
        }
        let (font, version) = (read_font(options.font.as_deref())?, generator.drawn_version(content)?);
        generator.labels = Some(options.prepare(font, version, std::slice::from_ref(&texts.captions))?);
    }
    let Generated { files, warnings } = generator.generate(content, &texts)?;
    report.extend(warnings);
    if let Some(path) = &destination.path {
        destination.paths(path).take(files.len()).try_for_each(|path| destination.refuse_to_overwrite_input(&path))?;
        report.extend(destination.stale_parts_warning(path, files.len()));
    }
    report.verdict()?;

    if config.explain {
        print_explanation(content, config, &generator)?;
    }
    destination.write(&files)?;
    content.remark.iter().for_each(|remark| report.tell(remark));
    Ok(())
}

/// Prints to standard output, or to standard error if standard output carries data for another program.
fn print_explanation(content: &Content, config: &Config, generator: &Generator<'_>) -> Result<(), Error> {
    let has_secret = matches!(&config.input, Input::Fields(fields) if fields.has_secret());
    let text = explain::describe_all(&generator.symbols(content)?, has_secret)?;
    if config.destination.path.is_some() || config.format.has(Ability::Display) {
        return print(text.as_bytes());
    }
    print_to_stderr(text.trim_end());
    Ok(())
}
