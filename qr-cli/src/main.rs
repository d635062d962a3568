//! The `qr` command.

mod arguments;
mod artistic;
mod explain;
mod failure;
mod format;
mod input;
mod logo;
mod output;
mod plain;
mod source;
mod symbols;
mod terminal;
mod values;
mod warnings;
mod with;

use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use const_qr::buffer_len;

use arguments::Arguments;
use artistic::Artist;
use failure::Failure;
use format::Format;
use output::Output;
use symbols::Symbols;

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

    let files = if arguments.asks_for_art() {
        vec![Artist::new(arguments, &output)?.render(encoder, input.data())?]
    } else {
        let symbols = Symbols::new(encoder, input.data(), arguments.symbol.split)?;
        let render = |index| {
            let code = symbols.encode(index)?;
            if arguments.explain {
                output.remark(&explain::describe(&symbols.plan(index, &mut [0; buffer_len(40)])?, &code)?)?;
            }
            plain::render(&arguments.look, &code, &output, arguments.symbol.split.then_some(index))
        };
        (0..symbols.count()).map(render).collect::<Result<_, _>>()?
    };
    if let (Format::Image(_), Some(warning)) = (output.format, arguments.look.canvas().warning()) {
        warnings::warn(warning);
    }
    output.deliver(&files, arguments.symbol.split)
}
