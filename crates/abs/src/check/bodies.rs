//! The bodies and the specifications of declarations.

use source::Span;

use super::annotation::{Form, Specification};
use super::names::Entity;
use super::scope::Scope;
use super::{Checker, Item};
use crate::error::{Outcome, fail};
use crate::program::*;
use crate::syntax::{self, DeclKind};

fn is_constant(kind: &ExprKind) -> bool {
    matches!(kind, ExprKind::Int(_) | ExprKind::Bool(_) | ExprKind::Construct(..))
}

impl<'t> Checker<'t> {
    pub(super) fn check_bodies(&mut self) {
        self.for_each_item(Self::check_item);
        for (module, tree) in self.trees.clone().into_iter().enumerate() {
            self.scope = Scope::of_module(module);
            self.attempt(|checker| checker.refuse_specifications(&tree.preamble.annotations));
            if let Some(main) = &tree.main {
                self.attempt(|checker| checker.check_main(main));
            }
        }
    }

    /// Blames the misspelt specification that was just met, if any, on some units.
    fn blame(&mut self, units: impl IntoIterator<Item = UnitKind>) {
        if let Some(span) = self.misspelt.take() {
            for unit in units {
                self.misspelt_units.entry(unit).or_insert(span);
            }
        }
    }

    fn check_main(&mut self, main: &'t syntax::Stmt) -> Outcome<()> {
        let body = self.block_body(main)?;
        self.blame([UnitKind::Main]);
        match self.program.main.replace(body) {
            Some(_) => fail(opening_brace(main.span), "a file may have only one main block"),
            None => Ok(()),
        }
    }

    fn block_body(&mut self, block: &'t syntax::Stmt) -> Outcome<Body> {
        let stmts = self.body(block)?;
        Ok(Body { locals: std::mem::take(&mut self.scope.locals), stmts, span: block.span })
    }

    fn check_item(&mut self, Item { decl, entity, .. }: Item<'t>) -> Outcome<()> {
        let annotations = &decl.preamble.annotations;
        match (&decl.kind, entity) {
            (DeclKind::Function(function), Entity::Function(id)) => {
                self.check_function(id, function, annotations)
            }
            (DeclKind::Interface { methods, .. }, Entity::Interface(id)) => {
                for (signature, written) in
                    self.program[id].signatures.clone().into_iter().zip(methods)
                {
                    self.enter(Reference::Interface(id));
                    self.attempt(|checker| checker.check_signature(signature, written));
                }
                self.refuse_specifications(annotations)
            }
            (DeclKind::Class(class), Entity::Class(id)) => {
                self.check_members(id, class);
                self.check_class_clauses(id, annotations)
            }
            _ => self.refuse_specifications(annotations),
        }
    }

    /// Starts on a member of a class or an interface.
    fn enter(&mut self, this: Reference) {
        self.scope = Scope::of_module(self.scope.module);
        self.scope.this = Some(this);
    }

    fn check_function(
        &mut self,
        id: FunctionId,
        written: &'t syntax::Function,
        annotations: &'t [syntax::Annotation],
    ) -> Outcome<()> {
        self.scope.in_function = true;
        self.scope.set_type_params(&written.type_params);
        self.scope.set_params(&written.params, self.program[id].params.clone());
        let result = self.program[id].result.clone();
        let is_logic = |spec: &Specification| {
            matches!(
                spec.form,
                Form::Def | Form::Least | Form::Lemma | Form::Axiom | Form::Case | Form::Opaque
            )
        };
        let (logic, specs): (Vec<_>, Vec<_>) =
            self.specifications(annotations)?.into_iter().partition(is_logic);
        self.blame([UnitKind::Function(id)]);
        let mut contract = self.entry_contract(&specs)?;
        contract.ensures = self.ensures(&specs, &result)?;
        let definition = match (&written.body, &logic[..]) {
            (Some(body), []) => Definition::Body(self.typed(body, &result)?),
            (Some(body), [spec]) if spec.form == Form::Opaque => {
                // A body that could throw, draw or never end would be no function of the arguments.
                let body = self.typed(body, &result)?;
                if !body.descendants().all(|part| is_constant(&part.kind)) {
                    return fail(body.span, "the body of an `Opaque` function must be a constant");
                }
                contract.is_opaque = true;
                Definition::Builtin
            }
            (Some(_), [spec, ..]) => return spec.misplaced(),
            (None, [spec]) if spec.form == Form::Opaque => return spec.misplaced(),
            (None, []) => Definition::Builtin,
            (None, &[spec]) => match spec.form {
                Form::Lemma => Definition::Lemma(self.clause(spec, &Type::Bool)?),
                Form::Least => Definition::Least(self.sought(spec, &result)?),
                Form::Axiom | Form::Case => {
                    contract.is_case = spec.form == Form::Case;
                    Definition::Axiom(self.clause(spec, &Type::Bool)?)
                }
                _ => Definition::Logic(self.clause(spec, &result)?),
            },
            (None, [_, spec, ..]) => {
                return fail(spec.span, "a function may have only one `Def`, `Lemma` or `Axiom`");
            }
        };
        let function = &mut self.program.functions[id.index()];
        (function.contract, function.definition) = (contract, definition);
        Ok(())
    }

    fn check_signature(&mut self, id: SignatureId, written: &'t syntax::Signature) -> Outcome<()> {
        self.scope.set_params(&written.params, self.program[id].params.clone());
        let specs = self.specifications(&written.preamble.annotations)?;
        self.misspelt_signatures.extend(self.misspelt.take().map(|span| (id, span)));
        let mut contract = self.entry_contract(&specs)?;
        contract.ensures = self.ensures(&specs, &self.program[id].result.clone())?;
        self.program.signatures[id.index()].contract = contract;
        Ok(())
    }

    fn check_members(&mut self, id: ClassId, class: &'t syntax::Class) {
        let fields = self.program[id].fields[class.params.len()..].to_vec();
        for (field, written) in fields.into_iter().zip(&class.fields) {
            self.enter(Reference::Class(id));
            self.attempt(|checker| checker.check_field(field, written));
        }
        if let Some(init) = &class.init {
            self.enter(Reference::Class(id));
            self.scope.in_init_block = true;
            self.attempt(|checker| {
                checker.program.classes[id.index()].init = Some(checker.block_body(init)?);
                Ok(())
            });
            self.blame([UnitKind::Init(id)]);
        }
        for (method, written) in self.program[id].methods.clone().into_iter().zip(&class.methods) {
            self.enter(Reference::Class(id));
            self.attempt(|checker| checker.check_method(method, written));
            self.blame([UnitKind::Method(method)]);
        }
    }

    fn check_class_clauses(
        &mut self,
        id: ClassId,
        annotations: &'t [syntax::Annotation],
    ) -> Outcome<()> {
        for spec in self.specifications(annotations)? {
            self.enter(Reference::Class(id));
            if spec.form == Form::Stream && self.program.global == Some(id) {
                let field = self.named_field(spec, &spec.args[0])?;
                self.program.streams.push(field);
                continue;
            }
            if spec.form == Form::Requires {
                let class = &self.program[id];
                self.scope.unset_from = class.fields.get(class.param_count).copied();
                self.scope.before_creation = true;
            } else if spec.form != Form::ObjInv {
                return spec.misplaced();
            }
            let clause = self.clause(spec, &Type::Bool)?;
            let Class { requires, invariants, .. } = &mut self.program.classes[id.index()];
            if spec.form == Form::Requires { requires } else { invariants }.push(clause);
        }
        let methods = self.program[id].methods.clone().into_iter().map(UnitKind::Method);
        self.blame(methods.chain([UnitKind::Init(id)]));
        Ok(())
    }

    fn check_field(&mut self, id: FieldId, written: &'t syntax::Field) -> Outcome<()> {
        self.refuse_specifications(&written.preamble.annotations)?;
        self.scope.unset_from = Some(id);
        let ty = self.program[id].ty.clone();
        let value = match &written.value {
            Some(value) => self.typed(value, &ty)?,
            None => self.default_value(&written.name, &ty)?,
        };
        self.program.fields[id.index()].value = Some(value);
        Ok(())
    }

    fn check_method(&mut self, id: MethodId, written: &'t syntax::Method) -> Outcome<()> {
        self.scope.set_params(&written.signature.params, self.program[id].params().to_vec());
        let result = self.program[id].result.clone();
        let specs = self.specifications(&written.signature.preamble.annotations)?;
        let mut contract = self.entry_contract(&specs)?;
        let stmts = self.method_stmts(written, &result)?;
        // Callers read the contract too, and they never pass the method's labels.
        self.scope.labels.reset(0);
        contract.ensures = self.ensures(&specs, &result)?;
        let method = &mut self.program.methods[id.index()];
        method.contract = contract;
        method.body =
            Body { locals: std::mem::take(&mut self.scope.locals), stmts, span: written.span };
        Ok(())
    }
}

pub fn opening_brace(block: Span) -> Span {
    Span { end: block.start.saturating_add(1), ..block }
}
