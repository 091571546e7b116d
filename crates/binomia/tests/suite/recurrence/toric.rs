use binomia::lattice::{Lattice, Saturation};
use binomia::{Parametrization, Toricity};

use super::*;

fn substitute(field: &Field, map: &Parametrization, exponent: &Vector) -> Term {
    let powers = map.terms().iter().enumerate().map(|(row, term)| {
        field.power(&term.coefficient, &exponent.row(row), &Control::new()).unwrap()
    });
    let exponents: Vec<Vector> = map.terms().iter().map(|term| term.exponent.clone()).collect();
    Term::new(powers.product(), exponent.combine(&exponents))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_parametrization_satisfies_the_equations(
        unity in prop::sample::select(&["identity", "conjugation", "3 mod 8", "2 mod 15"][..]),
        rows in prop::collection::vec(prop::collection::vec(prop::collection::vec(-3..4_i32, 2), 3), 1..3),
        point in prop::collection::vec(prop::sample::select(&["1", "-1", "zeta(12)", "sqrt(6)", "t", "5/(t+2)"][..]), 3),
    ) {
        let control = Control::new();
        let constant = |text| ideal(&format!("shift: t\ny = {text}")).character().unwrap().values()[0].clone();
        let field = Field::default().with_shift("t").with_unity(unity.parse().unwrap());
        let lattice = Lattice::new(3, rows.into_iter().map(Vector::from_rows), &control)?;
        let lattice = lattice.saturate(Saturation::Toric, &control)?;
        let through_point = |f: &Vector| {
            let power = |row: usize| field.power(&constant(point[row]), &f.row(row), &control).unwrap();
            Binomial::new(f.clone(), (0..3).map(power).product())
        };
        let binomials: Vec<_> = lattice.basis().iter().map(through_point).collect();
        let is_trivial = binomials.iter().all(|binomial| binomial.constant().is_one());
        let map = match LaurentIdeal::new(3, &field, &binomials, &control)?.toric(&control)? {
            Toricity::Toric(map) if is_trivial => map,
            Toricity::Translate { parametrization, .. } if !is_trivial => parametrization,
            other => panic!("{other:?}"),
        };
        prop_assert_eq!(map.parameters(), 3 - lattice.rank());
        for binomial in binomials {
            let value = Term::new(binomial.constant().clone(), Vector::zero());
            prop_assert_eq!(substitute(&field, &map, binomial.exponent()), value);
        }
    }
}

#[test]
fn a_prime_ideal_need_not_be_toric() {
    let answer = ideal("y[1]*z = 2*y*z[1]").toric(&Control::new()).unwrap();
    let Toricity::Unsaturated { exponent, multiplier, witness, .. } = answer else {
        panic!("{answer:?}");
    };
    assert_eq!(exponent, Vector::from_rows([[-1], [1]]));
    assert_eq!(multiplier.to_string(), "x-1");
    assert_eq!(witness, Binomial::new(&exponent * &multiplier, number(2).inverse()));
}

#[test]
fn points_the_torus_and_the_empty_set() {
    let toric = |text| ideal(text).toric(&Control::new()).unwrap();
    assert!(matches!(toric("y = 1"), Toricity::Toric(map) if map.parameters() == 0));
    assert!(
        matches!(toric("variables: y, z\ny = y"), Toricity::Toric(map) if map.parameters() == 2)
    );
    assert!(matches!(toric("y = 2"), Toricity::Translate { .. }));
    assert_eq!(toric("y = 1; y = 2"), Toricity::Unit);
}
