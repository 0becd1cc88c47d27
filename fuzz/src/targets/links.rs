//! A link is refused or read consistently, and any text comes back from one.

use link::Link;

use crate::{Target, seeds};

pub const TARGET: Target = Target { check, seeds, words: &[WORDS], signs: "" };

const WORDS: &str = "# & = v=1 v=2 v= code= more=1 end=1 lang=abs lock=1-4 infer=0 % %26 %3D %20 %ff \
    %C3%A9 é == - _";

fn seeds() -> Vec<String> {
    let links = seeds::programs("c").into_iter().step_by(20).map(Link::new);
    links.flat_map(|it| [it.fragment(), it.with("title", "a & b").fragment()]).collect()
}

fn check(input: &[u8]) -> bool {
    let text = String::from_utf8_lossy(input);
    let holding_it = Link::new(&*text).with("title", &*text);
    assert_eq!(Link::parse(&holding_it.fragment()), Ok(holding_it));
    let Ok(link @ Link { code: Some(_), .. }) = Link::parse(&text) else { return false };
    assert_eq!(Link::parse(&link.fragment()), Ok(link));
    true
}
