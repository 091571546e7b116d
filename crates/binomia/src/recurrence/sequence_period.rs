//! The common period of the solutions in sequences of numbers.

use binomia_algebra::compact::{Collected, PushAll, SortedSet};
use binomia_algebra::cyclotomic;
use binomia_algebra::integer::lcm;
use binomia_lattice::{Control, Integer, Lattice, Natural, Poly, Vector};
use dashu_base::UnsignedAbs;

use super::eliminate::about;
use super::leading::{Leading, ideal_of, power_modulo};
use super::period::{is_determined, prime_factors};
use super::reduce::{by_squaring, separated};
use crate::constants::Names;
use crate::{Constant, Error, LaurentIdeal, Result};

/// The terms that plain shifting may handle in search of a short period: some milliseconds.
const SEARCHED_TERMS: usize = 1 << 16;

/// The degree up to which a polynomial is factored modulo a prime `p`. Beyond it, the numbers
/// `p^degree − 1` are mostly too hard to factor.
const MAX_FACTORED_DEGREE: usize = 256;

/// When the sequences without a zero term that solve a system are all periodic.
///
/// They are so exactly if each [condition](Self::conditions) is a root of unity. Their least common
/// period is then [`step`](Self::step) times the least common multiple of the orders of those roots.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Periodicity {
    step: Natural,
    conditions: Vec<Constant>,
}

impl Periodicity {
    /// The period, if it depends on no condition.
    pub fn period(&self) -> Option<&Natural> {
        self.conditions.is_empty().then_some(&self.step)
    }

    /// A divisor of the period, whatever the parameters are.
    pub fn step(&self) -> &Natural {
        &self.step
    }

    /// The constants with parameters by which a step multiplies the variables, up to inverses.
    pub fn conditions(&self) -> &[Constant] {
        &self.conditions
    }
}

impl LaurentIdeal {
    /// The period of the solutions in sequences of complex numbers without a zero term, or the
    /// conditions for one. `None` if no value of the parameters gives one, if there is no such
    /// sequence, or if σ moves a coefficient.
    ///
    /// The ideal is all that vanishes on those sequences, since characters extend into a divisible
    /// group. So this asks of the ideal itself what [`period`](Self::period) asks of its perfect
    /// closure: for the least `N` that makes each `σ^N(y)/y` a constant, and for those constants.
    ///
    /// ```
    /// use binomia::{Control, LaurentIdeal, System};
    ///
    /// let control = Control::new();
    /// let ideal = LaurentIdeal::from_system(&System::parse("y[1] = y^2; y^7 = 1")?, &control)?;
    /// assert_eq!(ideal.periodicity(&control)?.unwrap().period(), Some(&3_u8.into()));
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the values lie in a finite set, the period is an order in a finite ring. It is a limit if
    /// that needs the primes of a number that is too hard to factor.
    pub fn periodicity(&self, control: &Control) -> Result<Option<Periodicity>> {
        let Some(character) = self.character() else { return Ok(None) };
        let lattice = character.lattice();
        if lattice.rank() < lattice.rows() || !self.field().fixes(character.values(), control)? {
            return Ok(None);
        }
        let mut returns = Vec::new();
        for variable in (0..lattice.rows()).filter(|&row| !is_determined(lattice, row)) {
            let alone = about(character, &[variable], control)?;
            let Some(time) = order_of_x(alone.lattice(), control)? else { return Ok(None) };
            let shifted = by_squaring(&separated(&alone, control)?, &time, control)?;
            let rest =
                alone.evaluate(&(&shifted.exponent - &Vector::monomial(0, 0, 1)), control)?;
            let ratio = rest.expect("x^time is 1").times(&shifted.coefficient, control)?;
            match ratio.factors() {
                [] => returns.push((time * ratio.turn().denominator(), Constant::one())),
                _ if Names::of([&ratio]).parameters.is_empty() => return Ok(None),
                _ => returns.push((time, ratio)),
            }
        }
        let step = returns.iter().fold(Natural::ONE, |step, (time, _)| lcm(&step, time));
        let mut conditions = Vec::new();
        for (time, ratio) in returns.iter().filter(|(_, ratio)| !ratio.is_one()) {
            let ratio = ratio.pow(&Integer::from(&step / time));
            if !conditions.contains(&ratio) && !conditions.contains(&ratio.inverse()) {
                conditions.push(ratio);
            }
        }
        Ok(Some(Periodicity { step, conditions }))
    }
}

/// The least `N > 0` with `x^N − 1` in a nonzero ideal `δ·J`, as [`Leading`] splits it.
///
/// If `x^M` is 1 modulo `δ` and modulo `J`, then the square of `x^M − 1` is in the ideal, and so is
/// `x^(eM) − 1` for the integer `e` of `J`. Modulo a prime `p` of `e`, the order of `x` divides a
/// power of `p` times the `p^k − 1` for the degrees `k` of irreducible factors, and the step from the
/// primes to `e` costs at most another factor `e`. Needless primes are then removed from that multiple.
fn order_of_x(ideal: &Lattice, control: &Control) -> Result<Option<Natural>> {
    let (leading, x) = (Leading::of(ideal, 0).expect("the rank is full"), Poly::new([0, 1]));
    let Some(free) = cyclotomic::order(&leading.divisor, control)? else { return Ok(None) };
    if leading.integer().is_one() {
        return Ok(Some(free));
    }
    if ideal_of(leading.cofactors.iter().chain([&x]), control)? != Lattice::full(1) {
        return Ok(None);
    }
    if let Some(order) = short_order(ideal, control)? {
        return Ok(Some(order));
    }
    let mut factors = prime_factors(free, control)?;
    for (prime, power) in prime_factors(leading.integer(), control)? {
        let degree = leading.monic().degree().unwrap_or(0);
        let repeats = (0..).find(|&k| prime.pow(k) >= degree.into()).unwrap_or(0);
        for k in divisors_of_degrees(&leading, &prime, control)? {
            let value = cyclotomic::polynomial(k).evaluate(&prime.clone().into());
            factors.push_all(prime_factors(value.unsigned_abs(), control)?);
        }
        factors.push((prime, 2 * power + repeats));
    }
    let one = power_modulo(&x, &Natural::ZERO, ideal, control)?;
    let mut order: Natural = factors.iter().map(|(prime, power)| prime.pow(*power)).product();
    for (prime, power) in factors {
        for _ in 0..power {
            if power_modulo(&x, &(&order / &prime), ideal, control)? != one {
                break;
            }
            order /= &prime;
        }
    }
    Ok(Some(order))
}

/// The order of `x`, if plain shifting soon finds it. That needs no primes.
fn short_order(ideal: &Lattice, control: &Control) -> Result<Option<Natural>> {
    let one = ideal.remainder(&Vector::monomial(0, 0, 1), control)?;
    let (mut power, mut order, mut spent) = (one.clone(), 0_usize, 0);
    while spent < SEARCHED_TERMS {
        control.check()?;
        power = ideal.remainder(&power.shifted(1), control)?;
        (order, spent) = (order + 1, spent + power.terms().len());
        if power == one {
            return Ok(Some(order.into()));
        }
    }
    Ok(None)
}

/// The divisors of the degrees of the irreducible factors that `J` has modulo a prime. Those whose
/// degree divides `k` are the ones that it shares with `x^(p^k) − x`.
fn divisors_of_degrees(
    leading: &Leading,
    prime: &Natural,
    control: &Control,
) -> Result<SortedSet<usize>> {
    let (modulus, x) = (Poly::new([prime.clone()]), Poly::new([0, 1]));
    let given = || leading.cofactors.iter().chain([&modulus]);
    let degree = |ideal: &Lattice| ideal.basis().last().and_then(Vector::degree).unwrap_or(0);
    let ideal = ideal_of(given(), control)?;
    if degree(&ideal) > MAX_FACTORED_DEGREE {
        return Err(Error::limit(format!(
            "the period depends on the factors of a polynomial modulo {prime}, whose degree is past \
             the limit of {MAX_FACTORED_DEGREE}"
        )));
    }
    // Each degree that occurs, with the total degree of its factors.
    let (mut found, mut frobenius) = (Vec::<(usize, usize)>::new(), x.clone());
    for k in 1..=degree(&ideal) {
        if found.iter().map(|(_, total)| total).sum::<usize>() + k > degree(&ideal) {
            break;
        }
        frobenius = power_modulo(&frobenius, prime, &ideal, control)?;
        let shared = degree(&ideal_of(given().chain([&(&frobenius - &x)]), control)?);
        let known: usize = found.iter().filter(|(j, _)| k % j == 0).map(|(_, total)| total).sum();
        found.push_all((shared > known).then(|| (k, shared - known)));
    }
    Ok(found.iter().flat_map(|&(k, _)| (1..=k).filter(move |j| k % j == 0)).collected())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_orders_are_those_of_plain_shifting() {
        let control = Control::new();
        // Fibonacci's with its Pisano periods, a repeated factor, and a cyclotomic divisor.
        let cases: [(&[i64], &[i64], i64); 5] = [
            (&[1], &[-1, -1, 1], 100_000),
            (&[1], &[-1, -1, 1], 30_011),
            (&[1], &[4, -4, 1], 3 * 3 * 211),
            (&[1], &[1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1], 2),
            (&[1, 1, 1], &[-2, 1], 20_029),
        ];
        for (divisor, monic, modulus) in cases {
            let [divisor, monic] = [divisor, monic].map(|f| Poly::new(f.iter().copied()));
            let generators = [&divisor * &monic, &divisor * &Integer::from(modulus)];
            let ideal = ideal_of(&generators, &control).unwrap();
            let shifted = |f: &Vector| ideal.remainder(&f.shifted(1), &control).ok();
            let one = Vector::monomial(0, 0, 1);
            let steps = std::iter::successors(shifted(&one), shifted).take_while(|f| *f != one);
            assert_eq!(order_of_x(&ideal, &control).unwrap(), Some((steps.count() + 1).into()));
        }
    }
}
