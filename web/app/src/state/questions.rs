//! Which questions the page needs answered just now, and typed access to the answers.

use report::protocol::{Ask, Response};
use report::{
    Advice, Comparison, ExerciseGoal, Exploration, Extraction, Judgement, OrderGraph, OrderReport,
    Outline, Proof, Report, Trace,
};

use super::answers::{Failure, Job, Question, Shown, Topic};
use super::focus::View;
use super::{Download, Ending, Progress, Solver, State};

macro_rules! answers {
    ($($name:ident: $topic:ident, $response:ident -> $type:ty;)*) => {
        $(pub fn $name(&self) -> Option<Shown<'_, $type>> {
            match self.answers[Topic::$topic].shown(self.revision)? {
                Shown { value: Response::$response(value), current, outdated } => {
                    Some(Shown { value, current, outdated })
                }
                _ => None,
            }
        })*
    };
}

impl State {
    answers! {
        outline: Outline, Outline -> Outline;
        extraction: Extract, Extract -> Extraction;
        report: Verify, Verify -> Report;
        proved_model: ProvedModel, ProvedModel -> Option<Extraction>;
        advice: Advise, Advise -> Vec<Advice>;
        proof: Proof, Proof -> Proof;
        smt: Smt, Smt -> String;
        exploration: Explore, Explore -> Exploration;
        trace: Trace, Trace -> Trace;
        comparison: Compare, Compare -> Comparison;
        order: Order, Order -> Option<OrderGraph>;
        early_order: EarlyOrder, EarlyOrder -> OrderReport;
        judgement: Judge, Judge -> Judgement;
        start_judgement: JudgeStart, Judge -> Judgement;
    }

    pub fn current_report(&self) -> Option<&Report> {
        self.report()?.if_current()
    }

    pub fn failure(&self, topic: Topic) -> Option<&Failure> {
        self.answers[topic].failure(self.revision)
    }

    /// Brings the questions in line with what is on screen, and says what that means for the jobs.
    pub fn plan(&mut self) -> Vec<(Topic, Job)> {
        if self.view() == View::Steps && self.focus.run.is_none() {
            self.focus.run = self.run_worth_seeing().cloned();
        }
        let mut jobs = Vec::new();
        for topic in Topic::ALL {
            let idle = self.typing || self.revision == 0;
            let ask = if idle { None } else { self.wanted(topic) };
            let revision = self.revision;
            let job = self.answers[topic].want(ask.map(|ask| Question { revision, ask }));
            if topic == Topic::Verify && job != Job::Leave {
                self.progress = Progress::default();
            }
            jobs.push((topic, job));
        }
        jobs
    }

    fn wanted(&self, topic: Topic) -> Option<Ask> {
        let view = self.view();
        match topic {
            Topic::Verify => Some(Ask::Verify),
            // Until the solver is there, these two are how errors are found.
            Topic::Outline => {
                let needed =
                    self.solver != Solver::Ready || view != View::Results || self.is_setting_up();
                needed.then_some(Ask::Outline)
            }
            Topic::Extract => {
                let needed = self.solver != Solver::Ready
                    || self.progress.slow
                    || view == View::Model
                    || self.download == Some(Download::Model);
                needed.then_some(Ask::Extract)
            }
            Topic::ProvedModel => {
                let needed = view == View::Model || self.download == Some(Download::Model);
                (needed && self.wants_proved_model()).then_some(Ask::ProvedModel)
            }
            Topic::Advise => self.wants_advice().then_some(Ask::Advise),
            Topic::Proof => {
                let (unit, obligation) = self.focus.proof.filter(|_| view == View::Results)?;
                self.current_report()?.units.get(unit)?.obligations.get(obligation)?;
                Some(Ask::Proof { unit, obligation })
            }
            Topic::Smt => (self.download == Some(Download::Smt)).then_some(Ask::Smt),
            Topic::Explore => {
                let lacks_run = view == View::Steps && self.focus.run.is_none();
                self.outline()?.if_current().filter(|_| view == View::Explore || lacks_run)?;
                self.invocation().map(Ask::Explore)
            }
            Topic::Trace => self.stretch_wanted().filter(|_| view == View::Steps),
            Topic::Compare => {
                let exploration = self.exploration()?.if_current()?;
                let (left, right) = self.compared().filter(|_| view == View::Explore)?;
                let endings = Ending::all(exploration);
                let run = |index: usize| Some(endings.get(index)?.run().clone());
                Some(Ask::Compare { left: run(left)?, right: run(right)? })
            }
            Topic::Order => (view == View::Order).then(|| self.graph_wanted()),
            Topic::EarlyOrder => self.wants_early_order().then_some(Ask::EarlyOrder),
            Topic::Judge => {
                let exercise = self.exercise()?;
                let ready =
                    exercise.goal != ExerciseGoal::Proved || self.current_report().is_some();
                ready.then_some(Ask::Judge { exercise })
            }
            Topic::JudgeStart => self.start_to_judge(),
        }
    }

    /// A newcomer is shown the runs and repairs of the first example without having to look for them.
    pub fn shows_welcome(&self) -> bool {
        let is_on_top = self.view() == View::Results && self.focus.proof.is_none();
        self.document.is_welcome() && self.document.is_c() && is_on_top && !self.embed
    }

    /// The file that the user asked for, once it is there: its name and bytes, or why there is none.
    pub fn finished_download(&self) -> Option<Result<(String, Vec<u8>), String>> {
        let download = self.download?;
        let file = |extension, text: &str| {
            Ok((format!("{}.{extension}", self.document.stem()), text.into()))
        };
        let topic = match download {
            Download::Source => {
                return Some(Ok((self.document.file_name(), self.document.bytes())));
            }
            Download::Model => Topic::Extract,
            Download::Smt => Topic::Smt,
            Download::Report => Topic::Verify,
        };
        if let Some(failure) = self.failure(topic) {
            return Some(Err(format!("There is nothing to download: {}", failure.explanation())));
        }
        Some(match download {
            Download::Model => match &self.model()?.if_current()?.model {
                Some(_) if self.model_is_provisional() => return None,
                Some(model) => file("abs", model),
                None => Err("There is no model to download while the text has errors.".to_owned()),
            },
            Download::Smt => file("smt2", self.smt()?.if_current()?),
            _ => file("json", &serde_json::to_string_pretty(self.current_report()?).ok()?),
        })
    }
}
