//! The relations of the bases that σ neither fixes nor moves freely.
//!
//! The shifts of such a base span a group of finite rank, up to free bases. A list of constants is
//! extended by generators of that group and by their shifts. Each pair of a generator and its shift
//! is then a relation, and by these any combination can be brought to degree 0 in those bases.

use binomia_algebra::compact::{Collected, PushAll, SortedSet};
use binomia_lattice::{Control, Integer};

use super::general::{Log, fit_into_one_field, settle, settled_constants};
use super::{Base, Constant, Field};
use crate::Result;

pub(super) struct Steps<'a> {
    field: &'a Field,
    /// The places of a constant and of its shift.
    pairs: Vec<[usize; 2]>,
    moves_numbers: bool,
    control: &'a Control,
}

impl<'a> Steps<'a> {
    pub(super) fn new(field: &'a Field, control: &'a Control) -> Self {
        Self { field, pairs: Vec::new(), moves_numbers: false, control }
    }

    pub(super) fn pairs(&self) -> &[[usize; 2]] {
        &self.pairs
    }

    /// Whether the pairs, and not a rule for each base, say what σ does to the fixed bases.
    pub(super) fn moves_numbers(&self) -> bool {
        self.moves_numbers
    }

    /// The constants over common bases, and then pairs for their products. Each step lowers the
    /// depth, so there are finitely many.
    pub(super) fn with_those_of_products(
        &mut self,
        constants: &[Constant],
    ) -> Result<Vec<Constant>> {
        let (field, control) = (self.field, self.control);
        field.require_fixed_ratio(control)?;
        let scaled = field.scaled_index();
        let logs = constants.iter().map(Log::from).chain(scaled.iter().map(Log::of));
        let mut settled = settled_constants(logs.collected(), control)?;
        settled.truncate(constants.len());
        fit_into_one_field(&mut settled, control)?;

        let products = |log: &Log| log.part(|base| !base.is_fixed() && !field.is_free(base));
        let mut logs: Vec<Log> = settled.iter().map(Log::from).collected();
        let (mut pending, mut seen) =
            (logs.iter().map(products).collected::<Vec<_>>(), SortedSet::new());
        while let Some(log) = pending.pop() {
            if !log.factors.is_empty() && seen.insert(log.clone()) {
                let image = field.moved(&log, &Integer::ONE, control)?;
                pending.push(products(&image.clone().minus(&log)));
                self.pairs.push([logs.len(), logs.len() + 1]);
                logs.push_all([log, image]);
            }
        }
        if self.pairs.is_empty() { Ok(settled) } else { settled_constants(logs, control) }
    }

    /// The constants over common bases, and then pairs for their fixed parts, if σ may move
    /// algebraic numbers. Those have finitely many conjugates.
    pub(super) fn with_those_of_numbers(&mut self, logs: Vec<Log>) -> Result<Vec<Constant>> {
        let (field, control) = (self.field, self.control);
        let mut logs = settle(logs, control)?;
        let is_general = |(base, _): &(Base, _)| base.is_fixed() && !base.is_plain();
        self.moves_numbers = !field.unity().is_identity()
            && logs.iter().flat_map(|log| &log.factors).any(is_general);
        if self.moves_numbers {
            let parts: SortedSet<Log> = logs.iter().map(|log| log.part(Base::is_fixed)).collected();
            for part in parts {
                let first = part.into_constant(control)?;
                logs.push(Log::from(&first));
                for count in 1..=field.return_count(&first, control)?.unwrap_or(0) {
                    self.pairs.push([logs.len() - 1, logs.len()]);
                    logs.push(Log::from(&field.shift_far(&first, &count.into(), control)?));
                }
            }
        }
        settled_constants(logs, control)
    }
}
