//! Input that takes a beginner's program through its loops: short lists of numbers, or lines of text.

use c::{Block, Builtin, ExprKind};
use fastrand::Rng;

use crate::refute::Subject;

/// Whether some `scanf` may store to what is no character.
pub fn reads_numbers(subject: &Subject) -> bool {
    let bodies = subject.reached.iter().flat_map(|&id| &subject.code.program[id].body);
    bodies.flat_map(Block::walk_expressions).any(|expr| {
        let ExprKind::Builtin(Builtin::Library(function), arguments) = &expr.kind else {
            return false;
        };
        let is_number =
            |ty: &c::Type| ty.as_float().is_some() || ty.as_int().is_some_and(|it| it.bits() > 8);
        function.effects().reads_input
            && arguments.iter().filter_map(|it| it.ty.pointee()).any(is_number)
    })
}

/// `constants` are the numbers that the program mentions, its characters among them.
pub fn text(reads_numbers: bool, constants: &[i128], random: &mut Rng) -> String {
    let style = random.u8(..8);
    if reads_numbers && style > 0 || style == 7 {
        numbers(constants, random)
    } else {
        lines(constants, random)
    }
}

/// The first are mostly counts.
fn numbers(constants: &[i128], random: &mut Rng) -> String {
    let largest = [2, 4, 6, 9, 12, 30, 3000][random.usize(..7)];
    let count = [random.usize(..8), 40, 40, 80][random.usize(..4)];
    let number = |at: usize| match (random.u8(..24), random.choice(constants)) {
        (0, _) => 0,
        (1, _) => -random.i128(1..=largest),
        (2, Some(&near)) if near.abs() < 1 << 20 => near + random.i128(-1..=1),
        _ if at < 2 && largest < 100 => random.i128(1..=largest.min(9)),
        _ => random.i128(0..=largest),
    };
    (0..count).map(number).map(|it| format!("{it}\n")).collect()
}

fn lines(constants: &[i128], random: &mut Rng) -> String {
    let named = constants.iter().filter_map(|&it| u8::try_from(it).ok());
    let mut named = Vec::from_iter(named.filter(u8::is_ascii_graphic));
    named.push(b' ');
    let letters: &[u8] = [&b"ab"[..], b"abcxyz", b"aeAZ019 ", b"0123456789"][random.usize(..4)];
    let (longest, mut text) = ([3, 6, 12, 12, 12, 130][random.usize(..6)], String::new());
    let is_plain = random.bool();
    for _ in 0..random.u8(1..=4) {
        for _ in 0..random.usize(..=longest) {
            let pool = if is_plain || random.bool() { letters } else { &named };
            text.push(pool[random.usize(..pool.len())].into());
        }
        text.push('\n');
    }
    if random.u8(..4) == 0 {
        text.pop();
    }
    text
}
