//! Enclosures of all roots of a squarefree integer polynomial.
//!
//! Aberth's iteration proposes the centres. Since `f′/f` is the sum of `1/(z − α)` over the `n` roots,
//! some root lies within `n·|f(z)/f′(z)|` of any `z`. So `n` disjoint discs of such a radius hold one
//! root each.

use std::f64::consts::TAU;

use dashu_base::{BitTest, SquareRoot};

use super::Ball;
use crate::compact::Collected;
use crate::univariate::root_bits;
use crate::{Control, Integer, Natural, Poly, Rational, Result};

/// Centres are this many radii apart for each degree. Newton's iteration then converges from each.
const SEPARATION: usize = 8;

/// Discs of one radius around the roots of a squarefree `f` of positive degree, far apart.
pub fn isolate(f: &Poly, control: &Control) -> Result<Vec<Ball>> {
    let slope = f.derivative();
    let reversed = Poly::new(f.coefficients().iter().rev().cloned());
    let mut bits = 96 + root_bits(&reversed);
    let mut centres = first_centres(f, bits, control)?;
    loop {
        // Near a cluster, a sweep gains only a fraction of a bit.
        for _ in 0..bits {
            let mut values = Vec::new();
            for centre in &centres {
                control.check()?;
                values.push((centre.image(f), centre.image(&slope)));
            }
            if let Some(discs) = certified(&centres, &values) {
                return Ok(discs);
            }
            if values.iter().all(|(value, _)| value.may_be_zero()) {
                break;
            }
            for (i, (value, slope)) in values.iter().enumerate() {
                control.check()?;
                let others =
                    centres.iter().filter_map(|other| quotient(value, &(&centres[i] - other)));
                let divisor = others.fold(slope.clone(), |rest, pull| &rest - &pull);
                if let Some(step) = quotient(value, &divisor) {
                    centres[i] = &centres[i] - &step;
                }
            }
        }
        // A nudge parts centres that coincide, and frees those that are caught on the real axis.
        for (i, centre) in centres.iter_mut().enumerate() {
            centre.re += i;
            centre.im += i * i + 1;
            *centre = centre.with_bits(2 * bits);
        }
        bits *= 2;
    }
}

/// The root in one of the discs from [`isolate`], in units of `2^−bits` and to within a few of them.
pub fn refine(f: &Poly, disc: &Ball, bits: usize, control: &Control) -> Result<Ball> {
    let (slope, mut work) = (f.derivative(), bits.max(disc.bits) + 32);
    let mut centre = Ball { radius: Natural::ZERO, ..disc.with_bits(work) };
    loop {
        control.check()?;
        let (value, slope) = (centre.image(f), centre.image(&slope));
        if let Some(radius) = reach(&value, &slope, f.coefficients().len() - 1) {
            let (found, disc) = (Ball { radius, ..centre.clone() }, disc.with_bits(work));
            // A root so near to the disc's own is that root.
            if found.accuracy() >= bits as isize && disc.hull(&found).radius <= disc.radius * 6_u8 {
                return Ok(found.with_bits(bits));
            }
        }
        match quotient(&value, &slope)
            .filter(|step| !value.may_be_zero() && step.least_size().bit_len() > 2)
        {
            Some(step) => centre = &centre - &step,
            None => {
                work += work / 2;
                centre = centre.with_bits(work);
            }
        }
    }
}

/// The largest absolute value of a root of a squarefree `f` of positive degree, to within `2^−bits`.
pub fn largest_modulus(f: &Poly, bits: usize, control: &Control) -> Result<Rational> {
    let mut largest = Natural::ZERO;
    for disc in isolate(f, control)? {
        // Either way the error is below 8 of these units.
        let is_sharp = disc.accuracy() >= bits as isize + 4;
        let ball =
            if is_sharp { disc.with_bits(bits + 4) } else { refine(f, &disc, bits + 4, control)? };
        largest = largest.max(ball.re.sqr() + ball.im.sqr());
    }
    Ok(Rational::from_parts(largest.sqrt().into(), Natural::ONE << (bits + 4)))
}

/// A point near the quotient of the centres.
fn quotient(a: &Ball, b: &Ball) -> Option<Ball> {
    let size = Some(b.re.sqr() + b.im.sqr()).filter(|size| !size.is_zero())?;
    let re = ((&a.re * &b.re + &a.im * &b.im) << a.bits) / &size;
    let im = ((&a.im * &b.re - &a.re * &b.im) << a.bits) / &size;
    Some(Ball { re, im, radius: Natural::ZERO, bits: a.bits })
}

/// A bound on `degree·|value/slope|`.
fn reach(value: &Ball, slope: &Ball, degree: usize) -> Option<Natural> {
    let least = (!slope.may_be_zero()).then(|| slope.least_size() - &slope.radius)?;
    Some((((value.most_size() + &value.radius) * degree) << value.bits) / least + 1_u8)
}

fn certified(centres: &[Ball], values: &[(Ball, Ball)]) -> Option<Vec<Ball>> {
    let mut radius = Natural::ZERO;
    for (value, slope) in values {
        radius = radius.max(reach(value, slope, centres.len())?);
    }
    let gap = &radius * (SEPARATION * centres.len());
    let is_apart =
        |i: usize| centres[..i].iter().all(|other| (&centres[i] - other).least_size() > gap);
    let disc = |centre: &Ball| Ball { radius: radius.clone(), ..centre.clone() };
    (0..centres.len()).all(is_apart).then(|| centres.iter().map(disc).collected())
}

type Complex = (f64, f64);

/// Points on the circles that the Newton polygon suggests, improved in doubles if those suffice.
fn first_centres(f: &Poly, bits: usize, control: &Control) -> Result<Vec<Ball>> {
    let sizes: Vec<usize> = f.coefficients().iter().map(BitTest::bit_len).collected();
    // Each point comes with a power of two, by which it is still to be multiplied.
    let mut corner = sizes.iter().position(|&size| size > 0).unwrap_or(0);
    let mut points: Vec<(Complex, i32)> = vec![((0.0, 0.0), 0); corner];
    while corner + 1 < sizes.len() {
        let rise = |k: &usize| (sizes[*k] as f64 - sizes[corner] as f64) / (k - corner) as f64;
        let later = (corner + 1..sizes.len()).filter(|&k| sizes[k] > 0);
        let next = later.max_by(|a, b| rise(a).total_cmp(&rise(b))).expect("the last is not zero");
        let (whole, size) = (-rise(&next).trunc(), (-rise(&next).fract()).exp2());
        for k in 0..next - corner {
            // The offset keeps the points off the axes, and different circles out of step.
            let angle = TAU * k as f64 / (next - corner) as f64 + 0.7 + corner as f64;
            // Rounding hides the last bits, in which mathematical libraries differ.
            let coarse = |x: f64| (x * size * 65536.0).round() / 65536.0;
            points.push(((coarse(angle.cos()), coarse(angle.sin())), whole as i32));
        }
        corner = next;
    }
    // Then the roots, and their squares, are far inside the range of doubles.
    if sizes.iter().all(|&size| size < 400) {
        let scaled =
            |&((re, im), power): &(Complex, i32)| (re * 2_f64.powi(power), im * 2_f64.powi(power));
        points = improve(f, points.iter().map(scaled).collected(), control)?
            .into_iter()
            .map(|z| (z, 0))
            .collected();
    }
    let fixed = |x: f64, power: i32| {
        let exact = Rational::try_from(x).unwrap_or_default();
        let shift = (bits as isize + power as isize).max(0).unsigned_abs();
        (exact.numerator() << shift) / exact.denominator()
    };
    let ball = |((re, im), power)| Ball {
        re: fixed(re, power),
        im: fixed(im, power),
        radius: Natural::ZERO,
        bits,
    };
    Ok(points.into_iter().map(ball).collected())
}

fn improve(f: &Poly, mut points: Vec<Complex>, control: &Control) -> Result<Vec<Complex>> {
    let coefficients: Vec<f64> =
        f.coefficients().iter().map(|c: &Integer| c.to_f64().value()).collected();
    let times = |a: Complex, b: Complex| (a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0);
    let minus = |a: Complex, b: Complex| (a.0 - b.0, a.1 - b.1);
    let square = |a: Complex| a.0 * a.0 + a.1 * a.1;
    let inverse = |a: Complex| (a.0 / square(a), -a.1 / square(a));
    // Well separated roots take a dozen sweeps.
    for _ in 0..64 {
        control.check()?;
        let mut is_settled = true;
        for i in 0..points.len() {
            let (z, mut value, mut slope) = (points[i], (0.0, 0.0), (0.0, 0.0));
            for c in coefficients.iter().rev() {
                slope = minus(times(slope, z), (-value.0, -value.1));
                value = minus(times(value, z), (-c, 0.0));
            }
            let pulls =
                points.iter().filter(|&&other| other != z).map(|&other| inverse(minus(z, other)));
            let step = inverse(pulls.fold(times(slope, inverse(value)), minus));
            if square(step).is_finite() {
                points[i] = minus(z, step);
                is_settled &= square(step) < 1e-24 * square(z);
            }
        }
        if is_settled {
            break;
        }
    }
    Ok(points)
}
