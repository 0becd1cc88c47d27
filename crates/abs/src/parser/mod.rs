//! Tokens to a syntax tree, by recursive descent. It stops at the first error.

mod decl;
mod expr;
mod lexer;
mod literal;
mod stmt;

pub use lexer::token_spans;
use lexer::{Kind, Token};
use source::{Diagnostic, FileId, Span, limits};

use crate::error::{Outcome, fail};
use crate::syntax::{Name, Tree};

/// Reads a file of ABS.
pub fn parse(text: &str, file: FileId) -> Result<Tree, Diagnostic> {
    parse_tokens(lexer::tokens(text, file)?)
}

/// Reads text that the user never sees, so that no span points into it.
pub(crate) fn parse_unplaced(text: &str) -> Result<Tree, Diagnostic> {
    let mut tokens = lexer::tokens(text, FileId::MAIN)?;
    tokens.iter_mut().for_each(|token| token.span = Span::default());
    parse_tokens(tokens)
}

fn parse_tokens(tokens: Vec<Token>) -> Result<Tree, Diagnostic> {
    Parser { tokens, next: 0, depth: 0, deepest: 0 }.tree().map_err(|error| *error)
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    next: usize,
    /// How many levels enclose the next token.
    depth: usize,
    /// The greatest depth within the operand being read. `a + b + c` grows deeper with no recursion.
    deepest: usize,
}

impl<'a> Parser<'a> {
    fn ahead(&self, count: usize) -> &Token<'a> {
        &self.tokens[(self.next + count).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &Token<'a> {
        self.ahead(0)
    }

    fn here(&self) -> Span {
        self.peek().span
    }

    fn advance(&mut self) -> Token<'a> {
        let token = *self.peek();
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        token
    }

    /// From `start` to the end of the last token read.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next.saturating_sub(1)].span)
    }

    fn at(&self, symbol: &str) -> bool {
        self.peek().text == symbol
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let found = self.at(symbol);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, symbol: &str) -> Outcome<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.missing(symbol)) }
    }

    #[cold]
    fn missing(&self, symbol: &str) -> Box<Diagnostic> {
        if let Some(refusal) = self.refusal().or_else(|| self.nested_effect()) {
            return Box::new(refusal);
        }
        let mut error = self.expected(&format!("`{symbol}`"));
        if symbol == ";" {
            // The next token is often on the next line, and the fault is not.
            error.span = self.tokens[self.next.saturating_sub(1)].span;
        }
        error
    }

    #[cold]
    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the file".into(),
            Kind::String => "a string".into(),
            _ => format!("`{}`", &token.text[..token.text.len().min(40)]),
        };
        let plain = || Diagnostic::error(token.span, format!("expected {what}, found {found}"));
        Box::new(self.refusal().unwrap_or_else(plain))
    }

    /// Names the construct that the next token starts, if it is one that is not accepted.
    fn refusal(&self) -> Option<Diagnostic> {
        let (message, hint) = match self.peek().text {
            "trait" | "uses" => ("traits are not supported", "write the methods in the class"),
            "delta" | "adds" | "modifies" | "removes" | "original" => {
                ("deltas are not supported", "write out the product that they would give")
            }
            "productline" | "product" | "root" | "extension" | "features" => {
                ("product lines are not supported", "write out one product")
            }
            "duration" => ("timed ABS is not supported: `duration`", "`suspend` gives way"),
            "movecogto" => ("deployment is not supported: `movecogto`", "leave it out"),
            "foreach" => ("`foreach` is not supported", "use `while` with `head` and `tail`"),
            "recover" => ("`recover` blocks are not supported", "catch the exception with `try`"),
            "die" => ("`die` is not supported", "use `throw`"),
            "destiny" => ("`destiny` is not supported", "pass the future as an argument"),
            "==>" => ("ABS has no `==>`", "write `!a || b`"),
            "<==>" => ("ABS has no `<==>`", "write `a == b`"),
            "++" | "+=" | "-=" | "*=" | "/=" | "%=" => {
                ("ABS has no `++`, `+=` or the like", "write `x = x + 1`")
            }
            "?" => (
                "ABS has no `?:`, and `f?` stands only after `await`",
                "write `when c then a else b`",
            ),
            _ => return None,
        };
        Some(Diagnostic::error(self.here(), message).with_hint(hint))
    }

    /// Explains a call, a `get` or a field access where only a pure expression may stand.
    fn nested_effect(&self) -> Option<Diagnostic> {
        let member = self.ahead(1);
        let is_call = member.kind == Kind::Lower && self.ahead(2).text == "(";
        let what = match self.peek().text {
            "." if member.text == "get" => "`get`",
            "." | "!" if is_call => "a method call",
            _ => return None,
        };
        Some(effect_inside(self.here().to(member.span), what))
    }

    /// Goes one level deeper. The caller comes back with [`Parser::leave`].
    fn enter(&mut self) -> Outcome<()> {
        self.depth += 1;
        self.reach(self.depth)
    }

    fn leave(&mut self) {
        self.depth -= 1;
    }

    fn reach(&mut self, depth: usize) -> Outcome<()> {
        self.deepest = self.deepest.max(depth);
        if depth > limits::ABS_NESTING { self.too_deep() } else { Ok(()) }
    }

    #[cold]
    fn too_deep(&self) -> Outcome<()> {
        fail(self.here(), format!("nesting exceeds the limit of {} levels", limits::ABS_NESTING))
    }

    /// One or more items with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: &str,
        item: fn(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut items = Vec::new();
        loop {
            items.push(item(self)?);
            if !self.eat(separator) {
                return Ok(items);
            }
        }
    }

    /// Any number of items between brackets, with commas between them.
    fn bracketed<T>(
        &mut self,
        [open, close]: [&str; 2],
        item: fn(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        self.expect(open)?;
        let mut items = Vec::new();
        while if items.is_empty() { !self.at(close) } else { self.eat(",") } {
            items.push(item(self)?);
        }
        self.expect(close)?;
        Ok(items)
    }

    /// Like [`Parser::bracketed`], but the brackets may be left out with the items.
    fn optional<T>(
        &mut self,
        brackets: [&str; 2],
        item: fn(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        if self.at(brackets[0]) { self.bracketed(brackets, item) } else { Ok(Vec::new()) }
    }

    /// The name of `what`: a variable, a field, a method or a function.
    fn lower_name(&mut self, what: &str) -> Outcome<Name> {
        let Token { kind, text, span } = *self.peek();
        if kind == Kind::Upper || (kind == Kind::Lower && text.starts_with('_')) {
            return fail(span, format!("the name of {what} must start with a lower-case letter"));
        }
        if crate::syntax::words::is_keyword(text) {
            return fail(span, format!("`{text}` is a reserved word, and cannot name {what}"));
        }
        self.name(Kind::Lower, what)
    }

    /// The name of `what`: a type, a class, a constructor or a module.
    fn upper_name(&mut self, what: &str) -> Outcome<Name> {
        let Token { kind, text, span } = *self.peek();
        if kind == Kind::Lower {
            let message = format!("expected {what}, found `{text}`");
            let hint = "the names of types, classes and constructors start with a capital letter";
            return Err(Diagnostic::error(span, message).with_hint(hint).into());
        }
        self.name(Kind::Upper, what)
    }

    fn name(&mut self, kind: Kind, what: &str) -> Outcome<Name> {
        if self.peek().kind != kind {
            return Err(self.expected(what));
        }
        let token = self.advance();
        Ok(Name::new(token.text, token.span))
    }

    /// `A` or `M.N.A`.
    fn qualified_upper(&mut self, what: &str) -> Outcome<Name> {
        let mut name = self.upper_name(what)?;
        while self.extend_name(&mut name, Kind::Upper) {}
        Ok(name)
    }

    /// Reads `.part` onto a name, if that comes next.
    fn extend_name(&mut self, name: &mut Name, part: Kind) -> bool {
        let found = self.ahead(1).kind == part && self.eat(".");
        if found {
            let part = self.advance();
            name.text.extend([".", part.text]);
            name.span = name.span.to(part.span);
        }
        found
    }
}

fn effect_inside(span: Span, what: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{what} cannot be part of a larger expression"))
        .with_hint("store its value in a variable first")
}

const PARENS: [&str; 2] = ["(", ")"];
const SQUARES: [&str; 2] = ["[", "]"];
const ANGLES: [&str; 2] = ["<", ">"];
