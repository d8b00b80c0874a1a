//! Threads that run generated code.

/// Runs something that may wait, while other threads go on collecting. It may use cells that its
/// caller keeps alive, but must not allocate cells or store pointers in them.
pub fn blocking<T>(wait: impl FnOnce() -> T) -> T {
    wait()
}
