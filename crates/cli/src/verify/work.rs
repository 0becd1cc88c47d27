//! The engine's side of `verify`. It tells of all that it finds at once, since it may not get to finish.

use engine::Cache;
use report::protocol::Progress;
use report::{Advice, Report};
use source::Sources;

use crate::arguments::Verify;
use crate::files::Settings;
use crate::output_file::OutputFile;
use crate::solving::open_for_proof;

/// In the order in which they come.
pub enum Event {
    Opened(Box<Opened>),
    Decided(Progress),
    /// With the queries, if they are asked for.
    Verified(Box<Report>, Option<String>),
    Done(Result<Vec<Advice>, String>),
}

pub struct Opened {
    pub sources: Sources,
    pub smt: Option<OutputFile>,
    /// What to report if no unit is decided in time. None if there is no limit.
    pub unfinished: Option<Report>,
}

pub fn verify(arguments: &Verify, mut solver: z3::Process, tell: &dyn Fn(Event)) {
    let &Verify { checks, no_infer, rules, .. } = arguments;
    let settings = Settings { checks, rules: rules.into(), no_infer };
    let opened = open_for_proof(&mut solver, || arguments.files.open(settings)).and_then(|it| {
        let smt = OutputFile::for_queries(arguments.smt.as_deref(), arguments.files.paths(), &it)?;
        Ok((it, smt))
    });
    let (document, smt) = match opened {
        Ok(opened) => opened,
        Err(message) => return tell(Event::Done(Err(message))),
    };
    let unfinished = arguments.timeout.map(|_| document.unfinished_report());
    tell(Event::Opened(Box::new(Opened { sources: document.sources().clone(), smt, unfinished })));

    let mut cache = Cache::default();
    let verification = document.verify(&mut solver, &mut cache, &mut |it| tell(Event::Decided(it)));
    let script = arguments.smt.as_ref().map(|_| document.script(&verification));
    tell(Event::Verified(Box::new(verification.report().clone()), script));
    tell(Event::Done(Ok(document.advise(&verification, &mut solver, &mut cache))));
}
