//! What a cell holds and an expression yields.

use std::rc::Rc;

/// A type, by its number in the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// Zero is also the null pointer, so that a zeroed object needs no type.
    Int(i64),
    /// Above `i64::MAX`.
    Large(u64),
    Pointer(Pointer),
    /// A pointer whose object has died.
    Dangling,
    /// The cells of a struct.
    Record(Rc<[Value]>),
    /// An uninitialised cell, or what an expression or a function without a value yields.
    Unset,
}

impl Value {
    pub const ZERO: Value = Value::Int(0);
    pub const NULL: Value = Value::ZERO;

    /// The number must be one of a C integer type.
    pub fn int(number: i128) -> Value {
        i64::try_from(number).map_or(Value::Large(number as u64), Value::Int)
    }

    pub fn truth(holds: bool) -> Value {
        Value::Int(holds.into())
    }

    pub fn as_int(&self) -> Option<i128> {
        match *self {
            Value::Int(number) => Some(number.into()),
            Value::Large(number) => Some(number.into()),
            Value::Pointer(_) | Value::Dangling | Value::Record(_) | Value::Unset => None,
        }
    }

    pub fn cells(&self) -> &[Value] {
        match self {
            Value::Record(cells) => cells,
            Value::Int(_)
            | Value::Large(_)
            | Value::Pointer(_)
            | Value::Dangling
            | Value::Unset => std::slice::from_ref(self),
        }
    }

    pub fn from_cells(mut cells: impl Iterator<Item = Value>, is_scalar: bool) -> Value {
        if is_scalar {
            cells.next().unwrap_or(Value::Unset)
        } else {
            Value::Record(cells.collect())
        }
    }

    pub fn points_into(&self, objects: &std::ops::Range<u32>) -> bool {
        match self {
            Value::Pointer(pointer) => objects.contains(&pointer.object),
            Value::Int(_) | Value::Large(_) | Value::Dangling | Value::Record(_) | Value::Unset => {
                false
            }
        }
    }
}

/// A position in an array. Rows and members have their own bounds; a lone object is an array of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pointer {
    /// The address of the whole variable that the array lies in.
    pub object: u32,
    /// The address of the array.
    pub first: u32,
    pub length: u32,
    /// Only an annotation can take it below zero or past the length.
    pub index: i32,
    pub element: TypeId,
    pub writable: bool,
    pub cast: Cast,
    /// The array is a row that another row follows, so no padding lies behind it.
    pub abuts_next_row: bool,
    /// The object is a constant literal, whose storage another may share (6.4.5p7, 6.5.2.5p7).
    pub shareable: bool,
}

/// How the type of a pointer fits that of the object that it points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cast {
    Exact,
    /// C allows the access, but its result depends on how the object is laid out in bytes.
    Punned,
    Wrong,
}

impl Pointer {
    pub fn is_within(&self) -> bool {
        (0..i64::from(self.length)).contains(&self.index.into())
    }

    pub fn is_within_or_just_past(&self) -> bool {
        (0..=i64::from(self.length)).contains(&self.index.into())
    }

    /// At least this many elements lie from here on.
    pub fn reaches(&self, count: u64) -> bool {
        self.index >= 0 && i128::from(self.index) + i128::from(count) <= self.length.into()
    }

    pub fn shares_array_with(&self, other: &Pointer) -> bool {
        (self.first, self.element) == (other.first, other.element)
    }

    /// `stride` is the number of cells in an element.
    pub fn address(&self, stride: u32) -> i64 {
        i64::from(self.first) + i64::from(self.index) * i64::from(stride)
    }

    pub fn moved(self, by: i128) -> Option<Pointer> {
        let index = i128::from(self.index).checked_add(by)?.try_into().ok()?;
        Some(Pointer { index, ..self })
    }
}
