use binomia::lattice::Lattice;

use super::*;

fn invariants(text: &str) -> Vec<String> {
    let ideal = ideal(text);
    let found = ideal.invariants(&Control::new()).unwrap().unwrap();
    let shown = found.iter().map(|invariant| {
        let exponent = invariant.exponent().display(ideal.variables());
        invariant
            .order()
            .map_or(exponent.to_string(), |order| format!("{exponent} of order {order}"))
    });
    shown.collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_invariants_span_the_monomials_that_a_solution_conserves(recurrence in recurrences(2)) {
        let (control, ideal, solution) = (Control::new(), recurrence.ideal(), recurrence.iterate(12));
        let conserved = |f: &Vector| (1..4).all(|t| solution.monomial(f, t) == solution.monomial(f, 0));
        let found = ideal.invariants(&control)?.unwrap();
        prop_assert!(found.iter().all(|invariant| conserved(invariant.exponent())));
        let mut generators = ideal.character().unwrap().lattice().basis().to_vec();
        for invariant in &found {
            prop_assert!(!Lattice::new(2, generators.clone(), &control)?.contains(invariant.exponent(), &control)?);
            generators.push(invariant.exponent().clone());
        }
        let span = Lattice::new(2, generators, &control)?;
        for code in 0..81_i32 {
            let digit = |place: u32| code / 3_i32.pow(place) % 3 - 1;
            let f = Vector::from_rows([[digit(0), digit(1)], [digit(2), digit(3)]]);
            prop_assert!(!conserved(&f) || span.contains(&f, &control)?);
        }
    }
}

#[test]
fn known_invariants() {
    assert_eq!(invariants("p[1] = 4*p; q[1] = 2*q"), ["[1, -2]"]);
    assert_eq!(invariants("y[2] = y[1]^2/y"), ["[x-1]"]);
    assert_eq!(invariants("y[1] = -y"), ["[2]"]);
    assert_eq!(invariants("y[1] = y; y^6 = 2"), ["[1] of order 6"]);
    assert_eq!(invariants("y[1] = y; z[1] = z; y^2*z^3 = 1"), ["[1, 1]"]);
    assert_eq!(invariants("sequences: u\np[1] = u*p; q[1] = u[2000]*q"), ["[x^2000, -1]"]);
    assert!(invariants("y = 2; z[1] = 3*z^2").is_empty());
    assert_eq!(ideal("y = 1; y = 2").invariants(&Control::new()), Ok(None));
}
