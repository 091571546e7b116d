//! Every witness of `check` is multiplied out.

use binomia::lattice::{Lattice, Poly, Term, Vector};
use binomia::{
    Binomial, Closure, Consequence, Constant, Contradiction, Control, Factorization, Field,
    Integer, LaurentIdeal,
};
use proptest::prelude::*;

use super::inputs::{Problem, multiply_out, problem, seeded};

fn raised(field: &Field, binomial: &Binomial, power: &Poly) -> Binomial {
    multiply_out(field, std::slice::from_ref(binomial), &Vector::from_polys([power]))
}

fn verify(problem: &Problem) -> Result<(), TestCaseError> {
    let (control, ideal, field) = (Control::new(), problem.ideal(), &problem.field);
    let found = ideal.check(&control)?;
    let is_closed = |kind| ideal.closure(kind, &control).unwrap() == ideal;
    assert_eq!(found.is_reflexive(), is_closed(Closure::Reflexive));
    assert_eq!(found.is_well_mixed(), is_closed(Closure::WellMixed));
    assert_eq!(found.is_perfect(), is_closed(Closure::Perfect));
    assert_eq!(&found.components, ideal.components(&control)?.count());
    assert_eq!(found.dimension.is_none(), found.components.is_zero());
    assert_eq!(found.contradictions.is_empty(), found.proper);
    for contradiction in &found.contradictions {
        let Contradiction::Relation { combination, constant, .. } = contradiction else { panic!() };
        let product = multiply_out(field, &problem.binomials, combination);
        assert_eq!(product, Binomial::new(Vector::zero(), constant.clone()));
        assert!(!constant.is_one());
    }
    let Some(character) = ideal.character() else { return Ok(()) };

    let chain = character.chain(&control)?;
    let proved = |member: &Consequence| {
        assert_eq!(multiply_out(field, &chain, &member.combination), member.binomial);
        member.binomial.clone()
    };
    let is_outside = |b: &Binomial| !character.lattice().contains(b.exponent(), &control).unwrap();
    let verify_factors = |Factorization { factor, degree, product, .. }: &Factorization| {
        assert_eq!(raised(field, factor, &Poly::new([degree.clone()])), proved(product));
        assert!(is_outside(factor));
    };
    assert_eq!(found.is_prime(), character.lattice().z_witness(&control)?.is_none());
    found.not_prime.iter().for_each(verify_factors);
    if let Some(hidden) = &found.not_reflexive {
        assert_eq!(raised(field, &hidden.binomial, &Poly::new([0, 1])), proved(&hidden.shift));
        assert!(is_outside(&hidden.binomial));
    }
    if let Some(mixing) = &found.not_well_mixed {
        let Factorization { factor, degree, .. } = &mixing.factorization;
        verify_factors(&mixing.factorization);
        let o = field.unity().exponent_mod(degree);
        let forced = |o: Integer| raised(field, factor, &Poly::new([-o, Integer::ONE]));
        assert!([forced(&o - degree), forced(o)].contains(&mixing.forced));
        assert!(!ideal.contains(&mixing.forced, &control)?);
        assert_eq!(mixing.conflict.is_some(), found.components.is_zero());
        if let Some(conflict) = &mixing.conflict {
            assert_eq!(proved(conflict).exponent(), mixing.forced.exponent());
        }
    }
    Ok(())
}

/// The rank of the vectors of degree at most `top`, by an integer Hermite form of many shifts.
fn rank_up_to(lattice: &Lattice, top: usize) -> usize {
    let rows = lattice.rows();
    let flatten = |vector: Vector| {
        let terms = vector.into_terms().into_iter();
        Vector::from_terms(terms.map(|t| Term::new(t.degree * rows + t.row, 0, t.coefficient)))
    };
    let firsts = (0..rows).filter_map(|row| lattice.basis_in_row(row).first());
    let shifts = firsts.flat_map(|g| (0..=2 * top).map(|k| flatten(g.shifted(k))));
    let flat = Lattice::new(rows * (3 * top + 1), shifts, &Control::new()).unwrap();
    flat.basis().iter().filter(|g| g.leading_term().unwrap().row < rows * (top + 1)).count()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn witnesses_multiply_out(problem in problem()) {
        verify(&problem)?;
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn dimension_and_order_count_the_degrees_of_freedom(problem in problem()) {
        let (control, ideal) = (Control::new(), problem.ideal());
        let (found, components) = (ideal.check(&control)?, ideal.components(&control)?);
        let Some(lattice) = components.lattice() else { return Ok(()) };
        let top = lattice.basis().iter().filter_map(Vector::degree).max().unwrap_or(0);
        prop_assert_eq!(
            problem.variables * (top + 1) - rank_up_to(lattice, top),
            found.dimension.unwrap() * (top + 1) + found.order.unwrap()
        );
    }
}

#[test]
fn a_conflict_is_found_that_no_single_variable_shows() {
    // y^2 = 1, z^2 = 1 and y[1]*z[1] = -y*z
    let binomials = vec![
        Binomial::new(Vector::monomial(0, 0, 2), Constant::one()),
        Binomial::new(Vector::monomial(1, 0, 2), Constant::one()),
        Binomial::new(Vector::from_rows([[-1, 1], [-1, 1]]), -Constant::one()),
    ];
    let problem = Problem { variables: 2, field: Field::default(), binomials };
    verify(&problem).unwrap();
    let mixing = problem.ideal().check(&Control::new()).unwrap().not_well_mixed.unwrap();
    assert_eq!(mixing.factorization.factor.exponent(), &Vector::from_rows([[1], [1]]));
}

#[test]
fn a_conflict_is_traced_through_a_coefficient_that_vanishes_on_roots_of_unity() {
    // y^3 = 1, y[1]*y = (z[1]*z)^2 and z[1] = -z
    let binomials = vec![
        Binomial::new(Vector::monomial(0, 0, 3), Constant::one()),
        Binomial::new(Vector::from_rows([[1, 1], [-2, -2]]), Constant::one()),
        Binomial::new(Vector::from_rows([[0, 0], [-1, 1]]), -Constant::one()),
    ];
    let field = Field::default().with_unity("2 mod 15".parse().unwrap());
    verify(&Problem { variables: 2, field, binomials }).unwrap();
}

fn contradictions(text: &str) -> Vec<Contradiction> {
    let ideal = LaurentIdeal::from_system(&text.parse().unwrap(), &Control::new()).unwrap();
    ideal.check(&Control::new()).unwrap().contradictions
}

#[test]
fn each_condition_on_the_symbols_is_given_once() {
    let found = contradictions("constants: a, b\ny = 1; y = a; y = a^2; z = 1; z = b; z = a*b");
    let constant = |contradiction: &Contradiction| match contradiction {
        Contradiction::Relation { constant, .. } => constant.clone(),
        other => panic!("{other:?}"),
    };
    let constants: Vec<_> = found.iter().map(constant).collect();
    assert_eq!(constants, [Constant::symbol("a"), Constant::symbol("b")]);
}

#[test]
fn a_monomial_equation_is_a_contradiction() {
    assert!(matches!(
        contradictions("y = 1; y*z = 0")[..],
        [Contradiction::Monomial { equation: 1, .. }]
    ));
}
