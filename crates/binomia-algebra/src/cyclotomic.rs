//! Cyclotomic polynomials, and recognising their products.

use crate::compact::{Collected, PushAll};
use crate::integer::lcm;
use crate::{Control, Integer, Natural, Poly};
use dashu_base::Abs;

use crate::Result;

/// `n/φ(n)` is below this for every `n` up to 10^11, so it bounds the order of a root of unity by
/// its degree.
const ORDER_PER_DEGREE: usize = 7;

/// The distinct primes of a small `n > 0`.
pub fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut p) = (Vec::new(), 2);
    while p <= n / p {
        if n.is_multiple_of(p) {
            primes.push(p);
        }
        while n.is_multiple_of(p) {
            n /= p;
        }
        p += 1;
    }
    primes.push_all((n > 1).then_some(n));
    primes
}

/// Euler's `φ(n)`, the degree of `Φ_n`.
pub fn totient(n: usize) -> usize {
    prime_divisors(n).into_iter().fold(n, |count, p| count / p * (p - 1))
}

/// `Φ_n`, for `n > 0`. Beyond `Φ_1` it is the power series `∏ (1 − x^(n/d))^μ(d)`, over `d | n`.
pub fn polynomial(n: usize) -> Poly {
    let mut steps = vec![(n, true)];
    for p in prime_divisors(n) {
        steps.push_all(steps.clone().into_iter().map(|(step, multiplies)| (step / p, !multiplies)));
    }
    let mut series = vec![Integer::ZERO; totient(n) + 1];
    series[0] = if n == 1 { Integer::NEG_ONE } else { Integer::ONE };
    for (step, multiplies) in steps {
        let degrees = step..series.len();
        if multiplies {
            degrees.rev().for_each(|k| series[k] = &series[k] - &series[k - step]);
        } else {
            degrees.for_each(|k| series[k] = &series[k] + &series[k - step]);
        }
    }
    Poly::new(series)
}

/// The `n` for which `f` is `Φ_n`, if there is one.
pub fn index(f: &Poly, control: &Control) -> Result<Option<usize>> {
    let n = order(f, control)?.and_then(|n| usize::try_from(n).ok());
    let could_be = |n: usize| n < ORDER_PER_DEGREE * f.coefficients().len();
    Ok(n.filter(|&n| could_be(n) && *f == polynomial(n)))
}

/// The least `k > 0` for which the primitive polynomial `f` divides `x^k − 1`, if there is one.
///
/// Such an `f` is `∏ (x^d − 1)^a(d)`, and then the `k`-th powers of its roots add up to the sum of
/// `d·a(d)` over the divisors `d` of `k`. Newton's identities give these sums, and so the `a(d)`.
pub fn order(f: &Poly, control: &Control) -> Result<Option<Natural>> {
    let Some((lead, lower)) = f.coefficients().split_last() else { return Ok(None) };
    let degree = lower.len();
    if !lead.is_one() || !(&f.coefficients()[0]).abs().is_one() {
        return Ok(None);
    }
    let tail: Vec<(usize, &Integer)> =
        (1..).zip(lower.iter().rev()).filter(|(_, c)| !c.is_zero()).collected();
    let mut power_sums = vec![0_i64];
    let mut explained = vec![0_i64; ORDER_PER_DEGREE * degree + 2];
    let (mut exponents, mut total_degree) = (Vec::new(), 0);
    for k in 1..explained.len() {
        control.check()?;
        let earlier = tail.iter().take_while(|(gap, _)| *gap <= k);
        let sum: Integer = earlier
            .map(|&(gap, c)| c * if gap == k { k as i64 } else { power_sums[k - gap] })
            .sum();
        // Roots of unity cannot add up to more than their number.
        let Some(sum) = i64::try_from(-sum).ok().filter(|sum| sum.unsigned_abs() <= degree as u64)
        else {
            return Ok(None);
        };
        power_sums.push(sum);
        let weight = sum - explained[k];
        if weight != 0 {
            explained[k..].iter_mut().step_by(k).for_each(|part| *part += weight);
            exponents.push((k, weight / k as i64));
            total_degree += weight;
        }
        // A polynomial is known by its degree and that many power sums.
        let is_new = k == degree.max(1) || (k > degree && weight != 0);
        if is_new && total_degree == degree as i64 {
            let multiplicities = multiplicities(&exponents, k);
            if multiplicities.iter().all(|&count| count >= 0) {
                let squarefree = multiplicities.iter().all(|&count| count <= 1);
                let orders = exponents.iter().map(|&(d, _)| Natural::from(d));
                return Ok(squarefree.then(|| orders.fold(Natural::ONE, |k, d| lcm(&k, &d))));
            }
        }
    }
    Ok(None)
}

/// The power of each cyclotomic polynomial up to the `last` in `∏ (x^d − 1)^a`.
fn multiplicities(exponents: &[(usize, i64)], last: usize) -> Vec<i64> {
    let mut dense = vec![0; last + 1];
    exponents.iter().for_each(|&(d, a)| dense[d] = a);
    (1..=last).map(|n| dense[n..].iter().step_by(n).sum()).collected()
}
