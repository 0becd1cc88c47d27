//! What the engine was asked and what it answered. Each answer stays with its question, which is
//! how a stale one is told from a current one.

use report::protocol::{Ask, Response};

/// A kind of question. The page has at most one of each kind under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Outline,
    Extract,
    Verify,
    Proof,
    Smt,
    Explore,
    Trace,
    Compare,
    Order,
    Judge,
    /// Of the text that a lecturer is making an exercise of.
    JudgeStart,
    EarlyOrder,
    ProvedModel,
    /// Last, so that it never holds up another question to the solver's worker that is asked with it.
    Advise,
}

impl Topic {
    pub const ALL: [Topic; 14] = [
        Topic::Outline,
        Topic::Extract,
        Topic::Verify,
        Topic::Proof,
        Topic::Smt,
        Topic::Explore,
        Topic::Trace,
        Topic::Compare,
        Topic::Order,
        Topic::Judge,
        Topic::JudgeStart,
        Topic::EarlyOrder,
        Topic::ProvedModel,
        Topic::Advise,
    ];
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// Of the text and its options.
    pub revision: u64,
    pub ask: Ask,
}

/// Why a question will get no answer unless it is asked again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    Stopped,
    Download(String),
    Fault(String),
}

impl Failure {
    pub fn explanation(&self) -> &str {
        match self {
            Failure::Stopped => "the run was stopped before it had an answer",
            Failure::Download(message) | Failure::Fault(message) => message,
        }
    }
}

/// An answer to show.
pub struct Shown<'a, T> {
    pub value: &'a T,
    /// It answers the latest question, about the text as it is now.
    pub current: bool,
    /// It is about an earlier text.
    pub outdated: bool,
}

impl<'a, T> Shown<'a, T> {
    pub fn if_current(self) -> Option<&'a T> {
        self.current.then_some(self.value)
    }
}

/// What to do about the job that works on a topic.
#[derive(Debug, PartialEq)]
pub enum Job {
    Leave,
    Cancel,
    Start(Ask),
}

#[derive(Debug, Default)]
pub struct Slot {
    asked: Option<Question>,
    /// Grows with each question, so that a late reply to an earlier one is known.
    ticket: u64,
    waiting: bool,
    failure: Option<Failure>,
    answer: Option<(Question, Response)>,
}

impl Slot {
    pub fn want(&mut self, wanted: Option<Question>) -> Job {
        match wanted {
            Some(question) if self.asked.as_ref() != Some(&question) => {
                let ask = question.ask.clone();
                (self.asked, self.waiting, self.failure) = (Some(question), true, None);
                self.ticket += 1;
                Job::Start(ask)
            }
            None if self.waiting => {
                (self.asked, self.waiting) = (None, false);
                Job::Cancel
            }
            _ => Job::Leave,
        }
    }

    pub fn ticket(&self) -> u64 {
        self.ticket
    }

    pub fn is_waiting(&self) -> bool {
        self.waiting
    }

    pub fn awaits(&self, ticket: u64) -> bool {
        self.waiting && self.ticket == ticket
    }

    pub fn settle(&mut self, outcome: Result<Response, Failure>) {
        self.waiting = false;
        match outcome {
            Ok(Response::Refused(why)) => self.failure = Some(Failure::Fault(why.message)),
            Ok(response) => self.answer = self.asked.clone().map(|question| (question, response)),
            Err(failure) => self.failure = Some(failure),
        }
    }

    /// Makes the next [`Slot::want`] start a job, even for the same question.
    pub fn ask_again(&mut self) {
        if !self.waiting {
            (self.asked, self.failure) = (None, None);
        }
    }

    pub fn forget_answer(&mut self) {
        self.answer = None;
        self.ask_again();
    }

    pub fn answered(&self) -> Option<&Question> {
        self.answer.as_ref().map(|(question, _)| question)
    }

    pub fn is_about(&self, revision: u64) -> bool {
        self.asked.as_ref().is_some_and(|asked| asked.revision == revision)
    }

    pub fn failure(&self, revision: u64) -> Option<&Failure> {
        self.failure.as_ref().filter(|_| self.is_about(revision))
    }

    pub fn shown(&self, revision: u64) -> Option<Shown<'_, Response>> {
        let (question, value) = self.answer.as_ref()?;
        let outdated = question.revision != revision;
        let settled = !self.waiting && self.failure.is_none();
        let current = !outdated && settled && self.asked.as_ref() == Some(question);
        Some(Shown { value, current, outdated })
    }
}

#[derive(Debug, Default)]
pub struct Answers([Slot; Topic::ALL.len()]);

impl std::ops::Index<Topic> for Answers {
    type Output = Slot;

    fn index(&self, topic: Topic) -> &Slot {
        &self.0[topic as usize]
    }
}

impl std::ops::IndexMut<Topic> for Answers {
    fn index_mut(&mut self, topic: Topic) -> &mut Slot {
        &mut self.0[topic as usize]
    }
}
