//! Lines whose parts must stay apart, where one formula would merge them.

use binomia_algebra::compact::Collected;
use dashu_base::Signed;

use super::{Dialect, Kind, Printer, Value};
use crate::Rational;
use crate::expression::Expression;

#[derive(Clone, Debug)]
pub(crate) enum Line {
    /// For each variable, the values that repeat: `u = (1, 2), v = (0, 3)`.
    Cycle(Vec<Vec<Expression>>),
    /// Two products that are equal, by their factors: `6 = 2*3`.
    Identity([Vec<Expression>; 2]),
}

impl Line {
    /// The lists of formulas that it keeps apart.
    pub(crate) fn sides(&self) -> Vec<Vec<Expression>> {
        match self {
            Self::Cycle(variables) => variables.clone(),
            Self::Identity(sides) => sides.to_vec(),
        }
    }
}

impl From<Line> for Value {
    fn from(line: Line) -> Self {
        Self(Kind::Line(line))
    }
}

impl Printer {
    pub(super) fn line(&self, line: &Line) -> String {
        let (times, comma, [open, close]) = match self.dialect() == Dialect::Latex {
            true => (" \\cdot ", ", \\quad ", ["\\left(", "\\right)"]),
            false => ("*", ", ", ["(", ")"]),
        };
        match line {
            Line::Cycle(variables) => {
                let own = |(variable, values): (usize, &Vec<Expression>)| {
                    let values: Vec<_> = values.iter().map(|it| self.expression(it)).collected();
                    format!("{} = {open}{}{close}", self.name(variable), values.join(", "))
                };
                variables.iter().enumerate().map(own).collected::<Vec<_>>().join(comma)
            }
            Line::Identity(sides) => {
                let side = |factors: &Vec<Expression>| {
                    let factor = |factor| match factors.len() > 1 && is_loose(factor) {
                        true => format!("{open}{}{close}", self.expression(factor)),
                        false => self.expression(factor),
                    };
                    match factors.is_empty() {
                        true => "1".into(),
                        false => factors.iter().map(factor).collected::<Vec<_>>().join(times),
                    }
                };
                sides.each_ref().map(side).join(self.equality()[1])
            }
        }
    }
}

/// Whether a factor needs brackets to be seen as one.
fn is_loose(factor: &Expression) -> bool {
    match factor {
        Expression::Number(number) => !number.is_int() || number.is_negative(),
        Expression::Unity(turn) => turn + turn >= Rational::ONE || turn.is_negative(),
        Expression::Power(_, exponent) => exponent.as_number().is_some_and(Signed::is_negative),
        Expression::Sum(_)
        | Expression::Product(_)
        | Expression::ProductOver(_)
        | Expression::SumOver(_)
        | Expression::RootSum { .. }
        | Expression::Cases { .. } => true,
        Expression::Root { .. }
        | Expression::Name(_)
        | Expression::Sequence { .. }
        | Expression::Term { .. }
        | Expression::Call(..) => false,
    }
}
