//! What the parts of the generator share: the scope, and the script so far.

use fastrand::Rng;

use super::script::{Claim, Line, Role, Script};
use super::variables::{GLOBAL_COUNT, Shape, Variable};

/// One term, as the program has it and as the oracle computes it.
#[derive(Clone, Debug)]
pub struct Term {
    pub text: String,
    pub oracle: String,
}

/// A `Term` from two format strings, in which `{name}` is that side of the term `name`.
macro_rules! term {
    ($text:literal, $oracle:literal $(, $part:ident)*) => {
        $crate::annotations::writer::Term {
            text: format!($text $(, $part = $part.text)*),
            oracle: format!($oracle $(, $part = $part.oracle)*),
        }
    };
}
pub(super) use term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Integer,
    Truth,
    Pointer,
    /// An array or a struct, as a value.
    Value(Shape),
}

impl Sort {
    pub fn in_oracle(self) -> &'static str {
        match self {
            Sort::Integer | Sort::Truth => "Integer",
            Sort::Pointer => "Pointer",
            Sort::Value(_) => "Value",
        }
    }
}

/// A name whose value is the same in every state.
#[derive(Clone)]
pub struct Bound {
    pub sort: Sort,
    pub term: Term,
    /// It is small enough for an index.
    pub is_small: bool,
}

#[derive(Clone)]
pub struct Label {
    pub name: String,
    /// The oracle's pointer to its snapshot.
    pub state: String,
    /// How many of the variables are in scope there.
    pub variables: usize,
}

/// A logic function or a predicate.
#[derive(Clone)]
pub struct Definition {
    pub name: String,
    /// The oracle's function, which takes one state at least and then the arguments.
    pub oracle: String,
    pub labels: usize,
    pub parameters: Vec<Parameter>,
    pub result: Sort,
}

#[derive(Clone, Copy)]
pub enum Parameter {
    Any(Sort),
    /// A small number, for a recursion.
    Count,
    /// A term whose C type is `int`.
    Int,
    /// A term that has no C type.
    Sum,
}

#[derive(Clone, Default)]
pub struct Scope {
    pub variables: Vec<Variable>,
    pub bound: Vec<Bound>,
    pub labels: Vec<Label>,
    /// `\result` or `\exit_status`.
    pub result: Option<Term>,
    /// Set for C code: what must hold for the statement so far to be defined.
    pub guards: Option<Vec<String>>,
}

pub struct Writer {
    pub rng: Rng,
    pub scope: Scope,
    pub script: Script,
    pub definitions: Vec<Definition>,
    /// The number of a variable.
    pub last_written: usize,
    names: usize,
    objects: usize,
}

impl Writer {
    pub fn new(seed: u64) -> Writer {
        let (scope, script, definitions) = Default::default();
        let rng = Rng::with_seed(seed);
        Writer { rng, scope, script, definitions, last_written: 0, names: 0, objects: GLOBAL_COUNT }
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())].clone()
    }

    pub fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    pub fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    pub fn new_variable(&mut self, stem: &str, shape: Shape, depth: usize) -> Variable {
        self.objects += 1;
        Variable { name: self.name(stem), id: self.objects, shape, is_const: false, depth }
    }

    /// It favours the one that was last written, and locals, which have more ways to go wrong.
    pub fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let fitting = Vec::from_iter(self.scope.variables.iter().filter(|it| fits(it)));
        if let Some(&written) = fitting.iter().find(|it| it.id == self.last_written)
            && self.rng.u8(..3) == 0
        {
            return Some(written.clone());
        }
        let mut index = || self.rng.choice(0..fitting.len());
        Some(fitting[index()?.max(index()?)].clone())
    }

    pub fn bound(&mut self, fits: impl Fn(&Bound) -> bool) -> Option<Term> {
        let fitting = Vec::from_iter(self.scope.bound.iter().filter(|it| fits(it)));
        Some(self.rng.choice(fitting)?.term.clone())
    }

    /// What `write` does to the scope ends with it.
    pub fn scoped<T>(&mut self, write: impl FnOnce(&mut Writer) -> T) -> T {
        let outer = self.scope.clone();
        let written = write(self);
        self.scope = outer;
        written
    }

    pub fn in_code(&self) -> bool {
        self.scope.guards.is_some()
    }

    pub fn guard(&mut self, condition: String) {
        self.scope.guards.iter_mut().for_each(|guards| guards.push(condition.clone()));
    }

    pub fn line(&mut self, text: impl Into<String>) {
        self.script.lines.push(Line::Plain(text.into()));
    }

    pub fn tell_oracle(&mut self, code: impl AsRef<str>) {
        self.script.oracle += code.as_ref();
        self.script.oracle.push('\n');
    }

    /// A line that is the same for both.
    pub fn code(&mut self, text: impl AsRef<str>) {
        self.line(text.as_ref());
        self.tell_oracle(text);
    }

    /// Adds the claim's line, and gives the oracle's expression that logs it.
    pub fn claim(&mut self, claim: Claim, applies: &str, holds: &str) -> String {
        let id = self.script.claims.len();
        self.script.claims.push(claim);
        self.script.lines.push(Line::Claim(id));
        format!("CLAIM({id}, {applies}, {holds})")
    }

    /// A clause such as `ensures`, which may end up negated.
    pub fn clause(&mut self, keyword: &str, role: Role, applies: &str, term: &Term) -> String {
        let is_statement = matches!(keyword, "assert" | "check");
        let (open, close) = if is_statement { ("/*@", " */") } else { ("//@", "") };
        let [text, negation] =
            ["", "!"].map(|not| format!("{open} {keyword} {not}{};{close}", term.text));
        self.claim(Claim { role, text, negation: Some(negation) }, applies, &term.oracle) + ";\n"
    }

    /// A clause that has no opposite.
    pub fn fixed_clause(&mut self, role: Role, applies: &str, clause: &Term) -> String {
        let text = format!("//@ {};", clause.text);
        self.claim(Claim { role, text, negation: None }, applies, &clause.oracle) + ";\n"
    }
}
