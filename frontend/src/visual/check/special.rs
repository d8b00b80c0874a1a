//! The built-in predicates that are syntax in disguise: they take types, goals or facts as arguments.

use hornc_middle::source::Span;

use super::Checker;
use super::calls::Usage;
use super::formulas::succeed;
use super::hir::{
    Call, Callable, Conversion, Dispatch, Expr, ExprKind, FormulaKind, Resolution, Slot, Target,
};
use super::relate::{Edge, Relation};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{FactMode, ScopeKind};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Arguments, Path, Qualifier, Term, TermKind};
use crate::visual::types::Ty;
use crate::visual::world::constants::{domain_property, string, term_as_type};
use crate::visual::world::{Entity, FactId, FactShape};

impl Checker<'_, '_> {
    /// The name that a call goes by, unless it is qualified or the program gives it a meaning.
    fn built_in_name<'t>(&mut self, callee: &'t Term, args: &Arguments) -> Option<&'t Name> {
        let TermKind::Name(Path { qualifier, name }) = &callee.kind else { return None };
        let (scope, arity) = (self.context.home.scope, args.positional.len());
        let own = [ScopeKind::Class, ScopeKind::Implementation]
            .map(|part| self.world.declared(scope, part, &name.key).to_vec());
        let redefined = own.iter().flatten().any(|entity| match *entity {
            Entity::Predicate(id) => self.world.signature(id).params.len() == arity,
            Entity::Functor(compound, index) => self.world.compound_fields(compound)[index].len() == arity,
            Entity::Fact(id) => matches!(self.world.fact_shape(id), FactShape::Rows(params, _) if params.len() == arity),
            _ => false,
        });
        let is_built_in = match qualifier {
            Qualifier::None => !redefined,
            Qualifier::Global => true,
            Qualifier::Scope(_) => false,
        };
        (is_built_in && args.named.is_empty() && args.original.is_none()).then_some(name)
    }

    pub(super) fn special_formula(
        &mut self,
        callee: &Term,
        args: &Arguments,
        span: Span,
    ) -> Option<FormulaKind> {
        let name = self.built_in_name(callee, args)?;
        let key = name.key.as_str();
        Some(match (key, args.positional.as_slice()) {
            ("fail", []) => FormulaKind::Fail,
            ("succeed", []) => succeed(span).kind,
            ("not", parts @ [_, ..]) => FormulaKind::Not(self.enclosed(parts, span)),
            ("assert" | "assertz" | "asserta", [fact]) => {
                FormulaKind::Assert { fact: self.fact_term(fact), in_front: key == "asserta" }
            }
            ("retract" | "retractall", [fact]) => self.retract(fact, key == "retractall"),
            ("assert" | "assertz" | "asserta" | "retract" | "retractall", [fact, database]) => {
                return self.with_database(callee, fact, database, span);
            }
            ("bound" | "free", [variable]) => {
                FormulaKind::IsBound { variable: self.expr(variable), expected: key == "bound" }
            }
            ("iserroneous", [fact]) => {
                self.fact_variable(fact).map_or(FormulaKind::Fail, FormulaKind::IsErroneous)
            }
            ("hasdomain", [ty, variable]) => {
                let (declared, ty, variable) =
                    (ty.span, self.type_argument(ty), self.expr(variable));
                let is_open = matches!(self.unknowns.shallow(&variable.ty), Ty::Unknown(_));
                let edge = self.argument(&variable).edge(&ty, true, Some(declared));
                self.constrain(if is_open {
                    Edge { relation: Relation::Same, ..edge }
                } else {
                    edge
                });
                succeed(span).kind
            }
            ("findall", [element, generator, list]) => {
                self.deprecated(name, "write `List = [ Element || Goal ]`");
                let (right, left) = (self.comprehension(element, generator, span), self.expr(list));
                self.meet(&left, &right);
                FormulaKind::Unify { left, right, must: false }
            }
            ("trap", [body, exception, handler]) => {
                self.deprecated(name, "write `try Goal catch Trace do Handler, fail end try`");
                // The old predicate fails once its handler has run.
                let fail = Path { qualifier: Qualifier::Global, name: Name::new("fail", span) };
                let parts = vec![handler.clone(), Term { kind: TermKind::Name(fail), span }];
                self.catch(
                    body,
                    exception,
                    &Term { kind: TermKind::And(parts), span: handler.span },
                )
            }
            ("finally", [body, handler]) => {
                self.deprecated(name, "write `try Goal finally Handler end try`");
                self.finally(body, handler)
            }
            _ => return None,
        })
    }

    pub(super) fn special_expr(
        &mut self,
        callee: &Term,
        args: &Arguments,
        span: Span,
    ) -> Option<Expr> {
        let name = self.built_in_name(callee, args)?;
        let key = name.key.as_str();
        let (kind, ty) = match (key, args.positional.as_slice()) {
            ("convert", [ty, value]) => {
                return Some(self.conversion(Conversion::Checked, ty, value, span));
            }
            ("tryconvert", [ty, value]) => {
                return Some(self.conversion(Conversion::Tried, ty, value, span));
            }
            ("uncheckedconvert", [ty, value]) => {
                return Some(self.conversion(Conversion::Unchecked, ty, value, span));
            }
            ("hasdomain", [ty, value]) => {
                return Some(self.conversion(Conversion::Implicit, ty, value, span));
            }
            ("toterm" | "trytoterm", [ty, source]) => {
                let ty = self.type_argument(ty);
                let source = Arguments { positional: vec![source.clone()], ..Arguments::default() };
                let value = self.call(callee, &source, Usage::Function, span);
                self.constrain(Edge {
                    relation: Relation::Same,
                    ..self.argument(&value).edge(&ty, true, None)
                });
                return Some(value);
            }
            ("toellipsis", [list]) => {
                let (list, any) = (self.expr(list), self.world.library_type("builtin", "any"));
                self.expect(&list, &Ty::list(any), true, None);
                (ExprKind::Convert(Conversion::Unchecked, Box::new(list)), Ty::ELLIPSIS)
            }
            ("toboolean", parts @ [_, ..]) => {
                (ExprKind::ToBoolean(self.enclosed(parts, span)), self.world.boolean())
            }
            ("lowerbound" | "upperbound" | "digitsof" | "maxdigits", [ty]) => {
                return Some(self.domain_property(name, ty, span));
            }
            ("sizeofdomain" | "sizebitsof", [ty]) => {
                let ty = self.type_argument(ty);
                (
                    ExprKind::SizeOfDomain { ty, in_bits: key == "sizebitsof" },
                    self.world.library_type("core", "positive"),
                )
            }
            ("typelibraryof", [subject]) => (
                ExprKind::TypeHandle(self.type_of(subject)),
                self.world.library_type("builtin", "typeLibrary"),
            ),
            ("typedescriptorof", [subject]) if self.is_type(subject) => {
                return Some(self.descriptor_of(subject, span));
            }
            ("noterroneous" | "fact_address", [fact]) => {
                let Some(fact) = self.fact_variable(fact) else { return Some(self.poisoned(span)) };
                match self.world.fact_shape(fact) {
                    FactShape::Variable(ty) if key == "noterroneous" => {
                        (ExprKind::NotErroneous(fact), ty)
                    }
                    _ => (ExprKind::FactAddress(fact), Ty::POINTER),
                }
            }
            ("programpoint", []) => {
                (ExprKind::ProgramPoint, self.world.library_type("core", "programPoint"))
            }
            ("predicate_name" | "predicate_fullname" | "constant_name", []) => {
                return Some(self.enclosing_name(name, span));
            }
            (_, []) => {
                return Some(
                    self.literal(self.world.source_constant(self.context.home, name)?, span),
                );
            }
            _ => return None,
        };
        Some(Expr { kind, ty, span })
    }

    fn deprecated(&mut self, name: &Name, advice: &str) {
        self.report(
            Diagnostic::new(Code::Deprecated, name.span, format!("`{name}` is deprecated"))
                .here("used here")
                .help(advice),
        );
    }

    fn enclosing_name(&mut self, function: &Name, span: Span) -> Expr {
        let predicate = self.context.predicate.map(|id| &self.world.predicates[id].name);
        let (text, place) = match function.key.as_str() {
            "constant_name" => {
                (self.context.constant.as_ref().map(Name::to_string), "the value of a constant")
            }
            "predicate_name" => (predicate.map(Name::to_string), "a clause"),
            _ => (
                predicate.map(|name| {
                    format!("{}::{name}", self.world.scopes[self.context.home.scope].name)
                }),
                "a clause",
            ),
        };
        match text {
            Some(text) => self.literal(string(&text), span),
            None => self.reject(
                Diagnostic::new(
                    Code::Misplaced,
                    span,
                    format!("`{function}` can be used only in {place}"),
                )
                .here("here"),
            ),
        }
    }

    fn type_argument(&mut self, term: &Term) -> Ty {
        let ty = match term_as_type(term) {
            Some(written) => self.world.resolve_type(
                self.context.home,
                &mut self.context.generics.clone(),
                &written,
            ),
            None => {
                self.reject(
                    Diagnostic::new(Code::WrongArguments, term.span, "a type is needed here")
                        .here("this is not one"),
                )
                .ty
            }
        };
        self.failed |= ty.contains(&|part| *part == Ty::Error);
        ty
    }

    /// Whether the argument of a reflection predicate is a type, rather than a value of that type.
    fn is_type(&mut self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Type(_) => true,
            TermKind::Variable(name) => !self.variables.is_visible(&name.key) && !name.is("This"),
            TermKind::Name(path) => {
                let found = self.world.lookup(self.context.home, path).into_iter().flatten();
                // A functor that needs arguments, such as `core::integer`, is no rival to a type.
                let nearest = found.flatten().map(|found| found.entity).find(|entity| {
                    !matches!(*entity, Entity::Functor(id, index)
                        if !self.world.compound_fields(id)[index].is_empty())
                });
                nearest.is_none_or(|nearest| matches!(nearest, Entity::Domain(_)))
            }
            _ => false,
        }
    }

    fn type_of(&mut self, subject: &Term) -> Ty {
        if self.is_type(subject) { self.type_argument(subject) } else { self.expr(subject).ty }
    }

    /// `typeDescriptorOf(Type)` asks the library to describe the type's handle.
    fn descriptor_of(&mut self, subject: &Term, span: Span) -> Expr {
        let predicate = self.world.library_predicate("value_api", "describe");
        let signature = self.world.signature(predicate);
        let (handle, ty) =
            (signature.params[0].ty.clone(), signature.result.clone().unwrap_or(Ty::Error));
        let argument = Expr {
            kind: ExprKind::TypeHandle(self.type_argument(subject)),
            ty: handle.clone(),
            span,
        };
        let target = Target::Predicate(Callable {
            predicate,
            type_args: Default::default(),
            dispatch: Dispatch::Class,
        });
        let id = self.calls.push(Some(Resolution {
            target,
            params: vec![(handle, Slot::Given(0))],
            result: Some(ty.clone()),
        }));
        Expr { kind: ExprKind::Call(Call { id, receiver: None, args: vec![argument] }), ty, span }
    }

    fn domain_property(&mut self, property: &Name, written: &Term, span: Span) -> Expr {
        let ty = self.type_argument(written);
        match domain_property(property, &ty) {
            Some(value) if property.key.as_str().ends_with("bound") => {
                Expr { kind: ExprKind::Literal(value), ty, span }
            }
            Some(value) => self.literal(value, span),
            None if ty == Ty::Error => self.poisoned(span),
            None => {
                let wanted = if property.key.as_str().ends_with("bound") {
                    "a number domain"
                } else {
                    "a real domain"
                };
                let message = format!("`{property}` needs {wanted}, not {}", self.describe(&ty));
                self.reject(
                    Diagnostic::new(Code::WrongArguments, written.span, message).here("here"),
                )
            }
        }
    }

    fn conversion(
        &mut self,
        conversion: Conversion,
        written: &Term,
        value: &Term,
        span: Span,
    ) -> Expr {
        let (ty, value) = (self.type_argument(written), self.expr(value));
        let edge = self.argument(&value).edge(&ty, true, Some(written.span));
        let is_open = matches!(self.unknowns.shallow(&value.ty), Ty::Unknown(_));
        match conversion {
            Conversion::Implicit => self.constrain(edge),
            // A hint for a value, such as that of `read()`, whose type nothing else gives.
            Conversion::Checked | Conversion::Tried if is_open && ty.is_number() => {
                self.constrain(Edge { relation: Relation::Compared, ..edge });
            }
            Conversion::Checked | Conversion::Tried | Conversion::Unchecked => {}
        }
        Expr { kind: ExprKind::Convert(conversion, Box::new(value)), ty, span }
    }

    /// The fact variable that a term names.
    pub(super) fn fact_variable(&mut self, term: &Term) -> Option<FactId> {
        if let TermKind::Name(path) = &term.kind {
            let Some(tiers) = self.world.lookup(self.context.home, path) else {
                return self.poisoned_fact(term.span);
            };
            for found in tiers.into_iter().flatten() {
                if let Entity::Fact(id) = found.entity
                    && let FactShape::Variable(_) = self.world.fact_shape(id)
                {
                    self.check_fact_use(id, &path.name, false);
                    return Some(id);
                }
            }
        }
        self.report(
            Diagnostic::new(Code::BadFactUse, term.span, "a fact variable is needed here")
                .here("this is not one"),
        );
        None
    }

    fn poisoned_fact(&mut self, span: Span) -> Option<FactId> {
        self.poisoned(span);
        None
    }

    /// The argument of `assert` or `retract`: a fact written out, or a value of a named section's domain.
    fn fact_term(&mut self, term: &Term) -> Expr {
        let none = Arguments::default();
        let (callee, args) = match &term.kind {
            TermKind::Call { callee, args } => (&**callee, args),
            _ => (term, &none),
        };
        if matches!(&term.kind, TermKind::Variable(name) if name.text == "_") {
            let error = Diagnostic::new(Code::BadFactUse, term.span, "`_` names no fact")
                .here("a fact is needed here")
                .help(
                    "write the fact with `_` as its arguments; `retractFactDb` empties a section",
                );
            return self.reject(error);
        }
        let TermKind::Name(path) = &callee.kind else { return self.expr(term) };
        let found: Vec<Entity> = self
            .world
            .lookup(self.context.home, path)
            .into_iter()
            .flatten()
            .flatten()
            .map(|it| it.entity)
            .collect();
        let gives_fact = |entity: &Entity| match *entity {
            Entity::Predicate(id) => self.world.signature(id).result.is_some(),
            Entity::Fact(id) => {
                matches!(self.world.fact_shape(id), FactShape::Variable(Ty::Data(..)))
                    && args.positional.is_empty()
            }
            entity => matches!(entity, Entity::Constant(_)),
        };
        if found.first().is_some_and(gives_fact) {
            self.expr(term)
        } else {
            self.call(callee, args, Usage::Fact, term.span)
        }
    }

    fn retract(&mut self, term: &Term, all: bool) -> FormulaKind {
        let fact = self.fact_term(term);
        if let ExprKind::Call(call) = &fact.kind
            && let Some(Target::Fact(id)) = self.calls[call.id].as_ref().map(|it| it.target.clone())
            && let FactShape::Rows(_, FactMode::Single) = self.world.fact_shape(id)
        {
            let name = &self.world.facts[id].syntax.name;
            let error = Diagnostic::new(
                Code::BadFactUse,
                term.span,
                format!("the single fact `{name}` cannot be retracted"),
            )
            .here("retracted here")
            .label(name.span, "it always has exactly one value")
            .help("`assert` replaces that value; or declare the fact `determ`");
            self.report(error);
        }
        FormulaKind::Retract { fact, all }
    }

    /// The obsolete forms that name the database too, which the fact already implies.
    fn with_database(
        &mut self,
        callee: &Term,
        fact: &Term,
        database: &Term,
        span: Span,
    ) -> Option<FormulaKind> {
        let one = |argument: &Term| Arguments {
            positional: vec![argument.clone()],
            ..Arguments::default()
        };
        if let (TermKind::Variable(any), TermKind::Name(path)) = (&fact.kind, &callee.kind)
            && any.text == "_"
            && path.name.is("retractAll")
        {
            let clear = Path {
                qualifier: Qualifier::Global,
                name: Name::new("retractFactDb", callee.span),
            };
            return Some(self.call_formula(
                &Term { kind: TermKind::Name(clear), span },
                &one(database),
                Usage::Goal,
                span,
            ));
        }
        let (database, ty) = (self.expr(database), self.world.library_type("builtin", "factDB"));
        self.expect(&database, &ty, true, None);
        self.special_formula(callee, &one(fact), span)
    }
}
