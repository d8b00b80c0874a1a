//! Writes programs as one source.

use super::program::{
    Atom, Call, Clause, ELEMENTS, Goal, Initialisers, Program, SLOTS, Term, VARIABLES,
};

/// Binds what an answer leaves free, which shows the variables that are one.
const SHOW: &str = "\
goal :- answer(X, Y, Z), mark(X, 'v0'), mark(Y, 'v1'), mark(Z, 'v2'), writeln([X, Y, Z]), fail.
mark(Name, Name) :- !.
mark(_, _).
";

/// It runs them all twice. With one call each, they would be inlined into a single procedure, which
/// takes long to optimise.
pub fn source(programs: &[Program]) -> String {
    let [mut classes, mut slots, mut answers] = [const { String::new() }; 3];
    for program @ Program { seed, .. } in programs {
        classes += &Printer(*seed).classes(program);
        slots += &format!("w{seed} = ('c{seed}_{}');\n", program.classes.len() - 1);
        answers += &format!("answer(_, _, _) :- writeln(\"seed {seed}\"), fail.\n");
        answers += &format!("answer(X, Y, Z) :- w{seed} ? query(X, Y, Z).\n");
    }
    format!("{classes}class 'Main' specializing 'Report':\n{slots}[\n{SHOW}{answers}{answers}]\n")
}

/// A variable that occurs once must be written `_`. No other name has a capital.
fn hide_singletons(text: String) -> String {
    let hide = |text: String, name: char| match text.matches(name).count() {
        1 => text.replace(name, "_"),
        _ => text,
    };
    VARIABLES.into_iter().fold(text, hide)
}

fn commas(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

/// Has the seed, which sets the program's names apart.
struct Printer(u64);

impl Printer {
    fn classes(&self, program: &Program) -> String {
        let mut text = String::new();
        for (index, class) in program.classes.iter().enumerate() {
            let parent = class.parent.map_or("'Alpha'".into(), |it| self.class_name(it));
            text += &format!("class {} specializing {parent}:\n", self.class_name(index));
            let slots = SLOTS.iter().zip(&class.slots).map(|(name, value)| match value {
                Some(value) => format!("{name} = {};\n", self.term(value)),
                None => format!("{name};\n"),
            });
            text += &hide_singletons(slots.collect());
            text += "[\n";
            text.extend(class.clauses.iter().map(|clause| self.clause(clause)));
            if index + 1 == program.classes.len() {
                text.extend(program.queries.iter().map(|it| self.rule("query(X, Y, Z)", it)));
            }
            text += "]\n\n";
        }
        text
    }

    fn class_name(&self, class: usize) -> String {
        format!("'c{}_{class}'", self.0)
    }

    fn clause(&self, Clause { head, result, body }: &Clause) -> String {
        let result = result.as_ref().map_or(String::new(), |it| format!(" = {}", self.term(it)));
        self.rule(&(self.atom(head) + &result), body)
    }

    fn rule(&self, head: &str, body: &[Goal]) -> String {
        let neck = if body.is_empty() { "" } else { " :- " };
        hide_singletons(format!("{head}{neck}{}.\n", commas(body.iter().map(|it| self.goal(it)))))
    }

    fn goal(&self, goal: &Goal) -> String {
        match goal {
            Goal::Call(Call { target: None, atom }) => self.atom(atom),
            Goal::Call(call) => self.call(call),
            Goal::Unify(left, right) => format!("{} == {}", self.term(left), self.term(right)),
            Goal::Test(name, term) => format!("{name}({})", self.term(term)),
            Goal::Cut => "!".into(),
        }
    }

    fn call(&self, Call { target, atom }: &Call) -> String {
        match target {
            Some(target) => format!("{} ? {}", self.term(target), self.atom(atom)),
            None => format!("?{}", self.atom(atom)),
        }
    }

    fn atom(&self, Atom { name, args, is_variadic }: &Atom) -> String {
        let args = args.iter().map(|it| self.term(it)).chain(is_variadic.then(|| "R*".into()));
        format!("p{}_{name}({})", self.0, commas(args))
    }

    fn term(&self, term: &Term) -> String {
        let all = |terms: &[Term]| commas(terms.iter().map(|it| self.term(it)));
        let rest = |rest: &Option<Box<Term>>| {
            rest.as_ref().map_or(String::new(), |it| format!(" | {}", self.term(it)))
        };
        match term {
            Term::Variable(index) => VARIABLES[*index].into(),
            Term::Constant(text) => (*text).into(),
            Term::Slot(index) => SLOTS[*index].into(),
            Term::OwnWorld => "self".into(),
            Term::Structure(name, args) => format!("{name}({})", all(args)),
            Term::List(items, tail) => format!("[{}{}]", all(items), rest(tail)),
            Term::Set(elements, tail) => {
                let element = |(at, value): &(usize, Term)| {
                    format!("{}: {}", ELEMENTS[*at], self.term(value))
                };
                format!("{{{}{}}}", commas(elements.iter().map(element)), rest(tail))
            }
            Term::Function(call) => self.call(call),
            Term::Constructor(class, args) => self.constructor(*class, args),
        }
    }

    fn constructor(&self, class: usize, args: &Initialisers) -> String {
        let given = SLOTS
            .iter()
            .zip(args)
            .filter_map(|(name, value)| Some(format!(", {name} = {}", self.term(value.as_ref()?))));
        format!("({}{})", self.class_name(class), given.collect::<String>())
    }
}
