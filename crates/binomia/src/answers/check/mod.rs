//! `check`: the properties of a Laurent ideal, with a witness for each that fails.

mod shown;

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;

use super::NamedIdeal;
use crate::render::Value;
use crate::{Binomial, Consequence, Contradiction, Control, Factorization, HiddenShift};
use crate::{Mixing, Properties, Report, Result, System};

/// The [properties](crate::LaurentIdeal::check) of the ideal, with a witness for each that fails.
pub fn check(of: &NamedIdeal, control: &Control) -> Result<Report> {
    let NamedIdeal { system, ideal } = of;
    let chain = ideal.chain(control)?.unwrap_or_default();
    let found = shown::properties(of, &chain, control)?;
    let witnesses = Witnesses { system, chain: &chain };
    let verdicts = [
        ("proper", "Proper", found.proper),
        ("prime", "Prime", found.is_prime()),
        ("reflexive", "Reflexive", found.is_reflexive()),
        ("well_mixed", "Well-mixed", found.is_well_mixed()),
        ("perfect", "Perfect", found.is_perfect()),
    ];
    let mut report = of.report_on_solutions("check");
    for (key, name, holds) in verdicts {
        report = report.field(key, holds);
        if found.proper || key == "proper" {
            report = report.say(format!("{name}: {{}}."), [holds.into()]);
        }
    }
    report = match (found.dimension, found.order) {
        (Some(dimension), Some(order)) => report.say(
            "The Laurent ideal has dimension {} and order {}. Its reflexive prime components: {}.",
            [dimension.into(), order.into(), found.components.clone().into()],
        ),
        _ => report.say(
            "No difference field that extends this σ holds a solution with all variables nonzero.",
            [],
        ),
    };
    Ok(witnesses
        .explain(report.say_sigma(), &found)
        .field("dimension", found.dimension)
        .field("order", found.order)
        .field("count", found.components.clone())
        .field("witnesses", witnesses.record(&found))
        .field("chain", chain.clone()))
}

struct Witnesses<'a> {
    system: &'a System,
    chain: &'a [Binomial],
}

impl Witnesses<'_> {
    fn explain(&self, mut report: Report, found: &Properties) -> Report {
        for contradiction in &found.contradictions {
            report = self.contradiction(report, contradiction);
        }
        if let Some(factorization) = &found.not_prime {
            report = self.factorization(report.say("\nNot prime.", []), factorization);
            report = report.say("The ideal holds none of these factors.", []);
        }
        if let Some(HiddenShift { binomial, shift, .. }) = &found.not_reflexive {
            report = report.say("\nNot reflexive.\nThe ideal lacks", []).display(binomial.clone());
            report = self.consequence(report.say("but holds its shift", []), shift);
        }
        if let Some(Mixing { factorization, forced, conflict, .. }) = &found.not_well_mixed {
            report = report.say("\nNot well-mixed.", []);
            report = match found.not_prime.as_ref() == Some(factorization) {
                true => report.say("Each of the factors above implies", []),
                false => self.factorization(report, factorization).say("Each factor implies", []),
            };
            report = report.display(forced.clone());
            report = match conflict {
                Some(conflict) => self.consequence(report.say("but the ideal holds", []), conflict),
                None => report.say("which the ideal lacks.", []),
            };
        }
        if found.proper && !found.is_perfect() {
            report =
                report.say("\nNot perfect, since a perfect ideal is reflexive and well-mixed.", []);
        }
        report
    }

    fn contradiction(&self, report: Report, contradiction: &Contradiction) -> Report {
        let equations = self.system.equations();
        match contradiction {
            Contradiction::Monomial { equation, .. } => report
                .say("\nNot proper, since a monomial is a unit:", [])
                .display(equations[*equation].clone()),
            Contradiction::Relation { combination, constant, .. } => {
                let report = report.say("\nNot proper: the variables cancel in the product of", []);
                let report = powers(report, combination, |row| equations[row].clone().into());
                let report = report.say("which leaves 1 = {}.", [constant.clone().into()]);
                match constant.has_symbols() {
                    true => report.say(
                        "That is a necessary condition on the symbols for a solution to exist.",
                        [],
                    ),
                    false => report,
                }
            }
        }
    }

    fn factorization(&self, report: Report, factorization: &Factorization) -> Report {
        let Factorization { factor, degree, product, .. } = factorization;
        self.consequence(report.say("The ideal holds", []), product)
            .say(
                "It splits into {} factors, which differ by roots of unity. One is",
                [degree.clone().into()],
            )
            .display(factor.clone())
    }

    fn consequence(&self, report: Report, consequence: &Consequence) -> Report {
        let report = report.display(consequence.binomial.clone());
        if self.chain.contains(&consequence.binomial) {
            return report;
        }
        let report = report.say("as the product of these links of its characteristic set:", []);
        powers(report, &consequence.combination, |row| self.chain[row].clone().into())
    }

    fn record(&self, found: &Properties) -> Value {
        let consequence = |held: &Consequence| {
            let combination = Value::vector(held.combination.clone(), self.chain.len());
            Value::record([
                ("binomial", held.binomial.clone().into()),
                ("combination", combination),
            ])
        };
        let factorization = |split: &Factorization| {
            Value::record([
                ("factor", split.factor.clone().into()),
                ("degree", split.degree.clone().into()),
                ("product", consequence(&split.product)),
            ])
        };
        let contradiction = |contradiction: &Contradiction| match contradiction {
            Contradiction::Relation { combination, constant, .. } => Value::record([
                ("combination", Value::vector(combination.clone(), self.system.equations().len())),
                ("constant", constant.clone().into()),
            ]),
            Contradiction::Monomial { equation, .. } => {
                Value::record([("monomial", self.system.equations()[*equation].clone().into())])
            }
        };
        let hidden = |hidden: &HiddenShift| {
            Value::record([
                ("binomial", hidden.binomial.clone().into()),
                ("shift", consequence(&hidden.shift)),
            ])
        };
        let mixing = |mixing: &Mixing| {
            Value::record([
                ("factorization", factorization(&mixing.factorization)),
                ("forced", mixing.forced.clone().into()),
                ("conflict", mixing.conflict.as_ref().map(consequence).into()),
            ])
        };
        let contradictions: Vec<_> = found.contradictions.iter().map(contradiction).collected();
        Value::record([
            ("proper", (!found.proper).then_some(contradictions).into()),
            ("prime", found.not_prime.as_ref().map(factorization).into()),
            ("reflexive", found.not_reflexive.as_ref().map(hidden).into()),
            ("well_mixed", found.not_well_mixed.as_ref().map(mixing).into()),
        ])
    }
}

fn powers(report: Report, combination: &Vector, equation: impl Fn(usize) -> Value) -> Report {
    combination.rows().fold(report, |report, (row, _)| {
        report.say("  ({}) to the power {}", [equation(row), combination.row(row).into()])
    })
}
