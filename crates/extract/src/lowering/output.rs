//! The `printf` family, as a contract that is put together for each format.

use c::{Expr, ExprKind, FloatType, IntType, Library, Type};

use super::Lowering;
use super::build::*;
use super::formats::{self, Amount, Directive, Printed};
use crate::{Assumption, library};

/// The most bytes of a floating number, beside those after its point: a sign, 309 digits and the point.
const FIXED_BYTES: usize = 311;
/// The same with an exponent, or with the hexadecimal digits that `%a` may need.
const SCIENTIFIC_BYTES: usize = 30;
const ADDRESS_BYTES: usize = 18;

/// Where the text goes.
#[derive(Clone, Copy)]
pub enum Destination<'e> {
    Stream,
    Buffer(&'e Expr),
    /// With its size.
    Bounded(&'e Expr, &'e Expr),
}

/// What the directives of one call add to its contract.
#[derive(Default)]
struct Draft {
    arguments: Vec<Expr>,
    /// As C declares them.
    parameters: Vec<String>,
    requires: Vec<String>,
    /// Terms, each of which bounds the bytes of one piece.
    lengths: Vec<String>,
    /// Those bounds are not all exact.
    is_rough: bool,
    assumptions: Vec<Assumption>,
}

/// The number of digits in the magnitude of `value`.
fn digits(value: &str, base: u128, ty: IntType) -> String {
    let most = ty.max().unsigned_abs() + 1;
    let powers = std::iter::successors(Some(base), |power| Some(power * base));
    let steps = powers.take_while(|&power| power <= most);
    let more = steps.map(|power| format!(" + (-{power} < {value} < {power} ? 0 : 1)"));
    format!("1{}", more.collect::<String>())
}

impl Draft {
    /// Returns the name of its parameter.
    fn pass(&mut self, argument: Expr, declared: &str) -> String {
        let name = format!("arg{}", self.arguments.len() + 1);
        self.parameters.push(format!("{declared} {name}"));
        self.arguments.push(argument);
        name
    }

    /// None if the argument cannot stand for an integer of that type.
    fn integer(&mut self, argument: Expr, wanted: IntType) -> Option<String> {
        let given = argument.ty.as_int()?;
        let name = self.pass(argument, given.name());
        if given.bits() != wanted.bits().max(IntType::Int.bits()) {
            let least = if given.bits() < wanted.bits() { 0 } else { wanted.min() };
            self.requires.push(format!("format: {least} <= {name} <= {}", wanted.max()));
            self.assumptions.push(Assumption::OtherWidth);
        }
        Some(if wanted.includes(given) { name } else { format!("({}){name}", wanted.name()) })
    }

    fn amount(&mut self, amount: Amount, rest: &mut impl Iterator<Item = Expr>) -> Option<String> {
        match amount {
            Amount::Written(number) => Some(number.to_string()),
            Amount::Passed => self.integer(rest.next()?, IntType::Int),
        }
    }

    /// None if the arguments do not fit.
    fn add(
        &mut self,
        directive: &Directive,
        rest: &mut impl Iterator<Item = Expr>,
        into_buffer: bool,
    ) -> Option<()> {
        let width = self.amount(directive.width, rest)?;
        let precision = directive.precision.map(|it| self.amount(it, rest));
        let precision = precision.map_or(Some(None), |it| it.map(Some))?;
        let (argument, asked) = (rest.next()?, precision.as_deref().unwrap_or("0"));
        let is_exact = match directive.printed {
            Printed::Floating(_) | Printed::Address | Printed::Character => false,
            Printed::Integer(_) => !directive.is_marked && precision.is_none(),
            Printed::String => precision.is_none(),
        };
        self.is_rough |= !is_exact;
        let length = match directive.printed {
            Printed::Character => self.integer(argument, IntType::Int).map(|_| "1".into())?,
            Printed::Integer(wanted) => {
                let value = self.integer(argument, wanted)?;
                let base = match directive.letter {
                    b'o' => 8,
                    b'x' | b'X' => 16,
                    _ => 10,
                };
                let mark =
                    if directive.is_marked { "2".into() } else { format!("({value} < 0 ? 1 : 0)") };
                format!("{mark} + \\max({asked}, {})", digits(&value, base, wanted))
            }
            Printed::Floating(wanted) => {
                (argument.ty == Type::Float(wanted)).then(|| self.pass(argument, wanted.name()))?;
                let is_fixed = b"fF".contains(&directive.letter);
                let before = if is_fixed { FIXED_BYTES } else { SCIENTIFIC_BYTES };
                // gcc's `long double` can be far larger than the model's.
                let before = if wanted == FloatType::LongDouble { 16 * before } else { before };
                format!("{before} + \\max(6, {asked})")
            }
            Printed::Address => {
                let (pointer, span) = (before_cast(&argument).clone(), argument.span);
                pointer.ty.pointee()?;
                let evaluated = expr(ExprKind::Discard(pointer.into()), Type::Void, span);
                self.pass(comma(evaluated, int(0, span)), "int");
                ADDRESS_BYTES.to_string()
            }
            Printed::String => {
                let string = to_first_element(argument);
                (string.ty.pointee() == Some(&CHAR)).then_some(())?;
                let name = self.pass(string, "const char *");
                let most = precision.as_deref();
                self.requires.push(format!("string: {}", library::readable(&name, most)));
                let apart = format!(
                    "apart: strlen({name}) >= 0 && \\separated(to + (0 .. LAST), {name} + (0 .. strlen({name})))"
                );
                self.requires.extend(into_buffer.then_some(apart));
                let whole = format!("strlen({name})");
                most.map_or(whole.clone(), |most| {
                    format!("({most} < 0 || 0 <= {whole} < {most} ? {whole} : {most})")
                })
            }
        };
        let is_padded = directive.width != Amount::Written(0);
        self.lengths.push(if is_padded {
            format!("\\max(\\abs({width}), {length})")
        } else {
            length
        });
        Some(())
    }
}

impl Lowering {
    /// `printf(test ? "…" : "…", values)`.
    pub(super) fn print_either(
        &mut self,
        it: (Library, &Expr, bool),
        format: &Expr,
        values: &[Expr],
    ) -> Option<Expr> {
        let ExprKind::Conditional(test, then, otherwise) = &format.kind else { return None };
        let values = values.iter().map(|it| to_first_element(it.clone()));
        let arguments = [(**test).clone()].into_iter().chain(values).collect();
        self.with_arguments(("printf", it.1), (arguments, false), |lowering, mut all| {
            let test = all[0].clone();
            let [then, otherwise] = [then, otherwise].map(|format| {
                all[0] = (**format).clone();
                lowering.print(it, Destination::Stream, &all)
            });
            Some(conditional(test, then?, otherwise?))
        })
    }

    /// The arguments start with the format.
    pub(super) fn print(
        &mut self,
        (function, call, is_used): (Library, &Expr, bool),
        destination: Destination,
        arguments: &[Expr],
    ) -> Option<Expr> {
        let (format, values) = arguments.split_first()?;
        let format = formats::printed(&literal(&self.program, format)?)?;
        let (mut draft, mut rest) = (Draft::default(), values.iter().cloned());
        let (template, first) = match destination {
            Destination::Stream => ("printf", Vec::new()),
            Destination::Buffer(to) => ("sprintf", vec![to.clone()]),
            Destination::Bounded(to, size) => ("snprintf", vec![to.clone(), size.clone()]),
        };
        let into_buffer = !first.is_empty();
        if format.directives.iter().any(|it| draft.add(it, &mut rest, into_buffer).is_none()) {
            return self.misfit(function, call);
        }
        for spare in rest {
            let name = spare
                .ty
                .as_int()
                .map(IntType::name)
                .or(spare.ty.as_float().map(FloatType::name))?;
            draft.pass(spare, name);
        }
        draft.assumptions.extend((is_used && !into_buffer).then_some(Assumption::OutputSucceeds));
        draft.assumptions.dedup();
        draft.lengths.push(format.plain.to_string());
        let filling = library::Filling {
            parameters: draft.parameters,
            requires: draft.requires,
            length: draft.lengths.join(" + "),
            is_exact: !draft.is_rough,
        };
        let (text, all) = (library::filled(template, &filling)?, [first, draft.arguments].concat());
        self.call_of((function, &draft.assumptions), text, all, call.span)
    }
}
