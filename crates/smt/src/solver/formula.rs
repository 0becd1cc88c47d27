//! Reading formulas over integers and truth values back into terms.

use super::reply::{Tree, parse};
use crate::terms::{Division, Sort, Term, Terms};

/// `reply` gives each of the `calls` as it was printed, and then the formula that it stands for.
pub fn read_formulas(reply: &str, terms: &mut Terms, calls: &[Term]) -> Option<Vec<Term>> {
    let whole = format!("({reply})");
    let trees = parse(&whole)?;
    let pairs = Some(trees.items()).filter(|items| items.len() == 2 * calls.len())?.chunks(2);
    let read = |(pair, &call): (&[Tree], &Term)| {
        let symbols = pair[0].items().iter().skip(1).map(Tree::word);
        let names = symbols.zip(terms.args(call)).map(|(name, &it)| Some((name?, it)));
        let names = names.collect::<Option<_>>()?;
        let formula = Reader { terms, names }.term(&pair[1])?;
        (terms.sort(formula) == Sort::BOOL).then_some(formula)
    };
    pairs.zip(calls).map(read).collect()
}

struct Reader<'t, 'a> {
    terms: &'t mut Terms,
    names: Vec<(&'a str, Term)>,
}

impl<'a> Reader<'_, 'a> {
    /// The depth of a tree is bounded as it is parsed.
    fn term(&mut self, tree: &Tree<'a>) -> Option<Term> {
        match (tree.word(), tree.items()) {
            (Some(word), _) => match self.names.iter().rfind(|(name, _)| *name == word) {
                Some(&(_, term)) => Some(term),
                None => word
                    .parse()
                    .map(Term::truth)
                    .ok()
                    .or_else(|| Some(self.terms.int(word.parse::<num_bigint::BigInt>().ok()?))),
            },
            (_, [Tree::Word("let"), bindings, body]) => {
                let bind = |binding: &Tree<'a>| match binding.items() {
                    [Tree::Word(name), bound] => Some((*name, self.term(bound)?)),
                    _ => None,
                };
                let bound: Vec<_> = bindings.items().iter().map(bind).collect::<Option<_>>()?;
                let outer = self.names.len();
                self.names.extend(bound);
                let term = self.term(body);
                self.names.truncate(outer);
                term
            }
            (_, [Tree::Word(head), args @ ..]) => {
                let args: Vec<_> = args.iter().map(|arg| self.term(arg)).collect::<Option<_>>()?;
                apply(self.terms, head, &args)
            }
            _ => None,
        }
    }
}

fn apply(terms: &mut Terms, head: &str, args: &[Term]) -> Option<Term> {
    let sorts: Vec<_> = args.iter().map(|&arg| terms.sort(arg)).collect();
    let all = |sort| sorts.iter().all(|&it| it == sort);
    Some(match (head, args) {
        ("=", &[one, other]) if all(sorts[0]) => terms.equal(one, other),
        ("ite", &[test, then, otherwise]) if sorts[0] == Sort::BOOL && sorts[1] == sorts[2] => {
            terms.ite(test, then, otherwise)
        }
        _ if all(Sort::BOOL) => match (head, args) {
            ("not", &[only]) => terms.not(only),
            ("and", _) => terms.and(args.iter().copied()),
            ("or", _) => terms.or(args.iter().copied()),
            ("=>", &[premise, conclusion]) => terms.implies(premise, conclusion),
            _ => return None,
        },
        _ if !all(Sort::INT) => return None,
        ("<=", &[low, high]) | (">=", &[high, low]) => terms.at_most(low, high),
        ("<", &[low, high]) | (">", &[high, low]) => terms.less(low, high),
        ("+", _) => terms.sum(args),
        ("-", &[only]) => terms.negate(only),
        ("-", &[one, other]) => terms.subtract(one, other),
        ("*", &[one, other]) => terms.multiply(one, other),
        ("div", &[one, other]) => terms.divide(Division::Div, one, other),
        ("mod", &[one, other]) => terms.divide(Division::Mod, one, other),
        _ => return None,
    })
}
