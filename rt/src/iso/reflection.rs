//! Lists of modules, procedures and properties, for the library to enumerate.

use super::atoms::known;
use super::error::{Error, Outcome, indicator};
use super::machine::Machine;
use super::modules::{Kind, Module, key_of};
use super::term::Term;

const PROPERTIES: [(&str, usize); 12] = [
    ("static", 0),
    ("dynamic", 0),
    ("public", 0),
    ("private", 0),
    ("built_in", 0),
    ("multifile", 0),
    ("exported", 0),
    ("metapredicate", 1),
    ("imported_from", 1),
    ("defined_in", 1),
    ("defined", 0),
    ("number_of_clauses", 1),
];

/// The control constructs and primitives that use the calling context for an argument.
const META_BUILT_INS: [(&str, &str); 13] = [
    ("call", ":"),
    ("\\+", ":"),
    ("once", ":"),
    ("ignore", ":"),
    ("forall", "::"),
    ("catch", ":*:"),
    ("findall", "*:"),
    ("asserta", ":"),
    ("assertz", ":"),
    ("assert", ":"),
    ("retractall", ":"),
    ("abolish", ":"),
    ("dynamic", ":"),
];

pub fn modules(machine: &mut Machine, list: Term) -> Outcome {
    let names: Vec<_> = Module::all()[1..].iter().map(|module| module.name()).collect();
    Ok(machine.unify(list, Term::list(&names)))
}

/// The terms `export(Name, Arity, DefiningModule)`.
pub fn exports(machine: &mut Machine, module: Term, list: Term) -> Outcome {
    let module = Module::named(module)?;
    let exported = module
        .keys()
        .into_iter()
        .filter_map(|key| module.entry(key))
        .filter(|entry| entry.is_exported);
    let described = exported
        .map(|entry| entry.procedure)
        .map(|it| Term::named("export", &[it.name(), Term::count(it.arity), it.module.name()]));
    Ok(machine.unify(list, Term::list(&described.collect::<Vec<_>>())))
}

/// Takes the qualifiers off a term.
pub fn strip_module(
    machine: &mut Machine,
    context: Term,
    term: Term,
    module: Term,
    plain: Term,
) -> Outcome {
    let (mut found, mut term) = (context, term);
    while term.is(known::COLON, 2) && term.arg(0).is_atom() {
        (found, term) = (term.arg(0), term.arg(1));
    }
    Ok(machine.unify(module, found) && machine.unify(plain, term))
}

/// The indicators of the program's procedures that are visible in a module and may match `pattern`.
pub fn predicates(machine: &mut Machine, module: Term, pattern: Term, list: Term) -> Outcome {
    let module = Module::named(module).map_err(|error| error.of("current_predicate", 1))?;
    let keys = match (pattern.is(known::SLASH, 2), pattern.args()) {
        (true, &[name, arity]) => match (name.deref(), arity.deref()) {
            (name, arity) if name.is_atom() && arity.is_integer() => {
                arity.expect_natural().ok().map(|it| vec![(name, it)])
            }
            (name, arity)
                if (name.is_var() || name.is_atom())
                    && (arity.is_var() || arity.expect_natural().is_ok()) =>
            {
                Some(module.keys())
            }
            _ => None,
        },
        _ => pattern.is_var().then(|| module.keys()),
    };
    let keys = keys.ok_or_else(|| {
        Error::wrong_type("predicate_indicator", pattern).of("current_predicate", 1)
    })?;
    let is_own = |&key: &_| module.find(key).is_some_and(|procedure| !procedure.is_built_in());
    let found: Vec<_> =
        keys.into_iter().filter(is_own).map(|(name, arity)| indicator(name, arity)).collect();
    Ok(machine.unify(list, Term::list(&found)))
}

pub fn properties(machine: &mut Machine, head: Term, wanted: Term, list: Term) -> Outcome {
    let found = properties_of(head, wanted).map_err(|error| error.of("predicate_property", 2))?;
    Ok(machine.unify(list, Term::list(&found)))
}

fn properties_of(head: Term, wanted: Term) -> Result<Vec<Term>, Error> {
    let (module, head) = Module::user().strip(head)?;
    let key = key_of(head)?;
    let wanted_key = (wanted.name().as_atom().unwrap_or_default(), wanted.arity());
    if !wanted.is_var() && !PROPERTIES.contains(&wanted_key) {
        return Err(Error::domain("predicate_property", wanted));
    }
    let Some(procedure) = module.find(key) else { return Ok(Vec::new()) };
    let (is_dynamic, entry) = (procedure.kind.get() == Kind::Dynamic, module.entry(key));
    let is_public = is_dynamic || procedure.is_public.get();
    let flags = [
        ("static", !is_dynamic),
        ("dynamic", is_dynamic),
        ("public", is_public),
        ("private", !is_public),
        ("built_in", procedure.is_built_in()),
        ("multifile", procedure.is_multifile.get()),
        ("exported", entry.is_some_and(|entry| entry.is_exported)),
        ("defined", wanted_key.0 == "defined"),
    ];
    let mut found: Vec<_> =
        flags.iter().filter(|flag| flag.1).map(|flag| Term::atom(flag.0)).collect();

    let mut modes = procedure.meta.get().to_vec();
    if let Some((_, known)) =
        META_BUILT_INS.iter().find(|it| procedure.is_built_in() && key.0.as_atom() == Some(it.0))
    {
        modes = (0..key.1).map(|index| known.as_bytes().get(index) == Some(&b':')).collect();
    }
    let modes: Vec<_> =
        modes.into_iter().map(|it| if it { known::COLON } else { known::STAR }).collect();
    let counts = is_public && wanted_key.0 == "number_of_clauses";
    let valued = [
        ("metapredicate", (!modes.is_empty()).then(|| Term::compound(key.0, &modes))),
        ("imported_from", entry.and_then(|entry| Some(entry.imported_from?.name()))),
        ("defined_in", (!procedure.is_built_in()).then(|| procedure.module.name())),
        ("number_of_clauses", counts.then(|| Term::count(procedure.store.borrow_mut().len()))),
    ];
    found.extend(valued.into_iter().filter_map(|(name, value)| Some(Term::named(name, &[value?]))));
    Ok(found)
}
