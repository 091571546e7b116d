//! A choice of the vanishing variables of a block, with the components of its solutions.
//!
//! A component of a cell is one component of each piece. Its *position* is a number in mixed
//! radix, with the last piece least significant.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use binomia_lattice::{Control, Lattice, Natural, Term, Vector};
use dashu_base::DivRem;
use fixedbitset::FixedBitSet;

use super::coset::{Congruence, Coset};
use super::pieces::Piece;
use super::sieve::{Fate, Sieve};
use crate::{Binomial, PartialCharacter, Result};

/// The components of a cell that lie in no other component.
#[derive(Clone, Debug)]
pub(super) enum Survivors {
    All,
    Some(Arc<Sieve>),
    None,
}

#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub(crate) zero: FixedBitSet,
    /// In the order of their first variables.
    pub(crate) pieces: Box<[Arc<Piece>]>,
    /// The number of vanishing variables.
    pub(super) size: usize,
    pub(super) dimension: usize,
    pub(super) survivors: Survivors,
}

impl Cell {
    pub(super) fn new(zero: FixedBitSet, pieces: Box<[Arc<Piece>]>) -> Self {
        let size = zero.count_ones(..);
        let dimension = zero.len() - size - pieces.iter().map(|piece| piece.rank).sum::<usize>();
        Self { zero, pieces, size, dimension, survivors: Survivors::All }
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        // The set that has the first variable in which they differ comes first.
        let [mine, theirs] =
            [self, other].map(|c| c.zero.as_slice().iter().map(|w| w.reverse_bits()));
        self.size.cmp(&other.size).then_with(|| theirs.cmp(mine))
    }

    pub(super) fn has_piece(&self, piece: &Arc<Piece>) -> bool {
        let place = self.pieces.binary_search_by_key(&piece.variables[0], |own| own.variables[0]);
        place.is_ok_and(|place| Arc::ptr_eq(&self.pieces[place], piece))
    }

    pub(super) fn count(&self, fate: Fate) -> Natural {
        match (&self.survivors, fate) {
            (Survivors::Some(sieve), _) => sieve.count(fate),
            (Survivors::All, Fate::Dropped) | (Survivors::None, Fate::Kept) => Natural::ZERO,
            _ => self.pieces.iter().map(|piece| piece.components.count()).product(),
        }
    }

    /// The component of each piece, for the one with the given rank among those of a fate.
    pub(super) fn characters(&self, fate: Fate, rank: &Natural) -> Vec<PartialCharacter> {
        let mut position = match &self.survivors {
            Survivors::Some(sieve) => sieve.select(fate, rank),
            _ => rank.clone(),
        };
        let mut characters = Vec::with_capacity(self.pieces.len());
        for piece in self.pieces.iter().rev() {
            let index;
            (position, index) = (&position).div_rem(piece.components.count());
            characters.extend(piece.components.get(&index));
        }
        characters.reverse();
        characters
    }

    /// The rank among the survivors of the one with these digits.
    pub(super) fn rank_of(&self, digits: &[Natural]) -> Natural {
        match &self.survivors {
            Survivors::Some(sieve) => sieve.rank_of(digits),
            _ => super::sieve::position(&self.radices(), digits),
        }
    }

    /// The radices of a position, least significant first.
    pub(super) fn radices(&self) -> Vec<Natural> {
        self.pieces.iter().rev().flat_map(|piece| piece.components.radices()).collect()
    }

    /// The saturated lattice of every component, in the rows of the block.
    pub(super) fn lattice(&self) -> Lattice {
        let parts = self.pieces.iter().map(|piece| (piece.lattice(), &piece.variables[..]));
        Lattice::direct_sum(self.zero.len(), &parts.collect::<Vec<_>>())
    }

    /// The components that satisfy `binomials`, if any. The exponents must be in the lattice.
    pub(super) fn satisfying(
        &self,
        binomials: &[Binomial],
        control: &Control,
    ) -> Result<Option<Coset>> {
        let mut homes = vec![(0, 0); self.zero.len()];
        let (mut samples, mut digits) = (Vec::new(), 0);
        for (index, piece) in self.pieces.iter().rev().enumerate() {
            piece.variables.iter().enumerate().for_each(|(row, &v)| homes[v] = (index, row));
            // The first component, and then those with a single digit 1.
            let mut positions = vec![Natural::ZERO, Natural::ONE];
            for radix in piece.components.radices() {
                positions.push(&positions[positions.len() - 1] * radix);
            }
            let characters: Vec<_> =
                positions.iter().filter_map(|p| piece.components.get(p)).collect();
            let first_digit = digits;
            digits += characters.len() - 1;
            samples.push((first_digit, characters));
        }

        let mut congruences = Vec::new();
        for binomial in binomials {
            let mut shares: BTreeMap<usize, Vec<Term>> = BTreeMap::new();
            for term in binomial.exponent().terms() {
                let (piece, row) = homes[term.row];
                shares.entry(piece).or_default().push(Term { row, ..term.clone() });
            }
            let (mut wanted, mut terms) = (binomial.constant().clone(), Vec::new());
            for (piece, share) in shares {
                let ((first_digit, characters), share) =
                    (&samples[piece], Vector::from_terms(share));
                let values = characters.iter().map(|character| character.evaluate(&share, control));
                let Some(values) = values.collect::<Result<Option<Vec<_>>>>()? else {
                    return Ok(None);
                };
                wanted = &wanted / &values[0];
                let twists = values[1..].iter().map(|value| value.turn() - values[0].turn());
                terms.extend((*first_digit..).zip(twists));
            }
            if !wanted.factors().is_empty() {
                return Ok(None);
            }
            congruences.push(Congruence { terms, right: wanted.turn().clone() });
        }
        Coset::solving(digits, &congruences, control)
    }
}
