//! One text on its way through the stages. Each stage runs once, when it is first needed.

use std::cell::OnceCell;
use std::rc::Rc;

use extract::{Model, OrderClaim};
use report::Place;
use report::protocol::{Input, Lang};
use source::limits::FILE_BYTES;
use source::{Diagnostic, FileId, Sources, Span};

use crate::compilation::Compilation;

/// What the model has to know of the expressions with a conflict.
#[derive(Clone)]
pub struct Claims {
    /// One for each that the text does not settle, in their order.
    pub open: Vec<OrderClaim>,
    /// If there is none at all: what that rests on.
    pub if_none: Option<Vec<String>>,
}

/// Clauses that are in a program, and not in its text.
pub struct Inferred {
    /// The program without them. Runs are made of this, so that a link can replay them.
    pub written: c::Program,
    pub clauses: Vec<infer::InferredClause>,
}

pub struct Document {
    pub(crate) input: Input,
    pub(crate) sources: Sources,
    /// The typed program, if the text is C and was accepted.
    pub(crate) c: Option<c::Program>,
    pub(crate) inferred: Option<Inferred>,
    pub(crate) compilation: Rc<Compilation>,
    /// What reading the C gave, or the refusal of a file that is too large.
    pub(crate) first_diagnostics: Vec<Diagnostic>,
    pub(crate) claims: OnceCell<Claims>,
    /// As in [`extract::Options`].
    pub(crate) unbounded: bool,
    model: OnceCell<Result<Model, Vec<Diagnostic>>>,
    abs: OnceCell<abs::Checked>,
    /// The text of the model, where that is not the user's own.
    model_sources: OnceCell<Sources>,
}

impl Document {
    /// Reads a text that includes no files of the user's.
    pub fn open(input: Input) -> Document {
        let name = match input.lang {
            Lang::C => "input.c",
            Lang::Abs => "input.abs",
        };
        Document::open_with(name, input, Vec::new(), &[], &mut c::NoHeaders)
    }

    /// `linked` are the names and texts of further C files. `defines` are `NAME` or `NAME=VALUE`.
    pub fn open_with(
        name: &str,
        input: Input,
        linked: Vec<(String, String)>,
        defines: &[String],
        headers: &mut dyn c::Headers,
    ) -> Document {
        let mut sources = Sources::with_main(name, input.code.as_str());
        let mut files = vec![FileId::MAIN];
        files.extend(linked.into_iter().map(|(name, text)| sources.add(name, text)));
        let too_large = files.iter().find(|&&file| sources.file(file).text().len() > FILE_BYTES);
        let (compilation, c, first_diagnostics) = if let Some(&file) = too_large {
            let message = format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20);
            (Compilation::default(), None, vec![Diagnostic::error(Span::new(file, 0..0), message)])
        } else if input.lang == Lang::C {
            let options = c::Options { defines: defines.to_vec() };
            Compilation::new(&mut sources, files, options, headers)
        } else {
            Default::default()
        };
        Document::of(input, sources, c, Rc::new(compilation), first_diagnostics)
    }

    fn of(
        input: Input,
        sources: Sources,
        c: Option<c::Program>,
        compilation: Rc<Compilation>,
        first_diagnostics: Vec<Diagnostic>,
    ) -> Document {
        let (claims, model, abs, model_sources) = Default::default();
        Document {
            input,
            sources,
            c,
            inferred: None,
            compilation,
            first_diagnostics,
            claims,
            unbounded: false,
            model,
            abs,
            model_sources,
        }
    }

    pub(crate) fn edited(&self, edits: &[repair::Edit]) -> Document {
        let (sources, (compilation, c, diagnostics)) = self.compilation.after(&self.sources, edits);
        let input = Input { code: sources.file(FileId::MAIN).text().to_owned(), ..self.input };
        Document::of(input, sources, c, Rc::new(compilation), diagnostics)
    }

    /// The same text, read as another program.
    pub(crate) fn with_program(&self, program: c::Program) -> Document {
        let (input, sources) = (self.input.clone(), self.sources.clone());
        Document::of(
            input,
            sources,
            Some(program),
            self.compilation.clone(),
            self.first_diagnostics.clone(),
        )
    }

    /// The same text, for a proof that infers nothing.
    pub(crate) fn as_written(&self) -> Document {
        let input = Input { no_infer: true, ..self.input.clone() };
        let (compilation, diagnostics) = (self.compilation.clone(), self.first_diagnostics.clone());
        Document::of(input, self.sources.clone(), self.c.clone(), compilation, diagnostics)
    }

    /// The same, with no bounds on the signed types.
    pub(crate) fn without_bounds(self) -> Document {
        Document { unbounded: true, ..self.as_written() }
    }

    pub(crate) fn with_inferred(&self, clauses: Vec<infer::InferredClause>) -> Document {
        let written = self.c.clone().unwrap_or_default();
        let annotated = self.with_program(infer::with_clauses(&written, &clauses));
        let inferred = Some(Inferred { written, clauses });
        Document { inferred, claims: self.claims.clone(), ..annotated }
    }

    /// The typed program as the user wrote it.
    pub(crate) fn written(&self) -> Option<&c::Program> {
        self.inferred.as_ref().map(|it| &it.written).or(self.c.as_ref())
    }

    /// The text, and the files that it includes or is linked with.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// Whether there is a model to verify.
    pub fn is_accepted(&self) -> bool {
        self.abs().is_some()
    }

    /// The model of a C file.
    pub fn model_text(&self) -> Option<&str> {
        self.model().map(|model| model.text.as_str())
    }

    /// All that is wrong with the text as input for a proof.
    pub fn diagnostics(&self) -> Vec<report::Diagnostic> {
        let mut all = self.first_diagnostics.clone();
        if let Some(Err(refusals)) = self.extracted() {
            all.extend_from_slice(refusals);
        }
        let of_abs = self.checked().into_iter().flat_map(|checked| &checked.diagnostics).cloned();
        all.extend(of_abs.map(|diagnostic| self.in_users_text(diagnostic)));
        self.reported(&all)
    }

    pub(crate) fn reported(&self, diagnostics: &[Diagnostic]) -> Vec<report::Diagnostic> {
        diagnostics.iter().map(|one| report::Diagnostic::of(&self.sources, one)).collect()
    }

    /// Asks for any run that breaks the unit, under the assumptions that its proof may make.
    pub(crate) fn question(&self, unit: explore::Unit) -> explore::Question {
        let Input { overflow: check_overflow, check_input, check_malloc, .. } = self.input;
        explore::Question {
            check_overflow,
            check_input,
            check_malloc,
            ..explore::Question::about(unit)
        }
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        Place::of(&self.sources, span)
    }

    fn extracted(&self) -> Option<&Result<Model, Vec<Diagnostic>>> {
        let program = self.c.as_ref()?;
        let options = self.options();
        let extract = || extract::extract(program, &self.sources, options, &self.claims().open);
        Some(self.model.get_or_init(extract))
    }

    pub(crate) fn model(&self) -> Option<&Model> {
        self.extracted()?.as_ref().ok()
    }

    /// The text that the prover's spans lie in.
    pub(crate) fn abs_sources(&self) -> &Sources {
        self.model_text().map_or(&self.sources, |text| {
            self.model_sources.get_or_init(|| Sources::with_main("model.abs", text))
        })
    }

    /// An extracted model is read back from its text, so that what is shown is what is proved.
    fn checked(&self) -> Option<&abs::Checked> {
        let text = match self.input.lang {
            Lang::C => self.model_text()?,
            Lang::Abs if self.first_diagnostics.is_empty() => &self.input.code,
            Lang::Abs => return None,
        };
        Some(self.abs.get_or_init(|| match abs::parse(text, FileId::MAIN) {
            Ok(tree) => abs::check(&tree),
            Err(refusal) => abs::Checked { program: None, diagnostics: vec![refusal] },
        }))
    }

    pub(crate) fn abs(&self) -> Option<&abs::program::Program> {
        self.checked()?.program.as_ref()
    }

    /// The user's own text that a span of the ABS stands for.
    pub(crate) fn origin(&self, abs: Span) -> Option<Span> {
        match self.model() {
            Some(model) => model.origin(abs.bytes())?.span,
            None => Some(abs),
        }
    }

    /// Moves a complaint about an extracted model to the C that it was made from.
    pub(crate) fn in_users_text(&self, diagnostic: Diagnostic) -> Diagnostic {
        if self.input.lang == Lang::Abs {
            return diagnostic;
        }
        let line = self.abs_sources().start(diagnostic.span).line;
        Diagnostic {
            message: format!("on line {line} of the model of this code: {}", diagnostic.message),
            span: self.origin(diagnostic.span).unwrap_or_default(),
            hint: None,
            ..diagnostic
        }
    }
}
