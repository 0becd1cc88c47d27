//! What the annotations of a function hold, and what they look at.

use c::{Function, Locations, LogicId, State, StmtKind, Term, TermKind, TermPlace};

/// What a term looks at itself, beside its operands.
pub enum Look<'t> {
    Nothing,
    /// Where an object is, and not what it holds.
    Address(&'t TermPlace),
    Value(&'t TermPlace, State),
    Validity(State),
    Initialization(&'t Locations, State),
    Call(LogicId, &'t [State]),
}

pub fn look_of(term: &Term) -> Look<'_> {
    match &term.kind {
        TermKind::Read(place, state) => Look::Value(place, *state),
        TermKind::AddressOf(place) | TermKind::Decay(place) => Look::Address(place),
        TermKind::Valid { state, .. } => Look::Validity(*state),
        TermKind::Initialized(locations, state) => Look::Initialization(locations, *state),
        TermKind::Call { function, states, .. } => Look::Call(*function, states),
        TermKind::Bool(_)
        | TermKind::Int(_)
        | TermKind::Null
        | TermKind::Result
        | TermKind::Parameter(_)
        | TermKind::Bound(_)
        | TermKind::Member(..)
        | TermKind::Element(..)
        | TermKind::Negate(_)
        | TermKind::Binary(..)
        | TermKind::Convert(..)
        | TermKind::Compare(..)
        | TermKind::PointerAdd(..)
        | TermKind::PointerDiff(..)
        | TermKind::Not(_)
        | TermKind::And(_)
        | TermKind::Or(_)
        | TermKind::Implies(..)
        | TermKind::Iff(..)
        | TermKind::Conditional(..)
        | TermKind::Quantified(..)
        | TermKind::Let(..)
        | TermKind::Separated(_) => Look::Nothing,
    }
}

/// The terms in the contract of a function, and those in its body.
pub fn annotations_of(function: &Function) -> (Vec<&Term>, Vec<&Term>) {
    fn located(assigns: &Option<c::Assigns>) -> impl Iterator<Item = &Term> {
        assigns.iter().flat_map(|assigns| &assigns.locations).flat_map(c::Locations::terms)
    }
    let (mut in_contract, mut in_body) = (Vec::new(), Vec::new());
    if let Some(contract) = &function.contract {
        let measures = contract.decreases.iter().chain(&contract.terminates);
        in_contract.extend(measures.map(|clause| &clause.term));
        for case in contract.all_behaviors() {
            let clauses = [&case.assumes, &case.requires, &case.ensures, &case.exits];
            in_contract.extend(clauses.into_iter().flatten().map(|clause| &clause.term));
            in_contract.extend(located(&case.assigns));
        }
    }
    for statement in function.body.iter().flat_map(c::Block::walk) {
        match &statement.kind {
            StmtKind::Assertion(_, clause) => in_body.push(&clause.term),
            StmtKind::Loop(repeated) => {
                let clauses = repeated.invariants.iter().chain(&repeated.variant);
                in_body
                    .extend(clauses.map(|clause| &clause.term).chain(located(&repeated.assigns)));
            }
            StmtKind::Expr(_)
            | StmtKind::Declare(..)
            | StmtKind::Block(_)
            | StmtKind::If { .. }
            | StmtKind::Switch(_)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Return(_) => {}
        }
    }
    (in_contract, in_body)
}
