//! Declarations without their bodies: first their names, then their types.

use rustc_hash::FxHashSet;
use source::limits;

use super::names::{Entity, LIBRARY, Space};
use super::types::{PRIMITIVES, Synonym};
use super::{Checker, Item, twice};
use crate::error::{Outcome, fail};
use crate::program::*;
use crate::syntax::{self, DeclKind, Name};

fn type_param_names(names: &[Name]) -> Outcome<Vec<String>> {
    if let Some(extra) = names.get(limits::ABS_TYPE_SIZE) {
        return fail(
            extra.span,
            format!("there may be at most {} type parameters", limits::ABS_TYPE_SIZE),
        );
    }
    distinct("type parameter", names)?;
    Ok(names.iter().map(|name| name.text.clone()).collect())
}

fn distinct<'a>(noun: &str, names: impl IntoIterator<Item = &'a Name>) -> Outcome<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        Some(name) => twice(noun, name),
        None => Ok(()),
    }
}

/// Adds an entry to one of the program's tables, and gives its index.
fn push<T>(table: &mut Vec<T>, entry: T) -> usize {
    table.push(entry);
    table.len() - 1
}

impl<'t> Checker<'t> {
    pub(super) fn declare_names(&mut self) {
        for (module, tree) in self.trees.clone().into_iter().enumerate() {
            if module > limits::ABS_MODULES {
                let span = tree.name.as_ref().map(|name| name.span).unwrap_or_default();
                let message = format!("a file may have at most {} modules", limits::ABS_MODULES);
                return self.attempt(|_| fail(span, message));
            }
            self.scope.module = module;
            self.attempt(|checker| checker.modules.add(tree.name.as_ref()));
            for decl in &tree.decls {
                self.attempt(|checker| checker.declare_name(decl));
            }
        }
        for (index, (name, _)) in PRIMITIVES.iter().enumerate() {
            self.modules.predeclare(Space::Type, name, Entity::Primitive(index));
        }
        self.modules.predeclare(Space::Type, "Fut", Entity::Future);
        self.modules.predeclare(Space::Constructor, "True", Entity::Bool(true));
        self.modules.predeclare(Space::Constructor, "False", Entity::Bool(false));
        self.modules.predeclare(Space::Constructor, "Unit", Entity::Unit);
    }

    fn declare_name(&mut self, decl: &'t syntax::Decl) -> Outcome<()> {
        let module = self.scope.module;
        let (name, span) = (decl.name.text.clone(), decl.name.span);
        let (space, entity) = match &decl.kind {
            DeclKind::Data { type_params, constructors } => {
                let data = DataType {
                    name,
                    type_params: type_param_names(type_params)?,
                    constructors: Vec::new(),
                    span,
                };
                let data = DataId::new(push(&mut self.program.data_types, data));
                for constructor in constructors {
                    let entity =
                        self.add_constructor(data, &constructor.name, &constructor.args)?;
                    self.modules.declare(module, Space::Constructor, &constructor.name, entity)?;
                }
                (Space::Type, Entity::Data(data))
            }
            DeclKind::Exception(args) => {
                (Space::Constructor, self.add_constructor(DataId::EXCEPTION, &decl.name, args)?)
            }
            DeclKind::Synonym(ty) => (
                Space::Type,
                Entity::Synonym(push(&mut self.synonyms, Synonym::Written(module, ty))),
            ),
            DeclKind::Function(function) => {
                (Space::Function, self.add_function(&decl.name, function)?)
            }
            DeclKind::Interface { .. } => {
                let interface =
                    Interface { name, ancestors: Vec::new(), signatures: Vec::new(), span };
                let id = InterfaceId::new(push(&mut self.program.interfaces, interface));
                (Space::Type, Entity::Interface(id))
            }
            DeclKind::Class(class) => (Space::Class, self.add_class(&decl.name, class)),
        };
        self.items.push(Item { module, decl, entity });
        self.modules.declare(module, space, &decl.name, entity)
    }

    fn add_constructor(
        &mut self,
        data: DataId,
        name: &Name,
        args: &'t [syntax::ConstructorArg],
    ) -> Outcome<Entity> {
        let constructor =
            Constructor { name: name.text.clone(), data, args: Vec::new(), span: name.span };
        let id = ConstructorId::new(push(&mut self.program.constructors, constructor));
        self.program.data_types[data.index()].constructors.push(id);
        distinct("accessor", args.iter().flat_map(|arg| &arg.accessor))?;
        for (position, arg) in args.iter().enumerate() {
            if let Some(name) = &arg.accessor {
                let accessor = self.accessor_named(data, name)?;
                self.program.accessors[accessor.index()].positions.push((id, position));
            }
        }
        Ok(Entity::Constructor(id))
    }

    /// Constructors of one type may share an accessor.
    fn accessor_named(&mut self, data: DataId, name: &'t Name) -> Outcome<AccessorId> {
        let module = self.scope.module;
        if let Some(Entity::Accessor(id)) = self.modules.own(module, Space::Function, &name.text)
            && self.program[id].data == data
        {
            return Ok(id);
        }
        let accessor =
            Accessor { name: name.text.clone(), data, result: Type::HOLE, positions: Vec::new() };
        let id = AccessorId::new(push(&mut self.program.accessors, accessor));
        self.modules.declare(module, Space::Function, name, Entity::Accessor(id))?;
        Ok(id)
    }

    fn add_function(&mut self, name: &Name, function: &syntax::Function) -> Outcome<Entity> {
        let function = Function {
            name: name.text.clone(),
            module: self.modules.name(self.scope.module).into(),
            type_params: type_param_names(&function.type_params)?,
            params: Vec::new(),
            result: Type::HOLE,
            definition: Definition::Builtin,
            contract: Contract::default(),
            library: LibraryFunction::named(&name.text).filter(|_| self.scope.module == LIBRARY),
            span: name.span,
        };
        Ok(Entity::Function(FunctionId::new(push(&mut self.program.functions, function))))
    }

    fn add_class(&mut self, name: &Name, class: &syntax::Class) -> Entity {
        let class = Class {
            name: name.text.clone(),
            module: self.modules.name(self.scope.module).into(),
            interfaces: Vec::new(),
            fields: Vec::new(),
            param_count: class.params.len(),
            init: None,
            methods: Vec::new(),
            run: None,
            requires: Vec::new(),
            invariants: Vec::new(),
            span: name.span,
        };
        Entity::Class(ClassId::new(push(&mut self.program.classes, class)))
    }

    pub(super) fn declare_types(&mut self) {
        self.for_each_item(Self::declare_item);
        self.attempt(|checker| checker.refuse_growing_data());
        let classes = self.program.classes.iter().enumerate();
        let mut globals = classes.filter(|(_, class)| class.name == "Global");
        if let (Some((index, _)), None) = (globals.next(), globals.next()) {
            self.program.global = Some(ClassId::new(index));
        }
    }

    fn declare_item(&mut self, Item { decl, entity, .. }: Item<'t>) -> Outcome<()> {
        match (&decl.kind, entity) {
            (DeclKind::Data { type_params, constructors }, Entity::Data(data)) => {
                self.scope.set_type_params(type_params);
                let ids = self.program[data].constructors.clone();
                ids.into_iter()
                    .zip(constructors)
                    .try_for_each(|(id, each)| self.type_constructor(id, &each.args))
            }
            (DeclKind::Exception(args), Entity::Constructor(id)) => self.type_constructor(id, args),
            (_, Entity::Synonym(index)) => self.expand(index, &decl.name, 0).map(drop),
            (DeclKind::Function(function), Entity::Function(id)) => {
                self.scope.set_type_params(&function.type_params);
                self.program.functions[id.index()].result = self.resolve(&function.result)?;
                self.program.functions[id.index()].params = self.params(&function.params)?;
                Ok(())
            }
            (DeclKind::Interface { methods, .. }, Entity::Interface(id)) => {
                methods.iter().try_for_each(|method| self.add_signature(id, method))
            }
            (DeclKind::Class(class), Entity::Class(id)) => {
                let params = class.params.iter().map(|param| (&param.ty, &param.name));
                let fields = class.fields.iter().map(|field| (&field.ty, &field.name));
                params.chain(fields).try_for_each(|(ty, name)| self.add_field(id, ty, name))?;
                class.methods.iter().try_for_each(|method| self.add_method(id, method))
            }
            _ => Ok(()),
        }
    }

    fn type_constructor(
        &mut self,
        id: ConstructorId,
        args: &'t [syntax::ConstructorArg],
    ) -> Outcome<()> {
        for arg in args {
            let ty = self.resolve(&arg.ty)?;
            if let Some(name) = &arg.accessor {
                let accessor = self.accessor_named(self.program[id].data, name)?;
                let result = &mut self.program.accessors[accessor.index()].result;
                if *result != Type::HOLE && *result != ty {
                    let message = format!("the accessor `{}` has two different types", name.text);
                    return fail(name.span, message);
                }
                *result = ty.clone();
            }
            self.program.constructors[id.index()].args.push(ty);
        }
        Ok(())
    }

    fn params(&mut self, params: &'t [syntax::Param]) -> Outcome<Vec<Local>> {
        distinct("parameter", params.iter().map(|param| &param.name))?;
        let local = |syntax::Param { ty, name, .. }: &'t syntax::Param| {
            Ok(Local { name: name.text.clone(), ty: self.resolve(ty)?, span: name.span })
        };
        params.iter().map(local).collect()
    }

    fn add_signature(
        &mut self,
        interface: InterfaceId,
        written: &'t syntax::Signature,
    ) -> Outcome<()> {
        let signature = Signature {
            name: written.name.text.clone(),
            interface,
            result: self.resolve(&written.result)?,
            params: self.params(&written.params)?,
            contract: Contract::default(),
            span: written.name.span,
        };
        let id = SignatureId::new(push(&mut self.program.signatures, signature));
        self.program.interfaces[interface.index()].signatures.push(id);
        match self.signatures.insert((interface, &written.name.text), id) {
            Some(_) => twice("method", &written.name),
            None => Ok(()),
        }
    }

    fn add_field(&mut self, class: ClassId, ty: &'t syntax::Type, name: &'t Name) -> Outcome<()> {
        let field = Field {
            name: name.text.clone(),
            class,
            ty: self.resolve(ty)?,
            value: None,
            span: name.span,
        };
        let id = FieldId::new(push(&mut self.program.fields, field));
        self.program.classes[class.index()].fields.push(id);
        match self.fields.insert((class, &name.text), id) {
            Some(_) => twice("field", name),
            None => Ok(()),
        }
    }

    fn add_method(&mut self, class: ClassId, written: &'t syntax::Method) -> Outcome<()> {
        let syntax::Signature { result, name, params, .. } = &written.signature;
        let method = Method {
            name: name.text.clone(),
            class,
            param_count: params.len(),
            result: self.resolve(result)?,
            contract: Contract::default(),
            implements: Vec::new(),
            inline: false,
            body: Body { locals: self.params(params)?, stmts: Vec::new(), span: written.span },
            span: name.span,
        };
        let is_run = name.text == "run" && params.is_empty() && method.result == Type::Unit;
        let id = MethodId::new(push(&mut self.program.methods, method));
        let owner = &mut self.program.classes[class.index()];
        owner.methods.push(id);
        owner.run = owner.run.or(is_run.then_some(id));
        match self.methods.insert((class, &name.text), id) {
            Some(_) => twice("method", name),
            None => Ok(()),
        }
    }
}
