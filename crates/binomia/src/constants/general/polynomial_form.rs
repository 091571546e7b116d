//! Constants as polynomials over the rationals, for programs that have nothing else.
//!
//! All algebraic numbers go into one tower of fields, whose generators each satisfy their minimal
//! polynomial over those below. The other bases are settled together. So their atoms are
//! algebraically independent, and the bases are squarefree and coprime, whence each `r^d − base`
//! stays irreducible as the others are adjoined. The relations therefore define a field, and it is
//! isomorphic to the one that the constants generate. Only `(−1)^n` and its kind lie in no field.
//! They get the relation `r^d − 1`, which defines a copy of the field for each value that they take.

use binomia_algebra::Algebraic;
use binomia_algebra::compact::{Collected, PushAll, SortedMap, SortedSet};
use binomia_algebra::integer::{content, lcm};
use binomia_algebra::number::{Element, Generator, NumberField};
use binomia_algebra::rational::common_denominator;
use binomia_lattice::{Control, Natural};
use dashu_base::Abs;

use super::express::expression;
use super::sums::summands;
use super::{AlgebraicBase, Log, settle, to_number};
use crate::constants::{Base, Constant};
use crate::expression::Expression;
use crate::{Rational, Result};

/// Powers of algebraic numbers are multiplied out up to this one, which fills about a line.
const EXPANDED_POWER: u8 = 16;

/// A new name, and the value that it stands for.
pub(crate) struct Definition {
    pub(crate) name: Expression,
    pub(crate) value: Expression,
}

/// Some constants, in a field that is given by generators and relations.
pub(crate) struct PolynomialForms {
    /// Each constant, as a product of whole powers of numbers and of integer polynomials.
    pub(crate) forms: Vec<Expression>,
    /// The user's own names among the transcendentals.
    pub(crate) parameters: Vec<Expression>,
    /// The other transcendentals, such as `n!`.
    pub(crate) stand_ins: Vec<Definition>,
    /// Each with its minimal polynomial over the transcendentals and the earlier roots.
    pub(crate) roots: Vec<(Definition, Expression)>,
}

/// A rational times a product of powers of names.
type Monomial = (Rational, Vec<Expression>);

impl PolynomialForms {
    /// `new_name` makes a name from a word and a number, which must be no name of the user's.
    pub(crate) fn new(
        constants: &[&Constant],
        new_name: impl Fn(&str, usize) -> Expression,
        control: &Control,
    ) -> Result<Self> {
        let logs: Vec<Log> = constants.iter().map(|&constant| constant.into()).collected();
        let moving =
            settle(logs.iter().map(|log| log.part(|base| !base.is_number())).collected(), control)?;
        let logs = logs
            .iter()
            .zip(moving)
            .map(|(log, moving)| log.without(|base| !base.is_number()).plus(moving));
        let split: Vec<_> =
            logs.map(|log| apart(log.gathered(), control)).collected::<Result<_>>()?;

        let powers = || split.iter().flat_map(|(_, powers)| powers);
        let bases: SortedSet<&Base> = powers().map(|(base, _)| base).collected();
        let mut numbers: Vec<Algebraic> = split.iter().map(|(unit, _)| unit.clone()).collected();
        let mut degrees = SortedMap::<Base, Natural>::new();
        let mut note = |(base, exponent): &(Base, Rational)| {
            let degree = degrees.entry(base.clone()).or_insert(Natural::ONE);
            *degree = lcm(degree, exponent.denominator());
        };
        powers().for_each(&mut note);
        for base in bases {
            if let Base::Algebraic(number) = base {
                numbers.push(number.0.clone());
            } else if !base.is_number() {
                for term in summands(base).iter() {
                    term.monomial.iter().for_each(&mut note);
                    numbers.push(term.coefficient.clone());
                }
            }
        }

        let mut result =
            Self { forms: vec![], parameters: vec![], stand_ins: vec![], roots: vec![] };
        let mut writer = Writer::over(numbers, &new_name, &mut result.roots, control)?;
        // A sum may hold roots of atoms, so these come first.
        let (atoms, sums): (Vec<_>, Vec<_>) =
            degrees.into_iter().partition(|(base, _)| base.is_atom());
        for (base, degree) in atoms.into_iter().chain(sums) {
            control.check()?;
            let value = base.expression();
            let form = if base.is_periodic() {
                vec![(Rational::ONE, Vec::new())]
            } else if !base.is_atom() {
                writer.polynomial(&base)
            } else if matches!(value, Expression::Name(_) | Expression::Sequence { .. }) {
                result.parameters.push(value.clone());
                vec![(Rational::ONE, vec![value])]
            } else {
                let name = new_name("term", result.stand_ins.len() + 1);
                result.stand_ins.push(Definition { name: name.clone(), value });
                vec![(Rational::ONE, vec![name])]
            };
            let root = (!degree.is_one()).then(|| {
                let name = new_name("root", result.roots.len() + 1);
                let relation = relation(&name, degree.clone().into(), form.clone());
                let value = expression(
                    Log::of(&base).scaled(&(Rational::ONE / Rational::from(degree.clone()))),
                );
                result.roots.push((Definition { name: name.clone(), value }, relation));
                (name, degree)
            });
            writer.bases.insert(base, (primitive(form), root));
        }
        for (unit, powers) in &split {
            control.check()?;
            let (content, unit) = primitive(writer.number(unit));
            let powers = powers.iter().flat_map(|(base, exponent)| writer.power(base, exponent));
            result.forms.push(Expression::product(
                [Expression::Number(content), unit].into_iter().chain(powers),
            ));
        }
        Ok(result)
    }
}

/// The roots of numbers and their small powers, multiplied out; and the other powers.
fn apart(log: Log, control: &Control) -> Result<(Algebraic, Vec<(Base, Rational)>)> {
    let (mut unit, mut powers) = (Log::from_turn(log.turn), Vec::new());
    for (base, exponent) in log.factors {
        let kept = match base.is_number() {
            true if exponent.clone().abs() <= EXPANDED_POWER.into() => Rational::ZERO,
            true => exponent.trunc().into(),
            false => exponent.clone(),
        };
        unit.factors.push_all((kept != exponent).then(|| (base.clone(), &exponent - &kept)));
        powers.push_all((!kept.is_zero()).then_some((base, kept)));
    }
    Ok((to_number(&unit, control)?, powers))
}

/// The content and the primitive part of a sum.
fn primitive(terms: Vec<Monomial>) -> (Rational, Expression) {
    let coefficients = || terms.iter().map(|(coefficient, _)| coefficient);
    let common = content(coefficients().map(Rational::numerator));
    let common = Rational::from_parts(common.into(), common_denominator(coefficients()));
    let term = |(coefficient, powers): Monomial| {
        Expression::product([Expression::Number(coefficient / &common)].into_iter().chain(powers))
    };
    let sum = Expression::sum(terms.into_iter().map(term));
    (common, sum)
}

/// `name^degree − value`, without denominators.
fn relation(name: &Expression, degree: Rational, value: Vec<Monomial>) -> Expression {
    let power = (Rational::ONE, vec![name.clone().pow(Expression::Number(degree))]);
    primitive(
        [power].into_iter().chain(value.into_iter().map(|(c, powers)| (-c, powers))).collected(),
    )
    .1
}

struct Writer {
    field: NumberField,
    /// The basis of the field, in the names of its generators.
    basis: Vec<Monomial>,
    elements: SortedMap<Algebraic, Element>,
    bases: SortedMap<Base, Written>,
}

/// The content and the primitive part of a base, and the name and the degree of its root.
type Written = ((Rational, Expression), Option<(Expression, Natural)>);

impl Writer {
    /// Adjoins the generators of a field that holds the numbers.
    fn over(
        mut numbers: Vec<Algebraic>,
        new_name: impl Fn(&str, usize) -> Expression,
        roots: &mut Vec<(Definition, Expression)>,
        control: &Control,
    ) -> Result<Self> {
        numbers.retain(|number| number.as_rational().is_none());
        let (field, elements) = NumberField::containing(&numbers, control)?;
        // The basis is that of the monomials in the generators, the lowest running fastest.
        let mut levels: Vec<(Generator, Expression, Element, usize)> = Vec::new();
        let mut basis = Vec::new();
        for place in 0..field.degree() {
            let mut coordinates = vec![Rational::ZERO; place + 1];
            coordinates[place] = Rational::ONE;
            let monomial = field.number(&field.element(&coordinates)).terms().remove(0);
            coordinates[place] /= &monomial.coefficient;
            let mut powers = Vec::new();
            for (generator, power) in monomial.powers {
                let level =
                    levels.iter().position(|level| level.0 == generator).unwrap_or_else(|| {
                        let name = new_name("root", levels.len() + 1);
                        levels.push((generator, name, field.element(&coordinates), 0));
                        levels.len() - 1
                    });
                let (_, name, _, highest) = &mut levels[level];
                *highest = power.max(*highest);
                powers.push(name.clone().pow(Expression::number(power)));
            }
            basis.push((monomial.coefficient, powers));
        }
        let elements = numbers.into_iter().zip(elements).collected();
        let writer = Self { field, basis, elements, bases: SortedMap::new() };
        for (_, name, element, highest) in levels {
            control.check()?;
            let power =
                (0..highest).fold(element.clone(), |power, _| writer.field.mul(&power, &element));
            let value = Base::Algebraic(AlgebraicBase(writer.field.number(&element))).expression();
            let relation = relation(&name, (highest + 1).into(), writer.element(&power));
            roots.push((Definition { name, value }, relation));
        }
        Ok(writer)
    }

    fn element(&self, element: &Element) -> Vec<Monomial> {
        let terms = self.field.coordinates(element).into_iter().zip(&self.basis).rev();
        terms
            .filter(|(c, _)| !c.is_zero())
            .map(|(c, (scale, powers))| (c * scale, powers.clone()))
            .collected()
    }

    fn number(&self, number: &Algebraic) -> Vec<Monomial> {
        match number.as_rational() {
            Some(value) => vec![(value.clone(), Vec::new())],
            None => self.element(&self.elements[number]),
        }
    }

    /// A base that is no atom, once its atoms have names.
    fn polynomial(&self, base: &Base) -> Vec<Monomial> {
        if let Base::Integer(n) = base {
            return vec![(n.clone().into(), Vec::new())];
        }
        if let Base::Algebraic(number) = base {
            return self.number(&number.0);
        }
        let mut terms = Vec::new();
        for term in summands(base).iter() {
            let atoms: Vec<_> =
                term.monomial.iter().flat_map(|(atom, e)| self.power(atom, e)).collected();
            let with_atoms = |(c, powers): Monomial| (c, [powers, atoms.clone()].concat());
            terms.push_all(self.number(&term.coefficient).into_iter().map(with_atoms));
        }
        terms
    }

    /// The factors of a power of a base.
    fn power(&self, base: &Base, exponent: &Rational) -> Vec<Expression> {
        let ((content, part), root) = &self.bases[base];
        let whole = [Expression::Number(content.clone()), part.clone()]
            .map(|base| (base, exponent.trunc().into()));
        let root = root.iter().map(|(name, degree)| (name.clone(), exponent.fract() * degree));
        let is_one = |(base, e): &(Expression, Rational)| {
            e.is_zero() || base.as_number().is_some_and(Rational::is_one)
        };
        whole
            .into_iter()
            .chain(root)
            .filter(|power| !is_one(power))
            .map(|(base, e)| base.pow(Expression::Number(e)))
            .collected()
    }
}
