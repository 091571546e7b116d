//! Powers and roots of constants.

use binomia_algebra::compact::Collected;
use binomia_algebra::primes;
use binomia_algebra::rational::fractional_part;
use binomia_lattice::{Control, Integer, Natural};
use dashu_ratio::RBig;

use super::{Constant, HALF, without_limits};
use crate::Result;
use crate::constants::Base;
use crate::constants::general::{self, Log};

impl Constant {
    /// The reciprocal.
    #[must_use]
    pub fn inverse(&self) -> Self {
        self.pow(&Integer::NEG_ONE)
    }

    /// An integer power.
    #[must_use]
    pub fn pow(&self, exponent: &Integer) -> Self {
        if exponent.is_one() || self.is_one() {
            return self.clone();
        }
        if exponent.is_zero() {
            return Self::one();
        }
        let factors = self.factors().iter().map(|(base, e)| (base.clone(), e * exponent));
        Self::from_sorted(fractional_part(&(&self.turn * exponent)), factors.collected())
    }

    /// The principal value of a rational power, for which the argument is taken in `(−π, π]`.
    #[must_use]
    pub fn pow_rational(&self, exponent: &RBig) -> Self {
        without_limits(|control| self.principal_power(exponent, control))
    }

    pub(in crate::constants) fn principal_power(
        &self,
        exponent: &RBig,
        control: &Control,
    ) -> Result<Self> {
        if exponent.is_int() || self.is_plain() {
            return Ok(self.root_of(exponent));
        }
        let mut log = general::principal(Log::from(self), control)?;
        for (_, turn) in log.factors.iter_mut().filter(|(base, _)| base.is_periodic()) {
            *turn -= RBig::from((&*turn - HALF).ceil());
        }
        Ok(Self::scaled(&log.turn, &log.factors, exponent))
    }

    /// A root that lies in the field of the constant. It is the principal one if all bases are
    /// positive.
    pub(crate) fn root(&self, degree: &Natural) -> Self {
        self.root_of(&RBig::from_parts(Integer::ONE, degree.clone()))
    }

    pub(in crate::constants) fn root_of(&self, exponent: &RBig) -> Self {
        if exponent.is_int() || self.is_one() {
            return self.pow(exponent.numerator());
        }
        let argument = if self.turn > HALF { &self.turn - RBig::ONE } else { self.turn.clone() };
        Self::scaled(&argument, self.factors(), exponent)
    }

    fn scaled(argument: &RBig, factors: &[(Base, RBig)], exponent: &RBig) -> Self {
        let factors = factors.iter().map(|(base, e)| {
            let exponent = e * exponent;
            let Base::Integer(n) = base else { return (base.clone(), exponent) };
            let (root, power) = primes::extract_root(n, exponent.denominator());
            (Base::Integer(root), exponent * Natural::from(power))
        });
        Self::from_coprime(argument * exponent, factors.collected())
    }
}
