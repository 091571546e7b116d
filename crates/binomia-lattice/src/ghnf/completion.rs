//! Buchberger's completion over the integers, or modulo an integer that the lattice holds.
//!
//! The basis is always a staircase: within a row, degrees rise and each leading coefficient
//! properly divides the one before. Then only neighbours need an S-vector. The smallest task goes
//! first, so the lower rows are complete, and keep tails small, before a higher row is touched.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use dashu_base::{ExtendedGcd, Sign};

use crate::control::{Meter, OVERHEAD};
use crate::integer::words;
use crate::reduce::{Modulus, Range, Staircase, reduce, reduce_tail};
use crate::{Control, Integer, Natural, Stop, Vector};

/// A completion that can be paused. The basis and the pending vectors always span the lattice.
pub(crate) struct Completion<'a> {
    basis: Vec<Vec<Vector>>,
    pending: BinaryHeap<Reverse<Vector>>,
    /// The leading monomials of the steps whose S-vector with the step before is still due.
    unpaired: BTreeSet<(usize, usize)>,
    /// For each row, when it last changed, and when its tails were last reduced.
    changed: Vec<u64>,
    refreshed: Vec<u64>,
    clock: u64,
    modulus: Option<Modulus>,
    meter: Meter<'a>,
}

impl<'a> Completion<'a> {
    pub(crate) fn new(rows: usize, control: &'a Control) -> Self {
        Self {
            basis: vec![Vec::new(); rows],
            pending: BinaryHeap::new(),
            unpaired: BTreeSet::new(),
            changed: vec![0; rows],
            refreshed: vec![0; rows],
            clock: 0,
            modulus: None,
            meter: Meter::new(control),
        }
    }

    /// Starts from the lattice `modulus · Z[x]^rows`.
    pub(crate) fn modulo(rows: usize, modulus: &Natural, control: &'a Control) -> Self {
        let basis = (0..rows).map(|row| vec![Vector::monomial(row, 0, modulus.clone())]).collect();
        Self { basis, modulus: Some(Modulus::new(modulus)), ..Self::new(rows, control) }
    }

    pub(crate) fn add(&mut self, generators: impl IntoIterator<Item = Vector>) {
        self.pending.extend(generators.into_iter().filter(|v| !v.is_zero()).map(Reverse));
    }

    /// Works until the basis is complete, or `budget` has been spent in all. Says if it is complete.
    pub(crate) fn run(&mut self, budget: u64) -> Result<bool, Stop> {
        while let Some(vector) = self.next_task() {
            self.insert(vector)?;
            if self.meter.spent() > budget {
                return Ok(self.pending.is_empty() && self.unpaired.is_empty());
            }
        }
        Ok(true)
    }

    /// Adds generators and completes the basis.
    pub(crate) fn complete(&mut self, more: impl IntoIterator<Item = Vector>) -> Result<(), Stop> {
        self.add(more);
        self.run(u64::MAX).map(drop)
    }

    /// The basis, sorted upwards: once complete, a minimal strong Gröbner basis.
    pub(crate) fn into_basis(self) -> Vec<Vector> {
        self.basis.into_iter().flatten().collect()
    }

    fn next_task(&mut self) -> Option<Vector> {
        loop {
            let waiting = self.pending.peek().map(|vector| vector.0.lead().monomial());
            let pair = self.unpaired.first().copied();
            let Some((row, degree)) = pair.filter(|&pair| waiting.is_none_or(|lead| pair < lead))
            else {
                return self.pending.pop().map(|vector| vector.0);
            };
            self.unpaired.pop_first();
            if let Some((place @ 1.., upper)) = self.basis.reducer(row, degree) {
                return Some(s_vector(&self.basis[row][place - 1], upper));
            }
        }
    }

    /// Reduces the tails of a row again if a row in which they have terms has changed.
    fn refresh(&mut self, row: usize) -> Result<(), Stop> {
        let since = std::mem::replace(&mut self.refreshed[row], self.clock);
        for place in 0..self.basis[row].len() {
            let step = &self.basis[row][place];
            if step.terms().iter().any(|term| term.row < row && self.changed[term.row] > since) {
                let range = Range::Centred(self.modulus.as_ref());
                self.basis[row][place] =
                    reduce_tail(&self.basis, step.clone(), range, &mut self.meter)?;
            }
        }
        Ok(())
    }

    fn insert(&mut self, vector: Vector) -> Result<(), Stop> {
        let Some(top) = vector.leading_term() else { return Ok(()) };
        self.refresh(top.row)?;
        let range = Range::Centred(self.modulus.as_ref());
        let mut step = reduce(&self.basis, vector, range, &mut self.meter)?;
        let Some(lead) = step.leading_term() else { return Ok(()) };
        let (row, degree) = lead.monomial();
        if lead.coefficient.sign() == Sign::Negative {
            step = -step;
        }
        let mut replaced = 0..0;
        if let Some((place, below)) = self.basis.reducer(row, degree) {
            let shift = degree - below.lead().degree;
            let (a, c) = (&step.lead().coefficient, &below.lead().coefficient);
            let (gcd, u, v) = a.gcd_ext(c);
            let length = step.terms().len() + below.terms().len();
            self.meter.spend(2 * length * (OVERHEAD + words(c) * words(c)))?;
            // This and the new step span what `step` and the shift of `below` do, so it also
            // stands for their S-vector. When `below` is the modulus, it is often a multiple of that.
            let is_modulus = self.modulus.as_ref().is_some_and(|n| n.value == *c);
            let cancelled = (!(is_modulus && gcd.is_one() && below.terms().len() == 1))
                .then(|| step.linear(&(c / &gcd), &-(a / &gcd), shift, below));
            if *a != gcd.into() {
                step = step.linear(&u, &v, shift, below);
                step = reduce_tail(&self.basis, step, range, &mut self.meter)?;
            }
            self.add(cancelled);
            replaced = place + usize::from(shift > 0)..place + 1;
        }
        self.place(step, replaced);
        Ok(())
    }

    /// Puts `step` in its row instead of the steps `replaced`, and takes out the higher steps that
    /// no longer fit the staircase.
    fn place(&mut self, step: Vector, replaced: std::ops::Range<usize>) {
        let (row, pivot) = (step.lead().row, &step.lead().coefficient);
        let steps = &mut self.basis[row];
        let fits = |c: &Integer| c < pivot && (pivot % c).is_zero();
        let misfits = steps[replaced.end..].iter().take_while(|g| !fits(&g.lead().coefficient));
        let end = replaced.end + misfits.count();
        if let Some(next) = steps.get(end) {
            self.unpaired.insert(next.lead().monomial());
        }
        for misfit in steps.splice(replaced.start..end, [step]).skip(replaced.len()) {
            self.unpaired.remove(&misfit.lead().monomial());
            self.pending.push(Reverse(misfit));
        }
        self.clock += 1;
        self.changed[row] = self.clock;
    }
}

/// The S-vector of two steps of one row.
pub(crate) fn s_vector(lower: &Vector, upper: &Vector) -> Vector {
    let ratio = &lower.lead().coefficient / &upper.lead().coefficient;
    upper.linear(&-ratio, &Integer::ONE, upper.lead().degree - lower.lead().degree, lower)
}
