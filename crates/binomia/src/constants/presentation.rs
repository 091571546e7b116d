//! A list of constants as a finitely presented `Z[x]`-module.

use std::borrow::Cow;

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedMap};
use binomia_lattice::{Control, Integer, Natural, Term, Unity, Vector};
use dashu_base::Gcd;
use dashu_ratio::RBig;

use super::action::{TurnMap, twist};
use super::coprime::{Column, common_base, gather};
use super::general::Log;
use super::moving::{self, Reach};
use super::steps::Steps;
use super::{Base, Constant, Field};
use crate::Result;
use binomia_algebra::modular::residue;
use binomia_algebra::rational::{common_denominator, numerator_over};

/// A map from `Z[x]^rows` to the constants, with `x` acting as σ, whose image holds given constants.
///
/// Row 0 stands for a root of unity if one is needed. Products that σ fixes up to a root of unity
/// come next, then those of polynomials and sequences, which are free, and last the exponentials and
/// products, which σ multiplies by what lies in lower rows.
///
/// [`relations`](Self::relations) generates the kernel, except that relations between far-apart
/// shifts of one base are left out. So whether a vector stands for 1 is decided by
/// [`constant`](Self::constant).
#[derive(Clone, Debug)]
pub(crate) struct Presentation {
    generators: Vec<Generator>,
    relations: Vec<Vector>,
    vectors: Vec<Vector>,
    /// The field, unless σ takes each base to one plain base.
    general: Option<Field>,
}

#[derive(Clone, Debug)]
struct Generator {
    turn: RBig,
    factors: Vec<(Base, RBig)>,
    action: TurnMap,
}

/// The exponents of one base: for a constant and a power of `x`, in order.
type Usage<E> = Vec<((usize, usize), E)>;

impl Presentation {
    /// The same constants, [separated](Field::separated_product).
    pub(crate) fn separate(
        field: &Field,
        constants: &[Constant],
        control: &Control,
    ) -> Result<Vec<Constant>> {
        let all = Self::new(field, constants, control)?;
        (0..constants.len()).map(|index| all.constant(all.vector(index), control)).collected()
    }

    pub(crate) fn new(field: &Field, constants: &[Constant], control: &Control) -> Result<Self> {
        Self::within(Reach::Near, field, constants, control)
    }

    /// Like [`new`](Self::new), but the relations always generate the whole kernel.
    pub(crate) fn complete(
        field: &Field,
        constants: &[Constant],
        control: &Control,
    ) -> Result<Self> {
        Self::within(Reach::Whole, field, constants, control)
    }

    fn within(
        reach: Reach,
        field: &Field,
        constants: &[Constant],
        control: &Control,
    ) -> Result<Self> {
        let is_plain = constants.iter().all(|constant| field.is_plain(constant));
        let mut steps = Steps::new(field, control);
        let mut constants = match is_plain {
            true => Cow::Borrowed(constants),
            false => Cow::Owned(steps.with_those_of_products(constants)?),
        };
        let (free, mut others): (Vec<_>, Vec<_>) = common_base(&constants, control)?
            .into_iter()
            .partition(|(base, _)| field.is_free(base));
        let orbits = moving::orbits(
            &free.iter().map(|(base, _)| base).collected::<Vec<_>>(),
            field,
            reach,
            control,
        )?;
        if !is_plain {
            let without_free = |constant| Log::from(constant).without(|base| field.is_free(base));
            let mut logs: Vec<Log> = constants.iter().map(without_free).collected();
            for (orbit, (_, column)) in orbits.iter().zip(&free) {
                column
                    .iter()
                    .for_each(|(index, exponent)| logs[*index].add(&orbit.correction, exponent));
            }
            constants = Cow::Owned(steps.with_those_of_numbers(logs)?);
            others = common_base(&constants, control)?;
        }

        let mut shifts: SortedMap<Base, Usage<RBig>> = SortedMap::new();
        for (orbit, (_, column)) in orbits.into_iter().zip(&free) {
            for (origin, degree) in orbit.shifts {
                let usage =
                    column.iter().map(|(index, exponent)| ((*index, degree), exponent.clone()));
                shifts.entry(origin).or_default().push_all(usage);
            }
        }
        let unshifted = |column: Column| column.into_iter().map(|(i, e)| ((i, 0), e)).collected();
        let kind = |base: &Base| match (base.is_fixed(), steps.moves_numbers()) {
            (true, false) => Kind::Fixed,
            (true, true) => Kind::Permuted,
            (false, _) => Kind::Product,
        };
        let mut bases: Vec<_> = others
            .into_iter()
            .map(|(base, column)| (kind(&base), base, unshifted(column)))
            .collected();
        bases.push_all(
            shifts.into_iter().map(|(origin, usage)| (Kind::Free, origin, gather(usage))),
        );
        bases.arrange_by_key(|(kind, ..)| *kind);

        let mut all = Self::from_rows(field.unity(), &constants, rows(bases, control)?, control)?;
        let relation = |&[from, to]: &[usize; 2]| &all.vectors[from].shifted(1) - &all.vectors[to];
        all.relations.push_all(steps.pairs().iter().map(relation).collected::<Vec<_>>());
        Ok(Self { general: (!is_plain).then(|| field.clone()), ..all })
    }

    fn from_rows(
        unity: &Unity,
        constants: &[Constant],
        rows: Vec<Row>,
        control: &Control,
    ) -> Result<Self> {
        let mut twists = Vec::new();
        for row in &rows {
            twists.push(twist(unity, &row.factors, control)?);
        }
        let order = common_denominator(constants.iter().map(Constant::turn).chain(&twists));

        let (mut generators, mut relations) = (Vec::new(), Vec::new());
        let mut entries = vec![Vec::new(); constants.len()];
        let on_roots_of_unity =
            |turn: &RBig| Term::new(0, 0, residue(&numerator_over(turn, &order), &order));
        if !order.is_one() {
            let turn = RBig::from_parts(Integer::ONE, order.clone());
            let generator = Generator::new(unity, turn, Vec::new(), &RBig::ZERO);
            relations.push(Vector::monomial(0, 0, order.clone()));
            relations.push(Vector::from_rows([[&order - &generator.action.scale, Natural::ONE]]));
            generators.push(generator);
            for (entries, constant) in entries.iter_mut().zip(constants) {
                entries.push(on_roots_of_unity(constant.turn()));
            }
        }
        for (row, twist) in rows.into_iter().zip(twists) {
            control.check()?;
            let index = generators.len();
            if row.kind == Kind::Fixed {
                let (own, shifted) = (Term::new(index, 0, -1), Term::new(index, 1, 1));
                relations.push(Vector::from_terms([on_roots_of_unity(&-&twist), own, shifted]));
            }
            for ((constant, degree), coefficient) in row.usage {
                entries[constant].push(Term::new(index, degree, coefficient));
            }
            generators.push(Generator::new(unity, RBig::ZERO, row.factors, &twist));
        }
        let vectors = entries.into_iter().map(Vector::from_terms).collected();
        Ok(Self { generators, relations, vectors, general: None })
    }

    /// The number of rows, which is 0 if all the constants are 1.
    pub(crate) fn rows(&self) -> usize {
        self.generators.len()
    }

    /// Vectors that stand for 1.
    pub(crate) fn relations(&self) -> &[Vector] {
        &self.relations
    }

    /// A vector that stands for the constant with this index.
    pub(crate) fn vector(&self, index: usize) -> &Vector {
        &self.vectors[index]
    }

    /// The constant that a combination of the vectors and relations stands for. Rows beyond
    /// [`rows`](Self::rows) are ignored.
    pub(crate) fn constant(&self, vector: &Vector, control: &Control) -> Result<Constant> {
        let (mut turn, mut factors) = (RBig::ZERO, Vec::new());
        let mut by_degree: SortedMap<usize, Log> = SortedMap::new();
        for (row, exponent) in vector.rows() {
            let Some(generator) = self.generators.get(row) else { break };
            turn += generator.action.power(&generator.turn, exponent);
            if self.general.is_some() {
                let own = Log::from_factors(&generator.factors[..]);
                for term in exponent {
                    by_degree
                        .entry(term.degree)
                        .or_default()
                        .add(&own, &term.coefficient.clone().into());
                }
                continue;
            }
            for (base, e) in &generator.factors {
                if base.is_fixed() {
                    factors.push((
                        base.clone(),
                        e * exponent.iter().map(|term| &term.coefficient).sum::<Integer>(),
                    ));
                } else {
                    factors.push_all(exponent.iter().map(|term| {
                        (moving::shifted(base, &term.degree.into()), e * &term.coefficient)
                    }));
                }
            }
        }
        let Some(field) = &self.general else { return Ok(Constant::from_coprime(turn, factors)) };
        let moved =
            by_degree.into_iter().map(|(k, log)| field.moved(&log.gathered(), &k.into(), control));
        moved.sum::<Result<Log>>()?.plus(Log::from_turn(turn)).into_constant(control)
    }
}

impl Generator {
    fn new(unity: &Unity, turn: RBig, factors: Vec<(Base, RBig)>, twist: &RBig) -> Self {
        Self { action: TurnMap::new(unity, &turn, twist), turn, factors }
    }
}

/// What σ does to the bases of a row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Fixed,
    /// They are fixed or conjugated, as the [`Steps`] say.
    Permuted,
    Free,
    /// They gain factors, as the [`Steps`] say.
    Product,
}

struct Row {
    kind: Kind,
    factors: Vec<(Base, RBig)>,
    usage: Usage<Integer>,
}

/// The rows apart from the root of unity. Bases with proportional exponents share one.
fn rows(bases: Vec<(Kind, Base, Usage<RBig>)>, control: &Control) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut row_of: SortedMap<(Kind, Usage<Integer>), usize> = SortedMap::new();
    for (kind, base, usage) in bases {
        control.check()?;
        let denominator = common_denominator(usage.iter().map(|(_, e)| e));
        let scaled = usage.iter().map(|(at, e)| (*at, numerator_over(e, &denominator)));
        let mut usage: Usage<Integer> = scaled.collected();
        let content = usage.iter().fold(Natural::ZERO, |common, (_, e)| common.gcd(e));
        let content = usage[0].1.signum() * content;
        usage.iter_mut().for_each(|(_, e)| *e /= &content);
        let index = *row_of.entry((kind, usage.clone())).or_insert(rows.len());
        if index == rows.len() {
            rows.push(Row { kind, factors: Vec::new(), usage });
        }
        rows[index].factors.push((base, RBig::from_parts(content, denominator)));
    }
    Ok(rows)
}
