//! Writes random MIR that allocates cells, links them, lets them out and stores to them. Most stores
//! write the same constant, as those to a flag do, so that `fields` finds much that is nearly constant.

const PRELUDE: &str = "data object = object(i32, i32)
data owner = owner(object)
global flag = 1
extern show(i32) det
proc peek(O: object, N: i32) det {
  if { test N > 0 } then { M = subtract!(N, 1), call peek(O, M), call show(N) } else { A: i32 = load field(O, object, 0), call show(A) }
}
proc twice() multi { either {} or {} }
";

struct Generator {
    random: fastrand::Rng,
    objects: Vec<String>,
    owners: Vec<String>,
    names: usize,
}

pub fn program(seed: u64) -> String {
    let random = fastrand::Rng::with_seed(seed);
    let mut this = Generator { random, objects: vec![], owners: vec![], names: 0 };
    let first = this.allocate();
    let rest = this.goals(8, true);
    let shown: String = this.objects.clone().iter().map(|it| this.show(it, 0)).collect();
    format!(
        "{PRELUDE}proc main() det {{ if {{\n{first}{rest}{shown} fail }} then {{}} else {{}} }}\n"
    )
}

impl Generator {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("V{}", self.names)
    }

    fn value(&mut self) -> i32 {
        self.random.i32(0..12).min(1)
    }

    /// Mostly sets the first field at once, as a constructor would.
    fn allocate(&mut self) -> String {
        let (name, second) = (self.name(), self.value());
        let between = match self.random.usize(..4) {
            0 => {
                self.objects.push(name.clone());
                self.goal(true)
            }
            _ => String::new(),
        };
        self.objects.push(name.clone());
        let set = format!("store field({name}, object, 0) = 1\n");
        format!("{name}: object = allocate(0, {second})\n{between}{set}")
    }

    fn show(&mut self, object: &str, index: usize) -> String {
        let name = self.name();
        format!("{name}: i32 = load field({object}, object, {index}), call show({name})\n")
    }

    fn goals(&mut self, most: usize, may_branch: bool) -> String {
        (0..self.random.usize(1..=most)).map(|_| self.goal(may_branch)).collect()
    }

    fn goal(&mut self, may_branch: bool) -> String {
        let object = self.random.choice(&self.objects).unwrap().clone();
        let owner = self.random.choice(&self.owners).cloned();
        let (name, index, value) = (self.name(), self.random.usize(..2), self.value());
        match (self.random.usize(..14), owner) {
            (0 | 1, _) => self.allocate(),
            (2, _) => format!("store field({object}, object, {index}) = {value}\n"),
            (3, _) => format!("call peek({object}, 2)\n"),
            (4, _) => format!("store global(flag) = {value}\n"),
            (5, _) => "call twice()\n".to_owned(),
            (6 | 7, _) if may_branch => {
                let known = (self.objects.len(), self.owners.len());
                let then = self.goals(2, false);
                self.objects.truncate(known.0);
                self.owners.truncate(known.1);
                let condition = format!("{name}: i32 = load global(flag), test {name} == {index}");
                format!("if {{ {condition} }} then {{ {then} }} else {{}}\n")
            }
            (8 | 9, Some(owner)) => format!("store field({owner}, owner, 0) = {object}\n"),
            (10 | 11, Some(owner)) => {
                self.objects.push(name.clone());
                format!("{name}: object = load field({owner}, owner, 0)\n")
            }
            (8..=12, _) => {
                self.owners.push(name.clone());
                format!("{name}: owner = allocate({object})\n")
            }
            _ => self.show(&object, index),
        }
    }
}
