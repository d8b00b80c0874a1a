//! Links, and the chains of them that hold facts in order.
//!
//! A fact has one link in the chain of all facts and one in a chain of each index. A link is also the
//! cursor of a scan, so a removed one must still lead on. It keeps the link that came before it, and
//! forgets the next: in a queue, that would keep every later fact alive.

use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{Relaxed, Release};

use hornc_abi::facts::payload_offset;

use crate::heap;
use crate::isa::prefetch;

const CACHE_LINE: usize = 64;

/// A pointer to a cell, which lives as long as something points at it.
pub type Ref<T> = &'static T;

/// A pointer inside a cell, stored with the write barrier. Generated code may read it without a lock.
#[repr(transparent)]
pub struct Field<T: 'static>(AtomicPtr<T>);

impl<T> Field<T> {
    pub fn null() -> Self {
        Field(AtomicPtr::default())
    }

    #[inline]
    pub fn get(&self) -> Option<Ref<T>> {
        // SAFETY: `set` stores only references, and the cell that holds one keeps its target alive.
        unsafe { self.0.load(Relaxed).as_ref() }
    }

    #[inline]
    pub fn set(&self, value: Option<Ref<T>>) {
        self.0.store(value.map_or(ptr::null(), ptr::from_ref).cast_mut(), Release);
        if value.is_some() {
            // SAFETY: links and tables, which hold all fields that are set, are on the heap.
            unsafe { heap::record_heap_store(ptr::from_ref(self) as usize) };
        }
    }
}

/// Moves `value` to a scanned cell.
pub fn into_cell<T>(value: T) -> Ref<T> {
    let cell = heap::allocate(size_of::<T>()).cast::<T>();
    // SAFETY: the cell is new, large enough, and aligned for any field of a word or two.
    unsafe {
        cell.write(value);
        &*cell
    }
}

/// The chain that a link belongs to.
#[derive(Clone, Copy)]
pub enum Place {
    /// That of all facts, in which `rank` rises.
    All { rank: i64 },
    /// That of the facts with this hash in the index with this number.
    Index { number: u32, hash: u32 },
}

/// The low bit of a packed [`Place`].
const IN_INDEX: u64 = 1;
const FLAG_BITS: u32 = 1;

/// In its cell, the payload follows.
#[repr(C, align(8))]
pub struct Link {
    /// The link itself, once it is removed.
    next: Field<Link>,
    /// The first link of a chain has the last here.
    previous: Field<Link>,
    /// The fact's links form a ring, unless there is only one.
    sibling: Field<Link>,
    place: u64,
}

const _: () = assert!(size_of::<Link>() == payload_offset(size_of::<usize>() as u32) as usize);

impl Link {
    #[inline]
    pub fn new(payload: &[usize], place: Place) -> Ref<Link> {
        let place = match place {
            Place::All { rank } => (rank << FLAG_BITS) as u64,
            Place::Index { number, hash } => {
                u64::from(hash) << 32 | u64::from(number) << FLAG_BITS | IN_INDEX
            }
        };
        let link = heap::allocate(size_of::<Link>() + size_of_val(payload)).cast::<Link>();
        // SAFETY: the cell is new and has room for both. Its zeros are null fields.
        unsafe {
            (*link).place = place;
            link.add(1).cast::<usize>().copy_from_nonoverlapping(payload.as_ptr(), payload.len());
            &*link
        }
    }

    pub fn payload(&self) -> *const usize {
        ptr::with_exposed_provenance(ptr::from_ref(self).addr() + size_of::<Link>())
    }

    /// Facts with one key tend to be asserted together, so the next links often lie right behind.
    #[inline]
    pub fn prefetch_neighbours(&self) {
        (1..=2).for_each(|lines| prefetch(ptr::from_ref(self).addr() + lines * CACHE_LINE));
    }

    pub fn place(&self) -> Place {
        let bits = self.place;
        if bits & IN_INDEX == 0 {
            Place::All { rank: bits as i64 >> FLAG_BITS }
        } else {
            Place::Index { number: bits as u32 >> FLAG_BITS, hash: (bits >> 32) as u32 }
        }
    }

    pub fn is_removed(&self) -> bool {
        self.next.get().is_some_and(|next| ptr::eq(next, self))
    }

    /// Marks the link as removed: from the front, or else from behind its `previous`.
    pub fn retire(&'static self, from_front: bool) {
        self.next.set(Some(self));
        if from_front {
            self.previous.set(None);
        }
    }

    /// Makes a new link one of this fact's.
    pub fn adopt(&'static self, sibling: Ref<Link>) {
        sibling.sibling.set(self.sibling.get().or(Some(self)));
        self.sibling.set(Some(sibling));
    }

    /// All links of the fact.
    pub fn siblings(&'static self) -> impl Iterator<Item = Ref<Link>> {
        let other = move |link: &Ref<Link>| !ptr::eq(*link, self);
        std::iter::successors(Some(self), move |link| link.sibling.get().filter(other))
    }

    fn rank(&'static self) -> Option<i64> {
        self.siblings().find_map(|link| match link.place() {
            Place::All { rank } => Some(rank),
            Place::Index { .. } => None,
        })
    }

    /// The first link that is now in `chain` and comes after this one, even if this one was removed.
    #[inline]
    pub fn successor(&'static self, chain: impl FnOnce() -> Chain) -> Option<Ref<Link>> {
        let mut link = self;
        // Links join a chain only at its ends, so none can have come between these.
        while link.is_removed() {
            let Some(previous) = link.previous.get() else {
                let rank = self.rank();
                return chain().links().find(|link| link.rank() > rank);
            };
            link = previous;
        }
        link.next.get()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

/// A doubly linked list, known by its first link. Changing it gives the new chain.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Chain(pub Option<Ref<Link>>);

impl Chain {
    pub fn is_empty(self) -> bool {
        self.0.is_none()
    }

    /// The links, each of which may be retired once it has been given.
    pub fn links(self) -> impl Iterator<Item = Ref<Link>> {
        std::iter::successors(self.0, |link| link.next.get())
    }

    #[must_use]
    pub fn with(self, link: Ref<Link>, end: End) -> Chain {
        let Some(first) = self.0 else {
            link.previous.set(Some(link));
            return Chain(Some(link));
        };
        let last = first.previous.get().expect("a first link knows the last");
        link.previous.set(Some(last));
        first.previous.set(Some(link));
        match end {
            End::Front => link.next.set(Some(first)),
            End::Back => last.next.set(Some(link)),
        }
        Chain(Some(if end == End::Front { link } else { first }))
    }

    #[must_use]
    pub fn without(self, link: Ref<Link>) -> Chain {
        let first = self.0.expect("the link is in the chain");
        let (previous, next) = (link.previous.get(), link.next.get());
        next.unwrap_or(first).previous.set(previous);
        let was_first = ptr::eq(link, first);
        link.retire(was_first);
        if was_first {
            return Chain(next);
        }
        previous.expect("a link in a chain has one before it").next.set(next);
        self
    }
}
