//! How much of the heap is in use. Only the WebAssembly build, which owns its allocator, knows.

use std::sync::atomic::{AtomicUsize, Ordering};

/// Kept up to date by the allocator of the bindings; zero everywhere else.
pub(crate) static LIVE_BYTES: AtomicUsize = AtomicUsize::new(0);

pub(crate) fn live_bytes() -> usize {
    LIVE_BYTES.load(Ordering::Relaxed)
}
