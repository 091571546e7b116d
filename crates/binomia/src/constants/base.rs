//! The bases that constants are products of, and their arithmetic.

use std::cmp::Ordering;
use std::sync::Arc;

use binomia_algebra::Algebraic;
use binomia_algebra::control::unlimited;
use binomia_lattice::{Control, Integer, Natural, Poly};
use dashu_base::Gcd;

use super::{AlgebraicBase, ProductBase, SumBase};
use crate::{Rational, Result};

use binomia_algebra::primes;
use binomia_algebra::univariate;

/// A quantity that a [`Constant`](crate::Constant) raises to a rational power. Those of the first
/// four kinds are positive.
///
/// Bases sort by kind in the order of the variants, then by size or name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Base {
    /// An integer above 1: a prime below 1024, or a number that no such prime divides.
    Integer(Natural),
    /// A polynomial in the shift variable. What σ does to that is up to the [`Field`](crate::Field).
    Polynomial {
        /// The name of the shift variable.
        variable: Arc<str>,
        /// Primitive and squarefree, with positive degree and leading coefficient.
        polynomial: Poly,
    },
    /// A transcendental that σ fixes.
    Symbol(Arc<str>),
    /// A shift of a generic sequence. All its shifts are algebraically independent.
    Sequence {
        /// The name of the sequence.
        name: Arc<str>,
        /// The number of times σ was applied.
        shift: i64,
    },
    /// An algebraic number that is no product of radicals of rationals and roots of unity.
    Algebraic(AlgebraicBase),
    /// Any other polynomial: in the shift variable, parameters, sequences and exponentials.
    Sum(SumBase),
    /// An exponential such as `2^n`, or a product such as `n!`.
    Product(ProductBase),
}

impl Base {
    /// The shift variable itself.
    pub(super) fn index(variable: &Arc<str>) -> Self {
        Self::Polynomial { variable: variable.clone(), polynomial: Poly::monomial(1, 1) }
    }

    /// Calls `visitor` on this base and on all that it is made of.
    pub(crate) fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        match self {
            Self::Sum(sum) => sum.atoms().for_each(|atom| atom.visit(visitor)),
            Self::Product(product) => product.of().into_iter().for_each(|of| of.visit(visitor)),
            Self::Integer(_)
            | Self::Polynomial { .. }
            | Self::Symbol(_)
            | Self::Sequence { .. }
            | Self::Algebraic(_) => {}
        }
    }

    /// Whether this base, or one that it is made of, passes the test.
    pub(super) fn has(&self, test: impl Fn(&Self) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |part| found |= test(part));
        found
    }

    /// Whether it is of a kind for which coprime means independent.
    pub(crate) fn is_plain(&self) -> bool {
        match self {
            Self::Integer(_)
            | Self::Polynomial { .. }
            | Self::Symbol(_)
            | Self::Sequence { .. } => true,
            Self::Algebraic(_) | Self::Sum(_) | Self::Product(_) => false,
        }
    }

    /// Whether it depends on neither the index nor a sequence. σ then fixes it, but for what
    /// `unity` does to its roots and to the algebraic numbers in it.
    pub(crate) fn is_fixed(&self) -> bool {
        match self {
            Self::Integer(_) | Self::Symbol(_) | Self::Algebraic(_) => true,
            Self::Polynomial { .. } | Self::Sequence { .. } | Self::Product(_) => false,
            Self::Sum(sum) => sum.is_fixed(),
        }
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::Algebraic(_))
    }

    /// Whether it counts as a variable in a sum.
    pub(super) fn is_atom(&self) -> bool {
        match self {
            Self::Symbol(_) | Self::Sequence { .. } | Self::Product(_) => true,
            Self::Polynomial { polynomial, .. } => {
                polynomial.coefficients() == [Integer::ZERO, Integer::ONE]
            }
            Self::Integer(_) | Self::Algebraic(_) | Self::Sum(_) => false,
        }
    }

    /// Whether its powers are roots of unity to a polynomial in the index, as `(−1)^n` is.
    pub(super) fn is_periodic(&self) -> bool {
        matches!(self, Self::Product(product) if product.of().is_none())
    }

    /// Whether it is `c^n` for a fixed base `c`.
    pub(super) fn is_exponential(&self) -> bool {
        matches!(self, Self::Product(own) if own.depth() == 1 && own.of().is_some_and(Self::is_fixed))
    }

    pub(super) fn is_exponential_of_number(&self) -> bool {
        self.is_exponential() && !self.has(|part| matches!(part, Self::Symbol(_)))
    }

    /// Whether it is plain at a glance that the base is not negative at any index from 0 on.
    pub(super) fn is_plainly_positive(&self) -> bool {
        let is_positive = |number: &Algebraic| {
            let control = unlimited();
            number.is_real(&control) == Ok(true)
                && number.real_sign(&control) == Ok(Ordering::Greater)
        };
        !self.has(|part| match part {
            Self::Integer(_) | Self::Symbol(_) | Self::Sequence { .. } => false,
            Self::Polynomial { polynomial, .. } => {
                polynomial.coefficients().iter().any(|c| *c < Integer::ZERO)
            }
            Self::Algebraic(number) => !is_positive(&number.0),
            Self::Sum(sum) => !sum.terms().iter().all(|term| is_positive(&term.coefficient)),
            Self::Product(_) => part.is_periodic(),
        })
    }

    pub(super) fn has_real_coefficients(&self) -> bool {
        let Self::Sum(sum) = self else { return true };
        sum.terms().iter().all(|term| term.coefficient.is_real(&unlimited()) == Ok(true))
    }

    /// That of a polynomial, which is positive. It is 1 for any other base.
    pub(super) fn leading_coefficient(&self) -> Rational {
        let lead = match self {
            Self::Polynomial { polynomial, .. } => {
                polynomial.leading_coefficient().cloned().map(Rational::from)
            }
            Self::Sum(sum) => sum.terms()[0].coefficient.as_rational().cloned(),
            Self::Integer(_)
            | Self::Symbol(_)
            | Self::Sequence { .. }
            | Self::Algebraic(_)
            | Self::Product(_) => None,
        };
        lead.unwrap_or(Rational::ONE)
    }

    /// Whether it is plain at a glance that the base has no proper factor, and so is independent of
    /// all others that have none.
    pub(super) fn is_irreducible(&self) -> bool {
        match self {
            Self::Integer(n) => primes::is_below_trial_square(n),
            Self::Polynomial { polynomial, .. } => polynomial.coefficients().len() == 2,
            Self::Symbol(_) | Self::Sequence { .. } => true,
            Self::Sum(sum) => sum.is_irreducible(),
            Self::Algebraic(_) | Self::Product(_) => false,
        }
    }

    /// The greatest common divisor, unless it is 1. Bases that are not plain must be settled.
    pub(super) fn common_factor(&self, other: &Self, control: &Control) -> Result<Option<Self>> {
        Ok(match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => Self::integer(a.gcd(b)),
            (
                Self::Polynomial { variable, polynomial: a },
                Self::Polynomial { variable: other_variable, polynomial: b },
            ) if variable == other_variable => {
                Self::polynomial(variable, univariate::common_factor(a, b, control)?)
            }
            (
                Self::Integer(_)
                | Self::Polynomial { .. }
                | Self::Symbol(_)
                | Self::Sequence { .. }
                | Self::Algebraic(_)
                | Self::Sum(_)
                | Self::Product(_),
                _,
            ) => (self == other).then(|| self.clone()),
        })
    }

    /// Divides by the highest possible power of `factor`, which must divide the base. Returns the
    /// cofactor, unless it is 1, and that power.
    pub(super) fn without(&self, factor: &Self) -> (Option<Self>, usize) {
        if let (Self::Integer(n), Self::Integer(factor)) = (self, factor) {
            let mut rest = n.clone();
            let power = rest.remove(factor).expect("bases exceed 1");
            return (Self::integer(rest), power);
        }
        if let (
            Self::Polynomial { variable, polynomial },
            Self::Polynomial { polynomial: factor, .. },
        ) = (self, factor)
        {
            return (Self::polynomial(variable, univariate::cofactor(polynomial, factor)), 1);
        }
        debug_assert_eq!(self, factor);
        (None, 1)
    }

    fn integer(n: Natural) -> Option<Self> {
        (!n.is_one()).then_some(Self::Integer(n))
    }

    fn polynomial(variable: &Arc<str>, polynomial: Poly) -> Option<Self> {
        (polynomial.coefficients().len() > 1)
            .then(|| Self::Polynomial { variable: variable.clone(), polynomial })
    }

    fn kind(&self) -> u8 {
        match self {
            Self::Integer(_) => 0,
            Self::Polynomial { .. } => 1,
            Self::Symbol(_) => 2,
            Self::Sequence { .. } => 3,
            Self::Algebraic(_) => 4,
            Self::Sum(_) => 5,
            Self::Product(_) => 6,
        }
    }
}

impl Ord for Base {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.cmp(b),
            (
                Self::Polynomial { variable: s, polynomial: a },
                Self::Polynomial { variable: t, polynomial: b },
            ) => {
                let (a, b) = (a.coefficients(), b.coefficients());
                (s, a.len()).cmp(&(t, b.len())).then_with(|| a.iter().rev().cmp(b.iter().rev()))
            }
            // Names are a few bytes long, and comparing them as strings would call `memcmp`.
            (Self::Symbol(a), Self::Symbol(b)) => a.bytes().cmp(b.bytes()),
            (Self::Sequence { name: a, shift: j }, Self::Sequence { name: b, shift: k }) => {
                (a, j).cmp(&(b, k))
            }
            (Self::Algebraic(a), Self::Algebraic(b)) => a.cmp(b),
            (Self::Sum(a), Self::Sum(b)) if a.is_copy_of(b) => Ordering::Equal,
            (Self::Sum(a), Self::Sum(b)) => a.cmp(b),
            (Self::Product(a), Self::Product(b)) => a.cmp(b),
            (
                Self::Integer(_)
                | Self::Polynomial { .. }
                | Self::Symbol(_)
                | Self::Sequence { .. }
                | Self::Algebraic(_)
                | Self::Sum(_)
                | Self::Product(_),
                _,
            ) => self.kind().cmp(&other.kind()),
        }
    }
}

impl PartialOrd for Base {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
