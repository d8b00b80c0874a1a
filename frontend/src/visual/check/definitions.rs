//! Finds the declaration that each clause belongs to, and checks it against that: on demand, and once.

use std::rc::Rc;

use hornc_middle::mir::Determinism;
use hornc_middle::source::Span;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::hir::Body;
use super::{Checked, Context, Expected, ExpectedParam, Written, check_clause};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{self, FactBody, ScopeKind};
use crate::visual::syntax::name::Key;
use crate::visual::syntax::term::{Term, TermKind};
use crate::visual::types::{Flow, Mode, ScopeId, Ty};
use crate::visual::world::{
    ClauseGroup, ConstantId, Entity, FactId, FactShape, Generics, Home, Param, PredicateId, World,
    describe,
};

/// The checked clauses of a predicate or a fact; `None` if any has a fault.
pub type Clauses = Option<Rc<[Rc<Body>]>>;

#[derive(Default)]
pub struct Definitions {
    /// The names whose clauses have been checked.
    visited: FxHashSet<(ScopeId, Key)>,
    clauses: FxHashMap<(ScopeId, Entity), Clauses>,
    values: FxHashMap<Entity, Option<Rc<Body>>>,
}

/// A declaration as its clauses see it.
struct Owner {
    entity: Entity,
    context: Context,
    expected: Expected,
}

impl Definitions {
    /// The clauses that a class has for a predicate or a fact, if it has any.
    pub fn clauses(
        &mut self,
        world: &mut World,
        class: ScopeId,
        entity: Entity,
    ) -> Option<Clauses> {
        let key = world.entity_name(entity)?.key.clone();
        self.visit(world, class, &key);
        self.clauses.get(&(class, entity)).cloned()
    }

    pub fn constant(&mut self, world: &mut World, id: ConstantId) -> Option<Rc<Body>> {
        if let Some(known) = self.values.get(&Entity::Constant(id)) {
            return known.clone();
        }
        let (generics, ty) = world.constant_type(id)?;
        let constant = &world.constants[id];
        let (value, declared) = (
            constant.value.clone(),
            constant.syntax.as_ref().and_then(|it| it.ty.as_ref()).map(|ty| ty.span),
        );
        let context = Context {
            constant: Some(constant.name.clone()),
            ..Context::plain(constant.home, generics, false)
        };
        let body = check_value(world, &context, &value, ty, declared.unwrap_or(value.span));
        let body = body.filter(|body| require_constant(world, body));
        self.values.entry(Entity::Constant(id)).or_insert(body).clone()
    }

    /// The initial value of a fact variable, unless it has none or is `erroneous`.
    pub fn initial_value(&mut self, world: &mut World, id: FactId) -> Option<Rc<Body>> {
        if let Some(known) = self.values.get(&Entity::Fact(id)) {
            return known.clone();
        }
        let (syntax, context) = (world.facts[id].syntax.clone(), Context::of_fact(world, id));
        let body = match (&syntax.body, world.fact_shape(id)) {
            (FactBody::Variable { ty: written, initial: Some(value) }, FactShape::Variable(ty)) => {
                let is_erroneous = matches!(value.kind, TermKind::Erroneous);
                (!is_erroneous)
                    .then(|| check_value(world, &context, value, ty, written.span))
                    .flatten()
            }
            _ => None,
        };
        self.values.entry(Entity::Fact(id)).or_insert(body).clone()
    }

    /// Checks all the clauses of one name.
    pub(super) fn visit(&mut self, world: &mut World, class: ScopeId, key: &Key) {
        if !self.visited.insert((class, key.clone())) {
            return;
        }
        let mut by_shape: IndexMap<(usize, bool), Vec<ClauseGroup>> = IndexMap::new();
        for group in world.scopes[class].clauses.get(key).into_iter().flatten() {
            by_shape
                .entry((group[0].args.positional.len(), group[0].result.is_some()))
                .or_default()
                .push(group.clone());
        }
        let owners = if by_shape.is_empty() { Vec::new() } else { owners(world, class, key) };
        let is_broken = [ScopeKind::Class, ScopeKind::Implementation]
            .iter()
            .any(|&part| world.declared(class, part, key).contains(&Entity::Broken));
        let shapes: Vec<(usize, bool)> = by_shape.keys().copied().collect();
        for (shape, groups) in by_shape {
            let fitting: Vec<&Owner> =
                owners.iter().filter(|owner| owner.shape() == shape).collect();
            let assigned = match fitting.as_slice() {
                [] => {
                    // A declaration that is left without clauses is probably the one that was meant.
                    let twins = self::owners(
                        world,
                        class,
                        &Key::new(&format!("{}_explicit", key.as_str())),
                    );
                    let meant = owners
                        .iter()
                        .find(|owner| !shapes.contains(&owner.shape()))
                        .or(owners.first());
                    let is_explained = is_broken
                        || owners.iter().any(|owner| owner.is_broken(world))
                        || world.may_hide_member(&Ty::This(class), key);
                    if !is_explained {
                        let mut error = undeclared(world, &groups[0][0], meant, !twins.is_empty());
                        if let Some(id) = world.misspelt_declaration(class, key)
                            && twins.is_empty()
                        {
                            let name = &world.predicates[id].name;
                            error = error.help(format!("did you mean `{name}`?"));
                        }
                        world.report(error);
                    }
                    self.clauses
                        .extend(meant.or(twins.first()).map(|owner| ((class, owner.entity), None)));
                    continue;
                }
                [only] => {
                    if let [first, second, ..] = groups.as_slice() {
                        world.report(scattered(&first[0], &second[0]));
                    }
                    groups
                        .iter()
                        .flat_map(|group| group.iter())
                        .map(|clause| (only.entity, only.check(world, clause)))
                        .collect()
                }
                several => assign_overloads(world, several, &groups),
            };
            self.store(world, class, assigned, is_broken);
        }
    }

    fn store(
        &mut self,
        world: &mut World,
        class: ScopeId,
        assigned: Vec<(Entity, Checked)>,
        is_broken: bool,
    ) {
        let mut by_owner: IndexMap<Entity, Vec<Option<Rc<Body>>>> = IndexMap::new();
        for (entity, checked) in assigned {
            let body = checked.report(world).filter(|body| {
                !matches!(entity, Entity::Fact(_)) || require_plain_fact(world, body)
            });
            by_owner.entry(entity).or_default().push(body.map(Rc::new));
        }
        for (entity, bodies) in by_owner {
            let bodies: Clauses = bodies.into_iter().collect();
            self.clauses.entry((class, entity)).or_insert(bodies.filter(|_| !is_broken));
        }
    }
}

impl Context {
    pub fn plain(home: Home, generics: Generics, on_object: bool) -> Context {
        Context {
            home,
            generics,
            on_object,
            predicate: None,
            has_known_flows: true,
            constant: None,
        }
    }

    fn of_fact(world: &World, id: FactId) -> Context {
        Context::plain(world.facts[id].home, world.fact_generics(id), world.facts[id].on_object)
    }
}

impl Checked {
    fn report(self, world: &mut World) -> Option<Body> {
        self.diagnostics.into_iter().for_each(|diagnostic| world.report(diagnostic));
        self.body
    }
}

impl Owner {
    fn shape(&self) -> (usize, bool) {
        (self.expected.params.len(), self.expected.result.is_some())
    }

    fn is_broken(&self, world: &mut World) -> bool {
        matches!(self.entity, Entity::Predicate(id) if world.signature(id).is_broken())
    }

    /// Checks some clauses, if all of them fit this declaration.
    fn check_group(
        &self,
        world: &mut World,
        group: &[ast::Clause],
    ) -> Option<Vec<(Entity, Checked)>> {
        let each = group.iter().map(|clause| self.check(world, clause));
        each.map(|checked| checked.body.is_some().then_some((self.entity, checked))).collect()
    }

    fn check(&self, world: &mut World, clause: &ast::Clause) -> Checked {
        if let Some(extra) = clause.args.terms().nth(clause.args.positional.len()) {
            let error = Diagnostic::new(
                Code::WrongArguments,
                extra.span,
                "the arguments of a clause's head go by position",
            );
            return Checked { body: None, diagnostics: vec![error.here("here")] };
        }
        let written = Written {
            head: &clause.args.positional,
            result: clause.result.as_ref(),
            body: clause.body.as_ref(),
            span: clause.head_span,
        };
        let checked = check_clause(world, &self.context, written, &self.expected);
        Checked { body: checked.body.filter(|_| !self.is_broken(world)), ..checked }
    }
}

/// The declarations of one name that a class can have clauses for.
fn owners(world: &mut World, class: ScopeId, key: &Key) -> Vec<Owner> {
    let declared = [ScopeKind::Class, ScopeKind::Implementation]
        .map(|part| world.declared(class, part, key).to_vec());
    let mut owners: Vec<Owner> = Vec::new();
    for entity in declared.into_iter().flatten() {
        match entity {
            _ if owners.iter().any(|owner| owner.entity == entity) => {}
            Entity::Predicate(id) if world.predicates[id].explicit.is_none() => {
                let own = Ty::params(world.signature(id).generics.of_scope);
                owners.push(predicate_owner(world, class, id, &own));
            }
            Entity::Fact(id) => {
                if let FactShape::Rows(params, _) = world.fact_shape(id) {
                    let params = params
                        .iter()
                        .map(|param| expected(param.ty.clone(), param.span, true))
                        .collect();
                    // Rows are made before the object is.
                    let context = Context { on_object: false, ..Context::of_fact(world, id) };
                    owners.push(Owner {
                        entity,
                        context,
                        expected: Expected { params, result: None },
                    });
                }
            }
            _ => {}
        }
    }
    for member in world.members_named(&Ty::This(class), key) {
        if world.predicates[member.predicate].explicit.is_none() {
            owners.push(predicate_owner(world, class, member.predicate, &member.interface_args));
        }
    }
    owners
}

fn expected(ty: Ty, declared: Span, is_output: bool) -> ExpectedParam {
    ExpectedParam { ty, declared, is_output }
}

/// In its clauses a predicate's own type variables follow those of the class, not of the interface.
fn predicate_owner(world: &mut World, class: ScopeId, id: PredicateId, scope_args: &[Ty]) -> Owner {
    let (signature, on_object, home) =
        (world.signature(id), world.predicates[id].on_object, Home::implementation(class));
    let mut generics = if on_object { world.scope_generics(home) } else { Generics::default() };
    let mut args = scope_args.to_vec();
    for name in &signature.generics.names[signature.generics.of_scope..] {
        args.push(Ty::Param(generics.names.len() as u32));
        generics.names.push(name.clone());
    }
    let param = |(index, param): (usize, &Param)| {
        expected(param.ty.substitute(&args), param.span, signature.always_flows(index, &Flow::Out))
    };
    let result = signature
        .result
        .as_ref()
        .map(|ty| expected(ty.substitute(&args), signature.result_span, true));
    let is_known = |index| {
        signature.always_flows(index, &Flow::In) || signature.always_flows(index, &Flow::Out)
    };
    let has_known_flows = (0..signature.params.len()).all(is_known);
    Owner {
        entity: Entity::Predicate(id),
        context: Context {
            predicate: Some(id),
            has_known_flows,
            ..Context::plain(home, generics, on_object)
        },
        expected: Expected {
            params: signature.params.iter().enumerate().map(param).collect(),
            result,
        },
    }
}

/// Each group of clauses goes to the first declaration that it fits and that has none yet; one that
/// fits none as a whole is shared out clause by clause. A declaration that is then left without
/// clauses takes the first group that fits it too.
fn assign_overloads(
    world: &mut World,
    owners: &[&Owner],
    groups: &[ClauseGroup],
) -> Vec<(Entity, Checked)> {
    let mut assigned: Vec<(Entity, Checked)> = Vec::new();
    let unassigned = |assigned: &[(Entity, Checked)]| -> Vec<&Owner> {
        owners
            .iter()
            .copied()
            .filter(|owner| !assigned.iter().any(|(entity, _)| *entity == owner.entity))
            .collect()
    };
    for group in groups {
        let free = unassigned(&assigned);
        let whole = free.iter().find_map(|owner| owner.check_group(world, group));
        assigned.extend(whole.unwrap_or_else(|| {
            let choices = if free.is_empty() { owners } else { &free };
            let best = |clause| {
                let tried = choices.iter().map(|owner| (owner.entity, owner.check(world, clause)));
                tried.min_by_key(|(_, checked)| (checked.body.is_none(), checked.diagnostics.len()))
            };
            group.iter().filter_map(best).collect()
        }));
    }
    for owner in unassigned(&assigned) {
        if !matches!(owner.entity, Entity::Predicate(id) if world.is_primitive(id)) {
            assigned.extend(
                groups
                    .iter()
                    .find_map(|group| owner.check_group(world, group))
                    .into_iter()
                    .flatten(),
            );
        }
    }
    assigned
}

fn check_value(
    world: &mut World,
    context: &Context,
    value: &Term,
    ty: Ty,
    declared: Span,
) -> Option<Rc<Body>> {
    let written = Written { head: &[], result: Some(value), body: None, span: value.span };
    let expected = Expected { params: Vec::new(), result: Some(expected(ty, declared, true)) };
    check_clause(world, context, written, &expected).report(world).map(Rc::new)
}

pub fn check_goal(world: &mut World, home: Home, goal: &Term) -> Option<Rc<Body>> {
    let written = Written { head: &[], result: None, body: Some(goal), span: goal.span };
    check_clause(
        world,
        &Context::plain(home, Generics::default(), false),
        written,
        &Expected::default(),
    )
    .report(world)
    .map(Rc::new)
}

/// A guard is a value: a determ predicate without arguments.
pub fn check_guard(world: &mut World, class: ScopeId, guard: &ast::Guard) -> Option<Rc<Body>> {
    let (home, on_object) = (Home::implementation(class), world.construction_type(class).is_some());
    let context = Context::plain(home, world.scope_generics(home), on_object);
    let ty = Ty::predicate(Vec::new(), None, Mode::Known(Determinism::Semidet));
    check_value(world, &context, &guard.condition, ty, guard.entry.span)
}

fn require_constant(world: &mut World, body: &Body) -> bool {
    let varying =
        body.clause.head.iter().chain(&body.clause.result).find(|expr| !body.is_constant(expr));
    if let Some(expr) = varying {
        let error = Diagnostic::new(
            Code::NotConstant,
            expr.span,
            "this value must be known at compile time",
        )
        .here("only literals, constants, functors and operators can stand here");
        world.report(error);
    }
    varying.is_none()
}

fn require_plain_fact(world: &mut World, body: &Body) -> bool {
    let Some(goal) = &body.clause.body else { return require_constant(world, body) };
    let error =
        Diagnostic::new(Code::BadFactUse, goal.span, "the clause of a fact cannot have a body")
            .here("this makes it a rule")
            .help("declare it under `class predicates` instead");
    world.report(error);
    false
}

fn scattered(first: &ast::Clause, stray: &ast::Clause) -> Diagnostic {
    Diagnostic::new(
        Code::ScatteredClauses,
        stray.name.span,
        format!("the clauses of `{}` are not together", stray.name),
    )
    .here("this one stands apart")
    .label(first.name.span, "the first is here")
    .help("put them one after another, in one `clauses` section")
}

fn undeclared(
    world: &World,
    clause: &ast::Clause,
    meant: Option<&Owner>,
    has_twin: bool,
) -> Diagnostic {
    let (name, arity) = (&clause.name, clause.args.positional.len());
    let error = |message: String| Diagnostic::new(Code::UndeclaredClause, name.span, message);
    let Some(owner) = meant else {
        if has_twin {
            return error(format!(
                "`{name}` takes a program point, so it has no clauses of its own"
            ))
            .here("this would never be called")
            .help(format!("write them for `{name}_explicit`, with the point as first argument"));
        }
        return error(format!("`{name}/{arity}` has clauses but no declaration"))
            .here("not declared")
            .help(format!("declare it: `class predicates {name} : (...).`"));
    };
    let message = match owner.shape() {
        (declared, _) if declared != arity => {
            format!(
                "`{name}` is declared with {}, but this clause has {arity}",
                describe::count(declared, "argument")
            )
        }
        (_, true) => {
            format!("`{name}` is a function, so its clause needs `= Result` after the head")
        }
        (_, false) => format!("`{name}` is not a function, so its clause cannot have a result"),
    };
    let declared = world.entity_name(owner.entity).map_or(name.span, |declared| declared.span);
    error(message).here("this clause").label(declared, "declared here")
}
