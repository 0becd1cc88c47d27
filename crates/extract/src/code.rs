//! Short ways to write ABS statements, annotations and declarations.
//!
//! Each carries a [`Mark`] in place of a span, which leads back to the C once it is printed.

use abs::syntax::*;
use source::Span;

use crate::Assumption;
use crate::build::{self, Ty, as_bool, construct, generic, is_unit, name, string, var};

/// Stands for an entry in the table of origins. The default stands for none.
pub type Mark = Span;

fn annotation(tag: &str, form: &str, args: Vec<Expr>, mark: Mark) -> Annotation {
    Annotation { tag: Some(name(tag)), value: construct(form, args), span: mark }
}

/// What the paper can state.
pub fn spec(form: &str, claim: Expr, mark: Mark) -> Annotation {
    annotation("Spec", form, vec![claim], mark)
}

pub fn chain(form: &str, args: impl IntoIterator<Item = Expr>, mark: Mark) -> Annotation {
    annotation("Chain", form, args.into_iter().collect(), mark)
}

pub fn arguments(annotation: Annotation) -> Vec<Expr> {
    if let ExprKind::Construct(_, args) = *annotation.value.kind { args } else { Vec::new() }
}

pub fn is_chain(annotation: &Annotation) -> bool {
    annotation.tag.as_ref().is_some_and(|tag| tag.text == "Chain")
}

pub fn inline() -> Annotation {
    chain("Inline", [], Mark::default())
}

pub fn stop(status: Option<Expr>) -> Annotation {
    chain("Stop", status, Mark::default())
}

/// Statements in the making. A note or a comment goes before the next statement.
#[derive(Default, PartialEq)]
pub struct Code {
    stmts: Vec<Stmt>,
    preamble: Preamble,
}

impl Code {
    pub fn push(&mut self, kind: StmtKind, mark: Mark) {
        self.stmts.push(Stmt { preamble: std::mem::take(&mut self.preamble), kind, span: mark });
    }

    pub fn comment(&mut self, text: String) {
        self.flush();
        self.preamble.comments.push(text);
    }

    pub fn note(&mut self, note: Annotation) {
        self.preamble.annotations.push(note);
    }

    pub fn assume(&mut self, why: Assumption, fact: Expr) {
        if as_bool(&fact) != Some(true) {
            self.state(why, fact);
        }
    }

    /// Real runs may break the assumption, so the check of the order does without it.
    pub fn admit(&mut self, why: Assumption, fact: Expr) {
        self.note(chain("Admit", [string(&why.to_string()), fact], Mark::default()));
    }

    /// A run that breaks the assumption has a fault.
    pub fn assume_defined(&mut self, why: Assumption, holds: Expr) {
        if as_bool(&holds) != Some(true) {
            self.note(chain("Defined", [string(&why.to_string()), holds], Mark::default()));
        }
    }

    /// An assumption that is listed even if it tells the prover nothing.
    pub fn state(&mut self, why: Assumption, fact: Expr) {
        self.note(chain("Assume", [string(&why.to_string()), fact], Mark::default()));
    }

    pub fn label(&mut self, label: &str) {
        self.note(chain("Label", [string(label)], Mark::default()));
    }

    /// Gives the notes so far a statement of their own.
    pub fn flush(&mut self) {
        if !self.preamble.annotations.is_empty() {
            self.push(StmtKind::Skip, Mark::default());
        }
    }

    pub fn append(&mut self, mut other: Code) {
        if !other.stmts.first().map_or(&other.preamble, |it| &it.preamble).comments.is_empty() {
            self.flush();
        }
        let first = other.stmts.first_mut().map_or(&mut other.preamble, |stmt| &mut stmt.preamble);
        first.annotations.splice(0..0, self.preamble.annotations.drain(..));
        first.comments.splice(0..0, self.preamble.comments.drain(..));
        self.stmts.append(&mut other.stmts);
        self.preamble = other.preamble;
    }

    pub fn is_empty(&self) -> bool {
        self.stmts.is_empty() && self.preamble.annotations.is_empty()
    }

    pub fn finish(mut self) -> Vec<Stmt> {
        self.flush();
        self.stmts
    }

    pub fn block(self) -> Stmt {
        Stmt::new(StmtKind::Block(self.finish()), Mark::default())
    }

    pub fn declare(&mut self, ty: Ty, variable: &str, value: impl Into<Rhs>, mark: Mark) -> Expr {
        self.push(StmtKind::Declare { ty, name: name(variable), value: Some(value.into()) }, mark);
        var(variable)
    }

    pub fn assign(&mut self, target: Expr, value: impl Into<Rhs>, mark: Mark) {
        self.push(StmtKind::Assign { target, value: value.into() }, mark);
    }

    pub fn give(&mut self, value: impl Into<Rhs>, mark: Mark) {
        self.push(StmtKind::Return(value.into()), mark);
    }

    pub fn await_all(&mut self, futures: &[String], mark: Mark) {
        if !futures.is_empty() {
            self.push(
                StmtKind::Await(futures.iter().map(|it| Guard::Future(var(it))).collect()),
                mark,
            );
        }
    }

    pub fn branch(&mut self, condition: Expr, then: Code, otherwise: Code, mark: Mark) {
        let otherwise = (!otherwise.is_empty()).then(|| otherwise.arm());
        let then = if otherwise.is_some() { Box::new(then.block()) } else { then.arm() };
        self.push(StmtKind::If { condition, then, otherwise }, mark);
    }

    pub fn only_if(&mut self, condition: Expr, then: Code, mark: Mark) {
        if !then.is_empty() {
            self.branch(condition, then, Code::default(), mark);
        }
    }

    /// A lone assignment needs no braces.
    fn arm(self) -> Box<Stmt> {
        let mut stmts = self.finish();
        Box::new(match &stmts[..] {
            [Stmt { kind: StmtKind::Assign { .. }, preamble, .. }]
                if *preamble == Preamble::default() =>
            {
                stmts.remove(0)
            }
            _ => Stmt::new(StmtKind::Block(stmts), Mark::default()),
        })
    }

    /// Sends a call and blocks until it returns. `names` are for its future and its value.
    pub fn block_on(&mut self, call: Rhs, result: Ty, names: [&str; 2], mark: Mark) -> Expr {
        self.declare(generic("Fut", [result.clone()]), names[0], call, mark);
        if is_unit(&result) {
            self.push(StmtKind::Evaluate(get(names[0])), mark);
            return build::constant("Unit");
        }
        self.declare(result, names[1], get(names[0]), mark)
    }
}

fn rhs(kind: RhsKind) -> Rhs {
    Rhs { kind, span: Mark::default() }
}

pub fn get(future: &str) -> Rhs {
    rhs(RhsKind::Get(var(future)))
}

pub fn send(callee: Expr, method: &str, args: Vec<Expr>) -> Rhs {
    rhs(RhsKind::Call { mode: CallMode::Async, callee, method: name(method), args })
}

pub fn new(class: &str, args: Vec<Expr>) -> Rhs {
    rhs(RhsKind::New { local: false, class: name(class), args })
}

/// A method, and the contract that its interface gives it.
pub struct Member {
    pub name: String,
    pub params: Vec<Param>,
    pub result: Ty,
    pub contract: Vec<Annotation>,
    /// What stands before the method in its class.
    pub notes: Vec<Annotation>,
    pub body: Code,
    pub mark: Mark,
}

impl Member {
    pub fn is_inline(&self) -> bool {
        self.contract.contains(&inline())
    }
}

pub fn declaration(text: &str, kind: DeclKind, annotations: Vec<Annotation>, mark: Mark) -> Decl {
    Decl {
        preamble: Preamble { comments: Vec::new(), annotations },
        name: name(text),
        kind,
        span: mark,
    }
}

/// With no body, it is `builtin`.
pub fn function(result: Ty, params: Vec<Param>, body: Option<Expr>) -> DeclKind {
    DeclKind::Function(Function { result, type_params: Vec::new(), params, body })
}

/// The interface of these members, and `class` with them as its methods.
pub fn implemented(interface: &str, mut class: Class, members: Vec<Member>) -> [DeclKind; 2] {
    let mut signatures = Vec::new();
    for Member { name: text, params, result, contract, notes, body, mark } in members {
        let signature = Signature {
            preamble: Preamble::default(),
            result,
            name: name(&text),
            params,
            span: mark,
        };
        let preamble = Preamble { comments: Vec::new(), annotations: contract };
        signatures.push(Signature { preamble, ..signature.clone() });
        let preamble = Preamble { comments: Vec::new(), annotations: notes };
        let signature = Signature { preamble, span: Mark::default(), ..signature };
        class.methods.push(Method { signature, body: body.finish(), span: mark });
    }
    class.implements.push(name(interface));
    [DeclKind::Interface { extends: Vec::new(), methods: signatures }, DeclKind::Class(class)]
}
