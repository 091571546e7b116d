//! From a minimal strong Gröbner basis to the normal form.

use binomia_algebra::compact::{Collected, PushAll};

use crate::control::{Meter, require_room};
use crate::parallel::{self, map_range};
use crate::reduce::{Range, reduce_tail};
use crate::{Control, Stop, Vector};

/// The vectors that each thread reduces before the staircase grows. More would leave more to do
/// afterwards, and fewer would leave threads waiting for the slowest vector.
const WAVE: usize = 4;

/// Reduces the tails of a basis that is sorted upwards.
///
/// Each vector needs those before it. But most of the work is in the lowest rows, so threads reduce
/// a wave of vectors by the earlier waves, and little is left to do in turn.
pub(super) fn normalize(
    rows: usize,
    basis: impl IntoIterator<Item = Vector>,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let mut done: Vec<Vec<Vector>> = vec![Vec::new(); rows];
    let (mut basis, meter) = (basis.into_iter().peekable(), &mut Meter::new(control));
    // The work on the last vector stands for that on each of the next few waves.
    let (mut bytes, mut work) = (0, 0);
    while basis.peek().is_some() {
        let threads = parallel::threads(work * (WAVE * WAVE) as u64);
        let (mut wave, mut spent) = (Vec::new(), 0);
        if threads == 1 {
            wave.push_all(basis.next());
        } else {
            let given: Vec<Vector> = basis.by_ref().take(WAVE * threads).collected();
            let reduced = map_range(given.len(), u64::MAX, |index| {
                let meter = &mut Meter::new(control);
                Ok((
                    reduce_tail(&done, given[index].clone(), Range::Nonnegative, meter)?,
                    meter.spent(),
                ))
            })?;
            spent = reduced.iter().map(|(_, spent)| *spent).max().unwrap_or(0);
            wave.push_all(reduced.into_iter().map(|(vector, _)| vector));
        }
        for vector in wave {
            let before = meter.spent();
            let vector = reduce_tail(&done, vector, Range::Nonnegative, meter)?;
            (bytes, work) = (bytes + vector.bytes(), spent.max(meter.spent() - before));
            require_room(bytes)?;
            done[vector.lead().row].push(vector);
        }
    }
    Ok(done.into_iter().flatten().collected())
}
