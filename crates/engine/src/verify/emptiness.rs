//! Warnings about proofs that are right, and say nothing.

use std::collections::{BTreeSet, HashSet};

use abs::program::{NoteKind, UnitKind, all_stmts};
use explore::{Explorer, Futile};
use extract::Assumption;
use prove::{ObligationKind, Vacuity};
use report::protocol::Lang;
use report::words::list;
use report::{Deadlock, Diagnostic, Place, Severity, Unit, Verdict};
use source::Span;

use super::{Draft, QUOTE_WIDTH};
use crate::Document;

const MOST_NAMED: usize = 6;

/// Besides `main`, only so many units are run, so that a long file costs no more than a short one.
const MOST_RUN: usize = 32;

const CONTRADICTION: &str = "from a contradiction";

#[derive(Default)]
pub struct EmptyProofs {
    /// One for each cause.
    pub warnings: Vec<Diagnostic>,
    /// The first of them in a few words, to follow "Proved, but".
    pub gist: Option<&'static str>,
    /// The numbers of the units whose proofs are empty, in whole or in part.
    pub units: BTreeSet<usize>,
}

/// Why a proof is empty. Many units may have the same cause.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Cause {
    Preconditions(Place),
    Axioms,
    Contract(UnitKind),
    /// An operation, an `admit` or a loop that no run gets past.
    DeadEnd(Place),
}

struct Finding {
    cause: Cause,
    place: Place,
    message: String,
    hint: Option<&'static str>,
    gist: &'static str,
    /// The message in short, for the unit.
    caveat: String,
}

impl Document {
    /// Also gives each such unit its caveats. `proved` are the units of the ABS.
    pub(super) fn empty_proofs(&self, drafts: &mut [Draft], proved: &[prove::Unit]) -> EmptyProofs {
        let explorer = self.written().map(|program| Explorer::new(program, &self.sources));
        let findings = drafts.iter().enumerate().map(|(number, draft)| {
            let run = explorer.as_ref().and_then(|it| self.by_running(it, number, &draft.unit));
            self.findings(draft, proved, run)
        });
        let findings: Vec<Vec<Finding>> = findings.collect();

        // A callee whose own proof is empty has the warning that explains its contract.
        let mut explained: HashSet<Cause> = (drafts.iter().zip(&findings))
            .filter(|(_, found)| found.iter().any(|it| matches!(it.cause, Cause::DeadEnd(_))))
            .flat_map(|(draft, _)| &draft.parts)
            .map(|&part| Cause::Contract(proved[part].kind))
            .collect();

        let mut empty = EmptyProofs::default();
        for (number, (draft, found)) in drafts.iter_mut().zip(findings).enumerate() {
            for Finding { cause, place, message, hint, gist, caveat } in found {
                empty.units.insert(number);
                if !draft.unit.caveats.contains(&caveat) {
                    draft.unit.caveats.push(caveat);
                }
                if explained.insert(cause) {
                    let (severity, hint) = (Severity::Warning, hint.map(str::to_owned));
                    empty.gist.get_or_insert(gist);
                    empty.warnings.push(Diagnostic { severity, message, place, hint });
                }
            }
        }
        empty
    }

    /// `run` is what the explorer found. It is the more exact where the prover finds a dead end too.
    fn findings(
        &self,
        draft: &Draft,
        proved: &[prove::Unit],
        run: Option<Finding>,
    ) -> Vec<Finding> {
        let unit = &draft.unit;
        if unit.vacuous {
            return vec![Finding {
                cause: Cause::Preconditions(unit.place.clone()),
                place: unit.place.clone(),
                message: format!(
                    "the preconditions of `{}` are contradictory: no call can meet them, so its proof says nothing",
                    unit.name
                ),
                hint: None,
                gist: CONTRADICTION,
                caveat: "no call meets its preconditions, so its proof says nothing".into(),
            }];
        }
        if unit.verdict != Verdict::Proved {
            return Vec::new();
        }
        let parts = draft.parts.iter().map(|&part| &proved[part]);
        let parts = parts.filter(|part| !part.vacuities.is_empty() && !self.is_helper(part));
        let vacuities = parts.flat_map(|part| part.vacuities.iter().map(move |it| (part, it)));
        let found = vacuities.filter_map(|(part, vacuity)| self.worded(unit, part, vacuity));
        let is_new = |it: &Finding| run.is_none() || !matches!(it.cause, Cause::DeadEnd(_));
        let mut found: Vec<_> = found.filter(is_new).collect();
        found.extend(run);
        found
    }

    /// A method that the extractor made up. The function that uses it finds all that it would.
    fn is_helper(&self, part: &prove::Unit) -> bool {
        let is_principal = |it: &extract::FunctionPart| it.principals.contains(&part.name);
        matches!(part.kind, UnitKind::Method(_))
            && self.model().is_some_and(|model| !model.functions.iter().any(is_principal))
    }

    fn by_running(&self, explorer: &Explorer<'_>, number: usize, unit: &Unit) -> Option<Finding> {
        let is_wanted =
            unit.verdict == Verdict::Proved && (number < MOST_RUN || unit.name == "main");
        let source = self.model()?.units.get(number).filter(|_| is_wanted)?;
        let extract::UnitKind::Function(function) = source.kind else { return None };
        Some(match explorer.only_ending(function)? {
            Futile::NeverEnds(span) => self.never_ends(unit, span),
            Futile::Overflows(span) => self.overflows(unit, Some(span), "every run"),
            Futile::SomeOrderOverflows(span) => self.overflows(unit, Some(span), "some run"),
        })
    }

    fn worded(&self, unit: &Unit, part: &prove::Unit, vacuity: &Vacuity) -> Option<Finding> {
        let in_text = |span| self.origin(span).unwrap_or_default();
        Some(match vacuity {
            Vacuity::Axioms(axioms) => self.axioms(axioms.iter().map(|&it| in_text(it)).collect()),
            Vacuity::Contract { site, callee } => self.contract(in_text(*site), *callee)?,
            Vacuity::Assumption(note) => match self.assumption_at(*note) {
                Some((Assumption::NoOverflow, statement)) => {
                    // Where the model has no place for it, the function's name stands in.
                    let mut names = self.c.iter().flat_map(|it| &it.functions).map(|it| it.span);
                    let operation = self.origin(statement).filter(|&at| names.all(|it| it != at));
                    let runs = operation.map_or("every run", |_| "every run that gets here");
                    self.overflows(unit, operation, runs)
                }
                Some((Assumption::Admitted(line), _)) => {
                    self.false_assumption(unit, self.admit_on(*line).unwrap_or(in_text(*note)))
                }
                _ => self.false_assumption(unit, in_text(*note)),
            },
            // An active object that serves for ever is as it should be, unless claims follow its loop.
            Vacuity::Loop(span) if self.input.lang == Lang::Abs => {
                let follows = |goal: &prove::Obligation| {
                    goal.kind == ObligationKind::Ensures
                        || goal.sites.first().is_some_and(|site| site.start >= span.end)
                };
                part.obligations.iter().any(follows).then(|| self.never_ends(unit, *span))?
            }
            Vacuity::Loop(span) => self.never_ends(unit, in_text(*span)),
        })
    }

    fn dead_end(&self, span: Span, message: String, caveat: String) -> Finding {
        let place = self.place(self.first_line_of(span));
        Finding {
            cause: Cause::DeadEnd(place.clone()),
            place,
            message,
            hint: None,
            gist: CONTRADICTION,
            caveat,
        }
    }

    fn never_ends(&self, unit: &Unit, span: Span) -> Finding {
        let message = format!(
            "`{}` never gets past this point, so its proof says nothing about what follows",
            unit.name
        );
        let caveat = format!("it never gets past {}", self.line(span));
        Finding { gist: "it never ends", ..self.dead_end(span, message, caveat) }
    }

    /// There is no `operation` where the model does not tell which it is.
    fn overflows(&self, unit: &Unit, operation: Option<Span>, runs: &str) -> Finding {
        let at = operation.map(|span| format!(" at `{}`", self.sources.quote(span, QUOTE_WIDTH)));
        let message = format!(
            "in `{}`, {runs} overflows{}, and the proof covers only runs that do not",
            unit.name,
            at.unwrap_or_default()
        );
        let place = operation.map_or(unit.place.clone(), |span| self.place(span));
        Finding {
            cause: Cause::DeadEnd(place.clone()),
            place,
            message,
            hint: Some("with overflow checked, such a run is shown"),
            gist: "it overflows",
            caveat: format!("{runs} overflows, and its proof assumes that none does"),
        }
    }

    fn false_assumption(&self, unit: &Unit, span: Span) -> Finding {
        let message = format!(
            "what is assumed here is false in every run of `{}` that reaches it, so its proof says nothing about what follows",
            unit.name
        );
        self.dead_end(span, message, format!("what it assumes on {} is false", self.line(span)))
    }

    fn axioms(&self, mut axioms: Vec<Span>) -> Finding {
        axioms.sort();
        let lines = super::distinct(axioms.iter().map(|&axiom| self.line(axiom)));
        let subject = match axioms.len() {
            0 => "the axioms are".to_owned(),
            1 => format!("the axiom on {} is", lines.concat()),
            _ => format!("the axioms on {} are", list(&lines, MOST_NAMED)),
        };
        Finding {
            cause: Cause::Axioms,
            place: self.place(self.first_line_of(axioms.last().copied().unwrap_or_default())),
            message: format!(
                "{subject} contradictory: anything follows, so a proof that uses an axiom says nothing"
            ),
            hint: None,
            gist: CONTRADICTION,
            caveat: "the axioms are contradictory".into(),
        }
    }

    fn contract(&self, site: Span, callee: UnitKind) -> Option<Finding> {
        let in_model = self.abs()?.unit_name(callee);
        let mut functions = self.model().into_iter().flat_map(|model| &model.functions);
        let name = match (&self.c, functions.find(|it| it.principals.contains(&in_model))) {
            (Some(program), Some(part)) => &program[part.function].name,
            _ => &in_model,
        };
        Some(Finding {
            cause: Cause::Contract(callee),
            place: self.place(self.first_line_of(site)),
            message: format!(
                "the contract of `{name}` is contradictory at this call: no state after it meets the \
                 postcondition, so the proof says nothing about what follows"
            ),
            hint: Some(
                "it may clash with itself, with what the callee may assign, or with an invariant",
            ),
            gist: CONTRADICTION,
            caveat: format!("the contract of `{name}` is contradictory on {}", self.line(site)),
        })
    }

    /// What an `Assume` of an extracted model stands for, and the statement that it is on.
    fn assumption_at(&self, span: Span) -> Option<(&Assumption, Span)> {
        let (model, program) = (self.model()?, self.abs()?);
        let bodies = program.methods.iter().map(|it| &it.body).filter(|it| it.span.contains(span));
        bodies.flat_map(|body| all_stmts(&body.stmts)).find_map(|statement| {
            let note = statement.notes.iter().find(|note| note.span == span)?;
            let NoteKind::Assume { why, .. } = &note.kind else { return None };
            Some((model.legend.assumptions.get(why)?, statement.span))
        })
    }

    fn admit_on(&self, line: u32) -> Option<Span> {
        let bodies = self.c.as_ref()?.functions.iter().flat_map(|function| &function.body);
        let mut admits = bodies.flat_map(c::Block::walk).filter_map(|it| match &it.kind {
            c::StmtKind::Assertion(c::AssertionKind::Admit, clause) => Some(clause.span),
            _ => None,
        });
        admits.find(|&span| self.sources.start(span).line == line)
    }

    pub(super) fn nothing_to_prove(&self, units: &[Unit], waits: &Deadlock) -> Option<Diagnostic> {
        if !waits.free || units.iter().any(|unit| !unit.obligations.is_empty() || unit.has_caveat())
        {
            return None;
        }
        let hint = match (self.input.lang, self.input.overflow) {
            (Lang::C, true) => "state a claim with `ensures` or `assert`",
            (Lang::C, false) => {
                "state a claim with `ensures` or `assert`, or have overflow checked"
            }
            (Lang::Abs, _) => "state a claim with `Ensures` or `assert`",
        };
        let warning = Diagnostic::of_whole_file("this file has nothing to prove");
        let place = units.first().map_or(warning.place.clone(), |unit| unit.place.clone());
        Some(Diagnostic { severity: Severity::Warning, hint: Some(hint.into()), place, ..warning })
    }
}
