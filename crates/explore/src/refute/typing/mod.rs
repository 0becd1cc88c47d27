//! Input that is typed as the program asks for it: the reads of a unit, and what they might be given.

mod openings;
mod series;
mod simplify;

use std::collections::BTreeSet;
use std::rc::Rc;

use c::{Builtin, Expr, ExprKind, FunctionId, IntType, Program, Storage, Type, VarId};
use library::Want;
pub use openings::{Opening, openings};
use rustc_hash::FxHashSet;
pub use simplify::simplify;
use source::Span;

use super::choosers::{Chooser, Use};
use crate::code::{Code, Op};
use crate::memory::{Aspect, Site};

const MOST_READS: usize = 48;
const MOST_WORDS: usize = 32;
const LONGEST_WORD: usize = 16;
/// No run is made to get past the end of a longer array.
const LARGEST_BOUND: u32 = 2_000_000;
const MOST_BOUNDS: usize = 12;
const MOST_SENTINELS: usize = 5;

/// The vocabulary starts with a word that is no number, and then has these.
const ODD_NUMBERS: [&str; 9] =
    ["0.5", "-0.5", "1e10", "-1e10", "1e30", "1e-30", "nan", "inf", "99999999999999999999"];

/// One read, or one directive of a `scanf`.
#[derive(Clone)]
pub struct Read {
    call: Site,
    part: usize,
    want: Want,
    /// The pointer that it stores through, or else the call.
    span: Span,
    /// The program looks at whether it succeeds.
    is_tested: bool,
}

#[derive(Default)]
pub struct Typing {
    reads: Vec<Read>,
    /// Whole words to type: odd numbers, and what the program mentions.
    pub vocabulary: Rc<[String]>,
    /// The lengths of arrays, the least first.
    pub bounds: Vec<u32>,
    /// The numbers that might end a list: those that something is tested to be.
    sentinels: Vec<i128>,
    /// A read whose result is ignored may fail too.
    pub may_fail: bool,
    /// The program takes numbers out of text that it has read.
    parses: bool,
}

impl Read {
    fn site(&self, aspect: Aspect) -> Site {
        aspect.of(self.call, self.part)
    }

    fn is_number(&self) -> bool {
        matches!(self.want, Want::Integer(..) | Want::Float(_))
    }

    fn is_text(&self) -> bool {
        self.has_length() || self.want == Want::Character
    }

    fn has_length(&self) -> bool {
        matches!(self.want, Want::Word | Want::Within(_) | Want::Line)
    }
}

/// The bytes before the terminator, if the variable is a string literal.
pub fn literal(program: &Program, id: VarId) -> Option<Vec<u8>> {
    let byte = |(_, constant): &(c::Path, c::Constant)| {
        if let c::Constant::Int(number) = constant { Some(*number as u8) } else { None }
    };
    let bytes = program[id].initial.iter().map_while(byte).take_while(|&it| it != 0);
    (program[id].storage == Storage::StringLiteral).then(|| bytes.collect())
}

fn library_call(expr: &Expr) -> Option<(c::Library, &[Expr])> {
    let ExprKind::Builtin(Builtin::Library(function), arguments) = &expr.kind else { return None };
    Some((*function, arguments))
}

fn literal_in(program: &Program, expr: &Expr) -> Option<Vec<u8>> {
    expr.walk().find_map(|it| literal(program, it.place()?.variable()?))
}

/// Each with the position of its directive, and the pointer that it stores through.
fn wants(program: &Program, call: &Expr) -> Vec<(usize, Want, Span)> {
    let reading = library_call(call).filter(|(function, _)| function.effects().reads_input);
    let Some((function, arguments)) = reading else { return Vec::new() };
    let format = match function.name() {
        "scanf" | "vscanf" => 0,
        "fscanf" | "vfscanf" => 1,
        "getchar" | "getchar_unlocked" | "getc" | "fgetc" => {
            return vec![(0, Want::Character, call.span)];
        }
        _ => return vec![(0, Want::Line, call.span)],
    };
    let text = arguments.get(format).and_then(|it| literal_in(program, it)).unwrap_or_default();
    let demands = library::demands(&text).into_iter().map(|(part, want, target)| {
        let pointer = target.and_then(|it| arguments.get(format + 1 + it));
        (part, want, pointer.unwrap_or(call).span)
    });
    demands.collect()
}

fn add_lengths(program: &Program, ty: &Type, lengths: &mut BTreeSet<u64>) {
    let mut ty = ty;
    while let Some(element) = ty.element() {
        lengths.extend(if let Type::Array(_, length) = ty { Some(*length) } else { None });
        lengths.insert(program.cells(ty));
        ty = element;
    }
}

impl Typing {
    /// `constants` are the numbers that these functions mention.
    pub fn of(code: &Code, reached: &BTreeSet<FunctionId>, constants: &[i128]) -> Typing {
        let program = code.program;
        let bodies = reached.iter().flat_map(|&id| &program[id].body);
        let expressions = Vec::from_iter(bodies.flat_map(c::Block::walk_expressions));
        let calls = || expressions.iter().filter_map(|it| library_call(it));

        let instructions = reached.iter().flat_map(|&id| &code.routine(id).instructions);
        let nodes = instructions.flat_map(|it| &it.graph.nodes);
        let used = nodes.filter(|node| matches!(&node.op, Op::Call(call) if call.result_used));
        let tested = FxHashSet::from_iter(used.map(|node| Site::of(node.span)));
        let reads = expressions.iter().flat_map(|expr| {
            let call = Site::of(expr.span);
            let is_tested = tested.contains(&call);
            let read = move |(part, want, span)| Read { call, part, want, span, is_tested };
            wants(program, expr).into_iter().map(read)
        });
        let mut reads = Vec::from_iter(reads);
        reads.sort_by_key(|it| (it.call, it.part));
        reads.dedup_by_key(|it| (it.call, it.part));
        reads.truncate(MOST_READS);

        let mut lengths = BTreeSet::new();
        let variables = program.variables.iter().filter(|it| it.storage != Storage::StringLiteral);
        let members = program.structs.iter().flat_map(|it| &it.members).map(|it| &it.ty);
        for ty in variables.map(|it| &it.ty).chain(members) {
            add_lengths(program, ty, &mut lengths);
        }
        if calls().any(|(function, _)| function.effects().allocates) {
            lengths.extend(constants.iter().filter_map(|&it| u64::try_from(it).ok()));
        }
        let bounds = lengths.into_iter().filter_map(|it| u32::try_from(it).ok());
        let bounds = bounds.filter(|it| (2..=LARGEST_BOUND).contains(it)).take(MOST_BOUNDS);

        let compared = calls().filter(|(function, _)| function.name().starts_with("str"));
        let words = compared.flat_map(|(_, arguments)| arguments);
        let words = words.filter_map(|it| String::from_utf8(literal_in(program, it)?).ok());
        let floats = expressions.iter().filter_map(|it| {
            if let ExprKind::Float(number) = it.kind { Some(number.to_string()) } else { None }
        });
        let mentioned = words.map(|it| it.trim().to_owned()).chain(floats);
        let mentioned = mentioned.filter(|it| (1..=LONGEST_WORD).contains(&it.len()));
        let usual = ["x"].into_iter().chain(ODD_NUMBERS).map(str::to_owned);
        let sentinels = expressions.iter().filter_map(|it| {
            let ExprKind::Compare(op, _, right) = &it.kind else { return None };
            let number =
                |it: &Expr| if let ExprKind::Int(number) = it.kind { Some(number) } else { None };
            let is_negated = matches!(right.kind, ExprKind::Unary(c::UnaryOp::Negate, _));
            let number = right.walk().find_map(number).filter(|_| op.is_equality())?;
            Some(if is_negated { -number } else { number })
        });
        let sentinels = BTreeSet::from_iter(sentinels.filter(|it| it.abs() > 1));
        let is_parser =
            |name: &str| name == "sscanf" || name.starts_with("ato") || name.starts_with("strto");
        Typing {
            reads,
            vocabulary: usual.chain(BTreeSet::from_iter(mentioned)).take(MOST_WORDS).collect(),
            bounds: bounds.collect(),
            sentinels: [0, -1].into_iter().chain(sentinels).take(MOST_SENTINELS).collect(),
            may_fail: false,
            parses: calls().any(|(function, _)| is_parser(function.name())),
        }
    }

    pub fn is_needed(&self) -> bool {
        !self.reads.is_empty()
    }

    /// One for each series that the typist asks.
    pub fn choosers(&self) -> impl Iterator<Item = Chooser> {
        self.reads.iter().enumerate().flat_map(|(number, read)| {
            let ty = if let Want::Integer(ty, _) = read.want { ty } else { IntType::Long };
            let aspects = [
                (Aspect::Form, IntType::Int, true),
                (Aspect::Number, ty, read.is_number() || (read.has_length() && self.parses)),
                (Aspect::Length, IntType::Short, read.has_length()),
                (Aspect::Character, IntType::Short, read.is_text()),
            ];
            aspects.into_iter().filter(|it| it.2).map(move |(aspect, ty, _)| Chooser {
                site: read.site(aspect),
                span: read.span,
                variable: None,
                ty,
                usage: if aspect == Aspect::Form { Use::Truth } else { Use::Number },
                is_volatile: false,
                typed: Some((number, aspect)),
            })
        })
    }

    /// What a series must hold for the read to give a value of the solver's.
    pub fn hinted(&self, (read, aspect): (usize, Aspect), value: i128) -> Option<i128> {
        match (&self.reads[read].want, aspect) {
            (Want::Integer(..), Aspect::Number) | (Want::Character, Aspect::Character) => {
                Some(value)
            }
            (Want::Float(_), Aspect::Number) => Some(f64::from_bits(value as u64) as i64 as i128),
            _ => None,
        }
    }
}
