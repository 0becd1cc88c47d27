//! What was there to be proved must still be.

use report::protocol::Lang;

use crate::exercise::text::{Item, Kind, Layer, Pair, Text, Token};

fn contract<'t>(text: &'t Text, item: &'t Item) -> impl Iterator<Item = &'t Token> {
    let heads = text.namesakes(item).flat_map(|it| &text.tokens[it.head()]);
    heads.filter(|it| it.layer == Layer::Spec)
}

fn is_called(text: &Text, function: &Item) -> bool {
    let in_code = text.uses(function.name()).filter(|&at| text.tokens[at].layer != Layer::Spec);
    in_code.filter_map(|at| text.item_at(at)).any(|it| !it.is_namesake(function))
}

/// An open helper may go. What nothing calls, and what has a contract, is the question.
pub fn dropped(Pair { old, new }: &Pair) -> Option<String> {
    let named = old.items.iter().filter(|it| !it.names.is_empty());
    named.filter(|it| matches!(it.kind, Kind::Function | Kind::Definition)).find_map(|item| {
        let promises = |text| contract(text, item).any(|it| it.is_any(&["ensures", "Ensures"]));
        let asserts = |text: &Text| {
            let mut tokens = text.namesakes(item).flat_map(|it| text.of(it));
            tokens.any(|it| {
                it.is("assert")
                    || matches!(
                        c::Idiom::named(&it.text),
                        Some(c::Idiom::Assert | c::Idiom::ReachError)
                    )
            })
        };
        let name = item.name();
        let is_asked = item.kind == Kind::Function && item.body.is_some() && !is_called(old, item);
        if (is_asked || promises(old)) && new.namesakes(item).next().is_none() {
            Some(format!("`{name}` is gone"))
        } else if promises(old) && !promises(new) {
            Some(format!("`{name}` no longer has a postcondition"))
        } else {
            (asserts(old) && !asserts(new)).then(|| format!("`{name}` no longer asserts anything"))
        }
    })
}

/// A function of C with no contract is checked for all inputs only for as long as nothing calls it.
pub fn no_longer_a_unit(Pair { old, new }: &Pair) -> Option<String> {
    let program = new.document.c.as_ref().filter(|_| old.document.input.lang == Lang::C)?;
    let calls = c::CallGraph::new(program);
    let is_inlined = |it: &&Item| {
        program.function_named(it.name()).is_some_and(|id| !extract::is_unit(program, &calls, id))
    };
    let mut defined = old.functions().filter(|it| it.body.is_some()).filter(is_inlined);
    // A helper may be there for an open line to call, unless it is itself what needs repair.
    let is_for_use = |helper: &Item| {
        let body = &old.tokens[helper.head().end..helper.tokens.end];
        let mut code = body.iter().filter(|it| !it.is_any(&["{", "}"]));
        let is_partly_locked = code.clone().any(Token::is_locked) && !code.all(Token::is_locked);
        let is_given = |it: &Item| !it.is_namesake(helper) && old.namesakes(it).next().is_some();
        (!is_partly_locked || old.document.c.is_none())
            && new.uses(helper.name()).filter_map(|at| new.item_at(at)).any(is_given)
    };
    let item = defined
        .find(|it| contract(old, it).next().is_some() || !(is_called(old, it) || is_for_use(it)))?;
    Some(format!(
        "`{}` is no longer checked for all its inputs, but only where it is called",
        item.name()
    ))
}
