//! The `qr` command.

mod arguments;
mod artistic;
mod batch;
mod call;
mod explain;
mod failure;
mod format;
mod input;
mod logo;
mod maker;
mod output;
mod plain;
mod source;
mod symbols;
mod terminal;
mod theme;
mod values;
mod warnings;
mod with;

use std::process::ExitCode;

use clap::CommandFactory;

use arguments::Arguments;
use call::Call;
use failure::Failure;
use maker::Maker;
use output::Output;

fn main() -> ExitCode {
    let result = call::parse().and_then(|call| match call {
        Call::Print(help) => output::print(help.as_bytes()),
        Call::Run(arguments) => {
            let result = run(&arguments);
            warnings::show_unless(arguments.quiet);
            result
        }
    });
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
    arguments.input.check(arguments.batch.is_some())?;
    let maker = Maker::new(arguments, encoder, &output)?;
    if let Some(list) = &arguments.batch {
        return batch::run(list, arguments, &maker, &output);
    }

    let content = input::read(arguments)?;
    content.doubt.iter().for_each(warnings::warn);
    let files = maker.files(content.data())?;
    output.warn_of_stale_parts(files.len());
    warnings::refuse_if(arguments.strict)?;
    if arguments.explain {
        output.remark(&explain::describe_all(&maker.symbols(content.data())?)?)?;
    }
    output.deliver(&files)
}
