use report::{Arrow, Item};

use super::*;

fn item(label: &str, shape: Shape) -> Item {
    Item { label: label.to_owned(), shape, ..Item::default() }
}

fn pointer(label: &str, to: Option<usize>) -> Item {
    let arrow = |area| Shape::Pointer(Arrow { to: vec![area, 0], ..Arrow::default() });
    Item { link: true, ..item(label, to.map_or(Shape::Null, arrow)) }
}

/// A call with a variable that points to `start`, and nodes that are areas 1, 2 and so on.
fn nodes<const N: usize>(names: [&str; N], start: usize, links: &[[usize; N]]) -> Picture {
    let node = |links: &[usize; N]| {
        let links =
            names.iter().zip(links).map(|(name, &to)| pointer(name, (to > 0).then_some(to)));
        let members = [item("key", Shape::Value("1".to_owned()))].into_iter().chain(links);
        let items = vec![item("", Shape::Struct(members.collect()))];
        Area { kind: AreaKind::Heap, title: "block".to_owned(), items, ..Area::default() }
    };
    let call =
        Area { kind: AreaKind::Call, items: vec![pointer("p", Some(start))], ..Area::default() };
    Picture {
        areas: [call].into_iter().chain(links.iter().map(node)).collect(),
        blocks_left_out: 0,
    }
}

/// It checks that no two overlap, and that every pointer has its arrow.
fn frames(picture: &Picture, room: f64) -> Vec<Rect> {
    let drawing = Drawing::of(picture, room);
    let frames: Vec<Rect> = drawing.areas.iter().map(|placed| placed.tile.frame).collect();
    for (index, frame) in frames.iter().enumerate() {
        assert!(frames[..index].iter().all(|other| !other.overlaps(*frame)), "{frames:?}");
        assert!(frame.x > 0.0 && frame.right() < drawing.width && frame.bottom() < drawing.height);
    }
    let cells = drawing.areas.iter().flat_map(|placed| &placed.tile.cells);
    let pointers = cells.filter(|cell| matches!(cell.item.shape, Shape::Pointer(_))).count();
    assert_eq!(drawing.links.iter().filter(|link| !link.path.is_empty()).count(), pointers);
    frames
}

#[test]
fn a_list_is_a_row_from_its_head_and_wraps() {
    let list = nodes(["next"], 1, &[[2], [0], [1]]);
    let wide = frames(&list, 600.0);
    assert!(wide[3].x < wide[1].x && wide[1].x < wide[2].x && wide[3].y == wide[2].y);
    let narrow = frames(&list, 280.0);
    assert!(narrow[2].y > narrow[3].y && narrow.iter().all(|frame| frame.right() < 280.0));
}

#[test]
fn rings_and_double_links_are_rows_too() {
    for list in
        [nodes(["next"], 1, &[[2], [3], [1]]), nodes(["a", "b"], 1, &[[0, 2], [1, 3], [2, 0]])]
    {
        let at = frames(&list, 600.0);
        assert!(at[1].x < at[2].x && at[2].x < at[3].x && at[1].y == at[3].y);
    }
}

#[test]
fn a_tree_grows_down_with_each_child_on_its_side() {
    let at = frames(&nodes(["left", "right"], 4, &[[2, 3], [0, 4], [5, 0], [0, 0], [0, 0]]), 600.0);
    assert!(at[2].x < at[1].x && at[1].x < at[3].x && at[2].y == at[3].y && at[1].y < at[2].y);
    assert!(at[2].x < at[4].x && at[5].x < at[3].x && at[4].y > at[2].y);
}

#[test]
fn any_graph_can_be_drawn() {
    let mut seed = 1_usize;
    let mut target = || {
        seed = (seed * 75 + 74) % 65537;
        seed % 10
    };
    for _ in 0..20 {
        let links: Vec<_> = (0..9).map(|_| [target(), target()]).collect();
        frames(&nodes(["a", "b"], 1, &links), 400.0);
    }
}

#[test]
fn words_give_texts_in_quotes_and_the_index_after_a_gap() {
    let value = |label, text: &str| item(label, Shape::Value(text.to_owned()));
    let unset = |label| item(label, Shape::Unset);
    let text = Shape::Text(vec![value("0", "h"), value("1", "\\0"), unset("2"), unset("3")]);
    assert_eq!(words::value(&text), r#""h\0", 2 uninitialised"#);
    let written = Item { change: Change::Step, ..value("60", "7") };
    let array = item("a", Shape::Numbers(vec![value("0", "1"), item("", Shape::Gap(59)), written]));
    assert_eq!(words::value(&array.shape), "{1, … 59 more, [60] = 7}");
    assert_eq!(words::changes(&array), ["[60]"]);
}
