//! Results that threads share. Two may compute the same one, but neither waits for the other.

use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;

use crate::Result;

pub(super) struct Memo<K, V> {
    results: Mutex<HashMap<K, V>>,
    most: usize,
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    pub(super) fn new() -> Self {
        Self::of_at_most(usize::MAX)
    }

    /// It forgets all results whenever it is full.
    pub(super) fn of_at_most(most: usize) -> Self {
        Self { results: Mutex::default(), most }
    }

    pub(super) fn get(&self, key: K, compute: impl FnOnce(&K) -> Result<V>) -> Result<V> {
        let lock = || self.results.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = lock().get(&key) {
            return Ok(known.clone());
        }
        let value = compute(&key)?;
        let mut results = lock();
        if results.len() >= self.most {
            results.clear();
        }
        Ok(results.entry(key).or_insert(value).clone())
    }
}
