//! Chains of binomials as they are written: coherence and σ-remainders.

use std::fmt;

use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use binomia_lattice::{Control, Integer, Term, Vector};
use dashu_base::AbsOrd;

use super::Binomial;
use super::character::{lead, power_product};
use crate::constants::sum_is_zero;
use crate::limits::REMAINDER_SIZE;
use crate::{Constant, DifferencePolynomial, Error, Field, Result, System};

/// An ascending chain of Laurent binomials: their leaders rise, and each is reduced with respect
/// to those before it.
///
/// The leader is the highest shift of the last variable. Every such chain is regular, since its
/// initials are monomials. It is a characteristic set of its ideal exactly when it is also
/// [coherent](Self::incoherence). The same holds in the polynomial ring for `Y^f⁺ − c·Y^f⁻`.
///
/// ```
/// use binomia::{Binomial, Chain, Constant, Control, Field, lattice::Vector};
///
/// let control = Control::new();
/// let link = |row: Vec<i32>, c| Binomial::new(Vector::from_rows([row]), c);
/// // y^2 = a and y[1] = 1
/// let links = [link(vec![2], Constant::symbol("a")), link(vec![0, 1], Constant::one())];
/// let chain = Chain::new(&Field::default(), &links).unwrap();
/// // Shifting the first and squaring the second gives 1 = a.
/// let incoherence = chain.incoherence(&control)?.unwrap();
/// assert_eq!(incoherence.delta, link(vec![], Constant::symbol("a")));
/// // y[2]*y^3 = 1 becomes y = 1/a.
/// let remainder = chain.remainder(&link(vec![3, 0, 1], Constant::one()), &control)?;
/// assert_eq!(remainder, link(vec![1], Constant::symbol("a").inverse()));
/// # Ok::<(), binomia::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Chain {
    field: Field,
    exponents: Vec<Vector>,
    constants: Vec<Constant>,
    cancelled: Option<usize>,
}

/// Why some equations are not an ascending chain. The fields count equations from 0, and the
/// messages count them from 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChainDefect {
    /// An equation has no leader: it has one term, or its variables cancel.
    #[non_exhaustive]
    NoLeader {
        /// That equation.
        equation: usize,
    },
    /// The rank of an equation is not above that of the one before.
    #[non_exhaustive]
    NotAscending {
        /// That equation.
        equation: usize,
    },
    /// An equation holds a shift of an earlier leader, to at least the degree of that leader.
    #[non_exhaustive]
    NotReduced {
        /// That equation.
        equation: usize,
        /// The equation that reduces it.
        earlier: usize,
        /// The power that is too high: its variable, shift and exponent.
        power: Term,
    },
}

impl fmt::Display for ChainDefect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoLeader { equation } => {
                write!(f, "equation {} has no leader as a Laurent binomial", equation + 1)
            }
            Self::NotAscending { equation } => {
                write!(f, "equation {} does not rank above equation {equation}", equation + 1)
            }
            Self::NotReduced { equation, earlier, .. } => {
                let (equation, earlier) = (equation + 1, earlier + 1);
                write!(f, "equation {equation} is not reduced with respect to equation {earlier}")
            }
        }
    }
}

impl std::error::Error for ChainDefect {}

/// Two neighbours in a chain whose Δ-polynomial does not reduce to zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Incoherence {
    /// The position of the first link. The next one has the same leading variable.
    pub link: usize,
    /// The first, shifted up to the leader of the second and reduced by the second.
    pub delta: Binomial,
    /// The σ-remainder of `delta` by the whole chain. It is not `1 = 1`.
    pub remainder: Binomial,
}

/// One monomial in the course of a reduction.
#[derive(Clone, Default)]
struct Reduction {
    /// The powers that are final.
    left: Vec<Term>,
    /// Multiples of links that were taken off, and are not yet in `factor`.
    taken: Vec<Term>,
    factor: Constant,
}

/// The multiples of links that are turned into a constant at once. Keeping all of them would take
/// memory quadratic in the shift.
const BATCH: usize = 1024;

impl Chain {
    /// The chain of `binomials` in the order given. One whose leader has a negative exponent is
    /// inverted, and nothing else is changed.
    pub fn new(field: &Field, binomials: &[Binomial]) -> Result<Self, ChainDefect> {
        let mut chain = Self {
            field: field.clone(),
            exponents: Vec::new(),
            constants: Vec::new(),
            cancelled: None,
        };
        for (equation, binomial) in binomials.iter().enumerate() {
            let (exponent, constant) = (binomial.exponent(), binomial.constant());
            let leader = exponent.leading_term().ok_or(ChainDefect::NoLeader { equation })?;
            let (exponent, constant) = if leader.coefficient > Integer::ZERO {
                (exponent.clone(), constant.clone())
            } else {
                (-exponent, constant.inverse())
            };
            if chain.exponents.last().is_some_and(|before| lead(before) >= lead(&exponent)) {
                return Err(ChainDefect::NotAscending { equation });
            }
            for power in exponent.terms().iter().rev() {
                let reduces = |&link: &usize| {
                    power.coefficient.abs_cmp(&lead(&chain.exponents[link]).coefficient).is_ge()
                };
                let reducer = reducer(&chain.exponents, power.row, power.degree);
                if let Some(earlier) = reducer.filter(reduces) {
                    return Err(ChainDefect::NotReduced {
                        equation,
                        earlier,
                        power: power.clone(),
                    });
                }
            }
            chain.exponents.push(exponent);
            chain.constants.push(constant);
        }
        Ok(chain)
    }

    /// The chain of a system's equations, with the common factors of each cancelled.
    pub fn from_system(system: &System) -> Result<Self, ChainDefect> {
        let binomials = Binomial::from_system(system);
        let binomials = binomials.map_err(|equation| ChainDefect::NoLeader { equation })?;
        let cancelled =
            system.equations().iter().zip(&binomials).position(|(equation, binomial)| {
                let (plus, minus) = binomial.exponent().split_signs();
                *equation.left() != plus && *equation.left() != minus
            });
        Ok(Self { cancelled, ..Self::new(system.field(), &binomials)? })
    }

    /// The first equation from which [`from_system`](Self::from_system) cancelled a factor. If
    /// there is one, the chain stands for the system in the Laurent ring only.
    pub fn cancelled_equation(&self) -> Option<usize> {
        self.cancelled
    }

    /// The binomials, each with a positive power of its leader.
    pub fn links(&self) -> Vec<Binomial> {
        let pairs = self.exponents.iter().zip(&self.constants);
        pairs.map(|(f, c)| Binomial::new(f.clone(), c.clone())).collected()
    }

    /// A Δ-polynomial whose σ-remainder is not zero, or `None` if the chain is coherent.
    ///
    /// Only neighbours are tried: their syzygies generate all others.
    pub fn incoherence(&self, control: &Control) -> Result<Option<Incoherence>> {
        for (link, pair) in self.exponents.windows(2).enumerate() {
            let (first, second) = (lead(&pair[0]), lead(&pair[1]));
            if first.row != second.row {
                continue;
            }
            let multipliers = Vector::from_terms([
                Term::new(link, second.degree - first.degree, 1),
                Term::new(link + 1, 0, -(&first.coefficient / &second.coefficient)),
            ]);
            let delta = Binomial::new(
                multipliers.combine(&self.exponents),
                self.power(&multipliers, control)?,
            );
            let remainder = self.remainder(&delta, control)?;
            if !(remainder.exponent().is_zero() && remainder.constant().is_one()) {
                return Ok(Some(Incoherence { link, delta, remainder }));
            }
        }
        Ok(None)
    }

    /// The σ-remainder of a Laurent binomial: an equivalent one modulo the chain, in which each
    /// shift of a leader has an exponent of smaller absolute value than that leader.
    ///
    /// If the chain is coherent, it is `1 = 1` exactly for the binomials of its ideal.
    pub fn remainder(&self, binomial: &Binomial, control: &Control) -> Result<Binomial> {
        let reduced = self.reduce(&[binomial.exponent()], false, control)?.remove(0);
        Ok(Binomial::new(reduced.exponent, binomial.constant() / &reduced.coefficient))
    }

    /// The σ-remainder in the polynomial ring, where each link is read as `Y^f⁺ − c·Y^f⁻`.
    ///
    /// It is congruent to `polynomial` times a monomial: its common denominator, and shifts of the
    /// initials. If the chain is coherent, it has no terms exactly when the polynomial is in the
    /// Laurent ideal. Like terms are dropped if their sum is zero, and else stand side by side.
    ///
    /// # Errors
    /// If a factor was [cancelled](Self::cancelled_equation), which changes the polynomial ideal.
    pub fn pseudo_remainder(
        &self,
        polynomial: &DifferencePolynomial,
        control: &Control,
    ) -> Result<DifferencePolynomial> {
        if let Some(equation) = self.cancelled {
            return Err(Error::invalid(format!(
                "the terms of equation {} have a common factor; cancel it, or ask for the Laurent remainder",
                equation + 1
            )));
        }
        let exponents: Vec<&Vector> = polynomial.terms().iter().map(|t| &t.exponent).collected();
        let mut gathered: SortedMap<Vector, Vec<Constant>> = SortedMap::new();
        for (term, reduced) in
            polynomial.terms().iter().zip(self.reduce(&exponents, true, control)?)
        {
            let coefficient = &term.coefficient * &reduced.coefficient;
            gathered.entry(reduced.exponent).or_default().push(coefficient);
        }
        let mut terms = Vec::new();
        for (exponent, coefficients) in gathered.into_iter().rev() {
            if !sum_is_zero(&coefficients, control)? {
                terms.push_all(
                    coefficients.into_iter().map(|c| crate::Term::new(c, exponent.clone())),
                );
            }
        }
        Ok(DifferencePolynomial::new(terms))
    }

    fn power(&self, multipliers: &Vector, control: &Control) -> Result<Constant> {
        power_product(&self.field, &self.constants, multipliers, control)
    }

    /// Reduces several exponents side by side, from the highest shift of the last variable down.
    /// For `polynomial` they are all multiplied by one monomial, which keeps them nonnegative.
    fn reduce(
        &self,
        exponents: &[&Vector],
        polynomial: bool,
        control: &Control,
    ) -> Result<Vec<crate::Term>> {
        let zeros = || vec![Integer::ZERO; exponents.len()];
        let require_room = |columns: usize| {
            if columns * exponents.len() <= REMAINDER_SIZE {
                return Ok(());
            }
            Err(Error::limit(format!(
                "the remainder is past the limit of {REMAINDER_SIZE} exponents"
            )))
        };
        let mut columns: SortedMap<(usize, usize), Vec<Integer>> = SortedMap::new();
        for (index, exponent) in exponents.iter().enumerate() {
            control.check()?;
            for term in exponent.terms() {
                let column = columns.entry((term.row, term.degree)).or_insert_with(zeros);
                column[index] = term.coefficient.clone();
                require_room(columns.len())?;
            }
        }
        for column in columns.unordered_values_mut().filter(|_| polynomial) {
            let least = column.iter().fold(&Integer::ZERO, Ord::min).clone();
            column.iter_mut().for_each(|power| *power -= &least);
        }

        let mut results = vec![Reduction::default(); exponents.len()];
        let mut settled = 0;
        while let Some(((row, degree), mut column)) = columns.pop_last() {
            control.check()?;
            if let Some(link) = reducer(&self.exponents, row, degree) {
                let (leader, terms) = (lead(&self.exponents[link]), self.exponents[link].terms());
                let shift = degree - leader.degree;
                let quotients: Vec<Integer> =
                    column.iter().map(|e| e / &leader.coefficient).collected();
                column.iter_mut().for_each(|power| *power %= &leader.coefficient);
                let most = quotients.iter().max().cloned().unwrap_or_default();
                let is_idle = quotients.iter().all(Integer::is_zero);
                for term in terms[..terms.len() - 1].iter().filter(|_| !is_idle) {
                    let in_initial = polynomial && term.coefficient > Integer::ZERO;
                    let raised = if in_initial { &most } else { &Integer::ZERO };
                    let lower =
                        columns.entry((term.row, term.degree + shift)).or_insert_with(zeros);
                    for (power, quotient) in lower.iter_mut().zip(&quotients) {
                        *power += (raised - quotient) * &term.coefficient;
                    }
                }
                for (result, quotient) in results.iter_mut().zip(quotients) {
                    result
                        .taken
                        .push_all((!quotient.is_zero()).then(|| Term::new(link, shift, quotient)));
                    if result.taken.len() >= BATCH {
                        self.settle(result, control)?;
                    }
                }
            }
            settled += usize::from(!column.iter().all(Integer::is_zero));
            require_room(settled + columns.len())?;
            for (result, power) in results.iter_mut().zip(column) {
                result.left.push_all((!power.is_zero()).then(|| Term::new(row, degree, power)));
            }
        }
        let finish = |mut result: Reduction| {
            self.settle(&mut result, control)?;
            Ok(crate::Term::new(result.factor, Vector::from_terms(result.left)))
        };
        results.into_iter().map(finish).collected()
    }

    fn settle(&self, reduction: &mut Reduction, control: &Control) -> Result<()> {
        reduction.factor *= &self.power(&Vector::from_terms(reduction.taken.drain(..)), control)?;
        Ok(())
    }
}

/// The last link that has this shift of this variable as a shift of its leader. Its degree is the
/// least among such links.
fn reducer(exponents: &[Vector], row: usize, degree: usize) -> Option<usize> {
    let end = exponents.partition_point(|f| (lead(f).row, lead(f).degree) <= (row, degree));
    end.checked_sub(1).filter(|&link| lead(&exponents[link]).row == row)
}
