//! The `anyorder` command: a thin shell around the engine.

mod arguments;
mod bundle;
mod commands;
mod files;
mod judge;
mod output_file;
mod sarif;
mod solving;
mod stack;
mod status;
mod terminal;
mod verify;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use status::Status;

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => stack::spawn(move || commands::run(&arguments))
            .map(|thread| thread.join().unwrap_or(Status::Error)),
        Err(error) => Ok(explain_usage(error)),
    };
    let status = outcome.and_then(|status| terminal::finish().map(|()| status));
    ExitCode::from(status.unwrap_or_else(|message| {
        terminal::complain(&message);
        Status::Error
    }) as u8)
}

/// Prints the help, or what is wrong with the arguments.
fn explain_usage(error: clap::Error) -> Status {
    if !error.use_stderr() {
        terminal::print(&error.render().ansi().to_string());
        return Status::Success;
    }
    // Clap quotes an argument as it is, so it gets them again with their control characters spelt out.
    let spelt = std::env::args_os().map(|it| terminal::printable(&it.to_string_lossy()));
    match Arguments::try_parse_from(spelt) {
        Err(error) => _ = error.print(),
        Ok(_) => terminal::complain(
            error.to_string().trim_start_matches("error: ").lines().next().unwrap_or_default(),
        ),
    }
    Status::Error
}
