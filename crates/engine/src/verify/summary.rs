//! Sums a report up: what goes wrong, or else how far its proofs reach.

use report::protocol::Lang;
use report::words::{capitalised, count, list};
use report::{
    Diagnostic, Method, Obligation, OrderReport, Report, Severity, Standing, Summary, Unit, Verdict,
};

use smt::SolverFault;

use super::emptiness::EmptyProofs;
use super::{allowance, topics};
use crate::Document;

const MOST_NAMED: usize = 4;

impl Document {
    pub(super) fn summary(&self, report: &Report, empty: &EmptyProofs) -> Summary {
        let emptiness = empty.warnings.first();
        let is_warning = |one: &&Diagnostic| one.severity == Severity::Warning;
        let mut warnings: Vec<_> = report.diagnostics.iter().filter(is_warning).collect();
        let claims: usize = report.units.iter().map(|unit| unit.obligations.len()).sum();
        let may_deadlock = !report.deadlock.unresolved.is_empty();
        let order = report.order.as_ref().zip(self.c.as_ref());
        let allowed = order.map(|(order, c)| allowance::allowed(order, c, &report.units));
        let allowed = allowed.unwrap_or_default();
        let open = report.order.iter().flat_map(OrderReport::open_expressions);
        let open = Vec::from_iter(open.filter(|it| !allowed.contains(&it.place)));
        let disorder = open.iter().rev().max_by_key(|it| it.verdict);
        let qualified = |title: &str| (Standing::Qualified, format!("Proved, {title}"));

        let (standing, title) = match report.verdict {
            Verdict::Proved if emptiness.is_some() => {
                qualified(&format!("but {}", empty.gist.unwrap_or_default()))
            }
            Verdict::Proved if may_deadlock => qualified("but it may deadlock"),
            Verdict::Proved if disorder.is_some() => {
                match (claims, OrderReport::headline_of(open.iter().copied())) {
                    (0, lines) => (Standing::Qualified, capitalised(&lines)),
                    (_, lines) => qualified(&format!("but {lines}")),
                }
            }
            Verdict::Proved if claims == 0 => (Standing::Blank, "Nothing to prove".to_owned()),
            Verdict::Proved if !warnings.is_empty() => {
                qualified(&format!("with {}", count(warnings.len(), "warning")))
            }
            Verdict::Unknown if self.open_claims(report).is_empty() => {
                (Standing::Plain, "Not proved yet".to_owned())
            }
            verdict => (Standing::Plain, capitalised(verdict.name())),
        };

        let mut sentences = self.failures(report);
        sentences.extend(self.omissions(report));
        match standing {
            Standing::Plain if report.verdict == Verdict::Proved => {
                sentences.push(self.all_hold(claims, !report.assumptions.is_empty()));
            }
            Standing::Blank => {
                // The last warning says the same.
                warnings.pop();
                sentences.push(self.nothing_claimed().into());
            }
            Standing::Qualified if disorder.is_some() && emptiness.is_none() => {
                sentences.extend(disorder.map(|it| it.message.clone()));
                if claims == 0 {
                    // The last warning says that there was nothing to prove.
                    warnings.pop();
                } else {
                    let given =
                        if report.assumptions.is_empty() { "" } else { ", given what is assumed" };
                    sentences.push(format!("No order breaks a claim or a check{given}."));
                }
            }
            Standing::Plain | Standing::Qualified => {}
        }
        sentences.extend(self.inference().filter(|_| report.verdict == Verdict::Proved));
        sentences.extend(explored(report).filter(|_| report.verdict == Verdict::Proved));
        let quoted =
            emptiness.or(warnings.first().copied()).filter(|_| standing != Standing::Plain);
        sentences.extend(quoted.map(Diagnostic::sentence));
        if may_deadlock {
            let names = names(report.deadlock.unresolved.iter());
            sentences.push(format!("A deadlock in {names} could not be ruled out."));
        }
        match warnings.len() - usize::from(quoted.is_some()) {
            0 => {}
            rest => {
                let noun = if quoted.is_some() { "more warning" } else { "warning" };
                sentences.push(format!("There {} {}.", is_or_are(rest), count(rest, noun)));
            }
        }
        Summary {
            standing,
            title,
            headline: sentences.join(" "),
            proved: topics::proved(report, &self.input, &empty.units),
            unchecked: self.unchecked(report),
            allowed,
        }
    }

    fn inference(&self) -> Option<String> {
        let number = self.inferred.as_ref()?.clauses.len();
        let (clauses, verb) = (count(number, "inferred clause"), is_or_are(number));
        Some(format!("The proof uses {clauses}, which {verb} proved too."))
    }

    fn is_omission(&self, obligation: &Obligation) -> bool {
        self.input.lang == Lang::C && obligation.kind == Obligation::UNSUPPORTED
    }

    fn open_claims<'r>(&self, report: &'r Report) -> Vec<(&'r Unit, &'r Obligation)> {
        let owed = |unit| Unit::open_obligations(unit).map(move |one| (unit, one));
        report.units.iter().flat_map(owed).filter(|(_, one)| !self.is_omission(one)).collect()
    }

    /// What is said of the units that the prover did not see, and that no run refutes.
    fn omissions(&self, report: &Report) -> Vec<String> {
        let units = report.units.iter().filter(|unit| unit.verdict == Verdict::Unknown);
        let omitted = units.filter_map(|unit| {
            Some((&unit.name, unit.obligations.iter().find(|one| self.is_omission(one))?))
        });
        let omitted: Vec<_> = omitted.collect();
        let Some((name, first)) = omitted.first() else { return Vec::new() };
        let mut sentences = vec![format!("In `{name}`, {}.", first.title())];
        if omitted.len() > 1 {
            let others = names(omitted[1..].iter().map(|(name, _)| *name));
            sentences.push(format!("It leaves out {others} too."));
        }
        sentences.push("That is a limit of the prover, not an error. Explore can run this code, in every order.".into());
        sentences
    }

    /// The first of the worst claims, and the number of the others.
    fn failures(&self, report: &Report) -> Vec<String> {
        let open = self.open_claims(report);
        let Some((unit, first)) = open.iter().find(|(_, one)| one.verdict == report.verdict) else {
            return Vec::new();
        };
        let is_late = first
            .reason
            .as_ref()
            .is_some_and(|it| it.message == SolverFault::OutOfTime.to_string());
        let evidence = match (first.verdict, self.input.lang) {
            (Verdict::Refuted, _) => "A real run shows it.",
            _ if is_late => "It was not decided in time.",
            (_, Lang::C) => "No proof rules that out, and no run was found that shows it.",
            (_, Lang::Abs) => "No proof rules that out, and ABS is not run to show it.",
        };
        let mut sentences =
            vec![format!("In `{}`, {}.", unit.name, first.title()), evidence.into()];
        if let others @ 1.. = open.len() - 1 {
            let verb = is_or_are(others);
            sentences.push(format!("{} {verb} not proved.", count(others, "other claim")));
        }
        sentences
    }

    fn nothing_claimed(&self) -> &'static str {
        if self.c.is_some() && !self.input.overflow {
            "No run reaches a claim, and overflow aside, no operation needs a check."
        } else {
            "No run reaches a claim, and no operation needs a check."
        }
    }

    fn all_hold(&self, claims: usize, assumes: bool) -> String {
        let subject = match claims {
            1 => "The one claim holds".to_owned(),
            2 => "Both claims hold".to_owned(),
            _ => format!("All {claims} claims hold"),
        };
        let order = match self.input.lang {
            Lang::C => "evaluation order",
            Lang::Abs => "schedule",
        };
        let allowed = if self.narrows_inputs() { " that the preconditions allow" } else { "" };
        let given = if assumes { ", given what is assumed" } else { "" };
        format!("{subject} in every {order} and for every input{allowed}{given}.")
    }

    /// Whether some unit is proved only for the starts that an annotation lets in.
    fn narrows_inputs(&self) -> bool {
        if let Some(program) = &self.c {
            let defined = program.functions.iter().filter(|function| function.body.is_some());
            let mut behaviors =
                defined.flat_map(|it| &it.contract).flat_map(|it| it.all_behaviors());
            return behaviors.any(|it| !it.requires.is_empty()) || !program.invariants.is_empty();
        }
        self.abs().is_some_and(|program| {
            let of_methods = program.methods.iter().map(|it| &it.contract);
            let of_signatures = program.signatures.iter().map(|it| &it.contract);
            let of_functions = program.functions.iter().map(|it| &it.contract);
            of_methods.chain(of_signatures).chain(of_functions).any(|it| !it.requires.is_empty())
                || program.classes.iter().any(|it| !it.requires.is_empty())
        })
    }
}

/// What is said of the units that were proved by running them.
fn explored(report: &Report) -> Option<String> {
    let units = report.units.iter().filter(|unit| unit.method == Method::Exploration);
    let units = Vec::from_iter(units.map(|unit| &unit.name));
    let (verb, them) = if units.len() == 1 { ("depends", "it") } else { ("depend", "each") };
    let names = (!units.is_empty()).then(|| names(units.into_iter()))?;
    Some(format!(
        "{names} {verb} on no input, so the proof is that {them} was run to its end in every order."
    ))
}

fn is_or_are(number: usize) -> &'static str {
    if number == 1 { "is" } else { "are" }
}

fn names<'a>(names: impl Iterator<Item = &'a String>) -> String {
    list(&names.map(|name| format!("`{name}`")).collect::<Vec<_>>(), MOST_NAMED)
}
