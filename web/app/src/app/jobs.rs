//! Keeps the workers busy with just the questions that the state wants answered.

use gloo::timers::callback::Timeout;
use report::protocol::{Ask, Request, Response};

use super::App;
use crate::browser::engine::{News, Pending};
use crate::browser::frame::{self, Outgoing};
use crate::state::Action;
use crate::state::answers::{Job, Topic};

/// A verification shows its progress only after this long, so that a quick one does not flicker.
const SLOW_MS: u32 = 400;

#[derive(Default)]
pub struct Jobs {
    pending: [Option<Pending>; Topic::ALL.len()],
    slow: Option<Timeout>,
}

impl App {
    pub(super) fn run_jobs(&mut self) {
        for (topic, job) in self.state.plan() {
            if job != Job::Leave || !self.state.answers[topic].is_waiting() {
                self.jobs.pending[topic as usize] = None;
            }
            if let Job::Start(ask) = job {
                self.start(topic, ask);
            }
        }
    }

    fn start(&mut self, topic: Topic, ask: Ask) {
        let ticket = self.state.answers[topic].ticket();
        if topic == Topic::Verify {
            self.jobs.slow = self.later(SLOW_MS, Action::Slow { ticket });
        }
        let scope = self.scope.clone();
        let request = Request { input: self.state.document.input(), ask };
        let pending = Pending::send(&self.services, &request, move |news| match news {
            News::Solver(solver) => scope.send_message(Action::SetSolver(solver)),
            News::Progress(progress) if topic == Topic::Verify => {
                scope.send_message(Action::Progress { ticket, progress });
            }
            News::Progress(_) => {}
            News::Done(outcome) => {
                scope.send_message(Action::Settle { topic, ticket, outcome });
            }
        });
        self.jobs.pending[topic as usize] = Some(pending);
    }

    pub(super) fn tell_parent(&self, response: &Response) {
        let document = &self.state.document;
        match (response, &document.assignment) {
            (Response::Verify(report), _) => frame::post(&Outgoing::Result { report }),
            (Response::Judge(judgement), Some(assignment)) if judgement.solved => {
                frame::post(&Outgoing::Solved {
                    goal: assignment.goal_name(),
                    code: &document.text,
                });
            }
            _ => {}
        }
    }
}
