//! Statements.

use lang_c::ast::Expression;
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::convert::int;
use super::jumps::{Cases, Enclosing, EnclosingKind};
use super::resume::Part;
use super::scope::Entity;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, STATEMENT_WORDS, Token};
use crate::{Block, Expr, IntType, Loop, LoopId, Stmt, StmtKind, Switch, Type, syntax};

/// No expression or declaration goes on past this token.
pub fn ends_fragment(token: &Token) -> bool {
    token.is(";")
        || token.kind == Kind::Open
        || (token.kind == Kind::Word && token.is_any(STATEMENT_WORDS))
}

/// What was in scope where a block began.
pub struct OpenBlock {
    locals: usize,
    labels: usize,
    at: usize,
    start: Span,
}

impl Checker<'_> {
    pub(super) fn stmt(&self, kind: StmtKind, span: Span) -> Stmt {
        Stmt { kind, ghost: self.ghost, span }
    }

    fn emit(&self, kind: StmtKind, start: Span, out: &mut Vec<Stmt>) {
        out.push(self.stmt(kind, self.cursor.since(start)));
    }

    pub(super) fn open_block(&mut self) -> OpenBlock {
        self.scopes.open();
        OpenBlock {
            locals: self.body.locals.len(),
            labels: self.body.jumps.visible.len(),
            at: self.cursor.at,
            start: self.cursor.peek().span,
        }
    }

    pub(super) fn close_block(&mut self, open: OpenBlock, statements: Vec<Stmt>) -> Block {
        self.scopes.close();
        self.body.jumps.hide(open.labels, self.cursor.at);
        self.body.jumps.leave_variable_scopes(open.at..self.cursor.at);
        Block {
            locals: self.body.locals.split_off(open.locals),
            statements,
            span: self.cursor.since(open.start),
        }
    }

    /// From a `{` to its `}`, in the present scope.
    pub(super) fn braced_statements(&mut self) -> Result<Vec<Stmt>> {
        self.cursor.expect("{")?;
        let mut statements = Vec::new();
        while !self.cursor.peek().closes() {
            self.block_item(&mut statements)?;
        }
        self.drop_waiting_clauses();
        self.cursor.expect("}")?;
        Ok(statements)
    }

    pub(super) fn block_item(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let read = |checker: &mut Self| {
            if checker.prefix(out)? {
                return Ok(());
            } else if !checker.at_declaration() {
                return checker.statement(out);
            }
            let (misplaced, contract) =
                (checker.misplaced_loop_clauses(), checker.body.contract.take());
            checker.local_declaration(contract, out)?;
            checker.tolerate(misplaced);
            Ok(())
        };
        self.attempt(Part::Item, read).map(drop)
    }

    /// Reads an annotation or a label, if one comes next.
    fn prefix(&mut self, out: &mut Vec<Stmt>) -> Result<bool> {
        if self.cursor.peek().kind == Kind::Open {
            return self.code_annotation(out).map(|()| true);
        }
        Ok(self.label()?.map(|label| out.push(label)).is_some())
    }

    fn local_declaration(
        &mut self,
        contract: Option<crate::acsl::ContractSyntax>,
        out: &mut Vec<Stmt>,
    ) -> Result<()> {
        let start = self.cursor.peek().span;
        let recorded = self.begin_statement();
        let parsed = self.parse_declaration()?;
        if self.cursor.peek().is("{") && self.cursor.previous().is(")") {
            refuse!(start, "a function cannot be defined inside another"; "check that the function above ends with `}`");
        }
        let mut steps = self.declaration(&parsed, contract)?;
        self.end_statement(recorded);
        if let Some(first) = steps.first_mut() {
            first.span = start.to(first.span);
        }
        out.append(&mut steps);
        Ok(())
    }

    /// The body of an `if`, a loop or a `switch`.
    fn substatement(&mut self) -> Result<Block> {
        let open = self.open_block();
        let mut statements = Vec::new();
        if self.cursor.peek().is("{") {
            statements = self.braced_statements()?;
        } else {
            self.attempt(Part::Body, |checker| {
                while checker.prefix(&mut statements)? {}
                checker.recording.at_bare_body = true;
                checker.statement(&mut statements)
            })?;
        }
        Ok(self.close_block(open, statements))
    }

    pub(super) fn statement(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        if self.body.contract.is_some() {
            return self.statement_with_contract(out);
        }
        let first = self.cursor.peek();
        // They are reported last, since the fault may be a misspelt `while`.
        let is_loop = first.is_any(&["while", "do", "for"]);
        let misplaced = if is_loop { Ok(()) } else { self.misplaced_loop_clauses() };
        self.descend(first.span)?;
        let recorded = self.begin_statement();
        match &*first.text {
            "{" => self.compound(out),
            "if" => self.as_block(out, Self::if_statement),
            "while" | "do" => self.as_block(out, |checker, out| checker.loop_statement(first, out)),
            "for" => self.for_statement(out),
            "switch" => self.as_block(out, Self::switch_statement),
            _ => self.simple_statement(out),
        }?;
        self.end_statement(recorded);
        self.depth -= 1;
        self.tolerate(misplaced);
        Ok(())
    }

    /// A selection or a loop is a block (6.8.4p3, 6.8.5p5). It shows as one only if it has a local,
    /// which is a compound literal in its condition.
    fn as_block(
        &mut self,
        out: &mut Vec<Stmt>,
        read: impl FnOnce(&mut Self, &mut Vec<Stmt>) -> Result<()>,
    ) -> Result<()> {
        let (open, mut statements) = (self.open_block(), Vec::new());
        read(self, &mut statements)?;
        let block = self.close_block(open, statements);
        match block.span {
            _ if block.locals.is_empty() => out.extend(block.statements),
            span => out.push(self.stmt(StmtKind::Block(block), span)),
        }
        Ok(())
    }

    fn compound(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let block = self.substatement()?;
        let span = block.span;
        out.push(self.stmt(StmtKind::Block(block), span));
        Ok(())
    }

    fn simple_statement(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let first = self.cursor.peek();
        let kind = match &*first.text {
            ";" => return self.cursor.expect(";"),
            "goto" | "break" | "continue" => self.jump()?,
            "return" => self.return_statement(out)?,
            "else" => refuse!(first.span, "this `else` has no `if`";
                "between them may stand only one statement, or one block in braces, and no annotation after it"),
            _ if first.closes() => return Err(self.cursor.expected("a statement")),
            _ if self.at_declaration() => {
                refuse!(first.span, "a declaration cannot be the whole body here"; "put braces around it")
            }
            _ => StmtKind::Expr(self.full_expression()?),
        };
        self.cursor.expect(";")?;
        self.emit(kind, first.span, out);
        Ok(())
    }

    pub(super) fn parse_expression_until(&mut self, end: usize) -> Result<Box<Node<Expression>>> {
        self.parse_fragment(end, syntax::expression)
    }

    fn parse_expression(&mut self) -> Result<Box<Node<Expression>>> {
        self.parse_expression_until(self.cursor.find(|_, token| ends_fragment(token)))
    }

    fn full_expression(&mut self) -> Result<Expr> {
        let written = self.parse_expression()?;
        Ok(self.value(&written)?.expr)
    }

    /// An expression in the head of a statement, with the `closer` after it. `convert` makes it
    /// fit its place. A faulty one gives a stand-in, so that the body is still checked.
    fn header(
        &mut self,
        closer: &'static str,
        convert: fn(&Self, Expr) -> Result<Expr>,
    ) -> Result<Expr> {
        let span = self.cursor.peek().span;
        let read = self.attempt(Part::Header(closer), |checker| {
            let expr = checker.full_expression()?;
            checker.cursor.expect(closer)?;
            convert(checker, expr)
        })?;
        Ok(read.unwrap_or(int(1, IntType::Long, span)))
    }

    /// One of the three parts of a `for`, if it is there.
    fn optional_header(
        &mut self,
        closer: &'static str,
        convert: fn(&Self, Expr) -> Result<Expr>,
    ) -> Result<Option<Expr>> {
        let was_passed_over =
            self.cursor.peek().is(")") && !self.cursor.previous().is_any(&[";", "("]);
        if self.cursor.eat(closer) || was_passed_over {
            return Ok(None);
        }
        self.header(closer, convert).map(Some)
    }

    fn condition(&mut self) -> Result<Expr> {
        self.cursor.expect("(")?;
        self.header(")", Self::as_test)
    }

    fn return_statement(&mut self, out: &mut Vec<Stmt>) -> Result<StmtKind> {
        let keyword = self.cursor.advance();
        let Some(function) = self.body.function.filter(|&id| self.program[id].ghost == self.ghost)
        else {
            refuse!(keyword.span, "ghost code cannot return from a real function");
        };
        let wanted = self.signatures[function.index()].result.clone();
        if self.cursor.peek().is(";") || self.cursor.peek().closes() {
            if wanted.ty == Type::Void {
                return Ok(StmtKind::Return(None));
            }
            let message = format!(
                "this function should return a value of type `{}`",
                self.program.type_name(&wanted.ty)
            );
            self.warn(
                keyword.span,
                message,
                "using its result is undefined: add a value, or make it `void`",
            );
            let end =
                self.body.end.unwrap_or_else(|| self.new_label("return".to_owned(), keyword.span));
            self.body.end = Some(end);
            return Ok(StmtKind::Goto(end));
        }
        let written = self.parse_expression()?;
        let value = self.value(&written)?;
        if wanted.ty != Type::Void {
            return Ok(StmtKind::Return(Some(self.assignable(value, &wanted)?)));
        } else if value.expr.ty != Type::Void {
            let message = "a `void` function returns no value".to_owned();
            self.warn(value.expr.span, message, "remove the value, or give the function a type");
        }
        self.emit(StmtKind::Expr(value.expr), keyword.span, out);
        Ok(StmtKind::Return(None))
    }

    fn if_statement(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let keyword = self.cursor.advance();
        let test = self.condition()?;
        let then = self.substatement()?;
        let otherwise =
            if self.cursor.eat("else") { Some(self.substatement()?) } else { self.ghost_else()? };
        self.emit(StmtKind::If { test, then, otherwise }, keyword.span, out);
        Ok(())
    }

    /// `/*@ ghost else ... */`, if that comes next.
    fn ghost_else(&mut self) -> Result<Option<Block>> {
        if !(self.cursor.peek().kind == Kind::Open
            && self.cursor.ahead(1).is("ghost")
            && self.cursor.ahead(2).is("else"))
        {
            return Ok(None);
        }
        self.cursor.at += 3;
        let outer = std::mem::replace(&mut self.ghost, true);
        let block = self.substatement()?;
        self.ghost = outer;
        if self.cursor.eat_kind(Kind::Close).is_none() {
            return Err(self.cursor.expected("the end of the annotation"));
        } else if self.cursor.peek().is("else") {
            refuse!(self.cursor.peek().span, "a real `else` cannot follow a ghost `else`"; "put braces around the inner `if`");
        }
        Ok(Some(block))
    }

    fn switch_statement(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let (from, keyword) = (self.cursor.at, self.cursor.advance());
        self.cursor.expect("(")?;
        let value = self.header(")", |checker, value| Ok(checker.promote(value)?.0))?;
        let ty = self.int_type(&value)?;
        let cases =
            Cases { ty, from, labels: Vec::new(), values: Default::default(), default: None };
        self.body
            .jumps
            .enclosing
            .push(Enclosing { ghost: self.ghost, kind: EnclosingKind::Switch(cases) });
        let body = self.substatement()?;
        if let Some(Enclosing { kind: EnclosingKind::Switch(cases), .. }) =
            self.body.jumps.enclosing.pop()
        {
            self.emit(
                StmtKind::Switch(Switch {
                    value,
                    cases: cases.labels,
                    default: cases.default,
                    body,
                }),
                keyword.span,
                out,
            );
        }
        Ok(())
    }

    fn for_statement(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let open = self.open_block();
        let keyword = self.cursor.advance();
        self.cursor.expect("(")?;
        let mut statements = Vec::new();
        if self.at_declaration() {
            self.attempt(Part::Header(";"), |checker| checker.for_declaration(&mut statements))?;
        } else if let Some(first) = self.optional_header(";", |_, first| Ok(first))? {
            let span = first.span;
            statements.push(self.stmt(StmtKind::Expr(first), span));
        }
        self.loop_statement(keyword, &mut statements)?;
        let block = self.close_block(open, statements);
        self.emit(StmtKind::Block(block), keyword.span, out);
        Ok(())
    }

    fn for_declaration(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let start = self.cursor.peek().span;
        self.local_declaration(None, out)?;
        let is_local = |entity: &Entity| matches!(entity, Entity::Variable(id) if !self.program[*id].is_static());
        if !self.scopes.innermost_has_only(is_local) {
            refuse!(self.cursor.since(start), "a `for` can declare only plain local variables";
                    "declare it before the loop");
        }
        Ok(())
    }

    /// A `while` or `do` from its keyword, or a `for` from its test.
    fn loop_statement(&mut self, keyword: &Token, out: &mut Vec<Stmt>) -> Result<()> {
        let mut repeated = self.loop_head(keyword)?;
        repeated.body = self.substatement()?;
        self.body.jumps.enclosing.pop();
        if keyword.is("do") {
            self.cursor.expect("while")?;
            repeated.test = Some(self.condition()?);
            self.cursor.expect(";")?;
        }
        self.emit(StmtKind::Loop(repeated), keyword.span, out);
        Ok(())
    }

    fn loop_head(&mut self, keyword: &Token) -> Result<Box<Loop>> {
        let id = self.next_loop;
        self.next_loop = LoopId(id.0 + 1);
        let kind = EnclosingKind::Loop(id, self.program.variables.len());
        self.body.jumps.enclosing.push(Enclosing { ghost: self.ghost, kind });
        let mut repeated = Box::new(Loop {
            heap: Default::default(),
            id,
            test: None,
            test_first: !keyword.is("do"),
            body: Block::default(),
            step: None,
            invariants: Vec::new(),
            assigns: None,
            variant: None,
            unroll: None,
        });
        let (_, items) = self.body.loop_items.take().unwrap_or_default();
        // The last round, with no clause, leaves the state as it is outside the head of a loop.
        for clause in items.chunks(1).chain([&[][..]]) {
            let checked = self.annotate_loop(&mut repeated, clause);
            self.tolerate(checked);
        }
        if self.ghost
            && repeated.variant.is_none()
            && repeated.unroll.is_none()
            && !self.complaints.has_errors()
        {
            refuse!(keyword.span, "a ghost loop needs a `loop variant`, since it must end"; "write `/@ loop variant ...; @/` before it");
        }
        if keyword.is("for") {
            repeated.test = self.optional_header(";", Self::as_test)?;
            repeated.step = self.optional_header(")", |_, step| Ok(step))?;
        } else if self.cursor.advance().is("while") {
            repeated.test = Some(self.condition()?);
        }
        Ok(repeated)
    }
}
