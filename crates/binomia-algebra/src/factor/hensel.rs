//! Lifting a factorization from a prime to a power of it.

use dashu_base::BitTest;

use crate::compact::{Collected, PushAll};
use crate::finite_field::{PrimeField, Residues};
use crate::integer::div_rem_nearest;
use crate::modular::{inverse, residue};
use crate::{Control, Integer, Natural, Poly, Result};

/// Monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifted {
    pub(super) factors: Vec<Poly>,
    pub(super) modulus: Integer,
}

impl Lifted {
    /// Lifts the coprime `factors` of `f` to a modulus of more than `bits` bits.
    pub(super) fn new(
        f: &Poly,
        field: PrimeField,
        factors: &[Residues],
        bits: usize,
        control: &Control,
    ) -> Result<Self> {
        let prime = Natural::from(field.prime());
        let mut exponents = vec![bits.div_ceil(prime.bit_len() - 1).max(2)];
        while let Some(&exponent) = exponents.last().filter(|&&exponent| exponent > 2) {
            exponents.push(exponent.div_ceil(2));
        }
        let moduli: Vec<Integer> = exponents.iter().rev().map(|&e| prime.pow(e).into()).collected();
        let top = prime.pow(exponents[0]);
        let lead = residue(f.leading_coefficient().expect("it is not zero"), &top);
        let mut lifted = Self { factors: Vec::new(), modulus: top.clone().into() };
        let mut pending =
            vec![(lifted.reduce(&(f * &Integer::from(inverse(&lead, &top)))), factors)];
        while let Some((monic, factors)) = pending.pop() {
            if factors.len() == 1 {
                lifted.factors.push(monic);
                continue;
            }
            let (first, second) = factors.split_at(factors.len() / 2);
            let images =
                [first, second].map(|part| part.iter().fold(vec![1], |g, h| field.multiply(&g, h)));
            let [g, h] = lift_pair(&monic, field, images, &moduli, control)?;
            pending.push_all([(h, second), (g, first)]);
        }
        Ok(lifted)
    }

    /// The residue of least absolute value.
    pub(super) fn least(&self, number: Integer) -> Integer {
        div_rem_nearest(number, &self.modulus).1
    }

    pub(super) fn reduce(&self, f: &Poly) -> Poly {
        reduce(f, &self.modulus)
    }
}

fn reduce(f: &Poly, modulus: &Integer) -> Poly {
    Poly::new(f.coefficients().iter().map(|c| div_rem_nearest(c.clone(), modulus).1))
}

/// The quotient and remainder by a monic divisor, modulo an integer.
pub(super) fn divide(
    f: &Poly,
    divisor: &Poly,
    modulus: &Integer,
    control: &Control,
) -> Result<(Poly, Poly)> {
    let (mut rest, degree) = (f.coefficients().to_vec(), divisor.coefficients().len() - 1);
    for top in (degree..rest.len()).rev() {
        control.check()?;
        let digit = div_rem_nearest(std::mem::take(&mut rest[top]), modulus).1;
        let lower = rest[top - degree..top].iter_mut().zip(divisor.coefficients());
        lower.for_each(|(entry, c)| *entry -= &digit * c);
        rest[top] = digit;
    }
    let quotient = Poly::new(rest.split_off(degree.min(rest.len())));
    Ok((quotient, reduce(&Poly::new(rest), modulus)))
}

/// Lifts `f = g·h` through moduli that each divide the square of the last. Newton's iteration runs
/// on `h`, and on the inverse of `g` modulo `h`.
fn lift_pair(
    f: &Poly,
    field: PrimeField,
    [g, h]: [Residues; 2],
    moduli: &[Integer],
    control: &Control,
) -> Result<[Poly; 2]> {
    let mut reciprocal = Poly::new(field.inverse_modulo(&g, &h));
    let (mut h, mut known) = (Poly::new(h), Integer::from(field.prime()));
    for modulus in moduli {
        let (g, error) = divide(&reduce(f, modulus), &h, modulus, control)?;
        let remainder = |p: &Poly| Ok::<_, crate::Error>(divide(p, &h, &known, control)?.1);
        let near_one = remainder(&(&reduce(&g, &known) * &reciprocal))?;
        reciprocal = remainder(&(&reciprocal * &(&Poly::new([2]) - &near_one)))?;
        let error = Poly::new(error.coefficients().iter().map(|c| c / &known));
        let step = &remainder(&(&error * &reciprocal))? * &known;
        (h, known) = (reduce(&(&h + &step), modulus), modulus.clone());
    }
    Ok([divide(f, &h, &known, control)?.0, h])
}
