//! The number of periodic solutions without a zero, from the lattice alone.
//!
//! Let `A = Z[x]^n/L` and `g = x^N − 1`. The solutions are a coset of the dual of `A/gA`, or there
//! are none. So their components are as many as the torsion of `A/gA`, and their dimension is its
//! rank. Both are found by putting a short monic polynomial in the place of `g`.
//!
//! Let `T` be the `Z[x]`-torsion of `A`, with characteristic polynomial `Δ`. Write `g = h·k`, where
//! `h` has `x − 1` and all factors that `g` shares with `Δ`, and let `B = hT`. The image of `B` in
//! `A/gA` is the finite group `B/kB`, and the quotient is `A'/gA'` for `A' = A/B`.
//!
//! - `B/kB` has `|Res(Δ_B, k)|·|B₀/kB₀|` elements, where `B₀` is the largest finite part of `B`:
//!   the ratio of the cokernel of `k` to its kernel is multiplicative, and is 1 on finite modules.
//! - The torsion of `A'/gA'` comes from `T/B`, which `h` kills, and from the elements that `g` kills
//!   in the finite module `Q = F**/F`, where `F = A/T`. Whether one of those lifts to a torsion
//!   element depends only on `g` modulo `h` times the annihilator of `Q`.
//! - There is a solution unless some `g·f` in `L` has a value other than 1. Then `h·f` lies in `B₀`,
//!   and σ fixes the values, so that depends only on `g` modulo `(x − 1)·h` times its annihilator.
//!
//! So let an ideal `J` of finite index kill `B₀` and `Q`, and take a monic `k'` that is coprime to
//! `Δ_B` and congruent to `k` modulo `(x − 1)·J`. Then `h·k'` gives the same answer as `g`, up to the
//! ratio of the two resultants. The one long computation is `Res(Δ_B, k)`, modulo primes.

use binomia_algebra::compact::Collected;
use binomia_algebra::cyclotomic;
use binomia_lattice::internal::transpose;
use binomia_lattice::{Control, Integer, Lattice, Natural, Poly, Saturation, Vector, kernel};
use dashu_base::UnsignedAbs;

use super::resultant::resultant;
use crate::recurrence::{Leading, ideal_of, power_modulo};
use crate::{Binomial, Constant, Field, PartialCharacter, Result};

/// Up to this length, `x^N − 1` is about as short as what would stand in for it.
const SHORT_LENGTH: usize = 8;

/// A set of solutions whose components all have one dimension.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Census {
    pub(super) count: Natural,
    pub(super) dimension: usize,
}

/// Binomials whose constants σ fixes.
pub(super) struct Torus<'a> {
    pub(super) variables: usize,
    pub(super) field: &'a Field,
    pub(super) binomials: Vec<Binomial>,
}

impl Torus<'_> {
    /// Of the solutions whose period divides `length`. `None` if there are none.
    pub(super) fn census(&self, length: usize, control: &Control) -> Result<Option<Census>> {
        if length <= SHORT_LENGTH {
            return self.killed_by(&(&Poly::monomial(1, length) - &Poly::new([1])), control);
        }
        let rows = self.variables;
        let lattice =
            Lattice::new(rows, self.binomials.iter().map(|b| b.exponent().clone()), control)?;
        let (free, saturated) = free_part(&lattice, control)?;
        let whole = characteristic(&lattice);
        let shared = shared_factors(&whole, length);
        let multiples = saturated.basis().iter().map(|f| f * &shared);
        let smaller =
            Lattice::new(rows, lattice.basis().iter().cloned().chain(multiples), control)?;
        let rest = whole.div_exact(&characteristic(&smaller)).expect("it is that of a quotient");

        let finite: Vec<Leading> = leading(&lattice).chain(leading(&free)).collected();
        let (short, short_resultant) = stand_in(length, &shared, &rest, &finite, control)?;
        let short = &shared * &short;
        let Some(found) = self.killed_by(&short, control)? else { return Ok(None) };
        let free_rank = rows - lattice.rank();
        Ok(Some(Census {
            count: found.count / short_resultant * resultant(&rest, length, &shared, control)?,
            dimension: found.dimension + free_rank * length
                - free_rank * short.degree().unwrap_or(0),
        }))
    }

    /// Of the solutions with `y^monic = 1` for each variable, by one normal form.
    pub(super) fn killed_by(&self, monic: &Poly, control: &Control) -> Result<Option<Census>> {
        let killed = (0..self.variables)
            .map(|row| Binomial::new(&Vector::monomial(row, 0, 1) * monic, Constant::one()));
        let all: Vec<Binomial> = self.binomials.iter().cloned().chain(killed).collected();
        let character =
            PartialCharacter::from_binomials(self.variables, self.field, &all, control)?;
        character.map(|character| quotient_by(character.lattice(), control)).transpose()
    }
}

/// The torsion and the rank of the quotient by a lattice that has a monic pivot in each row.
fn quotient_by(lattice: &Lattice, control: &Control) -> Result<Census> {
    let pivots = |lattice: &Lattice| -> Natural {
        let pairs = (0..lattice.rows()).flat_map(|row| lattice.basis_in_row(row).windows(2));
        let leads = pairs.filter_map(|pair| pair[0].leading_term().zip(pair[1].leading_term()));
        leads.map(|(a, b)| (&a.coefficient).unsigned_abs().pow(b.degree - a.degree)).product()
    };
    let first = (0..lattice.rows()).filter_map(|row| lattice.basis_in_row(row)[0].leading_term());
    let dimension = first.map(|lead| lead.degree).sum();
    let count = match dimension {
        0 => pivots(lattice),
        _ => pivots(lattice) / pivots(&lattice.saturate(Saturation::Z, control)?),
    };
    Ok(Census { count, dimension })
}

fn leading(lattice: &Lattice) -> impl Iterator<Item = Leading> {
    (0..lattice.rows()).filter_map(|row| Leading::of(lattice, row))
}

/// A multiple of `Δ`, by a factor that depends only on the span of the lattice over `Q(x)`.
fn characteristic(lattice: &Lattice) -> Poly {
    leading(lattice).fold(Poly::new([1]), |product, row| &product * &row.divisor)
}

/// `F` as a lattice, modulo which `Q` is the largest finite part, and the preimage of `T`.
fn free_part(lattice: &Lattice, control: &Control) -> Result<(Lattice, Lattice)> {
    let rows = lattice.rows();
    if lattice.rank() == rows {
        return Ok((Lattice::zero(0), Lattice::full(rows)));
    }
    let dual = kernel(lattice.basis().len(), &transpose(lattice.basis(), rows), control)?;
    let (size, images) = (dual.basis().len(), transpose(dual.basis(), rows));
    let saturated = kernel(size, &images, control)?;
    Ok((Lattice::new(size, images, control)?, saturated))
}

/// `h`: the product of `x − 1` and the other factors of `x^length − 1` that divide a polynomial.
fn shared_factors(polynomial: &Poly, length: usize) -> Poly {
    let degree = polynomial.degree().unwrap_or(0);
    let orders =
        (2..=length).filter(|&d| length.is_multiple_of(d) && cyclotomic::totient(d) <= degree);
    let factors = orders.map(cyclotomic::polynomial).filter(|f| polynomial.div_exact(f).is_some());
    factors.fold(Poly::new([-1, 1]), |product, factor| &product * &factor)
}

/// `k'` and `|Res(Δ_B, k')|`. The products of the integers and of the monic polynomials of `finite`
/// generate `J`.
fn stand_in(
    length: usize,
    shared: &Poly,
    rest: &Poly,
    finite: &[Leading],
    control: &Control,
) -> Result<(Poly, Natural)> {
    let (x, x_minus_one) = (Poly::new([0, 1]), Poly::new([-1, 1]));
    let integer = Integer::from(finite.iter().map(Leading::integer).product::<Natural>());
    let monic = finite.iter().fold(x_minus_one.clone(), |product, row| &product * row.monic());
    let modulus = ideal_of([&Poly::new([integer.clone()]), &(shared * &monic)], control)?;
    let power = power_modulo(&x, &length.into(), &modulus, control)?;
    let low = quotient_modulo(&(&power - &Poly::new([1])), shared, &integer);
    let at_one = Integer::from(length) / shared.derivative().evaluate(&Integer::ONE);
    let mut short = &(&low + &Poly::new([at_one - low.evaluate(&Integer::ONE)])) + &(&monic * &x);
    // It is not zero at 1, and each other root of `rest` spoils at most one attempt.
    loop {
        let ideal = ideal_of([rest, &short], control)?;
        if ideal.basis()[0].degree() == Some(0) {
            return Ok((short, quotient_by(&ideal, control)?.count));
        }
        short = &short + &(&x_minus_one * &integer);
    }
}

/// The quotient by a monic divisor, modulo an integer.
fn quotient_modulo(dividend: &Poly, divisor: &Poly, modulus: &Integer) -> Poly {
    let (mut rest, degree) = (dividend.coefficients().to_vec(), divisor.degree().unwrap_or(0));
    for top in (degree..rest.len()).rev() {
        let digit = &rest[top] % modulus;
        for (entry, c) in rest[top - degree..top].iter_mut().zip(divisor.coefficients()) {
            *entry -= c * &digit;
        }
        rest[top] = digit;
    }
    Poly::new(rest.into_iter().skip(degree))
}
