//! The sort of each type. References and futures are integers, and `null` is 0.

use abs::program::{ConstructorId, DataId, InterfaceId, Program, Type};
use smt::{Constructor, Sort, Term};
use source::Span;

use super::{Instance, Logic, Scene};
use crate::analysis::{Absent, erased, is_generic};
use crate::outcome::Reason;

/// Whether the type has a finite value, given which of its enclosing types are being asked about.
fn is_inhabited(program: &Program, ty: &Type, open: &mut Vec<Type>, fuel: &mut usize) -> bool {
    let Type::Data(id, args) = ty else { return true };
    if open.contains(ty) || *fuel == 0 {
        return false;
    }
    *fuel -= 1;
    open.push(ty.clone());
    let mut constructors: Vec<_> =
        program[*id].constructors.iter().map(|&it| &program[it]).collect();
    constructors.sort_by_key(|constructor| constructor.args.len());
    let found = constructors.is_empty()
        || constructors.iter().any(|constructor| {
            let mut parts = constructor.args.iter();
            parts.all(|part| is_inhabited(program, &part.substitute(args), open, fuel))
        });
    open.pop();
    found
}

/// Bounds the search for a finite value, and so the stack that it takes.
const INHABITANT_STEPS: usize = 500;

impl Logic<'_> {
    pub fn sort(&mut self, ty: &Type) -> Sort {
        let mut undefined = Vec::new();
        let sort = self.named_sort(ty, &mut undefined);
        while let Some((id, args, sort)) = undefined.pop() {
            self.add_constructors(id, &args, sort, &mut undefined);
        }
        sort
    }

    fn named_sort(&mut self, ty: &Type, undefined: &mut Vec<(DataId, Vec<Type>, Sort)>) -> Sort {
        match ty {
            Type::Bool => return Sort::BOOL,
            Type::Int | Type::Future(_) | Type::Reference(_) | Type::Param(_) => return Sort::INT,
            Type::Rat | Type::Float => return Sort::REAL,
            Type::String => return Sort::STRING,
            Type::Unit | Type::Data(..) => {}
        }
        let (program, ty) = (self.analysis.program, erased(ty));
        if let Some(&sort) = self.sorts.get(&ty) {
            return sort;
        }
        let sort = match &ty {
            Type::Data(_, args) if self.analysis.maps.is_array(&ty) => {
                let [key, value] = [0, 1].map(|at| self.named_sort(&args[at], undefined));
                self.terms.array_sort(key, value)
            }
            Type::Data(id, _)
                if program[*id].constructors.is_empty()
                    || !is_inhabited(program, &ty, &mut Vec::new(), &mut { INHABITANT_STEPS }) =>
            {
                Sort::INT
            }
            Type::Data(id, args) => {
                let sort = self.terms.data_sort(&program[*id].name);
                undefined.push((*id, args.to_vec(), sort));
                sort
            }
            _ => {
                let sort = self.terms.data_sort("Unit");
                self.terms.add_constructor(sort, "Unit", Vec::new());
                sort
            }
        };
        self.sorts.insert(ty, sort);
        sort
    }

    fn add_constructors(
        &mut self,
        data: DataId,
        args: &[Type],
        sort: Sort,
        undefined: &mut Vec<(DataId, Vec<Type>, Sort)>,
    ) {
        let program = self.analysis.program;
        let accessors: Vec<_> = program.accessors.iter().filter(|it| it.data == data).collect();
        for &id in &program[data].constructors {
            let mut fields = Vec::new();
            for (index, part) in program[id].args.iter().enumerate() {
                let named = accessors.iter().find(|it| it.positions.contains(&(id, index)));
                let name =
                    named.map_or(format!("{}.{index}", program[id].name), |it| it.name.clone());
                fields.push((name, self.named_sort(&part.substitute(args), undefined)));
            }
            self.terms.add_constructor(sort, &program[id].name, fields);
        }
        // The runtime has exceptions that the file does not declare.
        if data == DataId::EXCEPTION {
            self.terms.add_constructor(sort, "AnotherException", vec![("which".into(), Sort::INT)]);
        }
    }

    pub(super) fn sort_in(&mut self, ty: &Type, scene: &Scene) -> Sort {
        if scene.type_args.is_empty() {
            self.sort(ty)
        } else {
            self.sort(&ty.substitute(scene.type_args))
        }
    }

    /// None, and an obstacle, if the type is no data type for the solver.
    pub(super) fn constructor(
        &mut self,
        id: ConstructorId,
        sort: Sort,
        span: Span,
    ) -> Option<Constructor> {
        let program = self.analysis.program;
        let data = &program[program[id].data];
        let index = data.constructors.iter().position(|&other| other == id)?;
        let found = self.terms.constructors(sort).nth(index);
        if found.is_none() {
            let why = format!("no finite value of the type `{}` was found", data.name);
            self.obstruct(span, Reason::Limit(why));
        }
        found
    }

    pub fn construct(&mut self, id: ConstructorId, sort: Sort, args: &[Term], span: Span) -> Term {
        match self.constructor(id, sort, span) {
            Some(constructor) => self.terms.construct(constructor, args),
            None => self.terms.symbol("unencodable", sort),
        }
    }

    pub fn exception(&mut self, id: ConstructorId) -> Term {
        let sort = self.sort(&Type::data(DataId::EXCEPTION, []));
        self.construct(id, sort, &[], Span::default())
    }

    pub fn unit(&mut self) -> Term {
        let sort = self.sort(&Type::Unit);
        self.terms.fresh("unit", sort)
    }

    pub fn fresh(&mut self, name: &str, ty: &Type) -> Term {
        let sort = self.sort(ty);
        self.terms.fresh(name, sort)
    }

    /// What a map that is an array holds where it has no entry.
    pub fn absent(&mut self, map: &Type, key: Term) -> Term {
        match self.analysis.maps.default_of(&erased(map)) {
            Some(Absent::Constant(default)) => self.eval(default, &Scene::default()),
            Some(Absent::OfKey(function)) => {
                let instance = Instance { function, type_args: Default::default() };
                self.as_spec(|logic| logic.apply(&instance, &[key], Span::default()))
            }
            None => {
                let sort = self.sort(&map.args()[1]);
                self.unknown("absent", &[], sort)
            }
        }
    }

    /// A type parameter has the sort of the integers, but may stand for a type with fewer values.
    pub fn is_of_type(&mut self, value: Term, ty: &Type) -> Term {
        if !is_generic(ty) {
            return Term::TRUE;
        }
        self.unknown(&format!("is.{:?}", erased(ty)), &[value], Sort::BOOL)
    }

    /// That an object has an interface, whatever holds of those that it extends.
    pub fn has_interface(&mut self, object: Term, id: InterfaceId) -> Term {
        let name = format!("is.{}.{}", self.analysis.program[id].name, id.index());
        self.unknown(&name, &[object], Sort::BOOL)
    }
}
