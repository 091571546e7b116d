//! The lattice work of a cell. Its equations fall into independent pieces, which cells share.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use binomia_lattice::{Control, Lattice};

use super::blocks::{Block, renumbered};
use super::pattern::{Pattern, Value};
use crate::{Binomial, Error, LaurentComponents, Result};
use binomia_lattice::partition::{Part, connected};

/// The memory for the cells of one block, which are all held at once.
const MOST_MEGABYTES: usize = 600;

/// Connected Laurent equations that have a solution.
#[derive(Debug)]
pub(crate) struct Piece {
    /// The block's numbers of the rows of `components`, increasing.
    pub(crate) variables: Vec<usize>,
    pub(crate) components: LaurentComponents,
    pub(super) rank: usize,
}

impl Piece {
    pub(super) fn lattice(&self) -> &Lattice {
        self.components.lattice().expect("a piece has a solution")
    }
}

/// Results that threads share. Two may compute the same one, but neither waits for the other.
struct Memo<K, V>(Mutex<HashMap<K, V>>);

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    fn new() -> Self {
        Self(Mutex::default())
    }

    fn get(&self, key: K, compute: impl FnOnce(&K) -> Result<V>) -> Result<V> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = lock().get(&key) {
            return Ok(known.clone());
        }
        let value = compute(&key)?;
        Ok(lock().entry(key).or_insert(value).clone())
    }
}

/// The pieces of one block that have been met.
pub(super) struct Pieces<'a> {
    block: &'a Block,
    by_equations: Memo<Vec<usize>, Option<Arc<Piece>>>,
    /// Pieces in different variables are often alike.
    by_shape: Memo<Vec<Binomial>, LaurentComponents>,
    bytes: AtomicUsize,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(block: &'a Block) -> Self {
        Self { block, by_equations: Memo::new(), by_shape: Memo::new(), bytes: 0.into() }
    }

    /// The pieces of the equations that are sure to be alive, or `None` if one has no solution.
    pub(super) fn of(
        &self,
        pattern: &Pattern<'_>,
        control: &Control,
    ) -> Result<Option<Box<[Arc<Piece>]>>> {
        let count = self.block.variables.len();
        let alive = self.block.binomials.iter().enumerate().filter(|(e, _)| pattern.is_alive(*e));
        let links = alive.filter_map(|(equation, binomial)| {
            Some((equation, binomial.as_ref()?.exponent().rows().map(|(row, _)| row)))
        });
        let nonzero = (0..count).filter(|&variable| pattern.value(variable) == Value::Nonzero);
        let partition = connected(count, nonzero, links);
        let mut pieces = Vec::new();
        for Part { variables, links } in partition.parts {
            if !links.is_empty() {
                let solve =
                    |links: &Vec<_>| self.solve(variables, links, &partition.places, control);
                let Some(piece) = self.by_equations.get(links, solve)? else { return Ok(None) };
                pieces.push(piece);
            }
        }
        Ok(Some(pieces.into()))
    }

    fn solve(
        &self,
        variables: Vec<usize>,
        equations: &[usize],
        places: &[usize],
        control: &Control,
    ) -> Result<Option<Arc<Piece>>> {
        let binomials = equations.iter().filter_map(|&e| self.block.binomials[e].as_ref());
        let shape = binomials.map(|binomial| renumbered(binomial, places)).collect();
        let components = self.by_shape.get(shape, |shape| {
            let terms: usize = shape.iter().map(|b| b.exponent().terms().len()).sum();
            self.reserve(1000 + 150 * terms)?;
            LaurentComponents::from_binomials(variables.len(), &self.block.field, shape, control)
        })?;
        self.reserve(200 + 8 * (variables.len() + equations.len()))?;
        let rank = components.lattice().map(Lattice::rank);
        Ok(rank.map(|rank| Arc::new(Piece { variables, components, rank })))
    }

    /// Counts an estimate of memory against the limit.
    pub(super) fn reserve(&self, bytes: usize) -> Result<()> {
        if self.bytes.fetch_add(bytes, Ordering::Relaxed) > MOST_MEGABYTES << 20 {
            return Err(Error::limit(format!(
                "the cells of one connected block of {} variables pass the limit of \
                 {MOST_MEGABYTES} MB; declaring variables nonzero leaves fewer cells",
                self.block.variables.len()
            )));
        }
        Ok(())
    }
}
