//! Modules and their procedures, as the compiler describes them and the program changes them.

use std::cell::{Cell, RefCell};

use hornc_abi::primitives::{CONTROL, PRIMITIVES, Standing};
use hornc_iso_syntax::Syntax;
use rustc_hash::FxHashMap;

use super::atoms::known;
use super::database::Store;
use super::dialect::is_strict;
use super::error::{Error, indicator};
use super::machine::Root;
use super::term::Term;

/// A name, which its procedure keeps alive, and an arity.
pub type Key = (Term, usize);

/// About how many procedures the primitives and the library come to.
const SYSTEM_PROCEDURES: usize = 800;

pub struct Module {
    name: Root,
    pub syntax: RefCell<Syntax>,
    /// The flags `unknown` and `debug`.
    pub unknown: Cell<&'static str>,
    pub debug: Cell<bool>,
    /// Whether it sees the procedures of `user`.
    pub inherits: Cell<bool>,
    visible: RefCell<FxHashMap<Key, Visible>>,
    /// The keys of `visible`, in the order in which they came.
    order: RefCell<Vec<Key>>,
}

#[derive(Clone, Copy)]
pub struct Visible {
    pub procedure: &'static Procedure,
    pub imported_from: Option<&'static Module>,
    pub is_exported: bool,
}

pub struct Procedure {
    name: Root,
    pub arity: usize,
    pub module: &'static Module,
    pub kind: Cell<Kind>,
    /// For the library's procedures.
    pub standing: Cell<Standing>,
    /// Which arguments are qualified with the calling module, if it is a metapredicate.
    pub meta: Cell<&'static [bool]>,
    pub is_multifile: Cell<bool>,
    /// Whether `clause/2` may read it although it is static.
    pub is_public: Cell<bool>,
    /// The run of `consult/1` that last gave it a clause.
    pub load: Cell<usize>,
    pub store: RefCell<Store>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Undefined,
    Control,
    /// With its index in [`PRIMITIVES`].
    Primitive(usize),
    /// With its number for `'$native'/2`, if it has one.
    Compiled(Option<usize>),
    /// In the library's text, which has not been read yet.
    Unread,
    /// Static, but its clauses are in its store.
    Stored,
    Dynamic,
}

thread_local! {
    /// `system` and `user` come first.
    static MODULES: Cell<&'static [&'static Module]> = const { Cell::new(&[]) };
}

pub fn start() {
    let system = Module::create(known::SYSTEM);
    system.syntax.replace(Syntax::new(false));
    // Growing step by step would touch twice the pages, which is much of a small program's time.
    system.visible.borrow_mut().reserve(SYSTEM_PROCEDURES);
    Module::create(known::USER);
    let control =
        CONTROL.iter().map(|&(name, arity, standing)| (name, arity, standing, Kind::Control));
    let primitives = PRIMITIVES.iter().enumerate();
    for (name, arity, standing, kind) in control.chain(
        primitives.map(|(index, it)| (it.name, it.arity(), it.standing, Kind::Primitive(index))),
    ) {
        let procedure = system.own((Term::atom(name), arity));
        procedure.kind.set(kind);
        procedure.standing.set(standing);
    }
}

impl Module {
    pub fn all() -> &'static [&'static Module] {
        MODULES.get()
    }

    pub fn system() -> &'static Module {
        Module::all()[0]
    }

    pub fn user() -> &'static Module {
        Module::all()[1]
    }

    #[inline]
    pub fn named(name: Term) -> Result<&'static Module, Error> {
        Module::all().iter().copied().find(|module| module.name() == name).ok_or_else(|| match name
            .is_atom()
        {
            true => Error::existence("module", name),
            false => Error::expected("atom", name),
        })
    }

    /// The module of this name, which is made if there is none.
    pub fn create(name: Term) -> &'static Module {
        if let Some(existing) = Module::all().iter().find(|module| module.name() == name) {
            return existing;
        }
        let module = &*Box::leak(Box::new(Module {
            name: Root::new(name),
            syntax: RefCell::new(Syntax::new(is_strict())),
            unknown: Cell::new("error"),
            debug: Cell::new(false),
            inherits: Cell::new(false),
            visible: RefCell::default(),
            order: RefCell::default(),
        }));
        MODULES.set([Module::all(), &[module]].concat().leak());
        module
    }

    pub fn name(&self) -> Term {
        self.name.get()
    }

    pub fn is(&self, other: &Module) -> bool {
        std::ptr::eq(self, other)
    }

    /// The qualifying module of a term in this context, and the term without its qualifiers.
    #[inline]
    pub fn strip(&'static self, term: Term) -> Result<(&'static Module, Term), Error> {
        let (mut module, mut term) = (self, term);
        while term.is(known::COLON, 2) {
            (module, term) = (Module::named(term.arg(0))?, term.arg(1));
        }
        Ok((module, term))
    }

    pub fn qualify(&self, term: Term) -> Term {
        if term.is(known::COLON, 2) {
            term
        } else {
            Term::compound(known::COLON, &[self.name(), term])
        }
    }

    /// What the module itself defines, imports or has at least mentioned under a key.
    #[inline]
    pub fn entry(&self, key: Key) -> Option<Visible> {
        self.visible.borrow().get(&key).copied()
    }

    pub fn keys(&self) -> Vec<Key> {
        self.order.borrow().clone()
    }

    pub fn set_entry(&self, key: Key, entry: Visible) {
        if self.visible.borrow_mut().insert(key, entry).is_none() {
            self.order.borrow_mut().push(key);
        }
    }

    /// The procedure in the module's own table, which is made if there is none.
    pub fn own(&'static self, key: Key) -> &'static Procedure {
        if let Some(entry) = self.entry(key) {
            return entry.procedure;
        }
        let procedure = Box::leak(Box::new(Procedure {
            name: Root::new(key.0),
            arity: key.1,
            module: self,
            kind: Cell::new(Kind::Undefined),
            standing: Cell::new(Standing::Internal),
            meta: Cell::new(&[]),
            is_multifile: Cell::new(false),
            is_public: Cell::new(false),
            load: Cell::new(0),
            store: RefCell::default(),
        }));
        self.set_entry(key, Visible { procedure, imported_from: None, is_exported: false });
        procedure
    }

    /// The procedure that a goal with this key calls.
    #[inline]
    pub fn find(&self, key: Key) -> Option<&'static Procedure> {
        let defined = |module: &Module| {
            Some(module.entry(key)?.procedure).filter(|it| it.kind.get() != Kind::Undefined)
        };
        defined(self).or_else(|| defined(self.inherits.get().then(Module::user)?)).or_else(|| {
            defined(Module::system()).filter(|procedure| match procedure.standing.get() {
                Standing::Iso => true,
                Standing::Extension => !is_strict(),
                Standing::Internal => false,
            })
        })
    }
}

impl Procedure {
    pub fn name(&self) -> Term {
        self.name.get()
    }

    pub fn indicator(&self) -> Term {
        indicator(self.name(), self.arity)
    }

    pub fn is_built_in(&self) -> bool {
        self.module.is(Module::system())
    }
}

/// The key of a callable term.
#[inline]
pub fn key_of(head: Term) -> Result<Key, Error> {
    if head.is_callable() {
        Ok((head.name(), head.arity()))
    } else {
        Err(Error::expected("callable", head))
    }
}
