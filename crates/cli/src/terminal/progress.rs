//! What a terminal shows on stderr while the user waits. A quick run shows nothing.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use report::Unit;

use super::streams::print_aside;
use super::verification::row;

const QUIET: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(100);

enum Update {
    Doing(&'static str),
    Decided { done: usize, total: usize, line: String },
}

/// It is wiped when it is dropped, but for the units that it has printed.
pub struct Progress(Option<(Sender<Update>, JoinHandle<()>)>);

impl Progress {
    /// `doing` is such as "proving".
    pub fn start(doing: &'static str) -> Progress {
        let (sender, updates) = mpsc::channel();
        let drawer = io::stderr()
            .is_terminal()
            .then(|| thread::Builder::new().spawn(move || draw(doing, &updates)));
        Progress(drawer.and_then(Result::ok).map(|drawer| (sender, drawer)))
    }

    pub fn during<T>(doing: &'static str, work: impl FnOnce() -> T) -> T {
        let _shown = Progress::start(doing);
        work()
    }

    pub fn say(&self, doing: &'static str) {
        self.send(|| Update::Doing(doing));
    }

    pub fn count(&self, done: usize, total: usize, unit: Option<&Unit>) {
        let line = || unit.map(|it| row(it, 0, false)).unwrap_or_default();
        self.send(|| Update::Decided { done, total, line: line() });
    }

    fn send(&self, update: impl FnOnce() -> Update) {
        if let Some((sender, _)) = &self.0 {
            let _ = sender.send(update());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, drawer)) = self.0.take() {
            drop(sender);
            let _ = drawer.join();
        }
    }
}

fn draw(mut doing: &'static str, updates: &Receiver<Update>) {
    let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})");
    let bar = ProgressBar::new_spinner()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
    let (started, mut tally, mut lines, mut has_printed) =
        (Instant::now(), String::new(), String::new(), false);
    loop {
        match updates.recv_timeout(TICK) {
            Ok(Update::Doing(next)) => (doing, tally) = (next, String::new()),
            Ok(Update::Decided { done, total, line }) => {
                tally = format!(": {done} of {total} units decided");
                lines += &line;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if started.elapsed() >= QUIET {
            bar.set_message(format!("{doing}{tally}"));
            bar.tick();
            if !lines.is_empty() {
                has_printed = true;
                bar.suspend(|| print_aside(&std::mem::take(&mut lines)));
            }
        }
    }
    if !bar.message().is_empty() {
        bar.finish_and_clear();
    }
    if has_printed {
        print_aside("\n");
    }
}
