//! Making up values that are more than an integer: floating ones, strings, and unions.

use c::{ExprKind, FloatType, IntType, Type};

use super::generate::Generator;
use super::typing::literal;
use crate::memory::Contents;
use crate::start::Given;

/// The plainest first.
pub const ODD_FLOATS: [f64; 12] = [
    0.5,
    -0.5,
    0.1,
    1e10,
    -1e10,
    1e30,
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::MAX,
    -0.0,
    5e-324,
];
const LARGEST_UNION: u32 = 256;

/// As an integer, if it is a plain one.
pub fn given_float(number: f64) -> Given {
    match (number as i32 as f64).to_bits() == number.to_bits() {
        true => Given::Int(number as i128),
        false => Given::Real(format!("{number:?}")),
    }
}

impl Generator<'_> {
    pub fn float(&mut self, ty: FloatType) -> Given {
        if self.random.u8(..12) >= self.boldness {
            // The largest are rounded in a sum.
            return Given::Int(self.number(IntType::Long));
        }
        let program = self.subject.code.program;
        let bodies = self.subject.reached.iter().flat_map(|&id| &program[id].body);
        let mentioned = bodies.flat_map(c::Block::walk_expressions).filter_map(|it| {
            if let ExprKind::Float(number) = it.kind { Some(number) } else { None }
        });
        let is_single = ty == FloatType::Float;
        let number = match self.random.u8(..8) {
            0..2 => self.random.choice(Vec::from_iter(mentioned)).unwrap_or_default(),
            2 => self.bold_number(IntType::Long) as f64,
            3 => return given_float(self.number(IntType::Int) as f64 / 10.0),
            _ => match ODD_FLOATS[self.random.usize(..ODD_FLOATS.len())] {
                f64::MAX if is_single => return given_float(f32::MAX.into()),
                odd => return given_float(odd),
            },
        };
        given_float(match (self.random.u8(..4), is_single) {
            (0, true) => (number as f32).next_up().into(),
            (1, true) => (number as f32).next_down().into(),
            (0, false) => number.next_up(),
            (1, false) => number.next_down(),
            _ => number,
        })
    }

    /// One of the program's short strings, with its terminator.
    pub fn mentioned_string(&mut self) -> Option<Vec<u8>> {
        let program = self.subject.code.program;
        let all = program.statics().filter_map(|id| literal(program, id));
        let short = Vec::from_iter(all.filter(|it| it.len() <= 16 && it.is_ascii()));
        self.random.choice(short).map(|text| [text, vec![0]].concat())
    }

    /// Cells are those of a union's first member, so another member is given by its bytes.
    /// None unless a union starts at this cell.
    pub fn other_member(&mut self, of: &Type, cell: u32) -> Option<(Given, u32)> {
        let layout = &self.subject.code.layout;
        let (route, _) = layout.route_to_cell(of, cell, &Type::Void);
        let outer = (0..route.len()).filter_map(|depth| layout.cell_at_route(of, &route[..depth]));
        let (_, union) =
            outer.into_iter().find(|&(first, ty)| first == cell && layout.is_union(ty))?;
        let number = self.random.u32(..layout.members(union).len().max(1) as u32);
        if number == 0 || layout.size(union) > LARGEST_UNION {
            return None;
        }
        let member = layout.part(layout.whole(union), number).filter(|it| it.offset == 0)?;
        let mut contents = Contents::new(layout.size(union), true);
        for part in layout.scalars(member.ty) {
            let number = self.number(part.ty.as_int().unwrap_or(IntType::Int));
            part.shape.number(number).inspect(|it| contents.set(part.offset, part.shape, it));
        }
        let bytes = (0..contents.size()).map(|at| contents.byte(at).unwrap_or_default());
        Some((Given::Bytes(bytes.collect()), layout.cells(union)))
    }
}
