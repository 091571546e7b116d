//! Van Hoeij's recombination of modular factors.
//!
//! The map `g ↦ f·g′/g` turns products into sums, and has small coefficients at a true factor. So the
//! 0–1 vector of a true factor, extended by the leading digits of those coefficients over the
//! modulus, is short. Lattice reduction shrinks a lattice that provably keeps all such vectors. The
//! modular factors that all of its vectors treat alike lie in one true factor. So once each such
//! class makes up a factor, that factor is irreducible.

use dashu_base::BitTest;

use super::hensel::{Lifted, divide};
use super::try_subset;
use crate::compact::{Arrange, Collected, SortedMap};
use crate::{Control, Integer, Poly, Result, lll};

/// The digits that one reduction takes in: few enough for doubles to keep track.
const FED_BITS: usize = 10;

pub(super) enum Outcome {
    Factors(Vec<Poly>),
    /// Every digit is used; the search can go on with a larger modulus.
    NeedsPrecision,
    /// The lattice outgrew machine words.
    Overflow,
}

pub(super) struct Knapsack {
    count: usize,
    /// The first `count` columns are scaled by this, to weigh about as much as a later one.
    weight: i64,
    rows: Vec<Vec<i64>>,
}

impl Knapsack {
    pub(super) fn new(count: usize) -> Self {
        let weight = count.isqrt() as i64;
        let unit = |i: usize| (0..count).map(|j| if i == j { weight } else { 0 }).collected();
        Self { count, weight, rows: (0..count).map(unit).collected() }
    }

    pub(super) fn solve(
        &mut self,
        f: &Poly,
        lifted: &Lifted,
        control: &Control,
    ) -> Result<Outcome> {
        let mut cofactors = Vec::new();
        for g in &lifted.factors {
            cofactors.push((divide(f, g, &lifted.modulus, control)?.0, g.derivative()));
        }
        let mut columns: Vec<_> =
            (0..f.coefficients().len() - 1).map(|k| (size_bound(f, k), k)).collected();
        columns.arrange();
        let mut tried = usize::MAX;
        for (size, degree) in columns {
            let coefficient = |(cofactor, slope): &(Poly, Poly)| {
                let terms = slope.coefficients().iter().take(degree + 1).enumerate();
                let products =
                    terms.filter_map(|(k, c)| Some(c * cofactor.coefficients().get(degree - k)?));
                lifted.least(products.sum())
            };
            let mut remainders: Vec<Integer> = cofactors.iter().map(coefficient).collected();
            // With no digits taken, the new column is only known modulo 1.
            self.rows.iter_mut().for_each(|row| row.push(0));
            let width = self.rows[0].len();
            self.rows.insert(0, (1..=width).map(|j| i64::from(j == width)).collected());
            let before = self.rows.clone();
            for _ in 0..(lifted.modulus.bit_len() - 1).saturating_sub(size) / FED_BITS {
                if !self.feed(&mut remainders, &lifted.modulus, control)? {
                    return Ok(Outcome::Overflow);
                }
                let classes = self.classes();
                if classes.len() <= self.rows.len() && classes.len() < tried {
                    tried = classes.len();
                    if let Some(factors) = try_classes(f, lifted, classes, control)? {
                        return Ok(Outcome::Factors(factors));
                    }
                }
            }
            // A column that told nothing would only loosen the bound.
            if self.rows.len() >= before.len() - 1 && self.is_idle(&before) {
                self.rows = before[1..].iter().map(|row| row[..width - 1].to_vec()).collected();
            }
        }
        Ok(Outcome::NeedsPrecision)
    }

    /// Whether the last column has stayed within rounding errors, or got no digits at all.
    fn is_idle(&self, before: &[Vec<i64>]) -> bool {
        self.rows == before || (self.rows.len() < before.len() && self.is_quiet())
    }

    /// Whether the last column is no larger than rounding errors can make it.
    fn is_quiet(&self) -> bool {
        self.rows.iter().all(|row| {
            let size: i64 = row[..self.count].iter().map(|entry| entry.abs()).sum();
            row[row.len() - 1].abs() <= size / self.weight
        })
    }

    /// Appends the next digits of each `remainder/modulus` to the last column, and reduces.
    fn feed(
        &mut self,
        remainders: &mut [Integer],
        modulus: &Integer,
        control: &Control,
    ) -> Result<bool> {
        control.check()?;
        let mut digits = Vec::new();
        for remainder in remainders {
            let (digit, rest) = crate::integer::div_rem_nearest(&*remainder << FED_BITS, modulus);
            digits.push(i64::try_from(digit).expect("a remainder is below the modulus"));
            *remainder = rest;
        }
        for row in &mut self.rows {
            let added = row.iter().zip(&digits).map(|(m, digit)| m * digit).sum::<i64>();
            let last = row.len() - 1;
            row[last] = (row[last] << FED_BITS) + added / self.weight;
        }
        if self.is_quiet() {
            return Ok(true);
        }
        if !lll::reduce(&mut self.rows, control)? {
            return Ok(false);
        }
        // In a new column, each modular factor is rounded by at most 1/2, and the exact sum for a
        // true factor is at most 1.
        let columns = self.rows[0].len() - self.count;
        let bound =
            self.weight.pow(2) as usize * self.count + columns * (self.count / 2 + 2).pow(2);
        self.rows.truncate(lll::rows_for_short_vectors(&self.rows, bound as u64));
        Ok(true)
    }

    fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes = SortedMap::<Vec<i64>, Vec<usize>>::new();
        for i in 0..self.count {
            classes.entry(self.rows.iter().map(|row| row[i]).collected()).or_default().push(i);
        }
        classes.into_values().collected()
    }
}

fn try_classes(
    f: &Poly,
    lifted: &Lifted,
    mut classes: Vec<Vec<usize>>,
    control: &Control,
) -> Result<Option<Vec<Poly>>> {
    classes.arrange_by_key(Vec::len);
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for class in &classes[..classes.len() - 1] {
        let Some((found, cofactor)) = try_subset(&rest, lifted, class, control)? else {
            return Ok(None);
        };
        factors.push(found);
        rest = cofactor;
    }
    factors.push(rest);
    Ok(Some(factors))
}

/// Bits that bound the coefficient of `x^k` in `f·g′/g`, for every factor `g`.
///
/// It is a sum, over roots `α`, of `Σ_{j>k} f_j·α^(j−k−1) = −Σ_{j≤k} f_j·α^(j−k−1)`. The first form
/// bounds it where `|α| ≤ 2^s`, and the second elsewhere; any `s` will do.
fn size_bound(f: &Poly, k: usize) -> usize {
    let terms = || f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
    let largest = |s: i64| {
        terms().map(|(j, c)| c.bit_len() as i64 + s * (j as i64 - k as i64 - 1)).max().unwrap_or(0)
    };
    // The function is convex, so descent finds its least value.
    let (mut s, mut step) = (0, 1 << largest(0).max(1).ilog2());
    while step > 0 {
        match [s - step, s + step].into_iter().find(|&next| largest(next) < largest(s)) {
            Some(next) => s = next,
            None => step /= 2,
        }
    }
    largest(s).max(0) as usize + 2 * f.coefficients().len().bit_len() + 1
}
