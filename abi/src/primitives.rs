//! The ISO Prolog built-ins that are written in Rust. The compiler's view of them, their entry points
//! and the table that `call/1` searches all come from the one list here.

/// Calls `$with!` on every primitive, as `Standing "name" module::function(parameter: Role, ..);`.
///
/// The function is `rt::iso::module::function`, and its link name is `hornc_iso_function`.
#[macro_export]
macro_rules! iso_primitives {
    ($with:ident) => {
        $with! {
            // Unification, comparison and type tests. Compiled clauses have most of these inline.
            Iso "=" terms::unify(left: Any, right: Any);
            Iso "\\=" terms::not_unifiable(left: Read, right: Read);
            Iso "unify_with_occurs_check" terms::unify_with_occurs_check(left: Any, right: Any);
            Iso "subsumes_term" terms::subsumes_term(general: Read, specific: Read);
            Iso "==" terms::identical(left: Read, right: Read);
            Iso "\\==" terms::not_identical(left: Read, right: Read);
            Iso "@<" terms::precedes(left: Read, right: Read);
            Iso "@=<" terms::precedes_or_is(left: Read, right: Read);
            Iso "@>" terms::follows(left: Read, right: Read);
            Iso "@>=" terms::follows_or_is(left: Read, right: Read);
            Iso "compare" terms::compare(order: Atom, left: Read, right: Read);
            Iso "var" terms::var(term: Read);
            Iso "nonvar" terms::nonvar(term: Nonvar);
            Iso "atom" terms::atom(term: Atom);
            Iso "number" terms::number(term: Number);
            Iso "integer" terms::integer(term: Integer);
            Iso "float" terms::float(term: Number);
            Iso "atomic" terms::atomic(term: Atomic);
            Iso "compound" terms::compound(term: Nonvar);
            Iso "callable" terms::callable(term: Nonvar);
            Iso "ground" terms::ground(term: Ground);
            Iso "acyclic_term" terms::acyclic_term(term: Read);
            Extension "is_list" terms::is_list(term: List);

            // Making terms and taking them apart.
            Iso "functor" terms::functor(term: Nonvar, name: Atomic, arity: Integer);
            Iso "arg" terms::arg(index: Integer, term: Nonvar, argument: Any);
            Iso "=.." terms::univ(term: Nonvar, parts: List);
            Iso "copy_term" terms::copy_term(original: Any, copy: Any);
            Iso "term_variables" terms::term_variables(term: Any, variables: List);

            // Sorting.
            Iso "sort" sorting::sort(list: List, sorted: List);
            Iso "keysort" sorting::keysort(list: List, sorted: List);
            Extension "msort" sorting::msort(list: List, sorted: List);
            Extension "sort" sorting::sort_on_key(key: Integer, order: Atom, list: List, sorted: List);

            // Arithmetic.
            Iso "is" arithmetic::is(value: Number, expression: Ground);
            Iso "=:=" arithmetic::equal(left: Ground, right: Ground);
            Iso "=\\=" arithmetic::not_equal(left: Ground, right: Ground);
            Iso "<" arithmetic::less(left: Ground, right: Ground);
            Iso "=<" arithmetic::less_or_equal(left: Ground, right: Ground);
            Iso ">" arithmetic::greater(left: Ground, right: Ground);
            Iso ">=" arithmetic::greater_or_equal(left: Ground, right: Ground);

            // What the control constructs are made of.
            Iso "throw" control::throw(ball: Read);
            Internal "$new_bag" control::new_bag(bag: Atomic);
            Internal "$add_to_bag" control::add_to_bag(bag: Read, term: Read);
            Internal "$close_bag" control::close_bag(bag: Read, list: Any);
            Internal "$bag_is_empty" control::bag_is_empty(bag: Read);
        }
    };
}

/// The built-ins that only the compiler and the interpreter know, by name and arity.
#[rustfmt::skip]
pub const CONTROL: &[(&str, usize, Standing)] = {
    use Standing::{Extension, Iso};
    &[
        (",", 2, Iso), (";", 2, Iso), ("->", 2, Iso), ("!", 0, Iso), ("\\+", 1, Iso), (":", 2, Iso),
        ("true", 0, Iso), ("fail", 0, Iso), ("false", 0, Iso), ("once", 1, Iso), ("catch", 3, Iso),
        ("call", 1, Iso), ("call", 2, Iso), ("call", 3, Iso), ("call", 4, Iso), ("call", 5, Iso),
        ("call", 6, Iso), ("call", 7, Iso), ("call", 8, Iso), ("findall", 3, Iso),
        ("*->", 2, Extension), ("findall", 4, Extension), ("forall", 2, Extension),
        ("ignore", 1, Extension),
    ]
};

/// Who may call or replace a built-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// In the standard. No program may define it.
    Iso,
    /// A program's own definition wins, and strict mode hides it.
    Extension,
    /// For the library and the compiler only.
    Internal,
}

/// What the compiler may assume of an argument once a primitive has succeeded. It must always hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Any,
    /// Anything, and the primitive left no binding in it.
    Read,
    Nonvar,
    /// A list that ends in `[]`.
    List,
    Ground,
    Atomic,
    Atom,
    Number,
    Integer,
    /// Not an argument in the source: the calling module, an atom. It can only come first.
    Context,
}

#[derive(Clone, Copy, Debug)]
pub struct Primitive {
    pub name: &'static str,
    pub standing: Standing,
    /// A C function that takes the registers' address and the terms, and returns whether it
    /// succeeded. It may raise.
    pub symbol: &'static str,
    pub roles: &'static [Role],
}

impl Primitive {
    pub fn takes_context(&self) -> bool {
        self.roles.first() == Some(&Role::Context)
    }

    /// The number of arguments in the source.
    pub fn arity(&self) -> usize {
        self.roles.len() - usize::from(self.takes_context())
    }
}

macro_rules! describe {
    ($($standing:ident $name:literal $module:ident::$function:ident($($_:ident: $role:ident),*);)*) => {
        pub const PRIMITIVES: &[Primitive] = &[$(Primitive {
            name: $name,
            standing: Standing::$standing,
            symbol: concat!("hornc_iso_", stringify!($function)),
            roles: &[$(Role::$role),*],
        },)*];
    };
}
iso_primitives!(describe);
