//! What every part of the extraction shares.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use c::{CallGraph, Check, FunctionId, Program, VarId};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use source::{Diagnostic, FileId, Sources, Span};

use crate::added::Added;
use crate::addresses::Pointees;
use crate::analysis::dangling::Dangling;
use crate::analysis::effects::{self, Effects};
use crate::analysis::first_members::FirstMembers;
use crate::analysis::flow::{self, Flow};
use crate::analysis::is_inlined;
use crate::analysis::jumps::Jumps;
use crate::analysis::layout::{Home, Layout};
use crate::analysis::logic::Quantification;
use crate::analysis::shapes::Shapes;
use crate::analysis::streams;
use crate::claims::Claims;
use crate::code::Mark;
use crate::gap::LateGaps;
use crate::names::{Namer, StructNames};
use crate::services::Services;
use crate::signature::Signature;
use crate::unknowns::Unknowns;
use crate::{Assumption, Gap, Options, Origin, Rule, prelude};

pub struct Context<'p> {
    pub program: &'p Program,
    /// The functions whose bodies were taken out of `program`, and that are still called.
    opaque: &'p BTreeSet<FunctionId>,
    pub added: &'p Added,
    pub sources: &'p Sources,
    pub options: Options,
    pub claims: Claims,
    pub calls: CallGraph,
    pub jumps: Jumps,
    pub layout: Layout<'p>,
    pub shapes: Shapes,
    pub dangling: Dangling,
    pub quantification: Quantification,
    /// Some function that may exit has an `assigns` clause, which then binds it too.
    pub owes_frames_at_exit: bool,
    /// See [`Assumption::WholeBlocks`].
    pub assumes_whole_blocks: bool,
    /// By function.
    pub flows: Vec<Flow>,
    pub effects: Vec<Effects>,
    /// What follows `C_` and `I_`.
    pub classes: Vec<String>,
    /// By struct, logic function and fact.
    pub structs: Vec<StructNames>,
    pub logic: Vec<Signature>,
    pub facts: Vec<String>,
    /// The function that gives the address of each static variable in memory.
    pub addresses: FxHashMap<VarId, String>,
    pub class_names: RefCell<Namer>,
    pub unknowns: RefCell<Unknowns>,
    pub services: RefCell<Services>,
    pub pointees: RefCell<Pointees>,
    pub translating: Cell<Option<FunctionId>>,
    /// How many of C's `assert`s have been given a number.
    pub assertions: Cell<i128>,
    pub gaps: RefCell<LateGaps>,
    origins: RefCell<IndexSet<Origin>>,
    refusals: RefCell<IndexSet<Diagnostic>>,
}

/// No file has this number, so it tells a mark from an empty span.
const MARKS: FileId = FileId(u32::MAX);

impl<'p> Context<'p> {
    pub fn new(
        program: &'p Program,
        (opaque, added): (&'p BTreeSet<FunctionId>, &'p Added),
        claims: Claims,
        sources: &'p Sources,
        options: Options,
    ) -> Context<'p> {
        let (calls, jumps) = (CallGraph::new(program), Jumps::of(program));
        let streams = streams::needed(program, &calls, &claims, added);
        let of_order = (streams, claims.has_probes());
        let layout = Layout::new(program, &jumps, of_order, |id| is_inlined(program, &calls, id));
        let (mut types, mut functions) =
            (Namer::default(), Namer::avoiding(prelude::function_names()));
        let classes = program
            .functions
            .iter()
            .map(|it| types.take_type("C_", &it.name).split_off(2))
            .collect();
        let logic = program
            .logic_functions
            .iter()
            .map(|it| {
                Signature::named(
                    functions.take(&it.name),
                    functions.take(&format!("surely_{}", it.name)),
                )
            })
            .collect();
        let facts = program
            .facts
            .iter()
            .map(|it| functions.take(it.clause.name.as_deref().unwrap_or("fact")))
            .collect();
        let structs = program
            .structs
            .iter()
            .map(|it| StructNames::new(it, &mut types, &mut functions))
            .collect();
        let in_memory = program.statics().filter(|&id| layout.home(id) == Home::Memory);
        let addresses = in_memory
            .map(|id| (id, functions.take(&format!("addr_{}", layout.static_name(id)))))
            .collect();
        let effects = effects::summaries(&layout, &calls);
        let flows = flow::flows(program, opaque, &calls, &jumps);
        let owes_frames_at_exit = program.functions.iter().zip(&flows).any(|(function, flow)| {
            let mut behaviors = function.contract.iter().flat_map(|it| it.all_behaviors());
            function.body.is_some()
                && flow.reaches_exit
                && behaviors.any(|it| it.assigns.is_some() || !it.exits.is_empty())
        });
        Context {
            program,
            opaque,
            added,
            sources,
            options,
            claims,
            flows,
            owes_frames_at_exit,
            assumes_whole_blocks: FirstMembers::of(program)
                .is_assumed(program, |id| added.described(id).is_some()),
            shapes: Shapes::of(&layout),
            dangling: Dangling::of(&layout, &calls, &effects),
            quantification: Quantification::of(&layout),
            unknowns: RefCell::new(Unknowns::new(functions)),
            effects,
            refusals: RefCell::default(),
            translating: Cell::default(),
            assertions: Cell::default(),
            gaps: RefCell::default(),
            calls,
            jumps,
            layout,
            classes,
            structs,
            logic,
            facts,
            addresses,
            class_names: RefCell::new(types),
            services: RefCell::default(),
            pointees: RefCell::default(),
            origins: RefCell::default(),
        }
    }

    /// It is checked inside each caller, and is no unit.
    pub fn is_inlined(&self, id: FunctionId) -> bool {
        is_inlined(self.program, &self.calls, id)
    }

    pub fn mark_of(&self, origin: Origin) -> Mark {
        let index = self.origins.borrow_mut().insert_full(origin).0;
        Span::new(MARKS, index..index)
    }

    /// With no span, the piece serves many places in the C.
    pub fn mark(&self, rule: Rule, span: impl Into<Option<Span>>) -> Mark {
        self.mark_of(Origin { rule, span: span.into(), check: None, other: None })
    }

    pub fn owing(&self, rule: Rule, span: impl Into<Option<Span>>, check: Check) -> Mark {
        self.mark_of(Origin { rule, span: span.into(), check: Some(check), other: None })
    }

    pub fn origin(&self, mark: Mark) -> Option<Origin> {
        self.origins.borrow().get_index(mark.start as usize).copied().filter(|_| mark.file == MARKS)
    }

    /// What a call of a function with no body assumes.
    pub fn trust_in(&self, id: FunctionId) -> Assumption {
        let name = self.program[id].name.clone();
        if let Some(described) = self.added.described(id) {
            Assumption::Library(described.function.name())
        } else if self.opaque.contains(&id) {
            Assumption::LeftOut(name)
        } else if self.program[id].contract.is_some() {
            Assumption::NoBody(name)
        } else {
            Assumption::NoContract(name)
        }
    }

    /// The extraction will start again, without the function at hand.
    pub fn leave_out(&self, gap: Gap) {
        self.gaps.borrow_mut().add(self.translating.get(), gap);
    }

    /// For what the reduction should have taken out.
    pub fn cannot_read(&self, span: Option<Span>) {
        self.leave_out(Gap::new("some of this code", span.unwrap_or(self.span_at_hand())));
    }

    pub fn span_at_hand(&self) -> Span {
        self.translating.get().map(|id| self.program[id].span).unwrap_or_default()
    }

    pub fn refuse(&self, span: Span, message: &str, hint: &str) {
        self.refusals.borrow_mut().insert(Diagnostic::error(span, message).with_hint(hint));
    }

    pub fn refusals(&self) -> Vec<Diagnostic> {
        let mut all = Vec::from_iter(self.refusals.take());
        all.sort_by_key(|refusal| refusal.span);
        all
    }
}
