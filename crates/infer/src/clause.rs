//! What inference yields, and the program with it. Each kind of clause is one that a proof owes, so
//! no guess can add an assumption or take a claim away.

use c::{
    AssertionKind, Assigns, Block, BoundId, BoundVariable, Clause, CutPoint, FunctionId, Locations,
    LogicType, Loop, Program, Stmt, StmtKind, Term,
};
use source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ClauseKind {
    /// At a loop or a label.
    Invariant,
    LoopAssigns,
    LoopUnroll,
    Variant,
    Ensures,
    Decreases,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// An invariant, or at a return a postcondition. It may bind [`index_variable`].
    Fact(Term),
    /// A variant, or at a return the measure of `decreases`.
    Measure(Term),
    Frame(Vec<Locations>),
    Rounds(u32),
}

#[derive(Clone, Debug)]
pub struct InferredClause {
    pub function: FunctionId,
    pub at: CutPoint,
    /// The first word of the loop, the label, or the name of the function.
    pub span: Span,
    pub kind: ClauseKind,
    /// With its keyword and its semicolon, in the names that are in scope there.
    pub text: String,
    pub content: Content,
}

pub struct Inference {
    /// In the order in which they would be written.
    pub clauses: Vec<InferredClause>,
}

impl Content {
    pub fn kind(&self, at: CutPoint) -> ClauseKind {
        match (self, at) {
            (Content::Fact(_), CutPoint::Return(_)) => ClauseKind::Ensures,
            (Content::Fact(_), _) => ClauseKind::Invariant,
            (Content::Measure(_), CutPoint::Return(_)) => ClauseKind::Decreases,
            (Content::Measure(_), _) => ClauseKind::Variant,
            (Content::Frame(_), _) => ClauseKind::LoopAssigns,
            (Content::Rounds(_), _) => ClauseKind::LoopUnroll,
        }
    }
}

/// The variable that [`with_clauses`] adds to this program, for quantifiers to bind.
pub fn index_variable(written: &Program) -> BoundId {
    BoundId(written.bound_variables.len() as u32)
}

/// A proof assumes that what a frame lists has a value. That is nothing new if the function has no memory
/// but what it receives, and no annotation asks what has a value.
pub fn may_be_framed(program: &Program, function: FunctionId) -> bool {
    let is_own_memory = |it: &c::Variable| {
        it.storage == c::Storage::Local(function) && (it.address_taken || !it.ty.is_scalar())
    };
    let in_contracts =
        program.functions.iter().flat_map(|it| &it.contract).flat_map(|it| it.all_behaviors());
    let in_contracts =
        in_contracts.flat_map(|it| [&it.assumes, &it.requires, &it.ensures, &it.exits]).flatten();
    let bodies = program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk);
    let clauses = in_contracts
        .chain(bodies.flat_map(Stmt::clauses))
        .chain(program.invariants.iter().map(|it| &it.clause));
    let defined = program.logic_functions.iter().flat_map(|it| &it.body);
    let stated = clauses.chain(program.facts.iter().map(|it| &it.clause)).map(|it| &it.term);
    program[function].contract.is_some()
        && !program.variables.iter().any(is_own_memory)
        && !stated
            .chain(defined)
            .flat_map(Term::walk)
            .any(|it| matches!(it.kind, c::TermKind::Initialized(..)))
}

/// What is written stays: a clause of which there can be only one is added where there is none.
pub fn with_clauses(written: &Program, clauses: &[InferredClause]) -> Program {
    let mut program = written.clone();
    let index = BoundVariable { name: "k".into(), ty: LogicType::Integer, span: Span::default() };
    program.bound_variables.push(index);
    for clause in clauses {
        if matches!(clause.content, Content::Frame(_)) && !may_be_framed(written, clause.function) {
            continue;
        }
        if let (CutPoint::Label(id), &Content::Rounds(rounds)) = (clause.at, &clause.content) {
            program[id].unroll.get_or_insert((rounds, clause.span));
            continue;
        }
        let function = &mut program[clause.function];
        let Some(body) = &mut function.body else { continue };
        if clause.at != CutPoint::Return(clause.function) {
            clause.add_in(body);
            continue;
        }
        let contract = function.contract.get_or_insert_with(|| clause.empty_contract());
        match &clause.content {
            Content::Fact(term) => contract.default.ensures.push(clause.stating(term)),
            Content::Measure(term) => _ = contract.decreases.get_or_insert(clause.stating(term)),
            Content::Frame(_) | Content::Rounds(_) => {}
        }
    }
    program
}

impl InferredClause {
    fn stating(&self, term: &Term) -> Clause {
        Clause { name: None, term: term.clone(), span: self.span }
    }

    fn empty_contract(&self) -> c::Contract {
        let (name, span) = ("default".to_owned(), self.span);
        let default = c::Behavior { name, span, ..Default::default() };
        c::Contract { default, span, ..Default::default() }
    }

    fn add_in(&self, body: &mut Block) {
        let mut pending = vec![body];
        while let Some(block) = pending.pop() {
            let is_label = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Label(id) if self.at == CutPoint::Label(id));
            if let (Some(at), Content::Fact(term)) =
                (block.statements.iter().position(is_label), &self.content)
            {
                let kind = StmtKind::Assertion(AssertionKind::Invariant, self.stating(term));
                return block
                    .statements
                    .insert(at + 1, Stmt { kind, ghost: false, span: self.span });
            }
            for stmt in &mut block.statements {
                match &mut stmt.kind {
                    StmtKind::Loop(repeated) => match self.at == CutPoint::Loop(repeated.id) {
                        true => return self.add_to(repeated),
                        false => pending.push(&mut repeated.body),
                    },
                    StmtKind::Block(inner) => pending.push(inner),
                    StmtKind::Switch(switch) => pending.push(&mut switch.body),
                    StmtKind::If { then, otherwise, .. } => {
                        pending.extend([then].into_iter().chain(otherwise));
                    }
                    _ => {}
                }
            }
        }
    }

    fn add_to(&self, repeated: &mut Loop) {
        let span = self.span;
        match &self.content {
            Content::Fact(term) => repeated.invariants.push(self.stating(term)),
            Content::Measure(term) => _ = repeated.variant.get_or_insert(self.stating(term)),
            Content::Frame(all) => {
                repeated.assigns.get_or_insert(Assigns { locations: all.clone(), span });
            }
            Content::Rounds(rounds) => _ = repeated.unroll.get_or_insert((*rounds, span)),
        }
    }
}
