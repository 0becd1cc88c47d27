//! The file as a whole: declarations, definitions and the annotations between them.

use super::{Checker, annotation};
use crate::acsl::{CONTRACT_WORDS, ContractSyntax, DEFINITION_WORDS, Definitions};
use crate::refusal::{Result, refuse};
use crate::syntax::Names;
use crate::token::{Kind, STATEMENT_WORDS};

/// A contract that waits for its function.
type Waiting = Option<ContractSyntax>;

fn refuse_waiting(contract: &Waiting) -> Result<()> {
    match contract {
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
        let mut contract = None;
        while self.cursor.peek().kind != Kind::End {
            self.external_item(&mut contract)?;
        }
        refuse_waiting(&contract)?;
        self.global_invariants()?;
        if self.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            return Ok(());
        }
        self.program.function_ids().try_for_each(|id| self.check_definition(id))?;
        self.arrays_without_length()
            .into_iter()
            .try_for_each(|id| self.refuse_without_length(id))?;
        self.check_ghost_functions()
    }

    fn external_item(&mut self, contract: &mut Waiting) -> Result<()> {
        let (first, second) = (self.cursor.peek(), self.cursor.ahead(1));
        if first.kind == Kind::Open {
            return self.global_annotation(contract);
        } else if self.cursor.eat(";") {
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
        let parsed = self.parse_declaration()?;
        if self.cursor.previous().is(")") {
            self.contract_after_head(contract)?;
        }
        if self.cursor.peek().is("{") {
            return self.function_definition(&parsed, contract.take());
        }
        self.declaration(&parsed, contract.take()).map(drop)
    }

    /// The paper writes a contract between the declarator and the body.
    fn contract_after_head(&mut self, contract: &mut Waiting) -> Result<()> {
        let next = self.cursor.find(|_, token| token.kind != Kind::Open);
        if self.cursor.token(next).is_any(&["{", ";"]) {
            while self.cursor.eat_kind(Kind::Open).is_some() {
                self.parse_acsl(|parser| parser.contract(contract))?;
                if self.cursor.eat_kind(Kind::Close).is_none() {
                    return Err(annotation::unexpected(self.cursor.peek(), self.cursor.ahead(1)));
                }
            }
        }
        Ok(())
    }

    fn global_annotation(&mut self, contract: &mut Waiting) -> Result<()> {
        self.cursor.advance();
        while self.cursor.eat_kind(Kind::Close).is_none() {
            let word = self.cursor.peek();
            if word.is_any(CONTRACT_WORDS) {
                self.parse_acsl(|parser| parser.contract(contract))?;
            } else if word.is_any(DEFINITION_WORDS) {
                let mut definitions = Definitions::default();
                while self.cursor.peek().is_any(DEFINITION_WORDS) {
                    self.parse_acsl(|parser| parser.definition(&mut definitions))?;
                }
                self.define(definitions)?;
            } else if let Some(end) = self.logic.abs_extents.get(&self.cursor.at) {
                self.cursor.at = *end;
            } else if word.is("ghost") {
                self.ghost_code(|checker| checker.external_item(contract))?;
                refuse_waiting(contract)?;
            } else {
                return Err(annotation::unexpected(word, self.cursor.ahead(1)));
            }
        }
        Ok(())
    }
}
