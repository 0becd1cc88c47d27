//! Logic functions, predicates and true axioms.

use super::places::number;
use super::script::{Claim, Role};
use super::terms::at;
use super::variables::Shape;
use super::writer::{Definition, Label, Parameter, Sort, Term, Writer, term};

const INTEGER: Parameter = Parameter::Any(Sort::Integer);
const POINTER: Parameter = Parameter::Any(Sort::Pointer);
const STRUCT: Parameter = Parameter::Any(Sort::Value(Shape::Struct));

/// One way to call a definition: its name, its labels, its parameters, its result, and its value
/// in the oracle. There the states are `here` and `there`, and the arguments `i` and `j`.
type Signature = (&'static str, usize, &'static [Parameter], Sort, &'static str);

/// The definitions that random ones do not cover. In the oracle `x` is object 1, and `a` is 2.
const LIBRARY: &[(&str, &[Signature])] = &[
    (
        "logic integer total{L}(int *r, integer n) = n <= 0 ? 0 : total(r, n - 1) + r[n - 1];",
        &[(
            "total",
            1,
            &[POINTER, Parameter::Count],
            Sort::Integer,
            "SUM(k, 0, j - 1, cell(here, shift(i, k)))",
        )],
    ),
    (
        "logic integer times(integer n) = n <= 0 ? 0 : x + times(n - 1);",
        &[(
            "times",
            0,
            &[Parameter::Count],
            Sort::Integer,
            "greatest(i, 0) * cell(here, whole(1))",
        )],
    ),
    (
        "logic integer turn{K, L}(integer n) = n <= 0 ? \\at(x, K) : turn{L, K}(n - 1);",
        &[(
            "turn",
            2,
            &[Parameter::Count],
            Sort::Integer,
            "cell(i > 0 && i % 2 ? there : here, whole(1))",
        )],
    ),
    (
        "logic integer size(integer n) = n + 1;\n logic integer size(int *r) = *r;\n \
         logic integer size(struct S e) = e.first + e.v[1];",
        &[
            ("size", 0, &[INTEGER], Sort::Integer, "i + 1"),
            ("size", 0, &[POINTER], Sort::Integer, "cell(here, i)"),
            ("size", 0, &[STRUCT], Sort::Integer, "i.cells[0] + i.cells[2]"),
        ],
    ),
    (
        "logic integer sort(int n) = n;\n logic integer sort(integer n) = n + 1;",
        &[
            ("sort", 0, &[Parameter::Int], Sort::Integer, "i"),
            ("sort", 0, &[Parameter::Sum], Sort::Integer, "i + 1"),
        ],
    ),
    (
        "inductive is_x(integer n) { case only: is_x(x); }",
        &[("is_x", 0, &[INTEGER], Sort::Truth, "i == cell(here, whole(1))")],
    ),
    (
        "inductive rising(integer n) { case start: rising(0);\n \
         case step: rising(0) && a[0] < a[1] ==> rising(1); }",
        &[(
            "rising",
            0,
            &[Parameter::Count],
            Sort::Truth,
            "i == 0 || (i == 1 && cell(here, whole(2)) < cell(here, shift(whole(2), 1)))",
        )],
    ),
    (
        "inductive positive{L}(int *r) { case cell{L}: \\forall int *r; *r > 0 ==> positive(r); }",
        &[("positive", 1, &[POINTER], Sort::Truth, "cell(here, i) > 0")],
    ),
    (
        "axiomatic Above { logic integer above{L} reads x;\n axiom is_above{L}: above == x + 1; }",
        &[("above", 1, &[], Sort::Integer, "cell(here, whole(1)) + 1")],
    ),
    (
        "axiomatic Next { logic integer after(integer n);\n \
         axiom is_after: \\forall integer n; after(n) == n + 1; }",
        &[("after", 0, &[INTEGER], Sort::Integer, "i + 1")],
    ),
];

/// They hold in every state of C. Each comes with the global that it needs.
const AXIOMS: &[(&str, &str)] = &[
    ("x", "x <= 2147483647"),
    ("a", "a[1] >= -2147483648"),
    ("a", "\\valid(&a[0] + (0 .. 1))"),
    ("a", "\\forall int *r; \\valid(r) ==> *r <= 2147483647"),
    ("a", "\\forall int *r; !\\valid(r + (0 .. 1180591620717411303424))"),
    ("a", "\\forall unsigned char n; n < 256"),
    ("u", "u >= 0"),
    ("c", "c <= 255"),
    ("constant", "constant[0] == 1"),
    ("s", "s.v[0] <= 2147483647"),
];

impl Parameter {
    fn sort(self) -> Sort {
        if let Parameter::Any(sort) = self { sort } else { Sort::Integer }
    }
}

impl Definition {
    /// `names` are those of the parameters.
    fn in_oracle(&self, names: &[&str], body: &str) -> String {
        let there = if self.labels == 2 { ", State *there" } else { "" };
        let parameter = |(it, name): (&Parameter, _)| format!(", {} {name}", it.sort().in_oracle());
        let parameters = String::from_iter(self.parameters.iter().zip(names).map(parameter));
        let (result, name) = (self.result.in_oracle(), &self.oracle);
        format!("static {result} {name}(State *here{there}{parameters}) {{ return {body}; }}\n")
    }
}

fn definitions(entry: usize) -> impl Iterator<Item = (Definition, &'static str)> {
    LIBRARY[entry].1.iter().zip(0..).map(move |(&(name, labels, parameters, result, body), at)| {
        let (oracle, parameters) = (format!("logic_{entry}_{at}"), parameters.to_vec());
        (Definition { name: name.into(), oracle, labels, parameters, result }, body)
    })
}

pub fn library_for_oracle() -> String {
    let all = (0..LIBRARY.len()).flat_map(definitions);
    all.map(|(definition, body)| definition.in_oracle(&["i", "j"], body)).collect()
}

impl Writer {
    pub fn logic(&mut self) {
        if self.one_in(2) {
            let entry = self.rng.usize(..LIBRARY.len());
            self.line(format!("/*@ {} */", LIBRARY[entry].0));
            self.definitions.extend(definitions(entry).map(|(definition, _)| definition));
        }
        for _ in 0..self.pick(&[0, 0, 1, 2]) {
            let definition = self.scoped(Writer::definition);
            self.definitions.push(definition);
        }
        let (global, axiom) = self.pick(AXIOMS);
        if self.one_in(10) && self.scope.variables.iter().any(|it| it.name == global) {
            self.line(format!("/*@ axiomatic Truth {{ axiom truth{{L}}: {axiom}; }} */"));
        }
    }

    /// A claim about every state. Gives the oracle's check of one.
    pub fn lemma(&mut self) -> String {
        let Term { text, oracle } = self.term(Sort::Truth, 1);
        let [text, negation] =
            ["", "!"].map(|not| format!("/*@ lemma always{{L}}: {not}{text}; */"));
        self.claim(Claim { role: Role::Owed, text, negation: Some(negation) }, "1", &oracle) + ";"
    }

    fn definition(&mut self) -> Definition {
        let (name, labels) = (self.name("g"), self.rng.usize(..=2));
        let result = self.pick(&[Sort::Integer, Sort::Integer, Sort::Truth, Sort::Pointer]);
        let variables = self.scope.variables.len();
        let label = |(name, state): (&str, &str)| Label {
            name: name.into(),
            state: state.into(),
            variables,
        };
        self.scope.labels = [("K", "first"), ("L", "there")].map(label)[..labels].to_vec();
        let body = self.with_bound("i", Sort::Integer, false, |it| {
            it.with_bound("j", Sort::Pointer, false, |it| it.body(result))
        });
        let head = match result {
            Sort::Truth => "predicate ",
            Sort::Pointer => "logic int *",
            _ => "logic integer ",
        };
        let (list, text) = (["", "{K}", "{K, L}"][labels], body.text);
        self.line(format!("/*@ {head}{name}{list}(integer i, int *j) = {text}; */"));
        let (oracle, parameters) = (format!("OWN({name})"), vec![INTEGER, POINTER]);
        let definition = Definition { name, oracle, labels, parameters, result };
        let body = format!("({{ State *first = here; {}; }})", body.oracle);
        self.tell_oracle(definition.in_oracle(&["i", "j"], &body));
        definition
    }

    /// With two labels no state is the current one, so each read stands under either.
    fn body(&mut self, sort: Sort) -> Term {
        let [one, other] = match &self.scope.labels[..] {
            [one, other] => [one.clone(), other.clone()],
            _ => return self.term(sort, 2),
        };
        let (a, b) = (at(&one, &self.term(sort, 1)), at(&other, &self.term(sort, 1)));
        match sort {
            Sort::Truth => term!("({a} ==> {b})", "({a} <= {b})", a, b),
            Sort::Integer => term!("({a} - {b})", "({a} - {b})", a, b),
            _ => term!("(i > 0 ? {a} : {b})", "(i > 0 ? {a} : {b})", a, b),
        }
    }

    fn argument(&mut self, parameter: Parameter, depth: usize) -> Term {
        match parameter {
            Parameter::Any(sort) => self.term(sort, depth),
            Parameter::Count if self.rng.bool() => self.index(2),
            Parameter::Count => number(self.rng.i64(0..=2)),
            Parameter::Int => self.read(0),
            Parameter::Sum => {
                let cell = self.read(0);
                term!("({cell} + 0)", "{cell}", cell)
            }
        }
    }

    pub fn application(&mut self, sort: Sort, depth: usize) -> Option<Term> {
        let labels = Vec::from_iter(self.scope.labels.iter().filter(|it| it.name != "\\old"));
        let fitting = Vec::from_iter(self.definitions.iter().filter(|it| {
            let has_arguments = it.parameters.iter().all(|it| self.has(it.sort()));
            it.result == sort && has_arguments && (it.labels < 2 || !labels.is_empty())
        }));
        let Definition { name, oracle, labels: count, parameters, .. } =
            self.rng.choice(fitting)?.clone();
        let count = if count == 1 && self.rng.bool() { 0 } else { count };
        let given = Vec::from_iter((0..count).filter_map(|_| self.rng.choice(&labels)));
        let names = Vec::from_iter(given.iter().map(|it| it.name.as_str())).join(", ");
        let mut text = if given.is_empty() { name } else { format!("{name}{{{names}}}") };
        let mut passed = Vec::from_iter(given.iter().map(|it| it.state.clone()));
        passed.extend(given.is_empty().then(|| "here".into()));
        let arguments = Vec::from_iter(parameters.iter().map(|&it| self.argument(it, depth)));
        if !arguments.is_empty() {
            let texts = Vec::from_iter(arguments.iter().map(|it| it.text.as_str()));
            text += &format!("({})", texts.join(", "));
        }
        passed.extend(arguments.into_iter().map(|it| it.oracle));
        Some(Term { text, oracle: format!("{oracle}({})", passed.join(", ")) })
    }
}
