//! Reads the lists that generated code passes to primitives.

/// A non-empty list. The empty list is the null pointer.
#[repr(C)]
pub struct Cell<T> {
    pub head: T,
    pub tail: *const Cell<T>,
}

/// The elements, in order.
///
/// # Safety
/// `list` is a list of `T` that lives as long as the iterator.
pub unsafe fn items<T: Copy>(list: *const Cell<T>) -> impl Iterator<Item = T> + Clone {
    let mut rest = list;
    std::iter::from_fn(move || {
        // SAFETY: every tail of a list is a list.
        let cell = unsafe { rest.as_ref() }?;
        rest = cell.tail;
        Some(cell.head)
    })
}

/// Runs `test` on a list that holds `items`.
#[cfg(test)]
pub fn with_list<T: Copy, R>(items: &[T], test: impl FnOnce(*const Cell<T>) -> R) -> R {
    let mut cells = Vec::with_capacity(items.len());
    let mut list = std::ptr::null();
    for &head in items.iter().rev() {
        cells.push(Cell { head, tail: list });
        list = cells.as_ptr().wrapping_add(cells.len() - 1);
    }
    test(list)
}
