//! What the verdicts mean, the keys, and credits.

use yew::prelude::*;

use crate::state::sign::Sign;
use crate::views::parts::{mark, prose};

const VERDICTS: [(Sign, &str); 7] = [
    (
        Sign::Dependent,
        "C leaves open which part of an expression runs first, and real runs show that it matters. \
        Press the mark to see them, and the repairs.",
    ),
    (
        Sign::MayDepend,
        "Two parts conflict, and neither a proof nor a run settles whether it matters.",
    ),
    (
        Sign::Proved,
        "The claims hold in every order that C11 allows, for every input that the preconditions \
        allow, given the assumptions listed. That a loop or a recursion ends is proved only from \
        its `loop variant` or `decreases`.",
    ),
    (
        Sign::Qualified,
        "The proof says less than it seems to: it is empty, there is a warning, a deadlock was \
        not ruled out, or the order may matter where no contract allows for that.",
    ),
    (Sign::Refuted, "A real run breaks a claim, and you can step through that run."),
    (
        Sign::Unknown,
        "Neither. Often an invariant or a contract is too weak, and the result may suggest a clause. \
        Some C is beyond the prover, and can still be run.",
    ),
    (Sign::Error, "The text was not accepted. The message gives the line and the cause."),
];

const KEYS: [(&str, &str); 9] = [
    ("Tab", "Move on, out of the editor too"),
    ("Ctrl Enter", "Verify now"),
    ("Ctrl Space", "Complete an ACSL keyword"),
    ("Ctrl ]", "Indent; with [ go back"),
    ("Ctrl /", "Comment lines out or in"),
    ("Ctrl F", "Find and replace"),
    ("Ctrl S", "Download the source"),
    ("← →", "Step through a run, change tab, resize the panes"),
    ("↑ ↓", "Step through a run by lines"),
];

pub fn view() -> Html {
    let verdict = |(verdict, meaning): (Sign, &'static str)| {
        html! { <><dt><span aria-hidden="true">{ mark(verdict) }</span>{ verdict.title() }</dt><dd>{ prose(meaning) }</dd></> }
    };
    let key = |(keys, effect): (&'static str, &'static str)| {
        html! { <><dt>{ for keys.split(' ').map(|key| html! { <kbd>{ key }</kbd> }) }</dt><dd>{ effect }</dd></> }
    };
    html! {
        <>
            <p>
                { prose("Paste C to see whether a line depends on the order of evaluation. Add claims about it \
                    in comments that start with `//@` or `/*@`. All is checked as you type, in your browser: your text is sent nowhere.") }
            </p>
            <p>{ "A program needs no claim to be run. Explore runs it in every order, with the input that you type." }</p>
            <p>
                { "Invariants and contracts that a proof lacks are inferred where possible, checked, and shown faintly in the text. \
                    Lessons and exercises infer nothing, but give a hint if you ask." }
            </p>
            <h3>{ "Verdicts" }</h3>
            <dl class="facts glossary">{ for VERDICTS.map(verdict) }</dl>
            <h3>{ "Keys" }</h3>
            <dl class="facts glossary">{ for KEYS.map(key) }</dl>
            <p class="muted">{ "On a Mac, ⌘ takes the place of Ctrl, except for completion." }</p>
            <h3>{ "About" }</h3>
            <p>
                { "anyorder follows Eduard Kamburjan and Nathan Wasser, who model C’s order of evaluation \
                    with active objects in ABS. Its solver is Z3." }
            </p>
            <p class="actions">
                <a href="course.html">{ "A sample course page" }</a>
                <a href="third-party-notices.txt">{ "Third-party notices" }</a>
            </p>
        </>
    }
}
