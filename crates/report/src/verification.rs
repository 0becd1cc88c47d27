//! The answer to `verify`.

use serde::{Deserialize, Serialize};

use crate::{
    Advice, Binding, Counterexample, Deadlock, Diagnostic, Fix, Inferred, Method, OrderReport,
    Place, Summary,
};

/// Ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Proved,
    Unknown,
    Refuted,
    Error,
}

impl Verdict {
    pub fn worst(verdicts: impl IntoIterator<Item = Verdict>) -> Verdict {
        verdicts.into_iter().max().unwrap_or(Verdict::Proved)
    }

    pub fn name(self) -> &'static str {
        match self {
            Verdict::Proved => "proved",
            Verdict::Unknown => "unknown",
            Verdict::Refuted => "refuted",
            Verdict::Error => "error",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub verdict: Verdict,
    #[serde(default)]
    pub summary: Summary,
    /// All that any unit assumes.
    pub assumptions: Vec<String>,
    /// The contracts of the library that are among those.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub contracts: Vec<LibraryContract>,
    pub units: Vec<Unit>,
    pub deadlock: Deadlock,
    /// For C that was accepted. It does not change the verdict.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<OrderReport>,
    /// Writes all that was inferred into the text.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub annotate: Option<Fix>,
    /// What would help the claims that are not proved. It does not change the verdict.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub advice: Vec<Advice>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LibraryContract {
    /// Of the function.
    pub name: String,
    /// As it is listed.
    pub assumption: String,
    /// C with ACSL.
    pub text: String,
}

impl Report {
    /// The report on a file that was not accepted.
    pub fn refusal(diagnostics: Vec<Diagnostic>) -> Report {
        Report {
            verdict: Verdict::Error,
            summary: Summary::of_errors(&diagnostics).unwrap_or_default(),
            assumptions: Vec::new(),
            contracts: Vec::new(),
            units: Vec::new(),
            deadlock: Deadlock::default(),
            order: None,
            annotate: None,
            advice: Vec::new(),
            diagnostics,
        }
    }
}

/// A C function, `<globals>` or `<lemmas>`; or an ABS method, function, `<init>` or `<main>`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unit {
    pub name: String,
    pub verdict: Verdict,
    #[serde(flatten)]
    pub place: Place,
    #[serde(default)]
    pub method: Method,
    /// The clauses that its proof used, and that nobody wrote.
    #[serde(default)]
    pub inferred: Vec<Inferred>,
    pub obligations: Vec<Obligation>,
    pub assumptions: Vec<String>,
    /// Other units whose claims the proof uses, directly or not.
    pub rests_on: Vec<Reliance>,
    /// The `requires` contradict each other, so that the proof says nothing.
    pub vacuous: bool,
    /// Why its proof says less than it seems to: it is empty, a claim has a warning, or the unit may
    /// deadlock.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub caveats: Vec<String>,
}

impl Unit {
    /// Those that are not proved.
    pub fn open_obligations(&self) -> impl Iterator<Item = &Obligation> {
        self.obligations.iter().filter(|one| one.verdict != Verdict::Proved)
    }

    /// What is proved of it is not to be shown as plainly so.
    pub fn has_caveat(&self) -> bool {
        self.vacuous || !self.caveats.is_empty()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reliance {
    pub name: String,
    pub verdict: Verdict,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Obligation {
    /// Such as `ensures`, `requires` or `division-by-zero`.
    pub kind: String,
    /// Where it is owed: the clause, the operation, or for a `requires` the call.
    #[serde(flatten)]
    pub place: Place,
    pub verdict: Verdict,
    /// The claim in the user's terms: "the invariant on line 9 is kept by the loop".
    pub description: String,
    /// Unless it is proved, what goes wrong: it "can" if refuted, and "may" if unknown.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub headline: Option<String>,
    /// It is proved, but perhaps only because another claim of its unit, which is not, holds.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub conditional: bool,
    /// The other place involved: the callee's clause, or the second of two accesses.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub related: Option<Place>,
    /// The clause of C11 that an undefined behaviour breaks, such as `6.5p2`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clause: Option<String>,
    /// Set if the verdict is `unknown`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
    /// Set if the verdict is `refuted`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Counterexample>,
}

impl Obligation {
    /// The kind of one that stands for a construct which the prover cannot reason about.
    pub const UNSUPPORTED: &str = "unsupported";
    /// The kind of the one that stands for all those of a unit that was not decided in time.
    pub const UNFINISHED: &str = "unfinished";

    /// What holds, or else what goes wrong.
    pub fn title(&self) -> &str {
        self.headline.as_ref().unwrap_or(&self.description)
    }
}

/// Why an obligation is neither proved nor refuted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reason {
    pub kind: ReasonKind,
    pub message: String,
    /// The annotations that may be too weak.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub suspects: Vec<Place>,
    /// The state that the solver could not rule out. For C it is what the claim reads, where it is
    /// owed, and for ABS the state that `path` starts from.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub state: Vec<Binding>,
    /// For ABS: the statements that lead to that state.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub path: Vec<PathStep>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ReasonKind {
    /// The solver found a state that breaks the claim, but no real run was found to reach it.
    TooWeak,
    /// The expression has too many orders to list, so only bounds and invariants were kept.
    TooManyOrders,
    /// The solver used up its resources or its time.
    Limit,
    /// The solver is missing, died, or replied with something unreadable.
    SolverFault,
    /// The rules in use cannot state or prove this.
    Unsupported,
}

/// A statement on the way to a failed obligation, and the solver's values after it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PathStep {
    #[serde(flatten)]
    pub place: Place,
    pub text: String,
    pub values: Vec<Binding>,
}
