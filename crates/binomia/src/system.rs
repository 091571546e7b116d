//! Systems of binomial difference equations.

use std::collections::HashSet;
use std::hash::{Hash, Hasher};

use binomia_lattice::{Integer, Vector};

use crate::syntax::{is_valid_name, nearest};
use crate::{Base, Constant, Error, Field, Notation, Result, Warning, limits};

/// An equation `Y^left = constant · Y^right`, or `Y^left = 0`, in the difference polynomial ring.
///
/// The exponents have no negative coefficient. Common factors of the two sides are kept, since
/// they give solutions with a vanishing variable. `left` is always the side with the leader,
/// though an equation is printed the way round that it was given.
/// `1 = 0` is the monomial equation whose exponent is zero.
#[derive(Clone, Debug)]
pub struct Equation {
    left: Vector,
    right: Option<(Constant, Vector)>,
    /// Whether it was given the other way round, and is to be printed so.
    is_reversed: bool,
}

impl PartialEq for Equation {
    fn eq(&self, other: &Self) -> bool {
        (&self.left, &self.right) == (&other.left, &other.right)
    }
}

impl Eq for Equation {}

impl Hash for Equation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.left, &self.right).hash(state);
    }
}

impl Equation {
    /// `Y^left = constant · Y^right`. The sides are exchanged if the leader is on the right. With
    /// equal exponents, and a constant other than 1, this is a monomial equation.
    ///
    /// # Errors
    ///
    /// If an exponent has a negative coefficient, or is past the order limit.
    pub fn binomial(left: Vector, constant: Constant, right: Vector) -> Result<Self> {
        check_exponent(&left)?;
        check_exponent(&right)?;
        Ok(match left.terms().iter().rev().cmp(right.terms().iter().rev()) {
            std::cmp::Ordering::Less => {
                Self { left: right, right: Some((constant.inverse(), left)), is_reversed: true }
            }
            std::cmp::Ordering::Equal if !constant.is_one() => {
                Self { left, right: None, is_reversed: false }
            }
            _ => Self { left, right: Some((constant, right)), is_reversed: false },
        })
    }

    /// `Y^exponent = 0`.
    ///
    /// # Errors
    ///
    /// As for [`binomial`](Self::binomial).
    pub fn monomial(exponent: Vector) -> Result<Self> {
        check_exponent(&exponent)?;
        Ok(Self { left: exponent, right: None, is_reversed: false })
    }

    /// The exponent of the left side.
    pub fn left(&self) -> &Vector {
        &self.left
    }

    /// The coefficient and exponent of the right side, unless that side is zero.
    pub fn right(&self) -> Option<(&Constant, &Vector)> {
        self.right.as_ref().map(|(constant, exponent)| (constant, exponent))
    }

    pub(crate) fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    fn is_trivial(&self) -> bool {
        self.right().is_some_and(|(_, right)| *right == self.left)
    }
}

fn check_exponent(exponent: &Vector) -> Result<()> {
    if exponent.terms().iter().any(|term| term.coefficient < Integer::ZERO) {
        return Err(Error::invalid_with_help(
            "an equation has a negative exponent",
            "clear the denominators, and list their variables as nonzero",
        ));
    }
    check_order(exponent.degree().unwrap_or(0) as u64)
}

fn check_order(shift: u64) -> Result<()> {
    if shift > limits::ORDER as u64 {
        return Err(Error::limit(format!("a shift is past the order limit of {}", limits::ORDER)));
    }
    Ok(())
}

/// Binomial difference equations in named variables, some of which may be required not to vanish.
///
/// Two systems are equal if their variables, fields, nonzero variables and equations are, in
/// order. A system displays as text that parses to an equal one, except that in recurrence notation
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
        let variables: Vec<String> = variables.into_iter().map(Into::into).collect();
        check_names(&variables, &field)?;
        check_equations(&equations, variables.len(), &field)?;
        equations.retain(|equation| !equation.is_trivial());
        Ok(Self::from_checked(variables, field, equations, Vec::new()))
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
        self.nonzero.extend(variables);
        self.nonzero.sort_unstable();
        self.nonzero.dedup();
        match self.nonzero.last() {
            Some(&last) if last >= self.variables.len() => {
                Err(no_such_variable(last, self.variables.len()))
            }
            _ => Ok(self),
        }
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
                None => format!("the variables are {}", crate::syntax::listing(&self.variables)),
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

    fn content(&self) -> (&[String], &Field, &[usize], &[Equation]) {
        (&self.variables, &self.field, &self.nonzero, &self.equations)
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
    let mut seen = HashSet::new();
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

fn check_equations(equations: &[Equation], variables: usize, field: &Field) -> Result<()> {
    let [constants, sequences] = [field.constants(), field.sequences()]
        .map(|names| names.iter().map(String::as_str).collect::<HashSet<_>>());
    for equation in equations {
        // The left side has the greatest term of both.
        if let Some(term) = equation.left.leading_term().filter(|term| term.row >= variables) {
            return Err(no_such_variable(term.row, variables));
        }
        for (base, _) in equation.right().map_or(&[][..], |(constant, _)| constant.factors()) {
            let (name, declared) = match base {
                Base::Integer(_) => continue,
                Base::Polynomial { variable, .. } => {
                    (variable, field.shift_variable() == Some(variable))
                }
                Base::Symbol(name) => (name, constants.contains(&**name)),
                Base::Sequence { name, shift } => {
                    check_order(shift.unsigned_abs())?;
                    (name, sequences.contains(&**name))
                }
            };
            if !declared {
                return Err(Error::invalid(format!(
                    "the field does not declare `{}`",
                    name.escape_debug()
                )));
            }
        }
    }
    Ok(())
}
