//! Adding the constants that are plainly rational multiples of one another.

use binomia_algebra::compact::Collected;
use binomia_lattice::Integer;
use dashu_base::{BitTest, UnsignedAbs};
use dashu_ratio::RBig;
use foldhash::HashMap;

use crate::constants::constant::HALF;
use crate::constants::{Base, Constant};

/// Larger powers read better as powers.
const MAX_BITS: usize = 256;

/// A list with the same sum, and often shorter: `√2 + √8` becomes `3√2`.
pub(crate) fn add_rational_multiples<'a>(
    terms: impl Iterator<Item = &'a Constant>,
) -> Vec<Constant> {
    let mut sums: Vec<(Constant, RBig)> = Vec::new();
    let mut places = HashMap::default();
    for term in terms {
        let (rest, multiple) = split(term);
        let place = *places.entry(rest.clone()).or_insert(sums.len());
        match sums.get_mut(place) {
            Some((_, sum)) => *sum += multiple,
            None => sums.push((rest, multiple)),
        }
    }
    sums.into_iter()
        .filter_map(|(rest, sum)| Some(Constant::from_rational(sum)? * rest))
        .collected()
}

/// Takes the sign and the small integer powers of integers out.
fn split(constant: &Constant) -> (Constant, RBig) {
    let (turn, mut multiple) = match constant.turn() {
        turn if *turn >= HALF => (turn - HALF, RBig::NEG_ONE),
        turn => (turn.clone(), RBig::ONE),
    };
    let mut factors = constant.factors().to_vec();
    for (base, exponent) in &mut factors {
        let Base::Integer(n) = base else { continue };
        let whole: Integer = exponent.floor();
        if (&whole).unsigned_abs() * n.bit_len() <= MAX_BITS.into() {
            multiple *= RBig::from(n.clone()).pow(isize::try_from(&whole).expect("it is small"));
            *exponent -= RBig::from(whole);
        }
    }
    (Constant::from_coprime(turn, factors), multiple)
}
