//! Statements with no jump in them. Each has one order of evaluation that matters.

use super::places::number;
use super::script::{Claim, Role};
use super::variables::{Shape, Variable};
use super::writer::{Sort, Term, Writer};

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
        let place = std::iter::repeat_with(|| self.cell(0)).find(|it| !it.is_const).unwrap();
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

    fn aiming(&mut self, pointer: Variable, depth: usize) -> Action {
        let Variable { name, id, .. } = &pointer;
        let (text, oracle) = if self.one_in(4) {
            let (literal, cells, constant_cells) = self.pick(&[
                ("(int[]){1, 0}", 2, 0),
                ("&(int){2}", 1, 0),
                ("(int *)(const int[]){0, 1}", 2, 3),
            ]);
            let object = self.new_variable("literal", Shape::Row, depth).id;
            let born =
                format!("born({object}, {name}, INTS, {cells}, {constant_cells}, {depth} + ");
            let aim = format!("aim({id}, whole({object}));");
            // In a condition, it dies with the statement.
            match self.one_in(4) {
                true => (
                    format!("if (({name} = {literal})) {{}}"),
                    format!("if (({name} = {literal})) {{ {born}1); {aim} }} leave({depth});"),
                ),
                false => {
                    (format!("{name} = {literal};"), format!("{name} = {literal}; {born}0); {aim}"))
                }
            }
        } else {
            let null = Term { text: "0".into(), oracle: "null".into() };
            let to = if self.one_in(12) { null } else { self.term(Sort::Pointer, 0) };
            let text = format!("{name} = {};", to.text);
            let oracle = format!("{{ Pointer to = NOW({}); {text} aim({id}, to); }}", to.oracle);
            (text, oracle)
        };
        Action { text, oracle, writes: Some(Write::To(pointer)) }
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
            0..=3 => {
                self.variable(|it| it.shape == Shape::Pointer).map(|it| self.aiming(it, depth))
            }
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
        self.scope.variables.push(variable);
    }
}
