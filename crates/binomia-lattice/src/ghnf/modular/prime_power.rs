//! Lowering the degrees of dense generators modulo a power of a small prime, on 16-bit words.
//!
//! This is the completion that puts degree first, without the reduction of tails. It only ever
//! replaces generators by others of the same span, so nothing rests on its being complete.
//!
//! A large modulus is taken in digits whose base is a power of the prime. Then reducing is
//! dropping the higher digits, and a product is a few passes over words.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use binomia_algebra::compact::Collected;
use dashu_base::{DivRem, RemEuclid, UnsignedAbs};

use crate::control::{Meter, require_room};
use crate::integer::{extended_gcd, words};
use crate::words::{Digits, Planes, sub_digits, sub_short};
use crate::{Integer, Natural, Stop, Term, Vector};

/// Dense words are some hundred times faster than sparse big integers, term for term, and sparse
/// vectors fill up on the way.
const WORD_ADVANTAGE: usize = 1024;

/// The limit of a modulus of one digit: the sum of two residues must fit 16 bits.
pub(super) const MODULUS_LIMIT: u16 = 1 << 15;

/// The coefficient of `x^degree · e_row` is at place `degree · rows + row`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Dense {
    /// The places up to the last nonzero coefficient.
    length: usize,
    /// Digit `k` of a coefficient is at `k · stride + place`.
    stride: usize,
    /// So many of the lowest digits are zero in all coefficients. Most S-vectors have few others.
    zeros: usize,
    words: Vec<u16>,
}

/// Its leading coefficient is this power of the prime.
struct Step {
    vector: Dense,
    valuation: u32,
}

/// The integers modulo `prime^exponent`.
struct Ring {
    prime: u16,
    exponent: u32,
    modulus: Integer,
    digits: Digits,
    /// The exponent of the base.
    per_digit: u32,
}

/// Other generators for the span of `generators` and `modulus · Z[x]^rows`, where `modulus` is a
/// power of `prime`; `None` if it is too large or the generators are too sparse.
pub(super) fn shorten(
    rows: usize,
    prime: u8,
    modulus: &Natural,
    generators: &[Vector],
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<Vector>>, Stop> {
    let length = |g: &Vector| g.degree().map_or(0, |degree| (degree + 1).saturating_mul(rows));
    let terms: usize = generators.iter().map(|g| g.terms().len()).sum();
    let is_dense =
        generators.iter().map(length).fold(0, usize::saturating_add) <= WORD_ADVANTAGE * terms;
    let Some(ring) = Ring::new(prime.into(), modulus).filter(|_| is_dense) else { return Ok(None) };
    let mut pending = BinaryHeap::new();
    for generator in generators {
        let mut dense = ring.zero(length(generator));
        meter.spend(dense.words.len())?;
        for term in generator.terms() {
            meter.spend(words(&term.coefficient))?;
            let place = term.degree * rows + term.row;
            ring.expand(&term.coefficient, |k, digit| {
                dense.words[k * dense.stride + place] = digit
            });
        }
        push(&mut pending, dense);
    }

    // In each row the lengths rise and the valuations fall.
    let mut steps: Vec<Vec<Step>> = (0..rows).map(|_| Vec::new()).collected();
    let mut factor = vec![0; ring.digits.count];
    while let Some((_, mut vector)) = pending.pop() {
        while vector.length > 0 {
            meter.spend(vector.length * ring.digits.count)?;
            let row = &mut steps[(vector.length - 1) % rows];
            let below = row.iter().rev().find(|step| step.vector.length <= vector.length);
            if let Some(step) =
                below.filter(|step| ring.divide_lead(&vector, step.valuation, &mut factor))
            {
                ring.subtract(&mut vector, &factor, &step.vector);
                continue;
            }
            let step = ring.normalized(&vector);
            require_room(2 * vector.words.len() * (row.len() + pending.len()))?;
            let start = row.partition_point(|other| other.vector.length < step.vector.length);
            let end =
                start + row[start..].partition_point(|other| other.valuation >= step.valuation);
            row.drain(start..end).for_each(|misfit| push(&mut pending, misfit.vector));
            match row[..start].last() {
                Some(lower) => push(&mut pending, ring.s_vector(lower, &step)),
                None if step.valuation > 0 => push(&mut pending, ring.raised(&step, ring.exponent)),
                None => {}
            }
            if let Some(upper) = row.get(start) {
                push(&mut pending, ring.s_vector(&step, upper));
            }
            row.insert(start, step);
            break;
        }
    }
    let sparse = |Step { vector, .. }: Step| {
        let places = (0..vector.length).filter(|&place| !vector.is_zero_at(place));
        Vector::from_terms(
            places.map(|at| Term::new(at % rows, at / rows, ring.coefficient(&vector, at))),
        )
    };
    Ok(Some(steps.into_iter().flatten().map(sparse).collected()))
}

fn push(pending: &mut BinaryHeap<(Reverse<usize>, Dense)>, mut vector: Dense) {
    vector.trim();
    vector.zeros = 0;
    pending.push((Reverse(vector.length), vector));
}

impl Dense {
    #[inline]
    fn is_zero_at(&self, mut place: usize) -> bool {
        while self.words.get(place) == Some(&0) {
            place += self.stride;
        }
        place >= self.words.len()
    }

    #[inline]
    fn trim(&mut self) {
        while self.length > 0 && self.is_zero_at(self.length - 1) {
            self.length -= 1;
        }
    }
}

impl Ring {
    /// `None` if the modulus has too many digits.
    fn new(prime: u16, modulus: &Natural) -> Option<Self> {
        let exponent = u32::try_from(modulus.ilog(&prime.into())).ok().filter(|&k| k > 0)?;
        let is_short = *modulus < Natural::from(MODULUS_LIMIT);
        let per_digit = if is_short { exponent } else { Digits::MOST_BASE.ilog(prime) };
        let count = exponent.div_ceil(per_digit);
        let (base, top) = (prime.pow(per_digit), prime.pow(exponent - (count - 1) * per_digit));
        let digits = Digits { count: count as usize, base, top };
        (digits.count <= Digits::MOST).then(|| Self {
            prime,
            exponent,
            modulus: modulus.clone().into(),
            digits,
            per_digit,
        })
    }

    fn zero(&self, length: usize) -> Dense {
        Dense { length, stride: length, zeros: 0, words: vec![0; length * self.digits.count] }
    }

    /// Gives each digit of the residue to `take`, with its place.
    fn expand(&self, number: &Integer, mut take: impl FnMut(usize, u16)) {
        if self.digits.count == 1 {
            let base = i32::from(self.digits.base);
            return take(0, (number % base).rem_euclid(base) as u16);
        }
        let mut rest = number.rem_euclid(&self.modulus);
        for k in 0..self.digits.count {
            let digit;
            (rest, digit) = rest.div_rem(self.digits.base);
            take(k, digit);
        }
    }

    fn coefficient(&self, vector: &Dense, place: usize) -> Integer {
        let digits = (0..self.digits.count).rev().map(|k| vector.words[k * vector.stride + place]);
        digits.fold(Integer::ZERO, |sum, digit| sum * self.digits.base + digit)
    }

    /// Whether `prime^valuation` divides the leading coefficient. If so, sets the `quotient`.
    #[inline]
    fn divide_lead(&self, vector: &Dense, valuation: u32, quotient: &mut [u16]) -> bool {
        let digit =
            |k: usize| vector.words.get(k * vector.stride + vector.length - 1).map_or(0, |&d| d);
        if valuation == 0 {
            (0..quotient.len()).for_each(|k| quotient[k] = digit(k));
            return true;
        }
        let (whole, power) =
            ((valuation / self.per_digit) as usize, self.prime.pow(valuation % self.per_digit));
        for (k, own) in quotient.iter_mut().enumerate() {
            *own = digit(whole + k) / power
                + digit(whole + k + 1) % power * (self.digits.base / power);
        }
        (0..whole).all(|k| digit(k) == 0) && digit(whole).is_multiple_of(power)
    }

    /// Subtracts `factor` times the shift of `other` that is as long as `vector`.
    fn subtract(&self, vector: &mut Dense, factor: &[u16], other: &Dense) {
        let offset = vector.length - other.length;
        let first = factor.iter().take_while(|&&digit| digit == 0).count();
        if let &[factor] = factor {
            sub_short(
                &mut vector.words[offset..],
                factor,
                &other.words[..other.length],
                self.digits.base,
            );
        } else if let count @ 1.. = self.digits.count.saturating_sub(first + other.zeros) {
            let target = &mut vector.words[offset + (first + other.zeros) * vector.stride..];
            let source = &other.words[other.zeros * other.stride..];
            let planes =
                Planes { length: other.length, target: vector.stride, source: other.stride };
            sub_digits(target, &factor[first..], source, planes, Digits { count, ..self.digits });
        }
        vector.trim();
    }

    fn scaled(&self, vector: &Dense, factor: Integer) -> Dense {
        let (mut product, mut negated) = (self.zero(vector.length), vec![0; self.digits.count]);
        self.expand(&-factor, |k, digit| negated[k] = digit);
        self.subtract(&mut product, &negated, vector);
        product
    }

    /// The multiple whose leading coefficient would have this valuation.
    fn raised(&self, step: &Step, valuation: u32) -> Dense {
        self.scaled(
            &step.vector,
            Integer::from(self.prime).pow((valuation - step.valuation) as usize),
        )
    }

    /// The multiple by a unit whose leading coefficient is a power of the prime.
    fn normalized(&self, vector: &Dense) -> Step {
        let (mut unit, mut valuation) =
            (self.coefficient(vector, vector.length - 1).unsigned_abs(), 0);
        while &unit % self.prime == 0 {
            (unit, valuation) = (unit / self.prime, valuation + 1);
        }
        let mut vector = self.scaled(vector, extended_gcd(&unit.into(), &self.modulus).1);
        vector.zeros = vector.words.iter().take_while(|&&digit| digit == 0).count() / vector.stride;
        Step { vector, valuation }
    }

    fn s_vector(&self, lower: &Step, upper: &Step) -> Dense {
        let (mut vector, mut one) =
            (self.raised(upper, lower.valuation), vec![0; self.digits.count]);
        one[0] = 1;
        self.subtract(&mut vector, &one, &lower.vector);
        vector
    }
}
