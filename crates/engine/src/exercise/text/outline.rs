//! The declarations of a text, told by its tokens alone.

use std::ops::Range;
use std::rc::Rc;

use report::protocol::Lang;

use super::tokens::{Layer, Token};

const LOGIC_WORDS: [&str; 4] = ["predicate", "logic", "inductive", "ABS"];
const INVARIANT_WORDS: [&str; 4] = ["strong", "weak", "global", "invariant"];
const FACT_WORDS: [&str; 4] = ["lemma", "axiom", "axiomatic", "type"];
const CONTRACT_WORDS: [&str; 7] =
    ["requires", "ensures", "assigns", "terminates", "decreases", "behavior", "exits"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    /// With its contract. In ABS, a method or a block.
    Function,
    /// The head of a class or an interface.
    Class,
    /// A predicate, a logic function, or a `def` of ABS.
    Definition,
    Invariant,
    /// A lemma or an axiom.
    Fact,
    /// Variables, fields and types.
    Data,
}

/// A declaration outside all functions.
pub struct Item {
    pub kind: Kind,
    /// Those that it declares. A function has one, or none if its head is missing.
    pub names: Vec<Rc<str>>,
    /// The class or interface around it.
    pub class: Option<Rc<str>>,
    pub tokens: Range<usize>,
    /// The `{` of its body.
    pub body: Option<usize>,
}

impl Item {
    pub fn name(&self) -> &str {
        self.names.first().map_or("", |it| it)
    }

    pub fn is_namesake(&self, other: &Item) -> bool {
        (self.kind, &self.class, self.name()) == (other.kind, &other.class, other.name())
    }

    /// All but its body.
    pub fn head(&self) -> Range<usize> {
        self.tokens.start..self.body.unwrap_or(self.tokens.end)
    }
}

/// They cover all the tokens, in order.
pub fn outline(tokens: &[Token], lang: Lang) -> Vec<Item> {
    let (mut items, mut class, mut start) = (Vec::new(), None, 0);
    while let Some(first) = tokens.get(start) {
        let mut item = match global_kind(first).filter(|_| lang == Lang::C) {
            Some(kind) => global_annotation(tokens, start, kind),
            None => declaration(tokens, start, lang),
        };
        item.class.clone_from(&class);
        if item.kind == Kind::Class {
            class = item.names.first().cloned();
        } else if first.is("}") {
            class = None;
        }
        start = item.tokens.end;
        items.push(item);
    }
    items
}

fn global_kind(token: &Token) -> Option<Kind> {
    let kinds = [
        (LOGIC_WORDS, Kind::Definition),
        (INVARIANT_WORDS, Kind::Invariant),
        (FACT_WORDS, Kind::Fact),
    ];
    let kind = kinds.into_iter().find(|(words, _)| token.is_any(words))?.1;
    (token.layer == Layer::Spec).then_some(kind)
}

/// A quantifier has a `;` too, so only what follows tells where it ends.
fn global_annotation(tokens: &[Token], start: usize, kind: Kind) -> Item {
    let starts_another = |&at: &usize| {
        let token = &tokens[at];
        let is_keyword = global_kind(token).is_some() || token.is_any(&CONTRACT_WORDS);
        token.layer != Layer::Spec
            || token.opens
            || (is_keyword && tokens[at - 1].is_any(&[";", "{", "}"]))
    };
    let end = (start + 1..tokens.len()).find(starts_another).unwrap_or(tokens.len());
    let named = tokens[start..end].windows(2).find(|it| it[1].is_any(&["(", "{", "=", ";"]));
    let names = named.filter(|_| kind == Kind::Definition).map(|it| it[0].text.clone());
    Item { kind, names: Vec::from_iter(names), class: None, tokens: start..end, body: None }
}

fn declaration(tokens: &[Token], start: usize, lang: Lang) -> Item {
    let item = |kind, names, end, body| Item { kind, names, class: None, tokens: start..end, body };
    if tokens[start].layer == Layer::Directive {
        let ends = |&at: &usize| tokens[at].layer != Layer::Directive || tokens[at].opens;
        let end = (start + 1..tokens.len()).find(ends).unwrap_or(tokens.len());
        return item(Kind::Fact, Vec::new(), end, None);
    }
    let (mut head, mut braces, mut body, mut end) = (Vec::new(), 0_u32, None, tokens.len());
    for (at, token) in tokens.iter().enumerate().skip(start) {
        let follows_global =
            head.is_empty() && at > start && token.opens && global_kind(token).is_some();
        if follows_global && lang == Lang::C {
            end = at;
            break;
        } else if !token.runs() {
            continue;
        }
        if token.is("{") && braces == 0 && body.is_none() {
            if let [word, name, ..] = head[..]
                && lang == Lang::Abs
                && Token::is_any(word, &["class", "interface"])
            {
                return item(Kind::Class, vec![name.text.clone()], at + 1, None);
            }
            body = starts_body(&head).then_some(at);
        }
        let is_stray = token.is("}") && braces == 0;
        braces = (braces + u32::from(token.is("{"))).saturating_sub(u32::from(token.is("}")));
        head.extend(body.is_none().then_some(token));
        if is_stray || (braces == 0 && (token.is(";") || body.is_some())) {
            end = at + 1;
            break;
        }
    }
    let starts_with = |words: &[&str]| head.first().is_some_and(|it| it.is_any(words));
    match function_name(&head) {
        Some(name) if lang == Lang::Abs && starts_with(&["def"]) => {
            item(Kind::Definition, vec![name], end, None)
        }
        name if name.is_some() || body.is_some() || head.is_empty() => {
            item(Kind::Function, Vec::from_iter(name), end, body)
        }
        _ => item(
            Kind::Data,
            declared_names(&head, lang == Lang::Abs && starts_with(&["data"])),
            end,
            None,
        ),
    }
}

/// Whether a `{` after these tokens opens statements, and not members or values.
fn starts_body(head: &[&Token]) -> bool {
    let has = |words| head.iter().any(|it| it.is_any(words));
    !has(&["="]) && (head.last().is_some_and(|it| it.is(")")) || !has(&["struct", "union", "enum"]))
}

fn function_name(head: &[&Token]) -> Option<Rc<str>> {
    let mut starts =
        head.windows(3).take_while(|it| !it[0].is_any(&["=", "{", "typedef", "exception"]));
    let is_call = |it: &&[&Token]| it[0].is_name() && it[1].is("(") && !it[2].is_any(&["*", "("]);
    starts.find(is_call).map(|it| it[0].text.clone())
}

/// Variables, types, tags, and the constants or constructors of a type.
fn declared_names(head: &[&Token], has_constructors: bool) -> Vec<Rc<str>> {
    let is_enum = head.iter().any(|it| it.is("enum"));
    let (mut names, mut depth, mut in_value) = (Vec::new(), 0_u32, false);
    for (at, pair) in head.windows(2).enumerate() {
        let (token, next) = (pair[0], pair[1]);
        let follows = |words| at > 0 && head[at - 1].is_any(words);
        let is_declared = match depth {
            _ if has_constructors => follows(&["data", "=", "|"]) || next.is_any(&[",", ")"]),
            0 => !in_value && next.is_any(&[";", ",", "=", "[", "{", "("]),
            _ if is_enum => follows(&["{", ","]),
            _ => !in_value && follows(&["*"]) && next.is(")"),
        };
        names.extend((is_declared && token.is_name()).then(|| token.text.clone()));
        depth += u32::from(token.is_any(&["(", "[", "{"]));
        depth = depth.saturating_sub(u32::from(token.is_any(&[")", "]", "}"])));
        in_value = if depth == 0 && token.is_any(&["=", ","]) { token.is("=") } else { in_value };
    }
    names
}
