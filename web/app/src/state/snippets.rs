//! The HTML that puts a text in another page.

use super::document::{Assignment, Document};
use super::focus::{Focus, View};
use super::lines::Lines;
use super::route::full_link;

const LINE_PX: usize = 21;
const MOST_LINES: usize = 26;
/// Room for the verdict, and for the views or an exercise's task.
const VERDICT_PX: usize = 90;
const VIEWS_PX: usize = 380;
const TASK_PX: usize = 100;

/// The parameters that the embed script reads from a block.
const BLOCK_OPTIONS: [&str; 17] = [
    "lang",
    "overflow",
    "rules",
    "infer",
    "view",
    "entry",
    "args",
    "args-json",
    "stdin",
    "eof",
    "check-input",
    "check-malloc",
    "goal",
    "lock",
    "only",
    "task",
    "name",
];

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A plain frame cannot size itself, so its height is worked out from the text.
pub fn iframe(site: &str, document: &Document, focus: &Focus) -> String {
    let address = site.to_owned() + &full_link(document, focus).with("embed", "1").fragment();
    let height = (document.text.lines().count() + 1).min(MOST_LINES) * LINE_PX
        + VERDICT_PX
        + if focus.view == View::Results { 0 } else { VIEWS_PX }
        + if document.assignment.is_some() { TASK_PX } else { 0 };
    format!(
        r#"<iframe src="{}" title="Playground: {}" width="100%" height="{height}" loading="lazy" allow="clipboard-write" style="border: 0"></iframe>"#,
        escape(&address),
        escape(&document.file_name()),
    )
}

/// The embed script drops the blank lines around the code, and counts from the first that is left.
fn as_the_script_reads(document: &Document) -> Document {
    let text = document.text.replace("\r\n", "\n").replace('\r', "\n");
    let blank = Vec::from_iter(text.split_inclusive('\n').take_while(|it| it.trim().is_empty()));
    let code = text[blank.concat().len()..].trim_end();
    // The place to write a contract must not go with them.
    let first = blank.len() as u32 + 1;
    let needs_room = !blank.is_empty()
        && document
            .assignment
            .as_ref()
            .is_some_and(|it| it.locked.contains(first) && !it.locked.contains(first - 1));
    let code = if needs_room { format!("// Write here.\n{code}") } else { code.to_owned() };
    let dropped = first - 1 - u32::from(needs_room);
    let assignment = document.assignment.clone().map(|assignment| {
        let kept = 1..=code.lines().count() as u32;
        let lines = assignment.locked.within(&text).into_iter();
        let lines = lines.map(|line| line.saturating_sub(dropped));
        let locked = Lines::of(&Vec::from_iter(lines.filter(|line| kept.contains(line))));
        Assignment { locked, ..assignment }
    });
    Document { text: code.into(), assignment, ..document.clone() }
}

pub fn code_block(script: &str, document: &Document, focus: &Focus) -> String {
    let document = &as_the_script_reads(document);
    let options = full_link(document, focus).parameters.into_iter();
    let options = options.filter(|(name, _)| BLOCK_OPTIONS.contains(&name.as_str()));
    let attributes = options.map(|(name, value)| {
        let value = match name.as_str() {
            "stdin" => link::unpack(&value).unwrap_or_default(),
            _ => value,
        };
        format!(r#" data-{name}="{}""#, escape(&value).replace('\n', "&#10;"))
    });
    format!(
        "<pre class=\"anyorder\"{}><code>{}</code></pre>\n<script src=\"{}\" defer></script>",
        attributes.collect::<String>(),
        escape(&document.text),
        escape(script),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_open_line_above_the_locked_code_stays_in_the_block() {
        let text = "\n\nint f;\n";
        let locked = Lines::of(&[3]);
        let set = Assignment::new(report::ExerciseGoal::Proved, String::new(), text.into(), locked);
        let document = Document { assignment: Some(set), ..Document::named("", text) };
        let block = code_block("embed.js", &document, &Focus::default());
        assert!(block.contains("data-lock=\"2\"><code>// Write here.\nint f;<"), "{block}");
    }

    #[test]
    fn the_users_text_stays_text() {
        let document = Document { overflow: true, ..Document::named("\"><b>.c", "a<b && </code>") };
        let block = code_block("embed.js", &document, &Focus::default());
        assert!(block.starts_with(
            r#"<pre class="anyorder" data-overflow="1" data-name="&quot;&gt;&lt;b&gt;.c"><code>a&lt;b &amp;&amp; &lt;/code&gt;</code>"#
        ));
        let frame = iframe("https://example.org/", &document, &Focus::default());
        assert!(
            frame.contains(r#"&amp;embed=1&amp;end=1" title="Playground: &quot;&gt;&lt;b&gt;.c""#)
        );
    }
}
