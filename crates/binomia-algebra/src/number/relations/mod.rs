//! Multiplicative relations among algebraic numbers.
//!
//! Let `T` be the group of roots of unity times radicals of rationals. The nonzero numbers modulo `T`
//! are a vector space over the rationals, and we find the reduced echelon form of a list in it.
//! `clusters` splits the list into parts that cannot be related, and `conjugates` moves a part that is
//! spread over conjugate fields into one of them. In one field, `characters` proves some numbers
//! independent and suggests how the others depend on them, and `confirm` proves that.

mod characters;
mod clusters;
mod confirm;
mod conjugates;

use dashu_base::{Abs, BitTest, UnsignedAbs};

use super::algebraic::Form;
use super::compositum::Plan;
use super::memo::{Memo, remember};
use super::{Algebraic, Element, MAX_DEGREE, NumberField};
use crate::compact::{Collected, PushAll};
use crate::rational::least_radical;
use crate::{Control, Error, Integer, Natural, Rational, Result};

/// Up to this degree, one field for all numbers is cheaper than looking for clusters.
const SMALL_DEGREE: usize = 16;

/// A principal logarithm: `Σ q·Log α_j + Σ r·log ρ + 2πi·turn`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Logarithm {
    /// The pairs `(j, q)` with `q ≠ 0`, in order. Each `α_j` is one of the chosen numbers.
    pub numbers: Vec<(usize, Rational)>,
    /// The pairs `(ρ, r)` with `0 < ρ ≠ 1` and `r ≠ 0`. The `ρ` differ, but need not be coprime.
    pub rationals: Vec<(Rational, Rational)>,
    /// It is not reduced modulo 1.
    pub turn: Rational,
}

/// The logarithm of each number, in terms of those that are chosen.
///
/// A number is chosen if no power of it is a rational times a product of powers of earlier ones; its
/// logarithm is then itself. Zero is invalid.
pub fn relations(numbers: &[Algebraic], control: &Control) -> Result<Vec<Logarithm>> {
    thread_local!(static KNOWN: Memo<Vec<(NumberField, Element)>, Vec<Logarithm>> = Memo::default());
    if numbers.iter().any(Algebraic::is_zero) {
        return Err(Error::Invalid("zero has no logarithm".into()));
    }
    let key = numbers
        .iter()
        .map(Algebraic::spelling)
        .map(|(field, a)| (field, a.into_owned()))
        .collected();
    remember(&KNOWN, key, control, || {
        let chosen = |i| Logarithm {
            numbers: vec![(i, Rational::ONE)],
            rationals: Vec::new(),
            turn: Rational::ZERO,
        };
        let mut logarithms: Vec<_> = (0..numbers.len()).map(chosen).collected();
        let (rational, irrational): (Vec<_>, _) =
            (0..numbers.len()).partition(|&i| numbers[i].as_rational().is_some());
        let plan = Plan::new(numbers);
        let mut found = if plan.degree() <= if plan.is_simple() { MAX_DEGREE } else { SMALL_DEGREE }
        {
            characters::relations(numbers, &irrational, control)?
        } else {
            clusters::relations(numbers, &irrational, control)?
        };
        found.push_all(
            rational
                .into_iter()
                .map(|i| Relation { exponents: vec![(i, Integer::ONE)], order: Natural::ONE }),
        );
        let mut solver = Solver { numbers, turns: vec![None; numbers.len()], control };
        for relation in found {
            logarithms[relation.last()] = solver.logarithm(&relation)?;
        }
        Ok(logarithms)
    })
}

/// A product of powers whose `order`-th power is proved rational. The numbers come in order, and all
/// but the last are chosen.
struct Relation {
    exponents: Vec<(usize, Integer)>,
    order: Natural,
}

impl Relation {
    fn last(&self) -> usize {
        self.exponents[self.exponents.len() - 1].0
    }

    /// An exponent over that of the last number.
    fn share(&self, exponent: &Integer) -> Rational {
        Rational::from_parts_signed(
            exponent.clone(),
            self.exponents[self.exponents.len() - 1].1.clone(),
        )
    }

    /// The last number in terms of the others.
    fn shares(&self) -> Vec<(usize, Rational)> {
        self.exponents[..self.exponents.len() - 1]
            .iter()
            .map(|(j, e)| (*j, -self.share(e)))
            .collected()
    }
}

struct Solver<'a> {
    numbers: &'a [Algebraic],
    /// The turns that are known, each with its bits.
    turns: Vec<Option<(usize, Rational)>>,
    control: &'a Control,
}

impl Solver<'_> {
    /// Solves a relation for the logarithm of its last number.
    ///
    /// All conjugates of the product have one absolute value, which its norm therefore gives. Its turn is
    /// a multiple of `1/(2·order)`, so a close enough approximation gives that.
    fn logarithm(&mut self, relation: &Relation) -> Result<Logarithm> {
        let weight: Natural = relation.exponents.iter().map(|(_, e)| e.unsigned_abs()).sum();
        let steps = &relation.order * 2_u8;
        let bits = (weight * &steps).bit_len() + 1;
        let (mut turn, mut rationals) = (Rational::ZERO, Vec::<(Rational, Rational)>::new());
        for (i, exponent) in &relation.exponents {
            turn += self.turn(*i, bits)? * exponent;
            let (size, index) = match &self.numbers[*i].0 {
                Form::Rational(q) => (q.clone().abs(), 1),
                Form::Irrational(a) => least_radical(
                    a.norm_and_inverse(self.control)?.0.clone().abs(),
                    a.field.degree(),
                ),
            };
            let power = relation.share(exponent) / Rational::from(index);
            match rationals.iter_mut().find(|(known, _)| *known == size) {
                Some((_, total)) => *total += power,
                None => rationals.push((size, power)),
            }
        }
        rationals.retain(|(size, power)| !size.is_one() && !power.is_zero());
        let turn = relation.share(&(turn * &steps).round()) / steps;
        Ok(Logarithm { numbers: relation.shares(), rationals, turn })
    }

    fn turn(&mut self, i: usize, bits: usize) -> Result<Rational> {
        if let Some((_, turn)) = self.turns[i].as_ref().filter(|(known, _)| *known >= bits) {
            return Ok(turn.clone());
        }
        // Rounding up lets later relations use it too.
        let bits = bits.next_multiple_of(24);
        Ok(self.turns[i].insert((bits, self.numbers[i].turn(bits, self.control)?)).1.clone())
    }
}
