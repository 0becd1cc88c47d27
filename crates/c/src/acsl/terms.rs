//! Parsing terms and predicates, by precedence climbing.

use source::{Span, limits};

use super::*;
use crate::refusal::{Result, refuse, too_deep};
use crate::token::{Kind, TYPE_WORDS, Token};
use crate::{BinaryOp, CompareOp, Quantifier, literal};

#[derive(Clone, Copy)]
enum Infix {
    Conditional,
    Connective(Connective),
    Or,
    And,
    Compare(CompareOp),
    In,
    Binary(BinaryOp),
}

/// An operator, and how tightly it binds.
fn infix(token: &Token) -> Option<(Infix, u8)> {
    Some(match &*token.text {
        "?" => (Infix::Conditional, 1),
        "<==>" => (Infix::Connective(Connective::Iff), 2),
        "==>" => (Infix::Connective(Connective::Implies), 3),
        "||" => (Infix::Or, 4),
        "^^" => (Infix::Connective(Connective::Xor), 5),
        "&&" => (Infix::And, 6),
        "|" => (Infix::Binary(BinaryOp::BitOr), 7),
        "^" => (Infix::Binary(BinaryOp::BitXor), 8),
        "&" => (Infix::Binary(BinaryOp::BitAnd), 9),
        "==" => (Infix::Compare(CompareOp::Eq), 10),
        "!=" => (Infix::Compare(CompareOp::Ne), 10),
        "<" => (Infix::Compare(CompareOp::Lt), 10),
        "<=" => (Infix::Compare(CompareOp::Le), 10),
        ">" => (Infix::Compare(CompareOp::Gt), 10),
        ">=" => (Infix::Compare(CompareOp::Ge), 10),
        "\\in" => (Infix::In, 10),
        "<<" => (Infix::Binary(BinaryOp::Shl), 11),
        ">>" => (Infix::Binary(BinaryOp::Shr), 11),
        "+" => (Infix::Binary(BinaryOp::Add), 12),
        "-" => (Infix::Binary(BinaryOp::Sub), 12),
        "*" => (Infix::Binary(BinaryOp::Mul), 13),
        "/" => (Infix::Binary(BinaryOp::Div), 13),
        "%" => (Infix::Binary(BinaryOp::Rem), 13),
        _ => return None,
    })
}

/// Tighter than any infix operator.
const PREFIX: u8 = 14;

fn prefix(token: &Token) -> Option<Prefix> {
    Some(match &*token.text {
        "+" => Prefix::Plus,
        "-" => Prefix::Minus,
        "!" => Prefix::Not,
        "~" => Prefix::Complement,
        "*" => Prefix::Deref,
        "&" => Prefix::AddressOf,
        "sizeof" => Prefix::SizeOf,
        _ => return None,
    })
}

impl Parser<'_, '_> {
    pub(super) fn formula(&mut self) -> Result<Formula> {
        self.binding(0)
    }

    fn finish(&self, form: Form, start: Span) -> Result<Formula> {
        Formula::new(form, self.cursor.since(start))
    }

    /// A formula whose operators bind at least as tightly as `least`.
    fn binding(&mut self, least: u8) -> Result<Formula> {
        let start = self.cursor.peek().span;
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(too_deep(start));
        }
        let mut left = self.operand()?;
        while let Some((operator, power)) =
            infix(self.cursor.peek()).filter(|(_, power)| *power >= least)
        {
            left = self.after_left(left, operator, power, start)?;
        }
        self.refuse_foreign_operator()?;
        self.depth -= 1;
        Ok(left)
    }

    fn after_left(
        &mut self,
        left: Formula,
        operator: Infix,
        power: u8,
        start: Span,
    ) -> Result<Formula> {
        let token = self.cursor.advance();
        let start = start.to(left.span).to(token.span);
        let form = match operator {
            Infix::Conditional => {
                let then = self.formula()?;
                self.cursor.expect(":")?;
                Form::Conditional(left, then, self.binding(power)?)
            }
            Infix::Connective(which) => {
                let to_the_right = which == Connective::Implies;
                Form::Connective(which, left, self.binding(power + u8::from(!to_the_right))?)
            }
            Infix::Or => Form::Or(self.run(left, "||", power)?),
            Infix::And => Form::And(self.run(left, "&&", power)?),
            Infix::Compare(first) => Form::Chain(left, self.chain(first, power, start)?),
            Infix::In => Form::In(left, self.binding(power + 1)?),
            Infix::Binary(op) => Form::Binary(op, left, self.binding(power + 1)?),
        };
        self.finish(form, start)
    }

    fn run(&mut self, first: Formula, operator: &str, power: u8) -> Result<Vec<Formula>> {
        let mut all = vec![first, self.binding(power + 1)?];
        while self.cursor.eat(operator) {
            all.push(self.binding(power + 1)?);
        }
        Ok(all)
    }

    fn chain(
        &mut self,
        first: CompareOp,
        power: u8,
        start: Span,
    ) -> Result<Vec<(CompareOp, Formula)>> {
        let mut links = vec![(first, self.binding(power + 1)?)];
        while let Some((Infix::Compare(op), _)) = infix(self.cursor.peek()) {
            self.cursor.advance();
            links.push((op, self.binding(power + 1)?));
        }
        let has = |ops: &[CompareOp]| links.iter().any(|(op, _)| ops.contains(op));
        let turns = has(&[CompareOp::Lt, CompareOp::Le]) && has(&[CompareOp::Gt, CompareOp::Ge]);
        if turns || (links.len() > 1 && has(&[CompareOp::Ne])) {
            refuse!(self.cursor.since(start), "a chain of comparisons must go one way, and cannot hold `!=`";
                "join the comparisons with `&&`, or add parentheses");
        }
        Ok(links)
    }

    /// Refuses side effects, and the operators of other languages.
    fn refuse_foreign_operator(&self) -> Result<()> {
        let (token, next) = (self.cursor.peek(), self.cursor.ahead(1));
        match &*token.text {
            "=" if next.is(">") => {
                refuse!(token.span, "`=>` is not an operator"; "implication is `==>`")
            }
            "=" => {
                refuse!(token.span, "an annotation cannot assign with `=`"; "to compare, write `==`")
            }
            ">" if self.cursor.previous().is("<=") => {
                refuse!(token.span, "`<=>` is not an operator"; "equivalence is `<==>`")
            }
            "and" | "or" | "implies" if starts_operand(next) && !next.is_any(&["(", "*"]) => {
                refuse!(token.span, "`{}` is not an operator", token.text; "write `&&`, `||` or `==>`")
            }
            "forall" | "exists" if next.kind == Kind::Word => {
                refuse!(token.span, "`{0}` needs a backslash; did you mean `\\{0}`?", token.text)
            }
            "--" if next.is(">") => {
                refuse!(token.span, "bitwise `-->` is not supported"; "implication is `==>`")
            }
            "++" | "--" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=" => {
                refuse!(token.span, "an annotation cannot change a variable with `{}`", token.text)
            }
            _ => Ok(()),
        }
    }

    fn operand(&mut self) -> Result<Formula> {
        let token = self.cursor.peek();
        let form = if token.is("sizeof") && self.cursor.ahead(1).is("(") && self.starts_type(2) {
            self.cursor.advance();
            Form::SizeOfType(self.bracketed_type()?)
        } else if let Some(operator) = prefix(token) {
            self.cursor.advance();
            Form::Prefix(operator, self.binding(PREFIX)?)
        } else if token.is("(") && self.starts_type(1) {
            Form::Cast(self.bracketed_type()?, self.binding(PREFIX)?)
        } else if token.is_any(&["\\forall", "\\exists", "\\lambda", "\\let"]) {
            self.binder_form()?
        } else {
            return self.postfix();
        };
        self.finish(form, token.span)
    }

    fn binder_form(&mut self) -> Result<Form> {
        let keyword = self.cursor.advance();
        if keyword.is("\\let") {
            let name = self.cursor.expect_word("a name")?.clone();
            self.cursor.expect("=")?;
            let value = self.formula()?;
            self.cursor.expect(";")?;
            return Ok(Form::Let(name, value, self.named()?.1));
        }
        let binders = self.binders()?;
        self.cursor.expect(";")?;
        let body = self.named()?.1;
        Ok(match &*keyword.text {
            "\\forall" => Form::Quantified(Quantifier::Forall, binders, body),
            "\\exists" => Form::Quantified(Quantifier::Exists, binders, body),
            _ => Form::Lambda(binders, body),
        })
    }

    fn postfix(&mut self) -> Result<Formula> {
        let start = self.cursor.peek().span;
        let mut formula = self.primary()?;
        loop {
            let form = if self.cursor.eat("[") {
                let index = self.range()?;
                self.cursor.expect("]")?;
                Form::Index(formula, index)
            } else if self.cursor.peek().is_any(&[".", "->"]) {
                if self.cursor.advance().is("->") {
                    if self.cursor.peek().kind != Kind::Word {
                        refuse!(self.cursor.previous().span, "`->` needs the name of a member"; "implication is `==>`");
                    }
                    let span = formula.span;
                    formula = Formula::new(Form::Prefix(Prefix::Deref, formula), span)?;
                }
                Form::Member(formula, self.cursor.expect_word("the name of a member")?.clone())
            } else {
                return Ok(formula);
            };
            formula = self.finish(form, start)?;
        }
    }

    fn primary(&mut self) -> Result<Formula> {
        self.refuse_foreign_operator()?;
        let token = self.cursor.peek();
        let form = match token.kind {
            Kind::Number if literal::is_floating(token) => {
                let (numerator, denominator) = literal::real(self.cursor.advance())?;
                Form::Real(numerator, denominator)
            }
            Kind::Number | Kind::Character => {
                Form::Int(literal::mathematical(self.cursor.advance())?)
            }
            Kind::Word | Kind::Backslashed => Form::Name(self.application()?),
            Kind::String => {
                let literals = std::iter::from_fn(|| self.cursor.eat_kind(Kind::String).cloned());
                Form::String(literals.collect())
            }
            _ if self.cursor.eat("(") => {
                self.names();
                let inner = self.range()?;
                self.cursor.expect(")")?;
                return Ok(inner);
            }
            _ if token.is("{") => return self.braced(),
            _ => return Err(self.cursor.expected("a term")),
        };
        self.finish(form, token.span)
    }

    /// A set, or a value with some parts changed.
    fn braced(&mut self) -> Result<Formula> {
        let open = self.cursor.advance();
        let stop = self.cursor.token(self.cursor.find(|_, token| token.is_any(&[";", "\\with"])));
        if stop.is("}") {
            let members = self.list_until("}")?;
            return self.finish(Form::Set(members), open.span);
        } else if !stop.is("\\with") {
            refuse!(open.span, "set comprehensions are not supported"; "use a range or `\\forall`");
        }
        let whole = self.formula()?;
        self.cursor.expect("\\with")?;
        let changes = self.list(|parser| Ok((parser.designators()?, parser.formula()?)))?;
        self.cursor.expect("}")?;
        changes.into_iter().try_fold(whole, |whole, (path, value)| {
            self.finish(Form::With(whole, path, value), open.span)
        })
    }

    /// `.m[i] =`.
    fn designators(&mut self) -> Result<Vec<Designator>> {
        let mut path = Vec::new();
        while path.is_empty() || !self.cursor.eat("=") {
            if self.cursor.eat(".") {
                path.push(Designator::Member(
                    self.cursor.expect_word("the name of a member")?.clone(),
                ));
            } else if self.cursor.eat("[") {
                path.push(Designator::Index(self.range()?));
                self.cursor.expect("]")?;
            } else {
                return Err(self.cursor.expected("`.member = ` or `[index] = `"));
            }
        }
        Ok(path)
    }

    fn application(&mut self) -> Result<Application> {
        let name = self.cursor.advance().clone();
        let labels = self.labels()?;
        let arguments = if self.cursor.eat("(") { Some(self.list_until(")")?) } else { None };
        Ok(Application { name, labels, arguments })
    }

    fn list_until(&mut self, closer: &str) -> Result<Vec<Formula>> {
        let list = if self.cursor.peek().is(closer) { Vec::new() } else { self.list(Self::range)? };
        self.cursor.expect(closer)?;
        Ok(list)
    }

    /// One or more items between commas.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.cursor.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn words(&mut self, what: &str) -> Result<Vec<Token>> {
        self.list(|parser| parser.cursor.expect_word(what).cloned())
    }

    /// `{L1, L2}`, if that comes next.
    pub(super) fn labels(&mut self) -> Result<Vec<Token>> {
        if !self.cursor.eat("{") {
            return Ok(Vec::new());
        }
        let labels = self.words("a label")?;
        self.cursor.expect("}")?;
        Ok(labels)
    }

    /// A formula, or a range whose ends may be left out.
    fn range(&mut self) -> Result<Formula> {
        let start = self.cursor.peek().span;
        let low = if self.cursor.peek().is("..") { None } else { Some(self.formula()?) };
        if self.cursor.peek().is("...") {
            refuse!(self.cursor.peek().span, "a range is written with two dots, as in `0 .. n`");
        }
        match (self.cursor.eat(".."), low) {
            (false, Some(only)) => Ok(only),
            (_, low) => {
                let high = if self.cursor.peek().closes() { None } else { Some(self.formula()?) };
                self.finish(Form::Range(low, high), start)
            }
        }
    }

    /// Reads any `name:`, and returns the first.
    pub(super) fn names(&mut self) -> Option<String> {
        let mut first = None;
        while matches!(self.cursor.peek().kind, Kind::Word | Kind::String)
            && self.cursor.ahead(1).is(":")
        {
            first.get_or_insert(self.cursor.peek().text.trim_matches('"').to_owned());
            self.cursor.at += 2;
        }
        first
    }

    pub(super) fn named(&mut self) -> Result<(Option<String>, Formula)> {
        Ok((self.names(), self.formula()?))
    }

    fn starts_type(&self, distance: usize) -> bool {
        let token = self.cursor.ahead(distance);
        let next = self.cursor.ahead(distance + 1);
        // `real` and its kin are not reserved: a C variable may have such a name.
        let is_logic_type = token.is_any(&["integer", "boolean", "real"])
            && (next.kind == Kind::Word
                || (next.is(")") && starts_operand(self.cursor.ahead(distance + 2))));
        token.is_any(TYPE_WORDS)
            || is_logic_type
            || (token.kind == Kind::Word && self.names.is_typedef(&token.text))
    }

    fn bracketed_type(&mut self) -> Result<TypeSyntax> {
        self.cursor.expect("(")?;
        let ty = self.type_syntax()?;
        self.cursor.expect(")")?;
        Ok(ty)
    }

    pub(super) fn type_syntax(&mut self) -> Result<TypeSyntax> {
        Ok(TypeSyntax { words: self.type_words()?, pointers: self.pointers(), rows: Vec::new() })
    }

    fn type_words(&mut self) -> Result<Vec<Token>> {
        let mut words: Vec<Token> = Vec::new();
        loop {
            let token = self.cursor.peek();
            let needs_name = words.last().is_none_or(|last| last.is_any(crate::token::TAG_WORDS));
            if token.is_any(&["\\list", "set"]) && self.cursor.ahead(1).is("<") {
                refuse!(token.span, "the type `{}` is not supported", token.text);
            } else if token.is_any(&["const", "volatile"]) {
                self.cursor.advance();
            } else if needs_name || (token.is_any(TYPE_WORDS) && words.len() < 4) {
                words.push(self.cursor.expect_word("a type")?.clone());
            } else {
                return Ok(words);
            }
        }
    }

    fn pointers(&mut self) -> usize {
        let mut count = 0;
        while self.cursor.peek().is_any(&["*", "const"]) {
            count += usize::from(self.cursor.advance().is("*"));
        }
        count
    }

    /// `int *a, b, integer n`.
    pub(super) fn binders(&mut self) -> Result<Vec<Binder>> {
        let mut words = Vec::new();
        self.list(|parser| {
            let (first, second) = (parser.cursor.peek(), parser.cursor.ahead(1));
            let has_type = first.kind == Kind::Word && (second.kind == Kind::Word || second.is_any(&["*", "<", "("]));
            if has_type || first.is("\\list") {
                words = parser.type_words()?;
            } else if words.is_empty() {
                refuse!(first.span, "expected a type and a name, but found {}", first.describe(); "as in `integer i`");
            }
            let mut pointers = parser.pointers();
let is_bracketed = parser.cursor.eat("(");
if is_bracketed { parser.cursor.expect("*")?; }
let name = parser.cursor.expect_word("a name")?.clone();
if is_bracketed { parser.cursor.expect(")")?; }
// As in a parameter of C, the outermost array is a pointer.
let is_array = !is_bracketed && parser.cursor.eat("[");
if is_array && !parser.cursor.eat("]") { parser.length()?; }
let mut rows = Vec::new();
while parser.cursor.eat("[") { rows.push(parser.length()?); }
pointers += usize::from(rows.is_empty() && (is_array || is_bracketed));
Ok(Binder { ty: TypeSyntax { words: words.clone(), pointers, rows }, name })
})
    }

    /// The rest of `[3]`.
    fn length(&mut self) -> Result<u64> {
        let written = self.formula()?;
        self.cursor.expect("]")?;
        if let Form::Int(length) = &*written.form
            && let Ok(length @ 1..) = u64::try_from(length)
        {
            return Ok(length);
        }
        refuse!(written.span, "here the length of an array must be a number above 0")
    }
}

fn starts_operand(token: &Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::Backslashed | Kind::Number | Kind::Character)
        || token.is_any(&["(", "*"])
}
