//! What a value in the code is, in terms of the entry to the function. It is a guess: a variable
//! that the walk has lost track of is taken for unknown, and memory for unchanged.

use std::rc::Rc;

use c::{BinaryOp, Type};

use super::linear::Linear;
use crate::advice::quoting::operand;

/// Both ends are included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: Linear,
    pub high: Linear,
}

impl Interval {
    pub fn of(only: Linear) -> Interval {
        Interval { low: only.clone(), high: only }
    }

    pub fn exact(&self) -> Option<&Linear> {
        (self.low == self.high).then_some(&self.low)
    }

    pub fn apply(&self, op: BinaryOp, other: &Interval) -> Option<Interval> {
        let is_scaling = |it: &Interval| it.exact().is_some_and(|it| it.constant >= 0);
        let (low, high) = match op {
            _ if self.exact().and(other.exact()).is_some() => (&other.low, &other.high),
            BinaryOp::Add => (&other.low, &other.high),
            BinaryOp::Sub => (&other.high, &other.low),
            BinaryOp::Mul if is_scaling(self) || is_scaling(other) => (&other.low, &other.high),
            _ => return None,
        };
        Some(Interval { low: self.low.apply(op, low)?, high: self.high.apply(op, high)? })
    }
}

#[derive(Clone, Debug)]
pub struct Pointer {
    /// A pointer that a contract can name, or an array.
    pub base: String,
    pub element: Type,
    /// None if it is not known.
    pub offset: Option<Interval>,
    /// That of an array.
    pub length: Option<u64>,
    /// The pointer to the struct or the array that holds the array.
    pub holder: Option<Rc<Pointer>>,
}

impl Pointer {
    pub fn new(base: String, element: Type) -> Pointer {
        let offset = Some(Interval::of(Linear::number(0)));
        Pointer { base, element, offset, length: None, holder: None }
    }

    pub fn moved(self, op: BinaryOp, by: Option<Interval>) -> Pointer {
        let offset = self.offset.as_ref().zip(by).and_then(|(it, by)| it.apply(op, &by));
        Pointer { offset, ..self }
    }

    /// `p` or `p + i`.
    pub fn text(&self) -> Option<String> {
        Some(cells(&self.base, &Interval::of(self.offset.as_ref()?.exact()?.clone())))
    }

    /// `*p` or `p[i]`.
    pub fn target(&self) -> Option<String> {
        let offset = self.offset.as_ref()?.exact()?;
        Some(match offset.as_number() {
            Some(0) if self.length.is_none() => format!("*{}", self.base),
            _ => format!("{}[{offset}]", operand(&self.base)),
        })
    }
}

/// `p`, `p + i` or `p + (0..n-1)`.
pub fn cells(base: &str, range: &Interval) -> String {
    let tight = |it: &Linear| it.to_string().replace(" - ", "-").replace(" + ", "+");
    match range.exact() {
        Some(only) if only.as_number() == Some(0) => base.to_owned(),
        Some(only) => format!("{base} + {}", operand(&only.to_string())),
        None => format!("{base} + ({}..{})", tight(&range.low), tight(&range.high)),
    }
}

/// `s.name` or `p->name`.
pub fn member(holder: &str, name: &str) -> String {
    match holder.strip_prefix('*') {
        _ if name.is_empty() => holder.to_owned(),
        Some(pointer) => format!("{}->{name}", operand(pointer)),
        None => format!("{holder}.{name}"),
    }
}

#[derive(Clone, Debug)]
pub enum Value {
    Int(Interval),
    Pointer(Pointer),
}

impl Value {
    pub fn exactly(only: Linear) -> Value {
        Value::Int(Interval::of(only))
    }

    /// What an object with this text holds on entry.
    pub fn named(text: String, ty: &Type) -> Option<Value> {
        let name = Linear::named(text.clone())?;
        match ty.pointee() {
            Some(element) => Some(Value::Pointer(Pointer::new(text, element.clone()))),
            None => ty.as_int().map(|_| Value::exactly(name)),
        }
    }

    pub fn int(self) -> Option<Interval> {
        if let Value::Int(it) = self { Some(it) } else { None }
    }

    pub fn exact(self) -> Option<Linear> {
        self.int()?.exact().cloned()
    }

    pub fn pointer(self) -> Option<Pointer> {
        if let Value::Pointer(it) = self { Some(it) } else { None }
    }

    pub fn text(&self) -> Option<String> {
        match self {
            Value::Int(it) => it.exact().map(Linear::to_string),
            Value::Pointer(it) => it.text(),
        }
    }
}
