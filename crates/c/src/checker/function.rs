//! Declarations and definitions of functions.

use std::rc::Rc;

use lang_c::ast;
use rustc_hash::FxHashSet;
use source::Span;

use super::compatible::promoted;
use super::convert::int;
use super::jumps::Jumps;
use super::parameters::{Extent, Parameter};
use super::scope::Entity;
use super::types::{Prototype, Qualified, Shape, Specified};
use super::{Checker, library};
use crate::acsl::{ContractItem, ContractSyntax, LoopItem};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{
    Block, Expr, Function, FunctionId, IntType, LabelId, Stmt, StmtKind, Storage, Type, VarId,
};

pub struct Signature {
    pub result: Qualified,
    pub parameters: Vec<Qualified>,
    /// Only ever declared with `()`, or not at all.
    pub unspecified: bool,
    /// Some declaration has `()`, so a call may promote its arguments.
    pub has_empty_list: bool,
    /// This file has declared the types of its parameters, so a call converts its arguments.
    pub has_prototype: bool,
    /// It has been called, and not yet declared in any file.
    pub is_implicit: bool,
    pub inline: Option<Span>,
    /// Some declaration outside functions is `extern`, or is not `inline` (6.7.4p7).
    pub has_external_definition: bool,
    /// Its definition has begun.
    pub defined: bool,
    /// An earlier file has only an `inline` definition, beside which there may be others.
    pub is_replaceable: bool,
    pub first_call: Option<Span>,
}

impl Signature {
    /// Forgets what holds of one file only.
    pub fn leave_file(&mut self) {
        (self.has_empty_list, self.has_prototype) = (false, false);
        self.is_replaceable |= self.inline.take().is_some() && !self.has_external_definition;
    }
}

/// The state of the function being read.
#[derive(Default)]
pub struct Body {
    pub function: Option<FunctionId>,
    /// Those of all open blocks.
    pub locals: Vec<VarId>,
    pub jumps: Jumps,
    /// Where a `return` goes that lacks its value.
    pub end: Option<LabelId>,
    /// The variable lengths in the type that is being read.
    pub lengths: Vec<(VarId, Expr)>,
    /// The calls whose arguments are being read.
    pub open_calls: usize,
    /// Clauses that wait for their loop, and where the first stands.
    pub loop_items: Option<(Span, Vec<LoopItem>)>,
    /// A contract that waits for its statement.
    pub contract: Option<ContractSyntax>,
    /// Names whose declaration has failed.
    pub suspects: FxHashSet<Rc<str>>,
}

impl<'a> Checker<'a> {
    pub(super) fn prototype(
        &mut self,
        name: &Token,
        prototype: &Prototype,
        specified: &Specified,
        contract: Option<ContractSyntax>,
    ) -> Result<()> {
        if let Some(collected) = &mut self.collected {
            collected.insert(name.text.clone(), prototype.into());
            return Ok(());
        }
        let is_own = contract.is_some()
            || self.own_functions.contains(&name.text)
            || self.linked_entity(&name.text).is_some();
        if library::has(&name.text) && (!is_own || name.is_any(library::JUMPS)) {
            self.check_library_declaration(name, prototype)?;
            return self.scopes.declare(name, Entity::Library);
        }
        self.declare_function(name, prototype, specified, contract, false).map(drop)
    }

    pub(super) fn declare_function(
        &mut self,
        name: &Token,
        prototype: &Prototype,
        specified: &Specified,
        contract: Option<ContractSyntax>,
        defines: bool,
    ) -> Result<FunctionId> {
        let allowed = self.check_reserved(name, prototype, defines);
        self.tolerate(allowed);
        if name.is("main") {
            self.tolerate(self.check_main(name, prototype, specified));
        }
        let id = match self.linked_entity(&name.text) {
            Some(Entity::Function(id)) if defines && self.is_copy(id, specified) => {
                self.scopes.forget(&name.text);
                self.new_function(name, prototype)
            }
            Some(Entity::Function(id)) => id,
            Some(_) => refuse!(name.span, "`{}` is already declared as a variable", name.text),
            None => self.new_function(name, prototype),
        };
        if defines && self.signatures[id.index()].defined {
            refuse!(name.span, "`{}` is already defined", name.text);
        }
        self.scopes.declare(name, Entity::Function(id))?;
        let parameters = prototype.parameters.as_deref().unwrap_or_default();
        let is_specific = prototype.parameters.is_some() || defines || contract.is_some();
        if is_specific && std::mem::take(&mut self.signatures[id.index()].unspecified) {
            self.create_parameters(id, parameters, prototype.variadic);
        }
        let signature = &mut self.signatures[id.index()];
        signature.has_empty_list |= prototype.parameters.is_none();
        signature.has_prototype |= prototype.parameters.is_some() && prototype.names.is_empty();
        signature.inline = signature.inline.or(specified.inline);
        signature.has_external_definition |= self.scopes.at_file_scope()
            && (specified.inline.is_none()
                || specified.storage == Some(ast::StorageClassSpecifier::Extern));
        self.revise_implicit(id, name, prototype);
        self.require_same_type(id, name, prototype, is_specific)?;
        self.program[id].noreturn |= specified.noreturn.is_some();
        for (parameter, variable) in parameters.iter().zip(self.program[id].parameters.clone()) {
            if let Extent::AtLeast(length) = parameter.extent {
                let least = &mut self.program[variable].least_length;
                *least = Some(length).max(*least);
            } else if matches!(parameter.extent, Extent::Computed(_)) && !defines {
                let message =
                    "a `static` length that is not a constant is not checked in a prototype";
                let hint =
                    "write it in the definition too, or state it with `requires \\valid_read(...)`";
                self.warn(parameter.span, message.to_owned(), hint);
            }
        }
        if let Some(contract) = contract.filter(|it| self.is_new_contract(id, it.span)) {
            for parameter in parameters {
                self.require_complete(&parameter.ty.ty, parameter.span)?;
            }
            let ids = self.program[id].parameters.iter();
            let names = parameters
                .iter()
                .zip(ids)
                .filter_map(|(parameter, id)| Some((parameter.name?.text.clone(), *id)));
            self.contract_by_clause(id, &names.collect::<Vec<_>>(), contract);
        }
        Ok(id)
    }

    /// Whether a definition stands beside that of an earlier file, since one is `inline` (6.7.4p7).
    fn is_copy(&self, id: FunctionId, specified: &Specified) -> bool {
        let earlier = &self.signatures[id.index()];
        let is_ours = self.link.definers.get(&id) == Some(&self.link.unit);
        earlier.defined && !is_ours && (earlier.is_replaceable || specified.inline.is_some())
    }

    /// Checks a contract. After a fault, it checks the other clauses without the faulty one.
    fn contract_by_clause(
        &mut self,
        id: FunctionId,
        names: &[(Rc<str>, VarId)],
        mut contract: ContractSyntax,
    ) {
        while let Err(error) = self.function_contract(id, names.to_vec(), contract.clone()) {
            let faulty = contract.items.iter().position(|item| match item {
                ContractItem::Clause(clause) => clause.span.contains(error.span),
                ContractItem::Assigns(assigns) => assigns.span.contains(error.span),
                ContractItem::Heap(clause) => clause.span.contains(error.span),
                ContractItem::Cover { span, .. } => span.contains(error.span),
                ContractItem::Behavior(name) => {
                    name.as_ref().is_some_and(|name| name.span == error.span)
                }
            });
            self.report(error);
            self.recovery.definitions_lost = true;
            match faulty.filter(|_| !self.has_failed_enough()) {
                Some(index) => drop(contract.items.remove(index)),
                None => break,
            }
        }
    }

    fn new_function(&mut self, name: &Token, prototype: &Prototype) -> FunctionId {
        let id = FunctionId(self.program.functions.len() as u32);
        let result = prototype.result.clone();
        self.program.functions.push(Function {
            name: name.text.to_string(),
            result: result.ty.clone(),
            parameters: Vec::new(),
            variadic: false,
            body: None,
            contract: None,
            ghost: self.ghost,
            noreturn: false,
            span: name.span,
        });
        let parameters = Vec::new();
        self.signatures.push(Signature {
            result,
            parameters,
            unspecified: true,
            has_empty_list: false,
            has_prototype: false,
            is_implicit: false,
            is_replaceable: false,
            inline: None,
            has_external_definition: false,
            defined: false,
            first_call: None,
        });
        self.linked.insert(name.text.clone(), Entity::Function(id));
        id
    }

    fn create_parameters(
        &mut self,
        function: FunctionId,
        parameters: &[Parameter],
        variadic: bool,
    ) {
        for (number, parameter) in (1..).zip(parameters) {
            let name =
                parameter.name.map_or(format!("argument{number}"), |name| name.text.to_string());
            let span = parameter.name.map_or(parameter.span, |name| name.span);
            let id =
                self.new_variable(&name, parameter.ty.clone(), Storage::Parameter(function), span);
            self.program[id].ghost |= parameter.ghost;
            self.program[function].parameters.push(id);
            self.signatures[function.index()].parameters.push(parameter.ty.clone());
        }
        self.program[function].variadic = variadic;
    }

    fn require_same_type(
        &self,
        id: FunctionId,
        name: &Token,
        prototype: &Prototype,
        is_specific: bool,
    ) -> Result<()> {
        let (signature, function) = (&self.signatures[id.index()], &self.program[id]);
        let parameters = prototype.parameters.as_deref().unwrap_or_default();
        let agrees = |(now, (before, id)): (&Parameter, (&Qualified, &VarId))| {
            now.ty.matches(before) && (now.ghost || self.ghost) == self.program[*id].ghost
        };
        let same_parameters = parameters.len() == signature.parameters.len()
            && prototype.variadic == function.variadic
            && parameters
                .iter()
                .zip(signature.parameters.iter().zip(&function.parameters))
                .all(agrees);
        let is_narrow = |parameter: &Qualified| promoted(&parameter.ty) != parameter.ty;
        let needs_list = function.variadic || signature.parameters.iter().any(is_narrow);
        if !signature.result.matches(&prototype.result)
            || (signature.has_empty_list && needs_list)
            || function.ghost != self.ghost
            || (is_specific && !same_parameters)
        {
            refuse!(name.span, "`{}` was declared before with another type", name.text;
                "its declarations must agree on the result and on every parameter");
        }
        Ok(())
    }

    /// Reads a definition from its `{`.
    pub(super) fn function_definition(
        &mut self,
        name: &Token,
        prototype: &Prototype,
        specified: &Specified,
        contract: Option<ContractSyntax>,
    ) -> Result<()> {
        if let (Some(first), None) = (prototype.names.first(), &prototype.parameters) {
            refuse!(first.span, "the parameter `{}` has no type", first.text; "write its type before it");
        }
        let declared = self.declare_function(name, prototype, specified, contract.clone(), true);
        let id = match self.tolerate(declared) {
            Some(id) => id,
            None => {
                // To check its body, it is taken for a new function.
                self.suspect(name);
                self.unlink(&name.text);
                self.declare_function(name, prototype, specified, contract, true)?
            }
        };
        self.signatures[id.index()].defined = true;
        self.link.definers.insert(id, self.link.unit);
        if prototype.result.ty != Type::Void {
            self.require_complete(&prototype.result.ty, name.span)?;
        }
        self.program[id].span = name.span;
        self.body = Body { function: Some(id), ..Body::default() };
        let start = self.cursor.at;
        self.program[id].body = Some(self.function_body(id, prototype)?);
        self.body = Body::default();
        let compared = self.require_same_body(name, prototype, start);
        self.tolerate(compared);
        Ok(())
    }

    pub(super) fn function_head(
        &mut self,
        head: &ast::ExternalDeclaration,
    ) -> Result<(&'a Token, Prototype<'a>, Specified)> {
        if let ast::ExternalDeclaration::Declaration(declaration) = head
            && let [only] = &declaration.node.declarators[..]
            && only.node.initializer.is_none()
        {
            let specified =
                self.specifiers(&declaration.node.specifiers, self.span(declaration))?;
            if let (Some(name), Shape::Function(prototype)) =
                self.declarator(specified.base.clone(), &only.node.declarator, false)?
                && specified.storage != Some(ast::StorageClassSpecifier::Typedef)
            {
                self.note_linkage(name, &specified, true)?;
                return Ok((name, prototype, specified));
            }
        }
        refuse!(self.cursor.peek().span, "this `{{` does not follow the head of a function"; "an initialiser needs `=` before it")
    }

    fn function_body(&mut self, function: FunctionId, prototype: &Prototype) -> Result<Block> {
        let scope = self.open_block();
        self.scopes.resume(&prototype.scope);
        let mut statements = Vec::new();
        let ids = self.program[function].parameters.clone();
        for (parameter, id) in prototype.parameters.iter().flatten().zip(ids) {
            if let Err(error) = self.define_parameter(parameter, id, &mut statements) {
                self.report(error);
                parameter.name.into_iter().for_each(|name| self.suspect(name));
            }
        }
        statements.extend(self.braced_statements()?);
        statements.extend(
            self.body.end.map(|end| self.stmt(StmtKind::Label(end), self.cursor.previous().span)),
        );
        let returns = matches!(statements.last(), Some(Stmt { kind: StmtKind::Return(_), .. }));
        if self.program[function].name == "main"
            && self.program[function].result == Type::INT
            && !returns
        {
            let span = self.cursor.previous().span;
            statements.push(self.stmt(StmtKind::Return(Some(int(0, IntType::Int, span))), span));
        }
        let body = self.close_block(scope, statements);
        for error in self.missing_labels() {
            self.report(error);
        }
        self.tolerate(self.check_jumps());
        Ok(body)
    }
}
