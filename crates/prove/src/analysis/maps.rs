//! Which `Map` types may be arrays for the solver.
//!
//! A map is a list of entries. But if a file only builds it with `EmptyMap`, `put` and `removeKey`,
//! and only reads it with `lookupDefault` and one default, nothing can tell it from an array. The
//! default is a constant, or one function of the key.
//! A map from outside may hold a key twice, which only `removeKey` brings to light.

use abs::program::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::walk::{all_exprs, bodies, own_patterns};

pub struct Maps<'p> {
    program: &'p Program,
    /// The types whose structure something observes, and all inside them.
    observed: FxHashSet<Type>,
    defaults: FxHashMap<Type, Absent<'p>>,
    /// The types of which code outside the file may give a method a value, or a function's unit.
    given_to_methods: FxHashSet<Type>,
    given_to_functions: FxHashSet<Type>,
    /// A generic function of the file handles maps, whose instances are not followed.
    has_generic_maps: bool,
}

/// What a map gives for a key that it lacks.
#[derive(Clone, Copy)]
pub enum Absent<'p> {
    Constant(&'p Expr),
    OfKey(FunctionId),
}

impl<'p> Absent<'p> {
    fn of(program: &Program, key: &Expr, default: &'p Expr) -> Absent<'p> {
        match (&*key.kind, &*default.kind) {
            (ExprKind::Local(key), ExprKind::Call { function, type_args, args })
                if type_args.is_empty()
                    && matches!(&args[..], [only] if matches!(*only.kind, ExprKind::Local(id) if id == *key))
                    && is_plain(program, *function, PLAIN_DEPTH) =>
            {
                Absent::OfKey(*function)
            }
            _ => Absent::Constant(default),
        }
    }

    fn is_same(self, other: Absent) -> bool {
        match (self, other) {
            (Absent::Constant(one), Absent::Constant(other)) => is_same_constant(one, other),
            (Absent::OfKey(one), Absent::OfKey(other)) => one == other,
            _ => false,
        }
    }
}

const PLAIN_DEPTH: usize = 4;

/// It uses no map and no function of the library, so it draws nothing, and needs no default itself.
fn is_plain(program: &Program, id: FunctionId, depth: usize) -> bool {
    let function = &program[id];
    match &function.definition {
        _ if function.library.is_some() || depth == 0 => false,
        Definition::Builtin => true,
        Definition::Body(body) => {
            let (mut callees, mut has_map) = (FxHashSet::default(), false);
            for part in body.descendants() {
                has_map |= matches!(part.ty, Type::Data(DataId::MAP, _));
                if let ExprKind::Call { function, .. } = *part.kind {
                    callees.insert(function);
                }
            }
            !has_map && callees.into_iter().all(|callee| is_plain(program, callee, depth - 1))
        }
        _ => false,
    }
}

/// The type with one kind of reference, and so one for each sort.
pub fn erased(ty: &Type) -> Type {
    match ty {
        Type::Reference(_) => Type::Reference(Reference::Any),
        Type::Data(id, args) if !args.is_empty() => Type::data(*id, args.iter().map(erased)),
        Type::Future(value) => Type::future(erased(value)),
        _ => ty.clone(),
    }
}

fn is_same_constant(one: &Expr, other: &Expr) -> bool {
    match (&*one.kind, &*other.kind) {
        (ExprKind::Int(one), ExprKind::Int(other)) => one == other,
        (ExprKind::Bool(one), ExprKind::Bool(other)) => one == other,
        (ExprKind::Null, ExprKind::Null) => true,
        (ExprKind::Construct(one, these), ExprKind::Construct(other, those)) => {
            one == other && these.iter().zip(those).all(|(this, that)| is_same_constant(this, that))
        }
        _ => false,
    }
}

pub fn is_generic(ty: &Type) -> bool {
    matches!(ty, Type::Param(_)) || ty.args().iter().any(is_generic)
}

/// The types of the values that the file need not have built: in any code, and in functions or under
/// quantifiers.
fn given(program: &Program) -> [Vec<Type>; 2] {
    let types = |params: &[Local]| Vec::from_iter(params.iter().map(|param| param.ty.clone()));
    let mut anywhere: Vec<_> = program.methods.iter().flat_map(|it| types(it.params())).collect();
    anywhere.extend(program.signatures.iter().map(|signature| signature.result.clone()));
    anywhere.extend(program.fields.iter().filter(|it| it.value.is_none()).map(|it| it.ty.clone()));
    let mut in_logic = Vec::new();
    for function in program.functions.iter().filter(|function| function.library.is_none()) {
        // An `Opaque` map stands for those that the file could have built.
        let is_builtin =
            matches!(function.definition, Definition::Builtin) && !function.contract.is_opaque;
        anywhere.extend(is_builtin.then(|| function.result.clone()));
        in_logic.extend(types(&function.params));
    }
    for expr in all_exprs(program) {
        if let ExprKind::Quantified(_, binders, _) = &*expr.kind {
            in_logic.extend(binders.iter().map(|binder| binder.ty.clone()));
        }
    }
    [anywhere, in_logic]
}

impl<'p> Maps<'p> {
    pub fn of(program: &'p Program) -> Maps<'p> {
        let (observed, defaults, given_to_methods, given_to_functions) = Default::default();
        let has_generic_maps = false;
        let mut maps = Maps {
            program,
            observed,
            defaults,
            given_to_methods,
            given_to_functions,
            has_generic_maps,
        };
        [maps.given_to_methods, maps.given_to_functions] =
            given(program).map(|it| maps.inside(&it));
        all_exprs(program).for_each(|expr| maps.note(expr));
        for stmt in bodies(program).flat_map(|(_, body)| all_stmts(&body.stmts)) {
            let exception = Type::data(DataId::EXCEPTION, []);
            let ty = match &stmt.kind {
                StmtKind::Switch { subject, .. } => &subject.ty,
                _ => &exception,
            };
            own_patterns(stmt).for_each(|pattern| maps.note_pattern(pattern, ty));
        }
        maps
    }

    /// Whether an erased type is an array.
    pub fn is_array(&self, ty: &Type) -> bool {
        matches!(ty, Type::Data(DataId::MAP, _))
            && !self.has_generic_maps
            && !is_generic(ty)
            && !self.observed.contains(ty)
            && !self.inside(ty.args()).contains(ty)
    }

    /// What an array holds where it has no entry. None if nothing reads it.
    pub fn default_of(&self, ty: &Type) -> Option<Absent<'p>> {
        self.defaults.get(ty).copied()
    }

    /// These types, and those of all the parts of their values.
    fn inside(&self, types: &[Type]) -> FxHashSet<Type> {
        let (mut found, mut pending) = (FxHashSet::default(), types.to_vec());
        while let Some(ty) = pending.pop() {
            let ty = erased(&ty);
            if let Type::Future(value) = &ty {
                pending.push(Type::clone(value));
            }
            if let (true, Type::Data(id, args)) = (found.insert(ty.clone()), &ty) {
                let constructors = self.program[*id].constructors.iter();
                let parts = constructors.flat_map(|&constructor| &self.program[constructor].args);
                pending.extend(parts.map(|part| part.substitute(args)));
            }
        }
        found
    }

    fn observe(&mut self, ty: &Type) {
        if matches!(ty, Type::Data(..)) && !self.observed.contains(ty) {
            self.observed.extend(self.inside(std::slice::from_ref(ty)));
        }
    }

    fn note(&mut self, expr: &'p Expr) {
        use LibraryFunction::{LookupDefault, Put, RemoveKey};
        self.has_generic_maps |=
            matches!(expr.ty, Type::Data(DataId::MAP, _)) && is_generic(&expr.ty);
        match &*expr.kind {
            ExprKind::Binary(_, left, _) => self.observe(&left.ty),
            ExprKind::Construct(ConstructorId::INSERT_ASSOC, _) => self.observe(&expr.ty),
            ExprKind::Case(subject, branches) => {
                branches.iter().for_each(|branch| self.note_pattern(&branch.pattern, &subject.ty));
            }
            ExprKind::Call { function, type_args, args } => match self.program[*function].library {
                Some(Put) => self.observe(&args[1].ty),
                Some(RemoveKey) => {
                    self.observe(&args[1].ty);
                    let is_field = matches!(*args[0].kind, ExprKind::Field(_));
                    let ty = erased(&args[0].ty);
                    if self.given_to_methods.contains(&ty)
                        || !is_field && self.given_to_functions.contains(&ty)
                    {
                        self.observe(&ty);
                    }
                }
                Some(LookupDefault) => {
                    self.observe(&args[1].ty);
                    let default = Absent::of(self.program, &args[1], &args[2]);
                    let first = self.defaults.entry(erased(&args[0].ty)).or_insert(default);
                    if !first.is_same(default) {
                        self.observe(&args[0].ty);
                    }
                }
                _ if type_args.is_empty() && !self.is_foreign(*function) => {}
                _ => {
                    let types = args.iter().chain([expr]).map(|it| &it.ty).chain(type_args);
                    types.for_each(|ty| self.observe(ty));
                }
            },
            _ => {}
        }
    }

    /// Code that runs may tell the order of entries. In a chain, a `builtin` is a function of logic.
    fn is_foreign(&self, function: FunctionId) -> bool {
        matches!(self.program[function].definition, Definition::Builtin)
            && self.program.first_chain.is_none()
    }

    fn note_pattern(&mut self, pattern: &Pattern, ty: &Type) {
        match pattern {
            Pattern::Wildcard | Pattern::Bind(_) => {}
            Pattern::Construct(constructor, parts)
                if self.program[*constructor].data != DataId::MAP =>
            {
                for (part, declared) in parts.iter().zip(&self.program[*constructor].args) {
                    self.note_pattern(part, &declared.substitute(ty.args()));
                }
            }
            _ => {
                self.has_generic_maps |= matches!(ty, Type::Data(DataId::MAP, _)) && is_generic(ty);
                self.observe(ty);
            }
        }
    }
}
