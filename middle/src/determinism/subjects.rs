//! The values that patterns speak of: variables and their fields, however each arm names them.

use hornc_abi::types::Role;
use index_vec::IndexVec;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Pattern;
use crate::mir::{Constant, DataId, DataTypes, Operand, Type, Value, VarId, Vars};

index_vec::define_index_type! {
    pub struct Subject = u32;
}

index_vec::define_index_type! {
    pub struct HeadId = u32;
}

/// The outermost layer of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Functor(DataId, usize),
    Literal(Value),
}

/// How many nodes of a constant count as a pattern. The rest compares like an unknown value.
const CONSTANT_NODES: usize = 512;

struct Info {
    origin: Origin,
    /// The values of an integer or a character.
    range: Option<(i128, i128)>,
    /// When the variable that it is a part of was bound.
    birth: u32,
    head: Option<HeadId>,
}

#[derive(Clone, Copy)]
enum Origin {
    Var(VarId),
    Field(Subject, HeadId, usize),
    Constant,
}

/// The state on entering a branch.
pub struct Branch {
    id: usize,
    outer: usize,
    assumed: usize,
}

pub struct Subjects<'a> {
    pub data: &'a DataTypes,
    pub vars: &'a Vars,
    infos: IndexVec<Subject, Info>,
    heads: IndexSet<Head, FxBuildHasher>,
    fields: FxHashMap<(Subject, HeadId, usize), Subject>,
    /// Each variable's subject, the branch that bound it, and when.
    bindings: FxHashMap<VarId, (Subject, usize, u32)>,
    open_branches: Vec<bool>,
    branch: usize,
    assumed: Vec<Subject>,
    clock: u32,
}

impl<'a> Subjects<'a> {
    pub fn new(data: &'a DataTypes, vars: &'a Vars) -> Subjects<'a> {
        Subjects {
            data,
            vars,
            infos: IndexVec::new(),
            heads: IndexSet::default(),
            fields: FxHashMap::default(),
            bindings: FxHashMap::default(),
            open_branches: vec![true],
            branch: 0,
            assumed: Vec::new(),
            clock: 0,
        }
    }

    pub fn enter(&mut self) -> Branch {
        let branch = Branch {
            id: self.open_branches.len(),
            outer: self.branch,
            assumed: self.assumed.len(),
        };
        self.open_branches.push(true);
        self.branch = branch.id;
        branch
    }

    /// Forgets what the branch learnt.
    pub fn leave(&mut self, branch: Branch) {
        self.open_branches[branch.id] = false;
        self.branch = branch.outer;
        for subject in self.assumed.drain(branch.assumed..) {
            self.infos[subject].head = None;
        }
    }

    pub fn now(&self) -> u32 {
        self.clock
    }

    pub fn existed_at(&self, subject: Subject, time: u32) -> bool {
        self.infos[subject].birth <= time
    }

    pub fn alias(&mut self, var: VarId, subject: Subject) {
        self.clock += 1;
        self.bindings.insert(var, (subject, self.branch, self.clock));
    }

    /// Binds a variable to a value of which nothing is known.
    pub fn bind(&mut self, var: VarId) -> Subject {
        let subject = self.add(Origin::Var(var), &self.vars[var].ty, self.clock + 1);
        self.alias(var, subject);
        subject
    }

    pub fn of_var(&mut self, var: VarId) -> Subject {
        let birth = match self.bindings.get(&var) {
            Some(&(subject, branch, _)) if self.open_branches[branch] => return subject,
            // Any of several branches may have bound it.
            Some(&(.., time)) => time,
            None => 0,
        };
        let subject = self.add(Origin::Var(var), &self.vars[var].ty, birth);
        self.bindings.insert(var, (subject, 0, birth));
        subject
    }

    pub fn of_operand(&mut self, operand: &Operand) -> Subject {
        match operand {
            Operand::Var(var) => self.of_var(*var),
            Operand::Const(constant) => self.of_constant(constant, &mut { CONSTANT_NODES }),
        }
    }

    fn of_constant(&mut self, constant: &Constant, budget: &mut usize) -> Subject {
        let subject = self.add(Origin::Constant, &constant.ty, self.clock + 1);
        if *budget == 0 {
            return subject;
        }
        *budget -= 1;
        match (&constant.ty, &constant.value) {
            (Type::Data(id, _), Value::Functor(functor, fields)) => {
                let fields: Vec<_> = fields.iter().map(|it| self.of_constant(it, budget)).collect();
                self.construct(subject, Head::Functor(*id, *functor), &fields);
            }
            (Type::Data(id, _), Value::List(items)) if self.data[*id].role == Role::List => {
                let mut cell = subject;
                for item in items {
                    if *budget == 0 {
                        return subject;
                    }
                    let first = self.of_constant(item, budget);
                    let rest = self.add(Origin::Constant, &constant.ty, self.clock + 1);
                    self.construct(cell, Head::Functor(*id, 1), &[first, rest]);
                    cell = rest;
                }
                self.construct(cell, Head::Functor(*id, 0), &[]);
            }
            _ => {
                if let Some(value) = constant.literal() {
                    self.construct(subject, Head::Literal(value), &[]);
                }
            }
        }
        subject
    }

    /// Records what a new subject is made of.
    pub fn construct(&mut self, subject: Subject, head: Head, fields: &[Subject]) {
        let head = self.intern(head);
        self.infos[subject].head = Some(head);
        for (index, &field) in fields.iter().enumerate() {
            self.fields.insert((subject, head, index), field);
        }
    }

    fn add(&mut self, origin: Origin, ty: &Type, birth: u32) -> Subject {
        self.infos.push(Info { origin, range: ty.range(), birth, head: None })
    }

    pub fn field(&mut self, parent: Subject, head: HeadId, index: usize, ty: &Type) -> Subject {
        if let Some(&field) = self.fields.get(&(parent, head, index)) {
            return field;
        }
        let field = self.add(Origin::Field(parent, head, index), ty, self.infos[parent].birth);
        self.fields.insert((parent, head, index), field);
        field
    }

    pub fn intern(&mut self, head: Head) -> HeadId {
        HeadId::new(self.heads.insert_full(head).0)
    }

    pub fn head(&self, head: HeadId) -> &Head {
        &self.heads[head.index()]
    }

    pub fn known_head(&self, subject: Subject) -> Option<HeadId> {
        self.infos[subject].head
    }

    /// Records, for the rest of the branch, what a pattern has shown.
    pub fn assume(&mut self, subject: Subject, head: HeadId) {
        self.infos[subject].head = Some(head);
        self.assumed.push(subject);
    }

    /// A head that the subject can have besides those that are `taken`, of which `sample` is one.
    /// The inner `None` stands for a value that no pattern would describe well.
    pub fn other_head(
        &self,
        subject: Subject,
        sample: HeadId,
        taken: impl Fn(HeadId) -> bool,
    ) -> Option<Option<Head>> {
        let free = |head: &Head| !self.heads.get_index_of(head).is_some_and(|id| taken(id.into()));
        match (self.head(sample), self.infos[subject].range) {
            (Head::Functor(id, _), _) => {
                let all = &self.data[*id].functors;
                let functors = (0..all.len()).filter(|&functor| !all[functor].retired);
                functors.map(|functor| Head::Functor(*id, functor)).find(free).map(Some)
            }
            (Head::Literal(Value::Int(start)), Some((min, max))) => {
                let start = (*start).clamp(min, max);
                let values = (start..=max).chain((min..start).rev());
                values.map(|value| Head::Literal(Value::Int(value))).find(free).map(Some)
            }
            (Head::Literal(Value::String(_)), _) => {
                let texts = ["", "other"].map(|text| Value::String(text.encode_utf16().collect()));
                Some(texts.into_iter().map(Head::Literal).find(free))
            }
            (Head::Literal(_), _) => Some(None),
        }
    }

    /// Assembles the heads of subjects into one pattern for each variable.
    pub fn patterns(&self, heads: &[(Subject, Option<Head>)]) -> Vec<(VarId, Pattern)> {
        let mut roots: IndexMap<VarId, Pattern> = IndexMap::new();
        for (subject, head) in heads {
            let mut steps = Vec::new();
            let mut origin = self.infos[*subject].origin;
            while let Origin::Field(parent, head, index) = origin {
                steps.push((head, index));
                origin = self.infos[parent].origin;
            }
            let Origin::Var(var) = origin else { continue };
            let root = roots.entry(var).or_insert(Pattern::Any);
            let slot = steps.iter().rev().try_fold(root, |slot, &(head, index)| {
                match (self.refine(slot, self.head(head)), self.head(head)) {
                    (Pattern::Functor(_, found, fields), Head::Functor(_, wanted))
                        if found == wanted =>
                    {
                        fields.get_mut(index)
                    }
                    _ => None,
                }
            });
            if let (Some(slot), Some(head)) = (slot, head) {
                self.refine(slot, head);
            }
        }
        roots.sort_keys();
        roots.into_iter().collect()
    }

    fn refine<'p>(&self, slot: &'p mut Pattern, head: &Head) -> &'p mut Pattern {
        if *slot == Pattern::Any {
            *slot = match head {
                Head::Functor(id, functor) => {
                    let arity = self.data[*id].functors[*functor].fields.len();
                    Pattern::Functor(*id, *functor, vec![Pattern::Any; arity])
                }
                Head::Literal(value) => Pattern::Literal(value.clone()),
            };
        }
        slot
    }
}
