//! Finds by lattices the components that lie in others, where [words](super::lifting) leave doubt.
//!
//! The lattice conditions of containment are the same for all components of two cells. Where they
//! hold, the components that the outer cell covers are a coset among those of the inner one.

use std::collections::BTreeMap;
use std::sync::Arc;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::internal::try_map;
use binomia_lattice::{Control, Lattice, Vector};

use super::blocks::Block;
use super::cell::{Cell, Survivors};
use super::coset::Coset;
use super::pieces::{Piece, Pieces};
use super::sieve::{Fate, Sieve};
use crate::Result;

/// Fewer cells than this are tested in well under a millisecond.
const CELLS_FOR_THREADS: usize = 64;

/// What the closure of one cell holds of another.
enum Cover {
    Nothing,
    Part(Coset),
    Everything,
}

impl Block {
    /// The survivors of a cell whose components can lie only in cells that free one of the `doubts`.
    pub(super) fn resolve(
        &self,
        inner: &Cell,
        doubts: &[Vec<usize>],
        pieces: &Pieces<'_>,
        control: &Control,
    ) -> Result<Survivors> {
        let mut survivors = Survivors::All;
        for freed in doubts {
            let mut zero = inner.zero.clone();
            freed.iter().for_each(|&variable| zero.remove(variable));
            let Some(found) = pieces.of(|v| !zero.contains(v), control)? else { continue };
            match self.cover(&Cell::new(zero, found), inner, control)? {
                Cover::Nothing => {}
                Cover::Part(_) => survivors = Survivors::Unsettled,
                Cover::Everything => return Ok(Survivors::None),
            }
        }
        Ok(survivors)
    }

    /// Sieves the unsettled ones of `cells`, which come in order of size and hold every survivor.
    ///
    /// The cosets of [`resolve`](Self::resolve) would leave the same components. But a sieve orders
    /// them by its cosets, and the promised order is that from the cells with survivors.
    pub(super) fn settle(&self, cells: &mut [Cell], control: &Control) -> Result<()> {
        // Containment is transitive, so only smaller cells with survivors need be tried.
        let mut outer: BTreeMap<usize, Vec<&Cell>> = BTreeMap::new();
        let (mut done, total) = (0, cells.len() as u64);
        for level in cells.chunk_by_mut(|a, b| a.size == b.size) {
            control.report("testing containments", done, Some(total));
            done += level.len() as u64;
            let test = |cell: &mut &mut Cell| {
                cell.survivors = self.survivors(cell, &outer, control)?;
                Result::<()>::Ok(())
            };
            let is_unsettled = |cell: &&mut Cell| matches!(cell.survivors, Survivors::Unsettled);
            let mut unsettled: Vec<_> = level.iter_mut().filter(is_unsettled).collected();
            if unsettled.len() < CELLS_FOR_THREADS {
                unsettled.iter_mut().try_for_each(test)?;
            } else {
                try_map(&mut unsettled, test)?;
            }
            for cell in level.iter().filter(|cell| !matches!(cell.survivors, Survivors::None)) {
                outer.entry(cell.dimension).or_default().push(cell);
            }
        }
        Ok(())
    }

    fn survivors(
        &self,
        inner: &Cell,
        by_dimension: &BTreeMap<usize, Vec<&Cell>>,
        control: &Control,
    ) -> Result<Survivors> {
        control.check()?;
        // With shifts, a proper part may have the same dimension and a lower order.
        let least = inner.dimension + usize::from(!self.has_shifts);
        let candidates =
            by_dimension.range(least..).rev().flat_map(|(_, cells)| cells.iter().rev());
        let mut cosets = Vec::new();
        for outer in candidates.filter(|outer| outer.zero.is_subset(&inner.zero)) {
            match self.cover(outer, inner, control)? {
                Cover::Nothing => {}
                Cover::Part(coset) => cosets.push(coset),
                Cover::Everything => return Ok(Survivors::None),
            }
        }
        if cosets.is_empty() {
            return Ok(Survivors::All);
        }
        let sieve = Sieve::new(inner.radices(), cosets, control)?;
        let is_empty = sieve.count(Fate::Kept).is_zero();
        Ok(if is_empty { Survivors::None } else { Survivors::Some(Arc::new(sieve)) })
    }

    fn cover(&self, outer: &Cell, inner: &Cell, control: &Control) -> Result<Cover> {
        control.check()?;
        let freed: Vec<usize> = inner.zero.difference(&outer.zero).collected();
        let sides = freed.iter().flat_map(|&variable| &self.incidence.occurrences[variable]);
        let mut revived: Vec<usize> = sides.map(|side| side / 2).collected();
        revived.arrange();
        revived.dedup();
        revived.retain(|&e| !self.incidence.variables_of(e).any(|v| outer.zero.contains(v)));

        // Saturation changes neither the rank of the projection nor its nonnegative vectors. With
        // a lower rank, the outer cell would put new conditions on the inner one's variables.
        let gained = freed.len() + inner.dimension - outer.dimension;
        let binomials = revived.iter().filter_map(|&equation| self.binomials[equation].as_ref());
        let images = binomials.map(|b| b.exponent().map_rows(|v| freed.binary_search(&v).ok()));
        let projection = Lattice::new(freed.len(), images, control)?;
        if projection.rank() < gained || projection.has_nonnegative_vector(control)? {
            return Ok(Cover::Nothing);
        }
        // Independent equations can be solved for the freed variables at every point.
        if revived.len() == gained {
            return Ok(Cover::Everything);
        }

        let changed = || outer.pieces.iter().filter(|piece| !inner.has_piece(piece));
        let stays = |piece: &Piece, row: usize| !inner.zero.contains(piece.variables[row]);
        let placed = |piece: &Piece, f: &Vector| f.map_rows(|row| Some(piece.variables[row]));
        // Without shifts, a saturated lattice is all the integer vectors of its span.
        if self.has_shifts {
            let lattice = inner.lattice();
            for piece in changed() {
                for vector in
                    piece.lattice().supported_on(|row| stays(piece, row), control)?.basis()
                {
                    if !lattice.contains(&placed(piece, vector), control)? {
                        return Ok(Cover::Nothing);
                    }
                }
            }
        }
        if inner.count(Fate::Any).is_one() {
            return Ok(Cover::Everything);
        }
        let mut conditions = Vec::new();
        for piece in changed() {
            conditions.push_all(piece.shared_without(|v| inner.zero.contains(v), control)?);
        }
        Ok(match inner.satisfying(&conditions, control)? {
            Some(coset) if coset.index().is_one() => Cover::Everything,
            Some(coset) => Cover::Part(coset),
            None => Cover::Nothing,
        })
    }
}
