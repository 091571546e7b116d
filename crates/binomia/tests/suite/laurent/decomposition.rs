//! Characters, closures and components.

use std::collections::HashSet;

use binomia::lattice::{Saturation, Vector};
use binomia::{Binomial, Closure, Constant, Control, Error, Field, LaurentIdeal, Natural, Stop};
use proptest::prelude::*;

use super::inputs::{Problem, problem, seeded};
use super::oracle;

fn basis(ideal: &LaurentIdeal) -> Option<Vec<Binomial>> {
    ideal.character().map(|character| character.binomials())
}

fn closure(ideal: &LaurentIdeal, kind: Closure) -> LaurentIdeal {
    ideal.closure(kind, &Control::new()).unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_ideal_and_its_closures_are_those_of_the_paper(problem in problem()) {
        let (ideal, given) = (problem.ideal(), &problem.binomials);
        let binomials = |found: Option<oracle::Basis>| found.map(|(_, binomials)| binomials);
        let reflexive = binomials(oracle::reflexive(&problem, given));
        let perfect = reflexive.as_ref().and_then(|basis| oracle::well_mixed(&problem, basis));
        prop_assert_eq!(basis(&ideal), binomials(oracle::char_set(&problem, given)));
        prop_assert_eq!(basis(&closure(&ideal, Closure::Reflexive)), reflexive);
        let well_mixed = binomials(oracle::well_mixed(&problem, given));
        prop_assert_eq!(basis(&closure(&ideal, Closure::WellMixed)), well_mixed);
        prop_assert_eq!(basis(&closure(&ideal, Closure::Perfect)), binomials(perfect));
    }

    #[test]
    fn closures_are_idempotent_and_nested(problem in problem()) {
        let (control, ideal) = (Control::new(), problem.ideal());
        let (perfect, unity) = (closure(&ideal, Closure::Perfect), problem.field.unity());
        for (kind, saturation) in [
            (Closure::Reflexive, Saturation::X),
            (Closure::WellMixed, Saturation::M(unity.clone())),
            (Closure::Perfect, Saturation::P(unity.clone())),
        ] {
            let closed = closure(&ideal, kind);
            prop_assert_eq!(&closure(&closed, kind), &closed);
            prop_assert!(ideal.is_subideal_of(&closed, &control)?);
            prop_assert!(closed.is_subideal_of(&perfect, &control)?);
            prop_assert_eq!(closed.is_subideal_of(&ideal, &control)?, closed == ideal);
            if let (Some(before), Some(after)) = (ideal.character(), closed.character()) {
                let saturated = before.lattice().saturate(saturation, &control)?;
                prop_assert_eq!(after.lattice(), &saturated);
            }
        }
    }

    #[test]
    fn the_components_are_those_that_branching_finds(problem in problem()) {
        let Some(expected) = oracle::components(&problem) else { return Ok(()) };
        let components = problem.ideal().components(&Control::new())?;
        prop_assert_eq!(components.count(), &Natural::from(expected.len()));
        let listed: HashSet<_> = components.iter().map(|c| c.binomials()).collect();
        prop_assert_eq!(listed, expected.into_iter().collect());
    }

    #[test]
    fn each_component_is_reached_directly_and_satisfies_the_input(problem in problem()) {
        let control = Control::new();
        let components = problem.ideal().components(&control)?;
        prop_assert_eq!(components.get(components.count()), None);
        for (index, component) in components.iter().take(20).enumerate() {
            prop_assert_eq!(components.get(&index.into()), Some(component.clone()));
            let ideal = problem.ideal_of(&component.chain(&control)?);
            prop_assert_eq!(ideal.character(), Some(&component));
            for binomial in &problem.binomials {
                prop_assert!(ideal.contains(binomial, &control)?);
            }
        }
    }
}

fn square_roots_of_one(variables: usize) -> Problem {
    let square = |row| Binomial::new(Vector::monomial(row, 0, 2), Constant::one());
    Problem { variables, field: Field::default(), binomials: (0..variables).map(square).collect() }
}

#[test]
fn the_last_of_very_many_components_is_reached() {
    let components = square_roots_of_one(500).ideal().components(&Control::new()).unwrap();
    assert_eq!(components.count(), &(Natural::ONE << 500));
    let last: Vec<_> = components.iter_from(&(components.count() - 1u8)).collect();
    assert_eq!(last.len(), 1);
    assert_eq!(last[0].values(), vec![-Constant::one(); 500]);
}

#[test]
fn a_cancelled_control_stops_the_work() {
    let (ideal, control) = (square_roots_of_one(3).ideal(), Control::new());
    control.cancel();
    assert_eq!(ideal.components(&control).unwrap_err(), Error::Stopped(Stop::Interrupted));
}

#[test]
fn mismatched_rings_are_refused() {
    let (control, two) = (Control::new(), square_roots_of_one(2));
    let error = LaurentIdeal::new(1, &two.field, &two.binomials, &control).unwrap_err();
    assert!(error.to_string().contains("only 1 variables"), "{error}");
    let error = two.ideal().is_subideal_of(&square_roots_of_one(3).ideal(), &control).unwrap_err();
    assert_eq!(error.to_string(), "one ideal has 2 variables and the other has 3");
}
