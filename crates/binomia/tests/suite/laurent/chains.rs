//! Chains as written.

use binomia::lattice::Vector;
use binomia::{Binomial, Chain, Constant, Control, DifferencePolynomial, Field, Integer, Term};
use proptest::prelude::*;

use super::inputs::{constant, exponent, multiply_out, problem, seeded};

fn is_trivial(binomial: &Binomial) -> bool {
    binomial.exponent().is_zero() && binomial.constant().is_one()
}

fn cleared(binomial: &Binomial) -> DifferencePolynomial {
    let (plus, minus) = binomial.exponent().split_signs();
    [Term::new(Constant::one(), plus), Term::new(-binomial.constant(), minus)].into_iter().collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_characteristic_set_reduces_just_its_ideal_to_zero(
        problem in problem(),
        powers in exponent(4),
        other in (exponent(1), constant()),
    ) {
        let (control, ideal) = (Control::new(), problem.ideal());
        let Some(links) = ideal.chain(&control)? else { return Ok(()) };
        let chain = Chain::new(&problem.field, &links)?;
        prop_assert_eq!(chain.links(), links);
        prop_assert_eq!(chain.incoherence(&control)?, None);
        let member = multiply_out(&problem.field, &problem.binomials, &powers);
        for binomial in [member, Binomial::new(other.0, other.1)] {
            let is_member = ideal.contains(&binomial, &control)?;
            let left = chain.remainder(&binomial, &control)?;
            prop_assert_eq!(is_trivial(&left), is_member);
            let taken = binomial.exponent() - left.exponent();
            let taken = Binomial::new(taken, binomial.constant() / left.constant());
            prop_assert!(ideal.contains(&taken, &control)?);

            let left = chain.pseudo_remainder(&cleared(&binomial), &control)?;
            prop_assert_eq!(left.terms().is_empty(), is_member);
            let mut powers = left.terms().iter().flat_map(|term| term.exponent.terms());
            prop_assert!(powers.all(|power| power.coefficient > Integer::ZERO));
            prop_assert_eq!(chain.pseudo_remainder(&left, &control)?, left);
        }
    }

    #[test]
    fn a_chain_is_coherent_just_when_it_has_the_leaders_of_its_ideal(
        mut problem in problem(),
        (place, noise, factor) in (0..6usize, exponent(1), constant()),
    ) {
        let control = Control::new();
        let Some(mut links) = problem.ideal().chain(&control)? else { return Ok(()) };
        let Some(link) = links.get_mut(place) else { return Ok(()) };
        *link = Binomial::new(link.exponent() + &noise, link.constant() * &factor);
        let Ok(chain) = Chain::new(&problem.field, &links) else { return Ok(()) };
        problem.binomials = links;
        let leaders = |links: Vec<Binomial>| -> Vec<_> {
            links.iter().map(|link| link.exponent().leading_term().cloned()).collect()
        };
        let ideal = problem.ideal();
        let incoherence = chain.incoherence(&control)?;
        let is_characteristic = ideal.chain(&control)?.map(leaders) == Some(leaders(chain.links()));
        prop_assert_eq!(incoherence.is_none(), is_characteristic);
        if let Some(found) = incoherence {
            prop_assert!(ideal.contains(&found.delta, &control)?);
            prop_assert!(ideal.contains(&found.remainder, &control)?);
        }
    }
}

#[test]
fn each_defect_is_named() {
    let defect = |rows: &[&[i32]]| {
        let link = |row: &&[i32]| Binomial::new(Vector::from_rows([row.to_vec()]), Constant::one());
        let links: Vec<_> = rows.iter().map(link).collect();
        Chain::new(&Field::default(), &links).unwrap_err().to_string()
    };
    assert_eq!(defect(&[&[2], &[]]), "equation 2 has no leader as a Laurent binomial");
    assert_eq!(defect(&[&[0, 1], &[2]]), "equation 2 does not rank above equation 1");
    assert_eq!(defect(&[&[2], &[-2, 1]]), "equation 2 is not reduced with respect to equation 1");
    assert_eq!(defect(&[&[-2], &[0, 2]]), "equation 2 is not reduced with respect to equation 1");
}

#[test]
fn a_far_shift_gathers_all_its_constants() {
    let chain = Chain::from_system(&"constants: a\ny[1] = a*y".parse().unwrap()).unwrap();
    let far = Binomial::new(Vector::monomial(0, 2500, 1), Constant::one());
    let near = Binomial::new(Vector::monomial(0, 0, 1), Constant::symbol("a").pow(&(-2500).into()));
    assert_eq!(chain.remainder(&far, &Control::new()).unwrap(), near);
}

#[test]
fn a_cancelled_factor_rules_out_polynomial_remainders() {
    let control = Control::new();
    for (text, cancelled) in [("z^2 = 2; y^3 = y^2*z", Some(1)), ("z = 2; y^3 = y[1]/y", None)] {
        let system: binomia::System = format!("variables: z, y\n{text}").parse().unwrap();
        let chain = Chain::from_system(&system).unwrap();
        assert_eq!(chain.cancelled_equation(), cancelled);
        let y = system.parse_polynomial("y", &control).unwrap();
        assert_eq!(chain.pseudo_remainder(&y, &control).is_err(), cancelled.is_some());
    }
}

#[test]
fn thousands_of_shifted_polynomials_multiply_out() {
    let control = Control::new();
    let system: binomia::System =
        "shift: t\ny[1] = (t^2+1)*y; z[1] = z/(t^2+2*t+2)".parse().unwrap();
    let far = Binomial::new(
        &Vector::monomial(0, 3001, 1) + &Vector::monomial(1, 3000, 1),
        Constant::one(),
    );
    let remainder = Chain::from_system(&system).unwrap().remainder(&far, &control).unwrap();
    let first = Constant::from_polynomial("t", &binomia::lattice::Poly::new([1, 0, 1])).unwrap();
    assert_eq!(remainder, Binomial::new(Vector::from_rows([[1], [1]]), first.inverse()));
}
