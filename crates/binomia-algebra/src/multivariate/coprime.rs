//! A coprime base for many polynomials, without comparing all pairs.
//!
//! A common factor contains some variable, and the two images in that variable then share an
//! irreducible factor modulo the prime. So the members are indexed by those factors. Being coprime,
//! they seldom share one, and each input meets little more than the members that it does split.

use std::collections::{BTreeMap, BTreeSet};

use super::Polynomial;
use super::reduction::{Reduction, field_of};
use crate::compact::{Arrange, PushAll};
use crate::finite_field::Residues;
use crate::number::NumberField;
use crate::number::memo::{Memo, remember};
use crate::{Control, Error, Result, Stop};

/// Factoring an image is cubic: a few milliseconds at this degree.
const MAX_FACTORED_DEGREE: u64 = 64;

/// Pairwise coprime normalized polynomials, and for each input the members whose product it is up to
/// a constant, in increasing order. The inputs must be squarefree; a constant gets no member.
pub fn coprime_base(
    polynomials: &[Polynomial],
    control: &Control,
) -> Result<(Vec<Polynomial>, Vec<Vec<usize>>)> {
    // Pairs may lie in fields within the limit although all together do not.
    let field = match field_of(polynomials.iter().flat_map(Polynomial::numbers), control) {
        Err(Error::Stopped(Stop::Limit(_))) => NumberField::rationals(),
        field => field?,
    };
    let reduction = Reduction::all(&field).next().expect("few primes are unlucky");
    let mut base = Base { members: Vec::new(), index: BTreeMap::new(), reduction, control };
    for (input, f) in polynomials.iter().enumerate() {
        control.report("finding common factors", input as u64, Some(polynomials.len() as u64));
        base.cover(f.normalized(control)?, input)?;
    }
    let (mut members, mut lists) = (Vec::new(), vec![Vec::new(); polynomials.len()]);
    for member in base.members.into_iter().flatten() {
        member.inputs.iter().for_each(|&input| lists[input].push(members.len()));
        members.push(member.polynomial);
    }
    Ok((members, lists))
}

/// A variable, and an irreducible factor of the image in it, or `None` if that tells nothing.
type Key = (usize, Option<Residues>);

struct Member {
    polynomial: Polynomial,
    /// Those that it divides.
    inputs: Vec<usize>,
    keys: Vec<Key>,
}

struct Base<'a> {
    /// `None` where one was split.
    members: Vec<Option<Member>>,
    index: BTreeMap<Key, BTreeSet<usize>>,
    reduction: Reduction,
    control: &'a Control,
}

impl Base<'_> {
    fn cover(&mut self, mut f: Polynomial, input: usize) -> Result<()> {
        let (control, mut keys) = (self.control, self.keys(&f)?);
        for place in self.candidates(&keys) {
            let Some(member) = &mut self.members[place] else { continue };
            let [common, own, theirs] = f.gcd_cofactors(&member.polynomial, control)?;
            if common.is_constant() {
                continue;
            }
            (f, keys) = (own, Vec::new());
            if theirs.is_constant() {
                member.inputs.push(input);
            } else {
                let inputs = self.remove(place);
                self.insert(common, [&inputs[..], &[input]].concat(), Vec::new())?;
                self.insert(theirs.normalized(control)?, inputs, Vec::new())?;
            }
            if f.is_constant() {
                break;
            }
        }
        if f.is_constant() {
            Ok(())
        } else {
            self.insert(f.normalized(control)?, vec![input], keys)
        }
    }

    /// Computes the keys if none are given.
    fn insert(&mut self, polynomial: Polynomial, inputs: Vec<usize>, keys: Vec<Key>) -> Result<()> {
        let keys = if keys.is_empty() { self.keys(&polynomial)? } else { keys };
        for key in &keys {
            self.index.entry(key.clone()).or_default().insert(self.members.len());
        }
        self.members.push(Some(Member { polynomial, inputs, keys }));
        Ok(())
    }

    fn remove(&mut self, place: usize) -> Vec<usize> {
        let member = self.members[place].take().expect("a member is split once");
        for key in &member.keys {
            self.index.get_mut(key).map(|places| places.remove(&place));
        }
        member.inputs
    }

    fn candidates(&self, keys: &[Key]) -> BTreeSet<usize> {
        let mut places = BTreeSet::new();
        for key in keys {
            let unknown = (key.0, None);
            if key.1.is_some() {
                places.extend([key, &unknown].iter().filter_map(|k| self.index.get(k)).flatten());
            } else {
                let all = self.index.range(unknown..).take_while(|(other, _)| other.0 == key.0);
                places.extend(all.flat_map(|(_, places)| places));
            }
        }
        places
    }

    fn keys(&self, f: &Polynomial) -> Result<Vec<Key>> {
        let (reduction, field) = (&self.reduction, self.reduction.field);
        let mut variables = f.degrees().pairs().to_vec();
        if f.is_plainly_irreducible_as_is() {
            // Whatever shares a factor with it shows that in each of its variables.
            variables.arrange_by_key(|pair| pair.1);
            variables.truncate(1);
        }
        let terms = reduction.reduce(f, self.control)?.unwrap_or_default();
        let mut keys = Vec::new();
        for (main, _) in variables {
            self.control.check()?;
            let image = reduction.image(&terms, main, MAX_FACTORED_DEGREE, &|v| reduction.value(v));
            match image.filter(|f| f.len() == 2 || field.is_squarefree(f)) {
                Some(image) => {
                    // A long product meets the same factors again with each new one.
                    thread_local!(static KNOWN: Memo<(u64, Residues), Vec<Residues>> = Memo::default());
                    let factors =
                        remember(&KNOWN, (field.prime(), image.clone()), self.control, || {
                            field.factor(image, self.control)
                        })?;
                    keys.push_all(factors.into_iter().map(|factor| (main, Some(factor))));
                }
                None => keys.push((main, None)),
            }
        }
        Ok(keys)
    }
}
