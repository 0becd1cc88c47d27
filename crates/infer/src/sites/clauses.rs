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
