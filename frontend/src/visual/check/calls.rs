//! Checks uses of names: calls, functor terms and members of objects.

use hornc_middle::source::Span;

use super::Checker;
use super::candidates::{Access, Candidate, Form};
use super::hir::{Call, CallId, Expr, ExprKind};
use super::relate::{Argument, Nature};
use super::solve::Pending;
use super::unknowns::Demand;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::constant;
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Arguments, Literal, Path, Qualifier, Term, TermKind};
use crate::visual::types::{Scalar, Ty};
use crate::visual::world::{Entity, Found, Reach};

/// The position that a name is used in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Goal,
    /// As a value, with parentheses.
    Function,
    /// As a value, without them.
    Bare,
    /// Before `:=`; the value is the only argument.
    Assign,
    /// As the argument of `assert` or `retract`.
    Fact,
}

/// A use of a name, waiting to be given a meaning.
#[derive(Clone, Debug)]
pub struct Request {
    pub id: CallId,
    pub name: Name,
    pub usage: Usage,
    pub receiver: Option<Argument>,
    /// Positional, then named, then the functor original.
    pub args: Vec<Argument>,
    pub names: Vec<Name>,
    pub has_original: bool,
    /// Whether the original is `_`, which only says that there are more arguments.
    pub ignores_rest: bool,
    /// The type arguments written after the class's name.
    pub scope_args: Vec<Ty>,
    pub result: Option<Ty>,
}

impl Request {
    pub(super) fn new(
        id: CallId,
        name: Name,
        usage: Usage,
        args: Vec<Argument>,
        result: Option<Ty>,
    ) -> Request {
        let (names, scope_args) = (Vec::new(), Vec::new());
        Request {
            id,
            name,
            usage,
            receiver: None,
            args,
            names,
            has_original: false,
            ignores_rest: false,
            scope_args,
            result,
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn call(
        &mut self,
        callee: &Term,
        written: &Arguments,
        usage: Usage,
        span: Span,
    ) -> Expr {
        let (receiver, path) = match &callee.kind {
            TermKind::Name(path) => (None, Some(path)),
            TermKind::Member { receiver, member } => (Some(self.expr(receiver)), Some(member)),
            _ => (Some(self.expr(callee)), None),
        };
        let args: Vec<Expr> = written.terms().map(|term| self.expr(term)).collect();
        let ty = self.unknowns.fresh();
        let name = path.map_or_else(
            || Name::new(self.world.map.text(callee.span), callee.span),
            |path| path.name.clone(),
        );
        let arguments = args.iter().map(|arg| self.argument(arg)).collect();
        let result = matches!(usage, Usage::Function | Usage::Bare).then(|| ty.clone());
        let request = Request {
            receiver: receiver.as_ref().map(|receiver| self.argument(receiver)),
            names: written.named.iter().map(|(name, _)| name.clone()).collect(),
            has_original: written.original.is_some(),
            ignores_rest: written.original.is_some()
                && args.last().is_some_and(|last| matches!(last.kind, ExprKind::Wildcard)),
            ..Request::new(self.calls.push(None), name, usage, arguments, result)
        };
        let id = request.id;
        match (path, &receiver) {
            (None, _) => self.attempt(Pending::Apply(request)),
            (Some(path), Some(_)) => self.member(path, request),
            (Some(path), None) => {
                if let Some(literal) = self.named(path, request, span) {
                    return literal;
                }
            }
        }
        Expr { kind: ExprKind::Call(Call { id, receiver: receiver.map(Box::new), args }), ty, span }
    }

    /// Resolves a name without a receiver. Gives an expression if the name just stands for a literal.
    fn named(&mut self, path: &Path, mut request: Request, span: Span) -> Option<Expr> {
        let Some(tiers) = self.world.lookup(self.context.home, path) else {
            self.abandon(&request);
            return None;
        };
        if let Qualifier::Scope(scope) = &path.qualifier {
            let mut generics = self.context.generics.clone();
            let args = scope
                .args
                .iter()
                .map(|arg| self.world.resolve_type(self.context.home, &mut generics, arg));
            request.scope_args = args.collect();
        }
        let candidates = self.nearest_candidates(&tiers, &request);
        if let [Candidate { entity: Entity::Constant(id), .. }, ..] = candidates[..]
            && self.world.constant_type(id).is_none()
            && candidates.iter().filter(|other| other.form == Form::Direct).count() == 1
        {
            self.note_use(Entity::Constant(id), &path.name);
            let value = self.world.constant_value(id);
            return Some(self.evaluated(value, span));
        }
        if !candidates.is_empty() {
            self.attempt(Pending::Overloaded(request, candidates));
        } else if let Some(constant) = self.built_in_constant(path, &request, span) {
            return Some(constant);
        } else {
            let all: Vec<Entity> = tiers.into_iter().flatten().map(|found| found.entity).collect();
            self.report_no_candidate(path, &request, &all);
        }
        None
    }

    fn built_in_constant(&mut self, path: &Path, request: &Request, span: Span) -> Option<Expr> {
        if request.usage != Usage::Bare || matches!(path.qualifier, Qualifier::Scope(_)) {
            return None;
        }
        let (scalar, bits) = match path.name.key.as_str() {
            "null" => (Scalar::Pointer, 0),
            "nullhandle" => (Scalar::Handle, 0),
            "invalidhandle" => (Scalar::Handle, -1),
            _ => {
                return Some(self.literal(
                    constant::built_in_constant(&path.name.key, self.world.platform)?,
                    span,
                ));
            }
        };
        Some(Expr { kind: ExprKind::Literal(Literal::Int(bits)), ty: scalar.into(), span })
    }

    fn member(&mut self, path: &Path, request: Request) {
        let Some(tiers) = self.world.lookup(self.context.home, path) else {
            return self.abandon(&request);
        };
        let mut extensions = Vec::new();
        for tier in tiers {
            let found =
                tier.into_iter().filter(|found| self.is_extension(found)).collect::<Vec<_>>();
            let meanings =
                found.into_iter().map(|found| (found.entity, Access::Extension)).collect();
            extensions = self.fitting(meanings, &request);
            if !extensions.is_empty() {
                break;
            }
        }
        match path.qualifier {
            Qualifier::None => self.attempt(Pending::Member(request, extensions)),
            _ if extensions.is_empty() => {
                let message = format!(
                    "there is no extension predicate `{}` that takes these arguments",
                    path.name
                );
                self.report(
                    Diagnostic::new(Code::UnknownName, path.name.span, message).here("not found"),
                );
                self.abandon(&request);
            }
            _ => self.attempt(Pending::Overloaded(request, extensions)),
        }
    }

    fn is_extension(&mut self, found: &Found) -> bool {
        let Entity::Predicate(id) = found.entity else { return false };
        self.world.signature(id).params.first().is_some_and(|first| first.has("this"))
    }

    pub(super) fn attempt_member(&mut self, request: Request, extensions: Vec<Candidate>) {
        let receiver = request.receiver.clone().expect("a member has a receiver");
        let ty = self.unknowns.shallow(&receiver.ty);
        match ty {
            Ty::Error => return self.abandon(&request),
            Ty::Unknown(unknown)
                if !self.unknowns.demand(unknown).is_some_and(|demand| demand.number) =>
            {
                return self.pending.push(Pending::Member(request, extensions));
            }
            _ => {}
        }
        let members = self.world.members_named(&ty, &request.name.key).into_iter();
        let mut meanings: Vec<(Entity, Access)> = members
            .map(|member| {
                (Entity::Predicate(member.predicate), Access::Virtual(member.interface_args))
            })
            .collect();
        if let Ty::This(class) = ty {
            let local =
                self.world.declared(class, ScopeKind::Implementation, &request.name.key).iter();
            let local = local.filter(|entity| matches!(entity, Entity::Predicate(_)));
            meanings.extend(local.map(|&entity| (entity, Access::Named(Reach::Declared))));
        }
        let entities: Vec<Entity> = meanings.iter().map(|(entity, _)| *entity).collect();
        let members = self.fitting(meanings, &request);
        match if members.is_empty() { extensions } else { members } {
            candidates if !candidates.is_empty() => self.attempt_overloaded(request, candidates),
            _ if !entities.is_empty() => self.report_misuse(&request, &entities),
            _ if self.world.may_hide_member(&ty, &request.name.key) => self.abandon(&request),
            _ => {
                let error = self.no_such_member(&ty, &receiver, &request.name);
                self.report(error);
                self.abandon(&request);
            }
        }
    }

    fn no_such_member(&mut self, ty: &Ty, receiver: &Argument, name: &Name) -> Diagnostic {
        let shown = self.describe(ty);
        let error = Diagnostic::new(
            Code::UnknownName,
            name.span,
            format!("{shown} has no predicate or property `{name}`"),
        )
        .here("not found")
        .label(receiver.span, format!("this is {shown}"));
        let members = self.world.members(ty);
        let names =
            members.iter().map(|member| self.world.predicates[member.predicate].name.text.as_str());
        match self.world.closest(name, names) {
            Some(close) => error.help(format!("did you mean `{close}`?")),
            None if !ty.is_object() => {
                error.help("an extension predicate must be visible here: open its class")
            }
            None => error,
        }
    }

    pub(super) fn attempt_apply(&mut self, request: Request) {
        let callee = request.receiver.clone().expect("the receiver is the predicate value");
        match self.unknowns.shallow(&callee.ty) {
            Ty::Error => self.abandon(&request),
            Ty::Unknown(unknown)
                if !self.unknowns.demand(unknown).is_some_and(|demand| demand.number) =>
            {
                self.expect_to_be(
                    &callee,
                    Demand::callable(Some(request.args.len()), request.result.is_some()),
                );
                self.pending.push(Pending::Apply(request));
            }
            ty => self.apply_value(&request, &ty),
        }
    }

    /// Gives up on a use whose fault has been reported, silencing what depends on it.
    pub(super) fn abandon(&mut self, request: &Request) {
        self.failed = true;
        let adapting =
            request.args.iter().filter(|arg| arg.nature == Nature::Adapts).map(|arg| &arg.ty);
        let mut open = Vec::new();
        adapting
            .chain(&request.result)
            .for_each(|ty| self.unknowns.for_each_open(ty, &mut |unknown| open.push(unknown)));
        open.into_iter().for_each(|unknown| self.unknowns.bind(unknown, Ty::Error));
    }
}
