//! The ISO Prolog built-ins that are written in Rust. The compiler's view of them, their entry points
//! and the table that `call/1` searches all come from the one list here.

/// Calls `$with!` on every primitive, as `Standing "name" module::function(parameter: Role, ..);`.
///
/// The function is in that module of `rt::iso`, and its link name is `hornc_iso_function`.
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
            Extension "setarg" terms::setarg(index: Integer, term: Nonvar, argument: Read);
            Extension "nb_setarg" terms::nb_setarg(index: Integer, term: Nonvar, argument: Read);
            Extension "numbervars" terms::numbervars(term: Ground, start: Integer, end: Integer);
            Extension "=@=" terms::variant(left: Read, right: Read);
            Extension "\\=@=" terms::not_variant(left: Read, right: Read);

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
            Internal "$count_in_bag" control::count_in_bag(bag: Read, count: Integer);
            Internal "$check_list" control::check_list(list: Read, name: Read);

            // Modules and the interpreter.
            Internal "$load" declarations::load(items: Read);
            Internal "$declare" declarations::declare(item: Read);
            Internal "$prepare_call" interpreter::prepare_call(goal: Read, extra: Read, module: Atom, body: Nonvar);
            Internal "$dispatch" interpreter::dispatch(goal: Any, module: Atom, rest: Nonvar);
            Internal "$open_facts" interpreter::open_facts(goal: Any, module: Atom, cursor: Atomic);
            Internal "$is_simple_goal" interpreter::is_simple_goal(goal: Read);
            Internal "$modules" reflection::modules(list: Ground);
            Internal "$exports" reflection::exports(module: Atom, list: Ground);
            Internal "$predicates" reflection::predicates(module: Atom, pattern: Read, list: Ground);
            Internal "$properties" reflection::properties(head: Read, wanted: Read, list: Ground);
            Extension "strip_module" reflection::strip_module(context: Context, term: Any, module: Atom, plain: Any);

            // The database.
            Iso "asserta" database::asserta(context: Context, clause: Read);
            Iso "assertz" database::assertz(context: Context, clause: Read);
            Extension "assert" database::assert(context: Context, clause: Read);
            Iso "retractall" database::retractall(context: Context, head: Read);
            Iso "abolish" database::abolish(context: Context, indicator: Read);
            Extension "dynamic" database::dynamic(context: Context, indicators: Read);
            Internal "$add_consulted" database::add_consulted(module: Atom, clause: Read, load: Integer);
            Internal "$open_clause" database::open_clause(head: Any, body: Any, cursor: Atomic);
            Internal "$open_retract" database::open_retract(clause: Any, cursor: Atomic);
            Internal "$is_last_clause" database::is_last_clause(cursor: Read);
            Internal "$take_clause" database::take_clause(cursor: Read);

            // Operators and flags.
            Iso "op" operators::op(context: Context, priority: Integer, specifier: Atom, names: Read);
            Iso "char_conversion" operators::char_conversion(context: Context, from: Atom, to: Atom);
            Iso "set_prolog_flag" flags::set_prolog_flag(context: Context, flag: Atom, value: Read);
            Internal "$operators" operators::operators(priority: Read, specifier: Read, name: Read, list: Ground);
            Internal "$conversions" operators::conversions(from: Read, to: Read, list: Ground);
            Internal "$flag_value" flags::flag_value(flag: Read, value: Ground);
            Internal "$flag_names" flags::flag_names(list: Ground);

            // Text.
            Iso "atom_length" text::atom_length(atom: Atomic, length: Integer);
            Iso "atom_chars" text::atom_chars(atom: Atomic, chars: Ground);
            Iso "atom_codes" text::atom_codes(atom: Atomic, codes: Ground);
            Iso "number_chars" text::number_chars(number: Number, chars: Ground);
            Iso "number_codes" text::number_codes(number: Number, codes: Ground);
            Iso "char_code" text::char_code(character: Atom, code: Integer);
            Extension "atom_number" text::atom_number(atom: Atomic, number: Number);
            Extension "name" text::name(constant: Atomic, codes: Ground);
            Extension "upcase_atom" text::upcase_atom(text: Atomic, atom: Atom);
            Extension "downcase_atom" text::downcase_atom(text: Atomic, atom: Atom);
            Extension "atomic_list_concat" text::concatenate(parts: Ground, whole: Atomic);
            Extension "atomic_list_concat" text::join(parts: Ground, separator: Atomic, whole: Atomic);
            Extension "char_type" char_type::char_type(character: Atomic, class: Ground);
            Extension "code_type" char_type::code_type(code: Atomic, class: Ground);
            Internal "$concat_atoms" text::concat_atoms(first: Atom, second: Atom, whole: Atom);
            Internal "$check_sub_atom" text::check_sub_atom(atom: Atom, numbers: Read, part: Read, size: Integer);
            Internal "$slice_atom" text::slice_atom(atom: Atom, before: Read, length: Read, part: Atom);
            Internal "$occurrences" text::occurrences(atom: Atom, part: Atom, positions: Ground);

            // Strings.
            Extension "string" strings::string(term: Atomic);
            Extension "text_to_string" strings::text_to_string(text: Ground, string: Atomic);
            Extension "string_length" strings::string_length(text: Ground, length: Integer);
            Extension "string_code" strings::string_code(index: Integer, text: Ground, code: Integer);
            Extension "split_string" strings::split_string(text: Ground, separators: Ground, padding: Ground, parts: Ground);
            Internal "$text_to_atom" strings::text_to_atom(text: Ground, atom: Atom);
            Internal "$as_atom" strings::as_atom(term: Any, atom: Any);

            // Streams.
            Iso "current_input" streams::current_input(stream: Ground);
            Iso "current_output" streams::current_output(stream: Ground);
            Iso "set_input" streams::set_input(stream: Read);
            Iso "set_output" streams::set_output(stream: Read);
            Iso "open" streams::open(file: Atomic, mode: Atom, stream: Ground);
            Iso "open" streams::open_with(file: Atomic, mode: Atom, stream: Ground, options: Read);
            Iso "close" streams::close(stream: Read);
            Iso "close" streams::close_with(stream: Read, options: Read);
            Iso "flush_output" streams::flush_current();
            Iso "flush_output" streams::flush_output(stream: Read);
            Iso "at_end_of_stream" streams::at_end_of_current();
            Iso "at_end_of_stream" streams::at_end_of_stream(stream: Read);
            Iso "set_stream_position" streams::set_stream_position(stream: Read, position: Read);
            Extension "line_count" streams::line_count(stream: Read, line: Integer);
            Internal "$stream_properties" streams::stream_properties(stream: Read, property: Read, list: Ground);
            Internal "$open_memory" streams::open_memory(stream: Ground);
            Internal "$close_memory" streams::close_memory(stream: Read, text: Atom);
            Iso "get_char" characters::get_char(item: Atom);
            Iso "get_char" characters::get_char_from(stream: Read, item: Atom);
            Iso "peek_char" characters::peek_char(item: Atom);
            Iso "peek_char" characters::peek_char_from(stream: Read, item: Atom);
            Iso "put_char" characters::put_char(item: Atom);
            Iso "put_char" characters::put_char_to(stream: Read, item: Atom);
            Iso "get_code" characters::get_code(item: Integer);
            Iso "get_code" characters::get_code_from(stream: Read, item: Integer);
            Iso "peek_code" characters::peek_code(item: Integer);
            Iso "peek_code" characters::peek_code_from(stream: Read, item: Integer);
            Iso "put_code" characters::put_code(item: Integer);
            Iso "put_code" characters::put_code_to(stream: Read, item: Integer);
            Iso "get_byte" characters::get_byte(item: Integer);
            Iso "get_byte" characters::get_byte_from(stream: Read, item: Integer);
            Iso "peek_byte" characters::peek_byte(item: Integer);
            Iso "peek_byte" characters::peek_byte_from(stream: Read, item: Integer);
            Iso "put_byte" characters::put_byte(item: Integer);
            Iso "put_byte" characters::put_byte_to(stream: Read, item: Integer);
            Iso "nl" characters::nl();
            Iso "nl" characters::nl_to(stream: Read);

            // Reading and writing terms.
            Iso "read" reading::read(context: Context, term: Any);
            Iso "read" reading::read_stream(context: Context, stream: Read, term: Any);
            Iso "read_term" reading::read_term(context: Context, term: Any, options: Any);
            Iso "read_term" reading::read_term_stream(context: Context, stream: Read, term: Any, options: Any);
            Extension "read_term_from_atom" reading::read_term_from_atom(context: Context, text: Ground, term: Any, options: Any);
            Extension "atom_to_term" reading::atom_to_term(context: Context, text: Ground, term: Any, names: Any);
            Extension "term_to_atom" reading::term_to_atom(context: Context, term: Any, atom: Ground);
            Internal "$translate_rule" grammar::translate_rule(term: Any, expanded: Any);
            Internal "$grammar_body" grammar::grammar_body(body: Read, before: Read, after: Read, goal: Nonvar);
            Iso "write" writing::write(context: Context, term: Read);
            Iso "write" writing::write_stream(context: Context, stream: Read, term: Read);
            Iso "writeq" writing::writeq(context: Context, term: Read);
            Iso "writeq" writing::writeq_stream(context: Context, stream: Read, term: Read);
            Iso "write_canonical" writing::write_canonical(context: Context, term: Read);
            Iso "write_canonical" writing::write_canonical_stream(context: Context, stream: Read, term: Read);
            Extension "writeln" writing::writeln(context: Context, term: Read);
            Extension "writeln" writing::writeln_stream(context: Context, stream: Read, term: Read);
            Extension "print" writing::print(context: Context, term: Read);
            Extension "print" writing::print_stream(context: Context, stream: Read, term: Read);
            Iso "write_term" writing::write_term(context: Context, term: Read, options: Read);
            Iso "write_term" writing::write_term_stream(context: Context, stream: Read, term: Read, options: Read);
            Extension "format" format::format_text(context: Context, template: Read);
            Extension "format" format::format(context: Context, template: Read, args: Read);
            Extension "format" format::format_to(context: Context, sink: Any, template: Read, args: Read);
            Internal "$report" io::report_message(severity: Atom, message: Atom);
            Internal "$describe_error" io::describe_error(ball: Read, text: Atom);

            // The system.
            Iso "halt" system::halt();
            Iso "halt" system::halt_with(status: Integer);
            Extension "nb_setval" system::nb_setval(key: Atom, value: Read);
            Extension "b_setval" system::b_setval(key: Atom, value: Read);
            Extension "nb_getval" system::nb_getval(key: Atom, value: Any);
            Extension "b_getval" system::b_getval(key: Atom, value: Any);
            Extension "nb_current" system::nb_current(key: Atom, value: Any);
            Extension "set_seed" arithmetic::set_seed(seed: Integer);
            Extension "sleep" system::sleep(seconds: Ground);
            Internal "$follows_swi" system::follows_swi();
            Extension "statistics" system::statistics(key: Atom, value: Ground);
            Extension "get_time" system::get_time(seconds: Number);
            Extension "getenv" system::getenv(name: Atom, value: Atom);
            Extension "exists_file" system::exists_file(path: Atomic);
            Extension "delete_file" system::delete_file(path: Atomic);
            Internal "$set_exit_status" system::set_exit_status(status: Integer);
            Internal "$source_path" system::source_path(name: Atom, from: Atom, path: Atom);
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
