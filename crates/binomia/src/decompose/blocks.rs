//! Splits a system into blocks of variables that share no equation.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::{Control, Term, Vector};
use foldhash::HashSet;

use super::pattern::{Incidence, Pattern, Value};
use crate::{Binomial, Equation, Field, Result, System};
use binomia_lattice::partition::{Partition, connected};

/// An equation, as far as cells are concerned.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rule {
    /// The variables of each term.
    sides: [Vec<usize>; 2],
    /// What it says where none of them vanishes; `None` if it says that the first term is zero.
    binomial: Option<Binomial>,
}

impl Rule {
    /// `None` for an identity.
    fn new(equation: &Equation) -> Option<Self> {
        let variables = |vector: &Vector| vector.rows().map(|(row, _)| row).collected();
        let left = equation.left();
        match equation.right() {
            Some((constant, right)) if right != left => {
                let binomial = Some(Binomial::new(left - right, constant.clone()));
                Some(Self { sides: [variables(left), variables(right)], binomial })
            }
            Some((constant, _)) if constant.is_one() => None,
            _ => Some(Self::monomial(variables(left))),
        }
    }

    fn monomial(variables: Vec<usize>) -> Self {
        Self { sides: [variables, Vec::new()], binomial: None }
    }

    /// What is left of the equation when the decided variables are put in.
    fn simplified(self, pattern: &Pattern<'_>, equation: usize) -> Option<Self> {
        let open = |side: &[usize]| {
            side.iter().copied().filter(|&v| pattern.value(v) == Value::Open).collected()
        };
        match [2 * equation, 2 * equation + 1].map(|side| pattern.zeros(side) > 0) {
            [true, true] => None,
            [false, true] => Some(Self::monomial(open(&self.sides[0]))),
            [true, false] => Some(Self::monomial(open(&self.sides[1]))),
            [false, false] => Some(self),
        }
    }

    fn variables(&self) -> impl Iterator<Item = usize> {
        self.sides.iter().flatten().copied()
    }

    fn renumbered(&self, places: &[usize]) -> Self {
        let sides = self.sides.each_ref().map(|side| side.iter().map(|&v| places[v]).collected());
        Self { sides, binomial: self.binomial.as_ref().map(|b| renumbered(b, places)) }
    }
}

/// The binomial with each variable `v` called `places[v]`.
pub(super) fn renumbered(binomial: &Binomial, places: &[usize]) -> Binomial {
    let moved = |term: &Term| Term { row: places[term.row], ..term.clone() };
    let exponent = Vector::from_terms(binomial.exponent().terms().iter().map(moved));
    Binomial::new(exponent, binomial.constant().clone())
}

fn incidence(variables: usize, rules: &[Rule], nonzero: Vec<usize>) -> Incidence {
    let sides = rules.iter().flat_map(|rule| rule.sides.clone()).collected();
    let monomial = rules.iter().map(|rule| rule.binomial.is_none()).collected();
    Incidence::new(variables, sides, monomial, nonzero)
}

/// Connected equations, with their variables numbered from zero.
pub(crate) struct Block {
    /// The system's numbers of the variables, increasing.
    pub(crate) variables: Vec<usize>,
    pub(super) incidence: Incidence,
    /// `None` for a monomial equation.
    pub(super) binomials: Vec<Option<Binomial>>,
    pub(super) field: Field,
    pub(super) has_shifts: bool,
}

/// A system whose solutions are the products of those of its blocks.
pub(crate) struct Blocks {
    /// The variables that vanish on every solution.
    pub(crate) zero: Vec<usize>,
    /// In the order of their first variables. A variable that is free is a block of its own.
    pub(crate) blocks: Vec<Block>,
}

impl Blocks {
    /// `None` if no choice of vanishing variables suits the equations.
    pub(crate) fn new(
        system: &System,
        nonzero: &[usize],
        control: &Control,
    ) -> Result<Option<Self>> {
        let count = system.variables().len();
        let mut rules: Vec<Rule> = Vec::new();
        let mut seen = HashSet::default();
        for equation in system.equations() {
            control.check()?;
            rules.push_all(Rule::new(equation).filter(|rule| seen.insert(rule.clone())));
        }
        let whole = incidence(count, &rules, nonzero.to_vec());
        let Some(pattern) = Pattern::new(&whole) else { return Ok(None) };
        let rules = rules.into_iter().enumerate();
        let rules: Vec<Rule> =
            rules.filter_map(|(e, rule)| rule.simplified(&pattern, e)).collected();

        let (zero, live): (Vec<usize>, Vec<usize>) =
            (0..count).partition(|&v| pattern.value(v) == Value::Zero);
        let Partition { parts, places } =
            connected(count, live, rules.iter().map(Rule::variables).enumerate());
        let mut blocks = Vec::with_capacity(parts.len());
        for part in parts {
            control.check()?;
            let rules: Vec<Rule> =
                part.links.iter().map(|&e| rules[e].renumbered(&places)).collected();
            let nonzero = part.variables.iter().filter(|&&v| pattern.value(v) == Value::Nonzero);
            let nonzero = nonzero.map(|&v| places[v]).collected();
            let incidence = incidence(part.variables.len(), &rules, nonzero);
            let binomials: Vec<_> = rules.into_iter().map(|rule| rule.binomial).collected();
            let has_shifts = binomials.iter().flatten().any(|b| b.exponent().degree() > Some(0));
            let field = system.field().clone();
            blocks.push(Block {
                variables: part.variables,
                incidence,
                binomials,
                field,
                has_shifts,
            });
        }
        Ok(Some(Self { zero, blocks }))
    }
}
