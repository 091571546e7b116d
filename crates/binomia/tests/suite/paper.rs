//! The examples of Gao, Huang and Yuan, *Binomial Difference Ideals*, under their numbers there.

use binomia::lattice::{Lattice, Saturation, Unity, Vector};
use binomia::{
    Binomial, Chain, Closure, Control, Dialect, LaurentIdeal, MonomialOrder, Notation, Printer,
    Scope, System, parse_generators,
};

use crate::groebner::shown;

fn vectors(text: &str) -> Vec<Vector> {
    parse_generators(text, &Control::new()).unwrap().1
}

fn lattice(text: &str) -> Lattice {
    let (rows, generators) = parse_generators(text, &Control::new()).unwrap();
    Lattice::new(rows, generators, &Control::new()).unwrap()
}

fn saturation(lattice: &Lattice, kind: Saturation) -> Lattice {
    lattice.saturate(kind, &Control::new()).unwrap()
}

fn leading_terms(vectors: &[Vector]) -> Vec<Vector> {
    vectors.iter().map(|vector| Vector::from_terms(vector.leading_term().cloned())).collect()
}

/// The generators are a minimal Gröbner basis, as they have the leading terms of the normal form.
fn is_groebner(text: &str) -> bool {
    leading_terms(lattice(text).basis()) == leading_terms(&vectors(text))
}

fn system(text: &str) -> System {
    System::parse(text).unwrap()
}

fn ideal(text: &str) -> LaurentIdeal {
    LaurentIdeal::from_system(&system(text), &Control::new()).unwrap()
}

fn closure(text: &str, kind: Closure) -> LaurentIdeal {
    ideal(text).closure(kind, &Control::new()).unwrap()
}

fn equations(system: &System, binomials: &[Binomial]) -> Vec<String> {
    let printer = Printer::new(system.variables(), system.field(), Notation::Shift, Dialect::Text);
    binomials.iter().map(|b| printer.binomial(b.exponent(), b.constant())).collect()
}

/// Each component as its vanishing variables and its chain, sorted.
fn components(text: &str, scope: Scope) -> Vec<String> {
    let (control, system) = (Control::new(), system(text));
    let mut found = Vec::new();
    for component in system.decompose_with(scope, &control).unwrap().iter() {
        let zero = component.zero().iter().map(|&v| format!("{} = 0", system.variables()[v]));
        let chain = equations(&system, &component.chain(&control).unwrap());
        found.push(zero.chain(chain).collect::<Vec<_>>().join(", "));
    }
    found.sort();
    found
}

fn normal_basis(text: &str, top: usize) -> Vec<String> {
    shown(
        &system(text),
        &ideal(text).groebner_basis(top, MonomialOrder::Lex, &Control::new()).unwrap(),
    )
}

fn perfect_basis(text: &str, top: usize) -> Vec<String> {
    let system = system(text);
    shown(&system, &system.groebner_basis(top, MonomialOrder::Lex, &Control::new()).unwrap())
}

#[test]
fn the_two_chains_of_section_2_are_coherent() {
    let control = Control::new();
    let first = system("y1^x - 1; y1^2*y2^2 - 1; y2^x - 1");
    assert_eq!(Chain::from_system(&first).unwrap().incoherence(&control).unwrap(), None);
    let second = system("y1^2 - 1; y1^x - y1; y2^2 - 1; y2^x + y2");
    let chain = Chain::from_system(&second).unwrap();
    assert_eq!(chain.incoherence(&control).unwrap(), None);
    // Section 4 prints the Laurent form of the last link with the wrong sign.
    assert_eq!(equations(&second, &chain.links()[3..]), ["y2[1] = -y2"]);
}

#[test]
fn a_negative_exponent_counts_against_being_reduced() {
    let defect = Chain::from_system(&system("y1^2 - 1; y1^(-2x)*y2 - 1")).unwrap_err();
    assert_eq!(defect.to_string(), "equation 2 is not reduced with respect to equation 1");
}

#[test]
fn example_3_5_has_three_groebner_bases() {
    for text in ["[2]\n[x]", "[12]\n[6x+6]\n[3x^2+3x]\n[x^3+x^2]", "[9x+3]\n[3x^2+4x+1]"] {
        assert_eq!(lattice(text).basis(), vectors(text));
    }
}

#[test]
fn example_3_8_has_two_hermite_forms() {
    let first = "[x, 0]\n[2, 2]\n[0, x]";
    assert_eq!(lattice(first).basis(), vectors(first));
    let second = "[2, 0]\n[x-1, 0]\n[0, 2]\n[0, x-1]";
    assert!(is_groebner(second));
    assert_eq!(lattice(second).basis(), vectors("[2, 0]\n[x+1, 0]\n[0, 2]\n[0, x+1]"));
}

#[test]
fn example_3_10_is_not_a_hermite_form() {
    let found = lattice("[6, 0]\n[3x, 0]\n[0, 6]\n[3, 3x]\n[2x, x^3+x]");
    assert_eq!(found.basis(), vectors("[3, 0]\n[0, 6]\n[0, 3x]\n[2x, x^3+x]"));
}

#[test]
fn example_5_18_depends_on_the_action_on_roots_of_unity() {
    for (unity, forced) in [("identity", "y^x - y"), ("conjugation", "y^x - y^2")] {
        let given = format!("unity: {unity}\ny^3 - 1");
        for kind in [Closure::WellMixed, Closure::Perfect] {
            assert_eq!(closure(&given, kind), ideal(&format!("{given}; {forced}")));
        }
    }
}

#[test]
fn example_5_22_is_m_saturated_but_has_no_solution() {
    let text = "y1^2 + 1; y1^x - y1; y2^2 + 1; y2^x + y2";
    let support = ideal(text).character().unwrap().lattice().clone();
    assert_eq!(saturation(&support, Saturation::M(Unity::identity())), support);
    assert!(closure(text, Closure::WellMixed).is_unit());
    assert!(!ideal(text).check(&Control::new()).unwrap().is_well_mixed());
}

#[test]
fn example_5_25_gains_one_binomial() {
    for kind in [Closure::WellMixed, Closure::Perfect] {
        assert_eq!(closure("y2^2 - y1^2", kind), ideal("y2^2 - y1^2; y1*y2^x - y1^x*y2"));
    }
}

#[test]
fn examples_6_2_and_6_29_need_ever_more_generators() {
    let text = "y1*y2^x - y1^x*y2";
    let found = ideal(text).check(&Control::new()).unwrap();
    assert!(found.is_prime() && found.is_reflexive());
    let shift = |name, k| if k == 0 { format!("y{name}") } else { format!("y{name}[{k}]") };
    let minor = |i, j| format!("{}*{} - {}*{}", shift(1, i), shift(2, j), shift(1, j), shift(2, i));
    let minors: Vec<_> = (1..=5).flat_map(|j| (0..j).map(move |i| minor(i, j))).collect();
    assert_eq!(normal_basis(text, 5), minors);
}

#[test]
fn example_6_23_has_a_perfect_closure_that_is_not_normal() {
    let text = "y1^x - y1; y2^2 - y1^2; y2^x + y2";
    let support = ideal(text).character().unwrap().lattice().clone();
    assert_eq!(support, lattice("[x-1, 0]\n[-2, 2]\n[0, x-1]"));
    assert_eq!(saturation(&support, Saturation::P(Unity::identity())), support);
    assert_eq!(saturation(&support, Saturation::XZ), lattice("[x-1, 0]\n[-1, 1]"));
    assert_eq!(components(text, Scope::Minimal), ["y1 = 0, y2 = 0"]);
    assert_eq!(perfect_basis(text, 1), ["y1", "y2", "y1[1]", "y2[1]"]);
}

#[test]
fn example_6_33_has_two_different_remainders() {
    let (control, given) = (Control::new(), system("y2^2 - y1"));
    let chain = Chain::from_system(&given).unwrap();
    let polynomial = given.parse_polynomial("y2*(y2 - 1)", &control).unwrap();
    let remainder = chain.pseudo_remainder(&polynomial, &control).unwrap();
    assert_eq!(shown(&given, &[remainder]), ["-y2 + y1"]);
    let laurent = Binomial::from_equation(&system("variables: y1, y2\ny2*(y2 - 1)").equations()[0]);
    let remainder = chain.remainder(&laurent.unwrap(), &control).unwrap();
    assert_eq!(equations(&given, &[remainder]), ["y2 = 1"]);
}

#[test]
fn example_6_42_has_a_normal_perfect_closure() {
    let expected =
        ["y2^2 - y1^2", "y1*y2[1] - y1[1]*y2", "y2*y2[1] - y1*y1[1]", "y2[1]^2 - y1[1]^2"];
    assert_eq!(perfect_basis("y2^2 - y1^2", 1), expected);
    assert_eq!(perfect_basis("y2^2 - y1^2", 4), normal_basis("y2^2 - y1^2; y1*y2^x - y1^x*y2", 4));
}

#[test]
fn example_7_1_is_saturated_by_x() {
    let (control, given) = (Control::new(), lattice("[-x+2, 3x+2, 0]\n[1, 1, 2x]\n[1, 2x+1, x^2]"));
    let found = &vectors("[0, 2, x-2]")[0];
    assert!(given.contains(&found.shifted(1), &control).unwrap());
    assert!(!given.contains(found, &control).unwrap());
    assert!(given.x_witness(&control).unwrap().is_some());
    let saturated = lattice("[-x+2, 3x+2, 0]\n[1, -3, 4]\n[0, 2, x-2]");
    assert_eq!(saturation(&given, Saturation::X), saturated);
    assert_eq!(saturated.x_witness(&control).unwrap(), None);
}

#[test]
fn example_7_5_is_saturated_by_integers() {
    let (control, text) = (Control::new(), "[x^2+2x-2, 0]\n[x+2, 4]\n[1, 2x]");
    let (between, saturated) = (format!("{text}\n[1-x, x^3]"), format!("{text}\n[-1, x^2-2]"));
    for text in [text, &between] {
        assert!(is_groebner(text));
        assert_eq!(lattice(text).z_witness(&control).unwrap().unwrap().multiplier.to_string(), "2");
        assert_eq!(saturation(&lattice(text), Saturation::Z), lattice(&saturated));
    }
    assert_eq!(lattice(&saturated).z_witness(&control).unwrap(), None);
}

#[test]
fn examples_7_16_and_7_18_have_two_laurent_components_and_three_in_all() {
    for k in [2, 3, 10] {
        let text = format!("y1^(x^{k}) - y1^2; y2^(x^{k}) - y2^2; y1*y3^2 - y2^x");
        let chain = format!("y1[{k}] = y1^2, y2[{k}] = y2^2, y3^2 = y2[1]/y1, y3[{k}] = ");
        let torus = [format!("{chain}-y2[1]/y1"), format!("{chain}y2[1]/y1")];
        assert_eq!(components(&text, Scope::Laurent), torus);
        let minimal = [&["y1 = 0, y2 = 0".to_owned()], &torus[..]].concat();
        assert_eq!(components(&text, Scope::Minimal), minimal);
        // The paper keeps this one too, but it lies in the closure of the Laurent components.
        let redundant = format!("y2 = 0, y3 = 0, y1[{k}] = y1^2");
        assert!(components(&text, Scope::Cells).contains(&redundant));
    }
}
