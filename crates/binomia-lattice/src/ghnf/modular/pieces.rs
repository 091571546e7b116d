//! Splitting a modulus, without factoring it, into pieces that are cheap to work with.
//!
//! A determinant has the primes of the coefficients to high powers, of which the lattice needs few.
//! And each such prime has a staircase of its own, so their product would have a very long one.
//! All this only chooses the order of the work.

use binomia_algebra::compact::{Collected, PushAll};
use dashu_base::{BitTest, Gcd};

use super::prime_power::MODULUS_LIMIT;
use crate::integer::{Part, gcd, small_parts, split_by_primes_of};
use crate::{Natural, Vector};

/// A coefficient splits off a piece if the modulus is this many times as long. The first trial is
/// its square, so a lesser ratio would save little.
const LEAST_RATIO: usize = 8;

/// Each costs a division of the modulus. Input with more terms is dense, and its determinant has
/// only the primes of a few coefficients.
const MOST_COEFFICIENTS: usize = 2048;

pub(super) struct Piece {
    /// The part of the modulus at some primes, which no other piece has.
    pub(super) bound: Natural,
    /// Its prime, if it has just one and that is small.
    pub(super) prime: Option<u8>,
    /// Moduli that may already suffice. Each has all the primes of `bound`.
    pub(super) trials: Vec<Natural>,
}

/// `guess` probably suffices for the `generators`, and `modulus` surely does.
pub(super) fn pieces(
    rows: usize,
    modulus: &Natural,
    guess: &Natural,
    generators: &[Vector],
) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for Part { value: mut bound, prime } in small_parts(modulus) {
        if let Some(prime) = prime {
            // With more generators the determinant is one of many, and the prime itself often does.
            let trials =
                prime_trials(prime, gcd(&bound, guess) * prime, generators.len() > rows + 1);
            pieces.push(Piece { bound, prime: Some(prime), trials });
            continue;
        }
        let length = bound.bit_len() / LEAST_RATIO;
        let terms = generators.iter().flat_map(Vector::terms).take(MOST_COEFFICIENTS);
        for term in terms.filter(|term| term.coefficient.bit_len() <= length) {
            let common = (&bound).gcd(&term.coefficient);
            if !common.is_one() {
                let shared;
                (shared, bound) = split_by_primes_of(&bound, &common);
                pieces.push(Piece { bound: shared, prime: None, trials: vec![common.sqr()] });
            }
        }
        if !bound.is_one() {
            let trials = vec![covering_divisor(&bound, guess, generators)];
            pieces.push(Piece { bound, prime: None, trials });
        }
    }
    pieces
}

/// Rising powers of `prime` up to the `guess`.
///
/// A large guess mostly comes from leading coefficients, whose torsion lies at infinity and not in
/// the lattice. The work grows faster than the exponent, so doubling that wastes little.
fn prime_trials(prime: u8, guess: Natural, is_first_likely: bool) -> Vec<Natural> {
    let mut trials: Vec<Natural> = is_first_likely.then(|| prime.into()).into_iter().collected();
    if guess > Natural::from(MODULUS_LIMIT) {
        let prime = u16::from(prime);
        let on_words = prime.pow((MODULUS_LIMIT - 1).ilog(prime));
        let squares =
            std::iter::successors(Some(Natural::from(on_words)), |power| Some(power.sqr()));
        trials.push_all(squares.take_while(|power| *power < guess));
    }
    trials.push(guess);
    trials
}

/// A divisor of `number` that has all its primes, and is small if that can be had without factoring.
fn covering_divisor(number: &Natural, guess: &Natural, generators: &[Vector]) -> Natural {
    let mut divisor = gcd(number, &guess.sqr());
    let mut rest = split_by_primes_of(number, &divisor).1;
    // High powers in a determinant mostly come from leading coefficients.
    for lead in generators.iter().filter_map(Vector::leading_term) {
        if rest.is_one() {
            break;
        }
        let common = (&rest).gcd(&lead.coefficient);
        rest = split_by_primes_of(&rest, &common).1;
        divisor *= common;
    }
    divisor * rest
}
