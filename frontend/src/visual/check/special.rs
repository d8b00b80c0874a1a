//! The built-in predicates that are syntax in disguise: they take types, goals or facts as arguments.

use hornc_middle::source::Span;

use super::Checker;
use super::calls::Usage;
use super::formulas::succeed;
use super::hir::{Conversion, Expr, ExprKind, FormulaKind};
use super::relate::{Edge, Relation};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Arguments, Literal, Path, Qualifier, Term, TermKind};
use crate::visual::types::Ty;
use crate::visual::world::{Entity, FactShape};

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
            Some(text) => self.literal(Literal::string(&text), span),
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
}
