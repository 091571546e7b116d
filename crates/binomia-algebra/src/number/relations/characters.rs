//! Relations within one field, from `ℓ`-th power characters.
//!
//! If `α` has norm `N` from the field, of degree `d`, then `β = α^d/N` has norm 1, and a product of such
//! `β` lies in `T` only if it is a root of unity. Take a prime `ℓ` beyond the degree plus 1, so that
//! every root of unity of the field is an `ℓ`-th power. A homomorphism to `F_p` with `p ≡ 1 (mod ℓ)`
//! gives a row: the logarithms of the `β^((p−1)/ℓ)`. A relation with coprime exponents kills every row
//! modulo `ℓ`. So numbers whose columns are independent are proved independent.
//!
//! The same rows suggest the relations, with no floating point. For all but finitely many `ℓ`, enough of
//! them span everything that the relations kill (Kummer, Chebotarev). Their echelon form is then the
//! true one modulo `ℓ`, and a few `ℓ` determine its fractions.

use dashu_base::{Gcd, UnsignedAbs};

use super::Relation;
use super::confirm::confirm;
use crate::compact::{Arrange, Collected};
use crate::control::require;
use crate::modular::{Echelon, Lift, word_inverse, word_power, word_residue};
use crate::number::algebraic::Form;
use crate::number::compositum::Plan;
use crate::number::{Algebraic, Element, NumberField, Reduction};
use crate::primes::is_prime;
use crate::rational::{common_denominator, numerator_over};
use crate::{Control, Integer, Rational, Result};

/// One `ℓ` of this size determines fractions up to 45/45, and its logarithms are still cheap.
const FIRST_MODULUS: u64 = 1 << 12;

/// From here on, a wrong guess rarely passes for a relation modulo a prime.
const FIRST_PRIME: u64 = 1 << 22;

/// A relation for each of the irrational numbers at `indices` that depends on earlier ones there.
pub(super) fn relations(
    all: &[Algebraic],
    indices: &[usize],
    control: &Control,
) -> Result<Vec<Relation>> {
    if indices.is_empty() {
        return Ok(Vec::new());
    }
    let numbers: Vec<_> = indices.iter().map(|&i| all[i].clone()).collected();
    let mut search = Search::new(&numbers, control)?;
    // A large step between the primes leaves few of them, unless `ℓ` is small.
    let first = FIRST_MODULUS
        .min((1 << 18) / search.field.tower.prime_step())
        .max(search.field.degree() as u64 + 2);
    let (mut chosen, mut pending) = (Vec::new(), Vec::<(usize, Lift)>::new());
    let mut found = Vec::new();
    for (round, modulus) in (first..).filter(|&n| is_prime(n)).enumerate() {
        let echelon = search.echelon(modulus, control)?;
        let pivots: Vec<usize> = echelon.rows().iter().map(|row| row.0).collected();
        // The true pivots are the most, and among as many the earliest.
        if round == 0 || (pivots.len(), &chosen) > (chosen.len(), &pivots) {
            let others = (0..numbers.len()).filter(|i| !pivots.contains(i));
            pending = others.map(|i| (i, Lift::new(pivots.len()))).collected();
            (chosen, found) = (pivots, Vec::new());
        } else if pivots != chosen {
            continue;
        }
        for (i, mut lift) in std::mem::take(&mut pending) {
            lift.add(echelon.rows().iter().map(|(_, row)| row[i]), modulus);
            let guess = lift.guess().map(|shares| exponents(&chosen, &shares, i));
            match guess.map(|guess| search.prove(guess, round, control)).transpose()?.flatten() {
                Some(relation) => found.push(relation),
                None => pending.push((i, lift)),
            }
        }
        if pending.is_empty() {
            break;
        }
    }
    found
        .iter_mut()
        .flat_map(|relation| &mut relation.exponents)
        .for_each(|(i, _)| *i = indices[*i]);
    Ok(found)
}

/// The integer form of `α_last = ∏ α_chosen^share`.
fn exponents(chosen: &[usize], shares: &[Rational], last: usize) -> Vec<(usize, Integer)> {
    let denominator = common_denominator(shares);
    let used = chosen.iter().zip(shares).filter(|(_, share)| !share.is_zero());
    let mut exponents: Vec<_> =
        used.map(|(&j, share)| (j, -numerator_over(share, &denominator))).collected();
    exponents.push((last, denominator.into()));
    exponents
}

struct Search {
    field: NumberField,
    elements: Vec<Element>,
    inverses: Vec<Element>,
    /// Each norm, as a power.
    norms: Vec<(Rational, u64)>,
    /// For some primes, the images of all `β`.
    samples: Vec<(u64, Vec<u64>)>,
    /// A multiple of the number of roots of unity: the gcd of all `p − 1`.
    torsion: u64,
}

impl Search {
    fn new(numbers: &[Algebraic], control: &Control) -> Result<Self> {
        // The field comes first, so that one beyond the limit is refused at once.
        let built = Plan::new(numbers).build(control)?;
        let (field, elements) = (built.field.clone(), built.embed_all(numbers, control)?);
        let (mut norms, mut inverses) = (Vec::new(), Vec::new());
        for number in numbers {
            // In the field of the generators that occur in it, the inverse has no others.
            let (own, inside) = NumberField::containing(std::slice::from_ref(number), control)?;
            let own =
                if own == number.spelling().0 { number.clone() } else { own.number(&inside[0]) };
            let Form::Irrational(a) = &own.0 else { unreachable!("rationals are set aside") };
            let (norm, inverse) = a.norm_and_inverse(control)?;
            norms.push((norm.clone(), (field.degree() / a.field.degree()) as u64));
            inverses.push(a.field.number(inverse));
        }
        let inverses = built.embed_all(&inverses, control)?;
        Ok(Self { field, elements, inverses, norms, samples: Vec::new(), torsion: 0 })
    }

    /// The images of all `β`, unless one is zero or has none.
    fn images(&self, reduction: &Reduction) -> Option<Vec<u64>> {
        let prime = reduction.prime();
        let image = |(element, (norm, exponent)): (&Element, &(Rational, u64))| {
            let power = word_power(reduction.image(element)?, self.field.degree() as u64, prime);
            let divisor = Some(word_residue(norm.numerator(), prime)).filter(|&rest| rest != 0)?;
            let reciprocal = (norm.denominator() % prime) * word_inverse(divisor, prime) % prime;
            let image = power * word_power(reciprocal, *exponent, prime) % prime;
            (image != 0).then_some(image)
        };
        self.elements.iter().zip(&self.norms).map(image).collected()
    }

    /// Rows modulo `ℓ`, until a new prime adds nothing. That is too early about once in `ℓ` times.
    fn echelon(&mut self, modulus: u64, control: &Control) -> Result<Echelon> {
        let mut echelon = Echelon::new(modulus);
        self.samples.clear();
        for prime in self.field.tower.primes(FIRST_PRIME, modulus) {
            control.check()?;
            let (rank, mut is_usable) = (echelon.rows().len(), false);
            for reduction in self.field.reductions_at(prime) {
                control.check()?;
                let Some(images) = self.images(&reduction) else { break };
                let has_grown = echelon.insert(logarithms(&images, prime, modulus));
                if !std::mem::replace(&mut is_usable, true) {
                    self.torsion = self.torsion.gcd(prime - 1);
                    self.samples.push((prime, images));
                }
                if !has_grown || echelon.rows().len() == self.elements.len() {
                    break;
                }
            }
            if is_usable && [rank, self.elements.len()].contains(&echelon.rows().len()) {
                return Ok(echelon);
            }
        }
        require(control, false, || {
            "the search for relations among these algebraic numbers has used up the primes below 2^31".into()
        })?;
        Ok(echelon)
    }

    /// The prime factors, with repetition, of a multiple of the number of roots of unity. A root of
    /// order `n` lies in the field only if `φ(n)` divides the degree.
    fn torsion_primes(&self) -> Vec<u64> {
        let (degree, mut primes) = (self.field.degree() as u64, Vec::new());
        for prime in (2..=degree + 1).filter(|&q| degree.is_multiple_of(q - 1) && is_prime(q)) {
            let mut power = prime;
            while self.torsion.is_multiple_of(power)
                && degree.is_multiple_of(power / prime * (prime - 1))
            {
                primes.push(prime);
                power *= prime;
            }
        }
        primes
    }

    /// Tests a guess modulo the primes in hand, and then exactly.
    fn prove(
        &self,
        guess: Vec<(usize, Integer)>,
        round: usize,
        control: &Control,
    ) -> Result<Option<Relation>> {
        let primes = self.torsion_primes();
        let holds = |(prime, images): &(u64, Vec<u64>)| {
            let powers = guess
                .iter()
                .map(|(j, e)| word_power(images[*j], word_residue(e, prime - 1), *prime));
            let product = powers.fold(1, |product, power| product * power % prime);
            primes.iter().fold(product, |power, &q| word_power(power, q, *prime)) == 1
        };
        if !self.samples.iter().all(holds) {
            return Ok(None);
        }
        let factor = |(j, e): &(usize, Integer)| {
            let base = if *e < Integer::ZERO { &self.inverses[*j] } else { &self.elements[*j] };
            (base.numerator.primitive_part(), e.unsigned_abs())
        };
        let factors: Vec<_> = guess.iter().map(factor).collected();
        let order = confirm(&self.field.tower, &factors, primes, round, control)?;
        Ok(order.map(|order| Relation { exponents: guess, order }))
    }
}

/// The logarithms of the `((p−1)/ℓ)`-th powers to one base, by baby steps and giant steps.
fn logarithms(images: &[u64], prime: u64, modulus: u64) -> Vec<u64> {
    let powers: Vec<u64> =
        images.iter().map(|&a| word_power(a, (prime - 1) / modulus, prime)).collected();
    let Some(&base) = powers.iter().find(|&&power| power != 1) else {
        return vec![0; images.len()];
    };
    let stride = (modulus * images.len() as u64 / 2).isqrt().clamp(1, modulus);
    let steps = std::iter::successors(Some(1), |power| Some(power * base % prime));
    let mut babies: Vec<(u32, u32)> =
        steps.zip(0..stride as u32).map(|(power, k)| (power as u32, k)).collected();
    babies.arrange_by_key(|baby| baby.0);
    let giant = word_power(base, modulus - stride, prime);
    let logarithm = |mut power: u64| {
        let mut skipped = 0;
        loop {
            if let Ok(at) = babies.binary_search_by_key(&(power as u32), |baby| baby.0) {
                return (skipped + u64::from(babies[at].1)) % modulus;
            }
            (power, skipped) = (power * giant % prime, skipped + stride);
        }
    };
    powers.into_iter().map(logarithm).collected()
}
