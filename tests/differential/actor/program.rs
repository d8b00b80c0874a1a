//! The tree of a generated program.

/// Every class declares these. An initialiser mentions only earlier ones, and the last holds a world.
pub const SLOTS: [&str; 3] = ["a", "b", "w"];
pub const WORLD_SLOT: usize = 2;

/// The names of the elements of sets, in the order in which they are written out.
pub const ELEMENTS: [&str; 3] = ["0", "x", "y"];

/// The variables of a clause. The last is the one marked `*`, and a query shows the others.
pub const VARIABLES: [char; 4] = ['X', 'Y', 'Z', 'R'];
pub const FURTHER: usize = 3;

/// What changes the translation of a whole executable, and so is the same in all its programs.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub has_reals: bool,
    /// Whether the target of a far call may be any variable or slot.
    pub has_any_target: bool,
    pub has_occurs_check: bool,
}

#[derive(Clone)]
pub struct Program {
    pub seed: u64,
    pub dialect: Dialect,
    /// Each specialises and constructs only earlier ones.
    pub classes: Vec<Class>,
    /// Each is proved in a world of the last class.
    pub queries: Vec<Vec<Goal>>,
}

pub type Initialisers = [Option<Term>; SLOTS.len()];

#[derive(Clone)]
pub struct Class {
    pub parent: Option<usize>,
    pub slots: Initialisers,
    pub clauses: Vec<Clause>,
}

#[derive(Clone)]
pub struct Clause {
    pub head: Atom,
    pub result: Option<Term>,
    pub body: Vec<Goal>,
}

#[derive(Clone)]
pub struct Atom {
    pub name: usize,
    pub args: Vec<Term>,
    /// Whether `R*` follows the arguments.
    pub is_variadic: bool,
}

#[derive(Clone)]
pub struct Call {
    pub target: Option<Term>,
    pub atom: Atom,
}

#[derive(Clone)]
pub enum Goal {
    Call(Call),
    Unify(Term, Term),
    /// `free`, `integer` or `real`.
    Test(&'static str, Term),
    Cut,
}

#[derive(Clone)]
pub enum Term {
    Variable(usize),
    /// Spelt as `write` shows it within a list.
    Constant(&'static str),
    Slot(usize),
    OwnWorld,
    Structure(&'static str, Vec<Term>),
    List(Vec<Term>, Option<Box<Term>>),
    /// The elements by their places in [`ELEMENTS`], and the rest.
    Set(Vec<(usize, Term)>, Option<Box<Term>>),
    Function(Box<Call>),
    Constructor(usize, Box<Initialisers>),
}

impl Program {
    /// Takes out the `nth` of all the queries, clauses, goals and initialisers of data, if there is one.
    pub fn without(mut self, nth: usize) -> Option<Program> {
        let mut seen = 0;
        let mut keep = || {
            seen += 1;
            seen != nth + 1
        };
        self.queries.retain(|_| keep());
        self.classes.iter_mut().for_each(|class| class.clauses.retain(|_| keep()));
        self.queries.iter_mut().for_each(|query| query.retain(|_| keep()));
        for class in &mut self.classes {
            class.clauses.iter_mut().for_each(|clause| clause.body.retain(|_| keep()));
            class.slots[..WORLD_SLOT].iter_mut().for_each(|it| *it = it.take().filter(|_| keep()));
        }
        (nth < seen).then_some(self)
    }
}
