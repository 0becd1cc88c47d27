//! Modules, declarations, types and annotations.

use source::Diagnostic;

use super::lexer::Kind;
use super::{ANGLES, PARENS, Parser, SQUARES};
use crate::error::{Outcome, fail};
use crate::syntax::{
    Annotation, Class, Constructor, ConstructorArg, Decl, DeclKind, Field, Function, Listing,
    Method, Module, Name, Param, Preamble, Signature, Tree, Type,
};

impl Parser<'_> {
    pub(super) fn tree(&mut self) -> Outcome<Tree> {
        let mut modules: Vec<Module> = Vec::new();
        while self.peek().kind != Kind::End {
            let preamble = self.preamble()?;
            if self.eat("module") {
                let name = Some(self.qualified_upper("the name of a module")?);
                self.expect(";")?;
                modules.push(Module { preamble, name, ..Module::default() });
            } else {
                let mut module = modules.pop().unwrap_or_default();
                self.module_item(&mut module, preamble)?;
                modules.push(module);
            }
        }
        Ok(Tree { modules })
    }

    fn module_item(&mut self, module: &mut Module, preamble: Preamble) -> Outcome<()> {
        if module.main.is_some() {
            return Err(self.expected("the end of the module after its main block"));
        }
        match self.peek().text {
            "export" if preamble.annotations.is_empty() => module.exports.push(self.listing()?),
            "import" if preamble.annotations.is_empty() => module.imports.push(self.listing()?),
            "{" => module.main = Some(self.block_after(preamble)?),
            _ => module.decls.push(self.decl(preamble)?),
        }
        Ok(())
    }

    fn listing(&mut self) -> Outcome<Listing> {
        let start = self.advance().span;
        let names = (!self.eat("*")).then(|| self.separated(",", Self::any_name)).transpose()?;
        let from = self.eat("from").then(|| self.qualified_upper("a module")).transpose()?;
        self.expect(";")?;
        Ok(Listing { names, from, span: self.since(start) })
    }

    fn any_name(&mut self) -> Outcome<Name> {
        if self.peek().kind == Kind::Lower {
            return self.lower_name("a function");
        }
        let mut name = self.qualified_upper("a name")?;
        self.extend_name(&mut name, Kind::Lower);
        Ok(name)
    }

    fn decl(&mut self, preamble: Preamble) -> Outcome<Decl> {
        let rest: fn(&mut Self) -> Outcome<(Name, DeclKind)> = match self.peek().text {
            "data" => Self::data,
            "type" => Self::synonym,
            "exception" => Self::exception,
            "def" => Self::function,
            "interface" => Self::interface,
            "class" => Self::class,
            _ => {
                let kinds =
                    "`class`, `interface`, `data`, `def`, `type`, `exception` or a main block";
                return Err(self.expected(kinds));
            }
        };
        let start = self.advance().span;
        let (name, kind) = rest(self)?;
        if !matches!(kind, DeclKind::Interface { .. } | DeclKind::Class(_)) {
            self.expect(";")?;
        }
        Ok(Decl { preamble, name, kind, span: self.since(start) })
    }

    fn type_params(&mut self) -> Outcome<Vec<Name>> {
        self.optional(ANGLES, |parser| parser.upper_name("a type parameter"))
    }

    fn data(&mut self) -> Outcome<(Name, DeclKind)> {
        let name = self.upper_name("the name of a data type")?;
        let type_params = self.type_params()?;
        let constructors = self.eat("=").then(|| self.separated("|", Self::constructor));
        let constructors = constructors.transpose()?.unwrap_or_default();
        Ok((name, DeclKind::Data { type_params, constructors }))
    }

    fn constructor(&mut self) -> Outcome<Constructor> {
        let name = self.upper_name("the name of a constructor")?;
        let args = self.optional(PARENS, |parser| {
            let ty = parser.ty()?;
            let is_named = !parser.at(",") && !parser.at(")");
            let accessor = is_named.then(|| parser.lower_name("an accessor")).transpose()?;
            Ok(ConstructorArg { ty, accessor })
        })?;
        Ok(Constructor { name, args })
    }

    fn synonym(&mut self) -> Outcome<(Name, DeclKind)> {
        let name = self.upper_name("the name of a type")?;
        self.expect("=")?;
        Ok((name, DeclKind::Synonym(self.ty()?)))
    }

    fn exception(&mut self) -> Outcome<(Name, DeclKind)> {
        let Constructor { name, args } = self.constructor()?;
        Ok((name, DeclKind::Exception(args)))
    }

    fn function(&mut self) -> Outcome<(Name, DeclKind)> {
        let result = self.ty()?;
        let name = self.lower_name("a function")?;
        let type_params = self.type_params()?;
        if self.ahead(1).kind == Kind::Lower && matches!(self.ahead(2).text, "," | ")") {
            return Err(self.function_argument());
        }
        let params = self.bracketed(PARENS, Self::param)?;
        self.expect("=")?;
        let body = (!self.eat("builtin")).then(|| self.expr()).transpose()?;
        Ok((name, DeclKind::Function(Function { result, type_params, params, body })))
    }

    fn interfaces_after(&mut self, word: &str) -> Outcome<Vec<Name>> {
        if !self.eat(word) {
            return Ok(Vec::new());
        }
        self.separated(",", |parser| parser.qualified_upper("an interface"))
    }

    fn interface(&mut self) -> Outcome<(Name, DeclKind)> {
        let name = self.upper_name("the name of an interface")?;
        let extends = self.interfaces_after("extends")?;
        self.expect("{")?;
        let mut methods = Vec::new();
        while !self.eat("}") {
            let preamble = self.preamble()?;
            let (result, name) = (self.ty()?, self.lower_name("a method")?);
            methods.push(self.signature(preamble, result, name)?);
            self.expect(";")?;
        }
        Ok((name, DeclKind::Interface { extends, methods }))
    }

    fn signature(&mut self, preamble: Preamble, result: Type, name: Name) -> Outcome<Signature> {
        let params = self.bracketed(PARENS, Self::param)?;
        Ok(Signature { span: self.since(result.span), preamble, result, name, params })
    }

    fn class(&mut self) -> Outcome<(Name, DeclKind)> {
        let name = self.upper_name("the name of a class")?;
        let params = self.optional(PARENS, Self::param)?;
        if self.at("extends") {
            return fail(self.here(), "a class cannot extend another: it `implements` interfaces");
        }
        let implements = self.interfaces_after("implements")?;
        let mut class = Class { params, implements, ..Class::default() };
        self.expect("{")?;
        while !self.eat("}") {
            self.member(&mut class)?;
        }
        Ok((name, DeclKind::Class(class)))
    }

    fn member(&mut self, class: &mut Class) -> Outcome<()> {
        let preamble = self.preamble()?;
        let start = self.here();
        let comes_late = class.init.is_some() || !class.methods.is_empty();
        let late = |what: &str| {
            let error =
                Diagnostic::error(start, format!("this {what} comes too late in its class"));
            Err(error.with_hint("write the fields, then one init block, then the methods").into())
        };
        if self.at("{") {
            if comes_late {
                return late("block");
            }
            class.init = Some(self.block_after(preamble)?);
            return Ok(());
        }
        let (ty, name) = (self.ty()?, self.lower_name("a field or a method")?);
        if self.at("(") {
            let signature = self.signature(preamble, ty, name)?;
            let body = self.block()?;
            class.methods.push(Method { signature, body, span: self.since(start) });
        } else if comes_late {
            return late("field");
        } else {
            let value = self.eat("=").then(|| self.expr()).transpose()?;
            self.expect(";")?;
            class.fields.push(Field { preamble, ty, name, value, span: self.since(start) });
        }
        Ok(())
    }

    pub(super) fn param(&mut self) -> Outcome<Param> {
        let ty = self.ty()?;
        let name = self.lower_name("a variable")?;
        Ok(Param { span: self.since(ty.span), ty, name })
    }

    pub(super) fn ty(&mut self) -> Outcome<Type> {
        self.enter()?;
        let annotations = self.annotations()?;
        let name = self.qualified_upper("a type")?;
        let args = self.optional(ANGLES, Self::ty)?;
        self.leave();
        Ok(Type { span: self.since(name.span), annotations, name, args })
    }

    fn preamble(&mut self) -> Outcome<Preamble> {
        Ok(Preamble { comments: Vec::new(), annotations: self.annotations()? })
    }

    #[inline(never)]
    pub(super) fn annotations(&mut self) -> Outcome<Vec<Annotation>> {
        let mut annotations = Vec::new();
        while self.at("[") {
            annotations.extend(self.bracketed(SQUARES, Self::annotation)?);
        }
        Ok(annotations)
    }

    fn annotation(&mut self) -> Outcome<Annotation> {
        let start = self.here();
        let mut last = 0;
        while self.ahead(last).kind == Kind::Upper && self.ahead(last + 1).text == "." {
            last += 2;
        }
        let mut tag = None;
        if self.ahead(last + 1).text == ":" {
            tag = Some(self.qualified_upper("a tag, such as `Spec`")?);
            self.expect(":")?;
        }
        let value = self.expr()?;
        Ok(Annotation { tag, value, span: self.since(start) })
    }
}
