//! Where a program holds expressions.

use abs::program::*;

pub fn frame_exprs(frame: &Option<Frame>) -> impl Iterator<Item = &Expr> {
    let targets = frame.iter().flat_map(|frame| &frame.targets);
    targets.flat_map(|target| match &target.kind {
        AssignedKind::Cells { block, condition, .. } => vec![block, condition],
        AssignedKind::Keys { condition, .. } => vec![condition],
        AssignedKind::Whole(_) => Vec::new(),
    })
}

pub fn contract_exprs(contract: &Contract) -> impl Iterator<Item = &Expr> {
    let clauses = contract
        .requires
        .iter()
        .chain(&contract.ensures)
        .chain(&contract.exits)
        .chain(&contract.decreases);
    clauses.map(|clause| &clause.expr).chain(frame_exprs(&contract.assigns))
}

pub fn definition_expr(function: &Function) -> Option<&Expr> {
    match &function.definition {
        Definition::Body(expr) => Some(expr),
        Definition::Logic(clause)
        | Definition::Least(clause)
        | Definition::Lemma(clause)
        | Definition::Axiom(clause) => Some(&clause.expr),
        Definition::Builtin => None,
    }
}

pub fn own_patterns(stmt: &Stmt) -> impl Iterator<Item = &Pattern> {
    let branches = match &stmt.kind {
        StmtKind::Switch { branches, .. } | StmtKind::Try { catches: branches, .. } => {
            &branches[..]
        }
        _ => &[],
    };
    branches.iter().map(|branch| &branch.pattern)
}

/// The expressions of a statement and its annotations, but not of the statements inside it.
pub fn own_exprs(stmt: &Stmt) -> Vec<&Expr> {
    let mut found = Vec::new();
    for note in &stmt.notes {
        match &note.kind {
            NoteKind::Assert(fact) | NoteKind::Check(fact) | NoteKind::Assume { fact, .. } => {
                found.push(fact);
            }
            NoteKind::Order(OrderNote::NoClash { holds, .. }) => found.push(holds),
            NoteKind::Order(OrderNote::Ends { when, how }) => found.extend([when, how]),
            NoteKind::Order(OrderNote::Independent { .. }) => {}
            NoteKind::Stop(status) => found.extend(status),
            NoteKind::Label(_) => {}
        }
    }
    match &stmt.kind {
        StmtKind::If { condition: expr, .. }
        | StmtKind::Switch { subject: expr, .. }
        | StmtKind::Assert(expr)
        | StmtKind::Throw(expr) => found.push(expr),
        StmtKind::While { condition, spec, .. } => {
            let clauses = spec.invariants.iter().chain(&spec.guarded_invariants);
            found.push(condition);
            found.extend(clauses.map(|clause| &clause.expr).chain(frame_exprs(&spec.assigns)));
        }
        StmtKind::Await(guards) => {
            found.extend(guards.iter().map(|(Guard::Future(it) | Guard::Condition(it))| it));
        }
        _ => {}
    }
    match stmt.rhs().map(|rhs| &rhs.kind) {
        Some(RhsKind::Pure(expr) | RhsKind::Get { future: expr, .. }) => found.push(expr),
        Some(RhsKind::New { args, .. }) => found.extend(args),
        Some(RhsKind::Call(call)) => found.extend([&call.callee].into_iter().chain(&call.args)),
        None => {}
    }
    own_patterns(stmt).for_each(|pattern| pattern.for_each_compared(&mut |it| found.push(it)));
    found
}

/// The code of each method and init block with its class, and then the main block.
pub fn bodies(program: &Program) -> impl Iterator<Item = (Option<ClassId>, &Body)> {
    let methods = program.methods.iter().map(|method| (Some(method.class), &method.body));
    let classes = program.classes.iter().enumerate();
    let inits =
        classes.filter_map(|(at, class)| Some((Some(ClassId::new(at)), class.init.as_ref()?)));
    methods.chain(inits).chain(program.main.iter().map(|main| (None, main)))
}

/// Every expression that the file itself holds, at any depth.
pub fn all_exprs(program: &Program) -> impl Iterator<Item = &Expr> {
    let functions = || program.functions.iter().filter(|function| function.library.is_none());
    let contracts = (functions().map(|function| &function.contract))
        .chain(program.signatures.iter().map(|signature| &signature.contract))
        .chain(program.methods.iter().map(|method| &method.contract));
    let of_classes = program.classes.iter().flat_map(|it| it.requires.iter().chain(&it.invariants));
    (functions().filter_map(definition_expr))
        .chain(contracts.flat_map(contract_exprs))
        .chain(of_classes.map(|clause| &clause.expr))
        .chain(program.fields.iter().filter_map(|field| field.value.as_ref()))
        .chain(bodies(program).flat_map(|(_, body)| all_stmts(&body.stmts)).flat_map(own_exprs))
        .flat_map(Expr::descendants)
}
