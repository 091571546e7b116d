//! The pairs of rules whose S-binomials must be reduced, by the criteria of Gebauer and Möller.
//!
//! A rule is paired with the earlier ones for which the least common multiple of the leads is
//! minimal, or equally the *excess* of the earlier lead over its own. A pair that is kept rules out
//! all whose excess is a multiple, which is a question for the index. Excesses in few variables rule
//! out most, so they go first, and few others are ever looked at one by one.

use std::ops::Range;

use super::exponents::{Exponent, Group, divides, divides_lcm, excess, for_places};
use super::index::{BLOCK, Bits, Column, PRESENT, intersection, tally, union};
use super::rules::Rules;

/// Excesses are told apart by their number of variables up to this.
const ROUNDS: usize = 4;

/// What one thread keeps between searches.
#[derive(Default)]
pub(super) struct Search {
    columns: Vec<Column>,
    /// For each block, the rules that are not ruled out yet.
    open: Vec<Bits>,
    /// For each block, the rules whose excess has more than 0, 1, … variables.
    wider: Vec<[Bits; ROUNDS + 1]>,
    /// The blocks with open rules.
    blocks: Vec<usize>,
    /// The degree of the excess, whether the pair would have to be reduced, and the rule, in one word.
    candidates: Vec<u64>,
    partners: Vec<usize>,
}

impl Search {
    /// The earlier rules in use that `newer` must be paired with.
    #[inline(always)]
    pub(super) fn partners<E: Exponent>(&mut self, rules: &Rules<E>, newer: usize) -> &[usize] {
        self.partners.clear();
        self.start(rules, newer);
        let lead = rules.lead(newer);
        for round in 0..=ROUNDS {
            let mut candidates = std::mem::take(&mut self.candidates);
            candidates.clear();
            for &block in &self.blocks {
                let later = self.wider[block].get(round + 1).copied().unwrap_or_default();
                for place in (self.open[block] & !later).members() {
                    let older = block * BLOCK + place;
                    // Any order is sound, so a degree that does not fit can be cut off.
                    let is_needed = u64::from(!rules.tails_meet(older, newer));
                    let degree = excess(rules.lead(older), lead).min(i32::MAX.into()) as u64;
                    candidates.push(degree << 33 | is_needed << 32 | older as u64);
                }
            }
            candidates.sort_unstable();
            for &candidate in &candidates {
                let (is_needed, older) = (candidate >> 32 & 1 == 1, candidate as u32 as usize);
                if self.open[older / BLOCK].contains(older % BLOCK) {
                    self.rule_out(rules, lead, rules.lead(older));
                    if is_needed {
                        self.partners.push(older);
                    }
                }
            }
            self.candidates = candidates;
            self.blocks.retain(|&block| !self.open[block].is_empty());
        }
        &self.partners
    }

    #[inline(always)]
    fn start<E: Exponent>(&mut self, rules: &Rules<E>, newer: usize) {
        let (index, lead) = (&rules.leads, rules.lead(newer));
        let blocks = &index.blocks()[..newer.div_ceil(BLOCK)];
        // Leads without a common variable need no pair, and being minimal they rule out no other.
        self.columns.clear();
        for_places(lead, lead, |e, _| e > E::ZERO, |v, _, _| self.columns.push(index.above(v, 0)));
        self.open.clear();
        for (number, block) in blocks.iter().enumerate() {
            let earlier = block[PRESENT as usize] & Bits::below(newer - number * BLOCK);
            self.open.push(earlier & union(block, &self.columns));
        }
        index.all_above(lead, &mut self.columns);
        self.wider.clear();
        self.wider.resize(blocks.len(), Default::default());
        for (block, wider) in blocks.iter().zip(&mut self.wider) {
            tally(block, &self.columns, wider);
        }
        self.blocks.clear();
        self.blocks.extend(0..blocks.len());
    }

    /// Closes the rules whose excess over `lead` is a multiple of that of `kept`.
    #[inline(always)]
    fn rule_out<E: Exponent>(&mut self, rules: &Rules<E>, lead: &[Group<E>], kept: &[Group<E>]) {
        let index = &rules.leads;
        self.columns.clear();
        let add = |variable, e: E, _| self.columns.push(index.at_least(variable, e.into()));
        for_places(kept, lead, |kept, own| kept > own, add);
        for &number in &self.blocks {
            let open = &mut self.open[number];
            let multiples = intersection(*open, &index.blocks()[number], &self.columns);
            if index.is_exact() {
                *open = *open & !multiples;
                continue;
            }
            for place in multiples.members() {
                if divides_lcm(kept, lead, rules.lead(number * BLOCK + place)) {
                    open.remove(place);
                }
            }
        }
    }
}

/// The rules in use whose leads are multiples of that of a later one among `newer`.
pub(super) fn multiples<E: Exponent>(rules: &Rules<E>, newer: Range<usize>) -> Vec<usize> {
    let (index, mut columns, mut found) = (&rules.leads, Vec::new(), Vec::new());
    for newer in newer {
        let lead = rules.lead(newer);
        columns.clear();
        let add = |variable, e: E, _| columns.push(index.at_least(variable, e.into()));
        for_places(lead, lead, |e, _| e > E::ZERO, add);
        for (number, block) in index.blocks()[..newer.div_ceil(BLOCK)].iter().enumerate() {
            let within = intersection(block[PRESENT as usize], block, &columns);
            if !within.is_empty() {
                let within = within.members().map(|place| number * BLOCK + place);
                found
                    .extend(within.filter(|&rule| rule < newer && divides(lead, rules.lead(rule))));
            }
        }
    }
    found
}
