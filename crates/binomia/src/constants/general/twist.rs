//! Products whose steps have roots of unity in them, such as `(−2)^n` and `(1−a)(1−aq)⋯`.
//!
//! No field holds `(−1)^n`, so none holds both `2^n` and `(−2)^n`; but each lies in a field of its
//! own. Write each constant as a positive product times `exp(2πi·r·n)`. If `r` can be chosen, among
//! the numbers that differ from it by integers, as a linear function of the product's exponents,
//! then each base can take its share of the rotation. The bases stay independent, and every root of
//! a constant, which divides `r` too, lies in the field that they generate.

use binomia_algebra::compact::{Collected, SortedMap, SortedSet};
use binomia_algebra::rational::{common_denominator, numerator_over};
use binomia_lattice::{Control, Integer, Lattice, Term, Vector};

use super::{Log, expression};
use crate::constants::{Base, Constant};
use crate::{Error, Rational, Result};

/// Makes such a choice for constants over common bases, or keeps the one that they have.
pub(in crate::constants) fn fit_into_one_field(
    constants: &mut [Constant],
    control: &Control,
) -> Result<()> {
    let factors = || constants.iter().flat_map(Constant::factors);
    // The field holds the steps of products and the atoms of sums as they are, without a share.
    let mut held = SortedSet::new();
    for (base, exponent) in factors() {
        base.visit(&mut |part| held.extend((part != base).then(|| part.clone())));
        if let Base::Product(product) = base {
            if base.is_periodic() && product.depth() > 1 {
                return Err(refusal(Log::of(base).scaled(exponent)));
            }
            held.extend(
                (1..product.depth()).flat_map(|d| product.at_depth(d).factors).map(|f| f.0),
            );
        }
    }
    if let Some(periodic) = held.iter().find(|base| base.is_periodic()) {
        let is_inside = |base: &Base| base != periodic && base.has(Base::is_periodic);
        let culprit = factors().find(|f| is_inside(&f.0)).map_or(periodic, |f| &f.0);
        return Err(refusal(Log::of(culprit)));
    }
    let Some(periodic) = factors().find(|f| f.0.is_periodic()).map(|f| f.0.clone()) else {
        return Ok(());
    };

    // Row 0 is the rotation, and the others are the bases that may take a share of it.
    let mut rows = SortedMap::from([(&periodic, 0)]);
    for (base, _) in factors().filter(|f| matches!(f.0, Base::Product(_)) && !held.contains(&f.0)) {
        let next = rows.len();
        rows.entry(base).or_insert(next);
    }
    let scale = common_denominator(factors().filter(|f| rows.contains_key(&f.0)).map(|f| &f.1));
    let vectors: Vec<Vector> = (constants.iter())
        .map(|constant| {
            let term =
                |(base, e): &_| Some(Term::new(*rows.get(base)?, 0, numerator_over(e, &scale)));
            Vector::from_terms(constant.factors().iter().filter_map(term))
        })
        .collected();
    let exact = Lattice::new(rows.len(), vectors.clone(), control)?;
    let Some(conflict) = exact.basis_in_row(0).first() else { return Ok(()) };
    let least = Rational::from_parts(conflict.terms()[0].coefficient.clone(), scale.clone());
    if !least.is_int() {
        let turn = Rational::from_parts(Integer::ONE, least.denominator().clone());
        return Err(refusal(Log::of(&periodic).scaled(&turn)));
    }

    // Whole turns are free. The basis vectors above row 0 are independent there, so their
    // rotations define a linear function, and dividing by them leaves the excess over it.
    let whole_turn = Vector::monomial(0, 0, scale.clone());
    let free = Lattice::new(rows.len(), vectors.iter().cloned().chain([whole_turn]), control)?;
    let graph = Lattice::new(rows.len(), free.basis()[1..].to_vec(), control)?;
    for (constant, vector) in constants.iter_mut().zip(&vectors) {
        let mut factors = constant.factors().to_vec();
        for excess in graph.remainder(vector, control)?.into_terms() {
            factors
                .push((periodic.clone(), Rational::from_parts(-excess.coefficient, scale.clone())));
        }
        *constant = Constant::from_coprime(constant.turn().clone(), factors);
    }
    Ok(())
}

fn refusal(culprit: Log) -> Error {
    Error::invalid_with_help(
        format!(
            "the coefficients bring in `{}`, but a power of a root of unity that depends on the \
             index lies in no difference field",
            expression(culprit)
        ),
        "for sequences of numbers, use `solve`, `terms` or `cycles`",
    )
}
