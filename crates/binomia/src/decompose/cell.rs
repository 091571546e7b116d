//! A choice of the vanishing variables of a block, with the components of its solutions.
//!
//! A component of a cell is one component of each piece. Its *position* is a number in mixed
//! radix, with the last piece least significant.

use std::cmp::Ordering;
use std::sync::Arc;

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::{Control, Lattice, Natural, Vector};
use dashu_base::DivRem;
use fixedbitset::FixedBitSet;

use super::coset::{Congruence, Coset};
use super::pieces::Piece;
use super::sieve::{Fate, Sieve};
use crate::{Binomial, Constant, PartialCharacter, Rational, Result};

/// Digits of a position, each with the turn that it adds to a value.
type Twists = Vec<(usize, Rational)>;

/// The components of a cell that lie in no other component.
#[derive(Clone, Debug)]
pub(super) enum Survivors {
    All,
    Some(Arc<Sieve>),
    None,
    /// Some may not survive. The search settles this once it has all cells.
    Unsettled,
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
        self.size.cmp(&other.size).then_with(|| {
            let mut words = self.zero.as_slice().iter().zip(other.zero.as_slice());
            let differing = words.find(|(mine, theirs)| mine != theirs);
            differing.map_or(Ordering::Equal, |(mine, theirs)| {
                theirs.reverse_bits().cmp(&mine.reverse_bits())
            })
        })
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
            characters.push_all(piece.components.get(&index));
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
        self.pieces.iter().rev().flat_map(|piece| piece.components.radices()).collected()
    }

    /// The saturated lattice of every component, in the rows of the block.
    pub(super) fn lattice(&self) -> Lattice {
        let parts = self.pieces.iter().map(|piece| (piece.lattice(), &piece.variables[..]));
        Lattice::direct_sum(self.zero.len(), &parts.collected::<Vec<_>>())
    }

    /// The value of an exponent on the first component, and the turn that each digit adds to it, by
    /// increasing digits. `None` if it is not in the lattice.
    pub(super) fn values(
        &self,
        exponent: &Vector,
        control: &Control,
    ) -> Result<Option<(Constant, Twists)>> {
        let (mut value, mut twists) = (Constant::one(), Vec::new());
        let (mut digits, mut terms) = (0, 0);
        for piece in self.pieces.iter().rev() {
            let share = exponent.map_rows(|row| piece.variables.binary_search(&row).ok());
            let (first, twisted) = piece.generators();
            if !share.is_zero() {
                terms += share.terms().len();
                let Some(own) = first.evaluate(&share, control)? else { return Ok(None) };
                for (digit, character) in (digits..).zip(twisted) {
                    let other = character.evaluate(&share, control)?.expect("it has one lattice");
                    twists.push((digit, other.turn() - own.turn()));
                }
                value = value.times(&own, control)?;
            }
            digits += twisted.len();
        }
        Ok((terms == exponent.terms().len()).then_some((value, twists)))
    }

    /// The components that satisfy `binomials`, if any.
    pub(super) fn satisfying(
        &self,
        binomials: &[Binomial],
        control: &Control,
    ) -> Result<Option<Coset>> {
        let mut congruences = Vec::new();
        for binomial in binomials {
            let Some((first, terms)) = self.values(binomial.exponent(), control)? else {
                return Ok(None);
            };
            let wanted = binomial.constant() / &first;
            if !wanted.factors().is_empty() {
                return Ok(None);
            }
            congruences.push(Congruence { terms, right: wanted.turn().clone() });
        }
        Coset::solving(self.radices().len(), &congruences, control)
    }
}
