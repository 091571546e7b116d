//! What a question leaves out of account.

use binomia_algebra::compact::Collected;

use crate::diagnostic::Diagnostic;
use crate::system::InitialValue;
use crate::{Dialect, Notation, Printer, Recurrence, System, Warning};

/// How many values the warning quotes, so that it stays on a line.
const QUOTED: usize = 3;

/// The warning that goes with any question about fields, if the system has initial values. Such a
/// question is about all solutions, and sets them aside.
pub fn initial_values_warning(system: &System) -> Option<Warning> {
    let printer =
        Printer::new(system.variables(), system.field(), system.notation(), Dialect::Text);
    set_aside(system.initial_values(), &printer)
}

/// The same warning for [`cycles`](super::cycles), which is about all periodic solutions.
pub fn unused_values_warning(recurrence: &Recurrence) -> Option<Warning> {
    let printer = Printer::new(
        recurrence.variables(),
        recurrence.field(),
        Notation::Recurrence,
        Dialect::Text,
    );
    set_aside(&recurrence.initial_values, &printer)
}

fn set_aside(values: &[InitialValue], printer: &Printer) -> Option<Warning> {
    if values.is_empty() {
        return None;
    }
    let quoted = values.iter().take(QUOTED).map(|value| printer.initial_value(value));
    let quoted: Vec<_> = quoted.chain((values.len() > QUOTED).then(|| "…".into())).collected();
    let message = format!("the initial values are set aside: {}", quoted.join(", "));
    let help = "this answer is about all solutions; `terms` and `solve` follow the initial values";
    Some(Warning(Box::new(Diagnostic { message, help: Some(help.into()), location: None })))
}
