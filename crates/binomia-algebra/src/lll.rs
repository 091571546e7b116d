//! Lattice reduction (Lenstra, Lenstra and Lovász) for bases of machine integers.
//!
//! Floating point chooses the steps, and each step is exact and unimodular, so rounding can spoil
//! the quality of the basis but never the lattice. Large entries are for the caller to feed in a few
//! bits at a time.

use crate::compact::Collected;
use crate::{Control, Result};

/// Lovász's constant.
const DELTA: f64 = 0.9;

/// Entries and multipliers stay below this, so that no step overflows.
const MAX_ENTRY: i64 = 1 << 31;

/// A pass starts from a fresh orthogonalization. If this many do not settle, precision is lacking.
const MAX_PASSES: usize = 32;

/// A basis in orthonormal coordinates: row `i` has `i + 1` of them, the last being `±|b*_i|`.
type Triangle = Vec<Vec<f64>>;

/// Reduces independent rows. Says `false` if words and doubles were too short to finish.
pub fn reduce(rows: &mut [Vec<i64>], control: &Control) -> Result<bool> {
    if !rows.iter().all(|row| fits(row)) {
        return Ok(false);
    }
    for _ in 0..MAX_PASSES {
        let mut triangle = orthogonalize(rows);
        // Each exchange shrinks the product of the Gram determinants by `DELTA`.
        let (mut k, mut changed, mut allowance) = (1, false, 512 * rows.len().pow(2));
        while k < rows.len() {
            if allowance % 256 == 0 {
                control.check()?;
            }
            allowance -= 1;
            match shorten(rows, &mut triangle, k) {
                Some(shortened) if allowance > 0 => changed |= shortened,
                _ => return Ok(false),
            }
            let (along, across) = (triangle[k][k - 1], triangle[k][k]);
            if along * along + across * across < DELTA * triangle[k - 1][k - 1].powi(2) {
                rows.swap(k - 1, k);
                exchange(&mut triangle, k);
                (k, changed) = ((k - 1).max(1), true);
            } else {
                k += 1;
            }
        }
        if !changed {
            return Ok(true);
        }
    }
    Ok(false)
}

fn fits(row: &[i64]) -> bool {
    row.iter().fold(0, |bits, entry| bits | entry.abs()) < MAX_ENTRY
}

fn orthogonalize(rows: &[Vec<i64>]) -> Triangle {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let (mut axes, mut triangle) = (Vec::<Vec<f64>>::new(), Vec::new());
    for row in rows {
        let mut rest: Vec<f64> = row.iter().map(|&entry| entry as f64).collected();
        let mut coordinates = Vec::with_capacity(rows.len());
        for axis in &axes {
            let along = dot(&rest, axis);
            rest.iter_mut().zip(axis).for_each(|(x, y)| *x -= along * y);
            coordinates.push(along);
        }
        let length = dot(&rest, &rest).sqrt();
        coordinates.push(length);
        axes.push(rest.into_iter().map(|x| x / length).collected());
        triangle.push(coordinates);
    }
    triangle
}

/// Size-reduces row `k`, and says whether it changed; `None` on overflow.
fn shorten(rows: &mut [Vec<i64>], triangle: &mut Triangle, k: usize) -> Option<bool> {
    let ((earlier, row), (lower, line)) = (rows.split_at_mut(k), triangle.split_at_mut(k));
    let (row, line, mut changed) = (&mut row[0], &mut line[0], false);
    for j in (0..k).rev() {
        // The margin over one half keeps rounding from undoing a step for ever.
        if line[j].abs() > 0.51 * lower[j][j].abs() {
            let multiple =
                Some((line[j] / lower[j][j]).round()).filter(|q| q.abs() < MAX_ENTRY as f64)?;
            line.iter_mut().zip(&lower[j]).for_each(|(x, y)| *x -= multiple * y);
            row.iter_mut().zip(&earlier[j]).for_each(|(x, y)| *x -= multiple as i64 * y);
            changed = fits(row).then_some(true)?;
        }
    }
    Some(changed)
}

/// Exchanges rows `k − 1` and `k`, and turns two axes so that the shape is triangular again.
fn exchange(triangle: &mut Triangle, k: usize) {
    triangle.swap(k - 1, k);
    triangle[k].push(0.0);
    let (along, across) = (triangle[k - 1][k - 1], triangle[k - 1][k]);
    let length = (along * along + across * across).sqrt();
    let (cos, sin) = (along / length, across / length);
    for line in &mut triangle[k - 1..] {
        let (x, y) = (line[k - 1], line[k]);
        (line[k - 1], line[k]) = (cos * x + sin * y, cos * y - sin * x);
    }
    triangle[k - 1].pop();
}

/// A number of first rows that provably generate every vector of the lattice whose squared length is
/// at most `bound`.
///
/// A vector that uses row `i` and no later one is at least as long as `b*_i`. Let `c_i` be `s·b_i`
/// plus integer multiples of earlier rows, so that `c*_i = s·b*_i`. If the cosines between each `c_i`
/// and the others add up to at most 1/4, their Gram matrix has no eigenvalue below 3/4 (Gershgorin),
/// and so `|c*_i|² ≥ ¾·|c_i|²`. Floating point finds such `c_i`, and integers check them.
pub fn rows_for_short_vectors(rows: &[Vec<i64>], bound: u64) -> usize {
    const SCALE: i64 = 1 << 30;
    let (triangle, count) = (orthogonalize(rows), rows.len());
    let seems_long = |i: usize| 0.75 * triangle[i][i].powi(2) > bound as f64;
    if count == 0 || !seems_long(count - 1) {
        return count;
    }
    let nearly_orthogonal = |i: usize| -> Option<Vec<i64>> {
        let mut line: Vec<f64> = triangle[i].iter().map(|x| x * SCALE as f64).collected();
        let mut sum: Vec<i128> =
            rows[i].iter().map(|&x| i128::from(x) * i128::from(SCALE)).collected();
        for j in (0..i).rev() {
            let multiple = (line[j] / triangle[j][j]).round();
            line.iter_mut().zip(&triangle[j]).for_each(|(x, y)| *x -= multiple * y);
            let multiple = i128::from(multiple as i64);
            sum.iter_mut().zip(&rows[j]).for_each(|(x, &y)| *x -= multiple * i128::from(y));
        }
        // This leaves room for sums of products.
        sum.into_iter().map(|x| (x.abs() < 1 << 54).then_some(x as i64)).collected()
    };
    let Some(scaled) = (0..count).map(nearly_orthogonal).collected::<Option<Vec<_>>>() else {
        return count;
    };
    let dot = |i: usize, j: usize| -> u128 {
        let products =
            scaled[i].iter().zip(&scaled[j]).map(|(&x, &y)| i128::from(x) * i128::from(y));
        products.sum::<i128>().unsigned_abs()
    };
    let lengths: Vec<u128> = (0..count).map(|i| dot(i, i).isqrt()).collected();
    let is_apart = |i: usize, j: usize| dot(i, j) < lengths[i] * lengths[j] / (4 * count as u128);
    if !(0..count).all(|i| (0..i).all(|j| is_apart(i, j))) {
        return count;
    }
    let is_long = |i: usize| dot(i, i) / 4 * 3 > u128::from(bound) * (SCALE * SCALE) as u128;
    (0..count).rposition(|i| !is_long(i)).map_or(0, |last| last + 1)
}
