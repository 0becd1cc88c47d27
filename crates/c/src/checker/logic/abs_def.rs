//! `//@ ABS def ...`: a logic function over `Int` and `Bool`, written in ABS as the paper does.

use abs::syntax::{self, DeclKind, ExprKind, Literal};
use source::Span;

use crate::acsl::{
    Application, Binder, Definitions, Form, Formula, FunctionSyntax, Prefix, TypeSyntax,
};
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};
use crate::{BinaryOp, CompareOp};

impl Checker<'_> {
    /// Reads every `ABS def` of the file. As in ABS, their order does not matter.
    pub(in crate::checker) fn abs_definitions(&mut self) -> Result<()> {
        let mut annotations = Vec::new();
        self.cursor.find(|at, token| {
            annotations.extend((token.kind == Kind::Open).then_some(at));
            false
        });
        let mut definitions = Definitions::default();
        for open in annotations {
            self.cursor.at = open + 1;
            loop {
                let start = self
                    .cursor
                    .find(|at, token| token.is("ABS") && self.cursor.token(at + 1).is("def"));
                if self.cursor.token(start).kind == Kind::Close {
                    break;
                }
                self.cursor.at = start;
                self.cursor.at = self.cursor.find(|_, token| token.is(";"));
                self.cursor.expect(";")?;
                self.logic.abs_extents.insert(start, self.cursor.at);
                definitions
                    .functions
                    .push(translate(self.cursor.tokens(start + 1..self.cursor.at))?);
            }
        }
        self.cursor.at = 0;
        self.define(definitions)
    }
}

/// The tokens of a definition as ABS text, and the way back.
struct Text<'a> {
    tokens: &'a [Token],
    starts: Vec<usize>,
}

fn translate(tokens: &[Token]) -> Result<FunctionSyntax> {
    let (mut text, mut starts) = (String::new(), Vec::new());
    for token in tokens {
        // `=>` is two tokens in C.
        if !(token.is(">") && text.ends_with('=') && !token.after_blank) {
            text.push(' ');
        }
        starts.push(text.len());
        text += &token.text;
    }
    let source = Text { tokens, starts };
    let tree = abs::parse(&text, tokens[0].span.file)
        .map_err(|error| Box::new(source::Diagnostic { span: source.span(error.span), ..error }))?;
    match tree.modules.first().map(|module| &module.decls[..]) {
        Some([syntax::Decl { name, kind: DeclKind::Function(function), .. }]) => {
            source.function(name, function)
        }
        _ => refuse!(tokens[0].span, "expected one ABS function here"),
    }
}

impl Text<'_> {
    fn span(&self, inner: Span) -> Span {
        let token = |offset: u32| {
            &self.tokens
                [self.starts.partition_point(|&start| start <= offset as usize).saturating_sub(1)]
        };
        token(inner.start).span.to(token(inner.end.saturating_sub(1).max(inner.start)).span)
    }

    fn word(&self, text: &str, span: Span) -> Token {
        Token::new(
            if text.starts_with('\\') { Kind::Backslashed } else { Kind::Word },
            text,
            self.span(span),
        )
    }

    fn function(&self, name: &syntax::Name, function: &syntax::Function) -> Result<FunctionSyntax> {
        let (Some(body), []) = (&function.body, &function.type_params[..]) else {
            refuse!(
                self.span(name.span),
                "in a C file, an `ABS def` needs a body and cannot be generic"
            );
        };
        let binder = |param: &syntax::Param| {
            Ok(Binder {
                ty: self.ty(&param.ty)?,
                name: self.word(&param.name.text, param.name.span),
            })
        };
        Ok(FunctionSyntax {
            name: self.word(&name.text, name.span),
            labels: Vec::new(),
            parameters: function.params.iter().map(binder).collect::<Result<_>>()?,
            result: Some(self.ty(&function.result)?),
            body: Some(self.formula(body, 0)?),
            reads: None,
            from_abs: true,
            inductive: false,
        })
    }

    fn ty(&self, ty: &syntax::Type) -> Result<TypeSyntax> {
        let name = match &*ty.name.text {
            "Int" if ty.args.is_empty() && ty.annotations.is_empty() => "integer",
            "Bool" if ty.args.is_empty() && ty.annotations.is_empty() => "boolean",
            _ => refuse!(
                self.span(ty.span),
                "in a C file, an `ABS def` can use only the types `Int` and `Bool`"
            ),
        };
        Ok(TypeSyntax { words: vec![self.word(name, ty.span)], pointers: 0, rows: Vec::new() })
    }

    fn formula(&self, expr: &syntax::Expr, depth: usize) -> Result<Formula> {
        let span = self.span(expr.span);
        if depth > source::limits::NESTING {
            return Err(crate::refusal::too_deep(span));
        }
        let part = |part| self.formula(part, depth + 1);
        let parts = |parts: &[syntax::Expr]| {
            parts.iter().map(|part| self.formula(part, depth + 1)).collect::<Result<Vec<_>>>()
        };
        let name = |text: &str, arguments| {
            Form::Name(Application {
                name: self.word(text, expr.span),
                labels: Vec::new(),
                arguments,
            })
        };
        let form = match &*expr.kind {
            ExprKind::Literal(Literal::Int(value)) => Form::Int(value.clone()),
            ExprKind::Variable(variable) => name(variable, None),
            ExprKind::Construct(constant, none)
                if none.is_empty() && matches!(&*constant.text, "True" | "False") =>
            {
                name(&format!("\\{}", constant.text.to_lowercase()), None)
            }
            ExprKind::Call(callee, arguments) => {
                match (&*callee.text, &arguments[..], arguments.first().map(|first| &*first.kind)) {
                    (
                        "truncate",
                        [_],
                        Some(ExprKind::Binary(syntax::BinaryOp::Div, left, right)),
                    ) => Form::Binary(BinaryOp::Div, part(left)?, part(right)?),
                    (callee, ..) => name(callee, Some(parts(arguments)?)),
                }
            }
            ExprKind::Unary(syntax::UnaryOp::Not, operand) => {
                Form::Prefix(Prefix::Not, part(operand)?)
            }
            ExprKind::Unary(syntax::UnaryOp::Negate, operand) => {
                Form::Prefix(Prefix::Minus, part(operand)?)
            }
            ExprKind::Binary(op, left, right) => binary(*op, part(left)?, part(right)?, span)?,
            ExprKind::And(all) => Form::And(parts(all)?),
            ExprKind::Or(any) => Form::Or(parts(any)?),
            ExprKind::When(test, then, otherwise) => {
                Form::Conditional(part(test)?, part(then)?, part(otherwise)?)
            }
            ExprKind::Let(bindings, body) => {
                return bindings.iter().try_rfold(part(body)?, |body, (param, value)| {
                    self.ty(&param.ty)?;
                    Formula::new(
                        Form::Let(self.word(&param.name.text, param.name.span), part(value)?, body),
                        span,
                    )
                });
            }
            ExprKind::Case(subject, branches) => {
                return self.case(part(subject)?, branches, depth, span);
            }
            _ => {
                refuse!(span, "in a C file, an `ABS def` can use only `Int` and `Bool` expressions")
            }
        };
        Formula::new(form, span)
    }

    /// A `case` over integer literals, whose last branch is `_`.
    fn case(
        &self,
        subject: Formula,
        branches: &[syntax::Branch<syntax::Expr>],
        depth: usize,
        span: Span,
    ) -> Result<Formula> {
        let Some((last, earlier)) = branches
            .split_last()
            .filter(|(last, _)| last.pattern.kind == syntax::PatternKind::Wildcard)
        else {
            refuse!(span, "in a C file, a `case` must end with a branch for `_`");
        };
        // No identifier has this name, so it hides none.
        let name = Token::new(Kind::Word, "case", span);
        let held = Formula::new(
            Form::Name(Application { name: name.clone(), labels: Vec::new(), arguments: None }),
            span,
        )?;
        let choice = earlier.iter().try_rfold(
            self.formula(&last.body, depth + 1)?,
            |otherwise, branch| {
                let syntax::PatternKind::Literal(Literal::Int(value)) = &branch.pattern.kind else {
                    refuse!(
                        self.span(branch.pattern.span),
                        "in a C file, a pattern must be an integer or a last `_`"
                    );
                };
                let value = Formula::new(Form::Int(value.clone()), span)?;
                let test =
                    Formula::new(Form::Chain(held.clone(), vec![(CompareOp::Eq, value)]), span)?;
                Formula::new(
                    Form::Conditional(test, self.formula(&branch.body, depth + 1)?, otherwise),
                    span,
                )
            },
        )?;
        Formula::new(Form::Let(name, subject, choice), span)
    }
}

fn binary(op: syntax::BinaryOp, left: Formula, right: Formula, span: Span) -> Result<Form> {
    use syntax::BinaryOp::*;
    let comparison = match op {
        Mul => return Ok(Form::Binary(BinaryOp::Mul, left, right)),
        Rem => return Ok(Form::Binary(BinaryOp::Rem, left, right)),
        Add => return Ok(Form::Binary(BinaryOp::Add, left, right)),
        Sub => return Ok(Form::Binary(BinaryOp::Sub, left, right)),
        Div => {
            refuse!(span, "in ABS, `/` gives a rational"; "for C's division, write `truncate(a / b)`")
        }
        Lt => CompareOp::Lt,
        Le => CompareOp::Le,
        Gt => CompareOp::Gt,
        Ge => CompareOp::Ge,
        Eq => CompareOp::Eq,
        Ne => CompareOp::Ne,
    };
    Ok(Form::Chain(left, vec![(comparison, right)]))
}
