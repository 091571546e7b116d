//! Membership, held against a list of all components.

use binomia::lattice::Vector;
use binomia::{
    Component, Constant, Control, DifferencePolynomial, Error, LaurentIdeal, Membership, Scope,
    System, Term, Within,
};
use proptest::prelude::*;

use crate::laurent::inputs::seeded;

fn member(system: &str, polynomial: &str, within: Within) -> Membership {
    let (system, control) = (System::parse(system).unwrap(), Control::new());
    let polynomial = system.parse_polynomial(polynomial, &control).unwrap();
    let answer = system.member(&polynomial, within, &control).unwrap();
    assert!(answer.component().is_none_or(|component| !vanishes(&polynomial, component)));
    answer
}

fn vanishes(polynomial: &DifferencePolynomial, component: &Component) -> bool {
    let is_alive =
        |term: &&Term| term.exponent.rows().all(|(row, _)| !component.zero().contains(&row));
    let alive = polynomial.terms().iter().filter(is_alive).cloned().collect();
    let ideal = LaurentIdeal::from(component.character().clone());
    ideal.remainder(&alive, &Control::new()).unwrap().terms().is_empty()
}

const EQUATIONS: [&str; 12] = [
    "a^2 = 1",
    "a^2 = b^2",
    "b^3 = b",
    "c^2 = c",
    "c*d = 0",
    "a[1] = a",
    "d^4 = 4",
    "a*b[1] = a[1]*b",
    "c^3 = d^3",
    "a*c = b*d",
    "d[1]*d = c^2",
    "b*c = c",
];
const FACTORS: [&str; 14] = [
    "a - 1",
    "a + 1",
    "a - b",
    "a + b",
    "b",
    "b^2 - 1",
    "c",
    "c - 1",
    "d",
    "d^2 + 2",
    "d^2 - 2",
    "c^2 + c*d + d^2",
    "c - d",
    "a[1] - a",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_member_vanishes_on_every_component(
        unity in prop::sample::select(&["identity", "conjugation", "3 mod 8"][..]),
        equations in prop::sample::subsequence(&EQUATIONS[..], 1..5),
        products in prop::collection::vec(prop::sample::subsequence(&FACTORS[..], 2..7), 1..3),
        (within, scope) in prop::sample::select(&[(Within::Solutions, Scope::Minimal), (Within::NonzeroSolutions, Scope::Laurent)][..]),
    ) {
        let text = format!("variables: a, b, c, d\nunity: {unity}\n{}", equations.join("\n"));
        let products: Vec<_> = products.iter().map(|factors| format!("({})", factors.join(")*("))).collect();
        let (system, control) = (System::parse(&text)?, Control::new());
        let polynomial = system.parse_polynomial(&products.join(" + "), &control)?;
        let components = system.decompose_with(scope, &control)?;
        let failures: Vec<_> = components.iter().filter(|c| !vanishes(&polynomial, c)).collect();
        let answer = system.member(&polynomial, within, &control)?;
        prop_assert_eq!(answer.is_member(), failures.is_empty());
        prop_assert!(answer.is_member() || failures.contains(answer.component().unwrap()));
    }
}

fn joined(separator: &str, part: impl Fn(usize) -> String) -> String {
    (1..=100).map(part).collect::<Vec<_>>().join(separator)
}

#[test]
fn components_and_cells_are_not_listed() {
    let is_member =
        |system: &str, polynomial: &str| member(system, polynomial, Within::Solutions).is_member();
    let signs = joined("\n", |i| format!("y{i}^2 = z^2"));
    assert!(is_member(&signs, &joined(" + ", |i| format!("y{i}*z[1] - y{i}[1]*z"))));
    assert!(!is_member(&signs, &format!("100*z - {}", joined(" - ", |i| format!("y{i}")))));
    let axes = joined("\n", |i| format!("y{i}*z{i} = 0"));
    assert!(is_member(&axes, &joined(" + ", |i| format!("y{i}*z{i}[1]"))));
    assert!(!is_member(&axes, &joined("*", |i| format!("z{i}"))));
}

#[test]
fn a_rare_component_is_found() {
    let geometric =
        (0..100).map(|k| format!("zeta(100)^{k}*y^{k}")).collect::<Vec<_>>().join(" + ");
    let answer = member("y^100 = 1", &geometric, Within::Solutions);
    assert_eq!(answer.component().unwrap().character().values()[0].turn().to_string(), "99/100");
    assert!(
        !member("y^1000000000000000000000000000000 = 1", "y - 1", Within::Solutions).is_member()
    );
}

#[test]
fn the_ideals_are_nested() {
    let all = [
        Within::Ideal,
        Within::Reflexive,
        Within::WellMixed,
        Within::NonzeroSolutions,
        Within::Solutions,
    ];
    let verdicts =
        |system, polynomial| all.map(|within| member(system, polynomial, within).is_member());
    assert_eq!(verdicts("y[1] = 2", "y - 2"), [false, true, false, true, true]);
    assert_eq!(verdicts("y^2 = 1", "y[1] - y"), [false, false, true, true, true]);
    assert_eq!(verdicts("y^2 = y", "y - 1"), [true, true, true, true, false]);
    assert_eq!(verdicts("y^2 = y", "1/y - 1"), [true; 5]);
    assert_eq!(verdicts("y^2 = 1; y[1] = -y", "1"), [false, false, true, true, true]);
}

#[test]
fn a_remainder_gathers_its_coefficients() {
    let system = "y[1] = sqrt(2)*y";
    let expected = System::parse(system).unwrap().parse_polynomial("3*sqrt(2)*y", &Control::new());
    assert_eq!(member(system, "y[3] + y[1]", Within::Ideal).remainder(), expected.ok().as_ref());
}

#[test]
fn a_foreign_variable_is_refused() {
    let polynomial =
        DifferencePolynomial::new([Term::new(Constant::one(), Vector::monomial(1, 0, 1))]);
    let answer =
        System::parse("y = 1").unwrap().member(&polynomial, Within::Solutions, &Control::new());
    assert!(matches!(answer, Err(Error::Input(_))));
}
