//! String literals as objects (C11 6.4.5).

use lang_c::ast::Expression;
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::convert::{Operand, Value};
use super::marks::Marks;
use super::types::Qualified;
use crate::refusal::Result;
use crate::{Constant, IntType, Step, Storage, Type, literal};

impl Checker<'_> {
    /// The elements of a string literal whose size the program can see, and their type.
    pub(super) fn stored_string(
        &mut self,
        written: &Node<Expression>,
    ) -> Result<(Vec<u32>, IntType)> {
        let tokens = self.fragment.tokens_of(written);
        let wide = || tokens.iter().flat_map(|token| token.text.chars()).filter(|c| !c.is_ascii());
        let is_encoded = tokens.iter().any(|token| !token.text.starts_with('"'));
        if let Some(first) =
            wide().next().filter(|_| !is_encoded && wide().all(source::is_in_latin_1))
        {
            let bytes = first.len_utf8();
            let message =
                format!("`{first}` is counted as {bytes} bytes, as in UTF-8; in Latin-1 it is 1");
            let hint =
                "if the size matters, save the file as UTF-8 or write each byte as in `\\351`";
            self.warn(self.span(written), message, hint);
        }
        literal::elements(tokens)
    }

    /// An argument of the library. A literal prints alike in every encoding.
    pub(super) fn printed_string(&mut self, written: &Node<Expression>) -> Result<Value> {
        let Expression::StringLiteral(_) = written.node else { return self.value(written) };
        let (units, element) = literal::elements(self.fragment.tokens_of(written))?;
        let array = self.string(&units, element, Marks::default(), self.span(written))?;
        self.load(array)
    }

    pub(super) fn string(
        &mut self,
        units: &[u32],
        element: IntType,
        marks: Marks,
        span: Span,
    ) -> Result<Operand> {
        let ty = self.array_of(
            Qualified { ty: Type::Int(element), marks },
            units.len() as u64 + 1,
            span,
        )?;
        let id = self.new_variable("string", ty, Storage::StringLiteral, span);
        let cell = |(index, &unit): (u64, &u32)| {
            (vec![Step::Index(index)], Constant::Int(element.convert(unit.into())))
        };
        self.program[id].initial = (0..).zip(units).map(cell).collect();
        self.program[id].is_const = true;
        Ok(self.place_of(id, span))
    }
}
