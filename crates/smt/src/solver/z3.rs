//! Z3's dialect.

use super::query::{Budget, Dialect, Query, Request, Wanted};
use super::reply::{Answer, read_answer};
use super::search::Search;
use crate::print::Script;
use crate::terms::{Term, Terms};

const RESET: &str = "(reset)\n";

/// Starts the last line of a reply, which has the units spent since the last reset.
const WORK: &str = "(:rlimit ";

/// No step of it starts a timer or a thread, as some of Z3's own tactics do.
const BIT_BLASTING: &str = "(check-sat-using (then simplify fpa2bv propagate-values solve-eqs simplify \
                            ackermannize_bv bit-blast sat))";

/// After `unknown` on a query with no quantifier, Z3 would turn to a tactic that starts a thread.
const NO_SECOND_SOLVER: &str = "(set-option :combined_solver.solver2_unknown 0)\n";

#[derive(Debug)]
pub struct Z3;

/// An option, the value that a request gives it, and its default.
type Setting = (&'static str, String, &'static str);

fn settings(search: Search) -> Vec<Setting> {
    let eager = |threshold: &str| ("smt.qi.eager_threshold", threshold.into(), "10.0");
    let lazy = ("smt.qi.lazy_threshold", "2.0".into(), "20.0");
    match search {
        Search::Plain => Vec::new(),
        Search::Reseeded(seed) => vec![("smt.random_seed", seed.to_string(), "0")],
        Search::Shallow => vec![eager("2.0"), lazy],
        Search::WithoutLambdas => vec![eager("3.0")],
        Search::Simplex => vec![eager("2.0"), lazy, ("smt.arith.solver", "2".into(), "6")],
        Search::Generalising => vec![("fp.spacer.global", "true".into(), "false")],
        Search::ByModels => vec![("smt.ematching", "false".into(), "true")],
    }
}

fn set(option: &str, value: impl std::fmt::Display) -> String {
    format!("(set-option :{option} {value})\n")
}

fn worded(
    settings: &[Setting],
    commands: &str,
    solve: &str,
    budget: Budget,
    reading: Option<(Answer, String)>,
) -> Request {
    let chosen: String = settings.iter().map(|(option, value, _)| set(option, value)).collect();
    let defaults: String = settings.iter().map(|(option, _, it)| set(option, it)).collect();
    // Some options count only as the solver is made.
    let (anew, restart) =
        (if chosen.is_empty() { "" } else { RESET }, RESET.to_owned() + &defaults);
    let limit = set("rlimit", budget.units());
    Request {
        // The wasm build cannot start a timer, which it would for a check before any `push`.
        check: format!("{anew}{chosen}{NO_SECOND_SOLVER}(push)\n{commands}{limit}{solve}\n"),
        release: format!("(get-info :rlimit)\n{}", set("rlimit", 0)),
        reading,
        leave: if chosen.is_empty() { "(pop)\n".into() } else { restart.clone() },
        restart,
        budget,
    }
}

impl Dialect for Z3 {
    fn name(&self) -> &'static str {
        "Z3"
    }

    fn script(&self, terms: &Terms, assertions: &[Term], observed: &[Term]) -> Script {
        terms.script(assertions, observed)
    }

    fn request(&self, terms: &Terms, query: &Query, wanted: Wanted) -> Request {
        let script = |asserted: &[Term], observed: &[Term]| match query.search {
            Search::WithoutLambdas => terms.script_without_lambdas(asserted, observed),
            _ => terms.script(asserted, observed),
        };
        let (mut settings, mut solve) = (settings(query.search), "(check-sat)");
        let (commands, reading) = match wanted {
            Wanted::Answer => (script(&query.assertions, &[]).commands, None),
            Wanted::Values(observed) => {
                let script = script(&query.assertions, observed);
                let reading = script.reading_of_values();
                (script.commands, reading)
            }
            Wanted::Core => {
                settings.push(("produce-unsat-cores", "true".into(), "false"));
                let (script, reading) = script(&[], &query.assertions).for_core();
                (script.commands, reading)
            }
            Wanted::Relations(relations) => {
                // A relation that is inlined or sliced comes back with quantifiers.
                let kept = ["fp.xform.inline_eager", "fp.xform.inline_linear", "fp.xform.slice"];
                settings.extend(kept.map(|option| (option, "false".into(), "true")));
                solve = "(check-sat-using horn)";
                let calls: Vec<_> = relations.iter().map(|relation| relation.0).collect();
                let script = script(&query.assertions, &calls);
                let ask = |call: &String| format!("(echo \"{call}\")\n(eval {call})\n");
                (script.commands, Some((Answer::Sat, script.observed.iter().map(ask).collect())))
            }
        };
        worded(&settings, &commands, solve, query.budget, reading)
    }

    fn request_on_vectors(&self, script: &Script, budget: Budget) -> Request {
        worded(&[], &script.commands, BIT_BLASTING, budget, script.reading_of_values())
    }

    fn request_on_script(&self, script: &Script, budget: Budget) -> Request {
        worded(&[], &script.commands, "(check-sat)", budget, None)
    }

    fn work(&self, said: &str) -> Option<u64> {
        said.rsplit_once(WORK)?.1.trim().strip_suffix(')')?.parse().ok()
    }

    fn answer(&self, said: &str) -> Option<Answer> {
        let said =
            said.rsplit_once(WORK).filter(|_| self.work(said).is_some()).map_or(said, |it| it.0);
        // Some ways of running out of the budget are reported as errors.
        let is_spent = |line: &str| line.contains("resource limit") || line.contains("canceled");
        read_answer(said).or(said.lines().any(is_spent).then_some(Answer::Unknown))
    }
}
