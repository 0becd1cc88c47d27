//! C's types and objects in ABS: values, and the cells that hold them.

use abs::syntax::{Constructor, ConstructorArg, Decl, DeclKind};
use c::{Constant, Path, Step, Storage, StructId, Type, VarId};
use source::Span;
use source::limits::COPIED_CELLS;

use crate::analysis::layout::Slot;
use crate::analysis::lengths::innermost;
use crate::arithmetic::fits;
use crate::bit_fields;
use crate::build::*;
use crate::cells::{Cells, Range, null_pointer, shift};
use crate::code::declaration;
use crate::context::Context;
use crate::floats;
use crate::{Assumption, Gap, Rule};

/// One scalar in a value.
pub struct Scalar {
    pub path: Path,
    pub ty: Type,
    pub value: Expr,
    pub is_unset: Expr,
}

impl Context<'_> {
    pub fn ty(&self, of: &Type) -> Ty {
        match of {
            Type::Void => ty("Unit"),
            Type::VariableArray(..) | Type::Function(_) => {
                self.cannot_read(None);
                ty("Int")
            }
            Type::Float(_) => floats::abs_type(),
            Type::Int(_) => ty("Int"),
            Type::Pointer(_) => ty("Ptr"),
            Type::Array(element, _) => generic("Map", [ty("Int"), self.ty(element)]),
            Type::Struct(id) => ty(&self.structs[id.index()].data),
        }
    }

    pub fn slot_type(&self, slot: &Slot) -> Ty {
        match slot {
            Slot::Variable(id) => self.ty(&self.program[*id].ty),
            Slot::Memory(scalar) => ty(Cell::of(scalar).pick("Ints", "Ptrs")),
            Slot::Rights => ty("Rights"),
            Slot::Blank => ty("Blank"),
            Slot::Written => ty("Written"),
            Slot::Stream(_) => ty("Int"),
        }
    }

    /// A field of `Global`, as a `Chain` clause outside that class names it.
    pub fn shared(&self, slot: &Slot) -> Expr {
        var(self.slot_name(slot))
    }

    pub fn slot_name(&self, slot: &Slot) -> &str {
        self.layout.slots.get(slot).map_or_else(
            || {
                let gap = Gap::new("a pointer type that nothing declares", self.span_at_hand());
                self.leave_out(gap.with_hint("declare a variable of that type"));
                "missing"
            },
            String::as_str,
        )
    }

    /// It is made of constructors alone, as the default of a map must be.
    pub fn zero(&self, of: &Type) -> Expr {
        match of {
            Type::Void => constant("Unit"),
            Type::VariableArray(..) | Type::Function(_) => {
                self.cannot_read(None);
                int(0)
            }
            Type::Int(_) | Type::Float(_) => int(0),
            Type::Pointer(_) => {
                construct("Ptr", [constant("Nowhere"), constant("Whole"), int(0), int(0)])
            }
            Type::Array(..) => constant("EmptyMap"),
            Type::Struct(_) if !self.may_copy(of, None) => int(0),
            Type::Struct(id) => {
                let members = self.program[*id].members.iter().map(|member| self.zero(&member.ty));
                self.struct_value(*id, members.collect(), constant("EmptyMap"))
            }
        }
    }

    /// What a scalar variable holds before this file gives it a value.
    pub fn any_value(&self, id: VarId) -> Expr {
        call(Cell::of(&self.program[id].ty).pick("any_int", "any_ptr"), [int(id.0)])
    }

    pub fn struct_value(&self, id: StructId, members: Vec<Expr>, unset: Expr) -> Expr {
        construct(
            &self.structs[id.index()].data,
            members.into_iter().chain(self.layout.tracks_unset().then_some(unset)),
        )
    }

    pub fn struct_declaration(&self, id: StructId) -> Decl {
        let (names, declared) = (&self.structs[id.index()], &self.program[id]);
        let arg = |ty, accessor: &String| ConstructorArg { ty, accessor: Some(name(accessor)) };
        let members = declared
            .members
            .iter()
            .zip(&names.members)
            .map(|(member, name)| arg(self.ty(&member.ty), name));
        let unset = self
            .layout
            .tracks_unset()
            .then(|| arg(generic("Map", [ty("Int"), ty("Bool")]), &names.unset));
        let constructors =
            vec![Constructor { name: name(&names.data), args: members.chain(unset).collect() }];
        let kind = DeclKind::Data { type_params: Vec::new(), constructors };
        declaration(&names.data, kind, Vec::new(), self.mark(Rule::Struct, declared.span))
    }

    /// Leaves out the code that takes too large a struct as a value.
    pub fn may_copy(&self, of: &Type, span: Option<Span>) -> bool {
        let fits = self.program.cells(of) <= COPIED_CELLS as u64;
        if let (false, Type::Struct(id)) = (fits, innermost(of)) {
            let construct = format!("a copy of a struct with more than {COPIED_CELLS} cells");
            let gap = Gap::new(construct, span.unwrap_or(self.program[*id].span));
            self.leave_out(gap.with_hint("pass a pointer to it"));
        }
        fits
    }

    pub fn member_of(&self, value: Expr, owner: StructId, index: usize) -> Expr {
        call(&self.structs[owner.index()].members[index], [value])
    }

    pub fn element_of(&self, array: Expr, index: Expr, element: &Type) -> Expr {
        call("lookupDefault", [array, index, self.zero(element)])
    }

    /// How many cells lie in the struct's own members before this one.
    pub fn cell_number(&self, owner: StructId, index: usize) -> u64 {
        self.program[owner].members[..index]
            .iter()
            .map(|member| self.program.cells(&member.ty))
            .sum()
    }

    pub fn is_unset(&self, value: Expr, owner: StructId, number: u64) -> Expr {
        if !self.layout.tracks_unset() {
            return boolean(false);
        }
        call(
            "lookupDefault",
            [call(&self.structs[owner.index()].unset, [value]), int(number), boolean(false)],
        )
    }

    /// All the scalars of a value.
    pub fn scalars_of(&self, value: Expr, of: &Type) -> Vec<Scalar> {
        let mut found = Vec::new();
        if self.may_copy(of, None) {
            self.collect_scalars(value, of, &mut Path::new(), None, &mut found);
        }
        found
    }

    /// `holder` is the nearest struct around the value, and the number of the value's first cell in it.
    fn collect_scalars(
        &self,
        value: Expr,
        of: &Type,
        path: &mut Path,
        holder: Option<(&Expr, StructId, u64)>,
        found: &mut Vec<Scalar>,
    ) {
        match of {
            Type::Struct(id) => {
                for (index, member) in self.program[*id].members.iter().enumerate() {
                    path.push(Step::Member(index));
                    let holder = Some((&value, *id, self.cell_number(*id, index)));
                    self.collect_scalars(
                        self.member_of(value.clone(), *id, index),
                        &member.ty,
                        path,
                        holder,
                        found,
                    );
                    path.pop();
                }
            }
            Type::Array(element, length) => {
                for index in 0..*length {
                    path.push(Step::Index(index));
                    let holder = holder.map(|(whole, id, first)| {
                        (whole, id, first + index * self.program.cells(element))
                    });
                    self.collect_scalars(
                        self.element_of(value.clone(), int(index), element),
                        element,
                        path,
                        holder,
                        found,
                    );
                    path.pop();
                }
            }
            Type::Void => {}
            Type::VariableArray(..) | Type::Function(_) => self.cannot_read(None),
            Type::Int(_) | Type::Float(_) | Type::Pointer(_) => {
                let is_unset = holder.map_or(boolean(false), |(whole, id, number)| {
                    self.is_unset(whole.clone(), id, number)
                });
                found.push(Scalar { path: path.clone(), ty: of.clone(), value, is_unset });
            }
        }
    }

    /// What holds of a value that comes from a caller or a contract.
    pub fn received(&self, value: Expr, of: &Type) -> [(Assumption, Expr); 2] {
        let scalars = self.scalars_of(value, of);
        let fit =
            scalars.iter().filter_map(|it| match bit_fields::at(self.program, of, &it.path) {
                Some(bits) => Some(bits.fits(it.value.clone())),
                None => in_range(&it.ty, it.value.clone()),
            });
        let fit = fit.chain(scalars.iter().map(|it| self.is_well_placed(&it.ty, &it.value)));
        let are_set = scalars.iter().map(|it| not(it.is_unset.clone()));
        [(Assumption::ValuesFit, and(fit)), (Assumption::Initialised, and(are_set))]
    }

    /// The address of a static variable in memory.
    pub fn static_address(&self, id: VarId) -> Expr {
        call(self.addresses.get(&id).map_or("null_ptr", String::as_str), [])
    }

    /// The address of a part of the object of type `of` at `pointer`.
    pub fn follow(&self, mut pointer: Expr, of: &Type, path: &[Step]) -> Expr {
        let mut outer = Some(of);
        for &step in path {
            let Some(ty) = outer else { break };
            pointer = self.layout.part(ty, step).of(pointer);
            if let Step::Index(index) = step {
                pointer = shift(pointer, int(index));
            }
            outer = self.program.type_at(ty, &[step]);
        }
        pointer
    }

    /// The first value of a global that is a field.
    pub fn initial_value(&self, id: VarId) -> Expr {
        let variable = &self.program[id];
        match (variable.storage, variable.initial.first()) {
            (Storage::External, _) => self.any_value(id),
            (_, Some((_, value))) => self.constant(value, &variable.ty),
            (_, None) => self.zero(&variable.ty),
        }
    }

    /// In a cell of the type `of`.
    pub fn constant(&self, value: &Constant, of: &Type) -> Expr {
        let address = |id: VarId, path: &Path, offset: i128| {
            let whole = &self.program[id].ty;
            let pointer = shift(self.follow(self.static_address(id), whole, path), int(offset));
            match self.program.type_at(whole, path).filter(|_| of.pointee() == Some(&Type::Void)) {
                Some(target) => self.erased(pointer, target),
                None => pointer,
            }
        };
        match value {
            Constant::Int(number) => int(*number),
            Constant::Null => null_pointer(),
            Constant::Float(bits) => floats::literal(f64::from_bits(*bits)),
            Constant::Function(callee) => self.function_address(*callee),
            Constant::Address(id, path) => address(*id, path, 0),
            Constant::After(id, path) => address(*id, path, 1),
        }
    }

    /// The objects inside `cells`, of type `of`, whose types are `wanted`.
    pub fn parts_within(
        &self,
        cells: Cells,
        of: &Type,
        wanted: &dyn Fn(&Type) -> bool,
        span: Span,
    ) -> Vec<(Type, Cells)> {
        let (mut found, mut pending, mut visited) = (Vec::new(), vec![(of, cells)], 0);
        while let Some((ty, cells)) = pending.pop() {
            visited += 1;
            match ty {
                _ if visited > 4 * COPIED_CELLS => {
                    let construct = format!("an object with more than {COPIED_CELLS} members");
                    self.leave_out(
                        Gap::new(construct, span).with_hint("name the members that matter"),
                    );
                    break;
                }
                _ if wanted(ty) => found.push((ty.clone(), cells)),
                Type::Array(element, length) => {
                    let all = Range::Between(int(0), int(length - 1));
                    pending.push((element, cells.enter(self.layout.elements(ty), all)));
                }
                Type::Struct(id) => {
                    for (index, member) in self.program[*id].members.iter().enumerate().rev() {
                        pending.push((
                            &member.ty,
                            cells.clone().enter(self.layout.member(ty, index), Range::first()),
                        ));
                    }
                }
                Type::Void | Type::Int(_) | Type::Float(_) | Type::Pointer(_) => {}
                Type::VariableArray(..) | Type::Function(_) => self.cannot_read(Some(span)),
            }
        }
        found
    }

    /// That a pointer of the type `of` leads into a real array. None if no quantifier asks.
    pub fn is_real(&self, of: &Type, pointer: Expr) -> Option<Expr> {
        let number = self.quantification.tested.iter().position(|it| it == of)?;
        Some(call("is_real", [pointer, int(number)]))
    }

    /// Whether two pointers of the type `of` compare equal.
    pub fn same_address(&self, of: &Type, left: Expr, right: Expr) -> Expr {
        if of.pointee().is_some_and(|it| it.as_function().is_some()) {
            return equal(left, right);
        }
        if of.pointee() == Some(&Type::Void) && self.shapes.erases_types {
            return call("same_untyped", [left, right]);
        }
        let may_share = of.pointee().is_some_and(|it| self.shapes.may_be_shared(it));
        call(if may_share { "same_storage" } else { "same_address" }, [left, right])
    }

    /// Whether two sets of objects share a cell.
    pub fn overlap(&self, one: (&Cells, &Type), other: (&Cells, &Type), span: Span) -> Expr {
        let (one, other) =
            if self.layout.contains(one.1, other.1) { (one, other) } else { (other, one) };
        let alike = self.parts_within(one.0.clone(), one.1, &|ty| ty == other.1, span);
        or(alike.into_iter().map(|(_, cells)| cells.meets(other.0)))
    }
}

/// The kinds of map that memory is made of.
#[derive(Clone, Copy)]
enum Cell {
    Int,
    Pointer,
}

impl Cell {
    fn of(scalar: &Type) -> Cell {
        match scalar {
            Type::Int(_) | Type::Float(_) => Cell::Int,
            Type::Pointer(_) => Cell::Pointer,
            Type::Void
            | Type::Array(..)
            | Type::VariableArray(..)
            | Type::Struct(_)
            | Type::Function(_) => {
                unreachable!("the reduction leaves only cells of these two kinds")
            }
        }
    }

    fn pick(self, of_int: &'static str, of_pointer: &'static str) -> &'static str {
        match self {
            Cell::Int => of_int,
            Cell::Pointer => of_pointer,
        }
    }
}

/// That a value is one of its type. None if the model has no other.
pub fn in_range(of: &Type, value: Expr) -> Option<Expr> {
    match of.as_float() {
        Some(float) => floats::fits(float, value),
        None => Some(fits(of.as_int()?, value)),
    }
}

pub fn read(map: Expr, of: &Type, pointer: Expr) -> Expr {
    call(Cell::of(of).pick("read", "read_ptr"), [map, pointer])
}

pub fn write(map: Expr, of: &Type, pointer: Expr, value: Expr) -> Expr {
    call(Cell::of(of).pick("write", "write_ptr"), [map, pointer, value])
}

/// The entry of `rights` for a living variable.
pub fn rights_of(variable: &c::Variable) -> Expr {
    int(if variable.is_const { 1 } else { 2 })
}

impl Context<'_> {
    /// The value of an object in memory, as one expression. `field` names a field of `Global`, and
    /// `name` may give a long expression a name.
    pub fn gather(
        &self,
        pointer: Expr,
        of: &Type,
        field: &mut dyn FnMut(Slot) -> Expr,
        name: &mut dyn FnMut(Ty, Expr) -> Expr,
    ) -> Expr {
        match of {
            Type::Struct(id) if self.may_copy(of, None) => {
                let members = self.program[*id].members.iter().enumerate();
                let members = members.map(|(index, it)| {
                    self.gather(
                        self.layout.member(of, index).of(pointer.clone()),
                        &it.ty,
                        field,
                        name,
                    )
                });
                let (members, mut unset) = (members.collect(), constant("EmptyMap"));
                let scalars = if self.layout.tracks_unset() {
                    self.scalars_of(int(0), of)
                } else {
                    Vec::new()
                };
                let is_own =
                    |path: &Path| path[1..].iter().all(|step| matches!(step, Step::Index(_)));
                for (number, scalar) in
                    scalars.iter().enumerate().filter(|(_, it)| is_own(&it.path))
                {
                    let cell = self.follow(pointer.clone(), of, &scalar.path);
                    let is_set =
                        call("initialised", [field(Slot::Blank), field(Slot::Written), cell]);
                    unset = name(
                        generic("Map", [ty("Int"), ty("Bool")]),
                        call("put", [unset, int(number), not(is_set)]),
                    );
                }
                self.struct_value(*id, members, unset)
            }
            Type::Array(element, length) => {
                (0..*length).fold(constant("EmptyMap"), |array, index| {
                    let value = self.gather(
                        self.follow(pointer.clone(), of, &[Step::Index(index)]),
                        element,
                        field,
                        name,
                    );
                    name(self.ty(of), call("put", [array, int(index), value]))
                })
            }
            Type::Struct(_) | Type::Void | Type::VariableArray(..) | Type::Function(_) => {
                self.zero(of)
            }
            Type::Int(_) | Type::Float(_) | Type::Pointer(_) => {
                read(field(Slot::Memory(of.clone())), of, pointer)
            }
        }
    }
}
