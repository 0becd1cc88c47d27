//! The `anyorder` command: a thin shell around the engine.

mod arguments;
mod bundle;
mod commands;
mod files;
mod sarif;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;

/// The limits on nesting fit a far smaller stack in a release build, but not in a debug build.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let work = std::thread::Builder::new().stack_size(STACK_BYTES);
    let status = match work.spawn(move || commands::run(&arguments)) {
        Ok(thread) => thread.join().unwrap_or(commands::Status::Error),
        Err(error) => {
            terminal::complain(&format!("cannot start a thread: {error}"));
            commands::Status::Error
        }
    };
    ExitCode::from(status as u8)
}
