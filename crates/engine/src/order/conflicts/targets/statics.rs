//! The pointers that static variables start with.

use c::{Constant, Step, Storage, Type, VarId};

use super::Location;
use super::flows::{Flows, may_hold_pointer};
use super::graph::{Graph, Node};
use super::roles;

impl Flows<'_> {
    pub fn start(&mut self, id: VarId) {
        let (program, variable) = (self.program, &self.program[id]);
        for (cell, value) in variable.initial.iter().filter(|_| may_hold_pointer(&variable.ty)) {
            let pointee = program.type_at(&variable.ty, cell).and_then(Type::pointee);
            let value = match value {
                Constant::Address(target, path) | Constant::After(target, path) => {
                    Some(self.address(*target, path, pointee))
                }
                Constant::Function(callee) => Some(self.function(*callee)),
                Constant::Int(address) => pointee.map(|_| {
                    let stream = roles::standard_stream(*address);
                    stream.map_or(Graph::OUTSIDE, |it| self.graph.pointer_to(it))
                }),
                Constant::Float(_) | Constant::Null => None,
            };
            self.assign(value, id);
        }
        let is_external = variable.storage == Storage::External;
        if variable.is_const && !variable.is_volatile && !is_external {
            self.graph.make_constant(Location::Variable(id));
        }
        let is_exposed =
            variable.address_taken || is_external || variable.storage == Storage::Global;
        if self.has_foreign_code && is_exposed {
            self.graph.add(Graph::ESCAPED, Location::Variable(id));
        } else if self.has_foreign_code && !variable.is_const {
            let pointer = self.graph.pointer_to(Location::Variable(id));
            self.graph.expose_contents(pointer);
        }
    }

    /// The address of a part, as a pointer to `pointee`.
    fn address(&mut self, target: VarId, path: &[Step], pointee: Option<&Type>) -> Node {
        let (program, ty) = (self.program, &self.program[target].ty);
        let pointer = self.graph.pointer_to(Location::Variable(target));
        let is_cast = pointee != program.type_at(ty, path);
        let enters_union = (0..path.len())
            .any(|length| program.type_at(ty, &path[..length]).is_some_and(|it| self.is_union(it)));
        if may_hold_pointer(ty) && (is_cast || enters_union) {
            self.pun(pointer);
            self.graph.copy(pointer, self.retyped);
        }
        pointer
    }
}
