//! The properties of an ideal, with the members that the command line's JSON gives its witnesses.

use binomia::{Consequence, Contradiction, Control, Factorization, HiddenShift, Mixing, Result};

use super::Ideal;
use crate::answer::{Item, Verdict};
use crate::constant::Constant;
use crate::formula::{Body, Formula};

/// The verdicts by name, the dimension and the order.
pub(super) type Checked = (Vec<(&'static str, Verdict)>, Option<usize>, Option<usize>);

pub(super) fn check(ideal: &Ideal, control: &Control) -> Result<Checked> {
    let found = ideal.value.check(control)?;
    let links = ideal.value.chain(control)?.map_or(0, |chain| chain.len());
    let witnesses = Witnesses { ideal, links };
    let hidden = || found.not_reflexive.as_ref().map(|hidden| witnesses.hidden(hidden));
    let mixing = || found.not_well_mixed.as_ref().map(|mixing| witnesses.mixing(mixing));
    let contradictions = (!found.proper).then(|| {
        let each = Item::tuple(&found.contradictions, |it| witnesses.contradiction(it));
        Item::record([("contradictions", each)])
    });
    let verdicts = [
        ("proper", found.proper, contradictions),
        ("prime", found.is_prime(), found.not_prime.as_ref().map(|it| witnesses.factorization(it))),
        ("reflexive", found.is_reflexive(), hidden()),
        ("well_mixed", found.is_well_mixed(), mixing()),
        ("perfect", found.is_perfect(), hidden().or_else(mixing)),
    ];
    let verdicts =
        verdicts.map(|(name, holds, why)| (name, (holds, why.unwrap_or(Item::record([])))));
    Ok((verdicts.into(), found.dimension, found.order))
}

struct Witnesses<'a> {
    ideal: &'a Ideal,
    links: usize,
}

impl Witnesses<'_> {
    fn contradiction(&self, contradiction: &Contradiction) -> Item {
        let equations = self.ideal.source.as_ref().map_or(&[][..], |system| system.0.equations());
        match contradiction {
            Contradiction::Relation { combination, constant, .. } => Item::record([
                ("combination", Item::vector(combination, equations.len())),
                ("constant", Item::Constant(Constant(constant.clone()))),
            ]),
            Contradiction::Monomial { equation, .. } => {
                let body = Body::Written(equations[*equation].clone());
                Item::record([("monomial", Item::Formula(Formula::of(&self.ideal.frame, body)))])
            }
            _ => Item::record([]),
        }
    }

    fn consequence(&self, consequence: &Consequence) -> Item {
        Item::record([
            ("binomial", Item::link(&self.ideal.frame, &consequence.binomial)),
            ("combination", Item::vector(&consequence.combination, self.links)),
        ])
    }

    fn factorization(&self, factorization: &Factorization) -> Item {
        Item::record([
            ("factor", Item::link(&self.ideal.frame, &factorization.factor)),
            ("degree", Item::natural(factorization.degree.clone())),
            ("product", self.consequence(&factorization.product)),
        ])
    }

    fn hidden(&self, hidden: &HiddenShift) -> Item {
        Item::record([
            ("binomial", Item::link(&self.ideal.frame, &hidden.binomial)),
            ("shift", self.consequence(&hidden.shift)),
        ])
    }

    fn mixing(&self, mixing: &Mixing) -> Item {
        Item::record([
            ("factorization", self.factorization(&mixing.factorization)),
            ("forced", Item::link(&self.ideal.frame, &mixing.forced)),
            ("conflict", mixing.conflict.as_ref().map_or(Item::Nothing, |it| self.consequence(it))),
        ])
    }
}
