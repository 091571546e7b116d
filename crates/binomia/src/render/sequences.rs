//! Formulas in the index, and tables of terms.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::Integer;

use super::output::Output;
use super::picture::Picture;
use super::{Dialect, Kind, Printer, Report, Value};
use crate::expression::Expression;
use crate::sequences::Shown;
use crate::{Error, GeneralTerm, Rational, Result, SequenceTerm, Terms};

/// A formula of an answer, which a [`Printer`] writes.
#[derive(Clone, Debug)]
pub struct Formula {
    shown: Expression,
    /// For a general term: the form that programs get, and the index from which it holds.
    general: Option<(Expression, i64)>,
}

impl Formula {
    /// Its value, if it is just a rational number.
    pub fn as_rational(&self) -> Option<&Rational> {
        self.shown.as_number()
    }
}

impl From<Expression> for Value {
    fn from(shown: Expression) -> Self {
        Self(Kind::Formula(Formula { shown, general: None }.into()))
    }
}

impl From<&GeneralTerm> for Formula {
    fn from(term: &GeneralTerm) -> Self {
        Self {
            shown: term.formula.clone(),
            general: Some((term.closed.clone(), term.valid_from())),
        }
    }
}

impl From<Formula> for Value {
    fn from(formula: Formula) -> Self {
        Self(Kind::Formula(formula.into()))
    }
}

impl From<Terms> for Value {
    fn from(terms: Terms) -> Self {
        Self(Kind::Terms(Arc::new(terms)))
    }
}

impl Report {
    /// Makes a plot of the terms that it shows its picture.
    #[must_use]
    pub(crate) fn plotted(self) -> Self {
        Self { picture: self.terms().cloned().map(Picture::Plot), ..self }
    }

    fn terms(&self) -> Option<&Arc<Terms>> {
        self.displayed()
            .find_map(|value| if let Kind::Terms(terms) = &value.0 { Some(terms) } else { None })
    }
}

/// Formulas with one sign between each two, for a person.
#[derive(Clone, Debug)]
pub(crate) struct Statement(Sign, Vec<Expression>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Sign {
    Equal,
    Unequal,
    AtMost,
    AtLeast,
    Above,
}

impl Sign {
    pub(crate) fn between(self, sides: impl Into<Vec<Expression>>) -> Value {
        Value(Kind::Statement(Statement(self, sides.into())))
    }
}

impl Printer {
    /// A formula. Text and LaTeX may use the sequences that its answer defines. The other dialects
    /// have sums over roots instead.
    pub fn formula(&self, formula: &Formula) -> String {
        match &formula.general {
            Some((closed, from)) if !matches!(self.dialect(), Dialect::Text | Dialect::Latex) => {
                self.clone().valid_from(*from).expression(closed)
            }
            _ => self.expression(&formula.shown),
        }
    }

    /// A term of a sequence.
    pub fn sequence_term(&self, term: &SequenceTerm) -> String {
        match &term.0 {
            Shown::Residue(residue) => residue.to_string(),
            Shown::Decimal(decimal) => match self.dialect() {
                Dialect::Latex => {
                    decimal.text(|m, e| format!("{m} \\cdot 10^{{{e}}}"), " \\mathrm{i}")
                }
                Dialect::Mathematica => decimal.text(|m, e| format!("{m}*^{e}"), "*I"),
                _ => decimal.to_string(),
            },
            Shown::Value(_) | Shown::Formula(_) => {
                let expression = term.expression().expect("it is no decimal");
                match self.dialect() {
                    Dialect::Text => self.plain_expression(&expression),
                    _ => self.expression(&expression),
                }
            }
        }
    }

    pub(super) fn statement(&self, Statement(sign, sides): &Statement) -> String {
        let [text, latex] = match sign {
            Sign::Equal => [self.equality()[1]; 2],
            Sign::Unequal => [" ≠ ", " \\neq "],
            Sign::AtMost => [" ≤ ", " \\leq "],
            Sign::AtLeast => [" ≥ ", " \\geq "],
            Sign::Above => [" > "; 2],
        };
        let sides: Vec<_> = sides.iter().map(|side| self.expression(side)).collected();
        sides.join(if self.dialect() == Dialect::Latex { latex } else { text })
    }
}

/// The members of a formula in JSON.
pub(super) fn members(report: &Report, formula: &Formula) -> Value {
    let [text, sympy] =
        [Dialect::Text, Dialect::Sympy].map(|dialect| report.printer(dialect).formula(formula));
    let from =
        formula.general.as_ref().map(|(_, from)| ("valid_from", Integer::from(*from).into()));
    Value::record([("text", text.into()), ("sympy", sympy.into())].into_iter().chain(from))
}

/// A statement as text, with a line for each case.
pub(super) fn lines(printer: &Printer, statement: &Statement) -> Vec<String> {
    /// Conditions are aligned after formulas of up to this length.
    const ALIGNED: usize = 48;
    let [left, Expression::Cases { selector, cases }] = &statement.1[..] else {
        return vec![printer.statement(statement)];
    };
    let mut groups: Vec<(String, Vec<String>)> = Vec::new();
    for (residue, case) in cases.iter().enumerate() {
        let line = printer.statement(&Statement(statement.0, vec![left.clone(), case.clone()]));
        match groups.iter_mut().find(|(other, _)| *other == line) {
            Some((_, residues)) => residues.push(residue.to_string()),
            None => groups.push((line, vec![residue.to_string()])),
        }
    }
    let widths = groups.iter().map(|(line, _)| line.chars().count());
    let width = widths.filter(|width| *width <= ALIGNED).max().unwrap_or(0);
    let (selector, period) = (printer.expression(selector), cases.len());
    let line = |(line, residues): (String, Vec<String>)| {
        format!("{line:width$}  if {selector} mod {period} = {}", residues.join(", "))
    };
    groups.into_iter().map(line).collected()
}

/// Calls `take` with the equations of each index, on one line.
pub(super) fn each_row(
    printer: &Printer,
    terms: &Terms,
    out: &mut Output<'_>,
    mut take: impl FnMut(&mut Output<'_>, &str) -> Result<()>,
) -> Result<()> {
    let is_text = printer.dialect() == Dialect::Text;
    let (mut line, mut index) = (String::new(), terms.start().clone());
    for row in terms.rows(out.control) {
        line.clear();
        for (name, term) in terms.variables().iter().zip(row?) {
            if !line.is_empty() {
                line.push_str(if is_text { ", " } else { ", \\quad " });
            }
            // The printer would take most of the time of a million residues.
            let left = match is_text {
                true => format!("{name}({index})"),
                false => printer.expression(&Expression::Term {
                    name: name.as_str().into(),
                    index: Expression::number(index.clone()).into(),
                }),
            };
            line.extend([&left, " = ", &printer.sequence_term(&term)]);
        }
        take(out, &line)?;
        index += Integer::ONE;
    }
    Ok(())
}

/// A list of terms for each variable. One pass for each keeps the memory constant.
pub(super) fn write_columns(
    printer: &Printer,
    terms: &Terms,
    out: &mut Output<'_>,
    [member, open, close]: [&str; 3],
    item: impl Fn(String) -> String,
) -> Result<()> {
    out.separated(",\n  ", terms.variables().iter().enumerate(), |out, (column, name)| {
        write!(out, "\"{name}\"{member}{open}");
        out.separated(", ", terms.rows(out.control), |out, row| {
            out.push(&item(printer.sequence_term(&row?[column])));
            Ok(())
        })?;
        out.push(close);
        Ok(())
    })
}

pub(super) fn write_csv(report: &Report, out: &mut Output<'_>) -> Result<()> {
    let Some(terms) = report.terms() else {
        return Err(Error::invalid(
            "the csv format holds only the terms of sequences; use text or json for this answer",
        ));
    };
    let (printer, mut index) = (report.printer(Dialect::Text), terms.start().clone());
    writeln!(
        out,
        "{},{}",
        report.field.shift_variable().unwrap_or("n"),
        terms.variables().join(",")
    );
    for row in terms.rows(out.control) {
        let row = row?;
        write!(out, "{index}");
        for text in row.iter().map(|term| printer.sequence_term(term)) {
            let quote = if text.contains(',') { "\"" } else { "" };
            write!(out, ",{quote}{text}{quote}");
        }
        out.push("\n");
        out.pause()?;
        index += Integer::ONE;
    }
    Ok(())
}
