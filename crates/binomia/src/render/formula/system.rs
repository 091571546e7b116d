//! A system as text that reads back.

use std::fmt;

use binomia_algebra::compact::Collected;

use super::{Dialect, Printer};
use crate::System;
use crate::expression::Expression;
use crate::system::InitialValue;

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (variables, field) = (self.variables(), self.field());
        let nonzero: Vec<String> =
            self.nonzero().iter().map(|&variable| variables[variable].clone()).collected();
        writeln!(f, "{}", format!("variables: {}", variables.join(", ")).trim_end())?;
        for (header, names) in [
            ("nonzero", &nonzero[..]),
            ("constants", field.constants()),
            ("sequences", field.sequences()),
        ] {
            if !names.is_empty() {
                writeln!(f, "{header}: {}", names.join(", "))?;
            }
        }
        let printer = Printer::new(variables, field, self.notation(), Dialect::Text);
        if let Some(name) = field.shift_variable() {
            match printer.shifted_variable() {
                Some(image) => writeln!(f, "shift: {name} -> {image}")?,
                None => writeln!(f, "shift: {name}")?,
            }
        }
        if !field.unity().is_identity() {
            writeln!(f, "unity: {}", field.unity())?;
        }
        if self.equations().is_empty() {
            writeln!(f, "0 = 0")?;
        }
        let equations = self.equations().iter().map(|equation| printer.equation(equation));
        let values = self.initial_values().iter().map(|value| printer.initial_value(value));
        equations.chain(values).try_for_each(|line| writeln!(f, "{line}"))
    }
}

impl Printer {
    /// `q*t`, under a q-shift.
    pub(crate) fn shifted_variable(&self) -> Option<String> {
        let (t, ratio) = self.q_shift.as_ref()?;
        Some(self.expression(&Expression::product([ratio.expression(), Expression::name(t)])))
    }

    /// `a(0) = 1`, in every notation.
    pub(crate) fn initial_value(&self, initial: &InitialValue) -> String {
        let (name, index) = (&self.spelling.variables[initial.variable], initial.index);
        let [open, close] = self.dialect.call_brackets();
        let [before, between, after] = self.equality();
        let value = self.expression(&initial.value);
        format!("{before}{name}{open}{index}{close}{between}{value}{after}")
    }
}
