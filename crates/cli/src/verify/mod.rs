//! `verify`. The engine works on a thread of its own, while this one shows progress and keeps the time.

mod findings;
mod work;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use report::Verdict;

use crate::arguments::Verify;
use crate::status::{OWN_FAULT, Outcome, Status};
use crate::terminal::{self, Progress};
use crate::{sarif, stack};
use findings::Findings;
use work::Event;

/// Once its solver is stopped, the engine has so long to report what it has.
const GRACE: Duration = Duration::from_millis(500);

pub fn run(arguments: &Verify) -> Outcome {
    let mut findings = gather(arguments)?;
    if let Some((file, script)) = findings.smt.take().zip(findings.script.take()) {
        file.write(script.as_bytes())?;
    }
    let (sources, report) = &findings.conclude();
    if arguments.format.json {
        terminal::json(report);
    } else if arguments.format.sarif {
        terminal::json(&sarif::of_verification(&arguments.files.first.name(), report));
    } else {
        terminal::diagnostics(sources, &report.diagnostics);
        terminal::print(&terminal::verification(sources, report, arguments.verbose));
    }
    Ok(match report.verdict {
        Verdict::Error => Status::Error,
        verdict => Status::success_if(verdict == Verdict::Proved),
    })
}

/// A thread cannot be stopped, so the process must end soon after this returns.
fn gather(arguments: &Verify) -> Result<Findings, String> {
    let (started, solver) = (Instant::now(), arguments.backend.process_on_all_cores());
    let (stopper, given, (sender, events)) = (solver.stopper(), arguments.clone(), mpsc::channel());
    stack::spawn(move || work::verify(&given, solver, &|event| _ = sender.send(event)))?;
    let (mut findings, progress) = (Findings::default(), Progress::start("reading"));
    let mut limit = arguments.timeout.unwrap_or(Duration::MAX);
    let outcome = loop {
        match events.recv_timeout(limit.saturating_sub(started.elapsed())) {
            Ok(Event::Done(outcome)) => break outcome.map(|advice| findings.advice = advice),
            Ok(Event::Opened(opened)) => {
                progress.say("proving");
                findings.open(*opened);
            }
            Ok(Event::Decided(report::protocol::Progress { done, total, unit })) => {
                progress.count(done, total, unit.as_deref());
                findings.decided.extend(unit.map(|it| *it));
            }
            Ok(Event::Verified(report, script)) => {
                progress.say("looking for advice");
                (findings.whole, findings.script) = (Some(*report), script);
            }
            Err(RecvTimeoutError::Disconnected) => break Err(OWN_FAULT.into()),
            Err(RecvTimeoutError::Timeout) if findings.ran_out_after.is_some() => break Ok(()),
            Err(RecvTimeoutError::Timeout) => {
                stopper.stop();
                (findings.ran_out_after, limit) = (Some(limit), limit.saturating_add(GRACE));
            }
        }
    };
    stopper.stop();
    outcome.map(|()| findings)
}
