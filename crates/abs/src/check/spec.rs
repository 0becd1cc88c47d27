//! The clauses of contracts, loops and statements.

use source::Span;

use super::annotation::{Form, Specification};
use super::names::{Entity, Space};
use super::scope::InSpec;
use super::spec_expr::string_literal;
use super::stmt::place;
use super::{Checker, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::*;
use crate::syntax::{self, Name};

/// All that the annotations of one statement say.
#[derive(Default)]
pub struct StmtSpec {
    pub notes: Vec<Note>,
    pub of_loop: LoopSpec,
    pub resolves: Option<Resolves>,
}

fn is_get(stmt: &syntax::StmtKind) -> bool {
    use syntax::StmtKind::{Assign, Declare, Evaluate, Return};
    match stmt {
        Declare { value: Some(rhs), .. }
        | Assign { value: rhs, .. }
        | Evaluate(rhs)
        | Return(rhs) => {
            matches!(rhs.kind, syntax::RhsKind::Get(_))
        }
        _ => false,
    }
}

fn first_number(spec: Specification) -> Option<usize> {
    match &*spec.args.first()?.kind {
        syntax::ExprKind::Literal(syntax::Literal::Int(number)) => usize::try_from(number).ok(),
        _ => None,
    }
}

fn claim_number(spec: Specification) -> Outcome<usize> {
    first_number(spec).map_or_else(|| fail(spec.span, "expected the number of a claim first"), Ok)
}

/// A loop of C takes one more round in its model, for its last test.
fn rounds(spec: Specification) -> Outcome<u32> {
    let most = source::limits::UNROLLED_ROUNDS + 1;
    let rounds = first_number(spec).and_then(|it| u32::try_from(it).ok()).filter(|&it| it <= most);
    rounds
        .map_or_else(|| fail(spec.span, format!("expected a number up to the limit of {most}")), Ok)
}

impl<'t> Checker<'t> {
    /// Runs `check` with the names that a specification may use.
    fn within<T>(
        &mut self,
        spec: Specification,
        result: Option<&Type>,
        check: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let is_timeless = matches!(spec.form, Form::Requires | Form::ObjInv | Form::Decreases);
        let has_past = !is_timeless && !self.scope.in_function;
        self.scope.spec = Some(InSpec { tag: spec.tag, result: result.cloned(), has_past });
        let checked = check(self);
        self.scope.spec = None;
        checked
    }

    /// The last argument of a specification, which has the type `ty`.
    pub(super) fn clause(&mut self, spec: Specification<'t>, ty: &Type) -> Outcome<Clause> {
        let expr = &spec.args[spec.args.len() - 1];
        let expr = self.within(spec, None, |checker| checker.typed(expr, ty))?;
        Ok(Clause { id: ClauseId::new(self.next_serial()), tag: spec.tag, expr, span: spec.span })
    }

    /// The argument of `Least`, as the claim that such a number exists.
    pub(super) fn sought(&mut self, spec: Specification<'t>, result: &Type) -> Outcome<Clause> {
        let (binders, condition) = self.within(spec, None, |it| it.ranging(&spec.args[0]))?;
        if !matches!(&binders[..], [only] if only.ty == Type::Int) || *result != Type::Int {
            return fail(spec.span, "`Least` takes one `Int`, and its function gives an `Int`");
        }
        let exists = ExprKind::Quantified(Quantifier::Exists, binders, condition);
        let (id, expr) =
            (ClauseId::new(self.next_serial()), Expr::new(exists, Type::Bool, spec.span));
        Ok(Clause { id, tag: spec.tag, expr, span: spec.span })
    }

    /// A contract but for its `Ensures`, which may name what the body declares.
    pub(super) fn entry_contract(&mut self, specs: &[Specification<'t>]) -> Outcome<Contract> {
        let mut contract = Contract::default();
        let (on_method, in_class) = (!self.scope.in_function, self.scope.class().is_some());
        for &spec in specs {
            match spec.form {
                Form::Ensures => {}
                Form::Requires => contract.requires.push(self.clause(spec, &Type::Bool)?),
                Form::Decreases => {
                    spec.store(&mut contract.decreases, self.clause(spec, &Type::Int)?)?
                }
                Form::Assigns if on_method => self.assigns(spec, &mut contract.assigns)?,
                Form::Inline if on_method => contract.inline = Some(spec.span),
                Form::Probe if on_method => {
                    (contract.inline, contract.is_probe) = (Some(spec.span), true)
                }
                Form::Stop if on_method && spec.args.is_empty() => contract.stop = Some(spec.span),
                Form::Exits if on_method => {
                    contract.exits.push(self.final_clause(spec, &Type::Int)?)
                }
                Form::Operation if !on_method => {
                    let name = string_literal(&spec.args[0])?.into();
                    spec.store(&mut contract.operation, (name, spec.span))?
                }
                Form::NoBody if in_class => contract.no_body = Some(spec.span),
                Form::Named if in_class => {
                    spec.store(&mut contract.shown_name, string_literal(&spec.args[0])?.into())?
                }
                _ => return spec.misplaced(),
            }
        }
        Ok(contract)
    }

    pub(super) fn ensures(
        &mut self,
        specs: &[Specification<'t>],
        result: &Type,
    ) -> Outcome<Vec<Clause>> {
        let ensures = specs.iter().filter(|spec| spec.form == Form::Ensures);
        ensures.map(|&spec| self.final_clause(spec, result)).collect()
    }

    /// A condition in which `result` has this type.
    fn final_clause(&mut self, spec: Specification<'t>, result: &Type) -> Outcome<Clause> {
        let expr =
            self.within(spec, Some(result), |checker| checker.typed(&spec.args[0], &Type::Bool))?;
        Ok(Clause { id: ClauseId::new(self.next_serial()), tag: spec.tag, expr, span: spec.span })
    }

    fn assigns(&mut self, spec: Specification<'t>, frame: &mut Option<Frame>) -> Outcome<()> {
        let kind = self.within(spec, None, |checker| match spec.args {
            [] => Ok(None),
            [whole] => Ok(Some(AssignedKind::Whole(place(&checker.settled(whole)?)?))),
            [map, keys] => checker.assigned_keys(map, keys).map(Some),
            [map, block, cells] => checker.assigned_cells(map, block, cells).map(Some),
            _ => fail(
                spec.span,
                "`Assigns` takes nothing, a variable, a map and its keys, or a map, a block and its cells",
            ),
        })?;
        let frame = frame.get_or_insert(Frame { targets: Vec::new(), span: spec.span });
        frame.targets.extend(kind.map(|kind| Assigned { kind, span: spec.span }));
        Ok(())
    }

    fn assigned_keys(
        &mut self,
        map: &'t syntax::Expr,
        keys: &'t syntax::Expr,
    ) -> Outcome<AssignedKind> {
        let map = self.settled(map)?;
        let (Place::Field(field), Type::Data(DataId::MAP, args)) = (place(&map)?, &map.ty) else {
            return fail(map.span, "expected a field that is a `Map`");
        };
        let (key, condition) = self.one_ranging(keys, &args[0])?;
        Ok(AssignedKind::Keys { map: field, key, condition })
    }

    fn one_ranging(&mut self, written: &'t syntax::Expr, ty: &Type) -> Outcome<(Binder, Expr)> {
        let (mut binders, condition) = self.ranging(written)?;
        match binders.pop() {
            Some(only) if binders.is_empty() && only.ty == *ty => Ok((only, condition)),
            _ => fail(written.span, format!("expected one variable of type `{}`", self.show(ty))),
        }
    }

    fn assigned_cells(
        &mut self,
        map: &'t syntax::Expr,
        block: &'t syntax::Expr,
        cells: &'t syntax::Expr,
    ) -> Outcome<AssignedKind> {
        let map = self.settled(map)?;
        let is_map = |ty: &Type| matches!(ty, Type::Data(DataId::MAP, _));
        let (field, block_type, cell_type) = match (place(&map)?, map.ty.args()) {
            (Place::Field(field), [block, inner]) if is_map(&map.ty) && is_map(inner) => {
                (field, block, &inner.args()[0])
            }
            _ => return fail(map.span, "expected a field that is a `Map` of `Map`s"),
        };
        let block = self.typed(block, block_type)?;
        let (cell, condition) = self.one_ranging(cells, cell_type)?;
        Ok(AssignedKind::Cells { map: field, block, cell, condition })
    }

    #[inline(never)]
    pub(super) fn stmt_spec(&mut self, stmt: &'t syntax::Stmt) -> Outcome<Box<StmtSpec>> {
        let mut checked = Box::<StmtSpec>::default();
        let specs = self.specifications(&stmt.preamble.annotations)?;
        let on_loop = matches!(stmt.kind, syntax::StmtKind::While { .. });
        let mut others = Vec::new();
        for spec in specs {
            if spec.form == Form::Independent && !matches!(stmt.kind, syntax::StmtKind::Await(_)) {
                return spec.misplaced();
            }
            let force = match spec.form {
                Form::Defined => Force::Defined,
                Form::Admit => Force::Admitted,
                _ => Force::Plain,
            };
            match self.note(spec)? {
                Some(kind) => checked.notes.push(Note { kind, force, span: spec.span }),
                None => others.push(spec),
            }
        }
        let LoopSpec { invariants, guarded_invariants, unroll, peel, assigns } =
            &mut checked.of_loop;
        for spec in others {
            match spec.form {
                Form::WhileInv if on_loop => invariants.push(self.clause(spec, &Type::Bool)?),
                Form::LoopInv if on_loop => {
                    guarded_invariants.push(self.clause(spec, &Type::Bool)?)
                }
                Form::Unroll if on_loop => spec.store(unroll, (rounds(spec)?, spec.span))?,
                Form::Peel if on_loop => spec.store(peel, spec.span)?,
                Form::Assigns if on_loop => self.assigns(spec, assigns)?,
                Form::Resolves if is_get(&stmt.kind) => {
                    spec.store(&mut checked.resolves, self.resolves(spec)?)?
                }
                _ => return spec.misplaced(),
            }
        }
        Ok(checked)
    }

    fn note(&mut self, spec: Specification<'t>) -> Outcome<Option<NoteKind>> {
        Ok(Some(match spec.form {
            Form::Defined if !matches!(spec.args.len(), 1 | 2) => {
                return fail(spec.span, "`Defined` takes a condition, perhaps after a text");
            }
            Form::Defined if spec.args.len() == 1 => {
                NoteKind::Assert(self.clause(spec, &Type::Bool)?.expr)
            }
            Form::Assert => NoteKind::Assert(self.clause(spec, &Type::Bool)?.expr),
            Form::Check => NoteKind::Check(self.clause(spec, &Type::Bool)?.expr),
            Form::Assume | Form::Defined | Form::Admit => NoteKind::Assume {
                why: string_literal(&spec.args[0])?.into(),
                fact: self.clause(spec, &Type::Bool)?.expr,
            },
            Form::Stop => NoteKind::Stop(match spec.args {
                [] => None,
                [_] => Some(self.clause(spec, &Type::Int)?.expr),
                _ => return fail(spec.span, "`Stop` takes a status, or nothing"),
            }),
            Form::Ends => NoteKind::Order(OrderNote::Ends {
                when: self.within(spec, None, |it| it.typed(&spec.args[0], &Type::Bool))?,
                how: self.clause(spec, &Type::Int)?.expr,
            }),
            Form::Independent => NoteKind::Order(OrderNote::Independent {
                claim: claim_number(spec)?,
                seen: spec.args[1..]
                    .iter()
                    .map(|it| self.named_field(spec, it))
                    .collect::<Outcome<_>>()?,
            }),
            Form::NoClash => NoteKind::Order(OrderNote::NoClash {
                claim: claim_number(spec)?,
                holds: self.clause(spec, &Type::Bool)?.expr,
            }),
            Form::Label => {
                let id = LabelId::new(self.next_serial());
                self.scope
                    .labels
                    .add(string_literal(&spec.args[0])?, (id, self.scope.locals.len()));
                NoteKind::Label(id)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn named_field(
        &mut self,
        spec: Specification<'t>,
        name: &'t syntax::Expr,
    ) -> Outcome<FieldId> {
        match place(&self.within(spec, None, |checker| checker.settled(name))?)? {
            Place::Field(field) => Ok(field),
            Place::Local(_) => fail(name.span, "expected a field"),
        }
    }

    fn resolves(&self, spec: Specification<'t>) -> Outcome<Resolves> {
        let mut methods = Vec::new();
        for path in string_literal(&spec.args[0])?.split(',') {
            // Every declaration binds the method, so the nearest alone is safe to assume.
            let declarations = self.method_at(path.trim(), spec.args[0].span)?;
            let depth =
                |&id: &SignatureId| self.program[self.program[id].interface].ancestors.len();
            methods.extend(declarations.into_iter().max_by_key(depth));
        }
        Ok(Resolves { methods, span: spec.span })
    }

    /// The declarations of `Module.Interface.method`, or of `Interface.method`.
    fn method_at(&self, path: &str, span: Span) -> Outcome<Vec<SignatureId>> {
        let (owner, method) = path.rsplit_once('.').unwrap_or_default();
        let owners = match owner.rsplit_once('.') {
            Some((module, name)) => {
                Vec::from_iter(self.modules.declared_in(module, Space::Type, name))
            }
            None => self.modules.candidates(self.scope.module, Space::Type, owner),
        };
        let [Entity::Interface(interface)] = owners[..] else {
            let message = format!("`{}` is not a method of an interface", path.escape_debug());
            return fail_with_hint(span, message, "write `Module.Interface.method`");
        };
        self.signatures_named(interface, &Name::new(method.escape_debug().to_string(), span))
    }

    pub(super) fn check_origins(&self, resolves: &Resolves, value: &Type) -> Outcome<()> {
        let mut methods = resolves.methods.iter().map(|&id| &self.program[id]);
        let Some(method) = methods.find(|method| !self.fits(&method.result, value)) else {
            return Ok(());
        };
        let (gives, holds) = (self.show(&method.result), self.show(value));
        fail(
            resolves.span,
            format!("`{}` returns `{gives}`, but the future holds `{holds}`", method.name),
        )
    }
}
