//! Copies of a tree of ABS with one more assertion, which put a question to the prover.

use abs::syntax::{DeclKind, Stmt, StmtKind, Tree};
use source::FileId;

use crate::exercise::prover::Prover;

/// What is put in lies in a file of its own, and so do its obligations.
const PROBE: FileId = FileId(1);

/// The statements directly inside, and the bodies of a tree, for both kinds of reference.
macro_rules! walkers {
    ($children:ident, $bodies:ident, $iter:ident $(, $mutable:tt)?) => {
        fn $children(statement: &$($mutable)? Stmt) -> Vec<&$($mutable)? Stmt> {
            match &$($mutable)? statement.kind {
                StmtKind::Block(all) => all.$iter().collect(),
                StmtKind::If { then, otherwise, .. } => [then].into_iter().chain(otherwise).map(|it| &$($mutable)? **it).collect(),
                StmtKind::While { body, .. } => vec![body],
                StmtKind::Switch { branches, .. } => branches.$iter().map(|it| &$($mutable)? it.body).collect(),
                StmtKind::Try { body, catches, finally } => {
                    let blocks = [body].into_iter().chain(finally).map(|it| &$($mutable)? **it);
                    blocks.chain(catches.$iter().map(|it| &$($mutable)? it.body)).collect()
                }
                _ => Vec::new(),
            }
        }

        fn $bodies(tree: &$($mutable)? Tree) -> Vec<&$($mutable)? Stmt> {
            let mut found = Vec::new();
            for module in tree.modules.$iter() {
                for decl in module.decls.$iter() {
                    if let DeclKind::Class(class) = &$($mutable)? decl.kind {
                        found.extend(class.init.$iter().chain(class.methods.$iter().flat_map(|it| it.body.$iter())));
                    }
                }
                found.extend(module.main.$iter());
            }
            found
        }
    };
}

walkers!(children, bodies, iter);
walkers!(children_mut, bodies_mut, iter_mut, mut);

fn with_all_inside(mut pending: Vec<&Stmt>) -> Vec<&Stmt> {
    let mut found = Vec::new();
    while let Some(statement) = pending.pop() {
        found.push(statement);
        pending.extend(children(statement));
    }
    found.sort_by_key(|it| it.span.start);
    found
}

pub fn statements(tree: &Tree) -> Vec<&Stmt> {
    with_all_inside(bodies(tree))
}

pub fn inner(statement: &Stmt) -> Vec<&Stmt> {
    with_all_inside(children(statement))
}

fn snippet(text: &str) -> Option<Vec<Stmt>> {
    let mut tree = abs::parse(&format!("{{ {text} }}"), PROBE).ok()?;
    if let StmtKind::Block(all) = tree.modules.pop()?.main?.kind { Some(all) } else { None }
}

/// Whether what was put in is proved. None if the tree is refused.
fn holds(tree: &Tree, prover: &mut Prover) -> Option<bool> {
    let (program, options) = (abs::check(tree).program?, prove::Options::default());
    let proof = prove::prove(&program, &options, prover.solver, prover.cache, &mut ());
    let mut owed =
        proof.units.iter().flat_map(|it| &it.obligations).filter(|it| it.span.file == PROBE);
    (!proof.diagnostics.iter().any(source::Diagnostic::is_error))
        .then(|| owed.all(|it| it.status.is_proved()))
}

fn statement_at(tree: &mut Tree, start: u32) -> Option<&mut Stmt> {
    let mut pending = bodies_mut(tree);
    while let Some(statement) = pending.pop() {
        if statement.span.start == start {
            return Some(statement);
        }
        pending.extend(children_mut(statement));
    }
    None
}

/// False if it is proved that no run comes to the statement.
pub fn may_reach(tree: &Tree, start: u32, prover: &mut Prover) -> bool {
    let (mut tree, mut probe) = (tree.clone(), snippet("assert False;").unwrap_or_default());
    let position = |all: &[Stmt]| all.iter().position(|it| it.span.start == start);
    let classes =
        tree.modules.iter_mut().flat_map(|it| &mut it.decls).filter_map(|it| match &mut it.kind {
            DeclKind::Class(class) => Some(class),
            _ => None,
        });
    let mut methods = classes.flat_map(|it| &mut it.methods);
    // A declaration or a `return` cannot go into a block of its own.
    if let Some((at, body)) = methods.find_map(|it| Some((position(&it.body)?, &mut it.body))) {
        body.splice(at..at, probe);
    } else {
        let holds_it =
            |it: &&Stmt| matches!(&it.kind, StmtKind::Block(all) if position(all).is_some());
        let block = statements(&tree).into_iter().find(holds_it).map(|it| it.span.start);
        match statement_at(&mut tree, block.unwrap_or(start)) {
            Some(Stmt { kind: StmtKind::Block(all), .. }) => {
                let at = position(all).unwrap_or_default();
                all.splice(at..at, probe);
            }
            Some(bare) => {
                probe.push(bare.clone());
                *bare = Stmt::new(StmtKind::Block(probe), bare.span);
            }
            None => return true,
        }
    }
    holds(&tree, prover) != Some(true)
}

/// Whether each round of the loop lowers the measure, and starts with one that is not negative.
pub fn falls(tree: &Tree, start: u32, measure: &str, prover: &mut Prover) -> bool {
    let mut tree = tree.clone();
    let text = format!(
        "Int old_measure_ = {measure}; assert old_measure_ >= 0 && {measure} < old_measure_;"
    );
    let found = statement_at(&mut tree, start).zip(snippet(&text).filter(|it| it.len() == 2));
    let Some((Stmt { kind: StmtKind::While { body, .. }, .. }, mut round)) = found else {
        return false;
    };
    round.insert(1, (**body).clone());
    **body = Stmt::new(StmtKind::Block(round), body.span);
    holds(&tree, prover) == Some(true)
}
