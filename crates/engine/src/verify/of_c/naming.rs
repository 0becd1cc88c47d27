//! Writing the model's pointers and values as the user would, in terms of given variables.

use c::{Program, Type, VarId};
use extract::{Constructor, Legend};
use prove::Value;

use super::location::{Block, Location, Within, arguments};

/// Something with a name, from which cells can be reached.
struct Root<'a> {
    name: String,
    /// It is a pointer to `location`, and not the object there.
    is_pointer: bool,
    location: Location,
    ty: &'a Type,
}

/// An object, as C names it.
pub struct Lvalue<'a> {
    pub name: String,
    pub ty: &'a Type,
    /// The pointer that it is the target of, if it is written `*pointer`.
    pointer: Option<String>,
}

pub struct Names<'a> {
    program: &'a Program,
    legend: &'a Legend,
    /// The claim as written, which tells whether it says `*p` or `p[0]`.
    text: String,
    /// The earlier ones are preferred.
    roots: Vec<Root<'a>>,
}

/// Fit to stand before `[`, `.` or `->`.
fn postfix(name: &str) -> String {
    if name.starts_with('*') { format!("({name})") } else { name.to_owned() }
}

impl<'a> Names<'a> {
    pub fn new(program: &'a Program, legend: &'a Legend, text: String) -> Names<'a> {
        Names { program, legend, text, roots: Vec::new() }
    }

    /// A literal has no name that the user knows.
    pub fn add_object(&mut self, variable: VarId, location: Location) {
        let c::Variable { name, ty, is_literal, storage, .. } = &self.program[variable];
        if !is_literal && *storage != c::Storage::StringLiteral {
            self.roots.push(Root { name: name.clone(), is_pointer: false, location, ty });
        }
    }

    /// Does nothing unless the value is a pointer to something.
    pub fn add_pointer(&mut self, name: &str, value: &Value, ty: &'a Type) {
        let location = Location::of(self.legend, value).filter(|it| it.block != Block::Null);
        if let Some((location, ty)) = location.zip(ty.pointee()) {
            self.roots.push(Root { name: name.to_owned(), is_pointer: true, location, ty });
        }
    }

    /// The indices at which the pointers stand in their arrays.
    pub fn bases(&self) -> Vec<i128> {
        self.roots.iter().filter_map(|root| root.location.indices().next()).collect()
    }

    /// The object at a location, if it can be reached from a root.
    pub fn lvalue(&self, location: &Location) -> Option<Lvalue<'a>> {
        self.roots.iter().find_map(|root| self.reached_from(root, location))
    }

    fn reached_from(&self, root: &Root<'a>, location: &Location) -> Option<Lvalue<'a>> {
        let (&(array, base), outer) = root.location.steps.split_last()?;
        let (&(within, at), inner) = location.steps.strip_prefix(outer)?.split_first()?;
        if location.block != root.location.block || within != array {
            return None;
        }
        let (name, ty) = (&root.name, root.ty);
        let whole = match at.checked_sub(base)? {
            0 if !root.is_pointer => Lvalue { name: name.clone(), ty, pointer: None },
            _ if !root.is_pointer => return None,
            0 if !self.text.contains(&format!("{name}[")) => {
                Lvalue { name: format!("*{name}"), ty, pointer: Some(postfix(name)) }
            }
            index => Lvalue { name: format!("{}[{index}]", postfix(name)), ty, pointer: None },
        };
        inner.iter().try_fold(whole, |whole, &step| self.part_of(whole, step))
    }

    fn part_of(&self, whole: Lvalue<'a>, step: (Within, i128)) -> Option<Lvalue<'a>> {
        let (name, ty) = match (step, whole.ty) {
            ((Within::Elements, at), Type::Array(element, _)) => {
                (format!("{}[{at}]", postfix(&whole.name)), &**element)
            }
            ((Within::Member(index), 0), Type::Struct(id)) => {
                let member = self.program[*id].members.get(index)?;
                let head = whole.pointer.map_or(whole.name + ".", |pointer| pointer + "->");
                (head + &member.name, &member.ty)
            }
            _ => return None,
        };
        Some(Lvalue { name, ty, pointer: None })
    }

    /// There is no text for a pointer to what has no name yet, nor for a value that is not known.
    pub fn text_of(&self, value: &Value, ty: &Type) -> Option<String> {
        match (value, ty) {
            (Value::Int(number), Type::Int(_)) => Some(number.to_string()),
            (Value::Int(bits), Type::Float(ty)) => {
                let number = u64::try_from(bits).map_or(f64::NAN, f64::from_bits);
                Some(match ty {
                    c::FloatType::Float => format!("{:?}", number as f32),
                    _ => format!("{number:?}"),
                })
            }
            (_, Type::Pointer(pointee)) => {
                let location = Location::of(self.legend, value)?;
                if location.block == Block::Null {
                    return Some("NULL".to_owned());
                }
                let target = self.lvalue(&location).filter(|target| target.ty == &**pointee)?;
                Some(target.pointer.unwrap_or_else(|| format!("&{}", target.name)))
            }
            (_, Type::Struct(id)) => {
                let values = arguments(self.legend, value, Constructor::Struct(*id))?;
                let members = self.program[*id].members.iter().zip(values);
                let known = members.filter_map(|(member, value)| {
                    Some(format!(".{} = {}", member.name, self.text_of(value, &member.ty)?))
                });
                let known: Vec<_> = known.collect();
                (!known.is_empty()).then(|| format!("{{{}}}", known.join(", ")))
            }
            _ => None,
        }
    }
}
