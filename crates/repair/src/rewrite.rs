//! From plans to edits.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use c::Tokens;
use source::FileId;

use crate::draft::{Change, Draft};
use crate::layout::Layout;
use crate::macros::Macros;
use crate::plan::{Plan, Planner, Sequence, Step, Temporary};
use crate::scopes::{Scopes, Taken};
use crate::site::Site;
use crate::tokens::contains;
use crate::{Code, Edit, Refusal, Wanted};

pub struct Repairs<'a> {
    code: Code<'a>,
    macros: Macros<'a>,
    scopes: Scopes,
}

impl<'a> Repairs<'a> {
    pub fn new(code: Code<'a>) -> Repairs<'a> {
        Repairs { code, macros: Macros::new(code), scopes: Scopes::new(&code.written.tokens) }
    }

    /// The edits that repair all the expressions at once, sorted and apart from each other; and for
    /// each expression, why it is left as it is, if it is.
    pub fn of(&self, wanted: &[Wanted]) -> (Vec<Edit>, Vec<Option<Refusal>>) {
        let (mut plans, mut refusals, mut declared) = (Vec::new(), Vec::new(), Taken::default());
        for wanted in wanted {
            let plan = Planner::new(self.code, &self.macros, wanted)
                .and_then(|it| it.plan(&self.scopes, &mut declared));
            refusals.push(plan.map(|plan| plans.push(plan)).err());
        }
        let mut by_file: BTreeMap<FileId, Vec<&Plan>> = BTreeMap::new();
        for plan in &plans {
            by_file.entry(self.code.written.tokens[plan.site.at].span.file).or_default().push(plan);
        }
        (by_file.into_iter().flat_map(|(file, plans)| self.edits(file, &plans)).collect(), refusals)
    }

    fn edits(&self, file: FileId, plans: &[&Plan]) -> Vec<Edit> {
        let expansions = BTreeMap::from_iter(plans.iter().flat_map(|plan| &plan.expansions));
        let ranges = plans.iter().flat_map(|plan| plan.ranges(self.code));
        let borders = BTreeSet::from_iter(ranges.flat_map(|it| [it.start, it.end]));
        let draft = Draft::new(self.code, &self.macros, file, expansions.into_values(), &borders);
        let mut sites: BTreeMap<usize, (&Site, Vec<String>)> = BTreeMap::new();
        let mut assigned: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        let mut changes = Vec::new();
        for plan in plans {
            let writer = Writer::new(&draft, plan);
            sites.entry(plan.site.at).or_insert((&plan.site, Vec::new())).1.extend(writer.lines());
            changes.extend(writer.changes(0, &(0..usize::MAX)));
            for &at in &plan.assigns {
                assigned.entry(at).or_default().extend(assigned_by(plan).map(|it| &*it.name));
            }
        }
        changes.extend(assigned.iter().filter(|it| !it.1.is_empty()).map(|(&at, names)| {
            let bytes = draft.bytes(&(at..at + 1));
            match self.code.written.tokens[at].is("\\nothing") {
                true => Change { bytes, text: names.join(", ") },
                false => Change { bytes: bytes.start..bytes.start, text: names.join(", ") + ", " },
            }
        }));
        let layout = Layout::new(&draft, self.code.written);
        let (mut closings, mut openings) = (Vec::new(), Vec::new());
        for (site, lines) in sites.values() {
            let (opening, closing) = layout.place(site, lines);
            openings.extend(opening);
            closings.extend(closing);
        }
        // Where they meet, an inner block closes before an outer one, and both before the next opens.
        draft.edits(closings.into_iter().rev().chain(openings).chain(changes).collect())
    }
}

fn assigned_by(plan: &Plan) -> impl Iterator<Item = &Temporary> {
    plan.sequences.iter().flat_map(|it| &it.steps).filter_map(|step| step.temporary.as_ref())
}

fn declarator(Temporary { name, ty }: &Temporary) -> String {
    format!("{}{name}{}", ty.before, ty.after)
}

/// What gets another text.
#[derive(Clone, Copy)]
enum Part<'a> {
    Step(&'a Step),
    Sequence(&'a Sequence),
}

impl Part<'_> {
    fn tokens(&self) -> &Tokens {
        match self {
            Part::Step(step) => &step.replaced,
            Part::Sequence(sequence) => &sequence.operand,
        }
    }
}

struct Writer<'a> {
    draft: &'a Draft<'a>,
    plan: &'a Plan,
    /// In the order of the text, each before those inside it.
    parts: Vec<Part<'a>>,
}

impl<'a> Writer<'a> {
    fn new(draft: &'a Draft<'a>, plan: &'a Plan) -> Writer<'a> {
        let sequences = plan.sequences.iter().map(Part::Sequence);
        let mut parts = Vec::from_iter(sequences.chain(plan.all_steps().map(Part::Step)));
        parts.sort_by_key(|part| (part.tokens().start, Reverse(part.tokens().end)));
        Writer { draft, plan, parts }
    }

    /// What goes in at the site.
    fn lines(&self) -> Vec<String> {
        let declared = assigned_by(self.plan).map(declarator);
        let evaluated = self.plan.steps.iter().map(|step| self.evaluation(step, declarator));
        declared.chain(evaluated).map(|line| line + ";").collect()
    }

    fn evaluation(&self, step: &Step, target: fn(&Temporary) -> String) -> String {
        let own = self
            .parts
            .iter()
            .position(|it| matches!(it, Part::Step(it) if std::ptr::eq(*it, step)));
        let value = self.text(own.map_or(0, |own| own + 1), &step.value);
        match &step.temporary {
            Some(temporary) if step.needs_parentheses => {
                format!("{} = ({value})", target(temporary))
            }
            Some(temporary) => format!("{} = {value}", target(temporary)),
            None => value,
        }
    }

    fn text(&self, first_part: usize, range: &Tokens) -> String {
        self.draft.changed(self.draft.bytes(range), &self.changes(first_part, range))
    }

    /// Those of the outermost parts in a range.
    fn changes(&self, first_part: usize, range: &Tokens) -> Vec<Change> {
        let (mut changes, mut rest) = (Vec::new(), range.clone());
        let parts = self.parts.iter().enumerate().skip(first_part);
        for (number, part) in parts.take_while(|(_, part)| part.tokens().start < range.end) {
            if contains(&rest, part.tokens()) {
                rest.start = part.tokens().end;
                changes.push(self.change(number, *part));
            }
        }
        changes
    }

    fn change(&self, number: usize, part: Part) -> Change {
        let mut bytes = self.draft.bytes(part.tokens());
        let text = match part {
            Part::Step(Step { temporary: Some(temporary), .. }) => temporary.name.to_string(),
            Part::Step(Step { temporary: None, .. }) => {
                bytes.end += usize::from(self.draft.text[bytes.end..].starts_with(' '));
                String::new()
            }
            Part::Sequence(Sequence { operand, needs_parentheses, steps }) => {
                let assign = |step| self.evaluation(step, |it| it.name.to_string()) + ", ";
                let all =
                    String::from_iter(steps.iter().map(assign)) + &self.text(number + 1, operand);
                if *needs_parentheses { format!("({all})") } else { all }
            }
        };
        Change { bytes, text }
    }
}
