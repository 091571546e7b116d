//! Ring declarations. They give the variables in their order, and the parameters.

use binomia_algebra::compact::{Collected, PushAll};
use foldhash::HashMap;

use super::run::Run;
use super::table::{self, Builder, HARMLESS_OPTIONS, QUOTIENT};
use super::tokens::Kind;
use super::variables::{self, Integers, Variable, flattened};
use crate::limits;
use crate::syntax::fault::{Fault, Limit, Parsed};
use crate::syntax::token::Span;

#[derive(Clone, Debug, Default)]
pub(super) struct Ring {
    pub(super) parameters: Vec<Variable>,
    pub(super) variables: Vec<Variable>,
    /// The variables of the outermost ring, as the declaration groups them.
    pub(super) groups: Vec<Vec<Variable>>,
    /// Those of a Laurent ring.
    pub(super) nonzero: Vec<Variable>,
    pub(super) is_over_integers: bool,
    pub(super) span: Span,
}

impl Ring {
    fn adjoin(mut self, groups: Vec<Vec<Variable>>, are_units: bool, span: Span) -> Parsed<Self> {
        let new = flattened(groups.iter().cloned().map(Ok), span)?;
        self.nonzero.push_all(new.iter().filter(|_| are_units).cloned());
        self.variables = flattened([self.variables, new].into_iter().map(Ok), span)?;
        Ok(Self { groups, span, ..self })
    }

    fn fractions(mut self) -> Parsed<Self> {
        self.parameters =
            flattened([self.parameters, self.variables].into_iter().map(Ok), self.span)?;
        Ok(Self { variables: Vec::new(), nonzero: Vec::new(), is_over_integers: false, ..self })
    }
}

pub(super) fn positive_characteristic(span: Span) -> Fault {
    let help = "all fields here have characteristic 0; use the rationals if that is the question";
    Fault::refuse(span, "this ring has positive characteristic", help)
}

pub(super) fn quotient(span: Span) -> Fault {
    Fault::refuse(span, "a quotient ring or a number field is not carried over", QUOTIENT)
}

/// Refuses an option such as `modulus=5`, unless it is known to leave the solutions alone.
pub(super) fn check_option(name: Run, value: Run) -> Parsed<()> {
    let is_modulus = matches!(&*name.text().to_lowercase(), "modulus" | "characteristic");
    let is_finite = ["GF", "FF", "Finite"]
        .iter()
        .any(|field| value.text().trim_matches(['\'', '"']).starts_with(field));
    match (is_modulus && value.text() != "0") || is_finite {
        true => Err(positive_characteristic(name.span().to(value.span()))),
        false if is_modulus || HARMLESS_OPTIONS.contains(&name.text()) => Ok(()),
        false => Err(name
            .refusal("is an option that could change the meaning", "leave it out if it does not")),
    }
}

pub(super) fn option(argument: Run) -> Option<(Run, Run)> {
    argument.matches("$w =|=>|-> $").map(|parts| (parts[0], parts[1]))
}

/// Reads rings in terms of those that have a name.
pub(super) struct Rings<'a, 'b> {
    pub(super) named: &'b HashMap<&'a str, Ring>,
    pub(super) integers: &'b Integers<'a>,
    /// The names in Sage's `R.<x,y> = …`.
    pub(super) generators: Option<Run<'a>>,
    /// Julia numbers variables from 1, and Python from 0.
    pub(super) first_index: i64,
}

impl Rings<'_, '_> {
    /// Whether an expression is a ring. `R.ideal(…)` and `R*(…)` are not.
    pub(super) fn is_ring(&self, value: Run) -> bool {
        let value = value.from((0..value.len()).take_while(|&i| value.at(i) == "(").count());
        let is_method = value.at(1) == "." && table::builder(value.at(2)).is_none();
        let is_builder = value.kind(0) == Some(Kind::Word) && table::builder(value.at(0)).is_some();
        (is_builder || self.named.contains_key(value.at(0))) && !is_method && value.at(1) != "*"
    }

    pub(super) fn read(&self, run: Run, depth: usize) -> Parsed<Ring> {
        if depth > limits::NESTING {
            return Err(Fault::exceed(run.span(), Limit::Nesting));
        }
        let inner = |run| Rings { generators: None, ..*self }.read(run, depth + 1);
        if let Some(inside) = run.inside().filter(|_| run.at(0) == "(") {
            return self.read(inside, depth + 1);
        }
        if let Some(ring) = self.named.get(run.text()) {
            return Ok(ring.clone());
        }
        if let Some(parts) = run.matches("$ / $") {
            let is_finite = parts[0].text() == "ZZ";
            return Err(if is_finite {
                positive_characteristic(run.span())
            } else {
                quotient(run.span())
            });
        }
        if let Some(parts) = run.matches("$ [ $? ]") {
            return self.polynomials(inner(parts[0])?, parts[1].split(&[","]), false, run);
        }
        let (function, arguments) = match (run.matches("$ . $w ( $? )"), run.matches("$w $?")) {
            (Some(parts), _) => (parts[1], vec![parts[0]]),
            (_, Some(parts)) => {
                (parts[0], parts[1].inside().unwrap_or(parts[1]).split(&[",", ";"]))
            }
            _ => (run, Vec::new()),
        };
        // SymPy's `ring("x,y", QQ)` has the names first.
        let at = arguments.iter().position(|&argument| self.is_ring(argument));
        let unknown = || {
            run.refusal(
                "is not understood as a ring",
                "declare its names with `variables:` and `constants:` instead",
            )
        };
        let base = || inner(arguments[at.ok_or_else(unknown)?]);
        let others =
            || (0..arguments.len()).filter(|&i| Some(i) != at).map(|i| arguments[i]).collected();
        match table::builder(function.text()).ok_or_else(unknown)? {
            Builder::Field if at.is_some() => base(),
            Builder::Field => Ok(Ring::default()),
            Builder::Integers if arguments.is_empty() => {
                Ok(Ring { is_over_integers: true, ..Ring::default() })
            }
            Builder::Integers | Builder::Finite => Err(positive_characteristic(run.span())),
            Builder::Quotient => Err(quotient(run.span())),
            Builder::Fractions => base()?.fractions(),
            Builder::Polynomials => self.polynomials(base()?, others(), false, run),
            Builder::Laurent => self.polynomials(base()?, others(), true, run),
            Builder::Functions => self.polynomials(base()?, others(), false, run)?.fractions(),
        }
    }

    fn polynomials(
        &self,
        base: Ring,
        arguments: Vec<Run>,
        mut are_units: bool,
        run: Run,
    ) -> Parsed<Ring> {
        let (mut groups, mut count, mut total) = (Vec::new(), None, 0);
        for argument in arguments {
            let known = groups.len();
            match option(argument) {
                Some((name, value)) if name.text() == "names" => groups.push(self.group(value)?),
                Some((name, value)) if name.text() == "Inverses" => {
                    are_units = value.text() == "true"
                }
                Some((name, value)) => check_option(name, value)?,
                None if matches!(argument.text(), "lex" | "grlex" | "grevlex") => {}
                None => match variables::integer(argument, self.integers) {
                    Some(number) => count = Some(number),
                    None => groups.push(self.group(argument)?),
                },
            }
            total += groups[known..].iter().map(Vec::len).sum::<usize>();
            if total > limits::VARIABLES {
                return Err(Fault::exceed(run.span(), Limit::Variables));
            }
        }
        if let Some(generators) = self.generators {
            groups = vec![self.group(generators)?];
        } else if let Some(count) = count.filter(|&count| count > 1 || groups.is_empty()) {
            let stem = match groups.concat().as_slice() {
                [] => Some("x".to_owned()),
                [only] => Some(only.stem.clone()),
                _ => None,
            };
            // Sage takes `3, "xyz"` for three letters.
            let named = match stem {
                Some(stem) if stem.len() as i64 == count && count > 1 => stem
                    .chars()
                    .map(|c| Variable { stem: c.into(), indices: Vec::new(), span: run.span() })
                    .collected(),
                Some(stem) => {
                    let range = (self.first_index, self.first_index + count - 1);
                    variables::family(&stem, &[range], run.span())?
                        .into_iter()
                        .map(variables::glued)
                        .collected()
                }
                None => groups.concat(),
            };
            groups = vec![named];
        }
        base.adjoin(groups, are_units, run.span())
    }

    /// The variables of a list, with or without brackets.
    pub(super) fn group(&self, list: Run) -> Parsed<Vec<Variable>> {
        let items = list.inside().unwrap_or(list).split(&[","]);
        flattened(items.into_iter().map(|item| variables::expand(item, self.integers)), list.span())
    }

    /// Singular's `(0, a), (x, y), dp`.
    pub(super) fn read_singular(&self, run: Run) -> Parsed<Ring> {
        let [coefficients, names, ordering] = run.split(&[","])[..] else {
            return match run.matches("$n [ $ ]") {
                Some(_) => Err(positive_characteristic(run.span())),
                None => self.read(run, 0),
            };
        };
        let is_local = |word: &str| matches!(word, "ls" | "ds" | "Ds" | "ws" | "Ws" | "rs");
        if let Some((i, _)) = ordering.words().find(|(_, word)| is_local(word)) {
            let help =
                "its ring keeps only what passes through the origin; use `dp` for all solutions";
            return Err(ordering.item(i).refusal("is a local ordering", help));
        }
        let field = coefficients.inside().unwrap_or(coefficients);
        let parameters = field.from(2);
        let base = match field.at(0) {
            "0" | "QQ" if matches!(field.at(1), "" | ",") => {
                let items = parameters.split(&[","]).into_iter();
                Ring {
                    parameters: flattened(items.map(|item| self.group(item)), field.span())?,
                    ..Ring::default()
                }
            }
            "real" if parameters.words().next().is_none() => Ring::default(),
            "integer" | "ZZ" if field.len() == 1 => {
                Ring { is_over_integers: true, ..Ring::default() }
            }
            first if matches!(first, "integer" | "ZZ") || field.kind(0) == Some(Kind::Number) => {
                return Err(positive_characteristic(coefficients.span()));
            }
            _ => {
                return Err(
                    coefficients.refusal("is not understood as a field", "use characteristic `0`")
                );
            }
        };
        base.adjoin(vec![self.group(names)?], false, run.span())
    }

    /// Sage's `x, y over Rational Field`.
    pub(super) fn read_printed(&self, names: Run, base: Run) -> Parsed<Ring> {
        let fractions = "Fraction Field of Multivariate|Univariate Polynomial Ring in $ over Rational|Integer Field|Ring";
        let base = match (base.at(0), base.matches(fractions)) {
            (_, Some(parts)) => Ring { parameters: self.group(parts[0])?, ..Ring::default() },
            ("Rational" | "Algebraic" | "Real" | "Complex", _) => Ring::default(),
            ("Integer", _) => Ring { is_over_integers: true, ..Ring::default() },
            ("Finite" | "Ring", _) => return Err(positive_characteristic(base.span())),
            _ => return Err(quotient(base.span())),
        };
        base.adjoin(vec![self.group(names)?], false, names.span())
    }
}
