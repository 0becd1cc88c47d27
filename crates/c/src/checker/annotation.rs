//! Annotations inside a function, and what to say of a misplaced one.

use source::Diagnostic;

use super::Checker;
use super::resume::Part;
use super::suggestion::{Stand, meant};
use crate::acsl::{
    ASSERTION_WORDS, CONTRACT_WORDS, ContractItem, ContractSyntax, DEFINITION_WORDS, skip_check,
};
use crate::refusal::{Result, error, refuse};
use crate::token::{Kind, Token};
use crate::{AssertionKind, Stmt, StmtKind};

pub fn keywords<'a>() -> impl Iterator<Item = &'a str> {
    [CONTRACT_WORDS, ASSERTION_WORDS, DEFINITION_WORDS, &["loop", "ghost", "ABS"]]
        .into_iter()
        .flatten()
        .copied()
}

/// Why an annotation cannot go on with `word` where it stands.
fn unexpected(word: &Token, next: &Token, stand: Stand) -> Box<Diagnostic> {
    let text = &*word.text;
    let (problem, hint) = match text {
        "check" | "admit" if next.is_any(&["requires", "ensures", "lemma"]) => {
            ("is not supported before this clause", "remove the word")
        }
        "assert" | "check" | "admit" | "for" => {
            ("must stand inside a function", "a contract has `requires` and `ensures`")
        }
        "loop" => ("must stand inside a function", "put it just before its loop"),
        "ABS" if !next.is("def") => {
            ("must be followed by `def`", "as in `ABS def Int twice(Int n) = 2 * n;`")
        }
        _ if word.is_any(DEFINITION_WORDS) || text == "ABS" => {
            ("cannot stand inside a function", "move it above the function")
        }
        "invariant" => (
            "needs a word or a label before it",
            "write `loop invariant` or `global invariant`, or put it straight after a label",
        ),
        "variant" => ("needs a word before it", "write `loop variant`"),
        "assume" => {
            ("is not a clause", "a behavior has `assumes`; in code, `admit` assumes a fact")
        }
        "type" | "model" | "volatile" | "import" | "module" | "breaks" | "continues"
        | "returns" | "reads" | "pragma" => ("is not supported here", "remove it"),
        _ if word.kind == Kind::Word => {
            let guess = meant(text, stand).map(|meant| format!("; did you mean `{meant}`?"));
            let message = format!("`{text}` is not a keyword of ACSL");
            return Box::new(Diagnostic::error(word.span, message + &guess.unwrap_or_default()));
        }
        _ => {
            let found = word.describe();
            return error(
                word.span,
                format_args!(
                    "expected a keyword such as `requires` or `assert`, but found {found}"
                ),
                Some("a comment that is not an annotation must not start with `@`"),
            );
        }
    };
    error(word.span, format_args!("`{text}` {problem}"), Some(hint))
}

fn follows_label(before: &[Stmt]) -> bool {
    use StmtKind::{Assertion, Label};
    matches!(
        before.last().map(|it| &it.kind),
        Some(Label(_) | Assertion(AssertionKind::Invariant, _))
    )
}

impl Checker<'_> {
    /// Reads ghost code with `item`, up to the end of the annotation or to its next keyword.
    pub(super) fn ghost_code(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let keyword = self.cursor.advance();
        self.descend(keyword.span)?;
        let outer = std::mem::replace(&mut self.ghost, true);
        item(self)?;
        while !self.at_end_of_ghost_code() {
            item(self)?;
        }
        self.ghost = outer;
        self.depth -= 1;
        Ok(())
    }

    fn at_end_of_ghost_code(&self) -> bool {
        let (word, next) = (self.cursor.peek(), self.cursor.ahead(1));
        let is_c_name = word.is("assert") == next.is("=") && self.scopes.get(&word.text).is_some();
        word.closes() || (keywords().any(|keyword| word.is(keyword)) && !is_c_name)
    }

    /// Reads an annotation from its opening, with `read` for each stretch of it.
    pub(super) fn annotation(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.cursor.advance();
        while self.cursor.eat_kind(Kind::Close).is_none() {
            self.attempt(Part::Clause, &mut read)?;
        }
        Ok(())
    }

    /// Reads the clauses of a contract that come next, or else explains the next word.
    pub(super) fn contract_clauses(&mut self, contract: &mut Option<ContractSyntax>) -> Result<()> {
        skip_check(&mut self.cursor, &["ensures"]);
        let (word, next) = (self.cursor.peek(), self.cursor.ahead(1));
        if !word.is_any(CONTRACT_WORDS) {
            // A misspelt `behavior` still has its name and its clauses.
            if self.cursor.ahead(2).is(":") && source::nearest(&word.text, ["behavior"]).is_some() {
                let empty = ContractSyntax { items: Vec::new(), span: word.span };
                contract
                    .get_or_insert(empty)
                    .items
                    .push(ContractItem::Behavior(Some(next.clone())));
                self.cursor.at += 3;
            }
            return Err(unexpected(word, next, Stand::OutsideFunctions));
        }
        let resumes = self.recovery.resumed_at == self.cursor.at;
        let earlier = contract.as_ref().map_or(0, |contract| contract.items.len());
        let read = self.parse_acsl(|parser| parser.contract(contract));
        // After a faulty clause the same behavior goes on, though the parser starts afresh.
        if let Some(contract) = contract.as_mut().filter(|_| resumes && earlier > 0)
            && let Some(ContractItem::Behavior(None)) = contract.items.get(earlier)
        {
            contract.items.remove(earlier);
        }
        read
    }

    pub(super) fn code_annotation(&mut self, out: &mut Vec<Stmt>) -> Result<()> {
        let mut behaviors = Vec::new();
        self.annotation(|checker| checker.code_annotation_part(&mut behaviors, out))
    }

    fn code_annotation_part(
        &mut self,
        behaviors: &mut Vec<Token>,
        out: &mut Vec<Stmt>,
    ) -> Result<()> {
        if self.cursor.peek().is("for") {
            *behaviors = self.parse_acsl(|parser| parser.behaviors())?;
        }
        skip_check(&mut self.cursor, &["loop", "ensures"]);
        let word = self.cursor.peek();
        if word.is("loop") {
            let item = self.parse_acsl(|parser| parser.loop_item(behaviors))?;
            self.body.loop_items.get_or_insert((word.span, Vec::new())).1.push(item);
        } else if word.is_any(ASSERTION_WORDS) || word.is("invariant") && follows_label(out) {
            self.assertion(&std::mem::take(behaviors), out)?;
        } else if self.cursor.previous().is(":") && !behaviors.is_empty() {
            refuse!(
                word.span,
                "after `for`, only `assert`, `check` and `loop invariant` are supported"
            );
        } else if word.is_any(CONTRACT_WORDS) {
            self.refuse_clause_without_loop(word)?;
            let mut contract = self.body.contract.take();
            self.contract_clauses(&mut contract)?;
            self.body.contract = contract;
        } else if word.is("ghost") {
            self.drop_waiting_clauses();
            self.ghost_code(|checker| checker.block_item(out))?;
            self.drop_waiting_clauses();
        } else {
            let stand = match self.body.loop_items {
                Some(_) => Stand::AmongLoopClauses,
                None if follows_label(out) => Stand::AfterLabel,
                None => Stand::InCode,
            };
            return Err(unexpected(word, self.cursor.ahead(1), stand));
        }
        Ok(())
    }

    fn assertion(&mut self, behaviors: &[Token], out: &mut Vec<Stmt>) -> Result<()> {
        self.drop_waiting_clauses();
        let written = self.parse_acsl(|parser| parser.assertion())?;
        let clause = self.code_clause(behaviors, &written.clause)?;
        out.push(self.stmt(StmtKind::Assertion(written.kind, clause), written.clause.span));
        Ok(())
    }

    fn refuse_clause_without_loop(&self, word: &Token) -> Result<()> {
        if self.body.loop_items.is_some() {
            refuse!(word.span, "`{}` cannot stand among the clauses of a loop", word.text;
                "a loop has `loop invariant`, `loop assigns` and `loop variant`");
        }
        Ok(())
    }

    /// Takes the clauses that wait for a loop, where none comes.
    pub(super) fn misplaced_loop_clauses(&mut self) -> Result<()> {
        match self.body.loop_items.take() {
            Some((span, _)) => {
                refuse!(span, "a `loop` clause must stand just before a `while`, `for` or `do`")
            }
            None => Ok(()),
        }
    }

    fn misplaced_contract(&mut self) -> Result<()> {
        if let Some(contract) = self.body.contract.take() {
            refuse!(contract.span, "this contract is not followed by a statement"; "a function's contract stands before the function");
        }
        Ok(())
    }

    /// Reports the clauses that wait for a statement, where none comes.
    pub(super) fn drop_waiting_clauses(&mut self) {
        for misplaced in [self.misplaced_contract(), self.misplaced_loop_clauses()] {
            self.tolerate(misplaced);
        }
    }
}
