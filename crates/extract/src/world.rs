//! The methods of `Global` that reach outside the program.
//!
//! Each gives a stream a new value, by a function of which nothing is known. So two runs surely did
//! the same if their values are equal, and what they read may be anything.

use abs::syntax::Param;
use c::{IntType, Type, VarId};

use crate::Assumption;
use crate::analysis::layout::Slot;
use crate::analysis::streams::Stream;
use crate::arithmetic::{fits, int_type};
use crate::build::*;
use crate::code::{Code, Mark, chain};
use crate::context::Context;
use crate::services::Printed;
use crate::values::in_range;

/// How a run can end before `main` returns.
pub enum Ending {
    Exit(Expr),
    Abort,
    Assertion,
}

impl Context<'_> {
    /// Only a claim on the order needs to know. No exit status is as large as the other numbers, and
    /// each assertion has one of its own, as it says which it is.
    pub fn note_ending(&self, code: &mut Code, when: Expr, ending: Ending) {
        let how = match ending {
            _ if self.claims.expressions.is_empty() => return,
            Ending::Exit(status) => status,
            Ending::Abort => int(IntType::Int.max() + 1),
            Ending::Assertion => {
                int(IntType::Int.max() + 2 + self.assertions.replace(self.assertions.get() + 1))
            }
        };
        code.note(chain("Ends", [when, how], Mark::default()));
    }
}

impl Printed {
    pub fn name(self) -> &'static str {
        match self {
            Printed::Character => "char",
            Printed::Text => "text",
            Printed::Number => "number",
            Printed::Literal => "literal",
            Printed::String => "string",
        }
    }
}

pub struct World<'a> {
    pub cx: &'a Context<'a>,
    pub code: &'a mut Code,
}

impl World<'_> {
    fn of_stream(&self, wish: &str, stream: Stream, args: Vec<(Ty, Expr)>) -> Expr {
        let now = (ty("Int"), field(self.cx.slot_name(&Slot::Stream(stream))));
        self.cx.unknowns.borrow_mut().apply(wish.into(), [vec![now], args].concat(), ty("Int"))
    }

    fn advance(&mut self, wish: &str, stream: Stream, args: Vec<(Ty, Expr)>) {
        let next = self.of_stream(wish, stream, args);
        self.code.assign(field(self.cx.slot_name(&Slot::Stream(stream))), next, Mark::default());
    }

    /// Gives the next value of a stream, which meets `range`.
    fn read(&mut self, what: &str, stream: Stream, range: impl Fn(Expr) -> Expr) -> Ty {
        let name = self.cx.layout.variable_names.clone().take("value");
        let value = self.of_stream(&format!("next_{what}"), stream, Vec::new());
        let value = self.code.declare(ty("Int"), &name, value, Mark::default());
        self.code.assume(Assumption::ValuesFit, range(value.clone()));
        self.advance(&format!("after_{what}"), stream, Vec::new());
        self.code.give(value, Mark::default());
        ty("Int")
    }

    pub fn take(&mut self) -> Ty {
        self.read("input", Stream::Effects, |it| between(-1, it, IntType::UnsignedChar.max()))
    }

    pub fn draw(&mut self) -> Ty {
        self.read("random", Stream::Random, |it| between(0, it, IntType::Int.max()))
    }

    pub fn stir(&mut self) -> Vec<Param> {
        for stream in self.cx.layout.streams.kept() {
            let anew = call("random", [int(IntType::Long.max())]);
            self.advance("after_library", stream, vec![(ty("Int"), anew)]);
        }
        Vec::new()
    }

    /// A read of a `volatile` variable.
    pub fn sense(&mut self, id: VarId) -> Ty {
        let (name, of) =
            (self.cx.slot_name(&Slot::Variable(id)), int_type(&self.cx.program[id].ty));
        self.read(&format!("read_of_{name}"), Stream::Effects, |it| fits(of, it))
    }

    /// A write to one. No read gives the value back, but a frame must allow for it.
    pub fn signal(&mut self, id: VarId) -> Vec<Param> {
        let name = self.cx.slot_name(&Slot::Variable(id));
        self.code.assign(field(name), var("arg"), Mark::default());
        let wish = format!("after_write_of_{name}");
        self.record(&wish, &[("Int", "arg")], None)
    }

    /// The same in memory. What is stored counts, as the object itself may not be `volatile`.
    pub fn sense_cell(&mut self, of: &Type) -> Vec<Param> {
        let (params, args) = self.cell(of);
        let (word, name) =
            (self.cx.layout.type_word(of), self.cx.layout.variable_names.clone().take("value"));
        let now = (ty("Int"), field(self.cx.slot_name(&Slot::Stream(Stream::Effects))));
        let known = [vec![now], args.clone()].concat();
        let value =
            self.cx.unknowns.borrow_mut().apply(format!("next_{word}"), known, self.cx.ty(of));
        let value = self.code.declare(self.cx.ty(of), &name, value, Mark::default());
        self.code.assume(Assumption::ValuesFit, and(in_range(of, value.clone())));
        self.advance(&format!("after_{word}_read"), Stream::Effects, args);
        self.code.give(value, Mark::default());
        params
    }

    pub fn signal_cell(&mut self, of: &Type) -> Vec<Param> {
        let (params, args) = self.cell(of);
        self.advance(
            &format!("after_{}_written", self.cx.layout.type_word(of)),
            Stream::Effects,
            args,
        );
        params
    }

    /// The parameters for an address and a value, and their values.
    fn cell(&self, of: &Type) -> (Vec<Param>, Vec<(Ty, Expr)>) {
        let both = [(ty("Ptr"), "p"), (self.cx.ty(of), "arg")].into_iter();
        both.map(|(of, name)| (param(of.clone(), name), (of, var(name)))).unzip()
    }

    pub fn print(&mut self, printed: Printed) -> Vec<Param> {
        let params: &[_] = match printed {
            Printed::Character => &[("Int", "arg")],
            Printed::Text => &[("String", "arg")],
            Printed::Number => &[("String", "format"), ("Int", "arg")],
            Printed::Literal | Printed::String => &[("String", "format"), ("Ptr", "arg")],
        };
        let memory = (printed == Printed::String).then_some(Slot::Memory(Type::Int(IntType::Char)));
        self.record(&format!("after_{}", printed.name()), params, memory)
    }

    /// An effect that depends on the parameters, and perhaps on a field.
    fn record(&mut self, wish: &str, params: &[(&str, &str)], slot: Option<Slot>) -> Vec<Param> {
        let read = slot.map(|it| (self.cx.slot_type(&it), field(self.cx.slot_name(&it))));
        let args = params.iter().map(|&(of, name)| (ty(of), var(name))).chain(read).collect();
        self.advance(wish, Stream::Effects, args);
        params.iter().map(|&(of, name)| param(ty(of), name)).collect()
    }
}

fn between(low: i128, value: Expr, high: i128) -> Expr {
    and([at_most(int(low), value.clone()), at_most(value, int(high))])
}
