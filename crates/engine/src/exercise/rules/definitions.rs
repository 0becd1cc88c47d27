//! What locked text names must go on meaning the same.

use std::collections::{HashMap, HashSet};

use report::Severity;
use report::protocol::Lang;

use crate::exercise::text::{Item, Kind, Layer, Pair, Text, Token, are_alike};

/// Predicates that need no definition, and that one would replace.
const BUILT_IN_LOGIC: [&str; 3] = ["valid_string", "valid_read_string", "strlen"];

/// The macro that a `#define` makes.
pub fn defined(directive: &[Token]) -> Option<&Token> {
    directive.get(2).filter(|_| directive[1].is("define"))
}

fn holds_a_lock(text: &Text, item: &Item) -> bool {
    text.of(item).iter().any(|it| it.is_locked() && !it.is_any(&["{", "}"]))
}

/// The names in locked text, in the heads that it depends on, in conditions of the preprocessor, and
/// in the definitions of all those.
pub fn names_in_use<'t>(old: &'t Text) -> HashSet<&'t str> {
    let mut definitions: HashMap<&str, Vec<&[Token]>> = HashMap::new();
    let mut pending = Vec::from_iter(old.tokens.iter().filter(|it| it.is_locked()));
    for item in &old.items {
        if matches!(item.kind, Kind::Definition | Kind::Data) {
            item.names.iter().for_each(|it| definitions.entry(it).or_default().push(old.of(item)));
        } else if holds_a_lock(old, item) {
            pending.extend(old.tokens[item.head()].iter().filter(|it| it.runs()));
        }
    }
    for directive in old.directives() {
        match defined(directive) {
            Some(name) => definitions.entry(&name.text).or_default().push(directive),
            None => pending.extend(directive),
        }
    }
    let mut names = HashSet::new();
    while let Some(token) = pending.pop() {
        if token.is_name() && names.insert(&*token.text) {
            pending.extend(definitions.get(&*token.text).into_iter().flatten().copied().flatten());
        }
    }
    names
}

/// The part of a declaration that others depend on. A variable's first value is none of it.
fn essence<'t>(text: &'t Text, item: &Item) -> Vec<&'t Token> {
    let tokens = text.tokens[item.head()].iter().filter(|it| it.layer != Layer::Directive);
    let is_constant =
        || text.of(item).iter().any(|it| it.is_any(&["const", "enum", "data", "type"]));
    match item.kind {
        Kind::Function | Kind::Class => tokens.filter(|it| it.runs()).collect(),
        Kind::Data if !is_constant() => {
            let (mut depth, mut in_value) = (0, false);
            let is_kept = |token: &&Token| {
                depth +=
                    i32::from(token.is_any(&["(", "{"])) - i32::from(token.is_any(&[")", "}"]));
                in_value = if depth == 0 && token.is_any(&["=", ",", ";"]) {
                    token.is("=")
                } else {
                    in_value
                };
                !in_value
            };
            tokens.filter(is_kept).collect()
        }
        Kind::Data | Kind::Definition | Kind::Invariant | Kind::Fact => tokens.collect(),
    }
}

/// A declaration that locked text depends on counts as locked, unless it is there to be completed.
pub fn changed(Pair { old, new }: &Pair) -> Option<String> {
    let used = names_in_use(old);
    let diagnostics =
        if old.document.c.is_some() { Vec::new() } else { old.document.diagnostics() };
    let errors = diagnostics.iter().filter(|it| it.severity == Severity::Error);
    let faulty = HashSet::<u32>::from_iter(errors.map(|it| it.place.line));
    let has_body = |item: &Item| old.namesakes(item).any(|it| it.body.is_some());
    let is_needed = |item: &&Item| {
        let is_named = item.names.iter().any(|it| used.contains(&**it));
        match item.kind {
            Kind::Function => holds_a_lock(old, item) || (is_named && !has_body(item)),
            Kind::Definition if old.document.input.lang == Lang::Abs => is_claimed_of(old, item),
            Kind::Definition | Kind::Data => is_named,
            // An interface holds its contracts.
            Kind::Class => {
                old.has_locks()
                    && old.of(item).iter().any(|it| it.is_any(&["implements", "extends"]))
            }
            Kind::Invariant | Kind::Fact => false,
        }
    };
    let is_changed = |item: &&Item| {
        let before = essence(old, item);
        let is_unfinished = |it: &&Token| it.is_blank || faulty.contains(&old.line(it.span));
        // Another may overload a predicate, or give a variable a first value.
        let declarations = |text: &Text| {
            let items = item.names.iter().flat_map(|name| {
                text.uses(name)
                    .filter_map(|at| text.item_at(at))
                    .filter(|it| it.names.contains(name))
            });
            let alike = items.filter(|it| it.kind == item.kind && it.class == item.class);
            HashSet::<usize>::from_iter(alike.map(|it| it.tokens.start)).len()
        };
        let is_kept = new.namesakes(item).any(|it| {
            (it.body.is_some() || item.body.is_none())
                && is_restated(&before, &essence(new, it), item)
        });
        !before.iter().filter(|it| !it.is_locked()).any(is_unfinished)
            && (!is_kept || (item.kind != Kind::Function && declarations(new) > declarations(old)))
    };
    let item =
        old.items.iter().filter(|it| !it.names.is_empty()).filter(is_needed).find(is_changed)?;
    Some(format!("the locked lines depend on `{}`, whose declaration has changed", item.name()))
}

/// A prototype may get a body, and a list of variables may grow at its end.
fn is_restated(before: &[&Token], now: &[&Token], item: &Item) -> bool {
    let before = before.split_last().filter(|it| it.0.is(";")).map_or(before, |it| it.1);
    let Some((same, rest)) = now.split_at_checked(before.len()) else { return false };
    are_alike(before.iter().copied(), same.iter().copied())
        && match rest {
            [] => true,
            [last] => last.is(";"),
            [next, ..] => next.is(",") && item.kind == Kind::Data,
        }
}

/// A function of ABS that only code calls is a helper, and may be repaired.
fn is_claimed_of(old: &Text, item: &Item) -> bool {
    let (mut pending, mut seen) = (vec![item.name()], HashSet::new());
    while let Some(name) = pending.pop() {
        for (at, token) in old.tokens.iter().enumerate().filter(|(_, it)| it.is(name)) {
            if token.layer == Layer::Spec && token.is_locked() {
                return true;
            }
            let user = old.item_at(at).filter(|it| it.kind == Kind::Definition);
            pending.extend(user.map(Item::name).filter(|&it| seen.insert(it)));
        }
    }
    false
}

/// A new declaration of a name that the library or the language already gives a meaning.
pub fn hidden(Pair { old, new }: &Pair) -> Option<String> {
    let (used, lang) = (names_in_use(old), old.document.input.lang);
    let is_called =
        |name: &str| old.tokens.windows(2).any(|it| it[0].is(name) && it[1].is_any(&["(", "["]));
    let is_built_in = |item: &Item, name: &str| match (lang, item.kind) {
        (Lang::Abs, Kind::Definition) => abs::is_library_name(name) && is_called(name),
        (Lang::Abs, _) => item.class.is_none() && abs::is_library_name(name),
        (Lang::C, Kind::Definition) => BUILT_IN_LOGIC.contains(&name) && is_called(name),
        (Lang::C, _) => {
            c::Idiom::named(name).is_some() || (c::is_standard_name(name) && is_called(name))
        }
    };
    let is_new = |item: &&Item| {
        let is_same = |it: &Item| {
            it.body.is_some() == item.body.is_some()
                && (it.body.is_some()
                    || item.kind != Kind::Function
                    || are_alike(old.of(it), new.of(item)))
        };
        !old.namesakes(item).any(is_same)
    };
    new.items.iter().find_map(|item| {
        let name = item.names.iter().find(|it| used.contains(&***it) && is_built_in(item, it))?;
        let line = new.line(new.tokens[item.tokens.start].span);
        is_new(&item).then(|| format!("line {line} could change what `{name}` means"))
    })
}
