//! How the state changes.

use std::rc::Rc;

use report::protocol::{self, Lang, Response, Rules};
use report::{Choice, Fix, Place, Run, StepGoal};

use super::answers::{Failure, Topic};
use super::arguments;
use super::console::Adjustment;
use super::document::Document;
use super::focus::{Focus, Position, View};
use super::lines::Lines;
use super::setup::{self, Setup};
use super::{DETAILS, Dialog, Download, FOLDED, Jump, Pane, Probe, Solver, State, unit_section};

#[derive(Clone, Debug)]
pub enum Action {
    Edit {
        text: Rc<str>,
        locked: Lines,
    },
    /// The editor has found the locked lines of a text that it was given.
    SetLocked(Lines),
    PauseTyping,
    SetLang(Lang),
    SetOverflow(bool),
    SetCheckInput(bool),
    SetCheckMalloc(bool),
    SetRules(Rules),
    SetInference(bool),

    Show(View),
    SetEntry(String),
    SetArgs(Vec<String>),
    SetCommandLine(String),
    Adjust(Adjustment),
    Compare(usize, usize),
    StepThrough(Run, usize),
    /// Puts the input of a counterexample in the box, and steps through its run.
    TypeAndStep {
        function: String,
        stdin: String,
        run: Run,
    },
    GoToStep(usize),
    Seek(StepGoal),
    RunToCursor,
    /// Takes another choice at the step that is shown.
    Branch(Choice),
    OpenProof(usize, usize),
    CloseProof,
    /// Opens the Order view on an expression.
    ShowOrder(Place),
    Repair {
        revision: u64,
        fix: Fix,
    },
    UndoRepair,
    AskForHint,
    ShowHintClauses,
    HideHint,

    MoveCursor(Probe),
    Point(Option<Probe>),
    Light(Vec<Place>),
    GoTo(Pane, Place),
    /// Shows the results that are about a line.
    PickLine(u32),
    SetSection(String, bool),
    SetDialog(Option<Dialog>),
    SetUp(setup::Choice),
    DismissStorageWarning,
    SetNotice(Option<String>),
    SetToast(Option<String>),
    Download(Download),

    Stop(Topic),
    Retry(Topic),
    AskAgain,
    SetSolver(Solver),
    Progress {
        ticket: u64,
        progress: protocol::Progress,
    },
    Slow {
        ticket: u64,
    },
    Settle {
        topic: Topic,
        ticket: u64,
        outcome: Result<Rc<Response>, Failure>,
    },
}

impl Action {
    /// The pointer and the cursor move all the time, and only two views follow them.
    pub fn is_unseen_in(&self, view: View) -> bool {
        match self {
            Action::Point(_) => view != View::Model,
            Action::MoveCursor(_) => !matches!(view, View::Model | View::Order),
            _ => false,
        }
    }

    /// It leads from `view` to another, which Back should undo.
    pub fn leaves(&self, view: View) -> bool {
        match self {
            Action::Show(next) => *next != view,
            Action::StepThrough(..) | Action::TypeAndStep { .. } => view != View::Steps,
            Action::ShowOrder(_) => view != View::Order,
            Action::GoTo(Pane::Model, _) => view != View::Model,
            _ => false,
        }
    }
}

impl State {
    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Edit { text, locked } => self.edit(text, locked),
            Action::SetLocked(locked) => {
                if let Some(assignment) = &mut self.document.assignment {
                    assignment.locked = locked;
                }
            }
            Action::PauseTyping => self.typing = false,
            Action::SetLang(lang) => {
                self.change().lang = lang;
                self.forget_results();
            }
            Action::SetOverflow(overflow) => self.change().overflow = overflow,
            Action::SetCheckInput(check) => self.change().check_input = check,
            Action::SetCheckMalloc(check) => self.change().setting.check_malloc = check,
            Action::SetRules(rules) => self.change().rules = rules,
            Action::SetInference(infers) => self.change().no_infer = !infers,

            Action::Show(view) => self.show(view),
            Action::SetEntry(entry) => {
                (self.focus.entry, self.focus.args) = (Some(entry), Vec::new());
                self.focus.forget_answers();
            }
            Action::SetArgs(args) => {
                self.focus.args = args;
                self.focus.forget_answers();
            }
            Action::SetCommandLine(line) => {
                self.apply(Action::SetArgs(arguments::words(&line)));
                self.exploring.command_line = line;
            }
            Action::Adjust(adjustment) => self.adjust(adjustment),
            Action::Compare(left, right) => self.focus.compared = Some((left, right)),
            Action::StepThrough(run, step) => self.step_through(run, step),
            Action::TypeAndStep { function, stdin, run } => {
                if self.call().is_none_or(|call| call.function.name != function) {
                    self.apply(Action::SetEntry(function));
                }
                self.adjust(Adjustment::Stdin(stdin));
                self.adjust(Adjustment::Eof(true));
                self.step_through(run, 0);
            }
            Action::GoToStep(step) => self.go_to_step(step),
            Action::Seek(goal) => self.seek(goal),
            Action::RunToCursor => self.run_to_cursor(),
            Action::Branch(choice) => self.branch(choice),
            Action::OpenProof(unit, obligation) => self.set_proof(Some((unit, obligation))),
            Action::CloseProof => self.set_proof(None),
            Action::ShowOrder(place) => self.show_order(place),
            Action::Repair { revision, fix } => self.repair(revision, fix),
            Action::UndoRepair => self.undo_repair(),
            Action::AskForHint => self.ask_for_hint(),
            Action::ShowHintClauses => self.show_hint_clauses(),
            Action::HideHint => self.hint = None,

            Action::MoveCursor(probe) => self.move_cursor(probe),
            Action::Point(probe) => self.pointer = probe,
            Action::Light(places) => self.lit = places,
            Action::GoTo(pane, place) => self.go_to(pane, place),
            Action::PickLine(line) => self.pick_line(line),
            Action::SetSection(name, open) => drop(self.sections.insert(name, open)),
            Action::SetDialog(dialog) => self.dialog = dialog,
            Action::SetUp(choice) => self.setup.choose(choice),
            Action::DismissStorageWarning => self.keeping.warning_is_dismissed = true,
            Action::SetNotice(notice) => self.notice = notice,
            Action::SetToast(toast) => self.toast = toast,
            Action::Download(download) => self.download = Some(download),

            Action::Stop(topic) => self.stop(topic),
            Action::Retry(topic) => self.answers[topic].ask_again(),
            Action::AskAgain => {
                self.typing = false;
                Topic::ALL.into_iter().for_each(|topic| self.answers[topic].ask_again());
            }
            Action::SetSolver(solver) => self.solver = solver,
            Action::Progress { ticket, progress } => self.advance(ticket, progress),
            Action::Slow { ticket } => {
                self.progress.slow |= self.answers[Topic::Verify].awaits(ticket);
            }
            Action::Settle { topic, ticket, outcome } => {
                self.settle(topic, ticket, outcome.map(Rc::unwrap_or_clone));
                self.arrive();
            }
        }
    }

    /// Answers about the text that was open are kept only if the new one reads the same.
    pub fn open(&mut self, document: Document, mut focus: Focus) {
        let same = self.revision > 0 && self.document.reads_like(&document);
        (self.document, self.changed, self.dialog) = (document, false, None);
        self.keeping.warning_is_dismissed = false;
        if same {
            focus.cursor = focus.cursor.or(self.focus.cursor);
        } else {
            self.revision += 1;
            self.setup = Setup::of(&self.document);
            self.sections.retain(|name, _| [DETAILS, FOLDED].contains(&name.as_str()));
            self.opened += 1;
            self.forget_results();
        }
        self.caret = focus.cursor.map(|at| Probe { pane: Pane::Source, at });
        self.exploring.is_followed =
            focus.view == View::Explore || focus.entry.is_some() || !focus.args.is_empty();
        self.focus = focus;
        self.lit.clear();
    }

    fn forget_results(&mut self) {
        (self.rewrite, self.repaired, self.ghosts, self.hint) = (None, None, None, None);
        (self.typing, self.pointer, self.jump, self.download) = (false, None, None, None);
        Topic::ALL.into_iter().for_each(|topic| self.answers[topic].forget_answer());
    }

    /// The document, for a change that makes every answer stale.
    fn change(&mut self) -> &mut Document {
        self.revision += 1;
        self.changed = true;
        self.focus.forget_answers();
        (self.pointer, self.jump, self.attention, self.rewrite) = (None, None, None, None);
        self.lit.clear();
        &mut self.document
    }

    fn edit(&mut self, text: Rc<str>, locked: Lines) {
        self.typing = self.rewrite.is_none();
        self.ghosts.take_if(|_| !self.typing);
        let document = self.change();
        document.text = text;
        if let Some(assignment) = &mut document.assignment {
            assignment.locked = locked;
        }
    }

    pub(super) fn show(&mut self, view: View) {
        if matches!(view, View::Results | View::Explore) {
            self.exploring.is_followed = view == View::Explore;
        }
        self.focus.view = view;
        self.sections.insert(DETAILS.to_owned(), true);
        self.lit.clear();
        self.jump = None;
    }

    fn step_through(&mut self, run: Run, step: usize) {
        if self.focus.run.as_ref() != Some(&run) {
            self.answers[Topic::Trace].forget_answer();
        }
        (self.focus.run, self.focus.step) = (Some(run), step);
        self.show(View::Steps);
        self.attention = Some("next-step".to_owned());
    }

    fn branch(&mut self, choice: Choice) {
        let Some(trace) = self.trace().and_then(|shown| shown.if_current()) else { return };
        let Some((step, moment)) = self.moment() else { return };
        let mut run = trace.run.clone();
        run.choices.truncate(moment.choices_before);
        run.choices.push(choice);
        (self.focus.run, self.focus.step) = (Some(run), step);
        self.lit.clear();
        self.attention = Some("next-step".to_owned());
    }

    fn set_proof(&mut self, proof: Option<(usize, usize)>) {
        self.attention = match (proof, self.focus.proof) {
            (None, Some((unit, obligation))) => Some(format!("proof-{unit}-{obligation}")),
            _ => Some("close-proof".to_owned()),
        };
        self.answers[Topic::Proof].forget_answer();
        self.focus.proof = proof;
        self.lit.clear();
    }

    fn move_cursor(&mut self, probe: Probe) {
        (self.caret, self.pointer) = (Some(probe), None);
        if probe.pane == Pane::Source {
            self.focus.cursor = Some(probe.at);
            self.jump.take_if(|jump| jump.pane == Pane::Model);
        }
    }

    fn go_to(&mut self, pane: Pane, place: Place) {
        let count = self.jump.as_ref().map_or(0, |jump| jump.count + 1);
        if pane == Pane::Model {
            self.show(View::Model);
        }
        self.jump = Some(Jump { pane, place, count, takes_focus: true });
    }

    fn pick_line(&mut self, line: u32) {
        if let Some(expression) = self.expression_marked_on(line) {
            return self.show_order(expression.clone());
        }
        let Some(report) = self.current_report() else { return };
        let owed = report.units.iter().enumerate().flat_map(|(unit_index, unit)| {
            let on_line = unit.obligations.iter().enumerate();
            let on_line = on_line.filter(|(_, owed)| starts_on(&owed.place, line));
            on_line.map(move |(index, owed)| (std::cmp::Reverse(owed.verdict), unit_index, index))
        });
        let Some((_, unit, index)) = owed.min() else { return };
        self.sections.insert(unit_section(&report.units[unit]), true);
        self.focus.proof = None;
        self.show(View::Results);
        self.attention = Some(format!("claim-{unit}-{index}"));
    }

    /// The SMT-LIB is that of the verification, so it stops with it.
    fn stop(&mut self, topic: Topic) {
        // To give up a search leads back to the step where it began.
        self.seeking.take_if(|_| topic == Topic::Trace);
        for topic in [topic].into_iter().chain((topic == Topic::Verify).then_some(Topic::Smt)) {
            if self.answers[topic].is_waiting() {
                self.answers[topic].settle(Err(Failure::Stopped));
            }
        }
    }

    fn settle(&mut self, topic: Topic, ticket: u64, outcome: Result<Response, Failure>) {
        if !self.answers[topic].awaits(ticket) {
            return;
        }
        match &outcome {
            Ok(Response::Verify(report)) if !report.units.is_empty() => self.solver = Solver::Ready,
            Err(Failure::Download(_)) => self.solver = Solver::Absent,
            _ => {}
        }
        self.answers[topic].settle(outcome);
        match topic {
            Topic::Explore => self.take_in_exploration(),
            Topic::Verify => {
                self.take_in_inferred();
                if !self.offers_hints() {
                    self.hint = None;
                }
            }
            _ => {}
        }
    }
}

fn starts_on(place: &Place, line: u32) -> bool {
    place.file.is_none() && place.line == line
}

impl Probe {
    pub fn is_in(&self, place: &Place) -> bool {
        let (start, end): (Position, Position) =
            ((place.line, place.column), (place.end_line, place.end_column));
        place.file.is_none() && (start..end).contains(&self.at)
    }
}
