//! The pairs of unordered evaluations that may conflict, in words that claim only what is known.

use c::Program;
use explore::{Condition, Evaluation, EvaluationGraph, EvaluationKind};
use report::Conflict;

use super::constant::constant;
use super::effects::{Effects, Objects, Summaries};
use super::objects::{Object, Overlap};

/// Each pair of evaluations, the left one first.
pub fn pairs(graph: &EvaluationGraph) -> impl Iterator<Item = (usize, usize)> + use<> {
    (0..graph.evaluations.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)))
}

pub fn find<'a>(graph: &EvaluationGraph<'a>, summaries: &Summaries<'a>) -> Vec<Conflict> {
    let program = summaries.program;
    let of_text: Vec<Effects> = graph.evaluations.iter().map(|it| summaries.of(it)).collect();
    let may_change = |pointer| {
        let pointer = Objects::from(Object::variable(program, pointer));
        of_text.iter().any(|it| it.writes.overlap(&pointer, program) != Overlap::Never)
    };
    let mut effects = of_text.clone();
    for Effects { reads, writes, .. } in &mut effects {
        reads.unpin(may_change);
        writes.unpin(may_change);
    }
    let test = |it: &Evaluation| matches!(it.kind, EvaluationKind::Test).then(|| constant(it.expr));
    let tests = graph.evaluations.iter().map(|it| Some(test(it)?? != 0)).collect();
    let finder = Finder { program, graph, effects, tests };
    pairs(graph).filter_map(|(first, second)| finder.conflict(first, second)).collect()
}

struct Finder<'f> {
    program: &'f Program,
    graph: &'f EvaluationGraph<'f>,
    effects: Vec<Effects<'f>>,
    /// For each test of a constant, how it goes.
    tests: Vec<Option<bool>>,
}

fn is_call(evaluation: &Evaluation) -> bool {
    match evaluation.kind {
        EvaluationKind::Call(_) | EvaluationKind::CallThrough | EvaluationKind::Builtin(_) => true,
        EvaluationKind::Read(_)
        | EvaluationKind::ReadToUpdate(_)
        | EvaluationKind::Write(_)
        | EvaluationKind::Test
        | EvaluationKind::Item
        | EvaluationKind::Operation => false,
    }
}

impl Finder<'_> {
    fn conflict(&self, first: usize, second: usize) -> Option<Conflict> {
        let (one, other) = (&self.graph.evaluations[first], &self.graph.evaluations[second]);
        if !self.may_both_run(one, other) {
            return None;
        }
        let undefined = !self.graph.are_apart(first, second) && !is_call(one) && !is_call(other);
        let (certain, consequence) = match undefined {
            true => self.unsequenced(first, second)?,
            false => (false, self.unspecified(first, second)?),
        };
        let message = format!("{} and {} {consequence}", one.text, other.text);
        Some(Conflict { first, second, undefined, certain, message })
    }

    /// Neither is in a dead operand, and they are not the two arms of one `?:`.
    fn may_both_run(&self, one: &Evaluation, other: &Evaluation) -> bool {
        let is_dead = |it: &Condition| self.tests[it.test] == Some(!it.holds);
        let mut shared = one.conditions.iter().zip(&other.conditions);
        !one.conditions.iter().chain(&other.conditions).any(is_dead)
            && !shared.any(|(one, other)| one.test == other.test && one.holds != other.holds)
    }

    /// No test can skip it, and no call before it can keep the run from getting there.
    fn always_runs(&self, index: usize) -> bool {
        let evaluations = &self.graph.evaluations;
        let may_stop = |earlier: usize| {
            let Effects { ends, fails, .. } = self.effects[earlier];
            is_call(&evaluations[earlier]) && (ends || fails) && self.graph.precedes(earlier, index)
        };
        evaluations[index].conditions.iter().all(|it| self.tests[it.test] == Some(it.holds))
            && !(0..index).any(may_stop)
    }

    /// Whether one writes what the other reads or writes.
    fn overlap(&self, first: usize, second: usize) -> Overlap {
        let (one, other) = (&self.effects[first], &self.effects[second]);
        [(&one.writes, &other.writes), (&one.writes, &other.reads), (&one.reads, &other.writes)]
            .into_iter()
            .fold(Overlap::Never, |most, (one, other)| most.max(one.overlap(other, self.program)))
    }

    /// For two evaluations that may interleave: whether they are certainly undefined, and the words.
    fn unsequenced(&self, first: usize, second: usize) -> Option<(bool, String)> {
        if self.graph.precedes_access(first, second) {
            return None;
        }
        let proviso = match self.overlap(first, second) {
            Overlap::Never => return None,
            Overlap::Always if self.always_runs(first) && self.always_runs(second) => "",
            Overlap::Always => " if both take place",
            Overlap::Perhaps if self.always_runs(first) && self.always_runs(second) => {
                " if they reach the same object"
            }
            Overlap::Perhaps => " if both take place and reach the same object",
        };
        Some((
            proviso.is_empty(),
            format!("are unsequenced, which is undefined{proviso} (C11 6.5p2)"),
        ))
    }

    /// For two evaluations that come one after the other, in either order.
    fn unspecified(&self, first: usize, second: usize) -> Option<String> {
        let [one, other] = [first, second].map(|index| &self.graph.evaluations[index]);
        // The write of an update stands for both its halves.
        let is_half = |it: &Evaluation| matches!(it.kind, EvaluationKind::ReadToUpdate(_));
        if self.graph.precedes(first, second) || is_half(one) || is_half(other) {
            return None;
        }
        let clause = if self.graph.are_apart(first, second) { "6.7.9p23" } else { "6.5.2.2p10" };
        let (one, other) = (&self.effects[first], &self.effects[second]);
        let shows = |it: &Effects| it.prints || it.ends || it.writes.outlives_call(self.program);
        let cuts_off = |check: &dyn Fn(&Effects) -> bool| {
            (one.ends && check(other)) || (other.ends && check(one))
        };
        let reason = if self.overlap(first, second) != Overlap::Never {
            "one may write what the other uses"
        } else if one.prints && other.prints {
            "both may print"
        } else if one.has_state && other.has_state {
            "both may use the same state of the library, such as its input"
        } else if one.frees && other.reads_pointer || other.frees && one.reads_pointer {
            "one may free a block that the other has a pointer to"
        } else if cuts_off(&shows) {
            "one may end the program before the other has its effect"
        } else if cuts_off(&|it| it.fails) {
            "one may end the program, while the other may fail"
        } else {
            return None;
        };
        Some(format!("may come in either order, and {reason} (C11 {clause})"))
    }
}
