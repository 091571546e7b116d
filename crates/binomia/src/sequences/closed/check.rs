//! Holding formulas, as they will be shown, against plain iteration.
//!
//! On a residue class, the exponents of a formula obey the same linear recurrence as the true ones.
//! So if the two agree at as many indices as its order, they agree at all later ones. For a product
//! over a range the same indices check the bounds and the exponents `g`, which determine it.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::{Control, Integer};

use super::draft::Class;
use super::named::Dictionary;
use crate::constants::{Bindings, Exact, KnownValues};
use crate::expression::{Expression, Function};
use crate::sequences::exact::Exactly;
use crate::sequences::formulas::{as_polynomial, rational_value, size};
use crate::sequences::orbit::Orbit;
use crate::sequences::problem::Problem;
use crate::sequences::series::Strict;
use crate::sequences::zeros::{Pattern, least_period};
use crate::{Constant, Error, Rational, Result};

/// The most steps that are iterated to get past the zeros of a coefficient.
pub(super) const MAX_STEPS: i64 = 500;

/// What a term that must be listed apart adds to the size of a formula.
pub(super) const EARLY_TERM_SIZE: usize = 8;

/// The true terms, found by iteration as far as they are asked for.
pub(super) struct Checker<'a> {
    problem: &'a Problem,
    zeros: &'a Pattern,
    orbit: Orbit<'a, Exactly<'a>>,
    steps: Vec<Vec<Option<Constant>>>,
    known: KnownValues,
    control: &'a Control,
}

impl<'a> Checker<'a> {
    pub(super) fn new(problem: &'a Problem, zeros: &'a Pattern, control: &'a Control) -> Self {
        Self {
            problem,
            zeros,
            orbit: problem.orbit(control),
            steps: Vec::new(),
            known: KnownValues::default(),
            control,
        }
    }

    pub(super) fn term(&mut self, variable: usize, index: i64) -> Result<&Option<Constant>> {
        let step =
            (index - self.problem.scheme.offsets[variable] - self.problem.first_step()) as usize;
        while self.steps.len() <= step {
            self.orbit.advance()?;
            self.steps.push(self.orbit.window[0].clone());
        }
        Ok(&self.steps[step][variable])
    }

    /// `None` if the formula has no value there.
    fn value(
        &self,
        formula: &Expression,
        index: i64,
        names: &Dictionary,
    ) -> Result<Option<Option<Constant>>> {
        let terms = |name: &str, index: &Integer| Ok(names.value(name, index).map(Exact::Rational));
        let bindings = Bindings {
            names: &[(self.problem.index(), index.into())],
            terms: Some(&terms),
            known: Some(&self.known),
        };
        match self.problem.field.value(formula, bindings, self.control) {
            Err(Error::Input(_)) => Ok(None),
            value => value.map(Some),
        }
    }

    pub(super) fn holds(
        &mut self,
        variable: usize,
        formula: &Expression,
        index: i64,
        names: &Dictionary,
    ) -> Result<bool> {
        Ok(self.value(formula, index, names)?.as_ref() == Some(self.term(variable, index)?))
    }

    /// The best formula for each class, put together, and the index from which it holds.
    pub(super) fn chosen(
        &mut self,
        variable: usize,
        classes: &[Class],
        names: &Dictionary,
    ) -> Result<Option<(Expression, i64)>> {
        let (mut cases, mut from) = (Vec::new(), self.problem.start_of(variable));
        for class in classes {
            let Some((formula, first)) = self.best(variable, class, names)? else {
                return Ok(None);
            };
            from = from.max(first - class.axis.stride + 1);
            cases.push(formula);
        }
        cases.truncate(least_period(&cases));
        let selector = Expression::name(self.problem.index()).into();
        Ok(Some((
            if cases.len() == 1 { cases.remove(0) } else { Expression::Cases { selector, cases } },
            from,
        )))
    }

    /// The shortest form that is right, and the first index of the class at which it is.
    fn best(
        &mut self,
        variable: usize,
        class: &Class,
        names: &Dictionary,
    ) -> Result<Option<(Expression, i64)>> {
        let (start, stride) = (self.problem.start_of(variable), class.axis.stride);
        let mut forms: Vec<_> = class.forms.iter().map(|form| (size(form), form)).collected();
        forms.arrange_by_key(|(size, _)| *size);
        let mut best: Option<(usize, &Expression, i64)> = None;
        for (size, form) in forms {
            if best.is_some_and(|(score, ..)| score <= size) {
                break;
            }
            let Some(first) = self.first_index(variable, form, class, names)? else { continue };
            let score = size + EARLY_TERM_SIZE * usize::from(first - stride >= start);
            if best.is_none_or(|(least, _, from)| (score, first) < (least, from)) {
                best = Some((score, form, first));
            }
        }
        Ok(best.map(|(_, form, first)| (form.clone(), first)))
    }

    fn first_index(
        &mut self,
        variable: usize,
        form: &Expression,
        class: &Class,
        names: &Dictionary,
    ) -> Result<Option<i64>> {
        let (offset, stride) = (self.problem.scheme.offsets[variable], class.axis.stride);
        let (origin, mut samples) = (class.axis.at(0), class.samples);
        // The zeros must have settled too, and be passed.
        let settled = ((self.zeros.from + offset - origin).max(0) + stride - 1) / stride;
        let last = settled as usize
            + (self.problem.scheme.depth + self.zeros.period).div_ceil(stride as usize);
        if settled * stride <= MAX_STEPS {
            samples = samples.max(last);
        } else {
            for index in (settled as usize..=last).map(|i| class.axis.at(i)) {
                let is_zero = self.zeros.is_zero(variable, index - offset);
                if is_zero && !has_zero_factor(form, &[(self.problem.index(), &index.into())]) {
                    return Ok(None);
                }
            }
        }
        // A zero may take some steps to reach a class, which the others then lead up to.
        let proved_from = if *form == Expression::number(0) { settled as usize } else { 0 };
        for sample in proved_from..samples {
            if !self.holds(variable, form, class.axis.at(sample), names)? {
                return Ok(None);
            }
        }
        let mut first = class.axis.at(proved_from);
        while first - stride >= self.problem.start_of(variable)
            && self.holds(variable, form, first - stride, names)?
        {
            first -= stride;
        }
        Ok(Some(first))
    }
}

/// Whether a factor is plainly zero. Far from the start, the others are too large to evaluate.
fn has_zero_factor(formula: &Expression, names: &[(&str, &Integer)]) -> bool {
    let value = |part: &Expression| rational_value(part, names);
    if let Expression::Product(factors) = formula {
        factors.iter().any(|factor| has_zero_factor(factor, names))
    } else if let Expression::Power(base, exponent) = formula {
        has_zero_factor(base, names) && value(exponent).is_some_and(|e| e.exceeds_zero())
    } else if let Expression::Call(Function::Binomial, arguments) = formula {
        let both = value(&arguments[0]).zip(value(&arguments[1]));
        both.is_some_and(|(top, count)| top.is_int() && top >= 0.into() && count > top)
    } else if let Expression::ProductOver(range) = formula {
        let base = if let Expression::Power(base, _) = &range.body { base } else { &range.body };
        let line = as_polynomial(base, &range.variable).filter(|f| f.len() == 2);
        let root = line.map(|f| -(&f[0] / &f[1])).filter(Rational::is_int);
        root.zip(value(&range.from).zip(value(&range.to))).is_some_and(|(root, (from, to))| {
            let names = [&[(&*range.variable, root.numerator())], names].concat();
            (from..=to).contains(&root) && has_zero_factor(&range.body, &names)
        })
    } else {
        value(formula).is_some_and(|value| value.is_zero())
    }
}
