//! Whether a tree survives being printed and parsed. The fuzzer of ABS includes this file too.

use anyorder_abs::syntax::Tree;
use anyorder_abs::{parse, print};
use source::FileId;

/// A tree with its spans left out.
pub fn shape(tree: &Tree) -> String {
    let whole = format!("{tree:?}");
    let pieces = whole.split("Span { file: ").enumerate();
    pieces
        .map(|(index, piece)| if index == 0 { piece } else { piece.split_once('}').unwrap().1 })
        .collect()
}

pub fn assert_round_trip(tree: &Tree) {
    let text = print(tree).text;
    let again = match parse(&text, FileId::MAIN) {
        Ok(again) => again,
        // The parentheses that are printed for clarity, as in `-(-a)`, count as nesting.
        Err(error) if error.message.starts_with("nesting exceeds the limit") => return,
        Err(error) => panic!("{error:?}\n{text}"),
    };
    assert!(shape(tree) == shape(&again), "{text}\n{}\n{}", shape(tree), shape(&again));
    let printed = print(&again);
    assert_eq!(printed.text, text);
    for (bytes, span) in printed.placed {
        assert_eq!(bytes, span.bytes(), "{:?} in\n{text}", &text[bytes.clone()]);
    }
}
