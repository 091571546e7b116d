//! Textbook algorithms that share nothing with the library's but vector arithmetic.

use std::collections::BTreeMap;

use binomia_lattice::{Integer, Poly, Vector};
use dashu_base::DivEuclid;

/// An integer Hermite form: for each leading monomial `(row, degree)`, one vector.
type Echelon = BTreeMap<(usize, usize), Vector>;

fn lead(vector: &Vector) -> Option<((usize, usize), Integer)> {
    vector.leading_term().map(|t| ((t.row, t.degree), t.coefficient.clone()))
}

/// Puts the coefficient of `vector` at the monomial of each pivot below `top` in range.
fn reduce(echelon: &Echelon, mut vector: Vector, top: (usize, usize)) -> Vector {
    for (monomial, pivot) in echelon.range(..top).rev() {
        if let Some(term) = vector.terms().iter().find(|t| (t.row, t.degree) == *monomial) {
            let quotient = (&term.coefficient).div_euclid(lead(pivot).unwrap().1);
            vector = &vector - &(pivot * &quotient);
        }
    }
    vector
}

/// Adds a vector by Euclid's algorithm, and reduces the whole form again.
fn insert(echelon: &mut Echelon, vector: Vector) {
    let mut vector = reduce(echelon, vector, (usize::MAX, 0));
    if vector.is_zero() {
        return;
    }
    while let Some((monomial, coefficient)) = lead(&vector) {
        let positive = if coefficient < Integer::ZERO { -vector } else { vector };
        let old = echelon.insert(monomial, positive).unwrap_or_default();
        vector = reduce(echelon, old, (usize::MAX, 0));
    }
    for monomial in echelon.keys().copied().collect::<Vec<_>>() {
        let reduced = reduce(echelon, echelon[&monomial].clone(), monomial);
        echelon.insert(monomial, reduced);
    }
}

/// The Hermite form of the generators' shifts, taking more until Buchberger's criterion holds.
pub(crate) fn ghnf(generators: &[Vector]) -> Vec<Vector> {
    let mut echelon = Echelon::new();
    let mut layer = generators.to_vec();
    loop {
        layer.iter().for_each(|vector| insert(&mut echelon, vector.clone()));
        layer = layer.iter().map(|vector| vector.shifted(1)).collect();
        let mut basis: Vec<Vector> = Vec::new();
        for vector in echelon.values() {
            let ((row, _), pivot) = lead(vector).unwrap();
            if basis.last().and_then(lead).is_none_or(|((r, _), c)| r != row || pivot < c) {
                basis.push(vector.clone());
            }
        }
        let mut overlaps = basis.windows(2).filter_map(|pair| {
            let (((row, low), _), ((same, high), _)) = (lead(&pair[0])?, lead(&pair[1])?);
            (row == same).then(|| pair[0].shifted(high - low))
        });
        let reduces = |vector: &Vector| remainder(&basis, vector.clone()).is_zero();
        if overlaps.all(|shifted| reduces(&shifted)) && generators.iter().all(reduces) {
            let tail = |g: &Vector| Vector::from_terms(g.terms()[..g.terms().len() - 1].to_vec());
            return basis.iter().map(|g| &(g - &tail(g)) + &remainder(&basis, tail(g))).collect();
        }
    }
}

/// Division with remainder, one term at a time.
fn remainder(basis: &[Vector], mut vector: Vector) -> Vector {
    let mut kept = Vector::zero();
    while let Some(((row, degree), coefficient)) = lead(&vector) {
        let divides = |g: &&Vector| lead(g).is_some_and(|((r, d), _)| r == row && d <= degree);
        let step = basis.iter().rfind(divides).map(|g| {
            let ((_, own), pivot) = lead(g).unwrap();
            g * &Poly::monomial((&coefficient).div_euclid(pivot), degree - own)
        });
        let head = Vector::monomial(row, degree, coefficient);
        let step = step.filter(|step| !step.is_zero());
        kept = if step.is_none() { &kept + &head } else { kept };
        vector = &vector - &step.unwrap_or(head);
    }
    kept
}

/// `L : factor^∞`, by one elimination for each power.
pub(crate) fn saturate(rows: usize, basis: &[Vector], factor: &Poly) -> Vec<Vector> {
    let raised = |vector: &Vector| vector.map_rows(|row| Some(rows + row));
    let graph =
        (0..rows).map(|row| Vector::monomial(row, 0, 1)).map(|e| &e + &raised(&(&e * factor)));
    let generators: Vec<_> =
        basis.iter().cloned().chain(basis.iter().map(raised)).chain(graph).collect();
    let colon: Vec<_> =
        ghnf(&generators).into_iter().filter(|g| lead(g).unwrap().0.0 < rows).collect();
    if colon == basis { colon } else { saturate(rows, &colon, factor) }
}
