//! `collect` and `extend`, with the iterator behind a pointer.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

/// An iterator with `next` alone. `dyn Iterator` would compile `nth` and its helpers for each one.
pub trait Source<T> {
    fn pull(&mut self) -> Option<T>;
}

impl<I: Iterator> Source<I::Item> for I {
    fn pull(&mut self) -> Option<I::Item> {
        self.next()
    }
}

/// What [`Collected::collected`] can build.
pub trait Collection<T> {
    /// All of `items`, of which there are `least` or more.
    fn from_source(items: &mut dyn Source<T>, least: usize) -> Self;
}

pub trait Collected: Iterator + Sized {
    /// The same as `collect`.
    fn collected<C: Collection<Self::Item>>(mut self) -> C {
        let least = self.size_hint().0;
        C::from_source(&mut self, least)
    }
}

impl<I: Iterator> Collected for I {}

pub trait PushAll<T> {
    /// The same as `extend`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        push_from(self, &mut items.into_iter());
    }
}

#[inline(never)]
fn push_from<T>(list: &mut Vec<T>, items: &mut dyn Source<T>) {
    while let Some(item) = items.pull() {
        list.push(item);
    }
}

impl<T> Collection<T> for Vec<T> {
    #[inline(never)]
    fn from_source(items: &mut dyn Source<T>, least: usize) -> Self {
        let mut list = Self::with_capacity(least);
        push_from(&mut list, items);
        list
    }
}

impl<T> Collection<T> for Arc<[T]> {
    fn from_source(items: &mut dyn Source<T>, least: usize) -> Self {
        Vec::from_source(items, least).into()
    }
}

impl<T> Collection<T> for String
where
    Self: FromIterator<T>,
{
    #[inline(never)]
    fn from_source(items: &mut dyn Source<T>, _: usize) -> Self {
        std::iter::from_fn(|| items.pull()).collect()
    }
}

impl<K: Eq + Hash, V, S: BuildHasher + Default> Collection<(K, V)> for HashMap<K, V, S> {
    #[inline(never)]
    fn from_source(items: &mut dyn Source<(K, V)>, least: usize) -> Self {
        let mut map = Self::with_capacity_and_hasher(least, S::default());
        while let Some((key, value)) = items.pull() {
            map.insert(key, value);
        }
        map
    }
}

impl<T: Eq + Hash, S: BuildHasher + Default> Collection<T> for HashSet<T, S> {
    #[inline(never)]
    fn from_source(items: &mut dyn Source<T>, least: usize) -> Self {
        let mut set = Self::with_capacity_and_hasher(least, S::default());
        while let Some(item) = items.pull() {
            set.insert(item);
        }
        set
    }
}

/// The values before the first error, which is kept.
struct UntilError<'a, T, E> {
    items: &'a mut dyn Source<Result<T, E>>,
    error: Option<E>,
}

impl<T, E> Iterator for UntilError<'_, T, E> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        match self.items.pull()? {
            Ok(item) => Some(item),
            Err(error) => {
                self.error = Some(error);
                None
            }
        }
    }
}

impl<T, E, C: Collection<T>> Collection<Result<T, E>> for Result<C, E> {
    #[inline(never)]
    fn from_source(items: &mut dyn Source<Result<T, E>>, _: usize) -> Self {
        let mut values = UntilError { items, error: None };
        // No room is reserved, since the error may be the limit that ends a huge range.
        let collection = C::from_source(&mut values, 0);
        match values.error {
            Some(error) => Err(error),
            None => Ok(collection),
        }
    }
}

impl<T, C: Collection<T>> Collection<Option<T>> for Option<C> {
    #[inline(never)]
    fn from_source(items: &mut dyn Source<Option<T>>, _: usize) -> Self {
        let mut results = std::iter::from_fn(|| Some(items.pull()?.ok_or(())));
        Result::from_source(&mut results, 0).ok()
    }
}
