//! What a slot holds in every world of a class. Constants are then compiled in place, and a call of a
//! known world needs no dispatch.

use super::{InstanceId, Instances, Scope, SiteId};
use crate::actor::syntax::ast::{Initializer, Literal, SELF, Term, TermKind};
use crate::stack::with_room;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Known<'a> {
    Constant(&'a Literal),
    /// A world of this class in the same process.
    Local(InstanceId),
    /// It has no shared variables.
    Ground,
    Nothing,
}

impl<'a> Known<'a> {
    fn join(self, other: Known<'a>) -> Known<'a> {
        match (self, other) {
            // The two zeros are equal, but not the same.
            (Known::Constant(Literal::Real(own)), Known::Constant(Literal::Real(other)))
                if own.to_bits() != other.to_bits() =>
            {
                Known::Ground
            }
            _ if self == other => self,
            (Known::Nothing, _) | (_, Known::Nothing) => Known::Nothing,
            _ => Known::Ground,
        }
    }
}

/// The slots of one site so far. `None` depends on a world of which nothing is known yet.
type Found<'a> = Vec<Option<Option<Known<'a>>>>;

impl<'a> Instances<'a> {
    pub(super) fn learn(&mut self) {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for site in self.sites.indices() {
                let instance = self.sites[site].instance;
                let mut found = vec![None; self.all[instance].slots.len()];
                for index in 0..found.len() {
                    let Some(here) = self.slot_at(site, index, &mut found) else { continue };
                    let known = &mut self.all[instance].slots[index].known;
                    let joined = Some(known.map_or(here, |known| known.join(here)));
                    has_changed |= std::mem::replace(known, joined) != joined;
                }
            }
        }
    }

    fn slot_at(&self, site: SiteId, index: usize, found: &mut Found<'a>) -> Option<Known<'a>> {
        if let Some(known) = found[index] {
            return known;
        }
        // A slot that leads back to itself holds a variable.
        found[index] = Some(Some(Known::Nothing));
        let known = match self.initializer(site, index) {
            None | Some((Initializer::Resident { .. }, ..)) => Some(Known::Nothing),
            Some((Initializer::World(constructor), ..)) if constructor.is_process => {
                Some(Known::Ground)
            }
            Some((Initializer::World(constructor), scope, _)) => {
                Some(Known::Local(self.built_by(constructor, scope.package)))
            }
            Some((Initializer::Term(term), scope, is_own)) => {
                self.value(term, scope, &mut |instance, index| match is_own {
                    true => with_room(|| self.slot_at(site, index, found)),
                    false => self.all[instance].slots[index].known,
                })
            }
        };
        found[index] = Some(known);
        known
    }

    fn value(
        &self,
        term: &'a Term,
        scope: Scope,
        slot: &mut dyn FnMut(InstanceId, usize) -> Option<Known<'a>>,
    ) -> Option<Known<'a>> {
        let mut attribute = |name: &str| match scope.instance {
            None => Some(Known::Ground),
            Some(instance) if name == SELF => Some(Known::Local(instance)),
            Some(instance) => slot(instance, self.all[instance].slots.get_index_of(name)?),
        };
        match &term.kind {
            TermKind::Literal(literal) => Some(Known::Constant(literal)),
            TermKind::Attribute(name) => Some(match attribute(&name.text)? {
                Known::Local(_) if scope.is_remote => Known::Ground,
                known => known,
            }),
            _ => {
                let mut whole = Some(Known::Ground);
                term.walk(&mut |part| {
                    let known = match &part.kind {
                        TermKind::Variable(_) => Some(Known::Nothing),
                        TermKind::Attribute(name) => attribute(&name.text),
                        _ => return,
                    };
                    whole = whole.zip(known).map(|(whole, known)| whole.join(known));
                });
                whole
            }
        }
    }
}
