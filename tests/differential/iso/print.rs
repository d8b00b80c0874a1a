//! Writes a generated program as text. Its number keeps its names apart from those of others.

use super::generate::{Clause, Fuel, Program, Tree, pieces};

const OWN_VARIABLES: [&str; 3] = ["A", "B", "C"];

/// What the calls in a goal may lead to.
#[derive(Clone, Copy)]
enum Caller<'p> {
    /// With the list that it gives as fuel.
    Query(&'p Tree),
    Recurring(usize),
    Plain(usize),
}

struct Printer<'p> {
    program: &'p Program,
    number: u64,
    screens: bool,
    caller: Caller<'p>,
    variables: usize,
}

/// The predicates of a program, and those of its queries that are wanted.
/// If it `screens`, the text raises `unspecified` where the standard leaves the outcome open.
pub fn source(
    program: &Program,
    number: u64,
    screens: bool,
    is_wanted: impl Fn(&str) -> bool,
) -> String {
    let mut printer = Printer { program, number, screens, caller: Caller::Plain(0), variables: 0 };
    let mut text = String::new();
    for (index, predicate) in program.predicates.iter().enumerate() {
        for clause in &predicate.clauses {
            text += &printer.clause(index, clause);
        }
    }
    for (index, query) in program.queries.iter().enumerate() {
        printer.caller = Caller::Query(&query.list);
        let (name, goal) = (format!("q{number}_{index}"), printer.tree(&query.goal, 0));
        if is_wanted(&name) {
            text +=
                &format!("query({name}, Answer) :- {name}(Answer).\n{name}(A-B-C) :- {goal}.\n");
        }
    }
    text
}

impl Printer<'_> {
    fn clause(&mut self, index: usize, clause: &Clause) -> String {
        let recurs = clause.recurs && self.program.fuel != Fuel::None;
        self.caller = if recurs { Caller::Recurring(index) } else { Caller::Plain(index) };
        let (fuel, step) = match (self.program.fuel, recurs) {
            (Fuel::None, _) => (None, None),
            (Fuel::List, true) => (Some("[E|Fuel]"), None),
            (Fuel::Count, true) => (Some("E"), Some("E > 0, Fuel is E - 1".to_owned())),
            (_, false) if clause.guard.is_some() => (Some("_"), None),
            (Fuel::List, false) => (Some("[]"), None),
            (Fuel::Count, false) => (Some("0"), None),
        };
        let head = self.goal(index, fuel.map(str::to_owned), &clause.head, 0);
        let goals = clause.guard.iter().chain(&clause.goals).chain(&clause.last_call);
        let body: Vec<_> = step.into_iter().chain(goals.map(|goal| self.tree(goal, 0))).collect();
        if body.is_empty() {
            format!("{head}.\n")
        } else {
            format!("{head} :- {}.\n", body.join(", "))
        }
    }

    /// A goal or head of a predicate, without its last `missing` arguments.
    fn goal(
        &mut self,
        index: usize,
        fuel: Option<String>,
        args: &[Tree],
        missing: usize,
    ) -> String {
        let args = args.iter().take(self.program.predicates[index].arity - missing).enumerate();
        let args: Vec<_> =
            fuel.into_iter().chain(args.map(|(at, arg)| self.tree(arg, at))).collect();
        let name = format!("p{}_{index}", self.number);
        if args.is_empty() { name } else { format!("{name}({})", args.join(", ")) }
    }

    fn call(&mut self, target: &Tree, args: &[Tree], missing: usize) -> String {
        let (count, step) = (self.program.predicates.len(), target.form.parse::<usize>().unwrap());
        let (index, list, counter) = match self.caller {
            Caller::Query(list) => (step % count, self.tree(list, 0), list.parts.len().to_string()),
            Caller::Recurring(own) => ((own + step) % count, "Fuel".into(), "Fuel".into()),
            Caller::Plain(own) if own + 1 < count => {
                (own + 1 + step % (count - own - 1), "[]".into(), "0".into())
            }
            Caller::Plain(_) if missing > 0 => return format!("hide({})", self.tree(&args[0], 0)),
            Caller::Plain(_) => {
                return format!("either({}, {})", self.tree(&args[0], 0), self.tree(&args[1], 1));
            }
        };
        let fuel = match self.program.fuel {
            Fuel::None => None,
            Fuel::List => Some(list),
            Fuel::Count => Some(counter),
        };
        self.goal(index, fuel, args, missing)
    }

    /// `position` is that of the argument which the tree is in.
    fn tree(&mut self, tree: &Tree, position: usize) -> String {
        match tree.form.split(' ').next() {
            Some("@call") => return self.call(&tree.parts[0], &tree.parts[1..], 0),
            Some("@closure") => return self.call(&tree.parts[0], &tree.parts[1..], 1),
            _ => {}
        }
        let parts: Vec<_> = tree.parts.iter().map(|part| self.tree(part, position)).collect();
        self.variables += 1;
        let mut text = String::new();
        for (index, (piece, _)) in pieces(tree.form).into_iter().enumerate() {
            let piece = match piece.split_once("{{").zip(piece.split_once("}}")) {
                Some(((before, _), (_, after))) if !self.screens => [before, after].concat(),
                _ => piece.replace("{{", "").replace("}}", ""),
            };
            let piece = piece
                .replace('#', &self.variables.to_string())
                .replace("@own", OWN_VARIABLES[position]);
            let repeated = |piece: String, (number, part): (u32, &String)| {
                piece.replace(&format!("${number}"), part)
            };
            text += &(1..).zip(&parts).fold(piece, repeated);
            text += parts.get(index).map_or("", String::as_str);
        }
        text
    }
}
