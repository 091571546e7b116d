//! Reduction of a vector by a staircase basis.

use binomia_algebra::compact::PushAll;
use dashu_base::{BitTest, DivRem, DivRemEuclid, Gcd};
use dashu_int::fast_div::ConstDivisor;

use crate::accumulator::Accumulator;
use crate::control::{Meter, OVERHEAD, require_room};
use crate::integer::{div_rem_nearest, words};
use crate::leap::without_far_terms;
use crate::{Integer, Natural, Stop, Term, Vector};

/// Nonzero vectors with positive leading coefficients that, within each row, rise in degree.
pub(crate) trait Staircase {
    /// The vectors that lead in `row`, by increasing degree.
    fn steps(&self, row: usize) -> &[Vector];

    /// The row whose steps reduce a monomial.
    fn home(&self, row: usize, _degree: usize) -> usize {
        row
    }

    /// Whether each row is its own [`Staircase::home`].
    fn keeps_rows(&self) -> bool {
        true
    }

    /// The place in `steps(row)` and the vector whose shift reduces `x^degree · e_row`.
    #[inline]
    fn reducer(&self, row: usize, degree: usize) -> Option<(usize, &Vector)> {
        let steps = self.steps(self.home(row, degree));
        let place = if steps.len() <= 4 {
            steps.iter().rposition(|step| step.lead().degree <= degree)?
        } else {
            steps.partition_point(|step| step.lead().degree <= degree).checked_sub(1)?
        };
        Some((place, &steps[place]))
    }
}

impl Staircase for Vec<Vec<Vector>> {
    #[inline]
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
}

/// Where a coefficient with pivot `c` is put.
#[derive(Clone, Copy)]
pub(crate) enum Range<'a> {
    /// In `[0, c)`: the normal form.
    Nonnegative,
    /// In `[−c/2, c/2]`, which keeps numbers small. Multiples of the modulus are dropped first.
    Centred(Option<&'a Modulus>),
}

impl Range<'_> {
    /// A quick test; `false` only means that a division must tell.
    #[inline]
    pub(crate) fn surely_holds(self, coefficient: &Integer, pivot: &Integer) -> bool {
        match self {
            Range::Nonnegative => *coefficient >= Integer::ZERO && coefficient < pivot,
            Range::Centred(_) => coefficient.bit_len() + 1 < pivot.bit_len(),
        }
    }

    /// Whether the `first` step of the row should go before the proper one. The tail of a later
    /// step is as long as the first pivot, so without this each degree would add that many bits.
    fn is_swollen(self, coefficient: &Integer, first: &Vector) -> bool {
        !matches!(self, Range::Centred(Some(_)))
            && words(coefficient) > words(&first.lead().coefficient) + 1
    }

    pub(crate) fn divide(self, coefficient: Integer, pivot: &Integer) -> (Integer, Integer) {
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

/// Puts `term` in range by a multiple of `step`, whose tail goes to `rest`. Returns the multiple,
/// as its row, shift and factor, and the work done.
#[inline(always)]
pub(crate) fn divide_term(
    term: &mut Term,
    step: &Vector,
    range: Range<'_>,
    rest: &mut Accumulator,
) -> (Option<Term>, usize) {
    let (lead, tail) = (step.lead(), &step.terms()[..step.terms().len() - 1]);
    let size = words(&term.coefficient);
    let work = OVERHEAD + size * words(&lead.coefficient).min(size);
    let quotient;
    (quotient, term.coefficient) =
        range.divide(std::mem::take(&mut term.coefficient), &lead.coefficient);
    if quotient.is_zero() {
        return (None, work);
    }
    let (negated, shift) = (-quotient, term.degree - lead.degree);
    let work = work + rest.add_multiple(&negated, shift, tail);
    (Some(Term::new(term.row, shift, -negated)), work)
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
        let reducer = basis.reducer(term.row, term.degree).filter(|_| !meter.is_exhausted());
        if let Some((place, reducer)) = reducer {
            let first = &basis.steps(basis.home(term.row, term.degree))[0];
            let is_swollen = place > 0 && range.is_swollen(&term.coefficient, first);
            for (place, step) in
                is_swollen.then_some((0, first)).into_iter().chain([(place, reducer)])
            {
                let (taken, work) = divide_term(&mut term, step, range, &mut rest);
                taken.into_iter().for_each(|taken| record(place, taken));
                meter.spend(work)?;
            }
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
    let vector = without_far_terms(basis, vector, range, meter)?;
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
    terms.push_all(lead);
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
    // The row in hand, and the factors that it may still ask for. By Gauss's lemma, the first
    // pivot of a row clears the denominators of any entry that is divisible over Q[x].
    let mut allowance = (usize::MAX, Integer::ONE);
    // With no quotient to give, any congruent vector will do.
    let (range, is_free) = (Range::Centred(None), quotient.is_none());
    let may_pass = vector.leading_term().is_some_and(|t| basis.reducer(t.row, t.degree).is_some());
    let mut rest = Accumulator::new(if is_free && may_pass {
        without_far_terms(basis, vector.clone(), range, meter)?
    } else {
        vector.clone()
    });
    let mut bytes = 0;
    while let Some(mut term) = rest.pop() {
        let Some((place, reducer)) = basis.reducer(term.row, term.degree) else { return Ok(None) };
        let first = &basis.steps(term.row)[0];
        if is_free && place > 0 && range.is_swollen(&term.coefficient, first) {
            meter.spend(divide_term(&mut term, first, range, &mut rest).1)?;
            if term.coefficient.is_zero() {
                continue;
            }
        }
        let (lead, tail) = (reducer.lead(), &reducer.terms()[..reducer.terms().len() - 1]);
        meter.spend(words(&term.coefficient) * words(&lead.coefficient))?;
        let (mut factor, left) = (&term.coefficient).div_rem(&lead.coefficient);
        if !left.is_zero() {
            if !may_scale {
                return Ok(None);
            }
            let common = left.gcd(&lead.coefficient);
            let missing = &lead.coefficient / &common;
            if allowance.0 != term.row {
                allowance = (term.row, basis.steps(term.row)[0].lead().coefficient.clone());
            }
            let (unused, excess) = allowance.1.div_rem(&missing);
            if !excess.is_zero() {
                return Ok(None);
            }
            allowance.1 = unused;
            meter.spend(rest.scale(&missing))?;
            for step in quotient.iter_mut().flat_map(|steps| steps.iter_mut()) {
                meter.spend(words(&step.coefficient) * words(&missing))?;
                step.coefficient *= &missing;
            }
            multiple *= missing.into_parts().1;
            factor = term.coefficient / common;
        }
        let (negated, shift) = (-factor, term.degree - lead.degree);
        meter.spend(rest.add_multiple(&negated, shift, tail))?;
        if let Some(steps) = &mut quotient {
            bytes += size_of::<Term>() + 8 * words(&negated);
            require_room(bytes)?;
            steps.push(Term::new(term.row, shift, -negated));
        }
    }
    if let Some(steps) = quotient {
        steps.reverse();
    }
    Ok(Some(multiple))
}

/// The S-vector of two steps of one row.
pub(crate) fn s_vector(lower: &Vector, upper: &Vector) -> Vector {
    let ratio = &lower.lead().coefficient / &upper.lead().coefficient;
    upper.linear(&-ratio, &Integer::ONE, upper.lead().degree - lower.lead().degree, lower)
}
