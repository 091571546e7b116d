//! The normal form, and division by it.

use binomia_lattice::{Control, Error, Lattice, Poly, Stop, Term, Vector};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{generators, holds, poly, seeded, span, vector};
use crate::oracle;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn agrees_with_the_hermite_form_of_the_shifts((rows, generators) in generators(3, 2)) {
        prop_assert_eq!(span(rows, &generators).basis().to_vec(), oracle::ghnf(&generators));
    }

    #[test]
    fn does_not_depend_on_the_generators(
        (rows, generators) in generators(4, 3),
        operations in vec((0..9usize, 0..9usize, poly(2)), 0..12),
    ) {
        let mut mixed = generators.clone();
        mixed.push(Vector::zero());
        for (to, from, factor) in operations {
            let (to, from) = (to % mixed.len(), from % mixed.len());
            mixed[to] = if to == from { -&mixed[to] } else { &mixed[to] + &(&mixed[from] * &factor) };
        }
        prop_assert_eq!(span(rows, &mixed), span(rows, &generators));
    }

    #[test]
    fn division_multiplies_out(generators in vec(vector(2, 2), 0..4), v in vector(2, 5), h in vector(3, 2)) {
        let (lattice, control) = (span(2, &generators), Control::new());
        let division = lattice.divide(&v, &control).unwrap();
        prop_assert_eq!(&(&division.quotient.combine(lattice.basis()) + &division.remainder), &v);
        prop_assert_eq!(division.remainder.is_zero(), holds(&lattice, &v));
        let congruent = &v + &h.combine(&generators);
        prop_assert_eq!(lattice.remainder(&congruent, &control).unwrap(), division.remainder);
    }

    #[test]
    fn polynomial_gcd_is_greatest(a in poly(40), b in poly(40), c in poly(40), bits in 0..2000usize) {
        let c = &c + &Poly::new([binomia_lattice::Integer::ONE << bits]);
        let (left, right) = (&a * &c, &b * &c);
        prop_assert_eq!(left.evaluate(&1000.into()), a.evaluate(&1000.into()) * c.evaluate(&1000.into()));
        prop_assume!(!left.is_zero());
        let gcd = left.gcd(&right, &Control::new()).unwrap();
        prop_assert!(left.div_exact(&gcd).is_some() && right.div_exact(&gcd).is_some());
        let ideal = span(1, &[Vector::from_polys([&left]), Vector::from_polys([&right])]);
        prop_assert_eq!(gcd.primitive_part(), ideal.basis()[0].row(0).primitive_part());
    }
}

#[test]
fn high_order_stays_sparse() {
    let binomial =
        |degree, c: i32| Vector::from_polys([&(&Poly::monomial(1, degree) - &Poly::new([c]))]);
    let lattice = span(1, &[binomial(100_000, 2), binomial(60_000, 3)]);
    assert_eq!(lattice.to_string(), "[235]\n[x^20000+113]");
}

#[test]
fn bad_input_and_cancelling_are_errors() {
    let control = Control::new();
    assert!(matches!(
        Lattice::new(1, [Vector::monomial(1, 0, 1)], &control),
        Err(Error::Invalid(_))
    ));
    control.cancel();
    assert_eq!(
        Lattice::new(1, [Vector::monomial(0, 0, 1)], &control),
        Err(Stop::Interrupted.into())
    );
}

#[test]
fn long_divisions_keep_every_term() {
    // Each step leaves terms at the bottom and in the middle of both rows.
    let terms = [(0, 0, 1), (0, 700, 2), (0, 701, -1), (1, 0, -1), (1, 3, 1), (1, 900, 1)];
    let step = Vector::from_terms(terms.map(|(row, degree, c)| Term::new(row, degree, c)));
    let far = Vector::from_terms((0..600).map(|k| Term::new(k % 2, 4000 - 5 * k, 1)));
    let division = span(2, std::slice::from_ref(&step)).divide(&far, &Control::new()).unwrap();
    let (quotient, remainder) = (division.quotient.row(0), division.remainder);
    assert!(remainder.row(1).degree() < Some(900));
    for row in 0..2 {
        assert_eq!(&(&quotient * &step.row(row)) + &remainder.row(row), far.row(row));
    }
}

#[test]
fn a_dense_row_among_many_plain_ones_keeps_its_form() {
    let dense =
        |seed: i64| Vector::from_rows([(1..=80).map(|k| (seed * k * k * k + k) % 199 - 99)]);
    let alone = span(1, &[dense(17), dense(29)]);
    for linked in [0, 1] {
        let plain =
            (1..400).map(|row| &Vector::monomial(row, 0, 1) + &Vector::monomial(0, 0, linked));
        let generators: Vec<_> = [dense(17), dense(29)].into_iter().chain(plain.clone()).collect();
        let expected: Vec<_> = alone.basis().iter().cloned().chain(plain).collect();
        assert_eq!(span(400, &generators).basis(), expected);
    }
}
