//! Sparse polynomials in one name: exponents and lattice entries in `x`, indices, and the sums of
//! powers of the shift variable that make up a coefficient.

use binomia_lattice::Poly;
use dashu_ratio::RBig;

use super::budget::{Budget, size};
use super::fault::{Fault, Limit, Parsed};
use super::names::{NameId, Names};
use super::number;
use super::token::Bracket;
use super::tree::{Expr, Link, Shape};
use crate::Integer;

/// A long sum gathers its terms whenever their number has doubled, starting here.
pub(super) const FIRST_GATHERING: usize = 1024;

/// A Laurent polynomial over the rationals: its nonzero coefficients, by increasing degree.
#[derive(Clone, Debug, Default)]
pub(super) struct Univariate(Vec<(i64, RBig)>);

impl Univariate {
    pub(super) fn monomial(degree: i64, coefficient: RBig) -> Univariate {
        Univariate(if coefficient.is_zero() { Vec::new() } else { vec![(degree, coefficient)] })
    }

    pub(super) fn from_poly(poly: &Poly) -> Univariate {
        let terms = (0..).zip(poly.coefficients()).filter(|(_, c)| !c.is_zero());
        Univariate(terms.map(|(degree, c)| (degree, c.clone().into())).collect())
    }

    /// The sum of some terms, in any order.
    pub(super) fn from_terms(
        mut terms: Vec<(i64, RBig)>,
        budget: &mut Budget,
    ) -> Parsed<Univariate> {
        terms.sort_by_key(|&(degree, _)| degree);
        let mut sum: Vec<(i64, RBig)> = Vec::with_capacity(terms.len().min(FIRST_GATHERING));
        for (degree, coefficient) in terms {
            match sum.last_mut() {
                Some((last, total)) if *last == degree => {
                    *total = budget.add(total, &coefficient)?
                }
                _ => sum.push((degree, coefficient)),
            }
        }
        sum.retain(|(_, coefficient)| !coefficient.is_zero());
        Ok(Univariate(sum))
    }

    pub(super) fn terms(&self) -> &[(i64, RBig)] {
        &self.0
    }

    pub(super) fn into_terms(self) -> Vec<(i64, RBig)> {
        self.0
    }

    pub(super) fn as_number(&self) -> Option<RBig> {
        match &self.0[..] {
            [] => Some(RBig::ZERO),
            [(0, number)] => Some(number.clone()),
            _ => None,
        }
    }

    pub(super) fn is_integral(&self) -> bool {
        self.0.iter().all(|(_, coefficient)| coefficient.is_int())
    }

    pub(super) fn times(&self, other: &Univariate, budget: &mut Budget) -> Parsed<Univariate> {
        let words = |p: &Univariate| p.0.iter().map(|(_, c)| size(c)).sum::<usize>();
        let steps = words(self)
            .saturating_mul(other.0.len())
            .saturating_add(words(other).saturating_mul(self.0.len()));
        budget.spend_beyond_free(steps / 2)?;
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for (i, a) in &self.0 {
            for (j, b) in &other.0 {
                terms.push((add_shifts(*i, *j, budget)?, budget.multiply(a, b)?));
            }
        }
        if self.0.len().min(other.0.len()) <= 1 {
            Ok(Univariate(terms))
        } else {
            Univariate::from_terms(terms, budget)
        }
    }

    /// A power. Only a nonzero number may have a negative exponent.
    pub(super) fn raised(&self, exponent: &Integer, budget: &mut Budget) -> Parsed<Univariate> {
        if let Some(number) = self.as_number() {
            return Ok(Univariate::monomial(0, budget.raise(&number, exponent)?));
        }
        if let [(degree, coefficient)] = &self.0[..] {
            let degree = to_shift(&(exponent * degree), budget)?;
            return Ok(Univariate::monomial(degree, budget.raise(coefficient, exponent)?));
        }
        let mut power = Univariate::monomial(0, RBig::ONE);
        for _ in 0..repetitions(exponent, budget)? {
            power = power.times(self, budget)?;
        }
        Ok(power)
    }
}

/// The exponent of a sum. Its k-th power has over k terms, and takes k² steps at the least.
pub(super) fn repetitions(exponent: &Integer, budget: &mut Budget) -> Parsed<usize> {
    let count = usize::try_from(exponent).unwrap_or(usize::MAX);
    budget.spend(count.saturating_mul(count) / 2)?;
    Ok(count)
}

/// A shift or degree while it is being worked out. The order limit applies to the result alone.
pub(super) fn to_shift(shift: &Integer, budget: &Budget) -> Parsed<i64> {
    i64::try_from(shift)
        .ok()
        .filter(|shift| shift.unsigned_abs() < 1 << 62)
        .ok_or_else(|| budget.exceed(Limit::Order))
}

pub(super) fn add_shifts(a: i64, b: i64, budget: &Budget) -> Parsed<i64> {
    Some(a + b)
        .filter(|sum| sum.unsigned_abs() < 1 << 62)
        .ok_or_else(|| budget.exceed(Limit::Order))
}

/// Where a polynomial stands, which decides what to say if it is not one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Exponent,
    Index,
    Entry,
}

/// Evaluates expressions as polynomials in `unknown`.
pub(super) struct Reader<'a, 'c> {
    pub(super) unknown: Option<NameId>,
    pub(super) place: Place,
    pub(super) names: &'a Names,
    pub(super) budget: &'a mut Budget<'c>,
}

impl Reader<'_, '_> {
    pub(super) fn read(&mut self, expr: Expr) -> Parsed<Univariate> {
        match expr.shape() {
            Shape::Number => Ok(Univariate::monomial(0, number::rational(expr, self.budget)?)),
            Shape::Name if expr.name() == self.unknown => Ok(Univariate::monomial(1, RBig::ONE)),
            Shape::Group(_) => self.read(expr.first()),
            Shape::Sum => self.sum(expr),
            Shape::Product => self.product(expr),
            Shape::Power => self.power(expr),
            Shape::Apply(_) if self.is_unknown_times_group(expr) => {
                self.unknown_times(expr, &Integer::ONE)
            }
            _ => Err(self.not_polynomial(expr)),
        }
    }

    /// `x(x+1)` is a product. `x(2)` would be one too, but is Singular's name for a variable.
    fn is_unknown_times_group(&self, expr: Expr) -> bool {
        expr.shape() == Shape::Apply(Bracket::Round)
            && expr.first().name() == self.unknown
            && expr.children().count() == 2
            && expr.second().is_some_and(|group| !group.is_integer())
    }

    fn unknown_times(&mut self, call: Expr, exponent: &Integer) -> Parsed<Univariate> {
        let group = self.read(call.second().unwrap_or(call.first()))?;
        self.checked_power(&group, exponent, call)?
            .times(&Univariate::monomial(1, RBig::ONE), self.budget)
    }

    fn sum(&mut self, sum: Expr) -> Parsed<Univariate> {
        let (mut terms, mut next_gathering) = (Vec::new(), FIRST_GATHERING);
        for term in sum.children() {
            let value = self.read(term)?.0;
            self.budget.span = sum.span();
            self.budget.spend_beyond_free(value.len())?;
            terms.extend(
                value
                    .into_iter()
                    .map(|(k, c)| (k, if term.link() == Link::Minus { -c } else { c })),
            );
            if terms.len() >= next_gathering {
                terms = Univariate::from_terms(terms, self.budget)?.0;
                self.budget.spend(terms.len())?;
                next_gathering = FIRST_GATHERING.max(2 * terms.len());
            }
        }
        Univariate::from_terms(terms, self.budget)
    }

    fn product(&mut self, product: Expr) -> Parsed<Univariate> {
        let mut value = self.read(product.first())?;
        for factor in product.children().skip(1) {
            let mut next = self.read(factor)?;
            self.budget.span = product.span();
            if factor.link() == Link::Over {
                next = self.checked_power(&next, &Integer::NEG_ONE, factor)?;
            }
            value = value.times(&next, self.budget)?;
        }
        Ok(value)
    }

    fn power(&mut self, power: Expr) -> Parsed<Univariate> {
        let (base, exponent) = (power.first(), power.second().unwrap_or(power));
        let exponent = self
            .read(exponent)?
            .as_number()
            .filter(RBig::is_int)
            .ok_or_else(|| self.not_polynomial(power))?;
        if self.is_unknown_times_group(base) {
            return self.unknown_times(base, exponent.numerator());
        }
        let base = self.read(base)?;
        self.checked_power(&base, exponent.numerator(), power)
    }

    fn checked_power(
        &mut self,
        base: &Univariate,
        exponent: &Integer,
        expr: Expr,
    ) -> Parsed<Univariate> {
        if base.0.is_empty() && *exponent <= Integer::ZERO {
            return Err(power_of_zero(expr, exponent.is_zero()));
        }
        if *exponent < Integer::ZERO && base.as_number().is_none() {
            return Err(self.not_polynomial(expr));
        }
        self.budget.span = expr.span();
        base.raised(exponent, self.budget)
    }

    #[cold]
    fn not_polynomial(&self, expr: Expr) -> Fault {
        let found = expr.quote();
        let (message, help) = match self.place {
            Place::Exponent => (
                format!("`{found}` cannot be in an exponent"),
                "an exponent is a number, or a polynomial in the shift `x` with integer coefficients".to_owned(),
            ),
            Place::Index => {
                let index = self.unknown.map_or("n", |index| self.names.text(index));
                (format!("`{found}` cannot be in an index"), format!("an index is `{index}` plus or minus an integer"))
            }
            Place::Entry if matches!(expr.shape(), Shape::Apply(_)) && found.contains(['[', '{']) => (
    format!("`{}` is not understood", expr.first().quote()),
    "give the list of lists alone; each inner list is a generator".to_owned(),
),
Place::Entry => (
                format!("`{found}` cannot be in a lattice"),
                "an entry is a polynomial in `x` with integer coefficients".to_owned(),
            ),
        };
        Fault::refuse(expr.span(), message, help)
    }
}

#[cold]
pub(super) fn power_of_zero(expr: Expr, is_zeroth: bool) -> Fault {
    match is_zeroth {
        true => {
            Fault::refuse(expr.span(), "zero to the power zero", "write the value that is meant")
        }
        false => Fault::refuse(expr.span(), "division by zero", "check this denominator"),
    }
}
