//! Buchberger's completion over the integers, or modulo an integer that the lattice holds.
//!
//! The basis is always a staircase: within a row, degrees rise and each leading coefficient
//! properly divides the one before. Then only neighbours need an S-vector. The smallest task goes
//! first, so the lower rows are complete, and keep tails small, before a higher row is touched.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use binomia_algebra::compact::Collected;

use crate::control::{Meter, OVERHEAD, require_room};
use crate::integer::{extended_gcd, words};
use crate::reduce::{Modulus, Range, Staircase, reduce, reduce_tail, s_vector};
use crate::{Control, Integer, Natural, Stop, Term, Vector};

/// The terms of a short equation, with its tag or constant.
const SHORT: usize = 4;

/// The work between two checks of the memory held, in which some tens of MB can be filled.
const WEIGHING_INTERVAL: u64 = 1 << 25;

struct Basis {
    steps: Vec<Vec<Vector>>,
    /// Whether `x^degree · e_row` is stored in row 0 at `degree · rows + row`, which orders the
    /// monomials by degree first.
    interleaved: bool,
}

impl Staircase for Basis {
    fn steps(&self, row: usize) -> &[Vector] {
        &self.steps[row]
    }

    fn home(&self, row: usize, degree: usize) -> usize {
        if self.interleaved { degree % self.steps.len() } else { row }
    }

    fn keeps_rows(&self) -> bool {
        !self.interleaved
    }
}

/// The steps of the top rows, and generators for the part of the lattice that is zero there.
pub(crate) struct Split {
    pub(crate) steps: Vec<Vector>,
    pub(crate) below: Vec<Vector>,
}

/// A completion that can be paused. The basis and the pending vectors always span the lattice.
pub(crate) struct Completion<'a> {
    basis: Basis,
    pending: BinaryHeap<Reverse<Vector>>,
    /// The leading monomials of the steps whose S-vector with the step before is still due.
    unpaired: BTreeSet<(usize, usize)>,
    /// For each row, when it last changed, and when its tails were last reduced.
    changed: Vec<u64>,
    refreshed: Vec<u64>,
    clock: u64,
    /// The first row whose steps are only a means to the lower ones.
    eliminated: usize,
    /// Vectors that lead below this row are not completed, but put in `fallen`.
    floor: usize,
    fallen: Vec<Vector>,
    /// The words of the longest coefficient that was given.
    given_words: usize,
    modulus: Option<Modulus>,
    meter: Meter<'a>,
}

impl<'a> Completion<'a> {
    pub(crate) fn new(rows: usize, control: &'a Control) -> Self {
        Self {
            basis: Basis { steps: vec![Vec::new(); rows], interleaved: false },
            pending: BinaryHeap::new(),
            unpaired: BTreeSet::new(),
            changed: vec![0; rows],
            refreshed: vec![0; rows],
            clock: 0,
            eliminated: rows,
            floor: 0,
            fallen: Vec::new(),
            given_words: 0,
            modulus: None,
            meter: Meter::new(control),
        }
    }

    /// Starts from the lattice `modulus · Z[x]^rows`.
    pub(crate) fn modulo(rows: usize, modulus: &Natural, control: &'a Control) -> Self {
        let steps =
            (0..rows).map(|row| vec![Vector::monomial(row, 0, modulus.clone())]).collected();
        let basis = Basis { steps, interleaved: false };
        Self { basis, modulus: Some(Modulus::new(modulus)), ..Self::new(rows, control) }
    }

    /// Generators of least degree for the span of `generators` and `modulus · Z[x]^rows`: a
    /// Gröbner basis in the order that puts degree first, in which degrees never grow.
    pub(crate) fn shorten(
        rows: usize,
        modulus: &Natural,
        generators: &[Vector],
        control: &'a Control,
    ) -> Result<Vec<Vector>, Stop> {
        let relabel = |vector: &Vector, place: &dyn Fn(&Term) -> (usize, usize)| {
            Vector::from_terms(vector.terms().iter().map(|term| {
                let (row, degree) = place(term);
                Term::new(row, degree, term.coefficient.clone())
            }))
        };
        let steps =
            (0..rows).map(|row| vec![Vector::monomial(0, row, modulus.clone())]).collected();
        let basis = Basis { steps, interleaved: true };
        let mut completion =
            Self { basis, modulus: Some(Modulus::new(modulus)), ..Self::new(rows, control) };
        completion
            .complete(generators.iter().map(|g| relabel(g, &|t| (0, t.degree * rows + t.row))))?;
        Ok(completion
            .into_basis()
            .iter()
            .map(|g| relabel(g, &|t| (t.degree % rows, t.degree / rows)))
            .collected())
    }

    /// Says that the steps from this row on will be thrown away.
    pub(crate) fn eliminate_from(&mut self, row: usize) {
        self.eliminated = row;
    }

    pub(crate) fn add(&mut self, generators: impl IntoIterator<Item = Vector>) {
        for generator in generators {
            self.given_words = self.given_words.max(longest(&generator));
            self.postpone(generator);
        }
    }

    fn postpone(&mut self, vector: Vector) {
        self.pending.extend((!vector.is_zero()).then_some(Reverse(vector)));
    }

    fn held(&self) -> impl Iterator<Item = &Vector> {
        self.basis.steps.iter().flatten().chain(self.pending.iter().map(|vector| &vector.0))
    }

    /// Whether a number has grown beyond a product of three given ones.
    pub(crate) fn has_swollen(&self) -> bool {
        self.held().any(|vector| longest(vector) > 3 * self.given_words)
    }

    /// Works until the basis is complete, or `budget` has been spent in all. Says if it is complete.
    pub(crate) fn run(&mut self, budget: u64) -> Result<bool, Stop> {
        self.meter.budget = budget;
        let mut next_weighing = self.meter.spent() + WEIGHING_INTERVAL;
        while !self.meter.is_exhausted() {
            if self.meter.spent() > next_weighing {
                next_weighing = self.meter.spent() + WEIGHING_INTERVAL;
                require_room(self.held().map(Vector::bytes).sum())?;
            }
            let Some(vector) = self.next_task() else { return Ok(true) };
            self.insert(vector)?;
        }
        Ok(false)
    }

    /// Adds generators and completes the basis.
    pub(crate) fn complete(&mut self, more: impl IntoIterator<Item = Vector>) -> Result<(), Stop> {
        self.add(more);
        self.run(u64::MAX).map(drop)
    }

    /// Completes `generators` in the top row alone, in their order, and forgets them again. Returns
    /// the steps and the vectors that fell below it, unless that takes more than `budget`.
    pub(crate) fn top_row(
        &mut self,
        generators: Vec<Vector>,
        budget: u64,
    ) -> Result<Option<Split>, Stop> {
        self.floor = self.basis.steps.len() - 1;
        let (budget, mut is_complete) = (self.meter.spent() + budget, true);
        for generator in generators {
            self.add([generator]);
            is_complete = self.run(budget)?;
        }
        self.pending.clear();
        self.unpaired.clear();
        let steps = std::mem::take(&mut self.basis.steps[self.floor]);
        let below = std::mem::take(&mut self.fallen);
        Ok(Some(Split { steps, below }).filter(|_| is_complete))
    }

    /// The basis, sorted upwards: once complete, a minimal strong Gröbner basis.
    pub(crate) fn into_basis(self) -> Vec<Vector> {
        self.basis.steps.into_iter().flatten().collected()
    }

    /// The steps that lead in each row.
    pub(crate) fn steps(&self) -> &[Vec<Vector>] {
        &self.basis.steps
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
                return Some(s_vector(
                    &self.basis.steps[self.basis.home(row, degree)][place - 1],
                    upper,
                ));
            }
        }
    }

    /// Reduces the tails of a row again if a row in which they have terms has changed.
    fn refresh(&mut self, row: usize) -> Result<(), Stop> {
        let since = std::mem::replace(&mut self.refreshed[row], self.clock);
        for place in 0..self.basis.steps[row].len() {
            let step = &self.basis.steps[row][place];
            if step.terms().iter().any(|term| term.row < row && self.changed[term.row] > since) {
                let range = Range::Centred(self.modulus.as_ref());
                self.basis.steps[row][place] =
                    reduce_tail(&self.basis, step.clone(), range, &mut self.meter)?;
            }
        }
        Ok(())
    }

    fn insert(&mut self, vector: Vector) -> Result<(), Stop> {
        let Some(top) = vector.leading_term() else { return Ok(()) };
        // Reducing each link of a long chain of short vectors would take quadratic time. A link
        // that no one wants waits until it is used.
        if top.row >= self.eliminated
            && self.basis.steps[top.row].is_empty()
            && vector.terms().len() <= SHORT
        {
            self.place(vector.with_positive_lead(), 0..0);
            return Ok(());
        }
        if !self.basis.interleaved {
            self.refresh(top.row)?;
        }
        let range = Range::Centred(self.modulus.as_ref());
        let mut step = reduce(&self.basis, vector, range, &mut self.meter)?;
        if self.meter.is_exhausted() {
            self.postpone(step);
            return Ok(());
        }
        let Some(lead) = step.leading_term() else { return Ok(()) };
        let (row, degree) = lead.monomial();
        if row < self.floor {
            self.fallen.push(step);
            return Ok(());
        }
        step = step.with_positive_lead();
        let mut replaced = 0..0;
        if let Some((place, below)) = self.basis.reducer(row, degree) {
            let shift = degree - below.lead().degree;
            let (a, c) = (&step.lead().coefficient, &below.lead().coefficient);
            let (gcd, u, v) = extended_gcd(a, c);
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
            self.postpone(cancelled.unwrap_or_default());
            replaced = place + usize::from(shift > 0)..place + 1;
        }
        self.place(step, replaced);
        Ok(())
    }

    /// Puts `step` in its row instead of the steps `replaced`, and takes out the higher steps that
    /// no longer fit the staircase.
    fn place(&mut self, step: Vector, replaced: std::ops::Range<usize>) {
        let row = self.basis.home(step.lead().row, step.lead().degree);
        let pivot = &step.lead().coefficient;
        let steps = &mut self.basis.steps[row];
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

fn longest(vector: &Vector) -> usize {
    vector.terms().iter().map(|term| words(&term.coefficient)).max().unwrap_or(0)
}
