//! Random ACSL terms. `depth` bounds how far they nest.

use super::places::number;
use super::variables::Shape;
use super::writer::{Bound, Label, Sort, Term, Writer, term};

const ROW: Sort = Sort::Value(Shape::Row);
const STRUCT: Sort = Sort::Value(Shape::Struct);
const MATRIX: Sort = Sort::Value(Shape::Matrix);

pub fn at(label: &Label, inner: &Term) -> Term {
    let Label { name, state, .. } = label;
    match name.as_str() {
        "\\old" => term!("\\old({inner})", "AT({state}, {inner})", inner),
        _ => term!("\\at({inner}, {name})", "AT({state}, {inner})", inner),
    }
}

impl Writer {
    pub fn predicate(&mut self) -> Term {
        let depth = self.rng.usize(1..=3);
        self.term(Sort::Truth, depth)
    }

    pub fn term(&mut self, sort: Sort, depth: usize) -> Term {
        let inner = depth.saturating_sub(1);
        let labelled = if sort == Sort::Truth { 1 } else { 5 };
        let wrapped = match self.rng.u8(..20) {
            _ if depth == 0 => None,
            choice if choice < labelled => self.earlier(|it| it.term(sort, inner)).map(|it| it.1),
            5 => Some(self.binding(sort, inner)),
            6 => {
                let test = self.term(Sort::Truth, 0);
                let (yes, no) = (self.term(sort, inner), self.term(sort, inner));
                Some(term!("({test} ? {yes} : {no})", "({test} ? {yes} : {no})", test, yes, no))
            }
            7..=10 => self.application(sort, inner),
            _ => None,
        };
        wrapped.unwrap_or_else(|| match sort {
            Sort::Integer => self.integer(depth),
            Sort::Truth => self.truth(depth),
            Sort::Pointer => self.plain_pointer(),
            Sort::Value(shape) => self.value(shape, depth),
        })
    }

    /// A term that can stand at some label, and the same under that label.
    fn earlier(&mut self, write: impl FnOnce(&mut Writer) -> Term) -> Option<(Term, Term)> {
        let label = self.rng.choice(&self.scope.labels)?.clone();
        let inner = self.scoped(|it| {
            it.scope.variables.truncate(label.variables);
            it.scope.result = None;
            write(it)
        });
        Some((inner.clone(), at(&label, &inner)))
    }

    pub fn with_bound<T>(
        &mut self,
        name: &str,
        sort: Sort,
        is_small: bool,
        write: impl FnOnce(&mut Writer) -> T,
    ) -> T {
        self.scoped(|it| {
            it.scope.bound.push(Bound { sort, term: term!("{name}", "{name}"), is_small });
            write(it)
        })
    }

    fn binding(&mut self, sort: Sort, depth: usize) -> Term {
        let (name, bound) = (self.name("e"), self.comparable());
        let (ty, value) = (bound.in_oracle(), self.term(bound, depth.max(1)));
        let body = self.with_bound(&name, bound, false, |it| it.term(sort, depth));
        term!(
            "(\\let {name} = {value}; {body})",
            "({{ {ty} {name} = {value}; {body}; }})",
            value,
            body
        )
    }

    /// Whether there are values of the sort. Only globals count, as every label sees them.
    pub fn has(&self, sort: Sort) -> bool {
        let mut globals = self.scope.variables.iter().filter(|it| it.depth == 0);
        !matches!(sort, Sort::Value(shape) if !globals.any(|it| it.shape == shape))
    }

    fn comparable(&mut self) -> Sort {
        let sort = self.pick(&[Sort::Integer, Sort::Integer, Sort::Pointer, ROW, STRUCT, MATRIX]);
        if self.has(sort) { sort } else { self.pick(&[Sort::Integer, ROW]) }
    }

    fn value(&mut self, shape: Shape, depth: usize) -> Term {
        let bound = self.bound(|it| it.sort == Sort::Value(shape));
        if let Some(bound) = bound.filter(|_| !self.one_in(4)) {
            return bound;
        }
        let outer = self.pick(&[STRUCT, MATRIX]);
        if shape == Shape::Row && depth > 0 && self.has(outer) && self.one_in(2) {
            let (whole, i) = (self.term(outer, depth), self.index(2));
            return match outer {
                STRUCT => term!("{whole}.v", "slice({whole}, 1, 2)", whole),
                _ => term!("{whole}[{i}]", "slice({whole}, 2 * {i}, 2)", whole, i),
            };
        }
        let (place, cells) = (self.place(shape).unwrap().term, shape.cells());
        term!("{place}", "load(here, {place}, {cells})", place)
    }

    fn leaf(&mut self) -> Term {
        let named = match self.rng.u8(..10) {
            0 | 1 => Some(number(self.pick(&[0, 0, 1, 1, 2, -1, 3]))),
            2 | 3 => self.bound(|it| it.sort == Sort::Integer),
            4 | 5 => self.scope.result.clone(),
            6 | 7 => {
                let shapes = [Shape::Unsigned, Shape::Byte, Shape::Counter];
                self.variable(|it| shapes.contains(&it.shape)).map(|it| it.value())
            }
            _ => None,
        };
        named.unwrap_or_else(|| self.read(0))
    }

    fn integer(&mut self, depth: usize) -> Term {
        let Some(inner) = depth.checked_sub(1) else { return self.leaf() };
        let (a, b) = (self.term(Sort::Integer, inner), self.term(Sort::Integer, inner));
        match self.rng.u8(..20) {
            0..=2 => {
                let sign = self.pick(&['+', '-']);
                term!("({a} {sign} {b})", "({a} {sign} {b})", a, b)
            }
            3 => {
                let (sign, function) =
                    self.pick(&[('*', "product"), ('/', "quotient"), ('%', "modulo")]);
                let b = if self.one_in(3) { b } else { number(self.pick(&[2, -2, 3, 0])) };
                term!("({a} {sign} {b})", "{function}({a}, {b})", a, b)
            }
            4 if self.one_in(3) => term!("\\abs({a})", "magnitude({a})", a),
            4 => {
                let (name, function) = self.pick(&[("min", "least"), ("max", "greatest")]);
                term!("\\{name}({a}, {b})", "{function}({a}, {b})", a, b)
            }
            5 => {
                let ty = self.pick(&["unsigned char", "signed char", "unsigned", "int"]);
                term!("(({ty})({a} - 1))", "((Integer)({ty})({a} - 1))", a)
            }
            6..=9 => {
                let (row, i) = (self.term(ROW, depth), self.index(2));
                term!("{row}[{i}]", "(Integer)slice({row}, {i}, 1).cells[0]", row, i)
            }
            10 | 11 if self.has(STRUCT) => {
                let (member, cell) = self.pick(&[("first", 0), ("last", 3)]);
                let whole = self.term(STRUCT, depth);
                term!("{whole}.{member}", "(Integer){whole}.cells[{cell}]", whole)
            }
            12 | 13 => {
                let (name, sort) = self.pick(&[("sum", Sort::Integer), ("numof", Sort::Truth)]);
                let (k, lo, hi, body) = self.over_range(sort, inner);
                term!(
                    "\\{name}({lo}, {hi}, \\lambda integer {k}; {body})",
                    "SUM({k}, {lo}, {hi}, {body})",
                    body
                )
            }
            14 => {
                let (p, q) = self.related_pointers(inner);
                term!("({p} - {q})", "difference({p}, {q})", p, q)
            }
            _ => self.read(inner),
        }
    }

    /// A variable, its first and last value, and a term in it.
    fn over_range(&mut self, sort: Sort, depth: usize) -> (String, i64, i64, Term) {
        let (k, (first, last)) = (self.name("k"), self.range());
        let body = self.with_bound(&k, Sort::Integer, true, |it| it.term(sort, depth));
        (k, first, last, body)
    }

    fn range(&mut self) -> (i64, i64) {
        self.pick(&[(0, 1), (0, 1), (0, 1), (0, 1), (0, 0), (1, 1), (1, 0), (0, 2), (-1, 0)])
    }

    fn quantified(&mut self, depth: usize) -> Term {
        if self.one_in(6) {
            let (k, a) = (self.name("k"), self.term(Sort::Integer, depth));
            let (ty, lo, hi) = self.pick(&[("unsigned char", 0, 255), ("_Bool", 0, 1)]);
            return term!(
                "(\\exists {ty} {k}; {k} + 0 == {a})",
                "(SUM({k}, {lo}, {hi}, {k} == {a}) > 0)",
                a
            );
        }
        let (k, lo, hi, body) = self.over_range(Sort::Truth, depth);
        let range = match self.rng.bool() {
            true => format!("integer {k}; {lo} <= {k} <= {hi}"),
            false => format!("int {k}; {k} > {} && {k} < {}", lo - 1, hi + 1),
        };
        match self.rng.bool() {
            true => {
                term!("(\\forall {range} ==> {body})", "(!SUM({k}, {lo}, {hi}, !{body}))", body)
            }
            false => {
                term!("(\\exists {range} && {body})", "(!!SUM({k}, {lo}, {hi}, {body}))", body)
            }
        }
    }

    fn of_memory(&mut self, depth: usize) -> Term {
        let (p, q) = self.related_pointers(depth);
        let (lo, hi) = if self.one_in(2) { (0, 0) } else { self.range() };
        let cells = |p: &Term, lo: i64, hi: i64| match (lo, hi) {
            (0, 0) => p.clone(),
            _ => term!("{p} + ({lo} .. {hi})", "{p}", p),
        };
        let set = cells(&p, lo, hi);
        match self.rng.u8(..10) {
            0..=2 => term!("\\valid({set})", "valid(here, {set}, {lo}, {hi}, 1)", set),
            3 => term!("\\valid_read({set})", "valid(here, {set}, {lo}, {hi}, 0)", set),
            4..=6 => term!("\\initialized({set})", "initialized(here, {set}, {lo}, {hi})", set),
            7 => term!("({p} == \\null)", "equal_pointers({p}, null)", p),
            _ => {
                let (p_last, q_last) = (self.rng.i64(-1..=1), self.rng.i64(0..=1));
                let (p, q) = (cells(&p, 0, p_last), cells(&q, 0, q_last));
                term!("\\separated({p}, {q})", "separated({p}, {p_last}, {q}, {q_last})", p, q)
            }
        }
    }

    /// Often it compares a term with its own earlier value.
    fn equation(&mut self, depth: usize) -> Term {
        let sort = self.comparable();
        let changed = self.earlier(|it| it.term(sort, depth.saturating_sub(1)));
        let changed = changed.filter(|_| self.rng.bool());
        let (a, b) = changed.unwrap_or_else(|| (self.term(sort, depth), self.term(sort, depth)));
        let is = self.pick(&["==", "==", "!="]);
        match sort {
            Sort::Pointer => term!("({a} {is} {b})", "(equal_pointers({a}, {b}) {is} 1)", a, b),
            Sort::Value(_) => term!("({a} {is} {b})", "(equal_values({a}, {b}) {is} 1)", a, b),
            _ => term!("({a} {is} {b})", "({a} {is} {b})", a, b),
        }
    }

    fn truth(&mut self, depth: usize) -> Term {
        let inner = depth.saturating_sub(1);
        match self.rng.u8(..20) {
            0 | 1 if depth > 0 => {
                let (a, b) = (self.term(Sort::Truth, inner), self.term(Sort::Truth, inner));
                let connectives =
                    [("&&", "&&"), ("||", "||"), ("==>", "<="), ("<==>", "=="), ("^^", "!=")];
                let (connective, in_c) = self.pick(&connectives);
                term!("({a} {connective} {b})", "({a} {in_c} {b})", a, b)
            }
            2..=4 if depth > 0 => self.quantified(inner),
            5..=7 => self.of_memory(inner),
            8 | 9 => self.pointer_comparison(inner),
            10..=14 => self.equation(depth.min(2)),
            15 => {
                let [a, b, c] = [(); 3].map(|()| self.term(Sort::Integer, inner));
                term!("({a} <= {b} < {c})", "({a} <= {b} && {b} < {c})", a, b, c)
            }
            _ => {
                let (a, b) = (self.term(Sort::Integer, depth.min(2)), self.term(Sort::Integer, 0));
                let is = self.pick(&["==", "==", "<", "<=", ">"]);
                term!("({a} {is} {b})", "({a} {is} {b})", a, b)
            }
        }
    }
}
