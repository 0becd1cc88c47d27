//! Whole programs: their functions, blocks, loops and jumps.

use std::mem::{replace, take};

use super::code::{Action, Write};
use super::contracts::{Checks, Subject};
use super::script::{Role, Script};
use super::variables::{STRUCTS, Shape, Variable, globals};
use super::writer::{Label, Term, Writer};

/// The depth of the outermost block of `main`, and of the function that it calls.
const MAIN_DEPTH: usize = 1;
const HELPER_DEPTH: usize = 20;

/// What a call of the helper may do.
#[derive(Clone)]
struct Helper {
    writes: Vec<Write>,
    may_exit: bool,
    has_contract: bool,
}

/// The body of one function, as it is being written.
struct Body<'w> {
    writer: &'w mut Writer,
    helper: Option<Helper>,
    depth: usize,
    /// The oracle's snapshots.
    states: Vec<String>,
    /// The labels that a `goto` may name: those that are passed, and those yet to be placed, with
    /// the depth of their block.
    behind: Vec<String>,
    ahead: Vec<(String, usize)>,
    may_jump_back: bool,
    in_loop: bool,
    writes: Vec<Write>,
    may_exit: bool,
}

pub fn program(seed: u64) -> Script {
    let mut writer = Writer::new(seed);
    writer.line(format!("#include <stdio.h>\n#include <stdlib.h>\n{STRUCTS}"));
    for (variable, definition) in globals() {
        let is_chosen = match variable.shape {
            Shape::Pointer => writer.one_in(2),
            Shape::StructPointer => writer.scope.variables.iter().any(|it| it.name == "s"),
            _ => variable.id <= 2 || writer.one_in(5),
        };
        if is_chosen {
            writer.line(definition);
            writer.scope.variables.push(variable);
        }
    }
    writer.logic();
    let lemma = if writer.one_in(12) { writer.lemma() } else { String::new() };
    writer.tell_oracle(format!("static void OWN(lemma)(void) {{ {lemma} }}"));
    let helper = writer.one_in(3).then(|| writer.scoped(|it| function(it, HELPER_DEPTH, None)));
    function(&mut writer, MAIN_DEPTH, helper);
    writer.script
}

fn function(writer: &mut Writer, depth: usize, helper: Option<Helper>) -> Helper {
    let is_main = depth == MAIN_DEPTH;
    let shapes = if is_main { &[][..] } else { &[("n", Shape::Int), ("q", Shape::Pointer)] };
    let parameters = shapes.iter().map(|&(stem, shape)| writer.new_variable(stem, shape, depth));
    let parameters = Vec::from_iter(parameters);

    let before = writer.script.set_aside();
    let (states, writes, may_exit) = writer.scoped(|writer| {
        writer.scope.variables.extend_from_slice(&parameters);
        let mut body = Body::new(writer, depth, helper);
        body.whole(is_main);
        (body.states, body.writes, body.may_exit)
    });
    let (lines, code) = writer.script.resume(before);
    let has_contract = writer.one_in(2);
    let subject = Subject { parameters: &parameters, depth, writes: &writes, may_exit };
    let Checks { on_entry, on_return, on_exit } =
        if has_contract { writer.scoped(|it| it.contract(&subject)) } else { Checks::default() };

    let (name, list) = match &parameters[..] {
        [n, q] => ("helper", format!("{}, {}", n.declarator(), q.declarator())),
        _ => ("main", "void".into()),
    };
    writer.line(format!("int {name}({list}) {{"));
    writer.script.lines.extend(lines);
    writer.line("}");
    let states = String::from_iter(states.iter().map(|state| format!("State {state} = {{0}};")));
    let mut births = String::from_iter(parameters.iter().map(Variable::birth));
    births.extend(parameters.last().map(|q| format!("aim({}, argument);", q.id)));
    writer.tell_oracle(format!(
        "static int OWN({name})({list}) {{\nint result; {states}\n{births}\n\
         State at_entry = *snapshot(); OWN(lemma)();\n{on_entry}{{\n{code}}}\n\
         returning: leave({depth} - 1);\n{on_return}return result;\n\
         exited: exiting = 1;\n{on_exit}return 0;\n}}"
    ));
    Helper { writes, may_exit, has_contract }
}

impl<'w> Body<'w> {
    fn new(writer: &'w mut Writer, depth: usize, helper: Option<Helper>) -> Body<'w> {
        let (states, behind, ahead, writes, in_loop, may_exit) = Default::default();
        let may_jump_back = writer.one_in(5);
        Body {
            writer,
            helper,
            depth,
            states,
            behind,
            ahead,
            may_jump_back,
            in_loop,
            writes,
            may_exit,
        }
    }

    fn whole(&mut self, is_main: bool) {
        self.add_label("Pre", "&at_entry");
        if self.writer.one_in(3) {
            self.add_label("Here", "&now");
        }
        if self.may_jump_back {
            self.writer.code("int jumps = 0;");
        }
        let count =
            if is_main { self.writer.rng.usize(4..=8) } else { self.writer.rng.usize(1..=4) };
        self.statements(count, 2);
        if self.helper.is_some() {
            self.call();
        }
        for _ in 0..if is_main { 2 } else { 0 } {
            self.assertion();
        }
        self.ending(false);
    }

    fn add_label(&mut self, name: &str, state: &str) {
        let scope = &mut self.writer.scope;
        let variables = scope.variables.len();
        scope.labels.push(Label { name: name.into(), state: state.into(), variables });
    }

    /// Makes a state known to terms, and gives the name of the oracle's snapshot.
    fn snapshot(&mut self, label: &str) -> String {
        let state = self.writer.name("at_");
        self.add_label(label, &format!("&{state}"));
        self.states.push(state.clone());
        state
    }

    fn statements(&mut self, count: usize, nesting: usize) {
        let depth = self.depth;
        let pending = |body: &Body| body.ahead.iter().position(|(_, block)| *block == depth);
        for _ in 0..count {
            self.statement(nesting);
            if let Some(index) = pending(self).filter(|_| self.writer.one_in(2)) {
                let (name, _) = self.ahead.remove(index);
                self.label(name);
            }
        }
        while let Some(index) = pending(self) {
            let (name, _) = self.ahead.remove(index);
            self.label(name);
        }
    }

    /// The inside of a pair of braces.
    fn inside(&mut self, write: impl FnOnce(&mut Self)) {
        let (scope, behind) = (self.writer.scope.clone(), self.behind.len());
        self.depth += 1;
        write(self);
        self.depth -= 1;
        self.writer.scope = scope;
        self.behind.truncate(behind);
        self.writer.tell_oracle(format!("leave({});", self.depth));
    }

    fn block(&mut self, nesting: usize) {
        let count = self.writer.rng.usize(1..=4);
        self.inside(|body| body.statements(count, nesting));
    }

    fn label(&mut self, name: String) {
        self.writer.code(format!("{name}: ;"));
        let mut arrival = format!("leave({});", self.depth);
        for variable in self.writer.scope.variables.iter().filter(|it| it.depth == self.depth) {
            let (id, birth) = (variable.id, variable.birth());
            arrival += &format!("if (!now.objects[{id}].alive) {{ {birth} unset({id}); }}");
        }
        if self.may_jump_back {
            arrival += "blur();";
        }
        let state = self.snapshot(&name);
        self.writer.tell_oracle(format!("{arrival} {state} = *snapshot();"));
        self.behind.push(name);
    }

    fn jump(&mut self) {
        let back = self.writer.rng.choice(&self.behind).filter(|_| self.may_jump_back).cloned();
        if let Some(label) = back {
            let round = self.writer.rng.u8(1..=2);
            let test = self.writer.pick(&["++jumps ==", "jumps++ <"]);
            return self.writer.code(format!("if ({test} {round}) goto {label};"));
        }
        if self.ahead.is_empty() {
            let outermost = if self.depth < HELPER_DEPTH { MAIN_DEPTH } else { HELPER_DEPTH };
            let block = self.writer.pick(&[outermost, self.depth]);
            self.ahead.push((self.writer.name("L"), block));
        }
        let test = self.writer.condition();
        self.writer.code(format!("if ({test}) goto {};", self.ahead[0].0));
    }

    /// Two labels and two jumps back, so that a round may pass one label and not the other.
    fn cycles(&mut self) {
        for _ in 0..2 {
            let name = self.writer.name("L");
            self.label(name);
            self.statement(0);
        }
        self.action();
        self.assertion();
        self.assertion();
        self.action();
        self.jump();
        self.jump();
    }

    fn action(&mut self) {
        let depth = self.depth;
        self.writes.extend(self.writer.guarded(|writer| writer.action(depth)));
    }

    fn assertion(&mut self) {
        let (keyword, role) =
            if self.writer.one_in(8) { ("assert", Role::Assumed) } else { ("check", Role::Owed) };
        let term = self.writer.predicate();
        let check = self.writer.clause(keyword, role, "1", &term);
        self.writer.tell_oracle(check);
    }

    fn ending(&mut self, is_early: bool) {
        let value = self.writer.pick(&["0", "1", "x", "a[0]"]);
        let test = if is_early { format!("if ({}) ", self.writer.condition()) } else { "".into() };
        if self.writer.one_in(if is_early { 2 } else { 8 }) {
            self.may_exit = true;
            self.writer.line(format!("{test}exit({value});"));
            self.writer.tell_oracle(format!("{test}{{ status = {value}; goto exited; }}"));
        } else {
            self.writer.line(format!("{test}return {value};"));
            self.writer.tell_oracle(format!("{test}{{ result = {value}; goto returning; }}"));
        }
    }

    fn call(&mut self) {
        let Some(Helper { writes, may_exit, has_contract }) = self.helper.clone() else { return };
        self.may_exit |= may_exit;
        self.writes.extend(writes);
        let blur = if has_contract { "blur();" } else { "" };
        let x = self.writer.scope.variables[0].clone();
        let write = self.writer.guarded(|writer| {
            let (n, Term { text: q, oracle }) = (writer.operand(), writer.address());
            Action {
                text: format!("x = helper({n}, {q}) % 3;"),
                oracle: format!(
                    "argument = NOW({oracle}); {blur} result = OWN(helper)({n}, {q});\n\
                     if (exiting) goto exited;\nx = result % 3;"
                ),
                writes: Some(Write::To(x)),
            }
        });
        self.writes.extend(write);
    }

    /// A block that lets the address of its variable out, with some luck.
    fn escape(&mut self) {
        let Some(pointer) = self.writer.pointer_variable() else { return };
        self.writer.code("{");
        self.inside(|body| {
            let depth = body.depth;
            body.writer.declaration(depth, true);
            body.writes.extend(body.writer.guarded(|writer| writer.aim(pointer.clone(), depth)));
            let name = body.writer.name("L");
            body.label(name);
        });
        self.writer.code("}");
    }

    /// Two rounds of a `for` or a `do`.
    fn repetition(&mut self, nesting: usize) {
        // No `loop assigns` lists the count of jumps.
        let outer = (replace(&mut self.in_loop, true), take(&mut self.may_jump_back));
        self.writer.code("{");
        self.inside(|body| {
            let counter = body.writer.new_variable("i", Shape::Counter, body.depth);
            let (i, written) = (&counter.name, body.writes.len());
            body.writer.code(format!("int {i} = 0;"));
            body.writes.push(Write::To(counter.clone()));
            body.writer.scope.variables.push(counter.clone());
            body.writer.scope.labels.retain(|label| !label.name.starts_with("Loop"));
            let (entry, current) = (body.snapshot("LoopEntry"), body.snapshot("LoopCurrent"));
            let before = body.writer.script.set_aside();
            body.block(nesting);
            let (lines, code) = body.writer.script.resume(before);

            let writer = &mut *body.writer;
            let checks = writer.loop_clauses(&counter, &body.writes[written..], &entry, &current);
            let head = format!("({{ leave({}); blur(); {checks} }})", body.depth);
            let (open, with_head, close) = if writer.one_in(4) {
                ("do {".into(), format!("do {{ {head};"), format!("}} while (++{i} < 2);"))
            } else {
                let [open, with_head] = [String::new(), format!("{head}, ")]
                    .map(|head| format!("for (; {head}{i} < 2; {i}++) {{"));
                (open, with_head, "}".into())
            };
            writer.line(open);
            writer.script.lines.extend(lines);
            let birth = counter.birth();
            writer.tell_oracle(format!("{birth} {entry} = *snapshot();\n{with_head}\n{code}"));
            writer.code(close);
        });
        self.writer.code("}");
        (self.in_loop, self.may_jump_back) = outer;
    }

    fn statement(&mut self, nesting: usize) {
        match (self.writer.rng.u8(..42), nesting.checked_sub(1)) {
            (0..=9, _) => self.assertion(),
            (10..=14, _) => {
                let may_be_skipped = self.ahead.iter().any(|(_, block)| *block == self.depth);
                self.writer.declaration(self.depth, may_be_skipped);
            }
            (15..=17, _) => {
                let name = self.writer.name("L");
                self.label(name);
            }
            (18 | 19, _) => self.jump(),
            (20..=24, Some(_)) if self.may_jump_back && self.behind.len() < 2 => self.cycles(),
            (23 | 24, Some(nesting)) => {
                let test = format!("if ({}) ", self.writer.condition());
                let head = self.writer.pick(&["", "", &test]);
                self.writer.code(format!("{head}{{"));
                self.block(nesting);
                self.writer.code("}");
            }
            (25 | 26, Some(nesting)) if !self.in_loop || self.writer.one_in(3) => {
                self.repetition(nesting);
            }
            (27, _) if self.in_loop => {
                let (test, jump) =
                    (self.writer.condition(), self.writer.pick(&["break", "continue"]));
                self.writer.code(format!("if ({test}) {jump};"));
            }
            (27, _) if self.writer.one_in(2) => self.ending(true),
            (28, _) if self.helper.is_some() => self.call(),
            (29 | 30, _) => self.escape(),
            _ => self.action(),
        }
    }
}
