//! Finalizers. The collector only finds the dead objects; library code runs their closures.

use std::collections::VecDeque;

use super::collector::heap;
use super::marker::Marker;
use super::policy::Scope;

#[derive(Clone, Copy)]
struct Finalizer {
    object: usize,
    closure: usize,
}

pub struct Finalizers {
    /// In the order of registration.
    watched: Vec<Finalizer>,
    /// How many of those were there at the last collection, and so are marked.
    old: usize,
    /// Their objects were found dead, and are kept until the closures have been taken.
    ready: VecDeque<Finalizer>,
}

impl Finalizers {
    pub const fn new() -> Finalizers {
        Finalizers { watched: Vec::new(), old: 0, ready: VecDeque::new() }
    }

    /// Completes a marking that has all other roots.
    pub fn finish_marking(&mut self, marker: &mut Marker, scope: Scope) {
        let (first_watched, first_ready) = match scope {
            Scope::Young => (self.old, self.ready.len()),
            Scope::Full => (0, 0),
        };
        marker.finish();
        // A closure may point at its object, so none is marked until the dead are known.
        let dead =
            self.watched.extract_if(first_watched.., |entry| !marker.is_marked(entry.object));
        self.ready.extend(dead);
        for entry in self.watched[first_watched..].iter().chain(self.ready.range(first_ready..)) {
            marker.add_word(entry.object);
            marker.add_word(entry.closure);
        }
        marker.finish();
        self.old = self.watched.len();
    }
}

/// Has [`hornc_finalizer_next`] give `closure` once nothing else leads to `object`.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_finalizer_register(object: *mut u8, closure: *mut u8) {
    heap()
        .finalizers
        .watched
        .push(Finalizer { object: object as usize, closure: closure as usize });
}

/// Takes the finalizer of a dead object. With `all`, goes on to the living, newest first.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_finalizer_next(
    all: u32,
    closure: &mut std::mem::MaybeUninit<*mut u8>,
) -> bool {
    let Finalizers { watched, old, ready } = &mut heap().finalizers;
    let next = ready.pop_front().or_else(|| watched.pop_if(|_| all != 0));
    *old = watched.len().min(*old);
    next.map(|entry| closure.write(entry.closure as *mut u8)).is_some()
}
