//! Expressions and patterns, with only the parentheses that they need.

use num_bigint::Sign;

use super::{PARENS, Printer, Style};
use crate::syntax::{
    BinaryOp, Branch, Expr, ExprKind, Level, Literal, Name, Param, Pattern, PatternKind, UnaryOp,
};

fn level(expr: &Expr) -> Level {
    match &*expr.kind {
        ExprKind::And(operands) | ExprKind::Or(operands) if operands.len() < 2 => {
            operands.first().map_or(Level::Atom, level)
        }
        ExprKind::And(_) => Level::And,
        ExprKind::Or(_) => Level::Or,
        ExprKind::Binary(op, ..) => op.level(),
        ExprKind::Unary(..) => Level::Unary,
        ExprKind::Literal(Literal::Int(value)) if value.sign() == Sign::Minus => Level::Unary,
        ExprKind::Implements(..) | ExprKind::As(..) => Level::Cast,
        ExprKind::When(..) | ExprKind::Let(..) | ExprKind::Case(..) => Level::Open,
        _ => Level::Atom,
    }
}

impl Printer {
    /// An expression, in parentheses unless it binds tighter than `above`.
    pub(super) fn operand(&mut self, expr: &Expr, above: Level) {
        self.parenthesised_if(level(expr) <= above, expr);
    }

    pub(super) fn parenthesised_if(&mut self, needed: bool, expr: &Expr) {
        self.text(if needed { "(" } else { "" });
        self.expr(expr);
        self.text(if needed { ")" } else { "" });
    }

    pub(super) fn expr(&mut self, expr: &Expr) {
        self.out.enter(expr.span);
        match &*expr.kind {
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::Null => self.text("null"),
            ExprKind::This => self.text("this"),
            ExprKind::Variable(name) => self.text(name),
            ExprKind::Field(name) => {
                self.text("this.");
                self.text(name);
            }
            ExprKind::Construct(name, args) if args.is_empty() => self.text(&name.text),
            ExprKind::Construct(name, args) | ExprKind::Call(name, args) => {
                self.applied(name, PARENS, args);
            }
            ExprKind::ListCall(name, args) => self.applied(name, ["[", "]"], args),
            ExprKind::Unary(UnaryOp::Not, operand) => {
                self.text("!");
                self.operand(operand, Level::Product);
            }
            ExprKind::Unary(UnaryOp::Negate, operand) => {
                self.text("-");
                self.operand(operand, Level::Unary);
            }
            ExprKind::Binary(op, ..) => self.binary(*op, expr),
            ExprKind::And(operands) => self.chain(operands, "&& ", "True", Level::And),
            ExprKind::Or(operands) => self.chain(operands, "|| ", "False", Level::Or),
            ExprKind::When(..) => {
                self.out.open(Style::Stack);
                self.when(expr);
                self.out.close();
            }
            ExprKind::Let(bindings, body) => self.let_in(bindings, body),
            ExprKind::Case(subject, branches) => self.case(subject, branches),
            ExprKind::Implements(object, name) => self.cast(object, " implements ", name),
            ExprKind::As(object, name) => self.cast(object, " as ", name),
        }
        self.out.leave();
    }

    pub(super) fn applied(&mut self, name: &Name, brackets: [&str; 2], args: &[Expr]) {
        self.text(&name.text);
        self.bracketed(brackets, args, Self::expr);
    }

    fn binary(&mut self, op: BinaryOp, expr: &Expr) {
        self.out.open(Style::Fill);
        self.binary_run(op.level(), expr);
        self.out.close();
    }

    /// The operators of `a + b - c` share one group, so that they line up.
    fn binary_run(&mut self, run: Level, expr: &Expr) {
        let ExprKind::Binary(op, left, right) = &*expr.kind else { return };
        // `a < b == c` needs no parentheses, but nobody reads it so.
        let above = if run <= Level::Order { Level::Order } else { run };
        if run > Level::Order && matches!(*left.kind, ExprKind::Binary(op, ..) if op.level() == run)
        {
            self.out.enter(left.span);
            self.binary_run(run, left);
            self.out.leave();
        } else {
            self.operand(left, above);
        }
        self.out.gap();
        self.text(op.symbol());
        self.text(" ");
        self.operand(right, above);
    }

    fn chain(&mut self, operands: &[Expr], symbol: &str, neutral: &str, level: Level) {
        match operands {
            [] => self.text(neutral),
            [only] => self.expr(only),
            // Parentheses around `&&` within `||` are not needed, but spare the reader.
            _ => self.joined(operands, ["", symbol], |printer, operand| {
                printer.operand(operand, level.max(Level::And));
            }),
        }
    }

    /// A run of `else when` shares one group.
    fn when(&mut self, expr: &Expr) {
        let ExprKind::When(condition, then, otherwise) = &*expr.kind else { return };
        self.out.open(Style::Fill);
        self.text("when ");
        self.operand(condition, Level::Open);
        self.out.gap();
        self.text("then ");
        self.operand(then, Level::Open);
        self.out.close();
        self.out.gap();
        self.text("else ");
        if matches!(*otherwise.kind, ExprKind::When(..)) {
            self.out.enter(otherwise.span);
            self.when(otherwise);
            self.out.leave();
        } else {
            self.expr(otherwise);
        }
    }

    fn let_in(&mut self, bindings: &[(Param, Expr)], body: &Expr) {
        self.out.open(Style::Stack);
        self.text("let ");
        self.joined(bindings, super::COMMAS, |printer, (variable, value)| {
            printer.param(variable);
            printer.text(" = ");
            printer.parenthesised_if(matches!(*value.kind, ExprKind::Let(..)), value);
        });
        self.text(" in");
        self.out.gap();
        self.expr(body);
        self.out.close();
    }

    fn case(&mut self, subject: &Expr, branches: &[Branch<Expr>]) {
        self.text("case ");
        self.operand(subject, Level::Open);
        self.text(" {");
        self.out.open(Style::Braces);
        for (index, branch) in branches.iter().enumerate() {
            self.out.gap();
            self.text(if index > 0 { "| " } else { "" });
            self.pattern(&branch.pattern);
            self.text(" => ");
            self.expr(&branch.body);
        }
        self.out.closing_gap();
        self.text("}");
        self.out.close();
    }

    fn cast(&mut self, object: &Expr, word: &str, interface: &Name) {
        self.parenthesised_if(!matches!(level(object), Level::Atom | Level::Cast), object);
        self.text(word);
        self.text(&interface.text);
    }

    pub(super) fn pattern(&mut self, pattern: &Pattern) {
        match &pattern.kind {
            PatternKind::Wildcard => self.text("_"),
            PatternKind::Literal(literal) => self.literal(literal),
            PatternKind::Variable(name) => self.text(name),
            PatternKind::Construct(name, args) => {
                self.text(&name.text);
                self.optional(PARENS, args, Self::pattern);
            }
        }
    }

    #[inline(never)]
    fn literal(&mut self, literal: &Literal) {
        match literal {
            Literal::Int(value) => self.text(&value.to_string()),
            Literal::Float(text) => self.text(text),
            Literal::String(text) => self.text(&quote(text)),
        }
    }
}

/// The string literal that means `text`.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '\t' => quoted.push_str("\\t"),
            '"' | '\\' => quoted.extend(['\\', c]),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
