//! What the questions about a Laurent ideal are asked of.

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;

use crate::render::Ground;
use crate::{Binomial, Constant, Control, Equation, LaurentIdeal, Report, Result, System};

/// A Laurent ideal with the names of its variables. Its normal form is computed once, and serves
/// any number of questions.
#[derive(Clone, Debug)]
pub struct NamedIdeal {
    /// It has the names. Only the witnesses of a unit ideal refer to its equations.
    pub(super) system: System,
    pub(super) ideal: LaurentIdeal,
}

impl NamedIdeal {
    /// The ideal of a system's equations.
    pub fn new(system: System, control: &Control) -> Result<Self> {
        let ideal = LaurentIdeal::from_system(&system, control)?;
        Ok(Self { system: system.assuming_nonzero(ideal.assumed_nonzero(control)?), ideal })
    }

    /// The ideal that a report is of, such as a closure. `None` for other reports.
    pub fn of_report(report: &Report, control: &Control) -> Result<Option<Self>> {
        let Some(ideal) = &report.ideal else { return Ok(None) };
        if ideal.is_unit() {
            let one_is_zero = Equation::monomial(Vector::zero())?;
            return Self::new(report.system_of(vec![one_is_zero])?, control).map(Some);
        }
        Ok(Some(Self { system: report.frame()?, ideal: ideal.clone() }))
    }

    /// An empty report about the ideal.
    pub(super) fn report(&self, kind: &'static str) -> Report {
        self.source_of(Report::new(kind).over(self.system.variables(), self.system.field()))
    }

    /// Notes that a report was derived from the ideal.
    pub(super) fn source_of(&self, report: Report) -> Report {
        let values = self.ideal.character().map_or(&[][..], |rho| rho.values());
        let values = values.iter().filter(|value| !value.is_one()).cloned().collected();
        report.derived_from(&self.system).resting_on(Ground::Coefficients(values))
    }

    /// An empty report about its solutions.
    pub(super) fn report_on_solutions(&self, kind: &'static str) -> Report {
        self.report(kind).resting_on(Ground::Components(self.ideal.clone()))
    }

    /// The system of its characteristic set, in which no variable vanishes.
    pub fn chain_system(&self, control: &Control) -> Result<System> {
        let contradiction = || vec![Binomial::new(Vector::zero(), -Constant::one())];
        self.system.cell(&[], &self.ideal.chain(control)?.unwrap_or_else(contradiction))
    }

    /// The ideal itself.
    pub fn ideal(&self) -> &LaurentIdeal {
        &self.ideal
    }
}
