//! Each condition of the structure theorem for binomial varieties, with its witness.

use binomia::{Component, Control, Obstruction, System, binomial_obstruction};

fn component(equations: &str) -> Component {
    let system = System::parse(&format!("variables: y, z\n{equations}")).unwrap();
    system.decompose(&Control::new()).unwrap().iter().next().unwrap()
}

fn obstruction(union: &[&str], nonzero: &[usize]) -> Option<Obstruction> {
    let components: Vec<Component> = union.iter().map(|equations| component(equations)).collect();
    binomial_obstruction(&components, nonzero, &Control::new()).unwrap()
}

#[test]
fn accepts_binomial_unions() {
    assert_eq!(obstruction(&[], &[]), None);
    assert_eq!(obstruction(&["y = 0", "z = 0"], &[]), None);
    assert_eq!(obstruction(&["y[1] = z", "y[1] = -z", "y = 1; z = 1", "y[1] = z"], &[]), None);
}

#[test]
fn components_of_one_cell_share_a_lattice() {
    let Some(Obstruction::DifferentLattices { components, .. }) =
        obstruction(&["y = 1", "z = 1"], &[])
    else {
        panic!("the lattices differ")
    };
    assert_eq!(components, ["y = 1", "z = 1"].map(component));
}

#[test]
fn components_of_one_cell_form_a_coset() {
    let Some(Obstruction::MissingTranslate { missing, .. }) =
        obstruction(&["y[1] = y", "y[1] = 2*y"], &[])
    else {
        panic!("a translate is missing")
    };
    assert_eq!(missing, component("y[1] = 4*y"));
}

#[test]
fn vanishing_sets_are_closed_under_union() {
    let points = ["y = 0; z = 1", "y = 1; z = 0"];
    let Some(Obstruction::MissingCell { cells, missing, .. }) = obstruction(&points, &[]) else {
        panic!("the origin is missing")
    };
    assert_eq!((cells, missing), ([vec![0], vec![1]], vec![0, 1]));
    assert_eq!(obstruction(&points, &[0]), None);
}

#[test]
fn projections_stay_in_the_union() {
    let Some(Obstruction::MissingProjection { component: source, missing, .. }) =
        obstruction(&["y = 1; z = 1", "y = 2; z = 0"], &[])
    else {
        panic!("a projection is missing")
    };
    assert_eq!([source, missing], ["y = 1; z = 1", "y = 1; z = 0"].map(component));
}
