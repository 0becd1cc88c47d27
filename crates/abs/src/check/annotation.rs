//! Telling specifications from other annotations, and from misspelt ones.

use source::{Diagnostic, Span, nearest};

use super::{Checker, arity, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::Tag;
use crate::syntax::{Annotation, Expr, ExprKind, Name};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Requires,
    Ensures,
    ObjInv,
    WhileInv,
    Resolves,
    Assigns,
    LoopInv,
    Unroll,
    Peel,
    Assert,
    Check,
    Assume,
    Label,
    Inline,
    NoBody,
    Named,
    Stop,
    Exits,
    Opaque,
    Operation,
    Decreases,
    Def,
    Least,
    Lemma,
    Axiom,
    Case,
    Defined,
    Admit,
    Ends,
    Independent,
    NoClash,
    Probe,
    Stream,
}

struct Entry {
    name: &'static str,
    form: Form,
    /// `Chain` may be written for `Spec`, but not the reverse.
    tag: Tag,
    /// `None` if it varies.
    arity: Option<usize>,
    belongs_on: &'static str,
}

const fn entry(
    name: &'static str,
    form: Form,
    tag: Tag,
    arity: Option<usize>,
    belongs_on: &'static str,
) -> Entry {
    Entry { name, form, tag, arity, belongs_on }
}

const FORMS: [Entry; 33] = [
    entry("Requires", Form::Requires, Tag::Spec, Some(1), "a class, a method or a function"),
    entry("Ensures", Form::Ensures, Tag::Spec, Some(1), "a method or a function"),
    entry("ObjInv", Form::ObjInv, Tag::Spec, Some(1), "a class"),
    entry("WhileInv", Form::WhileInv, Tag::Spec, Some(1), "a `while` loop"),
    entry("Resolves", Form::Resolves, Tag::Spec, Some(1), "a statement with `get`"),
    entry("Assigns", Form::Assigns, Tag::Chain, None, "a method or a `while` loop"),
    entry("LoopInv", Form::LoopInv, Tag::Chain, Some(1), "a `while` loop"),
    entry("Unroll", Form::Unroll, Tag::Chain, Some(1), "a `while` loop"),
    entry("Peel", Form::Peel, Tag::Chain, Some(0), "a `while` loop"),
    entry("Assert", Form::Assert, Tag::Chain, Some(1), "a statement"),
    entry("Check", Form::Check, Tag::Chain, Some(1), "a statement"),
    entry("Assume", Form::Assume, Tag::Chain, Some(2), "a statement"),
    entry("Label", Form::Label, Tag::Chain, Some(1), "a statement"),
    entry("Inline", Form::Inline, Tag::Chain, Some(0), "a method"),
    entry("NoBody", Form::NoBody, Tag::Chain, Some(0), "a method of a class"),
    entry("Named", Form::Named, Tag::Chain, Some(1), "a method of a class"),
    entry("Stop", Form::Stop, Tag::Chain, None, "a statement or a method"),
    entry("Exits", Form::Exits, Tag::Chain, Some(1), "a method"),
    entry("Opaque", Form::Opaque, Tag::Chain, Some(0), "a function with a body"),
    entry("Operation", Form::Operation, Tag::Chain, Some(1), "a function"),
    entry("Decreases", Form::Decreases, Tag::Chain, Some(1), "a method or a function"),
    entry("Def", Form::Def, Tag::Chain, Some(1), "a function that is `builtin`"),
    entry("Least", Form::Least, Tag::Chain, Some(1), "a function that is `builtin`"),
    entry("Lemma", Form::Lemma, Tag::Chain, Some(1), "a function that is `builtin`"),
    entry("Axiom", Form::Axiom, Tag::Chain, Some(1), "a function that is `builtin`"),
    entry("Case", Form::Case, Tag::Chain, Some(1), "a function that is `builtin`"),
    entry("Defined", Form::Defined, Tag::Chain, None, "a statement"),
    entry("Admit", Form::Admit, Tag::Chain, Some(2), "a statement"),
    entry("Ends", Form::Ends, Tag::Chain, Some(2), "a statement"),
    entry("Independent", Form::Independent, Tag::Chain, None, "an `await`"),
    entry("NoClash", Form::NoClash, Tag::Chain, Some(2), "a statement"),
    entry("Probe", Form::Probe, Tag::Chain, Some(0), "a method"),
    entry("Stream", Form::Stream, Tag::Chain, Some(1), "the class `Global`"),
];

/// What users of other verifiers may write. No ABS tool gives these a meaning.
const NEAR_MISSES: [&str; 7] =
    ["Inv", "Invariant", "Post", "Postcondition", "Pre", "Precondition", "Throws"];

fn form_names() -> impl Iterator<Item = &'static str> {
    FORMS.iter().map(|entry| entry.name)
}

/// Only the extractor writes some of them, so another tool's `Name` or `Step` is no misspelling.
fn looks_like_form(word: &str) -> bool {
    let is_extractors = |form| {
        use Form::*;
        matches!(form, NoBody | Named | Stop | Opaque | Stream | Unroll | Peel | Operation | Least)
            || matches!(form, Exits | Defined | Admit | Ends | Independent | NoClash | Probe | Case)
    };
    let claims = FORMS.iter().filter(move |entry| !is_extractors(entry.form));
    let names = || claims.clone().map(|entry| entry.name);
    names().chain(NEAR_MISSES).any(|name| name == word) || nearest(word, names()).is_some()
}

/// A specification with a known name and the right number of arguments.
#[derive(Clone, Copy)]
pub struct Specification<'t> {
    pub form: Form,
    pub tag: Tag,
    pub name: &'t Name,
    pub args: &'t [Expr],
    pub span: Span,
    belongs_on: &'static str,
}

impl Specification<'_> {
    pub fn misplaced<T>(&self) -> Outcome<T> {
        let message = format!("`{}` has no meaning here", self.name.text);
        fail_with_hint(self.span, message, format!("it belongs before {}", self.belongs_on))
    }

    /// Stores what may be given only once.
    pub fn store<T>(&self, slot: &mut Option<T>, value: T) -> Outcome<()> {
        match slot.replace(value) {
            Some(_) => fail(self.span, format!("only one `{}` may stand here", self.name.text)),
            None => Ok(()),
        }
    }
}

enum Reading<'t> {
    Understood(Specification<'t>),
    Misspelt(Diagnostic),
    /// One of Crowbar's, for a calculus that is not implemented.
    Unchecked(Diagnostic),
    Foreign,
}

fn read(annotation: &Annotation) -> Outcome<Reading<'_>> {
    let span = annotation.span;
    let head = match &*annotation.value.kind {
        ExprKind::Construct(name, args) | ExprKind::Call(name, args) => Some((name, &args[..])),
        _ => None,
    };
    let misspelt = |message: String| Diagnostic::warning(span, message);
    let is_form = head.is_some_and(|(name, args)| !args.is_empty() && looks_like_form(&name.text));
    let tag = match annotation.tag.as_ref().map(|tag| tag.text.as_str()) {
        None | Some("Spec") => Tag::Spec,
        Some("Chain") => Tag::Chain,
        Some(tag)
            if is_form || looks_like_form(tag) || nearest(tag, ["Spec", "Chain"]).is_some() =>
        {
            let warning =
                misspelt(format!("unknown tag `{tag}`")).suggesting(tag, ["Spec", "Chain"]);
            return Ok(Reading::Misspelt(warning));
        }
        Some(_) => return Ok(Reading::Foreign),
    };
    let is_tagged = annotation.tag.is_some();
    let Some((name, args)) = head else {
        let warning = misspelt("this is not a specification".into());
        return Ok(if is_tagged { Reading::Misspelt(warning) } else { Reading::Foreign });
    };
    let word = name.text.as_str();
    Ok(match FORMS.iter().find(|entry| entry.name == word) {
        Some(&Entry { form, tag: least, arity: count, belongs_on, .. })
            if least == Tag::Spec || tag == Tag::Chain =>
        {
            count.map_or(Ok(()), |count| arity(name, "argument", count, args.len()))?;
            Reading::Understood(Specification { form, tag, name, args, span, belongs_on })
        }
        _ if matches!(word, "Succeeds" | "Overlaps") => Reading::Foreign,
        _ if matches!(word, "Local" | "Role") && !args.is_empty() => {
            let message = format!("`{word}` belongs to session types, which are not checked");
            Reading::Unchecked(Diagnostic::warning(span, message))
        }
        _ if !is_tagged && !is_form => Reading::Foreign,
        Some(_) => Reading::Misspelt(misspelt(format!("`{word}` needs the tag `Chain`"))),
        None => Reading::Misspelt(
            misspelt(format!("unknown specification `{word}`")).suggesting(word, form_names()),
        ),
    })
}

impl<'t> Checker<'t> {
    /// The specifications among some annotations. A misspelt one is noted in `self.misspelt`.
    pub(super) fn specifications(
        &mut self,
        annotations: &'t [Annotation],
    ) -> Outcome<Vec<Specification<'t>>> {
        let mut understood = Vec::new();
        for annotation in annotations {
            match read(annotation)? {
                Reading::Understood(spec) => {
                    let earlier = self.program.first_chain.into_iter();
                    let this = (spec.tag == Tag::Chain).then_some(spec.span);
                    self.program.first_chain = earlier.chain(this).min();
                    understood.push(spec);
                }
                Reading::Misspelt(warning) => {
                    self.misspelt.get_or_insert(warning.span);
                    self.warn(
                        warning
                            .with_hint("what it annotates cannot be proved until it is put right"),
                    );
                }
                Reading::Unchecked(warning) => self.warn(warning),
                Reading::Foreign => {}
            }
        }
        Ok(understood)
    }

    /// For a place where no specification has a meaning, however it is spelt.
    pub(super) fn refuse_specifications(&self, annotations: &[Annotation]) -> Outcome<()> {
        annotations.iter().try_for_each(|annotation| match read(annotation)? {
            Reading::Understood(spec) => spec.misplaced(),
            Reading::Misspelt(warning) => fail(warning.span, warning.message),
            Reading::Unchecked(_) | Reading::Foreign => Ok(()),
        })
    }
}
