//! The clauses of a site, with their texts.

use c::{CutPoint, LocationRoot, Locations, Term, TermKind};

use super::Site;
use crate::clause::{ClauseKind, Content, InferredClause};
use crate::terms::build::all;
use crate::terms::rewrite::{terms_of, variables};

impl Site<'_> {
    /// One that nobody will read.
    pub fn unprinted(&self, content: Content) -> InferredClause {
        let (function, at, span) = (self.function, self.at, self.span);
        InferredClause { function, at, span, kind: content.kind(at), text: String::new(), content }
    }

    pub fn clause(&self, content: Content) -> Option<InferredClause> {
        let said = match &content {
            Content::Fact(term) | Content::Measure(term) => self.print(term)?,
            Content::Frame(sets) => {
                let sets: Option<Vec<_>> = sets.iter().map(|it| self.print_locations(it)).collect();
                sets.filter(|it| !it.is_empty())?.join(", ")
            }
            Content::Rounds(rounds) => rounds.to_string(),
        };
        let keyword = match content.kind(self.at) {
            ClauseKind::Invariant if matches!(self.at, CutPoint::Label(_)) => "invariant",
            ClauseKind::Invariant => "loop invariant",
            ClauseKind::LoopAssigns => "loop assigns",
            ClauseKind::LoopUnroll => "loop unroll",
            ClauseKind::Variant => "loop variant",
            ClauseKind::Ensures => "ensures",
            ClauseKind::Decreases => "decreases",
        };
        Some(InferredClause { text: format!("{keyword} {said};"), ..self.unprinted(content) })
    }

    /// One for each fact, but that `0 <= i` and `i <= n` make one.
    pub fn clauses_of(&self, facts: Vec<Term>) -> Vec<InferredClause> {
        let ends = |fact: &Term| match &fact.kind {
            TermKind::Compare(c::CompareOp::Le | c::CompareOp::Lt, low, high) => {
                let named =
                    |end: &Term| self.print(end).filter(|_| !matches!(end.kind, TermKind::Int(_)));
                [named(low), named(high)]
            }
            _ => [None, None],
        };
        let mut chains = Vec::from_iter(facts.into_iter().map(|it| (ends(&it), vec![it])));
        let meet = |chains: &[([Option<String>; 2], _)]| {
            let pairs =
                (0..chains.len()).flat_map(|one| (0..chains.len()).map(move |other| (one, other)));
            { pairs }.find(|&(one, other)| {
                one != other && chains[one].0[1].is_some() && chains[one].0[1] == chains[other].0[0]
            })
        };
        while let Some((lower, upper)) = meet(&chains) {
            let ([_, end], rest) = chains[upper].clone();
            chains[lower].0[1] = end;
            chains[lower].1.extend(rest);
            chains.remove(upper);
        }
        chains.into_iter().filter_map(|it| self.clause(Content::Fact(all(it.1)))).collect()
    }

    /// For a loop that stores cells or uses floats, and divides what it tests by a constant: as many
    /// rounds as the type has digits.
    pub fn unrolling_by_digits(&self) -> Option<InferredClause> {
        let repeated =
            self.repeated.filter(|it| it.unroll.is_none() && it.invariants.is_empty())?;
        let is_nested = repeated.body.walk().any(|it| matches!(it.kind, c::StmtKind::Loop(_)));
        let tested =
            Vec::from_iter(repeated.test.as_ref()?.walk().filter_map(c::plain::read_variable));
        let digits =
            self.code.iter().filter_map(|it| c::plain::Stepping::of(it)).find_map(|step| {
                let base = match step.update {
                    c::Update::Integer { op: c::BinaryOp::Div, .. } => step.amount()?,
                    c::Update::Integer { op: c::BinaryOp::Shr, .. } => {
                        1 << step.amount()?.clamp(0, 64)
                    }
                    _ => return None,
                };
                c::plain::whole_variable(step.place).filter(|id| tested.contains(id))?;
                let ty = step.place.ty.as_int()?;
                Some(ty.max().max(-ty.min()).checked_ilog(base)? + 1)
            });
        let stores = self.stores.iter().any(|it| it.object.pointer().is_some());
        let has_floats = self.code.iter().any(|it| it.ty.as_float().is_some());
        self.clause(Content::Rounds(digits.filter(|_| !is_nested && (stores || has_floats))?))
    }

    /// The variables that the loop assigns, and the cells that the function may.
    pub fn frame_from_contract(&self) -> Option<InferredClause> {
        let assigns = self.program[self.function].contract.as_ref()?.default.assigns.as_ref()?;
        self.repeated.filter(|it| it.assigns.is_none() && self.writes_memory)?;
        let named = self.visible.iter().filter(|id| self.changing.contains(id));
        let mut sets = Vec::from_iter(named.map(|&id| Locations {
            root: LocationRoot::Variable(id),
            steps: Vec::new(),
            ty: self.program[id].ty.clone(),
            span: self.span,
        }));
        for mut set in assigns.locations.iter().cloned() {
            terms_of(&mut set).into_iter().for_each(|term| *term = self.in_body(term));
            let is_listed =
                matches!(set.root, LocationRoot::Variable(id) if self.changing.contains(&id));
            let is_fixed = set
                .terms()
                .into_iter()
                .flat_map(variables)
                .all(|id| !self.program[id].is_static() || !self.changes(id));
            sets.extend((!is_listed && is_fixed).then_some(set));
        }
        self.clause(Content::Frame(sets))
    }
}
