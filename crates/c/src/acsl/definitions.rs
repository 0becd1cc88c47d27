//! Parsing what annotations declare outside functions.

use super::*;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};

pub const DEFINITION_WORDS: &[&str] =
    &["predicate", "logic", "inductive", "lemma", "axiom", "axiomatic", "global", "strong", "weak"];

impl Parser<'_, '_> {
    /// Reads what one of [`DEFINITION_WORDS`] starts.
    pub fn definition(&mut self, into: &mut Definitions) -> Result<()> {
        let keyword = self.cursor.advance();
        match &*keyword.text {
            "predicate" => into.functions.push(self.function(None)?),
            "logic" => {
                let result = self.type_syntax()?;
                into.functions.push(self.function(Some(result))?);
            }
            "inductive" => self.inductive(into)?,
            "lemma" | "axiom" => into.facts.push(self.fact(keyword)?),
            "axiomatic" => self.axiomatic(into)?,
            _ => {
                if !keyword.is("global") {
                    self.cursor.eat("global");
                }
                self.cursor.expect("invariant")?;
                into.invariants.push((keyword.is("strong"), self.clause(keyword)?));
            }
        }
        Ok(())
    }

    fn head(&mut self, result: Option<TypeSyntax>) -> Result<FunctionSyntax> {
        let name = self.cursor.expect_word("a name")?.clone();
        let labels = self.labels()?;
        if self.cursor.peek().is("<") {
            refuse!(name.span, "a polymorphic definition is not supported");
        }
        let mut parameters = Vec::new();
        if self.cursor.eat("(") && !self.cursor.eat(")") {
            parameters = self.binders()?;
            self.cursor.expect(")")?;
        }
        Ok(FunctionSyntax {
            name,
            labels,
            parameters,
            result,
            body: None,
            reads: None,
            from_abs: false,
            inductive: false,
        })
    }

    fn function(&mut self, result: Option<TypeSyntax>) -> Result<FunctionSyntax> {
        let mut function = self.head(result)?;
        if self.cursor.eat("=") {
            function.body = Some(self.named()?.1);
        } else if self.cursor.eat("reads") {
            function.reads = Some(self.locations()?);
        } else if !self.cursor.peek().is(";") {
            return Err(self.cursor.expected("`=` and a definition"));
        }
        self.cursor.expect(";")?;
        Ok(function)
    }

    fn fact(&mut self, keyword: &Token) -> Result<FactSyntax> {
        let name = self.cursor.expect_word("a name")?;
        let labels = self.labels()?;
        if !self.cursor.eat(":") {
            refuse!(name.span, "`{}` needs a name and a colon", keyword.text; "as in `lemma positive: 1 > 0;`");
        }
        let clause = ClauseSyntax { name: Some(name.text.to_string()), ..self.clause(keyword)? };
        Ok(FactSyntax { axiom: !keyword.is("lemma"), is_case: keyword.is("case"), labels, clause })
    }

    /// The cases become axioms. That the predicate holds in no other case is not kept.
    fn inductive(&mut self, into: &mut Definitions) -> Result<()> {
        into.functions.push(FunctionSyntax { inductive: true, ..self.head(None)? });
        self.cursor.expect("{")?;
        while !self.cursor.eat("}") {
            self.cursor.expect("case")?;
            into.facts.push(self.fact(self.cursor.previous())?);
        }
        Ok(())
    }

    fn axiomatic(&mut self, into: &mut Definitions) -> Result<()> {
        self.cursor.expect_word("the name of the axiomatic block")?;
        self.cursor.expect("{")?;
        while !self.cursor.eat("}") {
            skip_check(self.cursor, &["lemma"]);
            let next = self.cursor.peek();
            if next.is("type") {
                refuse!(next.span, "a logic `type` is not supported");
            } else if next.kind != Kind::Word
                || !next.is_any(&["predicate", "logic", "inductive", "lemma", "axiom"])
            {
                return Err(self.cursor.expected("`predicate`, `logic`, `axiom` or `lemma`"));
            }
            self.definition(into)?;
        }
        Ok(())
    }
}
