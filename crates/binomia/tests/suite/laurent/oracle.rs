//! The algorithms of Gao, Huang and Yuan as they are printed: by kernels, and branching on roots.

use binomia::lattice::{Lattice, Poly, Saturation, kernel, transform};
use binomia::{Binomial, Constant, Control, Integer, Natural, Rational};

use super::inputs::{Problem, multiply_out};

/// A lattice, with the binomials on its basis.
pub(super) type Basis = (Lattice, Vec<Binomial>);

/// CharSet.
pub(super) fn char_set(problem: &Problem, binomials: &[Binomial]) -> Option<Basis> {
    let control = Control::new();
    let exponents: Vec<_> = binomials.iter().map(|b| b.exponent().clone()).collect();
    let product = |powers| multiply_out(&problem.field, binomials, powers);
    let relations = kernel(problem.variables, &exponents, &control).unwrap();
    let (lattice, combinations) = transform(problem.variables, &exponents, &control).unwrap();
    let is_proper = relations.basis().iter().all(|h| product(h).constant().is_one());
    is_proper.then(|| (lattice, combinations.iter().map(product).collect()))
}

/// Reflexive.
pub(super) fn reflexive(problem: &Problem, binomials: &[Binomial]) -> Option<Basis> {
    let control = Control::new();
    let (lattice, mut basis) = char_set(problem, binomials)?;
    let Some(witness) = lattice.x_witness(&control).unwrap() else { return Some((lattice, basis)) };
    let shifted = multiply_out(&problem.field, &basis, &witness.combination);
    let constant = problem.field.shift(shifted.constant(), -1, &control).unwrap();
    basis.push(Binomial::new(witness.vector, constant));
    reflexive(problem, &basis)
}

fn root(constant: &Constant, degree: &Natural) -> Constant {
    constant.pow_rational(&Rational::from_parts(Integer::ONE, degree.clone()))
}

/// SatM, with the constants that it forces.
pub(super) fn well_mixed(problem: &Problem, binomials: &[Binomial]) -> Option<Basis> {
    let (control, field) = (Control::new(), &problem.field);
    let (lattice, basis) = char_set(problem, binomials)?;
    let mut extended = basis.clone();
    for g in lattice.saturate(Saturation::Z, &control).unwrap().basis() {
        let m = lattice.order_of(g, &control).unwrap().unwrap();
        let powers = lattice.divide(&(g * &Integer::from(m.clone())), &control).unwrap().quotient;
        let a = root(multiply_out(field, &basis, &powers).constant(), &m);
        let twist = Poly::new([-field.unity().exponent_mod(&m), Integer::ONE]);
        extended.push(Binomial::new(g * &twist, field.power(&a, &twist, &control).unwrap()));
    }
    char_set(problem, &extended)
}

/// DecLaurent, or `None` if it would try more than a few hundred roots.
pub(super) fn components(problem: &Problem) -> Option<Vec<Vec<Binomial>>> {
    let (mut found, mut budget) = (Vec::new(), 200usize);
    let mut open = vec![problem.binomials.clone()];
    while let Some(binomials) = open.pop() {
        let Some((lattice, basis)) = reflexive(problem, &binomials) else { continue };
        let Some(witness) = lattice.z_witness(&Control::new()).unwrap() else {
            found.push(basis);
            continue;
        };
        let degree = usize::try_from(&witness.multiplier.coefficients()[0]).ok()?;
        budget = budget.checked_sub(degree)?;
        let product = multiply_out(&problem.field, &basis, &witness.combination);
        for turn in 0..degree {
            let turn = Constant::from_turn(Rational::from_parts(turn.into(), degree.into()));
            let value = root(product.constant(), &degree.into()) * turn;
            open.push([&basis[..], &[Binomial::new(witness.vector.clone(), value)]].concat());
        }
    }
    Some(found)
}
