//! Printing a tree and parsing the text gives the same tree, at the places that the printer named.

use anyorder_abs::syntax::*;
use source::Span;

use crate::reprinting::assert_round_trip;
use crate::{Dice, TOUR, parsed, rounds};

#[test]
fn the_tour_and_the_library() {
    assert_round_trip(&parsed(TOUR));
    assert_round_trip(&parsed(include_str!("../../src/library.abs")));
}

#[test]
fn random_trees() {
    for seed in 0..rounds(400) {
        let modules = Dice::new(seed).some(1, 2, Dice::module);
        assert_round_trip(&Tree { modules });
    }
}

const NOWHERE: Span = Span { file: source::FileId::MAIN, start: 0, end: 0 };

impl Dice {
    fn some<T>(
        &mut self,
        least: usize,
        most: usize,
        mut make: impl FnMut(&mut Dice) -> T,
    ) -> Vec<T> {
        (0..least + self.below(most - least + 1)).map(|_| make(self)).collect()
    }

    fn maybe<T>(&mut self, make: impl FnMut(&mut Dice) -> T) -> Option<T> {
        self.some(0, 1, make).pop()
    }

    fn lower(&mut self) -> Name {
        Name::new(self.pick(&["a", "last", "getter", "a_rather_long_name_for_a_variable"]), NOWHERE)
    }

    fn upper(&mut self) -> Name {
        Name::new(self.pick(&["A", "Nil", "QuiteALongNameForAType"]), NOWHERE)
    }

    fn qualified(&mut self, name: fn(&mut Dice) -> Name) -> Name {
        Name::new(format!("{}{}", self.pick(&["", "", "M.", "M.N."]), name(self).text), NOWHERE)
    }

    fn path(&mut self) -> Name {
        self.qualified(Dice::upper)
    }

    fn ty(&mut self) -> Type {
        let args = if self.below(4) == 0 { self.some(1, 2, Dice::ty) } else { Vec::new() };
        let annotated =
            |dice: &mut Dice| Type { annotations: dice.preamble().annotations, ..dice.ty() };
        let args = if self.below(9) == 0 { vec![annotated(self)] } else { args };
        Type { annotations: Vec::new(), name: self.path(), args, span: NOWHERE }
    }

    fn param(&mut self) -> Param {
        Param { ty: self.ty(), name: self.lower(), span: NOWHERE }
    }

    fn preamble(&mut self) -> Preamble {
        let annotation = |dice: &mut Dice| Annotation {
            tag: dice.maybe(Dice::path),
            value: dice.expr(1),
            span: NOWHERE,
        };
        let annotations = if self.below(6) == 0 { self.some(1, 2, annotation) } else { Vec::new() };
        Preamble { comments: Vec::new(), annotations }
    }

    fn literal(&mut self) -> Literal {
        match self.below(3) {
            0 => Literal::Int(self.pick(&[0, 7, u128::MAX]).into()),
            1 => Literal::Float(self.pick(&["1.5", ".5", "2.0E-3"]).into()),
            _ => Literal::String(self.pick(&["", "a\"b\\", "\n\r\t", "// ä */", ";"]).into()),
        }
    }

    fn pattern(&mut self) -> Pattern {
        let kind = match self.below(5) {
            0 => PatternKind::Wildcard,
            1 => PatternKind::Literal(self.literal()),
            2 => PatternKind::Literal(Literal::Int((-3).into())),
            3 => PatternKind::Variable(self.lower().text),
            _ => PatternKind::Construct(self.path(), self.some(0, 2, Dice::pattern)),
        };
        Pattern { kind, span: NOWHERE }
    }

    fn variable(&mut self) -> Expr {
        let kind: fn(String) -> ExprKind = self.pick(&[ExprKind::Variable, ExprKind::Field]);
        Expr::new(kind(self.lower().text), NOWHERE)
    }

    fn expr(&mut self, depth: usize) -> Expr {
        use BinaryOp::*;
        let inner = |dice: &mut Dice| dice.expr(depth - 1);
        let kind = match self.below(if depth == 0 { 5 } else { 22 }) {
            0 => ExprKind::Literal(self.literal()),
            1 => ExprKind::Null,
            2 => ExprKind::This,
            3 => return self.variable(),
            4 => ExprKind::Construct(self.path(), Vec::new()),
            5 => ExprKind::Construct(self.path(), self.some(1, 3, inner)),
            6 => ExprKind::Call(self.qualified(Dice::lower), self.some(0, 3, inner)),
            7 => ExprKind::ListCall(self.qualified(Dice::lower), self.some(0, 3, inner)),
            8 | 9 => ExprKind::Unary(self.pick(&[UnaryOp::Not, UnaryOp::Negate]), inner(self)),
            10 => ExprKind::And(self.some(2, 4, inner)),
            11 => ExprKind::Or(self.some(2, 4, inner)),
            12 => ExprKind::When(inner(self), inner(self), inner(self)),
            13 => ExprKind::Let(self.some(1, 2, |dice| (dice.param(), inner(dice))), inner(self)),
            14 => {
                let branch =
                    |dice: &mut Dice| Branch { pattern: dice.pattern(), body: inner(dice) };
                ExprKind::Case(inner(self), self.some(1, 3, branch))
            }
            15 => ExprKind::Implements(inner(self), self.path()),
            16 => ExprKind::As(inner(self), self.path()),
            _ => {
                let op = self.pick(&[Mul, Div, Rem, Add, Sub, Lt, Le, Gt, Ge, Eq, Ne]);
                ExprKind::Binary(op, inner(self), inner(self))
            }
        };
        Expr::new(kind, NOWHERE)
    }

    fn rhs(&mut self) -> Rhs {
        let args = self.some(0, 2, |dice| dice.expr(1));
        let mode = self.pick(&[CallMode::Async, CallMode::Sync, CallMode::Await]);
        let kind = match self.below(5) {
            0 => RhsKind::New { local: self.below(2) == 0, class: self.path(), args },
            1 => RhsKind::Call { mode, callee: self.expr(1), method: self.lower(), args },
            2 => RhsKind::Get(self.expr(1)),
            _ => RhsKind::Pure(self.expr(3)),
        };
        Rhs { kind, span: NOWHERE }
    }

    fn guard(&mut self) -> Guard {
        if self.below(2) == 0 {
            Guard::Future(self.variable())
        } else {
            Guard::Condition(self.expr(2))
        }
    }

    fn block(&mut self, depth: usize) -> Stmt {
        Stmt::new(StmtKind::Block(self.some(0, 3, |dice| dice.stmt(depth))), NOWHERE)
    }

    fn stmt(&mut self, depth: usize) -> Stmt {
        let inner = |dice: &mut Dice| Box::new(dice.stmt(depth - 1));
        let branch = |dice: &mut Dice| Branch { pattern: dice.pattern(), body: *inner(dice) };
        let kind = match self.below(if depth == 0 { 9 } else { 16 }) {
            0 => StmtKind::Skip,
            1 => StmtKind::Declare {
                ty: self.ty(),
                name: self.lower(),
                value: self.maybe(Dice::rhs),
            },
            2 => StmtKind::Assign { target: self.variable(), value: self.rhs() },
            3 => StmtKind::Evaluate(self.rhs()),
            4 => StmtKind::Assert(self.expr(2)),
            5 => StmtKind::Await(self.some(1, 3, Dice::guard)),
            6 => StmtKind::Suspend,
            7 => StmtKind::Throw(self.expr(1)),
            8 => StmtKind::Return(self.rhs()),
            9 => self.block(depth - 1).kind,
            10 => StmtKind::While { condition: self.expr(1), body: inner(self) },
            11 => StmtKind::Switch { subject: self.expr(1), branches: self.some(0, 2, branch) },
            12 => StmtKind::Try {
                body: inner(self),
                catches: self.some(0, 2, branch),
                finally: self.maybe(inner),
            },
            13 => StmtKind::If { condition: self.expr(1), then: inner(self), otherwise: None },
            // A bare `if` before an `else` would gain braces, so no text parses to such a tree.
            _ => {
                let then =
                    Box::new(if self.below(2) == 0 { self.stmt(0) } else { self.block(depth - 1) });
                StmtKind::If { condition: self.expr(1), then, otherwise: Some(inner(self)) }
            }
        };
        Stmt { preamble: self.preamble(), kind, span: NOWHERE }
    }

    fn signature(&mut self) -> Signature {
        let params = self.some(0, 4, Dice::param);
        Signature {
            preamble: self.preamble(),
            result: self.ty(),
            name: self.lower(),
            params,
            span: NOWHERE,
        }
    }

    fn class(&mut self) -> Class {
        let field = |dice: &mut Dice| {
            let value = dice.maybe(|dice| dice.expr(2));
            Field {
                preamble: dice.preamble(),
                ty: dice.ty(),
                name: dice.lower(),
                value,
                span: NOWHERE,
            }
        };
        let method = |dice: &mut Dice| Method {
            signature: dice.signature(),
            body: dice.some(0, 3, |dice| dice.stmt(3)),
            span: NOWHERE,
        };
        Class {
            params: self.some(0, 2, Dice::param),
            implements: self.some(0, 2, Dice::path),
            fields: self.some(0, 2, field),
            init: self.maybe(|dice| dice.block(1)),
            methods: self.some(0, 2, method),
        }
    }

    fn decl(&mut self) -> Decl {
        let arg =
            |dice: &mut Dice| ConstructorArg { ty: dice.ty(), accessor: dice.maybe(Dice::lower) };
        let constructor =
            |dice: &mut Dice| Constructor { name: dice.upper(), args: dice.some(0, 3, arg) };
        let type_params = self.some(0, 2, Dice::upper);
        let kind = match self.below(6) {
            0 => DeclKind::Data { type_params, constructors: self.some(0, 3, constructor) },
            1 => DeclKind::Synonym(self.ty()),
            2 => DeclKind::Exception(self.some(0, 2, arg)),
            3 => {
                let (params, body) =
                    (self.some(0, 3, Dice::param), self.maybe(|dice| dice.expr(4)));
                DeclKind::Function(Function { result: self.ty(), type_params, params, body })
            }
            4 => DeclKind::Interface {
                extends: self.some(0, 2, Dice::path),
                methods: self.some(0, 2, Dice::signature),
            },
            _ => DeclKind::Class(self.class()),
        };
        let name = if matches!(kind, DeclKind::Function(_)) { self.lower() } else { self.upper() };
        Decl { preamble: self.preamble(), name, kind, span: NOWHERE }
    }

    fn listing(&mut self) -> Listing {
        let names = self.maybe(|dice| vec![dice.qualified(Dice::lower), dice.path()]);
        Listing { names, from: self.maybe(Dice::path), span: NOWHERE }
    }

    fn module(&mut self) -> Module {
        Module {
            preamble: self.preamble(),
            name: Some(self.path()),
            exports: self.some(0, 1, Dice::listing),
            imports: self.some(0, 1, Dice::listing),
            decls: self.some(0, 4, Dice::decl),
            main: self.maybe(|dice| dice.block(3)),
        }
    }
}
