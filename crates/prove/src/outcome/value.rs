//! The values in a solver's state, in ABS terms.

use std::fmt;

use num_bigint::BigInt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    pub name: String,
    pub value: Value,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    Bool(bool),
    Int(BigInt),
    /// Numerator and denominator, of a `Rat` or a `Float`.
    Rat(BigInt, BigInt),
    String(String),
    /// A constructor and its arguments. `Unit` is one.
    Data(String, Vec<Value>),
    Null,
    /// Equal numbers are one object. The unit itself made those with negative numbers.
    Object(BigInt),
    Future(BigInt),
    /// A map that is encoded as an array: only those entries that the obligation reads.
    Map(Vec<(Value, Value)>),
    /// The solver gave no value, or one that ABS cannot write.
    Unknown,
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Bool(truth) => f.write_str(if *truth { "True" } else { "False" }),
            Value::Int(number) => write!(f, "{number}"),
            Value::Rat(numerator, denominator) if *denominator == 1.into() => numerator.fmt(f),
            Value::Rat(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
            Value::String(text) => write!(f, "{text:?}"),
            Value::Data(name, args) if args.is_empty() => f.write_str(name),
            Value::Data(name, args) => write!(f, "{name}({})", commas(args.iter())),
            Value::Null => f.write_str("null"),
            Value::Object(id) => identity(f, "object", id),
            Value::Future(id) => identity(f, "future", id),
            Value::Map(entries) => {
                let pairs = entries.iter().map(|(key, value)| format!("Pair({key}, {value})"));
                write!(f, "map[{}]", commas(pairs.chain(["…".into()])))
            }
            Value::Unknown => f.write_str("?"),
        }
    }
}

fn commas(items: impl Iterator<Item = impl ToString>) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn identity(f: &mut fmt::Formatter<'_>, what: &str, id: &BigInt) -> fmt::Result {
    let age = if *id < BigInt::ZERO { "new " } else { "" };
    write!(f, "<{age}{what} {}>", id.magnitude())
}
