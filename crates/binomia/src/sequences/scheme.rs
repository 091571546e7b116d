//! The explicit form of a system: one rule for each variable, and the order in which to use them.
//!
//! A rule may need a later term of another variable, as in `u(n) = v(n+1)`. So each variable has an
//! offset, and *step* `t` finds its term at the index `t + offset`. Rules and conditions are
//! written in steps, so that no shift in them is positive.

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedSet};
use binomia_algebra::rational::common_denominator;
use binomia_lattice::Control;
use dashu_base::{Abs, Signed};

use super::Recurrence;
use super::combine::combined;
use super::gather::{Equality, Monomial, Place};
use crate::{Rational, Result};

/// The choices of an equation for a variable that are tried before equations are combined instead.
/// The first choice serves for a system that is written as explicit.
const MAX_CHOICES: usize = 10_000;

/// `left · (the new term) = right`.
#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub(super) equality: Equality,
    /// Whether the equation divides by the new term.
    pub(super) divides_by_result: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Scheme {
    /// One for each variable.
    pub(super) rules: Vec<Rule>,
    /// The variables, each after those whose terms of the same step it needs.
    pub(super) order: Vec<usize>,
    pub(super) offsets: Vec<i64>,
    /// The equations that are not rules.
    pub(super) conditions: Vec<Equality>,
    /// Whether the rules are combinations of the equations, which holds for nonzero terms only.
    pub(super) is_combined: bool,
    /// The number of steps that are read: the present one, and those before.
    pub(super) depth: usize,
    pub(super) slots: usize,
}

/// An equation, and the term that it can be solved for.
#[derive(Clone, Copy)]
struct Choice {
    equation: usize,
    place: Place,
}

impl Scheme {
    pub(super) fn new(
        recurrence: &Recurrence,
        equalities: Vec<Equality>,
        control: &Control,
    ) -> Result<Self> {
        let mut conditions = Vec::new();
        let mut cleared = |equality: Equality| match without_root_of_newest(&equality) {
            Some(power) => {
                conditions.push(equality);
                power
            }
            None => equality,
        };
        let equalities: Vec<_> = equalities.into_iter().map(&mut cleared).collected();
        if let Some(scheme) = Self::matched(recurrence, &equalities, &conditions, false, control)? {
            return Ok(scheme);
        }
        let rules = combined(recurrence, &equalities, control)?;
        conditions.push_all(equalities);
        let scheme = Self::matched(recurrence, &rules, &conditions, true, control)?;
        Ok(scheme.expect("combined equations are triangular in their newest terms"))
    }

    /// Searches for one equation for each variable such that no term is needed for itself.
    fn matched(
        recurrence: &Recurrence,
        equalities: &[Equality],
        conditions: &[Equality],
        is_combined: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let choices = choices(recurrence, equalities, is_combined);
        if choices.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let (mut path, mut next) = (Vec::<usize>::new(), 0);
        let mut is_used = vec![false; equalities.len()];
        for _ in 0..MAX_CHOICES + choices.len() {
            control.check()?;
            if path.len() == choices.len() {
                let chosen: Vec<_> = path.iter().zip(&choices).map(|(&i, all)| all[i]).collected();
                if let Some(timing) = timing(equalities, &chosen, control)? {
                    let unused = equalities.iter().zip(&is_used).filter(|(_, used)| !**used);
                    let others = unused.map(|(equality, _)| equality).chain(conditions);
                    let rules = chosen.iter().map(|c| (&equalities[c.equation], c.place));
                    let scheme = Self::assembled(recurrence.index(), rules, others, timing);
                    return Ok(Some(Self { is_combined, ..scheme }));
                }
            } else if let Some(choice) = choices[path.len()].get(next) {
                if std::mem::replace(&mut is_used[choice.equation], true) {
                    next += 1;
                } else {
                    path.push(std::mem::take(&mut next));
                }
                continue;
            }
            let Some(last) = path.pop() else { break };
            is_used[choices[path.len()][last].equation] = false;
            next = last + 1;
        }
        Ok(None)
    }

    fn assembled<'a>(
        index: &str,
        rules: impl Iterator<Item = (&'a Equality, Place)>,
        conditions: impl Iterator<Item = &'a Equality>,
        (offsets, order): (Vec<i64>, Vec<usize>),
    ) -> Self {
        let rule = |(equality, place): (&Equality, Place)| {
            let Rule { equality, divides_by_result } = solved(equality.clone(), place);
            let delay = offsets[place.variable] - place.shift;
            Rule { equality: equality.moved(index, delay, &offsets), divides_by_result }
        };
        let condition = |equality: &Equality| {
            let newest = equality.places.iter().map(|p| p.shift - offsets[p.variable]).max();
            equality.clone().moved(index, -newest.unwrap_or(0), &offsets)
        };
        let mut rules: Vec<_> = rules.map(rule).collected();
        let mut conditions: Vec<_> = conditions.map(condition).collected();
        let (mut slots, mut lag) = (0, offsets.iter().copied().max().unwrap_or(0));
        for equality in rules.iter_mut().map(|rule| &mut rule.equality).chain(&mut conditions) {
            lag = equality.places.iter().fold(lag, |lag, place| lag.max(-place.shift));
            for side in [&mut equality.left, &mut equality.right] {
                side.update(&mut |layer| (layer.slot, slots) = (slots, slots + 1));
            }
        }
        let depth = lag as usize + 1;
        Self { rules, order, offsets, conditions, is_combined: false, depth, slots }
    }

    /// These variables and all that their rules depend on, however indirectly.
    pub(super) fn upstream(&self, variables: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut found = SortedSet::new();
        let mut open: Vec<_> = variables.into_iter().collected();
        while let Some(variable) = open.pop() {
            if found.insert(variable) {
                open.push_all(self.rules[variable].equality.places.iter().map(|p| p.variable));
            }
        }
        found.into_iter().collected()
    }

    /// The variables that a rule divides by.
    pub(super) fn divisors(&self) -> impl Iterator<Item = usize> {
        self.rules.iter().enumerate().flat_map(|(variable, rule)| {
            let right = rule.equality.right.occurrences().into_iter();
            let divisors = right.filter(|(_, e)| e.is_negative());
            let places = divisors.chain(rule.equality.left.occurrences());
            let own = (rule.divides_by_result || self.is_combined).then_some(variable);
            places.map(|(place, _)| place.variable).chain(own)
        })
    }

    /// The monomials of which an equation takes a root.
    pub(super) fn radicands(&self) -> impl Iterator<Item = &Monomial> {
        let equalities = self.rules.iter().map(|rule| &rule.equality).chain(&self.conditions);
        equalities.flat_map(Equality::sides).flat_map(|side| &side.roots).map(|(inner, _)| inner)
    }
}

/// A power of the equation that has its newest term under no root, if the equation itself has.
fn without_root_of_newest(equality: &Equality) -> Option<Equality> {
    let newest = equality.places.iter().map(|place| place.shift).max()?;
    let is_new = |(place, _): &(Place, _)| place.shift == newest;
    if equality.sides().iter().any(|side| side.powers.iter().any(is_new)) {
        return None;
    }
    let layers = equality.sides().map(Monomial::layers).concat();
    let exponents = layers.iter().filter(|(layer, _)| layer.powers.iter().any(is_new));
    let power = Rational::from(common_denominator(exponents.map(|(_, exponent)| exponent)));
    let [left, right] = equality.sides().map(|side| side.pow(&power));
    Some(Equality { left, right, ..equality.clone() })
}

/// For each variable, the equations that can be solved for its newest term, the most natural first.
fn choices(
    recurrence: &Recurrence,
    equalities: &[Equality],
    are_nonzero: bool,
) -> Vec<Vec<Choice>> {
    let mut choices = vec![Vec::new(); recurrence.variables.len()];
    for (equation, equality) in equalities.iter().enumerate() {
        let shifts = || equality.places.iter().map(|place| place.shift);
        let (oldest, newest) = (shifts().min().unwrap_or(0), shifts().max().unwrap_or(0));
        let plain = equality.sides().map(|side| &side.powers[..]).concat();
        for (place, exponent) in equality.exponents() {
            let own = || equality.places.iter().filter(|other| other.variable == place.variable);
            let powers: Vec<_> = plain.iter().filter(|(other, _)| *other == place).collected();
            let is_nonzero = are_nonzero
                || recurrence.nonzero.contains(&place.variable)
                || powers.iter().any(|(_, exponent)| exponent.is_negative());
            let is_under_root = equality
                .sides()
                .iter()
                .flat_map(|side| &side.roots)
                .any(|root| root.0.occurrences().iter().any(|(other, _)| *other == place));
            if exponent.abs().is_one()
                && own().max() == Some(&place)
                && !is_under_root
                && (powers.len() == 1 || is_nonzero)
            {
                let is_alone = matches!(&equality.left.powers[..], [(only, _)] if *only == place);
                let rank = (newest - place.shift, !is_alone, newest - oldest);
                choices[place.variable].push((rank, Choice { equation, place }));
            }
        }
    }
    let ranked = |mut all: Vec<(_, Choice)>| {
        all.arrange_by_key(|(rank, _)| *rank);
        all.into_iter().map(|(_, choice)| choice).collected()
    };
    choices.into_iter().map(ranked).collected()
}

fn solved(mut equality: Equality, place: Place) -> Rule {
    if equality.exponents()[&place].is_negative() {
        std::mem::swap(&mut equality.left, &mut equality.right);
    }
    let mut divides_by_result = false;
    for side in [&mut equality.left, &mut equality.right] {
        divides_by_result |= side.powers.iter().any(|(p, e)| *p == place && e.is_negative());
        side.powers.retain(|(other, _)| *other != place);
    }
    Rule { equality, divides_by_result }
}

/// The least offsets, and the order within a step, unless some term is needed for itself.
fn timing(
    equalities: &[Equality],
    chosen: &[Choice],
    control: &Control,
) -> Result<Option<(Vec<i64>, Vec<usize>)>> {
    // Longest paths, by Bellman and Ford. A time is an offset, and then a turn within the step.
    let mut times = vec![(0_i64, 0_usize); chosen.len()];
    for _ in 0..=chosen.len() {
        control.check()?;
        let mut has_changed = false;
        for Choice { equation, place } in chosen {
            for other in equalities[*equation].places.iter().filter(|other| *other != place) {
                let (offset, turn) = times[place.variable];
                let needed = (offset + other.shift - place.shift, turn + 1);
                if times[other.variable] < needed {
                    (times[other.variable], has_changed) = (needed, true);
                }
            }
        }
        if !has_changed {
            let mut order: Vec<_> = (0..chosen.len()).collected();
            order.arrange_by_key(|&variable| std::cmp::Reverse(times[variable].1));
            return Ok(Some((times.into_iter().map(|(offset, _)| offset).collected(), order)));
        }
    }
    Ok(None)
}
