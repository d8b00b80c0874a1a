//! Marking by several threads. Those that a collection has stopped would only spin, so each marks from
//! its own stack, whose cells are in its cache, and then takes what the others can spare.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::marker::{Grey, Marker};
use crate::thread::{self, Thread};

struct Work {
    /// The stacks that no thread has begun, by the number of their thread.
    stacks: Vec<(u32, std::ops::Range<usize>)>,
    spared: Vec<Grey>,
    /// The threads that are marking, and so may yet spare more.
    busy: usize,
}

static WORK: Mutex<Work> = Mutex::new(Work { stacks: Vec::new(), spared: Vec::new(), busy: 0 });

/// Hints that save taking the lock: whether there may be work, and whether anyone wants some.
static OFFERED: AtomicBool = AtomicBool::new(false);
static WANTED: AtomicBool = AtomicBool::new(false);

/// Marks from the stacks of `threads` and from `greys`, with whoever calls [`assist`] meanwhile.
///
/// # Safety
/// As for [`Marker::new`] and [`Marker::add_stack`]; and no other marker is used meanwhile.
pub unsafe fn mark(threads: &[&Thread], greys: &mut Vec<Grey>) {
    {
        let mut work = WORK.lock().unwrap();
        work.stacks.extend(threads.iter().map(|thread| (thread.id, thread.stack())));
        work.spared.append(greys);
    }
    OFFERED.store(true, Relaxed);
    let mut is_done = || {
        while take_a_share(greys, true) {}
        let work = WORK.lock().unwrap();
        work.busy == 0 && work.spared.is_empty()
    };
    while !is_done() {
        std::thread::yield_now();
    }
    OFFERED.store(false, Relaxed);
}

/// Helps with a marking, if one is going on, and returns whether it is. The caller is stopped.
pub fn assist() -> bool {
    let offered = OFFERED.load(Relaxed);
    while offered && take_a_share(&mut Vec::new(), false) {}
    offered
}

/// Marks from the calling thread's stack, or from what was spared. Fails if there is nothing to do.
fn take_a_share(greys: &mut Vec<Grey>, leads: bool) -> bool {
    let mut work = WORK.lock().unwrap();
    let own = work.stacks.iter().position(|&(id, _)| id == thread::hornc_thread_id());
    let orphan = (leads && work.spared.is_empty()).then(|| work.stacks.len().checked_sub(1));
    let stack = own.or(orphan.flatten()).map(|at| work.stacks.swap_remove(at).1);
    if stack.is_none() {
        if work.spared.is_empty() {
            WANTED.store(true, Relaxed);
            return false;
        }
        greys.append(&mut work.spared);
    }
    work.busy += 1;
    drop(work);
    // SAFETY: there is work only during `mark`, which waits for every busy thread.
    unsafe {
        let mut marker = Marker::in_team(greys);
        stack.into_iter().for_each(|stack| marker.add_stack(stack));
        marker.finish();
    }
    WORK.lock().unwrap().busy -= 1;
    true
}

/// Gives half of a mark stack to a thread that has run out: the older half, which leads to more.
#[inline]
pub fn spare_some(greys: &mut Vec<Grey>) {
    if WANTED.load(Relaxed) && greys.len() >= 4 {
        WANTED.store(false, Relaxed);
        WORK.lock().unwrap().spared.extend(greys.drain(..greys.len() / 2));
    }
}
