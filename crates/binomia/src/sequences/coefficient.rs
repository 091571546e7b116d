//! The coefficient of an equation, taken apart by how each factor depends on the index.

use std::collections::BTreeSet;

use binomia_algebra::compact::{Collected, PushAll};
use binomia_algebra::factor::factor;
use binomia_lattice::{Integer, Poly};

use super::exact::Evaluator;
use super::formulas::{Expanded, as_polynomial, as_word, contains, is_symbolic};
use super::formulas::{
    is_positive, order_bound, period, raised, rational_value, scaled, zeros_of_sum,
};
use super::gather::Equality;
use super::series;
use crate::expression::{Expression, Function};
use crate::{Error, Rational, Result};

/// The first steps, at which a factor whose zeros are not known is evaluated to look for some.
const SCANNED_STEPS: i64 = 40;

/// `base^exponent`, where the base is free of the index and the exponent obeys a linear recurrence.
#[derive(Clone, Debug)]
pub(super) struct Exponential {
    pub(super) base: Expression,
    pub(super) exponent: Expression,
    pub(super) annihilator: Poly,
}

/// A constant power of a function of the index that is no exponential.
#[derive(Clone, Debug)]
pub(super) struct Factor {
    pub(super) base: Expression,
    pub(super) exponent: Rational,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Coefficient {
    pub(super) exponentials: Vec<Exponential>,
    pub(super) factors: Vec<Factor>,
    /// The steps at which a factor may be zero or have a pole.
    pub(super) suspects: BTreeSet<i64>,
    /// The periods of factors such as `1 + (-1)^n`, which may vanish again and again.
    pub(super) periods: Vec<usize>,
    /// Factors whose zeros are not all known.
    pub(super) unproved: Vec<Expression>,
}

impl Coefficient {
    /// The coefficient of `right/left`, from the step `first` on.
    pub(super) fn new(equality: &Equality, first: i64, evaluator: Evaluator) -> Result<Self> {
        let mut reader = Reader { parts: Self::default(), first, evaluator };
        for (coefficient, exponent) in equality.coefficients() {
            let coefficient = reader.without_gamma(coefficient)?;
            reader.add(&coefficient, &Expression::Number(exponent))?;
        }
        reader.parts.suspects.retain(|step| *step >= first);
        Ok(reader.parts)
    }
}

impl Exponential {
    pub(super) fn exponent_at(&self, index: &str, step: i64) -> Result<Rational> {
        rational_value(&self.exponent, &[(index, &step.into())]).ok_or_else(|| {
            Error::limit(format!("`{}` is too large at {index} = {step}", self.exponent))
        })
    }
}

/// Writes a constant as a product of powers of numbers, names and sums.
pub(super) fn constant_factors(constant: &Expression) -> Vec<(Expression, Rational)> {
    if let Expression::Product(factors) = constant {
        return factors.iter().flat_map(constant_factors).collected();
    }
    if let Expression::Power(base, exponent) = constant
        && let Some(exponent) = rational_value(exponent, &[])
    {
        let inner = match exponent.is_int() {
            true => constant_factors(base),
            false => vec![((**base).clone(), Rational::ONE)],
        };
        return inner.into_iter().map(|(base, e)| (base, e * &exponent)).collected();
    }
    let is_one = *constant == Expression::number(1);
    (!is_one).then(|| (constant.clone(), Rational::ONE)).into_iter().collected()
}

struct Reader<'a> {
    parts: Coefficient,
    first: i64,
    evaluator: Evaluator<'a>,
}

impl Reader<'_> {
    /// `gamma(n + 1/2)` has no value by itself, so such factors are first cancelled together.
    fn without_gamma(&mut self, coefficient: &Expression) -> Result<Expression> {
        if !contains(coefficient, &|part| matches!(part, Expression::Call(Function::Gamma, _))) {
            return Ok(coefficient.clone());
        }
        self.suspect_small_arguments(coefficient);
        match self.evaluator.field.germ(coefficient, self.evaluator.control) {
            Ok(Some(germ)) => Ok(germ.expression()),
            Ok(None) | Err(Error::Input(_)) => Ok(coefficient.clone()),
            Err(other) => Err(other),
        }
    }

    fn add(&mut self, base: &Expression, exponent: &Expression) -> Result<()> {
        let index = self.evaluator.index();
        let Some((annihilator, is_whole)) = self.linear_recurrence(exponent)? else {
            return self.add_unknown(&base.clone().pow(exponent.clone()), Rational::ONE);
        };
        if !base.mentions(index) {
            let whole = || vec![(base.clone(), Rational::ONE)];
            for (base, power) in if is_whole { constant_factors(base) } else { whole() } {
                let (exponent, annihilator) =
                    (scaled(power, exponent.clone()), annihilator.clone());
                self.parts.exponentials.push(Exponential { base, exponent, annihilator });
            }
            return Ok(());
        }
        let positive = |part: &Expression| is_positive(part, index, self.first);
        if let Expression::Product(factors) = base
            && (is_whole || factors.iter().all(positive))
        {
            return factors.iter().try_for_each(|factor| self.add(factor, exponent));
        }
        if let Expression::Power(inner, power) = base
            && (is_whole || positive(inner))
        {
            let product = Expression::product([(**power).clone(), exponent.clone()]);
            if self.linear_recurrence(&product)?.is_some() {
                return self.add(inner, &product);
            }
        }
        match rational_value(exponent, &[]) {
            Some(power) if is_whole || positive(base) => self.add_moving(base, power),
            _ => self.add_unknown(&base.clone().pow(exponent.clone()), Rational::ONE),
        }
    }

    /// The annihilator of an exponent, and whether its values are integers.
    fn linear_recurrence(&self, exponent: &Expression) -> Result<Option<(Poly, bool)>> {
        if let Some(number) = exponent.as_number() {
            return Ok(Some((Poly::new([-1, 1]), number.is_int())));
        }
        let index = self.evaluator.index();
        let Some(order) = order_bound(exponent, index) else { return Ok(None) };
        let at = |i: usize| rational_value(exponent, &[(index, &(Integer::from(self.first) + i))]);
        let Some(values) = (0..2 * order).map(at).collected::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let annihilator = series::annihilator(&Poly::new([1]), &values, self.evaluator.control)?;
        let is_monic = annihilator.leading_coefficient().is_some_and(Integer::is_one);
        let is_whole = is_monic && values.iter().all(Rational::is_int);
        Ok((!annihilator.coefficients()[0].is_zero()).then_some((annihilator, is_whole)))
    }

    fn add_moving(&mut self, base: &Expression, power: Rational) -> Result<()> {
        let (index, exponent) = (self.evaluator.index(), Expression::Number(power.clone()));
        if let Some(period) = period(base, index) {
            return self.add_periodic(base, &power, period);
        }
        if let Some(factors) = as_fraction(base, index)
            && (power.is_int() || factors.iter().all(|(f, _)| is_positive(f, index, self.first)))
        {
            return factors
                .iter()
                .try_for_each(|(factor, e)| self.add(factor, &Expression::Number(e * &power)));
        }
        let polynomial = Expanded::of(base).in_powers_of(index).unwrap_or_default();
        if let Some(coefficients) = as_polynomial(base, index) {
            let (content, part) = series::primitive(&coefficients);
            self.add(&Expression::Number(content), &exponent)?;
            let factors = match series::degree(&part) {
                0 => Vec::new(),
                _ => factor(&part, self.evaluator.control)?,
            };
            for (factor, count) in factors {
                if let [low, high] = factor.coefficients() {
                    self.parts.suspects.extend(as_word(&(Rational::from(-low) / high)));
                }
                let base = Expression::polynomial(&factor, &Expression::name(index));
                self.parts.factors.push(Factor { base, exponent: &power * Rational::from(count) });
            }
        } else if let Some((leading, factors)) = linear_factors(&polynomial, index) {
            self.add(&leading, &exponent)?;
            for base in factors {
                match as_polynomial(&base, index).is_none() {
                    true => self.parts.factors.push(Factor { base, exponent: power.clone() }),
                    false => self.add_moving(&base, power.clone())?,
                }
            }
        } else if let Expression::Sum(terms) = base
            && let [moving, last] = &terms[..]
            && *last == Expression::number(-1)
            && power.is_int()
            && is_symbolic(moving, index)
        {
            // People write `1 - q^n`.
            self.add(last, &exponent)?;
            self.add_unknown(&moving.clone().negated().plus(1), power)?;
        } else {
            self.add_unknown(base, power)?;
        }
        Ok(())
    }

    /// It is the product of its values, each to a power that is 0 except on its own residue.
    fn add_periodic(&mut self, base: &Expression, power: &Rational, period: usize) -> Result<()> {
        self.parts.periods.push(period);
        for residue in 0..period {
            let value = match self.evaluator.at(base, &residue.into()) {
                Ok(Some(value)) => value.expression(),
                // Iteration reports the pole, with its index.
                Ok(None) | Err(Error::Input(_)) => continue,
                Err(other) => return Err(other),
            };
            let case = |r| Expression::Number(if r == residue { power.clone() } else { 0.into() });
            let selector = Expression::name(self.evaluator.index()).into();
            self.add(
                &value,
                &Expression::Cases { selector, cases: (0..period).map(case).collected() },
            )?;
        }
        Ok(())
    }

    fn add_unknown(&mut self, base: &Expression, exponent: Rational) -> Result<()> {
        let index = self.evaluator.index();
        if is_positive(base, index, self.first) {
            // It is then not zero for generic parameters, but may be for special ones.
            self.parts.unproved.push_all(is_symbolic(base, index).then(|| base.clone()));
        } else if let Some(zeros) = zeros_of_sum(base, index, self.first) {
            self.parts.suspects.extend(zeros);
        } else {
            self.parts.unproved.push(base.clone());
            self.parts.suspects.extend(self.first..self.first + SCANNED_STEPS);
            self.suspect_small_arguments(base);
        }
        self.parts.factors.push(Factor { base: base.clone(), exponent });
        Ok(())
    }

    /// `(100 - n)!` and `1 - q^(n - 100)` change their nature where a linear part passes 0.
    fn suspect_small_arguments(&mut self, expression: &Expression) {
        let index = self.evaluator.index();
        let mut parts: Vec<Expression> = expression.parts().into_iter().cloned().collected();
        if let Expression::Call(Function::Binomial, arguments) = expression {
            parts.push(Expression::sum([arguments[0].clone(), arguments[1].clone().negated()]));
        }
        for part in parts {
            match as_polynomial(&part, index).as_deref() {
                Some([low, high]) => {
                    let root = as_word(&(-low / high).floor().into()).filter(|r| r.abs() < 1 << 62);
                    self.parts.suspects.extend(root.into_iter().flat_map(|r| r - 1..=r + 2));
                }
                _ => self.suspect_small_arguments(&part),
            }
        }
    }
}

/// A sum with divisors, such as `4-6/(n+1)`, as powers of polynomials in the index.
fn as_fraction(sum: &Expression, index: &str) -> Option<Vec<(Expression, Rational)>> {
    let Expression::Sum(terms) = sum else { return None };
    let terms: Vec<_> = terms.iter().map(constant_factors).collected();
    let exponent_in = |term: &[(Expression, Rational)], base: &Expression| {
        term.iter().filter(|(own, _)| own == base).fold(Rational::ZERO, |sum, (_, e)| sum + e)
    };
    let mut divisors: Vec<(Expression, Rational)> = Vec::new();
    for (base, _) in terms.iter().flatten().filter(|(base, _)| is_symbolic(base, "")) {
        let least = terms.iter().map(|term| exponent_in(term, base)).min()?;
        if least < Rational::ZERO && least.is_int() && divisors.iter().all(|(d, _)| d != base) {
            divisors.push((base.clone(), least));
        }
    }
    let cleared = terms.iter().map(|term| {
        let others = term.iter().filter(|(base, _)| divisors.iter().all(|(d, _)| d != base));
        let own = divisors.iter().map(|(base, e)| (base.clone(), exponent_in(term, base) - e));
        Expression::product(others.cloned().chain(own).map(|(base, e)| raised(base, &e)))
    });
    let numerator = Expanded::of(&Expression::sum(cleared)).expression(index);
    let factors = [vec![(numerator, Rational::ONE)], divisors].concat();
    let is_polynomial = |part: &Expression| Expanded::of(part).in_powers_of(index).is_some();
    (factors.len() > 1 && factors.iter().all(|(part, _)| is_polynomial(part))).then_some(factors)
}

/// A constant and the linear factors of a polynomial with parameters whose degree is 1, or 2 with a
/// square as its discriminant, as in `n*(n+1) - l*(l+1)`.
fn linear_factors(polynomial: &[Expanded], index: &str) -> Option<(Expression, Vec<Expression>)> {
    let line = |slope: Expression, offset: Expression| {
        Expression::sum([Expression::product([slope, Expression::name(index)]), offset])
    };
    let monic = |offset| line(Expression::number(1), offset);
    match polynomial {
        [low, high] => Some(match low.ratio(high) {
            Some(ratio) => (high.expression(index), vec![monic(Expression::Number(ratio))]),
            None => {
                let sign = Rational::from(if high.has_only_negative_terms() { -1 } else { 1 });
                let [slope, offset] = [high, low].map(|part| part.scaled(&sign).expression(index));
                (Expression::Number(sign), vec![line(slope, offset)])
            }
        }),
        [low, middle, high] => {
            let leading = high.expression(index).as_number()?.clone();
            let discriminant =
                middle.times(middle)?.plus(&low.scaled(&(-&leading * Integer::from(4))));
            let root = if discriminant.is_zero() {
                discriminant
            } else {
                discriminant.linear_square_root()?
            };
            let half = Rational::ONE / (&leading + &leading);
            let factor = |root: Expanded| monic(root.plus(middle).scaled(&half).expression(index));
            let factors = vec![factor(root.scaled(&Rational::NEG_ONE)), factor(root)];
            Some((Expression::Number(leading), factors))
        }
        _ => None,
    }
}
