//! Cells and values as a C programmer would write them.

use c::Type;
use serde_json::{Map, Value as Json};

use crate::layout::Layout;
use crate::search::SHOWN_CELLS;
use crate::start::{Cell, Owner, StartState};
use crate::state::Frame;
use crate::value::{Pointer, Value};

/// A member or an element: its name if it has one, its first cell and its type.
type Part<'t> = (Option<&'t str>, u32, &'t Type);

/// The cells of one variable that a line of text holds.
const TEXT_CELLS: usize = 40;

/// Cells by their offset in an object.
type Reader<'r> = &'r dyn Fn(u32) -> Value;

pub struct Names<'n> {
    layout: &'n Layout<'n>,
    initial: &'n StartState,
    /// For each of the start's arrays, the input that points to its start, if any, and its name.
    arrays: Vec<(Option<Cell>, String)>,
}

impl<'n> Names<'n> {
    pub fn new(
        layout: &'n Layout<'n>,
        initial: &'n StartState,
        parameters: &[(&str, &Type)],
    ) -> Names<'n> {
        let unnamed = (1..=initial.arrays.len()).map(|number| (None, format!("array{number}")));
        let mut names = Names { layout, initial, arrays: unnamed.collect() };
        if initial.arrays.is_empty() {
            return names;
        }
        for (position, (name, ty)) in (0..).zip(parameters) {
            names.name_targets(Owner::Parameter(position), name, ty);
        }
        for (id, _) in layout.statics() {
            names.name_targets(
                Owner::Static(id.0),
                &layout.program[id].name,
                &layout.program[id].ty,
            );
        }
        for (number, array) in initial.arrays.iter().enumerate() {
            names.name_targets(
                Owner::Array(number as u32),
                &names.arrays[number].1.clone(),
                &array.ty,
            );
        }
        names
    }

    fn name_targets(&mut self, owner: Owner, name: &str, ty: &Type) {
        for offset in 0..self.layout.cells(ty).min(SHOWN_CELLS as u32) {
            let cell = Cell(owner, offset);
            if let Some(Value::Pointer(pointer)) = self.initial.get(self.layout, cell)
                && let Some(Cell(Owner::Array(number), 0)) =
                    self.initial.cell_at(self.layout, pointer.first)
                && matches!(&self.initial.arrays[number as usize].ty, Type::Array(it, _) if **it == *self.layout.ty(pointer.element))
                && pointer.index == 0
                && self.arrays[number as usize].0.is_none()
                && owner < Owner::Array(number)
            {
                let (route, _) = self.layout.route_to(ty, offset, &Type::Void);
                self.arrays[number as usize] =
                    (Some(cell), self.spell(name, ty, &route, matches!(owner, Owner::Array(_))));
            }
        }
    }

    /// The arrays of the start state, each with the input that it is named after.
    pub fn arrays(&self) -> impl Iterator<Item = (Option<Cell>, &str, &crate::start::PlacedArray)> {
        self.arrays
            .iter()
            .zip(&self.initial.arrays)
            .map(|((cell, name), array)| (*cell, name.as_str(), array))
    }

    /// If `pointed_to`, a member of an array of one is written `p->x`.
    fn spell(&self, name: &str, whole: &Type, route: &[u32], pointed_to: bool) -> String {
        let (mut text, mut ty) = (name.to_owned(), whole);
        let arrow = pointed_to
            && matches!((whole, route), (Type::Array(it, 1), [0, _, ..]) if matches!(**it, Type::Struct(_)));
        for (depth, &number) in route.iter().enumerate() {
            match ty {
                Type::Array(element, _) => {
                    ty = element;
                    if !(arrow && depth == 0) {
                        text += &format!("[{number}]");
                    }
                }
                Type::Struct(id) => {
                    let member = &self.layout.program[*id].members[number as usize];
                    ty = &member.ty;
                    text += if arrow && depth == 1 { "->" } else { "." };
                    text += &member.name;
                }
                Type::Void | Type::Int(_) | Type::Pointer(_) => break,
            }
        }
        text
    }

    /// The part of a variable that lies at `offset` and has the type `ty`.
    pub fn part(&self, variable: c::VarId, offset: u32, ty: &Type) -> String {
        let variable = &self.layout.program[variable];
        self.spell(
            &variable.name,
            &variable.ty,
            &self.layout.route_to(&variable.ty, offset, ty).0,
            false,
        )
    }

    /// The object of type `ty` at an address.
    pub fn object(&self, frames: &[Frame], address: u32, ty: &Type) -> Option<String> {
        let layout = self.layout;
        match self.initial.cell_at(layout, address) {
            Some(Cell(Owner::Static(id), offset)) => Some(self.part(c::VarId(id), offset, ty)),
            Some(Cell(Owner::Array(number), offset)) => {
                let (whole, name) =
                    (&self.initial.arrays[number as usize].ty, &self.arrays[number as usize].1);
                Some(self.spell(name, whole, &layout.route_to(whole, offset, ty).0, true))
            }
            Some(Cell(Owner::Parameter(_), _)) | None => {
                let frame =
                    frames[..frames.partition_point(|frame| frame.base <= address)].last()?;
                let variables = layout.frame(frame.function).variables.iter().rev();
                let mut starts =
                    variables.filter_map(|&id| Some((id, layout.object(id, frame.base)?.address)));
                let (id, start) = starts.find(|&(_, start)| start <= address)?;
                Some(self.part(id, address - start, ty))
            }
        }
    }

    fn pointer(&self, frames: &[Frame], pointer: &Pointer) -> String {
        let Some(first) = self.object(frames, pointer.first, self.layout.ty(pointer.element))
        else {
            return "the address of a local".to_owned();
        };
        match first.strip_suffix("[0]") {
            Some(array) => format!("&{array}[{}]", pointer.index),
            None if pointer.index == 0 => format!("&{first}"),
            None => format!("&{first} + {}", pointer.index),
        }
    }

    fn scalar(&self, frames: &[Frame], value: &Value, ty: &Type) -> String {
        match value {
            Value::Int(0) if ty.pointee().is_some() => "NULL".to_owned(),
            Value::Int(number) => number.to_string(),
            Value::Large(number) => number.to_string(),
            Value::Pointer(pointer) => self.pointer(frames, pointer),
            Value::Dangling => "dangling".to_owned(),
            Value::Record(_) | Value::Unset => "uninitialised".to_owned(),
        }
    }

    pub fn text(&self, frames: &[Frame], value: &Value, ty: &Type) -> String {
        self.text_of(frames, &|offset| cell_of(value, offset), ty)
    }

    pub fn text_of(&self, frames: &[Frame], cells: Reader, ty: &Type) -> String {
        self.write(frames, cells, ty, 0)
    }

    /// The parts of an array or a struct that start among the first `most` cells of the whole, each
    /// with its name if it is a member; and whether those are all.
    fn parts<'t>(&'t self, ty: &'t Type, offset: u32, most: usize) -> (Vec<Part<'t>>, bool) {
        let name = |number| self.layout.member(ty, number).map(|member| member.name.as_str());
        let part = |number| {
            self.layout
                .follow(ty, &[number])
                .map(|(inner, part)| (name(number), offset + inner, part))
        };
        let parts: Vec<_> =
            (0..).map_while(part).take_while(|&(_, start, _)| (start as usize) < most).collect();
        let are_all = part(parts.len() as u32).is_none();
        (parts, are_all)
    }

    fn write(&self, frames: &[Frame], cells: Reader, ty: &Type, offset: u32) -> String {
        if ty.is_scalar() {
            let value = cells(offset);
            return if value == Value::Unset {
                "?".to_owned()
            } else {
                self.scalar(frames, &value, ty)
            };
        }
        let (parts, are_all) = self.parts(ty, offset, TEXT_CELLS);
        let write = |(name, start, part): (Option<&str>, u32, &Type)| {
            name.map(|name| format!(".{name} = ")).unwrap_or_default()
                + &self.write(frames, cells, part, start)
        };
        let items: Vec<String> =
            parts.into_iter().map(write).chain((!are_all).then(|| "…".to_owned())).collect();
        format!("{{{}}}", items.join(", "))
    }

    pub fn json(&self, value: &Value, ty: &Type) -> Json {
        if *value == Value::Unset {
            Json::Null
        } else {
            self.json_of(None, &|offset| cell_of(value, offset), ty, 0)
        }
    }

    /// A pointer that is part of the input `owner` and names an array is written as that array.
    pub fn json_of(&self, owner: Option<Owner>, cells: Reader, ty: &Type, offset: u32) -> Json {
        if ty.is_scalar() {
            let cell = owner.map(|owner| Cell(owner, offset));
            return match (
                cells(offset),
                self.arrays.iter().position(|(named, _)| cell.is_some() && *named == cell),
            ) {
                (_, Some(number)) => {
                    self.input(Owner::Array(number as u32), &self.initial.arrays[number].ty)
                }
                (Value::Unset, _) => Json::Null,
                (Value::Int(number), _) if ty.as_int().is_some() => number.into(),
                (Value::Large(number), _) => number.into(),
                (pointer, _) => self.scalar(&[], &pointer, ty).into(),
            };
        }
        let (parts, are_all) = self.parts(ty, offset, SHOWN_CELLS);
        let items = parts
            .into_iter()
            .map(|(name, start, part)| (name, self.json_of(owner, cells, part, start)));
        match ty {
            Type::Struct(_) => Json::Object(Map::from_iter(
                items.map(|(name, item)| (name.unwrap_or_default().to_owned(), item)),
            )),
            Type::Array(..) | Type::Void | Type::Int(_) | Type::Pointer(_) => {
                items.map(|(_, item)| item).chain((!are_all).then(|| "…".into())).collect()
            }
        }
    }

    pub fn input(&self, owner: Owner, ty: &Type) -> Json {
        let cell = |offset| {
            self.initial.get(self.layout, Cell(owner, offset)).cloned().unwrap_or(Value::Unset)
        };
        self.json_of(Some(owner), &cell, ty, 0)
    }
}

fn cell_of(value: &Value, offset: u32) -> Value {
    value.cells().get(offset as usize).cloned().unwrap_or(Value::Unset)
}
