//! How each kind of unit starts and ends.

use abs::program::*;
use smt::{Sort, Term};

use super::contracts::{Invocation, ensures, requires};
use super::state::State;
use super::{Activation, Run, Slot, Start};
use crate::analysis::contracts;
use crate::conditions::{Conditions, Variable};
use crate::logic::{Logic, Scene};
use crate::outcome::{AssumptionKind, ObligationKind, Reason, Rule};
use crate::strategy::Strategy;

impl<'p> Run<'p> {
    pub(super) fn new(logic: Logic<'p>, unit: UnitKind, strategy: &'p dyn Strategy) -> Run<'p> {
        Run {
            logic,
            conditions: Conditions::default(),
            start: Start::default(),
            assumptions: Default::default(),
            rests_on: Default::default(),
            unit,
            strategy,
            state: State {
                locals: Vec::new(),
                fields: Vec::new(),
                last: Vec::new(),
                path: Term::TRUE,
            },
            field_names: Vec::new(),
            field_types: Vec::new(),
            local_names: Default::default(),
            read_locals: Default::default(),
            active: Activation::default(),
            sites: Vec::new(),
            handlers: Vec::new(),
            objects: Default::default(),
            measure: None,
            approximate: None,
            work: 0,
            own_locals: Vec::new(),
            first_read: 0,
            is_trial: false,
            inquiry: None,
        }
    }

    pub fn execute(logic: Logic<'p>, unit: &Unit, strategy: &'p dyn Strategy) -> Run<'p> {
        let mut run = Run::new(logic, unit.kind, strategy);
        match unit.kind {
            UnitKind::Method(id) => run.method(id),
            UnitKind::Init(id) => run.creation(id),
            UnitKind::Function(id) => run.function(id),
            UnitKind::Main => run.main(),
        }
        run.conditions.ends.push(run.point());
        let misspelt = unit.misspelt.map(|span| (span, Reason::Misspelt));
        for (span, reason) in run.logic.uses.obstacle.take().into_iter().chain(misspelt) {
            if reason != Reason::Misspelt {
                run.conditions.goals.clear();
            }
            run.add_goal(ObligationKind::Understood, span.into(), Term::FALSE, Term::TRUE);
            run.conditions
                .goals
                .last_mut()
                .into_iter()
                .for_each(|goal| goal.obstacle = Some(reason.clone()));
        }
        run
    }

    /// Makes up an object of the class in any state, and in a chain the `Global` too.
    pub(super) fn any_object(&mut self, class: Option<ClassId>) -> Option<Term> {
        static GLOBAL: Type = Type::Reference(Reference::Any);
        let (program, chain) = (self.program(), self.logic.analysis.chain.as_ref());
        let owner = chain.map(|chain| chain.global).or(class);
        let prefix = if owner == class { "this" } else { "global" };
        for field in owner.iter().flat_map(|&owner| &program[owner].fields).map(|&id| &program[id])
        {
            self.field_names.push(format!("{prefix}.{}", field.name).into());
            self.field_types.push(&field.ty);
        }
        if chain.is_some() {
            self.field_names.push("this.global".into());
            self.field_types.push(&GLOBAL);
        }
        self.state.fields = vec![Term::FALSE; self.field_types.len()];
        self.forget_for_good(&self.all_fields());
        self.state.last = self.state.fields.clone();
        for ((name, &ty), &value) in
            self.field_names.iter().zip(&self.field_types).zip(&self.state.fields)
        {
            let (owner, name) = name.split_once('.').unwrap_or_default();
            let list =
                if owner == "this" { &mut self.start.fields } else { &mut self.start.globals };
            list.push(Variable { name: name.into(), ty: ty.clone(), value });
        }
        self.active.class = class;
        let (this, null) = (self.terms().symbol("this", Sort::INT), self.terms().int(0));
        let exists = self.terms().less(null, this);
        self.learn_class(this, class?);
        if chain.is_none() {
            self.learn(exists);
        }
        self.active.this = Some(this);
        Some(this)
    }

    pub(super) fn any_arguments(&mut self, params: &[Local]) -> Vec<Term> {
        let mut args = Vec::new();
        for param in params {
            let value = self.any(&param.name, &param.ty);
            if let (Type::Future(_), UnitKind::Method(id)) = (&param.ty, self.unit) {
                let exists = self.logic.not_null(value);
                self.learn(exists);
                if !self.logic.analysis.is_closed && !self.program()[id].implements.is_empty() {
                    self.assume(AssumptionKind::FuturesAreNotNull, param.span);
                }
            }
            if self.logic.analysis.chain.is_some() {
                let is_of_type = self.logic.is_of_type(value, &param.ty);
                self.learn(is_of_type);
            }
            args.push(value);
            self.start.parameters.push(Variable {
                name: param.name.as_str().into(),
                ty: param.ty.clone(),
                value,
            });
        }
        args
    }

    /// What every caller through this interface has promised.
    fn promised(&mut self, method: &Method, interface: InterfaceId, call: &Invocation) -> Term {
        let program = self.program();
        let signatures = method.implements.iter().map(|&id| &program[id]);
        let seen = signatures.filter(|it| program[interface].ancestors.contains(&it.interface));
        self.preconditions(&requires(seen.map(|signature| &signature.contract)), call)
    }

    fn method(&mut self, id: MethodId) {
        let (program, method) = (self.program(), &self.program()[id]);
        let this = self.any_object(Some(method.class));
        let args = self.any_arguments(method.params());
        let start = Invocation::new(this, &args, self.state.fields.clone());
        self.meet(contracts(program, method));
        self.assume_invariants(method.class);

        let interfaces = method.implements.iter().map(|&id| program[id].interface);
        let premises: Vec<_> = interfaces.map(|it| self.promised(method, it, &start)).collect();
        let is_queued = program[method.class].run == Some(id);
        if !premises.is_empty() && !is_queued {
            let some_caller = self.terms().or(premises.iter().copied());
            self.learn(some_caller);
        }
        for clause in &method.contract.requires {
            let holds = self.precondition(clause, &start);
            if is_queued || !premises.is_empty() {
                self.check(ObligationKind::ExposedRequires, clause, holds);
            }
            self.learn(holds);
        }
        let measure = contracts(program, method).find_map(|contract| contract.decreases.as_ref());
        self.measure =
            measure.map(|clause| (self.logic.eval(&clause.expr, &start.scene()), clause.into()));

        self.within((Some(method.class), &method.body), &start, |run| {
            let has_requires = !requires(contracts(program, method)).is_empty();
            let first = run.own_body(&method.body, has_requires);
            let start = Invocation::new(this, &args, first);
            let end = run.ending(&start);
            let is_sole = premises.len() == 1 && !is_queued;
            let premises = premises
                .iter()
                .map(|&it| if is_sole { Term::TRUE } else { it })
                .chain([Term::TRUE]);
            for (contract, premise) in contracts(program, method).zip(premises) {
                for clause in ensures([contract]) {
                    run.begin_reads();
                    run.check_postcondition(clause, &end, premise);
                }
            }
            run.begin_reads();
            if run.logic.analysis.chain.is_some() {
                run.check_frames(method, &start);
            }
            run.owe_object_invariant(ObligationKind::InvariantKept, Term::TRUE);
        });
    }

    fn assume_invariants(&mut self, class: ClassId) {
        let invariant = self.object_invariant(&self.state.fields.clone());
        self.learn(invariant);
        self.learn_global_invariants(&self.all_fields());
        let global = self.logic.analysis.chain.as_ref().map(|chain| chain.global);
        let program = self.program();
        let guarded =
            global.into_iter().chain([class]).filter(|&it| !program[it].invariants.is_empty());
        self.rests_on.extend(guarded.map(UnitKind::Init));
    }

    /// What the first statement assumes counts among the premises. Returns the fields as it starts.
    pub(super) fn own_body(&mut self, body: &'p Body, has_requires: bool) -> Vec<Term> {
        let (first, rest) = body.stmts.split_at(body.stmts.len().min(1));
        let notes = first.first().map_or(&[][..], |stmt| &stmt.notes);
        let assumed =
            notes.iter().take_while(|note| matches!(note.kind, NoteKind::Assume { .. })).count();
        self.notes(&notes[..assumed]);
        self.start.premises = has_requires.then_some(self.conditions.known);
        if self.logic.analysis.chain.is_some() {
            self.fold_known_values();
        }
        self.active.old.clone_from(&self.state.fields);
        self.start.entry_fields.clone_from(&self.state.fields);
        self.notes(&notes[assumed..]);
        first.iter().for_each(|stmt| self.stmt(stmt));
        self.stmts(rest);
        self.active.old.clone()
    }

    fn creation(&mut self, id: ClassId) {
        let class = &self.program()[id];
        let this = self.any_object(Some(id));
        self.start.parameters = std::mem::take(&mut self.start.fields);
        self.start.parameters.truncate(class.param_count);
        self.start.globals.clear();
        let call = Invocation::new(this, &[], self.state.fields.clone());
        let given = self.preconditions(&class.requires.iter().collect::<Vec<_>>(), &call);
        self.learn(given);
        let is_entry = !self.logic.analysis.is_closed || self.program().global == Some(id);
        self.start.premises =
            (!class.requires.is_empty() && is_entry).then_some(self.conditions.known);
        this.into_iter().for_each(|this| self.initialise(id, this));
        self.owe_object_invariant(ObligationKind::InvariantEstablished, Term::TRUE);
    }

    /// Runs the initialisers of the fields, and the init block.
    pub(super) fn initialise(&mut self, id: ClassId, object: Term) {
        let (program, class) = (self.program(), &self.program()[id]);
        let creator = self.active.this.replace(object);
        for &field in &class.fields {
            let Some(value) = &program[field].value else { continue };
            let (slot, value) = (Slot::Field(self.logic.analysis.slot(field)), self.code(value));
            self.state.set(slot, value);
            self.record(Rule::Assign, program[field].span, &[slot], None);
        }
        self.active.this = creator;
        if let Some(init) = &class.init {
            let start = Invocation::new(Some(object), &[], self.state.fields.clone());
            self.within((Some(id), init), &start, |run| run.stmts(&init.stmts));
        }
    }

    fn main(&mut self) {
        let Some(body) = &self.program().main else { return };
        self.any_object(None);
        self.start = Start::default();
        let start = Invocation::new(None, &[], self.state.fields.clone());
        self.within((None, body), &start, |run| run.stmts(&body.stmts));
    }

    fn function(&mut self, id: FunctionId) {
        let function = &self.program()[id];
        if let Definition::Lemma(clause) = &function.definition
            && self.can_read(clause)
        {
            let claim = self.logic.statement(id);
            self.check(ObligationKind::Lemma, clause, claim);
        }
        let type_args = Logic::any_types(function.type_params.len());
        let args = self.any_arguments(&function.params);
        self.active.names = self.start.parameters.iter().map(|it| it.name.clone()).collect();
        self.state.locals = args.iter().copied().map(Some).collect();
        let locals = self.state.locals.clone();
        let scene = Scene { locals: &locals, type_args: &type_args, ..Scene::default() };
        let Contract { requires, ensures, decreases, .. } = &function.contract;
        for clause in requires {
            let given = if self.can_read(clause) {
                self.logic.eval(&clause.expr, &scene)
            } else {
                Term::TRUE
            };
            self.learn(given);
        }
        self.start.premises = (!requires.is_empty()).then_some(self.conditions.known);
        self.meet([&function.contract]);
        self.measure =
            decreases.as_ref().map(|clause| (self.logic.eval(&clause.expr, &scene), clause.into()));
        let result = match &function.definition {
            Definition::Body(body) => {
                let (value, events) = self.logic.as_code(|logic| logic.eval(body, &scene));
                self.undergo(events);
                self.record(Rule::Return, body.span, &[], Some(value));
                value
            }
            // Its equation holds only where it is shown to end, so the call stands for it.
            Definition::Logic(clause) => {
                self.logic.call_in_logic(id, &type_args, &args, clause.span)
            }
            _ => self.logic.fresh("result", &function.result),
        };
        for clause in ensures {
            self.can_read(clause);
            let claim = self.logic.eval(&clause.expr, &Scene { result: Some(result), ..scene });
            self.check(ObligationKind::Ensures, clause, claim);
        }
    }
}
