//! Visiting the terms in a syntax tree, one level at a time.

use super::ast::{
    Attribute, DomainBody, FactBody, NumberDomain, Param, PredicateType, Qualification, Scope,
    SectionKind, Signature,
};
use super::term::{Arguments, Term, TermKind};

type Visit<'a> = dyn FnMut(&mut Term) + 'a;

/// Visits the terms directly under `term`.
pub fn parts_of_term(term: &mut Term, visit: &mut Visit<'_>) {
    match &mut term.kind {
        TermKind::Literal(_)
        | TermKind::Variable(_)
        | TermKind::Name(_)
        | TermKind::Type(_)
        | TermKind::Cut
        | TermKind::Ellipsis
        | TermKind::Erroneous
        | TermKind::Error => {}
        TermKind::Member { receiver: part, .. }
        | TermKind::Unary(_, part)
        | TermKind::Include { path: part, .. } => visit(part),
        TermKind::Call { callee, args } => {
            visit(callee);
            arguments(args, visit);
        }
        TermKind::List { items, tail } => {
            items.iter_mut().chain(tail.as_deref_mut()).for_each(visit)
        }
        TermKind::Bytes(parts) | TermKind::And(parts) | TermKind::Or(parts) => {
            parts.iter_mut().for_each(visit);
        }
        TermKind::Comprehension { element: first, generator: second }
        | TermKind::Binary(_, first, second)
        | TermKind::Foreach { generator: first, body: second }
        | TermKind::Catch { body: first, handler: second, .. }
        | TermKind::Finally { body: first, handler: second } => {
            visit(first);
            visit(second);
        }
        TermKind::If { condition, then, otherwise } => {
            [condition, then].into_iter().chain(otherwise).for_each(|part| visit(part));
        }
        TermKind::Lambda(lambda) => {
            let params = lambda.params.iter_mut().flatten();
            params.chain(&mut lambda.result).chain(&mut lambda.body).for_each(visit);
        }
    }
}

/// Visits the outermost terms of a scope, but not those under `#if`.
pub fn terms_of_scope(scope: &mut Scope, visit: &mut Visit<'_>) {
    attributes(&mut scope.attributes, visit);
    for qualification in &mut scope.qualifications {
        if let Qualification::ResolveExternally { library: Some(library), .. } = qualification {
            visit(library);
        }
    }
    scope.sections.iter_mut().for_each(|section| terms_of_section(&mut section.kind, visit));
}

fn terms_of_section(section: &mut SectionKind, visit: &mut Visit<'_>) {
    match section {
        SectionKind::Constants(constants) => constants.iter_mut().for_each(|constant| {
            visit(&mut constant.value);
            attributes(&mut constant.attributes, visit);
        }),
        SectionKind::Domains(domains) => domains.iter_mut().for_each(|domain| {
            domain_body(&mut domain.body, visit);
            attributes(&mut domain.attributes, visit);
        }),
        SectionKind::Predicates { predicates, .. } | SectionKind::Constructors(predicates) => {
            for predicate in predicates {
                if let PredicateType::Signature(written) = &mut predicate.ty {
                    signature(written, visit);
                }
                predicate.link_name.iter_mut().for_each(&mut *visit);
                attributes(&mut predicate.attributes, visit);
            }
        }
        SectionKind::Properties { properties, .. } => {
            properties.iter_mut().for_each(|property| attributes(&mut property.attributes, visit));
        }
        SectionKind::Facts { facts, .. } => facts.iter_mut().for_each(|fact| {
            match &mut fact.body {
                FactBody::Functor { params, .. } => parameters(params, visit),
                FactBody::Variable { initial, .. } => {
                    initial.iter_mut().for_each(|term| visit(term))
                }
            }
            attributes(&mut fact.attributes, visit);
        }),
        SectionKind::Clauses { clauses, guards } => {
            guards.iter_mut().for_each(|guard| visit(&mut guard.condition));
            for clause in clauses {
                arguments(&mut clause.args, visit);
                clause.result.iter_mut().chain(&mut clause.body).for_each(&mut *visit);
            }
        }
        SectionKind::PredicatesFrom(..)
        | SectionKind::PropertiesFrom(..)
        | SectionKind::Directive(_)
        | SectionKind::Conditional(_)
        | SectionKind::Broken(_) => {}
    }
}

fn domain_body(body: &mut DomainBody, visit: &mut Visit<'_>) {
    match body {
        DomainBody::Type(_) => {}
        DomainBody::Compound { align, functors } => {
            align.iter_mut().for_each(&mut *visit);
            for functor in functors {
                parameters(&mut functor.params, visit);
                attributes(&mut functor.attributes, visit);
            }
        }
        DomainBody::Predicate(written) => signature(written, visit),
        DomainBody::Number(number) => {
            let NumberDomain { parent: _, bitsize, digits, min, max } = &mut **number;
            [bitsize, digits, min, max].into_iter().flatten().for_each(visit);
        }
    }
}

fn signature(signature: &mut Signature, visit: &mut Visit<'_>) {
    parameters(signature.params.iter_mut().chain(signature.result.as_deref_mut()), visit);
}

fn parameters<'a>(params: impl IntoIterator<Item = &'a mut Param>, visit: &mut Visit<'_>) {
    for param in params {
        param.default.iter_mut().for_each(&mut *visit);
        attributes(&mut param.attributes, visit);
    }
}

fn attributes(attributes: &mut [Attribute], visit: &mut Visit<'_>) {
    attributes.iter_mut().flat_map(|attribute| &mut attribute.args).for_each(visit);
}

fn arguments(args: &mut Arguments, visit: &mut Visit<'_>) {
    let named = args.named.iter_mut().map(|(_, term)| term);
    args.positional.iter_mut().chain(named).chain(args.original.as_deref_mut()).for_each(visit);
}
