use binomia::lattice::{Lattice, Saturation};
use binomia::{Component, Equation, Natural, Scope};

use super::*;

/// The vectors of order at most `top`, as a lattice over the integers with later shifts above.
fn truncation(component: &Component, top: usize) -> Lattice {
    let (lattice, control) = (component.character().lattice(), Control::new());
    let flattened =
        |f: Vector| {
            let terms = f.terms().iter();
            Vector::from_terms(terms.map(|t| {
                binomia::lattice::Term::new(2 * t.degree + t.row, 0, t.coefficient.clone())
            }))
        };
    // A relation of low order can need shifts of the basis well beyond that order.
    let (far, degree) = (3 * top, lattice.basis().iter().filter_map(Vector::degree).max());
    let shifts = lattice.basis().iter().flat_map(|f| (0..=far).map(|k| flattened(f.shifted(k))));
    let wide = Lattice::new(2 * (far + degree.unwrap_or(0) + 1), shifts, &control).unwrap();
    let low = wide.supported_on(|row| row < 2 * (top + 1), &control).unwrap();
    low.saturate(Saturation::Z, &control).unwrap()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn growth_is_that_of_the_truncated_lattices(
        rows in prop::collection::vec(prop::collection::vec(prop::collection::vec(-3..4_i32, 0..3), 2), 1..3),
    ) {
        let control = Control::new();
        let equations = rows.into_iter().map(|rows| {
            let (left, right) = Vector::from_rows(rows).split_signs();
            Equation::binomial(left, Constant::one(), right).unwrap()
        });
        let system = System::new(["y", "z"], Field::default(), equations.collect())?;
        let component = system.decompose_with(Scope::Laurent, &control)?.iter().next().unwrap();
        let top = 6;
        let truncation = truncation(&component, top);
        let dimension = component.dimension_polynomial(&control)?.evaluate(&top.into());
        prop_assert_eq!(dimension, (2 * (top + 1) - truncation.rank()).into());
        let pivots = (2 * top..2 * top + 2).map(|row| {
            let lead = truncation.basis_in_row(row).first()?.leading_term()?;
            Natural::try_from(lead.coefficient.clone()).ok()
        });
        prop_assert_eq!(component.limit_degree(), pivots.product::<Option<Natural>>());
    }
}
