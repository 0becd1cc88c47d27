//! Short phrases that tell the orders of one expression apart.

use c::Action;
use source::Sources;

use super::ends::{Course, End};
use super::site::Site;
use crate::code::{Code, NodeId, Op, Target};
use crate::machine::builtin_name;
use crate::show::QUOTE;

/// A call that is no longer than this may be named with its arguments.
const SHORT_CALL: usize = 28;
/// The events of an order that are looked at, and those that a phrase lists.
const MOST_EVENTS: usize = 24;
const LISTED: usize = 6;
const ORDINALS: [&str; 12] = [
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
    "eleventh", "twelfth",
];

pub const LEFT_TO_RIGHT: &str = "left to right";

pub struct Title {
    /// Such as "the left `pop` first".
    pub order: String,
    /// Such as "call the left `pop` first".
    pub command: String,
}

pub struct Titles<'t> {
    pub code: &'t Code<'t>,
    pub sources: &'t Sources,
    pub site: &'t Site<'t, 't>,
}

impl Titles<'_> {
    fn action(&self, id: NodeId) -> Option<Action> {
        self.site
            .event(id)
            .filter(|_| !matches!(self.site.graph[id].op, Op::Commit))
            .map(|it| it.action)
    }

    fn plain_name(&self, id: NodeId) -> String {
        let (node, quote) = (&self.site.graph[id], |span| self.sources.quote(span, QUOTE));
        let Op::Call(call) = &node.op else {
            return quote(self.site.graph.location(id).map_or(node.span, |it| it.place.span));
        };
        match call.target {
            Target::Function(function) => self.code.program[function].name.clone(),
            Target::Builtin(builtin) => builtin_name(builtin).to_owned(),
            Target::Through(..) => {
                quote(node.expr.operands().first().map_or(node.span, |it| it.span))
            }
        }
    }

    /// Such as "`x`" or "the left `pop`".
    pub fn name(&self, id: NodeId) -> String {
        let (plain, action) = (self.plain_name(id), self.action(id));
        let is_namesake =
            |&other: &NodeId| self.action(other) == action && self.plain_name(other) == plain;
        let namesakes = Vec::from_iter((0..self.site.end).filter(is_namesake));
        let text = |id: NodeId| self.sources.quote(self.site.graph[id].span, SHORT_CALL);
        let is_told_by_text = action == Some(Action::Call)
            && text(id).starts_with(&plain)
            && namesakes.iter().all(|&it| !text(it).ends_with('…'))
            && namesakes.iter().all(|&other| other == id || text(other) != text(id));
        match (namesakes.len(), namesakes.iter().position(|&it| it == id).unwrap_or_default()) {
            (0 | 1, _) => format!("`{plain}`"),
            _ if is_told_by_text => format!("`{}`", text(id)),
            (2, position) => format!("the {} `{plain}`", ["left", "right"][position]),
            (_, position) => match ORDINALS.get(position) {
                Some(ordinal) => format!("the {ordinal} `{plain}`"),
                None => format!("`{plain}` number {}", position + 1),
            },
        }
    }

    /// As the subject of a phrase, and as the start of a command.
    fn phrases(&self, id: NodeId) -> [String; 2] {
        let name = self.name(id);
        match self.action(id) {
            Some(Action::Read) => [format!("{name} read"), format!("read {name}")],
            Some(Action::Write) => [format!("{name} written"), format!("write {name}")],
            Some(Action::Call | Action::Compute) | None => [name.clone(), format!("call {name}")],
        }
    }

    /// What another event comes before.
    fn object(&self, id: NodeId) -> String {
        let name = self.name(id);
        match self.action(id) {
            Some(Action::Read) => format!("{name} is read"),
            Some(Action::Write) => format!("{name} is written"),
            Some(Action::Call | Action::Compute) | None => name,
        }
    }

    /// For each order, the fewest kinds of its events that tell it from the others. What a run never
    /// came to is at the end, and what has the same place in all of them is left out.
    fn sequences(&self, ends: &[End]) -> Vec<Vec<NodeId>> {
        let (site, graph) = (self.site, self.site.graph);
        let kinds: [&dyn Fn(NodeId) -> bool; 4] = [
            &|id| site.conflicts(id) && graph[id].op.is_call(),
            &|id| site.conflicts(id),
            &|id| site.conflicts(id) || graph[id].op.is_call(),
            &|_| true,
        ];
        let mut sequences: Vec<Vec<NodeId>> = Vec::new();
        for is_told in kinds {
            let taken = |end: &End| {
                let nodes = end.course.taken.iter().map(|it| it.node);
                Vec::from_iter(nodes.filter(|&id| self.action(id).is_some() && is_told(id)))
            };
            sequences = ends.iter().map(taken).collect();
            let all = std::collections::BTreeSet::from_iter(sequences.concat());
            for sequence in &mut sequences {
                sequence.extend(Vec::from_iter(all.iter().filter(|it| !sequence.contains(it))));
            }
            let before = |sequence: &[NodeId], id| {
                let mut earlier =
                    Vec::from_iter(sequence.iter().copied().take_while(|&it| it != id));
                earlier.sort_unstable();
                earlier
            };
            let moves = |&id: &NodeId| {
                sequences.iter().any(|it| before(it, id) != before(&sequences[0], id))
            };
            let moved = Vec::from_iter(all.into_iter().filter(moves));
            sequences.iter_mut().for_each(|sequence| sequence.retain(|id| moved.contains(id)));
            if (1..sequences.len()).all(|at| !sequences[..at].contains(&sequences[at])) {
                break;
            }
        }
        sequences
    }

    pub fn of(&self, ends: &[End]) -> Vec<Title> {
        let sequences = self.sequences(ends);
        let title = |(number, end): (usize, &End)| {
            let others =
                sequences.iter().enumerate().filter(|(it, _)| *it != number).map(|it| &it.1[..]);

            self.title(&sequences[number], &Vec::from_iter(others), &end.course)
        };
        ends.iter().enumerate().map(title).collect()
    }

    fn title(&self, own: &[NodeId], others: &[&[NodeId]], course: &Course) -> Title {
        let with = |id: NodeId, rest: &str| {
            let [order, command] = self.phrases(id).map(|it| format!("{it} {rest}"));
            Title { order, command }
        };
        let first = own.first().filter(|&it| others.iter().all(|other| other.first() != Some(it)));
        let last = own.last().filter(|&it| others.iter().all(|other| other.last() != Some(it)));
        if let Some(&first) = first.filter(|_| last.is_none_or(|&it| course.delayed != Some(it))) {
            return with(first, "first");
        }
        if course.taken.iter().all(|it| !it.departs) {
            return Title { order: LEFT_TO_RIGHT.into(), command: "go from left to right".into() };
        }
        if let Some(&last) = last {
            return with(last, "last");
        }
        let early = &own[..own.len().min(MOST_EVENTS)];
        let mut pairs = (0..early.len())
            .flat_map(|at| early[at + 1..].iter().map(move |&later| (early[at], later)));
        let is_own = |&(one, later): &(NodeId, NodeId)| {
            others
                .iter()
                .all(|other| other.iter().find(|&&it| it == one || it == later) == Some(&later))
        };
        if let Some((one, later)) = pairs.find(is_own) {
            return with(one, &format!("before {}", self.object(later)));
        }
        let is_told = |&count: &usize| others.iter().all(|other| !other.starts_with(&own[..count]));
        let count = (1..own.len().min(LISTED)).find(is_told).unwrap_or(own.len().min(LISTED));
        if count == 0 {
            return Title { order: "another order".into(), command: "take another order".into() };
        }
        let [order, command] = [0, 1].map(|form| {
            Vec::from_iter(own[..count].iter().map(|&id| self.phrases(id)[form].clone()))
                .join(", then ")
        });
        Title { order, command }
    }
}
