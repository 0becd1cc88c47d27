//! Breaking lines, in time linear in the text, after Oppen.
//!
//! A *line* is written flat, with marks between its characters. When it ends, each group that
//! does not fit is broken at its own breaks.

use source::Span;

use super::Printed;

const WIDTH: usize = 100;
const STEP: usize = 2;
/// Deeper text is indented no further, so that the size of a model stays linear in its depth.
const MAX_INDENT: usize = 60;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Breaks only where the next piece would not fit.
    Fill,
    /// Breaks everywhere or nowhere.
    Stack,
    /// A stack between braces, indented as a block is.
    Braces,
}

#[derive(Clone, Copy)]
enum Mark {
    Open(Style),
    Close,
    /// Stands before a space, which a new line replaces. A `closing` one is not indented.
    Break {
        closing: bool,
    },
    Enter(Span),
    Leave,
}

struct Group {
    style: Style,
    broken: bool,
    /// Of the text around it.
    outer_indent: usize,
    indent: usize,
    /// How many lines the output had when its latest piece began.
    lines_at_piece: usize,
}

#[derive(Default)]
pub struct Layout {
    flat: String,
    marks: Vec<(usize, Mark)>,
    depth: usize,
    /// The depth at which the present line began.
    line_depth: usize,
    out: Printed,
    /// The entries of `out.placed` that have begun and not ended.
    entered: Vec<usize>,
    line_start: usize,
    lines: usize,
}

impl Layout {
    pub fn text(&mut self, text: &str) {
        if self.flat.is_empty() {
            self.line_depth = self.depth;
        }
        self.flat.push_str(text);
    }

    fn mark(&mut self, mark: Mark) {
        self.marks.push((self.flat.len(), mark));
    }

    pub fn open(&mut self, style: Style) {
        self.mark(Mark::Open(style));
    }

    pub fn close(&mut self) {
        self.mark(Mark::Close);
    }

    /// A space or a new line, in the innermost open group.
    pub fn gap(&mut self) {
        self.mark(Mark::Break { closing: false });
        self.text(" ");
    }

    /// The gap before a closing brace.
    pub fn closing_gap(&mut self) {
        self.mark(Mark::Break { closing: true });
        self.text(" ");
    }

    /// The node with this span starts here, and ends at the matching [`Layout::leave`].
    pub fn enter(&mut self, span: Span) {
        self.mark(Mark::Enter(span));
    }

    pub fn leave(&mut self) {
        self.mark(Mark::Leave);
    }

    /// Ends the line, and indents those that follow.
    pub fn indent(&mut self) {
        self.end_line();
        self.depth += 1;
    }

    pub fn outdent(&mut self) {
        self.depth -= 1;
    }

    /// Characters that fit on a line at the present depth.
    pub fn room(&self) -> usize {
        WIDTH - self.margin()
    }

    fn margin(&self) -> usize {
        (self.line_depth * STEP).min(MAX_INDENT)
    }

    pub fn finish(self) -> Printed {
        self.out
    }

    /// Ends a line, in which every group must be closed.
    pub fn end_line(&mut self) {
        let (mut flat, mut marks) =
            (std::mem::take(&mut self.flat), std::mem::take(&mut self.marks));
        if !flat.is_empty() {
            self.pad(self.margin());
        }
        let fits = self.column() + flat.len() <= WIDTH;
        let widths = if fits { Vec::new() } else { widths(&marks, flat.len()) };
        let mut groups = Vec::new();
        let mut written = 0;
        for (index, &(offset, mark)) in marks.iter().enumerate() {
            self.out.text.push_str(&flat[written..offset]);
            let overflows = widths.get(index).is_some_and(|width| self.column() + width > WIDTH);
            written = offset + usize::from(self.apply(mark, overflows, &mut groups));
        }
        self.out.text.push_str(&flat[written..]);
        self.new_line();
        flat.clear();
        marks.clear();
        (self.flat, self.marks) = (flat, marks);
    }

    /// Acts on a mark, and says whether it began a new line.
    fn apply(&mut self, mark: Mark, overflows: bool, groups: &mut Vec<Group>) -> bool {
        let at = self.out.text.len();
        match mark {
            Mark::Open(style) => {
                let outer_indent = groups.last().map_or(self.margin(), |outer| outer.indent);
                // A continued statement is set off from the block that may follow it.
                let steps = if groups.is_empty() && style != Style::Braces { 2 } else { 1 };
                let indent = (outer_indent + steps * STEP).min(MAX_INDENT + 2 * STEP);
                let lines_at_piece = self.lines;
                groups.push(Group {
                    style,
                    broken: overflows,
                    outer_indent,
                    indent,
                    lines_at_piece,
                });
            }
            Mark::Close => drop(groups.pop()),
            Mark::Break { closing } => {
                let Some(group) = groups.last_mut() else { return false };
                let after_tall_piece = group.lines_at_piece < self.lines;
                if group.broken && (group.style != Style::Fill || overflows || after_tall_piece) {
                    self.new_line();
                    self.pad(if closing { group.outer_indent } else { group.indent });
                    group.lines_at_piece = self.lines;
                    return true;
                }
            }
            Mark::Enter(span) => {
                self.entered.push(self.out.placed.len());
                self.out.placed.push((at..at, span));
            }
            Mark::Leave => {
                if let Some(node) = self.entered.pop() {
                    self.out.placed[node].0.end = at;
                }
            }
        }
        false
    }

    fn column(&self) -> usize {
        self.out.text.len() - self.line_start
    }

    fn pad(&mut self, spaces: usize) {
        self.out.text.extend(std::iter::repeat_n(' ', spaces));
    }

    fn new_line(&mut self) {
        self.out.text.push('\n');
        self.line_start = self.out.text.len();
        self.lines += 1;
    }
}

/// For each group and each break, the flat text from it to the next break that is not inside it.
fn widths(marks: &[(usize, Mark)], end: usize) -> Vec<usize> {
    let mut widths: Vec<usize> = marks.iter().map(|(offset, _)| end - offset).collect();
    // Each open group, and its latest break.
    let mut open: Vec<(usize, Option<usize>)> = Vec::new();
    let mut closed = Vec::new();
    for (index, &(offset, mark)) in marks.iter().enumerate() {
        match mark {
            Mark::Open(_) => open.push((index, None)),
            Mark::Close => {
                if let Some((group, last_break)) = open.pop() {
                    closed.push(group);
                    closed.extend(last_break);
                }
            }
            Mark::Break { .. } => {
                closed.extend(open.last_mut().and_then(|(_, latest)| latest.replace(index)));
                closed.drain(..).for_each(|earlier| widths[earlier] = offset - marks[earlier].0);
            }
            Mark::Enter(_) | Mark::Leave => {}
        }
    }
    widths
}
