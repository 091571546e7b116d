//! Relations among generators, and the combinations that give the normal form.

use binomia_algebra::compact::{Collected, SortedSet};

use crate::control::Meter;
use crate::ghnf::completion::Completion;
use crate::lattice::require_fit;
use crate::{Control, Lattice, Natural, Result, Stop, Term, Vector};

/// The vector that has `low` in its first `split` rows, and `high` in the rows after them.
pub fn stack(low: &Vector, split: usize, high: &Vector) -> Vector {
    let raised = high.terms().iter().map(|term| Term { row: term.row + split, ..term.clone() });
    Vector::from_sorted(low.terms().iter().cloned().chain(raised).collected())
}

/// The vectors `(e_j | generators[j])`, and the number of rows that they need.
pub(crate) fn tagged(generators: &[Vector]) -> (usize, Vec<Vector>) {
    let count = generators.len();
    let tag = |(j, generator)| stack(&Vector::monomial(j, 0, 1), count, generator);
    let rows = generators.iter().map(Vector::extent).max().unwrap_or(0);
    (count + rows, generators.iter().enumerate().map(tag).collected())
}

/// The columns of the matrix whose rows are `vectors`, each of which has `rows` entries.
pub fn transpose<'a>(vectors: impl IntoIterator<Item = &'a Vector>, rows: usize) -> Vec<Vector> {
    let mut transposed = vec![Vec::new(); rows];
    for (index, vector) in vectors.into_iter().enumerate() {
        for term in vector.terms() {
            transposed[term.row].push(Term { row: index, ..term.clone() });
        }
    }
    transposed.into_iter().map(Vector::from_sorted).collected()
}

/// Takes each monomial of some vectors for a row of its own, which keeps their order.
pub(crate) struct Flattening(Vec<(usize, usize)>);

impl Flattening {
    pub(crate) fn new<'a>(vectors: impl IntoIterator<Item = &'a Vector>) -> Self {
        let monomials = vectors.into_iter().flat_map(Vector::terms).map(Term::monomial);
        Self(monomials.collected::<SortedSet<_>>().into_iter().collected())
    }

    pub(crate) fn rows(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn flatten(&self, vector: &Vector) -> Vector {
        let row = |term: &Term| self.0.partition_point(|&monomial| monomial < term.monomial());
        Vector::from_sorted(
            vector.terms().iter().map(|t| Term::new(row(t), 0, t.coefficient.clone())).collected(),
        )
    }

    pub(crate) fn restore(&self, flat: &Vector) -> Vector {
        let term = |t: &Term| Term::new(self.0[t.row].0, self.0[t.row].1, t.coefficient.clone());
        Vector::from_sorted(flat.terms().iter().map(term).collected())
    }
}

pub(crate) fn relations(generators: &[Vector], control: &Control) -> Result<Lattice, Stop> {
    let (rows, vectors) = tagged(generators);
    let check =
        |relation: &Vector| control.check().map(|()| relation.combine(generators).is_zero());
    Lattice::eliminate_checked(rows, generators.len(), vectors, Some(&check), control)
}

/// Generators of the combinations of `vectors` that `modulus` divides, each divided by it.
/// For the modulus 1, which would give nothing new, there are none.
pub(crate) fn divisible_combinations(
    vectors: &[Vector],
    modulus: &Natural,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    if modulus.is_one() {
        return Ok(Vec::new());
    }
    let (rows, generators) = tagged(vectors);
    let mut completion = Completion::modulo(rows, modulus, control);
    completion.complete(generators)?;
    let relations = completion.into_basis().into_iter().filter(|h| h.extent() <= vectors.len());
    let meter = &mut Meter::new(control);
    relations.map(|h| h.combine(vectors).divided_by(modulus, meter)).collected()
}

/// The lattice of all `h` with `Σ h_j · generators[j] = 0`: the paper's GKER.
///
/// It is the part of the span of the `(e_j | generators[j])` whose second half is zero.
///
/// ```
/// use binomia_lattice::{Control, Vector, kernel};
///
/// let generators = [Vector::from_rows([[1, -2]]), Vector::from_rows([[2]])];
/// assert_eq!(kernel(1, &generators, &Control::new())?.to_string(), "[2, 2*x-1]");
/// # Ok::<(), binomia_lattice::Error>(())
/// ```
pub fn kernel(rows: usize, generators: &[Vector], control: &Control) -> Result<Lattice> {
    generators.iter().try_for_each(|generator| require_fit(generator, rows))?;
    Ok(relations(generators, control)?)
}

/// The lattice of `generators`, and for each basis vector the combination of them that gives it.
///
/// The combinations are reduced by the [`kernel`], which makes them unique.
///
/// ```
/// use binomia_lattice::{Control, Vector, transform};
///
/// let generators = [Vector::from_rows([[1, -2]]), Vector::from_rows([[2]])];
/// let (lattice, combinations) = transform(1, &generators, &Control::new())?;
/// assert_eq!(combinations[0].combine(&generators), lattice.basis()[0]);
/// # Ok::<(), binomia_lattice::Error>(())
/// ```
pub fn transform(
    rows: usize,
    generators: &[Vector],
    control: &Control,
) -> Result<(Lattice, Vec<Vector>)> {
    generators.iter().try_for_each(|generator| require_fit(generator, rows))?;
    let count = generators.len();
    let whole = Lattice::eliminate(count + rows, count + rows, tagged(generators).1, control)?;
    let upper = whole.basis().iter().filter(|vector| vector.extent() > count);
    let combinations = upper.map(|v| v.map_rows(|row| (row < count).then_some(row))).collected();
    Ok((whole.without_lowest_rows(count), combinations))
}
