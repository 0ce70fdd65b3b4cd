//! Values that are made on first use, by work that may fail.

use std::cell::OnceCell;

use crate::error::Result;

/// The value in `cell`, made now if need be. An error leaves the cell empty.
pub fn get_or_try<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}
