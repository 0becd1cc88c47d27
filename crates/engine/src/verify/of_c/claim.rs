//! What a C unit owes, and how to say it.

use c::Check;
use explore::Violation;
use extract::Model;
use prove::ObligationKind;
use report::Verdict;
use source::Span;

use crate::Document;
use crate::verify::QUOTE_WIDTH;

const CONTRACT_WORDS: [&str; 6] =
    ["requires", "ensures", "assigns", "allocates", "frees", "behavior"];

/// One obligation of the report. The model may owe it in many places.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Claim {
    /// None for what only the model owes.
    pub check: Option<Check>,
    /// The clause, or the operation that may be undefined.
    pub span: Span,
    /// The call or the write that owes a clause which stands elsewhere.
    pub site: Option<Span>,
    /// The second of two unsequenced accesses.
    pub other: Option<Span>,
}

impl Claim {
    /// `unit` is blamed for what has no place in the C.
    pub fn of(model: &Model, goal: &prove::Obligation, unit: Span) -> Claim {
        let sites: Vec<_> = goal.sites.iter().map(|site| site.bytes()).collect();
        let blame = model.blame(goal.span.bytes(), &sites);
        let check = match (blame.check, goal.kind) {
            (_, ObligationKind::Understood) => None,
            (Some(Check::LoopInvariantKept), ObligationKind::LoopEntry) => {
                Some(Check::LoopInvariantOnEntry)
            }
            (check, _) => check,
        };
        Claim::new(check, blame.span.unwrap_or(unit), blame.sites.last().copied(), blame.other)
    }

    pub fn broken_by(violation: &Violation) -> Claim {
        Claim::new(Some(violation.check), violation.clause, Some(violation.site), violation.other)
    }

    fn new(check: Option<Check>, span: Span, site: Option<Span>, other: Option<Span>) -> Claim {
        use c::Check::*;
        let has_sites =
            matches!(check, Some(Requires | StrongInvariant | WeakInvariant | Decreases));
        let site = site.filter(|&site| has_sites && site != span);
        let (span, other) = other.map_or((span, None), |it| (span.min(it), Some(span.max(it))));
        Claim { check, span, site, other }
    }

    pub fn place(&self) -> Span {
        self.site.unwrap_or(self.span)
    }

    /// Whether the rest of the unit's proof may take it for granted.
    pub fn is_known_once_owed(&self) -> bool {
        use c::Check::*;
        let only_owed = [
            Ensures,
            Check,
            Assigns,
            Complete,
            Disjoint,
            LoopVariant,
            Decreases,
            Terminates,
            Lemma,
        ];
        self.check.is_none_or(|check| !only_owed.contains(&check))
    }

    /// It comes from the contract of a statement, which is checked as a loop that runs once.
    pub fn is_of_a_statement(&self, document: &Document) -> bool {
        !document.is_inferred(self)
            && CONTRACT_WORDS.iter().any(|word| document.sources.text(self.span).starts_with(word))
    }

    /// The obligation, as yet `unknown`.
    pub fn obligation(&self, document: &Document) -> report::Obligation {
        let related = self.site.map(|_| self.span).or(self.other);
        report::Obligation {
            kind: self.check.map_or("model", Check::name).into(),
            place: document.place(self.place()),
            verdict: Verdict::Unknown,
            description: self.describe(document),
            headline: None,
            conditional: false,
            related: related.map(|span| document.place(span)),
            clause: match self.check {
                Some(Check::Undefined(kind)) => Some(kind.clause().into()),
                _ => None,
            },
            reason: None,
            counterexample: None,
        }
    }

    /// Such as "the postcondition `sorted` on line 3".
    pub fn clause(&self, noun: &str, document: &Document) -> String {
        let line = document.line(self.span);
        match clause_name(document.sources.text(self.span)) {
            _ if document.is_inferred(self) => format!("the inferred {noun} on {line}"),
            Some(name) => format!("the {noun} `{name}` on {line}"),
            None => format!("the {noun} on {line}"),
        }
    }

    fn describe(&self, document: &Document) -> String {
        let quote = |span| document.sources.quote(span, QUOTE_WIDTH);
        let line = document.line(self.span);
        let site = self.site.map(|site| document.code_at(site));
        let Some(check) = self.check else {
            return format!("the model of the code on {line} can be verified");
        };
        let clause = |noun| self.clause(noun, document);
        match (check, site) {
            (Check::Ensures, _) => format!("{} holds", clause("postcondition")),
            (Check::Requires, Some(call)) => format!("{call} meets {}", clause("precondition")),
            (Check::Requires, None) => format!("{} is met", clause("precondition")),
            (Check::Assert, _) => format!("{} holds", clause("assertion")),
            (Check::Check, _) => format!("{} holds", clause("check")),
            (Check::ReachError, _) => format!("`{}` on {line} is never reached", quote(self.span)),
            (Check::CAssert, _) => format!("`{}` on {line} succeeds", quote(self.span)),
            (Check::StrongInvariant, Some(write)) => {
                format!("{write} keeps {}", clause("invariant"))
            }
            (Check::WeakInvariant, Some(call)) => {
                format!("{} holds at {call}", clause("invariant"))
            }
            (Check::StrongInvariant | Check::WeakInvariant, None) => {
                format!("{} holds", clause("invariant"))
            }
            (Check::LoopInvariantOnEntry, _) => {
                format!("{} holds when the loop starts", clause("invariant"))
            }
            (Check::LoopInvariantKept, _) => format!("{} is kept by the loop", clause("invariant")),
            (Check::Invariant, _) => format!("{} holds at its label", clause("invariant")),
            (Check::LoopUnroll, _) if self.is_of_a_statement(document) => {
                format!("the statement with the contract on {line} is run once")
            }
            (Check::LoopAssigns, _) if self.is_of_a_statement(document) => {
                format!("the statement changes nothing but what `assigns` on {line} lists")
            }
            (Check::LoopUnroll, _) if document.is_inferred(self) => {
                format!("the loop on {line} has ended after the rounds that were inferred")
            }
            (Check::LoopUnroll, _) => {
                format!("the loop has ended once it is unrolled as on {line}")
            }
            (Check::LoopVariant, _) => {
                format!("{} falls in each round, from 0 or more", clause("variant"))
            }
            (Check::Decreases, call) => {
                let call = call.as_deref().unwrap_or("each recursive call");
                format!("{call} lowers {}, from 0 or more", clause("measure"))
            }
            (Check::Assigns, _) => format!("nothing changes but what `assigns` on {line} lists"),
            (Check::Allocates, _) => format!("only the blocks listed on {line} are new"),
            (Check::Frees, _) => format!("only the blocks listed on {line} are freed"),
            (Check::LoopAssigns, _) if document.is_inferred(self) => {
                format!("the loop on {line} changes nothing but what its inferred frame lists")
            }
            (Check::LoopAssigns, _) => {
                format!("the loop changes nothing but what `loop assigns` on {line} lists")
            }
            (Check::Complete, _) => format!("the behaviors on {line} cover every case"),
            (Check::Disjoint, _) => format!("no two of the behaviors on {line} overlap"),
            (Check::Terminates, _) => format!("the function ends, as {line} says"),
            (Check::Exits, _) => format!("{} holds at each `exit`", clause("`exits` clause")),
            (Check::Lemma, _) => format!("{} holds", clause("lemma")),
            (Check::Undefined(kind), _) => match self.other {
                Some(other) => format!(
                    "`{}` and `{}` on {line}, which are unsequenced, never touch one object",
                    quote(self.span),
                    quote(other)
                ),
                None => format!("{} in `{}` on {line}", kind.goal(), quote(self.span)),
            },
        }
    }
}

/// The `name` in `ensures name: …`.
fn clause_name(clause: &str) -> Option<&str> {
    let (head, _) = clause.split_once(':')?;
    let is_plain = head.chars().all(|c| c.is_alphanumeric() || c == '_' || c.is_whitespace());
    head.split_whitespace().skip(1).last().filter(|_| is_plain)
}
