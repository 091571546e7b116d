//! Seeded random input.

use binomia_lattice::{Control, Lattice, Poly, Vector};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// `BINOMIA_TEST_SCALE` multiplies the number of cases.
pub(crate) fn seeded(cases: u32) -> Config {
    let scale = std::env::var("BINOMIA_TEST_SCALE").ok().and_then(|s| s.parse().ok()).unwrap_or(1);
    Config {
        cases: cases * scale,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub(crate) fn poly(degree: usize) -> impl Strategy<Value = Poly> {
    vec(prop_oneof![Just(0), -6..=6i64], 0..=degree + 1).prop_map(Poly::new)
}

/// Often a multiple of an integer or of `x`, so that saturations have work to do.
pub(crate) fn vector(rows: usize, degree: usize) -> impl Strategy<Value = Vector> {
    let factor = prop::sample::select(vec![[1, 0], [1, 0], [1, 0], [2, 0], [6, 0], [0, 1], [2, 1]]);
    (vec(poly(degree), rows), factor)
        .prop_map(|(rows, c)| &Vector::from_polys(&rows) * &Poly::new(c))
}

/// The number of rows, and some generators.
pub(crate) fn generators(
    rows: usize,
    degree: usize,
) -> impl Strategy<Value = (usize, Vec<Vector>)> {
    (1..=rows).prop_flat_map(move |rows| (Just(rows), vec(vector(rows, degree), 0..=rows + 2)))
}

pub(crate) fn span(rows: usize, generators: &[Vector]) -> Lattice {
    Lattice::new(rows, generators.to_vec(), &Control::new()).unwrap()
}

pub(crate) fn holds(lattice: &Lattice, vector: &Vector) -> bool {
    lattice.contains(vector, &Control::new()).unwrap()
}
