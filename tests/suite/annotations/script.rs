//! A program in the making, whose claims are settled once the oracle has run it.

use std::mem::replace;

use fastrand::Rng;

use super::oracle::{Event, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// No proof takes it for granted.
    Owed,
    /// Proofs take it for granted from here on.
    Assumed,
    /// The callers of the function with this number take it for granted.
    Promised(usize),
    /// That a statement is defined. The oracle skips one that is not.
    Defined,
}

#[derive(Clone)]
pub struct Claim {
    pub role: Role,
    pub text: String,
    /// The text that claims the opposite.
    pub negation: Option<String>,
}

#[derive(Clone)]
pub enum Line {
    Plain(String),
    Claim(usize),
}

#[derive(Default)]
pub struct Script {
    pub lines: Vec<Line>,
    pub claims: Vec<Claim>,
    /// The same program for the compiler, with its claims as code.
    pub oracle: String,
}

/// A program, and what happens to its claims in its one run.
pub struct Sample {
    pub code: String,
    /// The claims that it makes, by their lines.
    pub claims: Vec<(u32, Role)>,
    /// Each `claim` is an index into `claims`. They end with the first undefined statement.
    pub events: Vec<Event>,
    /// The output and the result, if the run is defined.
    pub ending: Option<(String, i64)>,
}

enum Fate {
    Kept,
    Negated,
    Dropped,
}

/// What is taken for granted should mostly hold, as nothing can be judged after it has not.
fn fate(claim: &Claim, events: &[&Event], rng: &mut Rng) -> Fate {
    let can_negate = claim.negation.is_some();
    let never_holds = !events.is_empty() && events.iter().all(|event| !event.holds());
    match claim.role {
        Role::Defined if never_holds && (events[0].unsure || rng.u8(..3) > 0) => Fate::Dropped,
        Role::Defined => Fate::Kept,
        role if role == Role::Owed || rng.u8(..8) == 0 => {
            if can_negate && rng.bool() {
                Fate::Negated
            } else {
                Fate::Kept
            }
        }
        _ if events.iter().all(|event| event.holds()) => Fate::Kept,
        _ if can_negate && events.iter().all(|event| event.negated().holds()) => Fate::Negated,
        _ if rng.u8(..3) == 0 => Fate::Kept,
        _ => Fate::Dropped,
    }
}

impl Script {
    /// Takes out the lines and the oracle's code so far. Clauses stand before the code that they
    /// describe, but are written after it.
    pub fn set_aside(&mut self) -> (Vec<Line>, String) {
        self.resume(Default::default())
    }

    /// Goes on with what was set aside, and gives what was written since.
    pub fn resume(&mut self, (lines, oracle): (Vec<Line>, String)) -> (Vec<Line>, String) {
        (replace(&mut self.lines, lines), replace(&mut self.oracle, oracle))
    }

    pub fn settle(&self, run: Run, rng: &mut Rng) -> Sample {
        let (mut lines, mut claims) = (Vec::<&str>::new(), Vec::new());
        let mut kept = vec![None; self.claims.len()];
        for line in &self.lines {
            let &id = match line {
                Line::Claim(id) => id,
                Line::Plain(text) => {
                    lines.extend(text.lines());
                    continue;
                }
            };
            let claim = &self.claims[id];
            let events = Vec::from_iter(run.events.iter().filter(|event| event.claim == id));
            let negation = match fate(claim, &events, rng) {
                Fate::Kept => None,
                Fate::Negated => claim.negation.as_ref(),
                Fate::Dropped => continue,
            };
            lines.push(negation.unwrap_or(&claim.text));
            kept[id] = Some((claims.len(), negation.is_some()));
            claims.push((lines.len() as u32, claim.role));
        }
        let events = run.events.iter().filter_map(|&event| {
            let (claim, is_negated) = kept[event.claim]?;
            Some(Event { claim, ..if is_negated { event.negated() } else { event } })
        });
        let mut events = Vec::from_iter(events);
        let undefined = |event: &Event| claims[event.claim].1 == Role::Defined && !event.holds();
        let end = events.iter().position(undefined);
        events.truncate(end.map_or(usize::MAX, |end| end + 1));
        let ending = end.is_none().then_some((run.output, run.result));
        Sample { code: lines.join("\n") + "\n", claims, events, ending }
    }
}
