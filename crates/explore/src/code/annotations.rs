//! What the annotations of a function hold, and what they look at.

use c::{Function, Locations, LogicId, State, StmtKind, Term, TermKind, TermPlace};

/// What a term looks at itself, beside its operands.
pub enum Look<'t> {
    Nothing,
    /// Where an object is, and not what it holds.
    Address(&'t TermPlace),
    Value(&'t TermPlace, State),
    Validity(State),
    /// What a pointer leads to.
    Target(State),
    Initialization(&'t Locations, State),
    Call(LogicId, &'t [State]),
}

pub fn look_of(term: &Term) -> Look<'_> {
    match &term.kind {
        TermKind::Read(place, state) => Look::Value(place, *state),
        TermKind::AddressOf(place) | TermKind::Decay(place) => Look::Address(place),
        TermKind::Valid { state, .. } => Look::Validity(*state),
        TermKind::Memory(_, _, state) => Look::Target(*state),
        TermKind::Initialized(locations, state) => Look::Initialization(locations, *state),
        TermKind::Call { function, states, .. } => Look::Call(*function, states),
        TermKind::Bool(_)
        | TermKind::Number(..)
        | TermKind::Function(_)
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
    let mut in_contract = Vec::new();
    if let Some(contract) = &function.contract {
        let measures = contract.decreases.iter().chain(&contract.terminates);
        in_contract.extend(measures.map(|clause| &clause.term));
        for case in contract.all_behaviors() {
            let clauses = [&case.assumes, &case.requires, &case.ensures, &case.exits];
            in_contract.extend(clauses.into_iter().flatten().map(|clause| &clause.term));
            in_contract.extend(case.heap.terms());
        }
        in_contract.extend(contract.locations().flat_map(Locations::terms));
    }
    let mut in_body = Vec::new();
    for statement in function.body.iter().flat_map(c::Block::walk) {
        in_body.extend(statement.clauses().into_iter().map(|clause| &clause.term));
        if let StmtKind::Loop(repeated) = &statement.kind {
            let locations = repeated.assigns.iter().flat_map(|assigns| &assigns.locations);
            in_body.extend(locations.flat_map(Locations::terms).chain(repeated.heap.terms()));
        }
    }
    (in_contract, in_body)
}
