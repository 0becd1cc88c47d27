//! The `anyorder` command: a thin shell around the engine.

mod arguments;
mod bundle;
mod commands;
mod files;
mod judge;
mod sarif;
mod stack;
mod status;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use status::Status;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let status = match stack::spawn(move || commands::run(&arguments)) {
        Ok(thread) => thread.join().unwrap_or(Status::Error),
        Err(message) => {
            terminal::complain(&message);
            Status::Error
        }
    };
    ExitCode::from(status as u8)
}
