//! Stable sorting, by one sort of positions for all types.

use std::cmp::Ordering;

use super::Collected;

/// Up to this many items, insertion costs less than a list of positions.
const FEW: usize = 8;

pub trait Arrange<T> {
    /// The same as `sort`.
    fn arrange(&mut self)
    where
        T: Ord;
    /// The same as `sort_by`.
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);
    /// The same as `sort_by_key`.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
    /// The same as `sort_by_cached_key`.
    fn arrange_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }

    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        sort(&mut Compared { items: self, compare });
    }

    fn arrange_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }

    fn arrange_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collected();
            sort(&mut Keyed { items: self, keys });
        }
    }
}

/// All that the sort knows of a list.
trait Sortable {
    fn len(&self) -> usize;
    fn compare(&mut self, first: usize, second: usize) -> Ordering;
    fn swap(&mut self, first: usize, second: usize);
}

struct Compared<'a, T, F> {
    items: &'a mut [T],
    compare: F,
}

impl<T, F: FnMut(&T, &T) -> Ordering> Sortable for Compared<'_, T, F> {
    fn len(&self) -> usize {
        self.items.len()
    }

    fn compare(&mut self, first: usize, second: usize) -> Ordering {
        (self.compare)(&self.items[first], &self.items[second])
    }

    fn swap(&mut self, first: usize, second: usize) {
        self.items.swap(first, second);
    }
}

struct Keyed<'a, T, K> {
    items: &'a mut [T],
    keys: Vec<K>,
}

impl<T, K: Ord> Sortable for Keyed<'_, T, K> {
    fn len(&self) -> usize {
        self.items.len()
    }

    fn compare(&mut self, first: usize, second: usize) -> Ordering {
        self.keys[first].cmp(&self.keys[second])
    }

    fn swap(&mut self, first: usize, second: usize) {
        self.items.swap(first, second);
        self.keys.swap(first, second);
    }
}

#[inline(never)]
fn sort(list: &mut dyn Sortable) {
    let length = list.len();
    if length <= FEW {
        for last in 1..length {
            let mut place = last;
            while place > 0 && list.compare(place - 1, place).is_gt() {
                list.swap(place - 1, place);
                place -= 1;
            }
        }
        return;
    }
    if (1..length).all(|place| list.compare(place - 1, place).is_le()) {
        return;
    }
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&first, &second| list.compare(first, second));
    permute(sources, &mut |first, second| list.swap(first, second));
}

/// Brings the item at `sources[k]` to place `k`, for each `k`.
#[inline(never)]
pub(super) fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    // Each cycle is walked once, and marked by making its places fixed.
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}
