//! Reduction of a vector by a staircase basis.

use dashu_base::{BitTest, DivRem, DivRemEuclid, Gcd};
use dashu_int::fast_div::ConstDivisor;

use crate::control::Meter;
use crate::integer::{div_rem_nearest, words};
use crate::{Integer, Natural, Stop, Term, Vector};

/// The fixed cost of one operation on big integers, in word multiplications.
pub(crate) const OVERHEAD: usize = 16;

/// A vector that takes many additions in place and gives up its terms from the greatest down.
#[derive(Default)]
pub(crate) struct Accumulator {
    /// Sorted by row, and each row by degree. Coefficients may be zero.
    rows: Vec<(usize, Vec<(usize, Integer)>)>,
}

impl Accumulator {
    pub(crate) fn new(vector: Vector) -> Self {
        let mut rows = Vec::new();
        let mut terms = vector.into_terms().into_iter();
        while let Some(row) = terms.as_slice().first().map(|term| term.row) {
            let count = terms.as_slice().partition_point(|term| term.row == row);
            rows.push((
                row,
                terms.by_ref().take(count).map(|t| (t.degree, t.coefficient)).collect(),
            ));
        }
        Self { rows }
    }

    /// Adds `factor · x^shift` times the sorted `terms`, and returns the work done.
    pub(crate) fn add_multiple(&mut self, factor: &Integer, shift: usize, terms: &[Term]) -> usize {
        let mut size = 0;
        let mut from = 0;
        for run in terms.chunk_by(|a, b| a.row == b.row) {
            from += self.rows[from..].partition_point(|(row, _)| *row < run[0].row);
            if self.rows.get(from).is_none_or(|(row, _)| *row != run[0].row) {
                self.rows.insert(from, (run[0].row, Vec::with_capacity(run.len())));
            }
            let entries = &mut self.rows[from].1;
            let start = entries.partition_point(|(degree, _)| *degree < run[0].degree + shift);
            let (mut at, end) = (start, entries.len());
            for term in run {
                size += words(&term.coefficient);
                let degree = term.degree + shift;
                if at < end && entries[at].0 < degree {
                    at += entries[at..end].partition_point(|(other, _)| *other < degree);
                }
                if at < end && entries[at].0 == degree {
                    entries[at].1 += factor * &term.coefficient;
                    at += 1;
                } else {
                    entries.push((degree, factor * &term.coefficient));
                }
            }
            if start < end && entries.len() > end {
                entries[start..].sort_by_key(|(degree, _)| *degree);
            }
        }
        size * words(factor) + OVERHEAD * (terms.len() + 1)
    }

    /// Multiplies by `factor`, and returns the work done.
    pub(crate) fn scale(&mut self, factor: &Integer) -> usize {
        let entries = self.rows.iter_mut().flat_map(|(_, entries)| entries);
        entries
            .map(|(_, coefficient)| {
                *coefficient *= factor;
                OVERHEAD + words(coefficient) * words(factor)
            })
            .sum()
    }

    /// Removes the greatest nonzero term.
    pub(crate) fn pop(&mut self) -> Option<Term> {
        loop {
            let (row, entries) = self.rows.last_mut()?;
            match entries.pop() {
                Some((_, coefficient)) if coefficient.is_zero() => {}
                Some((degree, coefficient)) => {
                    return Some(Term { row: *row, degree, coefficient });
                }
                None => drop(self.rows.pop()),
            }
        }
    }

    pub(crate) fn into_vector(self) -> Vector {
        let terms = self.rows.into_iter().flat_map(|(row, entries)| {
            entries.into_iter().map(move |(degree, c)| Term::new(row, degree, c))
        });
        Vector::from_sorted(terms.filter(|term| !term.coefficient.is_zero()).collect())
    }
}

/// Nonzero vectors with positive leading coefficients that, within each row, rise in degree.
pub(crate) trait Staircase {
    /// The vectors that lead in `row`, by increasing degree.
    fn steps(&self, row: usize) -> &[Vector];

    /// The place in `steps(row)` and the vector whose shift reduces `x^degree · e_row`.
    fn reducer(&self, row: usize, degree: usize) -> Option<(usize, &Vector)> {
        let steps = self.steps(row);
        let place = steps.partition_point(|step| step.lead().degree <= degree).checked_sub(1)?;
        Some((place, &steps[place]))
    }
}

impl Staircase for Vec<Vec<Vector>> {
    fn steps(&self, row: usize) -> &[Vector] {
        &self[row]
    }
}

/// Sorted vectors, grouped by the row in which they lead.
pub(crate) fn by_rows(rows: usize, basis: Vec<Vector>) -> Vec<Vec<Vector>> {
    let mut steps = vec![Vec::new(); rows];
    basis.into_iter().for_each(|vector| steps[vector.lead().row].push(vector));
    steps
}

/// An integer `N` such that the lattice holds `N · e_row` for every row.
pub(crate) struct Modulus {
    pub(crate) value: Integer,
    divisor: ConstDivisor,
}

impl Modulus {
    pub(crate) fn new(value: &Natural) -> Self {
        Self { value: value.clone().into(), divisor: ConstDivisor::new(value.clone()) }
    }

    /// A congruent number of absolute value below the modulus.
    pub(crate) fn shrink(&self, number: Integer) -> Integer {
        number % &self.divisor
    }

    pub(crate) fn shrink_term(&self, term: Term) -> Term {
        Term { coefficient: self.shrink(term.coefficient), ..term }
    }
}

/// Where a coefficient with pivot `c` is put.
#[derive(Clone, Copy)]
pub(crate) enum Range<'a> {
    /// In `[0, c)`: the normal form.
    Nonnegative,
    /// In `(−c/2, c/2]`, which keeps numbers small. Multiples of the modulus are dropped first.
    Centred(Option<&'a Modulus>),
}

impl Range<'_> {
    /// A quick test; `false` only means that a division must tell.
    fn surely_holds(self, coefficient: &Integer, pivot: &Integer) -> bool {
        match self {
            Range::Nonnegative => *coefficient >= Integer::ZERO && coefficient < pivot,
            Range::Centred(_) => coefficient.bit_len() + 1 < pivot.bit_len(),
        }
    }

    fn divide(self, coefficient: Integer, pivot: &Integer) -> (Integer, Integer) {
        let coefficient = match self {
            Range::Centred(Some(modulus)) => modulus.shrink(coefficient),
            _ => coefficient,
        };
        match self {
            _ if pivot.is_one() => (coefficient, Integer::ZERO),
            Range::Centred(_) => div_rem_nearest(coefficient, pivot),
            Range::Nonnegative => {
                let (quotient, remainder) = coefficient.div_rem_euclid(pivot);
                (quotient, remainder.into())
            }
        }
    }
}

/// The remainder of `vector`. Each step that subtracts `q · x^shift` times `steps(row)[place]` is
/// given to `record` as `(place, Term { row, degree: shift, coefficient: q })`.
pub(crate) fn reduce_recording(
    basis: &impl Staircase,
    vector: Vector,
    range: Range<'_>,
    meter: &mut Meter<'_>,
    mut record: impl FnMut(usize, Term),
) -> Result<Vector, Stop> {
    let settled = |term: &Term| {
        let reducer = basis.reducer(term.row, term.degree);
        reducer.is_none_or(|(_, g)| range.surely_holds(&term.coefficient, &g.lead().coefficient))
    };
    meter.spend(OVERHEAD + vector.terms().len())?;
    if vector.terms().iter().rev().all(settled) {
        return Ok(vector);
    }
    let mut remainder = Vec::with_capacity(vector.terms().len());
    let mut rest = Accumulator::new(vector);
    while let Some(mut term) = rest.pop() {
        if let Some((place, reducer)) = basis.reducer(term.row, term.degree) {
            let (lead, tail) = (reducer.lead(), &reducer.terms()[..reducer.terms().len() - 1]);
            let size = words(&term.coefficient);
            let (quotient, left) = range.divide(term.coefficient, &lead.coefficient);
            term.coefficient = left;
            let mut work = OVERHEAD + size * words(&lead.coefficient).min(size);
            if !quotient.is_zero() {
                let (negated, shift) = (-quotient, term.degree - lead.degree);
                work += rest.add_multiple(&negated, shift, tail);
                record(place, Term::new(term.row, shift, -negated));
            }
            meter.spend(work)?;
        }
        if !term.coefficient.is_zero() {
            remainder.push(term);
        }
    }
    remainder.reverse();
    Ok(Vector::from_sorted(remainder))
}

/// The remainder of `vector`.
pub(crate) fn reduce(
    basis: &impl Staircase,
    vector: Vector,
    range: Range<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vector, Stop> {
    reduce_recording(basis, vector, range, meter, |_, _| {})
}

/// Reduces all of a nonzero `vector` but its leading term.
pub(crate) fn reduce_tail(
    basis: &impl Staircase,
    vector: Vector,
    range: Range<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vector, Stop> {
    let mut terms = vector.into_terms();
    let lead = terms.pop();
    let mut terms = reduce(basis, Vector::from_sorted(terms), range, meter)?.into_terms();
    terms.extend(lead);
    Ok(Vector::from_sorted(terms))
}

/// The least `m > 0` for which `m · vector` reduces to zero, if there is one; only 1 unless
/// `may_scale`. The steps for `m · vector` go to `quotient`, in increasing order, each as the row
/// of its reducer, the shift and the factor.
pub(crate) fn pseudo_divide(
    basis: &impl Staircase,
    vector: &Vector,
    may_scale: bool,
    mut quotient: Option<&mut Vec<Term>>,
    meter: &mut Meter<'_>,
) -> Result<Option<Natural>, Stop> {
    let mut multiple = Natural::ONE;
    let mut rest = Accumulator::new(vector.clone());
    while let Some(term) = rest.pop() {
        let Some((_, reducer)) = basis.reducer(term.row, term.degree) else { return Ok(None) };
        let (lead, tail) = (reducer.lead(), &reducer.terms()[..reducer.terms().len() - 1]);
        meter.spend(words(&term.coefficient) * words(&lead.coefficient))?;
        let (mut factor, left) = (&term.coefficient).div_rem(&lead.coefficient);
        if !left.is_zero() {
            if !may_scale {
                return Ok(None);
            }
            let common = left.gcd(&lead.coefficient);
            let missing = &lead.coefficient / &common;
            meter.spend(rest.scale(&missing))?;
            for step in quotient.iter_mut().flat_map(|steps| steps.iter_mut()) {
                step.coefficient *= &missing;
            }
            multiple *= missing.into_parts().1;
            factor = term.coefficient / common;
        }
        let (negated, shift) = (-factor, term.degree - lead.degree);
        meter.spend(rest.add_multiple(&negated, shift, tail))?;
        if let Some(steps) = &mut quotient {
            steps.push(Term::new(term.row, shift, -negated));
        }
    }
    if let Some(steps) = quotient {
        steps.reverse();
    }
    Ok(Some(multiple))
}

/// Turns a minimal strong Gröbner basis, sorted upwards, into the normal form.
pub(crate) fn normalize(
    rows: usize,
    basis: impl IntoIterator<Item = Vector>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Vector>, Stop> {
    let mut done: Vec<Vec<Vector>> = vec![Vec::new(); rows];
    for vector in basis {
        let vector = reduce_tail(&done, vector, Range::Nonnegative, meter)?;
        done[vector.lead().row].push(vector);
    }
    Ok(done.into_iter().flatten().collect())
}
