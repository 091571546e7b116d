//! From equations as written to equations between two monomials in the terms.

use binomia_algebra::compact::{Collected, SortedMap};
use binomia_lattice::{Control, Integer};
use dashu_base::Signed;

use super::formulas::{Expanded, as_polynomial, as_word, contains, rational_value, shifted};
use super::series::Strict;
use super::{Recurrence, Relation};
use crate::expression::Expression;
use crate::{Error, Rational, Result, limits};

/// A product of sums is multiplied out up to this many monomials, in case that most cancel.
const MAX_MONOMIALS: usize = 256;

/// The term of a variable at the index plus a shift. Later terms are greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) shift: i64,
    pub(super) variable: usize,
}

/// A coefficient times powers of terms, times principal roots of other such products.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Monomial {
    pub(super) coefficient: Expression,
    /// A place is here twice if it is both a factor and a divisor, since it must not be zero then.
    pub(super) powers: Vec<(Place, Integer)>,
    pub(super) roots: Vec<(Monomial, Rational)>,
    /// Tells the coefficient from all others of a scheme, for those who cache its values.
    pub(super) slot: usize,
}

impl Monomial {
    pub(super) fn new(coefficient: Expression, powers: Vec<(Place, Integer)>) -> Self {
        Self { coefficient, powers, roots: Vec::new(), slot: 0 }
    }

    fn times(&self, other: &Self) -> Self {
        let mut powers = SortedMap::<_, Integer>::new();
        for (place, exponent) in self.powers.iter().chain(&other.powers) {
            *powers.entry((*place, exponent.is_negative())).or_default() += exponent;
        }
        Self {
            coefficient: Expression::product([self, other].map(|m| m.coefficient.clone())),
            powers: powers.into_iter().map(|((place, _), exponent)| (place, exponent)).collected(),
            roots: [&self.roots[..], &other.roots].concat(),
            slot: 0,
        }
    }

    pub(super) fn pow(&self, exponent: &Rational) -> Self {
        let one = Expression::number(1);
        if exponent.is_zero() {
            return Self::new(one, Vec::new());
        }
        if !exponent.is_int() {
            let roots = vec![(self.clone(), exponent.clone())];
            return Self { roots, ..Self::new(one, Vec::new()) };
        }
        let coefficient = match self.coefficient == one {
            true => one,
            false => self.coefficient.clone().pow(Expression::Number(exponent.clone())),
        };
        let powers = self.powers.iter().map(|(place, e)| (*place, e * exponent.numerator()));
        let roots = self.roots.iter().map(|(inner, e)| inner.pow(&(e * exponent)));
        roots.fold(Self::new(coefficient, powers.collected()), |product, root| product.times(&root))
    }

    /// This monomial and those under its roots, each with the exponent that it has in the whole.
    pub(super) fn layers(&self) -> Vec<(&Self, Rational)> {
        let inner = self.roots.iter().flat_map(|(inner, exponent)| {
            inner.layers().into_iter().map(move |(layer, e)| (layer, e * exponent))
        });
        [(self, Rational::ONE)].into_iter().chain(inner).collected()
    }

    /// Each occurrence of a term, with the exponent that it has if roots are multiplicative.
    pub(super) fn occurrences(&self) -> Vec<(Place, Rational)> {
        let layers = self.layers().into_iter();
        layers
            .flat_map(|(m, e)| m.powers.iter().map(move |(place, k)| (*place, &e * k)))
            .collected()
    }

    /// Applies `change` to this monomial and to those under its roots.
    pub(super) fn update(&mut self, change: &mut impl FnMut(&mut Self)) {
        change(self);
        self.roots.iter_mut().for_each(|(inner, _)| inner.update(change));
    }
}

/// `left = right`, wherever all the terms exist.
#[derive(Clone, Debug)]
pub(super) struct Equality {
    pub(super) left: Monomial,
    pub(super) right: Monomial,
    /// The least index, if one is stated.
    pub(super) from: Option<i64>,
    /// The terms that must exist. Those that cancelled when equations were combined are among them.
    pub(super) places: Vec<Place>,
    /// The number of the equation in the input, from 1, unless it is a combination.
    pub(super) number: Option<usize>,
    /// The index in the input, less the index here.
    pub(super) delay: i64,
}

impl Equality {
    pub(super) fn sides(&self) -> [&Monomial; 2] {
        [&self.left, &self.right]
    }

    /// The exponents of `left/right`, without those that cancel.
    pub(super) fn exponents(&self) -> SortedMap<Place, Rational> {
        let mut exponents = SortedMap::<_, Rational>::new();
        let right = self.right.occurrences().into_iter().map(|(place, e)| (place, -e));
        for (place, exponent) in self.left.occurrences().into_iter().chain(right) {
            *exponents.entry(place).or_default() += exponent;
        }
        exponents.retain(|_, exponent| !exponent.is_zero());
        exponents
    }

    /// The factors of the coefficient of `right/left`, each with its exponent.
    pub(super) fn coefficients(&self) -> Vec<(&Expression, Rational)> {
        let left = self.left.layers().into_iter().map(|(layer, e)| (layer, -e));
        self.right.layers().into_iter().chain(left).map(|(m, e)| (&m.coefficient, e)).collected()
    }

    /// The same equation at `index + delay`, for variables that are each ahead by an offset.
    pub(super) fn moved(mut self, index: &str, delay: i64, offsets: &[i64]) -> Self {
        let moved = |place: &mut Place| place.shift += delay - offsets[place.variable];
        for side in [&mut self.left, &mut self.right] {
            side.update(&mut |layer| {
                layer.coefficient = shifted(&layer.coefficient, index, delay);
                layer.powers.iter_mut().for_each(|(place, _)| moved(place));
            });
        }
        self.places.iter_mut().for_each(moved);
        Self { from: self.from.map(|from| from - delay), delay: self.delay + delay, ..self }
    }
}

/// The equations of a recurrence, without those that say nothing.
pub(super) fn equalities(
    recurrence: &Recurrence,
    resolve: &dyn Fn(&Expression) -> Result<Expression>,
    control: &Control,
) -> Result<Vec<Equality>> {
    let variables =
        recurrence.variables.iter().enumerate().map(|(i, name)| (&**name, i)).collected();
    let mut reader = Reader { variables, index: recurrence.index(), number: 0, control };
    let mut equalities = Vec::new();
    for Relation { left, right, from } in &recurrence.relations {
        reader.number += 1;
        let Some([left, right]) = reader.sides(&resolve(left)?, &resolve(right)?)? else {
            continue;
        };
        let places = [&left, &right].into_iter().flat_map(Monomial::occurrences);
        let places = places.map(|(place, _)| place).collected();
        let number = Some(reader.number);
        equalities.push(Equality { left, right, from: *from, places, number, delay: 0 });
    }
    Ok(equalities)
}

struct Reader<'a> {
    variables: SortedMap<&'a str, usize>,
    index: &'a str,
    number: usize,
    control: &'a Control,
}

impl Reader<'_> {
    fn sides(&self, left: &Expression, right: &Expression) -> Result<Option<[Monomial; 2]>> {
        // A zero that multiplies terms stays, since those tell where the equation begins.
        let side = |side: &Expression| match *side == Expression::number(0) {
            true => Ok(Vec::new()),
            false => self.monomials(side),
        };
        let (left, right) = (side(left)?, side(right)?);
        if let ([left], [right]) = (&left[..], &right[..])
            && !are_alike(left, right)
        {
            return Ok(Some([left.clone(), right.clone()]));
        }
        let negated = |m: Monomial| Monomial { coefficient: m.coefficient.negated(), ..m };
        let mut terms = gathered(left.into_iter().chain(right.into_iter().map(negated)));
        if terms.len() > 2 {
            terms.retain(|term| term.coefficient != Expression::number(0));
        }
        match &terms[..] {
            [] => Ok(None),
            [only] => Ok(Some([only.clone(), Monomial::new(Expression::number(0), Vec::new())])),
            [left, right] => Ok(Some([left.clone(), negated(right.clone())])),
            _ => Err(self.not_binomial("has more than two terms")),
        }
    }

    fn not_binomial(&self, why: &str) -> Error {
        Error::invalid_with_help(
            format!("equation {} is not binomial: it {why}", self.number),
            "each side must be one product of powers of terms, as in `a(n) = 2*a(n-1)^2/a(n-2)`",
        )
    }

    fn is_moving_term(&self, part: &Expression) -> bool {
        matches!(part, Expression::Term { name, index }
            if self.variables.contains_key(&**name) && index.as_number().is_none())
    }

    fn monomials(&self, expression: &Expression) -> Result<Vec<Monomial>> {
        self.control.check()?;
        let has_terms = |part: &Expression| contains(part, &|part| self.is_moving_term(part));
        if !has_terms(expression) {
            Ok(vec![Monomial::new(expression.clone(), Vec::new())])
        } else if let Expression::Term { name, index } = expression {
            let powers = vec![(self.place(name, index)?, Integer::ONE)];
            Ok(vec![Monomial::new(Expression::number(1), powers)])
        } else if let Expression::Sum(terms) = expression {
            let terms = terms.iter().map(|term| self.monomials(term));
            Ok(gathered(terms.collected::<Result<Vec<_>>>()?.into_iter().flatten()))
        } else if let Expression::Product(factors) = expression {
            let one = vec![Monomial::new(Expression::number(1), Vec::new())];
            factors.iter().try_fold(one, |product, factor| {
                let factor = self.monomials(factor)?;
                if product.len() * factor.len() > MAX_MONOMIALS {
                    return Err(self.not_binomial("has more than two terms"));
                }
                Ok(gathered(product.iter().flat_map(|a| factor.iter().map(|b| a.times(b)))))
            })
        } else if let Expression::Power(base, exponent) = expression {
            if has_terms(exponent) {
                return Err(self.not_binomial("has a term in an exponent"));
            }
            let exponent = self.exponent(exponent)?;
            match &self.monomials(base)?[..] {
                [] if exponent.exceeds_zero() => Ok(Vec::new()),
                [] => Err(Error::invalid(format!("equation {} divides by zero", self.number))),
                [only] => Ok(vec![only.pow(&exponent)]),
                _ => Err(self.not_binomial("has a power of a sum of terms, or divides by one")),
            }
        } else {
            Err(self.not_binomial("has a term inside a function"))
        }
    }

    fn exponent(&self, exponent: &Expression) -> Result<Rational> {
        rational_value(exponent, &[]).ok_or_else(|| {
            let message = format!(
                "equation {} raises a term to the power `{exponent}`, which is no rational number",
                self.number
            );
            match exponent.mentions(self.index) {
                true => Error::invalid(message),
                false => Error::invalid_with_help(message, "`--set k=3` puts a number for a name"),
            }
        })
    }

    fn place(&self, name: &str, index: &Expression) -> Result<Place> {
        let shift = match as_polynomial(index, self.index).as_deref() {
            Some([shift, slope]) if slope.is_one() => as_word(shift),
            _ => None,
        };
        match shift {
            None => Err(Error::invalid(format!(
                "the index of `{name}({index})` is not {} plus an integer",
                self.index
            ))),
            Some(shift) if shift.unsigned_abs() > limits::ORDER as u64 => {
                Err(Error::limit(format!("a shift is past the order limit of {}", limits::ORDER)))
            }
            Some(shift) => Ok(Place { shift, variable: self.variables[name] }),
        }
    }
}

fn are_alike(a: &Monomial, b: &Monomial) -> bool {
    a.powers == b.powers && a.roots == b.roots
}

fn gathered(monomials: impl Iterator<Item = Monomial>) -> Vec<Monomial> {
    let mut sum: Vec<Monomial> = Vec::new();
    for monomial in monomials {
        let Some(like) = sum.iter().position(|other| are_alike(other, &monomial)) else {
            sum.push(monomial);
            continue;
        };
        let coefficient = Expression::sum([sum[like].coefficient.clone(), monomial.coefficient]);
        if Expanded::of(&coefficient).is_zero() {
            sum.remove(like);
        } else {
            sum[like].coefficient = coefficient;
        }
    }
    sum
}
