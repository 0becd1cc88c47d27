//! Seeded random C programs whose operands conflict. `main` folds all the state into its result.

use fastrand::Rng;

/// What every program starts with. Some helpers have exact contracts, and the others are inlined.
const PRELUDE: &str = "\
struct pair { int a; int b[2]; };
int x = 1, y = 2, t[3] = {3, 1};
unsigned char small = 250;
struct pair s = {1, {2, 3}};
int *p = &t[1];
/*@ assigns x; ensures x == (3 * \\old(x) + d) % 7 && \\result == \\old(x); */
int stir(int d) { int was = x; x = (3 * x + d) % 7; return was; }
/*@ requires \\valid(q); assigns *q; ensures *q == v && \\result == \\old(*q); */
int trade(int *q, int v) { int was = *q; *q = v; return was; }
int bump(int *q) { return ++*q; }
int peek(void) { return x + 2 * y + t[0]; }
int aim(int i) { p = &t[i & 1]; return i; }
int ticket(void) { static int next; return next++; }
int sometimes(int v) { if (v != 5) return v + y; }
struct pair made(int v) { struct pair m = {v, {y}}; y++; return m; }
int total(struct pair q) { q.a += q.b[0]; return q.a + q.b[1]; }
";

/// The functions that have contracts end on this line.
pub const LINES_WITH_CONTRACTS: u32 = 9;

pub struct Program {
    /// All that comes before `main`, and `main`.
    pub head: String,
    pub main: String,
    /// What `main` passes to `run`, which does all the work.
    pub argument: u8,
    /// It has no invariants, so its proof needs inference.
    pub has_loop: bool,
}

impl Program {
    pub fn text(&self, contract: &str) -> String {
        format!("{}{contract}\n{}", self.head, self.main)
    }
}

struct Writer {
    rng: Rng,
    locals: Vec<String>,
    /// How many of the generated functions may be called.
    functions: usize,
    names: usize,
    has_loop: bool,
    may_loop: bool,
}

impl Writer {
    fn pick<'a>(&mut self, options: &[&'a str]) -> &'a str {
        options[self.rng.usize(..options.len())]
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn place(&mut self, depth: usize) -> String {
        match self.rng.u8(..12) {
            0..=3 => self.locals[self.rng.usize(..self.locals.len())].clone(),
            4 if depth > 0 => format!("t[({}) & 1]", self.expression(depth - 1)),
            5 if depth > 0 => format!("s.b[!({})]", self.expression(depth - 1)),
            _ => self.pick(&["x", "x", "y", "y", "t[0]", "t[2]", "(*p)", "p[1]", "s.a"]).into(),
        }
    }

    fn call(&mut self, depth: usize) -> String {
        let argument = self.expression(depth);
        match self.rng.u8(..12) {
            0 | 1 => format!("stir({argument})"),
            2 => format!("trade(&{}, {argument})", self.place(0)),
            3 => format!("bump(&{})", self.place(depth)),
            4 => self.pick(&["peek()", "ticket()", "total(s)"]).into(),
            5 => format!("{}({argument})", self.pick(&["aim", "sometimes"])),
            6 => format!("made({argument}).a"),
            7 => format!("total(s = made({argument}))"),
            _ if self.functions > 0 => format!("f{}({argument})", self.rng.usize(..self.functions)),
            _ => "peek()".into(),
        }
    }

    fn expression(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return if self.rng.u8(..3) == 0 {
                self.rng.i8(0..5).to_string()
            } else {
                self.place(0)
            };
        };
        let mut operand = || {
            let depth = if self.rng.u8(..3) == 0 { 0 } else { depth };
            self.expression(depth)
        };
        let (left, right, third) = (operand(), operand(), operand());
        match self.rng.u8(..24) {
            0..=5 => format!("({left} {} {right})", self.pick(&["+", "+", "-", "<", "==", "*"])),
            6 => format!("({left} {} {right})", self.pick(&["/", "%", "&", "|", "^"])),
            7 => format!("({left} {} ({right} & 3))", self.pick(&["<<", ">>"])),
            8..=10 => format!("({left} {} {right})", self.pick(&["&&", "||", ","])),
            11 => format!("({left} ? {right} : {third})"),
            12 | 13 => {
                format!("({} {} {left})", self.place(depth), self.pick(&["=", "=", "+=", "-="]))
            }
            14 => format!("{}{}", self.place(depth), self.pick(&["++", "--"])),
            15 => format!("({}{})", self.pick(&["++", "--"]), self.place(depth)),
            16 => format!(
                "({}({left}))",
                self.pick(&["!", "-", "~", "(signed char)", "(_Bool)", "small += "])
            ),
            _ => self.call(depth),
        }
    }

    fn block(&mut self, count: usize, depth: usize) -> String {
        let outer = self.locals.len();
        let statements: Vec<_> = (0..count).map(|_| self.statement(depth)).collect();
        self.locals.truncate(outer);
        format!("{{ {} }}", statements.join("\n  "))
    }

    fn declaration(&mut self, value: String) -> String {
        let (name, other) = (self.name("v"), self.expression(2));
        let (text, place) = match self.rng.u8(..8) {
            0 => (format!("int {name}; if ({other}) {name} = {value};"), name),
            1 => (format!("int {name}[2]; {name}[!({other})] = {value};"), format!("{name}[0]")),
            2 | 3 => (format!("int {name}[3] = {{{value}, {other}}};"), format!("{name}[1]")),
            4 => (format!("struct pair {name} = s; {name}.a = {value};"), format!("{name}.b[1]")),
            5 => {
                (format!("int *{name} = {value} ? &y : &{};", self.place(0)), format!("(*{name})"))
            }
            _ => (format!("int {name} = {value};"), name),
        };
        self.locals.push(place);
        text
    }

    fn statement(&mut self, depth: usize) -> String {
        let size = self.rng.usize(1..=3);
        let value = match self.rng.u8(..4) {
            0 => format!("{} - {}", self.expression(size.min(2)), self.call(size - 1)),
            1 | 2 => format!(
                "{} + {}",
                self.expression(size.min(2)),
                self.pick(&["stir(1)", "bump(&y)", "trade(p, 5)", "made(1).a", "aim(2)"])
            ),
            _ => self.expression(size),
        };
        let Some(depth) = depth.checked_sub(1) else {
            return format!("r = (3 * r + {value}) % 101;");
        };
        match self.rng.u8(..16) {
            0 | 1 => format!("if ({value}) {} else {}", self.block(1, depth), self.block(1, depth)),
            2 => format!("if ({value} > 3) return r + 1;"),
            3 => {
                let [one, two, three] = [(); 3].map(|()| self.block(1, depth));
                format!(
                    "switch ({value}) {{ case 0: {one} case 1: {two} break; default: {three} case -1: r++; }}"
                )
            }
            4 if self.rng.bool() => {
                let (label, [one, other]) =
                    (self.name("l"), [(); 2].map(|()| self.block(1, depth)));
                format!(
                    "if ({value}) {{ {one} if (y & 1) goto {label}; r++; }} else {{ r--; {label}: {other} }}"
                )
            }
            4 => {
                let (label, test) = (self.name("l"), self.expression(1));
                let [skipped, reached] = [(); 2].map(|()| self.block(1, depth));
                format!(
                    "if ({value}) goto {label}; {skipped} if ({test}) {{ r++; {label}: {reached} }}"
                )
            }
            5 if self.may_loop => {
                let (i, body) = (self.name("i"), self.block(2, depth));
                self.has_loop = true;
                match self.rng.u8(..3) {
                    0 => format!(
                        "for (int {i} = 0; {i} < 2; {i}++) {{ if ({value}) continue; t[{i}] = 4; {body} }}"
                    ),
                    1 => format!(
                        "int {i} = 0; do {{ {body} if ({value}) break; }} while (++{i} < 2);"
                    ),
                    _ => format!("int {i} = 0; again_{i}: {body} if ({i}++ < 1) goto again_{i};"),
                }
            }
            6..=8 => self.declaration(value),
            9 => format!("p = &{};", self.pick(&["t[0]", "s.b[0]", "t[1]"])),
            10 | 11 => format!("{value};"),
            _ => format!("r = (3 * r + {value}) % 101;"),
        }
    }

    fn function(&mut self, head: &str, statements: usize) -> String {
        self.locals = vec!["n".into()];
        format!("{head} {{\n  int r = 0;\n  {}\n  return r;\n}}\n", self.block(statements, 2))
    }
}

pub fn program(seed: u64) -> Program {
    let rng = Rng::with_seed(seed);
    let mut writer = Writer {
        rng,
        locals: Vec::new(),
        functions: 0,
        names: 0,
        has_loop: false,
        may_loop: seed.is_multiple_of(4),
    };
    let mut head = PRELUDE.to_owned();
    for index in 0..writer.rng.usize(..2) {
        head += &writer.function(&format!("int f{index}(int n)"), 1);
        writer.functions += 1;
    }
    let count = writer.rng.usize(1..=3);
    head += &writer.function("int run(int n)", count);
    let argument = writer.rng.u8(..4);
    let cells = ["x", "y", "t[0]", "t[1]", "t[2]", "s.a", "s.b[0]", "s.b[1]", "small"];
    let state = cells.map(|cell| format!("  r = 2 * r + {cell};\n")).concat();
    let main = format!("int main(void) {{\n  int r = run({argument});\n{state}  return r;\n}}\n");
    Program { head, main, argument, has_loop: writer.has_loop }
}
