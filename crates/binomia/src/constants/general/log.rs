//! Formal logarithms of constants.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_algebra::rational::{add_product, add_to, times};
use binomia_lattice::Control;

use crate::constants::coprime::gather;
use crate::constants::{Base, Constant};
use crate::{Rational, Result};

/// `2πi·turn + Σ exponent·log(base)`, over any bases and in any order.
///
/// The turn is not reduced, so these form a vector space over the rationals, and an identity
/// between two of them stays true of all their roots. That is how branches are kept consistent.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::constants) struct Log {
    pub(in crate::constants) turn: Rational,
    pub(in crate::constants) factors: Vec<(Base, Rational)>,
}

impl Log {
    pub(in crate::constants) fn of(base: &Base) -> Self {
        Self::from_factors([(base.clone(), Rational::ONE)])
    }

    pub(in crate::constants) fn from_turn(turn: Rational) -> Self {
        Self { turn, factors: Vec::new() }
    }

    pub(in crate::constants) fn from_factors(factors: impl Into<Vec<(Base, Rational)>>) -> Self {
        Self { turn: Rational::ZERO, factors: factors.into() }
    }

    /// The principal logarithm of a rational that is not zero.
    pub(in crate::constants) fn of_rational(value: Rational) -> Self {
        Self::from(&Constant::from_rational(value).expect("it is not zero"))
    }

    pub(in crate::constants) fn add(&mut self, other: &Self, multiple: &Rational) {
        if !multiple.is_zero() {
            add_product(&mut self.turn, &other.turn, multiple);
            self.factors
                .push_all(other.factors.iter().map(|(b, e)| (b.clone(), times(e, multiple))));
        }
    }

    pub(in crate::constants) fn plus(mut self, other: Self) -> Self {
        add_to(&mut self.turn, &other.turn);
        self.factors.push_all(other.factors);
        self
    }

    pub(in crate::constants) fn minus(mut self, other: &Self) -> Self {
        self.add(other, &Rational::NEG_ONE);
        self.gathered()
    }

    pub(in crate::constants) fn scaled(&self, multiple: &Rational) -> Self {
        let mut scaled = Self::default();
        scaled.add(self, multiple);
        scaled
    }

    /// With its bases in order, and each once.
    pub(in crate::constants) fn gathered(self) -> Self {
        Self { turn: self.turn, factors: gather(self.factors) }
    }

    /// The factors with the wanted bases, without the turn.
    pub(in crate::constants) fn part(&self, wanted: impl Fn(&Base) -> bool) -> Self {
        Self::from_factors(
            self.factors.iter().filter(|f| wanted(&f.0)).cloned().collected::<Vec<_>>(),
        )
    }

    /// The factors with the other bases, with the turn.
    pub(in crate::constants) fn without(&self, unwanted: impl Fn(&Base) -> bool) -> Self {
        Self { turn: self.turn.clone(), ..self.part(|base| !unwanted(base)) }
    }

    /// The image under the linear map that keeps the turn, and each base that has no `image`.
    pub(in crate::constants) fn mapped(
        &self,
        mut image: impl FnMut(&Base, &Rational) -> Result<Option<Self>>,
    ) -> Result<Self> {
        let mut mapped = Self::from_turn(self.turn.clone());
        for (base, exponent) in &self.factors {
            match image(base, exponent)? {
                Some(log) => mapped.add(&log, exponent),
                None => mapped.factors.push((base.clone(), exponent.clone())),
            }
        }
        Ok(mapped.gathered())
    }

    pub(in crate::constants) fn into_constant(self, control: &Control) -> Result<Constant> {
        Ok(super::settled_constants(vec![self], control)?.remove(0))
    }
}

impl From<&Constant> for Log {
    fn from(constant: &Constant) -> Self {
        Self { turn: constant.turn().clone(), factors: constant.factors().to_vec() }
    }
}

impl std::iter::Sum for Log {
    fn sum<I: Iterator<Item = Self>>(logs: I) -> Self {
        logs.fold(Self::default(), Self::plus)
    }
}
