use binomia::{Error, Stop};

use super::*;

fn reduce(system: &str, term: &str) -> binomia::Result<Option<Term>> {
    System::parse(system)?.reduce(term, &Control::new())
}

fn assert_reduces(system: &str, term: &str, expected: &str) {
    let expected = System::parse(system).unwrap().parse_polynomial(expected, &Control::new());
    assert_eq!(reduce(system, term), Ok(Some(expected.unwrap().terms()[0].clone())));
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_normal_form_has_the_value_of_its_term(recurrence in recurrences(2)) {
        // The far shift is reached by squaring, which needs no factor for each step.
        let is_autonomous = recurrence.steps.iter().flat_map(|step| step.coefficient.factors())
            .all(|(base, _)| matches!(base, Base::Integer(_)));
        let far = if is_autonomous { 1100 } else { 40 };
        let (ideal, solution) = (recurrence.ideal(), recurrence.iterate(far + 2));
        let exponent = &Vector::monomial(1, far, 2) - &Vector::monomial(0, 9, 1);
        let term = Term::new(number(3), exponent);
        let reduced = ideal.reduce(&term, &Control::new())?.unwrap();
        prop_assert!(reduced.exponent.degree() < Some(4));
        prop_assert_eq!(solution.term(&reduced, 1), solution.term(&term, 1));
    }
}

#[test]
fn far_shifts_agree_with_plain_division() {
    let control = Control::new();
    for text in [
        "shift: t\ny[2] = (t^2+1)*y[1]/y",
        "sequences: u\ny[2] = u*y[1]*y",
        "shift: t\ny[9] = t*y",
        "unity: 3 mod 8\ny[2] = 6^(1/4)*zeta(16)*y[1]*y",
        "unity: conjugation\ny^7 = 2\ny[2]^7 = 2\ny[1] = I*y*z; z^7 = I",
        "variables: z, y\ny[1] = 2*y*z",
        "y[1]^2 = 3*y",
    ] {
        let ideal = ideal(text);
        let far = Term::new(Constant::one(), Vector::monomial(ideal.variables() - 1, 1077, 3));
        let reduced = ideal.reduce(&far, &control).unwrap().expect(text);
        let lattice = ideal.character().unwrap().lattice();
        assert_eq!(Ok(&reduced.exponent), lattice.remainder(&far.exponent, &control).as_ref());
        let difference = Binomial::new(&far.exponent - &reduced.exponent, reduced.coefficient);
        assert_eq!(ideal.contains(&difference, &control), Ok(true), "{text}");
    }
}

#[test]
fn the_millionth_term_has_fibonacci_exponents() {
    let term = reduce("a(n) = 2*a(n-1)*a(n-2)", "a[1000000]").unwrap().unwrap();
    let modulus = 1_000_000_007_u64;
    let (before, at) = (1..1_000_000).fold((0, 1), |(a, b), _| (b, (a + b) % modulus));
    let residue = |n: &Integer| u64::try_from(n % Integer::from(modulus)).unwrap();
    let exponents: Vec<_> = term.exponent.row(0).coefficients().iter().map(residue).collect();
    assert_eq!(exponents, [before, at]);
    assert_eq!(residue(term.coefficient.factors()[0].1.numerator()), (before + at - 1) % modulus);
}

#[test]
fn a_long_product_has_one_factor_for_each_step() {
    let term = reduce("y(n+1) = (n^3+2)*y(n)", "y[30000]/y[29]").unwrap().unwrap();
    assert!(term.exponent.is_zero());
    assert_eq!(term.coefficient.factors().len(), 30000 - 29);
}

#[test]
fn small_answers_are_found_at_any_shift() {
    assert_reduces("y[3] = -y", "y[1000000000000000000]", "-y[1]");
    assert_reduces("shift: t\ny[1] = (t+1)/t*y", "y[1000000000000]", "(t+1000000000000)/t*y");
    assert_eq!(reduce("y = 1; y = 2", "y[5]"), Ok(None));
}

#[test]
fn huge_answers_and_backward_shifts_are_refused() {
    let far = reduce("variables: z, y\ny[1] = y*z", "y[1000000000000]");
    assert!(matches!(far, Err(Error::Stopped(Stop::Limit(_)))));
    let huge = reduce("y[1] = y^(2^1024)", "y[1000000000000]");
    assert!(matches!(huge, Err(Error::Stopped(Stop::Limit(_)))));
    assert!(matches!(reduce("a(n) = a(n-1)^2", "a(n-1)"), Err(Error::Input(_))));
}
