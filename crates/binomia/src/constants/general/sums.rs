//! Polynomials in the index, parameters, sequences and exponentials, and how they are added.

use std::borrow::Cow;
use std::sync::Arc;

use binomia_algebra::Algebraic;
use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use binomia_algebra::multivariate::Polynomial;
use binomia_algebra::rational::fractional_part;
use binomia_lattice::Control;
use dashu_base::Abs;

use super::ring::{Ring, word_exponent};
use super::{Log, principal, to_number};
use crate::constants::Base;
use crate::{Rational, Result};

/// Powers of algebraic numbers up to this one are multiplied into a sum even if all its terms have
/// them, so that a number is not shown as a product of parts of itself.
const SMALL_POWER: u8 = 64;

/// A squarefree polynomial with algebraic coefficients and a positive rational leading
/// coefficient, in the shift variable, parameters, shifts of sequences and exponentials.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SumBase {
    /// At least two, from the greatest down. No atom divides them all.
    terms: Arc<[Summand]>,
    is_irreducible: bool,
    is_fixed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::constants) struct Summand {
    /// Positive powers of atoms, in order.
    pub(in crate::constants) monomial: Vec<(Base, Rational)>,
    pub(in crate::constants) coefficient: Algebraic,
}

impl SumBase {
    /// A quick test that implies equality.
    pub(in crate::constants) fn is_copy_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.terms, &other.terms) && self.is_irreducible == other.is_irreducible
    }

    pub(super) fn new(terms: Vec<Summand>, is_irreducible: bool) -> Self {
        let is_fixed =
            terms.iter().flat_map(|term| &term.monomial).all(|(atom, _)| atom.is_fixed());
        Self { terms: terms.into(), is_irreducible, is_fixed }
    }

    pub(in crate::constants) fn terms(&self) -> &[Summand] {
        &self.terms
    }

    pub(in crate::constants) fn atoms(&self) -> impl Iterator<Item = &Base> {
        self.terms.iter().flat_map(|term| &term.monomial).map(|(atom, _)| atom)
    }

    pub(in crate::constants) fn is_irreducible(&self) -> bool {
        self.is_irreducible
    }

    pub(in crate::constants) fn is_fixed(&self) -> bool {
        self.is_fixed
    }
}

/// The terms of a base, from the greatest down. A base that is no polynomial is its only term.
pub(in crate::constants) fn summands(base: &Base) -> Cow<'_, [Summand]> {
    match base {
        Base::Sum(sum) => Cow::Borrowed(&sum.terms),
        Base::Polynomial { variable, polynomial } => {
            let index = Base::index(variable);
            let terms = polynomial.coefficients().iter().enumerate().rev();
            let terms = terms.filter(|(_, c)| !c.is_zero()).map(|(degree, c)| Summand {
                monomial: (degree > 0)
                    .then(|| (index.clone(), degree.into()))
                    .into_iter()
                    .collected(),
                coefficient: c.clone().into(),
            });
            Cow::Owned(terms.collected())
        }
        Base::Integer(_)
        | Base::Symbol(_)
        | Base::Sequence { .. }
        | Base::Algebraic(_)
        | Base::Product(_) => {
            let monomial = vec![(base.clone(), Rational::ONE)];
            Cow::Owned(vec![Summand { monomial, coefficient: Algebraic::ONE }])
        }
    }
}

/// The term without names of a product of whole powers of polynomials; zero for any other product.
pub(in crate::constants) fn constant_term(log: &Log, control: &Control) -> Result<Algebraic> {
    let mut term = to_number(log, control)?;
    for (base, exponent) in log.factors.iter().filter(|(base, _)| !base.is_number()) {
        let terms = summands(base);
        let last = terms.last().filter(|last| last.monomial.is_empty());
        match last.filter(|_| exponent.is_int() && *exponent > Rational::ZERO) {
            Some(last) => term = term.mul(&last.coefficient.pow(exponent, control)?, control)?,
            None => return Ok(Algebraic::ZERO),
        }
    }
    Ok(term)
}

/// The polynomial `base` with an `image` put for each atom. `None` is zero, there and in the result.
pub(super) fn substituted(
    base: &Base,
    mut image: impl FnMut(&Base) -> Result<Option<Log>>,
    control: &Control,
) -> Result<Option<Log>> {
    let mut terms = Vec::new();
    'terms: for term in summands(base).iter() {
        let mut log = Log::default();
        for (atom, exponent) in &term.monomial {
            let Some(image) = image(atom)? else { continue 'terms };
            log.add(&image, exponent);
        }
        terms.push((term.coefficient.clone(), log));
    }
    // Arguments add up along the leading term, which thus chooses the branch.
    let Some((_, lead)) = terms.first() else { return Ok(None) };
    let lead = lead.without(|base| !base.is_number());
    terms.iter_mut().for_each(|(_, log)| log.add(&lead, &Rational::NEG_ONE));
    let Some(sum) = combine(terms, control)? else { return Ok(None) };
    Ok(Some(principal(sum.gathered(), control)?.plus(lead).gathered()))
}

/// The sum of `coefficient·exp(log)` over the terms, or `None` if it is zero.
///
/// Their exponentials must be independent, and each polynomial must have exponents that differ by
/// integers. Only what is left after the common factor is multiplied out.
pub(in crate::constants) fn combine(
    terms: Vec<(Algebraic, Log)>,
    control: &Control,
) -> Result<Option<Log>> {
    let (coefficients, mut logs): (Vec<_>, Vec<_>) =
        terms.into_iter().map(|(c, log)| (c, log.gathered())).unzip();
    for (base, exponent) in logs.iter_mut().flat_map(|log| &mut log.factors) {
        if base.is_periodic() {
            *exponent = fractional_part(exponent);
        }
    }
    let common = common_factor(&logs);
    let logs: Vec<Log> = logs.into_iter().map(|log| log.minus(&common)).collected();
    let ring = Ring::holding(logs.iter().flat_map(|log| &log.factors).map(|(b, e)| (b, e)));

    let mut expanded = Vec::new();
    for (coefficient, log) in coefficients.iter().zip(&logs) {
        control.check()?;
        let number = coefficient.mul(&to_number(log, control)?, control)?;
        let term = (ring.monomial(log.factors.iter().filter(|(base, _)| base.is_atom()))?, number);
        let mut sums = log.factors.iter().filter(|f| !f.0.is_atom() && !f.0.is_number()).peekable();
        if sums.peek().is_none() {
            expanded.push(term);
            continue;
        }
        let mut product = Polynomial::from_terms([term], control)?;
        for (base, exponent) in sums {
            let exponent = word_exponent(exponent.numerator())?;
            product =
                product.mul(&ring.polynomial(base, control)?.pow(exponent, control)?, control)?;
        }
        expanded.push_all(product.terms().map(|(monomial, c)| (monomial, c.clone())));
    }
    let sum = Polynomial::from_terms(expanded, control)?;
    if sum.is_zero() {
        return Ok(None);
    }
    Ok(Some(ring.log(&sum, control)?.plus(common)))
}

/// What to take out of the terms so that only polynomials are left, in as small a field as may be.
fn common_factor(logs: &[Log]) -> Log {
    let mut exponents: SortedMap<&Base, Vec<&Rational>> = SortedMap::new();
    for (base, exponent) in logs.iter().flat_map(|log| &log.factors) {
        exponents.entry(base).or_default().push(exponent);
    }
    let zero = Rational::ZERO;
    let least = exponents.into_iter().map(|(base, mut exponents)| {
        exponents.push_all((exponents.len() < logs.len()).then_some(&zero));
        let least = exponents.iter().copied().min().unwrap_or(&zero);
        let are_apart = exponents.iter().any(|&exponent| !(exponent - least).is_int());
        let are_small =
            exponents.iter().all(|exponent| (*exponent).clone().abs() <= SMALL_POWER.into());
        let exponent = match base.is_number() {
            true if !base.is_plain() && are_small && (are_apart || least.is_int()) => zero.clone(),
            true if are_apart => least.floor().into(),
            _ => least.clone(),
        };
        (base.clone(), exponent)
    });
    let up_to_sign =
        |log: &Log| fractional_part(&(&log.turn * Rational::from(2))) / Rational::from(2);
    let turn =
        logs.first().map(up_to_sign).filter(|t| logs.iter().all(|log| up_to_sign(log) == *t));
    Log { turn: turn.unwrap_or_default(), factors: least.filter(|f| !f.1.is_zero()).collected() }
}
