//! Relations among numbers whose common field would be large.
//!
//! The Galois group acts on the numbers modulo `T`, and fixes only zero there. The elements of a field
//! `K` generate a module whose simple parts all occur in the permutation module of the embeddings of
//! `K`. If `K ⊗ L` is a field, those of `K` and `L` share only the trivial one. So join two numbers
//! unless their fields are shown linearly disjoint: the resulting clusters lie in different isotypic
//! components, and no relation links them. Only pairs of fields are ever looked at.

use std::collections::HashMap;

use dashu_base::Gcd;

use super::{Relation, characters, conjugates};
use crate::compact::{Arrange, Collected, PushAll};
use crate::number::splitting::least_factor_degree;
use crate::number::tower::{Tower, monic};
use crate::number::{Algebraic, Element, NumberField};
use crate::{Control, Integer, Poly, Result};

/// A relation for each of the irrational numbers at `indices` that depends on earlier ones there.
pub(super) fn relations(
    all: &[Algebraic],
    indices: &[usize],
    control: &Control,
) -> Result<Vec<Relation>> {
    let (mut found, mut clusters) = (Vec::new(), Vec::<Vec<(usize, Vec<usize>)>>::new());
    let mut fields = Fields::default();
    for &i in indices {
        // A number of `T` needs no others.
        if let Some(relation) = characters::relations(all, &[i], control)?.pop() {
            found.push(relation);
            continue;
        }
        let own = fields.of(&all[i], control)?;
        let mut joined = Vec::new();
        for cluster in std::mem::take(&mut clusters) {
            let mut is_apart = true;
            for (_, other) in &cluster {
                is_apart = is_apart && fields.any_disjoint(&own, other, control)?;
            }
            if is_apart { clusters.push(cluster) } else { joined.push_all(cluster) }
        }
        joined.push((i, own));
        clusters.push(joined);
    }
    for cluster in clusters.into_iter().filter(|cluster| cluster.len() > 1) {
        let mut members: Vec<usize> = cluster.into_iter().map(|member| member.0).collected();
        members.arrange();
        match conjugates::relations(all, &members, control)? {
            Some(relations) => found.push_all(relations),
            None => found.push_all(characters::relations(all, &members, control)?),
        }
    }
    Ok(found)
}

/// Abstract fields, by number, and which pairs of them are shown disjoint.
#[derive(Default)]
struct Fields {
    towers: Vec<Tower>,
    written: HashMap<NumberField, usize>,
    least: HashMap<Poly, usize>,
    disjoint: HashMap<(usize, usize), bool>,
}

impl Fields {
    /// The field of a number's generators, and the one that it generates itself if that is smaller.
    fn of(&mut self, number: &Algebraic, control: &Control) -> Result<Vec<usize>> {
        let field = NumberField::containing(std::slice::from_ref(number), control)?.0;
        let (tower, f) = (field.tower.clone(), number.minimal_polynomial(control)?);
        let mut add = |tower: Tower| {
            self.towers.push(tower);
            self.towers.len() - 1
        };
        let is_smaller = f.coefficients().len() <= tower.degree();
        let mut fields = vec![*self.written.entry(field).or_insert_with(|| add(tower))];
        if is_smaller {
            fields.push(
                *self
                    .least
                    .entry(f)
                    .or_insert_with_key(|f| add(Tower::default().extended(&monic(f), None).0)),
            );
        }
        Ok(fields)
    }

    fn any_disjoint(
        &mut self,
        first: &[usize],
        second: &[usize],
        control: &Control,
    ) -> Result<bool> {
        for (&a, &b) in
            first.iter().flat_map(|a| second.iter().map(move |b| (a, b))).filter(|(a, b)| a != b)
        {
            let (k, l) = (&self.towers[a], &self.towers[b]);
            let is_disjoint = match self.disjoint.get(&(a.min(b), a.max(b))) {
                Some(&known) => known,
                None => {
                    k.degree().gcd(l.degree()) == 1
                        || stays_field(k, l, control)?
                        || stays_field(l, k, control)?
                }
            };
            self.disjoint.insert((a.min(b), a.max(b)), is_disjoint);
            if is_disjoint {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// `true` proves that each level of `upper` stays irreducible when it is put on top of `lower`.
fn stays_field(lower: &Tower, upper: &Tower, control: &Control) -> Result<bool> {
    let spread = |c: &Poly| {
        let mut entries = vec![Integer::ZERO; c.coefficients().len() * lower.degree()];
        entries
            .iter_mut()
            .step_by(lower.degree())
            .zip(c.coefficients())
            .for_each(|(to, from)| to.clone_from(from));
        Element::integral(Poly::new(entries))
    };
    let mut tower = lower.clone();
    for level in upper.levels().collected::<Vec<_>>().into_iter().rev() {
        let f: Vec<_> = level.modulus.iter().map(spread).chain([Element::one()]).collected();
        if least_factor_degree(&tower, &f, control)? < level.modulus.len() {
            return Ok(false);
        }
        tower = tower.extended(&f, level.order).0;
    }
    Ok(true)
}
