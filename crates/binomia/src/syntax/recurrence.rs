//! Reading a recurrence as it was written, for the questions about sequences.

use std::str::FromStr;

use binomia_algebra::compact::{Arrange, Collected, PushAll};

use super::characters::is_line_end;
use super::claims::Claim;
use super::fault::{Fault, Parsed};
use super::foreign::Source;
use super::formula::Terms;
use super::initial::ROUND_BRACKETS;
use super::input::{Input, Unshifted, no_equations};
use super::reading::Reading;
use super::scope::Scope;
use super::token::Span;
use crate::expression::Expression;
use crate::sequences::Relation;
use crate::{Control, Error, Recurrence, Result};

impl Recurrence {
    /// Reads a recurrence with its initial values, in any notation of the manual's page on input.
    /// A name that never has an index or a shift is a parameter.
    ///
    /// ```
    /// use binomia::Recurrence;
    ///
    /// let recurrence = Recurrence::parse("a(0) = p; thereafter a(k) = c*k*a(k-1)^2.")?;
    /// assert_eq!((recurrence.variables(), recurrence.index()), (&["a".to_owned()][..], "k"));
    /// assert_eq!(recurrence.field().constants(), ["c", "p"]);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not a recurrence, can be read in two ways, or passes one of the
    /// [`limits`](crate::limits).
    pub fn parse(text: &str) -> Result<Self> {
        Reading::new().recurrence(text, &Control::new())
    }
}

impl FromStr for Recurrence {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

pub(super) fn read_recurrence(source: &Source, control: &Control) -> Parsed<Recurrence> {
    let input = Input::of_equations(source, Unshifted::Parameters, control)?;
    let (scope, mut evaluator) = (&input.scope, input.evaluator(control));
    let index = index_of(scope);
    evaluator.counter = Some(index.as_str().into());
    evaluator.declare_nonzero(&input.headers)?;
    let (mut relations, mut initial_values) = (Vec::new(), Vec::new());
    let mut ranges = Ranges { text: source.text(), items: Vec::new(), line: 0, end: 0 };
    input.each_claim(|claim| match claim {
        Claim::Label(item) => evaluator.label(item),
        Claim::Bound(item) => {
            evaluator.least_index(item).map(|least| ranges.push(item.span(), Item::Least(least)))
        }
        Claim::Unequal(item) => evaluator.unequal(item),
        Claim::Equal(sides) if input.is_initial(sides) => {
            evaluator.initial_values(sides, &mut initial_values)
        }
        Claim::Equal(sides) => {
            evaluator.budget.start_item(sides.span);
            evaluator.check_sides(sides)?;
            if let Some(side) = evaluator.doubtful_initial_value(sides) {
                let message = format!("`{}` may be a shift or an initial value", side.quote());
                return Err(Fault::refuse(side.span(), message, ROUND_BRACKETS));
            }
            let written = sides.iter().map(|side| evaluator.formula(side, Terms::Any));
            let mut written: Vec<Expression> = written.collected::<Parsed<_>>()?;
            if sides.count > 2 {
                // Mathematica's `a[n_] := a[n] = …` only remembers the values.
                written.dedup();
            }
            written.push_all((sides.count == 1).then(|| Expression::number(0)));
            for note in evaluator.notes.iter_mut().filter(|note| note.is_within(sides.span)) {
                note.show_reading(
                    &written.iter().map(ToString::to_string).collected::<Vec<_>>().join(" = "),
                );
            }
            // In `a(n) = b(n) = 2*a(n-1)`, each side is to equal the last.
            let Some((right, others)) = written.split_last() else { return Ok(()) };
            for left in others {
                ranges.push(sides.span, Item::Relation(relations.len()));
                evaluator.budget.keep(size_of::<Expression>() * sides.span.range().len())?;
                relations.push(Relation { left: left.clone(), right: right.clone(), from: None });
            }
            Ok(())
        }
    })?;
    if relations.is_empty() {
        return Err(no_equations());
    }
    ranges.apply(&mut relations);

    let mut free = scope.texts(&evaluator.free);
    free.arrange_by(|a, b| crate::names::natural_order(a, b));
    free.dedup();
    // The `t` of a q-shift stands for its value at the index 0.
    let start = scope.field.shift_variable().filter(|name| *name != index).map(str::to_owned);
    let parameters = scope.field.constants().iter().cloned().chain(start).chain(free);
    Ok(Recurrence {
        variables: scope.texts(&scope.variables),
        field: scope.field.clone().with_constants(parameters).with_shift(index),
        nonzero: (0..scope.variables.len())
            .filter(|&variable| evaluator.nonzero[variable])
            .collected(),
        relations,
        initial_values,
        warnings: input.warnings(source, evaluator.notes),
    })
}

/// The index of the text, or else a name that it does not have.
fn index_of(scope: &Scope) -> String {
    let own = match scope.field.shift_ratio() {
        None => scope.field.shift_variable(),
        Some(_) => scope
            .index()
            .map(|index| scope.names.text(index))
            .filter(|&index| Some(index) != scope.field.shift_variable()),
    };
    let letters = ["n", "k", "m", "j"].into_iter().map(str::to_owned);
    let mut free = letters
        .chain((1..).map(|k| format!("n{k}")))
        .filter(|name| scope.names.find(name).is_none());
    own.map(str::to_owned).or_else(|| free.next()).unwrap_or_default()
}

#[derive(Clone, Copy)]
enum Item {
    Relation(usize),
    Least(i64),
}

/// Which relations each range `n >= 2` is about.
struct Ranges<'a> {
    text: &'a str,
    /// Each with a number that it shares with those on its line.
    items: Vec<(usize, Item)>,
    line: usize,
    end: usize,
}

impl Ranges<'_> {
    fn push(&mut self, span: Span, item: Item) {
        let between = self.text.get(self.end..span.start as usize).unwrap_or_default();
        self.line += usize::from(between.contains(is_line_end) || between.contains("\\\\"));
        self.end = span.end as usize;
        self.items.push((self.line, item));
    }

    /// A range is about the relations on its line: those before it, unless the line starts with a
    /// range. On a line of its own, it is about all those that are left.
    fn apply(&self, relations: &mut [Relation]) {
        let mut pending: Vec<Item> = Vec::new();
        for line in self.items.chunk_by(|a, b| a.0 == b.0) {
            let line: Vec<Item> = line.iter().map(|&(_, item)| item).collected();
            let has_both = line.iter().any(|item| matches!(item, Item::Least(_)))
                && line.iter().any(|item| matches!(item, Item::Relation(_)));
            if has_both { assign(line, relations) } else { pending.push_all(line) }
        }
        assign(pending, relations);
    }
}

/// Gives each relation the range after it, or the one before it if a range comes first.
fn assign(mut items: Vec<Item>, relations: &mut [Relation]) {
    if matches!(items.first(), Some(Item::Relation(_))) {
        items.reverse();
    }
    let mut from = None;
    for item in items {
        match item {
            Item::Least(least) => from = Some(least),
            Item::Relation(place) => relations[place].from = from,
        }
    }
}
