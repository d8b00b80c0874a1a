//! Finds the declaration that each clause belongs to, and says why a clause has none.

use super::{Checked, Context, Expected, ExpectedParam, Written, check_clause};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{self, ScopeKind};
use crate::visual::syntax::name::Key;
use crate::visual::types::{Flow, ScopeId, Ty};
use crate::visual::world::{
    ClauseGroup, Entity, FactShape, Generics, Home, Param, PredicateId, World, describe,
};

/// A declaration as its clauses see it.
pub(super) struct Owner {
    pub entity: Entity,
    context: Context,
    expected: Expected,
}

impl Owner {
    pub(super) fn shape(&self) -> (usize, bool) {
        (self.expected.params.len(), self.expected.result.is_some())
    }

    pub(super) fn is_broken(&self, world: &mut World) -> bool {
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

    pub(super) fn check(&self, world: &mut World, clause: &ast::Clause) -> Checked {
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
pub(super) fn owners(world: &mut World, class: ScopeId, key: &Key) -> Vec<Owner> {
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
                        .map(|param| ExpectedParam::new(param.ty.clone(), param.span, true))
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
        ExpectedParam::new(
            param.ty.substitute(&args),
            param.span,
            signature.always_flows(index, &Flow::Out),
        )
    };
    let result = signature
        .result
        .as_ref()
        .map(|ty| ExpectedParam::new(ty.substitute(&args), signature.result_span, true));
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
pub(super) fn assign_overloads(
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

pub(super) fn scattered(first: &ast::Clause, stray: &ast::Clause) -> Diagnostic {
    Diagnostic::new(
        Code::ScatteredClauses,
        stray.name.span,
        format!("the clauses of `{}` are not together", stray.name),
    )
    .here("this one stands apart")
    .label(first.name.span, "the first is here")
    .help("put them one after another, in one `clauses` section")
}

pub(super) fn undeclared(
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
