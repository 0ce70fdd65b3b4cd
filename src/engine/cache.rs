//! Recent analyses, of any type.

use std::any::Any;
use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use crate::error::Result;
use crate::memory;

const MAX_ENTRIES: usize = 128;
const MAX_KEY_BYTES: usize = 4 << 20;
/// Where the heap's size is known, old entries go while it holds more than this.
const MAX_LIVE_BYTES: usize = 64 << 20;

/// Values by type and key. The most recently used is last.
#[derive(Default)]
pub(super) struct Cache {
    entries: RefCell<Vec<(String, Rc<dyn Any>)>>,
}

impl fmt::Debug for Cache {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let entries = self.entries.borrow().len();
        formatter.debug_struct("Cache").field("entries", &entries).finish()
    }
}

impl Cache {
    /// The `T` kept under `key`, or else the one that `make` gives. Errors are not kept.
    /// `make` may use the cache itself.
    pub fn get_or_make<T: Any>(
        &self,
        key: String,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<Rc<T>> {
        let found = self.take(&key, <dyn Any>::is::<T>).and_then(|value| value.downcast().ok());
        let value = match found {
            Some(value) => value,
            None => {
                self.make_room();
                Rc::new(make()?)
            }
        };
        self.entries.borrow_mut().push((key, value.clone()));
        Ok(value)
    }

    pub fn clear(&self) {
        self.entries.take();
    }

    fn take(&self, key: &str, has_type: fn(&dyn Any) -> bool) -> Option<Rc<dyn Any>> {
        let mut entries = self.entries.borrow_mut();
        let index = entries.iter().rposition(|entry| entry.0 == key && has_type(&*entry.1))?;
        Some(entries.remove(index).1)
    }

    fn make_room(&self) {
        let mut entries = self.entries.borrow_mut();
        let mut key_bytes: usize = entries.iter().map(|entry| entry.0.len()).sum();
        while entries.len() >= MAX_ENTRIES
            || key_bytes > MAX_KEY_BYTES
            || !entries.is_empty() && memory::live_bytes() > MAX_LIVE_BYTES
        {
            key_bytes -= entries.remove(0).0.len();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_recently_used_entry_goes_first() {
        let cache = Cache::default();
        let get =
            |key: usize, fresh: usize| *cache.get_or_make(key.to_string(), || Ok(fresh)).unwrap();
        for key in 0..3 * MAX_ENTRIES {
            get(key, key);
            assert_eq!(get(0, 99), 0);
        }
        assert_eq!(cache.entries.borrow().len(), MAX_ENTRIES);
        assert_eq!(get(1, 99), 99);
    }

    #[test]
    fn types_do_not_share_keys() {
        let cache = Cache::default();
        assert_eq!(*cache.get_or_make("key".into(), || Ok(1)).unwrap(), 1);
        assert_eq!(*cache.get_or_make("key".into(), || Ok("one")).unwrap(), "one");
        assert_eq!(*cache.get_or_make("key".into(), || Ok(2)).unwrap(), 1);
    }
}
