//! What annotations say of strings and of the heap.

use source::Span;

use super::Site;
use super::build::{self, boolean, number};
use super::builtins::arguments;
use super::locations::{from_elements, has_range, members};
use super::term::{Operand, Shared};
use crate::acsl::{Application, Form, Formula, PointersSyntax};
use crate::checker::Checker;
use crate::checker::marks::Marks;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};
use crate::{
    CompareOp, HeapClauses, Indices, IntType, LogicType, MemoryQuery, Pointers, Primitive,
    Quantifier, State, Term, TermKind, TermPlace, TermPlaceKind, Type, VarId, literal,
};

/// They need no definition, and give way to one.
pub const STRING_FUNCTIONS: &[&str] = &["strlen", "strcmp", "valid_string", "valid_read_string"];

fn ask(query: MemoryQuery, pointer: Term, state: State, span: Span) -> Term {
    let ty = match query {
        MemoryQuery::StringLength | MemoryQuery::AllocatedSize => LogicType::Integer,
        MemoryQuery::Freeable | MemoryQuery::Unallocated => LogicType::Bool,
    };
    Term { kind: TermKind::Memory(query, Box::new(pointer), state), ty, span }
}

impl Checker<'_> {
    pub(super) fn logic_string(&mut self, tokens: &[Token], span: Span) -> Result<Operand> {
        let (units, element) = literal::elements(tokens)?;
        let id = VarId(self.program.variables.len() as u32);
        let ty = self.string(&units, element, Marks::default(), span)?.ty().clone();
        Ok(Operand::Place(TermPlace { kind: TermPlaceKind::Variable(id), ty, span }))
    }

    /// One of [`STRING_FUNCTIONS`].
    pub(super) fn string_function(&mut self, applied: &Application, span: Span) -> Result<Term> {
        if applied.name.is("strcmp") {
            refuse!(span, "`strcmp` is supported only as `strcmp(a, b) == 0` or `!= 0`");
        }
        let ([text], state) = (arguments(applied, span)?, self.labelled_state(applied, span)?);
        let element = Type::Int(IntType::Char);
        let text = self.term_of(text, &LogicType::C(element.clone().pointer_to()))?;
        if applied.name.is("strlen") {
            return Ok(ask(MemoryQuery::StringLength, text, state, span));
        }
        let mut shared = Shared::default();
        let text = self.share(text, &mut shared);
        let length = ask(MemoryQuery::StringLength, text.clone(), state, span);
        let cells = Indices::Range(number(0, span), length.clone());
        let cells = Box::new(from_elements(text, cells, element, span));
        let write = applied.name.is("valid_string");
        let parts = vec![
            build::compare(CompareOp::Le, number(0, span), length, span),
            boolean(TermKind::Valid { locations: cells.clone(), write, state }, span),
            boolean(TermKind::Initialized(cells, state), span),
        ];
        Ok(shared.around(build::all(parts, span)))
    }

    /// Some functions are supported only in an equation of one shape.
    pub(super) fn equation_as_a_whole(
        &mut self,
        left: &Formula,
        right: &Formula,
        span: Span,
    ) -> Result<Option<Term>> {
        if let [Some([one]), Some([other])] = [left, right].map(|it| it.arguments_of("\\base_addr"))
        {
            return self.in_one_block(one, other, span).map(Some);
        }
        match (&*left.form, &*right.form) {
            (Form::Name(applied), Form::Int(zero))
                if left.arguments_of("strcmp").is_some()
                    && zero.bits() == 0
                    && !self.logic.overloads.contains_key("strcmp") =>
            {
                self.equal_strings(applied, span).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// A proof knows only that pointers into one array share their block.
    fn in_one_block(&mut self, one: &Formula, other: &Formula, span: Span) -> Result<Term> {
        let mut shared = Shared::default();
        let [one, other] = [self.any_pointer(one)?, self.any_pointer(other)?]
            .map(|it| self.share(it, &mut shared));
        let orders = [CompareOp::Le, CompareOp::Gt].into_iter().filter(|_| one.ty == other.ty);
        let mut cases =
            Vec::from_iter(orders.map(|op| build::compare(op, one.clone(), other.clone(), span)));
        let [one, other] =
            [one, other].map(|it| self.primitive(Primitive::Block, it, LogicType::Integer, span));
        cases.push(build::compare(CompareOp::Eq, one, other, span));
        Ok(shared.around(build::any(cases, span)))
    }

    /// `strcmp(…) == 0`.
    fn equal_strings(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let ([left, right], state) =
            (arguments(applied, span)?, self.labelled_state(applied, span)?);
        let (element, mut shared) = (Type::Int(IntType::Char), Shared::default());
        let wanted = LogicType::C(element.clone().pointer_to());
        let texts = [self.term_of(left, &wanted)?, self.term_of(right, &wanted)?];
        let texts = texts.map(|text| self.share(text, &mut shared));
        let [length, other] =
            texts.clone().map(|text| ask(MemoryQuery::StringLength, text, state, span));
        let (id, index) = self.new_bound("k", LogicType::Integer, span);
        let [mine, others] = texts.clone().map(|text| {
            let kind =
                TermPlaceKind::Deref(Box::new(build::pointer_add(text, index.clone(), span)));
            build::integer(
                TermKind::Read(TermPlace { kind, ty: element.clone(), span }, state),
                span,
            )
        });
        let inside = build::all(build::within(number(0, span), index, length.clone(), span), span);
        let agree = build::implies(inside, build::compare(CompareOp::Eq, mine, others, span), span);
        let parts = vec![
            build::compare(CompareOp::Eq, length, other, span),
            boolean(TermKind::Quantified(Quantifier::Forall, vec![id], Box::new(agree)), span),
        ];
        Ok(shared.around(build::all(parts, span)))
    }

    fn any_pointer(&mut self, formula: &Formula) -> Result<Term> {
        if has_range(formula) {
            refuse!(formula.span, "a range of pointers is not supported here"; "list the pointers one by one");
        }
        let pointer = self.term(formula)?;
        match &pointer.ty {
            LogicType::C(Type::Pointer(target)) if target.as_function().is_none() => Ok(pointer),
            other => refuse!(
                pointer.span,
                "expected a pointer to an object, but this is {}",
                self.logic_type_name(other)
            ),
        }
    }

    pub(super) fn freeable(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let ([pointer], state) = (arguments(applied, span)?, self.labelled_state(applied, span)?);
        Ok(ask(MemoryQuery::Freeable, self.any_pointer(pointer)?, state, span))
    }

    pub(super) fn fresh(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let [pointer, size] = arguments(applied, span)?;
        let in_body = matches!(self.logic.context.site, Site::Code { old: None });
        let start = Token::new(Kind::Word, if in_body { "Pre" } else { "Old" }, span);
        let mut state_at = |label| self.at(label, |checker| checker.state(span));
        let (before, after) = match &applied.labels[..] {
            [] => (state_at(&start)?, self.state(span)?),
            [before, after] => (state_at(before)?, state_at(after)?),
            _ => {
                refuse!(span, "`\\fresh` takes two labels or none"; "as in `\\fresh{Pre, Here}(p, n)`")
            }
        };
        let mut shared = Shared::default();
        let pointer = self.any_pointer(pointer)?;
        let pointer = self.share(pointer, &mut shared);
        let allocated = ask(MemoryQuery::AllocatedSize, pointer.clone(), after, span);
        let parts = vec![
            ask(MemoryQuery::Unallocated, pointer.clone(), before, span),
            ask(MemoryQuery::Freeable, pointer, after, span),
            build::compare(
                CompareOp::Eq,
                allocated,
                self.term_of(size, &LogicType::Integer)?,
                span,
            ),
        ];
        Ok(shared.around(build::all(parts, span)))
    }

    /// Adds an `allocates` or a `frees` clause, whose pointers are read in `state`.
    pub(super) fn add_pointers(
        &mut self,
        site: Site,
        state: State,
        written: &PointersSyntax,
        into: &mut HeapClauses,
    ) -> Result<()> {
        self.enter(site);
        self.logic.context.state = Some(state);
        let listed = written.pointers.iter().flat_map(members);
        let pointers = listed.map(|it| self.any_pointer(it)).collect::<Result<Vec<_>>>()?;
        let clause = if written.frees { &mut into.frees } else { &mut into.allocates };
        let empty = Pointers { pointers: Vec::new(), span: written.span };
        clause.get_or_insert(empty).pointers.extend(pointers);
        Ok(())
    }
}
