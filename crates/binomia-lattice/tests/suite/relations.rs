//! Kernels, transformations, syzygies and intersections.

use binomia_lattice::{Control, Vector, kernel, transform};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{generators, holds, seeded, span, vector};

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn kernels_and_transformations_multiply_out((rows, generators) in generators(3, 3)) {
        let control = Control::new();
        let relations = kernel(rows, &generators, &control).unwrap();
        let (lattice, combinations) = transform(rows, &generators, &control).unwrap();
        prop_assert_eq!(&lattice, &span(rows, &generators));
        prop_assert!(relations.basis().iter().all(|h| h.combine(&generators).is_zero()));
        let products: Vec<_> = combinations.iter().map(|h| h.combine(&generators)).collect();
        prop_assert_eq!(products, lattice.basis());

        // All relations come from the syzygies of the basis and from rewriting each generator.
        let mut expected: Vec<_> = lattice.syzygies(&control).unwrap().iter().map(|s| s.combine(&combinations)).collect();
        for (j, generator) in generators.iter().enumerate() {
            let quotient = lattice.divide(generator, &control).unwrap().quotient;
            expected.push(&quotient.combine(&combinations) - &Vector::monomial(j, 0, 1));
        }
        prop_assert_eq!(relations, span(generators.len(), &expected));
    }

    #[test]
    fn intersections_come_from_relations(a in vec(vector(2, 2), 0..3), b in vec(vector(2, 2), 0..3)) {
        let control = Control::new();
        let both = [a.clone(), b.clone()].concat();
        let common: Vec<_> = kernel(2, &both, &control).unwrap().basis().iter().map(|h| h.combine(&a)).collect();
        let (a, b) = (span(2, &a), span(2, &b));
        prop_assert_eq!(a.intersection(&b, &control).unwrap(), span(2, &common));
        prop_assert_eq!(a.sum(&b, &control).unwrap(), span(2, &both));
        prop_assert!(common.iter().all(|vector| holds(&b, vector)));
        let axis = span(2, &[Vector::monomial(1, 0, 1)]);
        prop_assert_eq!(a.supported_on(|row| row == 1, &control), a.intersection(&axis, &control));
    }
}

#[test]
fn a_long_cycle_has_one_relation() {
    let n = 10_000;
    let link = |i| &Vector::monomial((i + 1) % n, 0, 1) - &Vector::monomial(i, 0, 1);
    let relations = kernel(n, &(0..n).map(link).collect::<Vec<_>>(), &Control::new()).unwrap();
    assert_eq!(relations.basis(), [Vector::from_rows(vec![[1]; n])]);
}
