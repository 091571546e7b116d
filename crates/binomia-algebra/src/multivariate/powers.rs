//! Monomials.

use std::cmp::{Ordering, Reverse};

use crate::compact::{Arrange, Collected};

/// Variables in increasing order, each with a positive exponent.
///
/// The order is lexicographic, with the least variable the most significant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Powers(Vec<(usize, u64)>);

impl Powers {
    /// Exponents saturate, and so stay above every limit if they overflow.
    pub(super) fn new(mut pairs: Vec<(usize, u64)>) -> Self {
        pairs.retain(|&(_, exponent)| exponent > 0);
        pairs.arrange();
        pairs.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            if same {
                earlier.1 = earlier.1.saturating_add(later.1);
            }
            same
        });
        Self(pairs)
    }

    pub(super) fn pairs(&self) -> &[(usize, u64)] {
        &self.0
    }

    pub(super) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn exponent(&self, variable: usize) -> u64 {
        self.0.binary_search_by_key(&variable, |pair| pair.0).map_or(0, |at| self.0[at].1)
    }

    /// Replaces each positive exponent by `new(variable, exponent)`.
    pub(super) fn map(&self, new: impl Fn(usize, u64) -> u64) -> Self {
        Self(self.0.iter().map(|&(v, e)| (v, new(v, e))).filter(|&(_, e)| e > 0).collected())
    }

    pub(super) fn only(&self, keep: impl Fn(usize) -> bool) -> Self {
        self.map(|v, e| if keep(v) { e } else { 0 })
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        Self::new([self.pairs(), other.pairs()].concat())
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        self.map(|v, e| e.min(other.exponent(v)))
    }

    pub(super) fn divides(&self, other: &Self) -> bool {
        self.0.iter().all(|&(v, e)| e <= other.exponent(v))
    }

    /// The quotient by a known divisor.
    pub(super) fn over(&self, divisor: &Self) -> Self {
        self.map(|v, e| e - divisor.exponent(v))
    }

    /// The least common multiple.
    pub(super) fn envelope<'a>(all: impl Iterator<Item = &'a Self>) -> Self {
        let mut highest: Vec<(usize, u64)> = Vec::new();
        for &(variable, exponent) in all.flat_map(Self::pairs) {
            match highest.binary_search_by_key(&variable, |pair| pair.0) {
                Ok(at) => highest[at].1 = highest[at].1.max(exponent),
                Err(at) => highest.insert(at, (variable, exponent)),
            }
        }
        Self(highest)
    }
}

impl Ord for Powers {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |&(variable, exponent): &(usize, u64)| (Reverse(variable), exponent);
        self.0.iter().map(key).cmp(other.0.iter().map(key))
    }
}

impl PartialOrd for Powers {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
