//! The order on monomials that says which sums count as positive.
//!
//! Exponentials come first, by their growth; then the index; then sequences, later shifts first;
//! then parameters, which count as larger than any number. σ respects this order, and it does not
//! depend on the atoms over which exponentials happen to be written.

use std::cmp::{Ordering, Reverse};

use binomia_algebra::Algebraic;
use binomia_algebra::compact::{Arrange, Collected, SortedMap};
use binomia_algebra::rational::common_denominator;
use binomia_lattice::Control;

use super::sums::{Summand, combine, summands};
use super::{Log, numbers, to_number};
use crate::constants::Base;
use crate::{Rational, Result};

/// The terms from the greatest down.
pub(super) fn sorted(mut terms: Vec<Summand>, control: &Control) -> Result<Vec<Summand>> {
    let exponentials = |term: &Summand| {
        Log::from_factors(&term.monomial[..]).part(|atom| matches!(atom, Base::Product(_)))
    };
    let mut ranks: SortedMap<Log, usize> = terms.iter().map(|t| (exponentials(t), 0)).collected();
    // Comparing can fail, which the library's sorts do not allow for.
    let mut ascending: Vec<Log> = Vec::new();
    for new in ranks.keys() {
        let (mut low, mut high) = (0, ascending.len());
        while low < high {
            let middle = low.midpoint(high);
            match growth(&new.clone().minus(&ascending[middle]), control)? {
                Ordering::Less => high = middle,
                _ => low = middle + 1,
            }
        }
        ascending.insert(low, new.clone());
    }
    ranks.extend(ascending.into_iter().zip(0..));

    terms.arrange_by_cached_key(|term| {
        let mut powers: Vec<_> = (term.monomial.iter())
            .filter_map(|(atom, exponent)| Some((precedence(atom)?, exponent.clone())))
            .collected();
        powers.arrange_by(|a, b| b.cmp(a));
        Reverse((ranks[&exponentials(term)], powers))
    });
    Ok(terms)
}

fn precedence(atom: &Base) -> Option<(u8, Reverse<std::sync::Arc<str>>, i64)> {
    match atom {
        Base::Symbol(name) => Some((0, Reverse(name.clone()), 0)),
        Base::Sequence { name, shift } => Some((1, Reverse(name.clone()), *shift)),
        Base::Polynomial { variable, .. } => Some((2, Reverse(variable.clone()), 0)),
        Base::Integer(_) | Base::Algebraic(_) | Base::Sum(_) | Base::Product(_) => None,
    }
}

/// How `c` compares with 1, for a product of exponentials `c^n`. Numbers of the same size are told
/// apart by their arguments.
fn growth(exponentials: &Log, control: &Control) -> Result<Ordering> {
    let ratio = exponentials.mapped(|atom, _| {
        Ok(if let Base::Product(product) = atom { Some(product.step()) } else { None })
    })?;
    let leading = leading_term(&ratio)?;
    if let Some((_, degree)) = leading.factors.iter().find(|(base, _)| !base.is_number()) {
        return Ok(degree.cmp(&Rational::ZERO));
    }
    let sign = numbers::sign(&leading, control)?;
    if sign.is_ne() {
        return Ok(sign);
    }
    // The ratio tends to 1, as (a+1)/a does. What matters is from which side.
    let power = ratio.scaled(&common_denominator(ratio.factors.iter().map(|f| &f.1)).into());
    let terms = vec![(Algebraic::ONE, power), (-Algebraic::ONE, Log::default())];
    let Some(excess) = combine(terms, control)? else { return Ok(Ordering::Equal) };
    let excess = to_number(&excess, control)?;
    Ok(excess.real_sign(control)?.then(excess.imaginary_sign(control)?))
}

fn leading_term(log: &Log) -> Result<Log> {
    log.mapped(|base, _| {
        Ok(matches!(base, Base::Sum(_)).then(|| {
            let monomial = Log::from_factors(&summands(base)[0].monomial[..]);
            monomial.plus(Log::of_rational(base.leading_coefficient()))
        }))
    })
}
