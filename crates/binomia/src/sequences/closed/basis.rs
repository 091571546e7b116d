//! A sequence that a polynomial annihilates, split by the irreducible factors of that polynomial.
//!
//! Each factor `f` of degree `d` has its *fundamental* sequence `e`, which begins `0, …, 0, 1` with
//! `d` terms. If `f` divides `m` times, its part is a combination of the `i^k·e(i + s)` with `k < m`
//! and `s < d`.

use binomia_algebra::compact::Collected;
use binomia_algebra::{cyclotomic, factor::factor};
use binomia_lattice::{Control, Integer, Poly};

use crate::sequences::series;
use crate::{Rational, Result};

pub(super) struct Block {
    pub(super) factor: Poly,
    /// The order of its roots, if they are roots of unity.
    pub(super) order: Option<usize>,
    /// For each `k` and then each `s`, the weights of the first terms that give that coordinate.
    weights: Vec<Vec<Rational>>,
}

/// For each power `k` of the index, the coefficient of each shift `s`. The last is not zero.
pub(super) type Layers = Vec<Vec<Rational>>;

pub(super) struct Basis(pub(super) Vec<Block>);

impl Basis {
    pub(super) fn new(annihilator: &Poly, control: &Control) -> Result<Self> {
        if series::degree(annihilator) == 0 {
            return Ok(Self(Vec::new()));
        }
        let whole = series::from_poly(annihilator);
        let block = |(factor, multiplicity): (Poly, usize)| {
            let power = (0..multiplicity).fold(Poly::new([1]), |power, _| &power * &factor);
            let power = series::from_poly(&power);
            // The projector is 1 modulo this power, and 0 modulo the other factors.
            let [others, _] = series::divided(whole.clone(), &power);
            let [_, unit] = series::divided(others.clone(), &power);
            let mut projector = series::product(&others, &series::inverse(&unit, &power, control)?);
            let (degree, size) = (series::degree(&factor), power.len() - 1);
            let fundamental = fundamental(&factor, size + degree);
            let mut rows = Vec::new();
            for i in 0..size {
                let entry =
                    |c: usize| &fundamental[i + c % degree] * Integer::from(i).pow(c / degree);
                rows.push(((0..size).map(entry).collected(), projector.clone()));
                projector.insert(0, Rational::ZERO);
                [_, projector] = series::divided(projector, &whole);
            }
            let order = cyclotomic::index(&factor, control)?;
            Ok(Block { factor, order, weights: solved(rows, control)? })
        };
        factor(annihilator, control)?.into_iter().map(block).collected::<Result<_>>().map(Self)
    }

    /// The parts that are not zero.
    pub(super) fn parts(&self, terms: &[Rational]) -> Vec<(&Block, Layers)> {
        self.0
            .iter()
            .map(|b| (b, b.layers(terms)))
            .filter(|(_, layers)| !layers.is_empty())
            .collected()
    }
}

impl Block {
    pub(super) fn layers(&self, terms: &[Rational]) -> Layers {
        let layer =
            |rows: &[Vec<Rational>]| rows.iter().map(|row| series::dot(row, terms)).collected();
        let mut layers: Layers =
            self.weights.chunks(series::degree(&self.factor)).map(layer).collected();
        while layers.last().is_some_and(|layer| layer.iter().all(Rational::is_zero)) {
            layers.pop();
        }
        layers
    }
}

pub(super) fn fundamental(factor: &Poly, length: usize) -> Vec<Rational> {
    let mut first = vec![Rational::ZERO; series::degree(factor) - 1];
    first.push(Rational::ONE);
    series::continued(first, factor, length)
}

/// The right sides after Gauss–Jordan elimination has made the left sides the identity.
fn solved(
    mut rows: Vec<(Vec<Rational>, Vec<Rational>)>,
    control: &Control,
) -> Result<Vec<Vec<Rational>>> {
    for column in 0..rows.len() {
        control.check()?;
        let sparse = |row: &usize| rows[*row].0.iter().filter(|entry| !entry.is_zero()).count();
        let pivots = (column..rows.len()).filter(|row| !rows[*row].0[column].is_zero());
        let pivot = pivots.min_by_key(sparse).expect("the sequences of a basis are independent");
        rows.swap(column, pivot);
        let unit = Rational::ONE / &rows[column].0[column];
        let pivot =
            (series::scaled(&rows[column].0, &unit), series::scaled(&rows[column].1, &unit));
        for (left, right) in &mut rows {
            let factor = -&left[column];
            series::add_multiple(left, &factor, 0, &pivot.0);
            series::add_multiple(right, &factor, 0, &pivot.1);
        }
        rows[column] = pivot;
    }
    Ok(rows.into_iter().map(|(_, right)| right).collected())
}
