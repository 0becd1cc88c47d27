//! The repair of one expression, in terms of tokens.

use std::collections::BTreeMap;
use std::rc::Rc;

use c::{Form, NodeId, Role, SpeltType, Tokens};
use source::Span;

use crate::macros::{Expansion, Macros};
use crate::names::Namer;
use crate::schedule::{Conflicts, Region, Scheduler};
use crate::scopes::{Scopes, Taken};
use crate::site::{Opening, Site};
use crate::tokens::{bare, contains, grouped, groupings};
use crate::{Code, Refusal, Wanted};

pub struct Plan {
    pub site: Site,
    /// They become statements at the site.
    pub steps: Vec<Step>,
    pub sequences: Vec<Sequence>,
    /// The uses of macros that are written out.
    pub expansions: BTreeMap<Span, Expansion>,
    /// The first location of each `loop assigns` that must list its temporaries.
    pub assigns: Vec<usize>,
}

/// A part that is evaluated ahead of the rest.
pub struct Step {
    pub value: Tokens,
    /// It is a comma expression, and `value` has no parentheses.
    pub needs_parentheses: bool,
    /// What the temporary stands in for.
    pub replaced: Tokens,
    /// None for the left operand of a comma.
    pub temporary: Option<Temporary>,
}

pub struct Temporary {
    pub name: Rc<str>,
    pub ty: SpeltType,
}

/// An operand that gets steps before it, with the comma operator.
pub struct Sequence {
    pub operand: Tokens,
    pub needs_parentheses: bool,
    pub steps: Vec<Step>,
}

impl Plan {
    pub fn all_steps(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().chain(self.sequences.iter().flat_map(|it| &it.steps))
    }

    /// All whose text is needed.
    pub fn ranges(&self, code: Code) -> Vec<Tokens> {
        let mut ranges = site_ranges(code, &self.site);
        ranges.extend(self.all_steps().flat_map(|it| [it.value.clone(), it.replaced.clone()]));
        ranges.extend(self.sequences.iter().map(|it| it.operand.clone()));
        ranges
    }
}

fn site_ranges(code: Code, site: &Site) -> Vec<Tokens> {
    let mut ranges = Vec::new();
    ranges.push(site.at..code.written.statements[site.statement].tokens.end);
    if let Opening::Split(specifiers) = &site.opening {
        ranges.extend([specifiers.clone(), site.at - 1..site.at]);
    }
    ranges
}

pub struct Planner<'a> {
    code: Code<'a>,
    macros: &'a Macros<'a>,
    wanted: &'a Wanted<'a>,
    conflicts: Conflicts,
    expansions: BTreeMap<Span, Expansion>,
}

impl<'a> Planner<'a> {
    pub fn new(
        code: Code<'a>,
        macros: &'a Macros<'a>,
        wanted: &'a Wanted<'a>,
    ) -> Result<Self, Refusal> {
        let Some(conflicts) = Conflicts::of(code.written, wanted) else {
            return Err("what conflicts in it is implied by the text, and not written".into());
        };
        Ok(Planner { code, macros, wanted, conflicts, expansions: BTreeMap::new() })
    }

    /// Its names are added to those that other plans have `declared`.
    pub fn plan(mut self, scopes: &Scopes, declared: &mut Taken) -> Result<Plan, Refusal> {
        let (code, written) = (self.code, self.code.written);
        let (site, steps, regions) = self.schedule()?;
        self.refuse_foreign_text(&site)?;
        let nodes =
            Vec::from_iter(steps.iter().chain(regions.iter().flat_map(|it| &it.steps)).copied());
        for range in site_ranges(code, &site) {
            self.expose(&[range])?;
        }
        for &id in nodes.iter().chain(regions.iter().map(|it| &it.root)) {
            self.expose(&groupings(written, id))?;
            self.discarded(id).map_or(Ok(()), |(_, with_comma)| self.expose(&[with_comma]))?;
            self.discarded(id)
                .map_or(Ok(()), |(whole, _)| self.expose(&groupings(written, whole)))?;
        }
        let scope = site.scope(written, scopes);
        let kept = Vec::from_iter(nodes.into_iter().filter(|&id| self.discarded(id).is_none()));
        let is_taken = |name: &str| scopes.words.has(name, &scope) || declared.has(name, &scope);
        let names = Namer::new(code, self.wanted.full, &self.conflicts).name_all(&kept, is_taken);
        let names = BTreeMap::from_iter(kept.into_iter().zip(names));
        let made = |steps: &[NodeId], is_assigned| -> Result<Vec<Step>, Refusal> {
            steps.iter().map(|id| self.step(*id, names.get(id), is_assigned)).collect()
        };
        let mut sequences = Vec::new();
        for Region { root, steps } in &regions {
            let (operand, needs_parentheses) = self.operand(*root);
            sequences.push(Sequence { operand, needs_parentheses, steps: made(steps, true)? });
        }
        let (steps, assigns) = (made(&steps, false)?, site.loop_assigns(written));
        let assigns = if matches!(self.wanted.full.role, Role::LoopTest | Role::LoopStep) {
            assigns
        } else {
            Vec::new()
        };
        names.into_values().for_each(|name| declared.take(name, scope.clone()));
        Ok(Plan { site, steps, sequences, expansions: self.expansions, assigns })
    }

    /// The site, the steps that are taken there, and those that are taken inside the expression.
    fn schedule(&self) -> Result<(Site, Vec<NodeId>, Vec<Region>), Refusal> {
        let (written, roots) = (self.code.written, &self.conflicts.roots[..]);
        let scheduler = || Scheduler { written, conflicts: &self.conflicts, regions: Vec::new() };
        let site = Site::of(written, roots[0], self.wanted.full.role)?;
        let is_typed = |id: &NodeId| {
            groupings(written, *id).iter().any(|it| self.macros.span_of(it).is_some())
        };
        let core = self.conflicts.core(written).filter(is_typed);
        let site = core.and_then(|core| self.outside_macro(&site, core)).unwrap_or(site);
        if site.can_evaluate {
            let mut scheduler = scheduler();
            let steps = scheduler.steps(roots, true)?;
            if !site.is_too_early_for(written, roots[0], &steps) {
                return Ok((site, steps, scheduler.regions));
            }
        }
        let &[root] = roots else {
            return Err("its items cannot be evaluated ahead of this declaration, and a list has no other way to order them".into());
        };
        // The argument of a macro may take the steps, so that the macro stays.
        let root = core.filter(|_| !is_typed(&root)).unwrap_or(root);
        let mut scheduler = scheduler();
        let steps = scheduler.steps(&[root], false)?;
        scheduler.regions.extend((!steps.is_empty()).then_some(Region { root, steps }));
        Ok((site, Vec::new(), scheduler.regions))
    }

    /// For a statement inside a macro whose argument holds all conflicts: the site before the macro.
    fn outside_macro(&self, site: &Site, core: NodeId) -> Option<Site> {
        let written = self.code.written;
        let is_typed = |site: &Site| {
            site_ranges(self.code, site).iter().all(|it| self.macros.span_of(it).is_some())
        };
        if is_typed(site) || self.conflicts.roots.len() > 1 {
            return None;
        }
        let start = self.macros.expansion_at(bare(written, core).start)?.tokens.start;
        let outwards =
            std::iter::successors(Some(site.statement), |&id| written.statements[id].parent);
        let whole = outwards.filter(|&id| written.statements[id].tokens.start == start).last()?;
        let site = Site::before(written, whole, core).ok().filter(is_typed)?;
        Some(Site { can_evaluate: false, ..site })
    }

    /// Text that moves must not hold, or pass, what only some readers of it see.
    fn refuse_foreign_text(&self, site: &Site) -> Result<(), Refusal> {
        let Code { written, sources, .. } = self.code;
        let roots = self.conflicts.roots.iter().map(|&root| bare(written, root));
        let Some(own) = roots.reduce(|first, last| first.start..last.end) else { return Ok(()) };
        let passed = if site.can_evaluate { site.at } else { own.start }..own.end;
        let file = written.tokens[site.at].span.file;
        let text = sources
            .text(self.macros.outer_span(passed.start).to(self.macros.outer_span(passed.end - 1)));
        let has_directive =
            text.split(['\n', '\r']).skip(1).any(|line| line.trim_start().starts_with('#'));
        let mut needed = own
            .clone()
            .chain(site_ranges(self.code, site).into_iter().flat_map(|it| [it.start, it.end - 1]));
        if has_directive || needed.any(|at| written.tokens[at].span.file != file) {
            Err("a directive of the preprocessor stands inside it".into())
        } else if written.tokens[own].iter().any(|token| token.ghost) {
            Err("it has a ghost argument".into())
        } else {
            Ok(())
        }
    }

    fn has_text(&self, range: &Tokens) -> bool {
        let is_written_out = |at| self.expansions.contains_key(&self.macros.outer_span(at));
        self.macros.cut_by(range).all(|it| self.expansions.contains_key(&it.span))
            || (self.macros.span_of(range).is_some() && !is_written_out(range.start))
    }

    /// Sees to it that one of the ranges has a text.
    fn expose(&mut self, ranges: &[Tokens]) -> Result<(), Refusal> {
        let Some(last) = ranges.last().filter(|_| !ranges.iter().any(|it| self.has_text(it)))
        else {
            return Ok(());
        };
        for expansion in self.macros.cut_by(last) {
            self.macros.allow_writing_out(&expansion)?;
            self.expansions.insert(expansion.span, expansion);
        }
        Ok(())
    }

    /// For the left operand of a comma, perhaps under casts: all of it, and its tokens with the comma.
    fn discarded(&self, id: NodeId) -> Option<(NodeId, Tokens)> {
        let written = self.code.written;
        let form_above = |id: NodeId| written[id].parent.map(|outer| written[outer].form);
        let whole = written.outwards(id).find(|&it| form_above(it) != Some(Form::Cast))?;
        let is_first = written[whole].parent.is_some_and(|outer| outer.0 + 1 == whole.0);
        (is_first && form_above(whole) == Some(Form::Comma)).then(|| {
            let tokens = grouped(written, whole);
            (whole, tokens.start..tokens.end + 1)
        })
    }

    fn with_text(&self, id: NodeId) -> Vec<Tokens> {
        Vec::from_iter(groupings(self.code.written, id).into_iter().filter(|it| self.has_text(it)))
    }

    fn step(&self, id: NodeId, name: Option<&Rc<str>>, is_assigned: bool) -> Result<Step, Refusal> {
        let written = self.code.written;
        let discarded = self.discarded(id);
        let id = discarded.as_ref().map_or(id, |(whole, _)| *whole);
        let texts = self.with_text(id);
        let value = texts.first().cloned().unwrap_or_else(|| bare(written, id));
        let replaced =
            discarded.map(|(_, it)| it).or(texts.last().cloned()).unwrap_or(value.clone());
        let needs_parentheses = written[id].form == Form::Comma && value == bare(written, id);
        let quoted = || {
            let span = self.macros.span_of(&value).unwrap_or(self.macros.outer_span(value.start));
            self.code.sources.quote(span, 40)
        };
        let temporary = match (name, &written[id].ty) {
            (None, _) => None,
            (Some(_), None) => {
                return Err(format!(
                    "the type of `{}` has no name here, so no temporary can hold it",
                    quoted()
                ));
            }
            (Some(_), Some(ty)) if is_assigned && !ty.is_assignable => {
                return Err(format!(
                    "`{}` has a `const` member, so it cannot be assigned to a temporary here",
                    quoted()
                ));
            }
            (Some(name), Some(ty)) => Some(Temporary { name: name.clone(), ty: ty.clone() }),
        };
        Ok(Step { value, needs_parentheses, replaced, temporary })
    }

    /// The tokens of the root of a region, and whether commas before them need parentheses.
    fn operand(&self, root: NodeId) -> (Tokens, bool) {
        let written = self.code.written;
        let (node, widest) = (&written[root], grouped(written, root));
        let operand = self.with_text(root).first().cloned().unwrap_or(widest.clone());
        let in_argument = self.macros.expansion_at(operand.start).is_some_and(|it| {
            !self.expansions.contains_key(&it.span) && !contains(&operand, &it.tokens)
        });
        let takes_commas = match node.parent {
            Some(outer) => written[outer].form == Form::Comma,
            None => {
                node.statement.is_some_and(|id| written.statements[id].first_declarator.is_none())
            }
        };
        let needs_parentheses = in_argument || !(takes_commas || operand != widest);
        (operand, needs_parentheses)
    }
}
