//! Lvalues and pointers, for code and for terms. The oracle has a `Pointer` for either.

use super::variables::{Shape, Variable};
use super::writer::{Sort, Term, Writer, term};

pub struct Place {
    pub term: Term,
    pub shape: Shape,
    pub is_const: bool,
    /// The variable that it is part of, unless a pointer leads to it.
    pub root: Option<Variable>,
}

pub fn number(value: i64) -> Term {
    if value < 0 { term!("({value})", "({value})") } else { term!("{value}", "{value}") }
}

impl Variable {
    pub fn place(&self) -> Place {
        let Variable { name, id, shape, is_const, .. } = self.clone();
        Place { term: term!("{name}", "whole({id})"), shape, is_const, root: Some(self.clone()) }
    }

    pub fn value(&self) -> Term {
        let Variable { name, id, .. } = self;
        match self.shape {
            Shape::Pointer | Shape::StructPointer => term!("{name}", "target(here, {id})"),
            _ => term!("{name}", "cell(here, whole({id}))"),
        }
    }
}

fn contains(outer: Shape, inner: Shape) -> bool {
    use Shape::*;
    outer == inner
        || matches!(
            (outer, inner),
            (Row | Long | Matrix | Struct | Structs | Sealed, Int)
                | (Matrix | Struct | Structs, Row)
                | (Structs, Struct)
                | (StructPointer, Int | Row | Struct)
        )
}

impl Writer {
    /// Now and then it is out of bounds.
    pub fn index(&mut self, length: i64) -> Term {
        if let Some(bound) = self.bound(|it| it.is_small).filter(|_| !self.one_in(3)) {
            return bound;
        }
        if let Some(i) = self.variable(|it| it.shape == Shape::Counter).filter(|_| self.one_in(2)) {
            return i.value();
        }
        match self.rng.u8(..24) {
            0 if !self.in_code() => number(self.pick(&[-1, length, length, 9])),
            1 | 2 => {
                let x = self.scope.variables[0].value();
                term!("({x} > 0 ? 1 : 0)", "({x} > 0)", x)
            }
            _ => number(self.rng.i64(0..length)),
        }
    }

    /// An element or a member, on the way to one of the shape.
    fn part(&mut self, outer: Place, wanted: Shape) -> Place {
        if outer.shape == Shape::StructPointer {
            let pointer = outer.root.unwrap().value();
            self.guard(format!("usable({})", pointer.oracle));
            let term = term!("(*{pointer})", "{pointer}", pointer);
            return Place { term, shape: Shape::Struct, is_const: false, root: None };
        }
        let whole = outer.term;
        let member = |name: &str, offset: usize, shape: Shape| {
            let cells = shape.cells();
            let Term { text, oracle } =
                term!("{whole}.{name}", "part({whole}, {offset}, {cells})", whole);
            (Term { text: text.replace("(*sp).", "sp->"), oracle }, shape)
        };
        let (term, shape) = match outer.shape {
            Shape::Struct if wanted == Shape::Row || self.one_in(2) => member("v", 1, Shape::Row),
            Shape::Struct if self.one_in(2) => member("first", 0, Shape::Int),
            Shape::Struct => member("last", 3, Shape::Int),
            Shape::Sealed if self.one_in(2) => member("fixed", 0, Shape::Int),
            Shape::Sealed => member("loose", 1, Shape::Int),
            Shape::Matrix | Shape::Structs => {
                let shape = if outer.shape == Shape::Matrix { Shape::Row } else { Shape::Struct };
                let (i, n) = (self.index(2), shape.cells());
                (term!("{whole}[{i}]", "part(shift({whole}, {n} * {i}), 0, {n})", whole, i), shape)
            }
            array => {
                let i = self.index(array.cells() as i64);
                (term!("{whole}[{i}]", "shift({whole}, {i})", whole, i), Shape::Int)
            }
        };
        let is_const = outer.is_const || term.text.ends_with("fixed");
        Place { term, shape, is_const, root: outer.root }
    }

    pub fn place(&mut self, shape: Shape) -> Option<Place> {
        let mut place = self.variable(|it| contains(it.shape, shape))?.place();
        while place.shape != shape {
            place = self.part(place, shape);
        }
        Some(place)
    }

    /// An `int`, perhaps behind a pointer.
    pub fn cell(&mut self, depth: usize) -> Place {
        let pointer = match depth {
            _ if !self.one_in(3) => None,
            0 => self.named_pointer(),
            _ => Some(self.term(Sort::Pointer, depth)),
        };
        let Some(p) = pointer else { return self.place(Shape::Int).unwrap() };
        let term = if self.one_in(3) {
            let i = if self.one_in(4) { number(-1) } else { self.index(2) };
            term!("{p}[{i}]", "shift({p}, {i})", p, i)
        } else {
            term!("(*{p})", "{p}", p)
        };
        Place { term, shape: Shape::Int, is_const: false, root: None }
    }

    pub fn read(&mut self, depth: usize) -> Term {
        let cell = self.cell(depth).term;
        self.guard(format!("initialized(here, {}, 0, 0)", cell.oracle));
        term!("{cell}", "cell(here, {cell})", cell)
    }

    fn named_pointer(&mut self) -> Option<Term> {
        let variable = self.variable(|it| it.shape == Shape::Pointer).map(|it| it.value());
        let bound = self.bound(|it| it.sort == Sort::Pointer);
        if self.one_in(3) { variable.or(bound) } else { bound.or(variable) }
    }

    /// A valid pointer, or one past the end.
    pub fn address(&mut self) -> Term {
        let shape = self.pick(&[Shape::Int, Shape::Int, Shape::Row, Shape::Row, Shape::Long]);
        let Place { term: place, shape, is_const, .. } =
            self.place(shape).or_else(|| self.place(Shape::Row)).unwrap();
        let cast = if is_const && self.in_code() { "(int *)" } else { "" };
        let offset = self.rng.usize(..=shape.cells()).min(self.rng.usize(..=2 * shape.cells()));
        let pointer = match shape {
            Shape::Int if offset == 0 => term!("({cast}&{place})", "{place}", place),
            Shape::Int => term!("({cast}&{place} + 1)", "shift({place}, 1)", place),
            _ => term!("({cast}{place} + {offset})", "shift({place}, {offset})", place),
        };
        self.guard(format!("usable({})", pointer.oracle));
        pointer
    }

    pub fn plain_pointer(&mut self) -> Term {
        let Some(p) = self.named_pointer().filter(|_| !self.one_in(3)) else {
            return self.address();
        };
        self.guard(format!("usable({})", p.oracle));
        if !self.one_in(4) {
            return p;
        }
        let (sign, offset) = self.pick(&[('+', 1), ('+', 1), ('+', 2), ('-', 1)]);
        let moved = term!("({p} {sign} {offset})", "shift({p}, {sign}{offset})", p);
        self.guard(format!("usable({})", moved.oracle));
        moved
    }

    /// Two pointers, often into one object.
    pub fn related_pointers(&mut self, depth: usize) -> (Term, Term) {
        if self.one_in(2) {
            return (self.term(Sort::Pointer, depth), self.term(Sort::Pointer, depth));
        }
        let object = self.variable(|it| it.shape != Shape::Int && contains(it.shape, Shape::Int));
        let mut address = || {
            let outer = self.scope.variables.clone();
            self.scope.variables.truncate(2);
            self.scope.variables.extend(std::iter::repeat_n(object.clone().unwrap(), 6));
            let address = self.address();
            self.scope.variables = outer;
            address
        };
        (address(), address())
    }

    pub fn pointer_comparison(&mut self, depth: usize) -> Term {
        let (p, q) = self.related_pointers(depth);
        let operator = self.pick(&["==", "==", "!=", "<", "<=", ">"]);
        if operator.ends_with('=') && operator != "<=" {
            return term!("({p} {operator} {q})", "(equal_pointers({p}, {q}) {operator} 1)", p, q);
        }
        term!("({p} {operator} {q})", "(order({p}, {q}) {operator} 0)", p, q)
    }
}
