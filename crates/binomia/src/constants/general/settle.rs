//! Rewriting logarithms over one set of independent bases.
//!
//! Each stage makes one kind of base independent, and brings in only the kinds of later stages:
//! products, then polynomials, then algebraic numbers, then integers.

use binomia_algebra::compact::{Arrange, Collected, SortedMap, SortedSet};
use binomia_algebra::control::require;
use binomia_algebra::multivariate::coprime_base;
use binomia_algebra::number::relations;
use binomia_lattice::Control;

use super::ring::Ring;
use super::sums::substituted;
use super::{Log, accumulated};
use crate::Result;
use crate::constants::coprime::common_base;
use crate::constants::moving::{Reach, orbits};
use crate::constants::{Base, Constant, Field};

type Table = SortedMap<Base, Log>;

/// The same logarithms, gathered, over bases that are independent of one another and of `2πi`.
pub(in crate::constants) fn settle(logs: Vec<Log>, control: &Control) -> Result<Vec<Log>> {
    let mut logs: Vec<Log> = logs.into_iter().map(Log::gathered).collected();
    // Moving a product within its orbit can bring in new exponentials, but no new orbit.
    settle_exponentials(&mut logs, control)?;
    if settle_products(&mut logs, control)? {
        settle_exponentials(&mut logs, control)?;
    }
    for stage in [coprime_sums, independent_numbers, coprime_plain_bases] {
        let bases: SortedSet<&Base> =
            logs.iter().flat_map(|log| &log.factors).map(|f| &f.0).collected();
        let table = stage(bases.into_iter().collected(), control)?;
        if !table.is_empty() {
            rewrite(&mut logs, |base, _| Ok(table.get(base).cloned()))?;
        }
    }
    Ok(logs)
}

/// The constants of some logarithms, over common bases.
pub(in crate::constants) fn settled_constants(
    logs: Vec<Log>,
    control: &Control,
) -> Result<Vec<Constant>> {
    let logs = settle(logs, control)?.into_iter();
    Ok(logs.map(|log| Constant::from_coprime(log.turn, log.factors)).collected())
}

fn rewrite(
    logs: &mut [Log],
    mut image: impl FnMut(&Base, &crate::Rational) -> Result<Option<Log>>,
) -> Result<()> {
    logs.iter_mut().try_for_each(|log| log.mapped(&mut image).map(|mapped| *log = mapped))
}

/// The entries that change something.
fn table<'a>(entries: impl IntoIterator<Item = (&'a Base, Log)>) -> Table {
    let entries = entries.into_iter().map(|(base, log)| (base.clone(), log.gathered()));
    entries.filter(|(base, log)| *log != Log::of(base)).collected()
}

/// The bases that products are taken of, inside sums too: the fixed ones or the others.
fn multiplied_bases(logs: &[Log], fixed: bool) -> Vec<Base> {
    let mut found = SortedSet::new();
    for (base, _) in logs.iter().flat_map(|log| &log.factors).filter(|f| !f.0.is_fixed()) {
        base.visit(&mut |part| {
            if let Base::Product(product) = part {
                found.extend(product.of().filter(|of| of.is_fixed() == fixed));
            }
        });
    }
    found.into_iter().cloned().collected()
}

fn settle_exponentials(logs: &mut [Log], control: &Control) -> Result<()> {
    fn image(base: &Base, steps: &Table, control: &Control) -> Result<Option<Log>> {
        match base {
            Base::Product(product) => {
                let of = match product.of() {
                    Some(of) if of.is_fixed() => steps.get(of).cloned(),
                    Some(of) => image(of, steps, control)?,
                    None => None,
                };
                Ok(of.map(|of| accumulated(&of, product.variable(), product.depth())))
            }
            Base::Sum(sum) if sum.atoms().any(|atom| changes(atom, steps)) => {
                let of_atom = |atom: &Base| {
                    Ok(Some(image(atom, steps, control)?.unwrap_or_else(|| Log::of(atom))))
                };
                substituted(base, of_atom, control)
            }
            Base::Integer(_)
            | Base::Polynomial { .. }
            | Base::Symbol(_)
            | Base::Sequence { .. }
            | Base::Algebraic(_)
            | Base::Sum(_) => Ok(None),
        }
    }
    fn changes(atom: &Base, steps: &Table) -> bool {
        matches!(atom, Base::Product(own) if own.of().is_some_and(|of| steps.contains_key(of)))
    }

    let steps = multiplied_bases(logs, true);
    if steps.iter().all(Base::is_irreducible) {
        return Ok(());
    }
    let steps = table(steps.iter().zip(settle(steps.iter().map(Log::of).collected(), control)?));
    rewrite(logs, |base, _| image(base, &steps, control))
}

/// Leaves one product for each orbit and depth: that of its lowest shift, which never vanishes
/// since it divides one that occurs. Returns whether anything changed.
fn settle_products(logs: &mut [Log], control: &Control) -> Result<bool> {
    let bases = multiplied_bases(logs, false);
    if bases.is_empty() {
        return Ok(false);
    }
    let found =
        orbits(&bases.iter().collected::<Vec<_>>(), &Field::default(), Reach::Whole, control)?;
    let mut changed = false;
    rewrite(logs, |base, exponent| {
        let Base::Product(product) = base else { return Ok(None) };
        let Some(place) = product.of().and_then(|of| bases.binary_search(of).ok()) else {
            return Ok(None);
        };
        let (shifts, correction) = (&found[place].shifts, &found[place].correction);
        if let [(_, 0)] = shifts[..] {
            return Ok(None);
        }
        changed = true;
        // The principal roots of two factors need not multiply to that of their product.
        let keeps_branch = exponent.is_int()
            || (shifts.len() == 1 && correction.factors.iter().all(|f| f.0.is_plain()))
            || shifts.iter().all(|(origin, _)| origin.is_plainly_positive());
        require(control, keeps_branch, || {
            "it is a limit to split a root of a product whose factors may not be positive".into()
        })?;
        let mut log = accumulated(correction, product.variable(), product.depth());
        for (origin, distance) in shifts {
            let own = accumulated(&Log::of(origin), product.variable(), product.depth());
            if let Base::Product(own) = &own.factors[0].0 {
                log = log.plus(own.of_translate(&(*distance).into(), control)?);
            }
        }
        Ok(Some(log))
    })?;
    Ok(changed)
}

fn coprime_sums(mut bases: Vec<&Base>, control: &Control) -> Result<Table> {
    bases.retain(|base| matches!(base, Base::Polynomial { .. } | Base::Sum(_)));
    let are_plain = bases.iter().all(|base| base.is_plain());
    if are_plain || bases.len() == 1 || bases.iter().all(|base| base.is_irreducible()) {
        return Ok(Table::new());
    }
    let ring = Ring::of(bases.iter().copied());
    let polynomials = bases.iter().map(|base| ring.polynomial(base, control));
    let (members, parts) = coprime_base(&polynomials.collected::<Result<Vec<_>>>()?, control)?;
    let mut table = Table::new();
    for (base, parts) in bases.into_iter().zip(parts).filter(|(_, parts)| parts.len() > 1) {
        let monic = parts.into_iter().map(|part| ring.monic_log(&members[part], control));
        let lead = Log::of_rational(base.leading_coefficient());
        table.insert(base.clone(), lead.plus(monic.sum::<Result<Log>>()?));
    }
    Ok(table)
}

/// Shorter numbers are preferred, so that an answer shows the simplest of the user's own.
fn independent_numbers(bases: Vec<&Base>, control: &Control) -> Result<Table> {
    let mut numbers: Vec<_> = (bases.into_iter())
        .filter_map(|base| if let Base::Algebraic(own) = base { Some((base, own)) } else { None })
        .collected();
    if numbers.is_empty() {
        return Ok(Table::new());
    }
    // Of two that are equally long, the greater is positive more often.
    numbers.reverse();
    numbers.arrange_by_cached_key(|(_, number)| number.size());
    let values: Vec<_> = numbers.iter().map(|(_, number)| number.0.clone()).collected();
    let logs = relations(&values, control)?.into_iter().map(|relation| {
        let chosen = relation.numbers.into_iter().map(|(j, e)| (numbers[j].0.clone(), e));
        let mut log = Log { turn: relation.turn, factors: chosen.collected() };
        for (rational, exponent) in relation.rationals {
            log.add(&Log::of_rational(rational), &exponent);
        }
        log
    });
    Ok(table(numbers.iter().map(|(base, _)| *base).zip(logs)))
}

fn coprime_plain_bases(mut bases: Vec<&Base>, control: &Control) -> Result<Table> {
    bases.retain(|base| matches!(base, Base::Integer(_) | Base::Polynomial { .. }));
    if bases.iter().all(|base| base.is_irreducible()) {
        return Ok(Table::new());
    }
    let constants: Vec<Constant> =
        bases.iter().map(|&base| Constant::from_base(base.clone())).collected();
    let mut logs = vec![Log::default(); bases.len()];
    for (part, column) in common_base(&constants, control)? {
        column.into_iter().for_each(|(index, e)| logs[index].factors.push((part.clone(), e)));
    }
    Ok(table(bases.into_iter().zip(logs)))
}
