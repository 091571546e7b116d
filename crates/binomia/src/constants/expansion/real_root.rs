//! From the number of a real root, as other programs give it, to a point that picks it.

use binomia_algebra::compact::Collected;
use binomia_lattice::Poly;
use dashu_base::{Abs, Signed};
use dashu_ratio::RBig;

use super::budget::Budget;
use crate::Integer;
use crate::diagnostic::fault::Parsed;

/// A decimal that is nearer to the real root with `place` others below it than to any other root.
/// There is none if the polynomial has a repeated root, or too few real ones.
///
/// Sturm's sequence puts the root within `ε` of the point. By Rouché's theorem it is the only one
/// within `2ε`, if the linear term at the point outweighs all the others there. For a simple root
/// that is so once `ε` is small.
pub(crate) fn near_real_root(
    polynomial: &Poly,
    place: usize,
    budget: &mut Budget,
) -> Parsed<Option<RBig>> {
    let p: Vec<RBig> = polynomial.coefficients().iter().cloned().map(RBig::from).collected();
    let Some(sturm) = sturm_sequence(&p, budget)? else { return Ok(None) };
    // Cauchy's bound, since the leading coefficient is at least 1.
    let bound: Integer = polynomial.coefficients().iter().map(|c| c.clone().abs()).sum();
    let (mut low, mut high, mut unit) = (-&bound, bound, RBig::ONE);
    let changes_below = sign_changes(&sturm, &low.clone().into(), budget)?;
    let is_past = |point: RBig, budget: &mut Budget| -> Parsed<bool> {
        Ok(changes_below - sign_changes(&sturm, &point, budget)? > place)
    };
    if !is_past(high.clone().into(), budget)? {
        return Ok(None);
    }
    loop {
        // The root is in (low·unit, high·unit]. Two more digits at a time, as a person would give.
        (low, high, unit) = (low * 100, high * 100, unit / RBig::from(100));
        while &high - &low > Integer::ONE {
            let middle: Integer = (&low + &high) >> 1;
            *if is_past(&unit * &middle, budget)? { &mut high } else { &mut low } = middle.clone();
        }
        let point = &unit * &high;
        if has_one_root(&p, &point, &(&unit + &unit), budget)? {
            return Ok(Some(point));
        }
    }
}

/// `None` if `p` is not squarefree.
fn sturm_sequence(p: &[RBig], budget: &mut Budget) -> Parsed<Option<Vec<Vec<RBig>>>> {
    let derivative = p.iter().enumerate().skip(1).map(|(k, c)| c * RBig::from(k)).collected();
    let mut sequence = vec![p.to_vec(), derivative];
    while let [.., dividend, divisor] = &sequence[..]
        && let [lower @ .., leading] = &divisor[..]
        && !lower.is_empty()
    {
        let (mut rest, inverse) = (dividend.clone(), budget.invert(leading)?);
        while let Some(top) = (rest.len() > lower.len()).then(|| rest.pop()).flatten() {
            let (quotient, start) = (-budget.multiply(&top, &inverse)?, rest.len() - lower.len());
            for (own, c) in rest[start..].iter_mut().zip(lower) {
                *own = plus_product(own, &quotient, c, budget)?;
            }
        }
        while rest.pop_if(|c| c.is_zero()).is_some() {}
        let Some(size) = rest.last().map(|c| c.clone().abs()) else { return Ok(None) };
        sequence.push(rest.into_iter().map(|c| -c / &size).collected());
    }
    Ok(Some(sequence))
}

fn plus_product(sum: &RBig, a: &RBig, b: &RBig, budget: &mut Budget) -> Parsed<RBig> {
    budget.spend(1)?;
    let product = budget.multiply(a, b)?;
    budget.add(sum, &product)
}

fn value(p: &[RBig], point: &RBig, budget: &mut Budget) -> Parsed<RBig> {
    p.iter().rev().try_fold(RBig::ZERO, |value, c| plus_product(c, &value, point, budget))
}

fn sign_changes(sturm: &[Vec<RBig>], point: &RBig, budget: &mut Budget) -> Parsed<usize> {
    let values = sturm.iter().map(|p| value(p, point, budget)).collected::<Parsed<Vec<_>>>()?;
    let mut signs: Vec<bool> =
        values.iter().filter(|v| !v.is_zero()).map(Signed::is_positive).collected();
    signs.dedup();
    Ok(signs.len().saturating_sub(1))
}

fn has_one_root(p: &[RBig], centre: &RBig, radius: &RBig, budget: &mut Budget) -> Parsed<bool> {
    let mut shifted = p.to_vec();
    for done in 0..p.len() {
        for k in (done..p.len() - 1).rev() {
            shifted[k] = plus_product(&shifted[k], &shifted[k + 1], centre, budget)?;
        }
    }
    let mut sizes: Vec<RBig> = shifted.into_iter().map(Abs::abs).collected();
    sizes[1] = -sizes[1].clone();
    Ok(value(&sizes, radius, budget)?.is_negative())
}
