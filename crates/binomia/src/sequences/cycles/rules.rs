//! What a recurrence demands of a periodic sequence, as equations with constant coefficients.
//!
//! A periodic sequence that solves an equation at all large indices solves it at all. A coefficient
//! such as `(−1)^n` is constant on each residue class of the index. One that is not, such as `n + 1`,
//! takes two nonzero values where the terms repeat, so both sides of its equation are zero.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::{Control, Integer, Term, Unity, Vector};
use dashu_base::{Gcd, Signed};

use super::super::formulas::{contains, period};
use super::super::gather::{Equality, equalities};
use crate::expression::Expression;
use crate::{Constant, Equation, Error, Field, Recurrence, Result, System, limits};

/// `Y^left = constant·Y^right`, or `Y^left = 0`, at the indices of a residue class.
#[derive(Clone, Debug)]
struct Rule {
    residue: usize,
    modulus: usize,
    left: Vector,
    right: Option<(Constant, Vector)>,
}

#[derive(Clone, Debug)]
pub(super) struct Rules {
    rules: Vec<Rule>,
    nonzero: Vec<usize>,
    pub(super) variables: usize,
    /// It declares the parameters, and its σ is the identity.
    pub(super) field: Field,
    pub(super) assumed_nonzero: Vec<Constant>,
    /// Whether some coefficient is not periodic.
    pub(super) has_aperiodic: bool,
}

impl Rules {
    pub(super) fn new(recurrence: &Recurrence, laurent: bool, control: &Control) -> Result<Self> {
        if *recurrence.field.unity() != Unity::default() {
            return Err(Error::invalid_with_help(
                "a `unity:` header has no meaning for sequences of numbers",
                "remove it, or use a command about difference fields, such as `period`",
            ));
        }
        let variables = recurrence.variables.len();
        let mut all = Self {
            rules: Vec::new(),
            nonzero: if laurent { (0..variables).collected() } else { recurrence.nonzero.clone() },
            variables,
            field: Field::default().with_constants(recurrence.field.constants()),
            assumed_nonzero: Vec::new(),
            has_aperiodic: false,
        };
        for equality in equalities(recurrence, &|formula| Ok(formula.clone()), control)? {
            all.add(&equality, recurrence, control)?;
        }
        all.nonzero.arrange();
        all.nonzero.dedup();
        let places: Vec<_> =
            all.rules.iter_mut().filter_map(|rule| rule.right.as_mut()).collected();
        let mut constants: Vec<Constant> = places.iter().map(|place| place.0.clone()).collected();
        all.field.admit(&mut constants, control)?;
        places.into_iter().zip(constants).for_each(|(place, constant)| place.0 = constant);
        Ok(all)
    }

    fn add(
        &mut self,
        equality: &Equality,
        recurrence: &Recurrence,
        control: &Control,
    ) -> Result<()> {
        require_monomials(equality)?;
        let lowest = equality.places.iter().map(|place| place.shift).min().unwrap_or(0);
        let mut sides = [Vec::new(), Vec::new()];
        for (own, monomial) in equality.sides().into_iter().enumerate() {
            for (place, power) in &monomial.powers {
                let term =
                    |power| Term::new(place.variable, (place.shift - lowest) as usize, power);
                if power.is_negative() {
                    self.nonzero.push(place.variable);
                    sides[1 - own].push(term(-power));
                } else {
                    sides[own].push(term(power.clone()));
                }
            }
        }
        let [left, right] = sides.map(Vector::from_terms);
        let classes = by_residue(equality, recurrence, control)?;
        let modulus = classes.len();
        for (residue, coefficients) in classes.into_iter().enumerate() {
            let residue = (residue as i64 + lowest).rem_euclid(modulus as i64) as usize;
            let rule = |left: &Vector, right| Rule { residue, modulus, left: left.clone(), right };
            let factors = coefficients.iter().flatten().flat_map(Constant::parameter_factors);
            self.assumed_nonzero.push_all(factors);
            match ratio(&coefficients, control)? {
                Some(ratio) if is_constant(&ratio) => {
                    self.rules.push(rule(&left, Some((ratio, right.clone()))));
                }
                ratio => {
                    self.has_aperiodic |= ratio.is_some();
                    let sides = [&left, &right].into_iter().zip(&coefficients);
                    let present = sides.filter(|(_, coefficient)| coefficient.is_some());
                    self.rules.push_all(present.map(|(side, _)| rule(side, None)));
                }
            }
        }
        Ok(())
    }

    /// Whether a shift of a solution is a solution.
    pub(super) fn are_autonomous(&self) -> bool {
        self.rules.iter().all(|rule| rule.modulus == 1)
    }

    /// The fewest phases that make the coefficients constant for sequences of this period.
    pub(super) fn least_phases(&self, length: usize) -> usize {
        self.rules.iter().fold(1, |phases, rule| lcm(phases, rule.modulus.gcd(length)))
    }

    /// The system for the sequences whose period divides `length`, in the variables
    /// `y(phases·m + k)` for `k < phases`, ordered by `k` first. Their period in `m` divides
    /// `length/phases`. So with `length` phases, the system has no shifts.
    pub(super) fn system(&self, length: usize, phases: usize, control: &Control) -> Result<System> {
        let count = self.variables.saturating_mul(phases);
        if count > limits::VARIABLES {
            return Err(Error::limit(format!(
                "this needs {count} terms at once, and the limit is {}; \
                 `--laurent --count` counts the cycles without a zero at far greater lengths",
                limits::VARIABLES
            )));
        }
        let mut equations = Vec::new();
        for rule in &self.rules {
            let step = rule.modulus.gcd(phases);
            for start in (rule.residue % step..phases).step_by(step) {
                control.check()?;
                let placed = |side: &Vector| {
                    Vector::from_terms(side.terms().iter().map(|term| {
                        let index = (start + term.degree) % length;
                        let row = index % phases * self.variables + term.row;
                        Term::new(row, index / phases, term.coefficient.clone())
                    }))
                };
                let left = placed(&rule.left);
                match rule.right.as_ref().map(|(constant, right)| (constant, placed(right))) {
                    Some((constant, right)) if constant.is_one() && right == left => {}
                    Some((constant, right)) => {
                        equations.push(Equation::binomial(left, constant.clone(), right)?);
                    }
                    None => equations.push(Equation::monomial(left)?),
                }
            }
        }
        let nonzero =
            (0..phases).flat_map(|k| self.nonzero.iter().map(move |y| k * self.variables + y));
        System::from_checked(vec![String::new(); count], self.field.clone(), equations, Vec::new())
            .with_nonzero(nonzero)
    }
}

fn require_monomials(equality: &Equality) -> Result<()> {
    let number = equality.number.unwrap_or_default();
    let is_term = |part: &Expression| matches!(part, Expression::Term { .. });
    if equality.sides().iter().any(|side| !side.roots.is_empty()) {
        return Err(Error::invalid_with_help(
            format!("equation {number} takes a root of a term, which `cycles` does not follow"),
            "raise the equation to a power; that gives the cycles for every choice of the roots",
        ));
    }
    if equality.sides().iter().any(|side| contains(&side.coefficient, &is_term)) {
        return Err(Error::invalid_with_help(
            format!(
                "equation {number} has a term at a fixed index, which `cycles` does not follow"
            ),
            "put a number or a parameter in its place",
        ));
    }
    Ok(())
}

/// The coefficients of the two sides, where `None` is zero.
type Pair = [Option<Constant>; 2];

fn ratio(pair: &Pair, control: &Control) -> Result<Option<Constant>> {
    let [Some(left), Some(right)] = pair else { return Ok(None) };
    right.times(&left.inverse(), control).map(Some)
}

fn is_constant(constant: &Constant) -> bool {
    constant.factors().iter().all(|(base, _)| base.is_fixed())
}

/// The coefficients on each residue class, for a modulus that leaves no periodic part in their ratio.
fn by_residue(
    equality: &Equality,
    recurrence: &Recurrence,
    control: &Control,
) -> Result<Vec<Pair>> {
    let (index, sides) = (recurrence.index(), equality.sides().map(|side| &side.coefficient));
    let mut modulus = lcm(periodic_parts(sides[0], index), periodic_parts(sides[1], index));
    loop {
        if modulus > limits::VARIABLES {
            return Err(Error::limit(format!(
                "the period of a coefficient is past the limit of {}",
                limits::VARIABLES
            )));
        }
        let (mut pairs, mut finer) = (Vec::new(), 1);
        for residue in 0..modulus {
            let step = Expression::product([Expression::number(modulus), Expression::name(index)]);
            let germ = |side: &Expression| {
                let at = match period(side, index) {
                    Some(_) => Expression::number(residue),
                    None => step.clone().plus(Integer::from(residue)),
                };
                recurrence.field.germ(&side.substituted(index, &at), control)
            };
            let pair = [germ(sides[0])?, germ(sides[1])?];
            // `(-2)^n/2^n` is periodic, though no part of it is.
            let moving = ratio(&pair, control)?.filter(|ratio| !is_constant(ratio));
            finer =
                lcm(finer, moving.map_or(1, |ratio| periodic_parts(&ratio.expression(), index)));
            pairs.push(pair);
        }
        if finer == 1 {
            return Ok(pairs);
        }
        modulus = modulus.saturating_mul(finer);
    }
}

/// A common period of the parts of a formula that have one.
fn periodic_parts(formula: &Expression, index: &str) -> usize {
    let of_parts =
        || formula.parts().into_iter().map(|part| periodic_parts(part, index)).fold(1, lcm);
    period(formula, index).unwrap_or_else(of_parts)
}

fn lcm(a: usize, b: usize) -> usize {
    (a / a.gcd(b)).saturating_mul(b)
}
