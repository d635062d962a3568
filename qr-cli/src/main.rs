//! The `qr` command.

mod arguments;
mod artistic;
mod explain;
mod failure;
mod input;
mod output;
mod source;
mod terminal;
mod values;

use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use const_qr::stages::{Data, Plan};
use const_qr::{Encoder, QrBuf, buffer_len};

use arguments::Arguments;
use failure::Failure;
use output::Output;
use values::Format;

fn main() -> ExitCode {
    let result = match Arguments::try_parse() {
        Ok(arguments) => run(&arguments),
        Err(error) if error.use_stderr() => Err(error.into()),
        Err(error) if error.kind() == ErrorKind::DisplayVersion && std::env::args_os().len() > 2 => {
            Err(Failure::usage("--version shows the version of qr, and stands alone; for that of the symbol, use -v"))
        }
        Err(help) => output::print(help.to_string().as_bytes()),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
    if let Some(shell) = arguments.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "qr", &mut script);
        return output::print(&script);
    }
    // A wrong call is refused before any input is awaited.
    let encoder = arguments.symbol.encoder()?;
    let output = Output::new(arguments)?;
    let input = input::read(&arguments.input, arguments.symbol.split)?;

    let files = if arguments.art.is_asked_for() {
        vec![artistic::render(arguments, encoder, input.data(), &output)?]
    } else {
        let mut files = Vec::new();
        for_each_symbol(encoder, input.data(), arguments.symbol.split, |index, plan, code| {
            if arguments.explain {
                output.remark(&explain::describe(plan, code)?)?;
            }
            files.push(render(arguments, code, &output, arguments.symbol.split.then_some(index))?);
            Ok(())
        })?;
        files
    };
    if let (Format::Image(_), Some(warning)) = (output.format, arguments.look.canvas().warning()) {
        failure::warn(warning);
    }
    output.deliver(&files, arguments.symbol.split)
}

fn for_each_symbol(
    encoder: Encoder,
    data: Data<'_>,
    split: bool,
    mut visit: impl FnMut(usize, &Plan<'_>, &QrBuf) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut scratch = [0; buffer_len(40)];
    let parts = match data {
        Data::Text(text) if split => encoder.split(text)?,
        Data::Bytes(bytes) if split => encoder.split_bytes(bytes)?,
        Data::Text(text) => return visit(0, &encoder.plan(data, &mut scratch)?, &encoder.encode(text)?),
        Data::Bytes(bytes) => return visit(0, &encoder.plan(data, &mut scratch)?, &encoder.encode_bytes(bytes)?),
        _ => unreachable!("the input is text or bytes"),
    };
    (0..parts.count()).try_for_each(|index| visit(index, &parts.plan(index, &mut scratch)?, &parts.encode(index)?))
}

/// The bytes of one code, which may be `part` of a split.
fn render(
    arguments: &Arguments,
    code: &const_qr::Qr,
    output: &Output,
    part: Option<usize>,
) -> Result<Vec<u8>, Failure> {
    Ok(match output.format {
        Format::Image(format) => arguments.look.canvas().encode(code, format)?,
        Format::Source(language) => source::of_code(code, language, &arguments.look, part)?.into_bytes(),
        Format::Terminal => terminal::half_blocks(code, &arguments.look, output.is_terminal).into_bytes(),
        Format::Ascii => terminal::ascii(code, &arguments.look).into_bytes(),
        Format::Matrix => terminal::matrix(code).into_bytes(),
    })
}
