//! The generators that a lattice was made from, kept if they are far shorter than its basis.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use binomia_algebra::compact::Collected;

use crate::Vector;

/// With at most this many terms on average, copying the generators costs nothing beside the
/// normal form.
const MOST_TERMS: usize = 32;

/// Work on the generators ends with a new normal form, which pays only if the basis is this many
/// times as large.
const LEAST_RATIO: usize = 16;

/// It only speeds up work, and is no part of a lattice's value: all are equal.
#[derive(Clone, Default)]
pub(crate) struct Origin(Option<Arc<[Vector]>>);

impl Origin {
    pub(crate) fn new(generators: &[Vector]) -> Self {
        let terms: usize = generators.iter().map(|g| g.terms().len()).sum();
        Self((terms <= MOST_TERMS * generators.len()).then(|| generators.into()))
    }

    pub(crate) fn if_far_below(self, basis: &[Vector]) -> Self {
        let bytes = |vectors: &[Vector]| vectors.iter().map(Vector::bytes).sum::<usize>();
        Self(self.0.filter(|generators| LEAST_RATIO * bytes(generators) < bytes(basis)))
    }

    pub(crate) fn without_lowest_rows(&self, count: usize) -> Self {
        let lower = |g: &Vector| g.map_rows(|row| row.checked_sub(count));
        Self(self.generators().map(|generators| generators.iter().map(lower).collected()))
    }

    pub(crate) fn generators(&self) -> Option<&[Vector]> {
        self.0.as_deref()
    }
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Origin {}

impl Hash for Origin {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
