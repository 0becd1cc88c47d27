//! Each lesson and each example of the gallery gets the verdict that it claims.

use std::collections::BTreeSet;
use std::path::PathBuf;

use engine::Document;
use fuzz::cases_in;
use report::protocol::{Input, Rules};
use report::{Standing, Verdict};
use serde_json::Value;

use crate::support::{abs, c, call, read, repository, verify};

fn folder() -> PathBuf {
    repository().join("public/examples")
}

fn listed() -> Vec<Value> {
    let index: Value = serde_json::from_str(&read(&folder().join("index.json")).code).unwrap();
    let list = |value: &Value| value.as_array().unwrap().clone();
    let gallery = list(&index["gallery"]).into_iter().flat_map(|topic| list(&topic["examples"]));
    let mut tour = list(&index["tour"]);
    tour.iter_mut().for_each(|lesson| lesson["no_infer"] = true.into());
    tour.into_iter().chain(gallery).collect()
}

fn open(example: &Value, key: &str) -> Option<Input> {
    let input = read(&folder().join(example[key].as_str()?));
    let (overflow, no_infer) = (example["overflow"] == true, example["no_infer"] == true);
    Some(Input { overflow, no_infer, ..input })
}

#[test]
fn every_example_gets_the_verdict_that_it_claims() {
    let wrong = listed().into_iter().filter_map(|example| {
        let report = verify(open(&example, "file").unwrap());
        let order = report.order.as_ref().map(|order| order.verdict.name());
        let is_plain = report.deadlock.free && example["order"].is_null();
        let is_right = example["verdict"] == report.verdict.name()
            && report.diagnostics.is_empty()
            && (report.summary.standing == Standing::Plain) == is_plain
            && example["order"].as_str().is_none_or(|claimed| Some(claimed) == order)
            && report.deadlock.free == (example["deadlock_free"] != false);
        (!is_right).then(|| format!("{} is {}", example["id"], report.verdict.name()))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_solution_is_proved() {
    let solutions: Vec<_> = listed().iter().filter_map(|it| open(it, "solution")).collect();
    assert!(solutions.len() > 5);
    for solution in solutions {
        let report = verify(solution.clone());
        assert_eq!(report.verdict, Verdict::Proved, "{}", solution.code);
        assert_eq!(report.diagnostics, []);
    }
}

#[test]
fn every_file_is_listed() {
    let names = listed().into_iter().flat_map(|it| [it["file"].clone(), it["solution"].clone()]);
    let named: BTreeSet<_> = names.filter_map(|name| Some(folder().join(name.as_str()?))).collect();
    assert_eq!(named, cases_in(&folder()).into_iter().collect());
}

fn case_study() -> String {
    read(&folder().join("case-study.c")).code
}

#[test]
fn the_case_study_needs_only_the_rules_of_the_paper() {
    let model = abs(Document::open(c(&case_study())).model_text().unwrap());
    for input in [c(&case_study()), model] {
        let report = verify(Input { rules: Rules::Paper, ..input });
        assert_eq!((report.verdict, report.deadlock.free), (Verdict::Proved, true));
    }
}

#[test]
fn both_bounds_of_the_case_study_are_tight() {
    let found = Document::open(c(&case_study())).explore(&call("up_to_fib", &["10"]));
    let results: BTreeSet<_> =
        found.outcomes.iter().map(|it| it.result.as_i64().unwrap()).collect();
    assert_eq!(results, (1..=55).collect());

    for (bound, tighter) in [("1 <= \\result", "2 <= \\result"), ("<= fib(n)", "< fib(n)")] {
        let tightened = c(&case_study().replace(bound, tighter));
        for rules in [Rules::All, Rules::Paper] {
            assert_eq!(verify(Input { rules, ..tightened.clone() }).verdict, Verdict::Refuted);
        }
    }
}
