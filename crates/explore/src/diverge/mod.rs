//! The search for two runs that differ in one full expression.

mod agenda;
mod ends;
mod finish;
mod ground;
mod hunt;
mod memories;
mod orders;
mod outcomes;
mod site;
mod survey;
mod titles;
mod visit;
mod watching;
mod witness;
mod words;
mod writing;

use c::{Event, FullId, FunctionId};
pub use finish::Finish;
use hunt::Hunt;
use report::{Differs, OrderRun, OrderStart};
use site::Sites;
use source::Sources;

use crate::code::Code;
use crate::refute::{Hint, Subject};

#[derive(Clone, Debug)]
pub struct OrderQuestion {
    /// Its starts are those of a proof.
    pub unit: FunctionId,
    pub expressions: Vec<FullId>,
    pub hints: Vec<Hint>,
    /// The search gets a small part of its usual work.
    pub is_brief: bool,
}

#[derive(Clone, Debug)]
pub enum Finding<'a> {
    Differs(Box<Divergence<'a>>),
    /// The unit has one start and takes no input, and each of its runs was followed to its end.
    /// Whenever one reached the expression, all its orders ended alike.
    Alike,
    Nothing,
}

#[derive(Clone, Debug)]
pub struct Divergence<'a> {
    pub differs: Differs,
    /// What differs, in whole sentences.
    pub message: String,
    pub start: OrderStart,
    /// A few ways in which the expression can end from one state, left to right first. The first two
    /// differ as `differs` says. Unsequenced accesses have one.
    pub behaviours: Vec<Behaviour<'a>>,
}

#[derive(Clone, Debug)]
pub struct Behaviour<'a> {
    pub run: OrderRun,
    /// Its order as a command, such as "call the left `pop` first".
    pub title: String,
    /// The expression's own reads, writes and calls, in the order taken. They stop where the run does.
    pub events: Vec<Event<'a>>,
    pub is_undefined: bool,
}

pub fn diverge<'a>(
    code: &Code<'a>,
    sources: &Sources,
    question: &OrderQuestion,
) -> Vec<Finding<'a>> {
    let OrderQuestion { unit, expressions, hints, is_brief } = question;
    // No clause can say what `...` must be given.
    if expressions.is_empty() || code.program[*unit].body.is_none() || code.program[*unit].variadic
    {
        return vec![Finding::Nothing; expressions.len()];
    }
    let subject = Subject::function(code, *unit);
    let sites = Sites::new(code, &subject.reached, expressions);
    let mut hunt = Hunt::new(&subject, *unit, &sites, expressions.len(), *is_brief);
    hunt.run(hints);
    let finding = |id: &FullId| {
        let number = expressions.iter().position(|it| it == id).unwrap_or_default();
        match &hunt.witnesses[number] {
            Some(witness) => writing::divergence(&subject, *unit, sources, witness)
                .map_or(Finding::Nothing, |it| Finding::Differs(Box::new(it))),
            None if hunt.alike[number] => Finding::Alike,
            None => Finding::Nothing,
        }
    };
    expressions.iter().map(finding).collect()
}
