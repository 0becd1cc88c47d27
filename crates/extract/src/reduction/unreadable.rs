//! The one place that says which C the extractor cannot read.

use c::*;
use source::Span;

use super::casts::{CAST, Casts};
use super::overlaps;
use super::volatiles::Volatiles;
use crate::analysis::contract_clauses;
use crate::analysis::first_members::FirstMembers;
use crate::analysis::heap;
use crate::analysis::layout::{c_type, closure};
use crate::analysis::streams;
use crate::analysis::{lengths, unions};
use crate::{Gap, bit_fields};

/// None if it can be read.
type Construct = Option<&'static str>;

const ADDRESS_AS_NUMBER: &str = "a cast between a pointer and an integer";
const STORED_ROWS: &str = "a stored pointer to a variable-length array";
const VARIADIC: &str = "a variadic function";
const MISFIT: &str = "a call that may not fit its function";
const FLOAT_BITS: &str = "a floating value that is stored in a bit-field with no cast";
const VOLATILE: &str = "an annotation on a `volatile` object";

pub struct Unreadable<'p> {
    program: &'p Program,
    structs: Vec<Construct>,
    variables: Vec<Construct>,
    casts: Casts<'p>,
    volatiles: Volatiles,
    first_members: FirstMembers,
}

/// The type, and those that it holds or points to, up to a struct.
fn layers(ty: &Type) -> impl Iterator<Item = &Type> {
    std::iter::successors(Some(ty), |it| it.pointee().or(it.element()))
}

fn in_layers(ty: &Type) -> Construct {
    layers(ty).find_map(|it| match it {
        Type::Array(_, 0) => Some("an array of unknown length"),
        // Memory is kept by type, and each such type is another.
        Type::Pointer(inner) | Type::Array(inner, _) | Type::VariableArray(inner, _) => {
            (inner.pointee().is_some() && lengths::varies(inner)).then_some(STORED_ROWS)
        }
        Type::Void | Type::Int(_) | Type::Float(_) | Type::Struct(_) | Type::Function(_) => None,
    })
}

fn in_struct(declared: &Struct) -> Construct {
    if declared.is_library && !declared.members.is_empty() {
        return Some("a type of the standard library");
    }
    let in_member = |member: &Member| match member {
        Member { ty: Type::Array(_, 0), .. } => Some("a flexible array member"),

        _ => in_layers(&member.ty),
    };
    declared.members.iter().find_map(in_member)
}

fn holds_float(program: &Program, ty: &Type) -> bool {
    closure(program, [ty].into_iter(), false).iter().any(|it| it.as_float().is_some())
}

/// The first in the text. A cast is seldom what the user would call the obstacle.
fn foremost(gaps: impl Iterator<Item = Gap>) -> Option<Gap> {
    gaps.min_by_key(|gap| (gap.construct == CAST, gap.span.file, gap.span.start))
}

fn at(construct: Construct, span: Span) -> Option<Gap> {
    construct.map(|construct| Gap::new(construct, span))
}

impl<'p> Unreadable<'p> {
    pub fn of(program: &'p Program) -> Unreadable<'p> {
        let mut structs = Vec::from_iter(program.structs.iter().map(in_struct));
        let uses = program.structs.iter().enumerate().flat_map(|(user, declared)| {
            let types = declared.members.iter().flat_map(|member| layers(&member.ty));
            types.filter_map(Type::as_struct).map(move |used| (user, used.index()))
        });
        spread(&mut structs, uses);

        let mut found = Unreadable {
            program,
            structs,
            variables: Vec::new(),
            casts: Casts::of(program),
            volatiles: Volatiles::of(program),
            first_members: FirstMembers::of(program),
        };
        found.variables = program.variables.iter().map(|it| found.in_declaration(it)).collect();
        let uses = program.variables.iter().enumerate().flat_map(|(user, variable)| {
            variable.initial.iter().filter_map(move |(_, value)| {
                let (Constant::Address(used, _) | Constant::After(used, _)) = value else {
                    return None;
                };
                Some((user, used.index()))
            })
        });
        spread(&mut found.variables, uses);
        found
    }

    pub fn has_struct(&self, id: StructId) -> bool {
        self.structs[id.index()].is_some()
    }

    pub fn has_variable(&self, id: VarId) -> bool {
        self.variables[id.index()].is_some()
    }

    pub fn has_logic_type(&self, ty: &LogicType) -> bool {
        self.in_logic_type(ty).is_some()
    }

    fn in_type(&self, ty: &Type) -> Construct {
        in_layers(ty).or_else(|| self.structs[layers(ty).last()?.as_struct()?.index()])
    }

    /// `stdin` and its like are numbers, cast to a pointer to a type that is never defined.
    fn is_stream(&self, ty: &Type) -> bool {
        let declared = ty.pointee().and_then(Type::as_struct).map(|id| &self.program[id]);
        declared.is_some_and(|it| it.is_library && it.members.is_empty())
    }

    fn in_logic_type(&self, ty: &LogicType) -> Construct {
        self.in_type(c_type(ty)?)
    }

    fn in_declaration(&self, variable: &Variable) -> Construct {
        let in_value = |(path, value): &(Path, Constant)| {
            let pointee = self.program.type_at(&variable.ty, path).and_then(Type::pointee);
            match value {
                Constant::Null | Constant::Float(_) => None,
                Constant::Int(_) if self.is_stream(&variable.ty) => Some("a stream"),
                Constant::Int(_) => pointee.map(|_| ADDRESS_AS_NUMBER),
                Constant::Function(_) => {
                    pointee.and_then(Type::as_function).is_none().then_some(CAST)
                }
                Constant::Address(..) | Constant::After(..) if pointee.is_none() => {
                    Some(ADDRESS_AS_NUMBER)
                }
                Constant::Address(id, path) | Constant::After(id, path) => {
                    let whole = &self.program[*id].ty;
                    let is_cast = self.program.type_at(whole, path) != pointee
                        && pointee != Some(&Type::Void);
                    let is_kept = !unions::on_path(self.program, whole, path).is_empty();
                    is_cast.then_some(CAST).or(is_kept.then_some(overlaps::KEPT_POINTER))
                }
            }
        };
        let is_inexact =
            self.program.has_inexact_statics && holds_float(self.program, &variable.ty);
        // It may share its storage with another (6.5.2.5p7), which the model knows only of locals.
        let is_shared = variable.is_literal && variable.is_const && variable.is_static();

        self.in_type(&variable.ty)
            .or((variable.is_static() && lengths::varies(&variable.ty)).then_some(STORED_ROWS))
            .or((is_inexact && variable.is_static()).then_some("a static value from `long double`"))
            .or(is_shared.then_some("a `const` compound literal outside a function"))
            .or_else(|| variable.initial.iter().find_map(in_value))
    }

    fn in_variable(&self, id: Option<VarId>) -> Construct {
        self.variables[id?.index()]
    }

    /// Of a variable that an annotation names.
    fn in_named(&self, id: VarId) -> Construct {
        self.in_variable(Some(id)).or(self.program[id].is_volatile.then_some(VOLATILE))
    }

    /// In what a caller has to know: the parameters, the result and the contract.
    pub fn in_interface(&self, function: &Function) -> Option<Gap> {
        let own =
            (function.variadic.then_some(VARIADIC)).or_else(|| self.in_type(&function.result));
        let contracts = || function.contract.iter();
        let terms = contracts().flat_map(contract_clauses).map(|clause| &clause.term);
        let assumes = contracts().flat_map(Contract::all_behaviors).flat_map(|it| &it.assumes);
        foremost(
            (at(own, function.span).into_iter())
                .chain(self.in_declarations(&function.parameters))
                .chain(self.casts.in_contract(function))
                .chain(assumes.flat_map(|it| self.first_members.asked_in(&it.term)))
                .chain(terms.flat_map(|term| self.in_term(term)))
                .chain(contracts().flat_map(Contract::locations).flat_map(|it| self.in_set(it))),
        )
    }

    pub fn in_body(&self, function: &Function) -> Option<Gap> {
        let body = function.body.as_ref()?;
        let locals =
            crate::analysis::blocks(function).flat_map(|it| self.in_declarations(&it.locals));
        let statements = body.walk().flat_map(|stmt| self.in_statement(stmt, function));
        foremost(
            body.walk_expressions()
                .flat_map(|it| self.in_operator(it))
                .chain(statements)
                .chain(locals)
                .chain(overlaps::in_body(self.program, function)),
        )
    }

    /// In the annotations outside functions, on which any proof may depend.
    pub fn in_logic(&self) -> Option<Gap> {
        let program = self.program;
        let definitions = program.logic_functions.iter().flat_map(|it| {
            let mut types = it.parameters.iter().map(|&id| &program[id].ty).chain([&it.result]);
            (at(types.find_map(|ty| self.in_logic_type(ty)), it.span).into_iter())
                .chain(
                    it.body
                        .iter()
                        .flat_map(|body| self.in_term(body).or_else(|| self.casts.in_unowed(body))),
                )
                .chain(it.reads.iter().flatten().flat_map(|set| self.in_set(set)))
        });
        let invariants = program.invariants.iter().map(|it| &it.clause);
        let clauses = invariants.chain(program.facts.iter().map(|it| &it.clause));
        foremost(
            clauses
                .flat_map(|it| self.in_term(&it.term).or_else(|| self.casts.in_unowed(&it.term)))
                .chain(definitions),
        )
    }

    fn in_declarations(&self, ids: &[VarId]) -> impl Iterator<Item = Gap> {
        ids.iter().filter_map(|&id| at(self.in_variable(Some(id)), self.program[id].span))
    }

    /// But for its expressions.
    fn in_statement(&self, stmt: &Stmt, function: &Function) -> Option<Gap> {
        let own = match &stmt.kind {
            StmtKind::Declare(id, Some(Initializer::List(items))) => {
                let overridden = items.iter().find(|(_, item)| item.ty == Type::Void);
                let narrowed = items.iter().find(|(path, item)| {
                    item.is_float_converted_unasked()
                        && bit_fields::at(self.program, &self.program[*id].ty, path).is_some()
                });
                (overridden
                    .map(|(_, item)| Gap::new("an initialiser that is overridden", item.span)))
                .or(narrowed.map(|(_, item)| Gap::new(FLOAT_BITS, item.span)))
            }
            StmtKind::Return(value) => {
                let misfits = value.is_some() && function.result == Type::Void;
                at(misfits.then_some("a `return` that does not fit its function"), stmt.span)
            }
            StmtKind::Loop(repeated) => {
                let mut sets = repeated.assigns.iter().flat_map(|it| &it.locations);
                sets.find_map(|set| self.in_set(set))
            }
            StmtKind::Expr(_)
            | StmtKind::Declare(_, None | Some(Initializer::Value(_)))
            | StmtKind::Block(_)
            | StmtKind::If { .. }
            | StmtKind::Switch(_)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Assertion(..) => None,
        };
        own.or_else(|| self.casts.in_statement(stmt))
            .or_else(|| stmt.clauses().into_iter().find_map(|clause| self.in_term(&clause.term)))
    }

    /// But for its operands.
    fn in_operator(&self, expr: &Expr) -> Option<Gap> {
        use ExprKind::*;
        let on_void = |ty: &Type| {
            let target = ty.pointee()?;
            (*target == Type::Void)
                .then_some("arithmetic on a `void *`")
                .or(target.as_function().map(|_| "arithmetic on a pointer to a function"))
        };
        let is_bit_field = |place| bit_fields::of_place(self.program, place).is_some();
        let own = match &expr.kind {
            Assign(place, value, _)
                if value.is_float_converted_unasked() && is_bit_field(place) =>
            {
                Some(FLOAT_BITS)
            }
            CompoundAssign { place, update: Update::Float { .. }, .. } if is_bit_field(place) => {
                Some(FLOAT_BITS)
            }
            Builtin(builtin, _) => match builtin {
                c::Builtin::Library(it) if streams::read_by(*it).is_some() => None,
                c::Builtin::Library(it) if crate::floats::describes(*it) => None,
                c::Builtin::Library(_) if heap::operation(expr).is_some() => None,
                c::Builtin::Library(it) => return Some(Gap::new(spoken(*it), expr.span)),
                c::Builtin::VaStart | c::Builtin::VaArg => Some(VARIADIC),
                c::Builtin::Either => Some("an initialiser that is overridden"),
                c::Builtin::Printf(_)
                | c::Builtin::Puts
                | c::Builtin::Putchar
                | c::Builtin::Abs
                | c::Builtin::Exit
                | c::Builtin::Abort
                | c::Builtin::Nondet
                | c::Builtin::Assume
                | c::Builtin::ReachError
                | c::Builtin::Assert => None,
            },
            Float(_) => None,
            CallThrough(..) => Some(MISFIT),
            PointerOfInt(_) if self.is_stream(&expr.ty) => Some("a stream"),
            IntOfPointer(_) | PointerOfInt(_) => Some(ADDRESS_AS_NUMBER),
            PointerCast(inner) => (!self.casts.follows(&inner.ty, &expr.ty)).then_some(CAST),
            Compare(op, left, _) if !op.is_equality() => on_void(&left.ty),
            Literal(id, _) if self.program[*id].is_temporary => {
                Some("an array in a temporary struct")
            }
            Literal(..) => Some("this form of compound literal"),
            CompoundAssign { .. } | Increment { .. } | PointerAdd { .. } => on_void(&expr.ty),
            PointerDiff(pointer, _) => on_void(&pointer.ty),
            Call(id, arguments) => {
                let callee = &self.program[*id];
                let wanted = callee.parameters.iter().map(|&it| &self.program[it].ty);
                // The lengths of rows are among the arguments.
                let fits = wanted.len() == arguments.len()
                    && wanted.zip(arguments).all(|(ty, it)| *ty == it.ty || lengths::varies(ty));
                let is_function = |it: &Expr| it.ty.pointee().and_then(Type::as_function).is_some();
                let calls_back = callee.body.is_none()
                    && callee.contract.is_none()
                    && arguments.iter().any(is_function);
                (callee.variadic.then_some(VARIADIC)).or((!fits).then_some(MISFIT)).or(calls_back
                    .then_some("a function that is passed to one with no body and no contract"))
            }
            Int(_) | Null | Read(_) | AddressOf(_) | Decay(_) | Convert(_) | Discard(_)
            | Member(..) | Unary(..) | Binary(..) | Compare(..) | And(..) | Or(..)
            | Conditional(..) | Comma(..) | Assign(..) | Function(_) | Measure(_) => None,
        };
        let in_place = |place: &Place| {
            let is_copied = place.ty.as_struct().is_some() && !matches!(expr.kind, AddressOf(_));
            ((place.is_volatile && is_copied)
                .then_some("a copy of a struct with a `volatile` part"))
            .or_else(|| self.in_variable(place.variable()))
            .or_else(|| self.in_type(&place.root().ty))
            .or((place.ty == Type::Void).then_some("an access through a `void *`"))
            .or(place.ty.as_function().map(|_| "an access to a function"))
        };
        at(own.or_else(|| in_place(expr.place()?)).or_else(|| self.in_type(&expr.ty)), expr.span)
    }

    fn in_term(&self, whole: &Term) -> Option<Gap> {
        whole
            .walk()
            .find_map(|term| {
                let bound =
                    if let TermKind::Quantified(_, ids, _) = &term.kind { &ids[..] } else { &[] };
                let construct = (self.in_logic_type(&term.ty))
                    .or_else(|| self.in_named(term.place()?.variable()?))
                    .or_else(|| self.volatiles.are_read_by(term).then_some(VOLATILE))
                    .or_else(|| overlaps::in_term(self.program, term))
                    .or_else(|| self.casts.in_term(term))
                    .or_else(|| term.locations().iter().find_map(|set| self.in_root(set)))
                    .or_else(|| {
                        bound.iter().find_map(|&id| self.in_logic_type(&self.program[id].ty))
                    });
                at(construct, term.span)
            })
            .or_else(|| self.first_members.denied_in(whole))
            .or_else(|| self.first_members.named_in(whole))
    }

    /// A pointer at the root is among the terms of the set.
    fn in_root(&self, set: &Locations) -> Construct {
        match set.root {
            LocationRoot::Variable(id) => self.in_variable(Some(id)),
            LocationRoot::Pointer(..) => None,
        }
    }

    fn in_set(&self, set: &Locations) -> Option<Gap> {
        at(self.in_root(set), set.span)
            .or_else(|| set.terms().into_iter().find_map(|it| self.in_term(it)))
    }
}

fn spoken(function: Library) -> String {
    match function.name() {
        name @ ("malloc" | "calloc" | "realloc") => {
            format!("a `{name}` whose result has no fixed type")
        }
        name if crate::library_contract(name).is_some() => format!("this form of `{name}`"),
        "__errno_location" => "`errno`".into(),
        name => format!("`{name}`"),
    }
}

/// Gives each item that has no mark that of one which it uses, at any remove.
fn spread(marks: &mut [Construct], uses: impl Iterator<Item = (usize, usize)>) {
    let mut users = vec![Vec::new(); marks.len()];
    uses.for_each(|(user, used)| users[used].push(user));
    let mut pending = Vec::from_iter((0..marks.len()).filter(|&it| marks[it].is_some()));
    while let Some(used) = pending.pop() {
        for &user in &users[used] {
            if marks[user].is_none() {
                marks[user] = marks[used];
                pending.push(user);
            }
        }
    }
}
