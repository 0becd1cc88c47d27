//! The state that the solver could not rule out, in the names of the C.

use explore::{HintObject, HintValue};
use extract::{Field, FunctionPart, Local};
use indexmap::IndexMap;
use prove::{Rule, State, Value};
use report::Binding;

use super::OfC;
use super::hints::hint;

const QUOTE_WIDTH: usize = 40;
const MOST_BINDINGS: usize = 24;

impl OfC<'_> {
    /// The integers at the end of the solver's path, and what those that changed were at its start.
    pub(super) fn state(&self, state: &State, function: &FunctionPart) -> Vec<Binding> {
        let start = self.start(state, function);
        let mut latest = start.clone();
        let mut site = None;
        for step in &state.path {
            site = self.document.origin(step.span).or(site);
            for binding in &step.values {
                let name = self.c_name(&binding.name, function, step.depth == 0);
                if let (Some(name), Value::Int(number)) = (name, &binding.value) {
                    latest.insert(name.to_owned(), number.to_string());
                }
            }
            if let (Some(Value::Int(number)), Some(site)) = (&step.outcome, site) {
                let name = match step.rule {
                    Rule::Return if step.depth == 0 => "\\result".to_owned(),
                    Rule::Contract => self.document.sources.quote(site, QUOTE_WIDTH),
                    _ => continue,
                };
                latest.insert(name, number.to_string());
            }
        }
        let changed = start.iter().filter(|&(name, value)| latest.get(name) != Some(value));
        let old: Vec<_> =
            changed.map(|(name, it)| (format!("\\old({name})"), it.clone())).collect();
        let all = old.into_iter().chain(latest).take(MOST_BINDINGS);
        all.map(|(name, value)| Binding { name, value }).collect()
    }

    /// Parameters, globals and the cells that the goal reads. A cell is named through a pointer to it.
    fn start(&self, state: &State, function: &FunctionPart) -> IndexMap<String, String> {
        let cells = hint(self.program, &self.model.legend, function.function, state).cells;
        let integers = cells.iter().filter_map(|(place, value)| {
            let HintValue::Int(number) = value else { return None };
            let name = match place.object {
                HintObject::Variable(id) => {
                    self.part_name(self.program[id].name.clone(), &self.program[id].ty, &place.path)
                }
                HintObject::Block(_) => cells.iter().find_map(|cell| self.through(cell, place)),
            };
            Some((name?, number.to_string()))
        });
        integers.collect()
    }

    /// Such as `a[2]` or `p[0].x`, if `pointer` is a variable that points into the array of `cell`.
    fn through(
        &self,
        (pointer, value): &(explore::HintPlace, HintValue),
        cell: &explore::HintPlace,
    ) -> Option<String> {
        let (HintObject::Variable(id), HintValue::Pointer { target, .. }) = (pointer.object, value)
        else {
            return None;
        };
        let ([c::Step::Index(base)], [c::Step::Index(at), rest @ ..]) =
            (&target.path[..], &cell.path[..])
        else {
            return None;
        };
        let variable = &self.program[id];
        let element = variable.ty.pointee().filter(|_| target.object == cell.object)?;
        let name = format!("{}[{}]", variable.name, i128::from(*at) - i128::from(*base));
        self.part_name(name, element, rest)
    }

    fn part_name(&self, mut name: String, ty: &c::Type, path: &[c::Step]) -> Option<String> {
        for (depth, step) in path.iter().enumerate() {
            match (self.program.type_at(ty, &path[..depth])?, step) {
                (c::Type::Struct(id), c::Step::Member(index)) => {
                    name += &format!(".{}", self.program[*id].members.get(*index)?.name);
                }
                (_, c::Step::Index(index)) => name += &format!("[{index}]"),
                _ => return None,
            }
        }
        Some(name)
    }

    fn c_name(&self, in_model: &str, function: &FunctionPart, is_own_body: bool) -> Option<&str> {
        let legend = &self.model.legend;
        let locals = legend.locals.get(&function.class).filter(|_| is_own_body);
        let local = locals.and_then(|locals| locals.get(in_model));
        let field = in_model.split_once('.').and_then(|(_, name)| legend.fields.get(name));
        match (local, field) {
            (Some(Local::Value(id)), _) | (_, Some(Field::Variable(id))) => {
                Some(&self.program[*id].name)
            }
            _ => None,
        }
    }
}
