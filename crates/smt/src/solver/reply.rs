//! Reading what the solver prints. Whatever is not understood is never an answer.

use num_bigint::BigInt;
use num_traits::{Pow, Zero};

/// A reply that nests deeper is not read.
const NESTING: usize = 200;

/// Nodes in one value once its `let`s are expanded. The rest is [`Value::Other`].
const VALUE_NODES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Sat,
    Unsat,
    Unknown,
}

/// The reply to commands that end in one `check-sat`. It must be that one word, and nothing else.
pub fn read_answer(reply: &str) -> Option<Answer> {
    match reply.trim() {
        "sat" => Some(Answer::Sat),
        "unsat" => Some(Answer::Unsat),
        "unknown" => Some(Answer::Unknown),
        _ => None,
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Bool(bool),
    Int(BigInt),
    /// Numerator and denominator.
    Real(BigInt, BigInt),
    String(String),
    /// A constructor, by the name that it was added with.
    Data(String, Vec<Value>),
    /// An array, an irrational number, or anything else.
    Other,
}

/// The reply to one `get-value`, in the order asked.
pub fn read_values(reply: &str) -> Option<Vec<Value>> {
    let Tree::List(pairs) = parse(reply)? else { return None };
    let value = |pair: &Tree| match pair.items() {
        [_, value] => Some(Reader { lets: Vec::new(), nodes: 0 }.value(value, 0)),
        _ => None,
    };
    pairs.iter().map(value).collect()
}

/// An assertion is named by this and its position. No name of a term has that form.
pub const CORE_PREFIX: &str = "assertion.";

/// The reply to `get-unsat-core`, in ascending order.
pub fn read_core(reply: &str) -> Option<Vec<usize>> {
    let Tree::List(names) = parse(reply)? else { return None };
    let position = |name: &Tree| name.word()?.strip_prefix(CORE_PREFIX)?.parse().ok();
    let mut positions: Vec<_> = names.iter().map(position).collect::<Option<_>>()?;
    positions.sort_unstable();
    Some(positions)
}

pub enum Tree<'a> {
    Word(&'a str),
    /// Between the quotes, still escaped.
    Text(&'a str),
    List(Vec<Tree<'a>>),
}

impl<'a> Tree<'a> {
    pub fn word(&self) -> Option<&'a str> {
        if let Tree::Word(word) = self { Some(word) } else { None }
    }

    pub fn items(&self) -> &[Tree<'a>] {
        match self {
            Tree::List(items) => items,
            _ => &[],
        }
    }
}

pub fn parse(reply: &str) -> Option<Tree<'_>> {
    let mut open: Vec<Vec<Tree>> = vec![Vec::new()];
    let mut rest = reply.trim_start();
    while let Some(first) = rest.chars().next() {
        let (length, tree) = match first {
            '(' if open.len() > NESTING => return None,
            '(' => {
                open.push(Vec::new());
                (1, None)
            }
            ')' => (1, Some(Tree::List(open.pop()?))),
            '"' => {
                let length = quoted_length(rest)?;
                (length, Some(Tree::Text(&rest[1..length - 1])))
            }
            _ => {
                let ends = |c: char| c.is_whitespace() || matches!(c, '(' | ')' | '"');
                let length = rest.find(ends).unwrap_or(rest.len());
                (length, Some(Tree::Word(&rest[..length])))
            }
        };
        open.last_mut()?.extend(tree);
        rest = rest[length..].trim_start();
    }
    let [trees] = <[_; 1]>::try_from(open).ok()?;
    let [tree] = <[_; 1]>::try_from(trees).ok()?;
    Some(tree)
}

/// The bytes of the string literal that `text` starts with. Two quotes stand for one.
fn quoted_length(text: &str) -> Option<usize> {
    let mut length = 0;
    while text[length..].starts_with('"') {
        length += text[length + 1..].find('"')? + 2;
    }
    Some(length)
}

struct Reader<'t, 'a> {
    lets: Vec<(&'a str, &'t Tree<'a>)>,
    nodes: usize,
}

impl<'t, 'a> Reader<'t, 'a> {
    fn value(&mut self, tree: &'t Tree<'a>, depth: usize) -> Value {
        self.nodes += 1;
        if self.nodes > VALUE_NODES || depth > NESTING {
            return Value::Other;
        }
        match (tree, tree.items()) {
            (Tree::Text(text), _) => Value::String(unescape(text)),
            (Tree::Word(word), _) => match self.lets.iter().rfind(|(name, _)| name == word) {
                Some(&(_, bound)) => self.value(bound, depth + 1),
                None => literal(word).unwrap_or_else(|| apply(word, Vec::new())),
            },
            (_, [Tree::Word("let"), bindings, body]) => {
                let outer = self.lets.len();
                self.lets.extend(bindings.items().iter().filter_map(|it| match it.items() {
                    [Tree::Word(name), bound] => Some((*name, bound)),
                    _ => None,
                }));
                let value = self.value(body, depth + 1);
                self.lets.truncate(outer);
                value
            }
            (_, [Tree::Word(head), args @ ..]) => {
                apply(head, args.iter().map(|arg| self.value(arg, depth + 1)).collect())
            }
            _ => Value::Other,
        }
    }
}

fn literal(word: &str) -> Option<Value> {
    if let Ok(truth) = word.parse() {
        return Some(Value::Bool(truth));
    }
    // A bit-vector is read without a sign.
    for (prefix, radix) in [("#b", 2), ("#x", 16)] {
        if let Some(digits) = word.strip_prefix(prefix) {
            return BigInt::parse_bytes(digits.as_bytes(), radix).map(Value::Int);
        }
    }
    let Some((whole, fraction)) = word.split_once('.') else {
        return word.parse().ok().map(Value::Int);
    };
    let fraction = fraction.trim_end_matches('0');
    let digits = format!("{whole}{fraction}").parse().ok()?;
    Some(Value::Real(digits, BigInt::from(10).pow(fraction.len())))
}

fn apply(head: &str, args: Vec<Value>) -> Value {
    match (head, &args[..]) {
        ("-", [Value::Int(value)]) => Value::Int(-value),
        ("-", [Value::Real(above, below)]) => Value::Real(-above, below.clone()),
        ("/", [Value::Real(a, b), Value::Real(c, d)]) if !c.is_zero() => Value::Real(a * d, b * c),
        ("/", [Value::Int(above), Value::Int(below)]) if !below.is_zero() => {
            Value::Real(above.clone(), below.clone())
        }
        _ => head.split_once('@').map_or(Value::Other, |(name, _)| Value::Data(name.into(), args)),
    }
}

fn unescape(text: &str) -> String {
    let text = text.replace("\"\"", "\"");
    let mut pieces = text.split("\\u{");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (code, rest) = piece.split_once('}').unwrap_or(("", piece));
        let character = u32::from_str_radix(code, 16).ok().and_then(char::from_u32);
        plain.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
        plain += rest;
    }
    plain
}
