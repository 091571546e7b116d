//! A sorted map. Its methods do what those of `BTreeMap` do.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Index;
use std::{fmt, vec};

use super::arrange::permute;
use super::collected::{Collection, Source};
use super::ranking::{Positions, Rank, Ranking};

#[derive(Clone)]
pub struct SortedMap<K, V> {
    /// In no order.
    entries: Vec<(K, V)>,
    ranking: Ranking,
}

impl<K, V> SortedMap<K, V> {
    pub const fn new() -> Self {
        Self { entries: Vec::new(), ranking: Ranking::EMPTY }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> Entries<'_, K, V> {
        Entries { entries: &self.entries, positions: self.ranking.positions() }
    }

    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &K> + Clone {
        self.ranking.positions().map(|position| &self.entries[position].0)
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = &V> {
        self.ranking.positions().map(|position| &self.entries[position].1)
    }

    pub fn unordered_values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.entries.iter_mut().map(|(_, value)| value)
    }

    /// `rank` is where [`find`](Self::find) missed the key.
    fn add(&mut self, rank: Rank, entry: (K, V)) -> &mut V {
        self.ranking.insert(rank, self.entries.len());
        &mut self.entries.push_mut(entry).1
    }

    pub fn into_values(self) -> impl DoubleEndedIterator<Item = V> {
        self.into_iter().map(|(_, value)| value)
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Result<Rank, Rank>
    where
        K: Borrow<Q>,
    {
        self.ranking.find(&|position| self.entries[position].0.borrow().cmp(key))
    }

    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.ranking.position(self.find(key).ok()?)].1)
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let position = self.ranking.position(self.find(key).ok()?);
        Some(&mut self.entries[position].1)
    }

    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_ok()
    }

    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        Some(self.take(self.find(key).ok()?)?.1)
    }

    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.take(self.ranking.first()?)
    }

    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.take(self.ranking.last()?)
    }

    fn take(&mut self, rank: Rank) -> Option<(K, V)> {
        let heir = self.find(&self.entries.last()?.0).ok()?;
        Some(self.entries.swap_remove(self.ranking.swap_remove(rank, heir)))
    }

    pub fn extend(&mut self, items: impl IntoIterator<Item = (K, V)>) {
        self.insert_from(&mut items.into_iter());
    }

    #[inline(never)]
    fn insert_from(&mut self, items: &mut dyn Source<(K, V)>) {
        while let Some((key, value)) = items.pull() {
            self.insert(key, value);
        }
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { found: self.find(&key), key, map: self }
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
        for (key, value) in std::mem::take(self) {
            if keep(&key, &value) {
                self.insert(key, value);
            }
        }
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(rank) => {
                Some(std::mem::replace(&mut self.entries[self.ranking.position(rank)].1, value))
            }
            Err(rank) => {
                self.add(rank, (key, value));
                None
            }
        }
    }
}

pub struct Entry<'a, K, V> {
    map: &'a mut SortedMap<K, V>,
    key: K,
    found: Result<Rank, Rank>,
}

impl<'a, K, V> Entry<'a, K, V> {
    pub fn or_insert_with(self, value: impl FnOnce() -> V) -> &'a mut V {
        match self.found {
            Ok(rank) => &mut self.map.entries[self.map.ranking.position(rank)].1,
            Err(rank) => self.map.add(rank, (self.key, value())),
        }
    }

    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with(|| value)
    }

    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for SortedMap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for SortedMap<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_source(&mut entries.into_iter(), N)
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for SortedMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<K: Eq, V: Eq> Eq for SortedMap<K, V> {}

impl<K: Ord, V: Ord> PartialOrd for SortedMap<K, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ord, V: Ord> Ord for SortedMap<K, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<K: Hash, V: Hash> Hash for SortedMap<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|entry| entry.hash(state));
    }
}

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> Index<&Q> for SortedMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> Collection<(K, V)> for SortedMap<K, V> {
    /// Of equal keys the last is kept, whereas `insert` keeps the first.
    #[inline(never)]
    fn from_source(items: &mut dyn Source<(K, V)>, _: usize) -> Self {
        let mut map = Self::new();
        while let Some(entry) = items.pull() {
            match map.find(&entry.0) {
                Ok(rank) => map.entries[map.ranking.position(rank)] = entry,
                Err(rank) => _ = map.add(rank, entry),
            }
        }
        map
    }
}

impl<K, V> IntoIterator for SortedMap<K, V> {
    type Item = (K, V);
    type IntoIter = vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        let Self { mut entries, ranking } = self;
        permute(ranking.into_positions(), &mut |first, second| entries.swap(first, second));
        entries.into_iter()
    }
}

impl<'a, K, V> IntoIterator for &'a SortedMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

pub struct Entries<'a, K, V> {
    entries: &'a [(K, V)],
    positions: Positions<'a>,
}

impl<'a, K, V> Iterator for Entries<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = &self.entries[self.positions.next()?];
        Some((key, value))
    }
}

impl<K, V> DoubleEndedIterator for Entries<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (key, value) = &self.entries[self.positions.next_back()?];
        Some((key, value))
    }
}
