//! What a picture of memory says in words.

use report::{Change, Item, Shape};

/// What stands in a cell. A pointer with an arrow has only a dot.
pub fn in_cell(shape: &Shape) -> String {
    match shape {
        Shape::Unset => "?".to_owned(),
        Shape::Value(text) => text.clone(),
        Shape::Null => "NULL".to_owned(),
        Shape::Pointer(arrow) if !arrow.to.is_empty() => String::new(),
        Shape::Pointer(arrow) if arrow.dangling => "dangling".to_owned(),
        Shape::Pointer(arrow) => arrow.text.clone(),
        Shape::Gap(count) => format!("… {count} more"),
        Shape::Gone => "freed".to_owned(),
        _ => String::new(),
    }
}

/// A value as C would write it, with the index of each element that follows a gap.
pub fn value(shape: &Shape) -> String {
    match shape {
        Shape::Unset => "uninitialised".to_owned(),
        Shape::Pointer(arrow) => arrow.text.clone(),
        Shape::Struct(members) => {
            let member = |it: &Item| match it.label.as_str() {
                "" => value(&it.shape),
                name => format!(".{name} = {}", value(&it.shape)),
            };
            format!("{{{}}}", members.iter().map(member).collect::<Vec<_>>().join(", "))
        }
        Shape::Numbers(parts) | Shape::Rows(parts) => format!("{{{}}}", elements(parts, false)),
        Shape::Text(parts) => elements(parts, true),
        _ => in_cell(shape),
    }
}

fn elements(parts: &[Item], is_text: bool) -> String {
    let is_letter = |part: &Item| is_text && matches!(part.shape, Shape::Value(_));
    let is_unset = |part: &Item| part.shape == Shape::Unset;
    let runs = parts.chunk_by(|a, b| is_letter(a) && is_letter(b) || is_unset(a) && is_unset(b));
    let (mut texts, mut follows_gap) = (Vec::new(), false);
    for run in runs.filter(|run| run[0].shape != Shape::End) {
        let text = match run {
            [first, ..] if is_letter(first) => {
                let letters: String = run.iter().map(|part| in_cell(&part.shape)).collect();
                format!("\"{}\"", letters.replace('"', "\\\""))
            }
            [only] => value(&only.shape),
            _ => format!("{} uninitialised", run.len()),
        };
        texts.push(if follows_gap { format!("[{}] = {text}", run[0].label) } else { text });
        follows_gap = matches!(run[0].shape, Shape::Gap(_));
    }
    texts.join(", ")
}

/// The parts of an item that the step changed, such as `[3].next`. The item itself is "".
pub fn changes(item: &Item) -> Vec<String> {
    let Some(parts) = item.shape.parts() else {
        return (item.change == Change::Step).then(String::new).into_iter().collect();
    };
    let within = |part: &Item| {
        let step = match item.shape {
            Shape::Struct(_) if part.label.is_empty() => String::new(),
            Shape::Struct(_) => format!(".{}", part.label),
            _ => format!("[{}]", part.label),
        };
        changes(part).into_iter().map(move |rest| format!("{step}{rest}"))
    };
    parts.iter().flat_map(within).collect()
}
