//! The code as it is written, which the typed program has forgotten and a rewriting needs.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use source::Span;

use crate::token::{Token, keywords};
use crate::{NodeId, headers};

/// A range of [`Written::tokens`].
pub type Tokens = Range<usize>;

#[derive(Debug, Default)]
pub struct Written {
    /// After macros are expanded, one file after the other.
    pub tokens: Vec<Token>,
    /// The expressions in functions, each before its operands.
    pub nodes: Vec<WrittenNode>,
    pub statements: Vec<WrittenStatement>,
    /// In the order of the text, each before those in its arguments.
    pub macro_uses: Vec<MacroUse>,
    /// Of macros, and of all that is declared outside functions.
    pub(crate) names: FxHashSet<Rc<str>>,
}

pub fn is_keyword(word: &str) -> bool {
    keywords().any(|keyword| keyword == word)
}

/// Whether a built-in header declares it.
pub fn is_standard_name(word: &str) -> bool {
    headers::declaring(word).is_some()
}

impl Written {
    /// Whether a word means something outside functions, or would with one more `#include`.
    pub fn is_global_name(&self, word: &str) -> bool {
        self.names.contains(word) || is_keyword(word) || is_standard_name(word)
    }

    /// Those directly inside, in the order written.
    pub fn operands(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let all = std::iter::successors(Some(NodeId(id.0 + 1)), |operand| {
            self.nodes.get(operand.0 as usize).map(|node| node.end)
        });
        all.take_while(move |&operand| operand < self[id].end)
    }

    /// The node, and then each that it stands in.
    pub fn outwards(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&inner| self[inner].parent)
    }
}

impl std::ops::Index<NodeId> for Written {
    type Output = WrittenNode;

    fn index(&self, id: NodeId) -> &WrittenNode {
        &self.nodes[id.0 as usize]
    }
}

#[derive(Debug)]
pub struct WrittenNode {
    /// A parenthesis at either end may be left out, even if the other of its pair is inside.
    pub tokens: Tokens,
    pub form: Form,
    pub parent: Option<NodeId>,
    /// The first node after all that it holds.
    pub end: NodeId,
    /// An index into [`Written::statements`]. The length in a parameter's type has none.
    pub statement: Option<usize>,
    pub is_place: bool,
    pub is_constant: bool,
    /// None for a constant, or where no variable could be declared to hold its value.
    pub ty: Option<SpeltType>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Call,
    /// C's `assert`, which a build may leave out.
    Assertion,
    /// `&&` or `||`.
    Logical,
    Conditional,
    /// With two operands or more.
    Comma,
    Cast,
    CompoundLiteral,
    Other,
}

/// A type in the user's words, as it stands around a name that is declared.
#[derive(Clone, Debug)]
pub struct SpeltType {
    pub before: String,
    pub after: String,
    /// It has no `const` member.
    pub is_assignable: bool,
}

/// A statement, or a declaration in a function, without the labels and annotations before it.
#[derive(Debug)]
pub struct WrittenStatement {
    pub tokens: Tokens,
    pub parent: Option<usize>,
    /// It is all the body of its parent, with no braces around it.
    pub is_bare_body: bool,
    /// For a declaration, the token after its specifiers.
    pub first_declarator: Option<usize>,
}

#[derive(Debug)]
pub struct MacroUse {
    pub span: Span,
    /// Those that are not empty.
    pub arguments: Vec<Span>,
    /// What it, or a macro that it uses, gives to `#` or `##`.
    pub quoted: Vec<Span>,
}
