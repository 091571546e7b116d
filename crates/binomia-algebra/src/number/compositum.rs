//! One field for several numbers, built from the generators that occur in them.

use dashu_base::Gcd;

use super::{Algebraic, Element, Generator, NumberField};
use crate::compact::Collected;
use crate::{Control, Integer, Poly, Rational, Result};

/// Generators in the order in which they are adjoined. Roots of unity come first, then radicals of
/// rationals, and a radical always comes after the generators of its radicand.
#[derive(Default)]
pub(super) struct Plan(Vec<Generator>);

impl Plan {
    pub(super) fn new(numbers: &[Algebraic]) -> Self {
        let mut plan = Self::default();
        numbers
            .iter()
            .flat_map(Algebraic::generators)
            .for_each(|(_, generator)| plan.include(generator));
        plan
    }

    /// A bound on the degree of the field, which is exact for a single root or root of unity.
    pub(super) fn degree(&self) -> usize {
        self.0.iter().map(Generator::degree).fold(1, usize::saturating_mul)
    }

    pub(super) fn is_simple(&self) -> bool {
        self.0.len() == 1
    }

    fn include(&mut self, generator: &Generator) {
        if self.0.iter().any(|known| exponent(known, generator).is_some()) {
            return;
        }
        let lcm = |a: usize, b: usize| (a / a.gcd(b)).saturating_mul(b);
        match generator {
            Generator::Unity(order) => {
                // Cyclotomic fields are linearly disjoint unless their orders share more than a 2.
                let shared = self.0.iter().enumerate().find_map(|(at, known)| match known {
                    Generator::Unity(other) if (*order).gcd(*other) > 2 => Some((at, *other)),
                    Generator::Unity(_) | Generator::Radical { .. } | Generator::Root(_) => None,
                });
                if let Some((at, other)) = shared {
                    self.0.remove(at);
                    return self.include(&Generator::Unity(lcm(*order, other)));
                }
            }
            Generator::Radical { radicand, index } => {
                radicand.generators().into_iter().for_each(|(_, inner)| self.include(inner));
                for known in &mut self.0 {
                    if let Generator::Radical { radicand: other, index: common } = known
                        && other.spelling() == radicand.spelling()
                    {
                        *common = lcm(*common, *index);
                        return;
                    }
                }
            }
            Generator::Root(_) => {}
        }
        let at = self.0.partition_point(|known| rank(known) <= rank(generator));
        self.0.insert(at, generator.clone());
    }

    pub(super) fn build(self, control: &Control) -> Result<Compositum> {
        let mut built = Compositum { field: NumberField::rationals(), generators: Vec::new() };
        for generator in self.0 {
            built.adjoin(generator, control)?;
        }
        Ok(built)
    }
}

/// Sorting by this gives one tower to the same generators, in whichever order they are met.
fn rank(generator: &Generator) -> (u8, usize, Option<&Rational>) {
    match generator {
        Generator::Unity(order) => (0, *order, None),
        Generator::Radical { radicand, .. } if radicand.as_rational().is_some() => {
            (1, 0, radicand.as_rational())
        }
        Generator::Radical { .. } | Generator::Root(_) => (2, 0, None),
    }
}

/// The power of `whole` that `part` is written as, if any.
fn exponent(whole: &Generator, part: &Generator) -> Option<usize> {
    let ratio = |m: &usize, n: &usize| m.is_multiple_of(*n).then(|| m / n);
    match (whole, part) {
        (Generator::Unity(m), Generator::Unity(n)) => ratio(m, n),
        (Generator::Root(a), Generator::Root(b)) => a.has_value_of(b).then_some(1),
        (
            Generator::Radical { radicand: a, index: m },
            Generator::Radical { radicand: b, index: n },
        ) => ratio(m, n).filter(|_| a.spelling() == b.spelling()),
        (Generator::Unity(_) | Generator::Root(_) | Generator::Radical { .. }, _) => None,
    }
}

pub(super) struct Compositum {
    pub(super) field: NumberField,
    generators: Vec<(Generator, Element)>,
}

impl Compositum {
    fn adjoin(&mut self, generator: Generator, control: &Control) -> Result<()> {
        let radicand = match &generator {
            Generator::Radical { radicand, .. } => self.embed(radicand, control)?,
            Generator::Unity(_) | Generator::Root(_) => Element::zero(),
        };
        let (field, element) = self.field.adjoin(&generator, &radicand, control)?;
        self.field = field;
        self.generators.push((generator, element));
        Ok(())
    }

    fn image(&self, generator: &Generator, control: &Control) -> Result<Element> {
        let mut powers = self
            .generators
            .iter()
            .filter_map(|(whole, element)| Some((element, exponent(whole, generator)?)));
        let (element, exponent) = powers.next().expect("the plan included it");
        self.field.power(element, &exponent.into(), control)
    }

    /// Numbers in the generators of the plan.
    pub(super) fn embed_all(
        &self,
        numbers: &[Algebraic],
        control: &Control,
    ) -> Result<Vec<Element>> {
        numbers.iter().map(|number| self.embed(number, control)).collected()
    }

    fn embed(&self, number: &Algebraic, control: &Control) -> Result<Element> {
        let (own, element) = number.spelling();
        if self.field.extends(&own) {
            return Ok(element.into_owned());
        }
        let images =
            number.generators().into_iter().map(|(_, generator)| self.image(generator, control));
        Ok(self.field.substitute(number, &images.collected::<Result<Vec<_>>>()?))
    }
}

impl NumberField {
    /// A field with all the numbers, and each of them in it.
    pub fn containing(numbers: &[Algebraic], control: &Control) -> Result<(Self, Vec<Element>)> {
        let built = Plan::new(numbers).build(control)?;
        let elements = built.embed_all(numbers, control)?;
        Ok((built.field, elements))
    }

    /// A number as an element, if each of its generators plainly lies in the field. That holds for
    /// whatever arithmetic makes of the numbers that the field was built to contain.
    pub fn locate(&self, number: &Algebraic, control: &Control) -> Result<Option<Element>> {
        let (own, element) = number.spelling();
        if self.extends(&own) {
            return Ok(Some(element.into_owned()));
        }
        let generators = self
            .steps()
            .into_iter()
            .map(|step| (step.generator.clone(), step.element()))
            .collected();
        let mut built = Compositum { field: self.clone(), generators };
        for generator in Plan::new(std::slice::from_ref(number)).0 {
            if built.generators.iter().any(|(whole, _)| exponent(whole, &generator).is_some()) {
                continue;
            }
            if matches!(generator, Generator::Unity(_)) {
                return Ok(None);
            }
            built.adjoin(generator, control)?;
            if built.field.degree() > self.degree() {
                return Ok(None);
            }
        }
        built.embed(number, control).map(Some)
    }

    pub(super) fn generated_by(
        generator: &Generator,
        control: &Control,
    ) -> Result<(Self, Element)> {
        let mut plan = Plan::default();
        plan.include(generator);
        let built = plan.build(control)?;
        let element = built.image(generator, control)?;
        Ok((built.field, element))
    }

    /// The number, with elements of this field in place of its [generators](Algebraic::generators).
    pub(super) fn substitute(&self, number: &Algebraic, images: &[Element]) -> Element {
        let (own, element) = number.spelling();
        let steps = own.steps();
        let mut variables = vec![Element::zero(); steps.len()];
        for ((level, _), image) in number.generators().into_iter().zip(images) {
            variables[level] = image.scaled(&steps[level].scale.clone().into());
        }
        let integer = |n: &Integer| Element::integral(Poly::new([n.clone()]));
        let step =
            |level: usize, sum: Element, next: Element| &self.mul(&sum, &variables[level]) + &next;
        let value = own.tower.evaluate(element.entries(), &integer, &step);
        Element::new(value.numerator, value.denominator * &element.denominator)
    }
}
