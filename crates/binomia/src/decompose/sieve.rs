//! Counts and indexes what is left of a finite group without some cosets, and lists nothing.
//!
//! The indicator of what is left is a sum of indicators of cosets, by inclusion and exclusion.
//! Cosets that constrain different digits are kept apart, so that their terms do not multiply.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::{Control, Integer, Natural};
use dashu_base::{Abs, DivRem, DivRemEuclid, RemEuclid, UnsignedAbs};
use foldhash::HashMap;

use super::coset::Coset;
use crate::{Error, Result};
use binomia_lattice::partition::connected;

/// The basis vectors in all the cosets of one sum: about 500 MB.
const MAX_VECTORS: usize = 2_500_000;

/// A kind of components. A product is kept when all its factors are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    Kept,
    Dropped,
    Any,
}

/// The number of products with a fate, from the number in each of the `factors`.
pub(super) fn count_products<F>(
    factors: &[F],
    count: impl Fn(&F, Fate) -> Natural,
    fate: Fate,
) -> Natural {
    let product = |fate| factors.iter().map(|factor| count(factor, fate)).product::<Natural>();
    if fate == Fate::Dropped { product(Fate::Any) - product(Fate::Kept) } else { product(fate) }
}

/// The fate and rank of each factor in the product with a given fate and rank, which must exist.
pub(super) fn select_product<F>(
    factors: &[F],
    count: impl Fn(&F, Fate) -> Natural,
    fate: Fate,
    rank: &Natural,
) -> Vec<(Fate, Natural)> {
    let mut chosen = vec![(fate, Natural::ZERO); factors.len()];
    let mut rank = rank.clone();
    if fate == Fate::Dropped {
        // Dropped products go by their first dropped factor.
        chosen.fill((Fate::Any, Natural::ZERO));
        let mut left = count_products(factors, &count, Fate::Any);
        for (factor, (fate, _)) in factors.iter().zip(&mut chosen) {
            let dropped = &left / count(factor, Fate::Any) * count(factor, Fate::Dropped);
            if rank < dropped {
                *fate = Fate::Dropped;
                break;
            }
            (*fate, rank, left) = (Fate::Kept, rank - &dropped, left - dropped);
        }
    }
    for (factor, (fate, place)) in factors.iter().zip(&mut chosen).rev() {
        (rank, *place) = rank.div_rem(count(factor, *fate));
    }
    chosen
}

/// The number with these digits, least significant first.
pub(super) fn position(radices: &[Natural], digits: &[Natural]) -> Natural {
    radices.iter().zip(digits).rfold(Natural::ZERO, |high, (radix, digit)| high * radix + digit)
}

#[derive(Debug)]
pub(super) struct Sieve {
    radices: Vec<Natural>,
    /// Most significant first.
    groups: Vec<Group>,
}

impl Sieve {
    /// Takes away cosets, none of which is the whole group.
    pub(super) fn new(
        radices: Vec<Natural>,
        mut cosets: Vec<Coset>,
        control: &Control,
    ) -> Result<Self> {
        cosets.arrange_by_cached_key(Coset::index);
        let mut maximal: Vec<Coset> = Vec::new();
        'cosets: for coset in cosets {
            for larger in &maximal {
                if coset.is_subset(larger, control)? {
                    continue 'cosets;
                }
            }
            maximal.push(coset);
        }
        let links = maximal.iter().map(Coset::constrained_digits).enumerate();
        let mut groups = Vec::new();
        for part in connected(radices.len(), 0..radices.len(), links).parts.into_iter().rev() {
            let cosets =
                part.links.iter().map(|&c| maximal[c].restricted(&part.variables, control));
            let terms = complement(part.variables.len(), cosets, control)?;
            groups.push(Group::new(part.variables, &radices, terms));
        }
        Ok(Self { radices, groups })
    }

    pub(super) fn count(&self, fate: Fate) -> Natural {
        count_products(&self.groups, Group::count, fate)
    }

    /// The position of the element that has the given rank among those of a fate.
    pub(super) fn select(&self, fate: Fate, rank: &Natural) -> Natural {
        let mut digits = vec![Natural::ZERO; self.radices.len()];
        let chosen = select_product(&self.groups, Group::count, fate, rank);
        for (group, (fate, rank)) in self.groups.iter().zip(chosen) {
            let (mut walk, mut rank) = (group.walk(fate), Integer::from(rank));
            for &place in group.digits.iter().rev() {
                let digit = walk.locate(&rank);
                rank -= walk.descend(&digit);
                digits[place] = digit.unsigned_abs();
            }
        }
        position(&self.radices, &digits)
    }

    /// The rank of a kept element.
    pub(super) fn rank_of(&self, digits: &[Natural]) -> Natural {
        self.groups.iter().fold(Natural::ZERO, |high, group| {
            let mut walk = group.walk(Fate::Kept);
            let passed =
                group.digits.iter().rev().map(|&d| walk.descend(&digits[d].clone().into()));
            high * &group.kept + passed.sum::<Integer>().unsigned_abs()
        })
    }
}

/// Multiplies out the product of `1 − [coset]`. The first term is the whole group.
fn complement(
    digits: usize,
    cosets: impl Iterator<Item = Result<Coset>>,
    control: &Control,
) -> Result<Vec<(Integer, Coset)>> {
    let mut terms = vec![(Integer::ONE, Coset::whole(digits))];
    for coset in cosets {
        let coset = coset?;
        let mut changes: HashMap<Coset, Integer> = HashMap::default();
        for (coefficient, term) in &terms {
            control.check()?;
            if let Some(common) = term.intersection(&coset, control)? {
                *changes.entry(common).or_default() -= coefficient;
                if (terms.len() + changes.len()) * (digits + 1) > MAX_VECTORS {
                    return Err(Error::limit(format!(
                        "counting the minimal components of one cell is past the limit of {MAX_VECTORS} lattice vectors; --cells needs none"
                    )));
                }
            }
        }
        for (coefficient, term) in &mut terms {
            *coefficient += changes.remove(term).unwrap_or_default();
        }
        // The terms are only ever summed, so their order does not show.
        terms.push_all(changes.into_iter().map(|(term, coefficient)| (coefficient, term)));
        terms.retain(|(coefficient, _)| !coefficient.is_zero());
    }
    Ok(terms)
}

/// Digits that cosets tie together.
#[derive(Debug)]
struct Group {
    digits: Vec<usize>,
    radices: Vec<Integer>,
    /// The indicator of the kept elements.
    terms: Vec<(Integer, Coset)>,
    size: Natural,
    kept: Natural,
}

impl Group {
    fn new(digits: Vec<usize>, all_radices: &[Natural], terms: Vec<(Integer, Coset)>) -> Self {
        let radices: Vec<Integer> =
            digits.iter().map(|&d| all_radices[d].clone().into()).collected();
        let size: Integer = radices.iter().product();
        let kept: Integer = terms.iter().map(|(c, coset)| &size / coset.index() * c).sum();
        Self { digits, radices, terms, size: size.unsigned_abs(), kept: kept.unsigned_abs() }
    }

    fn count(&self, fate: Fate) -> Natural {
        match fate {
            Fate::Kept => self.kept.clone(),
            Fate::Dropped => &self.size - &self.kept,
            Fate::Any => self.size.clone(),
        }
    }

    fn walk(&self, fate: Fate) -> Walk<'_> {
        let (terms, sign) = match fate {
            Fate::Kept => (&self.terms[..], 1),
            Fate::Dropped => (&self.terms[1..], -1),
            Fate::Any => (&self.terms[..1], 1),
        };
        let strands = terms.iter().map(|(coefficient, coset)| Strand {
            coset,
            member: coset.first().into_iter().map(Integer::from).collected(),
            weight: &self.size / coset.index() * coefficient * sign,
        });
        Walk { radices: &self.radices, strands: strands.collected() }
    }
}

/// The members of one coset that have the digits chosen so far.
struct Strand<'a> {
    coset: &'a Coset,
    member: Vec<Integer>,
    /// Their number, times the coefficient of the coset.
    weight: Integer,
}

/// Chooses digits from the most significant down.
struct Walk<'a> {
    /// Of the digits yet to choose.
    radices: &'a [Integer],
    strands: Vec<Strand<'a>>,
}

impl Walk<'_> {
    /// The number of elements whose next digit is less than `bound`.
    fn below(&self, bound: &Integer) -> Integer {
        let digit = self.radices.len() - 1;
        let count = |strand: &Strand<'_>| {
            let step = strand.coset.step(digit);
            let first = (&strand.member[digit]).rem_euclid(step);
            (bound + step - 1u8 - first) / step * self.share(strand)
        };
        self.strands.iter().map(count).sum()
    }

    /// The weight of a strand at each value that its next digit can take.
    fn share(&self, strand: &Strand<'_>) -> Integer {
        let digit = self.radices.len() - 1;
        &strand.weight * strand.coset.step(digit) / &self.radices[digit]
    }

    /// The next digit of the element with this rank.
    fn locate(&self, rank: &Integer) -> Integer {
        // `below` is linear, up to an error of one share for each strand.
        let radix = &self.radices[self.radices.len() - 1];
        let total: Integer = self.strands.iter().map(|strand| &strand.weight).sum();
        let error: Integer = self.strands.iter().map(|strand| self.share(strand).abs()).sum();
        let mut low = ((rank - &error) * radix / &total).max(Integer::ZERO);
        let mut high = ((rank + &error) * radix / &total + 1u8).min(radix.clone());
        while &low + 1u8 < high {
            let middle: Integer = (&low + &high) >> 1;
            *(if self.below(&middle) <= *rank { &mut low } else { &mut high }) = middle.clone();
        }
        low
    }

    /// Chooses the next digit, and gives the number of elements that this passes over.
    fn descend(&mut self, value: &Integer) -> Integer {
        let (passed, digit) = (self.below(value), self.radices.len() - 1);
        for mut strand in std::mem::take(&mut self.strands) {
            let (steps, rest) =
                (value - &strand.member[digit]).div_rem_euclid(strand.coset.step(digit));
            if rest.is_zero() {
                strand.weight = self.share(&strand);
                strand.coset.advance(&mut strand.member, digit, &steps);
                self.strands.push(strand);
            }
        }
        self.radices = &self.radices[..digit];
        passed
    }
}
