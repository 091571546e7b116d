//! Polynomials over the rationals, and the sequences that they annihilate.
//!
//! A polynomial lists its coefficients from degree 0 up, without trailing zeros. It acts on a
//! sequence with `x` as the shift.

use binomia_algebra::compact::Collected;
use binomia_algebra::modular::residue;
use binomia_algebra::rational::add_product;
use binomia_algebra::rational::{common_denominator, numerator_over};
use binomia_lattice::{Control, Integer, Natural, Poly};
use dashu_base::BitTest;

use crate::{Error, Rational, Result};

/// The limit on an exponent of a far term: about 2.5 million digits.
const MAX_EXPONENT_BITS: usize = 1 << 23;

/// dashu's `is_positive` holds for zero too.
pub(super) trait Strict: Default + PartialOrd {
    fn exceeds_zero(&self) -> bool {
        *self > Self::default()
    }
}

impl Strict for Integer {}
impl Strict for Rational {}

pub(super) fn trimmed(mut f: Vec<Rational>) -> Vec<Rational> {
    while f.last().is_some_and(Rational::is_zero) {
        f.pop();
    }
    f
}

pub(super) fn sum(f: &[Rational], g: &[Rational]) -> Vec<Rational> {
    let mut sum = f.to_vec();
    add_multiple(&mut sum, &Rational::ONE, 0, g);
    trimmed(sum)
}

/// Adds `factor·x^degree·g`.
pub(super) fn add_multiple(
    f: &mut Vec<Rational>,
    factor: &Rational,
    degree: usize,
    g: &[Rational],
) {
    f.resize(f.len().max(degree + g.len()), Rational::ZERO);
    if !factor.is_zero() {
        for (a, b) in f[degree..].iter_mut().zip(g).filter(|(_, b)| !b.is_zero()) {
            add_product(a, factor, b);
        }
    }
}

pub(super) fn scaled(f: &[Rational], factor: &Rational) -> Vec<Rational> {
    f.iter().map(|c| c * factor).collected()
}

pub(super) fn product(f: &[Rational], g: &[Rational]) -> Vec<Rational> {
    let mut product = Vec::new();
    f.iter().enumerate().for_each(|(degree, c)| add_multiple(&mut product, c, degree, g));
    trimmed(product)
}

pub(super) fn value(f: &[Rational], point: &Rational) -> Rational {
    f.iter().rev().fold(Rational::ZERO, |value, c| value * point + c)
}

/// `f(slope·x + offset)`.
pub(super) fn composed(f: &[Rational], slope: &Rational, offset: &Rational) -> Vec<Rational> {
    let inner = [offset.clone(), slope.clone()];
    f.iter().rev().fold(Vec::new(), |g, c| sum(&product(&g, &inner), std::slice::from_ref(c)))
}

/// The quotient and the remainder.
pub(super) fn divided(mut f: Vec<Rational>, g: &[Rational]) -> [Vec<Rational>; 2] {
    let mut quotient = vec![Rational::ZERO; (f.len() + 1).saturating_sub(g.len())];
    for degree in (0..quotient.len()).rev() {
        quotient[degree] = &f[degree + g.len() - 1] / &g[g.len() - 1];
        add_multiple(&mut f, &-&quotient[degree], degree, g);
    }
    [quotient, trimmed(f)]
}

/// The inverse of a unit modulo a polynomial, by Euclid's algorithm.
pub(super) fn inverse(
    f: &[Rational],
    modulus: &[Rational],
    control: &Control,
) -> Result<Vec<Rational>> {
    let mut last = (modulus.to_vec(), Vec::new());
    let mut this = (f.to_vec(), vec![Rational::ONE]);
    while let Some(leading) = this.0.last() {
        control.check()?;
        // Monic remainders keep the fractions short.
        let unit = Rational::ONE / leading;
        this = (scaled(&this.0, &unit), scaled(&this.1, &unit));
        let [quotient, remainder] = divided(last.0, &this.0);
        let factor = sum(&last.1, &scaled(&product(&quotient, &this.1), &Rational::NEG_ONE));
        last = std::mem::replace(&mut this, (remainder, factor));
    }
    Ok(last.1)
}

pub(super) fn from_poly(f: &Poly) -> Vec<Rational> {
    f.coefficients().iter().cloned().map(Rational::from).collected()
}

/// The content and the primitive part, whose leading coefficient is positive.
pub(super) fn primitive(f: &[Rational]) -> (Rational, Poly) {
    let denominator = common_denominator(f);
    let part = Poly::new(f.iter().map(|c| numerator_over(c, &denominator))).primitive_part();
    let content = part.degree().map(|top| &f[top] / &part.coefficients()[top]);
    (content.unwrap_or_default(), part)
}

pub(super) fn degree(f: &Poly) -> usize {
    f.degree().unwrap_or(0)
}

/// The sum of products, as far as both lists go.
pub(super) fn dot<'a>(f: &[Rational], g: impl IntoIterator<Item = &'a Rational>) -> Rational {
    let pairs = f.iter().zip(g).filter(|(a, b)| !a.is_zero() && !b.is_zero());
    let mut sum = Rational::ZERO;
    pairs.for_each(|(a, b)| add_product(&mut sum, a, b));
    sum
}

/// The terms of the image of a sequence, as far as the given terms tell them.
pub(super) fn applied(f: &[Rational], terms: &[Rational]) -> Vec<Rational> {
    terms.windows(f.len()).map(|window| dot(f, window)).collected()
}

/// Continues a sequence that `f` annihilates, until it has `length` terms.
pub(super) fn continued(mut terms: Vec<Rational>, f: &Poly, length: usize) -> Vec<Rational> {
    let (order, f) = (degree(f), from_poly(f));
    while terms.len() < length {
        terms.push(-dot(&f, &terms[terms.len() - order..]) / &f[order]);
    }
    terms
}

/// The least multiple of `known` that annihilates a sequence. That must have a degree of at most
/// half the number of terms. It is found by the algorithm of Berlekamp and Massey.
pub(super) fn annihilator(known: &Poly, terms: &[Rational], control: &Control) -> Result<Poly> {
    let terms = applied(&from_poly(known), terms);
    let (mut connection, mut order) = (vec![Rational::ONE], 0);
    let (mut earlier, mut earlier_error, mut age) = (connection.clone(), Rational::ONE, 0);
    for count in 0..terms.len() {
        control.check()?;
        age += 1;
        let error = dot(&connection, terms[..=count].iter().rev());
        if error.is_zero() {
            continue;
        }
        let before = connection.clone();
        add_multiple(&mut connection, &(-&error / &earlier_error), age, &earlier);
        if 2 * order <= count {
            (order, earlier, earlier_error, age) = (count + 1 - order, before, error, 0);
        }
    }
    connection.resize(order + 1, Rational::ZERO);
    connection.reverse();
    Ok(known * &primitive(&connection).1)
}

/// Splits off the highest power of `x`, whose exponent comes second.
pub(super) fn without_transient(f: &Poly) -> (Poly, usize) {
    let transient = f.coefficients().iter().take_while(|c| c.is_zero()).count();
    (Poly::new(f.coefficients()[transient..].iter().cloned()), transient)
}

/// The polynomials with integer coefficients modulo a monic one, and perhaps modulo a number.
pub(super) struct Quotient<'a> {
    pub(super) monic: &'a Poly,
    pub(super) modulus: Option<&'a Natural>,
    pub(super) control: &'a Control,
}

impl Quotient<'_> {
    pub(super) fn reduced(&self, f: &Poly) -> Result<Poly> {
        let small = |c: Integer| self.modulus.map(|m| residue(&c, m).into()).unwrap_or(c);
        let (order, mut f) = (degree(self.monic), f.coefficients().to_vec());
        while f.len() > order {
            self.control.check()?;
            let top = small(f.pop().unwrap_or_default());
            let low = f.len() - order;
            let pairs = f[low..].iter_mut().zip(self.monic.coefficients());
            pairs.filter(|(_, b)| !b.is_zero()).for_each(|(a, b)| *a -= &top * b);
        }
        Ok(Poly::new(f.into_iter().map(small)))
    }

    pub(super) fn product(&self, f: &Poly, g: &Poly) -> Result<Poly> {
        let bits = |f: &Poly| f.coefficients().iter().map(BitTest::bit_len).max().unwrap_or(0);
        // The other bound is on all the coefficients together, at 64 MB.
        let limit = MAX_EXPONENT_BITS.min((1 << 29) / (degree(self.monic) + 1));
        if bits(f) + bits(g) > limit {
            return Err(too_large(limit));
        }
        self.reduced(&(f * g))
    }

    pub(super) fn power_of_x(&self, exponent: &Natural) -> Result<Poly> {
        (0..exponent.bit_len()).rev().try_fold(self.reduced(&Poly::new([1]))?, |power, bit| {
            let other = &power * &Poly::monomial(1, usize::from(exponent.bit(bit)));
            self.product(&power, &other)
        })
    }

    /// `1 + f + … + f^(count − 1)`.
    pub(super) fn geometric_sum(&self, f: &Poly, count: &Natural) -> Result<Poly> {
        let (mut sum, mut power) = (Poly::zero(), Poly::new([1]));
        for bit in (0..count.bit_len()).rev() {
            (sum, power) = (&sum + &self.product(&sum, &power)?, self.product(&power, &power)?);
            if count.bit(bit) {
                (sum, power) = (&sum + &power, self.product(&power, f)?);
            }
        }
        self.reduced(&sum)
    }

    /// `f`, `x·f`, `x²·f` and so on, `count` in all.
    pub(super) fn shifts(&self, mut f: Poly, count: usize) -> Result<Vec<Poly>> {
        let next = |_| {
            let shifted = self.reduced(&(&f * &Poly::monomial(1, 1)))?;
            Ok(std::mem::replace(&mut f, shifted))
        };
        (0..count).map(next).collected()
    }
}

fn too_large(bits: usize) -> Error {
    Error::limit(format!(
        "the term is too large: an exponent passes the limit of {bits} bits on the way to it"
    ))
}

/// For `count` places from `distance` on, the weights that give the term of a sequence there from
/// its first terms, if `f` annihilates it.
pub(super) fn far_weights(
    f: &Poly,
    distance: &Natural,
    count: usize,
    control: &Control,
) -> Result<Vec<Vec<Rational>>> {
    // With `l` the leading coefficient, `l^i` times the term `i` has a monic annihilator.
    let (order, leading) = (degree(f), f.coefficients()[degree(f)].clone());
    let mut scale = if leading.is_one() {
        Integer::ONE
    } else {
        let limit = MAX_EXPONENT_BITS / leading.bit_len();
        let steps = usize::try_from(distance).ok().filter(|steps| *steps <= limit);
        leading.pow(steps.ok_or_else(|| too_large(MAX_EXPONENT_BITS))?)
    };
    let lower = (0..order).map(|i| &f.coefficients()[i] * leading.pow(order - 1 - i));
    let monic = Poly::new(lower.chain([Integer::ONE]));
    let ring = Quotient { monic: &monic, modulus: None, control };
    let weights = ring.shifts(ring.power_of_x(distance)?, count)?.into_iter().map(|power| {
        let weights = power.coefficients().iter().enumerate();
        let weights = weights.map(|(i, c)| Rational::from(c * leading.pow(i)) / &scale).collected();
        scale *= &leading;
        weights
    });
    Ok(weights.collected())
}
