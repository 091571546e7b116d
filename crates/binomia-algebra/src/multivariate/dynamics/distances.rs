//! The distances at which polynomials meet one another's shifts.
//!
//! Let `h` be an irreducible common factor of `f_i` and `φ^k(f_j)`. If it contains no scaled
//! variable, it contains the index and divides the contents in the scaled variables:
//! [`translations`](super::translations) finds `k`. Otherwise it is no monomial, so its exponents of
//! some scaled variable differ: [`scalings`](super::scalings) finds `k`. Either way the variable is
//! known, and a gcd of images in it drops nearly all the false candidates.

use super::Substitution;
use super::shadow::Shadow;
use crate::compact::{Collected, SortedMap, SortedSet};
use crate::multivariate::{Polynomial, limits};
use crate::{Control, Integer, Result};

/// About half a minute of comparisons, from some thousands of shifts of one polynomial.
const MAX_CANDIDATES: u64 = 20_000_000;

impl Substitution {
    /// A sorted list with every `(i, j, k)` for which `f_i` and `φ^k(f_j)` share a factor, and
    /// seldom another. Of `(i, j, k)` and its mirror `(j, i, −k)` it has the one with `i < j`, or
    /// with `k > 0` if `i = j`. Monomials and factors in the parameters alone do not count.
    pub fn distances(
        &self,
        polynomials: &[Polynomial],
        control: &Control,
    ) -> Result<Vec<(usize, usize, Integer)>> {
        self.validate()?;
        let shadow = Shadow::new(self, polynomials, control)?;
        let mut found = Meetings { shadow, triples: SortedSet::new(), proposed: 0, control };
        self.translations(polynomials, &mut found)?;
        self.scalings(polynomials, &mut found)?;
        Ok(found.triples.into_iter().collected())
    }
}

pub(super) struct Meetings<'a> {
    shadow: Shadow<'a>,
    triples: SortedSet<(usize, usize, Integer)>,
    proposed: u64,
    pub(super) control: &'a Control,
}

impl Meetings<'_> {
    /// Notes that `f_i` and `φ^k(f_j)` may share a factor that contains the variable.
    pub(super) fn propose(
        &mut self,
        i: usize,
        j: usize,
        k: Integer,
        variable: usize,
    ) -> Result<()> {
        self.control.check()?;
        let triple = if (i, &Integer::ZERO) <= (j, &k) { (i, j, k) } else { (j, i, -k) };
        if (i != j || !triple.2.is_zero())
            && !self.triples.contains(&triple)
            && self.shadow.may_meet(&triple, variable)
        {
            self.triples.insert(triple);
        }
        Ok(())
    }

    /// Proposes all pairs in each class, at the difference of their positions.
    pub(super) fn propose_classes<Class>(
        &mut self,
        classes: SortedMap<Class, Vec<(usize, Integer)>>,
        variable: usize,
    ) -> Result<()> {
        self.proposed += classes.values().map(|all| (all.len() as u64).pow(2) / 2).sum::<u64>();
        let what = "the number of pairs of polynomials that may be shifts of one another";
        limits::at_most(self.control, self.proposed, MAX_CANDIDATES, what)?;
        for members in classes.values() {
            for (place, (i, own)) in members.iter().enumerate() {
                for (j, other) in &members[place + 1..] {
                    self.propose(*i, *j, other - own, variable)?;
                }
            }
        }
        Ok(())
    }
}
