//! The globals and the calls of a picture.

use c::VarId;
use report::{Area, AreaKind, Change, Item};

use super::Sketch;
use super::items::gap;
use super::window::{self, Entry};
use crate::layout::Home;
use crate::memory::BlockId;
use crate::show::static_name;
use crate::state::{Frame, State};

/// Of a deep stack, the calls that are shown at each end.
const OUTERMOST: u32 = 2;
const INNERMOST: u32 = 7;
const VARIABLES: u32 = 32;
/// How many more calls or variables are shown because they changed or are pointed to.
const MARKED: usize = 8;

impl Sketch<'_, '_> {
    fn is_shown(&self, id: VarId) -> bool {
        let variable = &self.layout.program[id];
        let is_hidden = variable.is_length || variable.is_literal;
        !is_hidden && (self.painter.narrator.stage.machine.code.annotated || !variable.ghost)
    }

    fn has_changed(&self, id: VarId, frame: Option<usize>, earlier: &State) -> bool {
        let now = self.states.now;
        let register = |state: &State, number: u32| {
            state.frames.get(frame?)?.registers.get(number as usize).cloned()
        };
        let block = self.layout.block_of(id, frame.map_or(0, |depth| now.frames[depth].base));
        match (self.layout.home(id), block) {
            (Home::Register(number), _) => register(now, number) != register(earlier, number),
            (_, block) => block.is_some_and(|block| {
                let both = now.memory.block(block).zip(earlier.memory.block(block));
                both.is_some_and(|(now, old)| {
                    !std::ptr::eq(now, old)
                        && now.contents.differences(&old.contents).next().is_some()
                })
            }),
        }
    }

    fn variables(&mut self, variables: Vec<(VarId, String)>, frame: Option<usize>) -> Vec<Item> {
        let base = frame.map_or(0, |depth| self.states.now.frames[depth].base);
        let count = variables.len() as u32;
        let id = |index: u32| variables[index as usize].0;
        let changed = |earlier| {
            (VARIABLES..count)
                .filter(|&index| self.has_changed(id(index), frame, earlier))
                .take(MARKED)
                .collect()
        };
        let is_wanted = |&index: &u32| {
            self.wanted.iter().any(|it| Some(it.block) == self.layout.block_of(id(index), base))
        };
        let marked: [Vec<u32>; 3] = [
            changed(self.states.before_step),
            changed(self.states.before_line),
            (VARIABLES..count).filter(is_wanted).take(MARKED).collect(),
        ];
        let area = self.picture.areas.len();
        let entries = window::entries(count, (0..VARIABLES).chain(marked.concat()));
        let item = |(position, entry)| match entry {
            Entry::Gap(count) => gap(count),
            Entry::Shown(index) => {
                let (id, label) = variables[index as usize].clone();
                Item { label, ..self.variable(id, frame, vec![area, position]) }
            }
        };
        entries.into_iter().enumerate().map(item).collect()
    }

    pub(super) fn globals(&mut self) {
        let shown = self.layout.statics().filter(|&(id, _)| self.is_shown(id));
        let named = shown.filter_map(|(id, _)| Some((id, static_name(self.layout.program, id)?)));
        let items = self.variables(named.collect(), None);
        if !items.is_empty() {
            self.picture.areas.push(Area { title: "Globals".to_owned(), items, ..Area::default() });
        }
    }

    /// The call to which a block of the stack belongs.
    pub(super) fn owner(&self, block: BlockId) -> Option<usize> {
        let above = self.states.now.frames.partition_point(|frame| frame.base <= block.0);
        above.checked_sub(1).filter(|_| !block.is_heap())
    }

    pub(super) fn calls(&mut self) {
        let (now, count) = (self.states.now, self.states.now.frames.len() as u32);
        let mut chosen =
            Vec::from_iter((0..OUTERMOST).chain(count.saturating_sub(INNERMOST)..count));
        if count > OUTERMOST + INNERMOST {
            let earlier = [self.states.before_step, self.states.before_line];
            let changed = earlier
                .into_iter()
                .flat_map(|it| now.memory.differences(&it.memory).take(super::CHANGED_BYTES));
            let blocks =
                changed.map(|(block, _)| block).chain(self.wanted.iter().map(|it| it.block));
            let owners = blocks.filter_map(|block| Some(self.owner(block)? as u32));
            chosen.extend(window::few(
                owners.filter(|it| (OUTERMOST..count - INNERMOST).contains(it)),
                MARKED,
            ));
        }
        for entry in window::entries(count, chosen) {
            let area = match entry {
                Entry::Shown(depth) => self.call(depth as usize),
                Entry::Gap(count) => Area {
                    kind: AreaKind::Calls,
                    title: format!("{count} more calls"),
                    ..Area::default()
                },
            };
            self.picture.areas.push(area);
        }
    }

    fn locals(&self, frame: &Frame) -> impl Iterator<Item = VarId> {
        let routine = self.painter.narrator.stage.machine.code.routine(frame.function);
        let in_scope = routine.scopes_at(frame.position).flat_map(|scope| scope.locals).copied();
        // An array whose size varies is also in a scope of its own.
        std::collections::BTreeSet::from_iter(in_scope)
            .into_iter()
            .filter(|local| routine.declared_at.get(local).is_some_and(|&at| at <= frame.position))
    }

    fn call(&mut self, depth: usize) -> Area {
        let (frame, earlier) = (&self.states.now.frames[depth], self.states.before_step);
        let program = self.layout.program;
        let mut locals = Vec::from_iter(self.locals(frame));
        // What the last step of a block wrote stays in view for that step.
        let same = earlier.frames.get(depth).filter(|it| it.function == frame.function);
        let leaving = same.into_iter().flat_map(|it| self.locals(it));
        locals.extend(leaving.filter(|&id| self.has_changed(id, Some(depth), earlier)));
        locals.sort_unstable();
        locals.dedup();
        let function = &program[frame.function];
        let shown =
            function.parameters.iter().copied().chain(locals).filter(|&id| self.is_shown(id));
        let items =
            self.variables(shown.map(|id| (id, program[id].name.clone())).collect(), Some(depth));
        let change = if same.is_none() { Change::Step } else { Change::None };
        Area {
            kind: AreaKind::Call,
            title: function.name.clone(),
            note: String::new(),
            change,
            items,
        }
    }
}
