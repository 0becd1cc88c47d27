//! The ways of changing the question that the text alone shows. None needs a run or the solver.

mod claims;
mod definitions;
mod directives;
mod preconditions;
mod scopes;
mod trust;

use report::{Exercise, ExerciseGoal};

use super::objection::{Check, forbid};
use super::text::{Layer, Pair, Text, Token};

pub fn check(pair: &Pair, exercise: &Exercise) -> Check {
    let is_proof = exercise.goal == ExerciseGoal::Proved;
    forbid(exercise.only_annotations.then(|| changed_code(pair)).flatten())?;
    forbid(directives::changed(pair))?;
    forbid(trust::added_assumption(pair))?;
    forbid(is_proof.then(|| trust::added_unrolling(pair)).flatten())?;
    forbid(definitions::changed(pair))?;
    forbid(definitions::hidden(pair))?;
    forbid(scopes::shadowed(pair))?;
    forbid(scopes::swallowed(pair))?;
    forbid(scopes::moved_to_another_loop(pair))?;
    forbid(claims::dropped(pair))?;
    let is_for_all_inputs = !matches!(exercise.goal, ExerciseGoal::SameResult { .. });
    forbid(is_for_all_inputs.then(|| claims::no_longer_a_unit(pair)).flatten())?;
    forbid(preconditions::added(pair, &exercise.goal))?;
    forbid(preconditions::added_invariant(pair, &exercise.goal))?;
    forbid(preconditions::limited_to_a_behavior(pair))
}

/// An annotation may need a standard header, so directives have their own rule.
fn changed_code(Pair { old, new }: &Pair) -> Option<String> {
    fn code<'t>(text: &'t Text) -> Vec<&'t Token> {
        let macros = text.directives().filter(|it| !it.get(1).is_some_and(|it| it.is("include")));
        text.tokens.iter().filter(|it| it.layer == Layer::Code).chain(macros.flatten()).collect()
    }
    let (before, now) = (code(old), code(new));
    let same = before.iter().zip(&now).take_while(|(one, other)| one.text == other.text).count();
    let line = now.get(same).or(now.last()).map_or(1, |it| new.line(it.span));
    (same < before.len().max(now.len()))
        .then(|| format!("only annotations may change, and the code on line {line} has"))
}
