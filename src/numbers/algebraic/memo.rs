//! Results that are kept, because a value names the same numbers again and again.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::base::Result;

/// When there are so many, all are forgotten.
const CAPACITY: usize = 512;

/// A result must depend only on its key. Then keeping it changes nothing that a session could see,
/// and a failed statement has nothing to undo.
pub struct Memo<K, V>(Mutex<FxHashMap<K, Arc<V>>>);

impl<K: Eq + Hash + Clone, V> Memo<K, V> {
    pub const fn new() -> Self {
        Self(Mutex::new(FxHashMap::with_hasher(FxBuildHasher)))
    }

    pub fn get(&self, key: &K, compute: impl FnOnce() -> Result<V>) -> Result<Arc<V>> {
        let kept = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = kept().get(key) {
            return Ok(known.clone());
        }
        let (value, mut kept) = (Arc::new(compute()?), kept());
        if kept.len() >= CAPACITY {
            kept.clear();
        }
        kept.insert(key.clone(), value.clone());
        Ok(value)
    }
}
