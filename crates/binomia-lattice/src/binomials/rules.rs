//! Binomials as rules that rewrite monomials.
//!
//! Coefficients are left out: in the ideals at hand a character gives them from the exponents.
//! A binomial is one list: its *lead*, then its *step*, which is the lead minus the other monomial,
//! then the exponents that are carried along with the step.

use std::cmp::Ordering;

use binomia_algebra::compact::Collected;
use binomia_algebra::words::vectorized;

use super::exponents::{
    Exponent, Group, LANES, any_negative, degree, divides, fits, has_negative, update,
};
use super::index::{Column, Index};
use super::ring::{Kind, Order, Ring, Sides, exponent_limit};
use crate::{Control, Error, Stop};

pub(super) type Binomial<E> = Vec<Group<E>>;

#[derive(Debug)]
pub(super) enum Halt {
    /// An exponent is too large for its type.
    Overflow,
    Failed(Error),
}

/// A list of binomials, with an index of the leads of those that are in use.
pub(super) struct Rules<E> {
    ring: Ring,
    /// The lengths of a monomial and of a binomial, in groups.
    monomial: usize,
    stride: usize,
    list: Vec<Group<E>>,
    pub(super) leads: Index,
    /// Whether a factor of both monomials of a binomial is cancelled.
    cancels: bool,
    /// Negative at the variables of positive weight.
    weighted: Vec<Group<E>>,
}

impl<E: Exponent> Rules<E> {
    pub(super) fn new(ring: Ring, kind: Kind<'_>) -> Self {
        let monomial = ring.variables.div_ceil(LANES);
        let mut weighted = vec![[E::ZERO; LANES]; monomial];
        let cancels = matches!(kind, Kind::Lattice(_));
        for (sign, &weight) in weighted.as_flattened_mut().iter_mut().zip(kind.weights()) {
            *sign = E::truncated(-i64::from(weight > 0.0));
        }
        let stride = 2 * monomial + (ring.width - ring.variables).div_ceil(LANES);
        let leads = Index::new(ring.variables);
        Self { ring, monomial, stride, list: Vec::new(), leads, cancels, weighted }
    }

    pub(super) fn len(&self) -> usize {
        self.list.len() / self.stride
    }

    #[inline(always)]
    pub(super) fn get(&self, rule: usize) -> &[Group<E>] {
        &self.list[rule * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub(super) fn lead(&self, rule: usize) -> &[Group<E>] {
        &self.list[rule * self.stride..][..self.monomial]
    }

    pub(super) fn lead_of<'a>(&self, binomial: &'a [Group<E>]) -> &'a [Group<E>] {
        &binomial[..self.monomial]
    }

    pub(super) fn push(&mut self, binomial: &[Group<E>]) {
        self.leads.push(&binomial[..self.monomial]);
        self.list.extend_from_slice(binomial);
    }

    /// Where a step has the exponent at this place of the ring.
    #[inline(always)]
    fn position(&self, place: usize) -> usize {
        let carried = place.checked_sub(self.ring.variables);
        carried.map_or(place, |carried| self.monomial * LANES + carried)
    }

    /// Where factors cancel, the lead follows from the step and may be left empty.
    pub(super) fn packed(&self, lead: &[i64], step: &[i64]) -> Result<Binomial<E>, Halt> {
        let mut binomial = vec![[E::ZERO; LANES]; self.stride];
        let (new_lead, new_step) = binomial.split_at_mut(self.monomial);
        for (new, &old) in new_lead.as_flattened_mut().iter_mut().zip(lead) {
            *new = E::new(old).ok_or(Halt::Overflow)?;
        }
        for (place, &old) in step.iter().enumerate() {
            new_step.as_flattened_mut()[self.position(place)] =
                E::new(old).ok_or(Halt::Overflow)?;
        }
        self.orient(&mut binomial)?;
        Ok(binomial)
    }

    pub(super) fn of_sides(&self, [a, b]: &Sides) -> Result<Binomial<E>, Halt> {
        self.packed(a, &a.iter().zip(b).map(|(a, b)| a - b).collected::<Vec<_>>())
    }

    pub(super) fn step_of(&self, binomial: &[Group<E>]) -> Vec<i64> {
        let (own, carried) = binomial[self.monomial..].split_at(self.monomial);
        let own = &own.as_flattened()[..self.ring.variables];
        let carried = &carried.as_flattened()[..self.ring.width - self.ring.variables];
        own.iter().chain(carried).map(|&e| e.into()).collected()
    }

    pub(super) fn sides_of(&self, binomial: &[Group<E>]) -> Sides {
        let lead = binomial.as_flattened()[..self.ring.variables].iter().map(|&e| e.into());
        let tail = lead.clone().zip(self.step_of(binomial)).map(|(lead, step)| lead - step);
        [lead.collected(), tail.collected()]
    }

    /// Puts the greater monomial first, and cancels. Says whether the two differ.
    #[inline(always)]
    fn orient(&self, binomial: &mut [Group<E>]) -> Result<bool, Halt> {
        let (lead, step) = binomial.split_at_mut(self.monomial);
        let sign = self.sign(step);
        if sign == Ordering::Less {
            if !self.cancels {
                update(lead, step, |lead, step| lead - step);
            }
            for e in step.as_flattened_mut() {
                *e = -*e;
            }
        }
        if self.cancels {
            update(lead, step, |_, step| step.max(E::ZERO));
        } else if !fits(lead) || any_negative(lead, step, |lead, step| E::MAX - (lead - step)) {
            return Err(Halt::Overflow);
        }
        Ok(sign != Ordering::Equal)
    }

    /// How a monomial compares with itself less the step.
    #[inline(always)]
    fn sign(&self, step: &[Group<E>]) -> Ordering {
        let first = self.ring.first.map(|place| step.as_flattened()[self.position(place)]);
        let own = &step[..self.monomial];
        let mut signs = own.as_flattened().iter().map(|e| e.cmp(&E::ZERO));
        first.unwrap_or(E::ZERO).cmp(&E::ZERO).then_with(|| match self.ring.order {
            Order::Lex => signs.rfind(|sign| sign.is_ne()).unwrap_or(Ordering::Equal),
            Order::DegRevLex => degree(own).cmp(&0).then_with(|| {
                signs.find(|sign| sign.is_ne()).map_or(Ordering::Equal, Ordering::reverse)
            }),
        })
    }

    /// Whether two steps are both negative at a variable of positive weight.
    #[inline(always)]
    fn meet(&self, a: &[Group<E>], b: &[Group<E>]) -> bool {
        for ((a, b), weighted) in a.iter().zip(b).zip(&self.weighted) {
            if has_negative(|lane| a[lane] & b[lane] & weighted[lane]) {
                return true;
            }
        }
        false
    }

    /// Whether both sides of the S-binomial of two rules have a factor of positive weight.
    #[inline(always)]
    pub(super) fn tails_meet(&self, a: usize, b: usize) -> bool {
        self.meet(&self.get(a)[self.monomial..], &self.get(b)[self.monomial..])
    }

    /// Writes the S-binomial of two rules. Says whether its monomials differ.
    pub(super) fn s_binomial(
        &self,
        [a, b]: [usize; 2],
        binomial: &mut Binomial<E>,
    ) -> Result<bool, Halt> {
        binomial.clear();
        binomial.extend_from_slice(self.get(a));
        vectorized(
            #[inline(always)]
            || {
                update(binomial, self.lead(b), E::max);
                self.rewrite_lead(binomial, b)
            },
        )
    }

    #[inline(always)]
    fn rewrite_lead(&self, binomial: &mut [Group<E>], rule: usize) -> Result<bool, Halt> {
        let (lead, step) = binomial.split_at_mut(self.monomial);
        let change = &self.get(rule)[self.monomial..];
        update(step, change, |step, change| step - change);
        if !self.cancels {
            update(lead, change, |lead, change| lead - change);
        }
        if !fits(binomial) {
            return Err(Halt::Overflow);
        }
        self.orient(binomial)
    }

    /// Whether the lead of a rule in use divides that of the binomial.
    pub(super) fn rewrites(&self, binomial: &[Group<E>]) -> bool {
        self.divisor(self.lead_of(binomial), 0, &mut Vec::new()).is_some()
    }

    /// The first rule in use, from `first` on, whose lead divides the monomial.
    #[inline(always)]
    fn divisor(
        &self,
        monomial: &[Group<E>],
        first: usize,
        columns: &mut Vec<Column>,
    ) -> Option<usize> {
        self.leads.all_above(monomial, columns);
        self.leads.find_outside(
            columns,
            first,
            #[inline(always)]
            |rule| self.leads.is_exact() || divides(self.lead(rule), monomial),
        )
    }

    /// Rewrites both monomials as far as possible, given that the rules before `first` do not apply.
    /// Says whether what is left is needed. It is not if it is zero, or has a factor of positive
    /// weight: for then it is a multiple of a binomial of the ideal that has lower degree.
    pub(super) fn reduce(
        &self,
        binomial: &mut [Group<E>],
        first: usize,
        scratch: &mut Scratch<E>,
        control: &Control,
    ) -> Result<bool, Halt> {
        let lead = vectorized(
            #[inline(always)]
            || self.reduce_lead(binomial, first, scratch, control),
        );
        let Some(first) = lead? else { return Ok(false) };
        self.reduce_tail(binomial, first, scratch, control)?;
        Ok(true)
    }

    /// If what is left is needed, gives the first rule that may apply to its other monomial.
    #[inline(always)]
    fn reduce_lead(
        &self,
        binomial: &mut [Group<E>],
        mut first: usize,
        scratch: &mut Scratch<E>,
        control: &Control,
    ) -> Result<Option<usize>, Halt> {
        while let Some(rule) = self.divisor(self.lead_of(binomial), first, &mut scratch.columns) {
            scratch.poll(control)?;
            first = 0;
            let (lead, step) = binomial.split_at(self.monomial);
            if self.meet(step, &self.get(rule)[self.monomial..]) {
                return Ok(None);
            }
            let differ = match self.times(rule, lead) {
                1 => self.rewrite_lead(binomial, rule)?,
                times => {
                    let (lead, step) = binomial.split_at_mut(self.monomial);
                    self.add_steps(step, rule, -times)?;
                    if !self.cancels {
                        self.add_steps(lead, rule, -times)?;
                    }
                    self.orient(binomial)?
                }
            };
            if !differ {
                return Ok(None);
            }
        }
        Ok(Some(first))
    }

    pub(super) fn reduce_tail(
        &self,
        binomial: &mut [Group<E>],
        mut first: usize,
        scratch: &mut Scratch<E>,
        control: &Control,
    ) -> Result<(), Halt> {
        vectorized(
            #[inline(always)]
            || loop {
                scratch.poll(control)?;
                let (lead, step) = binomial.split_at_mut(self.monomial);
                let Scratch { tail, columns, .. } = scratch;
                tail.clear();
                tail.extend_from_slice(lead);
                update(tail, step, |lead, step| lead - step);
                let Some(rule) = self.divisor(tail, first, columns) else { return Ok(()) };
                first = 0;
                match self.times(rule, tail) {
                    1 => {
                        update(step, &self.get(rule)[self.monomial..], |step, change| step + change)
                    }
                    times => self.add_steps(step, rule, times)?,
                }
                if !fits(step) {
                    return Err(Halt::Overflow);
                }
                self.orient(binomial)?;
            },
        )
    }

    /// How often the lead of a rule divides one of its multiples.
    #[inline(always)]
    fn times(&self, rule: usize, multiple: &[Group<E>]) -> i64 {
        let lead = self.lead(rule);
        if any_negative(lead, multiple, |lead, multiple| multiple - lead - lead) {
            return 1;
        }
        let powers = lead.as_flattened().iter().zip(multiple.as_flattened());
        powers.filter_map(|(&lead, &e)| e.into().checked_div(lead.into())).min().unwrap_or(1)
    }

    fn add_steps(&self, list: &mut [Group<E>], rule: usize, times: i64) -> Result<(), Halt> {
        let step = self.get(rule)[self.monomial..].as_flattened();
        for (e, &change) in list.as_flattened_mut().iter_mut().zip(step) {
            let sum = times.saturating_mul(change.into()).saturating_add((*e).into());
            *e = E::new(sum).ok_or(Halt::Overflow)?;
        }
        Ok(())
    }
}

/// What one thread keeps between reductions.
pub(super) struct Scratch<E> {
    columns: Vec<Column>,
    tail: Vec<Group<E>>,
    steps: u8,
}

impl<E> Scratch<E> {
    pub(super) fn new() -> Self {
        Self { columns: Vec::new(), tail: Vec::new(), steps: 0 }
    }

    #[inline(always)]
    fn poll(&mut self, control: &Control) -> Result<(), Stop> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps == 0 { control.check() } else { Ok(()) }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Failed(stop.into())
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Overflow => exponent_limit(),
            Halt::Failed(error) => error,
        }
    }
}
