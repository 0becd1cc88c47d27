//! The file as a whole: declarations, definitions and the annotations between them.

use super::Checker;
use super::resume::Part;
use crate::acsl::{ClauseSyntax, ContractSyntax, DEFINITION_WORDS, Definitions, skip_check};
use crate::refusal::{Result, refuse};
use crate::syntax::Names;
use crate::token::{Kind, STATEMENT_WORDS};

/// A contract that waits for its function.
type Waiting = Option<ContractSyntax>;

/// What annotations have said that cannot be checked yet.
#[derive(Default)]
struct Pending {
    contract: Waiting,
    /// Each with whether it is strong.
    invariants: Vec<(bool, ClauseSyntax)>,
}

fn refuse_waiting(contract: &mut Waiting) -> Result<()> {
    match contract.take() {
        Some(contract) => refuse!(
            contract.span,
            "a contract must stand just before the function that it describes"
        ),
        None => Ok(()),
    }
}

impl Checker<'_> {
    pub(super) fn translation_unit(&mut self) -> Result<()> {
        self.abs_definitions()?;
        let mut pending = Pending::default();
        while self.cursor.peek().kind != Kind::End {
            self.external_item(&mut pending)?;
        }
        if self.complaints.cut_short {
            return Ok(());
        }
        self.tolerate(refuse_waiting(&mut pending.contract));
        for invariant in pending.invariants {
            self.define(Definitions { invariants: vec![invariant], ..Definitions::default() })?;
            let checked = self.global_invariants();
            self.tolerate(checked);
        }
        Ok(())
    }

    fn external_item(&mut self, pending: &mut Pending) -> Result<()> {
        if self.cursor.peek().kind == Kind::Open {
            return self.annotation(|checker| checker.global_annotation_part(pending));
        }
        if pending.contract.is_none() && self.skip_library_prototype() {
            return Ok(());
        }
        let mut contract = pending.contract.take();
        self.attempt(Part::External, |checker| checker.external_declaration(&mut contract))
            .map(drop)
    }

    fn external_declaration(&mut self, contract: &mut Waiting) -> Result<()> {
        let (first, second) = (self.cursor.peek(), self.cursor.ahead(1));
        if self.cursor.eat(";") {
            return refuse_waiting(contract);
        } else if first.is("{") {
            refuse!(first.span, "this block stands outside any function"; "remove the `;` after the head of the function");
        } else if first.is_any(STATEMENT_WORDS)
            || (first.is_identifier() && second.is_any(&["=", "++", "--", "+=", "-="]))
        {
            refuse!(first.span, "a statement cannot stand outside a function"; "check for a `}` too many above");
        } else if first.is_identifier() && second.is("(") && !self.scopes.is_typedef(&first.text) {
            refuse!(first.span, "`{}` has no type before it", first.text;
                "a function needs a result type, such as `int`, and a call must stand inside a function");
        }
        if let Some(end) = self.old_style_head() {
            return self.old_style_definition(end, contract.take());
        }
        let parsed = self.parse_declaration()?;
        if self.cursor.previous().is(")") {
            self.contract_after_head(contract)?;
        }
        if self.cursor.peek().is("{") {
            let (name, prototype, specified) = self.function_head(&parsed)?;
            return self.function_definition(name, &prototype, &specified, contract.take());
        }
        self.declaration(&parsed, contract.take()).map(drop)
    }

    /// The paper writes a contract between the declarator and the body.
    fn contract_after_head(&mut self, contract: &mut Waiting) -> Result<()> {
        let next = self.cursor.find(|_, token| token.kind != Kind::Open);
        if self.cursor.token(next).is_any(&["{", ";"]) {
            while self.cursor.peek().kind == Kind::Open {
                self.annotation(|checker| checker.contract_clauses(contract))?;
            }
        }
        Ok(())
    }

    fn global_annotation_part(&mut self, pending: &mut Pending) -> Result<()> {
        skip_check(&mut self.cursor, &["lemma"]);
        let word = self.cursor.peek();
        if word.is_any(DEFINITION_WORDS) {
            self.definitions(pending)
        } else if let Some(end) = self.logic.abs_extents.get(&self.cursor.at) {
            self.cursor.at = *end;
            Ok(())
        } else if word.is("ghost") {
            self.ghost_code(|checker| checker.external_item(pending))?;
            refuse_waiting(&mut pending.contract)
        } else {
            self.contract_clauses(&mut pending.contract)
        }
    }

    fn parse_definitions(&mut self) -> Result<Definitions> {
        let mut all = Definitions::default();
        while self.cursor.peek().is_any(DEFINITION_WORDS)
            || skip_check(&mut self.cursor, &["lemma"])
        {
            self.attempt(Part::Clause, |checker| {
                checker.parse_acsl(|parser| parser.definition(&mut all))
            })?;
        }
        Ok(all)
    }

    /// A run of definitions is checked as a whole, since each may bear on the others. If that
    /// fails, it is read again, to look for more faults in each lemma and axiom.
    fn definitions(&mut self, pending: &mut Pending) -> Result<()> {
        let start = self.cursor.at;
        let mut all = self.parse_definitions()?;
        pending.invariants.append(&mut all.invariants);
        let Err(error) = self.define(all) else { return Ok(()) };
        self.cursor.at = start;
        let Definitions { functions, facts, .. } = self.parse_definitions()?;
        let is_in_fact = facts.iter().any(|fact| fact.clause.span.contains(error.span));
        self.report(error);
        functions.iter().filter(|_| !is_in_fact).for_each(|function| self.suspect(&function.name));
        for fact in facts {
            let checked = self.define(Definitions { facts: vec![fact], ..Definitions::default() });
            self.tolerate(checked);
        }
        Ok(())
    }
}
