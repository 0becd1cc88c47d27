//! SMT-LIB. The text depends only on the shape of the terms, so it can be the key of a cache.
//!
//! Every name is a cleaned hint, `@` and a number. No word of SMT-LIB or Z3 has that form.

mod operations;

use std::fmt::Write;

use indexmap::{IndexMap, IndexSet};
use num_traits::Signed;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::terms::{
    Constructor, Division, Function, Op, Quantifier, RealOp, Sort, SortKind, Term, Terms,
};

/// A longer term gets a name even if it is used once. That keeps lines short and nesting shallow.
const INLINE_BYTES: usize = 160;

/// A shorter term is repeated, which reads better than a name.
const REPEATED_BYTES: usize = 24;

const TRUNCATING: &str = "\
(define-fun truncated.div ((a Int) (b Int)) Int (ite (>= a 0) (div a b) (- (div (- a) b))))
(define-fun truncated.mod ((a Int) (b Int)) Int (ite (>= a 0) (mod a b) (- (mod (- a) b))))
";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Script {
    /// Declarations, definitions and assertions.
    pub commands: String,
    /// The text of each observed term, for `get-value`.
    pub observed: Vec<String>,
}

impl Terms {
    pub fn script(&self, assertions: &[Term], observed: &[Term]) -> Script {
        self.script_by(Printer::new(self), assertions, observed)
    }

    /// The same, with each closed `lambda` as a constant and an axiom on its elements.
    pub fn script_without_lambdas(&self, assertions: &[Term], observed: &[Term]) -> Script {
        self.script_by(Printer { names_lambdas: true, ..Printer::new(self) }, assertions, observed)
    }

    fn script_by(&self, mut printer: Printer, assertions: &[Term], observed: &[Term]) -> Script {
        let mut texts = printer.hoisted(&[assertions, observed].concat());
        let observed = texts.split_off(assertions.len());
        let declarations = printer.declarations();
        let mut commands = printer.data_types();
        if printer.truncates {
            commands += TRUNCATING;
        }
        let definitions = printer.operations.iter().flat_map(operations::definitions);
        commands.extend(IndexMap::<_, _, FxBuildHasher>::from_iter(definitions).into_values());
        commands.extend([declarations, printer.shared]);
        commands.extend(texts.iter().map(|text| format!("(assert {text})\n")));
        Script { commands, observed }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Named {
    Term(Term),
    Function(Function),
    Sort(Sort),
    Constructor(Constructor),
    Field(Constructor, u32),
}

type Texts = FxHashMap<Term, String>;

struct Printer<'a> {
    terms: &'a Terms,
    names: IndexMap<Named, String, FxBuildHasher>,
    hints: FxHashMap<String, usize>,
    sorts: IndexSet<Sort, FxBuildHasher>,
    /// The `define-fun`s of shared terms.
    shared: String,
    truncates: bool,
    operations: IndexSet<Op, FxBuildHasher>,
    names_lambdas: bool,
}

impl<'a> Printer<'a> {
    fn new(terms: &'a Terms) -> Printer<'a> {
        Printer {
            terms,
            names: IndexMap::default(),
            hints: FxHashMap::default(),
            sorts: IndexSet::default(),
            shared: String::new(),
            truncates: false,
            operations: IndexSet::default(),
            names_lambdas: false,
        }
    }

    fn invent(&mut self, hint: &str) -> String {
        let is_safe = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.');
        let mut stem: String = hint.chars().filter(is_safe).collect();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'v');
        }
        let count = self.hints.entry(stem.clone()).or_default();
        *count += 1;
        format!("{stem}@{count}")
    }

    fn name(&mut self, named: Named, hint: &str) -> String {
        if let Some(name) = self.names.get(&named) {
            return name.clone();
        }
        let mut name = self.invent(hint);
        // Z3 4.8, which Debian ships, keeps a field past `pop`, where it would clash with a constant.
        if let Named::Field(..) = named {
            name = name.replace('@', "@@");
        }
        self.names.insert(named, name.clone());
        name
    }

    fn sort(&mut self, sort: Sort) -> String {
        match self.terms.sort_kind(sort) {
            SortKind::Bool => "Bool".into(),
            SortKind::Int => "Int".into(),
            SortKind::Real => "Real".into(),
            SortKind::String => "String".into(),
            SortKind::Array(index, element) => {
                format!("(Array {} {})", self.sort(index), self.sort(element))
            }
            SortKind::Data(data) => {
                self.sorts.insert(sort);
                self.name(Named::Sort(sort), &self.terms.data_types[data as usize].name)
            }
        }
    }

    fn constructor(&mut self, constructor: Constructor) -> String {
        self.sorts.insert(constructor.sort);
        self.name(Named::Constructor(constructor), &self.terms.variant(constructor).name)
    }

    fn field(&mut self, constructor: Constructor, index: u32) -> String {
        self.sorts.insert(constructor.sort);
        self.name(
            Named::Field(constructor, index),
            &self.terms.fields(constructor)[index as usize].0,
        )
    }

    fn function(&mut self, function: Function) -> String {
        self.name(Named::Function(function), &self.terms.declaration(function).name)
    }

    fn operation(&mut self, op: Op, name: &'static str) -> &'static str {
        self.operations.insert(op);
        name
    }

    fn head(&mut self, term: Term) -> String {
        let word = match self.terms.op(term) {
            Op::Bool(value) => return value.to_string(),
            Op::Int(value) if value.is_negative() => return format!("(- {})", value.magnitude()),
            Op::Int(value) => return value.to_string(),
            Op::String(text) => return string_literal(text),
            Op::Symbol(_) | Op::Variable(_) => {
                return self.name(Named::Term(term), self.terms.name(term));
            }
            Op::Apply(function) => return self.function(*function),
            Op::Construct(constructor) => return self.constructor(*constructor),
            Op::Field(constructor, index) => return self.field(*constructor, *index),
            Op::Test(constructor) => return format!("(_ is {})", self.constructor(*constructor)),
            Op::Filled => return format!("(as const {})", self.sort(self.terms.sort(term))),
            Op::Bits(op) => self.operation(Op::Bits(*op), op.name()),
            Op::Float(op) => self.operation(Op::Float(*op), op.name()),
            Op::Not => "not",
            Op::And => "and",
            Op::Or => "or",
            Op::Ite => "ite",
            Op::Equal => "=",
            Op::AtMost | Op::Real(RealOp::AtMost) => "<=",
            Op::Add | Op::Real(RealOp::Add) => "+",
            Op::Multiply | Op::Real(RealOp::Multiply) => "*",
            Op::Divide(Division::Div) => "div",
            Op::Divide(Division::Mod) => "mod",
            Op::Divide(Division::Quotient) => "truncated.div",
            Op::Divide(Division::Remainder) => "truncated.mod",
            Op::Real(RealOp::FromInt) => "to_real",
            Op::Real(RealOp::Floor) => "to_int",
            Op::Real(RealOp::Subtract) => "-",
            Op::Real(RealOp::Divide) => "/",
            Op::Concat => "str.++",
            Op::StringAtMost => "str.<=",
            Op::Select => "select",
            Op::Store => "store",
            Op::Lambda => "lambda",
            Op::Quantified(Quantifier::Forall) => "forall",
            Op::Quantified(Quantifier::Exists) => "exists",
        };
        self.truncates |= word.starts_with("truncated");
        word.into()
    }

    fn compose<'t>(&mut self, term: Term, text: impl Fn(Term) -> &'t String) -> String {
        let (head, args) = (self.head(term), self.terms.args(term));
        if args.is_empty() {
            return head;
        }
        args.iter().fold(format!("({head}"), |all, &arg| all + " " + text(arg)) + ")"
    }

    fn sorted_variables(&mut self, variables: &[Term]) -> String {
        let sorted = |&it: &Term| format!("({} {})", self.head(it), self.sort(self.terms.sort(it)));
        format!("({})", variables.iter().map(sorted).collect::<Vec<_>>().join(" "))
    }

    fn binder(&mut self, term: Term, outside: &Texts) -> Option<String> {
        let (Op::Lambda | Op::Quantified(_), [variables @ .., body]) = self.terms.view(term) else {
            return None;
        };
        let (head, variables) = (self.head(term), self.sorted_variables(variables));
        Some(format!("({head} {variables} {})", self.scope(*body, outside)))
    }

    fn named_lambda(&mut self, term: Term, outside: &Texts) -> Option<String> {
        let is_named = self.names_lambdas && self.terms.is_closed(term);
        let (true, (Op::Lambda, &[variable, body])) = (is_named, self.terms.view(term)) else {
            return None;
        };
        let (name, sort) = (self.invent("t"), self.sort(self.terms.sort(term)));
        let (variables, body) = (self.sorted_variables(&[variable]), self.scope(body, outside));
        let read = format!("(select {name} {})", self.head(variable));
        let _ = writeln!(
            self.shared,
            "(declare-const {name} {sort})\n\
             (assert (forall {variables} (! (= {read} {body}) :pattern ({read}))))"
        );
        Some(name)
    }

    /// Whether `term`, which reads `text`, is worth a name.
    fn deserves_name(&self, term: Term, text: &str, uses: &FxHashMap<Term, usize>) -> bool {
        let limit = if uses.get(&term) > Some(&1) { REPEATED_BYTES } else { INLINE_BYTES };
        text.len() > limit && !self.terms.args(term).is_empty()
    }

    fn count_uses(&self, order: &[Term]) -> FxHashMap<Term, usize> {
        let mut uses = FxHashMap::default();
        for &arg in order.iter().flat_map(|&term| self.terms.args(term)) {
            *uses.entry(arg).or_default() += 1;
        }
        uses
    }

    /// The texts of closed terms, whose shared closed parts become `define-fun`s.
    fn hoisted(&mut self, roots: &[Term]) -> Vec<String> {
        let order = self.terms.subterms(roots);
        let uses = self.count_uses(&order);
        let mut texts = Texts::default();
        for term in order {
            let is_closed = self.terms.is_closed(term);
            if let Some(name) = self.named_lambda(term, &texts) {
                texts.insert(term, name);
                continue;
            }
            let mut text = match self.binder(term, &texts) {
                Some(text) => text,
                None if is_closed => self.compose(term, |arg| &texts[&arg]),
                None => continue,
            };
            if is_closed && uses.contains_key(&term) && self.deserves_name(term, &text, &uses) {
                let (name, sort) = (self.invent("t"), self.sort(self.terms.sort(term)));
                let _ = writeln!(self.shared, "(define-fun {name} () {sort} {text})");
                text = name;
            }
            texts.insert(term, text);
        }
        roots.iter().map(|root| texts[root].clone()).collect()
    }

    /// The text of a body, whose shared parts become `let`s. `outside` has those of its binders.
    fn scope(&mut self, body: Term, outside: &Texts) -> String {
        let order = self.terms.walk(&[body], |term| !outside.contains_key(&term));
        let uses = self.count_uses(&order);
        let (mut texts, mut lets, mut depth) = (Texts::default(), String::new(), 0);
        for term in order {
            let mut text =
                self.compose(term, |arg| texts.get(&arg).unwrap_or_else(|| &outside[&arg]));
            if term != body && self.deserves_name(term, &text, &uses) {
                let name = self.invent("s");
                let _ = write!(lets, "\n  (let (({name} {text})) ");
                (text, depth) = (name, depth + 1);
            }
            texts.insert(term, text);
        }
        lets + texts.get(&body).unwrap_or_else(|| &outside[&body]) + &")".repeat(depth)
    }

    fn declarations(&mut self) -> String {
        let mut text = String::new();
        for (named, name) in self.names.clone() {
            let (parameters, result) = match named {
                Named::Term(term) if self.terms.is_closed(term) => {
                    let sort = self.sort(self.terms.sort(term));
                    let _ = writeln!(text, "(declare-const {name} {sort})");
                    continue;
                }
                Named::Function(function) => {
                    let declaration = self.terms.declaration(function);
                    (&declaration.parameters, declaration.result)
                }
                _ => continue,
            };
            let parameters: Vec<_> = parameters.iter().map(|&sort| self.sort(sort)).collect();
            let result = self.sort(result);
            let _ = writeln!(text, "(declare-fun {name} ({}) {result})", parameters.join(" "));
        }
        text
    }

    /// All data types met so far, and those inside them.
    fn data_types(&mut self) -> String {
        let (mut heads, mut bodies) = (Vec::new(), String::new());
        while let Some(&sort) = self.sorts.get_index(heads.len()) {
            heads.push(format!("({} 0)", self.sort(sort)));
            let variants: Vec<_> =
                self.terms.constructors(sort).map(|it| self.variant(it)).collect();
            let _ = write!(bodies, "\n  ({})", variants.join(" "));
        }
        match heads.join(" ") {
            heads if heads.is_empty() => heads,
            heads => format!("(declare-datatypes ({heads}) ({bodies}))\n"),
        }
    }

    fn variant(&mut self, constructor: Constructor) -> String {
        let mut text = format!("({}", self.constructor(constructor));
        for (index, &(_, sort)) in self.terms.fields(constructor).iter().enumerate() {
            let _ =
                write!(text, " ({} {})", self.field(constructor, index as u32), self.sort(sort));
        }
        text + ")"
    }
}

/// The last character that SMT-LIB has.
const LAST_CHARACTER: u32 = 0x2FFFF;

fn string_literal(text: &str) -> String {
    let escaped = text.chars().map(|c| match u32::from(c) {
        _ if matches!(c, ' '..='~') && !matches!(c, '"' | '\\') => c.to_string(),
        code if code < LAST_CHARACTER => format!("\\u{{{code:x}}}"),
        // Three characters stand for one, in a way that keeps equality and order.
        code => {
            format!("\\u{{{LAST_CHARACTER:x}}}\\u{{{:x}}}\\u{{{:x}}}", code >> 16, code & 0xFFFF)
        }
    });
    format!("\"{}\"", escaped.collect::<String>())
}
