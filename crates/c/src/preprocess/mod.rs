//! The preprocessor. It keeps positions and annotations, and expands macros inside annotations.

mod condition;
mod history;
mod lex;
mod macros;
mod near_miss;
mod positions;
mod splice;

use std::rc::Rc;

pub use history::MacroHistory;
pub use lex::lex;
use macros::Macros;
use rustc_hash::{FxHashMap, FxHashSet};
use source::limits::{FILE_BYTES, INCLUDE_DEPTH};
use source::{Diagnostic, FileId, Sources, Span};

use crate::complaints::Complaints;
use crate::headers;
use crate::options::{Header, Headers, Include, Options};
use crate::refusal::{Result, misspelt, refuse};
use crate::token::{Kind, Token, keywords, spell};

const DIRECTIVES: [&str; 13] = [
    "define", "undef", "include", "if", "ifdef", "ifndef", "elif", "else", "endif", "pragma",
    "error", "warning", "line",
];

/// The tokens of a file and all that it includes, closed by one of kind `End`; the names of its
/// headers; and its macros.
pub fn preprocess(
    sources: &mut Sources,
    file: FileId,
    options: &Options,
    headers: &mut dyn Headers,
    complaints: &mut Complaints,
) -> (Vec<Token>, Vec<String>, MacroHistory) {
    let mut preprocessor = Preprocessor {
        sources,
        headers,
        complaints,
        macros: Macros::default(),
        included: FxHashMap::default(),
        once: FxHashSet::default(),
        output: Vec::new(),
        open_brackets: 0,
    };
    if let Err(error) = preprocessor.predefine(options).and_then(|()| preprocessor.main_file(file))
    {
        preprocessor.complaints.push(*error);
        preprocessor.complaints.cut_short = true;
    }
    preprocessor.complaints.extend(preprocessor.macros.faults);
    let mut output = preprocessor.output;
    let end = output.last().map(|last| last.span).unwrap_or(Span::new(file, 0..0));
    output.push(Token::new(Kind::End, "", end));
    (output, preprocessor.included.into_keys().collect(), preprocessor.macros.history)
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    span: Span,
    active: bool,
    /// No later branch can be taken.
    settled: bool,
    seen_else: bool,
}

struct Preprocessor<'a> {
    sources: &'a mut Sources,
    headers: &'a mut dyn Headers,
    complaints: &'a mut Complaints,
    macros: Macros,
    included: FxHashMap<String, Rc<[Token]>>,
    /// The names of the files that said `#pragma once`.
    once: FxHashSet<String>,
    output: Vec<Token>,
    /// Those in `output`.
    open_brackets: isize,
}

impl Preprocessor<'_> {
    fn predefine(&mut self, options: &Options) -> Result<()> {
        // These are in no file. No span of theirs survives, since an expansion maps to its use.
        let (predefined, _) = lex::lex(FileId::MAIN, headers::PREDEFINED, self.complaints);
        self.file(&predefined, 0)?;
        self.macros.note_predefined();
        if options.defines.is_empty() {
            return Ok(());
        }
        let line = |define: &String| {
            let (name, value) = define.split_once('=').unwrap_or((define, "1"));
            format!("#define {name} {value}").replace(['\n', '\r'], " ") + "\n\n"
        };
        let file = self
            .sources
            .add("<command line>", options.defines.iter().map(line).collect::<String>());
        let tokens = self.lex(file)?;
        self.file(&tokens, 0)
    }

    /// What stands before a comment that is never closed is still read.
    fn main_file(&mut self, file: FileId) -> Result<()> {
        let (tokens, ending) = lex::lex(file, limited(self.sources, file)?, self.complaints);
        let read = self.file(&tokens, 0);
        ending.and(read)
    }

    fn lex(&mut self, file: FileId) -> Result<Vec<Token>> {
        let (tokens, ending) = lex::lex(file, limited(self.sources, file)?, self.complaints);
        ending.map(|()| tokens)
    }

    /// Notes a fault after which reading goes on, though a definition may be missing.
    fn tolerate<T>(&mut self, result: Result<T>) -> Option<T> {
        self.complaints.names_lost |= result.is_err();
        result.map_err(|error| self.complaints.push(*error)).ok()
    }

    fn file(&mut self, mut tokens: &[Token], depth: usize) -> Result<()> {
        let starts_directive = |token: &Token| token.starts_line && token.is("#");
        let mut open: Vec<Conditional> = Vec::new();
        while let [first, rest @ ..] = tokens {
            let is_directive = starts_directive(first);
            let ends = |token: &Token| {
                if is_directive { token.starts_line } else { starts_directive(token) }
            };
            let part;
            (part, tokens) = tokens.split_at(1 + rest.iter().position(ends).unwrap_or(rest.len()));
            let active = open.last().is_none_or(|inner| inner.active);
            match part {
                [_, name, line @ ..] if is_directive => {
                    let annotation = refuse_annotation(line);
                    self.tolerate(annotation);
                    let line = line.split(|token| token.kind == Kind::Open).next().unwrap_or(line);
                    if self.conditional(name, line, active, &mut open)? || !active {
                        continue;
                    } else if resembles_conditional(name) {
                        return Err(unknown_directive(name));
                    } else if name.is("include") {
                        self.include(name, line, depth)?;
                    } else if let Err(error) = self.directive(name, line) {
                        self.complaints.names_lost |= !name.is_any(&["error", "pragma", "line"]);
                        self.complaints.push(*error);
                    }
                }
                _ if active && !is_directive => {
                    for token in self.macros.expand(part, self.sources)? {
                        self.open_brackets +=
                            isize::from(token.opens()) - isize::from(token.closes());
                        self.output.push(token);
                    }
                }
                _ => {}
            }
        }
        match open.last() {
            Some(unclosed) => refuse!(unclosed.span, "this `#if` is never closed by `#endif`"),
            None => Ok(()),
        }
    }

    /// Obeys `#if` and its kin. Returns whether the directive is one of them.
    fn conditional(
        &mut self,
        name: &Token,
        line: &[Token],
        active: bool,
        open: &mut Vec<Conditional>,
    ) -> Result<bool> {
        if name.is_any(&["if", "ifdef", "ifndef"]) {
            let holds = if active { self.test(name, line) } else { None };
            open.push(Conditional {
                span: name.span,
                active: holds == Some(true),
                settled: holds != Some(false),
                seen_else: false,
            });
            return Ok(true);
        } else if !name.is_any(&["elif", "elifdef", "elifndef", "else", "endif"]) {
            return Ok(false);
        }
        let Some(mut inner) = open.pop() else {
            refuse!(name.span, "this `#{}` has no `#if`", name.text)
        };
        if name.is("endif") {
            return Ok(true);
        } else if inner.seen_else {
            refuse!(name.span, "`#{}` cannot follow `#else`", name.text);
        }
        inner.seen_else = name.is("else");
        if let (true, Some(extra)) = (inner.seen_else, line.first()) {
            self.complaints
                .push(Diagnostic::warning(extra.span, "the text after `#else` has no effect"));
        }
        let holds = match () {
            _ if inner.settled => None,
            _ if inner.seen_else => Some(true),
            _ => self.test(name, line),
        };
        (inner.active, inner.settled) = (holds == Some(true), holds != Some(false));
        open.push(inner);
        Ok(true)
    }

    /// None if the condition is faulty. Then no branch is taken.
    fn test(&mut self, name: &Token, line: &[Token]) -> Option<bool> {
        let holds = if name.text.ends_with("def") {
            let is_defined = |tested: &Token| self.macros.is_defined(&tested.text);
            macro_name(name, line).map(|tested| is_defined(tested) != name.text.ends_with("ndef"))
        } else {
            condition::holds(name, line, &mut self.macros, self.sources)
        };
        self.tolerate(holds)
    }

    fn directive(&mut self, name: &Token, line: &[Token]) -> Result<()> {
        match &*name.text {
            "define" => {
                let defined = self.changeable(macro_name(name, line)?)?;
                if matches!(&line[1..], [first, ..] if first.is("="))
                    || matches!(&line[1..], [value, last] if value.kind == Kind::Number && last.is(";"))
                {
                    let warning = Diagnostic::warning(
                        defined.span,
                        "a `=` or `;` here becomes part of the macro",
                    );
                    self.complaints
                        .push(warning.with_hint("a constant is defined as in `#define SIZE 10`"));
                }
                if self.macros.define(defined, &line[1..])? {
                    let message =
                        format!("the macro `{}` is defined again, differently", defined.text);
                    self.complaints.push(Diagnostic::warning(defined.span, message));
                }
            }
            "undef" => self.macros.undefine(&self.changeable(macro_name(name, line)?)?.text),
            "error" => refuse!(name.span, "#error {}", spell(line)),
            "warning" => self
                .complaints
                .push(Diagnostic::warning(name.span, format!("#warning {}", spell(line)))),
            "ident" => {}
            "pragma" => self.pragma(name, line)?,
            "line" => {
                let operands = self.macros.expand(line, self.sources)?;
                self.macros.positions.renumber(
                    line.last().unwrap_or(name),
                    &operands,
                    self.sources,
                )?
            }
            _ if name.kind == Kind::Number => {
                let operands = Vec::from_iter([name].into_iter().chain(line.first()).cloned());
                self.macros.positions.renumber(name, &operands, self.sources)?
            }
            _ => return Err(unknown_directive(name)),
        }
        Ok(())
    }

    /// The macros that C predefines stay as they are (6.10.8p2).
    fn changeable<'t>(&self, name: &'t Token) -> Result<&'t Token> {
        let is_standard = name.text.starts_with("__STDC") || name.is_any(&["__LINE__", "__FILE__"]);
        if is_standard && self.macros.is_predefined(&name.text) {
            refuse!(name.span, "the predefined macro `{}` cannot be changed", name.text);
        }
        Ok(name)
    }

    /// Where a standard header may be included (7.1.2p4).
    fn allow_standard_header(&self, span: Span) -> Result<()> {
        if self.open_brackets > 0 {
            refuse!(span, "a standard header cannot be included inside a function or a declaration";
                "move the line to the top of the file");
        } else if let Some(word) = keywords().find(|word| self.macros.is_defined(word)) {
            refuse!(span, "a standard header cannot be included while the keyword `{word}` is a macro";
                "move the `#define` below the `#include`");
        }
        Ok(())
    }

    fn pragma(&mut self, name: &Token, line: &[Token]) -> Result<()> {
        match line {
            [once] if once.is("once") => {
                self.once.insert(self.sources.file(name.span.file).name().to_owned());
            }
            [verb, _, quoted, _] if verb.is("push_macro") => {
                self.macros.push(quoted.text.trim_matches('"'))
            }
            [verb, _, quoted, _] if verb.is("pop_macro") => {
                self.macros.pop(quoted.text.trim_matches('"'))
            }
            _ => crate::syntax::allow_pragma(&spell(line), name.span)?,
        }
        Ok(())
    }

    fn include(&mut self, directive: &Token, line: &[Token], depth: usize) -> Result<()> {
        let span = line.iter().map(|token| token.span).reduce(Span::to).unwrap_or(directive.span);
        if depth >= INCLUDE_DEPTH {
            refuse!(span, "`#include` is nested too deeply: the limit is {INCLUDE_DEPTH} files";
                "if a header includes itself, start it with `#pragma once`");
        }
        self.macros.charge(line, span)?;
        let header = self.named_header(line, span);
        let Some(header) = self.tolerate(header).flatten() else { return Ok(()) };
        let tokens = match self.included.get(&header.name) {
            Some(tokens) => tokens.clone(),
            None => {
                // Another file of the program may have included it.
                let known = self
                    .sources
                    .files()
                    .iter()
                    .position(|file| file.name() == header.name && file.text() == header.text);
                let file = known.map_or_else(
                    || self.sources.add(header.name.clone(), header.text),
                    |index| FileId(index as u32),
                );
                let tokens: Rc<[Token]> = self.lex(file)?.into();
                self.included.insert(header.name, tokens.clone());
                tokens
            }
        };
        self.macros.charge(&tokens, span)?;
        self.file(&tokens, depth + 1)
    }

    /// None for one that has been read, and is to be read only once.
    fn named_header(&mut self, line: &[Token], span: Span) -> Result<Option<Header>> {
        let line = match line {
            [name @ .., last] if last.is(";") => {
                self.complaints.push(Diagnostic::warning(last.span, "an `#include` takes no `;`"));
                name
            }
            _ => line,
        };
        let is_computed = line.first().is_some_and(|first| first.kind == Kind::Word);
        let written =
            if is_computed { spell(&self.macros.expand(line, self.sources)?) } else { spell(line) };
        let between = |open, close| written.strip_prefix(open)?.strip_suffix(close);
        let Some(name) = between('<', '>').or(between('"', '"')) else {
            refuse!(
                span,
                "`#include` needs a file name in `<>` or in straight quotes, and nothing else"
            );
        };
        let header = self.find(name, written.starts_with('<'), span)?;
        if self.once.contains(&header.name) {
            return Ok(None);
        } else if header.name.starts_with('<') {
            self.allow_standard_header(span)?;
        }
        Ok(Some(header))
    }

    fn find(&mut self, name: &str, angled: bool, span: Span) -> Result<Header> {
        let built_in = || {
            headers::text_of(name)
                .map(|text| Header { name: format!("<{name}>"), text: text.to_owned() })
        };
        let mut own = || {
            self.headers.find(Include { name, angled, from: self.sources.file(span.file).name() })
        };
        if let Some(header) = if angled { built_in().or_else(own) } else { own().or_else(built_in) }
        {
            return Ok(header);
        } else if let Some(reason) = headers::why_missing(name) {
            refuse!(span, "the header `{name}` is not available: {reason}");
        }
        let known: Vec<_> = headers::HEADERS.iter().map(|(known, _)| *known).collect();
        let mut error =
            misspelt(span, format!("the header `{name}` was not found"), name, known.clone());
        error.hint = Some(format!("the built-in headers are {}", known.join(", ")));
        Err(error)
    }
}

fn macro_name<'a>(directive: &Token, line: &'a [Token]) -> Result<&'a Token> {
    match line.first() {
        Some(name) if name.kind == Kind::Word && !name.is("defined") => Ok(name),
        _ => refuse!(directive.span, "`#{}` needs the name of a macro", directive.text),
    }
}

fn limited(sources: &Sources, file: FileId) -> Result<&str> {
    let text = sources.file(file).text();
    if text.len() > FILE_BYTES {
        refuse!(
            Span::new(file, 0..0),
            "the file is too large: the limit is {} MB",
            FILE_BYTES >> 20
        );
    }
    Ok(text)
}

fn refuse_annotation(line: &[Token]) -> Result<()> {
    if let Some(annotation) = line.iter().find(|token| token.kind == Kind::Open) {
        refuse!(annotation.span, "an annotation cannot share a line with a `#` directive";
            "move it to a line of its own");
    }
    Ok(())
}

fn unknown_directive(name: &Token) -> Box<Diagnostic> {
    misspelt(name.span, format!("`#{}` is not a directive", name.text), &name.text, DIRECTIVES)
}

/// After a misspelt one of these, the others would not pair up.
fn resembles_conditional(name: &Token) -> bool {
    let meant = source::nearest(&name.text, DIRECTIVES).unwrap_or(&name.text);
    !name.is_any(&DIRECTIVES) && ["if", "el", "end"].iter().any(|start| meant.starts_with(start))
}
