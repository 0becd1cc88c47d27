//! No random program that the analysis clears may deadlock on the machine.

use crate::{Dice, checked, machine, pick};

/// Calls go only to later methods, so that runs end.
const METHODS: usize = 4;

struct Writer<'d> {
    dice: &'d mut Dice,
    /// The first method that may be called.
    first: usize,
    in_class: bool,
}

impl Writer<'_> {
    fn object(&mut self) -> &'static str {
        match self.in_class {
            true => pick(self.dice, &["this", "o", "o", "p", "p", "peer", "own"]),
            false => pick(self.dice, &["o", "p"]),
        }
    }

    fn future(&mut self) -> &'static str {
        if self.in_class && self.dice.usize(..12) == 0 {
            "kept"
        } else {
            pick(self.dice, &["f", "g", "g"])
        }
    }

    fn call(&mut self, operator: &str) -> String {
        let method = self.first + self.dice.usize(..METHODS - self.first);
        format!("{}{operator}m{method}({}, {})", self.object(), self.object(), self.future())
    }

    fn block(&mut self, most: usize) -> String {
        let stmts: Vec<_> = (0..self.dice.usize(..most + 1)).map(|_| self.stmt(most / 2)).collect();
        format!("{{ {} }}", stmts.join(" "))
    }

    fn stmt(&mut self, room: usize) -> String {
        let variable = if self.in_class {
            pick(self.dice, &["p", "p", "own"])
        } else {
            pick(self.dice, &["o", "p"])
        };
        match self.dice.usize(..20) {
            0..=6 if self.first == METHODS => "skip;".into(),
            0..=4 => format!("{} = {};", self.future(), self.call("!")),
            5 => format!("{};", self.call(".")),
            6 => format!("await {};", self.call("!")),
            7..=9 => format!("await {}?;", self.future()),
            10 | 11 => format!("{}.get;", self.future()),
            12..=14 => {
                let how = pick(
                    self.dice,
                    &["new A", "new B", "new A", "new B", "new local A", "new local B"],
                );
                format!("{variable} = {how}({});", self.object())
            }
            15 => format!("{variable} = when True then {} else {};", self.object(), self.object()),
            16 => format!("{} = {};", self.future(), self.future()),
            17 => format!("if (True) {} else {}", self.block(room), self.block(room)),
            18 => format!("while (True) {}", self.block(room)),
            _ => format!(
                "try {} catch _ => {} finally {}",
                self.block(room),
                self.block(room),
                self.block(1)
            ),
        }
    }
}

fn program(dice: &mut Dice) -> String {
    let signature = |index| format!("Unit m{index}(I o, Fut<Unit> f)");
    let signatures: String = (0..METHODS).map(|index| signature(index) + "; ").collect();
    let mut text = format!("interface I {{ {signatures}}}\n");
    for class in ["A", "B"] {
        text += &format!("class {class}(I peer) implements I {{\n  I own; Fut<Unit> kept;\n");
        if dice.usize(..6) == 0 {
            let (callee, method) = (pick(dice, &["this", "peer"]), dice.usize(..METHODS));
            text += &format!("  {{ {callee}.m{method}(this, null); }}\n");
        }
        for index in 0..METHODS {
            let body = Writer { dice, first: index + 1, in_class: true }.block(4);
            text += &format!("  {} {{ I p = o; Fut<Unit> g; {body} }}\n", signature(index));
        }
        text += "}\n";
    }
    let rest = Writer { dice, first: 0, in_class: false }.block(4);
    let start =
        "I o = new A(null); I p = new B(o); Fut<Unit> f = o!m0(p, null); Fut<Unit> g = p!m0(o, f);";
    text + &format!("{{ {start} {rest} }}\n")
}

#[test]
fn what_is_cleared_never_deadlocks() {
    let rounds =
        std::env::var("ANYORDER_FUZZ_ROUNDS").map_or(500, |rounds| rounds.parse().unwrap());
    let (mut cleared, mut deadlocked) = (0, 0);
    for seed in 0..rounds {
        let dice = &mut Dice::with_seed(seed);
        let text = program(dice);
        let program = checked(&text);
        let is_free = anyorder_deadlock::analyse(&program).is_free();
        let deadlocks = (0..20).any(|_| machine::deadlocks(&program, dice));
        assert!(!(is_free && deadlocks), "seed {seed} was cleared, and deadlocks:\n{text}");
        cleared += u64::from(is_free);
        deadlocked += u64::from(deadlocks);
    }
    println!("{cleared} cleared and {deadlocked} deadlocked of {rounds}");
    assert!(cleared > rounds / 20 && deadlocked > rounds / 20, "the programs are too much alike");
}
