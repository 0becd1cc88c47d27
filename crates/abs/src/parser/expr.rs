//! Pure expressions and patterns.

use source::{Diagnostic, Span};

use super::lexer::Kind;
use super::literal::literal;
use super::{PARENS, Parser, SQUARES, effect_inside};
use crate::error::{Outcome, fail};
use crate::syntax::{
    BinaryOp, Branch, Expr, ExprKind, Level, Literal, Name, Param, Pattern, PatternKind, UnaryOp,
};

#[derive(Clone, Copy)]
enum Infix {
    Binary(BinaryOp),
    And,
    Or,
    Implements,
    As,
}

fn infix(symbol: &str) -> Option<(Infix, Level)> {
    let op = match symbol {
        "&&" => return Some((Infix::And, Level::And)),
        "||" => return Some((Infix::Or, Level::Or)),
        "implements" => return Some((Infix::Implements, Level::Cast)),
        "as" => return Some((Infix::As, Level::Cast)),
        _ => BinaryOp::ALL.into_iter().find(|op| op.symbol() == symbol)?,
    };
    Some((Infix::Binary(op), op.level()))
}

impl Parser<'_> {
    pub(super) fn expr(&mut self) -> Outcome<Expr> {
        self.operation(Level::Open)
    }

    /// An expression whose outermost operators all bind tighter than `above`.
    fn operation(&mut self, above: Level) -> Outcome<Expr> {
        let outside = std::mem::take(&mut self.deepest);
        self.enter()?;
        let start = self.here();
        let mut left = self.operand()?;
        while let Some((op, level)) = infix(self.peek().text).filter(|(_, level)| *level > above) {
            self.reach(self.deepest + 1)?;
            left = self.after_left(start, left, op, level)?;
        }
        self.leave();
        self.deepest = self.deepest.max(outside);
        Ok(left)
    }

    #[inline(never)]
    fn after_left(&mut self, start: Span, left: Expr, op: Infix, level: Level) -> Outcome<Expr> {
        let symbol = self.advance().text;
        let kind = match op {
            Infix::Binary(op) => ExprKind::Binary(op, left, self.operation(level)?),
            Infix::And => ExprKind::And(self.chain(left, symbol, level)?),
            Infix::Or => ExprKind::Or(self.chain(left, symbol, level)?),
            Infix::Implements => ExprKind::Implements(left, self.qualified_upper("an interface")?),
            Infix::As => ExprKind::As(left, self.qualified_upper("an interface")?),
        };
        Ok(self.finish(start, kind))
    }

    fn chain(&mut self, first: Expr, symbol: &str, level: Level) -> Outcome<Vec<Expr>> {
        let mut operands = vec![first];
        loop {
            operands.push(self.operation(level)?);
            if !self.eat(symbol) {
                return Ok(operands);
            }
        }
    }

    fn finish(&self, start: Span, kind: ExprKind) -> Expr {
        Expr::new(kind, self.since(start))
    }

    fn operand(&mut self) -> Outcome<Expr> {
        match (self.peek().kind, self.peek().text) {
            (Kind::Lower | Kind::Upper, _) => self.named(),
            (_, "(") => self.parenthesised(),
            (_, "!") => self.unary(UnaryOp::Not),
            (_, "-") => self.unary(UnaryOp::Negate),
            (_, "when" | "if") => self.when(),
            (_, "let") => self.let_in(),
            (_, "case") => self.case(),
            _ => self.leaf(),
        }
    }

    #[inline(never)]
    fn leaf(&mut self) -> Outcome<Expr> {
        let token = *self.peek();
        let names_field = self.ahead(1).text == "."
            && self.ahead(2).kind == Kind::Lower
            && self.ahead(3).text != "(";
        let kind = match (token.kind, token.text) {
            (Kind::Int | Kind::Float | Kind::String, _) => ExprKind::Literal(literal(token)?),
            (_, "null") => ExprKind::Null,
            (_, "this") if names_field => {
                self.next += 2;
                ExprKind::Field(self.peek().text.into())
            }
            (_, "this") => ExprKind::This,
            (_, word @ ("new" | "await")) => {
                return Err(effect_inside(token.span, &format!("`{word}`")).into());
            }
            _ => return Err(self.expected("an expression")),
        };
        self.advance();
        Ok(self.finish(token.span, kind))
    }

    fn parenthesised(&mut self) -> Outcome<Expr> {
        if self.ahead(1).kind == Kind::Upper && self.ahead(2).kind == Kind::Lower {
            return Err(self.function_argument());
        }
        self.advance();
        let inner = self.expr()?;
        self.expect(")")?;
        Ok(inner)
    }

    #[cold]
    pub(super) fn function_argument(&self) -> Box<Diagnostic> {
        Diagnostic::error(self.here(), "functions as arguments are not supported")
            .with_hint("write a recursive function for this use")
            .into()
    }

    #[inline(never)]
    fn unary(&mut self, op: UnaryOp) -> Outcome<Expr> {
        let start = self.advance().span;
        let operand = self.operation(Level::Unary)?;
        Ok(self.finish(start, ExprKind::Unary(op, operand)))
    }

    /// A name, qualified or not, and whether it is that of a constructor.
    #[inline(never)]
    fn operand_name(&mut self) -> Outcome<(Name, bool)> {
        if self.peek().kind == Kind::Lower {
            return Ok((self.lower_name("a variable")?, false));
        }
        let mut name = self.qualified_upper("a constructor")?;
        let is_function = self.extend_name(&mut name, Kind::Lower);
        Ok((name, !is_function))
    }

    #[inline(never)]
    fn named(&mut self) -> Outcome<Expr> {
        let (name, is_constructor) = self.operand_name()?;
        let opening = self.peek().text;
        let brackets = if opening == "[" && !is_constructor { SQUARES } else { PARENS };
        let args = self.optional(brackets, Self::expr)?;
        self.application(name, is_constructor, opening, args)
    }

    #[inline(never)]
    fn application(
        &self,
        name: Name,
        is_constructor: bool,
        opening: &str,
        args: Vec<Expr>,
    ) -> Outcome<Expr> {
        let start = name.span;
        let kind = match opening {
            _ if is_constructor => ExprKind::Construct(name, args),
            _ if self.at("(") => return Err(self.function_argument()),
            "(" => ExprKind::Call(name, args),
            "[" => ExprKind::ListCall(name, args),
            _ => ExprKind::Variable(name.text),
        };
        Ok(self.finish(start, kind))
    }

    #[inline(never)]
    fn when(&mut self) -> Outcome<Expr> {
        let start = self.advance().span;
        let condition = self.expr()?;
        self.expect("then")?;
        let then = self.expr()?;
        self.expect("else")?;
        let otherwise = self.expr()?;
        Ok(self.finish(start, ExprKind::When(condition, then, otherwise)))
    }

    #[inline(never)]
    fn let_in(&mut self) -> Outcome<Expr> {
        let start = self.advance().span;
        let mut bindings = Vec::new();
        while bindings.is_empty() || self.eat(",") {
            let variable = self.let_variable()?;
            let value = self.expr()?;
            bindings.push((*variable, value));
        }
        self.expect("in")?;
        let body = self.expr()?;
        Ok(self.finish(start, ExprKind::Let(bindings, body)))
    }

    /// `T x =`, or the older `(T x) =`.
    #[inline(never)]
    fn let_variable(&mut self) -> Outcome<Box<Param>> {
        let parenthesised = self.eat("(");
        let variable = self.param()?;
        if parenthesised {
            self.expect(")")?;
        }
        self.expect("=")?;
        Ok(Box::new(variable))
    }

    #[inline(never)]
    fn case(&mut self) -> Outcome<Expr> {
        let start = self.advance().span;
        let subject = self.expr()?;
        self.expect("{")?;
        let mut branches = Vec::new();
        loop {
            let pattern = self.branch_head()?;
            let body = self.expr()?;
            branches.push(Branch { pattern: *pattern, body });
            if !(self.eat("|") || (self.eat(";") && !self.at("}"))) {
                break;
            }
        }
        self.expect("}")?;
        Ok(self.finish(start, ExprKind::Case(subject, branches)))
    }

    /// `pattern =>`
    #[inline(never)]
    pub(super) fn branch_head(&mut self) -> Outcome<Box<Pattern>> {
        let pattern = self.pattern()?;
        self.expect("=>")?;
        Ok(Box::new(pattern))
    }

    fn pattern(&mut self) -> Outcome<Pattern> {
        let start = self.here();
        self.enter()?;
        let kind = if self.peek().kind == Kind::Upper {
            let name = self.qualified_upper("a constructor")?;
            PatternKind::Construct(name, self.optional(PARENS, Self::pattern)?)
        } else {
            self.simple_pattern()?
        };
        self.leave();
        Ok(Pattern { kind, span: self.since(start) })
    }

    #[inline(never)]
    fn simple_pattern(&mut self) -> Outcome<PatternKind> {
        let kind = self.peek().kind;
        Ok(match kind {
            Kind::Lower => PatternKind::Variable(self.lower_name("a variable")?.text),
            Kind::Int | Kind::Float | Kind::String => {
                PatternKind::Literal(literal(self.advance())?)
            }
            _ if self.eat("_") => PatternKind::Wildcard,
            _ if self.ahead(1).kind == Kind::Int && self.eat("-") => match literal(self.advance())?
            {
                Literal::Int(value) => PatternKind::Literal(Literal::Int(-value)),
                other => PatternKind::Literal(other),
            },
            _ if self.at("null") => {
                return fail(self.here(), "`null` is not a pattern: compare with `==` instead");
            }
            _ => return Err(self.expected("a pattern")),
        })
    }
}
