//! Several systems over one list of variables.

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;
use foldhash::HashMap;

use crate::system::InitialValue;
use crate::{Equation, Error, Field, Result, System};

impl System {
    /// The same systems over one list of variables and one field, matching names, so that their
    /// ideals and components can be compared. The variables of earlier systems come first, and
    /// each takes to be nonzero what any of them does.
    ///
    /// ```
    /// use binomia::System;
    ///
    /// let systems = System::aligned(&[System::parse("z^2 = 1")?, System::parse("y = z")?])?;
    /// assert_eq!(systems[0].variables(), ["z", "y"]);
    /// assert_eq!(systems[1].variables(), ["z", "y"]);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If they differ in `unity` or in the shift variable, or give one name two roles.
    pub fn aligned(systems: &[Self]) -> Result<Vec<Self>> {
        let Some(first) = systems.first() else { return Ok(Vec::new()) };
        let field = systems[1..]
            .iter()
            .try_fold(first.field().clone(), |field, s| field.joined(s.field()))?;
        let (variables, places) = distinct(systems.iter().flat_map(Self::variables));
        require_one_role(&places, &field)?;
        let assumed: Vec<_> = systems.iter().flat_map(Self::assumed_nonzero).cloned().collected();
        let align = |system: &Self| {
            let place = |row: usize| places[&system.variables()[row]];
            let moved = |exponent: &Vector| exponent.map_rows(|row| Some(place(row)));
            let equations = system.equations().iter().map(|equation| match equation.as_written() {
                (left, Some((constant, right))) => {
                    Equation::binomial(moved(left), constant, moved(right))
                }
                (left, None) => Equation::monomial(moved(left)),
            });
            let values = system.initial_values().iter().cloned();
            let values =
                values.map(|value| InitialValue { variable: place(value.variable), ..value });
            Self::new(
                variables.iter().copied(),
                field.clone(),
                equations.collected::<Result<_>>()?,
            )?
            .with_notation(first.notation())
            .with_initial_values(values.collected())
            .assuming_nonzero(assumed.iter().cloned())
            .with_nonzero(system.nonzero().iter().copied().map(place))
        };
        systems.iter().map(align).collected()
    }
}

fn require_one_role(variables: &HashMap<&String, usize>, field: &Field) -> Result<()> {
    let shift = Vec::from_iter(field.shift_variable().map(String::from));
    let roles = [
        (field.constants(), "a constant", "constants"),
        (field.sequences(), "a sequence", "sequences"),
        (&shift, "the shift variable", "shift"),
    ];
    for (names, role, header) in roles {
        if let Some(name) = names.iter().find(|name| variables.contains_key(name)) {
            return Err(Error::invalid_with_help(
                format!("`{name}` is {role} in one input and a variable in another"),
                format!("if it is {role} in all, put `{header}: {name}` in each; else rename one"),
            ));
        }
    }
    Ok(())
}

/// The names in the order of their first appearance, and the place of each.
fn distinct<'a>(
    names: impl Iterator<Item = &'a String>,
) -> (Vec<&'a String>, HashMap<&'a String, usize>) {
    let (mut list, mut places) = (Vec::new(), HashMap::default());
    for name in names {
        places.entry(name).or_insert_with(|| {
            list.push(name);
            list.len() - 1
        });
    }
    (list, places)
}
