//! The ways to write a product of constants to powers that depend on the index.
//!
//! The bases may be those of the input or their prime factors, the constant terms of the exponents
//! may be split off or not, and a sign may join a base. All these forms are offered.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_algebra::integer::content;
use binomia_algebra::rational::common_denominator;
use binomia_lattice::Poly;
use dashu_base::{BitTest, Signed, UnsignedAbs};

use super::Assumptions;
use super::axis::Axis;
use super::exponents::Writer;
use super::signs::root_of_unity;
use crate::expression::Expression;
use crate::sequences::exact::{Logarithms, least_turn};
use crate::sequences::formulas::{as_word, is_symbolic, raised, rational_value};
use crate::sequences::formulas::{smallest, with_sign_inside};
use crate::sequences::series;
use crate::sequences::series::Strict;
use crate::{Constant, Rational, Result};

/// A power of a number is multiplied out if it has at most this many bits.
const SMALL_BITS: usize = 100;

/// Above this order, no constant terms are split off: the formulas are long in any case.
const MAX_POLISHED_ORDER: usize = 12;

/// A nonzero constant, and its exponent at each sample.
#[derive(Clone)]
pub(super) struct Power {
    pub(super) base: Expression,
    pub(super) value: Constant,
    pub(super) exponents: Vec<Rational>,
}

/// Powers of bases, times `exp(2πi·turn)`.
#[derive(Clone, PartialEq)]
pub(super) struct Factored {
    pub(super) powers: Vec<(Expression, Vec<Rational>)>,
    turns: Vec<Rational>,
}

impl Factored {
    fn as_given(powers: &[Power], length: usize) -> Self {
        let (mut turns, mut merged) = (vec![Rational::ZERO; length], Vec::<Power>::new());
        for power in powers {
            let is_unit_fraction = |q: &Rational| q.numerator().is_one();
            let power = match power.base.as_number().is_some_and(is_unit_fraction) {
                true => Power {
                    base: power.base.clone().inverse(),
                    value: power.value.inverse(),
                    exponents: series::scaled(&power.exponents, &Rational::NEG_ONE),
                },
                false => power.clone(),
            };
            if power.value.factors().is_empty() {
                series::add_multiple(
                    &mut turns,
                    &least_turn(power.value.turn()),
                    0,
                    &power.exponents,
                );
            } else if let Some(same) = merged.iter_mut().find(|other| other.base == power.base) {
                series::add_multiple(&mut same.exponents, &Rational::ONE, 0, &power.exponents);
            } else {
                merged.push(power);
            }
        }
        Self { powers: merged.into_iter().map(|p| (p.base, p.exponents)).collected(), turns }
    }

    pub(super) fn over_primes(powers: &[Power], length: usize) -> Self {
        let logarithms =
            Logarithms::of(&powers.iter().map(|power| &power.value).collected::<Vec<_>>());
        let combined = |weights: &[Rational]| {
            let mut sum = vec![Rational::ZERO; length];
            weights
                .iter()
                .zip(powers)
                .for_each(|(w, p)| series::add_multiple(&mut sum, w, 0, &p.exponents));
            sum
        };
        let bases =
            logarithms.bases.iter().map(|(base, weights)| (base.clone(), combined(weights)));
        Self { powers: bases.collected(), turns: combined(&logarithms.turns) }
    }
}

/// Bases whose exponents are proportional, each with its integer multiple of the common exponents.
#[derive(Clone)]
pub(super) struct Group {
    bases: Vec<(Expression, Rational)>,
    pub(super) exponents: Vec<Rational>,
    /// The turn of a root of unity that is one more base.
    pub(super) turn: Rational,
}

pub(super) struct Assembler<'a, 'b> {
    pub(super) writer: &'a mut Writer<'b>,
    pub(super) annihilator: &'a Poly,
    pub(super) axis: &'a Axis,
    /// At least three more than the order.
    pub(super) length: usize,
    pub(super) assumptions: &'a Assumptions,
}

impl Assembler<'_, '_> {
    /// The forms of the product of the powers and of some other factors.
    pub(super) fn forms(
        &mut self,
        powers: &[Power],
        others: &[Expression],
    ) -> Result<Vec<Expression>> {
        let mut ways = vec![
            Factored::as_given(powers, self.length),
            Factored::over_primes(powers, self.length),
        ];
        ways.dedup();
        let splits = if series::degree(self.annihilator) <= MAX_POLISHED_ORDER { 2 } else { 1 };
        let mut forms = Vec::new();
        for Factored { powers, turns } in ways {
            let mut fewest = usize::MAX;
            for splits_constants in [false, true].into_iter().take(splits) {
                let (constants, groups) = self.grouped(&powers, splits_constants)?;
                // `2^(n-4)` is better than `2^n/16`, unless that lets two bases share an exponent.
                if groups.len() >= std::mem::replace(&mut fewest, groups.len()) {
                    continue;
                }
                for (groups, unity) in self.signed(groups, &turns)? {
                    let powers = groups.iter().map(|group| self.power(group));
                    let powers = powers.collected::<Result<Vec<_>>>()?;
                    let form = ordered([&[unity], &constants[..], &powers].concat(), others);
                    let form = with_sign_inside(form);
                    if !forms.contains(&form) {
                        forms.push(form);
                    }
                }
            }
        }
        Ok(forms)
    }

    fn grouped(
        &mut self,
        powers: &[(Expression, Vec<Rational>)],
        splits_constants: bool,
    ) -> Result<(Vec<Expression>, Vec<Group>)> {
        let (mut constants, mut groups) = (Vec::new(), Vec::<Group>::new());
        for (base, exponents) in powers {
            let constant = if exponents.iter().all(|e| *e == exponents[0]) {
                exponents[0].clone()
            } else if splits_constants {
                let constant = self.writer.constant_term(exponents, self.annihilator, self.axis)?;
                // Dividing by a symbol would lose the solution in which that is zero.
                let divides = constant.is_negative() && is_symbolic(base, "");
                if constant.is_int() && !divides { constant } else { Rational::ZERO }
            } else {
                Rational::ZERO
            };
            constants.push(small_power(base, &constant));
            let exponents: Vec<_> = exponents.iter().map(|e| e - &constant).collected();
            let Some(last) = exponents.iter().rposition(|e| !e.is_zero()) else { continue };
            let like = groups.iter_mut().filter(|group| !group.exponents[last].is_zero()).find_map(
                |group| {
                    let ratio = &exponents[last] / &group.exponents[last];
                    let is_like =
                        exponents.iter().zip(&group.exponents).all(|(a, b)| *a == &ratio * b);
                    is_like.then_some((group, ratio))
                },
            );
            match like {
                Some((group, ratio)) => group.bases.push((base.clone(), ratio)),
                None => {
                    let bases = vec![(base.clone(), Rational::ONE)];
                    groups.push(Group { bases, exponents, turn: Rational::ZERO });
                }
            }
        }
        Ok((constants, groups.into_iter().flat_map(|group| self.on_one_branch(group)).collected()))
    }

    /// `sqrt(p*r)` is not `sqrt(p)*sqrt(r)`, and the check cannot tell, since it takes symbols to be
    /// positive. So a symbol that need not be shares only whole exponents with other bases.
    fn on_one_branch(&self, group: Group) -> Vec<Group> {
        let group = group.with_coprime_multiples();
        if group.exponents.iter().all(Rational::is_int) {
            return vec![group];
        }
        let (together, apart): (Vec<_>, Vec<_>) = group
            .bases
            .iter()
            .cloned()
            .partition(|(base, _)| self.assumptions.settles_sign_of(base));
        let parts = [together].into_iter().chain(apart.into_iter().map(|base| vec![base]));
        let parts = parts.filter(|bases| !bases.is_empty());
        parts.map(|bases| Group { bases, ..group.clone() }.with_coprime_multiples()).collected()
    }

    fn power(&mut self, group: &Group) -> Result<Expression> {
        let mut forms = vec![self.single_power(group)?];
        let unit = rational_content(&group.exponents);
        if group.turn.is_zero()
            && group.bases.iter().all(|(base, _)| base.as_number().is_some())
            && unit.is_int()
            && !unit.is_one()
        {
            let mut larger = group.clone();
            larger.rescale(&(Rational::ONE / unit));
            forms.insert(0, self.single_power(&larger)?);
        }
        if group.bases.len() > 1 && group.turn.is_zero() {
            let each = group.bases.iter().map(|(base, multiple)| {
                let exponents = series::scaled(&group.exponents, multiple);
                let bases = vec![(base.clone(), Rational::ONE)];
                self.single_power(&Group { bases, exponents, turn: Rational::ZERO })
            });
            forms.push(Expression::product(each.collected::<Result<Vec<_>>>()?));
        }
        Ok(smallest(forms))
    }

    fn single_power(&mut self, group: &Group) -> Result<Expression> {
        let mut group = group.clone();
        let late = &group.exponents[self.length / 2..];
        if !late.iter().any(Strict::exceeds_zero) {
            group.rescale(&Rational::NEG_ONE);
        }
        let mut exponent = self.writer.formula(&group.exponents, self.annihilator, self.axis)?;
        if let Expression::Product(factors) = &exponent
            && factors[0].as_number().is_some_and(Signed::is_negative)
        {
            group.rescale(&Rational::NEG_ONE);
            exponent = exponent.negated();
        }
        let is_divisor = group.bases.iter().all(|(_, multiple)| multiple.is_negative());
        let sign = Rational::from(if is_divisor { -1 } else { 1 });
        let bases =
            group.bases.iter().map(|(base, multiple)| small_power(base, &(multiple * &sign)));
        let base =
            Expression::product([root_of_unity(&(&group.turn * &sign))].into_iter().chain(bases));
        Ok(raised(with_sign_inside(base).pow(exponent), &sign))
    }
}

impl Group {
    fn with_coprime_multiples(mut self) -> Self {
        self.rescale(&rational_content(self.bases.iter().map(|(_, multiple)| multiple)));
        self
    }

    /// Multiplies the common exponents by `factor`, and keeps the value.
    fn rescale(&mut self, factor: &Rational) {
        self.exponents = series::scaled(&self.exponents, factor);
        self.bases.iter_mut().for_each(|(_, multiple)| *multiple /= factor);
        self.turn /= factor;
    }
}

fn rational_content<'a>(numbers: impl IntoIterator<Item = &'a Rational> + Clone) -> Rational {
    let above = content(numbers.clone().into_iter().map(Rational::numerator));
    Rational::from_parts(above.into(), common_denominator(numbers))
}

/// The power, multiplied out if it is a short number.
pub(super) fn small_power(base: &Expression, exponent: &Rational) -> Expression {
    let power = raised(base.clone(), exponent);
    let bits = base
        .as_number()
        .map(|q| q.numerator().unsigned_abs().bit_len().max(q.denominator().bit_len()));
    let is_small = bits
        .zip(as_word(exponent))
        .is_some_and(|(bits, e)| e.unsigned_abs() <= (SMALL_BITS / bits.max(1)) as u64);
    is_small.then(|| rational_value(&power, &[])).flatten().map_or(power, Expression::Number)
}

/// As in `2^n*n!*a(0)`: numbers, then the other factors, and the initial values last.
fn ordered(powers: Vec<Expression>, others: &[Expression]) -> Expression {
    fn base(factor: &Expression) -> &Expression {
        if let Expression::Power(inner, _) = factor { base(inner) } else { factor }
    }
    let mut factors = match Expression::product(powers) {
        Expression::Product(factors) => factors,
        only => vec![only],
    };
    let is_term = |factor: &Expression| matches!(base(factor), Expression::Term { .. });
    factors.arrange_by_cached_key(|factor| match base(factor) {
        Expression::Term { name, index } => (2, Some((name.clone(), index.as_number().cloned()))),
        other => (u8::from(is_symbolic(other, "")), None),
    });
    let (before, terms) = factors.split_at(factors.partition_point(|factor| !is_term(factor)));
    Expression::product([before, others, terms].concat())
}
