//! Parsing the clauses of contracts, of loops, and assertions.

use source::limits::UNROLLED_ROUNDS;

use super::*;
use crate::refusal::{Result, misspelt, refuse};
use crate::token::{Kind, Token};
use crate::{AssertionKind, literal};

pub const CONTRACT_WORDS: &[&str] = &[
    "requires",
    "ensures",
    "assigns",
    "behavior",
    "assumes",
    "complete",
    "disjoint",
    "decreases",
    "terminates",
    "exits",
    "allocates",
    "frees",
];
pub const ASSERTION_WORDS: &[&str] = &["assert", "check", "admit"];
/// What may follow `loop`.
const LOOP_WORDS: &[&str] = &["invariant", "assigns", "variant", "unroll", "allocates", "frees"];

/// Passes over a `check` before one of the `keywords`. Such a clause is owed as it would be without
/// the word, so nothing is lost if a proof also uses it.
pub fn skip_check(cursor: &mut Cursor, keywords: &[&str]) -> bool {
    let (keyword, next) = (cursor.ahead(1), cursor.ahead(2));
    // Else the keyword is a variable in an assertion.
    let starts_clause = next.kind != Kind::Punctuator || next.is_any(&["(", "!", "*"]);
    keyword.is_any(keywords) && starts_clause && cursor.eat("check")
}

impl Parser<'_, '_> {
    /// The rest of a clause that began at `first`, whose last keyword has just been read.
    pub(super) fn clause(&mut self, first: &Token) -> Result<ClauseSyntax> {
        let keyword = self.cursor.previous().clone();
        let (name, formula) = self.named()?;
        let span = self.cursor.since(first.span);
        if keyword.is_any(&["variant", "decreases"]) && self.cursor.peek().is("for") {
            refuse!(self.cursor.peek().span, "a measure with `for` is not supported"; "use an integer that decreases");
        }
        self.cursor.expect(";")?;
        Ok(ClauseSyntax { keyword, name, formula, span })
    }

    /// The locations of an `assigns`, a `\from` or a `reads`.
    pub(super) fn locations(&mut self) -> Result<Vec<Formula>> {
        let mut all = self.list(|parser| Ok(parser.named()?.1))?;
        if matches!(&all[..], [only] if only.bare_name().is_some_and(|name| name.is("\\nothing"))) {
            all.clear();
        }
        Ok(all)
    }

    fn assigns(&mut self, first: &Token) -> Result<AssignsSyntax> {
        let targets = self.locations()?;
        let sources = if self.cursor.eat("\\from") { self.locations()? } else { Vec::new() };
        let span = self.cursor.since(first.span);
        self.cursor.expect(";")?;
        Ok(AssignsSyntax { targets, sources, span })
    }

    fn pointers_clause(&mut self, first: &Token) -> Result<PointersSyntax> {
        let frees = self.cursor.previous().is("frees");
        let (pointers, span) = (self.locations()?, self.cursor.since(first.span));
        self.cursor.expect(";")?;
        Ok(PointersSyntax { frees, pointers, span })
    }

    /// Reads the clauses of a contract that come next, and adds them to `contract`.
    pub fn contract(&mut self, contract: &mut Option<ContractSyntax>) -> Result<()> {
        let span = self.cursor.peek().span;
        let contract = contract.get_or_insert(ContractSyntax { items: Vec::new(), span });
        contract.items.push(ContractItem::Behavior(None));
        while self.cursor.peek().is_any(CONTRACT_WORDS) || skip_check(self.cursor, &["ensures"]) {
            let keyword = self.cursor.advance();
            match &*keyword.text {
                "allocates" | "frees" => {
                    contract.items.push(ContractItem::Heap(self.pointers_clause(keyword)?))
                }
                "assigns" => contract.items.push(ContractItem::Assigns(self.assigns(keyword)?)),
                "behavior" => {
                    let name = self.cursor.expect_word("the name of the behavior")?;
                    self.cursor.expect(":")?;
                    contract.items.push(ContractItem::Behavior(Some(name.clone())));
                }
                "complete" | "disjoint" => {
                    contract.items.extend([self.cover(keyword)?, ContractItem::Behavior(None)])
                }
                _ => contract.items.push(ContractItem::Clause(self.clause(keyword)?)),
            }
        }
        contract.span = self.cursor.since(contract.span);
        Ok(())
    }

    fn cover(&mut self, keyword: &Token) -> Result<ContractItem> {
        self.cursor.expect("behaviors")?;
        let is_named =
            self.cursor.peek().kind == Kind::Word && !self.cursor.peek().is_any(CONTRACT_WORDS);
        let names = if is_named { self.words("the name of a behavior")? } else { Vec::new() };
        let span = self.cursor.since(keyword.span);
        self.cursor.expect(";")?;
        Ok(ContractItem::Cover { keyword: keyword.clone(), names, span })
    }

    /// `for a, b:`, if that comes next.
    pub fn behaviors(&mut self) -> Result<Vec<Token>> {
        if !self.cursor.eat("for") {
            return Ok(Vec::new());
        }
        let names = self.words("the name of a behavior")?;
        self.cursor.expect(":")?;
        Ok(names)
    }

    pub fn assertion(&mut self) -> Result<AssertionSyntax> {
        let keyword = self.cursor.advance();
        let next = self.cursor.peek();
        if next.is_any(&["loop", "requires", "ensures"])
            && self.cursor.ahead(1).kind != Kind::Punctuator
        {
            refuse!(keyword.span, "`{} {}` is not supported", keyword.text, next.text; "remove the first word");
        }
        let kind = match &*keyword.text {
            "assert" => AssertionKind::Assert,
            "check" => AssertionKind::Check,
            "invariant" => AssertionKind::Invariant,
            _ => AssertionKind::Admit,
        };
        Ok(AssertionSyntax { kind, clause: self.clause(keyword)? })
    }

    fn unroll(&mut self, first: &Token) -> Result<LoopItem> {
        let count = self.cursor.peek();
        if count.kind != Kind::Number || !self.cursor.ahead(1).is(";") {
            refuse!(self.cursor.since(first.span), "`loop unroll` takes a number of rounds"; "as in `loop unroll 8;`");
        }
        let rounds = u32::try_from(literal::constant(self.cursor.advance())?.0).ok();
        let Some(rounds) = rounds.filter(|&it| it <= UNROLLED_ROUNDS) else {
            refuse!(count.span, "this passes the limit of {UNROLLED_ROUNDS} unrolled rounds"; "give the loop an invariant");
        };
        let span = self.cursor.since(first.span);
        self.cursor.expect(";")?;
        Ok(LoopItem::Unroll(rounds, span))
    }

    /// One `loop` clause. `behaviors` are those of the `for` before it.
    pub fn loop_item(&mut self, behaviors: &[Token]) -> Result<LoopItem> {
        let first = self.cursor.advance();
        let keyword = self.cursor.expect_word("`invariant`, `assigns` or `variant`")?;
        Ok(match &*keyword.text {
            "invariant" => LoopItem::Invariant(behaviors.to_vec(), self.clause(first)?),
            "variant" => LoopItem::Variant(self.clause(first)?),
            "assigns" if behaviors.is_empty() => LoopItem::Assigns(self.assigns(first)?),
            "allocates" | "frees" if behaviors.is_empty() => {
                LoopItem::Heap(self.pointers_clause(first)?)
            }
            "assigns" | "allocates" | "frees" => {
                refuse!(first.span, "`loop {}` for one behavior is not supported", keyword.text; "put it before the `for`")
            }
            "unroll" => self.unroll(first)?,
            "pragma" => {
                refuse!(keyword.span, "`loop {}` is not supported", keyword.text)
            }
            other => {
                let message = format!("`loop {other}` is not a clause");
                return Err(misspelt(keyword.span, message, other, LOOP_WORDS.iter().copied()));
            }
        })
    }
}
