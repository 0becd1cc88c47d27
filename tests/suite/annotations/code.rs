//! Statements with no jump in them. Each has one order of evaluation that matters.

use super::places::{Place, number};
use super::script::{Claim, Role};
use super::variables::{Shape, Variable};
use super::writer::{Sort, Term, Writer, term};

/// A statement, as the program has it and as the oracle runs it.
pub struct Action {
    pub text: String,
    pub oracle: String,
    pub writes: Option<Write>,
}

#[derive(Clone)]
pub enum Write {
    To(Variable),
    ThroughPointer,
}

impl Action {
    fn plain(text: String, writes: Option<Write>) -> Action {
        Action { oracle: text.clone(), text, writes }
    }
}

impl Writer {
    /// Writes the statement. If it can be undefined, it claims not to be.
    pub fn guarded(&mut self, write: impl FnOnce(&mut Writer) -> Action) -> Option<Write> {
        let (Action { text, oracle, writes }, guards) = self.scoped(|it| {
            it.scope.guards = Some(vec!["1".into()]);
            (write(it), it.scope.guards.take().unwrap().join(" && "))
        });
        let claim = Claim { role: Role::Defined, text, negation: None };
        let (defined, skip) = (self.claim(claim, "1", &guards), self.name("skip"));
        self.tell_oracle(format!("if (!{defined}) goto {skip};\n{oracle}\n{skip}: ;"));
        if let Some(Write::To(variable)) = &writes {
            self.last_written = variable.id;
        }
        writes
    }

    /// An `int` that stays far from overflow.
    pub fn operand(&mut self) -> String {
        let small = number(self.pick(&[0, 0, 1, 1, 2, -1])).text;
        match self.rng.u8(..12) {
            0..=4 => small,
            5..=7 => self.read(0).text,
            8 => format!("!{}", self.read(0).text),
            9 => {
                let comparison = self.pointer_comparison(0);
                self.guard(format!("({}, 1)", comparison.oracle));
                comparison.text
            }
            _ => format!("({} {} {small})", self.read(0).text, self.pick(&['+', '-'])),
        }
    }

    /// A test that is always defined.
    pub fn condition(&mut self) -> String {
        let (cell, is) = (self.pick(&["x", "a[0]", "a[1]"]), self.pick(&["==", "!=", "<", ">="]));
        format!("{cell} {is} {}", self.rng.u8(..=1))
    }

    /// An `int` that is not `const`, as far as its type tells.
    pub fn destination(&mut self) -> (Term, Write) {
        let mut attempts = std::iter::repeat_with(|| self.scoped(|it| it.cell(0)));
        let place = attempts.find(|it| !it.is_const).unwrap();
        self.guard(format!("valid(here, {}, 0, 0, 1)", place.term.oracle));
        (place.term, place.root.map_or(Write::ThroughPointer, Write::To))
    }

    fn assignment(&mut self) -> Action {
        let (cell, write) = self.destination();
        let text = match self.rng.u8(..4) {
            0 => {
                self.guard(format!("initialized(here, {}, 0, 0)", cell.oracle));
                format!("{}{};", cell.text, self.pick(&["++", "--", " += 2"]))
            }
            _ => format!("{} = {};", cell.text, self.operand()),
        };
        Action::plain(text, Some(write))
    }

    fn aim_at_literal(&mut self, pointer: Variable, depth: usize) -> Action {
        let (literal, cells, constant_cells) = self.pick(&[
            ("(int[]){1, 0}", 2, 0),
            ("&(int){2}", 1, 0),
            ("(int *)(const int[]){0, 1}", 2, 3),
        ]);
        let (name, object) = (&pointer.name, self.new_variable("literal", Shape::Row, depth).id);
        let birth = |depth| {
            let aim = format!("aim({}, whole({object}));", pointer.id);
            format!("born({object}, {name}, INTS, {cells}, {constant_cells}, {depth}); {aim}")
        };
        let (text, oracle) = if self.one_in(4) {
            // In a condition, it dies with the statement.
            let test = format!("if (({name} = {literal}))");
            (format!("{test} {{}}"), format!("{test} {{ {} }} leave({depth});", birth(depth + 1)))
        } else {
            (format!("{name} = {literal};"), format!("{name} = {literal}; {}", birth(depth)))
        };
        Action { text, oracle, writes: Some(Write::To(pointer)) }
    }

    pub fn aim(&mut self, pointer: Variable, depth: usize) -> Action {
        let to = match self.rng.u8(..16) {
            _ if pointer.shape == Shape::StructPointer => {
                let Place { term, is_const, .. } = self.place(Shape::Struct).unwrap();
                let cast = if is_const { "(struct S *)" } else { "" };
                term!("{cast}&{term}", "{term}", term)
            }
            0..=3 => return self.aim_at_literal(pointer, depth),
            4 => term!("0", "null"),
            _ => self.term(Sort::Pointer, 0),
        };
        let (text, id) = (format!("{} = {};", pointer.name, to.text), pointer.id);
        let oracle = format!("{{ Pointer to = NOW({}); {text} aim({id}, to); }}", to.oracle);
        Action { text, oracle, writes: Some(Write::To(pointer)) }
    }

    pub fn pointer_variable(&mut self) -> Option<Variable> {
        self.variable(|it| matches!(it.shape, Shape::Pointer | Shape::StructPointer))
    }

    /// To a struct, or to a number that is no `int`.
    fn whole_assignment(&mut self, variable: Variable) -> Action {
        let name = &variable.name;
        let text = match variable.shape {
            Shape::Struct => match self.variable(|it| it.shape == Shape::Struct && it.depth == 0) {
                Some(other) if other.id != variable.id => format!("{name} = {};", other.name),
                _ => format!("{name} = (struct S){{{}, {{0, 1}}, 2}};", self.operand()),
            },
            _ => format!("{name} {} {};", self.pick(&["+=", "-=", "="]), self.rng.u8(1..=2)),
        };
        Action::plain(text, Some(Write::To(variable)))
    }

    pub fn action(&mut self, depth: usize) -> Action {
        let is_whole = |it: &Variable| {
            !it.is_const && matches!(it.shape, Shape::Struct | Shape::Unsigned | Shape::Byte)
        };
        let special = match self.rng.u8(..12) {
            0..=3 => self.pointer_variable().map(|it| self.aim(it, depth)),
            4 | 5 => self.variable(is_whole).map(|it| self.whole_assignment(it)),
            6 => Some(Action::plain(self.print() + ";", None)),
            _ => None,
        };
        special.unwrap_or_else(|| self.assignment())
    }

    /// One that a jump may pass is no pointer and no constant, which need their values.
    pub fn declaration(&mut self, depth: usize, may_be_skipped: bool) {
        use Shape::*;
        let shape = self.pick(&[Int, Int, Int, Row, Row, Struct, Matrix, Pointer, Pointer]);
        let shape = if shape == Pointer && may_be_skipped { Int } else { shape };
        let mut variable = self.new_variable("v", shape, depth);
        let (one, id) = (self.pick(&["x", "0", "1", "2"]), variable.id);
        let (value, then) = match shape {
            Pointer => (" = a + 1".into(), format!("aim({id}, shift(whole(2), 1));")),
            _ if self.one_in(3) => (String::new(), format!("unset({id});")),
            _ => {
                variable.is_const = !may_be_skipped && self.one_in(6);
                let value = match shape {
                    Int => format!(" = {one}"),
                    Row => format!(" = {{{one}, 1}}"),
                    Matrix => format!(" = {{{{0, 1}}, {{{one}}}}}"),
                    _ => format!(" = {{{one}, {{0, 1}}, 2}}"),
                };
                (value, String::new())
            }
        };
        self.code(format!("{}{value};", variable.declarator()));
        self.tell_oracle(variable.birth() + &then);
        self.last_written = id;
        self.scope.variables.push(variable);
    }
}
