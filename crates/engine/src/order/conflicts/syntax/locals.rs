//! What the text of one function shows of its own variables.

use std::collections::HashSet;

use c::plain::{is_private, whole_variable};
use c::{Block, Expr, ExprKind, Function, Program, Stmt, StmtKind, Storage, VarId};
use indexmap::IndexSet;

use super::bounds;

pub struct Locals {
    assigned: HashSet<VarId>,
    /// Some read of them may find no value.
    unset: HashSet<VarId>,
    safe_subscripts: HashSet<*const Expr>,
}

impl Locals {
    pub fn of(program: &Program, function: &Function) -> Locals {
        let mut walk = Walk { program, set: IndexSet::new(), unset: HashSet::new(), jumps: false };
        let code = || function.body.iter().flat_map(Block::walk_expressions);
        function.body.iter().for_each(|body| walk.block(body, None));
        if walk.jumps {
            let read = code().filter_map(|it| it.place()?.variable());
            walk.unset.extend(read.filter(|&id| matches!(program[id].storage, Storage::Local(_))));
        }
        let assigned = code().filter_map(|it| it.written_place()?.variable()).collect();
        let safe_subscripts = function.body.as_ref().map(|it| bounds::safe_subscripts(program, it));
        Locals { assigned, unset: walk.unset, safe_subscripts: safe_subscripts.unwrap_or_default() }
    }

    /// It is an addition to a pointer that leads to an element.
    pub fn is_safe_subscript(&self, pointer: &Expr) -> bool {
        self.safe_subscripts.contains(&std::ptr::from_ref(pointer))
    }

    /// It is a parameter that has its first value throughout.
    pub fn is_argument(&self, program: &Program, id: VarId) -> bool {
        matches!(program[id].storage, Storage::Parameter(_))
            && is_private(program, id)
            && !self.assigned.contains(&id)
    }

    pub fn may_be_unset(&self, program: &Program, id: VarId) -> bool {
        let variable = &program[id];
        self.unset.contains(&id) || !(variable.is_static() || variable.ty.is_scalar())
    }
}

struct Walk<'p> {
    program: &'p Program,
    /// The locals that have a value here, in the order in which they got it.
    set: IndexSet<VarId>,
    unset: HashSet<VarId>,
    /// There is a label that the walk does not follow.
    jumps: bool,
}

impl Walk<'_> {
    /// `cases` are the labels of the `switch` whose body it is.
    fn block(&mut self, block: &Block, cases: Option<&HashSet<c::LabelId>>) {
        let before = self.set.len();
        for statement in block.statements.iter().filter(|it| !it.ghost) {
            if let StmtKind::Label(label) = &statement.kind {
                self.jumps |= !cases.is_some_and(|it| it.contains(label));
                self.set.truncate(before);
            }
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        statement.expressions().into_iter().for_each(|it| self.reads(it));
        let before = self.set.len();
        match &statement.kind {
            StmtKind::Declare(id, Some(_)) => drop(self.set.insert(*id)),
            StmtKind::Expr(Expr { kind: ExprKind::Assign(place, ..), .. }) => {
                self.set.extend(whole_variable(place))
            }
            StmtKind::Block(block) => self.block(block, None),
            StmtKind::Switch(switch) => {
                self.block(&switch.body, Some(&switch.labels().collect()));
                self.set.truncate(before);
            }
            StmtKind::If { .. } | StmtKind::Loop(_) => {
                for block in statement.blocks() {
                    self.block(block, None);
                    self.set.truncate(before);
                }
            }
            StmtKind::Declare(_, None)
            | StmtKind::Expr(_)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Return(_)
            | StmtKind::Assertion(..) => {}
        }
    }

    /// What the left of a comma assigns has a value on its right.
    fn reads(&mut self, expr: &Expr) {
        use ExprKind::{Assign, Comma, CompoundAssign, Increment, Read};
        let (before, mut first, mut parts) = (self.set.len(), expr, Vec::new());
        while let Comma(left, right) = &first.kind {
            parts.push(&**right);
            first = left;
        }
        for part in [first].into_iter().chain(parts.into_iter().rev()) {
            part.operands().into_iter().for_each(|it| self.reads(it));
            if let Assign(place, ..) = &part.kind {
                self.set.extend(whole_variable(place));
            } else if let Read(place) | CompoundAssign { place, .. } | Increment { place, .. } =
                &part.kind
                && let Some(id) = place.variable()
            {
                let variable = &self.program[id];
                let is_local = matches!(variable.storage, Storage::Local(_)) && !variable.is_length;
                self.unset.extend((is_local && !self.set.contains(&id)).then_some(id));
            }
        }
        self.set.truncate(before);
    }
}
