//! Images in one variable, modulo a prime, at the points of a geometric sequence.

use super::euclid::Ring;
use super::field::Field;
use super::span::{Integral, Span};
use crate::compact::Collected;
use crate::control::Meter;
use crate::multivariate::Polynomial;
use crate::multivariate::limits::MAX_DENSE_DEGREE;
use crate::multivariate::reduction::{Reduction, field_of};
use crate::{Control, Result, Stop};

/// The images of one polynomial at `start · step^j` for `j = 0, 1, …`.
pub(super) struct Images {
    field: Field,
    length: usize,
    /// For each nonzero coordinate of each term: its place in the image, its value, and its ratio.
    terms: Vec<(usize, u64, u64)>,
}

impl Images {
    pub(super) fn new(
        f: &Integral<'_>,
        main: usize,
        ring: &Ring,
        [start, step]: [&dyn Fn(usize) -> u64; 2],
    ) -> Self {
        let field = ring.field;
        let (mut terms, mut length) = (Vec::with_capacity(f.len()), 0);
        for (powers, coordinates) in f {
            let [start, step] = [start, step].map(|point| {
                field.monomial(powers, &|v| if v == main { field.one } else { point(v) })
            });
            let first = powers.exponent(main) as usize * ring.width;
            length = length.max(first + ring.width);
            for (c, place) in coordinates.iter().zip(first..).filter(|(c, _)| !c.is_zero()) {
                terms.push((place, field.mul(field.reduce(c), start), step));
            }
        }
        Self { field, length, terms }
    }

    pub(super) fn next(&mut self, meter: &mut Meter<'_>) -> Result<Vec<u64>, Stop> {
        meter.spend(self.terms.len() + self.length)?;
        let mut image = vec![0; self.length];
        for (place, value, ratio) in &mut self.terms {
            image[*place] = self.field.add(image[*place], *value);
            *value = self.field.mul(*value, *ratio);
        }
        Ok(image)
    }
}

/// At least the degree of the gcd in the main variable, and nearly always equal to it.
pub(super) fn gcd_degree(pair: [&Polynomial; 2], main: usize, control: &Control) -> Result<u64> {
    let (span, [f, g]) = Span::of(pair, control)?;
    let (meter, mut seed) = (&mut Meter::new(control), 0);
    loop {
        seed += 1;
        let field = Field::new(Field::MIN_TWOS, seed);
        let Some(ring) = Ring::new(field, &span.defining) else { continue };
        let point = |v| field.random(seed, v);
        let mut image = |f| Images::new(f, main, &ring, [&point, &|_| field.one]).next(meter);
        let (f, g) = (image(&f)?, image(&g)?);
        if let Some(gcd) = ring.gcd(f, g, meter)? {
            return Ok((gcd.len() / ring.width - 1) as u64);
        }
    }
}

/// Tries to show that the gcd has degree 0 in a variable whose powers are too high to write out.
/// Euclid's algorithm runs on the terms alone until one degree is low, and high powers are then
/// reduced by squaring.
pub(super) fn is_sparsely_coprime(
    pair: [&Polynomial; 2],
    main: usize,
    control: &Control,
) -> Result<bool> {
    /// Terms that one attempt may touch: a fraction of a second.
    const EFFORT: usize = 1 << 21;
    /// One prime may be unlucky, but hardly two.
    const ATTEMPTS: usize = 2;
    let source = field_of(pair.iter().flat_map(|f| f.numbers()), control)?;
    for reduction in Reduction::all(&source).take(ATTEMPTS) {
        let (field, prime) = (reduction.field, reduction.field.prime());
        let images = reduction.reduce(pair[0], control)?.zip(reduction.reduce(pair[1], control)?);
        let Some((f, g)) = images else { continue };
        let [mut f, mut g] =
            [f, g].map(|f| reduction.sparse_image(&f, main, &|v| reduction.value(v)));
        if !f.contains_key(&pair[0].degree(main)) {
            continue;
        }
        if f.keys().next_back() < g.keys().next_back() {
            std::mem::swap(&mut f, &mut g);
        }
        let mut meter = Meter::new(control);
        while let Some((&degree, &lead)) = g.last_key_value().filter(|g| *g.0 > MAX_DENSE_DEGREE) {
            let inverse = field.inverse(lead);
            while let Some((&top, &c)) = f.last_key_value().filter(|f| *f.0 >= degree) {
                meter.spend(g.len())?;
                if meter.spent() > EFFORT as u64 {
                    return Ok(false);
                }
                for (exponent, d) in &g {
                    let entry = f.entry(top - degree + exponent).or_insert(0);
                    *entry = (*entry + (prime - c) * inverse % prime * d) % prime;
                    if *entry == 0 {
                        f.remove(&(top - degree + exponent));
                    }
                }
            }
            std::mem::swap(&mut f, &mut g);
        }
        let Some(&degree) = g.keys().next_back() else { continue };
        let dense = (0..=degree).map(|e| g.get(&e).copied().unwrap_or(0)).collected();
        let modulus = field.gcd(dense, Vec::new());
        let mut remainder = vec![0; degree as usize];
        for (&exponent, c) in &f {
            control.check()?;
            let power = field.power_modulo(&[0, 1], exponent, &modulus);
            remainder.iter_mut().zip(power).for_each(|(r, d)| *r = (*r + c * d) % prime);
        }
        if field.gcd(remainder, modulus).len() == 1 {
            return Ok(true);
        }
    }
    Ok(false)
}
