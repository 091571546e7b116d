//! The common period of all solutions.

use binomia_algebra::compact::PushAll;
use binomia_algebra::integer::{lcm, split_by_primes_of};
use binomia_lattice::{Control, Integer, Lattice, Natural, Unity, Vector};
use dashu_base::BitTest;
use dashu_int::fast_div::ConstDivisor;
use dashu_ratio::RBig;

use super::eliminate::{about, first_in_row};
use super::reduce::{by_squaring, separated};
use crate::constants::TurnMap;
use crate::{Closure, Constant, Error, Field, LaurentIdeal, PartialCharacter, Result};
use binomia_algebra::cyclotomic;
use binomia_algebra::modular::residue;
use binomia_algebra::primes;

impl LaurentIdeal {
    /// The least `k > 0` such that every solution has `σ^k(y) = y` in all variables. It is `None`
    /// if there is no such `k`, or no solution.
    ///
    /// Nothing is searched. In the perfect closure, each variable must satisfy a product of
    /// cyclotomic polynomials in σ, of some order `d`. Then `σ^d(y)/y` must be a root of unity on
    /// every component, and the action of σ on those gives the remaining factor.
    ///
    /// ```
    /// use binomia::{Control, LaurentIdeal, System};
    ///
    /// let control = Control::new();
    /// let ideal = LaurentIdeal::from_system(&System::parse("y[3] = -y")?, &control)?;
    /// assert_eq!(ideal.period(&control)?, Some(6_u8.into()));
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Under `unity: k mod N` the period can be the order of `k` modulo a prime `p` of `N`. It is a
    /// limit if `p − 1` is too hard to factor.
    pub fn period(&self, control: &Control) -> Result<Option<Natural>> {
        let perfect = self.closure(Closure::Perfect, control)?;
        let Some(character) = perfect.character() else { return Ok(None) };
        let lattice = character.lattice();
        if lattice.rank() < lattice.rows() {
            return Ok(None);
        }
        // A power of σ that fixes the variables also fixes the values of their monomials.
        let mut least = Natural::ONE;
        for value in character.values() {
            let Some(count) = character.field().return_count(value, control)? else {
                return Ok(None);
            };
            least = lcm(&least, &count.into());
        }
        let mut period = least.clone();
        for variable in 0..lattice.rows() {
            let Some(own) = period_of(character, variable, &least, control)? else {
                return Ok(None);
            };
            period = lcm(&period, &own);
        }
        Ok(Some(period))
    }
}

impl Field {
    /// Whether σ fixes all these constants, so that they are the same number at every index.
    pub(crate) fn fixes(&self, constants: &[Constant], control: &Control) -> Result<bool> {
        for constant in constants {
            if !constant.factors().iter().all(|(base, _)| base.is_fixed())
                || (!self.unity().is_identity() && self.shift(constant, 1, control)? != *constant)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether the variable is a constant times a monomial in the lower ones.
pub(super) fn is_determined(lattice: &Lattice, variable: usize) -> bool {
    let lead = lattice.basis_in_row(variable).first().and_then(Vector::leading_term);
    lead.is_some_and(|lead| lead.degree == 0 && lead.coefficient.is_one())
}

/// What a variable adds to the common period of the variables below it. That period is a multiple
/// of `least`, and `σ^least` fixes all values of the character up to roots of unity.
fn period_of(
    character: &PartialCharacter,
    variable: usize,
    least: &Natural,
    control: &Control,
) -> Result<Option<Natural>> {
    let field = character.field();
    if is_determined(character.lattice(), variable) {
        let value = &character.values()[first_in_row(character.lattice(), variable)];
        let moved = field.shift_far(value, &least.clone().into(), control)?;
        let ratio = moved.times(&value.inverse(), control)?;
        let time = return_time(field.unity(), least, ratio.turn().denominator(), control)?;
        return Ok(Some(time * least));
    }

    let alone = about(character, &[variable], control)?;
    let minimal = alone.lattice().basis()[0].row(0).primitive_part();
    let Some(step) = cyclotomic::order(&minimal, control)? else { return Ok(None) };
    let step = lcm(&step, least);
    // Over the components, z = σ^step(y)/y takes all the values that z^count = power allows.
    let shifted = by_squaring(&separated(&alone, control)?, &step, control)?;
    let ratio = &shifted.exponent - &Vector::monomial(0, 0, 1);
    let count = alone.lattice().order_of(&ratio, control)?.expect("the minimal polynomial divides");
    let value = alone.evaluate(&(&ratio * count.as_ibig()), control)?.expect("this is its order");
    let power = value.times(&shifted.coefficient.pow(count.as_ibig()), control)?;
    if !power.factors().is_empty() {
        return Ok(None);
    }
    let order = count * power.turn().denominator();
    Ok(Some(return_time(field.unity(), &step, &order, control)? * step))
}

/// The least `j > 0` for which `ζ·τ(ζ)⋯τ^(j−1)(ζ) = 1`, where `τ = σ^step` and `ζ` has this order.
fn return_time(
    unity: &Unity,
    step: &Natural,
    order: &Natural,
    control: &Control,
) -> Result<Natural> {
    if order.is_one() {
        return Ok(Natural::ONE);
    }
    let ring = ConstDivisor::new(order.clone());
    let scale = ring.reduce(residue(&unity.exponent_mod(order), order)).pow(step).residue();
    // At a prime where the scale is 1, the sum of its first j powers has the valuation of j. For
    // the prime 2 that takes 1 modulo 4.
    let mut moved = split_by_primes_of(order, &(&scale - 1_u8)).1;
    if order % 4_u8 == 0 && scale.bit(1) {
        moved <<= order.trailing_zeros().unwrap_or(0);
    }
    let steady = order / &moved;
    let time = if moved.is_one() {
        Natural::ONE
    } else if ((&scale + 1_u8) % &moved).is_zero() {
        2_u8.into()
    } else {
        orbit_length(
            &TurnMap { scale: scale % &moved, offset: Natural::ONE, modulus: moved },
            control,
        )?
    };
    Ok(lcm(&steady, &time))
}

/// The length of the orbit of 0, which divides the modulus times `p − 1` for each of its primes.
fn orbit_length(map: &TurnMap, control: &Control) -> Result<Natural> {
    let mut factors = prime_factors(map.modulus.clone(), control)?;
    for (prime, _) in factors.clone() {
        factors.push_all(prime_factors(prime - 1_u8, control)?);
    }
    let mut length: Natural = factors.iter().map(|(prime, power)| prime.pow(*power)).product();
    for (prime, power) in factors {
        for _ in 0..power {
            control.check()?;
            let shorter = Integer::from(&length / &prime);
            if !map.clone().iterate(&RBig::ZERO, &shorter).is_zero() {
                break;
            }
            length /= &prime;
        }
    }
    Ok(length)
}

/// The primes of a number that a period depends on, with their powers. One may be listed twice.
pub(super) fn prime_factors(n: Natural, control: &Control) -> Result<Vec<(Natural, usize)>> {
    let bits = n.bit_len();
    primes::factor(n, control)?.ok_or_else(|| {
        Error::limit(format!(
            "the period depends on the primes of a {bits}-bit number, which could not be found \
             and proved within the limit of effort"
        ))
    })
}
