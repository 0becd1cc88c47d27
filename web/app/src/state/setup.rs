//! An exercise while a lecturer sets it. The choices last until another text is opened.

use report::protocol::Ask;
use report::{Bytes, Exercise, ExerciseGoal};
use serde::Serialize;

use super::answers::Topic;
use super::console::Setting;
use super::document::{Assignment, Document, Origin};
use super::focus::{Focus, View};
use super::lines::Lines;
use super::{Dialog, State};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Aim {
    #[default]
    Proved,
    /// Of the call in the Explore view.
    SameResult,
    Independent,
}

#[derive(Clone, Debug, Default)]
pub struct Setup {
    pub aim: Aim,
    pub task: String,
    /// As typed, which may make no sense yet.
    pub locks: String,
    pub only_annotations: bool,
}

#[derive(Clone, Debug)]
pub enum Choice {
    Aim(Aim),
    Task(String),
    Locks(String),
    OnlyAnnotations(bool),
}

/// The lines to lock, for the editor's gutter.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Picks {
    lines: Vec<u32>,
    is_shown: bool,
}

pub enum Handout {
    Ready(Box<Document>, Focus),
    Checking,
    /// Why students could make nothing of it.
    Unfit(String),
}

impl Setup {
    /// An exercise can be set again, with changes.
    pub fn of(document: &Document) -> Setup {
        let Some(set) = &document.assignment else { return Setup::default() };
        let aim = match set.goal {
            ExerciseGoal::Proved => Aim::Proved,
            ExerciseGoal::SameResult { .. } => Aim::SameResult,
            ExerciseGoal::Independent => Aim::Independent,
        };
        let (task, locks) = (set.task.clone(), set.locked.to_string());
        Setup { aim, task, locks, only_annotations: set.only_annotations }
    }

    pub fn choose(&mut self, choice: Choice) {
        match choice {
            Choice::Aim(aim) => self.aim = aim,
            Choice::Task(task) => self.task = task,
            Choice::Locks(locks) => self.locks = locks,
            Choice::OnlyAnnotations(only) => self.only_annotations = only,
        }
    }
}

impl State {
    pub fn is_setting_up(&self) -> bool {
        self.dialog == Some(Dialog::Exercise)
    }

    pub(super) fn picks(&self) -> Picks {
        let lines = Lines::parse(&self.setup.locks).unwrap_or_default().within(&self.document.text);
        Picks { lines, is_shown: self.is_setting_up() }
    }

    /// There is none where the text cannot have it.
    pub fn goal_for(&self, aim: Aim) -> Option<ExerciseGoal> {
        match aim {
            Aim::Proved => Some(ExerciseGoal::Proved),
            _ if !self.document.is_c() => None,
            Aim::Independent => Some(ExerciseGoal::Independent),
            Aim::SameResult => self.call().map(|call| ExerciseGoal::SameResult {
                entry: call.function.name.clone(),
                args: call.args,
                stdin: Bytes::Text(self.document.setting.input()),
            }),
        }
    }

    /// No annotation changes what an order does, and ABS has none in comments.
    pub fn may_limit_to_annotations(&self) -> bool {
        self.setup.aim == Aim::Proved && self.document.is_c()
    }

    pub fn open_lines_hold_no_code(&self) -> bool {
        let Some(locked) = Lines::parse(&self.setup.locks) else { return false };
        !locked.is_empty() && lines_with_code(&self.document.text).all(|it| locked.contains(it))
    }

    /// Whether the text is solved as it stands, which no lock changes.
    pub(super) fn start_to_judge(&self) -> Option<Ask> {
        let goal = self.goal_for(self.setup.aim).filter(|_| self.is_setting_up())?;
        let original = self.document.text.to_string();
        let exercise = Exercise { goal, original, locked: Vec::new(), only_annotations: false };
        Some(Ask::Judge { exercise })
    }

    pub fn handout(&self) -> Handout {
        let (locked, goal) = match self.locks_and_goal() {
            Ok(both) => both,
            Err(why) => return Handout::Unfit(why),
        };
        match self.start_judgement().and_then(|it| it.if_current()) {
            Some(judged) if judged.solved => {
                let why = "This text meets the goal already, so students would have nothing to do. \
                    Take out what they are to write.";
                Handout::Unfit(why.to_owned())
            }
            None if self.failure(Topic::JudgeStart).is_none() => Handout::Checking,
            _ => self.exercise_with(locked, goal),
        }
    }

    fn locks_and_goal(&self) -> Result<(Lines, ExerciseGoal), String> {
        let locked = Lines::parse(&self.setup.locks)
            .ok_or("Write the locked lines as numbers and ranges, such as 1-3, 7.")?;
        let text = &self.document.text;
        let last = text.split('\n').count() as u32;
        if let Some((_, beyond)) = locked.runs().last().filter(|run| run.1 > last) {
            return Err(format!(
                "There is no line {beyond} to lock: the text ends on line {last}."
            ));
        }
        if (1..=text.lines().count() as u32).all(|line| locked.contains(line)) {
            return Err("No line is open, so students could change nothing.".to_owned());
        }
        let goal = self.goal_for(self.setup.aim).ok_or("This text cannot have that goal.")?;
        Ok((locked, goal))
    }

    fn exercise_with(&self, locked: Lines, goal: ExerciseGoal) -> Handout {
        let Setup { aim, task, only_annotations, .. } = &self.setup;
        let (document, given) = (&self.document, &self.document.setting);
        let (view, setting) = match aim {
            Aim::Proved => (View::Results, given.clone()),
            Aim::Independent => (View::Order, given.clone()),
            // The judge reads the input as it stands, and fails no allocation.
            Aim::SameResult => {
                let eof = !given.stdin.is_empty();
                (View::Explore, Setting { stdin: given.input(), eof, check_malloc: false })
            }
        };
        let mut focus = Focus { view, ..Focus::default() };
        if let ExerciseGoal::SameResult { entry, args, .. } = &goal {
            (focus.entry, focus.args) = (Some(entry.clone()), args.clone());
        }
        let assignment = Some(Assignment {
            only_annotations: *only_annotations && self.may_limit_to_annotations(),
            ..Assignment::new(goal, task.clone(), document.text.clone(), locked)
        });
        let exercise = Document { assignment, setting, origin: Origin::Own, ..document.clone() };
        Handout::Ready(Box::new(exercise), focus)
    }
}

/// The numbers of the lines that hold more than comments. It only decides what to recommend, so a
/// string that looks like a comment does no harm.
fn lines_with_code(text: &str) -> impl Iterator<Item = u32> {
    let mut in_comment = false;
    let mut has_code = move |mut rest: &str| {
        let mut found = false;
        while let Some((before, after)) = rest.split_once(if in_comment { "*/" } else { "/*" }) {
            if !in_comment && before.contains("//") {
                break;
            }
            found |= !in_comment && !before.trim().is_empty();
            (in_comment, rest) = (!in_comment, after);
        }
        found || !in_comment && rest.split("//").next().is_some_and(|it| !it.trim().is_empty())
    };
    text.lines().zip(1..).filter(move |(line, _)| has_code(line)).map(|(_, number)| number)
}

#[cfg(test)]
mod tests {
    use super::lines_with_code;

    #[test]
    fn annotations_and_comments_are_no_code() {
        let text =
            "/*@ requires a;\n ensures b; */ int f(\n\n//@ ensures /* c;\n) /* d */ {\n/**/ // e";
        assert_eq!(Vec::from_iter(lines_with_code(text)), [2, 5]);
    }
}
