//! The `lattice` commands.

use binomia::lattice::{self, Lattice, Saturation, Witness};
use binomia::{Report, Unity, Value};

use super::compare;
use crate::args::{LatticeCommand, SaturateBy, Sources, WitnessBy};
use crate::failure::Result;
use crate::input::Job;

pub(super) fn answer(job: &Job<'_>, command: &LatticeCommand) -> Result<Report> {
    let control = job.control;
    let one = |sources: &Sources| job.lattice_of(&sources.exactly::<1>()?[0]);
    let two = |sources: &Sources| -> Result<_> {
        let [first, second] = sources.exactly()?;
        Ok((job.lattice_of(first)?, job.lattice_of(second)?))
    };
    Ok(match command {
        LatticeCommand::Ghnf { input, transform: false } => {
            Report::lattice(&one(input)?).titled("The generalized Hermite normal form.")
        }
        LatticeCommand::Ghnf { input, transform: true } => transform(job, input)?,
        LatticeCommand::Kernel(input) => {
            let (rows, generators) = job.generators_of(&job.only(input)?)?;
            Report::lattice(&lattice::kernel(rows, &generators, control)?)
                .titled("The relations among the generators: entry i multiplies generator i.")
        }
        LatticeCommand::Saturate { input, by, unity } => {
            let (kind, title) = saturation(*by, unity);
            Report::lattice(&one(input)?.saturate(kind, control)?).titled(title)
        }
        LatticeCommand::Witness { input, by } => {
            let lattice = one(input)?;
            match by {
                WitnessBy::X => witnessed(&lattice, "x", lattice.x_witness(control)?),
                WitnessBy::Z => witnessed(&lattice, "Z", lattice.z_witness(control)?),
            }
        }
        LatticeCommand::Member { input, vector, generators } => {
            member(job, input, vector, *generators)?
        }
        LatticeCommand::Remainder { input, vector } => {
            let lattice = one(input)?;
            let remainder =
                lattice.remainder(&job.vector("--vector", vector, lattice.rows())?, control)?;
            Report::new("remainder")
                .readable(true)
                .say("The remainder modulo the lattice:", [])
                .show("remainder", Value::vector(remainder, lattice.rows()))
        }
        LatticeCommand::Rank(input) => {
            let rank = one(input)?.rank();
            Report::new("rank").say("The rank is {}.", [rank.into()]).field("rank", rank)
        }
        LatticeCommand::Sum(inputs) => {
            let (first, second) = two(inputs)?;
            Report::lattice(&first.sum(&second, control)?).titled("The sum.")
        }
        LatticeCommand::Intersection(inputs) => {
            let (first, second) = two(inputs)?;
            Report::lattice(&first.intersection(&second, control)?).titled("The intersection.")
        }
        LatticeCommand::Compare(inputs) => {
            let (first, second) = two(inputs)?;
            compare::lattices(job, &first, &second)?
        }
        LatticeCommand::Nonnegative(input) => {
            let holds = one(input)?.has_nonnegative_vector(control)?;
            let words = match holds {
                true => "Yes: the lattice holds a nonzero vector without negative coefficients.",
                false => "No: every nonzero vector of the lattice has a negative coefficient.",
            };
            Report::new("nonnegative").say(words, []).field("nonnegative", holds)
        }
    })
}

fn transform(job: &Job<'_>, sources: &Sources) -> Result<Report> {
    let (rows, generators) = job.generators_of(&job.only(sources)?)?;
    let (lattice, combinations) = lattice::transform(rows, &generators, job.control)?;
    Ok(Report::lattice(&lattice)
        .titled("The generalized Hermite normal form.")
        .readable(false)
        .say("The same vectors from the generators, where entry i multiplies generator i:", [])
        .show("transform", Value::matrix(combinations, generators.len())))
}

fn saturation(by: SaturateBy, unity: &Unity) -> (Saturation, String) {
    match by {
        SaturateBy::Z => (Saturation::Z, "The Z-saturation.".into()),
        SaturateBy::X => (Saturation::X, "The x-saturation.".into()),
        SaturateBy::Xz => (Saturation::XZ, "The saturation by x and by integers.".into()),
        SaturateBy::M => {
            (Saturation::M(unity.clone()), format!("The M-saturation (unity: {unity})."))
        }
        SaturateBy::P => {
            (Saturation::P(unity.clone()), format!("The P-saturation (unity: {unity})."))
        }
        SaturateBy::Toric => {
            (Saturation::Toric, "The saturation by all nonzero polynomials.".into())
        }
    }
}

fn witnessed(lattice: &Lattice, by: &str, witness: Option<Witness>) -> Report {
    let report = Report::new("witness").field("saturated", witness.is_none());
    let Some(Witness { vector, multiplier, combination, .. }) = witness else {
        return report
            .say(format!("The lattice is {by}-saturated."), [])
            .field("witness", None::<Value>);
    };
    let vector = Value::vector(vector, lattice.rows());
    let combination = Value::vector(combination, lattice.basis().len());
    let record = [
        ("vector", vector.clone()),
        ("multiplier", multiplier.clone().into()),
        ("combination", combination.clone()),
    ];
    report
        .say(format!("The lattice is not {by}-saturated. It lacks"), [])
        .display(vector)
        .say("but {} times that is the combination", [multiplier.into()])
        .display(combination)
        .say("of its basis", [])
        .field("witness", Value::record(record))
        .show("basis", Value::matrix(lattice.basis(), lattice.rows()))
}

fn member(job: &Job<'_>, sources: &Sources, text: &str, of_generators: bool) -> Result<Report> {
    let (rows, generators) = job.generators_of(&job.only(sources)?)?;
    let vector = job.vector("--vector", text, rows)?;
    let lattice = Lattice::new(rows, generators.clone(), job.control)?;
    // The coordinates can be far larger than the remainder, so only a member pays for them.
    let remainder = lattice.remainder(&vector, job.control)?;
    let report = Report::new("member").field("member", remainder.is_zero());
    if !remainder.is_zero() {
        return Ok(report
            .say("No: the vector is not in the lattice. Its remainder is", [])
            .field("coordinates", None::<Value>)
            .show("remainder", Value::vector(remainder, rows)));
    }
    let mut coordinates = lattice.divide(&vector, job.control)?.quotient;
    let (key, vectors) = if of_generators {
        coordinates = coordinates.combine(&lattice::transform(rows, &generators, job.control)?.1);
        ("generators", generators.as_slice())
    } else {
        ("basis", lattice.basis())
    };
    Ok(report
        .say("Yes: the vector is in the lattice. It is the combination", [])
        .show("coordinates", Value::vector(coordinates, vectors.len()))
        .say(format!("of the {key}"), [])
        .show(key, Value::matrix(vectors, rows)))
}
