//! Where the clauses of a loop, a label or a function go.

use c::{CutPoint, FunctionId, LabelId, LoopId, Stmt, StmtKind, TokenKind};
use source::Span;

use super::clauses::{Owner, Standing, is_lemma, words};
use super::text::{Text, end_of};

pub enum Site {
    /// Among these, of which there is one at least.
    Among(Vec<Standing>),
    /// In an annotation of their own, before this place.
    Before { place: Span, is_ghost: bool },
    /// The same, after the colon of a label. `next` is what follows it.
    After { colon: Span, next: Span, is_ghost: bool },
}

fn among(standing: Vec<Standing>) -> Option<Site> {
    (!standing.is_empty()).then_some(Site::Among(standing))
}

impl Text<'_> {
    /// None if that would be inside a macro.
    pub fn site(&self, function: FunctionId, at: CutPoint, new: &[&str]) -> Option<Site> {
        match at {
            CutPoint::Loop(id) => self.at_loop(function, id),
            CutPoint::Label(id) if new.iter().all(|it| words(it).next() == Some("loop")) => {
                self.before_label(function, id)
            }
            CutPoint::Label(id) => self.at_label(function, id),
            CutPoint::Return(id) if new.iter().all(|it| is_lemma(it)) => self.before_function(id),
            CutPoint::Return(id) => self.in_contract(id, new),
        }
    }

    pub fn head(&self, function: FunctionId, at: CutPoint) -> Option<Span> {
        let keyword = match at {
            CutPoint::Loop(id) => self.token_at(self.loop_named(function, id)?.span)?,
            CutPoint::Label(id) => return Some(self.program[id].span),
            CutPoint::Return(id) => return Some(self.program[id].span),
        };
        let has_parentheses = self.tokens[keyword].is_any(&["while", "for"]);
        let last = if has_parentheses { self.partner(keyword + 1)? } else { keyword };
        Some(self.tokens[keyword].span.to(self.tokens[last].span))
    }

    fn statements(&self, function: FunctionId) -> impl Iterator<Item = &Stmt> {
        self.program[function].body.iter().flat_map(|body| body.walk())
    }

    fn loop_named(&self, function: FunctionId, id: LoopId) -> Option<&Stmt> {
        self.statements(function).find(|it| matches!(&it.kind, StmtKind::Loop(it) if it.id == id))
    }

    /// An annotation before a macro is that of the loop which the macro starts with.
    fn at_loop(&self, function: FunctionId, id: LoopId) -> Option<Site> {
        let statement = self.loop_named(function, id)?;
        let first_there = self.statements(function).find(|it| {
            matches!(it.kind, StmtKind::Loop(_)) && it.span.start == statement.span.start
        })?;
        let keyword = self.token_at(statement.span)?;
        let is_its_own = std::ptr::eq(statement, first_there)
            && self.tokens[keyword].is_any(&["while", "for", "do"]);
        let place = self.before(keyword).filter(|_| is_its_own)?;
        let fresh = Site::Before { place, is_ghost: statement.ghost };
        Some(among(self.clauses_before(keyword, Owner::Loop)).unwrap_or(fresh))
    }

    fn label_named(&self, function: FunctionId, id: LabelId) -> Option<&Stmt> {
        self.statements(function).find(|it| matches!(it.kind, StmtKind::Label(it) if it == id))
    }

    /// For `loop unroll`.
    fn before_label(&self, function: FunctionId, id: LabelId) -> Option<Site> {
        let label = self.label_named(function, id)?;
        let name = self.token_at(label.span).filter(|&it| self.is_typed(it))?;
        Some(Site::Before { place: self.before(name)?, is_ghost: label.ghost })
    }

    fn at_label(&self, function: FunctionId, id: LabelId) -> Option<Site> {
        let label = self.label_named(function, id)?;
        let colon = self.token_at(label.span)? + 1;
        let next = self.tokens.get(colon + 1)?.span;
        if !self.tokens[colon].is(":") || !self.is_typed(colon) {
            return None;
        }
        let fresh =
            Site::After { colon: end_of(self.tokens[colon].span), next, is_ghost: label.ghost };
        Some(among(self.clauses_in(colon + 1, Owner::Label)).unwrap_or(fresh))
    }

    fn in_contract(&self, function: FunctionId, new: &[&str]) -> Option<Site> {
        let name = self.token_at(self.program[function].span)?;
        among(self.contract_around(name))
            .or_else(|| among(self.contract_around(self.prototype(function, name, new)?)))
            .or_else(|| self.before_declaration(function, self.declaration_start(name)))
    }

    fn before_function(&self, function: FunctionId) -> Option<Site> {
        let start = self.declaration_start(self.token_at(self.program[function].span)?);
        match self.clauses_before(start, Owner::Function).into_iter().next() {
            _ if self.program[function].ghost => None,
            Some(clause) if self.tokens[clause.first - 1].kind == TokenKind::Open => {
                Some(Site::Before { place: self.before(clause.first - 1)?, is_ghost: false })
            }
            Some(clause) => among(vec![clause]),
            None => self.before_declaration(function, start),
        }
    }

    /// Attributes and empty macros have left no token, and stay on the line of the declaration.
    fn before_declaration(&self, function: FunctionId, start: usize) -> Option<Site> {
        let mut place = self.before(start)?;
        let lead = self.line_before(place).trim_start();
        let lead_start = place.start - lead.len() as u32;
        let earlier = start.checked_sub(1).map(|at| self.tokens[at].span);
        if lead.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !lead.contains("*/")
            && earlier.is_none_or(|it| it.file != place.file || it.end < lead_start)
        {
            place = Span { start: lead_start, end: lead_start, ..place };
        }
        Some(Site::Before { place, is_ghost: self.program[function].ghost })
    }

    /// The first token of the declaration that holds a name.
    fn declaration_start(&self, name: usize) -> usize {
        let mut start = name;
        while let Some(at) = start.checked_sub(1) {
            let token = &self.tokens[at];
            let is_border = matches!(token.kind, TokenKind::Open | TokenKind::Close)
                || token.span.file != self.tokens[name].span.file
                || token.is_any(&[";", "{", "ghost"]);
            let before = if token.closes() { self.partner(at).unwrap_or(at) } else { at };
            let ends_body =
                token.is("}") && before > 0 && self.tokens[before - 1].kind != TokenKind::Word;
            if is_border || ends_body {
                break;
            }
            start = before;
        }
        start
    }

    /// The parameters after a name, with their parentheses.
    fn parameters(&self, name: usize) -> Option<std::ops::Range<usize>> {
        self.tokens.get(name + 1).filter(|it| it.is("("))?;
        Some(name + 1..self.partner(name + 1)? + 1)
    }

    /// The contract before a declaration, or else that between its head and its body.
    fn contract_around(&self, name: usize) -> Vec<Standing> {
        let before = self.clauses_before(self.declaration_start(name), Owner::Function);
        match self.parameters(name) {
            Some(list) if before.is_empty() => self.clauses_in(list.end, Owner::Function),
            _ => before,
        }
    }

    /// The name in the prototype that has the contract, if the clauses mean the same there. If not,
    /// the definition gets a contract too, and both hold.
    fn prototype(&self, function: FunctionId, defined: usize, new: &[&str]) -> Option<usize> {
        let (program, file) = (self.program, self.tokens[defined].span.file);
        let contract = program[function].contract.as_ref()?.span;
        let is_name = |&at: &usize| self.tokens[at].text == self.tokens[defined].text;
        let from = self.declaration_start(self.token_at(contract)?.saturating_sub(1));
        let name = (from..defined).filter(is_name).find(|&at| self.parameters(at).is_some())?;
        let texts = |name| Some(self.tokens[self.parameters(name)?].iter().map(|it| &it.text));
        let globals = program.statics().map(|id| (&program[id].name, program[id].span));
        let logic = program.logic_functions.iter().map(|it| (&it.name, it.span));
        let mut later =
            globals.chain(logic).filter(|(_, it)| it.file != file || it.start > contract.start);
        let is_named = |name: &str| new.iter().any(|it| words(it).any(|word| word == name));
        let means_the_same = contract.file == file
            && texts(name)?.eq(texts(defined)?)
            && !later.any(|(name, _)| is_named(name));
        means_the_same.then_some(name)
    }
}
