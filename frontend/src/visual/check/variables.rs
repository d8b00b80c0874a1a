//! The scopes of a clause's variables.
//!
//! A variable that first occurs inside `not`, `foreach`, a comprehension or an anonymous predicate
//! ends there. Each branch of a choice has its own variables; those of one name are joined if the
//! name is used after the choice.

use hornc_middle::source::Span;
use index_vec::IndexVec;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::Checker;
use super::hir::{Choice, ChoiceId, Expr, ExprKind, Join, Local, LocalId};
use super::relate::{Edge, Origin, Relation};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::name::{Key, Name};
use crate::visual::types::Ty;

#[derive(Default)]
pub struct Variables {
    locals: IndexVec<LocalId, Local>,
    joins: IndexVec<ChoiceId, Vec<Join>>,
    visible: FxHashMap<Key, LocalId>,
    /// Each name that was made visible, with the variable that it hid.
    log: Vec<(Key, Option<LocalId>)>,
    /// Every occurrence but the first of each variable.
    uses: Vec<(LocalId, Span)>,
    /// The joins that nothing has used yet.
    dormant: FxHashMap<LocalId, (ChoiceId, Vec<Option<LocalId>>)>,
    /// The last variable of each name whose scope has ended.
    ended: FxHashMap<Key, Span>,
}

/// The variables that a branch introduced.
pub struct Branch {
    pub introduced: Vec<LocalId>,
    pub can_succeed: bool,
}

impl Variables {
    pub fn name(&self, local: LocalId) -> &Name {
        &self.locals[local].name
    }

    /// The first variable and the first use that an anonymous predicate starting here will have.
    pub fn begin_closure(&self) -> (LocalId, usize) {
        (self.locals.next_idx(), self.uses.len())
    }

    pub fn captured_since(
        &self,
        (first_local, first_use): (LocalId, usize),
    ) -> Vec<(LocalId, Span)> {
        let mut captured = self.uses[first_use..].to_vec();
        captured.retain(|(local, _)| *local < first_local);
        captured.sort();
        captured.dedup_by_key(|(local, _)| *local);
        captured
    }

    pub fn is_visible(&self, key: &Key) -> bool {
        self.visible.contains_key(key)
    }

    /// Whether the occurrence at `span` is the one that introduces the variable.
    pub fn is_first(&self, local: LocalId, span: Span) -> bool {
        self.locals[local].name.span == span
    }

    fn introduce(&mut self, name: &Name, ty: Ty, occurrences: u32) -> LocalId {
        let namesake = self.ended.get(&name.key).copied();
        let local = self.locals.push(Local { name: name.clone(), ty, occurrences, namesake });
        self.log.push((name.key.clone(), self.visible.insert(name.key.clone(), local)));
        local
    }

    pub fn begin_choice(&mut self) -> Choice {
        Choice { id: self.joins.push(Vec::new()), first_local: self.locals.next_idx() }
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.locals.iter().filter_map(|Local { name, occurrences, .. }| {
            match (name.text.starts_with('_'), occurrences) {
                (false, 1) if name.text != "..." => Some(
                    Diagnostic::new(
                        Code::UnusedVariable,
                        name.span,
                        format!("`{name}` is used only once"),
                    )
                    .here("its only occurrence")
                    .help(format!(
                        "if that is meant, call it `_{name}`; if not, check its spelling"
                    )),
                ),
                (true, 2..) => Some(
                    Diagnostic::new(
                        Code::IgnoredVariableUsed,
                        name.span,
                        format!("`{name}` is used again"),
                    )
                    .here("the underscore says that its value is of no interest")
                    .help("drop the underscore, or write just `_` at each place"),
                ),
                _ => None,
            }
        })
    }

    pub fn into_tables(self) -> (IndexVec<LocalId, Local>, IndexVec<ChoiceId, Vec<Join>>) {
        (self.locals, self.joins)
    }
}

impl Checker<'_, '_> {
    pub(super) fn variable(&mut self, name: &Name) -> Expr {
        let span = name.span;
        if name.text == "_" {
            return Expr { kind: ExprKind::Wildcard, ty: self.unknowns.fresh(), span };
        }
        if name.is("This") && self.context.on_object {
            return Expr { kind: ExprKind::This, ty: Ty::This(self.context.home.scope), span };
        }
        let Some(&local) = self.variables.visible.get(&name.key) else {
            return self.new_variable(name);
        };
        self.use_variable(local);
        self.variables.uses.push((local, span));
        Expr { kind: ExprKind::Local(local), ty: self.variables.locals[local].ty.clone(), span }
    }

    /// A variable that hides any other of its name.
    pub(super) fn new_variable(&mut self, name: &Name) -> Expr {
        let ty = self.unknowns.fresh();
        Expr {
            kind: ExprKind::Local(self.variables.introduce(name, ty.clone(), 1)),
            ty,
            span: name.span,
        }
    }

    fn use_variable(&mut self, local: LocalId) {
        self.variables.locals[local].occurrences += 1;
        let Some((choice, sources)) = self.variables.dormant.remove(&local) else { return };
        // The occurrences in the branches count too.
        self.variables.locals[local].occurrences += 1;
        for &source in sources.iter().flatten() {
            self.use_variable(source);
            let [from, to] = [source, local].map(|local| self.variables.locals[local].ty.clone());
            let origin = Origin {
                span: self.variables.name(source).span,
                variable: None,
                declared: None,
                is_text: false,
            };
            self.constrain(Edge { from, to, relation: Relation::Into, nested: false, origin });
        }
        self.variables.joins[choice].push(Join { joined: local, sources });
    }

    /// Checks something whose new variables end with it, and returns them too.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> (T, Vec<LocalId>) {
        let mark = self.variables.log.len();
        let checked = check(self);
        let variables = &mut self.variables;
        let mut introduced = Vec::new();
        for (key, hidden) in variables.log.drain(mark..).rev() {
            let local = match hidden {
                Some(hidden) => variables.visible.insert(key.clone(), hidden),
                None => variables.visible.remove(&key),
            };
            introduced.extend(local);
            variables.ended.extend(local.map(|local| (key, variables.locals[local].name.span)));
        }
        introduced.reverse();
        (checked, introduced)
    }

    /// Makes the branches' variables visible after a choice. With `only_common`, a name that some
    /// succeeding branch lacks is dropped; without, using it is a fault that lowering reports.
    pub(super) fn join_branches(&mut self, choice: Choice, branches: &[Branch], only_common: bool) {
        let mut by_name: IndexMap<Key, Vec<Option<LocalId>>> = IndexMap::new();
        for (index, branch) in branches.iter().enumerate().filter(|(_, branch)| branch.can_succeed)
        {
            for &local in &branch.introduced {
                let sources = by_name.entry(self.variables.name(local).key.clone());
                sources.or_insert_with(|| vec![None; branches.len()])[index] = Some(local);
            }
        }
        for sources in by_name.into_values() {
            let is_common = sources
                .iter()
                .zip(branches)
                .all(|(source, branch)| source.is_some() || !branch.can_succeed);
            if let Some(&first) = sources.iter().flatten().next()
                && (is_common || !only_common)
            {
                let (name, ty) = (self.variables.name(first).clone(), self.unknowns.fresh());
                let joined = self.variables.introduce(&name, ty, 0);
                self.variables.dormant.insert(joined, (choice.id, sources));
            }
        }
    }
}
