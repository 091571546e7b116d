//! Formulas as people write them.
//!
//! A [`Constant`](crate::Constant) is a value in a normal form, and knows only how a function of
//! the index ends. An [`Expression`] keeps the form: it is what the parser hands to `constants`,
//! what has a value at each single index, and what is printed.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_algebra::rational::{add_to, times};
use binomia_lattice::Poly;

use crate::Rational;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expression {
    Number(Rational),
    /// `exp(2πi·turn)`.
    Unity(Rational),
    /// The root of the polynomial that is nearest to a point, given by its real and imaginary part.
    Root {
        polynomial: Poly,
        near: [Rational; 2],
    },
    /// A parameter, the index, or the variable of a range or of a sum over roots.
    Name(Arc<str>),
    /// A shift of a generic sequence.
    Sequence {
        name: Arc<str>,
        shift: i64,
    },
    /// `a(0)` or `e(n−1)`: a term of a variable, or of a sequence that an answer defines.
    Term {
        name: Arc<str>,
        index: Box<Expression>,
    },
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    /// The principal power. A divisor has the exponent −1.
    Power(Box<Expression>, Box<Expression>),
    /// It has [`Function::arity`] arguments.
    Call(Function, Vec<Expression>),
    ProductOver(Box<Range>),
    SumOver(Box<Range>),
    /// The sum of `body` over the roots of a squarefree polynomial.
    RootSum {
        polynomial: Poly,
        variable: Arc<str>,
        body: Box<Expression>,
    },
    /// `cases[selector mod cases.len()]`.
    Cases {
        selector: Box<Expression>,
        cases: Vec<Expression>,
    },
}

/// `body` for each integer `variable` with `from ≤ variable ≤ to`. If `to < from − 1`, a product is
/// the reciprocal of that over the integers between, and a sum the negative (Karr's convention).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Range {
    pub(crate) body: Expression,
    pub(crate) variable: Arc<str>,
    pub(crate) from: Expression,
    pub(crate) to: Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function {
    Factorial,
    Gamma,
    Binomial,
    /// `a(a+1)…(a+n−1)`, of `a` and `n`.
    Pochhammer,
    /// `(1−a)(1−aq)…(1−aq^(n−1))`, of `a`, `q` and `n`.
    QPochhammer,
    Floor,
    Fibonacci,
    Lucas,
}

impl Function {
    pub(crate) fn arity(self) -> usize {
        match self {
            Self::Factorial | Self::Gamma | Self::Floor | Self::Fibonacci | Self::Lucas => 1,
            Self::Binomial | Self::Pochhammer => 2,
            Self::QPochhammer => 3,
        }
    }
}

/// The constructors flatten, and gather plain numbers. They simplify nothing else, so a pole stays.
impl Expression {
    pub(crate) fn number(value: impl Into<Rational>) -> Self {
        Self::Number(value.into())
    }

    pub(crate) fn name(name: impl AsRef<str>) -> Self {
        Self::Name(name.as_ref().into())
    }

    pub(crate) fn as_number(&self) -> Option<&Rational> {
        if let Self::Number(value) = self { Some(value) } else { None }
    }

    /// The sum, with its number last.
    pub(crate) fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::sum_of(terms.into_iter().collected())
    }

    fn sum_of(parts: Vec<Self>) -> Self {
        let mut number = Rational::ZERO;
        let is_sum = |part: &Self| matches!(part, Self::Sum(_));
        let mut terms = without_numbers(parts, is_sum, &mut |n| add_to(&mut number, &n));
        if terms.is_empty() || !number.is_zero() {
            terms.push(Self::Number(number));
        }
        if terms.len() == 1 { terms.remove(0) } else { Self::Sum(terms) }
    }

    /// The product, with its number first.
    pub(crate) fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::product_of(factors.into_iter().collected())
    }

    fn product_of(parts: Vec<Self>) -> Self {
        let mut number = Rational::ONE;
        let is_product = |part: &Self| matches!(part, Self::Product(_));
        let mut factors = without_numbers(parts, is_product, &mut |n| number = times(&number, &n));
        if factors.is_empty() || !number.is_one() {
            factors.insert(0, Self::Number(number));
        }
        if factors.len() == 1 { factors.remove(0) } else { Self::Product(factors) }
    }

    pub(crate) fn pow(self, exponent: Self) -> Self {
        match (self.as_number(), exponent.as_number()) {
            (_, Some(one)) if one.is_one() => self,
            (Some(base), Some(power)) if *power == Rational::NEG_ONE && !base.is_zero() => {
                Self::Number(Rational::ONE / base)
            }
            _ => Self::Power(Box::new(self), Box::new(exponent)),
        }
    }

    pub(crate) fn inverse(self) -> Self {
        self.pow(Self::number(-1))
    }

    pub(crate) fn negated(self) -> Self {
        Self::product([Self::number(-1), self])
    }

    pub(crate) fn plus(self, number: impl Into<Rational>) -> Self {
        Self::sum([self, Self::number(number)])
    }

    pub(crate) fn call(function: Function, arguments: impl Into<Vec<Self>>) -> Self {
        let arguments = arguments.into();
        debug_assert_eq!(arguments.len(), function.arity());
        Self::Call(function, arguments)
    }

    /// A polynomial in `variable`, from its highest term down.
    pub(crate) fn polynomial(polynomial: &Poly, variable: &Self) -> Self {
        let terms = polynomial.coefficients().iter().enumerate().rev();
        Self::sum(terms.filter(|(_, c)| !c.is_zero()).map(|(degree, c)| {
            let power = (degree > 0).then(|| variable.clone().pow(Self::number(degree)));
            Self::product([Self::number(c.clone())].into_iter().chain(power))
        }))
    }
}

/// Opens the sums or products that are `nested`, one level deep, and hands over the numbers.
fn without_numbers(
    parts: Vec<Expression>,
    nested: fn(&Expression) -> bool,
    absorb: &mut dyn FnMut(Rational),
) -> Vec<Expression> {
    let mut others = Vec::new();
    let mut take = |part| match part {
        Expression::Number(value) => absorb(value),
        other => others.push(other),
    };
    for part in parts {
        match (nested(&part), part) {
            (true, Expression::Sum(inner) | Expression::Product(inner)) => {
                inner.into_iter().for_each(&mut take)
            }
            (_, other) => take(other),
        }
    }
    others
}

impl Expression {
    /// The expressions that this one is made of.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number(_)
            | Self::Unity(_)
            | Self::Root { .. }
            | Self::Name(_)
            | Self::Sequence { .. } => Vec::new(),
            Self::Term { index: part, .. } | Self::RootSum { body: part, .. } => vec![part],
            Self::Sum(parts) | Self::Product(parts) | Self::Call(_, parts) => {
                parts.iter().collected()
            }
            Self::Power(base, exponent) => vec![base, exponent],
            Self::ProductOver(range) | Self::SumOver(range) => {
                vec![&range.body, &range.from, &range.to]
            }
            Self::Cases { selector, cases } => [&**selector].into_iter().chain(cases).collected(),
        }
    }

    /// Whether `name` occurs, other than as the variable of a range or of a sum over roots.
    pub(crate) fn mentions(&self, name: &str) -> bool {
        match self {
            Self::Name(own) => **own == *name,
            Self::ProductOver(range) | Self::SumOver(range) if *range.variable == *name => {
                range.from.mentions(name) || range.to.mentions(name)
            }
            Self::RootSum { variable, .. } if **variable == *name => false,
            other => other.parts().into_iter().any(|part| part.mentions(name)),
        }
    }

    /// The same kind of expression, of the images of its parts.
    pub(crate) fn with_parts(&self, map: &dyn Fn(&Self) -> Self) -> Self {
        let over = |range: &Range| {
            let [body, from, to] = [&range.body, &range.from, &range.to].map(map);
            Box::new(Range { body, variable: range.variable.clone(), from, to })
        };
        match self {
            Self::Number(_)
            | Self::Unity(_)
            | Self::Root { .. }
            | Self::Name(_)
            | Self::Sequence { .. } => self.clone(),
            Self::Term { name, index } => {
                Self::Term { name: name.clone(), index: map(index).into() }
            }
            Self::Sum(terms) => Self::sum(terms.iter().map(map)),
            Self::Product(factors) => Self::product(factors.iter().map(map)),
            Self::Power(base, exponent) => map(base).pow(map(exponent)),
            Self::Call(function, arguments) => {
                Self::Call(*function, arguments.iter().map(map).collected())
            }
            Self::ProductOver(range) => Self::ProductOver(over(range)),
            Self::SumOver(range) => Self::SumOver(over(range)),
            Self::RootSum { polynomial, variable, body } => Self::RootSum {
                polynomial: polynomial.clone(),
                variable: variable.clone(),
                body: map(body).into(),
            },
            Self::Cases { selector, cases } => Self::Cases {
                selector: map(selector).into(),
                cases: cases.iter().map(map).collected(),
            },
        }
    }

    /// Puts `value` for `name`. No range inside may have a variable that `value` mentions.
    pub(crate) fn substituted(&self, name: &str, value: &Self) -> Self {
        let bound = match self {
            Self::Name(own) if **own == *name => return value.clone(),
            Self::ProductOver(range) | Self::SumOver(range) if *range.variable == *name => {
                Some(&range.body)
            }
            Self::RootSum { variable, body, .. } if **variable == *name => Some(&**body),
            _ => None,
        };
        self.with_parts(&|part| match bound.is_some_and(|body| std::ptr::eq(body, part)) {
            true => part.clone(),
            false => part.substituted(name, value),
        })
    }
}
