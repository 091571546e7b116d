//! One component of the periodic solutions, by the values that repeat.

use binomia_algebra::compact::Collected;
use binomia_algebra::integer::lcm;
use binomia_lattice::{Control, Natural, Term, Vector};
use dashu_base::UnsignedAbs;

use crate::laurent::power_product;
use crate::{Base, Binomial, Component, Constant, Recurrence, Result, System};

/// A periodic solution, or an irreducible family of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cycle {
    /// By index, and then by variable, over the whole length.
    values: Vec<Option<Constant>>,
    variables: usize,
    period: usize,
    /// In a variable for each of the values.
    component: Component,
}

impl Cycle {
    /// The terms that the chain leaves free become symbols, and each link then gives one more term.
    /// The symbols range over a torus of the component's dimension, so their image is all of it.
    pub(super) fn new(
        component: Component,
        recurrence: &Recurrence,
        length: usize,
        control: &Control,
    ) -> Result<Self> {
        let variables = recurrence.variables.len();
        let (lattice, chain) = (component.character().lattice(), component.chain(control)?);
        let mut values = vec![Constant::one(); lattice.rows()];
        let is_free =
            |row: &usize| lattice.basis_in_row(*row).is_empty() && !component.vanishes(*row);
        let free: Vec<usize> = (0..values.len()).filter(is_free).collected();
        let name =
            |row: usize| format!("{}({})", recurrence.variables[row % variables], row / variables);
        free.iter().for_each(|&row| values[row] = Constant::symbol(name(row)));
        solve(&chain, &mut values, &component, control)?;

        // A term whose root occurs is the power of a new symbol, which leaves no branch to choose.
        let taken = || recurrence.variables.iter().chain(recurrence.field.constants());
        let is_new = |name: &String| name != recurrence.index() && !taken().any(|it| it == name);
        let mut fresh = (1..).map(|k| format!("t{k}")).filter(is_new);
        let roots: Vec<_> = values
            .iter()
            .flat_map(Constant::factors)
            .filter(|(_, e)| !e.is_int())
            .cloned()
            .collected();
        let mut is_changed = false;
        for row in free {
            let symbol = Base::Symbol(name(row).into());
            let own = roots.iter().filter(|(base, _)| *base == symbol);
            let degree = own.fold(Natural::ONE, |all, (_, e)| lcm(&all, e.denominator()));
            if !degree.is_one() {
                values[row] =
                    Constant::symbol(fresh.next().unwrap_or_default()).pow(&degree.into());
                is_changed = true;
            }
        }
        if is_changed {
            solve(&chain, &mut values, &component, control)?;
        }

        let values: Vec<_> =
            (0..).zip(values).map(|(row, it)| (!component.vanishes(row)).then_some(it)).collected();
        let repeats = |d: &usize| {
            length.is_multiple_of(*d)
                && values.iter().zip(&values[d * variables..]).all(|(a, b)| a == b)
        };
        let period = (1..length).find(repeats).unwrap_or(length);
        Ok(Self { values, variables, period, component })
    }

    /// Whether the values solve the system without shifts that they came from.
    pub(super) fn solves(&self, system: &System, control: &Control) -> Result<bool> {
        let value = |coefficient: Constant, side: &Vector| {
            let power = |term: &Term| Some(self.values[term.row].as_ref()?.pow(&term.coefficient));
            let powers: Option<Vec<Constant>> = side.terms().iter().map(power).collected();
            powers
                .map(|all| Constant::product_of(all.into_iter().chain([coefficient]), control))
                .transpose()
        };
        for equation in system.equations() {
            let right = equation.right().map(|(constant, right)| value(constant.clone(), right));
            if value(Constant::one(), equation.left())? != right.transpose()?.flatten() {
                return Ok(false);
            }
        }
        Ok(system.nonzero().iter().all(|&row| self.values[row].is_some()))
    }

    /// The least common period of the solutions in it.
    pub fn period(&self) -> usize {
        self.period
    }

    /// The number of values that can be chosen freely.
    pub fn dimension(&self) -> usize {
        self.component.dimension()
    }

    /// One period of a variable from the index 0 on, where `None` is zero. Free nonzero values are
    /// symbols: terms such as `y(0)`, or `t1`, `t2`, … where a root of a term would be needed.
    ///
    /// # Panics
    ///
    /// If `variable` is not the position of a variable.
    pub fn values(&self, variable: usize) -> impl ExactSizeIterator<Item = Option<&Constant>> {
        assert!(variable < self.variables, "there is no variable at index {variable}");
        (0..self.period).map(move |index| self.values[index * self.variables + variable].as_ref())
    }

    #[cfg(test)]
    pub(super) fn component(&self) -> &Component {
        &self.component
    }

    /// The terms that are zero, over the whole length, each as its variable and its index.
    pub(crate) fn zeros(&self) -> impl Iterator<Item = (usize, usize)> {
        self.component.zero().iter().map(|row| (row % self.variables, row / self.variables))
    }

    /// The equations of the other terms, with the shift `k` for the index `k`.
    pub(crate) fn chain(&self, control: &Control) -> Result<Vec<Binomial>> {
        let placed = |term: &Term| {
            Term::new(
                term.row % self.variables,
                term.row / self.variables,
                term.coefficient.clone(),
            )
        };
        let link = |link: Binomial| {
            Binomial::new(
                Vector::from_terms(link.exponent().terms().iter().map(placed)),
                link.constant().clone(),
            )
        };
        Ok(self.component.chain(control)?.into_iter().map(link).collected())
    }
}

/// Gives the leader of each link a value. Any root will do, since the component is irreducible.
fn solve(
    chain: &[Binomial],
    values: &mut [Constant],
    component: &Component,
    control: &Control,
) -> Result<()> {
    for link in chain {
        control.check()?;
        let (lead, lower) = link.exponent().terms().split_last().expect("a link has a leader");
        let lower = -Vector::from_terms(lower.iter().cloned());
        let power = power_product(component.character().field(), values, &lower, control)?;
        values[lead.row] =
            power.times(link.constant(), control)?.root(&(&lead.coefficient).unsigned_abs());
    }
    Ok(())
}
