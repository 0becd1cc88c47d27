//! Values as C text, and as JSON.

use c::{Callee, FloatType, IntType, Type};
use serde_json::{Map, Value as Json};

use super::Names;
use crate::layout::Part;
use crate::memory::{Contents, Memory, Value};
use crate::search::SHOWN_CELLS;
use crate::start::{Cell, Owner};

/// The scalars of one variable that a line of text holds.
const TEXT_CELLS: usize = 40;

/// A longer array is not searched for a string.
const LONGEST_ARRAY: u64 = 4096;

/// The shortest text that reads back as the same number.
fn float_text(number: f64, ty: Option<FloatType>) -> String {
    match ty {
        _ if number.is_nan() => "nan".to_owned(),
        Some(FloatType::Float) => format!("{:?}", number as f32),
        Some(FloatType::Double | FloatType::LongDouble) | None => format!("{number:?}"),
    }
}

/// An array of `char` that holds a short, readable string and nothing after it, as a literal.
fn string_in(contents: &Contents, part: Part) -> Option<String> {
    let Type::Array(element, 1..=LONGEST_ARRAY) = part.ty else { return None };
    let offsets = part.offset..part.offset + part.shape.bytes();
    let mut bytes = offsets
        .map(|offset| contents.byte(offset))
        .filter(|_| **element == Type::Int(IntType::Char));
    let text = Vec::from_iter(bytes.clone().map_while(|byte| byte.filter(|&byte| byte != 0)));
    let is_readable = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let is_string = (1..=4 * TEXT_CELLS).contains(&text.len())
        && text.iter().all(is_readable)
        && bytes.nth(text.len()) == Some(Some(0))
        && bytes.all(|byte| byte.unwrap_or_default() == 0);
    is_string.then(|| format!("\"{}\"", text.escape_ascii()))
}

impl Names<'_> {
    pub fn scalar(&self, memory: &Memory, value: &Value, ty: &Type) -> String {
        match (value, ty.pointee()) {
            (Value::Int(_) | Value::Large(_), Some(pointee)) => self.address(value, pointee),
            (Value::Int(number), None) => number.to_string(),
            (Value::Large(number), None) => number.to_string(),
            (Value::Float(bits), _) => float_text(f64::from_bits(*bits), ty.as_float()),
            (Value::Pointer(pointer), pointee) => {
                self.pointer(memory, pointer, pointee.unwrap_or(&Type::Void))
            }
            (Value::Dangling, _) => "dangling".to_owned(),
            (Value::Record(_) | Value::Blank | Value::Unset, _) => "?".to_owned(),
        }
    }

    /// A pointer that leads to no object.
    fn address(&self, value: &Value, pointee: &Type) -> String {
        let program = self.layout.program;
        let is_stream = pointee.as_struct().is_some_and(|id| program[id].is_library);
        match (value.as_int().unwrap_or_default(), value.as_function()) {
            (0, _) => "NULL".to_owned(),
            (number @ 1..=3, _) if is_stream => {
                ["stdin", "stdout", "stderr"][number as usize - 1].to_owned()
            }
            _ if is_stream => "a file".to_owned(),
            (_, Some(Callee::Declared(id))) if id.index() < program.functions.len() => {
                program[id].name.clone()
            }
            (_, Some(Callee::Library(function))) => function.name().to_owned(),
            (number, _) => format!("{number:#x}"),
        }
    }

    pub fn text(&self, memory: &Memory, value: &Value, ty: &Type) -> String {
        if let Value::Record(contents) = value {
            self.text_of(memory, contents, ty)
        } else {
            self.scalar(memory, value, ty)
        }
    }

    pub fn text_of(&self, memory: &Memory, contents: &Contents, ty: &Type) -> String {
        self.write(memory, contents, self.layout.whole(ty), &mut TEXT_CELLS.clone())
    }

    /// The elements or the members of a part that lie within `contents`, each member with its name.
    fn parts<'t>(
        &'t self,
        contents: &Contents,
        of: Part<'t>,
    ) -> impl Iterator<Item = (Option<&'t str>, Part<'t>)> {
        let (members, size) = (self.layout.members(of.ty), contents.size());
        let end = if of.shape.bytes() == 0 { size } else { of.offset + of.shape.bytes() };
        let part = move |number: u32| {
            let name = members.get(number as usize).map(|member| member.name.as_str());
            let part = self.layout.part(of, number)?;
            (name.is_some() || (part.offset < end && part.shape.bytes() > 0))
                .then_some((name, part))
        };
        (0..).map_while(part)
    }

    /// `room` counts down the scalars that may still be written.
    fn write(&self, memory: &Memory, contents: &Contents, part: Part, room: &mut usize) -> String {
        if part.ty.is_scalar() {
            *room = room.saturating_sub(1);
            return self.scalar(memory, &contents.get(part.offset, part.shape), part.ty);
        }
        if let Some(text) = string_in(contents, part) {
            *room = room.saturating_sub(1 + text.len() / 4);
            return text;
        }
        let mut items = Vec::new();
        for (name, inner) in self.parts(contents, part) {
            if *room == 0 {
                items.push("…".to_owned());
                break;
            }
            let designator = name.filter(|name| !name.is_empty()).map(|name| format!(".{name} = "));
            items.push(designator.unwrap_or_default() + &self.write(memory, contents, inner, room));
        }
        format!("{{{}}}", items.join(", "))
    }

    pub fn json(&self, memory: &Memory, value: &Value, ty: &Type) -> Json {
        self.json_of_value(memory, None, value, ty)
    }

    fn json_of_value(
        &self,
        memory: &Memory,
        owner: Option<Owner>,
        value: &Value,
        ty: &Type,
    ) -> Json {
        if let Value::Record(contents) = value {
            self.json_of(memory, owner, contents, ty)
        } else {
            self.json_scalar(memory, owner.map(|owner| Cell(owner, 0)), value, ty)
        }
    }

    /// A pointer that is part of the input `owner` and names an array is written as that array.
    pub fn json_of(
        &self,
        memory: &Memory,
        owner: Option<Owner>,
        contents: &Contents,
        ty: &Type,
    ) -> Json {
        self.json_part(memory, owner, contents, self.layout.whole(ty), &mut SHOWN_CELLS.clone())
    }

    fn json_part(
        &self,
        memory: &Memory,
        owner: Option<Owner>,
        contents: &Contents,
        part: Part,
        room: &mut usize,
    ) -> Json {
        if part.ty.is_scalar() {
            *room = room.saturating_sub(1);
            let owner = owner.filter(|_| part.ty.pointee().is_some());
            let cell =
                owner.and_then(|owner| self.initial.cell_at(self.layout, owner, part.offset));
            return self.json_scalar(memory, cell, &contents.get(part.offset, part.shape), part.ty);
        }
        let (mut members, mut elements) = (Map::new(), Vec::new());
        for (name, inner) in self.parts(contents, part) {
            if *room == 0 {
                elements.push("…".into());
                break;
            }
            match (name, self.json_part(memory, owner, contents, inner, room)) {
                (Some(""), Json::Object(anonymous)) => members.extend(anonymous),
                (Some(name), item) => drop(members.insert(name.to_owned(), item)),
                (None, item) => elements.push(item),
            }
        }
        if part.ty.as_struct().is_some() { Json::Object(members) } else { Json::Array(elements) }
    }

    fn json_scalar(&self, memory: &Memory, cell: Option<Cell>, value: &Value, ty: &Type) -> Json {
        if let Some(number) =
            self.arrays.iter().position(|(named, _)| cell.is_some() && *named == cell)
        {
            return self.input(Owner::Array(number as u32), &self.initial.arrays[number].ty);
        }
        match *value {
            Value::Unset | Value::Blank => Json::Null,
            Value::Int(number) if ty.as_int().is_some() => number.into(),
            Value::Large(number) if ty.as_int().is_some() => number.into(),
            // JSON has no infinities, and a `float` should not show digits that it lacks.
            Value::Float(_) => {
                let text = self.scalar(memory, value, ty);
                text.parse()
                    .ok()
                    .and_then(serde_json::Number::from_f64)
                    .map_or(text.into(), Json::Number)
            }
            Value::Int(_)
            | Value::Large(_)
            | Value::Pointer(_)
            | Value::Dangling
            | Value::Record(_) => self.scalar(memory, value, ty).into(),
        }
    }

    pub fn input(&self, owner: Owner, ty: &Type) -> Json {
        let (initial, memory) = (self.initial, &self.initial.memory);
        let block =
            initial.object(self.layout, owner).and_then(|object| memory.block(object.block));
        match (block, owner.parameter().and_then(|position| initial.arguments.get(position))) {
            (Some(block), _) => self.json_of(memory, Some(owner), &block.contents, ty),
            (None, Some(argument)) => self.json_of_value(memory, Some(owner), argument, ty),
            (None, None) => Json::Null,
        }
    }
}
