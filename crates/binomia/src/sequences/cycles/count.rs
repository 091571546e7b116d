//! Counting cycles without unrolling the equations.

use binomia_algebra::compact::PushAll;
use binomia_algebra::cyclotomic::prime_divisors;
use binomia_lattice::{Control, Integer, Natural};
use dashu_base::UnsignedAbs;

use super::census::{Census, Torus};
use super::rules::Rules;
use super::zeros::{MAX_CLASSES, Vanishing, cells, classes, vanishing};
use crate::Result;

/// The number of components of the solutions whose period divides `length`, or with `least` is
/// `length`. `None` if zeros may put one component inside another, or occur at some indices only.
///
/// The solutions for two divisors of the length meet in those for their gcd. Those for a divisor fill
/// whole components if they have the full dimension, and none otherwise. So Möbius inversion applies.
pub(super) fn count(
    rules: &Rules,
    length: usize,
    least: bool,
    control: &Control,
) -> Result<Option<Natural>> {
    let Some(all) = census(rules, length, control)? else { return Ok(None) };
    if !least || all.count.is_zero() {
        return Ok(Some(all.count));
    }
    let mut divisors = vec![(length, 1)];
    for prime in prime_divisors(length) {
        divisors.push_all(divisors.clone().into_iter().map(|(d, sign)| (d / prime, -sign)));
    }
    let mut count = Integer::from(all.count);
    for &(divisor, sign) in &divisors[1..] {
        let Some(shorter) = census(rules, divisor, control)? else { return Ok(None) };
        if shorter.dimension == all.dimension {
            count += Integer::from(sign) * shorter.count;
        }
    }
    Ok(Some(count.unsigned_abs()))
}

fn census(rules: &Rules, length: usize, control: &Control) -> Result<Option<Census>> {
    let phases = rules.least_phases(length);
    let (system, period) = (rules.system(length, phases, control)?, length / phases);
    let Some(kinds) = vanishing(&system, period) else { return Ok(Some(Census::default())) };
    if classes(&kinds).len() > MAX_CLASSES || kinds.contains(&Vanishing::Anywhere) {
        return Ok(None);
    }
    let mut total: Option<Census> = None;
    for (_, binomials) in cells(&system, &kinds) {
        control.check()?;
        let torus = Torus { variables: kinds.len(), field: system.field(), binomials };
        total = match (total, torus.census(period, control)?) {
            (Some(a), Some(b)) if a.dimension + b.dimension > 0 => return Ok(None),
            (Some(a), Some(b)) => Some(Census { count: a.count + b.count, dimension: 0 }),
            (a, b) => a.or(b),
        };
    }
    Ok(Some(total.unwrap_or_default()))
}
