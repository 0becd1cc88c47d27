//! From a solver's model to inputs. What does not fit the program is left out.

use c::Type;

use super::generate::LONGEST_ARRAY;
use super::subject::{Claim, Subject};
use super::values::given_float;
use super::{Hint, HintObject, HintPlace, HintValue};
use crate::layout::{Object, route};
use crate::memory::{BlockId, Series};
use crate::start::{Array, Cell, Given, Inputs, Owner};

/// An array that is longer in the model gets this length, and grows again if a premise needs it to.
const SHORT: u64 = 16;

struct Reader<'r> {
    subject: &'r Subject<'r>,
    inputs: Inputs,
    /// For each array, its block in the model and the index there of its first element.
    blocks: Vec<(u32, u32)>,
}

pub fn inputs(subject: &Subject, hint: &Hint) -> Inputs {
    let mut reader = Reader { subject, inputs: subject.blank_inputs(), blocks: Vec::new() };
    for chooser in &subject.choosers {
        let given = hint.results.iter().filter(|(call, _)| *call == chooser.span);
        let given = given.filter_map(|&(_, number)| {
            chooser.typed.map_or(Some(number), |it| subject.typing.hinted(it, number))
        });
        let streaks = Vec::from_iter(given.filter(|&it| chooser.ty.contains(it)).map(|it| (it, 1)));
        reader.inputs.set_series(Series { site: chooser.site, streaks });
    }
    let mut pending: Vec<_> = hint.cells.iter().take(LONGEST_ARRAY as usize).collect();
    // A block has a type only once a pointer to it has been read.
    loop {
        let before = pending.len();
        pending.retain(|(place, value)| reader.read(place, value).is_none());
        if pending.len() == before {
            return reader.inputs;
        }
    }
}

impl Reader<'_> {
    fn locate(&self, place: &HintPlace) -> Option<(Owner, Vec<u32>)> {
        let (program, mut route) = (self.subject.code.program, route(&place.path));
        let owner = match (place.object, self.subject.claim) {
            (HintObject::Variable(id), _) if program.variables.get(id.index())?.is_static() => {
                Owner::Static(id.0)
            }
            (HintObject::Variable(id), Claim::Function(unit) | Claim::Behaviors(unit)) => {
                Owner::Parameter(program[unit].parameters.iter().position(|&it| it == id)? as u32)
            }
            (HintObject::Variable(_), Claim::Lemma(..)) => return None,
            (HintObject::Block(block), _) => {
                let number = self.blocks.iter().position(|&(it, _)| it == block)?;
                *route.first_mut()? = route.first()?.checked_sub(self.blocks[number].1)?;
                Owner::Array(number as u32)
            }
        };
        Some((owner, route))
    }

    fn type_of(&self, owner: Owner) -> Option<Type> {
        self.inputs.type_of(&self.subject.code.layout, &self.subject.parameters, owner)
    }

    fn read(&mut self, place: &HintPlace, value: &HintValue) -> Option<()> {
        let (owner, route) = self.locate(place)?;
        let whole = self.type_of(owner)?;
        let (offset, ty) = self.subject.code.layout.cell_at_route(&whole, &route)?;
        if !self.subject.may_set(Cell(owner, offset)) {
            return None;
        }
        let given = match (value, ty) {
            (HintValue::Int(number), Type::Int(int)) => Given::Int(int.convert(*number)),
            (HintValue::Int(bits), Type::Float(_)) => {
                given_float(u64::try_from(*bits).map_or(f64::NAN, f64::from_bits))
            }
            (HintValue::Null, Type::Pointer(_)) => Given::Int(0),
            (HintValue::Pointer { target, length, writable }, Type::Pointer(pointee)) => {
                self.make_block(target, *length, *writable, pointee);
                self.pointer(target, pointee)?
            }
            (HintValue::Int(_) | HintValue::Null | HintValue::Pointer { .. }, _) => return None,
        };
        self.inputs.set(Cell(owner, offset), given);
        Some(())
    }

    fn make_block(&mut self, target: &HintPlace, length: u64, writable: bool, element: &Type) {
        let (HintObject::Block(block), &[c::Step::Index(index)]) =
            (target.object, &target.path[..])
        else {
            return;
        };
        if self.blocks.iter().any(|&(it, _)| it == block) {
            return;
        }
        // Of a long array, only the part around the pointer is kept.
        let first = if index > SHORT { index - 1 } else { 0 };
        let kept = length.saturating_sub(first);
        let length = if kept > LONGEST_ARRAY.into() { 2 * SHORT } else { kept.max(1) } as u32;
        self.blocks.push((block, first.try_into().unwrap_or(u32::MAX)));
        self.inputs.arrays.push(Array {
            element: self.subject.code.layout.type_id(element).0,
            length,
            writable: writable || self.inputs.allocated,
        });
    }

    fn pointer(&self, target: &HintPlace, pointee: &Type) -> Option<Given> {
        let (layout, (owner, route)) = (&self.subject.code.layout, self.locate(target)?);
        let is_reachable = match owner {
            Owner::Static(id) => self.subject.may_point_to(c::VarId(id)),
            Owner::Array(_) => true,
            Owner::Parameter(_) => false,
        };
        let ty = self.type_of(owner)?;
        let fits =
            layout.pointer(Object { block: BlockId(0), ty: &ty, marks: 0 }, &route)?.1 == pointee;
        (is_reachable && fits).then_some(Given::Pointer(owner, route))
    }
}
