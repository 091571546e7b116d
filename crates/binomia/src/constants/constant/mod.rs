//! The group of constants.

mod powers;
mod products;

use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

use binomia_algebra::compact::{Collected, PushAll};
use binomia_algebra::control::unlimited;
use binomia_algebra::rational::fractional_part;
use binomia_algebra::{primes, univariate};
use binomia_lattice::{Control, Integer, Poly};
use dashu_base::{Signed, UnsignedAbs};
use dashu_ratio::RBig;

use super::{Base, coprime, fingerprint};
use crate::Result;

pub(super) const HALF: RBig = RBig::from_parts_const(dashu_base::Sign::Positive, 1, 2);

/// A nonzero constant `exp(2πi·turn) · ∏ base^exponent`, with rational turn and exponents.
///
/// Powers are never multiplied out, and nothing is factored beyond trial division: the bases are
/// kept independent by gcds, and by finding the relations among algebraic numbers and among
/// products. One value may therefore have several lists of factors, but `==` and hashing go by
/// value. For a product of many constants, [`Iterator::product`] is much faster than repeated `*`.
/// The operators know no limit and cannot be stopped; [`times`](Self::times) does and can.
///
/// ```
/// use binomia::{Constant, Rational};
///
/// let number = |n: i32| Constant::from_rational(n.into()).unwrap();
/// let half: Rational = "1/2".parse().unwrap();
/// let root = number(-8).pow_rational(&half);
/// assert_eq!(root.turn().to_string(), "1/4");
/// assert_eq!(&root * &number(-2).pow_rational(&half), number(-4));
/// ```
#[derive(Clone, Debug)]
pub struct Constant {
    turn: RBig,
    /// `None` for a root of unity, which then costs no allocation.
    factors: Option<Arc<[(Base, RBig)]>>,
}

impl Constant {
    /// The constant 1.
    pub const fn one() -> Self {
        Self { turn: RBig::ZERO, factors: None }
    }

    /// A rational number, unless it is zero.
    pub fn from_rational(value: RBig) -> Option<Self> {
        if value.is_zero() {
            return None;
        }
        let (numerator, denominator) = value.into_parts();
        let turn = if numerator.is_negative() { HALF } else { RBig::ZERO };
        let mut factors = Vec::new();
        for (n, sign) in [(numerator.unsigned_abs(), Integer::ONE), (denominator, Integer::NEG_ONE)]
        {
            let powers = primes::split_small_primes(n).into_iter();
            factors.push_all(powers.map(|(base, k)| (Base::Integer(base), (&sign * k).into())));
        }
        Some(Self::from_coprime(turn, factors))
    }

    /// The root of unity `exp(2πi·turn)`.
    pub fn from_turn(turn: RBig) -> Self {
        Self { turn: fractional_part(&turn), factors: None }
    }

    /// A transcendental that σ fixes.
    pub fn symbol(name: impl AsRef<str>) -> Self {
        Self::from_base(Base::Symbol(name.as_ref().into()))
    }

    /// The element `σ^shift(name)` of a generic sequence.
    pub fn sequence(name: impl AsRef<str>, shift: i64) -> Self {
        Self::from_base(Base::Sequence { name: name.as_ref().into(), shift })
    }

    /// A polynomial in the shift variable `name`, unless it is zero.
    pub fn from_polynomial(name: impl AsRef<str>, polynomial: &Poly) -> Option<Self> {
        without_limits(|control| Self::of_polynomial(name.as_ref(), polynomial, control))
    }

    /// [`from_polynomial`](Self::from_polynomial) that can be stopped.
    pub(crate) fn of_polynomial(
        name: &str,
        polynomial: &Poly,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(lead) = polynomial.leading_coefficient() else { return Ok(None) };
        let variable: Arc<str> = name.into();
        let content = Self::from_rational((lead.signum() * polynomial.content()).into());
        let factors = univariate::squarefree(&polynomial.primitive_part(), control)?;
        let factors = factors.into_iter().map(|(polynomial, k)| {
            (Base::Polynomial { variable: variable.clone(), polynomial }, k.into())
        });
        Ok(content.map(|content| content * Self::from_coprime(RBig::ZERO, factors.collected())))
    }

    pub(super) fn from_base(base: Base) -> Self {
        Self::from_sorted(RBig::ZERO, vec![(base, RBig::ONE)])
    }

    /// From bases in any order, which are independent but for repeats.
    pub(super) fn from_coprime(turn: RBig, factors: Vec<(Base, RBig)>) -> Self {
        Self::from_sorted(fractional_part(&turn), coprime::gather(factors))
    }

    fn from_sorted(turn: RBig, mut factors: Vec<(Base, RBig)>) -> Self {
        if let Some((Base::Product(_), _)) = factors.last() {
            // A whole turn for each step is 1. Beside other products it is kept, to say which
            // roots of them lie in the field.
            let has_others =
                factors.iter().any(|f| matches!(f.0, Base::Product(_)) && !f.0.is_periodic());
            factors.retain(|(base, exponent)| match base {
                Base::Product(own) if base.is_periodic() && exponent.is_int() => {
                    has_others && own.depth() == 1
                }
                _ => true,
            });
        }
        Self { turn, factors: (!factors.is_empty()).then(|| factors.into()) }
    }

    /// The fraction of a full turn, in `[0, 1)`. If all bases are positive, it is the argument.
    pub fn turn(&self) -> &RBig {
        &self.turn
    }

    /// The bases, increasing and pairwise coprime, each with its nonzero exponent.
    pub fn factors(&self) -> &[(Base, RBig)] {
        self.factors.as_deref().unwrap_or_default()
    }

    /// Whether the value is 1.
    pub fn is_one(&self) -> bool {
        self.turn.is_zero() && self.factors.is_none()
    }

    /// Whether all its bases are [plain](Base::is_plain). Those that are not come last.
    pub(crate) fn is_plain(&self) -> bool {
        self.factors().last().is_none_or(|(base, _)| base.is_plain())
    }

    /// The sums of parameters that must not vanish for the constant to be finite and nonzero.
    pub(crate) fn parameter_factors(&self) -> Vec<Self> {
        let sums = self.factors().iter().filter_map(|(base, _)| {
            let own = if let Base::Product(product) = base { product.of()? } else { base };
            (matches!(own, Base::Sum(_)) && own.is_fixed()).then(|| Self::from_base(own.clone()))
        });
        sums.collected()
    }
}

/// Runs what an operator stands for, which can neither fail nor be stopped.
pub(super) fn without_limits<T>(work: impl FnOnce(&Control) -> Result<T>) -> T {
    static UNLIMITED: LazyLock<Control> = LazyLock::new(unlimited);
    work(&UNLIMITED).expect("only a limit or a control ends arithmetic")
}

impl Default for Constant {
    fn default() -> Self {
        Self::one()
    }
}

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        if self.factors == other.factors {
            return self.turn == other.turn;
        }
        let are_positive = self.is_plain() && other.is_plain();
        (self.turn == other.turn || !are_positive) && (self / other).is_one()
    }
}

impl Eq for Constant {}

impl Hash for Constant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        fingerprint::hash(self, state);
    }
}
