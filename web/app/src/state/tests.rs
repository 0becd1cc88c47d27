use std::rc::Rc;

use report::protocol::{Ask, Response};
use report::{Choice, Extraction, Report, Run, Verdict};
use serde_json::{Value, json};

use super::answers::{Failure, Job, Topic};
use super::document::{Document, Origin};
use super::focus::{Focus, View};
use super::lines::Lines;
use super::sign::Sign;
use super::summary::{OrderLine, Status};
use super::{Action, Download, Pane, Probe, State};

fn opened() -> State {
    let mut state = State::default();
    state.open(Document::named("a.c", "int main(void) { return 0; }"), Focus::default());
    state.plan();
    state
}

fn place(line: u32, column: u32, end_line: u32, end_column: u32) -> Value {
    json!({ "line": line, "column": column, "end_line": end_line, "end_column": end_column })
}

fn at_line(line: u32, mut fields: Value) -> Value {
    fields.as_object_mut().unwrap().append(place(line, 1, line, 9).as_object_mut().unwrap());
    fields
}

/// A report on one function with a claim on line 1 for each verdict.
fn report(verdicts: &[Verdict]) -> Response {
    let claim =
        |verdict| json!({ "kind": "ensures", "verdict": verdict, "description": "it holds" });
    let claims: Vec<_> = verdicts.iter().map(|verdict| at_line(1, claim(verdict))).collect();
    let verdict = Verdict::worst(verdicts.iter().copied());
    let unit = json!({
        "name": "main", "verdict": verdict, "obligations": claims,
        "assumptions": [], "rests_on": [], "vacuous": false,
    });
    let units = vec![serde_json::from_value(at_line(1, unit)).unwrap()];
    Response::Verify(Report { verdict, units, ..Report::refusal(Vec::new()) })
}

fn reply(state: &mut State, topic: Topic, outcome: Result<Response, Failure>) {
    let ticket = state.answers[topic].ticket();
    state.apply(Action::Settle { topic, ticket, outcome: outcome.map(Rc::new) });
}

fn edit(state: &mut State, text: &str) {
    state.apply(Action::Edit { text: text.into(), locked: Lines::default() });
}

fn job(state: &mut State, topic: Topic) -> Job {
    state.plan().swap_remove(topic as usize).1
}

#[test]
fn any_change_takes_the_verdict_and_its_marks_away_at_once() {
    let changes = [
        Action::Edit { text: "int x;".into(), locked: Lines::default() },
        Action::SetOverflow(true),
        Action::SetRules(report::protocol::Rules::Paper),
        Action::SetLang(report::protocol::Lang::Abs),
    ];
    for change in changes {
        let mut state = opened();
        reply(&mut state, Topic::Verify, Ok(report(&[Verdict::Proved])));
        assert_eq!(state.summary().status, Status::Answered(Sign::Proved));
        assert_eq!(state.source_marks().verdicts.len(), 1);
        state.apply(change);
        assert_eq!(state.summary().status, Status::Pending);
        assert!(state.source_marks().verdicts.is_empty());
    }
}

#[test]
fn a_late_answer_about_an_earlier_text_is_dropped() {
    let mut state = opened();
    let ticket = state.answers[Topic::Verify].ticket();
    edit(&mut state, "int x;");
    assert_eq!(job(&mut state, Topic::Verify), Job::Cancel);
    state.apply(Action::PauseTyping);
    assert_eq!(job(&mut state, Topic::Verify), Job::Start(Ask::Verify));
    let outcome = Ok(Rc::new(report(&[Verdict::Proved])));
    state.apply(Action::Settle { topic: Topic::Verify, ticket, outcome });
    assert_eq!(state.summary().status, Status::Pending);
}

#[test]
fn a_stopped_or_failed_run_waits_to_be_asked_for_again() {
    let mut state = opened();
    state.apply(Action::Stop(Topic::Verify));
    assert_eq!(state.summary().status, Status::Stopped);
    assert_eq!(job(&mut state, Topic::Verify), Job::Leave);
    state.apply(Action::AskAgain);
    assert_eq!(job(&mut state, Topic::Verify), Job::Start(Ask::Verify));
    reply(&mut state, Topic::Verify, Err(Failure::Download("no network".into())));
    assert_eq!(state.summary().status, Status::Failed);
    assert_eq!(job(&mut state, Topic::Verify), Job::Leave);
}

#[test]
fn a_line_shows_the_worst_of_its_verdicts() {
    let mut state = opened();
    reply(&mut state, Topic::Verify, Ok(report(&[Verdict::Proved, Verdict::Unknown])));
    assert_eq!(state.source_marks().verdicts[0].kind, "unknown");
    state.apply(Action::PickLine(1));
    assert_eq!(state.attention.as_deref(), Some("claim-0-1"));
}

#[test]
fn going_back_to_another_view_of_the_same_text_keeps_the_editor_and_the_answers() {
    let mut state = opened();
    reply(&mut state, Topic::Verify, Ok(report(&[Verdict::Proved])));
    let opened = state.opened;
    state.open(state.document.clone(), Focus { view: View::Order, ..Focus::default() });
    assert_eq!(state.opened, opened);
    assert!(state.current_report().is_some());
    state.open(Document::named("b.c", "int y;"), Focus::default());
    assert!(state.report().is_none());
}

#[test]
fn another_next_step_keeps_the_choices_made_before_it() {
    let mut state = opened();
    let run = |choices: &[u32]| Run {
        start: Value::Null,
        choices: choices.iter().map(|&taken| Choice(0, taken)).collect(),
    };
    state.apply(Action::StepThrough(run(&[]), 0));
    state.plan();
    let trace = json!({ "run": run(&[1, 0, 2]), "length": 5000, "first": 0, "ending": "", "fault": null, "moments": [{
        "step": at_line(1, json!({ "text": "", "depth": 0 })),
        "choices_before": 1, "alternatives": [], 
    }] });
    reply(&mut state, Topic::Trace, Ok(Response::Trace(serde_json::from_value(trace).unwrap())));
    assert_eq!(job(&mut state, Topic::Trace), Job::Leave);
    state.apply(Action::Branch(Choice(0, 3)));
    assert_eq!(
        job(&mut state, Topic::Trace),
        Job::Start(Ask::Trace { run: run(&[1, 3]), around: 0, goal: None })
    );
}

#[test]
fn a_goal_beyond_the_stretch_is_left_to_the_engine() {
    let mut state = opened();
    let stretch = |first: usize, missed: Option<&str>| {
        let step = at_line(1, json!({ "text": "", "depth": 0 }));
        let moment = json!({ "step": step, "choices_before": 0, "alternatives": [] });
        let trace = json!({ "length": 900, "first": first, "at": first, "missed": missed, "moments": [moment] });
        Ok(Response::Trace(serde_json::from_value(trace).unwrap()))
    };
    state.apply(Action::StepThrough(Run::default(), 0));
    state.plan();
    reply(&mut state, Topic::Trace, stretch(0, None));
    for (action, missed) in
        [(Action::Seek(report::StepGoal::NextLine), None), (Action::RunToCursor, Some("no"))]
    {
        state.apply(action);
        assert!(matches!(
            job(&mut state, Topic::Trace),
            Job::Start(Ask::Trace { goal: Some(_), .. })
        ));
        reply(&mut state, Topic::Trace, stretch(700, missed));
        assert_eq!((state.focus.step, state.missed_goal()), (700, missed));
        assert_eq!(job(&mut state, Topic::Trace), Job::Leave);
    }
}

#[test]
fn pointing_lights_the_innermost_piece_on_the_other_side() {
    let mut state = opened();
    let extraction = json!({
        "model": "", "rules": [], "functions": [], "diagnostics": [],
        "map": [
            { "c": place(1, 1, 3, 2), "abs": place(10, 1, 30, 2), "rule": 0 },
            { "c": place(2, 5, 2, 8), "abs": place(20, 3, 20, 40), "rule": 1 },
        ],
    });
    let extraction = Response::Extract(serde_json::from_value(extraction).unwrap());
    reply(&mut state, Topic::Extract, Ok(extraction));
    state.apply(Action::Show(View::Model));
    state.apply(Action::Point(Some(Probe { pane: Pane::Source, at: (2, 6) })));
    assert_eq!(state.model_marks().lights[0].range.line, 20);
    state.apply(Action::Point(Some(Probe { pane: Pane::Model, at: (25, 1) })));
    assert_eq!(state.source_marks().lights[0].range.end_line, 3);
}

#[test]
fn a_download_waits_for_the_answer_about_the_text_as_it_is() {
    let mut state = opened();
    reply(&mut state, Topic::Verify, Ok(report(&[Verdict::Proved])));
    state.apply(Action::SetOverflow(true));
    state.apply(Action::Download(Download::Report));
    state.plan();
    assert_eq!(state.finished_download(), None);
    reply(&mut state, Topic::Verify, Ok(report(&[Verdict::Unknown])));
    let (name, text) = state.finished_download().unwrap().unwrap();
    assert_eq!(name, "a.json");
    assert!(String::from_utf8(text).unwrap().contains(r#""verdict": "unknown""#));
}

/// An answer with one expression, on line 1, that has a repair.
fn order(verdict: &str) -> report::OrderReport {
    let part = at_line(1, json!({ "text": "" }));
    let expression = json!({
        "verdict": verdict, "function": "main", "message": "", "runs": [],
        "conflict": { "first": part, "second": part, "message": "" },
        "fixes": [{ "title": "", "edits": [part] }],
    });
    let answer = json!({
        "verdict": verdict, "headline": "line 1", "expressions": [at_line(1, expression)],
        "assumptions": [], "diagnostics": [],
    });
    serde_json::from_value(answer).unwrap()
}

#[test]
fn what_runs_alone_leave_open_is_not_marked() {
    for (verdict, marks) in [("unknown", 0), ("dependent", 1)] {
        let mut state = opened();
        reply(&mut state, Topic::EarlyOrder, Ok(Response::EarlyOrder(order(verdict))));
        assert_eq!(state.source_marks().verdicts.len(), marks);
        let line = OrderLine::beside(&state.summary(), state.current_order().unwrap());
        assert_eq!(line.iter().count(), marks);

        let verified = Report { order: Some(order("unknown")), ..Report::refusal(Vec::new()) };
        reply(&mut state, Topic::Verify, Ok(Response::Verify(verified)));
        assert_eq!(state.source_marks().verdicts[0].kind, "may-depend");
    }
}

#[test]
fn a_repair_is_only_for_the_text_that_it_was_made_for() {
    let mut state = opened();
    let fix = order("dependent").expressions.remove(0).fixes.remove(0);
    let repair = Action::Repair { revision: state.revision, fix };
    state.apply(repair.clone());
    assert!(state.rewrite.is_some() && state.repaired().is_none());
    edit(&mut state, "repaired");
    assert!(state.rewrite.is_none() && state.repaired().is_some());

    edit(&mut state, "edited");
    state.apply(repair);
    state.apply(Action::UndoRepair);
    assert!(state.rewrite.is_none() && state.repaired().is_none());
}

fn with_inferred(mut response: Response) -> Response {
    let edit = at_line(1, json!({ "text": "/*@ loop invariant 1; */" }));
    if let Response::Verify(report) = &mut response {
        report.annotate = serde_json::from_value(json!({ "title": "", "edits": [edit] })).unwrap();
    }
    response
}

#[test]
fn inferred_clauses_keep_their_room_while_stale_but_cannot_be_written_in() {
    let mut state = opened();
    let drawn = |state: &State| state.source_marks().ghosts.map(|edits| edits.len());
    reply(&mut state, Topic::Verify, Ok(with_inferred(report(&[Verdict::Proved]))));
    assert_eq!(drawn(&state), Some(1));
    for (verdict, after) in [(Verdict::Error, None), (Verdict::Proved, Some(0))] {
        edit(&mut state, "int");
        assert_eq!((drawn(&state), state.annotation()), (None, None));
        state.apply(Action::PauseTyping);
        state.plan();
        reply(&mut state, Topic::Verify, Ok(report(&[verdict])));
        assert_eq!((drawn(&state), state.annotation()), (after, None));
    }
}

#[test]
fn the_model_that_is_downloaded_is_the_one_that_was_proved() {
    let model = |text: &str| Extraction { model: Some(text.into()), ..Extraction::default() };
    let mut state = opened();
    state.apply(Action::Download(Download::Model));
    reply(&mut state, Topic::Extract, Ok(Response::Extract(model("written"))));
    let version = state.model_version();
    assert_eq!(state.finished_download(), None);
    reply(&mut state, Topic::Verify, Ok(report(&[Verdict::Proved])));
    assert_eq!(job(&mut state, Topic::ProvedModel), Job::Start(Ask::ProvedModel));
    reply(&mut state, Topic::ProvedModel, Ok(Response::ProvedModel(Some(model("inferred")))));
    assert_eq!(state.finished_download(), Some(Ok(("a.abs".into(), "inferred".into()))));
    assert_ne!(state.model_version(), version);
}

#[test]
fn advice_follows_an_open_verdict_but_a_lesson_must_ask_for_it() {
    let advice_job = |origin, verdict, asks| {
        let mut state = State::default();
        state.open(Document { origin, ..Document::named("a.c", "int x;") }, Focus::default());
        state.plan();
        reply(&mut state, Topic::Verify, Ok(report(&[verdict])));
        if asks {
            state.apply(Action::AskForHint);
        }
        let first = job(&mut state, Topic::Advise);
        edit(&mut state, "int y;");
        state.apply(Action::PauseTyping);
        state.plan();
        reply(&mut state, Topic::Verify, Ok(report(&[verdict])));
        [first, job(&mut state, Topic::Advise)].map(|job| job == Job::Start(Ask::Advise))
    };
    let lesson = || Origin::Lesson("loops".into());
    assert_eq!(advice_job(Origin::Own, Verdict::Unknown, false), [true, true]);
    assert_eq!(advice_job(Origin::Own, Verdict::Proved, false), [false, false]);
    assert_eq!(advice_job(lesson(), Verdict::Unknown, false), [false, false]);
    assert_eq!(advice_job(lesson(), Verdict::Unknown, true), [true, false]);
}
