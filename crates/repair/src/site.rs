//! Where the temporaries of an expression are declared, and whether they can be given their values there.

use c::{Form, NodeId, Role, Token, Tokens, Written};

use crate::Refusal;
use crate::scopes::Scopes;
use crate::tokens::{annotations_before, bare, contains, outermost};

#[derive(Clone)]
pub struct Site {
    /// The token before which the declarations go.
    pub at: usize,
    /// An index into [`Written::statements`].
    pub statement: usize,
    pub opening: Opening,
    /// Nothing happens between here and the expression, which is evaluated once.
    pub can_evaluate: bool,
}

/// What makes room for declarations.
#[derive(Clone, PartialEq)]
pub enum Opening {
    Nothing,
    /// Around the statement.
    Braces,
    /// After a label, which C11 lets no declaration follow.
    EmptyStatement,
    /// A declaration ends at the comma before the site, and starts again with these specifiers.
    Split(Tokens),
}

fn mentions(tokens: &[Token], words: &[&str]) -> bool {
    tokens.iter().any(|token| token.is_any(words))
}

const CONTRACT_WORDS: [&str; 2] = ["requires", "ensures"];

/// The start of a statement, with the clauses of a loop.
fn lead(written: &Written, statement: usize) -> usize {
    let (tokens, start) = (&written.tokens, written.statements[statement].tokens.start);
    let is_loop = tokens[start].is_any(&["while", "do", "for"]);
    let clauses = annotations_before(tokens, start)
        .take_while(|it| is_loop && mentions(&tokens[it.clone()], &["loop"]));
    clauses.last().map_or(start, |first| first.start)
}

fn nodes_of(
    written: &Written,
    around: NodeId,
    statement: usize,
) -> impl Iterator<Item = &c::WrittenNode> {
    let tokens = written.statements[statement].tokens.clone();
    let (before, after) = written.nodes.split_at(around.0 as usize);
    let is_inside = move |node: &&c::WrittenNode| contains(&tokens, &node.tokens);
    before.iter().rev().take_while(is_inside.clone()).chain(after.iter().take_while(is_inside))
}

impl Site {
    /// For the expression or list that `root` is part of.
    pub fn of(written: &Written, root: NodeId, role: Role) -> Result<Site, Refusal> {
        let Some(own) = written[root].statement else {
            return Err("it stands in the type of a parameter".into());
        };
        let (tokens, statement) = (&written.tokens, &written.statements[own]);
        let follows = |id: usize, word| tokens[written.statements[id].tokens.start - 1].is(word);
        let is_else_if =
            |id: usize| follows(id, "else") && tokens[written.statements[id].tokens.start].is("if");
        let in_head_of_for = statement.first_declarator.is_some() && follows(own, "(");
        let mut anchor = statement.parent.filter(|_| in_head_of_for).unwrap_or(own);
        let mut can_evaluate = !matches!(role, Role::LoopTest | Role::LoopStep) && !is_else_if(own);
        while let Some(outer) = written.statements[anchor].parent.filter(|_| is_else_if(anchor)) {
            anchor = outer;
        }
        if let Some(first) = statement.first_declarator {
            let specifiers = statement.tokens.start..first;
            let before = outermost(tokens, first..bare(written, root).start);
            let comma = before.filter(|&at| tokens[at].is(",")).last();
            let can_split = !in_head_of_for && !mentions(&tokens[specifiers.clone()], &["{", "("]);
            match comma {
                Some(comma) if can_split => {
                    let opening = Opening::Split(specifiers);
                    return Ok(Site { at: comma + 1, statement: own, opening, can_evaluate });
                }
                Some(_) => can_evaluate = false,
                None => {}
            }
        }
        let site = Site::before(written, anchor, root)?;
        Ok(Site { can_evaluate: can_evaluate && site.can_evaluate, ..site })
    }

    /// Before a statement that holds `root`.
    pub fn before(written: &Written, id: usize, root: NodeId) -> Result<Site, Refusal> {
        let (tokens, statement, at) = (&written.tokens, &written.statements[id], lead(written, id));
        let annotations = Vec::from_iter(annotations_before(tokens, at));
        let has_contract =
            annotations.iter().any(|it| mentions(&tokens[it.clone()], &CONTRACT_WORDS));
        let is_labelled = tokens[annotations.last().map_or(at, |first| first.start) - 1].is(":");
        let is_block =
            tokens[statement.tokens.start].is_any(&["{", "if", "while", "do", "for", "switch"]);
        let is_literal = |node: &c::WrittenNode| node.form == Form::CompoundLiteral;
        // Braces would end the life of what it declares, or of a compound literal in it.
        let outlives = statement.first_declarator.is_some()
            || (!is_block && nodes_of(written, root, id).any(is_literal));
        let opening = match () {
            _ if statement.is_bare_body => Opening::Braces,
            _ if has_contract && outlives => {
                return Err("its statement has both a contract and a compound literal".into());
            }
            _ if has_contract || (is_labelled && !outlives) => Opening::Braces,
            _ if is_labelled => Opening::EmptyStatement,
            _ => Opening::Nothing,
        };
        let clauses = &tokens[at..statement.tokens.start];
        let speaks_of_entry = mentions(clauses, &["assert", "check", "admit", "ghost"])
            || mentions(clauses, &CONTRACT_WORDS);
        Ok(Site { at, statement: id, opening, can_evaluate: !speaks_of_entry })
    }

    /// Whether steps of a declaration need what is declared between the site and them: the name
    /// that they initialise, a constant of its type, or the length of an array.
    pub fn is_too_early_for(&self, written: &Written, root: NodeId, steps: &[NodeId]) -> bool {
        let Some(own) = written[root].statement else { return false };
        let (tokens, statement) = (&written.tokens, &written.statements[own]);
        let Some(first) = statement.first_declarator else { return false };
        let declarator = first.max(self.at);
        let mut before = outermost(tokens, declarator..bare(written, root).start);
        let Some(equals) = before.find(|&at| tokens[at].is("=")) else { return false };
        let defines_type = mentions(&tokens[statement.tokens.start..first], &["enum"])
            && mentions(&tokens[statement.tokens.start..first], &["{"]);
        let head = if defines_type { statement.tokens.start } else { declarator }..equals;
        let is_name = |at: &usize| tokens[*at].is_identifier() && !tokens[at - 1].is("[");
        let declared = Vec::from_iter(head.clone().filter(is_name).map(|at| &tokens[at].text));
        let mut used = steps.iter().flat_map(|&step| bare(written, step));
        used.any(|at| !tokens[at - 1].is_any(&[".", "->"]) && declared.contains(&&tokens[at].text))
            || nodes_of(written, root, own).any(|node| {
                contains(&head, &node.tokens) && (node.is_place || node.form == Form::Call)
            })
    }

    /// From the site to the end of the block that the temporaries belong to.
    pub fn scope(&self, written: &Written, scopes: &Scopes) -> Tokens {
        match self.opening == Opening::Braces {
            true => self.at..written.statements[self.statement].tokens.end,
            false => self.at..scopes.block_ends[self.at],
        }
    }

    /// The first location of each `loop assigns` of the statement.
    pub fn loop_assigns(&self, written: &Written) -> Vec<usize> {
        let (tokens, start) = (&written.tokens, written.statements[self.statement].tokens.start);
        let is_clause = |&at: &usize| tokens[at].is("loop") && tokens[at + 1].is("assigns");
        (self.at..start).filter(is_clause).map(|at| at + 2).collect()
    }
}
