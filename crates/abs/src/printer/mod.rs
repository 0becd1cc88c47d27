//! A syntax tree to text that people read, and that parses to the same tree.

mod decl;
mod expr;
mod layout;
mod stmt;

use std::ops::Range;

pub use expr::quote;
use layout::{Layout, Style};
use source::Span;

use crate::syntax::{Annotation, Expr, Preamble, Tree};

#[derive(Clone, Debug, Default)]
pub struct Printed {
    pub text: String,
    /// Where each declaration, parameter, annotation, statement and expression went, and its span
    /// in the tree. A node comes before the nodes inside it, and its range is exactly the span that
    /// [`parse`](crate::parse) gives it when it reads `text`.
    pub placed: Vec<(Range<usize>, Span)>,
}

/// Writes a file of ABS, in about 100 columns. Names are written as they are.
pub fn print(tree: &Tree) -> Printed {
    let mut printer = Printer::default();
    for (index, module) in tree.modules.iter().enumerate() {
        if index > 0 {
            printer.out.end_line();
        }
        printer.module(module);
    }
    printer.out.finish()
}

/// Writes one expression, with no line break at its end.
pub fn print_expr(expr: &Expr) -> String {
    let mut printer = Printer::default();
    printer.expr(expr);
    printer.out.end_line();
    let mut text = printer.out.finish().text;
    text.pop();
    text
}

#[derive(Default)]
struct Printer {
    out: Layout,
}

impl Printer {
    fn text(&mut self, text: &str) {
        self.out.text(text);
    }

    /// Items that fill their lines. A line may break between `before` and `after`.
    fn joined<T>(&mut self, items: &[T], [before, after]: [&str; 2], item: impl Fn(&mut Self, &T)) {
        if let [only] = items {
            return item(self, only);
        }
        self.out.open(Style::Fill);
        for (index, each) in items.iter().enumerate() {
            if index > 0 {
                self.text(before);
                self.out.gap();
                self.text(after);
            }
            item(self, each);
        }
        self.out.close();
    }

    fn bracketed<T>(&mut self, [open, close]: [&str; 2], items: &[T], item: fn(&mut Self, &T)) {
        self.text(open);
        self.joined(items, COMMAS, item);
        self.text(close);
    }

    /// Like [`Printer::bracketed`], but with no brackets around no items.
    fn optional<T>(&mut self, brackets: [&str; 2], items: &[T], item: fn(&mut Self, &T)) {
        if !items.is_empty() {
            self.bracketed(brackets, items, item);
        }
    }

    /// Must come at the start of a line, and leaves the printer at the start of one.
    fn preamble(&mut self, preamble: &Preamble) {
        preamble.comments.iter().for_each(|comment| self.comment(comment));
        for annotation in &preamble.annotations {
            self.annotation(annotation);
            self.out.end_line();
        }
    }

    fn annotation(&mut self, annotation: &Annotation) {
        self.text("[");
        self.out.enter(annotation.span);
        if let Some(tag) = &annotation.tag {
            self.text(&tag.text);
            self.text(": ");
        }
        self.expr(&annotation.value);
        self.out.leave();
        self.text("]");
    }

    /// Whatever any reader might take for the end of a line starts a new comment.
    fn comment(&mut self, text: &str) {
        let ends_line = |c| matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
        for line in text.replace("\r\n", "\n").split(ends_line) {
            let line = line.replace(is_invisible, " ");
            let mut used = 0;
            self.text("//");
            for word in line.trim_end().split_terminator(' ') {
                let width = 1 + word.chars().count();
                if used > 0 && "//".len() + used + width > self.out.room() {
                    self.out.end_line();
                    self.text("//");
                    used = 0;
                }
                self.text(" ");
                self.text(word);
                used += width;
            }
            self.out.end_line();
        }
    }
}

/// Control characters, and those that make text appear in another order than it is read.
fn is_invisible(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

const COMMAS: [&str; 2] = [",", ""];
const PARENS: [&str; 2] = ["(", ")"];
const ANGLES: [&str; 2] = ["<", ">"];
