//! What temporaries are called.

use std::rc::Rc;

use c::{
    Action, Expr, ExprKind, Form, Full, Initializer, NodeId, Path, PlaceKind, Step, StmtKind,
    Tokens, Type, Written,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Code;
use crate::schedule::Conflicts;
use crate::tokens::{bare, groupings, outermost};

const ORDINALS: [&str; 12] = [
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
    "eleventh", "twelfth",
];

pub struct Namer<'a> {
    code: Code<'a>,
    full: &'a Full<'a>,
    conflicts: &'a Conflicts,
    /// The parameter or member that a node gives its value to.
    receivers: FxHashMap<NodeId, &'a str>,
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
    pub fn new(code: Code<'a>, full: &'a Full<'a>, conflicts: &'a Conflicts) -> Namer<'a> {
        Namer { code, full, conflicts, receivers: receivers(code, full) }
    }

    /// For nodes in the order of their evaluation. `is_taken` knows the words of the function's body.
    pub fn name_all(&self, nodes: &[NodeId], is_taken: impl Fn(&str) -> bool) -> Vec<Rc<str>> {
        let Code { program, written, .. } = self.code;
        let parameters = &program[self.full.id.function].parameters;
        let is_free = |name: &str| {
            !is_taken(name)
                && parameters.iter().all(|&id| program[id].name != name)
                && !written.is_global_name(name)
        };
        let wishes = self.after_receivers(nodes).filter(|all| all.iter().all(|it| is_free(it)));
        let wishes = distinct(wishes.unwrap_or_else(|| self.after_subjects(nodes)));
        // All get one suffix, so that they are seen to belong together.
        let suffixes =
            std::iter::once(String::new()).chain((2..).map(|number| format!("_{number}")));
        let mut sets = suffixes.map(|suffix| {
            Vec::from_iter(wishes.iter().map(|it| Rc::from(format!("{it}{suffix}"))))
        });
        sets.find(|all: &Vec<Rc<str>>| all.iter().all(|it| is_free(it))).unwrap_or_default()
    }

    /// Only for calls, and only if that gives each a name of its own.
    fn after_receivers(&self, nodes: &[NodeId]) -> Option<Vec<String>> {
        let mut seen = FxHashSet::default();
        let name = |id: &NodeId| {
            let name = *self.receivers.get(id)?;
            (self.code.written[*id].form == Form::Call && seen.insert(name))
                .then(|| name.to_owned())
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
        let word = match (
            written[id].form,
            self.conflicts.actions.get(&id),
            written.operands(id).next(),
        ) {
            (Form::Logical, ..) => Some("condition"),
            (Form::Conditional, ..) => Some("choice"),
            (Form::Call, ..) => last_word(written, id),
            (_, Some(Action::Write), Some(place)) => place_word(written, place),
            _ if written[id].is_place => place_word(written, id),
            _ => None,
        };
        match word.map(|it| it.trim_matches('_')).filter(|it| it.starts_with(char::is_alphabetic)) {
            Some(word) if word.contains(char::is_lowercase) => word.into(),
            Some(word) => word.to_lowercase(),
            None => "value".into(),
        }
    }
}

fn distinct(wishes: Vec<String>) -> Vec<String> {
    let mut given = FxHashSet::default();
    let name = |wish: String| {
        let numbered = (2..).map(|number| format!("{wish}{number}"));
        std::iter::once(wish.clone()).chain(numbered).find(|it| given.insert(it.clone()))
    };
    wishes.into_iter().filter_map(name).collect()
}

/// The last name outside brackets, or else the first inside.
fn last_word(written: &Written, id: NodeId) -> Option<&str> {
    let (tokens, mut own) = (&written.tokens, bare(written, id));
    let is_word = |&at: &usize| tokens[at].is_identifier();
    let word = outermost(tokens, own.clone()).filter(is_word).last().or_else(|| own.find(is_word));
    word.map(|at| &*tokens[at].text)
}

/// A register is often a macro.
fn place_word(written: &Written, id: NodeId) -> Option<&str> {
    let as_macro = |range: Tokens| {
        let abbreviation = written.tokens[range.start].abbreviation.as_deref()?;
        (abbreviation.texts.len() == range.len()).then_some(&*abbreviation.name)
    };
    groupings(written, id).into_iter().find_map(as_macro).or_else(|| {
        match &written.tokens[bare(written, id)] {
            [first, ..] if first.is("*") => None,
            [.., last] if last.is("]") => Some("element"),
            _ => last_word(written, id),
        }
    })
}
