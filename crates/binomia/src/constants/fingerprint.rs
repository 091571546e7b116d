//! A hash of a product of bases that does not depend on how far it is factored.

use std::hash::{Hash, Hasher};

use binomia_algebra::Algebraic;
use binomia_algebra::compact::{PushAll, SortedMap};
use binomia_algebra::modular::{word_power, word_residue};
use binomia_algebra::primes::TRIAL_BITS;
use binomia_algebra::rational::add_product;
use binomia_lattice::Natural;
use dashu_base::{Abs, BitTest, UnsignedAbs};
use dashu_ratio::RBig;

use super::constant::without_limits;
use super::general::summands;
use super::{Base, Constant};

/// No integer that fits in memory is a perfect power of this prime degree, so whether it divides
/// the denominator of an exponent depends on the value alone.
const PRIME: u64 = 4_294_967_291;

/// Bases that are the same in every factorization are hashed as they are, and the others through
/// maps that turn products into sums: the degree in each name, and the norms of the outermost
/// coefficients.
pub(super) fn hash(constant: &Constant, state: &mut impl Hasher) {
    let factors = constant.factors();
    let long_products = factors.iter().filter_map(|(base, _)| match base {
        Base::Product(product) if !product.is_power() => Some(product.depth()),
        _ => None,
    });
    // Shifting such a product trades it against all the other kinds.
    if let Some(depth) = long_products.max() {
        return depth.hash(state);
    }
    if !factors.iter().any(|(base, _)| matches!(base, Base::Algebraic(_))) {
        constant.turn().hash(state);
    }

    let mut degrees: SortedMap<Base, RBig> = SortedMap::new();
    let (mut leading, mut trailing) = (Vec::new(), Some(0));
    for (base, exponent) in factors {
        match base {
            Base::Integer(_) => {}
            Base::Symbol(_) | Base::Sequence { .. } => (base, exponent).hash(state),
            Base::Algebraic(number) => {
                let (norm, degree) = norm(&number.0);
                leading.push_all(
                    Constant::from_rational(norm).map(|norm| norm.root_of(&(exponent / degree))),
                );
            }
            Base::Polynomial { .. } | Base::Sum(_) => {
                let terms = summands(base);
                let mut highest: SortedMap<&Base, &RBig> = SortedMap::new();
                let powers = terms.iter().flat_map(|term| &term.monomial);
                for (atom, degree) in powers.filter(|(atom, _)| atom.is_plain()) {
                    let top = highest.entry(atom).or_insert(degree);
                    *top = degree.max(*top);
                }
                for (atom, degree) in highest {
                    add_product(degrees.entry(atom.clone()).or_default(), degree, exponent);
                }
                let lead = base.leading_coefficient();
                let (norm, degree) =
                    norm(&terms[terms.len() - 1].coefficient.scaled(&(RBig::ONE / &lead)));
                let share = exponent / degree;
                // Some bases of a value have an exponent without an image just if the value has.
                trailing = with_logarithm(trailing, &norm.numerator().unsigned_abs(), &share);
                trailing = with_logarithm(trailing, norm.denominator(), &-share);
                leading.push_all(Constant::from_rational(lead).map(|lead| lead.root_of(exponent)));
            }
            Base::Product(product) => {
                if let Some(Base::Symbol(_)) = product.of() {
                    (base, exponent).hash(state);
                }
            }
        }
    }
    degrees.retain(|_, degree| !degree.is_zero());
    (degrees, trailing).hash(state);

    let integers = factors.partition_point(|(base, _)| matches!(base, Base::Integer(_)));
    leading.retain(|factor| !factor.is_one());
    if leading.is_empty() {
        return hash_integers(&factors[..integers], state);
    }
    leading.push(Constant::from_coprime(RBig::ZERO, factors[..integers].to_vec()));
    hash_integers(leading.into_iter().product::<Constant>().factors(), state);
}

/// The absolute value of the norm, and the degree. `|N(α)|^(1/d)` is the same in every field.
fn norm(number: &Algebraic) -> (RBig, Natural) {
    without_limits(|control| Ok((number.norm(control)?.abs(), number.degree(control)?.into())))
}

fn hash_integers(factors: &[(Base, RBig)], state: &mut impl Hasher) {
    let mut logarithm = Some(0);
    for (base, exponent) in factors {
        match base {
            Base::Integer(n) if n.bit_len() > TRIAL_BITS => {
                logarithm = with_logarithm(logarithm, n, exponent)
            }
            small_prime => (small_prime, exponent).hash(state),
        }
    }
    logarithm.hash(state);
}

fn with_logarithm(sum: Option<u64>, n: &Natural, exponent: &RBig) -> Option<u64> {
    Some((sum? + image(exponent)? * fermat_quotient(n)) % PRIME)
}

fn image(q: &RBig) -> Option<u64> {
    let denominator = q.denominator() % PRIME;
    let inverse = if denominator == 1 { 1 } else { word_power(denominator, PRIME - 2, PRIME) };
    (denominator != 0).then(|| word_residue(q.numerator(), PRIME) * inverse % PRIME)
}

/// `(u^(p−1) − 1)/p` modulo `p`, where `u` is the part of `n` coprime to `p`.
fn fermat_quotient(n: &Natural) -> u64 {
    let mut unit = n.clone();
    unit.remove(&PRIME.into());
    word_power(unit % (PRIME * PRIME), PRIME - 1, PRIME * PRIME) / PRIME
}
