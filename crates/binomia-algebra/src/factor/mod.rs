//! Factoring over the rationals: factor modulo a prime, lift to a power of it, and find which of the
//! lifted factors belong together.
//!
//! The library `puremp` (0.3.2) is no substitute, for this or for its lattice reduction. It cannot be
//! stopped, and has its own integers. In processor time it takes 4.4 s for `x^60 − 1`, and over 10 s for the
//! Swinnerton-Dyer polynomial of degree 16. This module takes 0.24 s for `x^360 − 1`, and 0.5 s for the
//! Swinnerton-Dyer polynomial of degree 256.

mod hensel;
mod knapsack;

use dashu_base::BitTest;

use crate::compact::{Arrange, Collected, PushAll};
use crate::control::Meter;
use crate::finite_field::PrimeField;
use crate::univariate::squarefree;
use crate::{Control, Integer, Poly, Result};
use hensel::Lifted;

/// The primes whose factorizations are compared before one is lifted.
const TRIED_PRIMES: usize = 3;

/// Up to this many modular factors, trying their subsets is cheaper than lattice reduction.
const FEW_FACTORS: usize = 5;

/// The irreducible factors of positive degree, with their multiplicities. They are primitive, with
/// positive leading coefficients, and ordered by degree and then by coefficients.
pub fn factor(f: &Poly, control: &Control) -> Result<Vec<(Poly, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree(&f.primitive_part(), control)? {
        factors.push_all(split(part, control)?.into_iter().map(|g| (g, multiplicity)));
    }
    factors.arrange_by(|(a, _), (b, _)| (a.degree(), a).cmp(&(b.degree(), b)));
    Ok(factors)
}

/// The degrees that a factor can have, given the degrees of the factors modulo some primes.
pub(crate) struct PossibleDegrees(Vec<bool>);

impl PossibleDegrees {
    pub(crate) fn new(degree: usize) -> Self {
        Self(vec![true; degree + 1])
    }

    pub(crate) fn restrict(&mut self, modular_degrees: &[usize]) {
        let mut sums = vec![false; self.0.len()];
        sums[0] = true;
        for &degree in modular_degrees {
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        self.0.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
    }

    /// The least positive one.
    pub(crate) fn least(&self) -> usize {
        (1..self.0.len()).find(|&degree| self.0[degree]).unwrap_or(0)
    }
}

/// The irreducible factors of a primitive squarefree polynomial.
fn split(f: Poly, control: &Control) -> Result<Vec<Poly>> {
    let degree = f.coefficients().len() - 1;
    if degree == 1 {
        return Ok(vec![f]);
    }
    if f.coefficients()[0].is_zero() {
        let rest = split(Poly::new(f.coefficients()[1..].to_vec()), control)?;
        return Ok([rest, vec![Poly::new([0, 1])]].concat());
    }
    let (mut possible, mut images) = (PossibleDegrees::new(degree), Vec::new());
    for field in PrimeField::all() {
        control.check()?;
        let Some(image) = field.monic_image(&f).filter(|g| field.is_squarefree(g)) else {
            continue;
        };
        let degrees = field.factor_degrees(image.clone(), control)?;
        possible.restrict(&degrees);
        if possible.least() == degree {
            return Ok(vec![f]);
        }
        images.push((degrees.len(), field, image));
        if images.len() == TRIED_PRIMES {
            break;
        }
    }
    let (_, field, image) =
        images.into_iter().min_by_key(|image| image.0).expect("most primes serve");
    let modular = field.factor(image, control)?;
    // Mignotte: for a factor `g`, the coefficients of `g·lc(f)/lc(g)` are at most `2^degree·|f|₂`.
    let height = f.coefficients().iter().map(BitTest::bit_len).max().unwrap_or(0);
    let mut bits = degree + height + degree.bit_len() + 2;
    let mut lifted = Lifted::new(&f, field, &modular, bits, control)?;
    if modular.len() > FEW_FACTORS {
        let mut knapsack = knapsack::Knapsack::new(modular.len());
        loop {
            match knapsack.solve(&f, &lifted, control)? {
                knapsack::Outcome::Factors(factors) => return Ok(factors),
                knapsack::Outcome::Overflow => break,
                knapsack::Outcome::NeedsPrecision => bits *= 2,
            }
            lifted = Lifted::new(&f, field, &modular, bits, control)?;
        }
    }
    by_subsets(f, &lifted, control)
}

/// The factor of `f` that these lifted factors make up, if they do, and its cofactor.
fn try_subset(
    f: &Poly,
    lifted: &Lifted,
    subset: &[usize],
    control: &Control,
) -> Result<Option<(Poly, Poly)>> {
    control.check()?;
    let lead = f.leading_coefficient().expect("it is not zero");
    let constant = subset.iter().fold(lead.clone(), |product, &i| {
        lifted.least(product * &lifted.factors[i].coefficients()[0])
    });
    if constant.is_zero() || lead * &f.coefficients()[0] % constant != Integer::ZERO {
        return Ok(None);
    }
    let start = Poly::new([lead.clone()]);
    let candidate = subset.iter().fold(start, |g, &i| lifted.reduce(&(&g * &lifted.factors[i])));
    let candidate = candidate.primitive_part();
    Ok(f.quotient(&candidate, &mut Meter::new(control))?.map(|rest| (candidate, rest)))
}

/// Zassenhaus's search, from the smallest subsets up.
fn by_subsets(mut f: Poly, lifted: &Lifted, control: &Control) -> Result<Vec<Poly>> {
    let (mut unused, mut factors): (Vec<usize>, _) =
        ((0..lifted.factors.len()).collected(), vec![]);
    let mut places = vec![0];
    while 2 * places.len() <= unused.len() {
        let (size, subset): (_, Vec<_>) =
            (places.len(), places.iter().map(|&i| unused[i]).collected());
        if let Some((found, rest)) = try_subset(&f, lifted, &subset, control)? {
            unused.retain(|i| !subset.contains(i));
            factors.push(found);
            (f, places) = (rest, (0..size).collected());
        } else if let Some(i) = (0..size).rfind(|&i| places[i] + size - i < unused.len()) {
            let start = places[i] + 1;
            places.splice(i.., start..start + size - i);
        } else {
            places = (0..=size).collected();
        }
    }
    factors.push(f);
    Ok(factors)
}
