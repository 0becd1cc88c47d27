//! What `main` is given (5.1.2.2.1p2).

use c::{IntType, State, Type, VarId};

use super::Spec;
use crate::analysis::layout::Slot;
use crate::build::*;
use crate::cells::{null_pointer, shift};

impl Spec<'_> {
    /// There are `count` strings that may be written, and then a null pointer.
    pub fn are_arguments(&mut self, count: VarId, vector: VarId) -> Expr {
        let text = Type::Int(IntType::Char).pointer_to();
        let (count, vector, name) =
            (self.parameter(count), self.parameter(vector), self.free_name("k"));
        let (rights, string) =
            (self.slot(Slot::Rights, State::Here), call("argument", [var(&name)]));
        let may_write =
            |pointer: &Expr| equal(call("access", [rights.clone(), pointer.clone()]), int(2));
        let length = self.string_length(string.clone(), State::Here);
        let [each, last] = [var(&name), count.clone()]
            .map(|at| self.load(shift(vector.clone(), at), &text, State::Here));
        let is_string = and([
            equal(each, string.clone()),
            may_write(&string),
            at_most(int(0), length.clone()),
            equal(plus(length, int(1)), call("len", [string])),
        ]);
        let is_given = and([at_most(int(0), var(&name)), less(var(&name), count.clone())]);
        and([
            equal(vector.clone(), call("arguments", [count])),
            may_write(&vector),
            equal(last, null_pointer()),
            forall(param(ty("Int"), &name), implies(is_given, is_string)),
        ])
    }
}
