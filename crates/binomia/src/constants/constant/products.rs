//! Products and quotients of constants, which keep their bases independent.

use std::iter::Product;
use std::ops::{Div, Mul, MulAssign, Neg};

use binomia_algebra::rational::fractional_part;
use binomia_lattice::Control;
use dashu_ratio::RBig;

use super::{Constant, HALF, without_limits};
use crate::Result;
use crate::constants::general::Log;
use crate::constants::{Base, coprime};

impl Constant {
    /// The product, as `*` gives it.
    ///
    /// # Errors
    ///
    /// If `control` stops the work, or finding the relations among the bases passes one of the
    /// [`limits`](crate::limits).
    pub fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        let (Some(left), Some(right)) = (&self.factors, &other.factors) else {
            return Ok(self * other);
        };
        let turn = &self.turn + &other.turn;
        // Integers and symbols have no relations with bases of other kinds.
        let is_inert = |factors: &[(Base, RBig)]| {
            factors
                .iter()
                .all(|(base, _)| base.is_plain() && !matches!(base, Base::Polynomial { .. }))
        };
        let is_among = |few: &[(Base, RBig)], all: &[(Base, RBig)]| {
            few.iter().all(|(base, _)| all.binary_search_by(|own| own.0.cmp(base)).is_ok())
        };
        if (self.is_plain() && other.is_plain())
            || is_inert(left)
            || is_inert(right)
            || is_among(left, right)
            || is_among(right, left)
        {
            let factors = coprime::merge(left.to_vec(), right.to_vec(), control)?;
            return Ok(Self::from_sorted(fractional_part(&turn), factors));
        }
        Log { turn, factors: [&left[..], &right[..]].concat() }.into_constant(control)
    }

    /// [`Iterator::product`] with the limits of [`times`](Self::times).
    pub(crate) fn product_of(
        constants: impl IntoIterator<Item = Self>,
        control: &Control,
    ) -> Result<Self> {
        // A binary counter of partial products keeps the two sides of each product balanced. The
        // constants that are not plain are settled together, once.
        let (mut partial, mut count, mut others) = (Vec::<Self>::new(), 0_usize, Vec::new());
        for mut constant in constants.into_iter().filter(|c| !c.is_one()) {
            if !constant.is_plain() {
                others.push(constant);
                continue;
            }
            count += 1;
            for earlier in partial.drain(partial.len() - count.trailing_zeros() as usize..).rev() {
                constant = constant.times(&earlier, control)?;
            }
            partial.push(constant);
        }
        let plain =
            partial.into_iter().rev().try_fold(Self::one(), |all, c| all.times(&c, control))?;
        match &others[..] {
            [] => Ok(plain),
            [only] => only.times(&plain, control),
            _ => others.iter().chain([&plain]).map(Log::from).sum::<Log>().into_constant(control),
        }
    }

    /// The product with `exp(2πi·turn)`.
    pub(in crate::constants) fn rotated(&self, turn: &RBig) -> Self {
        if turn.is_zero() {
            return self.clone();
        }
        let turn = match self.turn.is_zero() {
            true => fractional_part(turn),
            false => fractional_part(&(&self.turn + turn)),
        };
        Self { turn, factors: self.factors.clone() }
    }
}

impl Mul for &Constant {
    type Output = Constant;

    fn mul(self, other: Self) -> Constant {
        match (&self.factors, &other.factors) {
            (_, None) => self.rotated(&other.turn),
            (None, _) => other.rotated(&self.turn),
            (Some(_), Some(_)) => without_limits(|control| self.times(other, control)),
        }
    }
}

impl Mul for Constant {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        &self * &other
    }
}

impl MulAssign<&Self> for Constant {
    fn mul_assign(&mut self, other: &Self) {
        *self = &*self * other;
    }
}

impl Div for &Constant {
    type Output = Constant;

    fn div(self, other: Self) -> Constant {
        self.mul(&other.inverse())
    }
}

impl Div for Constant {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        &self / &other
    }
}

impl Neg for &Constant {
    type Output = Constant;

    fn neg(self) -> Constant {
        self.rotated(&HALF)
    }
}

impl Neg for Constant {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Product for Constant {
    fn product<I: Iterator<Item = Self>>(constants: I) -> Self {
        without_limits(|control| Self::product_of(constants, control))
    }
}
