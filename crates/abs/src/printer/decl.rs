//! Modules, declarations and types.

use super::{ANGLES, COMMAS, PARENS, Printer, Style};
use crate::syntax::{
    Class, Constructor, ConstructorArg, Decl, DeclKind, Field, Function, Listing, Method, Module,
    Name, Param, Preamble, Signature, Type,
};

/// Whether no empty line is wanted between two declarations.
fn belong_together(first: &Decl, second: &Decl) -> bool {
    let is_plain = |decl: &Decl| decl.preamble == Preamble::default();
    let is_type = |decl: &Decl| {
        matches!(decl.kind, DeclKind::Data { .. } | DeclKind::Synonym(_) | DeclKind::Exception(_))
    };
    let is_function = |decl: &Decl| matches!(decl.kind, DeclKind::Function(_));
    is_plain(second)
        && ((is_type(first) && is_type(second)) || (is_function(first) && is_function(second)))
}

impl Printer {
    pub(super) fn module(&mut self, module: &Module) {
        self.preamble(&module.preamble);
        if let Some(name) = &module.name {
            self.text("module ");
            self.name(name);
            self.text(";");
            self.out.end_line();
        }
        module.exports.iter().for_each(|listing| self.listing("export ", listing));
        module.imports.iter().for_each(|listing| self.listing("import ", listing));
        for (index, decl) in module.decls.iter().enumerate() {
            if index == 0 || !belong_together(&module.decls[index - 1], decl) {
                self.out.end_line();
            }
            self.decl(decl);
        }
        if let Some(main) = &module.main {
            self.out.end_line();
            self.stmt_lines(main);
        }
    }

    fn name(&mut self, name: &Name) {
        self.text(&name.text);
    }

    fn names_after(&mut self, word: &str, names: &[Name]) {
        self.optional([word, ""], names, Self::name);
    }

    fn listing(&mut self, word: &str, listing: &Listing) {
        self.text(word);
        match &listing.names {
            Some(names) => self.joined(names, COMMAS, Self::name),
            None => self.text("*"),
        }
        self.names_after(" from ", listing.from.as_slice());
        self.text(";");
        self.out.end_line();
    }

    fn decl(&mut self, Decl { preamble, name, kind, span }: &Decl) {
        self.preamble(preamble);
        self.out.enter(*span);
        match kind {
            DeclKind::Data { type_params, constructors } => {
                self.data(name, type_params, constructors);
            }
            DeclKind::Synonym(ty) => {
                self.text("type ");
                self.name(name);
                self.text(" = ");
                self.ty(ty);
                self.text(";");
            }
            DeclKind::Exception(args) => {
                self.text("exception ");
                self.constructor(name, args);
                self.text(";");
            }
            DeclKind::Function(function) => self.function(name, function),
            DeclKind::Interface { extends, methods } => self.interface(name, extends, methods),
            DeclKind::Class(class) => self.class(name, class),
        }
        self.out.leave();
        self.out.end_line();
    }

    fn data(&mut self, name: &Name, type_params: &[Name], constructors: &[Constructor]) {
        self.text("data ");
        self.name(name);
        self.optional(ANGLES, type_params, Self::name);
        self.out.open(Style::Stack);
        for (index, constructor) in constructors.iter().enumerate() {
            self.out.gap();
            self.text(if index == 0 { "= " } else { "| " });
            self.constructor(&constructor.name, &constructor.args);
        }
        self.out.close();
        self.text(";");
    }

    fn constructor(&mut self, name: &Name, args: &[ConstructorArg]) {
        self.name(name);
        self.optional(PARENS, args, |printer, arg| {
            printer.ty(&arg.ty);
            printer.names_after(" ", arg.accessor.as_slice());
        });
    }

    fn function(&mut self, name: &Name, function: &Function) {
        self.text("def ");
        self.typed_name(&function.result, name);
        self.optional(ANGLES, &function.type_params, Self::name);
        self.bracketed(PARENS, &function.params, Self::param);
        self.text(" =");
        self.out.open(Style::Braces);
        self.out.gap();
        match &function.body {
            Some(body) => self.expr(body),
            None => self.text("builtin"),
        }
        self.out.close();
        self.text(";");
    }

    fn interface(&mut self, name: &Name, extends: &[Name], methods: &[Signature]) {
        self.text("interface ");
        self.name(name);
        self.names_after(" extends ", extends);
        self.members(methods.is_empty(), |printer| {
            for method in methods {
                printer.preamble(&method.preamble);
                printer.signature(method);
                printer.text(";");
                printer.out.end_line();
            }
        });
    }

    fn members(&mut self, is_empty: bool, write: impl FnOnce(&mut Self)) {
        if is_empty {
            return self.text(" { }");
        }
        self.text(" {");
        self.out.indent();
        write(self);
        self.out.outdent();
        self.text("}");
    }

    fn class(&mut self, name: &Name, class: &Class) {
        self.text("class ");
        self.name(name);
        self.optional(PARENS, &class.params, Self::param);
        self.names_after(" implements ", &class.implements);
        let has_state = !class.fields.is_empty() || class.init.is_some();
        self.members(!has_state && class.methods.is_empty(), |printer| {
            class.fields.iter().for_each(|field| printer.field(field));
            class.init.iter().for_each(|init| printer.stmt_lines(init));
            for (index, method) in class.methods.iter().enumerate() {
                if has_state || index > 0 {
                    printer.out.end_line();
                }
                printer.method(method);
            }
        });
    }

    fn field(&mut self, field: &Field) {
        self.preamble(&field.preamble);
        self.out.enter(field.span);
        self.typed_name(&field.ty, &field.name);
        self.optional([" = ", ""], field.value.as_slice(), Self::expr);
        self.text(";");
        self.out.leave();
        self.out.end_line();
    }

    fn method(&mut self, method: &Method) {
        self.preamble(&method.signature.preamble);
        self.out.enter(method.span);
        self.signature(&method.signature);
        self.text(" ");
        self.method_body(&method.body);
        self.out.leave();
        self.out.end_line();
    }

    fn signature(&mut self, signature: &Signature) {
        self.out.enter(signature.span);
        self.typed_name(&signature.result, &signature.name);
        self.bracketed(PARENS, &signature.params, Self::param);
        self.out.leave();
    }

    pub(super) fn param(&mut self, param: &Param) {
        self.type_annotations(&param.ty);
        self.out.enter(param.span);
        self.bare_type(&param.ty);
        self.text(" ");
        self.name(&param.name);
        self.out.leave();
    }

    pub(super) fn typed_name(&mut self, ty: &Type, name: &Name) {
        self.ty(ty);
        self.text(" ");
        self.name(name);
    }

    fn ty(&mut self, ty: &Type) {
        self.type_annotations(ty);
        self.bare_type(ty);
    }

    fn type_annotations(&mut self, ty: &Type) {
        for annotation in &ty.annotations {
            self.annotation(annotation);
            self.text(" ");
        }
    }

    fn bare_type(&mut self, ty: &Type) {
        self.name(&ty.name);
        for (index, arg) in ty.args.iter().enumerate() {
            self.text(if index == 0 { "<" } else { ", " });
            self.ty(arg);
        }
        self.text(if ty.args.is_empty() { "" } else { ">" });
    }
}
