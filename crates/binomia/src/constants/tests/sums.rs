use std::f64::consts::TAU;

use binomia_lattice::{Control, Stop};

use super::*;
use crate::Error;
use crate::constants::sum_is_zero;

fn is_zero(terms: &[Constant]) -> bool {
    sum_is_zero(terms, &Control::new()).unwrap()
}

/// `√p` less its Gauss sum.
fn gauss_relation(p: u64) -> Vec<Constant> {
    let phase = if p % 4 == 3 { zeta(4, 1) } else { Constant::one() };
    (0..p).map(|a| zeta(p, (a * a) as i64)).chain([-(root(p, 2) * phase)]).collect()
}

fn relations() -> Vec<Vec<Constant>> {
    let circle = |p: u64| (0..p).map(|j| zeta(p, j as i64)).collect();
    let mut relations: Vec<Vec<Constant>> = [2, 3, 5, 7].map(circle).into();
    relations.extend([3, 5, 7, 11].map(gauss_relation));
    relations.push(vec![zeta(8, 1), zeta(8, 7), -root(2, 2)]);
    relations.push(vec![root(2, 3), root(16, 3), -root(54, 3)]);
    relations.push(vec![number(1031), number(2), number(-1033)]);
    relations
}

/// Small sums of small constants are either zero or far from it.
fn looks_zero(terms: &[Constant]) -> bool {
    let (mut real, mut imaginary) = (0.0, 0.0);
    for term in terms {
        let size = term.factors().iter().map(|(base, exponent)| match base {
            Base::Integer(n) => n.to_f64().value().powf(exponent.to_f64().value()),
            _ => unreachable!(),
        });
        let (size, angle) = (size.product::<f64>(), TAU * term.turn().to_f64().value());
        (real, imaginary) = (real + size * angle.cos(), imaginary + size * angle.sin());
    }
    f64::hypot(real, imaginary) < 1e-8
}

fn small_constant() -> impl Strategy<Value = Constant> {
    let order = prop::sample::select(&[1_u64, 2, 3, 8, 9, 12, 20, 35][..]);
    let radicand = prop::sample::select(&[1, 1, 2, 3, 5, 6, 7, 15][..]);
    (order, 0..35_i64, radicand).prop_map(|(order, power, n)| zeta(order, power) * root(n, 2))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn sums_agree_with_their_numerical_values(
        parts in prop::collection::vec((prop::sample::select(relations()), small_constant()), 1..4),
        change in prop::option::of((any::<prop::sample::Index>(), small_constant())),
    ) {
        let mut terms: Vec<_> =
            parts.iter().flat_map(|(relation, scale)| relation.iter().map(move |c| c * scale)).collect();
        prop_assert!(is_zero(&terms));
        if let Some((index, scale)) = change {
            *index.get_mut(&mut terms) *= &scale;
            prop_assert_eq!(is_zero(&terms), looks_zero(&terms));
        }
    }

    #[test]
    fn a_common_factor_changes_nothing(
        relation in prop::sample::select(relations()),
        (scale, _) in modelled(),
    ) {
        let terms: Vec<_> = relation.iter().map(|c| c * &scale).collect();
        prop_assert!(is_zero(&terms));
        prop_assert!(!is_zero(&terms[1..]));
    }
}

#[test]
fn orders_may_be_huge() {
    let [p, q] = large_primes();
    let far = Constant::from_turn(RBig::from_parts_signed(Integer::ONE, p * q * 9));
    let mut terms: Vec<_> = (0..3).flat_map(|j| [zeta(3, j), &zeta(3, j) * &far]).collect();
    assert!(is_zero(&terms));
    terms[1] *= &far;
    assert!(!is_zero(&terms));
}

#[test]
fn a_long_gauss_sum_finds_its_prime_inside_a_radicand() {
    let [p, _] = large_primes();
    let mut terms: Vec<_> = gauss_relation(1033).iter().map(|c| c * &root(p.clone(), 2)).collect();
    terms[1033] = -root(p * 1033, 2);
    assert!(is_zero(&terms));
    assert!(!is_zero(&terms[1..]));
}

#[test]
fn radicands_may_hide_squares() {
    let [p, q] = large_primes();
    let terms =
        |sum: Integer| [root(&p * &p * &q, 2), root(q.clone(), 2), -root(sum.pow(2) * &q, 2)];
    assert!(is_zero(&terms(&p + 1)));
    assert!(!is_zero(&terms(&p + 2)));
}

#[test]
fn powers_may_be_too_large_to_multiply_out() {
    let huge = |base: i32, more: i32| number(base).pow(&(ten_to(20) + more));
    let mut terms = vec![huge(2, 0), huge(2, 0), -huge(2, 1)];
    assert!(is_zero(&terms));
    terms.extend([huge(3, 0), huge(3, 0) * number(2), -huge(3, 1)]);
    assert!(is_zero(&terms));
    terms.push(Constant::one());
    assert!(!is_zero(&terms));
    assert!(!is_zero(&[huge(2, 0), huge(3, 0), -huge(5, 0)]));
}

#[test]
fn a_sum_that_fools_every_probe_is_a_limit_and_not_a_yes() {
    let orders = [0xc4, 0xac, 0xa0].map(|low| Integer::from(0xffff_ffff_ffff_ff00_u64 + low));
    let period: Integer = orders.into_iter().product();
    let terms = [number(2).pow(&period), number(3).pow(&period), number(-2)];
    let verdict = sum_is_zero(&terms, &Control::new());
    assert!(matches!(verdict, Err(Error::Stopped(Stop::Limit(_)))));
}

#[test]
fn rational_functions_and_symbols_add_up() {
    let (t, next, a) = (in_t([0, 1]), in_t([1, 1]), Constant::symbol("a"));
    let fractions = [t.inverse(), -next.inverse(), -in_t([0, 1, 1]).inverse()];
    assert!(is_zero(&fractions));
    let scale = next.pow_rational(&(RBig::from(ten_to(20)) + ratio(1, 2)));
    assert!(is_zero(&fractions.map(|c| &c * &scale)));
    assert!(!is_zero(&[t.clone(), Constant::one(), -in_t([2, 1])]));
    assert!(!is_zero(&[t.clone(), Constant::one(), -next.pow_rational(&ratio(1, 2))]));
    assert!(is_zero(&[&a * &t, a.clone(), -(&a * &next)]));
    assert!(!is_zero(&[&a * &t, Constant::sequence("a", 0), -(&a * &next)]));
    let s = Constant::from_polynomial("s", &Poly::new([0, 1])).unwrap();
    assert!(!is_zero(&[s, Constant::one(), -next]));
}
