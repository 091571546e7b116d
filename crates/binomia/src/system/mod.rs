//! Systems of binomial difference equations.

mod equation;

use std::hash::{Hash, Hasher};

pub use equation::Equation;
pub(crate) use equation::admit;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use foldhash::HashSet;

use crate::expression::Expression;
use crate::names::{is_valid_name, listing, nearest};
use crate::{Constant, Control, Error, Field, Result, Warning, limits};

/// How the shifts of a variable are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `y[2] = y^2`
    #[default]
    Shift,
    /// `y(n+2) = y(n)^2`
    Recurrence,
    /// `y^(x^2) = y^2`, as Gao, Huang and Yuan write it.
    Exponent,
}

/// `variable(index) = value`. The value may name other terms, as in `a(1) = 2*a(0)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct InitialValue {
    pub(crate) variable: usize,
    pub(crate) index: i64,
    pub(crate) value: Expression,
}

/// Binomial difference equations in named variables, some of which may be required not to vanish.
///
/// Two systems are equal if their variables, fields, nonzero variables, equations and initial
/// values are, in order. A system displays as text that parses to an equal one, except that in recurrence notation
/// the index becomes the shift variable if there was none.
///
/// ```
/// use binomia::System;
///
/// let system: System = "a(n) = a(n-1)/a(n-2)".parse()?;
/// assert_eq!(system.variables(), ["a"]);
/// assert_eq!(system.to_string(), "variables: a\nnonzero: a\nshift: n\na(n)*a(n+2) = a(n+1)\n");
/// # Ok::<(), binomia::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    variables: Vec<String>,
    field: Field,
    nonzero: Vec<usize>,
    equations: Vec<Equation>,
    initial_values: Vec<InitialValue>,
    assumed_nonzero: Vec<Constant>,
    notation: Notation,
    warnings: Vec<Warning>,
}

impl System {
    /// The system of these equations. Row `i` of an exponent belongs to `variables[i]`, and the
    /// last variable is the greatest. Equations whose sides are the same are dropped.
    ///
    /// # Errors
    ///
    /// If a name is repeated or is not a letter followed by letters, digits and underscores, if an
    /// equation has a row or a symbol that is not declared, or if a limit is passed.
    pub fn new(
        variables: impl IntoIterator<Item = impl Into<String>>,
        field: Field,
        mut equations: Vec<Equation>,
    ) -> Result<Self> {
        let variables: Vec<String> = variables.into_iter().map(Into::into).collected();
        check_names(&variables, &field)?;
        // The left side has the greatest term of both.
        let rows = equations.iter().filter_map(|e| Some(e.left().leading_term()?.row));
        if let Some(row) = rows.max().filter(|&row| row >= variables.len()) {
            return Err(no_such_variable(row, variables.len()));
        }
        admit(&mut equations, &field, &Control::new())?;
        equations.retain(|equation| !equation.is_trivial());
        let constants = equations.iter().filter_map(|equation| Some(equation.right()?.0));
        let assumed: Vec<_> = constants.flat_map(Constant::parameter_factors).collected();
        Ok(Self::from_checked(variables, field, equations, Vec::new()).assuming_nonzero(assumed))
    }

    pub(crate) fn from_checked(
        variables: Vec<String>,
        field: Field,
        equations: Vec<Equation>,
        warnings: Vec<Warning>,
    ) -> Self {
        Self {
            variables,
            field,
            nonzero: Vec::new(),
            equations,
            initial_values: Vec::new(),
            assumed_nonzero: Vec::new(),
            notation: Notation::default(),
            warnings,
        }
    }

    /// Also requires these variables not to vanish.
    ///
    /// # Errors
    ///
    /// If an index is not that of a variable.
    pub fn with_nonzero(mut self, variables: impl IntoIterator<Item = usize>) -> Result<Self> {
        self.nonzero.push_all(variables);
        self.nonzero.arrange();
        self.nonzero.dedup();
        match self.nonzero.last() {
            Some(&last) if last >= self.variables.len() => {
                Err(no_such_variable(last, self.variables.len()))
            }
            _ => Ok(self),
        }
    }

    pub(crate) fn with_initial_values(self, initial_values: Vec<InitialValue>) -> Self {
        Self { initial_values, ..self }
    }

    /// Adds to [`assumed_nonzero`](Self::assumed_nonzero) those that are not there yet.
    pub(crate) fn assuming_nonzero(mut self, sums: impl IntoIterator<Item = Constant>) -> Self {
        let sums: Vec<Constant> = sums.into_iter().collected();
        let mut seen: HashSet<Constant> = self.assumed_nonzero.iter().cloned().collected();
        // Growing would hash every sum again, which is slow.
        seen.reserve(sums.len());
        self.assumed_nonzero.push_all(sums.into_iter().filter(|sum| seen.insert(sum.clone())));
        self
    }

    /// The initial values, in the order given. They say nothing about solutions in fields.
    pub(crate) fn initial_values(&self) -> &[InitialValue] {
        &self.initial_values
    }

    /// The sums of parameters that the equations take to be nonzero: the factors of their
    /// coefficients and divisors, such as the `a-1` by which `y = a*y` became `y = 0`.
    pub fn assumed_nonzero(&self) -> &[Constant] {
        &self.assumed_nonzero
    }

    /// Sets the notation that the system displays in.
    #[must_use]
    pub fn with_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// The names of the variables, lowest first.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The position of the variable called `name`.
    ///
    /// # Errors
    ///
    /// If there is none. The error suggests a similar name.
    pub fn variable_index(&self, name: &str) -> Result<usize> {
        self.variables.iter().position(|variable| variable == name).ok_or_else(|| {
            let help = match nearest(name, self.variables.iter().map(String::as_str)) {
                Some(other) => format!("did you mean `{other}`?"),
                None => format!("the variables are {}", listing(&self.variables)),
            };
            Error::invalid_with_help(format!("`{}` is not a variable", name.escape_debug()), help)
        })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The variables that were declared nonzero or divided by, in increasing order.
    pub fn nonzero(&self) -> &[usize] {
        &self.nonzero
    }

    /// The equations, in the order given.
    pub fn equations(&self) -> &[Equation] {
        &self.equations
    }

    /// The notation that the system was written in.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// What the parser read by its conventions, but may have been meant otherwise.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    fn content(&self) -> (&[String], &Field, &[usize], &[Equation], &[InitialValue]) {
        (&self.variables, &self.field, &self.nonzero, &self.equations, &self.initial_values)
    }
}

impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.content() == other.content()
    }
}

impl Eq for System {}

impl Hash for System {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.content().hash(state);
    }
}

fn no_such_variable(index: usize, count: usize) -> Error {
    Error::invalid(format!("there is no variable at index {index}: the system has {count}"))
}

fn check_names(variables: &[String], field: &Field) -> Result<()> {
    let lists = [variables, field.constants(), field.sequences()];
    if lists.iter().any(|list| list.len() > limits::VARIABLES) {
        return Err(Error::limit(format!(
            "the limit of {} variables or symbols is passed",
            limits::VARIABLES
        )));
    }
    let mut seen = HashSet::default();
    for name in lists.into_iter().flatten().map(String::as_str).chain(field.shift_variable()) {
        if !is_valid_name(name) {
            let help = format!(
                "a name is a letter, then letters, digits and inner underscores, up to {} in all",
                limits::NAME_LENGTH
            );
            return Err(Error::invalid_with_help(
                format!("`{}` is not a name", name.escape_debug()),
                help,
            ));
        }
        if !seen.insert(name) {
            return Err(Error::invalid(format!("`{name}` is declared twice")));
        }
    }
    Ok(())
}
