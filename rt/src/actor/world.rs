//! Instances of classes. A world lasts as long as the program, so it lies outside the heap.

use std::any::Any;
use std::sync::{Mutex, OnceLock};

use hornc_abi::term::{kind, tag};

use super::program::{self, Class};
use crate::iso::term::Term;

pub type ProcessId = usize;

/// The number of a shared variable among all those of the program.
pub type SharedId = usize;

#[repr(C, align(8))]
pub struct World {
    /// Makes it a box.
    header: [u32; 2],
    pub process: ProcessId,
    /// Its number in its process, which is also that of its actor.
    pub index: usize,
    pub class_number: usize,
    /// Its class's variables are numbered from here.
    pub first_variable: SharedId,
    /// The initial values, once the process is formed. A numbered slot in one is a shared variable.
    pub slots: OnceLock<Vec<Slot>>,
    /// What the system classes keep, one value of each type.
    states: Mutex<Vec<Box<dyn Any + Send>>>,
}

#[derive(Clone, Copy)]
pub struct Slot {
    pub value: Term,
    pub is_ground: bool,
}

impl World {
    pub fn new(
        process: ProcessId,
        index: usize,
        class_number: usize,
        first_variable: SharedId,
    ) -> &'static World {
        Box::leak(Box::new(World {
            header: [kind::OPAQUE, 0],
            process,
            index,
            class_number,
            first_variable,
            slots: OnceLock::new(),
            states: Mutex::default(),
        }))
    }

    pub fn of(term: Term) -> Option<&'static World> {
        let address = std::ptr::with_exposed_provenance::<World>(term.word() & !tag::BOX);
        // SAFETY: worlds are the only opaque boxes that an Actor Prolog program sees.
        (term.box_kind() == Some(kind::OPAQUE)).then(|| unsafe { &*address })
    }

    pub fn term(&'static self) -> Term {
        // SAFETY: a world starts as a box does, and is never freed.
        unsafe { Term::from_word(std::ptr::from_ref(self).expose_provenance() | tag::BOX) }
    }

    pub fn class(&self) -> &'static Class {
        &program::get().classes[self.class_number]
    }

    /// Tells it from every other world.
    pub fn position(&self) -> (ProcessId, usize) {
        (self.process, self.index)
    }

    pub fn slot(&self, index: usize) -> Slot {
        self.slots.get().expect("its process is formed")[index]
    }

    /// Uses the world's value of a type, which starts as the default. `work` must not use another.
    pub fn with_state<S: Default + Send + 'static, T>(&self, work: impl FnOnce(&mut S) -> T) -> T {
        let mut states = self.states.lock().unwrap();
        let index = states.iter().position(|state| state.is::<S>()).unwrap_or_else(|| {
            states.push(Box::<S>::default());
            states.len() - 1
        });
        work(states[index].downcast_mut().expect("it has that type"))
    }
}
