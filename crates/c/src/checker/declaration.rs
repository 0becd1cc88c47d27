//! Declarations of variables and typedefs.

use lang_c::ast::{self, StorageClassSpecifier as Class};
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::lengths::{CONSTANT_HINT, is_variably_modified};
use super::scope::Entity;
use super::structs::ANONYMOUS;
use super::types::{Qualified, Shape, Specified};
use crate::acsl::ContractSyntax;
use crate::refusal::{Result, refuse};
use crate::syntax::{Fragment, Names};
use crate::token::{DECLARATION_WORDS, Kind, TAG_WORDS, TYPE_WORDS, Token};
use crate::{Stmt, StmtKind, Storage, Type, VarId, Variable, literal, syntax};

impl<'a> Checker<'a> {
    /// Whether a declaration comes next in a block. Two names in a row can be nothing else.
    pub(super) fn at_declaration(&self) -> bool {
        let (first, second) = (self.cursor.peek(), self.cursor.ahead(1));
        let is_unknown = first.is_identifier() && self.scopes.get(&first.text).is_none();
        first.is_any(TYPE_WORDS)
            || first.is_any(DECLARATION_WORDS)
            || self.scopes.is_typedef(&first.text)
            || (is_unknown && second.is_identifier() && !second.starts_line)
    }

    /// Parses up to the `;` of a declaration, or up to the contract or the body of a function.
    pub(super) fn parse_declaration(&mut self) -> Result<ast::ExternalDeclaration> {
        let start = self.cursor.at;
        let mut initialised = false;
        let end = self.cursor.find(|at, token| {
            initialised |= token.is("=");
            let starts_body = token.is("{")
                && !initialised
                && (at == start || self.cursor.token(at - 1).is_any(&[")", "]"]));
            // `struct s { … }` lacks its `;` before another type.
            let follows_definition = at > start
                && self.cursor.token(at - 1).is("}")
                && token.is_any(TYPE_WORDS)
                && !token.is_any(&["const", "volatile"]);
            starts_body || follows_definition || super::statement::ends_fragment(token)
        });
        let (last, next) = (self.cursor.token(end.saturating_sub(1)), self.cursor.token(end));
        if last.is_any(TYPE_WORDS) && next.kind == Kind::Word && !next.starts_line {
            refuse!(next.span, "`{}` is a keyword, and cannot be a name", next.text);
        } else if start == end {
            return Err(self.cursor.expected("a declaration"));
        }

        self.parse_fragment(end, syntax::declaration)
    }

    /// Parses up to `end`. If a line lacks its `;`, this stops there, and the caller misses it.
    pub(super) fn parse_fragment<T>(
        &mut self,
        mut end: usize,
        parse: impl Fn(&'a [Token], &Token, &dyn Names) -> Result<(Fragment<'a>, T)>,
    ) -> Result<T> {
        let cursor = &self.cursor;
        let until = |end| parse(cursor.tokens(cursor.at..end), cursor.token(end), &self.scopes);
        let (mut fragment, parsed) = until(end).or_else(|error| {
            let is_blamed = |at: usize| cursor.token(at).span == error.span;
            let line = cursor.find(|at, token| {
                at >= end || (at > cursor.at && token.starts_line && is_blamed(at - 1))
            });
            if line >= end || !syntax::is_missing_semicolon(&error) {
                return Err(error);
            }
            end = line;
            until(line).map_err(|_| error)
        })?;
        fragment.at = self.cursor.at;
        (self.fragment, self.cursor.at) = (fragment, end);
        Ok(parsed)
    }

    /// Checks a declaration that is not the head of a function definition, and reads its `;`.
    /// Gives the steps that it is in a run.
    pub(super) fn declaration(
        &mut self,
        parsed: &ast::ExternalDeclaration,
        mut contract: Option<ContractSyntax>,
    ) -> Result<Vec<Stmt>> {
        let mut locals = Vec::new();
        match parsed {
            ast::ExternalDeclaration::StaticAssert(assertion) => self.static_assert(assertion)?,
            ast::ExternalDeclaration::FunctionDefinition(definition) => {
                refuse!(self.span(definition), "expected `;` after this declaration")
            }
            ast::ExternalDeclaration::Declaration(declaration) => {
                self.declare_lone_tag(&declaration.node)?;
                let span = self.span(declaration);
                let (specified, measure) = self
                    .measured(|checker| checker.specifiers(&declaration.node.specifiers, span))?;
                locals.extend(measure.map(|measure| self.stmt(StmtKind::Expr(measure), span)));
                let declarators = &declaration.node.declarators;
                self.note_first_declarator(declarators.first());
                if declarators.is_empty() {
                    self.check_empty_declaration(&specified, declaration)?;
                }
                let is_alone = declarators.len() == 1;
                for declarator in declarators {
                    let (declared, measure) = self.measured(|checker| {
                        checker.declarator(
                            specified.base.clone(),
                            &declarator.node.declarator,
                            false,
                        )
                    })?;
                    locals.extend(
                        measure.map(|measure| {
                            self.stmt(StmtKind::Expr(measure), self.span(declarator))
                        }),
                    );
                    let contract = contract.as_mut().filter(|_| is_alone);
                    locals
                        .extend(self.init_declarator(&specified, declared, declarator, contract)?);
                }
            }
        }
        if let Some(unused) = contract.filter(|contract| !contract.items.is_empty()) {
            refuse!(
                unused.span,
                "a contract must stand just before the one function that it describes"
            );
        }
        self.cursor.expect(";")?;
        Ok(locals)
    }

    fn check_empty_declaration(
        &mut self,
        specified: &Specified,
        declaration: &Node<ast::Declaration>,
    ) -> Result<()> {
        let span = self.span(declaration);
        specified.refuse_function_specifiers()?;
        self.refuse_automatic_global(specified, span)?;
        if !self.fragment.tokens_of(declaration).iter().any(|word| word.is_any(TAG_WORDS)) {
            self.warn(span, "this declaration declares nothing".to_owned(), "add a name");
        }
        Ok(())
    }

    fn refuse_automatic_global(&self, specified: &Specified, span: Span) -> Result<()> {
        if self.scopes.at_file_scope()
            && matches!(specified.storage, Some(Class::Auto | Class::Register))
        {
            refuse!(span, "a global cannot be `auto` or `register`");
        }
        Ok(())
    }

    /// A function takes the items out of `contract`.
    fn init_declarator(
        &mut self,
        specified: &Specified,
        (name, shape): (Option<&Token>, Shape),
        declared: &Node<ast::InitDeclarator>,
        contract: Option<&mut ContractSyntax>,
    ) -> Result<Option<Stmt>> {
        let span = self.span(declared);
        if matches!(&shape, Shape::Object(ty) if is_variably_modified(&ty.ty)) {
            self.body.jumps.enter_variable_scope(self.cursor.at);
        }
        let Some(name) = name else {
            refuse!(span, "this declaration needs a name");
        };
        let initializer = declared.node.initializer.as_ref();
        let is_typedef = specified.storage == Some(Class::Typedef);
        let has_external_linkage = specified.storage == Some(Class::Extern)
            || (specified.storage.is_none() && self.scopes.at_file_scope());
        if is_typedef || !matches!(shape, Shape::Function(_)) {
            specified.refuse_function_specifiers()?;
        }
        match shape {
            Shape::Function(_) if initializer.is_some() => {
                refuse!(span, "a function cannot have an initialiser")
            }
            _ if is_typedef && initializer.is_some() => {
                refuse!(span, "a typedef cannot have an initialiser")
            }
            _ if is_typedef => {
                let ty = self.shape_type(shape, span)?;
                self.typedef(name, ty)?
            }
            Shape::Function(prototype) => {
                if let Some(first) = prototype.names.first() {
                    let message = format!("the parameter `{}` has no type", first.text);
                    self.warn(first.span, message, "write its type before it");
                }
                self.note_linkage(name, specified, true)?;
                let contract = contract.map(|found| ContractSyntax {
                    items: std::mem::take(&mut found.items),
                    span: found.span,
                });
                self.prototype(name, &prototype, specified, contract)?;
            }
            Shape::OpenArray(_) if initializer.is_none() && !has_external_linkage => {
                refuse!(name.span, "the array `{}` needs a size or an initialiser", name.text)
            }
            Shape::OpenArray(element) => {
                let array = self.array_of(element, 1, span)?;
                return self.variable(name, array, true, specified, initializer, span);
            }
            Shape::Object(ty) => {
                return self.variable(name, ty, false, specified, initializer, span);
            }
        }
        Ok(None)
    }

    fn typedef(&mut self, name: &Token, ty: Qualified) -> Result<()> {
        self.refuse_ghost_type(name.span)?;
        if let Type::Struct(id) = ty.ty
            && self.program[id].name == ANONYMOUS
        {
            self.program[id].name = name.text.to_string();
        }
        self.scopes.declare(name, Entity::Typedef(ty))
    }

    /// The length of an `open` array comes from its initialiser.
    fn variable(
        &mut self,
        name: &Token,
        ty: Qualified,
        open: bool,
        specified: &Specified,
        initializer: Option<&Node<ast::Initializer>>,
        span: Span,
    ) -> Result<Option<Stmt>> {
        // The struct of a global may be defined further on (6.9.2p2).
        let is_global = self.scopes.at_file_scope() || specified.storage == Some(Class::Extern);
        if !(is_global && initializer.is_none() && ty.ty.as_struct().is_some()) {
            self.require_complete(&ty.ty, name.span)?;
        }
        self.refuse_automatic_global(specified, span)?;
        let storage =
            match (self.body.function.filter(|_| !self.scopes.at_file_scope()), &specified.storage)
            {
                (_, Some(Class::Extern)) if initializer.is_none() => Storage::External,
                (None, _) => Storage::Global,
                (Some(_), Some(Class::Extern)) => refuse!(
                    span,
                    "an `extern` declaration in a function cannot have an initialiser"
                ),
                (Some(function), Some(Class::Static)) => Storage::StaticLocal(function),
                (Some(function), _) => Storage::Local(function),
            };
        let is_local = matches!(storage, Storage::Local(_));
        if self.program.size_of(&ty.ty).is_none() && (!is_local || initializer.is_some()) {
            refuse!(name.span, "`{}` has a variable length, so it cannot be `static` or have an initialiser", name.text; CONSTANT_HINT);
        } else if storage == Storage::External && is_variably_modified(&ty.ty) {
            refuse!(name.span, "here the size of an array must be a constant"; CONSTANT_HINT);
        }
        let id = if let Storage::Global | Storage::External = storage {
            self.note_linkage(name, specified, false)?;
            self.global(name, ty, open, storage)?
        } else {
            self.named_variable(name, ty, open, storage)
        };
        self.scopes.declare(name, Entity::Variable(id))?;
        self.registers.extend((specified.storage == Some(Class::Register)).then_some(id));
        let open = self.open_arrays.has(id);
        if initializer.is_none() {
            // An annotation may name it, too.
            self.open_arrays.note_use(id);
        }
        self.in_static_value = !is_local;
        self.program[id].initializer_span =
            initializer.filter(|_| is_local).map(|written| self.span(written));
        let initializer = initializer.map(|written| self.initializer(id, open, written));
        self.in_static_value = false;
        let initializer = initializer.transpose().inspect_err(|_| self.open_arrays.forget(id))?;
        if is_local {
            self.body.locals.push(id);
            return Ok(Some(self.stmt(StmtKind::Declare(id, initializer), span)));
        } else if let Some(initializer) = initializer {
            if !self.initialised.insert(id) {
                refuse!(name.span, "`{}` is already defined", name.text);
            }
            self.program[id].initial = self.static_value(id, initializer)?;
        }
        Ok(None)
    }

    pub(super) fn new_variable(
        &mut self,
        name: &str,
        ty: Qualified,
        storage: Storage,
        span: Span,
    ) -> VarId {
        self.variable_marks.push(ty.marks);
        let is_volatile = self.is_volatile(&ty.ty, ty.marks);
        self.program.variables.push(Variable {
            is_const: ty.marks.is_const(),
            is_volatile,
            ghost: self.ghost,
            ..Variable::plain(name, ty.ty, storage, span)
        });
        VarId(self.program.variables.len() as u32 - 1)
    }

    pub(super) fn static_assert(&mut self, assertion: &Node<ast::StaticAssert>) -> Result<()> {
        let message = literal::string(self.fragment.tokens_of(&assertion.node.message))?;
        if self.constant_integer(&assertion.node.expression, "a static assertion")? == 0 {
            refuse!(
                self.span(assertion),
                "the static assertion fails: {}",
                String::from_utf8_lossy(&message)
            );
        }
        Ok(())
    }
}
