//! Takes in what the compiler, or `consult/1`, declares about modules and procedures.

use std::cell::Cell;

use hornc_abi::primitives::Standing;
use hornc_iso_syntax::Text;

use super::atoms::known;
use super::database::{self, End};
use super::dialect::{DIALECT, Dialect};
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::modules::{self, Kind, Module, Visible, key_of};
use super::term::Term;
use super::{flags, io, operators};

thread_local!(static LIBRARY: Cell<&'static str> = const { Cell::new("") });

/// The first goal of every program. The items that are atoms come first, and name its dialect.
pub fn load(machine: &mut Machine, items: Term) -> Outcome {
    let has = |name| items.items().map_while(Term::as_atom).any(|item| item == name);
    DIALECT.set(Dialect {
        is_strict: has("strict"),
        follows_swi: has("swi"),
        has_assignment: has("assignment"),
    });
    modules::start();
    items.items().try_fold(true, |_, item| declare(machine, item))
}

pub fn declare(machine: &mut Machine, item: Term) -> Outcome {
    let args: Vec<_> = item.args().iter().map(|arg| arg.deref()).collect();
    let key = |name: Term, arity: Term| {
        name.expect_atom().and(arity.expect_natural()).map(|arity| (name, arity))
    };
    let own = |module, name, arity| Ok::<_, Error>(Module::named(module)?.own(key(name, arity)?));
    match (item.name().expect_atom()?, &args[..]) {
        ("builtin", &[name, arity, standing]) => {
            let procedure = own(known::SYSTEM, name, arity)?;
            procedure.kind.set(Kind::Unread);
            procedure.standing.set(if standing.as_atom() == Some("iso") {
                Standing::Iso
            } else {
                Standing::Extension
            });
        }
        ("module", &[name]) => _ = name.expect_atom().map(|_| Module::create(name))?,
        ("inherits", &[module]) => Module::named(module)?.inherits.set(true),
        ("static", &[module, name, arity, entry]) => {
            own(module, name, arity)?.kind.set(Kind::Compiled(entry.expect_natural().ok()));
        }
        ("table", &[module, name, arity]) => own(module, name, arity)?.kind.set(Kind::Stored),
        ("dynamic", &[module, name, arity]) => own(module, name, arity)?.kind.set(Kind::Dynamic),
        ("multifile", &[module, name, arity]) => own(module, name, arity)?.is_multifile.set(true),
        ("public", &[module, name, arity]) => own(module, name, arity)?.is_public.set(true),
        ("clause", &[module, head, body]) => {
            let module = Module::named(module)?;
            database::add_stored(
                module.own(key_of(head)?),
                head,
                database::convert_body(body, module, module)?,
                End::Last,
            );
        }
        ("export", &[module, name, arity]) => {
            let (procedure, module, key) =
                (own(module, name, arity)?, Module::named(module)?, key(name, arity)?);
            let imported_from = module.entry(key).and_then(|entry| entry.imported_from);
            module.set_entry(key, Visible { procedure, imported_from, is_exported: true });
        }
        ("import", &[module, from, origin, name, arity]) => {
            let (procedure, module, key) =
                (own(origin, name, arity)?, Module::named(module)?, key(name, arity)?);
            let present = module.entry(key).map(|entry| entry.procedure);
            if present
                .is_some_and(|it| it.kind.get() != Kind::Undefined && !std::ptr::eq(it, procedure))
            {
                return Err(Error::permission("import", "procedure", procedure.indicator()));
            }
            module.set_entry(
                key,
                Visible {
                    procedure,
                    imported_from: Some(Module::named(from)?),
                    is_exported: false,
                },
            );
        }
        ("meta", &[module, head]) => {
            let is_qualified =
                |mode: Term| mode.is_integer() || matches!(mode.as_atom(), Some(":" | "^" | "//"));
            let modes: Vec<_> = head.args().iter().map(|mode| is_qualified(mode.deref())).collect();
            Module::named(module)?.own(key_of(head)?).meta.set(modes.leak());
        }
        ("op", &[module, priority, specifier, name]) => {
            return operators::op(machine, module, priority, specifier, name);
        }
        ("char_conversion", &[module, from, to]) => {
            return operators::char_conversion(machine, module, from, to);
        }
        ("flag", &[module, flag, value]) => {
            return flags::set_prolog_flag(machine, module, flag, value);
        }
        ("library", &[text]) => LIBRARY.set(text.expect_atom()?),
        _ => {}
    }
    Ok(true)
}

/// Stores the library's predicates that were not compiled, unless that is done.
#[cold]
pub fn read_library() -> Result<(), Error> {
    let (mut source, system) = (Text::new(LIBRARY.take()), Module::system());
    while let Ok(Some(tree)) = system.syntax.borrow().read(&mut source) {
        let slots: Vec<_> = (0..tree.variables.len()).map(Term::slot).collect();
        let clause = io::term_of(&tree, &slots);
        let (head, body) = database::split_clause(clause);
        let procedure = system.own(key_of(head)?);
        if !clause.is(known::NECK, 1)
            && matches!(procedure.kind.get(), Kind::Undefined | Kind::Unread | Kind::Stored)
        {
            procedure.kind.set(Kind::Stored);
            database::add_stored(
                procedure,
                head,
                database::convert_body(body, system, system)?,
                End::Last,
            );
        }
    }
    Ok(())
}
