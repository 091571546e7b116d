//! Where the sign of a general term goes, or any other root of unity.
//!
//! Its turn matters only modulo 1. So it may join a base, as in `(-2)^Fibonacci(n)`, or be a short
//! polynomial although the exponents grow.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_algebra::rational::{common_denominator, fractional_part};
use binomia_lattice::{Integer, Poly};

use super::powers::{Assembler, Group};
use crate::expression::Expression;
use crate::sequences::exact::least_turn;
use crate::sequences::formulas::{as_word, fraction};
use crate::sequences::series;
use crate::{Rational, Result};

/// With more groups of bases than this, a sign is tried with one at a time, not with each subset.
const MAX_SIGNED: usize = 5;

impl Assembler<'_, '_> {
    /// The ways to place the root of unity: partly in the groups, and the rest as a factor.
    pub(super) fn signed(
        &mut self,
        groups: Vec<Group>,
        turns: &[Rational],
    ) -> Result<Vec<(Vec<Group>, Expression)>> {
        // Congruences of the samples hold for ever only under a monic recurrence.
        let is_monic = self.annihilator.leading_coefficient().is_some_and(Integer::is_one);
        let mut ways = Vec::new();
        if is_monic || turns.iter().all(|turn| *turn == turns[0]) {
            let is_constant = turns.iter().all(|turn| (turn - &turns[0]).is_int());
            for placed in placements(&groups, turns).into_iter().take(if is_constant {
                1
            } else {
                usize::MAX
            }) {
                let (mut rest, mut groups) = (turns.to_vec(), groups.clone());
                for (group, turn) in placed {
                    series::add_multiple(&mut rest, &-&turn, 0, &groups[group].exponents);
                    groups[group].turn = turn;
                }
                ways.push_all(self.quadratic_unity(&rest)?.map(|unity| (groups, unity)));
            }
        }
        if ways.is_empty() {
            ways.push((groups, self.unity(turns, self.annihilator)?));
        }
        Ok(ways)
    }

    /// The root of unity, if its turn is a polynomial of degree at most 2, modulo 1.
    fn quadratic_unity(&mut self, turns: &[Rational]) -> Result<Option<Expression>> {
        let second = &turns[2] - &turns[1] - &turns[1] + &turns[0];
        // The coefficients of 1, j and binomial(j, 2).
        let origin = Rational::from(self.axis.origin);
        let pairs = |j: &Rational| j * (j - Rational::ONE) * fraction(1, 2);
        let first = &turns[1] - &turns[0] - &second * &origin;
        let [first, second] = [first, second].map(|turn| least_turn(&turn));
        let moving = |i: usize| {
            let j = &origin + Rational::from(i);
            &first * &j + &second * pairs(&j)
        };
        let constant = least_turn(&(&turns[0] - moving(0)));
        if !(0..turns.len()).all(|i| (&turns[i] - moving(i) - &constant).is_int()) {
            return Ok(None);
        }
        // `(-1)^(n+1)` reads better than `-(-1)^n`.
        let inside =
            if constant == first && second.is_zero() { constant.clone() } else { Rational::ZERO };
        let samples: Vec<_> = (0..turns.len()).map(|i| moving(i) + &inside).collected();
        let power = self.unity(&samples, &Poly::new([-1, 3, -3, 1]))?;
        Ok(Some(Expression::product([root_of_unity(&(constant - inside)), power])))
    }

    fn unity(&mut self, turns: &[Rational], annihilator: &Poly) -> Result<Expression> {
        if turns.iter().all(Rational::is_zero) {
            return Ok(Expression::number(1));
        }
        let order = Rational::from(common_denominator(turns).max(2_u8.into()));
        let exponent =
            self.writer.formula(&series::scaled(turns, &order), annihilator, self.axis)?;
        Ok(root_of_unity(&(Rational::ONE / order)).pow(exponent))
    }
}

/// The ways to give roots of unity to groups whose exponents are integers. The first gives none.
fn placements(groups: &[Group], turns: &[Rational]) -> Vec<Vec<(usize, Rational)>> {
    let whole = (0..groups.len()).filter(|i| groups[*i].exponents.iter().all(Rational::is_int));
    let whole: Vec<_> = whole.collected();
    let order =
        as_word(&common_denominator(turns).into()).filter(|order| *order <= 12).unwrap_or(1);
    if order == 2 && whole.len() <= MAX_SIGNED {
        let subset = |bits: usize| {
            let chosen = whole.iter().enumerate().filter(move |(i, _)| bits >> i & 1 == 1);
            chosen.map(|(_, group)| (*group, fraction(1, 2))).collected()
        };
        return (0..1 << whole.len()).map(subset).collected();
    }
    let single =
        whole.iter().flat_map(|&group| (1..order).map(move |k| vec![(group, fraction(k, order))]));
    [Vec::new()].into_iter().chain(single).collected()
}

pub(super) fn root_of_unity(turn: &Rational) -> Expression {
    match least_turn(turn) {
        turn if turn.is_zero() => Expression::number(1),
        turn if turn == fraction(1, 2) => Expression::number(-1),
        turn => Expression::Unity(fractional_part(&turn)),
    }
}
