//! The clauses that stand at a place already, and the order that ACSL wants them in.

use c::TokenKind;

use super::text::Text;

/// In the order in which they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Lemma,
    First,
    Second,
    Third,
    Fourth,
    /// It and all that follows are for some behaviors only.
    Behavior,
    Variant,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Loop,
    Label,
    Function,
}

/// A clause in the text, by its first token and its last.
pub struct Standing {
    pub rank: Rank,
    pub first: usize,
    pub last: usize,
}

fn classify(first: &str, second: &str) -> Option<(Owner, Rank)> {
    Some(match (first, second) {
        ("loop", "unroll") => (Owner::Loop, Rank::First),
        ("loop", "invariant") => (Owner::Loop, Rank::Second),
        ("loop", "variant") => (Owner::Loop, Rank::Variant),
        ("loop", _) => (Owner::Loop, Rank::Third),
        ("invariant", _) => (Owner::Label, Rank::First),
        ("requires", _) => (Owner::Function, Rank::First),
        ("terminates", _) => (Owner::Function, Rank::Second),
        ("decreases", _) => (Owner::Function, Rank::Third),
        ("assigns" | "ensures" | "exits" | "allocates" | "frees", _) => {
            (Owner::Function, Rank::Fourth)
        }
        ("behavior", _) | ("complete" | "disjoint", "behaviors") => {
            (Owner::Function, Rank::Behavior)
        }
        _ => return None,
    })
}

pub fn words(clause: &str) -> impl Iterator<Item = &str> {
    clause.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

pub fn is_lemma(clause: &str) -> bool {
    rank_of(clause) == Rank::Lemma
}

pub fn rank_of(clause: &str) -> Rank {
    let mut words = words(clause);
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    match classify(first, second) {
        Some((_, rank)) => rank,
        None if first == "lemma" => Rank::Lemma,
        None => Rank::First,
    }
}

impl Text<'_> {
    /// The clauses in the annotations just before a token.
    pub fn clauses_before(&self, mut at: usize, owner: Owner) -> Vec<Standing> {
        let mut annotations = Vec::new();
        while at > 0
            && self.tokens[at - 1].kind == TokenKind::Close
            && let Some(open) = self.partner(at - 1)
        {
            annotations.push(open);
            at = open;
        }
        annotations.into_iter().rev().flat_map(|open| self.clauses_in(open, owner)).collect()
    }

    /// The clauses of the annotation that opens at a token, if one does, and was typed there.
    pub fn clauses_in(&self, open: usize, owner: Owner) -> Vec<Standing> {
        let mut found: Vec<Standing> = Vec::new();
        let opens = self.tokens.get(open).is_some_and(|it| it.kind == TokenKind::Open);
        let Some(close) = self.partner(open).filter(|_| opens && self.is_typed(open)) else {
            return found;
        };
        let (mut at, mut is_ours) = (open + 1, false);
        while at < close {
            let may_start = at == open + 1 || self.tokens[at - 1].is_any(&[";", "}"]);
            if let Some((whose, rank)) = self.clause_at(at).filter(|_| may_start) {
                is_ours = whose == Some(owner);
                found.extend(is_ours.then_some(Standing { rank, first: at, last: at }));
            }
            if self.tokens[at].opens() {
                at = self.partner(at).unwrap_or(close);
            }
            if let Some(current) = found.last_mut().filter(|_| is_ours) {
                current.last = at;
            }
            at += 1;
        }
        found.retain(|it| self.is_typed(it.first) && self.is_typed(it.last));
        found
    }

    /// What starts at a token. An assertion or ghost code has no owner.
    fn clause_at(&self, at: usize) -> Option<(Option<Owner>, Rank)> {
        let [first, second, ..] = &self.tokens[at..] else { return None };
        if first.is("for") && second.kind == TokenKind::Word {
            let mut scoped = self.tokens[at..].iter().skip_while(|it| !it.is(":"));
            return Some((scoped.nth(1)?.is("loop").then_some(Owner::Loop), Rank::Behavior));
        } else if first.is_any(&["assert", "check", "admit", "ghost"]) {
            return Some((None, Rank::First));
        }
        // After the `;` of a quantifier, a variable may have the name of a keyword.
        let is_variable = second.kind == TokenKind::Punctuator
            && !second.is_any(&["(", "*", "!", "-", "+", "~", "&", "{"]);
        let (owner, rank) = classify(&first.text, &second.text).filter(|_| !is_variable)?;
        Some((Some(owner), rank))
    }
}
