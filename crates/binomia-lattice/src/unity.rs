//! The action of σ on the roots of unity.

use std::fmt;
use std::str::FromStr;

use dashu_base::{ExtendedGcd, RemEuclid};

use crate::integer::{gcd, split_by_primes_of};
use crate::{Error, Integer, Natural, Result};

/// How σ acts on the roots of unity: `σ(ζ_m) = ζ_m^o`, with `o` depending on `m`.
///
/// ```
/// use binomia_lattice::Unity;
///
/// let unity: Unity = "3 mod 8".parse()?;
/// assert_eq!(unity.exponent_mod(&12u8.into()), (-5).into()); // 3 modulo 4, and 1 modulo 3
/// assert_eq!(Unity::default(), Unity::identity());
/// # Ok::<(), binomia_lattice::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Unity(Action);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
enum Action {
    #[default]
    Identity,
    Conjugation,
    Power(Integer, Natural),
}

impl Unity {
    /// Every root of unity is fixed.
    pub fn identity() -> Self {
        Self(Action::Identity)
    }

    /// Every root of unity goes to its inverse.
    pub fn conjugation() -> Self {
        Self(Action::Conjugation)
    }

    /// Roots of `p`-power order are raised to the `k`-th power for each prime `p` that divides
    /// `modulus`, and those of the other primes are fixed.
    ///
    /// # Errors
    /// If `modulus` is zero, or not coprime to `k`.
    pub fn power(k: Integer, modulus: Natural) -> Result<Self> {
        if modulus.is_zero() {
            return Err(Error::Invalid("the modulus of `unity` must be positive".into()));
        }
        if !gcd(&modulus, &(&k).rem_euclid(Integer::from(modulus.clone()))).is_one() {
            return Err(Error::Invalid(format!(
                "{k} and {modulus} must be coprime, since σ permutes the roots of unity"
            )));
        }
        Ok(Self(Action::Power(k, modulus)))
    }

    /// Whether this is [`Unity::identity`].
    pub fn is_identity(&self) -> bool {
        self.0 == Action::Identity
    }

    /// Whether this is [`Unity::conjugation`].
    pub fn is_conjugation(&self) -> bool {
        self.0 == Action::Conjugation
    }

    /// The arguments of [`Unity::power`], if that made it.
    pub fn as_power(&self) -> Option<(&Integer, &Natural)> {
        match &self.0 {
            Action::Power(k, modulus) => Some((k, modulus)),
            _ => None,
        }
    }

    /// An integer `o` with `σ(ζ) = ζ^o` for all `ζ` with `ζ^m = 1`: the paper's `o_m`.
    ///
    /// It is 1 for the identity and −1 for conjugation. Otherwise it is the one of least absolute
    /// value, and 1 if `m < 2`.
    pub fn exponent_mod(&self, m: &Natural) -> Integer {
        match &self.0 {
            Action::Conjugation => Integer::NEG_ONE,
            Action::Power(k, modulus) if *m > Natural::ONE => {
                let (moved, fixed) = split_by_primes_of(m, modulus);
                let (_, inverse, _) = (&fixed).gcd_ext(&moved);
                let exponent = (k - 1u8) * inverse * fixed + 1u8;
                crate::integer::div_rem_nearest(exponent, &m.clone().into()).1
            }
            _ => Integer::ONE,
        }
    }
}

impl fmt::Display for Unity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Action::Identity => f.write_str("identity"),
            Action::Conjugation => f.write_str("conjugation"),
            Action::Power(k, modulus) => write!(f, "{k} mod {modulus}"),
        }
    }
}

impl FromStr for Unity {
    type Err = Error;

    /// Reads `identity`, `conjugation` or `K mod N`.
    fn from_str(text: &str) -> Result<Self> {
        let plain = text.trim().trim_matches(['"', '\'']).replace('−', "-").to_lowercase();
        let numbers = plain
            .split_once("mod")
            .and_then(|(k, modulus)| k.trim().parse().ok().zip(modulus.trim().parse().ok()));
        match (plain.as_str(), numbers) {
            ("identity", _) => Ok(Self::identity()),
            ("conjugation", _) => Ok(Self::conjugation()),
            (_, Some((k, modulus))) => Self::power(k, modulus),
            _ => Err(Error::Invalid(format!(
                "`unity` must be identity, conjugation, or like `3 mod 8`, not `{}`",
                text.trim()
            ))),
        }
    }
}
