//! Buchberger's algorithm on binomials.
//!
//! The work of lowest degree is done a batch at a time: its binomials are reduced, those that are
//! left become rules, and these get their pairs. The first and last step only read the rules, so
//! threads share them. The batches do not depend on the threads.
//!
//! Suppose that the generators give a whole lattice ideal, which is homogeneous for nonnegative
//! weights. A binomial whose sides share a variable of positive weight is a multiple of one of
//! lower degree in the ideal. By induction on the degree the final basis reduces it to zero, so it
//! can be dropped at once. That disposes of most pairs, and cuts most reductions short.

use std::collections::BTreeMap;
use std::ops::Range;

use binomia_algebra::compact::{Arrange, Collected};
use binomia_algebra::words::vectorized;

use super::exponents::{Exponent, Group, for_places};
use super::pairs::{Search, multiples};
use super::ring::{Kind, Ring, Sides, Vectors, require_size};
use super::rules::{Binomial, Halt, Rules, Scratch};
use crate::parallel::try_map;
use crate::{Control, Result};

/// With fewer rules, a whole basis takes milliseconds, and threads gain nothing.
const LEAST_SHARED_RULES: usize = if cfg!(test) { 4 } else { 512 };

/// The least piece of work for a thread, in binomials: some tens of microseconds.
const LEAST_PIECE: usize = if cfg!(test) { 2 } else { 8 };

/// A batch has about as many pairs as there are rules, or this many. In a larger one, too many would
/// be reduced without the rules that the others bring.
const LEAST_BATCH: usize = 64;

/// Fewer retired rules than this cost less than starting over.
const LEAST_CLEARED: usize = if cfg!(test) { 2 } else { 128 };

/// Is told the number of rules now and then, and says whether to go on.
pub(super) type Watch<'a> = &'a mut dyn FnMut(usize) -> Result<bool>;

/// The reduced Gröbner basis of the ideal of `generators`, in no particular order.
pub fn complete(ring: Ring, generators: &[Sides], control: &Control) -> Result<Vec<Sides>> {
    fn attempt<E: Exponent>(
        mut work: Completion<'_, E>,
        generators: &[Sides],
    ) -> Result<Vec<Sides>, Halt> {
        for sides in generators.iter().filter(|[a, b]| a != b) {
            work.postpone(work.rules.of_sides(sides)?);
        }
        work.run(&mut |_| Ok(true))?;
        Ok(work.reduced()?.iter().map(|binomial| work.rules.sides_of(binomial)).collected())
    }
    match attempt(Completion::<i16>::new(ring, Kind::Any, control), generators) {
        Err(Halt::Overflow) => {
            Ok(attempt(Completion::<i64>::new(ring, Kind::Any, control), generators)?)
        }
        narrow => Ok(narrow?),
    }
}

/// The same for nonzero vectors whose binomials generate a [lattice ideal](Kind::Lattice), or `None`
/// if `watch` gives up. The positive part of each vector that it returns is the lead.
pub(super) fn complete_lattice(
    ring: Ring,
    weights: &[f64],
    generators: &Vectors,
    watch: Watch<'_>,
    control: &Control,
) -> Result<Option<Vectors>> {
    fn attempt<E: Exponent>(
        mut work: Completion<'_, E>,
        generators: &Vectors,
        watch: Watch<'_>,
    ) -> Result<Option<Vectors>, Halt> {
        for vector in generators {
            work.postpone(work.rules.packed(&[], vector)?);
        }
        if !work.run(watch)? {
            return Ok(None);
        }
        Ok(Some(work.reduced()?.iter().map(|binomial| work.rules.step_of(binomial)).collected()))
    }
    let kind = Kind::Lattice(weights);
    match attempt(Completion::<i16>::new(ring, kind, control), generators, watch) {
        Err(Halt::Overflow) => {
            Ok(attempt(Completion::<i64>::new(ring, kind, control), generators, watch)?)
        }
        narrow => Ok(narrow?),
    }
}

struct Completion<'a, E> {
    ring: Ring,
    kind: Kind<'a>,
    control: &'a Control,
    rules: Rules<E>,
    /// How many rules are out of use, since their leads are multiples of later ones.
    retired: usize,
    /// The weights for the degree by which work is ordered. Their mean is 1.
    weights: Vec<f64>,
    waiting: BTreeMap<i64, Batch<E>>,
    waiting_pairs: usize,
}

struct Batch<E> {
    binomials: Vec<Binomial<E>>,
    pairs: Vec<[u32; 2]>,
}

impl<'a, E: Exponent> Completion<'a, E> {
    fn new(ring: Ring, kind: Kind<'a>, control: &'a Control) -> Self {
        let mut weights = vec![1.0; ring.variables];
        let positive = || kind.weights().iter().enumerate().filter(|&(_, &weight)| weight > 0.0);
        let mean = positive().map(|pair| pair.1).sum::<f64>() / positive().count() as f64;
        positive().for_each(|(variable, weight)| weights[variable] = weight / mean);
        let (rules, waiting) = (Rules::new(ring, kind), BTreeMap::new());
        Self { ring, kind, control, rules, retired: 0, weights, waiting, waiting_pairs: 0 }
    }

    /// Says whether it came to the end.
    fn run(&mut self, watch: Watch<'_>) -> Result<bool, Halt> {
        while let Some(batch) = self.next_batch() {
            let first = self.rules.len();
            self.add_rules(self.reduce(&batch)?)?;
            self.add_pairs(first)?;
            let size = self.rules.len() - self.retired;
            if self.retired > size.max(LEAST_CLEARED) {
                self.clear_retired()?;
            }
            self.control.report("completing a Gröbner basis", size as u64, None);
            if !watch(size)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The rules in use, each with its lower side in normal form.
    fn reduced(&self) -> Result<Vec<Binomial<E>>, Halt> {
        self.share(0..self.rules.len(), &|range| {
            let (mut reduced, mut scratch) = (Vec::new(), Scratch::new());
            for rule in range.filter(|&rule| self.rules.leads.contains(rule)) {
                let mut binomial = self.rules.get(rule).to_vec();
                self.rules.reduce_tail(&mut binomial, 0, &mut scratch, self.control)?;
                reduced.push(binomial);
            }
            Ok(reduced)
        })
    }

    /// The degree of the least common multiple of two monomials, rounded.
    fn degree(&self, a: &[Group<E>], b: &[Group<E>]) -> i64 {
        let mut degree = 0.5;
        let add = |variable, a: E, b| degree += self.weights[variable] * a.max(b).into() as f64;
        for_places(a, b, |a, b| a | b != E::ZERO, add);
        degree as i64
    }

    fn degree_of(&self, binomial: &[Group<E>]) -> i64 {
        self.degree(self.rules.lead_of(binomial), binomial)
    }

    fn at(&mut self, degree: i64) -> &mut Batch<E> {
        let empty = || Batch { binomials: Vec::new(), pairs: Vec::new() };
        self.waiting.entry(degree).or_insert_with(empty)
    }

    fn postpone(&mut self, binomial: Binomial<E>) {
        self.at(self.degree_of(&binomial)).binomials.push(binomial);
    }

    fn next_batch(&mut self) -> Option<Batch<E>> {
        let (mut lowest, size) = (self.waiting.first_entry()?, self.rules.len().max(LEAST_BATCH));
        let Batch { binomials, pairs } = lowest.get_mut();
        let batch = if pairs.len() > 2 * size {
            let pairs = pairs.split_off(pairs.len() - size);
            Batch { binomials: std::mem::take(binomials), pairs }
        } else {
            lowest.remove()
        };
        self.waiting_pairs -= batch.pairs.len();
        Some(batch)
    }

    /// Joins the results of `task` on pieces of the range.
    fn share<T: Send>(
        &self,
        range: Range<usize>,
        task: &(dyn Fn(Range<usize>) -> Result<Vec<T>, Halt> + Sync),
    ) -> Result<Vec<T>, Halt> {
        self.control.check()?;
        if range.len() < 2 * LEAST_PIECE
            || self.rules.len() < LEAST_SHARED_RULES
            || rayon::current_num_threads() == 1
        {
            return task(range);
        }
        // Many pieces for each thread even out their different costs.
        let size = (range.len() / (16 * rayon::current_num_threads())).max(LEAST_PIECE);
        let piece = |number: usize| {
            let start = range.start + number * size;
            task(start..range.end.min(start + size))
        };
        let mut all = Vec::new();
        for mut piece in try_map(0..range.len().div_ceil(size), piece)? {
            all.append(&mut piece);
        }
        Ok(all)
    }

    /// What is left of a batch after rewriting, each with its degree.
    fn reduce(&self, batch: &Batch<E>) -> Result<Vec<(i64, Binomial<E>)>, Halt> {
        let Batch { binomials, pairs } = batch;
        self.share(0..binomials.len() + pairs.len(), &|range| {
            let (mut left, mut binomial, mut scratch) = (Vec::new(), Vec::new(), Scratch::new());
            for item in range {
                if let Some(given) = binomials.get(item) {
                    binomial.clone_from(given);
                } else {
                    let pair = pairs[item - binomials.len()].map(|rule| rule as usize);
                    if !self.rules.s_binomial(pair, &mut binomial)? {
                        continue;
                    }
                }
                if self.rules.reduce(&mut binomial, 0, &mut scratch, self.control)? {
                    left.push((self.degree_of(&binomial), binomial.clone()));
                }
            }
            Ok(left)
        })
    }

    /// Makes rules of reduced binomials, after rewriting them by each other.
    fn add_rules(&mut self, mut binomials: Vec<(i64, Binomial<E>)>) -> Result<(), Halt> {
        let (first, mut scratch) = (self.rules.len(), Scratch::new());
        binomials.arrange_by_key(|&(degree, _)| degree);
        for (_, mut binomial) in binomials {
            if self.rules.reduce(&mut binomial, first, &mut scratch, self.control)? {
                require_size(self.rules.len() - self.retired + 1, self.ring.width)?;
                self.rules.push(&binomial);
            }
        }
        Ok(())
    }

    /// Pairs the rules from `first` on, and retires those whose leads they divide.
    fn add_pairs(&mut self, first: usize) -> Result<(), Halt> {
        let new = first..self.rules.len();
        let needless = self.share(new.clone(), &|range| Ok(multiples(&self.rules, range)))?;
        // A rule that has no pairs yet can go back to wait, as if it had never been one.
        for &rule in needless.iter().filter(|&&rule| rule >= first) {
            if self.retire(rule) {
                self.postpone(self.rules.get(rule).to_vec());
            }
        }
        let pairs = self.share(new, &|range| {
            let (mut pairs, mut search) = (Vec::new(), Search::default());
            for newer in range.filter(|&rule| self.rules.leads.contains(rule)) {
                self.control.check()?;
                for &older in vectorized(
                    #[inline(always)]
                    || search.partners(&self.rules, newer),
                ) {
                    let degree = self.degree(self.rules.lead(older), self.rules.lead(newer));
                    pairs.push((degree, [older as u32, newer as u32]));
                }
                require_size(pairs.len(), 1)?;
            }
            Ok(pairs)
        })?;
        self.waiting_pairs += pairs.len();
        require_size(self.waiting_pairs, 1)?;
        for (degree, pair) in pairs {
            self.at(degree).pairs.push(pair);
        }
        for rule in needless {
            self.retire(rule);
        }
        Ok(())
    }

    /// Stops using a rule. Says whether it was in use.
    fn retire(&mut self, rule: usize) -> bool {
        let was_used = self.rules.leads.contains(rule);
        self.rules.leads.remove(rule);
        self.retired += usize::from(was_used);
        was_used
    }

    /// Starts over from the rules in use, with the retired ones as generators. The ideal of the
    /// leads has grown since the last time, so this cannot go on for ever.
    fn clear_retired(&mut self) -> Result<(), Halt> {
        let kept = self.reduced()?;
        let old = std::mem::replace(&mut self.rules, Rules::new(self.ring, self.kind));
        self.waiting.values_mut().for_each(|batch| batch.pairs = Vec::new());
        (self.retired, self.waiting_pairs) = (0, 0);
        for rule in (0..old.len()).filter(|&rule| !old.leads.contains(rule)) {
            self.postpone(old.get(rule).to_vec());
        }
        self.add_rules(kept.into_iter().map(|rule| (self.degree_of(&rule), rule)).collected())?;
        self.add_pairs(0)
    }
}
