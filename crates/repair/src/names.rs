//! What temporaries are called.

use std::rc::Rc;

use c::{
    Action, Expr, ExprKind, Form, Full, Initializer, NodeId, Path, PlaceKind, Step, StmtKind,
    Tokens, Type,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Code;
use crate::schedule::Conflicts;
use crate::tokens::{bare, opener, outermost};

const ORDINALS: [&str; 12] = [
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
    "eleventh", "twelfth",
];

pub struct Namer<'a> {
    code: Code<'a>,
    conflicts: &'a Conflicts,
    taken: FxHashSet<Rc<str>>,
    /// The parameter or member that a node gives its value to.
    receivers: FxHashMap<NodeId, &'a str>,
}

/// The words that `scope` holds, and those before it in the blocks that are still open there.
fn local_words(code: Code, full: &Full, scope: Tokens) -> FxHashSet<Rc<str>> {
    let tokens = &code.written.tokens;
    let mut positions = Vec::from_iter(scope.clone());
    let mut end = scope.start;
    while let Some(open) = opener(tokens, end) {
        let mut at = open + 1;
        while at < end {
            let closed = tokens[at].is("{")
                && !tokens[at.saturating_sub(2)..at].iter().any(|it| it.is("enum"));
            positions.push(at);
            at = if closed { crate::tokens::closer(tokens, at) } else { at + 1 };
        }
        end = open;
    }
    let names = positions.into_iter().filter(|&at| !tokens[at - 1].is_any(&[".", "->"]));
    let parameters = code.program[full.id.function].parameters.iter();
    let parameters = parameters.map(|&id| code.program[id].name.as_str().into());
    names.map(|at| tokens[at].text.clone()).chain(parameters).collect()
}

fn receivers<'a>(code: Code<'a>, full: &Full<'a>) -> FxHashMap<NodeId, &'a str> {
    let program = code.program;
    let member = |ty: &Type, index: usize| Some(&program[ty.as_struct()?].members[index].name);
    let items = |ty: &'a Type, items: &'a [(Path, Expr)]| {
        items.iter().filter_map(move |(path, item)| {
            let (Step::Member(index), outer) = path.split_last()? else { return None };
            Some((item, member(program.type_at(ty, outer)?, *index)?))
        })
    };
    let mut given: Vec<(&Expr, &String)> = Vec::new();
    if let StmtKind::Declare(id, Some(Initializer::List(list))) = &full.statement.kind {
        given.extend(items(&program[*id].ty, list));
    }
    for expr in full.walk() {
        if let ExprKind::Call(id, arguments) = &expr.kind {
            let parameters = program[*id].parameters.iter().map(|&id| &program[id]);
            let is_typed = |it: &c::Variable| code.sources.text(it.span) == it.name;
            let named = arguments.iter().zip(parameters).filter(|(_, it)| is_typed(it));
            given.extend(named.map(|(argument, parameter)| (argument, &parameter.name)));
        } else if let ExprKind::Literal(id, initializer) = &expr.kind
            && let Initializer::List(list) = &**initializer
        {
            given.extend(items(&program[*id].ty, list));
        } else if let ExprKind::Assign(place, value, c::Store::Initial) = &expr.kind
            && let PlaceKind::Member(outer, index) = &place.kind
        {
            given.extend(member(&outer.ty, *index).map(|name| (&**value, name)));
        }
    }
    let as_written = |(value, name): (&Expr, &'a String)| {
        Some((value.walk().find_map(|it| it.node)?, name.as_str()))
    };
    given.into_iter().filter(|(_, name)| !name.is_empty()).filter_map(as_written).collect()
}

impl<'a> Namer<'a> {
    /// `reserved` are the names that other repairs declare.
    pub fn new(
        code: Code<'a>,
        full: &Full<'a>,
        conflicts: &'a Conflicts,
        scope: Tokens,
        reserved: impl Iterator<Item = Rc<str>>,
    ) -> Namer<'a> {
        let mut taken = local_words(code, full, scope);
        taken.extend(reserved);
        Namer { code, conflicts, taken, receivers: receivers(code, full) }
    }

    fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name) && !self.code.written.is_global_name(name)
    }

    /// For nodes in the order of their evaluation.
    pub fn name_all(&mut self, nodes: &[NodeId]) -> Vec<Rc<str>> {
        let wishes = self.after_receivers(nodes).unwrap_or_else(|| self.after_subjects(nodes));
        let mut names = Vec::new();
        for wish in wishes {
            let numbered = (2..).map(|number| format!("{wish}_{number}"));
            let free = std::iter::once(wish.clone()).chain(numbered).find(|it| self.is_free(it));
            let name = Rc::<str>::from(free.unwrap_or_default());
            self.taken.insert(name.clone());
            names.push(name);
        }
        names
    }

    /// Only for calls, and only if that gives each a free name of its own.
    fn after_receivers(&self, nodes: &[NodeId]) -> Option<Vec<String>> {
        let mut seen = FxHashSet::default();
        let name = |id: &NodeId| {
            let name = *self.receivers.get(id)?;
            let is_call = self.code.written[*id].form == Form::Call;
            (is_call && self.is_free(name) && seen.insert(name)).then(|| name.to_owned())
        };
        nodes.iter().map(name).collect()
    }

    fn after_subjects(&self, nodes: &[NodeId]) -> Vec<String> {
        let key = |id: NodeId| (self.subject(id), self.conflicts.actions.get(&id).copied());
        let (mut alike, mut named) = (FxHashMap::default(), FxHashMap::default());
        // The first step is also told from those like it that stay where they are.
        let first = nodes.first().map(|&id| key(id)).filter(|it| it.1 != Some(Action::Write));
        let staying = self.conflicts.actions.keys().filter(|&&id| first.as_ref() == Some(&key(id)));
        for &id in FxHashSet::from_iter(nodes.iter().chain(staying)) {
            *alike.entry(key(id)).or_insert(0) += 1;
        }
        let name = |&id: &NodeId| {
            let (subject, action) = key(id);
            let earlier = *named.entry(key(id)).and_modify(|count| *count += 1).or_insert(0usize);
            let tokens = &self.code.written.tokens[bare(self.code.written, id)];
            let is_postfix = tokens.last().is_some_and(|last| last.is_any(&["++", "--"]));
            match (alike.get(&key(id)), action) {
                (Some(2..), _) => match ORDINALS.get(earlier) {
                    Some(ordinal) => format!("{ordinal}_{subject}"),
                    None => format!("{subject}_{}", earlier + 1),
                },
                (_, None | Some(Action::Compute)) => subject,
                (_, Some(Action::Call)) => format!("{subject}_result"),
                (_, Some(Action::Write)) if !is_postfix => format!("new_{subject}"),
                (_, Some(Action::Read | Action::Write)) => format!("old_{subject}"),
            }
        };
        nodes.iter().map(name).collect()
    }

    /// The function that a node calls, or the variable or member that it reads or writes.
    fn subject(&self, id: NodeId) -> String {
        let written = self.code.written;
        let node = &written[id];
        let operand = written.operands(id).next();
        let tokens = match (node.form, self.conflicts.actions.get(&id), operand) {
            (Form::Logical, ..) => return "condition".into(),
            (Form::Conditional, ..) => return "choice".into(),
            (Form::Call, ..) => bare(written, id),
            (_, Some(Action::Write), Some(place)) => bare(written, place),
            _ if node.is_place => bare(written, id),
            _ => return "value".into(),
        };
        if node.form != Form::Call && written.tokens[tokens.start].is("*") {
            return "value".into();
        } else if node.form != Form::Call && written.tokens[tokens.end - 1].is("]") {
            return "element".into();
        }
        let is_word = |&at: &usize| written.tokens[at].is_identifier();
        let word = outermost(&written.tokens, tokens.clone()).filter(is_word).last();
        let word = word.or_else(|| tokens.clone().find(is_word));
        let word = word.map_or("", |at| written.tokens[at].text.trim_matches('_'));
        match word.chars().next() {
            Some('0'..='9') | None => "value".into(),
            Some(_) if word.chars().any(char::is_lowercase) => word.into(),
            Some(_) => word.to_lowercase(),
        }
    }
}
