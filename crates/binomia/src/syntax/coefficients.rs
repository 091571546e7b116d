//! Handing to the field what takes more than numbers and powers of the shift variable.

use binomia_algebra::compact::{Arrange, Collected, PushAll};

use super::evaluate::Evaluator;
use super::fault::{Fault, Parsed};
use super::formula::Terms;
use super::lints::{famous_number, is_usual_index};
use super::names::NameId;
use super::terms::{Term, has_like_terms, is_constant};
use super::token::Span;
use super::tree::Expr;
use crate::constants::sum_is_zero;
use crate::expression::Expression;
use crate::names::listing;
use crate::{Constant, Result};

impl Evaluator<'_> {
    /// The value of a factorial, a product, an exponential or the like.
    pub(super) fn coefficient(&mut self, expr: Expr) -> Parsed<Vec<Term>> {
        let formula = self.formula(expr, Terms::None)?;
        self.germ(formula, expr.span())
    }

    pub(super) fn germ(&mut self, formula: Expression, span: Span) -> Parsed<Vec<Term>> {
        if let Expression::Unity(turn) = formula {
            return Ok(vec![Term::constant(Constant::from_turn(turn))]);
        }
        self.is_general = true;
        self.budget.span = span;
        let value = match self.germs.get(&formula) {
            Some(known) => known.clone(),
            None => {
                let value =
                    self.budget.blame(self.scope.field.germ(&formula, self.budget.control))?;
                self.germs.insert(formula, value.clone());
                value
            }
        };
        Ok(value.map(Term::constant).into_iter().collected())
    }

    /// The same sum with one term for each monomial.
    pub(super) fn merged(&mut self, terms: Vec<Term>) -> Parsed<Vec<Term>> {
        if has_like_terms(&terms) { self.merge(&terms) } else { Ok(terms) }
    }

    /// A sum of constants as one constant, so that its products and powers stay as they are. One
    /// that the field does not have, such as `n! + 1`, is left apart, since it may yet cancel.
    pub(super) fn compacted(&mut self, terms: Vec<Term>) -> Parsed<Vec<Term>> {
        if terms.len() < 2 || self.is_polynomial || !is_constant(&terms) {
            return Ok(terms);
        }
        self.merge(&terms)
            .or_else(|fault| if fault.is_interruption() { Err(fault) } else { Ok(terms) })
    }

    /// One nonzero term for a sum of constants, or none if that is zero. For plain constants
    /// this is decided even if the sum is no constant, as `1 + sqrt(a)` is not.
    pub(super) fn unless_zero(&mut self, terms: Vec<Term>) -> Parsed<Vec<Term>> {
        let field = &self.scope.field;
        let summands = terms.iter().map(|term| term.coefficient.constant(field, &mut self.budget));
        let summands: Vec<Constant> = summands.collected::<Parsed<_>>()?;
        if !summands.iter().all(Constant::is_plain) {
            return self.merged(terms);
        }
        Ok(if sum_is_zero(&summands, self.budget.control)? { Vec::new() } else { vec![Term::ONE] })
    }

    fn merge(&mut self, terms: &[Term]) -> Parsed<Vec<Term>> {
        let (field, mut merged) = (&self.scope.field, Vec::new());
        for like in terms.chunk_by(|a, b| a.powers == b.powers) {
            if let [only] = like {
                merged.push(only.clone());
                continue;
            }
            let summands =
                like.iter().map(|term| term.coefficient.constant(field, &mut self.budget));
            let summands: Vec<Constant> = summands.collected::<Parsed<_>>()?;
            self.is_general = true;
            let mut sum = field.add(&summands, self.budget.control);
            // The test for zero needs no number field, so it reaches past the limit on the degree.
            if sum.is_err() && sum_is_zero(&summands, self.budget.control) == Ok(true) {
                sum = Ok(None);
            }
            let sum = self.budget.blame(sum)?;
            merged.push_all(
                sum.map(|sum| Term { coefficient: sum.into(), powers: like[0].powers.clone() }),
            );
        }
        Ok(merged)
    }

    pub(super) fn assume_nonzero(&mut self, term: &Term) {
        if !self.scope.field.constants().is_empty() {
            self.assumed.push_all(term.coefficient.parameter_factors());
        }
    }

    /// If `expr` has variables only for want of a header, the advice to add one.
    #[cold]
    pub(super) fn blame_variables(&self, fault: Fault, expr: Expr) -> Fault {
        fn collect(expr: Expr, found: &mut Vec<NameId>) {
            found.push_all(expr.name());
            expr.children().for_each(|part| collect(part, found));
        }
        let (scope, mut names) = (self.scope, Vec::new());
        collect(expr, &mut names);
        names.retain(|&name| matches!(scope.meaning(name), super::scope::Meaning::Variable(_)));
        match self.header_for(names) {
            Some(help) => fault.with_help(help),
            None => fault,
        }
    }

    /// The header that makes symbols of these variables, if none is shifted and others remain.
    pub(super) fn header_for(&self, mut variables: Vec<NameId>) -> Option<String> {
        let scope = self.scope;
        variables.arrange_by_key(|name| name.index());
        variables.dedup();
        let is_likely = variables.iter().all(|&name| scope.may_be_parameter(name))
            && (1..scope.variables.len()).contains(&variables.len())
            && !variables.iter().all(|&name| scope.names.text(name).starts_with(['y', 'z']));
        let mut names = scope.texts(&variables);
        if let Some(advice) =
            names.iter().find_map(|name| famous_number(name)).filter(|_| is_likely)
        {
            return Some(advice.to_owned());
        }
        let is_index =
            |name: &String| scope.field.shift_variable().is_none() && is_usual_index(name);
        let index = names.iter().position(|name| is_index(name) && matches!(&**name, "n" | "t"));
        let shift = index.map(|place| format!("`shift: {}`", names.remove(place)));
        let constants = (!names.is_empty()).then(|| format!("`constants: {}`", listing(&names)));
        let headers: Vec<String> = shift.into_iter().chain(constants).collected();
        is_likely.then(|| {
            format!(
                "a name that is not declared is a variable; if that is not meant, add {}",
                headers.join(" and ")
            )
        })
    }

    /// Blames the first of some equations whose own constant the field does not admit.
    #[cold]
    pub(super) fn blame_admission<'c>(
        &self,
        outcome: Result<()>,
        suspects: impl Iterator<Item = (&'c Constant, Span)>,
    ) -> Parsed<()> {
        let Err(error) = outcome else { return Ok(()) };
        for (constant, span) in suspects {
            let alone = self.scope.field.admit(&mut [constant.clone()], self.budget.control);
            alone.map_err(|error| Fault::at(span, error))?;
        }
        Err(error.into())
    }
}
