//! The grammar of the command line.
//!
//! Subcommands are deferred: building them all would take longer than a small problem does.

mod help;
mod lattice;
mod parse;
mod repeats;
mod sources;
mod values;

use std::num::NonZeroUsize;
use std::time::Duration;

use binomia::{Integer, Natural};
use clap::{Args, ColorChoice, Parser, Subcommand};

pub(crate) use help::improved;
pub(crate) use lattice::{LatticeCommand, WitnessBy};
pub(crate) use parse::parse;
pub(crate) use repeats::check_repeats;
pub(crate) use sources::{ReadingFlags, Source, Sources};
pub(crate) use values::{
    BasisOf, ClosureKind, Form, FormatName, IdealKind, Limit, NotationName, Product, TermOrder,
};

const EXAMPLES: &str = "\
Examples:
  binomia solve -e 'a(n) = 3*a(n-1)^2/a(n-2)'
  binomia relations -e 'n!; (2*n)!; binomial(2*n, n); 4^n'
  binomia decompose -e 'y[1]^2 = 2*y^2' --format latex
  binomia decompose examples/paper.txt

Input comes from a FILE, from `-e TEXT`, or from a pipe. Each equation has two terms at most, and
ends with its line or with `;`. Write y(n+2) or y[2] for the sequence y shifted twice.
`binomia help COMMAND` gives a command's options and examples.

Exit status: 0 answered, 2 bad input or usage, 3 a limit or the timeout, 130 interrupted.";

/// Exact answers about multiplicative recurrences and binomial difference equations
#[derive(Debug, Parser)]
#[command(name = "binomia", bin_name = "binomia", version, after_help = EXAMPLES)]
#[command(args_override_self = true)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Debug, Clone, Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Options {
    /// The format of the answer [default: text]
    #[arg(long, global = true, value_enum, ignore_case = true)]
    pub(crate) format: Option<FormatName>,
    /// Write y[1], y(n+1) or y^x [default: as the input does]
    #[arg(long, global = true, value_enum)]
    pub(crate) notation: Option<NotationName>,
    /// Stop with status 3 after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = values::seconds)]
    pub(crate) timeout: Option<Duration>,
    /// The number of threads [default: RAYON_NUM_THREADS, or all cores]
    #[arg(long, global = true, value_name = "N", value_parser = values::threads)]
    pub(crate) threads: Option<NonZeroUsize>,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: ColorChoice,
    /// Show no warnings and no progress
    #[arg(long, short, global = true)]
    pub(crate) quiet: bool,
    #[command(flatten)]
    pub(crate) reading: ReadingFlags,
}

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    #[command(flatten)]
    Question(Question),
    /// Answer many problems, given as JSON Lines, in parallel and in order
    #[command(after_help = r#"A line is like
  {"id": 7, "args": ["decompose", "--count"], "input": "y^2 = 1"}
and gets one line back, with "exit" and either "answer" or "error".
Here --timeout holds for each problem, and is 60 seconds unless given."#)]
    Batch(Sources),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(binomia completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// A command that gives one report.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum Question {
    /// Split the solutions into irreducible families, the components
    #[command(after_help = "Examples:
  binomia decompose examples/paper.txt --explain
  binomia decompose -e 'y^1000000 = 2' --skip 999998")]
    Decompose(Decompose),
    /// Terms of the sequence, also far ones, modulo a prime, or as a plot
    #[command(after_help = "Examples:
  binomia terms -e 'a(n) = a(n-1)*a(n-2); a(0) = 1; a(1) = 2' --count 20
  binomia terms -e 'a(n) = 3*a(n-1)^2; a(0) = 2' --start 10^18 --count 1 --modulus 1000000007")]
    Terms(Terms),
    /// The general term, as a formula in n and the initial values
    #[command(after_help = "Example:\n  binomia solve -e 'a(n) = 2*n*a(n-1); a(0) = 1'")]
    Solve(Sources),
    /// The fixed points, and the cycles of a given length
    #[command(after_help = "Examples:
  binomia cycles -e 'y(n+1) = y(n)^2' --length 2
  binomia cycles -e 'y(n+2) = y(n+1)*y(n)' --length 100 --least --count")]
    Cycles(Cycles),
    /// Which products of powers of some numbers, or formulas in n, are 1
    #[command(after_help = "Examples:
  binomia relations -e 'n!; (2*n)!; binomial(2*n, n); 4^n'
  binomia relations -e '1+sqrt(2); 1-sqrt(2); 3+2*sqrt(2)'")]
    Relations {
        #[command(flatten)]
        input: Sources,
        /// What a product of their powers must be
        #[arg(long, value_name = "WHAT", value_enum, default_value = "one")]
        up_to: Product,
    },
    /// Whether another equation follows from the system
    #[command(after_help = "Example:\n  binomia member -e 'y^3 = 1' --poly 'y[1] - y'")]
    Member {
        #[command(flatten)]
        input: Sources,
        /// The polynomial, with any number of terms
        #[arg(long, allow_hyphen_values = true)]
        poly: String,
        /// Only the solutions on which no variable vanishes
        #[arg(long)]
        laurent: bool,
        /// Ask instead about the ideal of the equations with division allowed, or a closure of it
        #[arg(long = "in", value_name = "IDEAL", value_enum)]
        within: Option<IdealKind>,
    },
    /// The equations in a canonical triangular form: the characteristic set
    #[command(after_help = "Example:\n  binomia charset -e 'y^3 = 1; y[1]*y = 1' --form groebner")]
    Charset {
        #[command(flatten)]
        input: Sources,
        /// Which canonical form
        #[arg(long, value_enum, default_value = "chain")]
        form: Form,
    },
    /// Add the equations that follow by shifting back, or that all solutions satisfy
    #[command(after_help = "Example:\n  binomia closure perfect -e 'y^3 = 1'")]
    Closure {
        /// Which closure
        #[arg(value_enum)]
        kind: ClosureKind,
        #[command(flatten)]
        input: Sources,
    },
    /// Whether the equations are consistent, and their ideal prime, reflexive or perfect
    #[command(after_help = "Example:\n  binomia check -e 'y[1]^2 = y^2'")]
    Check(Sources),
    /// The constant that the equations give to a monomial: the partial character
    #[command(after_help = "Example:\n  binomia evaluate -e 'y[1] = 2*y' --at '[x^10-1]'")]
    Evaluate {
        #[command(flatten)]
        input: Sources,
        /// The exponents of the monomial, one for each variable: x^2-3 stands for y[2]/y^3
        #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
        at: String,
    },
    /// Whether the equations are triangular and compatible as written: a coherent chain
    #[command(after_help = "Example:\n  binomia chain -e 'y^4 = 1; y[1]^3 = y'")]
    Chain(Sources),
    /// Divide a polynomial by triangular equations and their shifts
    #[command(after_help = "Example:\n  binomia remainder -e 'y[1] = y^2' --poly 'y[3] + y'")]
    Remainder {
        #[command(flatten)]
        input: Sources,
        /// The polynomial
        #[arg(long, allow_hyphen_values = true)]
        poly: String,
        /// Reduce a binomial in the Laurent ring, where the variables can be divided by
        #[arg(long)]
        laurent: bool,
    },
    /// Whether two systems say the same, or one implies the other
    #[command(after_help = "Example:\n  binomia compare -e 'y^4 = 1' -e 'y^2 = -1'")]
    Compare {
        #[command(flatten)]
        inputs: Sources,
        /// Compare the closures of their sets of solutions instead, component by component
        #[arg(long)]
        solutions: bool,
    },
    /// A Gröbner basis of all consequences up to a given shift
    #[command(after_help = "Example:\n  binomia basis -e 'y1[1]*y2 = y1*y2[1]' --order 2")]
    Basis {
        #[command(flatten)]
        input: Sources,
        /// The highest shift
        #[arg(long, value_name = "M")]
        order: usize,
        /// Which ideal
        #[arg(long, value_name = "IDEAL", value_enum, default_value = "normal")]
        of: BasisOf,
        /// The order of monomials
        #[arg(long, value_name = "ORDER", value_enum, default_value = "lex")]
        monomial_order: TermOrder,
    },
    /// Whether the solutions of several systems together are those of one binomial system
    #[command(after_help = "Example:\n  binomia variety -e 'y = 1' -e 'y = 2'")]
    Variety(Sources),
    /// What the equations say once some nonzero sequences are eliminated
    #[command(
        after_help = "Example:\n  binomia eliminate -e 'z[1] = z^2*w^3; w[1] = z*w^2' --drop w"
    )]
    Eliminate {
        #[command(flatten)]
        input: Sources,
        /// The variables to eliminate, parted by commas
        #[arg(long, value_name = "NAMES", value_delimiter = ',', required = true)]
        drop: Vec<String>,
    },
    /// All equations among sequences that are given as monomials in free ones
    #[command(
        after_help = "Example:\n  binomia implicitize -e 'y1 = s^2; y2 = s[1]' --parameters s"
    )]
    Implicitize {
        #[command(flatten)]
        input: Sources,
        /// The free parameters, parted by commas
        #[arg(long, value_name = "NAMES", value_delimiter = ',', required = true)]
        parameters: Vec<String>,
    },
    /// Whether monomials in free sequences parametrize the solutions, and how
    #[command(after_help = "Example:\n  binomia toric -e 'y2^2 = y1[1]'")]
    Toric(Sources),
    /// A far term, or any monomial, as a product of the first terms
    #[command(after_help = "Example:\n  binomia reduce -e 'a(n) = a(n-1)*a(n-2)' --poly 'a[100]'")]
    Reduce {
        #[command(flatten)]
        input: Sources,
        /// The term
        #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
        poly: String,
        /// Answer in the initial values, such as u(0) and v(0), with y[k] as the term at k
        #[arg(long)]
        initial: bool,
    },
    /// Whether all nonzero solutions are periodic, or for which parameters
    #[command(after_help = "Examples:
  binomia period -e 'a(n) = a(n-1)/a(n-2)'
  binomia period -e 'x(n+1) = a*y(n), y(n+1) = b*x(n)'")]
    Period(Sources),
    /// The conserved quantities: products of terms that do not change with n
    #[command(after_help = "Examples:
  binomia invariants -e 'p[1] = 4*p; q[1] = 2*q'
  binomia invariants --rational -e '(n+2)*C(n+1) = (4*n+2)*C(n); D(n) = binomial(2*n, n)'")]
    Invariants {
        #[command(flatten)]
        input: Sources,
        /// Allow a rational function of the index as a factor
        #[arg(long)]
        rational: bool,
    },
    /// Show how an input is read, or convert it to another format or notation
    #[command(after_help = "Example:\n  binomia show -e 'y_{n+1} = n y_n^2' --notation shift")]
    Show(Sources),
    /// Normal forms and more for modules of exponents, such as [x^2+2*x-2, 0]
    #[command(subcommand)]
    Lattice(LatticeCommand),
}

impl Question {
    /// The text of `--poly`, or an empty one.
    pub(crate) fn poly(&self) -> &str {
        let (Self::Member { poly, .. } | Self::Remainder { poly, .. } | Self::Reduce { poly, .. }) =
            self
        else {
            return "";
        };
        poly
    }
}

#[derive(Debug, Args)]
pub(crate) struct Decompose {
    #[command(flatten)]
    pub(crate) input: Sources,
    /// Only the components on which no variable vanishes
    #[arg(long, conflicts_with = "cells")]
    pub(crate) laurent: bool,
    /// Split by which variables vanish, and keep every part: a partition of the solutions
    #[arg(long)]
    pub(crate) cells: bool,
    #[command(flatten)]
    pub(crate) listing: Listing,
    /// Also list the components that were dropped, and why each lies in another
    #[arg(long, conflicts_with_all = ["laurent", "cells"])]
    pub(crate) explain: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Terms {
    #[command(flatten)]
    pub(crate) input: Sources,
    /// The index of the first term, such as 25 or 10^18 [default: where the sequences start]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = values::integer)]
    pub(crate) start: Option<Integer>,
    /// The number of terms of each sequence
    #[arg(long, value_name = "N", default_value = "10", value_parser = values::count)]
    pub(crate) count: u64,
    /// Give the residues modulo this prime
    #[arg(long, value_name = "P", value_parser = values::modulus)]
    pub(crate) modulus: Option<Natural>,
    /// Give decimals, correctly rounded to this many significant digits
    #[arg(long, value_name = "D", conflicts_with = "modulus")]
    pub(crate) digits: Option<usize>,
}

#[derive(Debug, Args)]
pub(crate) struct Cycles {
    #[command(flatten)]
    pub(crate) input: Sources,
    /// A multiple of the period; 1 gives the fixed points
    #[arg(long, value_name = "N", value_parser = values::count)]
    pub(crate) length: u64,
    /// Only the solutions without a zero term
    #[arg(long)]
    pub(crate) laurent: bool,
    /// Only those that have no smaller period
    #[arg(long)]
    pub(crate) least: bool,
    #[command(flatten)]
    pub(crate) listing: Listing,
}

#[derive(Debug, Args)]
pub(crate) struct Listing {
    /// Count the components, and list none
    #[arg(long, conflicts_with_all = ["skip", "limit"])]
    pub(crate) count: bool,
    /// Pass over the first N components
    #[arg(long, value_name = "N", default_value = "0", value_parser = values::natural)]
    pub(crate) skip: Natural,
    /// List at most N components
    #[arg(long, value_name = "N|all", default_value = "1000", value_parser = values::limit)]
    limit: Limit,
}

impl Listing {
    /// How many components to list at most. `None` is all.
    pub(crate) fn limit(&self) -> Option<Natural> {
        if self.count { Some(Natural::ZERO) } else { self.limit.0.clone() }
    }
}
