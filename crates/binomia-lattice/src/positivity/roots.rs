//! Positive real algebraic numbers: isolating them, and the exact sign of a polynomial at one.

use std::cmp::Ordering;
use std::rc::Rc;

use binomia_algebra::compact::{Collected, PushAll};
use dashu_base::Sign;

use super::tableau::Entry;
use crate::control::Meter;
use crate::{Integer, Poly, Stop, integer};

/// A root in `(0, 1]`, or the reciprocal of one.
#[derive(Clone)]
pub(super) struct Root {
    /// Has one root in the interval, a simple one, and none at an end unless the ends are equal.
    poly: Rc<Poly>,
    /// The interval is `[low, high] / 2^bits`.
    low: Integer,
    high: Integer,
    bits: usize,
    reciprocal: bool,
}

impl Root {
    pub(super) fn one() -> Self {
        Self::dyadic(Integer::ONE, 0)
    }

    /// `numerator / 2^bits`.
    fn dyadic(numerator: Integer, bits: usize) -> Self {
        let poly = Poly::new([-&numerator, Integer::ONE << bits]).primitive_part();
        Self::between(&Rc::new(poly), numerator.clone(), numerator, bits)
    }

    fn between(poly: &Rc<Poly>, low: Integer, high: Integer, bits: usize) -> Self {
        Self { poly: Rc::clone(poly), low, high, bits, reciprocal: false }
    }

    /// Whether the signs of all `polys` here are accepted.
    pub(super) fn all(
        &mut self,
        polys: &[Poly],
        accept: impl Fn(Ordering) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        for poly in polys {
            if !accept(self.sign(poly, meter)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sign of `poly` here. If it is not zero, it then holds on the whole interval.
    pub(super) fn sign(&mut self, poly: &Poly, meter: &mut Meter<'_>) -> Result<Ordering, Stop> {
        let poly = if self.reciprocal { reversed(poly) } else { without_x(poly) };
        if poly.is_zero() || poly.primitive_part() == *self.poly {
            return Ok(Ordering::Equal);
        }
        // At a high degree a gcd costs more than the halvings that mostly make it needless.
        let patience = poly.coefficients().len().ilog2().saturating_sub(7) * 8;
        let mut halvings = 0;
        loop {
            let (plus_low, minus_low) = evaluate_parts(&poly, &self.low, self.bits, meter)?;
            if self.low == self.high {
                return Ok(plus_low.cmp(&minus_low));
            }
            // Both parts grow with x.
            let (plus_high, minus_high) = evaluate_parts(&poly, &self.high, self.bits, meter)?;
            if plus_low > minus_high {
                return Ok(Ordering::Greater);
            } else if plus_high < minus_low {
                return Ok(Ordering::Less);
            } else if halvings == patience && self.is_root_of(&poly, meter)? {
                return Ok(Ordering::Equal);
            }
            self.halve(meter)?;
            halvings += 1;
        }
    }

    fn is_root_of(&self, poly: &Poly, meter: &mut Meter<'_>) -> Result<bool, Stop> {
        let common = poly.common_divisor(&self.poly, meter)?;
        let at_low = sign_at(&common, &self.low, self.bits, meter)?;
        Ok(at_low != sign_at(&common, &self.high, self.bits, meter)?)
    }

    fn halve(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let at_low = sign_at(&self.poly, &self.low, self.bits, meter)?;
        let middle = &self.low + &self.high;
        self.bits += 1;
        (self.low, self.high) = match sign_at(&self.poly, &middle, self.bits, meter)? {
            Ordering::Equal => (middle.clone(), middle),
            sign if sign == at_low => (middle, &self.high << 1),
            _ => (&self.low << 1, middle),
        };
        Ok(())
    }
}

/// The distinct positive roots of a nonzero polynomial, apart from 1.
pub(super) fn positive_roots(poly: &Poly, meter: &mut Meter<'_>) -> Result<Vec<Root>, Stop> {
    let mut roots = roots_below_one(without_x(poly), meter)?;
    let above = roots_below_one(reversed(poly), meter)?;
    roots.push_all(above.into_iter().map(|root| Root { reciprocal: true, ..root }));
    Ok(roots)
}

fn roots_below_one(poly: Poly, meter: &mut Meter<'_>) -> Result<Vec<Root>, Stop> {
    let terms = poly.coefficients().iter().filter(|c| !c.is_zero()).count();
    if sign_changes(poly.coefficients()) <= 1 || terms * terms <= poly.coefficients().len() {
        by_rolle(poly.primitive_part(), meter)
    } else {
        by_descartes(&poly, meter)
    }
}

/// For few terms: each derivative loses one, and between its roots the polynomial is monotone.
fn by_rolle(poly: Poly, meter: &mut Meter<'_>) -> Result<Vec<Root>, Stop> {
    let (mut polys, mut last) = (Vec::new(), poly);
    while sign_changes(last.coefficients()) > 1 {
        meter.spend(last.words())?;
        let next = without_x(&last.derivative()).primitive_part();
        polys.push(std::mem::replace(&mut last, next));
    }
    polys.push(last);
    // The last has at most one positive root, by Descartes' rule of signs.
    let mut roots: Vec<Root> = Vec::new();
    for poly in polys.into_iter().rev().map(Rc::new) {
        let mut left = Root::dyadic(Integer::ZERO, 0);
        let mut left_sign = poly.coefficients()[0].cmp(&Integer::ZERO);
        let turning_points = std::mem::take(&mut roots);
        let count = turning_points.len();
        for (index, mut right) in turning_points.into_iter().chain([Root::one()]).enumerate() {
            let right_sign = right.sign(&poly, meter)?;
            if left_sign.is_ne() && right_sign == left_sign.reverse() {
                let bits = left.bits.max(right.bits);
                let low = &left.high << (bits - left.bits);
                roots.push(Root::between(&poly, low, &right.low << (bits - right.bits), bits));
            } else if right_sign.is_eq() && index < count {
                roots.push(right.clone());
            }
            (left, left_sign) = (right, right_sign);
        }
    }
    Ok(roots)
}

/// The bisection of Collins and Akritas.
fn by_descartes(poly: &Poly, meter: &mut Meter<'_>) -> Result<Vec<Root>, Stop> {
    let repeated = poly.common_divisor(&poly.derivative(), meter)?;
    let mut simple = poly.quotient(&repeated, meter)?.expect("a gcd divides").primitive_part();
    simple = simple.div_exact(&Root::one().poly).unwrap_or(simple);
    let (mut roots, mut intervals) = (Vec::new(), Vec::new());
    // Each polynomial has in (0, 1) the roots that `simple` has in (low, low + 1) / 2^bits.
    let mut pending = vec![(simple.coefficients().to_vec(), Integer::ZERO, 0)];
    while let Some((mut left, low, bits)) = pending.pop() {
        match sign_changes(&shifted_by_one(left.iter().rev().cloned().collected(), meter)?) {
            0 => {}
            1 => intervals.push((low, bits)),
            _ => {
                left.iter_mut().rev().enumerate().for_each(|(power, c)| *c <<= power);
                let right = shifted_by_one(left.clone(), meter)?;
                let middle: Integer = (&low << 1) + 1u8;
                if right[0].is_zero() {
                    let root = Root::dyadic(middle.clone(), bits + 1);
                    simple = simple.over(&root.poly);
                    roots.push(root);
                }
                pending.push_all([(left, low << 1, bits + 1), (right, middle, bits + 1)]);
            }
        }
    }
    let simple = Rc::new(simple);
    let isolated = |(low, bits): (Integer, _)| Root::between(&simple, low.clone(), low + 1u8, bits);
    roots.push_all(intervals.into_iter().map(isolated));
    Ok(roots)
}

/// The coefficients of `p(x + 1)`.
fn shifted_by_one(mut poly: Vec<Integer>, meter: &mut Meter<'_>) -> Result<Vec<Integer>, Stop> {
    binomia_algebra::univariate::taylor_shift(&mut poly, |lower, upper| {
        *lower += upper;
        meter.spend(4 + integer::words(upper))
    })?;
    Ok(poly)
}

fn sign_changes(coefficients: &[Integer]) -> usize {
    let signs = || coefficients.iter().filter(|c| !c.is_zero()).map(Integer::sign);
    signs().zip(signs().skip(1)).filter(|(a, b)| a != b).count()
}

fn without_x(poly: &Poly) -> Poly {
    Poly::new(poly.coefficients().iter().skip_while(|c| c.is_zero()).cloned())
}

fn reversed(poly: &Poly) -> Poly {
    Poly::new(poly.coefficients().iter().rev().cloned())
}

fn sign_at(
    poly: &Poly,
    at: &Integer,
    bits: usize,
    meter: &mut Meter<'_>,
) -> Result<Ordering, Stop> {
    evaluate_parts(poly, at, bits, meter).map(|(plus, minus)| plus.cmp(&minus))
}

/// The positive and the negative terms at `at / 2^bits`, both times `2^(bits · degree)`.
fn evaluate_parts(
    poly: &Poly,
    at: &Integer,
    bits: usize,
    meter: &mut Meter<'_>,
) -> Result<(Integer, Integer), Stop> {
    let (mut plus, mut minus, mut previous) = (Integer::ZERO, Integer::ZERO, 0);
    for (depth, coefficient) in poly.coefficients().iter().rev().enumerate() {
        if coefficient.is_zero() && depth + 1 < poly.coefficients().len() {
            continue;
        }
        let power = at.pow(depth - previous);
        (plus, minus, previous) = (plus * &power, minus * &power, depth);
        match coefficient.sign() {
            Sign::Positive => plus += coefficient << (bits * depth),
            Sign::Negative => minus -= coefficient << (bits * depth),
        }
        meter.spend(16 + integer::words(&power) * (1 + bits * depth / 64))?;
    }
    Ok((plus, minus))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;

    /// Both methods, on products of `(k·x − j)^multiplicity`, whose roots are known.
    #[test]
    fn isolates_known_roots() {
        let control = Control::new();
        let meter = &mut Meter::new(&control);
        let factors = [[-1, 2], [-1, 3], [-3, 4], [-333, 1000], [-1, 1], [-5, 4], [1, 7]];
        for choice in (0..3usize.pow(factors.len() as u32)).step_by(13) {
            let multiplicity = |index: usize| choice / 3usize.pow(index as u32) % 3;
            let poly = (0..factors.len())
                .flat_map(|index| std::iter::repeat_n(index, multiplicity(index)))
                .fold(Poly::new([1]), |product, index| &product * &Poly::new(factors[index]));
            let expected: Vec<usize> = (0..4).filter(|&index| multiplicity(index) > 0).collect();
            for roots in [by_rolle(poly.clone(), meter), by_descartes(&poly, meter)] {
                let mut found = Vec::new();
                for mut root in roots.unwrap() {
                    let vanishes = |&index: &usize| {
                        root.sign(&Poly::new(factors[index]), meter).unwrap().is_eq()
                    };
                    found.push((0..factors.len()).find(vanishes).unwrap());
                }
                found.sort_unstable();
                assert_eq!(found, expected, "{poly}");
            }
        }
    }
}
