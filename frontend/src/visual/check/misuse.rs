//! Explains a name that has no meaning which fits its use.

use super::Checker;
use super::calls::{Request, Usage};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::name::{Name, ScopePath, repeated};
use crate::visual::syntax::term::Path;
use crate::visual::world::{Entity, FactShape, Param, Role, describe};

impl Checker<'_, '_> {
    pub(super) fn report_no_candidate(&mut self, path: &Path, request: &Request, found: &[Entity]) {
        let usable: Vec<Entity> =
            found.iter().copied().filter(|entity| !matches!(entity, Entity::Domain(_))).collect();
        if !usable.is_empty() {
            return self.report_misuse(request, &usable);
        }
        let what = match request.usage {
            Usage::Goal => "predicate",
            Usage::Function => "function or functor",
            Usage::Bare => "name",
            Usage::Assign => "fact variable or property",
            Usage::Fact => "fact",
        };
        if let Some(mut error) = self.world.unknown_name(self.context.home, path, what) {
            let name = &path.name;
            if self.world.scopes[self.context.home.scope].clauses.contains_key(&name.key) {
                // Its clauses have been reported as lacking a declaration.
                return self.abandon(request);
            } else if request.usage == Usage::Bare && self.names_scope(path) {
                error.message = format!("`{name}` is a class or an interface, not a value");
                error = error.help(format!("its members take two colons, as in `{name}::member`"));
            } else if request.usage == Usage::Bare && error.help.is_none() {
                error = error.help(format!(
                    "if it is text, write `\"{name}\"`; a variable starts with a capital"
                ));
            }
            self.report(error);
        }
        self.abandon(request);
    }

    /// Whether a name is a class or an interface that is written as the object of a member.
    fn names_scope(&mut self, path: &Path) -> bool {
        let name = path.name.clone();
        let rest = &self.world.map.file(name.span.file).text[name.span.end as usize..];
        let scope = ScopePath { absolute: false, namespace: Vec::new(), name };
        rest.trim_start().starts_with(':')
            && self.world.find_scope(self.context.home, &scope).is_some()
    }

    /// The name is known, but none of its meanings can stand here with these arguments.
    pub(super) fn report_misuse(&mut self, request: &Request, entities: &[Entity]) {
        let name = &request.name;
        let broken = |entity: &Entity| matches!(entity, Entity::Predicate(id) if self.world.signature(*id).is_broken());
        if entities.iter().any(broken) {
            return self.abandon(request);
        }
        let kinds: Vec<Kind> = entities.iter().map(|&entity| self.kind(entity)).collect();
        let suited: Vec<Entity> = (entities.iter().zip(&kinds))
            .filter(|(_, kind)| kind.suits(request.usage))
            .map(|(it, _)| *it)
            .collect();
        let mut error = match suited.first() {
            Some(&first) => self.wrong_arguments(request, first, suited.len()),
            None => wrong_kind(name, kinds[0], request.usage),
        };
        let shown = if suited.is_empty() { &entities[..1] } else { &suited };
        for &entity in shown.iter().take(8) {
            let in_library = self
                .world
                .entity_home(entity)
                .is_some_and(|home| self.world.scopes[home.scope].in_library);
            match self.world.entity_name(entity).map(|declared| declared.span) {
                Some(declared) if !in_library => error = error.label(declared, "declared here"),
                _ => error = error.note(format!("there is `{}`", self.outline(entity))),
            }
        }
        self.report(error);
        self.abandon(request);
    }

    fn wrong_arguments(
        &mut self,
        request: &Request,
        entity: Entity,
        meanings: usize,
    ) -> Diagnostic {
        let (name, params) = (&request.name, self.params_of(entity));
        let is_param = |wanted: &Name| {
            params.iter().any(|param| param.name.as_ref().is_some_and(|own| own.key == wanted.key))
        };
        if let Some(stray) = request.names.iter().find(|wanted| !is_param(wanted)) {
            let message = format!("`{name}` has no parameter called `{stray}`");
            return Diagnostic::new(Code::WrongArguments, stray.span, message)
                .here("unknown parameter");
        }
        let given = describe::count(request.args.len(), "argument");
        let by_position = request.args.len() - request.names.len();
        let is_named = |own: &Name| request.names.iter().any(|name| name.key == own.key);
        let twice = params.iter().take(by_position).filter_map(|param| param.name.as_ref());
        let twice = twice.filter(|own| is_named(own)).chain(repeated(&request.names)).next();
        let missing = (params.iter().skip(by_position))
            .filter(|param| param.default.is_none() && !param.optional)
            .filter_map(|param| param.name.as_ref())
            .find(|own| !request.names.is_empty() && !is_named(own));
        let message = match meanings {
            _ if request.has_original && matches!(entity, Entity::Fact(_)) => {
                format!("the fact `{name}` takes only `_` after `|`, for arguments that are left")
            }
            _ if request.has_original => {
                format!("`{name}` is not a functor with these arguments, so it takes no `|`")
            }
            1 if let Some(twice) = twice => {
                format!("the argument `{twice}` of `{name}` is given twice")
            }
            1 if let Some(missing) = missing => {
                format!("the argument `{missing}` of `{name}` is missing")
            }
            1 => format!(
                "`{name}` takes {}, not {}",
                describe::count(params.len(), "argument"),
                request.args.len()
            ),
            _ => format!("no `{name}` takes {given}"),
        };
        Diagnostic::new(Code::WrongArguments, name.span, message).here(format!("used with {given}"))
    }

    fn params_of(&mut self, entity: Entity) -> std::rc::Rc<[Param]> {
        match entity {
            Entity::Predicate(id) => self.world.signature(id).params.clone(),
            Entity::Functor(compound, index) => self.world.compound_fields(compound)[index].clone(),
            Entity::Fact(id) => match self.world.fact_shape(id) {
                FactShape::Rows(params, _) => params,
                FactShape::Variable(_) => Default::default(),
            },
            _ => Default::default(),
        }
    }

    /// `class::name(types) -> type`
    pub(super) fn outline(&mut self, entity: Entity) -> String {
        let params: Vec<_> = self.params_of(entity).iter().map(|param| param.ty.clone()).collect();
        let signature =
            if let Entity::Predicate(id) = entity { Some(self.world.signature(id)) } else { None };
        let generics = signature.as_ref().map_or(&[][..], |signature| &signature.generics.names);
        let result = signature.as_ref().and_then(|signature| signature.result.as_ref());
        let result = result
            .map(|ty| format!(" -> {}", self.world.show_type(ty, generics)))
            .unwrap_or_default();
        format!(
            "{}({}){result}",
            self.world.qualified_name(entity),
            self.world.show_types(&params, generics)
        )
    }

    fn kind(&mut self, entity: Entity) -> Kind {
        match entity {
            Entity::Predicate(id) => match self.world.predicates[id].role {
                Role::Plain => {
                    if self.world.signature(id).result.is_some() {
                        Kind::Function
                    } else {
                        Kind::Predicate
                    }
                }
                Role::Constructor => Kind::Constructor,
                Role::Getter => Kind::Readable,
                Role::Setter => Kind::Writable,
                Role::Finalizer => Kind::Finalizer,
            },
            Entity::Fact(id) if matches!(self.world.fact_shape(id), FactShape::Rows(..)) => {
                Kind::Fact
            }
            Entity::Fact(_) => Kind::FactVariable,
            Entity::Functor(..) => Kind::Functor,
            Entity::Constant(_) | Entity::Database(_) | Entity::Domain(_) | Entity::Broken => {
                Kind::Constant
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Predicate,
    Function,
    Constructor,
    Finalizer,
    Functor,
    Fact,
    FactVariable,
    Readable,
    Writable,
    Constant,
}

impl Kind {
    fn suits(self, usage: Usage) -> bool {
        match usage {
            Usage::Goal => matches!(self, Kind::Predicate | Kind::Fact),
            Usage::Function => matches!(self, Kind::Function | Kind::Functor | Kind::Constructor),
            Usage::Fact => self == Kind::Fact,
            Usage::Bare | Usage::Assign => false,
        }
    }
}

fn wrong_kind(name: &Name, kind: Kind, usage: Usage) -> Diagnostic {
    let what = match kind {
        Kind::Predicate => "a predicate",
        Kind::Function => "a function",
        Kind::Constructor => "a constructor",
        Kind::Finalizer => "the finalizer",
        Kind::Functor => "a functor",
        Kind::Fact => "a fact",
        Kind::FactVariable => "a fact variable",
        Kind::Readable if usage == Usage::Assign => "a read-only property",
        Kind::Writable if usage == Usage::Bare => "a write-only property",
        Kind::Readable | Kind::Writable => "a property",
        Kind::Constant => "a constant",
    };
    let is_value =
        matches!(kind, Kind::FactVariable | Kind::Readable | Kind::Writable | Kind::Constant);
    let (code, trouble, help) = match (usage, kind) {
        (_, Kind::Finalizer) => (Code::NotAGoal, "which only the run time may call", None),
        (Usage::Assign, _) => (Code::NotAssignable, "which cannot be assigned", None),
        (Usage::Fact, _) if is_value => (
            Code::BadFactUse,
            "which cannot be asserted or retracted",
            Some(format!("write `{name} := Value`")),
        ),
        (Usage::Fact, _) => (
            Code::BadFactUse,
            "not a fact",
            Some("declare it in a `class facts` section".to_owned()),
        ),
        (Usage::Goal, Kind::Function | Kind::Constructor) => (
            Code::NotAGoal,
            "so its result must be used",
            Some(format!("write `Result = {name}(...)`, or `_ = {name}(...)`")),
        ),
        (Usage::Goal, _) => (Code::NotAGoal, "not a goal", None),
        (Usage::Function, _) if is_value => (
            Code::WrongArguments,
            "which takes no arguments",
            Some("drop the parentheses".to_owned()),
        ),
        (Usage::Bare, Kind::Writable) => (Code::NotAValue, "which cannot be read", None),
        _ => (
            Code::NotAValue,
            "which returns no value",
            Some("call it as a goal of its own".to_owned()),
        ),
    };
    Diagnostic {
        help,
        ..Diagnostic::new(code, name.span, format!("`{name}` is {what}, {trouble}"))
            .here("used here")
    }
}
