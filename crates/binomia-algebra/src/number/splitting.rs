//! Factoring a monic squarefree polynomial `f` over a tower `K`.
//!
//! Most are shown irreducible by their degrees modulo primes. The rest go by Trager's method: if
//! `γ` generates the algebra `K[X]/f`, the factors `h` of its characteristic polynomial over the
//! rationals match those of `f`, and the one of `f` generates the ideal of `h(γ)`.

use super::tower::Tower;
use super::{Element, require_degree, require_factorable};
use crate::compact::Collected;
use crate::control::Meter;
use crate::factor::{PossibleDegrees, factor};
use crate::finite_field::PrimeField;
use crate::modular::{Echelon, Lift, word_residue};
use crate::primes::is_prime;
use crate::univariate::common_factor;
use crate::{Control, Integer, Natural, Poly, Rational, Result};

/// An irreducible quadratic splits modulo so many primes once in 65,000 times.
const TRIED_PRIMES: usize = 16;

/// Small primes are cheap, and few from here on divide a discriminant.
const FIRST_PRIME: u64 = 1 << 11;

/// A lower bound on the degrees of the factors of `f`, which has degree 2 or more.
pub(super) fn least_factor_degree(
    tower: &Tower,
    f: &[Element],
    control: &Control,
) -> Result<usize> {
    let (mut possible, mut tried) = (PossibleDegrees::new(f.len() - 1), 0);
    // A tower has a homomorphism for at least one prime in `degree`.
    for prime in tower.primes(FIRST_PRIME, 1).take(8 * TRIED_PRIMES * tower.degree()) {
        control.check()?;
        let Some(reduction) = tower.reductions_at(prime).pop() else { continue };
        let (field, image) = (PrimeField::new(prime), f.iter().map(|c| reduction.image(c)));
        if let Some(image) = image.collected::<Option<Vec<_>>>().filter(|g| field.is_squarefree(g))
        {
            possible.restrict(&field.factor_degrees(image, control)?);
            tried += 1;
        }
        if possible.least() == f.len() - 1 || tried == TRIED_PRIMES {
            break;
        }
    }
    Ok(possible.least())
}

/// A reducible polynomial, with `γ = offset + scale·root`.
pub(super) struct Splitting {
    algebra: Tower,
    pub(super) offset: Element,
    pub(super) scale: Natural,
    /// The irreducible factors of the characteristic polynomial of `γ`.
    pub(super) norms: Vec<Poly>,
}

impl Splitting {
    /// `None` if `f` is irreducible. `is_adjoined` says that a factor is to extend the tower.
    pub(super) fn new(
        tower: &Tower,
        f: &[Element],
        is_adjoined: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let least = least_factor_degree(tower, f, control)?;
        if least == f.len() - 1 {
            return Ok(None);
        }
        require_degree(if is_adjoined { tower.degree() * least } else { 1 }, control)?;
        require_factorable(tower.degree() * (f.len() - 1), control)?;
        let (algebra, scale) = tower.extended(f, None);
        let (gamma, norm) = primitive(&algebra, control)?;
        let norms: Vec<Poly> = factor(&norm, control)?.into_iter().map(|pair| pair.0).collected();
        let offset = &gamma - &tower.next_variable();
        Ok((norms.len() > 1).then_some(Self { algebra, offset, scale, norms }))
    }

    /// The monic factor of `f` that belongs to one of the norms.
    ///
    /// It is the element of least degree in `X` of the ideal, and is sought modulo primes. A monic
    /// polynomial of that degree that divides both `f` and `h(γ)` is their gcd.
    pub(super) fn factor(&self, norm: &Poly, control: &Control) -> Result<Vec<Element>> {
        let level = self.algebra.top().expect("it has the level of f");
        let (base, size) = (&level.base, self.algebra.degree());
        let length = norm.coefficients().len() - 1;
        let gamma = (&self.offset + &base.next_variable()).numerator;
        let mut meter = Meter::new(control);
        let mut times_gamma =
            |a: &Poly| meter.spend(64 * size).map(|()| self.algebra.product(a, &gamma));
        let mut value = Poly::zero();
        for c in norm.coefficients().iter().rev() {
            value = &times_gamma(&value)? + &Poly::new([c.clone()]);
        }
        let mut ideal = vec![value];
        for k in 1..size - length {
            ideal.push(times_gamma(&ideal[k - 1])?);
        }
        let f: Vec<_> = level
            .modulus
            .iter()
            .cloned()
            .map(Element::integral)
            .chain([Element::one()])
            .collected();
        let multiples = [f, Element::integral(ideal[0].clone()).blocks(base.degree())];
        let mut lift = Lift::new(length);
        for prime in (0..PrimeField::BOUND).rev().filter(|&n| is_prime(n)) {
            let Some(lower) = least_element(&ideal, size, prime, control)? else { continue };
            lift.add(lower, prime);
            let Some(guess) = lift.guess() else { continue };
            let blocks = guess.chunks(base.degree()).map(Element::from_coordinates);
            let found: Vec<_> = blocks.chain([Element::one()]).collected();
            if multiples.iter().all(|g| base.divide(g, &found).1.iter().all(Element::is_zero)) {
                let unscaled = |(k, c): (usize, &Element)| {
                    c.scaled(&Rational::from_parts(
                        Integer::ONE,
                        self.scale.pow(found.len() - 1 - k),
                    ))
                };
                return Ok(found.iter().enumerate().map(unscaled).collected());
            }
        }
        unreachable!("few primes are unlucky")
    }
}

/// The top variable plus multiples of the others, with a squarefree characteristic polynomial.
fn primitive(algebra: &Tower, control: &Control) -> Result<(Element, Poly)> {
    let variables: Vec<_> = algebra.levels().map(|level| level.base.next_variable()).collected();
    // Two conjugates agree only at the roots of a nonzero polynomial in `k`.
    for k in 1_u64.. {
        let sum = variables.iter().rev().fold(Element::zero(), |sum, x| &sum.scaled(&k.into()) + x);
        let f = algebra.characteristic_polynomial(&sum, control)?;
        if common_factor(&f, &f.derivative(), control)?.degree() == Some(0) {
            return Ok((sum, f));
        }
    }
    unreachable!("some k serves")
}

/// The lower coordinates of the shortest monic vector in the span; `None` for an unlucky prime.
fn least_element(
    basis: &[Poly],
    size: usize,
    prime: u64,
    control: &Control,
) -> Result<Option<Vec<u64>>> {
    let mut echelon = Echelon::new(prime);
    for vector in basis {
        control.check()?;
        let entry = |k: usize| vector.coefficients().get(k).map_or(0, |c| word_residue(c, prime));
        echelon.insert((0..size).rev().map(entry).collected());
    }
    let last = echelon.rows().get(basis.len() - 1).filter(|(column, _)| *column == basis.len() - 1);
    Ok(last.map(|(_, row)| row[basis.len()..].iter().rev().copied().collected()))
}
