//! Writes a generated program as source text.

use super::program::{Clause, Expr, FactUse, Functor, Goal, Pattern, Predicate, Program, Type};

/// The line that follows the output of each program.
pub const SEPARATOR: &str = "=====";

/// `write` boxes its arguments. Behind a fact, it is compiled once and not at every use.
const SHARED: &str = "class shared
domains
    tree = leaf; tip(integer); gap; node(tree, integer, tree); bag(integer*); twin(integer, integer*, integer).
    transformer = (integer) -> integer.
    source = (integer) -> integer nondeterm.
predicates
    show : (integer).
    show : (integer*).
    show : (tree).
end class

implement shared
    open core
class facts
    showInteger : predicate{integer} := line.
    showList : predicate{integer*} := line.
    showTree : predicate{tree} := line.
class predicates
    line : (A).
clauses
    line(Value) :- stdio::write(Value, \"\\n\").
clauses
    show(Integer) :- showInteger(Integer).
clauses
    show(List) :- showList(List).
clauses
    show(Tree) :- showTree(Tree).
end implement

";

const OPENING: &str = "    open core, shared

class facts
    entry : (integer, integer, tree).
    storedInteger : integer := 0.
    storedList : integer* := [].
    storedTree : tree := leaf.
";

/// Each program is a class of its own.
pub fn source<'p>(programs: impl Iterator<Item = &'p Program>) -> String {
    let (mut classes, mut calls) = (String::new(), String::new());
    for (index, program) in programs.enumerate() {
        classes += &class(&format!("program{index}"), program);
        calls += &format!("    program{index}::run(), stdio::write(\"{SEPARATOR}\\n\"),\n");
    }
    format!("{SHARED}{classes}goal console::runUtf8({{ :-\n{calls}    succeed }}).\n")
}

fn class(name: &str, program: &Program) -> String {
    let mut text = format!("class {name}\npredicates\n    run : ().\nend class\n\n");
    text += &format!("implement {name}\n{OPENING}");
    for (index, definition) in program.predicates.iter().enumerate() {
        text += &predicate(&format!("p{index}"), definition);
    }
    let mut calls = String::new();
    for (index, query) in program.queries.iter().enumerate() {
        text += &format!("\nclass predicates\n    q{index} : ().\nclauses\n");
        text += &format!("    q{index}() :- {}.\n", goal(query));
        calls += &format!("q{index}(), ");
    }
    text + &format!("\nclauses\n    run() :- {calls}succeed.\n\nend implement\n\n")
}

fn predicate(name: &str, Predicate { signature, clauses }: &Predicate) -> String {
    let inputs = signature.inputs.iter().map(|&of| domain(of).to_owned());
    let mode = ["procedure", "determ", "nondeterm"][signature.mode as usize];
    let declaration = if signature.is_function {
        format!("({}) -> {}", commas(inputs), domain(signature.outputs[0]))
    } else {
        let outputs = signature.outputs.iter().map(|&of| format!("{} [out]", domain(of)));
        format!("({})", commas(inputs.chain(outputs)))
    };
    let mut text = format!("\nclass predicates\n    {name} : {declaration} {mode}.\nclauses\n");
    for each in clauses {
        text += &format!("    {name}{}.\n", clause(each, signature.is_function));
    }
    text
}

fn clause(Clause { inputs, body, outputs, .. }: &Clause, is_function: bool) -> String {
    let (inputs, body) = (inputs.iter().map(pattern), goal(body));
    if is_function {
        format!("({}) = {} :- {body}", commas(inputs), expr(&outputs[0]))
    } else {
        format!("({}) :- {body}", commas(inputs.chain(outputs.iter().map(expr))))
    }
}

fn goal(goal: &Goal) -> String {
    let both = |pair: &[Goal; 2]| pair.each_ref().map(self::goal);
    match goal {
        Goal::All(goals) if goals.is_empty() => "succeed".into(),
        Goal::All(goals) => goals.iter().map(self::goal).collect::<Vec<_>>().join(",\n        "),
        Goal::Write(value) => format!("show({})", expr(value)),
        Goal::Bind(name, of, value) => {
            format!("V{name} = hasDomain({}, {})", domain(*of), expr(value))
        }
        Goal::Match(shape, name) => format!("{} = V{name}", pattern(shape)),
        Goal::Compare(operator, name, value) => format!("V{name} {operator} {}", expr(value)),
        Goal::In(shape, list) => {
            format!("{} in hasDomain(integer*, {})", pattern(shape), expr(list))
        }
        Goal::Call(callee, inputs, outputs) => {
            let arguments = inputs.iter().map(expr).chain(outputs.iter().map(pattern));
            format!("p{callee}({})", commas(arguments))
        }
        Goal::Cut => "!".into(),
        Goal::Fail => "fail".into(),
        Goal::Raise => "exception::raise(runtime_exception::arithmeticOverflow)".into(),
        Goal::Not(inner) => format!("not(({}))", self::goal(inner)),
        Goal::Or(pair) => format!("({})", both(pair).join(" or ")),
        Goal::OrElse(pair) => format!("(({}))", both(pair).join(") orelse (")),
        Goal::If(parts) => {
            let [condition, then, otherwise] = parts.each_ref().map(self::goal);
            format!("if {condition} then {then} else {otherwise} end if")
        }
        Goal::Foreach(pair) => format!("foreach {} end foreach", both(pair).join(" do ")),
        Goal::Catch(pair) => format!("try {} end try", both(pair).join(" catch _ do ")),
        Goal::Finally(pair) => format!("try {} end try", both(pair).join(" finally ")),
        Goal::Store(of, value) => format!("{} := {}", stored(*of), expr(value)),
        Goal::Assert { first, fields } => {
            let place = if *first { 'a' } else { 'z' };
            format!("assert{place}(entry({}))", commas(fields.iter().map(expr)))
        }
        Goal::Fact(usage, fields) => {
            let fact = format!("entry({})", commas(fields.iter().map(pattern)));
            match usage {
                FactUse::Call => fact,
                FactUse::Retract => format!("retract({fact})"),
                FactUse::RetractAll => format!("retractall({fact})"),
            }
        }
    }
}

fn expr(value: &Expr) -> String {
    match value {
        Expr::Integer(number) => number.to_string(),
        Expr::Variable(name) => format!("V{name}"),
        Expr::Functor(functor, fields) => compound(*functor, fields.iter().map(expr).collect()),
        Expr::Arithmetic(operator, operands) => {
            format!("({} {operator} ({}))", expr(&operands[0]), expr(&operands[1]))
        }
        Expr::Call(callee, inputs) => format!("p{callee}({})", commas(inputs.iter().map(expr))),
        Expr::If(condition, branches) => {
            let [then, otherwise] = branches.each_ref().map(expr);
            format!("if {} then {then} else {otherwise} end if", goal(condition))
        }
        Expr::Comprehension(item, generator) => {
            format!("[ {} || {} ]", expr(item), goal(generator))
        }
        Expr::Lambda(body) => format!("{{ {} }}", clause(body, true)),
        Expr::Apply(name, argument) => format!("V{name}({})", expr(argument)),
        Expr::Stored(of) => stored(*of).into(),
    }
}

fn pattern(shape: &Pattern) -> String {
    match shape {
        Pattern::Any => "_".into(),
        Pattern::Bind(name) | Pattern::Same(name) => format!("V{name}"),
        Pattern::Integer(number) => number.to_string(),
        Pattern::Functor(functor, fields) => {
            compound(*functor, fields.iter().map(pattern).collect())
        }
    }
}

fn compound(functor: Functor, fields: Vec<String>) -> String {
    match functor {
        Functor::Cons => format!("[{}]", fields.join(" | ")),
        _ if fields.is_empty() => functor.name().into(),
        _ => format!("{}({})", functor.name(), fields.join(", ")),
    }
}

fn domain(of: Type) -> &'static str {
    ["integer", "integer*", "tree", "transformer", "source"][of as usize]
}

fn stored(of: Type) -> &'static str {
    ["storedInteger", "storedList", "storedTree"][of as usize]
}

fn commas(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
