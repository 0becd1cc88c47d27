//! Labels and jumps, and the states that annotations may name.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use source::limits::COMPLAINTS;
use source::{Diagnostic, Span};

use super::Checker;
use crate::acsl::LoopItem;
use crate::refusal::{Result, misspelt, refuse};
use crate::token::Token;
use crate::{IntType, Label, LabelId, LoopId, Stmt, StmtKind};

/// A loop or a `switch` that is being read.
pub struct Enclosing {
    pub ghost: bool,
    pub kind: EnclosingKind,
}

pub enum EnclosingKind {
    /// With the number of variables declared before it.
    Loop(LoopId, usize),
    Switch(Cases),
}

pub struct Cases {
    pub ty: IntType,
    /// The position of the `switch` among the tokens.
    pub from: usize,
    pub labels: Vec<(i128, LabelId)>,
    pub values: FxHashSet<i128>,
    pub default: Option<LabelId>,
}

struct Placed {
    /// The tokens from the label to the end of its block, once that is known.
    reach: Range<usize>,
    /// The number of variables declared before it.
    variables: usize,
    ghost: bool,
    /// The innermost of [`Jumps::variable_scopes`] around it.
    variable_scope: Option<usize>,
    last_observation: Option<(usize, Span)>,
}

#[derive(Default)]
pub struct Jumps {
    pub enclosing: Vec<Enclosing>,
    /// The labels that stand earlier in the open blocks.
    pub visible: Vec<LabelId>,
    named: FxHashMap<Rc<str>, LabelId>,
    placed: FxHashMap<LabelId, Placed>,
    /// Where each `goto` and each case of a `switch` jumps from and to.
    taken: Vec<(usize, LabelId, Span)>,
    /// The tokens in the scope of each name whose type has a variable length.
    variable_scopes: Vec<Range<usize>>,
    /// Those of them that have not ended.
    open_scopes: Vec<usize>,
}

/// The values in one `case 1 ... 9`.
const WIDEST_RANGE: i128 = 1024;

impl Jumps {
    pub fn enter_variable_scope(&mut self, start: usize) {
        self.open_scopes.push(self.variable_scopes.len());
        self.variable_scopes.push(start..usize::MAX);
    }

    pub fn leave_variable_scopes(&mut self, block: Range<usize>) {
        while let Some(last) =
            self.open_scopes.pop_if(|last| self.variable_scopes[*last].start >= block.start)
        {
            self.variable_scopes[last].end = block.end;
        }
    }

    /// Ends the reach of all but the first `kept` visible labels.
    pub fn hide(&mut self, kept: usize, end: usize) {
        for id in self.visible.drain(kept..) {
            self.placed.entry(id).and_modify(|placed| placed.reach.end = end);
        }
    }
}

impl Checker<'_> {
    pub(super) fn new_label(&mut self, name: String, span: Span) -> LabelId {
        self.program.labels.push(Label { name, observed: false, unroll: None, span });
        LabelId(self.program.labels.len() as u32 - 1)
    }

    fn label_named(&mut self, name: &Token) -> LabelId {
        let known = self.body.jumps.named.get(&name.text).copied();
        let id = known.unwrap_or_else(|| self.new_label(name.text.to_string(), name.span));
        self.body.jumps.named.insert(name.text.clone(), id);
        id
    }

    pub(super) fn place_label(&mut self, id: LabelId, span: Span) -> Result<Stmt> {
        let reach = self.cursor.at..usize::MAX;
        let placed = Placed {
            reach,
            variables: self.program.variables.len(),
            ghost: self.ghost,
            variable_scope: self.body.jumps.open_scopes.last().copied(),
            last_observation: None,
        };
        if self.body.jumps.placed.insert(id, placed).is_some() {
            refuse!(
                span,
                "the label `{}` is already defined in this function",
                self.program[id].name
            );
        }
        self.body.jumps.visible.push(id);
        self.program[id].span = span;
        Ok(self.stmt(StmtKind::Label(id), span))
    }

    /// `name:`, `case 1:` or `default:`, if one comes next.
    pub(super) fn label(&mut self) -> Result<Option<Stmt>> {
        let first = self.cursor.peek();
        let id = if first.is_any(&["case", "default"]) {
            self.case_label()?
        } else if self.cursor.ahead(1).is(":") && first.is_identifier() {
            self.cursor.advance();
            let id = self.label_named(first);
            self.take_unrolling(id)?;
            id
        } else {
            return Ok(None);
        };
        let span = self.cursor.since(first.span);
        self.cursor.expect(":")?;
        self.place_label(id, span).map(Some)
    }

    /// The other clauses that wait are for a loop after the label.
    fn take_unrolling(&mut self, id: LabelId) -> Result<()> {
        let Some((_, items)) = &mut self.body.loop_items else { return Ok(()) };
        let is_unroll = |it: &mut LoopItem| matches!(it, LoopItem::Unroll(..));
        let taken = Vec::from_iter(items.extract_if(.., is_unroll));
        if items.is_empty() && !taken.is_empty() {
            self.body.loop_items = None;
        }
        match taken[..] {
            [LoopItem::Unroll(rounds, span)] => self.program[id].unroll = Some((rounds, span)),
            [_, LoopItem::Unroll(_, span), ..] => {
                refuse!(span, "a loop can have only one `loop unroll`")
            }
            _ => {}
        }
        Ok(())
    }

    fn case_label(&mut self) -> Result<LabelId> {
        let keyword = self.cursor.advance();
        let value = if keyword.is("case") { Some(self.case_value()?) } else { None };
        let last = if value.is_some() && self.cursor.eat("...") {
            Some(self.case_value()?)
        } else {
            value
        };
        let span = self.cursor.since(keyword.span);
        if value.zip(last).is_some_and(|(first, last)| !(0..WIDEST_RANGE).contains(&(last - first)))
        {
            refuse!(span, "a range of cases must hold from 1 to {WIDEST_RANGE} values");
        }
        let id = self
            .new_label(value.map_or("default".to_owned(), |value| format!("case {value}")), span);
        let jumps = &mut self.body.jumps;
        let innermost = jumps.enclosing.iter_mut().rev().find_map(|outer| match &mut outer.kind {
            EnclosingKind::Switch(cases) => Some((outer.ghost, cases)),
            EnclosingKind::Loop(..) => None,
        });
        let Some((_, cases)) = innermost.filter(|(ghost, _)| *ghost == self.ghost) else {
            refuse!(span, "`{}` stands outside any `switch`", keyword.text);
        };
        let is_new = match value.zip(last) {
            Some((first, last)) => {
                (first..=last).map(|value| cases.ty.convert(value)).all(|value| {
                    cases.labels.push((value, id));
                    cases.values.insert(value)
                })
            }
            None => cases.default.replace(id).is_none(),
        };
        if !is_new {
            refuse!(span, "this `switch` already has a `{}`", self.program[id].name);
        }
        jumps.taken.push((cases.from, id, span));
        Ok(id)
    }

    fn case_value(&mut self) -> Result<i128> {
        let mut open_choices = 0;
        let end = self.cursor.find(|_, token| {
            open_choices += i32::from(token.is("?")) - i32::from(token.is(":"));
            open_choices < 0 || token.is_any(&[";", "..."])
        });
        let written = self.parse_expression_until(end)?;
        self.constant_integer(&written, "a `case` value")
    }

    /// `goto`, `break` or `continue`, up to its `;`.
    pub(super) fn jump(&mut self) -> Result<StmtKind> {
        let keyword = self.cursor.advance();
        if keyword.is("goto") {
            let name = self.cursor.expect_word("a label")?;
            if self.ghost {
                refuse!(keyword.span, "`goto` in ghost code is not supported");
            }
            let id = self.label_named(name);
            self.body.jumps.taken.push((self.cursor.at, id, name.span));
            return Ok(StmtKind::Goto(id));
        }
        let breaks = keyword.is("break");
        let mut outwards = self.body.jumps.enclosing.iter().rev();
        match outwards.find(|outer| breaks || matches!(outer.kind, EnclosingKind::Loop(..))) {
            None if breaks => refuse!(keyword.span, "`break` stands outside any loop or `switch`"),
            None => refuse!(keyword.span, "`continue` stands outside any loop"),
            Some(outer) if outer.ghost != self.ghost => {
                refuse!(keyword.span, "ghost code cannot `{}` a real statement", keyword.text)
            }
            Some(_) => Ok(if breaks { StmtKind::Break } else { StmtKind::Continue }),
        }
    }

    /// The label that an annotation names, if the function has one of that name so far.
    pub(super) fn find_label(&self, name: &str) -> Option<LabelId> {
        self.body.jumps.named.get(name).copied()
    }

    pub(super) fn label_names(&self) -> impl Iterator<Item = &str> {
        self.body.jumps.named.keys().map(|name| &**name)
    }

    pub(super) fn observe(&mut self, id: LabelId, span: Span) -> Result<()> {
        match self.body.jumps.placed.get_mut(&id).filter(|placed| placed.reach.end == usize::MAX) {
            Some(placed) => placed.last_observation = Some((self.cursor.at, span)),
            None => refuse!(
                span,
                "the label `{}` must stand earlier, in this block or one around it",
                self.program[id].name
            ),
        }
        self.program[id].observed = true;
        Ok(())
    }

    /// The program has written it, so a `goto` can name it.
    pub(super) fn is_named_label(&self, id: LabelId) -> bool {
        self.body.jumps.named.get(self.program[id].name.as_str()) == Some(&id)
    }

    pub(super) fn variables_before(&self, id: LabelId) -> usize {
        self.body.jumps.placed.get(&id).map_or(0, |placed| placed.variables)
    }

    /// At the end of a function: an error for each label that a `goto` names in vain.
    pub(super) fn missing_labels(&self) -> impl Iterator<Item = Box<Diagnostic>> + use<> {
        let Jumps { placed, taken, .. } = &self.body.jumps;
        let mut seen = FxHashSet::default();
        let missing = taken.iter().filter(|(_, id, _)| {
            !placed.contains_key(id)
                && self.find_label(&self.program[*id].name).is_some()
                && seen.insert(*id)
        });
        let errors = missing.take(COMPLAINTS + 1).map(|&(_, id, span)| {
            let name = &self.program[id].name;
            misspelt(
                span,
                format!("there is no label `{name}` in this function"),
                name,
                self.label_names(),
            )
        });
        Vec::from_iter(errors).into_iter()
    }

    /// At the end of a function.
    pub(super) fn check_jumps(&self) -> Result<()> {
        let Jumps { placed, taken, .. } = &self.body.jumps;
        let mut leaps = Vec::new();
        for &(from, id, span) in taken {
            let name = &self.program[id].name;
            match placed.get(&id) {
                None => {}
                Some(target) if target.ghost && self.find_label(name).is_some() => {
                    refuse!(span, "real code cannot jump to the ghost label `{name}`")
                }
                Some(Placed { variable_scope: Some(scope), .. })
                    if !self.body.jumps.variable_scopes[*scope].contains(&from) =>
                {
                    refuse!(span, "this jump passes the declaration of a variable-length array"; "put braces around the array and its uses")
                }
                Some(target) => leaps.push((from, target.reach.start)),
            }
        }
        let is_passed = |from: usize, id| placed.get(&id).is_some_and(|it| it.reach.start <= from);
        let repeated = taken.iter().filter(|it| is_passed(it.0, it.1)).map(|it| it.1);
        let repeated = FxHashSet::from_iter(repeated);
        let others = placed.keys().filter(|id| !repeated.contains(id));
        if let Some((span, id)) =
            others.filter_map(|&id| Some((self.program[id].unroll?.1, id))).min()
        {
            refuse!(span, "no `goto` jumps back to `{}`, so there is no loop to unroll", self.program[id].name;
                "the clause of a `while`, `for` or `do` stands after the label");
        }
        let goes_back = leaps.iter().any(|(from, to)| to < from);
        leaps.sort_unstable_by_key(|&(_, to)| to);
        let bypassed = placed.iter().filter_map(|(id, Placed { reach, last_observation, .. })| {
            let (used, span) = (*last_observation)?;
            let last = if goes_back { reach.end } else { used };
            let after = &leaps[leaps.partition_point(|&(_, to)| to <= reach.start)..];
            after
                .iter()
                .take_while(|&&(_, to)| to <= last)
                .any(|(from, _)| !reach.contains(from))
                .then_some((span, *id))
        });
        match bypassed.min() {
            Some((span, id)) => refuse!(
                span,
                "a jump can get here without passing the label `{}`",
                self.program[id].name
            ),
            None => Ok(()),
        }
    }
}
