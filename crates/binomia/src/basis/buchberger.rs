//! Buchberger's algorithm on binomials, with the criteria of Gebauer and Möller.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use binomia_lattice::Control;

use super::divisors::Powers;
use super::rules::{Ring, Rule, Rules, Sides, require_size};
use crate::Result;

/// What may be done with a factor that both sides of a binomial share.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CommonFactors {
    Keep,
    /// The result is then the basis of an ideal between the given one and its saturation.
    Cancel,
}

/// The reduced Gröbner basis of the ideal of `generators`, in no particular order.
pub(super) fn complete(
    ring: Ring,
    mut generators: Vec<Sides>,
    common: CommonFactors,
    control: &Control,
) -> Result<Vec<Sides>> {
    let degree = |[a, b]: &Sides| ring.degree(a).max(ring.degree(b));
    generators.sort_by_cached_key(|sides| Reverse(degree(sides)));
    let mut work =
        Completion { rules: Rules::new(ring), masks: Vec::new(), pairs: BinaryHeap::new(), common };
    let mut sides = [vec![0; ring.width], vec![0; ring.width]];
    loop {
        control.check()?;
        let waiting = work.pairs.peek().map_or(i64::MAX, |pair| pair.0.0);
        if let Some(generator) = generators.pop_if(|sides| degree(sides) <= waiting) {
            sides = generator;
        } else if let Some(Reverse((_, newer, older))) = work.pairs.pop() {
            if !work.s_binomial(older as usize, newer as usize, &mut sides)? {
                continue;
            }
        } else {
            return work.rules.into_reduced(control);
        }
        if work.reduce(&mut sides, control)? {
            work.insert(&sides)?;
            control.report("completing a Gröbner basis", work.masks.len() as u64, None);
        }
    }
}

struct Completion {
    rules: Rules,
    /// For each rule, the variables of its lead modulo 64; zero once it is retired.
    masks: Vec<u64>,
    /// The degree of the least common multiple of two leads, and the newer and the older rule.
    pairs: BinaryHeap<Reverse<(i64, u32, u32)>>,
    common: CommonFactors,
}

impl Completion {
    /// Writes the S-binomial of two rules into `sides`, unless a later rule makes it needless.
    fn s_binomial(&mut self, older: usize, newer: usize, sides: &mut Sides) -> Result<bool> {
        let [multiple, scratch] = sides;
        // What each lead lacks of the common multiple is in the variables of the other.
        let (first, second) = (&self.rules.list[older].lead, &self.rules.list[newer].lead);
        multiple.fill(0);
        scratch.fill(0);
        for &(variable, power) in first {
            (multiple[variable], scratch[variable]) = (power, power);
        }
        for &(variable, power) in second {
            multiple[variable] = multiple[variable].max(power);
            scratch[variable] -= power;
        }
        let count = |sign: i64, lead: &Powers| {
            lead.iter().filter(|&&(variable, _)| scratch[variable].signum() == sign).count()
        };
        let lacking = [(1, count(1, first)), (-1, count(-1, second))];
        let lies_between = |index: usize, rule: &Rule| {
            let supplied = |sign: i64| {
                let reached = rule.lead.iter().filter(|&&(v, power)| power == multiple[v]);
                reached.filter(|&&(v, _)| scratch[v].signum() == sign).count()
            };
            index > newer && lacking.iter().all(|&(sign, count)| supplied(sign) < count)
        };
        if self.rules.divisor(multiple, lies_between).is_some() {
            return Ok(false);
        }
        scratch.copy_from_slice(multiple);
        self.rules.list[older].apply(multiple, 1)?;
        self.rules.list[newer].apply(scratch, 1)?;
        Ok(true)
    }

    /// Reduces a binomial and puts its greater side first. Says whether anything is left.
    fn reduce(&mut self, [a, b]: &mut Sides, control: &Control) -> Result<bool> {
        let ring = self.rules.ring;
        let mut lead_is_reduced = false;
        for step in 1usize.. {
            if step % 256 == 0 {
                control.check()?;
            }
            if self.common == CommonFactors::Cancel {
                for (a, b) in a[..ring.variables].iter_mut().zip(b.iter_mut()) {
                    let common = (*a).min(*b);
                    (*a, *b) = (*a - common, *b - common);
                }
            }
            match ring.compare(a, b) {
                std::cmp::Ordering::Equal => return Ok(false),
                std::cmp::Ordering::Less => std::mem::swap(a, b),
                std::cmp::Ordering::Greater => {}
            }
            lead_is_reduced = lead_is_reduced || !self.rules.rewrite(a)?;
            if lead_is_reduced && !self.rules.rewrite(b)? {
                break;
            }
        }
        Ok(true)
    }

    /// Adds a rule with its pairs, and retires the rules whose leads it divides.
    fn insert(&mut self, sides: &Sides) -> Result<()> {
        let newer = self.masks.len();
        self.rules.push(sides)?;
        let mask = mask_of(&self.rules.list[newer].lead);
        self.add_pairs(&sides[0], mask);
        for older in 0..newer {
            let lead = |index: usize| &self.rules.list[index].lead;
            if mask & !self.masks[older] == 0 && divides(lead(newer), lead(older)) {
                self.rules.retire(older);
                self.masks[older] = 0;
            }
        }
        self.masks.push(mask);
        require_size(self.pairs.len(), 1)
    }

    /// Pairs the newest rule with those for which the least common multiple, or equally its
    /// quotient by `lead`, is minimal.
    fn add_pairs(&mut self, lead: &[i64], mask: u64) {
        let (newer, degree) = (self.masks.len(), self.rules.ring.degree(lead));
        // A quotient that is a power of one variable rules out most others at a glance.
        let mut least_power = vec![i64::MAX; lead.len()];
        let mut candidates = Vec::new();
        let mut quotient = Powers::new();
        // Leads without a common variable need no pair, and being minimal they rule out no other.
        'rules: for older in (0..newer).filter(|&older| self.masks[older] & mask != 0) {
            let other = &self.rules.list[older].lead;
            quotient.clear();
            for &(variable, power) in other {
                let excess = power - lead[variable];
                if excess >= least_power[variable] {
                    continue 'rules;
                } else if excess > 0 {
                    quotient.push((variable, excess));
                }
            }
            if let [(variable, excess)] = quotient[..] {
                least_power[variable] = excess;
            }
            if quotient != *other {
                let extra: i64 = quotient.iter().map(|power| power.1).sum();
                candidates.push((extra, older, quotient.clone()));
            }
        }
        candidates.sort_unstable_by_key(|&(extra, older, _)| (extra, older));

        let mut minimal: Vec<(u64, Powers)> = Vec::new();
        for (extra, older, quotient) in candidates {
            let mask = mask_of(&quotient);
            if !minimal.iter().any(|kept| kept.0 & !mask == 0 && divides(&kept.1, &quotient)) {
                minimal.push((mask, quotient));
                self.pairs.push(Reverse((degree + extra, newer as u32, older as u32)));
            }
        }
    }
}

fn mask_of(monomial: &Powers) -> u64 {
    monomial.iter().fold(0, |mask, (variable, _)| mask | 1 << (variable % 64))
}

fn divides(small: &Powers, large: &Powers) -> bool {
    let mut large = large.iter();
    small.iter().all(|&(variable, power)| {
        large
            .find(|other| other.0 >= variable)
            .is_some_and(|other| other.0 == variable && other.1 >= power)
    })
}
