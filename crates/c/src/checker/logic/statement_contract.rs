//! The contract of a statement becomes assertions before and after it. For its frame, the statement
//! becomes the body of a loop that runs once.

use source::Span;

use super::contract::add_coverings;
use super::{Site, build};
use crate::acsl::{ClauseSyntax, ContractItem, ContractSyntax};
use crate::checker::Checker;
use crate::checker::convert::int;
use crate::checker::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::{
    AssertionKind, Assigns, Behavior, Block, Clause, Contract, Expr, ExprKind, HeapClauses,
    Initializer, IntType, LabelId, LocationRoot, Locations, Loop, LoopId, Place, PlaceKind, State,
    Stmt, StmtKind, Storage, Store, Term, Type,
};

const BEFORE: Site = Site::Code { old: None };

/// The name of the label that marks the state before the statement.
const OLD: &str = "Old";

/// Which jumps stay inside the statement.
#[derive(Clone, Copy, Default)]
struct Inside {
    a_loop: bool,
    a_switch: bool,
}

impl Checker<'_> {
    pub(in crate::checker) fn statement_with_contract(
        &mut self,
        out: &mut Vec<Stmt>,
    ) -> Result<()> {
        let Some(written) = self.body.contract.take() else { return self.statement(out) };
        let before = self.new_label(OLD.to_owned(), written.span);
        let label = self.place_label(before, written.span)?;
        let (contract, later) = self.statement_contract(&written, before)?;
        if let Some(never) = later.iter().flatten().find(|clause| clause.keyword.is("ensures"))
            && self.cursor.peek().is_any(&["return", "goto", "break", "continue"])
        {
            refuse!(never.span, "this `ensures` belongs to a statement that jumps away, so it would never be checked"; "a function's contract stands before the function");
        }
        self.assert_all(preconditions(&contract), out);
        out.push(label);
        let Behavior { assigns, heap, .. } = &contract.default;
        if assigns.is_none() && heap.is_empty() {
            self.statement(out)?;
        } else {
            self.framed_statement(assigns.clone(), heap.clone(), written.span, out)?;
        }
        for clauses in later {
            let owed = self.postconditions(&clauses, before)?;
            self.assert_all(owed, out);
        }
        Ok(())
    }

    fn assert_all(&self, clauses: Vec<Clause>, out: &mut Vec<Stmt>) {
        for clause in clauses {
            let span = clause.span;
            out.push(self.stmt(StmtKind::Assertion(AssertionKind::Assert, clause), span));
        }
    }

    /// What is checked before the statement; and for each behavior, the clauses to read after it.
    fn statement_contract<'w>(
        &mut self,
        written: &'w ContractSyntax,
        before: LabelId,
    ) -> Result<(Contract, Vec<Vec<&'w ClauseSyntax>>)> {
        let (mut all, mut later) = (vec![Behavior::default()], vec![Vec::new()]);
        let (after, mut current) = (Site::Code { old: Some(before) }, 0);
        for item in &written.items {
            let case = &mut all[current];
            let refused = match item {
                ContractItem::Behavior(Some(name)) if !name.is("default") => {
                    if all.iter().any(|known| name.is(&known.name)) {
                        refuse!(name.span, "this contract already has a behavior `{}`", name.text);
                    }
                    current = all.len();
                    all.push(Behavior { name: name.text.to_string(), ..Behavior::default() });
                    later.push(Vec::new());
                    None
                }
                ContractItem::Behavior(_) => {
                    current = 0;
                    None
                }
                ContractItem::Clause(clause) => {
                    match &*clause.keyword.text {
                        "requires" => case.requires.push(self.clause(BEFORE, clause)?),
                        "ensures" => later[current].push(clause),
                        "assumes" if current > 0 => {
                            case.assumes.push(self.clause(BEFORE, clause)?);
                            later[current].push(clause);
                        }
                        "assumes" => {
                            refuse!(clause.span, "`assumes` must stand in a named `behavior`"; "for a precondition, write `requires`")
                        }
                        keyword => {
                            refuse!(clause.span, "the contract of a statement cannot have `{keyword}`"; "a function's contract stands before the function")
                        }
                    }
                    None
                }
                ContractItem::Assigns(clause) => {
                    self.observe(before, clause.span)?;
                    self.add_assigns(
                        after.clone(),
                        State::Label(before),
                        clause,
                        &mut case.assigns,
                    )?;
                    (current > 0).then_some(clause.span)
                }
                ContractItem::Heap(clause) => {
                    self.observe(before, clause.span)?;
                    let state = if clause.frees { State::Label(before) } else { State::Here };
                    self.add_pointers(after.clone(), state, clause, &mut case.heap)?;
                    (current > 0).then_some(clause.span)
                }
                ContractItem::Cover { .. } => None,
            };
            if let Some(span) = refused {
                refuse!(span, "in the contract of a statement, this clause is not supported for one behavior"; "put it before the behaviors");
            }
        }
        let mut contract =
            Contract { default: all.remove(0), behaviors: all, ..Contract::default() };
        add_coverings(&mut contract, written)?;
        Ok((contract, later))
    }

    /// Those of one behavior, from its `assumes` and its `ensures`.
    fn postconditions(
        &mut self,
        written: &[&ClauseSyntax],
        before: LabelId,
    ) -> Result<Vec<Clause>> {
        let (mut premises, mut promises) = (Vec::new(), Vec::new());
        for clause in written {
            if clause.keyword.is("ensures") {
                promises.push(self.clause(Site::Code { old: Some(before) }, clause)?);
            } else {
                self.observe(before, clause.span)?;
                self.enter(BEFORE);
                premises.push(self.in_state(Some(State::Label(before)), |checker| {
                    checker.predicate(&clause.formula)
                })?);
            }
        }
        Ok(given(&premises, &promises))
    }

    /// `for (int pending = 1; pending; pending = 0) statement`, unrolled, with these clauses.
    fn framed_statement(
        &mut self,
        mut assigns: Option<Assigns>,
        heap: HeapClauses,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Result<()> {
        let (start, mut statements) = (self.cursor.peek().span, Vec::new());
        self.descend(start)?;
        self.statement(&mut statements)?;
        self.depth -= 1;
        self.refuse_crossings(&statements, Inside::default())?;
        let Some(function) = self.body.function else { return Ok(()) };
        let flag = self.new_variable(
            "pending",
            Qualified::plain(Type::INT),
            Storage::Local(function),
            span,
        );
        let (root, steps) = (LocationRoot::Variable(flag), Vec::new());
        let own = Locations { root, steps, ty: Type::INT, span };
        assigns.iter_mut().for_each(|assigns| assigns.locations.push(own.clone()));
        let place = Place {
            kind: PlaceKind::Variable(flag),
            ty: Type::INT,
            is_volatile: false,
            span,
            node: None,
        };
        let expr = |kind| Expr { kind, ty: Type::INT, span, node: None };
        let (id, whole) = (self.next_loop, self.cursor.since(span));
        self.next_loop = LoopId(id.0 + 1);
        let once = Loop {
            id,
            test: Some(expr(ExprKind::Read(place.clone()))),
            test_first: true,
            body: Block { locals: Vec::new(), statements, span: whole },
            step: Some(expr(ExprKind::Assign(
                place,
                Box::new(int(0, IntType::Int, span)),
                Store::Plain,
            ))),
            invariants: Vec::new(),
            assigns,
            heap,
            variant: None,
            unroll: Some((1, span)),
        };
        let first = StmtKind::Declare(flag, Some(Initializer::Value(int(1, IntType::Int, span))));
        let statements =
            vec![self.stmt(first, span), self.stmt(StmtKind::Loop(Box::new(once)), whole)];
        out.push(
            self.stmt(
                StmtKind::Block(Block { locals: vec![flag], statements, span: whole }),
                whole,
            ),
        );
        Ok(())
    }

    /// A frame is checked at the end of its statement, so no jump may lead out of it or into it.
    fn refuse_crossings(&self, statements: &[Stmt], inside: Inside) -> Result<()> {
        for statement in statements {
            let (crosses, within) = match &statement.kind {
                StmtKind::Return(_) | StmtKind::Goto(_) => (true, inside),
                StmtKind::Break => (!inside.a_loop && !inside.a_switch, inside),
                StmtKind::Continue => (!inside.a_loop, inside),
                StmtKind::Label(id) => {
                    let name = &self.program[*id].name;
                    let is_case = name == "default" || name.starts_with("case ");
                    (self.is_named_label(*id) || (is_case && !inside.a_switch), inside)
                }
                StmtKind::Loop(_) => (false, Inside { a_loop: true, ..inside }),
                StmtKind::Switch(_) => (false, Inside { a_switch: true, ..inside }),
                _ => (false, inside),
            };
            if crosses {
                refuse!(statement.span, "a jump or a label is not supported in a statement whose contract has a frame"; "remove its `assigns`, or move the statement to a function of its own");
            }
            statement
                .blocks()
                .into_iter()
                .try_for_each(|block| self.refuse_crossings(&block.statements, within))?;
        }
        Ok(())
    }
}

/// The clauses, each owed only where all the premises hold.
fn given(premises: &[Term], clauses: &[Clause]) -> Vec<Clause> {
    let owed = |clause: &Clause| {
        let Clause { term, span, .. } = clause.clone();
        let term = if premises.is_empty() {
            term
        } else {
            build::implies(build::all(premises.to_vec(), span), term, span)
        };
        Clause { term, ..clause.clone() }
    };
    clauses.iter().map(owed).collect()
}

/// The coverings may assume the main `requires`, but not those of the behaviors.
fn preconditions(contract: &Contract) -> Vec<Clause> {
    let assumed = |case: &Behavior| Vec::from_iter(case.assumes.iter().map(|it| it.term.clone()));
    let applies = |&member: &usize, span| build::all(assumed(&contract.behaviors[member]), span);
    let mut all = contract.default.requires.clone();
    for &crate::BehaviorSet { ref members, span } in &contract.complete {
        let term = build::any(members.iter().map(|it| applies(it, span)).collect(), span);
        all.push(Clause { name: None, term, span });
    }
    for &crate::BehaviorSet { ref members, span } in &contract.disjoint {
        let pairs = (0..members.len()).flat_map(|one| (0..one).map(move |other| [other, one]));
        let apart = pairs.map(|pair| {
            build::not(build::all(pair.map(|at| applies(&members[at], span)).into(), span), span)
        });
        all.push(Clause { name: None, term: build::all(apart.collect(), span), span });
    }
    all.extend(contract.behaviors.iter().flat_map(|case| given(&assumed(case), &case.requires)));
    all
}
