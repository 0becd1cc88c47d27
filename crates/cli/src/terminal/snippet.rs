//! A message that quotes the source.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer};
use report::Place;
use source::{File, Position, Sources};

use super::printable;

pub struct Snippet<'a> {
    pub label: &'a str,
    pub is_error: bool,
    pub title: &'a str,
    pub place: &'a Place,
    /// Further places to underline, each with its caption.
    pub related: Vec<(&'a Place, &'a str)>,
}

impl Snippet<'_> {
    pub fn render(&self, sources: &Sources, hint: Option<&str>) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.with_name(self.label).primary_title(self.title));
        let marks = std::iter::once((self.place, None));
        let marks = marks.chain(self.related.iter().map(|&(place, text)| (place, Some(text))));
        let marks: Vec<_> = marks.collect();
        let mut quoted = std::collections::HashSet::new();
        for (index, file) in sources.files().iter().enumerate() {
            let name = (index > 0).then_some(file.name());
            let here = marks.iter().filter(|(place, _)| place.file.as_deref() == name);
            let annotations: Vec<_> = here
                .map(|&(place, caption)| match caption {
                    None => AnnotationKind::Primary.span(bytes(file, place)),
                    Some(_) => AnnotationKind::Context
                        .span(bytes(file, place))
                        .label(caption.map(printable)),
                })
                .collect();
            // A header is among the files once for each that includes it.
            if !annotations.is_empty() && quoted.insert(name) {
                let quote = annotate_snippets::Snippet::source(with_line_feeds(file.text()));
                group = group.element(quote.path(printable(file.name())).annotations(annotations));
            }
        }
        if let Some(hint) = hint {
            group = group.element(Level::HELP.message(printable(hint)));
        }
        Renderer::styled().render(&[group]) + "\n"
    }
}

fn bytes(file: &File, place: &Place) -> std::ops::Range<usize> {
    let start = file.offset(Position { line: place.line, column: place.column });
    let end = file.offset(Position { line: place.end_line, column: place.end_column });
    start as usize..end.max(start) as usize
}

/// The renderer does not take a lone CR for a line end. Offsets stay as they are.
fn with_line_feeds(text: &str) -> String {
    let lines: Vec<String> = text.split("\r\n").map(|line| line.replace('\r', "\n")).collect();
    lines.join("\r\n")
}
