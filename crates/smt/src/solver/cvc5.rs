//! cvc5's dialect, as of 1.0.3.

use super::query::{Budget, Dialect, Query, Request, Wanted};
use super::reply::{Answer, read_answer};
use super::search::Search;
use crate::print::Script;
use crate::terms::{Term, Terms};

/// Options cannot change once a search has run, so each query gets a new solver, which starts from the defaults.
const RESET: &str = "(reset)\n";

/// For what cvc5 cannot be asked. It prints the word with its quotes.
const NO_SEARCH: &str = "(echo \"unknown\")\n";

const ALWAYS: &[Setting] = &[
    ("incremental", "false"),
    // For `str.<=`.
    ("strings-exp", "true"),
    // A field that is read from the wrong constructor has a value of its own, as the simplifier assumes.
    ("dt-share-sel", "false"),
];

/// One of cvc5's units takes about as long as so many of Z3's.
const UNIT: u32 = 6;

#[derive(Debug)]
pub struct Cvc5;

type Setting = (&'static str, &'static str);

/// Searches with the same settings make the same request, which the cache answers.
fn settings(search: Search) -> &'static [Setting] {
    match search {
        Search::Plain | Search::Shallow | Search::WithoutLambdas => &[],
        Search::Simplex | Search::Generalising => &[],
        Search::Reseeded(1) => &[("decision", "internal")],
        Search::Reseeded(_) => &[("nl-ext-tplanes", "true")],
        Search::ByModels => &[("enum-inst", "true")],
    }
}

fn worded(
    settings: &[Setting],
    script: &Script,
    budget: Budget,
    reading: Option<(Answer, String)>,
) -> Request {
    let kept = reading.as_ref().map(|(after, _)| match after {
        Answer::Unsat => ("produce-unsat-cores", "true"),
        Answer::Sat | Answer::Unknown => ("produce-models", "true"),
    });
    let limit = (budget.units() / UNIT).to_string();
    let all = ALWAYS.iter().chain(settings).copied().chain(kept).chain([("rlimit-per", &*limit)]);
    let options =
        String::from_iter(all.map(|(option, value)| format!("(set-option :{option} {value})\n")));
    let check = format!("{options}(set-logic ALL)\n{}(check-sat)\n", script.commands);
    Request { check, reading, ..unanswerable(budget) }
}

fn unanswerable(budget: Budget) -> Request {
    let (check, release) = (NO_SEARCH.into(), String::new());
    Request { check, release, reading: None, leave: RESET.into(), restart: RESET.into(), budget }
}

impl Dialect for Cvc5 {
    fn name(&self) -> &'static str {
        "cvc5"
    }

    fn script(&self, terms: &Terms, assertions: &[Term], observed: &[Term]) -> Script {
        let (terms, mut roots, axioms) = terms.with_named_arrays(&[assertions, observed].concat());
        let observed = roots.split_off(assertions.len());
        terms.script(&[axioms, roots].concat(), &observed)
    }

    fn request(&self, terms: &Terms, query: &Query, wanted: Wanted) -> Request {
        let (script, reading) = match wanted {
            Wanted::Answer => (self.script(terms, &query.assertions, &[]), None),
            Wanted::Values(observed) => {
                let script = self.script(terms, &query.assertions, observed);
                let reading = script.reading_of_values();
                (script, reading)
            }
            Wanted::Core => self.script(terms, &[], &query.assertions).for_core(),
            Wanted::Relations(_) => return unanswerable(query.budget),
        };
        worded(settings(query.search), &script, query.budget, reading)
    }

    fn request_on_vectors(&self, script: &Script, budget: Budget) -> Request {
        worded(&[], script, budget, script.reading_of_values())
    }

    fn request_on_script(&self, script: &Script, budget: Budget) -> Request {
        worded(&[], script, budget, None)
    }

    fn answer(&self, said: &str) -> Option<Answer> {
        read_answer(said).or((said.trim() == "\"unknown\"").then_some(Answer::Unknown))
    }
}
